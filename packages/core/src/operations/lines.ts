import { check, checkOptions, invalidArgument, PintailError } from "@pintail/base";
import { onEllipsoid, unitChecks } from "../crs/units.ts";
import {
  cast,
  choose,
  fail,
  filterList,
  fn,
  hasPoints,
  type Input,
  isType,
  mapList,
  once,
  shapeIn,
  typed,
  when,
} from "../plan/build.ts";
import { either } from "../plan/forms.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import type { Scope } from "../terms/scope.ts";
import {
  type Amount,
  ByRow,
  FRACTION,
  lengthAmount,
  NOT_NEGATIVE,
  numberAmount,
  POSITIVE,
  wholeFrom,
  withAmounts,
} from "./amount.ts";
import { length, measuring } from "./measures.ts";
import { emptyOf, type Operation, onlyFor, simple } from "./operation.ts";
import { POINTS_HINT } from "./properties.ts";

const LINES = ["LineString", "MultiLineString"] as const;
const LINES_HINT = 'Take boundary() of a polygon, or collectionExtract("LineString") of a collection.';

/** Many files store every line as a MultiLineString, so one with a single part counts as a line. */
function onLine(shape: Shape, scope: Scope, empty: Scalar | null, work: (line: Scalar) => Scalar): Scalar {
  const error = new PintailError(
    "TYPE_MISMATCH",
    "It needs one line, but a row holds a MultiLineString of several.",
    {
      hint: "Join the parts with lineMerge(), or give each a row with explode().",
      verb: scope.binder.verb,
    },
  );
  const value = when(fn.gt(fn.numGeometries(shape), 1), fail(error), once(fn.item(fn.parts(shape), 0), work));
  return when(fn.isEmpty(shape), empty, onlyFor(LINES, shape, scope, value, LINES_HINT));
}

const endOf = (which: "startPoint" | "endPoint"): ((options?: unknown) => Operation) =>
  simple((shape, scope) => {
    const lines = filterList(fn.parts(shape), hasPoints);
    const point = once(lines, (all) =>
      fn[which](fn.item(all, which === "startPoint" ? 0 : fn.sub(fn.size(all), 1))),
    );
    return when(fn.isEmpty(shape), emptyOf("Point", shape), onlyFor(LINES, shape, scope, point, LINES_HINT));
  });

export const startPoint = endOf("startPoint");
export const endPoint = endOf("endPoint");

export const lineMerge = simple((shape, scope) =>
  when(fn.isEmpty(shape), shape, onlyFor(LINES, shape, scope, fn.lineMerge(shape), LINES_HINT)),
);
export const node = simple((shape, scope) =>
  when(fn.isEmpty(shape), shape, onlyFor(LINES, shape, scope, fn.node(shape), LINES_HINT)),
);

export function lineInterpolate(given: unknown, options?: unknown): Operation {
  const units = checkOptions(options, unitChecks);
  return withAmounts([numberAmount(given, "The fraction", FRACTION)], (shape, [fraction], scope) => {
    const geodesic = onEllipsoid(shape.type.crs, units);
    const point = onLine(shape, scope, emptyOf("Point", shape), (line) =>
      geodesic
        ? fn.item(fn.parts(fn.pointsAlong(line, fn.list(fraction), true)), 0)
        : fn.lineInterpolate(line, fraction),
    );
    return shapeIn(shape.type.crs, point, ["Point"]);
  });
}

export function lineSubstring(start: unknown, end: unknown, options?: unknown): Operation {
  const ends = [numberAmount(start, "from", FRACTION), numberAmount(end, "to", FRACTION)] as const;
  const hint = "Swap them, and call reverseVertices() after.";
  if (typeof start === "number" && typeof end === "number" && start > end)
    throw invalidArgument(`from is ${start}, which is after ${end}.`, hint, start);
  const units = checkOptions(options, unitChecks);
  return withAmounts(ends, (shape, [from, to], scope) => {
    const stretch = onLine(shape, scope, emptyOf("LineString", shape), (line) =>
      fn[onEllipsoid(shape.type.crs, units) ? "geodesicSubstring" : "lineSubstring"](line, from, to),
    );
    const error = new PintailError("INVALID_DATA", "In a row, to is before from, which is", {
      hint,
      verb: scope.binder.verb,
    });
    return start instanceof ByRow || end instanceof ByRow
      ? when(fn.gt(from, to), fail(error, from), stretch)
      : stretch;
  });
}

export const lineLocatePoint = measuring((shape, point, geodesic, scope) =>
  onLine(shape, scope, null, (line) =>
    when(
      hasPoints(point),
      onlyFor(
        ["Point"],
        point,
        scope,
        fn[geodesic ? "geodesicLocate" : "lineLocate"](line, point),
        POINTS_HINT,
      ),
    ),
  ),
);

export interface LineSampleOptions<Value = number> {
  /** So many points on each line, each in the middle of an equal stretch. */
  n?: Value;
  /** So many points per unit of length, which is a metre on longitude/latitude. */
  density?: Value;
  /** Points at these shares of the length. */
  fractions?: readonly Value[];
}

const MAX_LINE_SAMPLES = 10_000_000;

