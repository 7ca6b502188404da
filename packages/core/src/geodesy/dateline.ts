import { between, mapPositions, placed, readShape, writeShape, xOf, yOf } from "../geometry/parts.ts";
import type { Geometry, Position } from "../geometry/types.ts";
import { eachRow } from "../kernels/kernel.ts";
import { wrapLongitude } from "./ellipsoid.ts";

/** The same meridian, numbered to lie within 180° of another. */
export function nearLongitude(longitude: number, to: number): number {
  return Math.abs(to - longitude) > 180 ? longitude + 360 * Math.round((to - longitude) / 360) : longitude;
}

/** Closes a path that has gone once around the Earth, by way of a pole. */
export function closeOverPole(path: readonly Position[], pole: number): Position[] {
  const [first, last] = [path[0] as Position, path.at(-1) as Position];
  // The two ends must fall on exactly one meridian when one is moved by 360°, or a crack would be left.
  const start = Math.round(xOf(first) * 2 ** 40) / 2 ** 40;
  const end = start + 360 * Math.round((xOf(last) - xOf(first)) / 360);
  const corners = [
    [end, yOf(first)],
    [end, pole],
    [start, pole],
    [start, yOf(first)],
  ].map((corner) => placed(first, corner));
  return [corners[3] as Position, ...path.slice(1, -1), ...corners];
}

export const shiftLongitude = eachRow((wkb: Uint8Array) =>
  writeShape(mapPositions(readShape(wkb), (x, y) => [x < 0 ? x + 360 : x, y])),
);

/** The path with every edge going the short way round. One from -180 to 180 alone is a whole parallel, and stays. */
function withoutJumps(path: readonly Position[]): Position[] {
  const spans = path.slice(1).map((to, i) => Math.abs(xOf(to) - xOf(path[i] as Position)));
  const isWhole = (span: number): boolean => Math.abs(span - 360) < 1e-9;
  // An edge along 180° that has neighbours on both sides of the map is a crossing all the same.
  const staysNear =
    spans.every((span) => span <= 180 || isWhole(span)) && path.every((point) => Math.abs(xOf(point)) > 90);
  const isCrossing = staysNear && path.some((point) => Math.abs(xOf(point)) < 180);
  if (!isCrossing && spans.every((span) => span <= 180 || isWhole(span))) return [...path];
  const result: Position[] = [];
  for (const position of path) {
    result.push(
      placed(position, [nearLongitude(xOf(position), xOf(result.at(-1) ?? position)), yOf(position)]),
    );
  }
  return result;
}

function cutLine(line: readonly Position[]): Position[][] {
  const pieces: { turn: number; path: Position[] }[] = [];
  const path = withoutJumps(line);
  for (let i = 1; i < path.length; i++) {
    const [from, to] = [path[i - 1] as Position, path[i] as Position];
    const meridian = 180 + 360 * Math.ceil((Math.max(xOf(from), xOf(to)) - 540) / 360);
    const crosses = meridian > Math.min(xOf(from), xOf(to));
    const crossing = between(from, to, (meridian - xOf(from)) / (xOf(to) - xOf(from))).with(0, meridian);
    for (const [start, end] of crosses
      ? ([
          [from, crossing],
          [crossing, to],
        ] as const)
      : ([[from, to]] as const)) {
      const middle = (xOf(start) + xOf(end)) / 2;
      const turn = Math.round((middle - wrapLongitude(middle)) / 360);
      if (pieces.at(-1)?.turn !== turn) pieces.push({ turn, path: [start] });
      pieces.at(-1)?.path.push(end);
    }
  }
  return pieces.map(({ turn, path: piece }) =>
    piece.map((position) => position.with(0, xOf(position) - 360 * turn)),
  );
}

function unwrapPolygon(rings: readonly Position[][]): Position[][] {
  const [shell = [], ...holes] = rings.map((ring) => {
    const path = withoutJumps(ring);
    if (Math.abs(xOf(path.at(-1) as Position) - xOf(path[0] as Position)) < 180) return path;
    return closeOverPole(path, path.reduce((sum, position) => sum + yOf(position), 0) < 0 ? -90 : 90);
  });
  const longitudes = shell.map(xOf);
  const middle =
    (longitudes.reduce((a, b) => Math.min(a, b)) + longitudes.reduce((a, b) => Math.max(a, b))) / 2;
  const beside = (hole: Position[]): Position[] => {
    const shift = nearLongitude(xOf(hole[0] as Position), middle) - xOf(hole[0] as Position);
    return hole.map((position) => position.with(0, xOf(position) + shift));
  };
  return [shell, ...holes.map(beside)];
}

function unwrap(geometry: Geometry): Geometry {
  switch (geometry.type) {
    case "GeometryCollection":
      return { ...geometry, geometries: geometry.geometries.map(unwrap) };
    case "LineString": {
      const [first = [], ...rest] = cutLine(geometry.coordinates);
      return rest.length > 0
        ? { type: "MultiLineString", coordinates: [first, ...rest] }
        : { ...geometry, coordinates: first };
    }
    case "MultiLineString":
      return { ...geometry, coordinates: geometry.coordinates.flatMap(cutLine) };
    case "Polygon":
      return geometry.coordinates.length > 0
        ? { ...geometry, coordinates: unwrapPolygon(geometry.coordinates) }
        : geometry;
    case "MultiPolygon":
      return { ...geometry, coordinates: geometry.coordinates.map(unwrapPolygon) };
    default:
      return mapPositions(geometry, (x, y) => [wrapLongitude(x), y]);
  }
}

/** Points and lines come back on the map, cut at 180°. Polygons come back whole, running past it, for the engine to cut. */
export const unwrapLongitudes = eachRow((wkb: Uint8Array) => writeShape(unwrap(readShape(wkb))));
