// The nearest points of two shapes on the ellipsoid, whose edges are straight in longitude and latitude.

import type { Position } from "geojson";
import { between, partsOf, pathsIn, xOf, yOf } from "../shapes/parts.ts";
import { buildRuns, clampShare, includePoint, type Run, visitNearPairs } from "../shapes/segment-tree.ts";
import { isOnMap } from "./cut.ts";
import { GREATEST_RADIUS, leastArc, RADIANS, toSpace, type Vector } from "./ellipsoid.ts";
import { metresBetween } from "./geodesic.ts";
import { NEAR_LATITUDE, NEAR_METRES, Vantage } from "./near-edge.ts";

/** A stretch of an edge, and the chord that stands in for it. */
interface Stretch {
  readonly from: Position;
  readonly to: Position;
  readonly start: Vector;
  readonly end: Vector;
  /** The most that the edge strays from the chord, in metres. */
  readonly sag: number;
}

/** Which edge of which path a stretch belongs to, and the shares of that edge that it spans. */
export interface Place {
  readonly path: number;
  readonly edge: number;
  readonly share: number;
  readonly span: number;
}

const LONGEST_STRETCH_DEGREES = 1;
/** The share of the distance that the answer may be out by. */
const SLACK = 1e-4;
const NEGLIGIBLE_METRES = 1e-7;

function stretch(from: Position, to: Position, start: Vector, end: Vector): Stretch {
  const [east, north] = [Math.abs(xOf(to) - xOf(from)) * RADIANS, Math.abs(yOf(to) - yOf(from)) * RADIANS];
  const parallel = Math.max(Math.hypot(start[0], start[1]), Math.hypot(end[0], end[1]));
  return {
    from,
    to,
    start,
    end,
    sag: (GREATEST_RADIUS * north * (north + 2 * east) + parallel * east * east) / 7.9,
  };
}

const spaceOf = (position: Position): Vector => toSpace(xOf(position), yOf(position));

/** The vertices and edges of a shape, indexed for searches by distance. */
export class Outline {
  readonly stretches: Stretch[] = [];
  readonly places: Place[] = [];
  readonly paths: readonly Position[][];
  readonly root: Run;
  /** No longitude is beyond 180°. */
  readonly isOnMap: boolean;

  constructor(paths: readonly Position[][]) {
    this.paths = paths;
    this.isOnMap = isOnMap(paths, 0);
    for (const [index, path] of paths.entries()) {
      let from = path[0] as Position;
      let start = spaceOf(from);
      for (let edge = 0; edge < Math.max(1, path.length - 1); edge++) {
        const [first, last = first] = [path[edge] as Position, path[edge + 1]];
        const degrees = Math.max(Math.abs(xOf(last) - xOf(first)), Math.abs(yOf(last) - yOf(first)));
        const steps = Math.max(1, Math.ceil(Math.min(degrees, 720) / LONGEST_STRETCH_DEGREES));
        for (let step = 1; step <= steps; step++) {
          const to = between(first, last, step / steps);
          const end = spaceOf(to);
          this.stretches.push(stretch(from, to, start, end));
          this.places.push({ path: index, edge, share: (step - 1) / steps, span: 1 / steps });
          [from, start] = [to, end];
        }
      }
    }
    this.root = buildRuns(0, this.stretches.length, (box, i) => {
      const { start, end, sag } = this.stretches[i] as Stretch;
      includePoint(box, start, sag);
      includePoint(box, end, sag);
    });
  }
}

export interface Nearest {
  metres: number;
  /** On the first outline, and on the second. */
  from: Position;
  to: Position;
  /** Where `to` lies on the second outline: its path, its edge and the share of that edge. */
  place: Omit<Place, "span">;
}

/** The shares along two chords at which they come closest, and the gap there. */
function closest(
  { start: p, end: pEnd }: Stretch,
  { start: q, end: qEnd }: Stretch,
): [number, number, number] {
  const [ux, uy, uz] = [pEnd[0] - p[0], pEnd[1] - p[1], pEnd[2] - p[2]];
  const [vx, vy, vz] = [qEnd[0] - q[0], qEnd[1] - q[1], qEnd[2] - q[2]];
  const [wx, wy, wz] = [p[0] - q[0], p[1] - q[1], p[2] - q[2]];
  const [uu, uv, vv] = [
    ux * ux + uy * uy + uz * uz,
    ux * vx + uy * vy + uz * vz,
    vx * vx + vy * vy + vz * vz,
  ];
  const [uw, vw] = [ux * wx + uy * wy + uz * wz, vx * wx + vy * wy + vz * wz];
  const guess = clampShare((uv * vw - vv * uw) / (uu * vv - uv * uv));
  const t = clampShare((uv * guess + vw) / vv);
  const s = clampShare((uv * t - uw) / uu);
  const [x, y, z] = [wx + ux * s - vx * t, wy + uy * s - vy * t, wz + uz * s - vz * t];
  return [s, t, Math.sqrt(x * x + y * y + z * z)];
}

