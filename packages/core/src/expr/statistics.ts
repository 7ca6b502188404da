import { aggregate, fn, over, when } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import type { Scope, Term } from "../terms/scope.ts";
import { toTerm } from "../terms/terms.ts";
import { real } from "./numbers.ts";
import { divide, NOT_A_NUMBER, reducing } from "./values.ts";

/** The engine throws on values that are not finite. */
export function spread(name: "sd" | "variance", self: Term): Term {
  return async (scope) => {
    const value = scope.table.compute("value", real(await self(scope.rows)));
    const allFinite = await reducing("min", () => fn.isFinite(value))(scope);
    return when(
      fn.not(allFinite),
      NOT_A_NUMBER,
      await reducing(name, () => when(fn.isFinite(value), value))(scope),
    );
  };
}

/** Two columns of numbers, each null wherever either is. */
async function paired({ table, rows }: Scope, self: Term, other: Term): Promise<[Scalar, Scalar]> {
  const a = table.compute("value", real(await self(rows)));
  const b = table.compute("value", real(await other(rows)));
  return [table.compute("value", when(fn.isNotNull(b), a)), table.compute("value", when(fn.isNotNull(a), b))];
}

export function weightedMean(self: Term, weight: unknown): Term {
  const other = toTerm(weight);
  return async (scope) => {
    const [value, share] = await paired(scope, self, other);
    const total = await reducing("sum", () => when(fn.ne(share, 0), fn.mul(value, share)))(scope);
    return divide(total, await reducing("sum", () => share)(scope));
  };
}

export function correlation(self: Term, given: unknown): Term {
  const other = toTerm(given);
  return async (scope) => {
    const [a, b] = await paired(scope, self, other);
    const scale = fn.mul(await spread("sd", () => a)(scope), await spread("sd", () => b)(scope));
    const ratio = divide(scope.reduce(aggregate("covariance", [a, b])), scale);
    // Rounding can take it just past 1.
    return when(fn.and(fn.gt(fn.abs(ratio), 1), fn.isFinite(ratio)), fn.round(ratio), ratio);
  };
}

/** The engine's own would break a tie by chance. */
export function mode(self: Term): Term {
  return async (scope) => {
    const { table } = scope;
    const value = table.compute("value", await self(scope.rows));
    const count = table.compute("count", over(aggregate("countRows"), [...table.groupKeys, value]));
    return scope.reduce(aggregate("first", [value], [{ ref: count, descending: true }, ...table.order]));
  };
}
