import { check, checkOptions, invalidArgument, isPlainObject, PintailError, show } from "@pintail/base";
import { type Crs, crsLabel, WGS84 } from "../crs/crs.ts";
import { callbackTerms } from "../expr/expr.ts";
import { text } from "../expr/text.ts";
import { number } from "../expr/values.ts";
import { applied, drawn } from "../operations/edges.ts";
import { type Operation, onlyFor } from "../operations/operation.ts";
import type { OperationName } from "../operations/traits.ts";
import { shapeFromWkt } from "../operations/well-known.ts";
import { cast, choose, fail, fn, shapeIn } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import { checkCrs } from "../plan/plan.ts";
import { isShape, type Scalar, type Shape } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { RowScope } from "../terms/scope.ts";

export const checkNames = (names: unknown): string[] => check.listOf(check.columnName)(names, "names");

/** Keeps these columns in this order, after any groups and before the geometry. */
function keepOnly(table: Frame, names: readonly string[]): void {
  const groups = table.groups.filter((name) => !names.includes(name));
  const all = new Set([...groups, ...names, ...(table.geometry === null ? [] : [table.geometry])]);
  table.fields = [...all].map((name) => ({ name, ref: table.column(name) }));
}

export function select(given: unknown): Step {
  const names = checkNames(given);
  return (table) => keepOnly(table, names);
}

export function drop(given: unknown): Step {
  const names = checkNames(given);
  return (table) => {
    for (const name of names) table.column(name);
    const grouped = names.find((name) => table.groups.includes(name));
    if (grouped !== undefined) {
      throw invalidArgument(
        `The table is grouped by ${show(grouped)}.`,
        "Call ungroup() before dropping it.",
        grouped,
      );
    }
    table.keep(({ name }) => !names.includes(name));
  };
}

export function requireDistinctNames(names: readonly string[], hint: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw invalidArgument(`Two columns would be called ${show(name)}.`, hint, name);
    seen.add(name);
  }
}

export function rename(given: unknown): Step {
  const pairs = check.that<object>('an object such as { old: "new" }', isPlainObject)(given, "The names");
  const renames = new Map(Object.entries(pairs).map(([old, name]) => [old, check.columnName(name, old)]));
  return (table) => {
    for (const old of renames.keys()) table.column(old);
    const renamed = (name: string): string => renames.get(name) ?? name;
    table.fields = table.fields.map(({ name, ref }) => ({ name: renamed(name), ref }));
    requireDistinctNames(table.names, "Drop or rename the other one as well.");
    table.groups = table.groups.map(renamed);
    table.geometry = table.geometry === null ? null : renamed(table.geometry);
  };
}

/** With `keepsOthers` off this is `transmute`. */
export function mutate(callback: unknown, keepsOthers = true): Step {
  const terms = callbackTerms(callback);
  return async (table, binder) => {
    const scope = new RowScope(table, binder);
    for (const [name, term] of terms) scope.made.set(name, table.compute(name, await term(scope)));
    for (const [name, value] of scope.made) {
      // `c.geometry` reads the active geometry under any name, so `geometry:` writes to it too.
      const isActive = name === "geometry" && isShape(value) && !table.has(name);
      table.set(isActive ? (table.geometry ?? name) : name, value);
      if (table.geometry === null && isShape(value)) table.activate(name);
    }
    if (!keepsOthers)
      keepOnly(
        table,
        [...scope.made.keys()].filter((name) => table.has(name)),
      );
  };
}

export const dropGeometry: Step = (table) => table.keep(({ name }) => name !== table.geometry);

export function setGeometry(given: unknown): Step {
  const name = check.columnName(given, "The name");
  return (table) => table.activate(name);
}

/** Points from two columns. Longitude and latitude are checked, since swapped or projected ones are common. */
export function pointsFrom(
  table: Frame,
  names: readonly [string, string],
  crs: Crs | null,
  verb: string,
): Shape {
  const [x, y] = names.map((name) => {
    const column = table.column(name);
    return table.compute(
      name,
      cast(column.type.kind === "text" ? fn.nullIf(fn.trim(column), "") : number(column), "float"),
    );
  }) as [Scalar, Scalar];
  const isPresent = fn.and(fn.isFinite(x), fn.isFinite(y));
  if (!crs?.isLonLat) return shapeIn(crs, choose([[isPresent, fn.point(x, y)]]), ["Point"]);
  const error = new PintailError(
    "INVALID_DATA",
    `${names.map(show).join(" and ")} are not longitude and latitude in ${crsLabel(crs)}: a row has`,
    {
      hint: "Check that the columns are not swapped (longitude comes first), or give the crs option if they are projected.",
      verb,
    },
  );
  const fits = fn.and(fn.lte(fn.abs(x), 360), fn.lte(fn.abs(y), 90));
  const point = choose([
    [fits, fn.point(x, y)],
    [isPresent, fail(error, fn.joinText(" and ", x, y))],
  ]);
  return shapeIn(crs, point, ["Point"]);
}

export function asPoints(coords: unknown, options?: unknown): Step {
  const names = check.pair(check.columnName)(coords, "coords");
  const { crs } = checkOptions(options, { crs: checkCrs });
  return async (table, binder) => {
    table.setShape(pointsFrom(table, names, crs ? await binder.crs(crs) : WGS84, binder.verb));
  };
}

/** Applies an operation to the active geometry, and puts the result in its place. */
export function rowWise(name: OperationName, operation: Operation): Step {
  return async (table, binder) =>
    table.setShape(await applied(name, operation, table.shape, new RowScope(table, binder)));
}

/** Applies an operation to the active geometry, and puts the result in the column `as`, or else its name in snake case. */
export function measure(
  name: OperationName,
  options: unknown,
  prepare: (options: unknown) => Operation,
): Step {
  const inSnakeCase = name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  const { as = inSnakeCase, ...rest } = isPlainObject(options) ? options : {};
  const operation = prepare(isPlainObject(options) ? rest : options);
  const target = check.columnName(as, "as");
  return async (table, binder) =>
    table.set(target, await applied(name, operation, table.shape, new RowScope(table, binder)));
}

/** Makes a column of WKT into the geometry, unless its source has done so already. */
export function parseWktColumn(name: string): Step {
  return (table) => {
    if (!table.has(name) && table.geometry !== null) return;
    const shape = shapeFromWkt(fn.nullIf(fn.trim(text(table.column(name))), ""));
    table.keep((field) => field.name !== name);
    table.setShape(shape);
  };
}

export const bounds: Step = (table) => {
  const shape = table.compute("shape", drawn(table.shape));
  table.setMany((["xmin", "ymin", "xmax", "ymax"] as const).map((name) => [name, fn[name](shape)]));
};

/** Puts each point's x and y in these columns. */
export function pointsToColumns(names: readonly [string, string]): Step {
  return (table, binder) => {
    const [{ shape }, scope] = [table, new RowScope(table, binder)];
    const ordinate = (value: Scalar): Scalar =>
      onlyFor(["Point"], shape, scope, value, "Leave coords out, to write WKT.");
    table.setMany([
      [names[0], ordinate(fn.x(shape))],
      [names[1], ordinate(fn.y(shape))],
    ]);
  };
}
