import { check } from "@pintail/base";
import { callbackTerm, evaluate } from "../expr/expr.ts";
import { requireTest, withoutNaN } from "../expr/values.ts";
import { aggregate, fn, over, rowNumberOver } from "../plan/build.ts";
import { ascending, type Scalar, type SortKey } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { RowScope, type Term } from "../terms/scope.ts";
import { descendingTerms, isExpression, yieldedTerm } from "../terms/terms.ts";
import { checkNames } from "./columns.ts";

export function filter(test: unknown): Step {
  const term = callbackTerm(test);
  return async (table, binder) => void table.where(requireTest(await term(new RowScope(table, binder))));
}

/** Names, expressions, or callbacks that give either or a list of them. */
export function sortKeys(given: readonly unknown[]): (scope: RowScope) => Promise<SortKey[]> {
  const terms = given.flatMap(evaluate).map((key): Term => {
    if (isExpression(key) || typeof key === "boolean") return yieldedTerm(key);
    const name = check.columnName(key, "A sort key");
    return (scope) => scope.column(name);
  });
  return async (scope) => {
    const keys: SortKey[] = [];
    for (const term of terms) {
      const reversed = descendingTerms.get(term);
      keys.push({
        ref: scope.table.compute("key", withoutNaN(await (reversed ?? term)(scope))),
        descending: Boolean(reversed),
      });
    }
    return keys;
  };
}

export function arrange(given: readonly unknown[]): Step {
  const bindKeys = sortKeys(given);
  return async (table, binder) => {
    const keys = [...(await bindKeys(new RowScope(table, binder))), ...table.order];
    table.order = keys.filter((key, i) => keys.findIndex(({ ref }) => ref.id === key.ref.id) === i);
    table.isUnordered = false;
  };
}

export function distinct(given: unknown): Step {
  const names = checkNames(given);
  return (table) => {
    const keys = (names.length > 0 ? [...table.groups, ...names] : table.names).map((name) =>
      table.column(name),
    );
    table.where(fn.eq(table.position(keys), 0));
  };
}

export function head(count: unknown): Step {
  const rows = check.integer()(count, "The count");
  return (table) => table.limit(0, rows);
}

export function slice(from: unknown, to: unknown): Step {
  const index = check.that<number>("a whole number", Number.isSafeInteger);
  const start = index(from, "start");
  const end = to === undefined || to === Infinity ? null : index(to, "end");
  return (table) => {
    if (table.groups.length === 0 && start >= 0 && (end ?? 0) >= 0) {
      table.limit(start, end === null ? null : Math.max(0, end - start));
      return;
    }
    const size = table.compute("size", over(aggregate("countRows"), table.groupKeys));
    const place = (bound: number): Scalar | number => (bound < 0 ? fn.add(size, bound) : bound);
    const position = table.position(table.groupKeys);
    table.where(fn.and(fn.gte(position, place(start)), fn.lt(position, end === null ? size : place(end))));
  };
}

export function sliceBest(isGreatest: boolean, key: unknown, count: unknown): Step {
  const [bindKeys, rows] = [sortKeys([key]), check.integer()(count, "n")];
  return async (table, binder) => {
    const keys = await bindKeys(new RowScope(table, binder));
    const best = [
      ...keys.map(({ ref, descending }) => ({ ref, descending: descending !== isGreatest })),
      ...table.order,
    ];
    const { groupKeys } = table;
    table.order = best;
    table.isUnordered = false;
    if (groupKeys.length === 0) return table.limit(0, rows);
    const place = table.compute("place", rowNumberOver(best, groupKeys));
    table.where(fn.lt(place, rows));
    table.order = [...groupKeys, place].map(ascending);
  };
}

export const unordered: Step = (table) => {
  table.order = [];
  table.isUnordered = true;
};
