import { check, checkOptions, invalidArgument, show } from "@pintail/base";
import { callbackTerms } from "../expr/expr.ts";
import { shapeAggregate } from "../expr/values.ts";
import { aggregate } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import { isShape } from "../plan/scalar.ts";
import type { Binder, Step } from "../plan/session.ts";
import { GroupScope, type Term } from "../terms/scope.ts";
import { checkNames } from "./columns.ts";

export type Merge = "union" | "coverageUnion" | "combine" | "drop";

export const rowCount: Term = (scope) => scope.reduce(aggregate("countRows"));

export function setGroups(table: Frame, names: readonly string[]): void {
  for (const name of names) table.column(name);
  table.groups = [...new Set(names)];
}

export function groupBy(given: unknown): Step {
  const names = checkNames(given);
  return (table) => setGroups(table, names);
}

/** Folds the table to one row per group, with these columns and its geometry merged. */
export async function fold(
  table: Frame,
  binder: Binder,
  terms: readonly [string, Term][],
  merge: Merge,
): Promise<void> {
  const scope = new GroupScope(table, binder);
  const { geometry, groups } = table;
  for (const [name, term] of terms) {
    if (groups.includes(name)) {
      throw invalidArgument(`${show(name)} is a group key.`, "Give the summary another name.", name);
    }
    scope.made.set(name, await term(scope));
  }
  const ownShapes = [...scope.made].filter(([, value]) => isShape(value)).map(([name]) => name);
  let active = ownShapes.find((name) => name === geometry || name === "geometry") ?? ownShapes[0];
  if (
    active === undefined &&
    geometry !== null &&
    merge !== "drop" &&
    !groups.includes(geometry) &&
    !scope.made.has(geometry)
  ) {
    scope.made.set(geometry, await shapeAggregate(merge, () => table.shape)(scope));
    active = geometry;
  }
  table.foldBy(groups, scope.aggregates);
  for (const [name, value] of scope.made) table.set(name, value);
  if (active !== undefined) table.activate(active);
}

export function summarise(callback: unknown, options?: unknown): Step {
  const terms = callback === undefined ? [] : callbackTerms(callback);
  const { geometry = "union" } = checkOptions(options, { geometry: check.oneOf("union", "combine", "drop") });
  return (table, binder) => fold(table, binder, terms, geometry);
}

export function countBy(given: unknown): Step {
  const names = checkNames(given);
  return (table, binder) => {
    setGroups(table, [...table.groups, ...names]);
    let name = "n";
    while (table.groups.includes(name)) name += "n";
    return fold(table, binder, [[name, rowCount]], "drop");
  };
}

function merging(by: readonly string[] | undefined, merge: Merge): Step {
  return (table, binder) => {
    table.requireGeometry();
    if (by) setGroups(table, by);
    return fold(table, binder, [], merge);
  };
}

export function union(options?: unknown): Step {
  const { by, coverage } = checkOptions(options, { by: check.columnNames, coverage: check.boolean });
  return merging(by, coverage ? "coverageUnion" : "union");
}

export function combine(options?: unknown): Step {
  return merging(checkOptions(options, { by: check.columnNames }).by, "combine");
}
