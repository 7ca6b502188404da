// Puts a picture together: its title, a panel for each column, the legends and the caption.
import type { Checked } from "@pintail/base";
import { type Binder, type Crs, type Frame, requireCrs, WGS84, withEdges } from "@pintail/core";
import { boxTable } from "../extent.ts";
import type { plotChecks } from "../options.ts";
import { type Key, keysOf } from "../style/keys.ts";
import { placingsOf } from "../style/look.ts";
import { usualColumn } from "../style/values.ts";
import { earthOf, graticuleOf, scaleBarOf } from "./furniture.ts";
import { labelsOf } from "./labels.ts";
import { type Layer, layerOf, prepared, type Source } from "./layer.ts";
import { type Block, legendOf, listWidthOf, moved, paragraph, stacked } from "./legend.ts";
import { paint } from "./paint.ts";
import { escaped, FAINT, FONTS } from "./svg.ts";
import { aspectOf, sceneOf, type View, viewOf } from "./view.ts";

export { toPng } from "./png.ts";

type Options = Partial<Checked<typeof plotChecks>>;

/** About 3 MB of SVG. */
const MOST_VERTICES = 300_000;
const [USUAL_WIDTH, PADDING, MARGIN] = [900, 16, 8];
/** A map that is taller than this share of its width leaves this many pixels beside it for the legends. */
const [TALL, BESIDE] = [0.7, 190];

async function crsOfPicture(table: Frame, binder: Binder, { projection }: Options): Promise<Crs | null> {
  const own = withEdges(table.shape.type.crs, false);
  if (!projection) return own;
  requireCrs(own, "it cannot be projected");
  return "crs" in projection ? binder.crs(projection.crs) : WGS84;
}

async function sourcesOf(
  given: Frame,
  binder: Binder,
  { column, layers = [], ...style }: Options,
  crs: Crs | null,
): Promise<Source[]> {
  const sourceOf = async (
    table: Frame,
    named: string | string[] | undefined,
    own: Source["style"],
  ): Promise<Source> => {
    const source = { table, columns: [named ?? usualColumn(table, own) ?? []].flat(), style: own };
    return { ...source, table: await prepared(source, binder, crs) };
  };
  const sources = [await sourceOf(given, column, style)];
  for (const { plan, ...own } of layers)
    sources.push(await sourceOf(await binder.bindOther(plan), own.column, own));
  return sources;
}

const keysFor = ({ style, look, scales, cells, marks, density }: Layer, panel = 0): Key[] =>
  keysOf(style, look, scales[panel], {
    hasCells: cells.length > 0,
    hasShapes: marks.length > 0 || cells.length === 0,
    density,
  });

/** Gives the map of each panel. All but the main table's colours are the same in each. */
async function panelsOf(
  [main, ...others]: [Layer, ...Layer[]],
  view: View,
  binder: Binder,
  options: Options,
): Promise<(panel: number) => Block> {
  const { graticule = view.isWorld, scaleBar } = options;
  const [below, above] = [true, false].map((side) =>
    others.filter(({ style }) => Boolean(style.below) === side),
  ) as [Layer[], Layer[]];
  const [sea, edge] = earthOf(view);
  const [bar, ...reserved] = scaleBar
    ? await scaleBarOf(view, main.table.shape.type.crs, binder, scaleBar === true ? "metric" : scaleBar)
    : [""];
  const under = [
    sea,
    graticule ? await graticuleOf(main.table, binder, view) : "",
    ...below.map((layer) => paint(layer, 0)),
  ];
  const over = [
    ...above.map((layer) => paint(layer, 0)),
    edge,
    labelsOf([...below, main, ...above], view, reserved),
    bar,
  ];
  return (panel) => ({
    svg: `<svg width="${view.width}" height="${view.height}">${[...under, paint(main, panel), ...over].filter(Boolean).join("\n")}</svg>`,
    height: view.height,
  });
}

function sideBySide(blocks: readonly Block[], step: number): Block {
  return {
    svg: blocks.map((block, i) => moved(block, i * step, 0)).join("\n"),
    height: Math.max(...blocks.map(({ height }) => height)),
  };
}

