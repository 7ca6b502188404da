import { PintailError, show, showList } from "@pintail/base";
import type { Geometry, Position } from "geojson";
import { GEOMETRY_TYPES, MAX_NESTING } from "./types.ts";
import type { Ordinates } from "./wkt-read.ts";

function malformed(problem: string, value: unknown): PintailError {
  return new PintailError("INVALID_GEOMETRY", problem, {
    hint: `A GeoJSON geometry has one of the types ${showList(GEOMETRY_TYPES)}, and coordinates nested to match.`,
    value,
  });
}

function asArray<T>(value: T[] | undefined): T[] {
  if (Array.isArray(value)) return value;
  throw malformed(`A geometry has ${show(value)} where an array belongs.`, value);
}

/** Writes GeoJSON geometry as ISO WKB, checking it on the way and closing open rings. */
class WkbWriter {
  private bytes = new Uint8Array(1 << 16);
  private view = new DataView(this.bytes.buffer);
  private at = 0;
  private hasZ = false;
  private hasM = false;
  private keepM = false;
  private keepsEmptyRings = false;
  private widened = false;

  write(geometry: Geometry, keepM: boolean, { hasZ, hasM, keepsEmptyRings = false }: Least): Uint8Array {
    this.keepsEmptyRings = keepsEmptyRings;
    this.keepM = keepM;
    this.hasZ = hasZ;
    this.hasM = hasM;
    // Nearly all shapes are flat, so start flat and go round again on meeting a third ordinate.
    do {
      this.widened = false;
      this.at = 0;
      this.geometry(geometry, 0);
    } while (this.widened);
    const copy = Buffer.allocUnsafe(this.at);
    copy.set(this.bytes.subarray(0, this.at));
    return copy;
  }

  private reserve(size: number): void {
    if (this.at + size <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.at + size));
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  private count(value: number): void {
    this.reserve(4);
    this.view.setUint32(this.at, value, true);
    this.at += 4;
  }

  private ordinate(value: number): void {
    this.view.setFloat64(this.at, value, true);
    this.at += 8;
  }

  private geometry(geometry: Geometry, depth: number): void {
    const code = GEOMETRY_TYPES.indexOf(geometry?.type) + 1;
    if (code === 0) throw malformed(`${show(geometry)} is not a geometry.`, geometry);
    this.reserve(1);
    this.bytes[this.at++] = 1;
    this.count(code + (this.hasZ ? 1000 : 0) + (this.hasM ? 2000 : 0));
    if (geometry.type === "Point") this.point(asArray(geometry.coordinates));
    else if (geometry.type === "LineString") this.line(asArray(geometry.coordinates));
    else if (geometry.type === "Polygon") this.polygon(asArray(geometry.coordinates));
    else if (geometry.type === "GeometryCollection") this.parts(asArray(geometry.geometries), depth);
    else {
      const type = geometry.type.slice("Multi".length);
      const parts = asArray<unknown>(geometry.coordinates).map((coordinates) => ({ type, coordinates }));
      this.parts(parts as Geometry[], depth);
    }
  }

  private parts(parts: Geometry[], depth: number): void {
    if (depth >= MAX_NESTING) {
      throw new PintailError("LIMIT_EXCEEDED", `Collections are nested over ${MAX_NESTING} deep.`, {
        hint: "Put the shapes in one collection.",
      });
    }
    this.count(parts.length);
    for (const part of parts) this.geometry(part, depth + 1);
  }

  private point(position: Position): void {
    if (position.length > 0) this.position(position);
    else {
      this.reserve(32);
      for (let i = 2 + Number(this.hasZ) + Number(this.hasM); i > 0; i--) this.ordinate(NaN);
    }
  }

  private position(position: Position): void {
    if (!Array.isArray(position) || !Number.isFinite(position[0]) || !Number.isFinite(position[1])) {
      throw malformed(`The position ${show(position)} is not a pair of finite numbers.`, position);
    }
    if (position.length > 2) {
      const hasZ = this.hasZ || Number.isFinite(position[2]);
      const hasM = this.hasM || (this.keepM && position.length > 3);
      this.widened ||= hasZ !== this.hasZ || hasM !== this.hasM;
      this.hasZ = hasZ;
      this.hasM = hasM;
    }
    this.reserve(32);
    this.ordinate(position[0] as number);
    this.ordinate(position[1] as number);
    if (this.hasZ) this.ordinate(position[2] ?? 0);
    if (this.hasM) this.ordinate(position[3] ?? 0);
  }

  /** GEOS cannot even load a one-point line or an open ring, so the first point is repeated as needed. */
  private line(line: Position[], repeats = line.length === 1 ? 1 : 0): void {
    this.count(line.length + repeats);
    for (const position of line) this.position(position);
    for (let i = 0; i < repeats; i++) this.position(line[0] as Position);
  }

  private polygon(allRings: Position[][]): void {
    const rings = allRings.filter((ring) => asArray(ring).length > 0 || this.keepsEmptyRings);
    if (!rings[0]?.length && rings.some((ring) => ring.length > 0))
      throw malformed("A polygon has a hole, but no outer ring.", allRings);
    this.count(rings.length);
    for (const ring of rings) {
      const first = ring[0];
      const last = ring[ring.length - 1];
      const isClosed = first?.[0] === last?.[0] && first?.[1] === last?.[1];
      this.line(ring, first ? Math.max(isClosed ? 0 : 1, 4 - ring.length) : 0);
    }
  }
}

const writer = new WkbWriter();

interface Least extends Ordinates {
  readonly keepsEmptyRings?: boolean;
}

const FLAT: Least = { hasZ: false, hasM: false };

/** `least` are the ordinates to write even if no position has them, as in an empty shape. */
export function toWkb(geometry: Geometry, keepM = false, least = FLAT): Uint8Array {
  return writer.write(geometry, keepM, least);
}
