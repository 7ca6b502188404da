import { check, checkOptions } from "../check.ts";
import type { Crs } from "../crs/crs.ts";
import { crsLabel, requireCrs, sameCrs, withEdges } from "../crs/crs.ts";
import { PintailError } from "../errors.ts";
import { checkCrs } from "../plan/binder.ts";
import {
  fail,
  field,
  filterList,
  fn,
  hasPoints,
  isType,
  mapList,
  once,
  shapeIn,
  struct,
  when,
} from "../plan/build.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { drawn } from "./edges.ts";
import { overlayArea } from "./measures.ts";
import { emptyOf, type Operation, simple } from "./operation.ts";
import { combined, otherShape, reproject } from "./other.ts";

export interface CentroidOptions {
  /** Of a shape with several polygons, takes the centroid of the largest alone. */
  ofLargestPolygon?: boolean;
}

export function centroid(options?: unknown): Operation {
  const { ofLargestPolygon } = checkOptions(options, { ofLargestPolygon: check.boolean });
  return (shape) => {
    if (!ofLargestPolygon) return fn.centroid(shape);
    const bySize = fn.sortList(
      mapList(fn.parts(shape), (part) => struct({ rank: fn.neg(overlayArea(part)), part })),
    );
    return fn.centroid(when(fn.gt(fn.area(shape), 0), field(fn.item(bySize, 0), "part"), shape));
  };
}

export const reverseVertices = simple((shape) => fn.reverse(shape));
export const normalize = simple((shape) => fn.normalize(shape));
export const flipCoordinates = simple((shape) => fn.flip(shape));
export const force2D = simple((shape) => fn.force2D(shape));

export function force3D(z: unknown = 0): Operation {
  const height = check.number(z, "z");
  return (shape) => fn.force3D(shape, height);
}

export function reducePrecision(gridSize: unknown): Operation {
  const size = check.positive(gridSize, "gridSize");
  return (shape) => fn.reducePrecision(shape, size);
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

export const pointOnSurface = simple((shape) => fn.pointOnSurface(shape));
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

/** Reprojects, and refuses a shape that has no place in the target, for which PROJ gives infinities. */
export function checkedTransform(shape: Shape, to: Crs, verb: string): Shape {
  const from = requireCrs(shape.type.crs, "it cannot be transformed");
  if (sameCrs(from, to)) return reproject(shape, to);
  const error = new PintailError(
    "INVALID_DATA",
    `A shape in ${crsLabel(from)} has no place in ${crsLabel(to)}. Its x and y reach`,
    {
      hint: "Check that its CRS is right and that x and y are not swapped, or crop() to the area that the target covers.",
      verb,
    },
  );
  const failure = fail(error, fn.joinText(" and ", fn.xmax(shape), fn.ymax(shape)));
  const result = once(reproject(shape, to), (moved) =>
    when(fn.not(fn.isFinite(fn.xmax(moved))), failure, moved),
  );
  return shapeIn(to, result, shape.type.shapes);
}

export function transform(crs: unknown): Operation {
  const target = checkCrs(crs);
  return async (shape, { binder }) => {
    const to = requireCrs(await binder.crs(target), "there is nothing to transform to");
    // Great circles are not straight in a projection, so they are drawn first.
    if (!to.isLonLat) return checkedTransform(drawn(shape, undefined, 10), to, binder.verb);
    return checkedTransform(shape, withEdges(to, isSpherical(shape)), binder.verb);
  };
}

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
