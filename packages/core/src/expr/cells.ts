// What the expressions on H3 and S2 cells share.
import { asVerb, check, PintailError } from "@pintail/base";
import { cast, fail, fn, once, when } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import type { Term } from "../terms/scope.ts";
import { bindAll, isExpression, toTerm } from "../terms/terms.ts";
import { type Expr, exprOf } from "./expr.ts";
import { number } from "./values.ts";

/** An expression over these terms, each of which is computed once. */
export function cellExpr<T>(
  verb: string,
  terms: () => readonly Term[],
  compute: (...values: Scalar[]) => Scalar,
): Expr<T> {
  const given = asVerb(verb, terms);
  return exprOf(async (scope) => {
    const values = await bindAll(given, scope);
    const named = (names: readonly Scalar[]): Scalar =>
      names.length === values.length
        ? compute(...names)
        : once(values[names.length] as Scalar, (name) => named([...names, name]));
    return asVerb(verb, () => named([]));
  });
}

/** A whole number in a range: checked now if it is a constant, and otherwise row by row. */
export function rangedTerm(value: unknown, name: string, most: number): Term {
  const term = toTerm(isExpression(value) ? value : check.integer(0, most)(value, name));
  if (!isExpression(value)) return term;
  const error = new PintailError("INVALID_ARGUMENT", `${name} cannot be`, {
    hint: `Give a whole number from 0 to ${most}.`,
  });
  return async (scope) =>
    once(number(await term(scope)), (one) =>
      when(
        fn.or(fn.lt(one, 0), fn.gt(one, most), fn.ne(one, fn.floor(one))),
        fail(error, one),
        cast(one, "integer"),
      ),
    );
}
