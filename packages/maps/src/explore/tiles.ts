// Vector tiles, cut on demand from a working table. A scan of its bounds is quick enough to need no index.
import { type ResultOptions, remembered } from "@pintail/base";
import {
  type Bbox,
  coarsened,
  commandsOf,
  EDGE_LATITUDE,
  EXTENT,
  packed,
  RADIANS,
  readPiece,
  TILE_BUFFER,
  TileKind,
  type TilePiece,
} from "@pintail/geometry";
import { MOST_POINTS, MOST_SHAPES, SPECK } from "../style/look.ts";
import { mapX, mapY, piecesSql } from "../tiles/drawable.ts";
import { encodeLayer, type TileFeature } from "../tiles/encode.ts";
import type { Layer } from "./layer.ts";

/** Of a table that is too large to draw whole, a tile with about this many rows shows the small ones as density. */
const MOST_IN_TILE = 20_000;
const BINS = 128;
/** How crowded a tile is, is judged from about this many rows, which saves a scan of them all. */
const SAMPLE_ROWS = 100_000;
const TILE_PIXELS = 512;
const NOTHING = new Uint8Array();

/** The tiles along the top and the bottom also hold what lies beyond them, towards the poles. */
const latitudeAt = (share: number): number =>
  share <= 0 ? 91 : share >= 1 ? -91 : Math.atan(Math.sinh(Math.PI * (1 - 2 * share))) / RADIANS;

const onMap = (latitude: string): string =>
  `greatest(${1e-6 - EDGE_LATITUDE}, least(${EDGE_LATITUDE - 1e-6}, ${latitude}))`;

/** MapLibre garbles an outline of much over 6,000 vertices, so a large shape is rounded, to a pixel at most. */
function lightened({ geometry, kind }: TilePiece): Uint8Array {
  let light = geometry;
  for (
    let grid = 2;
    grid <= EXTENT / TILE_PIXELS && kind !== TileKind.point && light.length > 12_000;
    grid *= 2
  )
    light = coarsened(geometry, kind, grid);
  return light.length > 0 ? light : geometry;
}

class Tile {
  readonly zoom: number;
  readonly x: number;
  readonly y: number;
  readonly across: number;

  constructor(zoom: number, x: number, y: number) {
    [this.zoom, this.x, this.y, this.across] = [zoom, x, y, 2 ** zoom];
  }

  /** SQL that tests whether a row's box meets the tile and a margin, which is a share of its side. */
  meets({ west, south, east, north }: Layer["place"], margin: number): string {
    const { x, y, across } = this;
    const [left, right] = [x - margin, x + 1 + margin].map((edge) => (360 * edge) / across - 180);
    const [top, bottom] = [y - margin, y + 1 + margin].map((edge) => latitudeAt(edge / across));
    return `${east} >= ${left}::DOUBLE AND ${west} <= ${right}::DOUBLE
      AND ${north} >= ${bottom}::DOUBLE AND ${south} <= ${top}::DOUBLE`;
  }

  /** SQL for a place in the tile's own units. */
  placeOf(longitude: string, latitude: string): [string, string] {
    return [
      `(${mapX(`least(${longitude}, 179.9999999)`)} * ${this.across} - ${this.x}) * ${EXTENT}`,
      `(${mapY(onMap(latitude))} * ${this.across} - ${this.y}) * ${EXTENT}`,
    ];
  }
}

export class Tiles {
  private readonly layer: Layer;
  /** Working tables that are made when first needed. */
  private readonly aids = new Map<string, Promise<string>>();
  /** The deepest zoom whose density of points is summed from one count, made in one scan. */
  private readonly overviewZoom: number = -1;

