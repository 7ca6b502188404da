import type { Geometry, Position } from "./types.ts";
import { WkbReader } from "./wkb-read.ts";

/** A geometry taken apart. Empty parts are left out. */
export interface Parts {
  readonly points: Position[];
  readonly lines: Position[][];
  readonly polygons: Position[][][];
}

function gather(geometry: Geometry, parts: Parts): Parts {
  if (geometry.type === "GeometryCollection") for (const member of geometry.geometries) gather(member, parts);
  else if (geometry.type === "MultiPoint") for (const point of geometry.coordinates) parts.points.push(point);
  else if (geometry.type === "MultiLineString")
    for (const line of geometry.coordinates) parts.lines.push(line);
  else if (geometry.type === "MultiPolygon")
    for (const polygon of geometry.coordinates) parts.polygons.push(polygon);
  else if (geometry.coordinates.length === 0) return parts;
  else if (geometry.type === "Point") parts.points.push(geometry.coordinates);
  else if (geometry.type === "LineString") parts.lines.push(geometry.coordinates);
  else parts.polygons.push(geometry.coordinates);
  return parts;
}

const reader = new WkbReader();

export function partsOf(wkb: Uint8Array): Parts {
  return gather(reader.readBytes(wkb), { points: [], lines: [], polygons: [] });
}

export function polygonal(polygons: Position[][][]): Geometry {
  if (polygons.length > 1) return { type: "MultiPolygon", coordinates: polygons };
  return { type: "Polygon", coordinates: polygons[0] ?? [] };
}
