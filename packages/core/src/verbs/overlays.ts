import { check, checkOptions } from "@pintail/base";
import { unionOfList } from "../operations/dateline.ts";
import { drawn, keepingM, onMap } from "../operations/edges.ts";
import { emptyOf } from "../operations/operation.ts";
import { bindMeeting, bindShape, type Other, otherShape } from "../operations/other.ts";
import { INTERSECTS, joinOnShapes, summariseMatches } from "../operations/spatial-join.ts";
import { aggregate, choose, filterList, fn, hasPoints, isType, once, shapeIn, when } from "../plan/build.ts";
import { either } from "../plan/forms.ts";
import type { Frame } from "../plan/frame.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import type { Binder, Step } from "../plan/session.ts";
import { RowScope } from "../terms/scope.ts";
import { addColumns, checkSuffix } from "./joins.ts";

/**
 * Sets the geometry, and drops the rows where it is empty. Those where it is null stay.
 * With a `verb`, the value is made from the table's own geometry, and keeps its M values.
 */
export function setShapeUnlessEmpty(table: Frame, value: Scalar, verb?: string): void {
  const kept = verb ? keepingM(value, table.shape, verb) : value;
  table.setShape(table.unwrap(filterList(fn.list(kept), (shape) => fn.coalesce(hasPoints(shape), true))));
}

const trimChecks = { keepType: check.boolean };

/** The parts of the result that have the dimension of the shape that it was cut from. */
function ofOwnDimension(result: Scalar, shape: Shape): Scalar {
  const kept = once(result, (all) => {
    const parts = choose(
      [0, 1, 2].map((dimension) => [fn.eq(fn.dimension(shape), dimension), fn.extract(all, dimension)]),
    );
    const simplest = once(parts, (some) =>
      when(fn.eq(fn.numGeometries(some), 1), fn.item(fn.parts(some), 0), some),
    );
    return choose(
      [
        [isType(all, "GeometryCollection"), simplest],
        [fn.ne(fn.dimension(all), fn.dimension(shape)), emptyOf("Point", shape)],
      ],
      all,
    );
  });
  return shapeIn(shape.type.crs, kept);
}

export const trimmed = (result: Scalar, x: Frame, keepType: boolean | undefined): Scalar =>
  keepType ? ofOwnDimension(result, x.shape) : result;

/** A point that meets a shape is its own intersection with it, which saves loading the shape into GEOS. */
export function sharedPart(x: Shape, y: Scalar): Scalar {
  return when(fn.isPoint(x), x, fn.intersection(x, y));
}

interface Overlaid {
  readonly shape: Shape;
  readonly isPoint: Scalar;
  readonly isFlatArea: Scalar;
}

/** Whether an overlay would leave the shape as it is: in one piece, and with no crossings of its own to cut at. */
const isPlain = (shape: Shape): Scalar =>
  choose(
    [
      [fn.hasM(shape), false],
      [isType(shape, "Polygon"), fn.isValid(shape)],
      [isType(shape, "LineString"), fn.and(fn.isSimple(shape), fn.gt(fn.length(shape), 0))],
    ],
    false,
  );

/**
 * Joins the shapes that meet, and gives what each pair shares. A shape that is well inside a polygon is that itself,
 * which the optimiser often knows without asking GEOS.
 */
export function joinOnShared(x: Frame, y: Frame): Scalar {
  // These are asked once for each row, since asking a detailed polygon costs as much as reading it.
  const [ours, theirs] = [x, y].map((table) => ({
    shape: table.shape,
    isPoint: table.compute("point", fn.isPoint(table.shape)),
    // GEOS would give the result the polygon's heights.
    isFlatArea: table.compute(
      "flat",
      fn.and(isType(table.shape, "Polygon", "MultiPolygon"), fn.not(fn.hasZ(table.shape))),
    ),
  })) as [Overlaid, Overlaid];
  joinOnShapes("inner", x, y, INTERSECTS);
  const keeps = (inner: Overlaid, outer: Overlaid): [Scalar, Scalar] => [
    when(
      outer.isFlatArea,
      when(fn.attempt(fn.withinProperly(inner.shape, outer.shape)), isPlain(inner.shape)),
    ),
    inner.shape,
  ];
  const points = [theirs, ours].map(({ isPoint, shape }): [Scalar, Scalar] => [isPoint, shape]);
  const overlay = fn.intersection(ours.shape, theirs.shape);
  const plain = choose(points, overlay);
  if (isSpherical(ours.shape) || isSpherical(theirs.shape)) return plain;
  return either(choose([...points, keeps(ours, theirs), keeps(theirs, ours)], overlay), plain);
}

