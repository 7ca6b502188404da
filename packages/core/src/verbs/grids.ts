import { type Check, check, checkOptions, invalidArgument, PintailError } from "@pintail/base";
import { type Bbox, degreeSizes } from "@pintail/geometry";
import type { Crs } from "../crs/crs.ts";
import { checkSize, type Length, lengthIn, onEllipsoid } from "../crs/units.ts";
import { runsOffMap, wrapped } from "../operations/dateline.ts";
import { cast, filterList, fn, hasPoints, type Input, onlyHas, shapeIn, typed, when } from "../plan/build.ts";
import { Frame } from "../plan/frame.ts";
import { ascending, type Ref, type Scalar } from "../plan/scalar.ts";
import type { Binder, Step } from "../plan/session.ts";
import { bboxOf, narrowestSpan } from "../results/bbox.ts";

const MAX_CELLS = 100_000_000;

type Pair = readonly [number, number];
type What = "polygons" | "centers" | "corners";

const oneOrTwo =
  <T>(item: Check<T>): Check<[T, T]> =>
  (value, name) =>
    Array.isArray(value) ? check.pair(item)(value, name) : [item(value, name), item(value, name)];

function requireFewCells(columns: number, rows: number): void {
  if (columns * rows <= MAX_CELLS) return;
  throw new PintailError(
    "LIMIT_EXCEEDED",
    `The grid would have ${columns} by ${rows} cells, over ${MAX_CELLS.toLocaleString("en")}.`,
    {
      hint: "Give a larger cellSize. A bare number is in coordinate units, which are degrees on longitude/latitude.",
    },
  );
}

/** One row for each pair of whole numbers in the two half-open ranges, row by row. */
function lattice(grid: Frame, columns: Pair, rows: Pair): [column: Ref, row: Ref] {
  requireFewCells(columns[1] - columns[0], rows[1] - rows[0]);
  const { item: row } = grid.unnest(fn.range(...rows));
  return [grid.unnest(fn.range(...columns)).item, row];
}

const along = (origin: number, step: number, index: Input): Scalar =>
  fn.add(origin, fn.mul(cast(index, "float"), step));

function squares(
  grid: Frame,
  origin: Pair,
  size: Pair,
  counts: Pair,
  far: Pair | null,
  what: What,
  isHalved: boolean,
): Scalar {
  const extra = what === "corners" ? 1 : 0;
  const [column, row] = lattice(grid, [0, counts[0] + extra], [0, counts[1] + extra]);
  // A grid that is meant to end at the bounds does so exactly, or a point on them could fall outside it.
  const at = (axis: 0 | 1, index: Scalar): Scalar => {
    const edge = along(origin[axis], size[axis], index);
    return far ? when(fn.eq(index, counts[axis]), far[axis], edge) : edge;
  };
  if (isHalved && what !== "corners")
    return triangles(grid, (x, y) => fn.point(at(0, x), at(1, y)), column, row, what);
  if (what === "polygons") {
    const [west, south, east, north] = [
      at(0, column),
      at(1, row),
      at(0, fn.add(column, 1)),
      at(1, fn.add(row, 1)),
    ];
    return ringThrough([
      fn.point(west, south),
      fn.point(east, south),
      fn.point(east, north),
      fn.point(west, north),
    ]);
  }
  const inset = what === "centers" ? 0.5 : 0;
  return fn.point(at(0, fn.add(column, inset)), at(1, fn.add(row, inset)));
}

/** Each square is cut in two. The diagonals alternate, as in turf, so that no direction is favoured. */
function triangles(
  grid: Frame,
  at: (column: Scalar, row: Scalar) => Scalar,
  column: Ref,
  row: Ref,
  what: What,
): Scalar {
  const { item: half } = grid.unnest(fn.range(2));
  const first = grid.compute("corner", fn.add(fn.mul(half, 2), fn.mod(fn.add(column, row), 2)));
  const [xs, ys] = [
    [0, 0, 1, 1, 0, 0],
    [1, 0, 0, 1, 1, 0],
  ].map((steps, axis) =>
    [0, 1, 2].map((i) => fn.add(axis === 0 ? column : row, fn.item(fn.list(...steps), fn.add(first, i)))),
  ) as [Scalar[], Scalar[]];
  if (what === "centers") return at(fn.div(fn.add(...xs), 3), fn.div(fn.add(...ys), 3));
  return ringThrough(xs.map((x, i) => at(x, ys[i] as Scalar)));
}

