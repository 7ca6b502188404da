import { PintailError, show } from "@pintail/base";
import type { Geometry, Position } from "geojson";
import { isObject, type Members } from "../members.ts";
import { curveFrom } from "./curves.ts";
import { polygonsOf } from "./rings.ts";

const KEYS = ["x", "points", "paths", "curvePaths", "rings", "curveRings", "xmin"];

export const isEsriShape = (value: unknown): value is Members =>
  isObject(value) && !("coordinates" in value) && KEYS.some((key) => key in value);

function notAShape(value: unknown): PintailError {
  return new PintailError(
    "INVALID_GEOMETRY",
    `${show(value)} is not a point, multipoint, polyline, polygon or envelope.`,
    {
      hint: "For a multipatch, ask the service for multipatchOption=xyFootprint.",
      value,
    },
  );
}

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw notAShape(value);
}

const isAbsent = (value: unknown): boolean => value === null || value === "NaN";

/** A measure is a position's fourth ordinate, after a z that is NaN when there is none. `set` has the defaults. */
export function geometryOf(shape: unknown, set: Members): Geometry {
  if (!isEsriShape(shape)) throw notAShape(shape);
  const isPoint = "x" in shape;
  const hasZ = isPoint ? typeof shape.z === "number" : (shape.hasZ ?? set.hasZ) === true;
  const hasM = isPoint ? typeof shape.m === "number" : (shape.hasM ?? set.hasM) === true;
  const positionOf = (value: unknown): Position => {
    const [x, y, third, fourth] = listOf(value) as [number, number, unknown, unknown];
    const [z, m] = hasM && !hasZ ? [undefined, third] : [third, fourth];
    const height = typeof z === "number" ? z : hasZ ? 0 : NaN;
    if (hasM) return [x, y, height, typeof m === "number" ? m : NaN];
    return Number.isNaN(height) ? [x, y] : [x, y, height];
  };
  const pathOf = (steps: unknown): Position[] => {
    const path: Position[] = [];
    for (const step of listOf(steps)) {
      if (isObject(step)) path.push(...curveFrom(path.at(-1), step, positionOf));
      else path.push(positionOf(step));
    }
    return path;
  };
  const { x, y, z, m, points, xmin, ymin, xmax, ymax } = shape;
  if (isPoint)
    return { type: "Point", coordinates: isAbsent(x) ? [] : positionOf(hasZ ? [x, y, z, m] : [x, y, m]) };
  if (points) return { type: "MultiPoint", coordinates: listOf(points).map(positionOf) };
  if ("xmin" in shape) {
    const corners = [
      [xmin, ymin],
      [xmax, ymin],
      [xmax, ymax],
      [xmin, ymax],
    ] as Position[];
    return { type: "Polygon", coordinates: isAbsent(xmin) ? [] : [corners] };
  }
  const rings = shape.curveRings ?? shape.rings;
  if (rings) {
    const polygons = polygonsOf(listOf(rings).map(pathOf));
    return polygons.length > 1
      ? { type: "MultiPolygon", coordinates: polygons }
      : { type: "Polygon", coordinates: polygons[0] ?? [] };
  }
  const lines = listOf(shape.curvePaths ?? shape.paths).map(pathOf);
  return lines.length > 1
    ? { type: "MultiLineString", coordinates: lines }
    : { type: "LineString", coordinates: lines[0] ?? [] };
}
