import { check, checkOptions } from "@pintail/base";
import { withEdges } from "../crs/crs.ts";
import {
  field,
  filterList,
  fn,
  hasPoints,
  isType,
  mapList,
  once,
  onlyHas,
  shapeIn,
  struct,
  typed,
  when,
} from "../plan/build.ts";
import { warningIf } from "../plan/forms.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import { checkCrs } from "../plan/plan.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { numberAmount, POSITIVE, withAmounts } from "./amount.ts";
import { overlayArea } from "./measures.ts";
import { emptyOf, type Operation, simple } from "./operation.ts";
import { combined, otherShape } from "./other.ts";

export interface CentroidOptions {
  /** Of a shape with several polygons, takes the centroid of the largest alone. */
  ofLargestPolygon?: boolean;
}

/** As in GEOS, polygons without area count as their outlines, and lines without length as points. */
export function centroidOf(value: Scalar): Scalar {
  if (isSpherical(value) || onlyHas(value, "Point", "MultiPoint")) return fn.centroid(value);
  const result = once(value, (shape) => {
    const parts = filterList(fn.parts(shape), hasPoints);
    const outlines = mapList(parts, (part) => when(isType(part, "Polygon"), fn.boundary(part), part));
    const ofCollapsed = once(combined(outlines), (all) => {
      const firsts = mapList(fn.parts(all), (part) => when(fn.isPoint(part), part, fn.startPoint(part)));
      return fn.centroid(when(fn.gt(fn.length(all), 0), fn.extract(all, 1), fn.collect(firsts)));
    });
    return once(fn.centroid(shape), (centre) =>
      when(fn.isEmpty(centre), when(fn.isEmpty(shape), centre, ofCollapsed), centre),
    );
  });
  return typed(result, fn.centroid(value).type);
}

const ACROSS_SEAM = {
  code: "CENTROID_ACROSS_180",
  message:
    "A shape has parts on both sides of 180°, so its centroid on the flat map may be far from them all. Call spherical() first, or use pointOnSurface().",
};

function warningOfSeam(shape: Shape, centre: Scalar): Scalar {
  if (!shape.type.crs?.isLonLat || isSpherical(shape) || onlyHas(shape, "Point", "LineString", "Polygon"))
    return centre;
  const isWide = fn.and(fn.lt(fn.xmin(shape), -170), fn.gt(fn.xmax(shape), 170));
  return warningIf(when(fn.gt(fn.numGeometries(shape), 1), isWide, false), ACROSS_SEAM, centre);
}

export function centroid(options?: unknown): Operation {
  const { ofLargestPolygon } = checkOptions(options, { ofLargestPolygon: check.boolean });
  return (shape) => {
    if (!ofLargestPolygon) return warningOfSeam(shape, centroidOf(shape));
    const bySize = fn.sortList(
      mapList(fn.parts(shape), (part) => struct({ rank: fn.neg(overlayArea(part)), part })),
    );
    const hasArea = isSpherical(shape) ? fn.eq(fn.dimension(shape), 2) : fn.gt(fn.area(shape), 0);
    return centroidOf(when(hasArea, field(fn.item(bySize, 0), "part"), shape));
  };
}

export const reverseVertices = simple((shape) => fn.reverse(shape));
export const normalize = simple((shape) => fn.normalize(shape));
export const flipCoordinates = simple((shape) => fn.flip(shape));
export const force2D = simple((shape) => fn.force2D(shape));

export function force3D(z: unknown = 0): Operation {
  return withAmounts([numberAmount(z, "z")], (shape, [height]) => fn.force3D(shape, height));
}

export function reducePrecision(gridSize: unknown): Operation {
  // GEOS would mend the rounded rings as they lie on the map.
  return withAmounts([numberAmount(gridSize, "gridSize", POSITIVE)], (shape, [size]) =>
    isSpherical(shape) ? fn.roundOrdinates(shape, size) : fn.reducePrecision(shape, size),
  );
}

const SINGLE_TYPES = ["Point", "LineString", "Polygon"] as const;

