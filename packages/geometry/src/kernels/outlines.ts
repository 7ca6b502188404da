// Tidies the outlines of shapes.

import type { Position } from "geojson";
import { doubledArea } from "../analysis/rings.ts";
import { ringArea } from "../geodesy/measures.ts";
import { lastAtMost } from "../indexes/growing.ts";
import { eachRow } from "../kernel.ts";
import { ringEncloses } from "../shapes/clip.ts";
import { between, boundsOf, mapPaths, readShape, withParts, writeShape } from "../shapes/parts.ts";
import { WkbPaths } from "../shapes/wkb-paths.ts";
import { arcOf, edgeOf, requireFewVertices } from "./along-lines.ts";
import { spanOf } from "./track.ts";

/** Chaikin's method: each edge keeps its middle half. A line keeps its ends, unless it is closed. */
function rounded(path: readonly Position[], isLoop: boolean, onSphere: boolean): Position[] {
  const made = path.slice(1).flatMap((to, i) => {
    const from = path[i] as Position;
    const [length, at] = onSphere ? arcOf(from, to, false) : edgeOf(from, to, false);
    return length > 0 ? [at(0.25), at(0.75)] : [];
  });
  if (made.length === 0) return [...path];
  return isLoop
    ? [...made, made[0] as Position]
    : [path[0] as Position, ...made.slice(1, -1), path.at(-1) as Position];
}

export const smooth = eachRow((wkb: Uint8Array, iterations: number, onSphere: boolean) => {
  let vertices = 0;
  return writeShape(
    mapPaths(readShape(wkb), (path, role) => {
      if (role === "point" || path.length < 3) return path;
      vertices += path.length * 2 ** iterations;
      requireFewVertices(vertices, "Give fewer iterations. Each one doubles the vertices.");
      const isLoop = spanOf(path[0] as Position, path.at(-1) as Position, false) === 0;
      let result = path;
      for (let i = 0; i < iterations; i++) result = rounded(result, isLoop, onSphere);
      return result;
    }),
  );
});

/** An island in a hole that is filled would overlap it, so it goes too, though its own holes may stay. */
function filled(polygons: readonly Position[][][], isSmall: (ring: Position[]) => boolean): Position[][][] {
  const gone = polygons.flatMap(([, ...holes]) =>
    holes.filter(isSmall).map((ring) => ({ ring, box: boundsOf([ring]) })),
  );
  const isCovered = ([shell = []]: Position[][]): boolean => {
    const [west, south, east, north] = boundsOf([shell]);
    // Rings may touch at a vertex, but not along an edge.
    const mark = between(shell[0] as Position, shell[1] as Position, 0.5);
    return gone.some(
      ({ ring, box }) =>
        box[0] <= west && box[1] <= south && box[2] >= east && box[3] >= north && ringEncloses(ring, mark),
    );
  };
  const holes = new Set(gone.map(({ ring }) => ring));
  return polygons
    .filter((rings) => polygons.length === 1 || !isCovered(rings))
    .map((rings) => rings.filter((ring) => !holes.has(ring)));
}

function flatArea(ring: readonly Position[]): number {
  return doubledArea(Float64Array.from(ring.flatMap((vertex) => vertex.slice(0, 2))), [...ring.keys()]) / 2;
}

export const fillHoles = eachRow((wkb: Uint8Array, most: number, geodesic: boolean) => {
  const isSmall = (ring: Position[]): boolean =>
    most === Infinity || (geodesic ? ringArea(ring) : Math.abs(flatArea(ring))) <= most;
  return writeShape(
    withParts(readShape(wkb), (parts) => ({ ...parts, polygons: filled(parts.polygons, isSmall) })),
  );
});

const [ours, theirs] = [new WkbPaths(), new WkbPaths()];

/** Shapes whose vertices multiply to more than this are compared sooner by GEOS. */
const MOST_PAIRS = 250_000;

/** Whether two shapes are seen at a glance to have an edge in common, vertex for vertex. */
export const sharesEdge = eachRow((a: Uint8Array, b: Uint8Array) => {
  ours.read(a);
  theirs.read(b);
  const [p, q] = [ours.xy, theirs.xy];
  const end = 2 * (theirs.starts[theirs.count] as number);
  if ((ours.starts[ours.count] as number) * (end / 2) > MOST_PAIRS) return false;
  for (let path = 0; path < ours.count; path++) {
    for (let i = 2 * (ours.starts[path] as number), last = 2 * ours.endOf(path); i < last; i += 2) {
      if (p[i] === p[i + 2] && p[i + 1] === p[i + 3]) continue;
      for (let j = 0; j < end; j += 2) {
        if (q[j] !== p[i] || q[j + 1] !== p[i + 1]) continue;
        const own = lastAtMost(theirs.starts.subarray(0, theirs.count), j / 2);
        const isNext = (at: number): boolean =>
          at >= 2 * (theirs.starts[own] as number) &&
          at <= 2 * theirs.endOf(own) &&
          q[at] === p[i + 2] &&
          q[at + 1] === p[i + 3];
        if (isNext(j - 2) || isNext(j + 2)) return true;
      }
    }
  }
  return false;
});
