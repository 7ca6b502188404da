// Between straight edges and great circles.

import { checkOptions, invalidArgument, PintailError, show } from "@pintail/base";
import { type Crs, crsLabel, requireCrs, withEdges } from "../crs/crs.ts";
import { checkLength, onEllipsoid } from "../crs/units.ts";
import { fn, once, onlyHas, shapeIn, standIn, typed, when } from "../plan/build.ts";
import { either } from "../plan/forms.ts";
import type { Frame } from "../plan/frame.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import { isShape, type Scalar, type Shape, type ShapeRef } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import type { Scope } from "../terms/scope.ts";
import type { Operation } from "./operation.ts";
import { type OperationName, type Traits, traitsOf } from "./traits.ts";

/** How closely great circles are drawn for the work that is done on the map. */
const WORKING_METRES = 0.1;
const USUAL_METRES = 10;

function checkMetres(value: unknown, name: string): number {
  const { amount } = checkLength(value, name);
  if (amount >= 0.001) return amount;
  throw invalidArgument(`${name} cannot be ${show(value)}.`, "Give a distance of 1 mm or more.", value);
}

function redrawn(shape: Shape, how: "drawArcs" | "liftLines", metres: number): Shape {
  const crs = withEdges(shape.type.crs, how === "liftLines");
  if (onlyHas(shape, "Point", "MultiPoint")) return shapeIn(crs, shape, shape.type.shapes);
  return shapeIn(
    crs,
    once(shape, (one) => when(fn.isPoint(one), one, fn[how](one, metres))),
  );
}

/** The shape with straight edges that follow its great circles. `isOnSphere` reads a planar one that way too. */
export function drawn(shape: Shape, isOnSphere = isSpherical(shape), metres = WORKING_METRES): Shape {
  return isOnSphere ? redrawn(shape, "drawArcs", metres) : shape;
}

/** The two sides of a join by distance. If either is on the sphere, both are read that way, and drawn once. */
export function bothDrawn(x: Frame, shape: ShapeRef, y: Frame): [ShapeRef, ShapeRef] {
  const isOnSphere = isSpherical(shape) || isSpherical(y.shape);
  return [x.compute("shape", drawn(shape, isOnSphere)), y.compute("shape", drawn(y.shape, isOnSphere))];
}

/** A result that was worked out on the map, back on the sphere. */
export const lifted = (shape: Shape, metres = USUAL_METRES): Shape => redrawn(shape, "liftLines", metres);

/** The verb with its work done on the map, if its table is on the sphere. */
export function onMap(step: Step): Step {
  return async (given, binder) => {
    if (given.geometry === null || !isSpherical(given.shape)) return step(given, binder);
    given.setShape(drawn(given.shape));
    const table = (await step(given, binder)) ?? given;
    table.setShape(lifted(table.shape));
    return table;
  };
}

/** The result with the M values of the shape that it was made from, or else a warning. */
export function keepingM<T extends Scalar>(result: T, source: Scalar, verb: string): T {
  if (!isShape(result)) return result;
  const kept = once(result, (made) =>
    either(typed(when(fn.hasM(source), fn.carryM(made, source, verb, fn.listener()), made), made.type), made),
  );
  return typed(kept, result.type) as T;
}

/** Does the operation on the map, with the great circles drawn, and brings its result back. */
export async function byWayOfMap(
  operation: Operation,
  shape: Shape,
  scope: Scope,
  flat = drawn(shape),
  metres = USUAL_METRES,
): Promise<Scalar> {
  const [stand, tie] = standIn(
    scope === scope.rows && operation.readsAllRows ? scope.table.compute("shape", flat) : flat,
  );
  const result = tie(await operation(stand, scope));
  return isShape(result) && scope.binder.verb !== "wrapDateline" ? lifted(result, metres) : result;
}

async function onOwnEdges(
  operation: Operation,
  { edges }: Traits,
  shape: Shape,
  scope: Scope,
): Promise<Scalar> {
  if (!isSpherical(shape) || edges === "own") return operation(shape, scope);
  if (edges === "map") return byWayOfMap(operation, shape, scope);
  if (edges === "ends") return byWayOfMap(operation, shape, scope, drawn(shape), 0);
  const unrolled = shapeIn(
    withEdges(shape.type.crs, false),
    fn.unrollArcs(shape, WORKING_METRES),
    shape.type.shapes,
  );
  const result = await byWayOfMap(operation, shape, scope, unrolled);
  return isShape(result) ? typed(fn.liftLines(result, 0), result.type) : result;
}

/** Applies an operation as its traits ask. */
export async function applied(
  name: OperationName,
  operation: Operation,
  shape: Shape,
  scope: Scope,
): Promise<Scalar> {
  const traits = traitsOf(name);
  const result = await onOwnEdges(operation, traits, shape, scope);
  return traits.losesM ? keepingM(result, shape, name) : result;
}

function requireLonLat(given: Crs | null): Crs {
  const crs = requireCrs(given, "its edges cannot be great circles");
  if (onEllipsoid(crs)) return crs;
  throw new PintailError(
    "CRS_MISMATCH",
    `It needs longitude/latitude, but the geometry has ${crsLabel(crs)}.`,
    { hint: "Call transform(4326) first." },
  );
}

export function spherical(options?: unknown): Operation {
  const { tessellate } = checkOptions(options, {
    tessellate: (value, name) =>
      typeof value === "boolean" ? Number(value) * USUAL_METRES : checkMetres(value, name),
  });
  return (shape) => {
    const crs = withEdges(requireLonLat(shape.type.crs), true);
    return tessellate && !isSpherical(shape)
      ? lifted(shape, tessellate)
      : shapeIn(crs, shape, shape.type.shapes);
  };
}

export function planar(options?: unknown): Operation {
  const { tolerance = USUAL_METRES } = checkOptions(options, { tolerance: checkMetres });
  return (shape) => (isSpherical(shape) ? redrawn(shape, "drawArcs", tolerance) : shape);
}
