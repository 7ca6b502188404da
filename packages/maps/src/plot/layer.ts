// One table of a picture, from its rows to its marks.
import {
  aggregate,
  type Binder,
  type Crs,
  type Frame,
  onlyHas,
  operations,
  requireSameCrs,
  type Scalar,
  scalar,
} from "@pintail/core";
import { settled } from "@pintail/io";
import { ticks } from "d3-array";
import type { Style } from "../options.ts";
import type { ColourScale } from "../style/classes.ts";
import { colourScale, densityScale } from "../style/colours.ts";
import { contentsOf, type Look, labellerOf, lookOf, type Placing } from "../style/look.ts";
import { numberIn, roleIn, shownValue } from "../style/values.ts";
import { cutAt180 } from "../tiles/drawable.ts";
import { type Cell, inView, type Mark, marksOf } from "./marks.ts";
import type { View } from "./view.ts";

export interface Source {
  readonly table: Frame;
  /** Those that give colours: one for each panel, or for a further layer, one for all. */
  readonly columns: readonly string[];
  readonly style: Style & { readonly below?: boolean };
}

export interface Layer extends Source {
  readonly look: Look;
  /** One for each column. A mark's values are those of the columns, and then its radius, its width and its label. */
  readonly scales: readonly ColourScale[];
  readonly marks: readonly Mark[];
  readonly cells: readonly Cell[];
  /** For cells that have no other colour. */
  readonly density: ColourScale | undefined;
  readonly unseen: number;
  labelOf(value: unknown): string;
}

/** These give the results of the analyses their colours. */
const COMPANIONS = ["low", "high", "p", "local_i"];

/** The table with only the columns that are shown, and with straight edges in the picture's CRS. */
export async function prepared(
  { table, columns, style }: Source,
  binder: Binder,
  crs: Crs | null,
): Promise<Frame> {
  const shape = operations.drawn(table.shape, undefined, 100);
  if (!crs || !shape.type.crs) requireSameCrs(crs, shape.type.crs);
  const moved = table.compute("shape", crs ? operations.checkedTransform(shape, crs, binder.verb) : shape);
  // A point is brought onto the map as it is drawn.
  table.setShape(crs?.isLonLat && !onlyHas(moved, "Point") ? cutAt180(moved) : moved);
  const used = [...columns, style.radius, style.strokeWidth, style.label].filter(
    (name) => typeof name === "string",
  );
  for (const name of used) table.column(name);
  table.keep(({ name }) => name === table.geometry || used.includes(name) || COMPANIONS.includes(name));
  return settled(table, binder);
}

function densityEdges(cells: readonly Cell[]): number[] {
  const counts = cells.map(({ rows }) => rows).sort((a, b) => a - b);
  const [least, most] = [counts[0] as number, counts.at(-1) as number];
  const isInside = (step: number): boolean => Number.isInteger(step) && step > least && step < most;
  const ladder = Array.from(
    { length: 30 },
    (_, i) => ([1, 2, 5][i % 3] as number) * 10 ** Math.floor(i / 3),
  ).filter(isInside);
  const steps =
    ladder.length < 4
      ? ticks(least, most, 5).filter(isInside)
      : ladder.filter((_, i) => i % Math.ceil(ladder.length / 7) === 0);
  return [least, ...steps, most];
}

export async function layerOf(
  source: Source,
  binder: Binder,
  placing: Placing,
  view: View,
  budget: number,
  isWhole: boolean,
): Promise<Layer> {
  const { columns, style } = source;
  // Nothing need be left out of a table that the view was fitted to. Legends tell only of what is near.
  const table = inView(source.table, isWhole ? { ...view, window: undefined } : view);
  const contents = await contentsOf(table, binder, table.shape);
  const look = await lookOf(table, binder, style, columns, contents, placing);
  const scales: ColourScale[] = [];
  for (const name of columns) scales.push(await colourScale(table, binder, name, style, look.setting));
  const shown = columns.map((name) => shownValue(table, name, roleIn(table, name, style)));
  const sizes = [look.radius, look.strokeWidth].map(
    (scale): Scalar => (scale ? numberIn(table, scale.column, "sizes") : scalar(0)),
  );
  const labelOf = labellerOf(table, style, columns);
  const label = style.label === undefined ? scalar("") : table.column(style.label);
  const summaries = shown.map((value, i) => aggregate(scales[i]?.steps ? "mean" : "mode", [value]));
  const found = await marksOf(
    table,
    binder,
    { rows: contents.rows, budget, values: [...shown, ...sizes, label], summaries },
    view,
  );
  const showsDensity = found.cells.length > 0 && columns.length === 0 && !style.color && !style.fill;
  if (found.cells.length > 0 && look.radius)
    binder.warnings.add({
      code: "OPTION_UNUSED",
      message:
        "The rows are too many to draw one by one, so those that are merged into cells show no radius. Filter them, or use h3Bin().",
    });
  if (style.palette && columns.length === 0 && !showsDensity)
    binder.warnings.add({
      code: "OPTION_UNUSED",
      message: "The palette option does nothing, since no column is named.",
    });
  const density = showsDensity ? densityScale(densityEdges(found.cells), style, placing.turn) : undefined;
  return { ...source, ...found, look, scales, density, labelOf };
}