function ringThrough(corners: readonly Scalar[]): Scalar {
  return fn.makePolygon(fn.makeLine(fn.list(...corners, corners[0] as Scalar)));
}

/** A pointed hexagon's corners, anticlockwise, in half-widths across and half-sides along. */
const HEXAGON = [
  [0, -2],
  [1, -1],
  [1, 1],
  [0, 2],
  [-1, 1],
  [-1, -1],
] as const;

/** Every corner is a whole number of steps from the origin, so neighbours share theirs exactly. `aspect` stretches y. */
function hexagons(
  grid: Frame,
  origin: Pair,
  width: number,
  aspect: number,
  box: Bbox,
  flatTopped: boolean,
  what: What,
): Scalar {
  const [halfWidth, halfSide] = [width / 2, width / Math.sqrt(12)];
  const [steps, reach]: [Pair, Pair] = flatTopped
    ? [
        [halfSide, halfWidth * aspect],
        [2, 1],
      ]
    : [
        [halfWidth, halfSide * aspect],
        [1, 2],
      ];
  const centres = ([0, 1] as const).map((axis): Pair => {
    const [low, high] = [box[axis], box[axis + 2] as number].map(
      (edge) => (edge - origin[axis]) / steps[axis],
    ) as [number, number];
    const stride = reach[axis] === 2 ? 3 : 1;
    return [Math.floor((low - reach[axis]) / stride) + 1, Math.ceil((high + reach[axis]) / stride)];
  }) as [Pair, Pair];
  const [column, row] = lattice(grid, ...centres);
  grid.where(fn.eq(fn.mod(fn.add(column, row), 2), 0));
  const [x, y] = flatTopped ? [fn.mul(column, 3), row] : [column, fn.mul(row, 3)];
  const point = (i: Input, j: Input): Scalar =>
    fn.point(along(origin[0], steps[0], i), along(origin[1], steps[1], j));
  const corners = flatTopped ? HEXAGON.map(([across, up]) => [up, across] as const).reverse() : HEXAGON;
  if (what === "centers") return point(x, y);
  if (what === "polygons") return ringThrough(corners.map(([dx, dy]) => point(fn.add(x, dx), fn.add(y, dy))));
  const { index } = grid.unnest(fn.range(6));
  const [i, j] = [x, y].map((centre, axis) =>
    grid.compute(
      "corner",
      fn.add(centre, fn.item(fn.list(...corners.map((corner) => corner[axis] as number)), index)),
    ),
  ) as [Ref, Ref];
  grid.group([j, i], {});
  grid.reorder([ascending(j), ascending(i)]);
  return point(i, j);
}

/** A table with no rows, and only a geometry column. */
function noShapes(crs: Crs | null): Frame {
  const frame = new Frame().where(typed(false, { kind: "boolean" }));
  frame.setShape(shapeIn(crs, null));
  return frame;
}

/** The narrowest box, whose east is beyond 180° if it crosses there. */
async function unbrokenBox(table: Frame, binder: Binder): Promise<Bbox | null> {
  const box = await bboxOf(table, binder);
  if (!box || box[2] - box[0] <= 180) return box;
  const [west, east] = await narrowestSpan(table, binder);
  return [west, box[1], east < west ? east + 360 : east, box[3]];
}

