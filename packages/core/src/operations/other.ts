// The second geometry or table of a verb, in each of the forms that a user may give it.

import { type Crs, requireSameCrs, sameCrs, WGS84 } from "../crs/crs.ts";
import { invalidArgument, show } from "../errors.ts";
import type { Scope } from "../expr/scope.ts";
import { isExpression, toTerm } from "../expr/terms.ts";
import { boxGeometry, checkBbox, isGeoJSON, type ParsedGeometry, parseGeometry } from "../geometry/input.ts";
import type { GeoJSON, Geometry } from "../geometry/types.ts";
import type { Binder } from "../plan/binder.ts";
import { aggregate, flatMapList, fn, shapeIn } from "../plan/build.ts";
import { Frame } from "../plan/frame.ts";
import { type Plan, planOf } from "../plan/plan.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { lifted } from "./edges.ts";
import { requireShape } from "./operation.ts";

export interface GivenShape extends ParsedGeometry {
  /** GeoJSON is WGS 84, and is brought to the other side's CRS. WKT and boxes are taken to be in it already. */
  readonly isGeoJSON: boolean;
  /** Its edges are parallels and meridians, even beside great circles. */
  readonly isBox?: boolean;
}

/** A second table: a plan, or one geometry. */
export type Other = { readonly plan: Plan; readonly isGeoJSON: boolean } | GivenShape;

function geometryOf(json: GeoJSON): Geometry {
  if (json.type === "Feature") return json.geometry ?? { type: "GeometryCollection", geometries: [] };
  if (json.type !== "FeatureCollection") return json;
  return { type: "GeometryCollection", geometries: Array.from(json.features ?? [], geometryOf) };
}

export function checkShape(value: unknown): GivenShape {
  if (isGeoJSON(value)) return { ...parseGeometry(geometryOf(value)), isGeoJSON: true };
  if (Array.isArray(value))
    return { ...parseGeometry(boxGeometry(checkBbox(value, "The box"))), isGeoJSON: false, isBox: true };
  if (typeof value === "string" || value instanceof Uint8Array)
    return { ...parseGeometry(value), isGeoJSON: false };
  throw invalidArgument(
    `${show(value)} is not a table or a geometry.`,
    "Give a table, a GeoJSON object, a WKT string or [xmin, ymin, xmax, ymax].",
    value,
  );
}

export function checkOther(value: unknown): Other {
  const plan = planOf(value);
  return plan ? { plan, isGeoJSON: false } : checkShape(value);
}

export function constantShape({ wkb, type, isGeoJSON }: GivenShape, crs = isGeoJSON ? WGS84 : null): Shape {
  return shapeIn(crs, fn.fromWkb(wkb), [type]);
}

export function reproject(shape: Shape, to: Crs | null): Shape {
  const { crs, shapes } = shape.type;
  if (!crs || !to || sameCrs(crs, to)) return shapeIn(to, shape, shapes);
  return shapeIn(
    to,
    fn.transform(shape, crs.definition, to.definition, crs.projString, to.projString),
    shapes,
  );
}

/** The geometry in `crs`. */
export async function bindShape(given: GivenShape, crs: Crs | null, binder: Binder): Promise<Shape> {
  if (given.isGeoJSON) return reproject(constantShape(given), crs);
  if (given.srid) requireSameCrs(crs, await binder.crs(`EPSG:${given.srid}`));
  return given.isBox && crs?.isSpherical ? lifted(constantShape(given, crs)) : constantShape(given, crs);
}

/** The second table, with ids of its own. GeoJSON is brought to `crs`; a table is left in its own. */
async function bindOtherTable(other: Other, crs: Crs | null, binder: Binder): Promise<Frame> {
  const frame = "plan" in other ? await binder.bindOther(other.plan) : new Frame();
  if (!("plan" in other)) frame.setShape(await bindShape(other, crs, binder));
  else if (other.isGeoJSON) frame.setShape(reproject(frame.shape, crs));
  return frame;
}

/** The second table of a verb that does not compare geometry, where `x` may have none. */
export function bindBeside(other: Other, x: Frame, binder: Binder): Promise<Frame> {
  const ownCrs = other.isGeoJSON ? WGS84 : null;
  return bindOtherTable(other, x.geometry === null ? ownCrs : x.shape.type.crs, binder);
}

/** The second table of a spatial verb, checked to be in the first one's CRS. */
export async function bindMeeting(other: Other, x: Shape, binder: Binder): Promise<Frame> {
  const frame = await bindOtherTable(other, x.type.crs, binder);
  requireSameCrs(x.type.crs, frame.shape.type.crs);
  return frame;
}

/** The parts of all the listed geometries, as one multi-geometry or collection. */
export function combined(shapes: Scalar): Scalar {
  return fn.collect(flatMapList(shapes, (shape) => fn.parts(shape)));
}

/** The geometry that an operation measures against: an expression, one geometry, or all of a table's. */
export function otherShape(value: unknown): (x: Shape, scope: Scope) => Promise<Shape> {
  if (isExpression(value)) {
    const term = toTerm(value);
    return async (x, scope) => {
      const y = requireShape(await term(scope));
      requireSameCrs(x.type.crs, y.type.crs);
      return y;
    };
  }
  const other = checkOther(value);
  return async (x, scope) => {
    if (!("plan" in other)) return bindShape(other, x.type.crs, scope.binder);
    const y = await bindMeeting(other, x, scope.binder);
    const { all } = y.group([], { all: aggregate("list", [y.shape], y.order) });
    const whole = y.compute("whole", combined(all));
    scope.table.join("inner", y.node);
    return scope.constant(whole) as Shape;
  };
}