export function lineSample(options: unknown): Operation {
  const { n, density, fractions, ...units } = checkOptions(options, {
    n: (value, name) => numberAmount(value, name, wholeFrom(0, MAX_LINE_SAMPLES)),
    density: (value, name) => numberAmount(value, name, POSITIVE),
    fractions: check.listOf((value, name) => numberAmount(value, name, FRACTION)),
    ...unitChecks,
  });
  if ([n, density, fractions].filter((option) => option !== undefined).length !== 1) {
    throw invalidArgument(
      "It needs exactly one of n, density and fractions.",
      "Write lineSample({ n: 10 }), say.",
    );
  }
  return withAmounts(fractions ?? [(n ?? density) as Amount], async (shape, values, scope) => {
    const [given = 0] = values;
    const error = new PintailError(
      "LIMIT_EXCEEDED",
      `A line would get over ${MAX_LINE_SAMPLES.toLocaleString("en")} points.`,
      {
        hint: "Give a lower density. On longitude/latitude it is in points per metre.",
        verb: scope.binder.verb,
      },
    );
    const wanted = fn.round(n ? given : fn.mul(await length(units)(shape, scope), given));
    const even = once(wanted, (count) =>
      when(
        fn.gt(count, MAX_LINE_SAMPLES),
        fail(error),
        mapList(fn.range(cast(count, "integer")), (i) => fn.div(fn.add(i, 0.5), count)),
      ),
    );
    const shares = fractions ? fn.list(...values) : even;
    const points = onLine(shape, scope, emptyOf("MultiPoint", shape), (line) =>
      fn.pointsAlong(line, shares, onEllipsoid(shape.type.crs, units)),
    );
    return shapeIn(shape.type.crs, points, ["MultiPoint"]);
  });
}

function byMeasure(
  amounts: readonly Amount[],
  work: (shape: Shape, ...measures: Input[]) => Scalar,
): Operation {
  return withAmounts(amounts, (shape, measures, scope) => {
    const error = new PintailError("TYPE_MISMATCH", "A row's geometry has no M values.", {
      hint: "Keep those that do with hasM(), or go by length with lineInterpolate() or lineSubstring().",
      verb: scope.binder.verb,
    });
    const value = onlyFor(
      [...LINES, "Point", "MultiPoint"],
      shape,
      scope,
      work(shape, ...measures),
      LINES_HINT,
    );
    return choose(
      [
        [fn.isEmpty(shape), shape],
        [fn.not(fn.hasM(shape)), fail(error)],
      ],
      value,
    );
  });
}

export function locateAlong(given: unknown): Operation {
  return byMeasure([numberAmount(given, "The measure")], fn.locateAlong);
}

export function locateBetween(start: unknown, end: unknown): Operation {
  return byMeasure([numberAmount(start, "from"), numberAmount(end, "to")], (shape, ...ends) =>
    fn.locateBetween(shape, fn.least(...ends), fn.greatest(...ends)),
  );
}

export function segmentize(maxLength: unknown, options?: unknown): Operation {
  const units = checkOptions(options, unitChecks);
  return withAmounts([lengthAmount(maxLength, "maxLength", units, POSITIVE)], (shape, [longest]) =>
    fn.segmentize(shape, longest, onEllipsoid(shape.type.crs, units)),
  );
}

export function removeRepeatedPoints(tolerance: unknown = 0, options?: unknown): Operation {
  const units = checkOptions(options, unitChecks);
  const thinning = (shape: Shape, amount: Input): Scalar => {
    if (amount !== 0 && onEllipsoid(shape.type.crs, units)) return fn.geodesicThin(shape, amount);
    const thinned = (one: Scalar): Scalar => fn.removeRepeatedPoints(one, ...(amount === 0 ? [] : [amount]));
    // GEOS gives up on a ring that collapses.
    const always = once(shape, (one) => fn.coalesce(fn.attempt(thinned(one)), fn.planarThin(one, amount)));
    return either(typed(always, thinned(shape).type), thinned(shape));
  };
  return withAmounts([lengthAmount(tolerance, "tolerance", units, NOT_NEGATIVE)], (shape, [amount]) =>
    typeof amount === "number"
      ? thinning(shape, amount)
      : when(fn.eq(amount, 0), thinning(shape, 0), thinning(shape, amount)),
  );
}

export const exteriorRing = simple((shape, scope) => {
  const rings = fn.collect(mapList(fn.parts(shape), (polygon) => fn.exteriorRing(polygon)));
  const value = when(isType(shape, "Polygon"), fn.exteriorRing(shape), rings);
  const hint = 'Make polygons first with makePolygon() or collectionExtract("Polygon").';
  return when(
    fn.isEmpty(shape),
    emptyOf("LineString", shape),
    onlyFor(["Polygon", "MultiPolygon"], shape, scope, value, hint),
  );
});

export const makePolygon = simple((shape, scope) => {
  const value = onlyFor(LINES, shape, scope, fn.item(fn.castShape(shape, "Polygon"), 0), LINES_HINT);
  return when(fn.isEmpty(shape), emptyOf("Polygon", shape), value);
});