export function collectionExtract(given: unknown): Operation {
  const type = check.oneOf(...SINGLE_TYPES)(
    typeof given === "string" ? given.replace(/^Multi/, "") : given,
    "The type",
  );
  return (shape) =>
    shapeIn(shape.type.crs, fn.extract(shape, SINGLE_TYPES.indexOf(type)), [type, `Multi${type}`]);
}

export const pointOnSurface = simple((shape) => {
  // GEOS looks only at a collection's parts of the highest dimension, even if they are empty.
  const filled = fn.collect(filterList(fn.parts(shape), hasPoints));
  return fn.pointOnSurface(when(isType(shape, "GeometryCollection"), filled, shape));
});
export const convexHull = simple((shape) => fn.convexHull(shape));
export const envelope = simple((shape) => fn.envelope(shape));

export const boundary = simple((shape) =>
  // GEOS defines no boundary for a collection, and the engine would lose the row's geometry.
  when(
    isType(shape, "GeometryCollection"),
    fn.collect(mapList(fn.parts(shape), (part) => fn.boundary(part))),
    fn.boundary(shape),
  ),
);

export function setCrs(crs: unknown): Operation {
  const target = crs === null ? null : checkCrs(crs);
  return async (shape, { binder }) =>
    shapeIn(
      withEdges(target === null ? null : await binder.crs(target), isSpherical(shape)),
      shape,
      shape.type.shapes,
    );
}

export interface MakeValidOptions {
  /** Keeps a part that has collapsed to a line or a point, rather than dropping it. */
  keepCollapsed?: boolean;
}

export function makeValid(options?: unknown): Operation {
  const { keepCollapsed = false } = checkOptions(options, { keepCollapsed: check.boolean });
  // The engine's own repair throws on some real boundaries and leaves stray lines in others,
  // so invalid rows go to GEOS's structure method, which sf uses too.
  const repaired = (shape: Scalar): Scalar =>
    when(fn.not(fn.isValid(shape)), fn.repair(shape, keepCollapsed), shape);
  // Most islands of a broken country are sound, and need not cross to the kernel.
  const partByPart = (shape: Scalar): Scalar =>
    once(filterList(mapList(fn.parts(shape), repaired), hasPoints), (parts) =>
      once(combined(parts), (all) => when(fn.isValid(all), all, fn.unionOf(parts))),
    );
  return (shape) => {
    const whole = fn.repair(shape, keepCollapsed);
    const polygons = fn.extract(when(fn.gt(fn.numGeometries(shape), 1), partByPart(shape), whole), 2);
    const mended = keepCollapsed ? whole : when(isType(shape, "Polygon", "MultiPolygon"), polygons, whole);
    return when(fn.not(fn.isValid(shape)), mended, shape);
  };
}

/** An operation on the geometry and one other, row by row. */
function pairwise(compute: (x: Shape, y: Shape) => Scalar): (other: unknown) => Operation {
  return (other) => {
    const bindOther = otherShape(other);
    return async (shape, scope) => once(await bindOther(shape, scope), (to) => compute(shape, to));
  };
}

export const intersection = pairwise((x, y) => fn.intersection(x, y));
export const difference = pairwise((x, y) => fn.difference(x, y));

/** The engine cannot store a result whose parts differ in their ordinates, so Z stays only if both have it. */
export function merged(overlay: "union" | "symDifference", x: Scalar, y: Scalar): Scalar {
  const alike = (shape: Scalar): Scalar =>
    when(fn.and(fn.hasZ(x), fn.hasZ(y)), fn.force3D(shape, 0), fn.force2D(shape));
  return fn[overlay](alike(x), alike(y));
}

export const symDifference = pairwise((x, y) => merged("symDifference", x, y));
export const union = pairwise((x, y) => merged("union", x, y));

/** GEOS cannot relate an empty collection, and all empty geometries relate alike. */
const relatable = (shape: Shape): Scalar => when(fn.isEmpty(shape), emptyOf("Point", shape), shape);

export const relate = pairwise((x, y) => fn.relate(relatable(x), relatable(y)));
