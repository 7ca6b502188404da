// Vector tiles, cut on demand from a working table. A scan of its bounds is quick enough to need no index.

import { type ResultOptions, remembered } from "@pintail/base";
import { type Binder, Frame, fn, materialise, onlyHas, type SourceTable } from "@pintail/core";
import { type Engine, engineOf } from "@pintail/duckdb";
import { type Bbox, EDGE_LATITUDE, EXTENT, readPiece, TILE_BUFFER, WkbReader } from "@pintail/geometry";
import { drawableShape, mapX, mapY, piecesSql } from "../tiles/drawable.ts";
import { encodeLayer } from "../tiles/encode.ts";

/** A tile with about this many shapes or more shows the small ones as density. */
const MOST_SHAPES = 20_000;
const BINS = 128;
/** How crowded a tile is, is judged from about this many rows, which saves a scan of them all. */
const SAMPLE_ROWS = 100_000;

export interface Shown {
  readonly name: string;
  /** Its place among the working table's columns. */
  readonly at: number;
  readonly isText: boolean;
}

const latitudeAt = (share: number): number =>
  (Math.atan(Math.sinh(Math.PI * (1 - 2 * share))) * 180) / Math.PI;

export class Tiles {
  readonly engine: Engine;
  readonly stored: SourceTable;
  /** The user's columns, which come first. */
  readonly names: readonly string[];
  /** Those that can give colours. */
  readonly shown: readonly Shown[];
  private readonly isPoints: boolean;
  private readonly values: readonly string[];
  /** Working tables that are made when first needed. */
  private readonly aids = new Map<string, Promise<string>>();
  /** The deepest zoom whose density of points is summed from one count, made in one scan. */
  private overviewZoom = -1;

  private constructor(engine: Engine, stored: SourceTable, names: readonly string[], isPoints: boolean) {
    [this.engine, this.stored, this.names, this.isPoints] = [engine, stored, names, isPoints];
    const kinds = stored.columns.slice(0, names.length).map(({ type }) => type.kind);
    this.shown = names.flatMap((name, at) =>
      /^(geometry|list|struct|blob)$/.test(kinds[at] ?? "")
        ? []
        : { name, at, isText: !/nteger|float|date|time/.test(kinds[at] ?? "") },
    );
    this.values = kinds.map((kind, at) => {
      if (kind === "date" || kind === "timestamp") return `epoch_ms(c${at})::DOUBLE`;
      return /nteger|float/.test(kind)
        ? `CASE WHEN isfinite(c${at}::DOUBLE) THEN c${at}::DOUBLE END`
        : kind === "json"
          ? `c${at} ->> '$'`
          : `c${at}::VARCHAR`;
    });
  }

  static async of(table: Frame, binder: Binder): Promise<Tiles> {
    const shape = await drawableShape(table, binder);
    const isPoints = onlyHas(shape, "Point");
    const { attributes } = table;
    const own = isPoints
      ? [fn.x(shape), fn.y(shape)]
      : [fn.xmin(shape), fn.ymin(shape), fn.xmax(shape), fn.ymax(shape), shape];
    table.fields = [
      ...attributes,
      ...own.map((value, i) => ({ name: `\0${i}`, ref: table.compute("place", value) })),
    ];
    table.geometry = null;
    return new Tiles(
      engineOf(binder),
      await materialise(table, binder),
      attributes.map(({ name }) => name),
      isPoints,
    );
  }

  get frame(): Frame {
    return Frame.of(this.stored);
  }

  /** SQL for each row's bounds, and its shape. */
  private get place(): { west: string; south: string; east: string; north: string; shape: string } {
    const column = (i: number): string => `c${this.names.length + i}`;
    const [west, south] = [column(0), column(1)];
    return this.isPoints
      ? { west, south, east: west, north: south, shape: `ST_Point(${west}, ${south})` }
      : { west, south, east: column(2), north: column(3), shape: column(4) };
  }

