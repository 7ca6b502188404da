import { check, checkOptions } from "@pintail/base";
import { checkTolerance, lengthIn, onEllipsoid, unitChecks } from "../crs/units.ts";
import { joinNearest } from "../operations/nearest-join.ts";
import { bindMeeting, type Other } from "../operations/other.ts";
import type { Step } from "../plan/session.ts";
import { addColumns, checkSuffix } from "./joins.ts";

/** Without `other`, each row is joined to the nearest other rows of its own table. */
export function nearestJoin(other: Other | undefined, options?: unknown): Step {
  const {
    k = 1,
    maxDistance,
    distanceColumn = "distance",
    how = "left",
    suffix,
    ...units
  } = checkOptions(options, {
    k: check.integer(1),
    maxDistance: checkTolerance,
    distanceColumn: check.columnName,
    how: check.oneOf("left", "inner"),
    suffix: checkSuffix,
    ...unitChecks,
  });
  return async (x, binder) => {
    const { crs } = x.shape.type;
    x.rowId();
    const y = other ? await bindMeeting(other, x.shape, binder) : x.twin().frame;
    const reach = maxDistance ? lengthIn(maxDistance, crs, units) : Infinity;
    const distance = joinNearest(x, y, { how, k, reach, geodesic: onEllipsoid(crs, units), isSelf: !other });
    addColumns(x, y.attributes, suffix);
    x.set(distanceColumn, distance);
  };
}
