import { check, checkOptions } from "../check.ts";
import type { Crs } from "../crs/crs.ts";
import { crsLabel, requireCrs, sameCrs } from "../crs/crs.ts";
import { checkTolerance, lengthIn, onEllipsoid, type UnitOptions, unitChecks } from "../crs/units.ts";
import { PintailError } from "../errors.ts";
import { checkCrs } from "../plan/binder.ts";
import { fail, fn, isType, mapList, once, onlyHas, shapeIn, when } from "../plan/build.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { simple } from "./measures.ts";
import type { Operation } from "./operation.ts";
import { otherShape, reproject } from "./other.ts";

export const centroid = simple((shape) => fn.centroid(shape));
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
    return checkedTransform(shape, to, binder.verb);
  };
}

export function setCrs(crs: unknown): Operation {
  const target = crs === null ? null : checkCrs(crs);
  return async (shape, { binder }) =>
    shapeIn(target === null ? null : await binder.crs(target), shape, shape.type.shapes);
}

export interface MakeValidOptions {
  /** Keeps a part that has collapsed to a line or a point, rather than dropping it. */
  keepCollapsed?: boolean;
}

export function makeValid(options?: unknown): Operation {
  const { keepCollapsed = false } = checkOptions(options, { keepCollapsed: check.boolean });
  // The engine's own repair throws on some real boundaries and leaves stray lines in others,
  // so invalid rows go to GEOS's structure method, which sf uses too.
  return (shape) => when(fn.not(fn.isValid(shape)), fn.repair(shape, keepCollapsed), shape);
}

export interface SimplifyOptions extends UnitOptions {
  /** Keeps every shape valid and every ring in place. On by default. */
  preserveTopology?: boolean;
}

export function simplify(tolerance: unknown, options?: unknown): Operation {
  const length = checkTolerance(tolerance, "tolerance");
  const { preserveTopology = true, ...units } = checkOptions(options, {
    preserveTopology: check.boolean,
    ...unitChecks,
  });
  return (shape) => {
    const { crs } = shape.type;
    if (onlyHas(shape, "Point")) return shape;
    if (onEllipsoid(crs, units)) {
      throw new PintailError("UNSUPPORTED", "A tolerance in metres needs a projected CRS.", {
        hint: "transform() first.",
      });
    }
    return fn[preserveTopology ? "simplifyKeepingTopology" : "simplify"](shape, lengthIn(length, crs, units));
  };
}

/** An operation on the geometry and one other, row by row. */
export function pairwise(compute: (x: Shape, y: Shape) => Scalar): (other: unknown) => Operation {
  return (other) => {
    const bindOther = otherShape(other);
    return async (shape, scope) => once(await bindOther(shape, scope), (to) => compute(shape, to));
  };
}

export const intersection = pairwise((x, y) => fn.intersection(x, y));
export const difference = pairwise((x, y) => fn.difference(x, y));
