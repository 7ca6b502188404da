// Between FlatGeobuf's geometry and WKB.

import { PintailError } from "@pintail/base";
import { GEOMETRY_TYPES, MAX_NESTING } from "@pintail/geometry";
import type { Builder } from "flatbuffers";
import type { Geometry, Position } from "geojson";
import type { FlatTable } from "../flat-table.ts";
import { GEOMETRY } from "./schema.ts";

export interface Ordinates {
  readonly hasZ: boolean;
  readonly hasM: boolean;
}

const [POINT, LINE, POLYGON, MULTI_POINT, MULTI_LINE, MULTI_POLYGON, COLLECTION] = [1, 2, 3, 4, 5, 6, 7];
const [ARCS, COMPOUND_CURVE, MULTI_SURFACE, POLYHEDRON, TIN, TRIANGLE] = [8, 9, 12, 15, 16, 17];

const SLAB_BYTES = 2 ** 20;

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer);

/** Copies coordinates straight across. Each shape is a part of a larger buffer, since one of its own would cost more. */
export class WkbMaker {
  private bytes = Buffer.alloc(0);
  private view = viewOf(this.bytes);
  private source = this.view;
  private start = 0;
  private at = 0;
  /** Parts can point at one another, which would multiply a small feature without end. */
  private most = 0;
  private readonly ordinates: Ordinates;
  /** The fields of those beyond x and y. */
  private readonly others: readonly number[];

  constructor(ordinates: Ordinates) {
    this.ordinates = ordinates;
    this.others = [...(ordinates.hasZ ? [GEOMETRY.z] : []), ...(ordinates.hasM ? [GEOMETRY.m] : [])];
  }

  make(shape: FlatTable, type: number): Uint8Array {
    if (this.source.buffer !== shape.bytes.buffer) this.source = viewOf(shape.bytes);
    this.start = this.at;
    this.most = 8 * shape.bytes.length;
    this.geometry(shape, type, 0);
    return new Uint8Array(this.view.buffer, this.start, this.at - this.start);
  }

  private reserve(size: number): void {
    const needed = this.at - this.start + size;
    if (needed > this.most) throw new RangeError("a geometry holds itself");
    if (this.at + size <= this.bytes.length) return;
    const larger = Buffer.alloc(Math.max(SLAB_BYTES, 2 * needed));
    this.at = this.bytes.copy(larger, 0, this.start, this.at);
    [this.bytes, this.view, this.start] = [larger, viewOf(larger), 0];
  }

  private header(type: number, count?: number): void {
    this.reserve(9);
    this.bytes[this.at] = 1;
    this.at = this.bytes.writeUInt32LE(
      type + (this.ordinates.hasZ ? 1000 : 0) + (this.ordinates.hasM ? 2000 : 0),
      this.at + 1,
    );
    if (count !== undefined) this.at = this.bytes.writeUInt32LE(count, this.at);
  }

  private positions(shape: FlatTable, start: number, end: number): void {
    if (end < start || 2 * end > shape.countOf(GEOMETRY.xy, 8))
      throw new RangeError("a part runs past its coordinates");
    const stride = 16 + 8 * this.others.length;
    this.reserve((end - start) * stride);
    const { view, source } = this;
    const xy = shape.bytes.byteOffset + shape.startOf(GEOMETRY.xy);
    for (let i = start, at = this.at; i < end; i++, at += stride) {
      view.setFloat64(at, source.getFloat64(xy + 16 * i, true), true);
      view.setFloat64(at + 8, source.getFloat64(xy + 16 * i + 8, true), true);
    }
    for (const [axis, field] of this.others.entries()) {
      const values = shape.vector(field, 8);
      for (let i = start, at = this.at + 16 + 8 * axis; i < end; i++, at += stride)
        view.setFloat64(at, values.length > 0 ? values.readDoubleLE(8 * i) : 0, true);
    }
    this.at += (end - start) * stride;
  }

  private nowhere(): void {
    this.reserve(16 + 8 * this.others.length);
    for (let axis = 0; axis < 2 + this.others.length; axis++)
      this.at = this.bytes.writeDoubleLE(NaN, this.at);
  }

