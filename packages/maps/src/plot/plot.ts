import type { Checked } from "@pintail/base";
import {
  type Binder,
  type Crs,
  type Frame,
  operations,
  requireCrs,
  requireSameCrs,
  verbs,
  WGS84,
  withEdges,
} from "@pintail/core";
import { settled } from "@pintail/io";
import { ticks } from "d3-array";
import { geoGraticule } from "d3-geo";
import { colourOf, type Legend, legendOf, legendOfEdges } from "../classes.ts";
import type { plotChecks, Style } from "../options.ts";
import { type Mark, marksOf } from "./marks.ts";
import { drawLegend, drawMarks, escaped, textAt } from "./svg.ts";
import { type View, viewOf } from "./view.ts";

type Options = Partial<Checked<typeof plotChecks>>;

/** About 4 MB of SVG. */
const MOST_VERTICES = 300_000;
const PADDING = 16;
const GRID = { stroke: "#d3d9de", strokeWidth: 0.6 };

/** A table that is ready to draw, with a legend for each of its columns, or one for its bins. */
interface Layer {
  readonly marks: readonly Mark[];
  readonly legends: readonly Legend[];
  readonly hasColumns: boolean;
  readonly style: Style & { readonly below?: boolean };
}

/** The table with only the shown columns, and with straight edges in the picture's CRS. */
async function prepared(
  table: Frame,
  binder: Binder,
  names: readonly string[],
  crs: Crs | null,
): Promise<Frame> {
  const shape = operations.drawn(table.shape, undefined, 100);
  if (!crs || !shape.type.crs) requireSameCrs(crs, shape.type.crs);
  table.setShape(crs ? operations.checkedTransform(shape, crs, binder.verb) : shape);
  for (const name of names) table.column(name);
  table.keep(({ name }) => name === table.geometry || names.includes(name));
  return settled(table, binder);
}

function densityLegend(marks: readonly Mark[], palette: Style["palette"]): Legend[] {
  const counts = marks.flatMap(({ rows }) => rows ?? []).sort((a, b) => a - b);
  if (counts.length === 0) return [];
  const [least, most] = [counts[0] as number, counts.at(-1) as number];
  const ladder = Array.from(
    { length: 30 },
    (_, i) => ([1, 2, 5][i % 3] as number) * 10 ** Math.floor(i / 3),
  ).filter((step) => step > least && step < most);
  const steps =
    ladder.length < 4
      ? ticks(least, most, 5).filter((step) => Number.isInteger(step) && step > least && step < most)
      : ladder.filter((_, i) => i % Math.ceil(ladder.length / 7) === 0);
  return [legendOfEdges("Rows in each cell", [least, ...steps, most], palette)];
}

async function layerOf(
  table: Frame,
  binder: Binder,
  names: readonly string[],
  style: Layer["style"],
  view: View,
  budget: number,
): Promise<Layer> {
  const marks = await marksOf(table, binder, names, view, budget);
  const legends: Legend[] = [];
  for (const name of names) legends.push(await legendOf(table, binder, name, style));
  const showsDensity = names.length === 0 && !style.color && !style.fill;
  return {
    marks,
    style,
    hasColumns: names.length > 0,
    legends: showsDensity ? densityLegend(marks, style.palette) : legends,
  };
}

function drawLayer(
  { marks, legends, hasColumns, style }: Layer,
  view: View,
  column: number,
  isOverlay: boolean,
): string {
  const legend = legends[hasColumns ? column : 0];
  const colour = ({ values, rows }: Mark): string | undefined =>
    legend && (hasColumns ? colourOf(legend, values[column]) : rows ? colourOf(legend, rows) : undefined);
  return drawMarks(marks, view, style, colour, isOverlay);
}

async function graticuleOf(table: Frame, binder: Binder, view: View): Promise<string> {
  const [west, south, east, north] = view.extent;
  if (!view.projection) {
    requireCrs(table.shape.type.crs, "it has no meridians or parallels");
    const lines = (await verbs.graticule()(table.copy(), binder)) as Frame;
    return drawMarks(
      await marksOf(lines, binder, [], view, MOST_VERTICES / 10),
      view,
      GRID,
      () => undefined,
      false,
    );
  }
  const span = view.isWorld ? 360 : Math.max(east - west, north - south);
  const step =
    [30, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005].find((one) => span / one >= 5) ?? span / 5;
  const extent: [[number, number], [number, number]] =
    span > 60
      ? [
          [-180, -90],
          [180, 90],
        ]
      : [
          [west - 3 * span, Math.max(-90, south - 2 * span)],
          [east + 3 * span, Math.min(90, north + 2 * span)],
        ];
  const shape = geoGraticule()
    .extent(extent)
    .stepMinor([step, step])
    .precision(Math.min(2.5, step / 4))();
  return drawMarks([{ shape, values: [] }], view, GRID, () => undefined, false);
}

