// Shapes beside or around another, at a distance that is in metres on longitude/latitude.

import { checkOptions } from "@pintail/base";
import { RADIANS } from "@pintail/geometry";
import { onEllipsoid, unitChecks } from "../crs/units.ts";
import { fn, once, onlyHas, shapeIn, when } from "../plan/build.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { moved } from "./affine.ts";
import { lengthAmount, numberAmount, withAmounts } from "./amount.ts";
import { type BufferOptions, cornerChecks, geodesicBuffer, planarBuffer, STYLE } from "./buffer.ts";
import { runsOffMap, wrapped } from "./dateline.ts";
import { emptyOf, type Operation, onlyFor } from "./operation.ts";
export interface OffsetOptions extends Pick<BufferOptions, "quadSegments" | "join" | "units"> {
  /** How far a mitred corner may reach, in distances. @default `5` */
  mitreLimit?: number;
}

/** What was made from a shape on the map is cut where it has gone past 180°. */
const keptOnMap = (result: Scalar, shape: Shape): Scalar =>
  once(result, (made) => when(fn.and(runsOffMap(made), fn.not(runsOffMap(shape))), wrapped(made), made));

export function offsetCurve(distance: unknown, options?: unknown): Operation {
  const {
    quadSegments = 8,
    join = "round",
    mitreLimit = 5,
    ...units
  } = checkOptions(options, { ...cornerChecks, ...unitChecks });
  return withAmounts([lengthAmount(distance, "distance", units)], (shape, [reach], scope) => {
    const geodesic = onEllipsoid(shape.type.crs, units);
    const curve = fn.offsetCurve(shape, reach, quadSegments, join, mitreLimit, geodesic);
    const hint = "Only lines have sides; buffer() a polygon, or take its boundary().";
    const value = geodesic ? keptOnMap(curve, shape) : curve;
    return when(
      fn.isEmpty(shape),
      shape,
      onlyFor(["LineString", "MultiLineString"], shape, scope, value, hint),
    );
  });
}

export function destination(distance: unknown, bearing: unknown, options?: unknown): Operation {
  const units = checkOptions(options, unitChecks);
  return withAmounts(
    [lengthAmount(distance, "distance", units), numberAmount(bearing, "bearing")],
    (shape, [reach, degrees]) => {
      const [east, north] = [fn.sin, fn.cos].map((part) => fn.mul(reach, part(fn.mul(degrees, RADIANS)))) as [
        Scalar,
        Scalar,
      ];
      if (!onEllipsoid(shape.type.crs, units)) return moved(shape, 1, 0, 0, 1, east, north);
      const displaced = fn.displace(shape, east, north);
      return isSpherical(shape) || onlyHas(shape, "Point", "MultiPoint")
        ? displaced
        : keptOnMap(displaced, shape);
    },
  );
}

/** As in PostGIS. */
const CIRCLE_SEGMENTS = 48;
/** The polygon's edges, not its vertices, must clear the circle. On the globe they bend a little as well. */
const CLEARANCE = 1 / Math.cos(Math.PI / (4 * CIRCLE_SEGMENTS));

export function minimumBoundingCircle(options?: unknown): Operation {
  checkOptions(options, {});
  return (shape) => {
    const { crs } = shape.type;
    const geodesic = onEllipsoid(crs);
    const style = { ...STYLE, quadSegments: CIRCLE_SEGMENTS };
    const circle = once(fn.boundingCircle(shape, geodesic), (found) => {
      const centre = shapeIn(crs, fn.force2D(found), ["Point"]);
      const radius = fn.mul(fn.z(found), geodesic ? CLEARANCE ** 3 : CLEARANCE * (1 + 1e-9));
      return when(
        fn.eq(radius, 0),
        centre,
        geodesic
          ? once(centre, (point) => once(radius, (reach) => geodesicBuffer(point, reach, style)))
          : planarBuffer(centre, radius, style),
      );
    });
    return shapeIn(crs, when(fn.isEmpty(shape), emptyOf("Polygon", shape), circle));
  };
}
