import { createWriteStream } from "node:fs";
import { open } from "node:fs/promises";
import { basename, extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { check, invalidArgument } from "@pintail/base";
import type { Binder, Crs } from "@pintail/core";
import { engineOf, wktOf } from "@pintail/duckdb";
import { GEOMETRY_TYPES, WkbReader } from "@pintail/geometry";
import { inHilbertOrder, lossesIn, type Writer } from "@pintail/io";
import type { Builder } from "flatbuffers";
import type { Geometry } from "geojson";
import { type Layer, prepareLayer } from "../layer.ts";
import { asText, ordinatesAdded, withinYears } from "../losses.ts";
import {
  COLUMN,
  COLUMN_TYPES,
  type ColumnType,
  CRS,
  FEATURE,
  HEADER,
  levelSizes,
  MAGIC,
  NODE_BYTES,
  NODE_SIZE,
} from "./schema.ts";
import { addShape, addVector } from "./shapes.ts";

const options = { layer: check.text, sort: check.oneOf("hilbert") };

const TYPES: Readonly<Record<string, ColumnType>> = {
  boolean: "Bool",
  integer: "BigInt64LE",
  float: "DoubleLE",
  date: "DateTime",
  timestamp: "DateTime",
  blob: "Binary",
};

const typeOf = (kind: string): ColumnType => TYPES[kind] ?? "String";

function finished(builder: Builder): Buffer {
  builder.finishSizePrefixed(builder.endObject());
  const bytes = Buffer.from(builder.asUint8Array());
  builder.clear();
  return bytes;
}

const HIGH_WORD = 2 ** 32;
/** A column's number, then a length or the widest number. */
const MOST_FIXED_BYTES = 10;

/** Lays out one row's values at a time, each after its column's number. */
class Properties {
  private bytes = Buffer.alloc(2 ** 12);
  private at = 0;

  /** Valid until the next row. */
  of(columns: readonly unknown[][], types: readonly ColumnType[], row: number): Buffer {
    this.at = 0;
    for (let column = 0; column < columns.length; column++) {
      const value = columns[column]?.[row];
      if (value !== null) this.add(column, types[column] as ColumnType, value);
    }
    return this.bytes.subarray(0, this.at);
  }

  private add(column: number, type: ColumnType, value: unknown): void {
    const size =
      typeof value === "string"
        ? Buffer.byteLength(value)
        : type === "Binary"
          ? (value as Uint8Array).length
          : 0;
    const needed = this.at + MOST_FIXED_BYTES + size;
    if (needed > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * needed);
    const { bytes } = this;
    const at = bytes.writeUInt16LE(column, this.at);
    if (typeof value === "string" || type === "Binary") {
      const start = bytes.writeUInt32LE(size, at);
      if (typeof value === "string") bytes.write(value, start);
      else bytes.set(value as Uint8Array, start);
      this.at = start + size;
    } else if (type === "Bool") this.at = bytes.writeUInt8(Number(value), at);
    else if (type === "DoubleLE") this.at = bytes.writeDoubleLE(value as number, at);
    else if (typeof value === "bigint") this.at = bytes.writeBigInt64LE(value, at);
    else
      this.at = bytes.writeInt32LE(
        Math.floor((value as number) / HIGH_WORD),
        bytes.writeUInt32LE((value as number) >>> 0, at),
      );
  }
}

async function headerBytes(
  builder: Builder,
  binder: Binder,
  layer: Layer,
  name: string,
  crs: Crs | null,
  hasIndex: boolean,
): Promise<Buffer> {
  const edges = ["min(ST_XMin", "min(ST_YMin", "max(ST_XMax", "max(ST_YMax"].map(
    (call) => `${call}(${layer.shape}))`,
  );
  const [{ box } = {}] = await engineOf(binder).rows(
    `SELECT [${edges.join(", ")}] AS box FROM ${layer.from}`,
    binder.options,
  );
  const columns = layer.attributes.map(({ name: own, kind }) => {
    const text = builder.createString(own);
    builder.startObject(2);
    builder.addFieldOffset(COLUMN.name, text, 0);
    builder.addFieldInt8(COLUMN.type, COLUMN_TYPES.indexOf(typeOf(kind)), 0);
    return builder.endObject();
  });
  const fields: [number, number][] = [
    [HEADER.name, builder.createString(name)],
    [HEADER.columns, addVector(builder, 4, columns, "addOffset")],
  ];
  if ((box as number[]).every(Number.isFinite))
    fields.push([HEADER.envelope, addVector(builder, 8, box as number[], "addFloat64")]);
  if (crs) {
    const [, authority, code] = /^(\w+):(\d+)$/.exec(crs.id ?? "") ?? [];
    const [org, wkt] = [
      authority ? builder.createString(authority) : 0,
      builder.createString(await wktOf(engineOf(binder), crs)),
    ];
    builder.startObject(6);
    builder.addFieldOffset(CRS.authority, org, 0);
    builder.addFieldInt32(CRS.code, Number(code ?? 0), 0);
    builder.addFieldOffset(CRS.wkt, wkt, 0);
    fields.push([HEADER.crs, builder.endObject()]);
  }
  builder.startObject(11);
  for (const [field, offset] of fields) builder.addFieldOffset(field, offset, 0);
  builder.addFieldInt8(
    HEADER.type,
    GEOMETRY_TYPES.findIndex((type) => type.toUpperCase() === layer.types.join()) + 1,
    0,
  );
  builder.addFieldInt8(HEADER.hasZ, Number(layer.hasZ), 0);
  builder.addFieldInt8(HEADER.hasM, Number(layer.hasM), 0);
  builder.addFieldInt64(HEADER.count, BigInt(layer.rows), 0n);
  builder.addFieldInt16(HEADER.nodeSize, hasIndex ? NODE_SIZE : 0, NODE_SIZE);
  return finished(builder);
}

/** A packed R-tree, root first. Each node is a box, and where its feature or its first child is. */
class Index {
  readonly bytes: Buffer;
  private readonly sizes: number[];
  private next: number;

  constructor(features: number) {
    this.sizes = levelSizes(features, NODE_SIZE);
    const nodes = this.sizes.reduce((sum, size) => sum + size, 0);
    this.bytes = Buffer.alloc(nodes * NODE_BYTES);
    this.next = nodes - features;
  }

  add(box: readonly number[], offset: number, node = this.next++): void {
    for (const [i, edge] of box.entries()) this.bytes.writeDoubleLE(edge, node * NODE_BYTES + 8 * i);
    this.bytes.writeUIntLE(offset, node * NODE_BYTES + 32, 6);
  }

  finish(): Buffer {
    let end = this.next;
    for (const [level, size] of this.sizes.slice(0, -1).entries()) {
      const start = end - size;
      for (
        let first = start, parent = start - (this.sizes[level + 1] as number);
        first < end;
        first += NODE_SIZE, parent++
      ) {
        const children = Array.from(
          { length: Math.min(NODE_SIZE, end - first) },
          (_, i) => (first + i) * NODE_BYTES,
        );
        const edge = (i: number): number =>
          Math[i < 2 ? "min" : "max"](...children.map((at) => this.bytes.readDoubleLE(at + 8 * i)));
        this.add([0, 1, 2, 3].map(edge), first, parent);
      }
      end = start;
    }
    return this.bytes;
  }
}

export const flatGeobufWriter: Writer<typeof options> = {
  options,
  async write(table, binder, path, { layer: name = basename(path, extname(path)), sort }) {
    const { crs } = table.shape.type;
    const layer = await prepareLayer(
      sort ? await inHilbertOrder(table, binder) : table,
      binder,
      /^(boolean|date|timestamp|blob)$/,
    );
    const { attributes, shape, from } = layer;
    if (attributes.some(({ kind }) => kind === "date"))
      layer.warnings.push({
        code: "TYPE_CHANGED",
        message: "FlatGeobuf has no type for dates, so other programs will read them as timestamps.",
      });
    layer.losses.push({
      code: "GEOMETRY_CHANGED",
      test: `count_if(ST_IsEmpty(${shape}))`,
      message: (count) => `${count} empty geometries are stored as null.`,
    });
    if (layer.hasZ || layer.hasM) layer.losses.push(...ordinatesAdded(shape as string));
    const builder = new (await import("flatbuffers")).Builder();
    const start = Buffer.concat([MAGIC, await headerBytes(builder, binder, layer, name, crs, Boolean(sort))]);
    const index = new Index(sort ? layer.rows : 0);
    const box = sort
      ? `[${["XMin", "YMin", "XMax", "YMax"].map((edge) => `ST_${edge}(${shape})`).join(", ")}]`
      : "NULL";
    const values = attributes.map((one) =>
      typeOf(one.kind) === "DateTime"
        ? asText(withinYears(one, layer.losses), { kind: one.kind as "date" }).sql
        : one.sql,
    );
    const query = `SELECT ${[`CASE WHEN NOT ST_IsEmpty(${shape}) THEN ${shape} END`, box, ...values].join(", ")} FROM ${from}`;
    const style = { json: false, geometry: new WkbReader({ keepM: true }) };

    const types = attributes.map(({ kind }) => typeOf(kind));
    const laidOut = new Properties();

    async function* pieces(): AsyncGenerator<Buffer> {
      yield* [start, index.bytes];
      let offset = 0;
      for await (const batch of engineOf(binder).stream(query, binder.options)) {
        const [shapes = [], boxes = [], ...columns] = batch.names.map((_, i) => batch.values(i, style));
        batch.release();
        const features = shapes.map((geometry, row) => {
          if (sort && !geometry)
            throw invalidArgument(
              "FlatGeobuf's index cannot hold a missing or empty geometry.",
              "Filter those rows out, or leave sort out.",
            );
          const properties = builder.createByteVector(laidOut.of(columns, types, row));
          const own = geometry ? addShape(builder, geometry as Geometry, layer) : 0;
          builder.startObject(2);
          builder.addFieldOffset(FEATURE.geometry, own, 0);
          builder.addFieldOffset(FEATURE.properties, properties, 0);
          const bytes = finished(builder);
          if (sort) index.add(boxes[row] as number[], offset);
          offset += bytes.length;
          return bytes;
        });
        yield Buffer.concat(features);
      }
    }
    await pipeline(pieces, createWriteStream(path));
    const handle = await open(path, "r+");
    await handle.write(index.finish(), 0, index.bytes.length, start.length).finally(() => handle.close());
    return {
      rows: layer.rows,
      warnings: [...layer.warnings, ...(await lossesIn(binder, from, layer.losses))],
    };
  },
};
