// What PROJ does not say, or the engine does not do, when a transform changes datum.

import { PintailError, type Warning } from "@pintail/base";
import type { Bbox } from "@pintail/geometry";
import { type Crs, crsLabel } from "../crs/crs.ts";
import { isModern } from "../crs/datum.ts";
import { fail, fn, hasPoints, once, shapeIn, when } from "../plan/build.ts";
import { warningIf } from "../plan/forms.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";

const isOutside = (shape: Scalar, [west, south, east, north]: Bbox): Scalar => {
  const [x, y] = [fn.xmin(shape), fn.ymin(shape)];
  return fn.or(
    fn.lt(y, south),
    fn.gt(y, north),
    (west < east ? fn.or : fn.and)(fn.lt(x, west), fn.gt(x, east)),
  );
};

/** `value`, with a warning where PROJ knows no shift between the datums, and silently takes them for one. */
export function withDatumWarning(given: Shape, moved: Shape, value: Scalar): Scalar {
  const [from, to] = [given.type.crs, moved.type.crs] as [Crs, Crs];
  const old =
    [from, to].find(({ datum }) => datum.sample === null) ?? [from, to].find(({ datum }) => datum.sample);
  const isOneDatum = from.datum.name === to.datum.name && from.datum.radius === to.datum.radius;
  if (!old || isOneDatum || !from.globe || !to.globe) return value;
  const warning = (where: string): Warning => ({
    code: "NO_DATUM_SHIFT",
    message: `PROJ knows no datum shift between ${crsLabel(from)} and ${crsLabel(to)}${where}, so it made none. Places can be out by hundreds of metres. If you know the shift, give it as +towgs84 in a PROJ string.`,
  });
  // A sphere is a choice of the projection's, and no survey's datum.
  if (/\+R(_A)?\b|\+ellps=sphere/.test(old.projString)) return value;
  if (old.datum.sample === null) return warningIf(hasPoints(given), warning(""), value);
  const lonLat = [moved, given].find(({ type }) => type.crs?.isLonLat);
  if (!lonLat || !old.area || old.datum.isBound) return value;
  // Shifts are published region by region, so only a shape outside the CRS's own area is looked at.
  const corner = fn.point(fn.xmin(lonLat), fn.ymin(lonLat));
  const isUnmoved = fn.eq(fn.y(fn.transform(corner, from.globe, to.globe, "", "")), fn.ymin(lonLat));
  return warningIf(
    when(isOutside(lonLat, old.area), isUnmoved, false),
    warning(" where some shapes lie"),
    value,
  );
}

/** A CRS that does not say has heights in its own unit of length, or in metres. */
const zUnitOf = ({ height, isLonLat, unitSize }: Crs): number =>
  height?.unitSize ?? (isLonLat ? 1 : unitSize);

/** What Z must be multiplied by, or the reason why no number would do. */
export function heightFactor(from: Crs, to: Crs, verb?: string): number | PintailError {
  if (!from.height && !to.height) return 1;
  const levelOf = ({ height, datum }: Crs): string | null | undefined =>
    height?.from === "ellipsoid" && !isModern(datum) ? `ellipsoid ${datum.name}` : height?.from;
  if (!levelOf(from) || !levelOf(to) || levelOf(from) === levelOf(to)) return zUnitOf(from) / zUnitOf(to);
  return new PintailError(
    "UNSUPPORTED",
    `${crsLabel(from)} and ${crsLabel(to)} measure heights from different levels, and there is no model here of the gap between them.`,
    { hint: "Transform to a CRS without heights to keep them as they are, or call force2D() first.", verb },
  );
}

/** The engine leaves Z as it is. Where either CRS says what Z means, its unit is converted, or the row refused. */
export function withHeights(shape: Shape, from: Crs, to: Crs, verb: string): Shape {
  const factor = heightFactor(from, to, verb);
  if (typeof factor === "number" && Math.abs(factor - 1) < 1e-12) return shape;
  const value = once(shape, (one) =>
    when(fn.hasZ(one), typeof factor === "number" ? fn.scaleZ(one, factor) : fail(factor), one),
  );
  return shapeIn(to, value, shape.type.shapes);
}
