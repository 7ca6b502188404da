// The options that say where rows are, which `read` and `from` share.
import {
  addVerb,
  asVerb,
  type Checked,
  type CrsInput,
  check,
  checkCrs,
  invalidArgument,
  operations,
  PLAN,
  type Plan,
  verbs,
} from "@pintail/core";

export interface PlacingOptions {
  /** The CRS that the coordinates are in. It labels them, and does not transform them. */
  crs?: CrsInput;
  /** Two columns that make points: longitude or easting, then latitude or northing. */
  coords?: readonly [x: string, y: string];
  /** The column that holds WKT. It becomes the geometry. */
  wkt?: string;
}

export const placingChecks = { crs: checkCrs, coords: check.pair(check.columnName), wkt: check.columnName };

export function placed(source: Plan, verb: string, options: Partial<Checked<typeof placingChecks>>): Plan {
  const { coords, wkt } = options;
  asVerb(verb, () => {
    if (coords && wkt !== undefined)
      throw invalidArgument("coords and wkt are both set.", "Choose one of them.");
  });
  // The check has unwrapped a table, and the verbs take it as users give it.
  const crs = typeof options.crs === "object" ? { [PLAN]: options.crs } : options.crs;
  if (coords) return addVerb(source, verb, () => verbs.asPoints(coords, { crs }, true));
  const plan = wkt === undefined ? source : addVerb(source, verb, () => verbs.parseWktColumn(wkt));
  return crs === undefined ? plan : addVerb(plan, verb, () => verbs.reshape(operations.setCrs(crs)));
}
