import type { Geometry, Position } from "geojson";
import type { Bbox } from "./types.ts";
import { WkbReader } from "./wkb-read.ts";
import { toWkb } from "./wkb-write.ts";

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

const reader = new WkbReader({ keepM: true });

/** A kernel's argument, with any Z and M. */
export function readShape(wkb: Uint8Array): Geometry {
  return reader.readBytes(wkb);
}

export function writeShape(geometry: Geometry): Uint8Array {
  return toWkb(geometry, true);
}

export function partsIn(geometry: Geometry): Parts {
  return gather(geometry, { points: [], lines: [], polygons: [] });
}

export function partsOf(wkb: Uint8Array): Parts {
  return partsIn(readShape(wkb));
}

/** Every run of vertices: each point alone, each line and each ring. */
export function pathsIn({ points, lines, polygons }: Parts): Position[][] {
  const paths = points.map((point) => [point]).concat(lines);
  for (const rings of polygons) for (const ring of rings) paths.push(ring);
  return paths;
}

export type PathRole = "point" | "line" | "ring";

/** The same geometry with each run of vertices replaced. A ring that comes back empty is dropped, with its holes. */
export function mapPaths(
  geometry: Geometry,
  change: (path: Position[], role: PathRole) => Position[],
): Geometry {
  const point = (position: Position): Position =>
    position.length > 0 ? (change([position], "point")[0] ?? []) : [];
  const line = (path: Position[]): Position[] => (path.length > 0 ? change(path, "line") : []);
  const polygon = (rings: Position[][]): Position[][] => {
    const changed = rings.map((ring) => change(ring, "ring"));
    return changed[0]?.length ? changed : [];
  };
  switch (geometry.type) {
    case "Point":
      return { ...geometry, coordinates: point(geometry.coordinates) };
    case "MultiPoint":
      return { ...geometry, coordinates: geometry.coordinates.map(point) };
    case "LineString":
      return { ...geometry, coordinates: line(geometry.coordinates) };
    case "MultiLineString":
      return { ...geometry, coordinates: geometry.coordinates.map(line) };
    case "Polygon":
      return { ...geometry, coordinates: polygon(geometry.coordinates) };
    case "MultiPolygon":
      return {
        ...geometry,
        coordinates: geometry.coordinates.map(polygon).filter((rings) => rings.length > 0),
      };
    default:
      return { ...geometry, geometries: geometry.geometries.map((member) => mapPaths(member, change)) };
  }
}

/** The same geometry with each vertex moved. Z and M stay. */
export function mapPositions(geometry: Geometry, move: (x: number, y: number) => Position): Geometry {
  return mapPaths(geometry, (path) =>
    path.map((position) => placed(position, move(xOf(position), yOf(position)))),
  );
}

export const xOf = (position: readonly number[]): number => position[0] as number;
export const yOf = (position: readonly number[]): number => position[1] as number;

/** The x and y of `place`, with the Z and M of `position`. */
export function placed(position: Position, place: readonly number[]): Position {
  return position.length > 2 ? [xOf(place), yOf(place), ...position.slice(2)] : [xOf(place), yOf(place)];
}

/** The position a share of the way from one to another, in every ordinate. */
export function between(from: Position, to: Position, share: number): Position {
  return share === 1 ? to : from.map((value, i) => value + ((to[i] as number) - value) * share);
}

export function boundsOf(paths: readonly (readonly Position[])[]): Bbox {
  const box: Bbox = [Infinity, Infinity, -Infinity, -Infinity];
  for (const path of paths) for (const position of path) growBounds(box, position);
  return box;
}

export function growBounds(box: Bbox, position: Position): Bbox {
  box[0] = Math.min(box[0], xOf(position));
  box[1] = Math.min(box[1], yOf(position));
  box[2] = Math.max(box[2], xOf(position));
  box[3] = Math.max(box[3], yOf(position));
  return box;
}

export function polygonal(polygons: Position[][][]): Geometry {
  if (polygons.length > 1) return { type: "MultiPolygon", coordinates: polygons };
  return { type: "Polygon", coordinates: polygons[0] ?? [] };
}

/** The plainest geometry that holds the parts. */
export function geometryOfParts(
  { points, lines, polygons }: Parts,
  empty: Geometry = { type: "GeometryCollection", geometries: [] },
): Geometry {
  const members: Geometry[] = [
    ...points.map((coordinates): Geometry => ({ type: "Point", coordinates })),
    ...lines.map((coordinates): Geometry => ({ type: "LineString", coordinates })),
    ...polygons.map((rings) => polygonal([rings])),
  ];
  if (members.length <= 1) return members[0] ?? empty;
  if (members.length === points.length) return { type: "MultiPoint", coordinates: points };
  if (members.length === lines.length) return { type: "MultiLineString", coordinates: lines };
  return members.length === polygons.length
    ? polygonal(polygons)
    : { type: "GeometryCollection", geometries: members };
}

/** The shape with new parts, and with its own type if that can hold them. A collection's members are changed in turn. */
export function withParts(shape: Geometry, change: (parts: Parts) => Parts): Geometry {
  if (shape.type === "GeometryCollection")
    return { ...shape, geometries: shape.geometries.map((member) => withParts(member, change)) };
  const made = geometryOfParts(change(partsIn(shape)), { type: shape.type, coordinates: [] } as Geometry);
  return shape.type === `Multi${made.type}`
    ? ({ type: shape.type, coordinates: [(made as { coordinates: unknown }).coordinates] } as Geometry)
    : made;
}

/** The parts with each run of vertices replaced. */
export function mapParts(
  { points, lines, polygons }: Parts,
  change: (path: Position[]) => Position[],
): Parts {
  return {
    points: points.map((point) => change([point])[0] as Position),
    lines: lines.map(change),
    polygons: polygons.map((rings) => rings.map(change)),
  };
}

export function joinParts(all: readonly Parts[]): Parts {
  return {
    points: all.flatMap(({ points }) => points),
    lines: all.flatMap(({ lines }) => lines),
    polygons: all.flatMap(({ polygons }) => polygons),
  };
}

/** Each point, line and polygon on its own. */
export function eachPart({ points, lines, polygons }: Parts): Parts[] {
  const none = joinParts([]);
  return [
    ...points.map((point) => ({ ...none, points: [point] })),
    ...lines.map((line) => ({ ...none, lines: [line] })),
    ...polygons.map((polygon) => ({ ...none, polygons: [polygon] })),
  ];
}

/** V8 makes a slow call of `** 2`. */
export const square = (value: number): number => value * value;