  /** Data on both sides of 180° is fitted there, and not around the world. */
  async bounds(options: ResultOptions): Promise<Bbox | null> {
    const { west, south, east, north } = this.place;
    const ask = async (values: string): Promise<number[]> =>
      Object.values(
        (
          await this.engine.rows(`SELECT ${values} FROM ${this.stored.from} WHERE ${west} < 'inf'`, options)
        )[0] ?? {},
      ) as number[];
    const [w, s, e, n] = (await ask(
      `min(${west}) AS w, min(${south}) AS s, max(${east}) AS e, max(${north}) AS n`,
    )) as Bbox;
    if (w === null) return null;
    const [low, high] = [s, n].map((edge) => Math.max(-85, Math.min(85, edge))) as [number, number];
    // A first view is a few tiles across.
    if (this.isPoints)
      this.overviewZoom = Math.min(20, Math.floor(Math.log2((3 * 360) / Math.max(e - w, n - s))));
    // It is counted while the page loads. A failure shows when a tile asks again.
    if (this.isPoints && (this.stored.rows ?? 0) > 10 * SAMPLE_ROWS) this.overview().catch(() => {});
    if (e - w <= 180) return [w, low, e, high];
    const [eastStart, westEnd] = (await ask(
      `min(CASE WHEN ${east} >= 0 THEN ${west} END) AS a, max(CASE WHEN ${west} < 0 THEN ${east} END) AS b`,
    )) as [number, number];
    return eastStart !== null && westEnd !== null && eastStart - westEnd > 180
      ? [eastStart, low, westEnd + 360, high]
      : [w, low, e, high];
  }

  private aid(query: string): Promise<string> {
    return remembered(this.aids, query, async () => {
      const name = this.engine.scratchTable(this);
      await this.engine.run(`CREATE TABLE ${name} AS ${query}`);
      return name;
    });
  }

  /** The points in each cell of the whole map, at `overviewZoom`. */
  private overview(): Promise<string> {
    const { west, south } = this.place;
    const cells = BINS * 2 ** this.overviewZoom;
    return this.aid(`
      SELECT floor(${mapX(west)} * ${cells})::BIGINT AS i, floor(${mapY(south)} * ${cells})::BIGINT AS j, count(*) AS n
      FROM ${this.stored.from} WHERE abs(${south}) <= ${EDGE_LATITUDE} AND abs(${west}) <= 180 GROUP BY i, j`);
  }

  /** About how many rows pass a test of their bounds. It is exact for a small table. */
  private async estimate(test: string, options: ResultOptions): Promise<number> {
    const { engine, stored } = this;
    const every = Math.floor((stored.rows ?? 0) / SAMPLE_ROWS);
    const { west, south, east, north } = this.place;
    const sample = `
      SELECT ${[...new Set([west, south, east, north])].join(", ")} FROM ${stored.from}
      USING SAMPLE ${100 / every} PERCENT (bernoulli, 1)`;
    const table = every < 5 ? stored.from : await this.aid(sample);
    const [row] = await engine.rows(`SELECT count(*) AS rows FROM ${table} WHERE ${test}`, options);
    return (row?.rows as number) * (every < 5 ? 1 : every);
  }

  async row(id: number): Promise<unknown[] | undefined> {
    const [batch] = await this.engine.collect(`SELECT * FROM ${this.stored.from} WHERE rowid = ${id}`);
    return batch?.count
      ? this.names.map((_, i) => batch.values(i, { json: true, geometry: new WkbReader() })[0])
      : undefined;
  }

  /** Every row with its shape and its values for colours, for a page that holds them all. */
  allSql(): string {
    const values = this.shown.map(({ at }) => `, ${this.values[at]} AS v${at}`);
    return `SELECT ${this.place.shape} AS shape, *${values.join("")} FROM ${this.stored.from}`;
  }

  async vertices(): Promise<number> {
    const [row] = await this.engine.rows(
      `SELECT coalesce(sum(ST_NPoints(${this.place.shape})), 0) AS total FROM ${this.stored.from}`,
    );
    return row?.total as number;
  }

