// Changes to vertices that are governed by a distance in metres.

import type { Position } from "geojson";
import { eachRow, type KernelBody } from "../kernel.ts";
import {
  between,
  mapPaths,
  mapPositions,
  partsOf,
  pathsIn,
  placed,
  readShape,
  writeShape,
  xOf,
  yOf,
} from "../shapes/parts.ts";
import { nearestShare } from "../shapes/segment-tree.ts";
import { nearLongitude } from "./cut.ts";
import { degreeSizes, RADIANS, wrapLongitude } from "./ellipsoid.ts";
import { metresBetween, travel } from "./geodesic.ts";
import { nearestBetween, Outline } from "./outline.ts";

/** Metres from a vertex to an edge, in the scale of degrees at that vertex. `sizes` is that scale. */
function offset(
  vertex: Position,
  [east, north]: readonly [number, number],
  from: Position,
  to: Position,
): number {
  const local = (position: Position): Position => [
    (xOf(position) - xOf(vertex)) * east,
    (yOf(position) - yOf(vertex)) * north,
  ];
  const [a, b] = [local(from), local(to)];
  const foot = between(a, b, nearestShare(0, 0, a, b));
  return Math.sqrt(xOf(foot) ** 2 + yOf(foot) ** 2);
}

/** Douglas and Peucker's method. At least `fewest` vertices stay. */
function simplified(path: readonly Position[], tolerance: number, fewest: number): Position[] {
  const sizes = path.map((vertex) => degreeSizes(yOf(vertex)));
  const kept = new Uint8Array(path.length).fill(1, 0, 1).fill(1, -1);
  const spans: [number, number][] = [[0, path.length - 1]];
  let count = 2;
  for (const [first, last] of spans) {
    let [furthest, greatest] = [-1, count < fewest ? -1 : tolerance];
    for (let i = first + 1; i < last; i++) {
      const metres = offset(
        path[i] as Position,
        sizes[i] as [number, number],
        path[first] as Position,
        path[last] as Position,
      );
      if (metres > greatest) [furthest, greatest] = [i, metres];
    }
    if (furthest < 0) continue;
    kept[furthest] = 1;
    count++;
    spans.push([first, furthest], [furthest, last]);
  }
  return path.filter((_, i) => kept[i]);
}

export const geodesicSimplify = eachRow((wkb: Uint8Array, tolerance: number, keepsRings: boolean) =>
  writeShape(
    mapPaths(readShape(wkb), (path, role) => {
      const result = simplified(path, tolerance, role === "ring" && keepsRings ? 5 : 2);
      return role === "ring" && result.length < 4 ? [] : result;
    }),
  ),
);

/** Undoes a stretch of longitudes exactly, by finding each vertex in the original. Dividing would round them. */
export const unstretch = eachRow((wkb: Uint8Array, original: Uint8Array, factor: number) => {
  const longitudes = new Map(
    pathsIn(partsOf(original)).flatMap((path) => path.map((vertex) => [xOf(vertex) * factor, xOf(vertex)])),
  );
  return writeShape(mapPositions(readShape(wkb), (x, y) => [longitudes.get(x) ?? x / factor, y]));
});

/** Drops each vertex that is near the last one kept. A ring that would collapse stays as it is. */
const thinning = (gap: (from: Position, to: Position) => number): KernelBody =>
  eachRow((wkb: Uint8Array, tolerance: number) =>
    writeShape(
      mapPaths(readShape(wkb), (path, role) => {
        if (role === "point" || path.length === 0) return path;
        const kept = [path[0] as Position];
        for (const vertex of path.slice(1, -1))
          if (gap(kept.at(-1) as Position, vertex) > tolerance) kept.push(vertex);
        const end = path.at(-1) as Position;
        if (kept.length > 1 && gap(kept.at(-1) as Position, end) <= tolerance) kept.pop();
        return role === "ring" && kept.length < 3 ? path : [...kept, end];
      }),
    ),
  );

export const geodesicThin = thinning(metresBetween);
export const planarThin = thinning((from, to) => Math.hypot(xOf(to) - xOf(from), yOf(to) - yOf(from)));

/** As GEOS snaps in the plane: vertices move to near targets, then the other near targets are added to the edges. */
export const geodesicSnap = eachRow((wkb: Uint8Array, onto: Uint8Array, tolerance: number) => {
  const targets = [
    ...new Map(
      pathsIn(partsOf(onto)).flatMap((path) => path.map((vertex) => [`${vertex[0]} ${vertex[1]}`, vertex])),
    ).values(),
  ];
  if (targets.length === 0) return wkb;
  const outlines = targets.map((target) => new Outline([[target]]));
  const all = new Outline(targets.map((target) => [target]));
  const beside = (vertex: Position, target: Position): Position =>
    placed(vertex, [nearLongitude(xOf(target), xOf(vertex)), yOf(target)]);
  return writeShape(
    mapPaths(readShape(wkb), (path, role) => {
      const used = new Set<number>();
      const moved = path.map((vertex) => {
        const found = nearestBetween(new Outline([[vertex]]), all, tolerance);
        if (!found) return vertex;
        used.add(found.place.path);
        return role === "point" ? placed(vertex, found.to) : beside(vertex, found.to);
      });
      if (role === "point") return moved;
      const edges = new Outline([moved]);
      const added = outlines.flatMap((outline, i) => {
        const found = used.has(i) ? null : nearestBetween(outline, edges, tolerance);
        const share = found?.place.share ?? 0;
        return found && share > 1e-9 && share < 1 - 1e-9
          ? [{ at: found.place.edge + share, vertex: beside(found.to, found.from) }]
          : [];
      });
      return [...moved.map((vertex, at) => ({ at, vertex })), ...added]
        .sort((a, b) => a.at - b.at)
        .map(({ vertex }) => vertex);
    }),
  );
});

/** Moves every vertex so many metres east and north. Only points are brought back from beyond 180°. */
export const displace = eachRow((wkb: Uint8Array, east: number, north: number) =>
  writeShape(
    mapPaths(readShape(wkb), (path, role) =>
      path.map((vertex) => {
        const place = travel(vertex, Math.atan2(east, north) / RADIANS, Math.hypot(east, north));
        const wraps = role === "point" && Math.abs(xOf(vertex)) <= 180;
        return placed(vertex, wraps ? place.with(0, wrapLongitude(xOf(place))) : place);
      }),
    ),
  ),
);
