// Cuts lines and polygons by other shapes, which are called blades.

import type { Position } from "geojson";
import { orient2d } from "robust-predicates";
import { degreeSizes } from "../geodesy/ellipsoid.ts";
import { mendedIn } from "../geos/mend.ts";
import { type Geos, sharedGeos } from "../geos/runtime.ts";
import { boxesMeet } from "../indexes/path-store.ts";
import { eachRow, type KernelBody } from "../kernel.ts";
import {
  between,
  boundsOf,
  eachPart,
  geometryOfParts,
  type Parts,
  partsOf,
  placed,
  polygonal,
  writeShape,
  xOf,
  yOf,
} from "../shapes/parts.ts";
import { buildRuns, includePoint, nearestShare, type Run, visitNearPairs } from "../shapes/segment-tree.ts";
import { Role, WkbPaths } from "../shapes/wkb-paths.ts";
import { toWkb } from "../shapes/wkb-write.ts";

const paths = new WkbPaths();

/** The stretches of a blade's lines and rings that reach a shape's box, or its point. Null if there are none. */
export const bladeNear = eachRow(
  (blade: Uint8Array, west: number, south: number, east: number, north: number) => {
    paths.read(blade);
    const { xy, starts, roles } = paths;
    if (paths.count > 0 && roles[0] === Role.point)
      return toWkb({ type: "Point", coordinates: [xy[0] as number, xy[1] as number] });
    const runs: Position[][] = [];
    for (let path = 0; path < paths.count; path++) {
      for (
        let at = 2 * (starts[path] as number), end = 2 * paths.endOf(path), reached = -1;
        at < end;
        at += 2
      ) {
        const isAway =
          Math.max(xy[at] as number, xy[at + 2] as number) < west ||
          Math.min(xy[at] as number, xy[at + 2] as number) > east ||
          Math.max(xy[at + 1] as number, xy[at + 3] as number) < south ||
          Math.min(xy[at + 1] as number, xy[at + 3] as number) > north;
        if (isAway) continue;
        if (reached !== at) runs.push([[xy[at] as number, xy[at + 1] as number]]);
        runs.at(-1)?.push([xy[at + 2] as number, xy[at + 3] as number]);
        reached = at + 2;
      }
    }
    return runs.length > 0 ? toWkb({ type: "MultiLineString", coordinates: runs }) : null;
  },
);

/** A place on a line: a vertex's index plus a share of the edge that follows, and its x and y. */
type Cut = readonly [station: number, place: Position];

const sideOf = (a: Position, b: Position, point: Position): number =>
  orient2d(xOf(a), yOf(a), xOf(b), yOf(b), xOf(point), yOf(point));

const runsOf = (line: readonly Position[]): Run =>
  buildRuns(0, line.length - 1, (box, edge) => {
    for (const end of line.slice(edge, edge + 2)) includePoint(box, [xOf(end), yOf(end)]);
  });

/** Where a blade crosses or touches a line. Where they run together, only the ends of that stretch count. */
function cutsByLines(line: readonly Position[], runs: Run, blade: readonly Position[][]): Cut[] {
  const [cuts, shared]: [Cut[], [number, number][]] = [[], []];
  const meet = (edge: number, c: Position, d: Position): void => {
    const [a, b] = [line[edge] as Position, line[edge + 1] as Position];
    const cutAt = (place: Position): Cut => [edge + nearestShare(xOf(place), yOf(place), a, b), place];
    const [start, end, from, to] = [sideOf(a, b, c), sideOf(a, b, d), sideOf(c, d, a), sideOf(c, d, b)];
    if (Math.sign(start) * Math.sign(end) > 0 || Math.sign(from) * Math.sign(to) > 0) return;
    if (start === 0 && end === 0) {
      const ends = [a, b, c, d].filter((one) => isBetween(one, a, b) && isBetween(one, c, d)).map(cutAt);
      const stations = ends.map(([station]) => station);
      cuts.push(...ends);
      if (ends.length > 0) shared.push([Math.min(...stations), Math.max(...stations)]);
    } else if (start === 0 || end === 0) cuts.push(cutAt(start === 0 ? c : d));
    else cuts.push([edge + from / (from - to), between(a, b, from / (from - to))]);
  };
  for (const path of blade)
    visitNearPairs(
      runs,
      runsOf(path),
      (gap) => gap === 0,
      (edge, i) => meet(edge, path[i] as Position, path[i + 1] as Position),
    );
  const stretches: [number, number][] = [];
  for (const [from, to] of shared.sort((one, other) => one[0] - other[0])) {
    const last = stretches.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else stretches.push([from, to]);
  }
  return cuts.filter(([station]) => !stretches.some(([from, to]) => from < station && station < to));
}

const isBetween = (point: Position, a: Position, b: Position): boolean =>
  [0, 1].every(
    (axis) =>
      ((point[axis] as number) - (a[axis] as number)) * ((point[axis] as number) - (b[axis] as number)) <= 0,
  );

/** Two places this share of their coordinates apart differ only by rounding. */
const ROUNDING = 1e-13;

const isSame = (a: Position, b: Position): boolean =>
  Math.hypot(xOf(a) - xOf(b), yOf(a) - yOf(b)) <= ROUNDING * Math.hypot(xOf(a), yOf(a));

