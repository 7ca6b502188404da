// Shapes that are built from a geometry's points or lines.
import { check, checkOptions } from "@pintail/base";
import { withEdges } from "../crs/crs.ts";
import { onEllipsoid, unitChecks } from "../crs/units.ts";
import { filterList, fn, hasPoints, mapList, once, shapeIn, when } from "../plan/build.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import type { Scalar, Shape, ShapeRef } from "../plan/scalar.ts";
import type { Scope } from "../terms/scope.ts";
import { FRACTION, numberAmount, withAmounts } from "./amount.ts";
import { distanceBetween } from "./distance-between.ts";
import { drawn, lifted } from "./edges.ts";
import { emptyOf, type Operation, onlyFor, simple } from "./operation.ts";
import { otherShape } from "./other.ts";
import { stretched, widestParallel } from "./simplify.ts";

export const minimumRotatedRectangle = simple((shape) => fn.minimumRotatedRectangle(shape));
export const polygonize = simple((shape) => when(fn.isNotNull(shape), fn.polygonize(shape)));
export const buildArea = simple((shape) => fn.buildArea(shape));

export function triangulate(options?: unknown): Operation {
  const { constrained } = checkOptions(options, { constrained: check.boolean });
  return (shape, scope) => {
    if (!constrained) return fn.triangulate(shape);
    const hint = "Leave constrained out, to join the vertices of any shape.";
    const triangles = isSpherical(shape)
      ? fn.sphereConstruct(shape, "constrainedTriangles", 0, false)
      : fn.constrainedTriangles(shape, fn.listener());
    return when(
      fn.isEmpty(shape),
      emptyOf("GeometryCollection", shape),
      onlyFor(["Polygon", "MultiPolygon"], shape, scope, triangles, hint),
    );
  };
}

export function concaveHull(given: unknown, options?: unknown): Operation {
  const { allowHoles = false } = checkOptions(options, { allowHoles: check.boolean });
  return withAmounts([numberAmount(given, "The ratio", FRACTION)], (shape, [ratio]) =>
    isSpherical(shape)
      ? fn.sphereConstruct(shape, "concaveHull", ratio, allowHoles)
      : fn.concaveHull(shape, ratio, allowHoles),
  );
}

const diagonal = (shape: Scalar): Scalar =>
  fn.add(fn.sub(fn.xmax(shape), fn.xmin(shape)), fn.sub(fn.ymax(shape), fn.ymin(shape)));

/** The centre is found to within this share of the shape's size. */
const CENTRE_PRECISION = 1e-5;

export function inscribedCircle(options?: unknown): Operation {
  const units = checkOptions(options, unitChecks);
  return async (shape, scope) => {
    const { crs } = shape.type;
    const geodesic = onEllipsoid(crs, units);
    const centreOf = (flat: Scalar): Scalar =>
      fn.inscribedCentre(flat, fn.mul(diagonal(flat), CENTRE_PRECISION));
    const middle = fn.div(fn.add(fn.ymin(shape), fn.ymax(shape)), 2);
    const onEarth = once(widestParallel(middle, middle), (factor) =>
      stretched(once(stretched(shape, factor), centreOf), fn.div(1, factor)),
    );
    const found = isSpherical(shape)
      ? fn.sphereConstruct(shape, "inscribedCentre", CENTRE_PRECISION, false)
      : geodesic
        ? onEarth
        : centreOf(shape);
    const circle = once(shapeIn(crs, found, ["Point"]), (centre) =>
      once(shapeIn(crs, fn.boundary(shape)), (edge) => {
        const radius = distanceBetween(centre, edge, geodesic);
        return geodesic
          ? fn.geodesicCircle(fn.x(centre), fn.y(centre), radius, 30)
          : fn.buffer(centre, radius, 30, "round", "round", 1);
      }),
    );
    const [area, shown] = isSpherical(shape)
      ? [fn.drawnArea(shape), lifted(shapeIn(crs, circle))]
      : [fn.area(shape), circle];
    const hasArea = when(fn.eq(area, 0), emptyOf("Polygon", shape), shown);
    const value = onlyFor(
      ["Polygon", "MultiPolygon"],
      shape,
      scope,
      hasArea,
      "Make polygons first, with buffer() or convexHull().",
    );
    return when(fn.isEmpty(shape), emptyOf("Polygon", shape), value);
  };
}

/** The `envelope` option: a box or any geometry, or by default the points' box grown by its longer side, as in GEOS. */
export function voronoiLimit(options: unknown): (points: Shape, scope: Scope) => Promise<Scalar> {
  const { envelope } = checkOptions(options, { envelope: otherShape });
  return async (points, scope) => {
    if (envelope) return drawn(await envelope(shapeIn(withEdges(points.type.crs, false), points), scope));
    const [xmin, ymin, xmax, ymax] = [fn.xmin(points), fn.ymin(points), fn.xmax(points), fn.ymax(points)];
    const margin = fn.coalesce(fn.nullIf(fn.greatest(fn.sub(xmax, xmin), fn.sub(ymax, ymin)), 0), 1);
    const box = fn.makeEnvelope(
      fn.sub(xmin, margin),
      fn.sub(ymin, margin),
      fn.add(xmax, margin),
      fn.add(ymax, margin),
    );
    const isOnEarth = onEllipsoid(points.type.crs) && fn.and(fn.gte(xmin, -180), fn.lte(xmax, 180));
    return isOnEarth ? when(isOnEarth, fn.intersection(box, fn.makeEnvelope(-180, -90, 180, 90)), box) : box;
  };
}

/** Cells that reach at least to the limit. The engine takes no envelope, so four far points push its own outwards. */
export function voronoiCells(points: Scalar, limit: Scalar): Scalar {
  if (isSpherical(points)) return fn.members(fn.sphereVoronoi(points));
  return once(fn.envelope(fn.collect(fn.list(points, limit))), (box) => {
    const far = fn.mul(fn.add(diagonal(box), 1e-9), 4);
    const frame = fn.makeEnvelope(
      fn.sub(fn.xmin(box), far),
      fn.sub(fn.ymin(box), far),
      fn.add(fn.xmax(box), far),
      fn.add(fn.ymax(box), far),
    );
    return fn.parts(fn.voronoi(fn.collect(fn.list(fn.force2D(points), fn.vertices(frame)))));
  });
}

/** The limit lies on the map, so a cell on the sphere is drawn there if it has to be cut. */
export function cellWithin(cell: Shape, limit: Scalar): Scalar {
  return once(drawn(cell), (flat) => {
    const part = shapeIn(flat.type.crs, fn.extract(fn.intersection(flat, shapeIn(null, limit)), 2));
    return when(fn.coveredBy(flat, shapeIn(null, limit)), cell, isSpherical(cell) ? lifted(part) : part);
  });
}

export function voronoi(options?: unknown): Operation {
  const bindLimit = voronoiLimit(options);
  return async (shape, scope) => {
    const cells = once(await bindLimit(shape, scope), (limit) =>
      filterList(
        mapList(voronoiCells(fn.vertices(shape), limit), (cell) => cellWithin(cell as ShapeRef, limit)),
        hasPoints,
      ),
    );
    return when(
      fn.isEmpty(shape),
      emptyOf("GeometryCollection", shape),
      when(fn.isNotNull(shape), fn.collection(cells)),
    );
  };
}
