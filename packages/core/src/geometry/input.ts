import { createRequire } from "node:module";
import { isPlainObject } from "../check.ts";
import { invalidArgument, PintailError, show } from "../errors.ts";
import {
  type Bbox,
  GEOMETRY_TYPES,
  type GeoJSON,
  type Geometry,
  type GeometryType,
  isGeometryType,
  MAX_NESTING,
  type Position,
} from "./types.ts";
import { toWkb } from "./wkb-write.ts";

/** A geometry given by a user, in the engine's WKB, with the EPSG code that EWKT or EWKB carried. */
export interface ParsedGeometry {
  readonly wkb: Uint8Array;
  readonly type: GeometryType;
  readonly srid?: number | undefined;
}

/** The parts of wkx's objects that are read here. */
interface WkxShape {
  readonly srid?: number;
  readonly x?: number;
  readonly y?: number;
  readonly z?: number;
  readonly m?: number;
  readonly points?: WkxShape[];
  readonly exteriorRing?: WkxShape[];
  readonly interiorRings?: WkxShape[][];
  readonly lineStrings?: WkxShape[];
  readonly polygons?: WkxShape[];
  readonly geometries?: WkxShape[];
}

type Wkx = Record<GeometryType, new () => WkxShape> & {
  Geometry: { parse(input: string | Buffer): WkxShape };
};

let wkx: Wkx | undefined;

function positionOf({ x, y, z, m }: WkxShape): Position {
  if (x === undefined || y === undefined || (Number.isNaN(x) && Number.isNaN(y))) return [];
  if (m !== undefined) return [x, y, z ?? NaN, m];
  return z === undefined ? [x, y] : [x, y, z];
}

function coordinatesOf(shape: WkxShape): unknown[] {
  const { points, exteriorRing, interiorRings = [] } = shape;
  if (exteriorRing) return [exteriorRing, ...interiorRings].map((ring) => ring.map(positionOf));
  return (points ?? shape.lineStrings ?? shape.polygons)?.map(coordinatesOf) ?? positionOf(shape);
}

/** wkx's own `toGeoJSON` drops measures, and its `toWkb` leaves rings open. */
function geometryOf(shape: WkxShape, library: Wkx): Geometry {
  if (shape.geometries) {
    return {
      type: "GeometryCollection",
      geometries: shape.geometries.map((one) => geometryOf(one, library)),
    };
  }
  const type = GEOMETRY_TYPES.find((name) => shape instanceof library[name]);
  return { type, coordinates: coordinatesOf(shape) } as Geometry;
}

/** Brings the spellings that other tools accept to the one that wkx does. */
function tidyWkt(wkt: string): string {
  const text = wkt
    .trim()
    .toUpperCase()
    .replace(/\s+/g, " ")
    .replace(/ ?([(),;]) ?/g, "$1")
    .replace(/(\d)E/g, "$1e");
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === "(") depth++;
    // wkx stops at the end of the first shape, which would drop whatever follows.
    if (depth > MAX_NESTING || (text[i] === ")" && --depth === 0 && i < text.length - 1)) {
      throw new Error("unbalanced");
    }
  }
  // wkx would also read "2x" as 2, and skip a stray ordinate.
  const positions = [...text.matchAll(/[(,]([^(),]+)(?=[,)])/g)].flatMap(([, one = ""]) =>
    one.endsWith("EMPTY") ? [] : [one.split(" ")],
  );
  const ordinates = positions[0]?.length ?? 2;
  if (
    positions.some(
      (one) => one.length !== ordinates || one.some((digits) => !Number.isFinite(Number(digits))),
    )
  ) {
    throw new Error("uneven positions");
  }
  if (ordinates < 3 || /[ZM]\(/.test(text)) return text;
  return text.replace(/([A-Z])\(/g, ordinates === 3 ? "$1 Z(" : "$1 ZM(");
}

function parseWellKnown(value: string | Uint8Array): ParsedGeometry {
  wkx ??= createRequire(import.meta.url)("wkx") as Wkx;
  let shape: WkxShape;
  try {
    if (typeof value !== "string") shape = wkx.Geometry.parse(Buffer.from(value));
    else if (/^0[01][0-9a-f]{16,}$/i.test(value)) shape = wkx.Geometry.parse(Buffer.from(value, "hex"));
    else shape = wkx.Geometry.parse(tidyWkt(value));
  } catch (cause) {
    throw new PintailError("INVALID_GEOMETRY", `${show(value)} is neither WKT nor WKB.`, {
      hint: 'WKT looks like "POINT (1 2)" or "POLYGON ((0 0, 1 0, 1 1, 0 0))".',
      value,
      cause,
    });
  }
  const geometry = geometryOf(shape, wkx);
  return { wkb: toWkb(geometry, true), type: geometry.type, srid: shape.srid || undefined };
}

/** Takes GeoJSON geometry, WKT, EWKT, WKB, EWKB or hex WKB. */
export function parseGeometry(value: unknown): ParsedGeometry {
  if (typeof value === "string" || value instanceof Uint8Array) return parseWellKnown(value);
  return { wkb: toWkb(value as Geometry), type: (value as Geometry).type };
}

export function isGeoJSON(value: unknown): value is GeoJSON {
  if (!isPlainObject(value)) return false;
  return value.type === "Feature" || value.type === "FeatureCollection" || isGeometryType(value.type);
}

export function checkBbox(value: unknown, name: string): Bbox {
  const box = value as Bbox;
  if (!Array.isArray(box) || box.length !== 4 || !box.every(Number.isFinite)) {
    throw invalidArgument(`${name} cannot be ${show(value)}.`, "Give [xmin, ymin, xmax, ymax].", value);
  }
  if (box[0] > box[2] || box[1] > box[3]) {
    throw invalidArgument(
      `${name} is ${show(value)}, whose minimum is above its maximum.`,
      "Give [xmin, ymin, xmax, ymax]. For a box across 180°, give a MultiPolygon with a part on each side.",
      value,
    );
  }
  return [...box];
}

export function boxGeometry([xmin, ymin, xmax, ymax]: Bbox): Geometry {
  const low = [xmin, ymin];
  const high = [xmax, ymax];
  // A polygon without area is invalid, and would match nothing.
  if (xmin === xmax && ymin === ymax) return { type: "Point", coordinates: low };
  if (xmin === xmax || ymin === ymax) return { type: "LineString", coordinates: [low, high] };
  return { type: "Polygon", coordinates: [[low, [xmax, ymin], high, [xmin, ymax], low]] };
}
