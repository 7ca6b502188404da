import { type Check, check, checkOptions, invalidArgument, PintailError } from "@pintail/base";
import type { Bbox } from "@pintail/geometry";
import type { Crs } from "../crs/crs.ts";
import { checkTolerance, type Length, lengthIn } from "../crs/units.ts";
import { cast, fn, type Input, shapeIn, typed, when } from "../plan/build.ts";
import { Frame } from "../plan/frame.ts";
import { ascending, type Ref, type Scalar } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { bboxOf } from "../results/bbox.ts";

const MAX_CELLS = 100_000_000;

type Pair = readonly [number, number];
type What = "polygons" | "centers" | "corners";

const oneOrTwo =
  <T>(item: Check<T>): Check<[T, T]> =>
  (value, name) =>
    Array.isArray(value) ? check.pair(item)(value, name) : [item(value, name), item(value, name)];

const checkSize: Check<Length> = (value, name) => {
  const size = checkTolerance(value, name);
  check.positive(size.amount, name);
  return size;
};

function requireFewCells(columns: number, rows: number): void {
  if (columns * rows <= MAX_CELLS) return;
  throw new PintailError(
    "LIMIT_EXCEEDED",
    `The grid would have ${columns} by ${rows} cells, over ${MAX_CELLS.toLocaleString("en")}.`,
    {
      hint: "Give a larger cellSize. It is in coordinate units, which are degrees on longitude/latitude.",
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

function squares(grid: Frame, origin: Pair, size: Pair, counts: Pair, far: Pair | null, what: What): Scalar {
  const extra = what === "corners" ? 1 : 0;
  const [column, row] = lattice(grid, [0, counts[0] + extra], [0, counts[1] + extra]);
  // A grid that is meant to end at the bounds does so exactly, or a point on them could fall outside it.
  const at = (axis: 0 | 1, index: Scalar): Scalar => {
    const edge = along(origin[axis], size[axis], index);
    return far ? when(fn.eq(index, counts[axis]), far[axis], edge) : edge;
  };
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

/** Every corner is a whole number of steps from the origin, so neighbours share theirs exactly. */
function hexagons(
  grid: Frame,
  origin: Pair,
  width: number,
  box: Bbox,
  flatTopped: boolean,
  what: What,
): Scalar {
  const [halfWidth, halfSide] = [width / 2, width / Math.sqrt(12)];
  const [steps, reach]: [Pair, Pair] = flatTopped
    ? [
        [halfSide, halfWidth],
        [2, 1],
      ]
    : [
        [halfWidth, halfSide],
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
    shape: check.oneOf("square", "hexagon"),
    flatTopped: check.boolean,
    what: check.oneOf("polygons", "centers", "corners"),
  });
  return async (table, binder) => {
    const { crs } = table.shape.type;
    const box = await bboxOf(table, binder);
    if (!box) return noShapes(crs);
    const origin: Pair = offset ?? [box[0], box[1]];
    const far: Pair = [box[2], box[3]];
    const perAxis = (value: (axis: 0 | 1) => number): Pair => [value(0), value(1)];
    const size = perAxis((axis) =>
      cellSize
        ? lengthIn(cellSize[axis], crs, { units: "coordinates" })
        : (far[axis] - origin[axis]) / (n?.[axis] ?? 10),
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
      shape === "square"
        ? squares(grid, origin, size, counts, cellSize ? null : far, what)
        : hexagons(grid, origin, size[0], box, flatTopped, what);
    const { type } = shapeIn(crs, cell, [what === "polygons" ? "Polygon" : "Point"]);
    grid.setShape(typed(cell, { ...type, isValid: true, isOnMap: true }));
    return grid;
  };
}
