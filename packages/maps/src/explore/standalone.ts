// One page that holds its rows and its scripts, and needs no server.
import { PintailError } from "@pintail/base";
import type { Binder, Frame } from "@pintail/core";
import { WkbReader } from "@pintail/geometry";
import { type AssetName, assetText } from "./assets.ts";
import type { Layer } from "./layer.ts";
import { colouringOf, type Options, pageOf, viewerOf } from "./viewer.ts";

const [MOST_ROWS, MOST_VERTICES] = [200_000, 3_000_000];

async function requireRoom(layers: readonly Layer[]): Promise<void> {
  let [rows, vertices] = [0, 0];
  for (const { engine, stored, place, rows: own } of layers) {
    const [found] = await engine.rows(
      `SELECT coalesce(sum(ST_NPoints(${place.shape})), 0) AS total FROM ${stored.from}`,
    );
    [rows, vertices] = [rows + own, vertices + Number(found?.total)];
  }
  if (rows <= MOST_ROWS && vertices <= MOST_VERTICES) return;
  throw new PintailError(
    "LIMIT_EXCEEDED",
    `A page holds ${MOST_ROWS} rows and ${MOST_VERTICES} vertices at most.`,
    {
      hint: "Use simplify() or h3Bin() first, or leave the file option out.",
    },
  );
}

/** The rows with all that tiles would tell of them, their values for a click, and every way to colour them. */
async function contentsOf(layer: Layer, binder: Binder): Promise<object> {
  const { engine, stored, place, shown, names } = layer;
  const classed = shown.map((at) => `, ${layer.valueSql(at)} AS v${at}`).join("");
  const [features, values]: [object[], unknown[][]] = [[], []];
  let isRightToLeft = false;
  const style = { json: true, geometry: new WkbReader({ precision: 7 }) };
  const all = `SELECT ${place.shape} AS shape, ${layer.markSql}, *${classed} FROM ${stored.from}`;
  for (const batch of await engine.collect(all, binder.options)) {
    const columns = new Map(
      batch.names.map((name, i) => [name, name === "t" ? batch.values(i) : batch.values(i, style)]),
    );
    for (let row = 0; row < batch.count; row++) {
      const cell = (name: string): unknown => columns.get(name)?.[row] ?? undefined;
      const geometry = cell("shape") as { coordinates?: unknown[] } | undefined;
      const known = Object.fromEntries(
        [...shown.map((at) => `v${at}`), "r", "w", "s"].map((name) => [name, cell(name)]),
      );
      const properties = { row: values.length, ...known, t: layer.labelOf(cell("t")) || undefined };
      isRightToLeft ||= /[\p{sc=Arabic}\p{sc=Hebrew}]/u.test(properties.t ?? "");
      const anchor =
        geometry && "type" in geometry && geometry.type === "Point" ? undefined : [cell("x"), cell("y")];
      if (geometry && geometry.coordinates?.length !== 0)
        features.push({ type: "Feature", geometry, properties, anchor });
      values.push(names.map((_, i) => cell(`c${i}`) ?? null));
    }
  }
  const colourings: Record<number, object> = {};
  for (const at of [-1, ...shown]) colourings[at] = await colouringOf(layer, at);
  // MapLibre needs a script of some size to write Arabic and Hebrew, so only a page that has them holds it.
  const rtl = isRightToLeft ? `data:text/javascript;base64,${btoa(assetText("rtl.js"))}` : undefined;
  return { features, values, colourings, rtl };
}

function inline(name: AssetName): string {
  const tag = name.endsWith("js") ? "script" : "style";
  return `<${tag}>${assetText(name).replace(/<(?=\/script|!--)/gi, "\\x3c")}</${tag}>`;
}

export async function standalonePage(table: Frame, binder: Binder, options: Options): Promise<string> {
  const viewer = await viewerOf(table, binder, options);
  for (const layer of viewer.layers) binder.defer(() => layer.drop());
  await requireRoom(viewer.layers);
  const contents: object[] = [];
  for (const layer of viewer.layers) contents.push(await contentsOf(layer, binder));
  return pageOf(viewer, inline, contents);
}
