import { PintailError } from "@pintail/base";
import type { Geometry, Position } from "geojson";
import { GEOMETRY_TYPES, MAX_NESTING } from "./types.ts";

export interface WkbStyle {
  /** The direction of outer rings; holes run the other way. Left out, rings stay as stored. */
  readonly winding?: "anticlockwise" | "clockwise" | undefined;
  /** Decimal places to keep. */
  readonly precision?: number | undefined;
  /** Keeps a measure as a fourth ordinate, after a z that is NaN when absent. GeoJSON has no place for it. */
  readonly keepM?: boolean;
}

/** Twice the signed area, positive when anticlockwise. */
export function ringTurn(ring: readonly Position[]): number {
  const [originX, originY] = (ring[0] ?? [0, 0]) as [number, number];
  let sum = 0;
  let lastX = 0;
  let lastY = 0;
  for (const position of ring) {
    const x = (position[0] as number) - originX;
    const y = (position[1] as number) - originY;
    sum += lastX * y - x * lastY;
    lastX = x;
    lastY = y;
  }
  return sum;
}

const isBare = (ring: readonly Position[]): boolean => ring.length === 0;

/** Reads the engine's WKB, which is always little-endian ISO, into GeoJSON geometry. */
export class WkbReader {
  private view: DataView = new DataView(new ArrayBuffer(0));
  private at = 0;
  private hasZ = false;
  private hasM = false;
  private readonly style: WkbStyle;
  private readonly scale: number;

  constructor(style: WkbStyle = {}) {
    this.style = style;
    this.scale = style.precision === undefined ? 0 : 10 ** style.precision;
  }

  read(view: DataView, offset: number): Geometry {
    this.view = view;
    this.at = offset;
    return this.geometry(0);
  }

  readBytes(bytes: Uint8Array): Geometry {
    return this.read(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), 0);
  }

  private geometry(depth: number): Geometry {
    const type = GEOMETRY_TYPES[this.header() - 1];
    switch (type) {
      case "Point":
        return { type, coordinates: this.point() };
      case "LineString":
        return { type, coordinates: this.line() };
      case "Polygon":
        return { type, coordinates: this.polygon() };
      case "MultiPoint":
        return { type, coordinates: this.parts(() => this.point()) };
      case "MultiLineString":
        return { type, coordinates: this.parts(() => this.line()) };
      case "MultiPolygon":
        return { type, coordinates: this.parts(() => this.polygon()) };
      default:
        if (depth >= MAX_NESTING) {
          throw new PintailError("LIMIT_EXCEEDED", `Collections are nested over ${MAX_NESTING} deep.`, {
            hint: "Flatten them with explode().",
          });
        }
        return {
          type: "GeometryCollection",
          geometries: Array.from({ length: this.count() }, () => this.geometry(depth + 1)),
        };
    }
  }

  private header(): number {
    const code = this.view.getUint32(this.at + 1, true);
    this.at += 5;
    this.hasM = code > 2000;
    this.hasZ = code > 3000 || (code > 1000 && !this.hasM);
    return code % 1000;
  }

  private count(): number {
    this.at += 4;
    return this.view.getUint32(this.at - 4, true);
  }

  private ordinate(): number {
    const value = this.view.getFloat64(this.at, true);
    this.at += 8;
    return this.scale ? Math.round(value * this.scale) / this.scale + 0 : value;
  }

  private position(): Position {
    const x = this.ordinate();
    const y = this.ordinate();
    if (!this.hasZ && !this.hasM) return [x, y];
    const z = this.hasZ ? this.ordinate() : NaN;
    const m = this.hasM ? this.ordinate() : NaN;
    if (this.hasM && this.style.keepM) return [x, y, z, m];
    return Number.isNaN(z) ? [x, y] : [x, y, z];
  }

  private point(): Position {
    const position = this.position();
    return Number.isNaN(position[0]) ? [] : position;
  }

  private line(): Position[] {
    const line = new Array<Position>(this.count());
    for (let i = 0; i < line.length; i++) line[i] = this.position();
    return line;
  }

  private polygon(): Position[][] {
    const { winding } = this.style;
    const rings = new Array<Position[]>(this.count());
    for (let i = 0; i < rings.length; i++) {
      const ring = this.line();
      const sign = (winding === "anticlockwise") === (i === 0) ? 1 : -1;
      rings[i] = winding && sign * ringTurn(ring) < 0 ? ring.reverse() : ring;
    }
    return rings.some(isBare) ? rings.filter((ring) => !isBare(ring)) : rings;
  }

  /** GeoJSON cannot hold an empty part inside a multi-geometry. */
  private parts<Part extends unknown[]>(readPart: () => Part): Part[] {
    const parts: Part[] = [];
    for (let left = this.count(); left > 0; left--) {
      this.header();
      const part = readPart();
      if (part.length > 0) parts.push(part);
    }
    return parts;
  }
}
