import { invalidArgument } from "@pintail/base";
import { cast, choose, fn, once, typed, when } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import type { Term } from "../terms/scope.ts";
import { toTerm } from "../terms/terms.ts";
import { withTimesRead } from "../terms/text-among-times.ts";
import { apply, comparing, NOT_A_NUMBER, number, requireAlike, withoutNaN } from "./values.ts";

export const real = (value: Scalar): Scalar => cast(number(value), "float");

/** The engine throws outside a function's domain, where JavaScript gives NaN. */
export const trigonometric =
  (name: "sin" | "cos" | "tan" | "asin" | "acos") =>
  (value: Scalar): Scalar =>
    once(real(value), (x) =>
      when(name.startsWith("a") ? fn.gt(fn.abs(x), 1) : fn.not(fn.isFinite(x)), NOT_A_NUMBER, fn[name](x)),
    );

export const sign = (value: Scalar): Scalar =>
  once(number(value), (x) =>
    choose(
      [
        [comparing("gt")(x, typed(0, { kind: "integer" })), 1],
        [fn.lt(x, 0), -1],
      ],
      x,
    ),
  );

/** A null limit is no limit. */
export function clamp(...given: Scalar[]): Scalar {
  const [value, low, high] = withTimesRead(given) as [Scalar, Scalar, Scalar];
  const raised = once(value, (x) => when(comparing("lt")(x, low), low, x));
  return typed(
    once(raised, (x) => when(comparing("gt")(x, high), high, x)),
    requireAlike(given),
  );
}

export function extreme(name: "least" | "greatest", [first, ...rest]: readonly unknown[]): Term {
  if (rest.length === 0)
    throw invalidArgument("It needs two or more values.", "For the whole of one column, use min() or max().");
  return apply(
    (...values) => typed(fn[name](...withTimesRead(values).map(withoutNaN)), requireAlike(values)),
    toTerm(first),
    ...rest,
  );
}
