// The engine holds only the seven simple types. The others are redrawn as the nearest of those.
import { PintailError, type Warning } from "@pintail/base";
import type { Geometry, Position } from "geojson";
import { eachRow, type Kernel } from "../kernel.ts";
import { alongArcs, joined } from "./arcs.ts";
import { MAX_NESTING } from "./types.ts";
import { toWkb } from "./wkb-write.ts";
import { CURVES, FACES, readWkt, type WellKnown } from "./wkt-read.ts";

export { CURVES };

const WKB = {
  point: 1,
  line: 2,
  polygon: 3,
  multiPoint: 4,
  multiLine: 5,
  multiPolygon: 6,
  collection: 7,
  circularString: 8,
  compoundCurve: 9,
  curvePolygon: 10,
  multiCurve: 11,
  multiSurface: 12,
  polyhedralSurface: 15,
  tin: 16,
  triangle: 17,
} as const;

/** Reads ISO WKB and PostGIS's extended form, in either byte order. */
class CurveReader {
  found = 0;
  srid: number | undefined;
  readonly ordinates = { hasZ: false, hasM: false };
  private readonly view: DataView;
  private at = 0;
  private isLittleEndian = true;
  private hasZ = false;
  private hasM = false;

  constructor(wkb: Uint8Array) {
    this.view = new DataView(wkb.buffer, wkb.byteOffset, wkb.length);
  }

  geometry(depth = 0): Geometry {
    if (depth > MAX_NESTING) throw new RangeError(`it is nested over ${MAX_NESTING} deep`);
    const type = this.header();
    if (type > WKB.collection) this.found |= type > WKB.multiSurface ? FACES : CURVES;
    const parts = <T>(wanted: Geometry["type"]): T[] =>
      this.list(() => {
        const part = this.geometry(depth + 1);
        if (part.type !== wanted) throw new RangeError(`a ${part.type} stands where a ${wanted} belongs`);
        return (part as { coordinates: unknown }).coordinates as T;
      });
    switch (type) {
      case WKB.point: {
        const position = this.position();
        return {
          type: "Point",
          coordinates: Number.isNaN(position[0]) && Number.isNaN(position[1]) ? [] : position,
        };
      }
      case WKB.line:
        return { type: "LineString", coordinates: this.path() };
      case WKB.circularString:
        return { type: "LineString", coordinates: alongArcs(this.path()) };
      case WKB.compoundCurve:
        return { type: "LineString", coordinates: joined(parts("LineString")) };
      case WKB.polygon:
      case WKB.triangle:
        return { type: "Polygon", coordinates: this.list(() => this.path()) };
      case WKB.curvePolygon:
        return { type: "Polygon", coordinates: parts("LineString") };
      case WKB.multiPoint:
        return { type: "MultiPoint", coordinates: parts("Point") };
      case WKB.multiLine:
      case WKB.multiCurve:
        return { type: "MultiLineString", coordinates: parts("LineString") };
      case WKB.multiPolygon:
      case WKB.multiSurface:
      case WKB.polyhedralSurface:
      case WKB.tin:
        return { type: "MultiPolygon", coordinates: parts("Polygon") };
      case WKB.collection:
        return { type: "GeometryCollection", geometries: this.list(() => this.geometry(depth + 1)) };
      default:
        throw new RangeError(`it has the unknown type ${type}`);
    }
  }

  private header(): number {
    const order = this.view.getUint8(this.at++);
    if (order > 1) throw new RangeError(`it has the unknown byte order ${order}`);
    this.isLittleEndian = order === 1;
    const code = this.integer();
    const iso = code & 0xfff_ffff;
    const thousands = Math.floor(iso / 1000);
    this.hasZ = thousands % 2 === 1 || code >>> 31 === 1;
    this.hasM = thousands >= 2 || (code & 0x4000_0000) !== 0;
    this.ordinates.hasZ ||= this.hasZ;
    this.ordinates.hasM ||= this.hasM;
    const hasSrid = (code & 0x2000_0000) !== 0;
    const srid = hasSrid ? this.integer() : 0;
    this.srid ??= srid || undefined;
    return iso % 1000;
  }