  constructor(layer: Layer, bounds: Bbox | null) {
    this.layer = layer;
    if (!layer.isPoints || !bounds) return;
    // A first view is a few tiles across.
    this.overviewZoom = Math.min(
      20,
      Math.floor(Math.log2((3 * 360) / Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]))),
    );
    // It is counted while the page loads. A failure shows when a tile asks again.
    if (layer.rows > 10 * SAMPLE_ROWS) this.overview().catch(() => {});
  }

  private aid(query: string): Promise<string> {
    return remembered(this.aids, query, async () => {
      const name = this.layer.engine.scratchTable(this);
      await this.layer.engine.run(`CREATE TABLE ${name} AS ${query}`);
      return name;
    });
  }

  /** The points in each cell of the whole map, at `overviewZoom`. */
  private overview(): Promise<string> {
    const { x, y } = this.layer.place;
    const cells = BINS * 2 ** this.overviewZoom;
    return this.aid(`
      SELECT floor(${mapX(x)} * ${cells})::BIGINT AS i, floor(${mapY(onMap(y))} * ${cells})::BIGINT AS j, count(*) AS n
      FROM ${this.layer.stored.from} WHERE abs(${x}) <= 180 GROUP BY i, j`);
  }

  /** About how many rows pass a test of their bounds. It is exact for a small table. */
  private async estimate(test: string, options: ResultOptions): Promise<number> {
    const { engine, stored, rows, place } = this.layer;
    const every = Math.floor(rows / SAMPLE_ROWS);
    const sample = `
      SELECT ${[...new Set([place.west, place.south, place.east, place.north])].join(", ")} FROM ${stored.from}
      USING SAMPLE ${100 / every} PERCENT (bernoulli, 1)`;
    const table = every < 5 ? stored.from : await this.aid(sample);
    const [row] = await engine.rows(`SELECT count(*) AS rows FROM ${table} WHERE ${test}`, options);
    return (row?.rows as number) * (every < 5 ? 1 : every);
  }

  /** The size in degrees up to which the tile's rows are merged into cells, or -1 if none are. */
  private async smallest(tile: Tile, span: string, options: ResultOptions): Promise<number> {
    const { engine, stored, rows, place, look, isPoints } = this.layer;
    const near = tile.meets(place, TILE_BUFFER / EXTENT);
    if (
      rows <= (look.dimension === 0 ? MOST_POINTS : MOST_SHAPES) ||
      (await this.estimate(near, options)) <= MOST_IN_TILE
    )
      return -1;
    const next = `SELECT ${span} AS span FROM ${stored.from} WHERE ${near} ORDER BY span DESC LIMIT 1 OFFSET ${MOST_SHAPES}`;
    const [found] = isPoints ? [] : await engine.rows(next, options);
    return Math.max(Number(found?.span ?? 0), 360 / tile.across / BINS);
  }

  /** A layer of a tile, from the SQL of a struct's fields and of their rows. */
  private async encoded(
    name: string,
    fields: string,
    from: string,
    options: ResultOptions,
  ): Promise<Uint8Array> {
    const query = `SELECT ST_AsMVT({${fields}}, '${name}', ${EXTENT}, 'geom') AS bytes, count(*) AS rows FROM ${from}`;
    const [found] = await this.layer.engine.rows(query, options);
    return found?.rows ? (found.bytes as Uint8Array) : NOTHING;
  }

  private async cells(
    tile: Tile,
    column: number,
    isSmall: string,
    options: ResultOptions,
  ): Promise<Uint8Array> {
    const { layer } = this;
    const [side, finer, value] = [EXTENT / BINS, this.overviewZoom - tile.zoom, layer.valueSql(column)];
    const [x, y] = tile.placeOf(layer.place.x, layer.place.y);
    const summary = column < 0 || (await layer.scale(column)).steps ? "avg" : "mode";
    const counts =
      column < 0 && finer >= 0
        ? `SELECT (i >> ${finer}) % ${BINS} AS i, (j >> ${finer}) % ${BINS} AS j, sum(n)::BIGINT AS n, ${value} AS v
           FROM ${await this.overview()}
           WHERE (i >> ${finer}) // ${BINS} = ${tile.x} AND (j >> ${finer}) // ${BINS} = ${tile.y} GROUP BY 1, 2`
        : `SELECT floor(${x} / ${side})::INTEGER AS i, floor(${y} / ${side})::INTEGER AS j,
             count(*) AS n, ${summary}(${value}) AS v
           FROM ${layer.stored.from} WHERE ${tile.meets(layer.place, 0)} AND ${isSmall} GROUP BY i, j`;
    const fields = `
      geom: ST_MakeEnvelope(i * ${side}, j * ${side}, (i + 1) * ${side}, (j + 1) * ${side}),
      n: n,
      v${Math.max(0, column)}: v`;
    const inTile = `(${counts}) WHERE i BETWEEN 0 AND ${BINS - 1} AND j BETWEEN 0 AND ${BINS - 1}`;
    return this.encoded("bins", fields, inTile, options);
  }

  private async shapes(
    tile: Tile,
    column: number,
    rows: string,
    options: ResultOptions,
  ): Promise<Uint8Array> {
    const { engine, place } = this.layer;
    const pieces = await piecesSql(engine, `ST_AsWKB(${place.shape})`, "row", tile.zoom, [tile.x, tile.y]);
    // The sort gathers scattered rows, so that the cutter is not called for every few of them.
    const cut = `SELECT unnest(${pieces}) AS piece, v, r, w FROM (${rows} ORDER BY row)`;
    const features = (await engine.rows(cut, options)).map(({ piece, v, r, w }) => {
      const read = readPiece(piece as Uint8Array);
      return { ...read, geometry: lightened(read), values: [read.row, v, r, w] };
    });
    return features.length > 0 ? encodeLayer("shapes", ["row", `v${column}`, "r", "w"], features) : NOTHING;
  }

  /** Points need no cutting, so the engine encodes them itself. */
  private points(tile: Tile, column: number, rows: string, options: ResultOptions): Promise<Uint8Array> {
    const [x, y] = tile.placeOf("x", "y");
    const fields = `geom: ST_Point(round(${x}), round(${y})), row: row, 'v${column}': v, r: r, w: w`;
    return this.encoded("shapes", fields, `(${rows})`, options);
  }

  /** A point for each row that has a symbol or a label, or is too small to see. */
  private async anchors(tile: Tile, rows: string, options: ResultOptions): Promise<TileFeature[]> {
    const { engine, look, style, labelOf } = this.layer;
    const isMarked = style.label !== undefined || look.shapes !== "coloured";
    if (!isMarked && look.dimension === 0) return [];
    const [x, y] = tile.placeOf("x", "y");
    const marked = `
      SELECT row, v, r, t, s, ${x} AS across, ${y} AS down FROM (${rows})
      WHERE across >= 0 AND across < ${EXTENT} AND down >= 0 AND down < ${EXTENT}
        AND (${isMarked} OR s < ${(SPECK * 360) / TILE_PIXELS / tile.across}::DOUBLE)`;
    return (await engine.rows(marked, options)).map(({ row, v, r, t, s, across, down }) => {
      const xy = [across, down].map((one) => Math.floor(one as number));
      const geometry = packed(commandsOf([{ xy, isHole: false }], TileKind.point, 0, 0));
      return {
        row: row as number,
        kind: TileKind.point,
        geometry,
        values: [row, v, r, labelOf(t) || null, s],
      };
    });
  }

  /** `column` is the place of the one that gives colours, or -1. */
  async tile(
    zoom: number,
    x: number,
    y: number,
    column: number,
    options: ResultOptions,
  ): Promise<Uint8Array> {
    const [{ layer }, tile] = [this, new Tile(zoom, x, y)];
    const { west, south, east, north } = layer.place;
    const span = layer.isPoints ? "0" : `greatest(${east} - ${west}, ${north} - ${south})`;
    const smallest = await this.smallest(tile, span, options);
    const cells =
      smallest < 0 ? [] : [await this.cells(tile, column, `${span} <= ${smallest}::DOUBLE`, options)];
    if (smallest >= 0 && layer.isPoints) return Buffer.concat(cells);
    const rows = `
      SELECT *, rowid AS row, ${layer.valueSql(column)} AS v, ${layer.markSql} FROM ${layer.stored.from}
      WHERE ${tile.meets(layer.place, TILE_BUFFER / EXTENT)} AND ${span} > ${smallest}::DOUBLE`;
    const [shapes, anchors] = await Promise.all([
      layer.isPoints ? this.points(tile, column, rows, options) : this.shapes(tile, column, rows, options),
      this.anchors(tile, rows, options),
    ]);
    return Buffer.concat([
      ...cells,
      shapes,
      ...(anchors.length > 0 ? [encodeLayer("anchors", ["row", `v${column}`, "r", "t", "s"], anchors)] : []),
    ]);
  }
}
