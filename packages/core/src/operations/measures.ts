import { checkOptions } from "../check.ts";
import { onEllipsoid, unitChecks } from "../crs/units.ts";
import { PintailError } from "../errors.ts";
import { allOf, choose, fail, fn, hasPoints, once, onlyHas, typed, when } from "../plan/build.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { type Operation, onlyFor } from "./operation.ts";
import { otherShape } from "./other.ts";

/** An operation without arguments. It still takes options, to refuse any that are given. */
export function simple(operation: Operation): (options?: unknown) => Operation {
  return (options) => {
    checkOptions(options, {});
    return operation;
  };
}

function sized(
  planar: keyof typeof fn,
  narrow: keyof typeof fn,
  wide: keyof typeof fn,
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

export const isValid = simple((shape) => fn.isValid(shape));
export const isEmpty = simple((shape) => fn.isEmpty(shape));
export const geometryType = simple((shape) => fn.typeName(shape));
export const asText = simple((shape) => fn.asText(shape));
export const asWkb = simple((shape) => fn.asWkb(shape));
export const asHexWkb = simple((shape) => fn.asHexWkb(shape));
export const asGeoJSON = simple((shape) => fn.asGeoJSON(shape));

export const POINTS_HINT = "Take centroid() or pointOnSurface() first.";

export const x = simple((shape, scope) => onlyFor(["Point"], shape, scope, fn.x(shape), POINTS_HINT));
export const y = simple((shape, scope) => onlyFor(["Point"], shape, scope, fn.y(shape), POINTS_HINT));

function geodesicDistance(a: Shape, b: Shape): Scalar {
  const arePoints = allOf(
    [a, b].filter((shape) => !onlyHas(shape, "Point")).map((shape) => fn.isPoint(shape)),
  );
  const refusal = new PintailError("UNSUPPORTED", "Distances in metres on longitude/latitude need points.", {
    hint: "transform() to a projected CRS first.",
  });
  return when(arePoints, fn.pointDistance(fn.x(a), fn.y(a), fn.x(b), fn.y(b)), fail(refusal));
}

/** Null when either is missing or empty; the engine would say 0. */
export function distanceBetween(a: Shape, b: Shape, geodesic: boolean): Scalar {
  const value = geodesic ? geodesicDistance(a, b) : fn.distance(a, b);
  return typed(choose([[fn.and(hasPoints(a), hasPoints(b)), value]]), { kind: "float" });
}

export function distance(other: unknown, options?: unknown): Operation {
  const bindOther = otherShape(other);
  const units = checkOptions(options, unitChecks);
  return async (shape, scope) =>
    once(await bindOther(shape, scope), (to) =>
      distanceBetween(shape, to, onEllipsoid(shape.type.crs, units)),
    );
}
