// The verbs that give a row for each piece of a shape.

import { checkOptions } from "@pintail/base";
import {
  aggregate,
  type Binder,
  bindMeeting,
  byRow,
  checkTolerance,
  type Frame,
  filterList,
  fn,
  hasPoints,
  INTERSECTS,
  isSpherical,
  isType,
  lengthAmount,
  lengthIn,
  type Match,
  numberAmount,
  type Other,
  onEllipsoid,
  onlyFor,
  operations,
  POSITIVE,
  RowScope,
  type Scalar,
  type Step,
  shapeIn,
  summariseMatches,
  unitChecks,
  verbs,
  when,
  wholeFrom,
} from "@pintail/core";

/** A point that was computed to lie on a line may be this share of its coordinates off it. */
const ROUNDING = 1e-12;

export function split(other: Other, options?: unknown): Step {
  const { tolerance, ...units } = checkOptions(options, { tolerance: checkTolerance, ...unitChecks });
  return operations.onMap(async (x, binder) => {
    binder.requireSupport("split");
    const { shape } = x;
    const { crs } = shape.type;
    const geodesic = onEllipsoid(crs, units);
    const y = await bindMeeting(other, shape, binder);
    const parts = y.unnest(filterList(fn.parts(operations.drawn(y.shape)), hasPoints)).item;
    y.setShape(shapeIn(crs, when(isType(parts, "Polygon"), fn.boundary(parts), parts)));
    const turn = crs?.isLonLat && crs.unit === "degree" ? 360 : 0;
    const size = aggregate("max", [
      when(fn.isPoint(y.shape), fn.add(fn.abs(fn.xmin(y.shape)), fn.abs(fn.ymin(y.shape)))),
    ]);
    const { furthest } = await binder.summary(y.node, { furthest: size });
    const reach = tolerance
      ? lengthIn(tolerance, crs, units)
      : ROUNDING * Math.max(1, turn, Number(furthest));
    const box = [fn.xmin, fn.ymin, fn.xmax, fn.ymax].map((edge) => x.compute("edge", edge(shape)));
    const bladesOf = (arePoints: boolean, match: Match): Scalar => {
      const { frame: some } = y.twin();
      some.where(fn.eq(fn.isPoint(some.shape), arePoints));
      // Only a distance in metres knows that 202° is -158°, so a point is also tried a turn away.
      if (arePoints && turn > 0 && !(geodesic && tolerance)) {
        const away = when(fn.lt(fn.xmin(some.shape), 0), turn, -turn);
        const copies = fn.list(some.shape, fn.affine(some.shape, 1, 0, 0, 1, away, 0));
        some.setShape(shapeIn(crs, some.unnest(copies).item));
      }
      const { blades } = summariseMatches(x, some, match, (pairs) => ({
        blades: aggregate(
          "list",
          [pairs.compute("blade", fn.bladeNear(some.shape, ...box, turn))],
          some.order,
        ),
      }));
      return blades;
    };
    const lines = bladesOf(false, INTERSECTS);
    const near: Match = { predicate: "withinDistance", reach, geodesic: geodesic && tolerance !== undefined };
    const blades = x.compute(
      "blades",
      furthest === null ? lines : fn.concatLists(lines, bladesOf(true, near)),
    );
    const pieces = when(fn.gt(fn.size(blades), 0), fn.splitShape(shape, blades, geodesic, fn.listener()));
    x.setShape(shapeIn(crs, operations.keepingM(verbs.splitRows(x, pieces), shape, binder.verb)));
  });
}

function intoLines(table: Frame, binder: Binder, pieces: Scalar): void {
  const { shape } = table;
  const hint =
    'Only lines and the rings of polygons have edges; take collectionExtract("LineString") of a collection.';
  const checked = onlyFor(
    ["LineString", "MultiLineString", "Polygon", "MultiPolygon"],
    shape,
    new RowScope(table, binder),
    pieces,
    hint,
  );
  table.setShape(shapeIn(shape.type.crs, verbs.splitRows(table, checked)));
}

export function segments(options?: unknown): Step {
  checkOptions(options, {});
  return (table, binder) => intoLines(table, binder, fn.segments(table.shape));
}

export function lineChunk(given: unknown, options?: unknown): Step {
  const units = checkOptions(options, unitChecks);
  const amount = lengthAmount(byRow(given), "length", units, POSITIVE);
  return async (table, binder) => {
    const { shape } = table;
    const length = await amount(shape, new RowScope(table, binder));
    intoLines(
      table,
      binder,
      fn.lineChunks(shape, length, onEllipsoid(shape.type.crs, units), isSpherical(shape)),
    );
  };
}

export function subdivide(given: unknown): Step {
  const amount = numberAmount(byRow(given), "maxVertices", wholeFrom(5, 2 ** 31));
  return operations.onMap(async (table, binder) => {
    const { shape } = table;
    const most = table.compute("most", await amount(shape, new RowScope(table, binder)));
    const pieces = when(fn.gt(fn.numPoints(shape), most), fn.subdivide(shape, most, fn.listener()));
    table.setShape(
      shapeIn(shape.type.crs, operations.keepingM(verbs.splitRows(table, pieces), shape, binder.verb)),
    );
  });
}
