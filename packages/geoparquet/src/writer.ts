import { randomUUID } from "node:crypto";
import { type Checked, check, invalidArgument, isPlainObject, show, type Warning } from "@pintail/base";
import { type Binder, type Frame, isSpherical, type Job, tableSql } from "@pintail/core";
import { engineOf, projJsonOf, quoteText } from "@pintail/duckdb";
import { inHilbertOrder, keepRows, requireColumns, type Writer, type Written } from "@pintail/io";
import { type Contents, contentsOf } from "./contents.ts";
import { checkEncryptionKey, encryptionConfig } from "./encryption.ts";
import { geographySwap, patchFooter, stringSwap } from "./footer-patch.ts";
import { geoText, type Measured, measureFile, measureRows, type WrittenGeometry } from "./geo-metadata.ts";
import { makePartitions, type Partition, requirePartitionColumns } from "./partitions.ts";
import { isWideInteger } from "./stored-types.ts";

const CODECS = ["zstd", "snappy", "gzip", "brotli", "lz4", "uncompressed", "none"] as const;

export interface ParquetOptions {
  /** Parquet: GeoParquet 1.1, with a `bbox` covering, or 2.0, with Parquet's own geometry type. @default `"1.1"` */
  version?: "1.1" | "2.0";
  /** Parquet: puts neighbours together, so that a box reads few row groups. FlatGeobuf: also writes its index. */
  sort?: "hilbert";
  /** Parquet and Arrow: WKB, or GeoArrow's lists of coordinates, which hold one geometry type. @default `"wkb"` */
  encoding?: "wkb" | "geoarrow";
  /** Parquet: how the file is compressed. @default `"zstd"` */
  compression?: (typeof CODECS)[number];
  /** Parquet: zstd's level, up to 22. @default DuckDB's own */
  compressionLevel?: number;
  /** Parquet: rows in each row group. The engine rounds it up to a multiple of 2,048. @default `122880` */
  rowGroupSize?: number;
  /** Parquet: makes the path a folder, with a subfolder such as `year=2024` for each value of these columns. */
  partitionBy?: string | readonly string[];
  /** Parquet: keys and values for the footer. */
  metadata?: Readonly<Record<string, string>>;
  /** Parquet: encrypts the file, with a key of 16, 24 or 32 characters, or of 32 bytes in base64. */
  encryptionKey?: string;
}

const checks = {
  version: check.oneOf("1.1", "2.0"),
  sort: check.oneOf("hilbert"),
  encoding: check.oneOf("wkb", "geoarrow"),
  compression: check.oneOf(...CODECS),
  compressionLevel: check.integer(-131_072, 22),
  rowGroupSize: check.integer(1, 2 ** 31),
  partitionBy: check.columnNames,
  metadata: check.that<Record<string, string>>(
    'an object of strings, whose keys differ by more than letter case and do not include "geo"',
    (value) => {
      if (!isPlainObject(value) || !Object.values(value).every((one) => typeof one === "string"))
        return false;
      const keys = ["", "geo", ...Object.keys(value).map((key) => key.toLowerCase())];
      return new Set(keys).size === keys.length && !keys.join().includes("\0");
    },
  ),
  encryptionKey: checkEncryptionKey,
};

type Options = Partial<Checked<typeof checks>>;

async function settingsOf({ session }: Job, options: Options): Promise<string[]> {
  const engine = engineOf(session);
  const { compression = "zstd", compressionLevel, rowGroupSize, encryptionKey } = options;
  if (compressionLevel !== undefined && compression !== "zstd")
    throw invalidArgument(
      `The compression ${show(compression)} has no levels.`,
      'Use "zstd", or leave compressionLevel out.',
    );
  if (options.version === "2.0" && options.encoding === "geoarrow")
    throw invalidArgument(
      "GeoParquet 2.0 has no GeoArrow encodings.",
      'Use the version "1.1", or the encoding "wkb".',
    );
  return [
    "FORMAT parquet, GEOPARQUET_VERSION 'NONE', USE_TMP_FILE false",
    `COMPRESSION ${compression === "none" ? "uncompressed" : compression}`,
    ...(compressionLevel === undefined ? [] : [`COMPRESSION_LEVEL ${compressionLevel}`]),
    ...(rowGroupSize === undefined ? [] : [`ROW_GROUP_SIZE ${rowGroupSize}`]),
    ...(encryptionKey === undefined
      ? []
      : [`ENCRYPTION_CONFIG ${await encryptionConfig(engine, encryptionKey)}`]),
  ];
}

interface Writing extends Contents {
  readonly binder: Binder;
  readonly version: "1.1" | "2.0";
  readonly settings: readonly string[];
  readonly metadata: Readonly<Record<string, string>>;
  /** The rows are in a working table, and can be measured before they are written. */
  readonly isKept: boolean;
}