export function intersection(other: Other, options?: unknown): Step {
  const { suffix, keepType } = checkOptions(options, { suffix: checkSuffix, ...trimChecks });
  return async (x, binder) => {
    const y = await bindMeeting(other, x.shape, binder);
    setShapeUnlessEmpty(x, trimmed(joinOnShared(x, y), x, keepType), binder.verb);
    addColumns(x, y.attributes, suffix);
  };
}

interface Mask {
  /** False or null where nothing meets the row. */
  readonly isMet: Scalar;
  /** The row lies wholly in one shape. */
  readonly isCovered: Scalar;
  /** The union of the shapes that meet the row, unless it is covered. */
  readonly shape: Scalar;
}

const isCoveredBy = (x: Shape, y: Shape): Scalar => when(fn.isPoint(x), true, fn.coveredBy(x, y));

function constantMask(x: Shape, shape: Shape): Mask {
  return { isMet: fn.intersects(x, shape), isCovered: isCoveredBy(x, shape), shape };
}

/** Each row meets only the shapes that touch it and pass `test`, never the union of all of `y`, which may be huge. */
export function maskFrom(x: Frame, y: Frame, test?: Scalar): Mask {
  const { isCovered, cutters } = summariseMatches(x, y, INTERSECTS, (pairs) => {
    if (test) pairs.where(test);
    const isInside = pairs.compute("inside", isCoveredBy(x.shape, y.shape));
    const cutter = pairs.compute("cutter", when(fn.not(isInside), fn.force2D(y.shape)));
    return { isCovered: aggregate("max", [isInside]), cutters: aggregate("list", [cutter], y.order) };
  });
  // Not a test of the row id: the spatial extension fails on an expression filter that is pushed onto `rowid`.
  return { isMet: fn.isNotNull(isCovered), isCovered, shape: unionOfList(cutters) };
}

async function maskOf(x: Frame, other: Other, binder: Binder): Promise<Mask> {
  if ("plan" in other) return maskFrom(x, await bindMeeting(other, x.shape, binder));
  return constantMask(x.shape, await bindShape(other, x.shape.type.crs, binder));
}

export function keepOutside(
  x: Frame,
  { isMet, isCovered, shape }: Mask,
  verb: string,
  keepType?: boolean,
): void {
  setShapeUnlessEmpty(
    x,
    trimmed(
      when(isMet, when(isCovered, emptyOf("Point", x.shape), fn.difference(x.shape, shape)), x.shape),
      x,
      keepType,
    ),
    verb,
  );
}

function keepInside(x: Frame, { isMet, isCovered, shape }: Mask, verb: string, keepType?: boolean): void {
  x.where(isMet);
  setShapeUnlessEmpty(
    x,
    trimmed(when(isCovered, x.shape, fn.intersection(x.shape, shape)), x, keepType),
    verb,
  );
}

export function clip(other: Other, options?: unknown): Step {
  const { keepType } = checkOptions(options, trimChecks);
  return async (x, binder) => keepInside(x, await maskOf(x, other, binder), binder.verb, keepType);
}

export function erase(other: Other, options?: unknown): Step {
  const { keepType } = checkOptions(options, trimChecks);
  return async (x, binder) => keepOutside(x, await maskOf(x, other, binder), binder.verb, keepType);
}

export function crop(box: unknown, options?: unknown): Step {
  const { keepType } = checkOptions(options, trimChecks);
  const bindBox = otherShape(box);
  return onMap(async (x, binder) => {
    const given = drawn(await bindBox(x.shape, new RowScope(x, binder)));
    keepInside(
      x,
      constantMask(x.shape, (Array.isArray(box) ? given : fn.envelope(given)) as Shape),
      binder.verb,
      keepType,
    );
  });
}