  private integer(): number {
    this.at += 4;
    return this.view.getUint32(this.at - 4, this.isLittleEndian);
  }

  private ordinate(): number {
    this.at += 8;
    return this.view.getFloat64(this.at - 8, this.isLittleEndian);
  }

  private position(): Position {
    const position = [this.ordinate(), this.ordinate()];
    if (this.hasZ || this.hasM) position.push(this.hasZ ? this.ordinate() : NaN);
    if (this.hasM) position.push(this.ordinate());
    return position;
  }

  private path(): Position[] {
    return this.list(() => this.position());
  }

  private list<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let left = this.integer(); left > 0; left--) items.push(read());
    return items;
  }
}

export function readWkb(wkb: Uint8Array): WellKnown {
  const reader = new CurveReader(wkb);
  const geometry = reader.geometry();
  return { geometry, ...reader.ordinates, srid: reader.srid, found: reader.found };
}

/** Reads WKT or hex WKB. */
export const readWktOrHex = (text: string): WellKnown =>
  /^0[01][0-9a-f]{16,}$/i.test(text) ? readWkb(Buffer.from(text, "hex")) : readWkt(text);

export interface Straightened {
  readonly wkb: Uint8Array;
  /** Bits for `curveWarnings`. */
  readonly found: number;
}

function orInvalid(read: () => WellKnown, spelling: string): WellKnown {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof RangeError || cause instanceof SyntaxError)) throw cause;
    throw new PintailError("INVALID_GEOMETRY", `A shape is not valid ${spelling}: ${cause.message}.`, {
      hint: "Write the data again from its source.",
      cause,
    });
  }
}

/** The shape in simple types. One that needs no change is given back. */
export function straightened(wkb: Uint8Array): Straightened {
  const isSimple = wkb[0] === 1 && ((wkb[1] ?? 0) + 256 * (wkb[2] ?? 0)) % 1000 < WKB.collection;
  if (isSimple) return { wkb, found: 0 };
  const shape = orInvalid(() => readWkb(wkb), "WKB");
  return { wkb: shape.found ? toWkb(shape.geometry, true, shape) : wkb, found: shape.found };
}

export function straightenedText(text: string): Straightened {
  const shape = orInvalid(() => readWktOrHex(text), "WKT");
  return { wkb: toWkb(shape.geometry, true, shape), found: shape.found };
}

/** How WKT with curves or surfaces starts, to be matched in any case. */
export const CURVED_WKT = String.raw`^\s*(SRID=\d+;\s*)?(GEOMETRYCOLLECTION[\s\S]*)?(CIRCULAR|COMPOUND|CURVE|MULTICURVE|MULTISURFACE|POLYHEDRAL|TIN|TRIANGLE)`;

export function curveWarnings(found: number): Warning[] {
  const warnings: Warning[] = [];
  if (found & CURVES)
    warnings.push({
      code: "CURVES_STRAIGHTENED",
      message: "Curved types are read as lines and polygons, with a vertex at least every 2° of each arc.",
    });
  if (found & FACES)
    warnings.push({
      code: "SURFACES_AS_POLYGONS",
      message: "MultiPatches, TINs and polyhedral surfaces are read with a polygon for each face.",
    });
  return warnings;
}

export const straighten: Kernel = {
  name: "pintail_straighten",
  parameters: ["BLOB"],
  returns: "BLOB",
  load: async () => eachRow((wkb: Uint8Array) => straightened(wkb).wkb),
};

export const curvesIn: Kernel = {
  name: "pintail_curves_in",
  parameters: ["BLOB"],
  returns: "DOUBLE",
  load: async () => eachRow((wkb: Uint8Array) => straightened(wkb).found),
};
