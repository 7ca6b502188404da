// The distance between two shapes, for measures and for joins.
import { allOf, choose, fn, hasPoints, once, onlyHas, shapeIn, typed, when } from "../plan/build.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { drawn } from "./edges.ts";

/** Shapes that are written a turn apart are the kernel's to find, so the test is not one between longitudes. */
export const meetAsWritten = (a: Shape, b: Shape): Scalar =>
  isSpherical(a) || isSpherical(b) ? fn.intersects(a, b) : fn.intersects(shapeIn(null, a), shapeIn(null, b));

/** Below this, a distance may be nothing but rounding. */
const ROUNDED_DISTANCE = 1e-6;

function planarDistance(a: Shape, b: Shape): Scalar {
  if (onlyHas(a, "Point") && onlyHas(b, "Point")) return fn.distance(a, b);
  return once(fn.distance(a, b), (gap) =>
    when(when(fn.and(fn.gt(gap, 0), fn.lt(gap, ROUNDED_DISTANCE)), meetAsWritten(a, b), false), 0, gap),
  );
}

function geodesicDistance(a: Shape, b: Shape): Scalar {
  const mayBeOthers = [a, b].filter((shape) => !onlyHas(shape, "Point"));
  const arePoints = allOf(mayBeOthers.map((shape) => fn.isPoint(shape)));
  const areOnEarth = allOf([a, b].map((shape) => fn.lte(fn.abs(fn.ymax(shape)), 90)));
  return choose(
    [
      [fn.and(arePoints, areOnEarth), fn.pointDistance(fn.x(a), fn.y(a), fn.x(b), fn.y(b))],
      [fn.and(areOnEarth, meetAsWritten(a, b)), 0],
    ],
    fn.geodesicDistance(a, b),
  );
}

/** Null when either is missing or empty; the engine would say 0. */
export function ofBoth(a: Shape, b: Shape, value: Scalar): Scalar {
  return when(fn.and(hasPoints(a), hasPoints(b)), value);
}

export function distanceBetween(a: Shape, b: Shape, geodesic: boolean): Scalar {
  if (geodesic && (isSpherical(a) || isSpherical(b)))
    return once(drawn(a, true), (from) => once(drawn(b, true), (to) => distanceBetween(from, to, true)));
  return typed(ofBoth(a, b, geodesic ? geodesicDistance(a, b) : planarDistance(a, b)), { kind: "float" });
}
