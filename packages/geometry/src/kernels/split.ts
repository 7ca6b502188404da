// Cuts lines and polygons by other shapes, which are called blades.

import type { Position } from "geojson";
import { orient2d } from "robust-predicates";
import { nearLongitude } from "../geodesy/cut.ts";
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
import { nearestShare, type Run, runsOf, visitNearPairs } from "../shapes/segment-tree.ts";
import type { Bbox } from "../shapes/types.ts";
import { Role, WkbPaths } from "../shapes/wkb-paths.ts";
import { toWkb } from "../shapes/wkb-write.ts";

const paths = new WkbPaths();

/** The stretches of the paths that were last read which reach the box, once they are moved east by `shift`. */
function stretchesIn([west, south, east, north]: Bbox, shift: number): Position[][] {
  const { xy, starts } = paths;
  const runs: Position[][] = [];
  const placeAt = (at: number): Position => [(xy[at] as number) + shift, xy[at + 1] as number];
  for (let path = 0; path < paths.count; path++) {
    for (
      let at = 2 * (starts[path] as number), end = 2 * paths.endOf(path), reached = -1;
      at < end;
      at += 2
    ) {
      const isAway =
        Math.max(xy[at] as number, xy[at + 2] as number) + shift < west ||
        Math.min(xy[at] as number, xy[at + 2] as number) + shift > east ||
        Math.max(xy[at + 1] as number, xy[at + 3] as number) < south ||
        Math.min(xy[at + 1] as number, xy[at + 3] as number) > north;
      if (isAway) continue;
      if (reached !== at) runs.push([placeAt(at)]);
      runs.at(-1)?.push(placeAt(at + 2));
      reached = at + 2;
    }
  }
  return runs;
}

/**
 * The stretches of a blade's lines and rings that reach a shape's box, or its point. Null if there are none.
 * `turn` is 360 on longitude/latitude, where the blade may be written a turn away from the shape, and otherwise 0.
 */
export const bladeNear = eachRow(
  (blade: Uint8Array, west: number, south: number, east: number, north: number, turn: number) => {
    paths.read(blade);
    const { xy, roles } = paths;
    if (paths.count > 0 && roles[0] === Role.point) {
      const x = xy[0] as number;
      const near = turn > 0 && (x < west || x > east) ? nearLongitude(x, (west + east) / 2) : x;
      return toWkb({ type: "Point", coordinates: [near, xy[1] as number] });
    }
    const box: Bbox = [west, south, east, north];
    const runs = (turn > 0 ? [0, -turn, turn] : [0]).flatMap((shift) => stretchesIn(box, shift));
    return runs.length > 0 ? toWkb({ type: "MultiLineString", coordinates: runs }) : null;
  },
);

/** A place on a line: a vertex's index plus a share of the edge that follows, and its x and y. */
type Cut = readonly [station: number, place: Position];

const sideOf = (a: Position, b: Position, point: Position): number =>
  orient2d(xOf(a), yOf(a), xOf(b), yOf(b), xOf(point), yOf(point));

/** How one edge of a blade meets a line: where it crosses or touches, and the stretches that it runs along. */
interface Contact {
  readonly cuts: Cut[];
  readonly shared: (readonly [from: Cut, to: Cut])[];
}

function meet(
  line: readonly Position[],
  edge: number,
  c: Position,
  d: Position,
  contact: () => Contact,
): void {
  const [a, b] = [line[edge] as Position, line[edge + 1] as Position];
  const cutAt = (place: Position): Cut => [edge + nearestShare(xOf(place), yOf(place), a, b), place];
  const [start, end, from, to] = [sideOf(a, b, c), sideOf(a, b, d), sideOf(c, d, a), sideOf(c, d, b)];
  if (Math.sign(start) * Math.sign(end) > 0 || Math.sign(from) * Math.sign(to) > 0) return;
  if (start === 0 && end === 0) {
    const ends = [a, b, c, d].filter((one) => isBetween(one, a, b) && isBetween(one, c, d)).map(cutAt);
    ends.sort((one, other) => one[0] - other[0]);
    if (ends.length > 0) contact().shared.push([ends[0] as Cut, ends.at(-1) as Cut]);
  } else if (start === 0 || end === 0) contact().cuts.push(cutAt(start === 0 ? c : d));
  else contact().cuts.push([edge + from / (from - to), between(a, b, from / (from - to))]);
}

/** Whether the line stays in one place from one cut to the other, as it does over repeated vertices. */
function isOnePlace(line: readonly Position[], one: Cut, other: Cut): boolean {
  if (!isSame(one[1], other[1])) return false;
  for (let i = Math.ceil(Math.min(one[0], other[0])); i <= Math.max(one[0], other[0]); i++)
    if (!isSame(one[1], line[i] as Position)) return false;
  return true;
}

/**
 * Where a blade crosses or touches a line. Where they run together, only the ends of that stretch count, and the
 * places where another part of the blade comes to it, as in a road that loops over itself.
 */
function cutsByLines(line: readonly Position[], runs: Run, blade: readonly Position[][]): Cut[] {
  const contacts = blade.flatMap((path) => {
    const byEdge = new Map<number, Contact>();
    const contactOf = (i: number): Contact =>
      byEdge.get(i) ?? (byEdge.set(i, { cuts: [], shared: [] }).get(i) as Contact);
    visitNearPairs(
      runs,
      runsOf(path),
      (gap) => gap === 0,
      (edge, i) => meet(line, edge, path[i] as Position, path[i + 1] as Position, () => contactOf(i)),
    );
    return [...byEdge.values()];
  });
  const stretches: [Cut, Cut][] = [];
  for (const [from, to] of contacts.flatMap(({ shared }) => shared).sort(([a], [b]) => a[0] - b[0])) {
    const last = stretches.at(-1);
    if (!last || (from[0] > last[1][0] && !isOnePlace(line, last[1], from))) stretches.push([from, to]);
    else if (to[0] > last[1][0]) last[1] = to;
  }
  const crossings = contacts.flatMap(({ cuts, shared }) =>
    cuts.filter((cut) => !shared.flat().some((end) => isOnePlace(line, cut, end))),
  );
  return [...stretches.flat(), ...crossings];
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
