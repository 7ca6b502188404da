// A table as tiles. Each zoom is one statement, which cuts the rows and sorts the pieces by tile, spilling to disk if need be.

import type { Warning } from "@pintail/base";
import { type Binder, type Frame, fn, type Ref, tableSql, type ValueType } from "@pintail/core";
import { engineOf } from "@pintail/duckdb";
import { type Bbox, coarsened, EDGE_LATITUDE, EXTENT, readPiece } from "@pintail/geometry";
import { lossesIn } from "@pintail/io";
import { drawableShape, mapX, mapY, piecesSql } from "./drawable.ts";
import { encodeLayer, type TileFeature } from "./encode.ts";
import { tileLosses } from "./losses.ts";

/** Before compression. */
const MOST_TILE_BYTES = 500_000;
/** The grid can be made this coarse, which is a pixel of a 256-pixel tile, before features have to go. */
const COARSEST_GRID = 16;
/** Shapes that span less than this share of a tile may be thinned out before they are cut. */
const SMALL = 1 / 64;
const USUAL_MAX_ZOOM = 14;
/** By default, the deepest zoom is the first at which an average edge is this many units long. */
const EDGE_UNITS = 32;
const MIN_USUAL_ZOOM = 4;
const LEAST_FEATURE_BYTES = 14;
const DETAILED_BYTES = 64;
/** The golden ratio spreads neighbouring rows evenly. */
const RANK_STEP = 0.618_033_988_749_895;

export interface Tile {
  readonly zoom: number;
  readonly id: number;
  readonly bytes: Uint8Array;
}

/** A number from 0 to 1 that is the same for a row at every zoom, so that a feature does not come and go. */
const rankOf = (row: number): number => (row * RANK_STEP) % 1;

function attributeSql(
  column: string,
  { kind }: ValueType,
): [sql: string, type: "Number" | "Boolean" | "String"] {
  if (kind === "boolean") return [column, "Boolean"];
  if (kind === "float") return [`${column}::DOUBLE`, "Number"];
  if (kind === "integer" || kind === "wideInteger") return [column, "Number"];
  if (kind === "timestamp") return [`strftime(${column}::TIMESTAMP, '%Y-%m-%dT%H:%M:%S.%gZ')`, "String"];
  if (kind === "blob") return [`to_base64(${column})`, "String"];
  if (kind === "json") return [`${column} ->> '$'`, "String"];
  return [
    kind === "list" || kind === "struct" ? `to_json(${column})::VARCHAR` : `${column}::VARCHAR`,
    "String",
  ];
}

export class Pyramid {
  readonly layer: string;
  readonly fields: Readonly<Record<string, string>>;
  /** How many rows have a shape, and how many do not. */
  rows = 0;
  shapeless = 0;
  bounds: Bbox = [-180, -EDGE_LATITUDE, 180, EDGE_LATITUDE];
  usualMaxZoom = USUAL_MAX_ZOOM;
  losses: readonly Warning[] = [];
  private readonly names: readonly string[];
  private readonly binder: Binder;
  private readonly stored: string;

  private constructor(
    layer: string,
    fields: Record<string, string>,
    names: readonly string[],
    binder: Binder,
  ) {
    this.layer = layer;
    this.fields = fields;
    this.names = names;
    this.binder = binder;
    this.stored = engineOf(binder).scratchTable();
    binder.defer(() => engineOf(binder).dropScratch(this.stored));
  }

  static async of(table: Frame, binder: Binder, layer: string): Promise<Pyramid> {
    const hasHeights = table.compute("heights", fn.or(fn.hasZ(table.shape), fn.hasM(table.shape)));
    const shape = await drawableShape(table, binder);
    const { attributes } = table;
    const columns = attributes.map(({ ref }, i) => attributeSql(`c${i}`, ref.type));
    const names = attributes.map(({ name }) => name);
    const pyramid = new Pyramid(
      layer,
      Object.fromEntries(names.map((name, i) => [name, columns[i]?.[1] as string])),
      names,
      binder,
    );
    table.fields = [
      ...attributes.map(({ ref }, i) => ({ name: `c${i}`, ref })),
      { name: "shape", ref: shape as Ref },
      { name: "has_heights", ref: hasHeights },
    ];
    await pyramid.store(await tableSql(table, binder), columns);
    pyramid.losses = await lossesIn(binder, pyramid.stored, tileLosses(attributes));
    return pyramid;
  }

  /** In the order of their ids. */
  async *tiles(zoom: number, keepsAll: boolean): AsyncGenerator<Tile> {
    const engine = engineOf(this.binder);
    const values = this.names.map((_, i) => `, c${i}`).join("");
    const rows = (!keepsAll && (await this.thinned(zoom))) || `(SELECT *, rowid AS row FROM ${this.stored})`;
    const query = `SELECT unnest(${await piecesSql(engine, "wkb", "row", zoom)}) AS piece${values} FROM ${rows} ORDER BY piece`;
    let [id, features] = [-1, [] as TileFeature[]];
    for await (const batch of engine.stream(query, this.binder.options)) {
      const columns = this.names.map((_, i) => batch.values(i + 1));
      const pieces = batch.blobs(0).map((bytes) => readPiece(bytes as Uint8Array));
      batch.release();
      for (const [at, { tile, row, kind, geometry }] of pieces.entries()) {
        if (tile !== id && features.length > 0)
          yield { zoom, id, bytes: this.encoded(features.splice(0), keepsAll) };
        id = tile;
        features.push({ row, kind, geometry, values: columns.map((column) => column[at]) });
      }
    }
    if (features.length > 0) yield { zoom, id, bytes: this.encoded(features, keepsAll) };
  }

