// Sizes and distances, in metres on longitude/latitude.

import { checkOptions } from "@pintail/base";
import { type AreaOptions, areaChecks, onEllipsoid, unitChecks, unitSize, unitSymbol } from "../crs/units.ts";
import { fn, once, when } from "../plan/build.ts";
import { either } from "../plan/forms.ts";
import type { FunctionName } from "../plan/functions.ts";
import { withMeaning } from "../plan/meaning.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import { planOf } from "../plan/plan.ts";
import type { Scalar, Shape, ShapeRef } from "../plan/scalar.ts";
import type { Scope } from "../terms/scope.ts";
import { distanceBetween, meetAsWritten, ofBoth } from "./distance-between.ts";
import { drawn } from "./edges.ts";
import { joinNearest } from "./nearest-join.ts";
import { type Operation, onlyFor, overAllRows } from "./operation.ts";
import { bindMeeting, checkOther, otherShape } from "./other.ts";
import { POINTS_HINT } from "./properties.ts";

/** A length or an area from the work's unit into the one that was asked for. */
export function inUnits(value: Scalar, { type }: Shape, units: AreaOptions, power: 1 | 2 = 1): Scalar {
  const size = unitSize(type.crs, units, power);
  const unit = unitSymbol(type.crs, units, power);
  return withMeaning(size === 1 ? value : fn.div(value, size), unit ? { kind: "measure", unit } : undefined);
}

/** `quick` is tried first, and gives null for the shapes that it does not suit. */
function sized(
  planar: FunctionName,
  narrow: FunctionName,
  wide: FunctionName,
  quick?: FunctionName,
): (options?: unknown) => Operation {
  return (options) => {
    const isArea = planar === "area";
    const units: AreaOptions = checkOptions(options, isArea ? areaChecks : unitChecks);
    const measured = (shape: Shape): Scalar => {
      if (!onEllipsoid(shape.type.crs, units)) return fn[planar](shape);
      // The engine joins vertices the short way round and takes the smaller side of a ring, and gives NaN
      // for impossible latitudes. The kernel measures wide shapes as drawn, and explains the rest.
      const needsKernel = fn.or(
        fn.gte(fn.sub(fn.xmax(shape), fn.xmin(shape)), 180),
        fn.gt(fn.ymax(shape), 90),
        fn.lt(fn.ymin(shape), -90),
      );
      const size = when(needsKernel, fn[wide](shape), fn[narrow](shape));
      return quick && !isSpherical(shape) ? either(fn.coalesce(fn[quick](shape), size), size) : size;
    };
    return (shape) => inUnits(measured(shape), shape, units, isArea ? 2 : 1);
  };
}

export const area = sized("area", "narrowArea", "geodesicArea", "smallArea");
export const length = sized("length", "narrowLength", "geodesicLength");
export const perimeter = sized("perimeter", "narrowPerimeter", "geodesicPerimeter");

/** True area, with the edges as overlays see them, so that it adds up over their pieces. */
export function overlayArea(shape: Scalar): Scalar {
  const isLonLat = shape.type.kind === "geometry" && onEllipsoid(shape.type.crs);
  return isLonLat ? fn.drawnArea(shape) : fn.area(shape);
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

/** As `measuring`, where the result is a distance. */
function spanning(
  compute: Parameters<typeof measuring>[0],
): (other: unknown, options?: unknown) => Operation {
  return (other, options) => {
    const [measure, units] = [measuring(compute)(other, options), checkOptions(options, unitChecks)];
    return async (shape, scope) => inUnits(await measure(shape, scope), shape, units);
  };
}

export function distance(other: unknown, options?: unknown): Operation {
  const toWhole = spanning(distanceBetween)(other, options);
  if (!planOf(other)) return toWhole;
  // The distance to a table is that to its nearest row, which an index finds without measuring to them all.
  return overAllRows(async (shape, { table, binder }) => {
    const y = await bindMeeting(checkOther(other), shape, binder);
    const units = checkOptions(options, unitChecks);
    const geodesic = onEllipsoid(shape.type.crs, units);
    const nearest = joinNearest(
      table,
      y,
      { how: "left", k: 1, reach: Infinity, geodesic, isSelf: false },
      shape as ShapeRef,
    );
    return inUnits(nearest, shape, units);
  }, toWhole);
}

export const hausdorffDistance = spanning((a, b, geodesic) =>
  ofBoth(a, b, fn[geodesic ? "geodesicHausdorff" : "hausdorff"](a, b)),
);

export const frechetDistance = spanning((a, b, geodesic) => ofBoth(a, b, fn.frechet(a, b, geodesic)));

export const azimuth = measuring((a, b, geodesic, scope) => {
  const angle = geodesic ? fn.geodesicAzimuth(fn.x(a), fn.y(a), fn.x(b), fn.y(b)) : fn.azimuth(a, b);
  return ofBoth(
    a,
    b,
    onlyFor(["Point"], a, scope, onlyFor(["Point"], b, scope, angle, POINTS_HINT), POINTS_HINT),
  );
});

export function bearing(other: unknown, options?: unknown): Operation {
  const heading = azimuth(other, options);
  return async (shape, scope) => fn.mod(fn.add(fn.mul(await heading(shape, scope), 180 / Math.PI), 360), 360);
}

export const shortestLine = measuring((a, b, geodesic) => {
  const planar = fn.shortestLine(a, b);
  return ofBoth(a, b, geodesic ? when(meetAsWritten(a, b), planar, fn.geodesicShortestLine(a, b)) : planar);
});
