// Sizes and distances, in metres on longitude/latitude.

import { checkOptions } from "../check.ts";
import { onEllipsoid, unitChecks } from "../crs/units.ts";
import type { Scope } from "../expr/scope.ts";
import { allOf, choose, fn, hasPoints, once, onlyHas, shapeIn, typed, when } from "../plan/build.ts";
import type { FunctionName } from "../plan/functions.ts";
import { joinNearest } from "../plan/nearest.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import { planOf } from "../plan/plan.ts";
import type { Scalar, Shape, ShapeRef } from "../plan/scalar.ts";
import { drawn } from "./edges.ts";
import { type Operation, onlyFor, overAllRows } from "./operation.ts";
import { bindMeeting, checkOther, otherShape } from "./other.ts";
import { POINTS_HINT } from "./properties.ts";

function sized(
  planar: FunctionName,
  narrow: FunctionName,
  wide: FunctionName,
): (options?: unknown) => Operation {
  return (options) => {
    const units = checkOptions(options, unitChecks);
    return (shape) => {
      if (!onEllipsoid(shape.type.crs, units)) return fn[planar](shape);
      // The engine joins vertices the short way round and takes the smaller side of a ring, and gives NaN
      // for impossible latitudes. The kernel measures wide shapes as drawn, and explains the rest.
      const needsKernel = fn.or(
        fn.gte(fn.sub(fn.xmax(shape), fn.xmin(shape)), 180),
        fn.gt(fn.ymax(shape), 90),
        fn.lt(fn.ymin(shape), -90),
      );
      return when(needsKernel, fn[wide](shape), fn[narrow](shape));
    };
  };
}

export const area = sized("area", "narrowArea", "geodesicArea");
export const length = sized("length", "narrowLength", "geodesicLength");
export const perimeter = sized("perimeter", "narrowPerimeter", "geodesicPerimeter");

/** True area, with the edges as overlays see them, so that it adds up over their pieces. */
export function overlayArea(shape: Scalar): Scalar {
  const isLonLat = shape.type.kind === "geometry" && onEllipsoid(shape.type.crs);
  return isLonLat ? fn.drawnArea(shape) : fn.area(shape);
}

/** Shapes that are written a turn apart are the kernel's to find, so the test is not one between longitudes. */
const meetAsWritten = (a: Shape, b: Shape): Scalar =>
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
function ofBoth(a: Shape, b: Shape, value: Scalar): Scalar {
  return when(fn.and(hasPoints(a), hasPoints(b)), value);
}

export function distanceBetween(a: Shape, b: Shape, geodesic: boolean): Scalar {
  if (geodesic && (isSpherical(a) || isSpherical(b)))
    return once(drawn(a, true), (from) => once(drawn(b, true), (to) => distanceBetween(from, to, true)));
  return typed(ofBoth(a, b, geodesic ? geodesicDistance(a, b) : planarDistance(a, b)), { kind: "float" });
}

/** An operation on the geometry and one other, which may depend on whether they are on the ellipsoid. */
export function measuring(
  compute: (a: Shape, b: Shape, geodesic: boolean, scope: Scope) => Scalar,
): (other: unknown, options?: unknown) => Operation {
  return (other, options) => {
    const bindOther = otherShape(other);
    const units = checkOptions(options, unitChecks);
    return async (shape, scope) =>
      once(drawn(await bindOther(shape, scope)), (to) =>
        compute(shape, to, onEllipsoid(shape.type.crs, units), scope),
      );
  };
}

export function distance(other: unknown, options?: unknown): Operation {
  const toWhole = measuring(distanceBetween)(other, options);
  if (!planOf(other)) return toWhole;
  // The distance to a table is that to its nearest row, which an index finds without measuring to them all.
  return overAllRows(async (shape, { table, binder }) => {
    const y = await bindMeeting(checkOther(other), shape, binder);
    const geodesic = onEllipsoid(shape.type.crs, checkOptions(options, unitChecks));
    return joinNearest(
      table,
      y,
      { how: "left", k: 1, reach: Infinity, geodesic, isSelf: false },
      shape as ShapeRef,
    );
  }, toWhole);
}

export const hausdorffDistance = measuring((a, b, geodesic) =>
  ofBoth(a, b, fn[geodesic ? "geodesicHausdorff" : "hausdorff"](a, b)),
);

export const frechetDistance = measuring((a, b, geodesic) => ofBoth(a, b, fn.frechet(a, b, geodesic)));

export const azimuth = measuring((a, b, geodesic, scope) => {
  const angle = geodesic ? fn.geodesicAzimuth(fn.x(a), fn.y(a), fn.x(b), fn.y(b)) : fn.azimuth(a, b);
  return ofBoth(
    a,
    b,
    onlyFor(["Point"], a, scope, onlyFor(["Point"], b, scope, angle, POINTS_HINT), POINTS_HINT),
  );
});

export const shortestLine = measuring((a, b, geodesic) => {
  const planar = fn.shortestLine(a, b);
  return ofBoth(a, b, geodesic ? when(meetAsWritten(a, b), planar, fn.geodesicShortestLine(a, b)) : planar);
});