  /** Each row keeps its place and size on the map, and about how many bytes it needs besides its vertices. */
  private async store(rows: string, columns: readonly (readonly [string, string])[]): Promise<void> {
    const [engine, { options }] = [engineOf(this.binder), this.binder];
    const [top, bottom] = ["ST_YMax(shape)", "ST_YMin(shape)"].map((edge) =>
      mapY(`greatest(-${EDGE_LATITUDE}, least(${EDGE_LATITUDE}, ${edge}))`),
    );
    await engine.run(
      `
      CREATE TABLE ${this.stored} AS
      SELECT ${columns.map(([sql], i) => `${sql} AS c${i}, `).join("")}has_heights,
        CASE WHEN NOT ST_IsEmpty(shape) THEN ST_AsWKB(shape)::BLOB END AS wkb,
        ST_XMin(shape) AS west, ST_YMin(shape) AS south, ST_XMax(shape) AS east, ST_YMax(shape) AS north,
        ${top} AS y, greatest((east - west) / 360, ${bottom} - y) AS size,
        ST_NPoints(shape) AS vertices, (ST_Length(shape) + ST_Perimeter(shape)) / 360 AS length
      FROM (${rows})`,
      options,
    );
    const [found = {}] = await engine.rows(
      `
      SELECT count(wkb) AS rows, count(*) - count(wkb) AS shapeless, median(length / vertices) FILTER (length > 0) AS edge,
        [min(west), min(south), max(east), max(north)] AS bounds
      FROM ${this.stored}`,
      options,
    );
    [this.rows, this.shapeless] = [found.rows as number, found.shapeless as number];
    if (this.rows > 0)
      this.bounds = (found.bounds as Bbox).map((edge, i) =>
        Math.max(this.bounds[i % 2] as number, Math.min(this.bounds[2 + (i % 2)] as number, edge)),
      ) as Bbox;
    if (found.edge !== null)
      this.usualMaxZoom = Math.max(
        MIN_USUAL_ZOOM,
        Math.min(USUAL_MAX_ZOOM, Math.ceil(Math.log2(EDGE_UNITS / EXTENT / (found.edge as number)))),
      );
  }

  /** SQL for the rows without those small shapes that crowded tiles could not hold, if there are such tiles. */
  private async thinned(zoom: number): Promise<string | undefined> {
    const across = 2 ** zoom;
    const home = `floor(${mapX("west")} * ${across}) * ${across} + floor(y * ${across})`;
    // This errs on the low side, and the encoded tile has the last word.
    const bytes = `${LEAST_FEATURE_BYTES + 2 * this.names.length} + 2 * least(vertices, 1 + length * ${(across * EXTENT) / COARSEST_GRID})`;
    const isSmall = `size < ${SMALL / across}::DOUBLE`;
    const crowded = `SELECT ${home} AS home, ${MOST_TILE_BYTES} / sum(${bytes}) AS share FROM ${this.stored} WHERE ${isSmall} GROUP BY home HAVING share < 1`;
    if ((await engineOf(this.binder).rows(`${crowded} LIMIT 1`, this.binder.options)).length === 0)
      return undefined;
    return `(
      FROM (SELECT *, rowid AS row FROM ${this.stored}) LEFT JOIN (${crowded}) ON home = ${home} AND ${isSmall}
      WHERE coalesce(row * ${RANK_STEP}e0 % 1 < share, TRUE))`;
  }

  /** A tile that is too large is drawn on a coarser grid if its shapes are detailed, and then loses features, small ones first. */
  private encoded(all: readonly TileFeature[], keepsAll: boolean): Uint8Array {
    let features = all;
    let bytes = encodeLayer(this.layer, this.names, features);
    if (keepsAll) {
      if (bytes.length > MOST_TILE_BYTES)
        this.binder.warnings.add({
          code: "LARGE_TILES",
          message:
            "Some tiles at maxZoom are over 500 kB, since they hold every feature. A greater maxZoom makes them smaller.",
        });
      return bytes;
    }
    const isDetailed = ({ geometry }: TileFeature): boolean => geometry.length > DETAILED_BYTES;
    const detail = (): number =>
      features.reduce((sum, feature) => sum + (isDetailed(feature) ? feature.geometry.length : 0), 0);
    for (
      let grid = 2;
      bytes.length > MOST_TILE_BYTES &&
      (grid <= COARSEST_GRID ? detail() > bytes.length / 4 : detail() > MOST_TILE_BYTES && grid < EXTENT);
      grid *= 2
    ) {
      features = all
        .map((feature) => ({ ...feature, geometry: coarsened(feature.geometry, feature.kind, grid) }))
        .filter(({ geometry }) => geometry.length > 0);
      bytes = encodeLayer(this.layer, this.names, features);
    }
    const standing = (feature: TileFeature): number => rankOf(feature.row) - Number(isDetailed(feature));
    while (bytes.length > MOST_TILE_BYTES) {
      const count = Math.floor((0.97 * features.length * MOST_TILE_BYTES) / bytes.length);
      const limit = Float64Array.from(features, standing).sort()[count] as number;
      features = features.filter((feature) => standing(feature) < limit);
      bytes = encodeLayer(this.layer, this.names, features);
    }
    return bytes;
  }
}