async function crsOfPicture(table: Frame, binder: Binder, { projection }: Options): Promise<Crs | null> {
  const own = withEdges(table.shape.type.crs, false);
  if (!projection) return own;
  requireCrs(own, "it cannot be projected");
  return "crs" in projection ? binder.crs(projection.crs) : WGS84;
}

export async function drawSvg(given: Frame, binder: Binder, options: Options): Promise<string> {
  const {
    column: names = [],
    layers = [],
    title,
    width = 900,
    graticule,
    projection,
    overwrite: _,
    ...style
  } = options;
  const panels = Math.max(1, names.length);
  const across = panels === 4 ? 2 : Math.min(panels, Math.ceil(Math.sqrt(panels)) + Number(panels === 3));
  const panelWidth = Math.floor((width - PADDING) / across) - PADDING;
  const crs = await crsOfPicture(given, binder, options);
  const table = await prepared(given, binder, names, crs);
  const view = await viewOf(table, binder, projection, panelWidth);
  const budget = MOST_VERTICES / panels / (layers.length + 1);
  const main = await layerOf(table, binder, names, style, view, budget);
  const others: Layer[] = [];
  for (const { plan, ...own } of layers) {
    const columns = own.column === undefined ? [] : [own.column];
    others.push(
      await layerOf(
        await prepared(await binder.bindOther(plan), binder, columns, crs),
        binder,
        columns,
        own,
        view,
        budget,
      ),
    );
  }
  const sphere = view.isWorld
    ? `<path d="${view.path({ type: "Sphere" })}" fill="#f5f8fa" stroke="#aab4bc" stroke-width="0.8"/>`
    : "";
  const drawOthers = (isBelow: boolean): string[] =>
    others
      .filter((one) => Boolean(one.style.below) === isBelow)
      .map((one) => drawLayer(one, view, 0, !isBelow));
  const below = [
    sphere,
    (graticule ?? view.isWorld) ? await graticuleOf(table, binder, view) : "",
    ...drawOthers(true),
  ].join("\n");
  const above = drawOthers(false).join("\n");

  const parts = title ? [textAt(PADDING, PADDING + 16, title, 18, true)] : [];
  let [top, rowHeight] = [PADDING + (title ? 30 : 0), 0];
  const addLegend = (legend: Legend, x: number, y: number, room: number, hasTitle: boolean): number => {
    const { svg, height } = drawLegend(legend, room, hasTitle);
    parts.push(`<g transform="translate(${x} ${y})">${svg}</g>`);
    return height;
  };
  for (let i = 0; i < panels; i++) {
    if (i % across === 0) [top, rowHeight] = [top + rowHeight, 0];
    const [x, y] = [PADDING + (i % across) * (panelWidth + PADDING), top + (panels > 1 ? 22 : 0)];
    if (panels > 1) parts.push(textAt(x, top + 14, names[i] as string, 14, true));
    parts.push(
      `<svg x="${x}" y="${y}" width="${panelWidth}" height="${view.height}">${below}\n${drawLayer(main, view, i, false)}\n${above}</svg>`,
    );
    const legend = main.legends[i];
    rowHeight = Math.max(
      rowHeight,
      y -
        top +
        view.height +
        8 +
        (legend ? addLegend(legend, x, y + view.height + 8, panelWidth, panels === 1) : 0),
    );
  }
  top += rowHeight;
  for (const legend of others.flatMap(({ legends }) => legends))
    top += addLegend(legend, PADDING, top, width - 2 * PADDING, true);
  const height = top + PADDING / 2;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img"`,
    '  font-family="Helvetica, Arial, DejaVu Sans, sans-serif" fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">',
    `<title>${escaped(title ?? (names.length > 0 ? `Map of ${names.join(", ")}` : "Map"))}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    "</svg>\n",
  ].join("\n");
}

export async function toPng(svg: string): Promise<Buffer> {
  const { renderAsync } = await import("@resvg/resvg-js");
  return (await renderAsync(svg)).asPng();
}
