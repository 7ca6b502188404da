// What the page needs, whether it is served or stands alone.
import type { Checked } from "@pintail/base";
import {
  type Binder,
  type Frame,
  fn,
  isEarth,
  operations,
  requireSameCrs,
  results,
  type Shape,
  shapeIn,
  WGS84,
} from "@pintail/core";
import { type Bbox, EDGE_LATITUDE } from "@pintail/geometry";
import { boxTable, requireDrawable } from "../extent.ts";
import { type exploreChecks, titleOf } from "../options.ts";
import type { ColourScale } from "../style/classes.ts";
import { densityScale } from "../style/colours.ts";
import { type Key, keysOf } from "../style/keys.ts";
import { placingsOf, SPECK } from "../style/look.ts";
import { usualColumn } from "../style/values.ts";
import { type AssetName, worldLand } from "./assets.ts";
import { Layer } from "./layer.ts";
import { Tiles } from "./tiles.ts";

export type Options = Partial<Checked<typeof exploreChecks>>;

export interface Viewer {
  readonly layers: readonly Layer[];
  readonly tiles: readonly Tiles[];
  readonly bounds: Bbox | null;
  /** False for coordinates that have no place on the Earth, which are drawn on blank paper. */
  readonly isOnEarth: boolean;
  readonly options: Options;
}

const DENSITY_EDGES = [1, 3, 10, 30, 100, 300, 1000, 10_000, Infinity];

/** Moves the table's box to a degree's width at the equator, where the web's map is flat. */
async function ontoPaper(table: Frame, binder: Binder): Promise<(shape: Shape) => Shape> {
  const box = (await results.bboxOf(table, binder)) ?? [0, 0, 1, 1];
  requireDrawable(box, false);
  const [scale, { crs }] = [1 / (Math.max(box[2] - box[0], box[3] - box[1]) || 1), table.shape.type];
  return (shape) => {
    requireSameCrs(crs, shape.type.crs);
    const moved = fn.affine(
      fn.force2D(operations.drawn(shape)),
      scale,
      0,
      0,
      scale,
      -box[0] * scale,
      -box[1] * scale,
    );
    return shapeIn(WGS84, moved, shape.type.shapes);
  };
}

async function boundsOfBox(box: Frame, binder: Binder, move?: (shape: Shape) => Shape): Promise<Bbox | null> {
  if (move) box.setShape(move(box.shape));
  const layer = await Layer.of(box, binder, {});
  return layer.bounds(binder).finally(() => layer.drop());
}

export async function viewerOf(given: Frame, binder: Binder, options: Options): Promise<Viewer> {
  const { crs } = given.shape.type;
  const isOnEarth = crs?.globe !== undefined && isEarth(crs.datum);
  const move = isOnEarth ? undefined : await ontoPaper(given, binder);
  const layers: Layer[] = [];
  const add = async (table: Frame, style: Layer["style"]): Promise<void> => {
    if (move) table.setShape(move(table.shape));
    const column = style.column ?? usualColumn(table, style);
    layers.push(await Layer.of(table, binder, { ...style, column }));
  };
  try {
    const asked = options.bbox && (await boundsOfBox(boxTable(options.bbox, given), binder, move));
    await add(given, options);
    for (const { plan, ...style } of options.layers ?? []) await add(await binder.bindOther(plan), style);
    const placings = placingsOf(
      layers.map(({ style, column }) => ({ below: style.below, hasColours: column >= 0 })),
      1,
    );
    const [boxes, tiles]: [(Bbox | null)[], Tiles[]] = [[], []];
    for (const [i, placing] of placings.entries()) {
      const layer = layers[i] as Layer;
      boxes.push(await layer.bounds(binder));
      // The page has land of its own behind every layer.
      await layer.dress(binder, { ...placing, hasBackdrop: !placing.isBackdrop });
      tiles.push(new Tiles(layer, boxes[i] ?? null));
    }
    return { layers, tiles, bounds: asked ?? boxes.find(Boolean) ?? null, isOnEarth, options };
  } catch (error) {
    await Promise.all(layers.map((layer) => layer.drop()));
    throw error;
  }
}

export interface Colouring {
  readonly scale: ColourScale | undefined;
  readonly density: ColourScale | undefined;
  /** The legends without and with cells in view. */
  readonly keys: readonly [Key[], Key[]];
}

/** How a layer is coloured by the column in a place, or by none. */
export async function colouringOf(layer: Layer, at: number): Promise<Colouring> {
  const { style, look } = layer;
  const scale = at < 0 ? undefined : await layer.scale(at);
  const density =
    scale || style.color || style.fill ? undefined : densityScale(DENSITY_EDGES, style, look.setting.turn);
  return {
    scale,
    density,
    keys: [keysOf(style, look, scale), keysOf(style, look, scale, { hasCells: true, density })],
  };
}

/** `asset` gives the tag for a file of the page, and `more` is added to the settings of each layer. */
export async function pageOf(
  { layers, bounds, isOnEarth, options }: Viewer,
  asset: (name: AssetName) => string,
  more: readonly object[] = [],
): Promise<string> {
  const { title, caption, scaleBar = true } = options;
  const basemap = isOnEarth ? options.basemap : undefined;
  const described = layers.map(async (layer, i) => {
    const { names, shown, column, look, style } = layer;
    const name = style.name ?? titleOf(style.legend) ?? style.column ?? `Layer ${i + 1}`;
    const hasLabels = style.label !== undefined;
    return {
      name,
      names,
      shown,
      column,
      look,
      hasLabels,
      below: style.below,
      colourings: { [column]: await colouringOf(layer, column) },
      ...more[i],
    };
  });
  const settings = {
    ...{ title, caption, basemap, speck: SPECK, layers: await Promise.all(described) },
    scaleBar: isOnEarth && (scaleBar === true ? "metric" : scaleBar),
    bounds: bounds?.map((edge, i) => (i % 2 === 0 ? edge : Math.max(-85, Math.min(85, edge)))),
    reachesPole: bounds !== null && Math.max(-bounds[1], bounds[3]) > EDGE_LATITUDE,
    land: isOnEarth ? worldLand() : undefined,
  };
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Pintail</title><link rel="icon" href="data:,">${asset("maplibre.css")}${asset("page.css")}</head>
<body><div id="map"></div>
<aside><h1 id="title"></h1><details open><summary>Legend</summary><div id="layers"></div><p id="status"></p></details><p id="caption"></p></aside><p id="trouble" role="alert"></p>
<script type="application/json" id="settings">${JSON.stringify(settings).replaceAll("<", "\\u003c")}</script>
${asset("maplibre.js")}${asset("paint.js")}${asset("panel.js")}${asset("page.js")}</body></html>\n`;
}
