import { stat } from "node:fs/promises";
import { basename, extname } from "node:path";
import { check, messageOf, PintailError, throwIfAborted } from "@pintail/base";
import type { Crs, PlainKind, SourceColumn } from "@pintail/core";
import { type Engine, MAX_COLUMNS, resolveCrs, ScratchWriter, type Storage } from "@pintail/duckdb";
import { curveWarnings, GEOMETRY_TYPES, straightened } from "@pintail/geometry";
import {
  bytesAt,
  chooseLayer,
  cutShort,
  eachFile,
  notA,
  type Reader,
  statedBounds,
  unreadable,
} from "@pintail/io";
import { FlatTable } from "../flat-table.ts";
import { distinctNames, withGeometry, withRowId } from "../names.ts";
import { storedCrs } from "../stored-crs.ts";
import { featuresIn, type Layout, stretchesIn } from "./features.ts";
import {
  COLUMN,
  COLUMN_TYPES,
  type ColumnType,
  CRS,
  FEATURE,
  HEADER,
  levelSizes,
  NODE_BYTES,
  NODE_SIZE,
} from "./schema.ts";
import { WkbMaker } from "./shapes.ts";

const options = { layer: check.text, id: check.columnName };

async function headerOf(file: string): Promise<Layout & { header: FlatTable }> {
  const [first, { size }] = await Promise.all([bytesAt(file, 0, 12), stat(file)]);
  if (first.length < 12 || first.toString("latin1", 0, 3) !== "fgb") throw notA(file, "FlatGeobuf file");
  const end = 12 + first.readUInt32LE(8);
  if (size < end) throw cutShort(file, size, end);
  const header = new FlatTable(await bytesAt(file, 12, end - 12));
  const nodeSize = header.integer(HEADER.nodeSize, 2, NODE_SIZE);
  const levels = levelSizes(header.integer(HEADER.count, 6), nodeSize);
  const start = end + NODE_BYTES * levels.reduce((sum, count) => sum + count, 0);
  if (size < start) throw cutShort(file, size, start);
  return { header, file, indexStart: end, start, size, levels, nodeSize: Math.max(nodeSize, 2) };
}

const layerName = (file: string, header: FlatTable): string =>
  header.vector(HEADER.name).toString() || basename(file, extname(file));

async function crsOf(engine: Engine, crs: FlatTable | undefined): Promise<Crs | null> {
  const text = (field: number): string => crs?.vector(field).toString() ?? "";
  const [authority, code] = [text(CRS.authority) || "EPSG", crs?.integer(CRS.code, 4) || text(CRS.codeText)];
  const definition =
    code && (/^(EPSG|ESRI|OGC)$/i.test(authority) || !text(CRS.wkt)) ? `${authority}:${code}` : text(CRS.wkt);
  if (!definition) return null;
  const cited = await resolveCrs(engine, definition);
  return definition === text(CRS.wkt) ? cited : storedCrs(engine, cited, text(CRS.wkt));
}

interface Field {
  readonly type: ColumnType;
  readonly slot: number;
  /** Its size in bytes, or 0 if each value gives its own. */
  readonly size: number;
  read(bytes: Buffer, start: number, end: number): unknown;
  hasTimes: boolean;
}

/** The engine is given unsigned 64-bit integers as text. */
function readerOf(type: ColumnType, size: number): Field["read"] {
  if (type === "Binary") return (bytes, start, end) => bytes.subarray(start, end);
  if (size === 0) return (bytes, start, end) => bytes.toString("utf8", start, end);
  const read = Buffer.prototype[`read${type === "Bool" ? "UInt8" : (type as "Int8")}`];
  if (!type.startsWith("Big")) return (bytes, start) => read.call(bytes, start);
  if (type === "BigUInt64LE") return (bytes, start) => String(read.call(bytes, start));
  return (bytes, start) =>
    bytes.readInt32LE(start + 4) === 0 ? bytes.readUInt32LE(start) : read.call(bytes, start);
}

const STORAGES: Partial<Record<ColumnType, Storage>> = {
  Binary: "BLOB",
  BigInt64LE: "BIGINT",
  BigUInt64LE: "VARCHAR",
};

function fieldOf(type: ColumnType | undefined, writer: ScratchWriter): Field {
  if (!type) throw new RangeError("a column has an unknown type");
  const size =
    type === "Bool"
      ? 1
      : type === "FloatLE"
        ? 4
        : type === "DoubleLE"
          ? 8
          : Number(/\d+/.exec(type) ?? 0) / 8;
  return {
    type,
    size,
    read: readerOf(type, size),
    hasTimes: false,
    slot: writer.addSlot(STORAGES[type] ?? (size === 0 ? "VARCHAR" : "DOUBLE")),
  };
}

function setProperties(feature: FlatTable, fields: readonly Field[], writer?: ScratchWriter): void {
  const { bytes } = feature;
  const first = feature.startOf(FEATURE.properties);
  const end = first + feature.countOf(FEATURE.properties);
  for (let at = first; at + 2 < end; ) {
    const field = fields[bytes.readUInt16LE(at)];
    if (!field) throw new RangeError("a value has no column");
    const { size, slot } = field;
    const start = at + (size ? 2 : 6);
    at = start + (size || bytes.readUInt32LE(at + 2));
    if (at > end) throw new RangeError("a value runs past its feature");
    field.hasTimes ||= at - start > "2000-01-01".length;
    writer?.set(slot, field.read(bytes, start, at));
  }
}