/** The place nearest to the point, on whichever of the lines comes nearest. */
function cutByPoint(
  lines: readonly Position[][],
  runs: readonly Run[],
  point: Position,
  geodesic: boolean,
): [line: number, Cut] {
  const [east, north] = geodesic ? degreeSizes(yOf(point)) : [1, 1];
  const stretch = Math.max(1e-9, east / north);
  const local = (one: Position): Position => [(xOf(one) - xOf(point)) * stretch, yOf(one) - yOf(point)];
  let [best, least]: [[number, Cut], number] = [[0, [0, point]], Infinity];
  for (const [i, line] of lines.entries()) {
    const visit = (edge: number): void => {
      const [a, b] = [line[edge] as Position, line[edge + 1] as Position];
      const share = nearestShare(0, 0, local(a), local(b));
      const foot = between(a, b, share);
      const gap = Math.hypot(...local(foot));
      if (gap < least) [best, least] = [[i, [edge + share, isSame(point, foot) ? point : foot]], gap];
    };
    visitNearPairs(
      runs[i] as Run,
      runsOf([point, point]),
      (gap) => gap * Math.min(1, stretch) <= least,
      visit,
    );
  }
  return best;
}

/** The pieces keep the line's direction, and its Z and M. */
function piecesOf(line: readonly Position[], cuts: Cut[]): Position[][] {
  const pieces = [[line[0] as Position]];
  let [next, hasLength] = [1, false];
  const extend = (to: Position): void => {
    const piece = pieces.at(-1) as Position[];
    hasLength ||= !isSame(piece[0] as Position, to);
    piece.push(to);
  };
  for (const [station, place] of cuts.sort((a, b) => a[0] - b[0])) {
    while (next <= station) extend(line[next++] as Position);
    const [before, after] = [pieces.at(-1)?.at(-1) as Position, line[next]];
    if (!after) break;
    if (isSame(place, after)) extend(line[next++] as Position);
    else if (!isSame(place, before))
      extend(placed(between(line[next - 1] as Position, after, station % 1), place));
    if (hasLength) pieces.push([pieces.at(-1)?.at(-1) as Position]);
    hasLength = false;
  }
  while (next < line.length) extend(line[next++] as Position);
  if (!hasLength && pieces.length > 1) pieces.pop();
  return pieces;
}

function splitLines(lines: readonly Position[][], blades: readonly Parts[], geodesic: boolean): Position[][] {
  if (lines.length === 0) return [];
  const runs = lines.map(runsOf);
  const cuts = lines.map((line, i) =>
    blades.flatMap((blade) => cutsByLines(line, runs[i] as Run, blade.lines)),
  );
  for (const point of blades.flatMap(({ points }) => points)) {
    const [line, cut] = cutByPoint(lines, runs, point, geodesic);
    cuts[line]?.push(cut);
  }
  return lines.flatMap((line, i) => piecesOf(line, cuts[i] as Cut[]));
}

/** The faces that a polygon's rings and the blades enclose, if they lie in it. They come from west to east. */
function splitPolygon(geos: Geos, rings: Position[][], blades: readonly Position[][]): Position[][][] {
  const { library } = geos;
  const box = boundsOf(rings);
  const near = blades.filter((blade) => boxesMeet(box, boundsOf([blade])));
  if (near.length === 0) return [rings];
  const linesOf = (coordinates: Position[][]): number =>
    geos.read(toWkb({ type: "MultiLineString", coordinates }));
  const linework = geos.own(library.GEOSUnion(linesOf(rings), linesOf(near)));
  const faces = geos.own(geos.withAddressOf(linework, (list) => library.GEOSPolygonize(list, 1)));
  const whole = library.GEOSPrepare(geos.read(toWkb(polygonal([rings]))));
  const pieces = Array.from({ length: library.GEOSGetNumGeometries(faces) }, (_, i) =>
    library.GEOSGetGeometryN(faces, i),
  )
    .filter((face) => library.GEOSPreparedIntersects(whole, geos.own(library.GEOSPointOnSurface(face))) === 1)
    .flatMap((face) => partsOf(geos.write(face)).polygons)
    .map((piece) => ({ piece, corner: boundsOf(piece) }));
  library.GEOSPreparedGeom_destroy(whole);
  return pieces.length > 1
    ? pieces.sort((a, b) => a.corner[0] - b.corner[0] || a.corner[1] - b.corner[1]).map(({ piece }) => piece)
    : [rings];
}

export async function loadSplitKernels(): Promise<Record<"bladeNear" | "splitShape", KernelBody>> {
  const geos = await sharedGeos();
  /** Null for a shape that the blades leave whole. */
  const splitShape = geos.eachRow(
    (wkb: Uint8Array, list: Uint8Array[], geodesic: boolean, listener: number) => {
      const [given, blades] = [partsOf(wkb), list.map(partsOf)];
      const edges = blades.flatMap(({ lines }) => lines);
      const areas =
        given.polygons.length > 0 && edges.length > 0
          ? partsOf(geos.write(mendedIn(geos, geos.read(toWkb(polygonal(given.polygons))), listener)))
              .polygons
          : given.polygons;
      const lines = splitLines(given.lines, blades, geodesic);
      const polygons = areas.flatMap((rings) => splitPolygon(geos, rings, edges));
      if (lines.length + polygons.length === given.lines.length + areas.length) return null;
      return eachPart({ points: given.points, lines, polygons }).map((piece) =>
        writeShape(geometryOfParts(piece)),
      );
    },
  );
  return { bladeNear, splitShape };
}