  async tile(
    zoom: number,
    x: number,
    y: number,
    column: Shown | undefined,
    options: ResultOptions,
  ): Promise<Uint8Array> {
    const { west, south, east, north, shape } = this.place;
    const across = 2 ** zoom;
    const within = (margin: number): string => {
      const [left, right] = [x - margin, x + 1 + margin].map((edge) => (360 * edge) / across - 180);
      const [top, bottom] = [y - margin, y + 1 + margin].map((edge) => latitudeAt(edge / across));
      return `${east} >= ${left}::DOUBLE AND ${west} <= ${right}::DOUBLE AND ${north} >= ${bottom}::DOUBLE AND ${south} <= ${top}::DOUBLE`;
    };
    const tileX = (longitude: string): string => `(${mapX(longitude)} * ${across} - ${x}) * ${EXTENT}`;
    const tileY = (latitude: string): string => `(${mapY(latitude)} * ${across} - ${y}) * ${EXTENT}`;
    // A large shape's middle can lie beyond the map, where Mercator has no place for it.
    const [middleX, middleY] = this.isPoints
      ? [west, south]
      : [`(${west} + ${east}) / 2`, `greatest(-89, least(89, (${south} + ${north}) / 2))`];
    const size = this.isPoints ? "0" : `greatest(${east} - ${west}, ${north} - ${south})`;
    const [value, key] = column ? [this.values[column.at] as string, `v${column.at}`] : ["NULL::DOUBLE", "v"];
    const near = `${this.stored.from} WHERE ${within(TILE_BUFFER / EXTENT)}`;
    let smallest = -1;
    if ((await this.estimate(within(TILE_BUFFER / EXTENT), options)) > MOST_SHAPES) {
      const [next] = this.isPoints
        ? []
        : await this.engine.rows(
            `SELECT ${size} AS size FROM ${near} ORDER BY size DESC LIMIT 1 OFFSET ${MOST_SHAPES}`,
            options,
          );
      smallest = Math.max(Number(next?.size ?? 0), 360 / across / 512);
    }
    const large = `SELECT *, rowid AS row, ${value} AS value FROM ${near} AND ${size} > ${smallest}::DOUBLE`;
    const side = EXTENT / BINS;
    const isSmall = this.isPoints ? "" : `AND ${size} <= ${smallest}::DOUBLE`;
    const finer = this.overviewZoom - zoom;
    const counts =
      smallest >= 0 && !column && finer >= 0
        ? `SELECT (i >> ${finer}) % ${BINS} AS i, (j >> ${finer}) % ${BINS} AS j, sum(n)::BIGINT AS n, ${value} AS value
           FROM ${await this.overview()}
           WHERE (i >> ${finer}) // ${BINS} = ${x} AND (j >> ${finer}) // ${BINS} = ${y} GROUP BY 1, 2`
        : `SELECT floor(${tileX(middleX)} / ${side})::INTEGER AS i, floor(${tileY(middleY)} / ${side})::INTEGER AS j,
             count(*) AS n, ${column?.isText ? "mode" : "avg"}(${value}) AS value
           FROM ${this.stored.from} WHERE ${within(0)} ${isSmall} GROUP BY i, j`;
    const bins = `
      SELECT ST_AsMVT({
        geom: ST_MakeEnvelope(i * ${side}, j * ${side}, (i + 1) * ${side}, (j + 1) * ${side}),
        n: n,
        ${key}: value
      }, 'bins', ${EXTENT}, 'geom') AS bytes
      FROM (${counts})`;
    const layers: Uint8Array[] = [];
    if (smallest >= 0)
      layers.push(
        ((await this.engine.rows(bins, options))[0]?.bytes as Uint8Array | null) ?? new Uint8Array(),
      );
    if (smallest < 0 || !this.isPoints) {
      const pieces = await piecesSql(this.engine, `ST_AsWKB(${shape})`, "row", zoom, [x, y]);
      const rows = await this.engine.rows(
        `SELECT unnest(${pieces}) AS piece, value FROM (${large})`,
        options,
      );
      const features = rows.map(({ piece, value }) => {
        const read = readPiece(piece as Uint8Array);
        return { ...read, values: [read.row, value] };
      });
      if (features.length > 0) layers.push(encodeLayer("shapes", ["row", key], features));
    }
    return Buffer.concat(layers);
  }
}
