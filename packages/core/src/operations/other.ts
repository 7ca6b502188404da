// The second geometry or table of a verb, in each of the forms that a user may give it.

import { backwardsBox, curveWarnings, wrapLongitude } from "@pintail/geometry";
import { type Crs, requireSameCrs, sameCrs, WGS84 } from "../crs/crs.ts";
import { PlanBinder } from "../plan/binder.ts";
import { aggregate, flatMapList, fn, onlyHas, shapeIn, when } from "../plan/build.ts";
import { Frame } from "../plan/frame.ts";
import { planOf } from "../plan/plan.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import type { Binder, Plan } from "../plan/session.ts";
import { checkShape, constantShape, type GivenShape } from "../terms/given-shape.ts";
import type { Scope } from "../terms/scope.ts";
import { isExpression, toTerm } from "../terms/terms.ts";
import { lifted } from "./edges.ts";
import { requireShape } from "./operation.ts";
import { checkedTransform, reproject } from "./transform.ts";

/** A second table: a plan, or one geometry. */
export type Other = { readonly plan: Plan; readonly isGeoJSON: boolean } | GivenShape;

export function checkOther(value: unknown): Other {
  const plan = planOf(value);
  return plan ? { plan, isGeoJSON: false } : checkShape(value);
}

/** GeoJSON's edges are straight in longitude and latitude, so they get a vertex every so many degrees. */
const STEP_DEGREES = 0.01;
/** Those of them that then lie within this many metres of a straight line are dropped again. */
const STRAIGHT_METRES = 0.05;

/** Brings GeoJSON to a CRS with its edges kept. It runs in the embedded engine at once, whichever engine is to use it. */
function inCrs(frame: Frame, crs: Crs, binder: Binder): void {
  const { shape } = frame;
  const dense = frame.compute(
    "dense",
    shapeIn(shape.type.crs, fn.segmentize(fn.force2D(shape), STEP_DEGREES, false)),
  );
  const isLonger = fn.gt(fn.numPoints(dense), fn.numPoints(shape));
  const given = frame.compute(
    "given",
    shapeIn(shape.type.crs, when(isLonger, dense, shape), shape.type.shapes),
  );
  const moved = frame.compute(
    "moved",
    checkedTransform(given, crs, binder.verb, { isWindow: !onlyHas(shape, "Point") }),
  );
  const tolerance = STRAIGHT_METRES / crs.unitSize / (crs.isLonLat ? crs.datum.radius : 1);
  frame.setShape(
    shapeIn(crs, when(isLonger, fn.simplifyKeepingTopology(moved, tolerance), moved), moved.type.shapes),
  );
}

const keepsEdges = ({ type }: Shape, crs: Crs | null): boolean =>
  !crs || !type.crs || crs.isSpherical === true || sameCrs(type.crs, crs);

async function embedded<T>(binder: Binder, work: (local: Binder) => Promise<T>): Promise<T> {
  const local = new PlanBinder(binder.session, binder.options, binder.session.localBackend);
  try {
    return await work(local);
  } finally {
    binder.warnings.add(...local.warnings.all);
    local.finish();
  }
}

/** Beyond ±180°, a long edge is taken to go the short way round. A box's go from west to east, so it is put on the map. */
function goingEast(given: GivenShape): GivenShape {
  if (!given.box) return given;
  const [west, south, east, north] = given.box;
  if (east - west < 180 || (west >= -180 && east <= 180)) return given;
  return checkShape(
    east - west >= 360 ? [-180, south, 180, north] : [wrapLongitude(west), south, wrapLongitude(east), north],
  );
}

/** The geometry in `crs`. */
export async function bindShape(given: GivenShape, crs: Crs | null, binder: Binder): Promise<Shape> {
  if (given.isGeoJSON) {
    const frame = new Frame();
    frame.setShape(constantShape(given));
    if (keepsEdges(frame.shape, crs)) return reproject(constantShape(given), crs);
    inCrs(frame, crs as Crs, binder);
    const fields = [{ name: "wkb", ref: frame.compute("wkb", fn.asWkb(frame.shape)) }];
    const [row] = await embedded(binder, (local) => local.rows(frame.node, fields));
    return shapeIn(crs, fn.fromWkb(row?.wkb as Uint8Array), frame.shape.type.shapes);
  }
  binder.warnings.add(...curveWarnings(given.found ?? 0));
  if (given.srid) requireSameCrs(crs, await binder.crs(`EPSG:${given.srid}`));
  if (given.box && given.box[0] > given.box[2] && !crs?.isLonLat) throw backwardsBox(given.box, "The box");
  const shape = constantShape(crs?.isLonLat ? goingEast(given) : given, crs);
  return given.box && crs?.isSpherical ? lifted(shape) : shape;
}

/** The second table, with ids of its own. GeoJSON is brought to `crs`; a table is left in its own. */
async function bindOtherTable(other: Other, crs: Crs | null, binder: Binder): Promise<Frame> {
  const frame = "plan" in other ? await binder.bindOther(other.plan) : new Frame();
  if (!("plan" in other)) frame.setShape(await bindShape(other, crs, binder));
  else if (other.isGeoJSON && keepsEdges(frame.shape, crs)) frame.setShape(reproject(frame.shape, crs));
  else if (other.isGeoJSON) {
    const stored = await embedded(binder, async (local) => {
      const table = await local.bind(other.plan);
      inCrs(table, crs as Crs, binder);
      return local.backend.materialise(table, local);
    });
    return binder.backend.adopt(Frame.of(stored), binder);
  }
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
