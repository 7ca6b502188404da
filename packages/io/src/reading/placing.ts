// The options that say where rows are, which `read` and `from` share.

import { asVerb, type Checked, check, checkOptions, invalidArgument } from "@pintail/base";
import {
  addVerb,
  type CrsInput,
  checkCrs,
  isNumeric,
  operations,
  PLAN,
  type Plan,
  type Step,
  verbs,
  WGS84,
} from "@pintail/core";
import { type CoordinateColumns, checkCoordinateColumn, makePoints } from "./coordinates.ts";

/** The names that `cast` takes. */
export type TypeName =
  | "integer"
  | "int"
  | "bigint"
  | "double"
  | "float"
  | "number"
  | "text"
  | "string"
  | "varchar"
  | "boolean"
  | "date"
  | "timestamp";

export interface PlacingOptions {
  /**
   * The CRS that the coordinates are in. It labels them, and does not transform them.
   * @default What the data says
   */
  crs?: CrsInput;
  /**
   * Two columns that make points: longitude or easting, then latitude or northing. Or one column of both, whose name
   * gives the order, such as `"lat, lon"`. `false` makes no points.
   * @default Found by the columns' names
   */
  coords?: readonly [x: string, y: string] | string | false;
  /** `"null"` keeps a row whose coordinates are not a place on Earth, without a geometry. @default `"error"` */
  badCoordinates?: "error" | "null";
  /** The column that holds WKT. It becomes the geometry. @default Found by the columns' names */
  wkt?: string;
}

function checkColumns(value: unknown, name: string): CoordinateColumns {
  const only = Array.isArray(value) && value.length === 1 ? value[0] : value;
  return typeof only === "string" ? checkCoordinateColumn(only) : check.pair(check.columnName)(value, name);
}

const pointChecks = { crs: checkCrs, badCoordinates: check.oneOf("error", "null") };

export const placingChecks = {
  ...pointChecks,
  coords: (value: unknown, name: string): CoordinateColumns | false =>
    value !== false && checkColumns(value, name),
  wkt: check.columnName,
};

function points(
  columns: CoordinateColumns,
  { crs, badCoordinates }: Partial<Checked<typeof pointChecks>>,
): Step {
  return async (table, binder) => {
    const making = { columns, badCoordinates, crs: crs ? await binder.crs(crs) : WGS84 };
    binder.warnings.add(...(await makePoints(table, binder, making)));
  };
}

/** The verb. Plain numbers are checked as they pass, which spares a run of the chain so far. */
export function asPoints(coords: unknown, options: unknown): Step {
  const columns = checkColumns(coords, "coords");
  const checked = checkOptions(options, pointChecks);
  return (table, binder) => {
    const isPlain =
      typeof columns !== "string" && columns.every((name) => isNumeric(table.column(name).type));
    const crs = (options as PlacingOptions | undefined)?.crs;
    const step =
      isPlain && checked.badCoordinates !== "null"
        ? verbs.asPoints(columns, { crs })
        : points(columns, checked);
    return step(table, binder);
  };
}

export function placed(source: Plan, verb: string, options: Partial<Checked<typeof placingChecks>>): Plan {
  const { coords, wkt } = options;
  asVerb(verb, () => {
    if (coords && wkt !== undefined)
      throw invalidArgument("coords and wkt are both set.", "Choose one of them.");
  });
  if (coords) return addVerb(source, verb, () => points(coords, options));
  // The check has unwrapped a table, and the verbs take it as users give it.
  const crs = typeof options.crs === "object" ? { [PLAN]: options.crs } : options.crs;
  const plan = wkt === undefined ? source : addVerb(source, verb, () => verbs.parseWktColumn(wkt));
  return crs === undefined
    ? plan
    : addVerb(plan, verb, () => verbs.rowWise("setCrs", operations.setCrs(crs)));
}
