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

const NOWHERE = Buffer.from(Float64Array.of(NaN, NaN).buffer);

/** Copies coordinates straight across, without making numbers of them. */
export class WkbMaker {
  private bytes = Buffer.alloc(2 ** 16);
  private at = 0;
  /** Parts can point at one another, which would multiply a small feature without end. */
  private most = 0;
  private readonly ordinates: Ordinates;

  constructor(ordinates: Ordinates) {
    this.ordinates = ordinates;
  }

  make(shape: FlatTable, type: number, featureBytes: number): Buffer {
    this.at = 0;
    this.most = 8 * featureBytes;
    this.geometry(shape, type, 0);
    return Buffer.from(this.bytes.subarray(0, this.at));
  }

  private reserve(size: number): void {
    if (this.at + size > this.most) throw new RangeError("a geometry holds itself");
    if (this.at + size > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * (this.at + size));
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

  private positions(xy: Buffer, others: readonly Buffer[], start: number, end: number): void {
    if (end < start || 16 * end > xy.length) throw new RangeError("a part runs past its coordinates");
    this.reserve((end - start) * (16 + 8 * others.length));
    if (others.length === 0) this.at += xy.copy(this.bytes, this.at, 16 * start, 16 * end);
    for (let i = start; others.length > 0 && i < end; i++) {
      this.at += xy.copy(this.bytes, this.at, 16 * i, 16 * i + 16);
      for (const values of others)
        this.at = this.bytes.writeDoubleLE(values.length > 0 ? values.readDoubleLE(8 * i) : 0, this.at);
    }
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
    const xy = shape.vector(GEOMETRY.xy, 8);
    const count = xy.length >> 4;
    const others: Buffer[] = [];
    if (this.ordinates.hasZ) others.push(shape.vector(GEOMETRY.z, 8));
    if (this.ordinates.hasM) others.push(shape.vector(GEOMETRY.m, 8));
    const listed = shape.vector(GEOMETRY.ends, 4);
    let ends = count === 0 ? [] : [count];
    if (type === MULTI_POINT) ends = Array.from({ length: count }, (_, i) => i + 1);
    else if (listed.length > 0 && type !== POINT && !isLine)
      ends = Array.from({ length: listed.length / 4 }, (_, i) => listed.readUInt32LE(4 * i));
    this.header(type, type === POINT ? undefined : isLine ? count : ends.length);
    if (type === POINT) {
      this.positions(count > 0 ? xy : NOWHERE, count > 0 ? others : others.map(() => NOWHERE), 0, 1);
      return;
    }
    for (const [i, end] of ends.entries()) {
      const start = ends[i - 1] ?? 0;
      if (type === TIN) this.header(TRIANGLE, 1);
      this.reserve(4);
      if (type === POLYGON || type >= TIN)
        this.at = this.bytes.writeUInt32LE(Math.max(0, end - start), this.at);
      else if (type === MULTI_POINT) this.header(POINT);
      else if (type === MULTI_LINE) this.header(LINE, Math.max(0, end - start));
      this.positions(xy, others, start, end);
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
