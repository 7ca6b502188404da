// Brings a table down to what a picture can show: shapes lose the detail that is finer than a pixel, and where rows are
// too many, the engine merges the small ones into cells.
import { aggregate, type Binder, batchesOf, type Frame, fn, onlyHas, type Scalar } from "@pintail/core";
import { type Parts, partsOf } from "@pintail/geometry";
import { MOST_POINTS, MOST_SHAPES } from "../style/look.ts";
import { type Drawing, FINEST, thinned, traced } from "./trace.ts";
import type { View } from "./view.ts";

export interface Mark extends Drawing {
  /** One for each of the values that were asked for. */
  readonly values: readonly unknown[];
}

export interface Cell extends Mark {
  readonly rows: number;
}

/** Rows that are larger than a cell stay shapes, up to so many. */
const MOST_LARGE = 400_000;
const MOST_CELLS = 42_000;
/** In pixels. Past this, the picture grows instead. */
const COARSEST = 3;

/** The rows that have a shape which may be seen. */
export function inView(given: Frame, { window, isLonLat }: View): Frame {
  const { shape } = given;
  const table = given.copy().where(fn.not(fn.isEmpty(shape)));
  if (!window) return table;
  const [west, south, east, north] = window;
  const across = (isLonLat ? [0, -360, 360] : [0]).map((turn) =>
    fn.and(fn.gte(fn.xmax(shape), west + turn), fn.lte(fn.xmin(shape), east + turn)),
  );
  return table.where(
    fn.and(fn.or(false, ...across), fn.gte(fn.ymax(shape), south), fn.lte(fn.ymin(shape), north)),
  );
}

async function eachRow(
  table: Frame,
  binder: Binder,
  columns: readonly Scalar[],
  take: (row: unknown[]) => void,
): Promise<void> {
  table.keep(() => false);
  table.setMany(columns.map((value, i) => [`c${i}`, value]));
  for await (const batch of batchesOf(table, binder, false)) {
    const values = columns.map(({ type }, i) =>
      type.kind === "geometry" ? batch.blobs(i) : batch.values(i),
    );
    for (let row = 0; row < batch.count; row++) take(values.map((column) => column[row]));
  }
}

const isSeen = ({ polygons, lines, points }: Drawing): boolean =>
  polygons.length + lines.length + points.length > 0;

async function cellsOf(
  table: Frame,
  binder: Binder,
  summaries: readonly Scalar[],
  side: number,
  view: View,
): Promise<Cell[]> {
  const [{ shape }, width, height] = [table, side * view.pixel[0], side * view.pixel[1]];
  const keys = [
    table.compute("cell", fn.floor(fn.div(fn.add(fn.xmin(shape), fn.xmax(shape)), 2 * width))),
    table.compute("cell", fn.floor(fn.div(fn.add(fn.ymin(shape), fn.ymax(shape)), 2 * height))),
  ];
  const made = table.group(keys, Object.fromEntries([aggregate("countRows"), ...summaries].entries()));
  table.reorder(keys.map((ref) => ({ ref, descending: false })));
  const cells: Cell[] = [];
  await eachRow(table, binder, [...keys, ...Object.values(made)], ([i, j, rows, ...values]) => {
    const corner = (right: number, up: number): number[] => [
      ((i as number) + right) * width,
      ((j as number) + up) * height,
    ];
    const parts: Parts = {
      points: [],
      lines: [],
      polygons: [[[corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1), corner(0, 0)]]],
    };
    cells.push({ ...traced(parts, view, 0), rows: rows as number, values });
  });
  return cells.filter(isSeen);
}

const verticesIn = ({ polygons, lines }: Drawing): number =>
  [...polygons.flat(), ...lines].reduce((sum, { length }) => sum + length / 2, 0);

/** One point stands for all of a row's that share its pixel. */
function distinctPoints(points: number[]): number[] {
  const seen = new Set<number>();
  const isNew = (at: number): boolean =>
    seen.size <
    seen.add(Math.round(points[at] as number) * 65_536 + Math.round(points[at + 1] as number)).size;
  return points.length > 2000
    ? points.flatMap((x, at) => (at % 2 === 0 && isNew(at) ? [x, points[at + 1] as number] : []))
    : points;
}

async function shapesOf(
  table: Frame,
  binder: Binder,
  values: readonly Scalar[],
  view: View,
  budget: number,
): Promise<[Mark[], number]> {
  const marks: Mark[] = [];
  let [tolerance, vertices, unseen] = [FINEST, 0, 0];
  await eachRow(table, binder, [table.shape, ...values], ([wkb, ...own]) => {
    const drawing = traced(partsOf(wkb as Uint8Array), view, tolerance);
    if (!isSeen(drawing)) return void unseen++;
    marks.push({ ...drawing, points: distinctPoints(drawing.points), values: own });
    vertices += verticesIn(drawing);
    // A few vertices for each row come on top of the budget, or small shapes would be thinned to nothing.
    if (vertices <= budget + 8 * marks.length || tolerance >= COARSEST) return;
    [tolerance, vertices] = [tolerance * Math.SQRT2, 0];
    for (const mark of marks) {
      mark.polygons = mark.polygons.map((rings) => rings.map((ring) => thinned(ring, tolerance)));
      mark.lines = mark.lines.map((line) => thinned(line, tolerance));
      vertices += verticesIn(mark);
    }
  });
  return [marks, unseen];
}

export interface Wanted {
  readonly rows: number;
  /** About how many vertices the picture can afford for this table. */
  readonly budget: number;
  readonly values: readonly Scalar[];
  /** Aggregates for a cell, in place of the first values. */
  readonly summaries: readonly Scalar[];
}

export async function marksOf(
  table: Frame,
  binder: Binder,
  { rows, budget, values, summaries }: Wanted,
  view: View,
): Promise<{ marks: Mark[]; cells: Cell[]; unseen: number }> {
  const { shape } = table;
  const side = Math.max(3, Math.sqrt((view.width * view.height) / MOST_CELLS));
  if (rows > MOST_POINTS && onlyHas(shape, "Point"))
    return { marks: [], cells: await cellsOf(table.copy(), binder, summaries, side, view), unseen: 0 };
  const pixels = fn.greatest(
    fn.div(fn.sub(fn.xmax(shape), fn.xmin(shape)), view.pixel[0]),
    fn.div(fn.sub(fn.ymax(shape), fn.ymin(shape)), view.pixel[1]),
  );
  let smallest = -1;
  if (rows > MOST_SHAPES) {
    const { most, cut } = await binder.summary(table.node, {
      most: aggregate("max", [pixels]),
      cut: rows > MOST_LARGE ? aggregate("quantile", [pixels, 1 - MOST_LARGE / rows]) : aggregate("min", [0]),
    });
    if (rows > MOST_POINTS || Number(most) > 0) smallest = Math.max(side, Number(cut));
  }
  const cells =
    smallest < 0
      ? []
      : await cellsOf(table.copy().where(fn.lte(pixels, smallest)), binder, summaries, side, view);
  const [marks, unseen] = await shapesOf(
    smallest < 0 ? table.copy() : table.copy().where(fn.gt(pixels, smallest)),
    binder,
    values,
    view,
    budget,
  );
  return { marks, cells, unseen };
}
