// Esri lists a polygon's rings in any order: outer ones run clockwise, and holes the other way.

import type { Position } from "geojson";

interface Ring {
  readonly path: Position[];
  /** Twice the area, positive when anticlockwise. */
  readonly turn: number;
  readonly box: readonly [number, number, number, number];
}

function measured(path: Position[]): Ring {
  const [x0 = 0, y0 = 0] = path[0] ?? [];
  let [turn, lastX, lastY, west, south, east, north] = [0, x0, y0, x0, y0, x0, y0];
  for (const [x = 0, y = 0] of path) {
    turn += (lastX - x0) * (y - y0) - (x - x0) * (lastY - y0);
    [lastX, lastY] = [x, y];
    [west, south, east, north] = [
      Math.min(west, x),
      Math.min(south, y),
      Math.max(east, x),
      Math.max(north, y),
    ];
  }
  return { path, turn, box: [west, south, east, north] };
}

/** Undefined on the ring itself. */
function isInside([x = 0, y = 0]: Position, path: readonly Position[]): boolean | undefined {
  let isIn = false;
  let [ax = 0, ay = 0] = path.at(-1) ?? [];
  for (const [bx = 0, by = 0] of path) {
    const side = (bx - ax) * (y - ay) - (by - ay) * (x - ax);
    if (side === 0 && (x - ax) * (x - bx) <= 0 && (y - ay) * (y - by) <= 0) return undefined;
    if (ay > y !== by > y && side > 0 === by > ay) isIn = !isIn;
    [ax, ay] = [bx, by];
  }
  return isIn;
}

function holds({ box, path }: Ring, hole: Ring): boolean {
  if (hole.box[0] < box[0] || hole.box[1] < box[1] || hole.box[2] > box[2] || hole.box[3] > box[3])
    return false;
  for (const vertex of hole.path) {
    const isIn = isInside(vertex, path);
    if (isIn !== undefined) return isIn;
  }
  return true;
}

/** Each hole goes to the smallest ring round it. One that has none was drawn backwards, and is an outer ring. */
export function polygonsOf(paths: readonly Position[][]): Position[][][] {
  const rings = paths.filter((path) => path.length > 0).map(measured);
  const polygons = new Map(rings.filter(({ turn }) => turn <= 0).map((ring) => [ring, [ring.path]]));
  const outers = [...polygons.keys()].sort((a, b) => b.turn - a.turn);
  const strays: Ring[] = [];
  for (const hole of rings.filter(({ turn }) => turn > 0)) {
    const outer = outers.find((ring) => holds(ring, hole));
    if (outer) polygons.get(outer)?.push(hole.path);
    else strays.push(hole);
  }
  // If every ring is backwards, as in GeoJSON's order, what passed for outer rings are the holes.
  for (const stray of strays) {
    const inner = outers.filter((ring) => polygons.has(ring) && holds(stray, ring));
    for (const ring of inner) {
      for (const island of polygons.get(ring)?.slice(1) ?? []) polygons.set(measured(island), [island]);
      polygons.delete(ring);
    }
    polygons.set(stray, [stray.path, ...inner.map(({ path }) => path)]);
  }
  return [...polygons.values()];
}
