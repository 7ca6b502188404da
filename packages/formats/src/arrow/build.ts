import { check, type ResultOptions, show, type Warning } from "@pintail/base";
import {
  aggregate,
  batchesOf,
  epochOf,
  type Frame,
  fn,
  type Job,
  type Plan,
  resultOptions,
  results,
  when,
  withTable,
} from "@pintail/core";
import { engineOf, projJsonOf } from "@pintail/duckdb";
import { type GeoArrowType, geoArrowTypeFor, WkbReader } from "@pintail/geometry";
import { keepRows } from "@pintail/io";
import type { Batch, DataType, Field, Table } from "@uwdata/flechette";
import type { Geometry } from "geojson";
import { type Column, type Flechette, plainColumn } from "./columns.ts";
import { nativeOf } from "./geoarrow.ts";
import type { ArrowLike } from "./load.ts";

export interface ArrowOptions extends ResultOptions {
  /** WKB, or GeoArrow's lists of coordinates, which hold one geometry type. @default `"wkb"` */
  encoding?: "wkb" | "geoarrow";
}

/** The plainest members of a Flechette table. For all of them, say `toArrow<Table>()` with Flechette's own type. */
export interface ArrowTable extends ArrowLike, Iterable<Record<string, unknown>> {
  readonly numCols: number;
  readonly schema: {
    readonly fields: readonly { readonly name: string; readonly metadata: Map<string, string> | null }[];
    readonly metadata: Map<string, string> | null;
  };
  getChild(name: string): Iterable<unknown> & { at(index: number): unknown; toArray(): ArrayLike<unknown> };
  toArray(): Record<string, unknown>[];
}

export const arrowChecks = { encoding: check.oneOf("wkb", "geoarrow") };

const BATCH_ROWS = 2 ** 16;

const LIST_NAMES: Readonly<Record<GeoArrowType, readonly string[]>> = {
  Point: [],
  LineString: ["vertices"],
  Polygon: ["vertices", "rings"],
  MultiPoint: ["points"],
  MultiLineString: ["vertices", "linestrings"],
  MultiPolygon: ["vertices", "rings", "polygons"],
};

async function nativeColumn(
  arrow: Flechette,
  table: Frame,
  job: Job,
  name: string,
  warnings: Warning[],
): Promise<Column & { encoding: string }> {
  const one = table.copy();
  one.activate(name);
  const chosen = geoArrowTypeFor(name, await results.geometryTypesOf(one, job));
  warnings.push(...chosen.warnings);
  const isFull = fn.not(fn.isEmpty(one.shape));
  const { z, m, everyZ, everyM } = await job.summary(one.node, {
    z: aggregate("max", [fn.hasZ(one.shape)]),
    m: aggregate("max", [fn.hasM(one.shape)]),
    everyZ: aggregate("min", [when(isFull, fn.hasZ(one.shape))]),
    everyM: aggregate("min", [when(isFull, fn.hasM(one.shape))]),
  });
  if ((z && everyZ === false) || (m && everyM === false))
    warnings.push({
      code: "GEOMETRY_CHANGED",
      message: `Only some shapes of column ${show(name)} have Z or M values, so the rest are given NaN.`,
    });
  const ordinates = `xy${z ? "z" : ""}${m ? "m" : ""}`;
  const position: DataType = arrow.struct(
    [...ordinates].map((axis) => arrow.field(axis, arrow.float64(), false)),
  );
  const type = LIST_NAMES[chosen.type].reduce<DataType>(
    (inner, item) => arrow.list(arrow.field(item, inner, false)),
    position,
  );
  const reader = new WkbReader({ keepM: true });
  const convert = (wkb: Uint8Array): unknown =>
    nativeOf(reader.readBytes(wkb) as Geometry, chosen.type, ordinates);
  return { type, convert, encoding: chosen.type.toLowerCase() };
}

export async function buildArrow(
  given: Frame,
  job: Job,
  encoding = "wkb",
): Promise<{ table: Table; warnings: Warning[] }> {
  const arrow = await import("@uwdata/flechette");
  // Geometry types and the sizes of wide integers must be known before the first row.
  const isSurveyed =
    encoding === "geoarrow" || given.fields.some(({ ref }) => ref.type.kind === "wideInteger");
  const table = isSurveyed ? (await keepRows(given, job)).frame : given.copy();
  const described = await results.schemaOf(table, job);
  const warnings: Warning[] = [];
  const [columns, fields, listed]: [Column[], Field[], [string, object][]] = [[], [], []];
  for (const [i, { name, ref }] of table.fields.entries()) {
    if (ref.type.kind !== "geometry") {
      const column = await plainColumn(arrow, table, job, name, described[i]?.type ?? "", warnings);
      columns.push(column);
      fields.push(arrow.field(name, column.type, true, column.metadata));
      continue;
    }
    const column =
      encoding === "wkb"
        ? { type: arrow.binary(), encoding }
        : await nativeColumn(arrow, table, job, name, warnings);
    const crs = ref.type.crs && (await projJsonOf(engineOf(job), ref.type.crs));
    const edges = ref.type.crs?.isSpherical ? { edges: "spherical" } : {};
    const metadata = new Map([
      ["ARROW:extension:name", `geoarrow.${column.encoding}`],
      ["ARROW:extension:metadata", JSON.stringify(crs ? { crs, crs_type: "projjson", ...edges } : {})],
    ]);
    columns.push(column);
    fields.push(arrow.field(name, column.type, true, metadata));
    listed.push([
      name,
      {
        encoding: encoding === "wkb" ? "WKB" : column.encoding,
        geometry_types: [],
        crs,
        epoch: epochOf(ref.type.crs),
        ...edges,
      },
    ]);
  }
  const batches = columns.map((): Batch<unknown>[] => []);
  let pending = columns.map((): unknown[] => []);
  const flush = (): void => {
    for (const [i, { type, carried }] of columns.entries()) {
      const built = arrow.columnFromArray(pending[i] as unknown[], carried ?? type, { useBigInt: true });
      const Kind = arrow.batchType(type, { useBigInt: needsBigInt[i] }) as new (
        parts: object,
      ) => Batch<unknown>;
      batches[i]?.push(...built.data.map((batch) => new Kind({ ...batch, type })));
    }
    pending = columns.map(() => []);
  };
  const needsBigInt = columns.map(() => false);
  for await (const batch of batchesOf(table, job)) {
    for (const [i, { convert }] of columns.entries()) {
      for (const value of batch.values(i, { json: false, geometry: null })) {
        needsBigInt[i] ||= typeof value === "bigint";
        pending[i]?.push(value === null || !convert ? value : convert(value as never));
      }
    }
    if ((pending[0]?.length ?? 0) >= BATCH_ROWS) flush();
  }
  if (pending[0]?.length) flush();
  const geo = {
    version: "1.1.0",
    primary_column: table.geometry ?? listed[0]?.[0],
    columns: Object.fromEntries(listed),
  };
  const schema = {
    version: arrow.Version.V5,
    endianness: arrow.Endianness.Little,
    fields,
    metadata: listed.length > 0 ? new Map([["geo", JSON.stringify(geo)]]) : null,
  };
  return {
    table: new arrow.Table(
      schema,
      columns.map(({ type }, i) => new arrow.Column(batches[i] ?? [], type)),
    ),
    warnings,
  };
}

export async function toArrow(plan: Plan, given: unknown): Promise<Table> {
  const options = resultOptions("toArrow", given, arrowChecks);
  return withTable(plan, "toArrow", options, async (table, job) => {
    const built = await buildArrow(table, job, options.encoding);
    job.warnings.add(...built.warnings);
    return built.table;
  });
}
