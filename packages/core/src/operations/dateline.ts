import { crsLabel } from "../crs/crs.ts";
import { PintailError } from "../errors.ts";
import { cast, flatMapList, fn, mapList, once, when } from "../plan/build.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { simple } from "./operation.ts";

/** The polygons of a shape alone. */
export const polygonsOf = (shape: Scalar): Scalar => fn.extract(shape, 2);

/** The union of the listed shapes. One alone is left exactly as it is. */
export function unionOfList(shapes: Scalar): Scalar {
  return once(shapes, (all) => when(fn.eq(fn.size(all), 1), fn.item(all, 0), fn.unionOf(all)));
}

const runsOffMap = (shape: Scalar): Scalar => fn.or(fn.lt(fn.xmin(shape), -180), fn.gt(fn.xmax(shape), 180));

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

export const shiftLongitude = simple((shape) => {
  requireLonLat(shape);
  return fn.shiftLongitude(shape);
});

export const wrapDateline = simple((shape) => {
  requireLonLat(shape);
  return once(fn.unwrapLongitudes(shape), (whole) => {
    const cutParts = flatMapList(fn.parts(whole), (part) =>
      when(runsOffMap(part), fn.parts(cutAtDateline(fn.repair(part, false))), fn.list(part)),
    );
    return when(runsOffMap(whole), fn.collect(cutParts), whole);
  });
});