/** Trims the cells that pass a pole or come round to the first ones again, and cuts those that cross 180°. */
function keepOnGlobe(grid: Frame, start: number, [west, , east]: Bbox): void {
  const { shape } = grid;
  const from = Math.min(start, west) - Math.max(0, 360 - (east - west)) / 2;
  const globe = fn.makeEnvelope(from, -90, from + 360, 90);
  const dimension = onlyHas(shape, "Point") ? 0 : 2;
  const isWhole = fn.and(
    fn.gte(fn.xmin(shape), from),
    fn.lte(fn.xmax(shape), from + 360),
    fn.gte(fn.ymin(shape), -90),
    fn.lte(fn.ymax(shape), 90),
  );
  const trimmed = when(isWhole, shape, fn.extract(fn.intersection(shape, globe), dimension));
  const kept = grid.unwrap(filterList(fn.list(trimmed), hasPoints));
  const onMap = when(runsOffMap(kept), wrapped(kept), kept);
  grid.setShape(
    typed(onMap, { ...shape.type, shapes: dimension === 0 ? ["Point"] : ["Polygon", "MultiPolygon"] }),
  );
}

export function makeGrid(options?: unknown): Step {
  const {
    n,
    cellSize,
    offset,
    shape = "square",
    flatTopped = false,
    what = "polygons",
  } = checkOptions(options, {
    n: oneOrTwo(check.integer(1)),
    cellSize: oneOrTwo(checkSize),
    offset: check.pair(check.number),
    shape: check.oneOf("square", "hexagon", "triangle"),
    flatTopped: check.boolean,
    what: check.oneOf("polygons", "centers", "corners"),
  });
  return async (table, binder) => {
    const { crs } = table.shape.type;
    const inMetres = Boolean(cellSize?.some((size) => size.inMetres)) && onEllipsoid(crs);
    const box = await (inMetres && !offset ? unbrokenBox(table, binder) : bboxOf(table, binder));
    if (!box) return noShapes(crs);
    const degrees = inMetres ? degreeSizes(Math.min(89.9, Math.abs(box[1] + box[3]) / 2)) : undefined;
    const sizeOf = (size: Length, axis: 0 | 1): number =>
      degrees && size.inMetres ? size.amount / degrees[axis] : lengthIn(size, crs, { units: "coordinates" });
    const origin: Pair = offset ?? [box[0], box[1]];
    const far: Pair = [box[2], box[3]];
    const perAxis = (value: (axis: 0 | 1) => number): Pair => [value(0), value(1)];
    const size = perAxis((axis) =>
      cellSize ? sizeOf(cellSize[axis], axis) : (far[axis] - origin[axis]) / (n?.[axis] ?? 10),
    );
    if (!(size[0] > 0 && (size[1] > 0 || shape === "hexagon"))) {
      throw invalidArgument(
        "The bounds have no width or no height to divide into cells.",
        "Give a cellSize.",
      );
    }
    const counts =
      n ??
      perAxis((axis) => (cellSize ? Math.max(1, Math.ceil((far[axis] - origin[axis]) / size[axis])) : 10));
    const grid = new Frame();
    const cell =
      shape === "hexagon"
        ? hexagons(grid, origin, size[0], degrees ? degrees[0] / degrees[1] : 1, box, flatTopped, what)
        : squares(grid, origin, size, counts, cellSize ? null : far, what, shape === "triangle");
    const { type } = shapeIn(crs, cell, [what === "polygons" ? "Polygon" : "Point"]);
    grid.setShape(typed(cell, { ...type, isValid: true, isOnMap: true }));
    const margins = perAxis(
      (axis) => 2 * Math.max(size[axis], (size[0] * (degrees?.[0] ?? 1)) / (degrees?.[axis] ?? 1)),
    );
    const reached = ([0, 1] as const).map(
      (axis) =>
        margins[axis] +
        Math.max(
          Math.abs(origin[axis]),
          Math.abs(origin[axis] + counts[axis] * size[axis]),
          Math.abs(far[axis]),
        ),
    );
    if (inMetres && ((reached[0] as number) > 180 || (reached[1] as number) > 90))
      keepOnGlobe(grid, origin[0], box);
    return grid;
  };
}
