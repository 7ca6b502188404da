import { PintailError } from "@pintail/base";
import { crsLabel } from "../crs/crs.ts";
import { cast, fail, filterList, fn, isType, mapList, once, onlyHas, shapeIn, when } from "../plan/build.ts";
import { either } from "../plan/forms.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { simple } from "./operation.ts";

/** The polygons of a shape alone. */
export const polygonsOf = (shape: Scalar): Scalar => fn.extract(shape, 2);

/** The union of the listed shapes. One alone is left exactly as it is. */
export function unionOfList(shapes: Scalar): Scalar {
  return once(shapes, (all) => when(fn.eq(fn.size(all), 1), fn.item(all, 0), fn.unionOf(all)));
}

export const runsOffMap = (shape: Scalar): Scalar =>
  fn.or(fn.lt(fn.xmin(shape), -180), fn.gt(fn.xmax(shape), 180));

/** Cuts valid polygons that run past 180°, and moves each piece onto the map. */
export function cutAtDateline(polygons: Scalar): Scalar {
  return once(polygons, (shape) => {
    const turnOf = (longitude: Scalar): Scalar =>
      cast(fn.floor(fn.div(fn.add(longitude, 180), 360)), "integer");
    const turns = fn.range(turnOf(fn.xmin(shape)), fn.add(turnOf(fn.xmax(shape)), 1));
    const pieces = mapList(turns, (turn) => {
      const middle = fn.mul(turn, 360);
      const strip = fn.makeEnvelope(fn.sub(middle, 180), -90, fn.add(middle, 180), 90);
      return fn.affine(polygonsOf(fn.intersection(shape, strip)), 1, 0, 0, 1, fn.neg(middle), 0);
    });
    return when(runsOffMap(shape), fn.unionOf(pieces), shape);
  });
}

function requireLonLat({ type: { crs } }: Shape): void {
  if (!crs || crs.isLonLat) return;
  throw new PintailError(
    "CRS_MISMATCH",
    `It needs longitude/latitude, but the geometry has ${crsLabel(crs)}.`,
    {
      hint: "Call transform(4326) first.",
    },
  );
}

/** Makes one of pieces that lie side by side or overlap, as after cutting. A valid shape is left as it is. */
export function welded(value: Scalar): Scalar {
  return once(value, (shape) => {
    const needsWeld = when(
      isType(shape, "Polygon", "MultiPolygon"),
      fn.not(fn.coalesce(fn.attempt(fn.isValid(shape)), true)),
      false,
    );
    return when(needsWeld, fn.coalesce(fn.attempt(fn.weld(shape)), shape), shape);
  });
}

export const shiftLongitude = simple((shape) => {
  requireLonLat(shape);
  const shifted = fn.shiftLongitude(shape);
  if (isSpherical(shape) || onlyHas(shape, "Point", "MultiPoint")) return shifted;
  const isAcross = (part: Scalar): Scalar =>
    fn.and(fn.lt(fn.xmin(part), 0), fn.gte(fn.xmax(part), 0), fn.gt(fn.dimension(part), 0));
  const cut = when(isAcross(shape), welded(fn.wrapLongitudes(shape, 180)), shifted);
  const error = new PintailError(
    "UNSUPPORTED",
    "A shape must be cut at the meridian of Greenwich, which needs Pintail's own functions.",
    {
      hint: "Shift it in Pintail's own engine first, and store the result.",
      verb: "shiftLongitude",
    },
  );
  const isTorn = (part: Scalar): Scalar =>
    fn.and(isAcross(part), fn.lte(fn.sub(fn.xmax(part), fn.xmin(part)), 180));
  return either(
    shapeIn(shape.type.crs, cut),
    when(fn.gt(fn.size(filterList(fn.parts(shape), isTorn)), 0), fail(error), shifted),
  );
});

/** The shape between -180 and 180, cut where it crosses. */
export function wrapped(shape: Scalar): Scalar {
  const mayCross = fn.or(runsOffMap(shape), fn.gt(fn.sub(fn.xmax(shape), fn.xmin(shape)), 180));
  // Unguarded, so that an engine without kernels refuses it at once.
  return once(fn.wrapLongitudes(shape, 0), (cut) => when(mayCross, welded(cut), shape));
}

export const wrapDateline = simple((shape) => {
  requireLonLat(shape);
  return wrapped(shape);
});
