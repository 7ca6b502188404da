// Brings a table down, in the engine, to what a picture can show: shapes are simplified, and the many small ones binned.
import {
  aggregate,
  type Binder,
  batchesOf,
  type Frame,
  fn,
  onlyHas,
  operations,
  type Scalar,
  shapeIn,
  when,
} from "@pintail/core";
import { geoArea } from "d3-geo";
import type { Geometry, Position } from "geojson";
import { shownValue } from "../classes.ts";
import type { View } from "./view.ts";

export interface Mark {
  readonly shape: Geometry;
  /** The value of each column that is shown. */
  readonly values: readonly unknown[];
  /** For a bin: the number of rows in it. */
  readonly rows?: number;
}

/** A shape costs the file about as much as this many vertices, besides its own. */
const SHAPE_COST = 8;
const BIN_COST = 4;
const METRES_PER_DEGREE = 111_320;

/** d3 takes a ring to enclose what is on its right, and has its own way to say the whole sphere. */
function forD3(shape: Geometry): Geometry {
  if (shape.type === "GeometryCollection") return { ...shape, geometries: shape.geometries.map(forD3) };
  const wound = (rings: Position[][]): Position[][] =>
    rings.flatMap((ring, i) => {
      if (i === 0 && ring.every(([, y]) => Math.abs(y as number) === 90)) return [];
      return [
        geoArea({ type: "Polygon", coordinates: [ring] }) > 2 * Math.PI === (i === 0)
          ? ring.toReversed()
          : ring,
      ];
    });
  if (shape.type === "MultiPolygon") return { ...shape, coordinates: shape.coordinates.map(wound) };
  if (shape.type !== "Polygon") return shape;
  const coordinates = wound(shape.coordinates);
  return coordinates.length === 0 ? ({ type: "Sphere" } as never) : { ...shape, coordinates };
}

async function fetched(table: Frame, binder: Binder, columns: readonly Scalar[]): Promise<unknown[][]> {
  table.keep(() => false);
  table.setMany(columns.map((value, i) => [`c${i}`, value]));
  const rows: unknown[][] = [];
  for await (const batch of batchesOf(table, binder, true)) {
    const values = columns.map((_, i) => batch.values(i));
    for (let row = 0; row < batch.count; row++) rows.push(values.map((column) => column[row]));
  }
  return rows;
}

async function binsOf(
  table: Frame,
  binder: Binder,
  names: readonly string[],
  [width, height]: readonly number[],
  view: View,
): Promise<Mark[]> {
  const { shape } = table;
  const cells = [
    table.compute("cell", fn.floor(fn.div(fn.add(fn.xmin(shape), fn.xmax(shape)), 2 * (width as number)))),
    table.compute("cell", fn.floor(fn.div(fn.add(fn.ymin(shape), fn.ymax(shape)), 2 * (height as number)))),
  ];
  const summaries = names
    .map((name) => shownValue(table, name))
    .map((value) => aggregate(value.type.kind === "text" ? "mode" : "mean", [value]));
  const made = table.group(cells, Object.fromEntries([aggregate("countRows"), ...summaries].entries()));
  table.reorder(cells.map((ref) => ({ ref, descending: false })));
  return (await fetched(table, binder, [...cells, ...Object.values(made)])).map(([i, j, rows, ...values]) => {
    const corner = (right: number, up: number): Position => {
      const y = ((j as number) + up) * (height as number);
      return [
        ((i as number) + right) * (width as number),
        view.projection ? Math.max(-89.99, Math.min(89.99, y)) : y,
      ];
    };
    const ring = [corner(0, 0), corner(0, 1), corner(1, 1), corner(1, 0), corner(0, 0)];
    return { shape: { type: "Polygon", coordinates: [ring] }, rows: rows as number, values };
  });
}

/** `budget` is about how many vertices the picture can afford for this table. */
export async function marksOf(
  given: Frame,
  binder: Binder,
  names: readonly string[],
  view: View,
  budget: number,
): Promise<Mark[]> {
  const table = given.copy().where(fn.not(fn.isEmpty(given.shape)));
  const { shape } = table;
  const [isPoints, [across, up]] = [onlyHas(shape, "Point"), view.pixel];
  const pixels = fn.greatest(
    fn.div(fn.sub(fn.xmax(shape), fn.xmin(shape)), across),
    fn.div(fn.sub(fn.ymax(shape), fn.ymin(shape)), up),
  );
  const simplified = (coarseness: number): Scalar =>
    isPoints ? shape : fn.simplify(shape, 0.25 * coarseness * up);
  let [coarseness, smallest] = [1, -1];
  // Each round gives up more detail, and bins larger shapes, until the rest fits.
  for (
    ;
    ;
    [coarseness, smallest] = [coarseness * Math.sqrt(smallest < 0 ? 1 : 2), Math.max(2, 2 * smallest)]
  ) {
    const cost = when(
      fn.gt(pixels, smallest),
      isPoints ? SHAPE_COST : fn.add(SHAPE_COST, fn.numPoints(simplified(coarseness))),
    );
    const { total } =
      isPoints && smallest > 0
        ? { total: 0 }
        : await binder.summary(table.node, { total: aggregate("sum", [cost]) });
    if (Number(total) <= budget / (smallest < 0 ? 1 : 2)) break;
  }
  const side = Math.max(3, Math.sqrt((view.width * view.height * BIN_COST) / (budget / 2)));
  const small = table.copy().where(fn.lte(pixels, smallest));
  const bins = smallest < 0 ? [] : await binsOf(small, binder, names, [side * across, side * up], view);
  if (isPoints && smallest > 0) return bins;
  // A shape that simplifies to nothing stays as its box, so that an island still leaves a dot.
  const plain = table.where(fn.gt(pixels, smallest)).compute("plain", simplified(coarseness));
  const kept = shapeIn(
    shape.type.crs,
    when(fn.isEmpty(plain), fn.envelope(shape), plain),
    isPoints ? ["Point"] : undefined,
  );
  const drawn = view.projection ? operations.lifted(kept, (up * METRES_PER_DEGREE) / 2) : kept;
  const rows = await fetched(table, binder, [drawn, ...names.map((name) => shownValue(table, name))]);
  return [
    ...bins,
    ...rows.map(([geometry, ...values]) => ({
      shape: view.projection ? forD3(geometry as Geometry) : (geometry as Geometry),
      values,
    })),
  ];
}
