import { invalidArgument, isPlainObject, PintailError, show } from "@pintail/base";
import type { GeoJSON, Geometry } from "geojson";
import { readWkb, readWktOrHex } from "./curves.ts";
import { geometryOfParts, joinParts, partsIn } from "./parts.ts";
import { type Bbox, type GeometryType, isGeometryType } from "./types.ts";
import { toWkb } from "./wkb-write.ts";
import type { WellKnown } from "./wkt-read.ts";

/** A geometry given by a user, in the engine's WKB, with the EPSG code that EWKT or EWKB carried. */
export interface ParsedGeometry {
  readonly wkb: Uint8Array;
  readonly type: GeometryType;
  readonly srid?: number | undefined;
  /** Bits for `curveWarnings`. */
  readonly found?: number;
}

function parseWellKnown(value: string | Uint8Array): ParsedGeometry {
  let shape: WellKnown;
  try {
    shape = typeof value === "string" ? readWktOrHex(value) : readWkb(value);
  } catch (cause) {
    throw new PintailError("INVALID_GEOMETRY", `${show(value)} is neither WKT nor WKB.`, {
      hint: 'WKT looks like "POINT (1 2)" or "POLYGON ((0 0, 1 0, 1 1, 0 0))".',
      value,
      cause,
    });
  }
  const { geometry, srid, hasZ, hasM, found } = shape;
  return {
    wkb: toWkb(geometry, true, { hasZ, hasM, keepsEmptyRings: true }),
    type: geometry.type,
    srid,
    found,
  };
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

/** `[xmin, ymin, xmax, ymax]`, in order. */
export function checkPlainBbox(value: unknown, name: string): Bbox {
  const box = checkBbox(value, name);
  if (box[0] > box[2]) throw backwardsBox(box, name);
  return box;
}

export function backwardsBox(box: Bbox, name: string): PintailError {
  return invalidArgument(
    `${name} is ${show(box)}, whose minimum is above its maximum.`,
    "Give [xmin, ymin, xmax, ymax]. Only on longitude/latitude may xmin exceed xmax, for a box across 180°.",
    box,
  );
}

/** A box whose west may exceed its east, if its numbers can be degrees. */
export function checkBbox(value: unknown, name: string): Bbox {
  const box = value as Bbox;
  if (!Array.isArray(box) || box.length !== 4 || !box.every(Number.isFinite)) {
    throw invalidArgument(`${name} cannot be ${show(value)}.`, "Give [xmin, ymin, xmax, ymax].", value);
  }
  const mayWrap = box.every((edge, i) => Math.abs(edge) <= (i % 2 === 0 ? 180 : 90));
  if (box[1] > box[3] || (box[0] > box[2] && !mayWrap)) throw backwardsBox(box, name);
  return [...box];
}

/** A box whose west exceeds its east has a part on each side of 180°. */
export function boxGeometry([xmin, ymin, xmax, ymax]: Bbox): Geometry {
  if (xmin > xmax) {
    const halves: Bbox[] = [
      [xmin, ymin, 180, ymax],
      [-180, ymin, xmax, ymax],
    ];
    const wide = halves.filter(([west, , east]) => west < east);
    return geometryOfParts(joinParts((wide.length > 0 ? wide : halves).map(boxGeometry).map(partsIn)));
  }
  const low = [xmin, ymin];
  const high = [xmax, ymax];
  // A polygon without area is invalid, and would match nothing.
  if (xmin === xmax && ymin === ymax) return { type: "Point", coordinates: low };
  if (xmin === xmax || ymin === ymax) return { type: "LineString", coordinates: [low, high] };
  return { type: "Polygon", coordinates: [[low, [xmax, ymin], high, [xmin, ymax], low]] };
}