async function writeFile({ file, from }: Partition, job: Writing): Promise<number> {
  const { binder, version, primary, warnings } = job;
  const geoOf = async (measure: (geometry: WrittenGeometry) => Promise<Measured>): Promise<string> => {
    const columns = await Promise.all(
      job.geometries.map(async (geometry) => [geometry, await measure(geometry)] as const),
    );
    for (const [{ name }, { codes }] of version === "1.1" ? columns : []) {
      const message = `Column ${show(name)} has M values, which GeoParquet 1.1 does not define. They are stored, but other readers may drop or refuse them.`;
      if (codes.some((code) => code > 2000) && !warnings.some((old) => old.message === message))
        warnings.push({ code: "NONSTANDARD_M", message });
    }
    for (const [{ name, crs }, { bbox }] of columns) {
      const message = `Column ${show(name)} spans the globe. A polygon larger than a hemisphere is stored as the map's outline with holes, which other readers of spherical edges may misread.`;
      if (crs?.isSpherical && bbox.join() === "-180,-90,180,90")
        warnings.push({ code: "ORIENTATION_LOST", message });
    }
    return geoText(binder, version, primary as string, columns);
  };
  const entries = Object.entries(job.metadata);
  const standIns = [randomUUID(), randomUUID()] as [string, string];
  if (primary !== undefined)
    entries.push(job.isKept ? ["geo", await geoOf(({ sql }) => measureRows(binder, from, sql))] : standIns);
  const pairs = entries.map(([key, value]) => `${quoteText(key)}: ${quoteText(value)}`);
  const settings = [...job.settings, ...(pairs.length > 0 ? [`KV_METADATA { ${pairs.join(", ")} }`] : [])];
  const [copied] = await engineOf(binder).rows(
    `COPY (SELECT ${job.values.join(", ")} FROM ${from} AS source) TO ${quoteText(file)} (${settings.join(", ")})`,
    binder.options,
  );
  if (primary !== undefined && !job.isKept) {
    const geo = await geoOf((geometry) => measureFile(binder, file, geometry));
    await patchFooter(file, [stringSwap(standIns[0], "geo"), stringSwap(standIns[1], geo)]);
  }
  for (const { name, crs } of version === "2.0" ? job.geometries : []) {
    if (crs?.isSpherical)
      await patchFooter(file, [geographySwap(name, JSON.stringify(await projJsonOf(engineOf(binder), crs)))]);
  }
  return copied?.Count as number;
}

async function writeParquet(given: Frame, binder: Binder, path: string, options: Options): Promise<Written> {
  const { version = "1.1", partitionBy, metadata = {} } = options;
  requireColumns(given, "Parquet");
  if (version === "2.0" && options.encryptionKey && given.fields.some(({ ref }) => isSpherical(ref)))
    throw invalidArgument("Parquet's GEOGRAPHY cannot be written with encryption.", 'Use the version "1.1".');
  if (partitionBy) requirePartitionColumns(given, partitionBy);
  const settings = await settingsOf(binder, options);
  const table = options.sort ? await inHilbertOrder(given, binder) : given;
  const numbered = table.copy();
  numbered.fields = table.fields.map(({ ref }, i) => ({ name: `c${i}`, ref }));
  const keys = (partitionBy ?? []).map((name) => ({ name, ref: table.column(name) }));
  numbered.order = [...keys.map(({ ref }) => ({ ref, descending: false })), ...table.order];
  const columns = await binder.describe(numbered.node, numbered.fields);
  const isKept = Boolean(
    partitionBy ||
      options.encryptionKey ||
      options.encoding === "geoarrow" ||
      version === "2.0" ||
      columns.some(isWideInteger),
  );
  const from = isKept ? (await keepRows(numbered, binder)).from : `(${await tableSql(numbered, binder)})`;
  const contents = await contentsOf(table, binder, columns, from, { ...options, version });
  const stored = keys.map(({ name, ref }) => ({
    name,
    sql: `c${table.names.indexOf(name)}`,
    kind: ref.type.kind,
  }));
  const { partitions, warnings }: { partitions: Partition[]; warnings: Warning[] } = partitionBy
    ? await makePartitions(binder, from, stored, path)
    : { partitions: [{ file: path, from }], warnings: [] };
  let rows = 0;
  for (const partition of partitions)
    rows += await writeFile(partition, { ...contents, binder, version, settings, metadata, isKept });
  return { rows, warnings: [...contents.warnings, ...warnings] };
}

export const writer: Writer<typeof checks> = { options: checks, keepsEdges: true, write: writeParquet };