/** Whether a column has dates or times is told from its values, and a window may have few of them, or none. */
async function noteTimes(batches: AsyncGenerator<Buffer[]>, fields: readonly Field[]): Promise<void> {
  if (!fields.some(({ type }) => type === "DateTime")) return;
  for await (const features of batches) {
    for (const bytes of features) setProperties(new FlatTable(bytes), fields);
    if (features.length > 0) return;
  }
}

function columnOf(name: string, { type, hasTimes }: Field, slot: string): SourceColumn {
  const as = (kind: PlainKind, cast = ""): SourceColumn => ({ name, sql: slot + cast, type: { kind } });
  if (type === "DateTime") return hasTimes ? as("timestamp", "::TIMESTAMPTZ") : as("date", "::DATE");
  if (type === "Bool") return as("boolean", "::BOOLEAN");
  if (type === "Json") return as("json", "::JSON");
  if (type === "BigUInt64LE") return as("wideInteger", "::UBIGINT");
  if (type.includes("Int")) return as("integer", /Big|UInt32/.test(type) ? "::BIGINT" : "::INTEGER");
  return as(type === "String" ? "text" : type === "Binary" ? "blob" : "float");
}

export const flatGeobufReader: Reader<typeof options> = {
  options,
  layers: async (file) => [layerName(file, (await headerOf(file)).header)],
  open: eachFile(async (file, engine, { layer, id, hasCrs, window, signal }) => {
    const writer = new ScratchWriter(engine);
    try {
      const layout = await headerOf(file);
      const { header } = layout;
      chooseLayer(file, [layerName(file, header)], layer);
      const columns = header.tables(HEADER.columns);
      if (columns.length > MAX_COLUMNS) throw new RangeError(`it has over ${MAX_COLUMNS} columns`);
      const fields = columns.map((column) => fieldOf(COLUMN_TYPES[column.integer(COLUMN.type, 1)], writer));
      const [type, shapeSlot] = [header.integer(HEADER.type, 1), writer.addSlot("BLOB")];
      const maker = new WkbMaker({
        hasZ: header.integer(HEADER.hasZ, 1) > 0,
        hasM: header.integer(HEADER.hasM, 1) > 0,
      });
      let curves = 0;
      const whole = { row: 0, start: layout.start, end: layout.size };
      const stretches = window && (await stretchesIn(layout, window));
      const rowSlot = stretches && writer.addSlot("BIGINT");
      if (stretches) await noteTimes(featuresIn(file, whole), fields);
      for (const stretch of stretches ?? [whole]) {
        let { row } = stretch;
        for await (const features of featuresIn(file, stretch)) {
          throwIfAborted(signal);
          for (const bytes of features) {
            const feature = new FlatTable(bytes);
            const shape = feature.table(FEATURE.geometry);
            if (shape) {
              const { wkb, found } = straightened(maker.make(shape, type));
              writer.set(shapeSlot, wkb);
              curves |= found;
            }
            setProperties(feature, fields, writer);
            if (rowSlot) writer.set(rowSlot, row++);
            if (writer.endRow()) await writer.flush();
          }
        }
      }
      // A count of 0 means that the writer did not know it.
      const promised = header.integer(HEADER.count, 6) || writer.rows;
      if (!stretches && writer.rows !== promised)
        throw unreadable(file, `it has ${writer.rows} features where its header says ${promised}.`);
      const stored = await writer.finish();
      const names = distinctNames(columns.map((column) => column.vector(COLUMN.name).toString()));
      const attributes = fields.map((field, i) =>
        columnOf(names[i] as string, field, writer.slotName(field.slot)),
      );
      const crs = hasCrs ? null : await crsOf(engine, header.table(HEADER.crs));
      const shapes =
        type === 0 || type > GEOMETRY_TYPES.length ? undefined : GEOMETRY_TYPES.slice(type - 1, type);
      const geometry = {
        name: "",
        sql: `ST_GeomFromWKB(${writer.slotName(shapeSlot)})`,
        type: { kind: "geometry", crs, shapes },
        bounds: curves ? undefined : statedBounds(header.vector(HEADER.envelope, 8)),
      } as const;
      const rowId = {
        name: "",
        sql: rowSlot ? writer.slotName(rowSlot) : (stored.position as string),
        type: { kind: "integer" },
      } as const;
      return {
        ...stored,
        columns: withRowId(withGeometry(attributes, geometry), rowId, id),
        geometry: "geometry",
        warnings: curveWarnings(curves),
      };
    } catch (error) {
      if (error instanceof PintailError && /^(UNSUPPORTED|INVALID_GEOMETRY)$/.test(error.code))
        throw unreadable(file, error.problem, error.hint);
      throw error instanceof RangeError ? unreadable(file, `it is damaged (${messageOf(error)}).`) : error;
    }
  }),
};