function smallMaps(main: Layer, panelAt: (panel: number) => Block, across: number, width: number): Block {
  const panels = main.columns.map((name, i) => {
    const keys = keysFor(main, i).map((key) => (key.title === name ? { ...key, title: "" } : key));
    return stacked(
      [paragraph(name, width, 14, { isBold: true }), panelAt(i), legendOf(keys, width, false)],
      4,
    );
  });
  const rows = Array.from({ length: Math.ceil(panels.length / across) }, (_, row) =>
    panels.slice(row * across, (row + 1) * across),
  );
  return stacked(
    rows.map((row) => sideBySide(row, width + PADDING)),
    PADDING,
  );
}

export async function drawSvg(given: Frame, binder: Binder, options: Options): Promise<string> {
  const { title, caption, width = USUAL_WIDTH, projection, bbox } = options;
  const crs = await crsOfPicture(given, binder, options);
  const asked =
    bbox && (await prepared({ table: boxTable(bbox, given), columns: [], style: {} }, binder, crs));
  const sources = await sourcesOf(given, binder, options, crs);
  const { table, columns, style } = sources[0] as Source;
  const [panels, inner] = [Math.max(1, columns.length), width - 2 * PADDING];
  const across = panels === 4 ? 2 : Math.min(panels, Math.ceil(Math.sqrt(panels)) + Number(panels === 3));
  const scene = await sceneOf(asked ?? table, binder, projection);
  const hasKey = (one: Source): boolean =>
    one.style.legend !== false && (one.columns.length > 0 || typeof one.style.radius === "string");
  const room = panels === 1 && width >= 600 && aspectOf(scene) > TALL && sources.some(hasKey) ? BESIDE : 0;
  const panelWidth = Math.max(1, Math.floor((width - PADDING) / across) - PADDING - room);
  const zoom = Math.sqrt(panelWidth / (USUAL_WIDTH - 2 * PADDING));
  const reach = typeof style.radius === "string" ? (style.maxRadius ?? 24 * zoom) : (style.radius ?? 0);
  const view = viewOf(
    scene,
    panelWidth,
    0.85 * (panelWidth + room),
    scene.isWorld ? MARGIN : Math.max(MARGIN, reach + 2),
  );
  const placings = placingsOf(
    sources.map((one) => ({ below: one.style.below, hasColours: one.columns.length > 0 })),
    zoom,
  );
  const layers: Layer[] = [];
  for (const [i, placing] of placings.entries())
    layers.push(
      await layerOf(
        sources[i] as Source,
        binder,
        placing,
        view,
        MOST_VERTICES / panels / sources.length,
        i === 0 && !bbox,
      ),
    );
  const [main, ...others] = layers as [Layer, ...Layer[]];
  if (main.unseen > 0 && view.panes.length > 1)
    binder.warnings.add({
      code: "ROWS_OFF_MAP",
      message: `The albers-usa projection has no place for ${main.unseen.toLocaleString("en")} of the rows, which are not drawn.`,
    });
  if (bbox && main.marks.length + main.cells.length === 0)
    binder.warnings.add({
      code: "ROWS_OFF_MAP",
      message: "No row lies in the bbox. It is [xmin, ymin, xmax, ymax], in the table's CRS.",
    });
  if (!bbox && main.marks.length + main.cells.length + main.unseen === 0)
    binder.warnings.add({
      code: "ROWS_OFF_MAP",
      message: "The table has no shape to draw, so the map is empty.",
    });
  const panelAt = await panelsOf([main, ...others], view, binder, options);
  const keys = [...(panels === 1 ? [main] : []), ...others].flatMap((layer) => keysFor(layer));
  const map = panels === 1 ? panelAt(0) : smallMaps(main, panelAt, across, panelWidth);
  const list =
    room > 0 && listWidthOf(keys) <= room - PADDING ? legendOf(keys, room - PADDING, true) : undefined;
  const page = stacked(
    [
      ...(title ? [paragraph(title, inner, 18, { isBold: true })] : []),
      ...(list
        ? [sideBySide([map, list], panelWidth + PADDING)]
        : [{ ...map, svg: moved(map, room / 2, 0) }, legendOf(keys, inner, false)]),
      ...(caption ? [paragraph(caption, inner, 11, { colour: FAINT })] : []),
    ],
    8,
  );
  const height = Math.ceil(page.height + 1.75 * PADDING);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img"`,
    `  font-family="${FONTS}" stroke-linejoin="round" stroke-linecap="round">`,
    `<title>${escaped(title ?? (columns.length > 0 ? `Map of ${columns.join(", ")}` : "Map"))}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    moved(page, PADDING, PADDING),
    "</svg>\n",
  ].join("\n");
}