const isPoint = ({ stretches: [first, second] }: Outline): boolean =>
  !second && first?.from[0] === first?.to[0] && first?.from[1] === first?.to[1];

function halvesOf({ from, to, start, end }: Stretch): [Stretch, Stretch] {
  const middle = between(from, to, 0.5);
  const centre = spaceOf(middle);
  return [stretch(from, middle, start, centre), stretch(middle, to, centre, end)];
}

/**
 * Branch and bound. A chord through space is never longer than the way over the surface, so it rules out pairs
 * of stretches. The rest are halved until they are as good as straight, and then measured along the geodesic.
 * Gives null when nothing is within `limit`, and stops early once something is within `enough`.
 */
export function nearestBetween(
  a: Outline,
  b: Outline,
  limit = Infinity,
  enough = NEGLIGIBLE_METRES,
): Nearest | null {
  let best: Nearest | null = null;
  // Lines that run side by side tie all along, but a point has few rivals, and can afford to try them all.
  const slack = isPoint(a) || isPoint(b) ? 0 : SLACK;
  const isWorthwhile = (gap: number): boolean =>
    best ? best.metres > enough && leastArc(gap) < best.metres * (1 - slack) : leastArc(gap) <= limit;
  const compare = (p: Stretch, q: Stretch, place: Place): void => {
    const [s, t, gap] = closest(p, q);
    const sag = p.sag + q.sag;
    if (!isWorthwhile(Math.max(0, gap - sag))) return;
    if (sag <= Math.max(SLACK * gap, NEGLIGIBLE_METRES)) {
      const [from, to] = [between(p.from, p.to, s), between(q.from, q.to, t)];
      const metres = metresBetween(from, to);
      if (best ? metres < best.metres : metres <= limit) {
        best = { metres, from, to, place: { ...place, share: place.share + t * place.span } };
      }
      return;
    }
    const splitsFirst = p.sag > q.sag;
    const halves = halvesOf(splitsFirst ? p : q);
    const span = place.span / 2;
    for (const side of (splitsFirst ? s : t) < 0.5 ? ([0, 1] as const) : ([1, 0] as const)) {
      if (splitsFirst) compare(halves[side], q, place);
      else compare(p, halves[side], { ...place, share: place.share + side * span, span });
    }
  };
  let nearestPlaces: [Place, Place] | undefined;
  visitNearPairs(a.root, b.root, isWorthwhile, (i, j) => {
    const before = best;
    compare(a.stretches[i] as Stretch, b.stretches[j] as Stretch, b.places[j] as Place);
    if (best !== before) nearestPlaces = [a.places[i] as Place, b.places[j] as Place];
  });
  return best && nearestPlaces
    ? sharpened(best, edgeAt(a, nearestPlaces[0]), edgeAt(b, nearestPlaces[1]))
    : null;
}

/** A point's edge has only one end. */
type Edge = readonly [Position, Position | undefined];

function edgeAt({ paths }: Outline, { path, edge }: Place): Edge {
  const [first, second] = (paths[path] as Position[]).slice(edge, edge + 2) as [Position, Position?];
  return [first, second && (xOf(first) !== xOf(second) || yOf(first) !== yOf(second)) ? second : undefined];
}

const vantage = new Vantage();

/** A point near an edge is measured just as an index would measure it, so that the two agree to the last digit. */
function sharpened(nearest: Nearest, a: Edge, b: Edge): Nearest {
  const [[point, beyond], [start, end]] = a[1] ? [b, a] : [a, b];
  const isNear = nearest.metres <= NEAR_METRES && Math.abs(xOf(nearest.from) - xOf(nearest.to)) < 180;
  if (beyond || !end || !isNear || Math.abs(yOf(point)) > NEAR_LATITUDE) return nearest;
  vantage.moveTo(xOf(point), yOf(point));
  return { ...nearest, metres: vantage.metresToEdge(xOf(start), yOf(start), xOf(end), yOf(end)) };
}

const CACHED_BYTES = 2 ** 23;
const cache = new Map<string, { wkb: Buffer; outline: Outline }>();
let cachedBytes = 0;

/** A join meets the same large shape many times, so the latest ones are kept. */
export function outlineOf(wkb: Uint8Array): Outline {
  if (wkb.length < 400) return new Outline(pathsIn(partsOf(wkb)));
  const key = `${wkb.length} ${wkb.subarray(wkb.length - 48).join()}`;
  const known = cache.get(key);
  if (known?.wkb.equals(wkb)) return known.outline;
  for (const [oldest, entry] of cache) {
    if (cachedBytes + wkb.length <= CACHED_BYTES) break;
    cachedBytes -= entry.wkb.length;
    cache.delete(oldest);
  }
  const outline = new Outline(pathsIn(partsOf(wkb)));
  cachedBytes += wkb.length - (cache.get(key)?.wkb.length ?? 0);
  cache.set(key, { wkb: Buffer.from(wkb), outline });
  return outline;
}