  private geometry(shape: FlatTable, declared: number, depth: number): void {
    const type = declared || shape.integer(GEOMETRY.type, 1);
    if (type < POINT || type > TRIANGLE || (type > MULTI_SURFACE && type < POLYHEDRON))
      throw new RangeError(`a geometry has the unknown type ${type}`);
    if (depth > MAX_NESTING) {
      throw new PintailError("UNSUPPORTED", `It holds collections nested over ${MAX_NESTING} deep.`, {
        hint: "Export it with the shapes in one collection.",
      });
    }
    const hasPolygons = type === MULTI_POLYGON || type === POLYHEDRON;
    if (hasPolygons || type === COLLECTION || (type >= COMPOUND_CURVE && type <= MULTI_SURFACE)) {
      const parts = shape.tables(GEOMETRY.parts);
      this.header(type, parts.length);
      for (const part of parts) this.geometry(part, hasPolygons ? POLYGON : 0, depth + 1);
      return;
    }
    const isLine = type === LINE || type === ARCS;
    const count = shape.countOf(GEOMETRY.xy, 8) >> 1;
    const listed = shape.countOf(GEOMETRY.ends, 4);
    let ends = count === 0 ? [] : [count];
    if (type === MULTI_POINT) ends = Array.from({ length: count }, (_, i) => i + 1);
    else if (listed > 0 && type !== POINT && !isLine)
      ends = Array.from({ length: listed }, (_, i) =>
        shape.bytes.readUInt32LE(shape.startOf(GEOMETRY.ends) + 4 * i),
      );
    this.header(type, type === POINT ? undefined : isLine ? count : ends.length);
    if (type === POINT) {
      if (count > 0) this.positions(shape, 0, 1);
      else this.nowhere();
      return;
    }
    let start = 0;
    for (const end of ends) {
      if (type === TIN) this.header(TRIANGLE, 1);
      this.reserve(4);
      if (type === POLYGON || type >= TIN)
        this.at = this.bytes.writeUInt32LE(Math.max(0, end - start), this.at);
      else if (type === MULTI_POINT) this.header(POINT);
      else if (type === MULTI_LINE) this.header(LINE, Math.max(0, end - start));
      this.positions(shape, start, end);
      start = end;
    }
  }
}

export function addVector(
  builder: Builder,
  size: number,
  items: readonly number[],
  add: "addFloat64" | "addInt32" | "addOffset",
): number {
  builder.startVector(size, items.length, size);
  for (let i = items.length - 1; i >= 0; i--) builder[add](items[i] as number);
  return builder.endVector();
}

/** `startVector` has made room, so the numbers need no checks of their own. */
function addXy(builder: Builder, positions: readonly Position[]): number {
  builder.startVector(8, 2 * positions.length, 8);
  for (let i = positions.length - 1; i >= 0; i--) {
    const position = positions[i] as Position;
    builder.writeFloat64(position[1] as number);
    builder.writeFloat64(position[0] as number);
  }
  return builder.endVector();
}

/** Adds a shape that was read with its measures, and gives its offset. */
export function addShape(builder: Builder, shape: Geometry, ordinates: Ordinates): number {
  const fields: [field: number, offset: number][] = [];
  if (shape.type === "GeometryCollection" || shape.type === "MultiPolygon") {
    const parts =
      shape.type === "MultiPolygon"
        ? shape.coordinates.map((coordinates): Geometry => ({ type: "Polygon", coordinates }))
        : shape.geometries;
    fields.push([
      GEOMETRY.parts,
      addVector(
        builder,
        4,
        parts.map((part) => addShape(builder, part, ordinates)),
        "addOffset",
      ),
    ]);
  } else {
    const isNested = shape.type === "Polygon" || shape.type === "MultiLineString";
    const lines = isNested
      ? shape.coordinates
      : shape.type === "Point"
        ? [[shape.coordinates]]
        : [shape.coordinates];
    const positions: Position[] = [];
    for (const line of lines) for (const position of line) if (position.length > 0) positions.push(position);
    fields.push([GEOMETRY.xy, addXy(builder, positions)]);
    if (ordinates.hasZ)
      fields.push([
        GEOMETRY.z,
        addVector(
          builder,
          8,
          positions.map((position) => position[2] || 0),
          "addFloat64",
        ),
      ]);
    if (ordinates.hasM)
      fields.push([
        GEOMETRY.m,
        addVector(
          builder,
          8,
          positions.map((position) => position[3] ?? 0),
          "addFloat64",
        ),
      ]);
    let end = 0;
    const ends = lines.map(({ length }) => {
      end += length;
      return end;
    });
    if (ends.length > 1) fields.push([GEOMETRY.ends, addVector(builder, 4, ends, "addInt32")]);
  }
  builder.startObject(8);
  for (const [field, offset] of fields) builder.addFieldOffset(field, offset, 0);
  builder.addFieldInt8(GEOMETRY.type, GEOMETRY_TYPES.indexOf(shape.type) + 1, 0);
  return builder.endObject();
}
