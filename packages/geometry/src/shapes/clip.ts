// Clips lines and polygons to a region by the even-odd rule. It needs no valid input, and keeps Z and M.

import type { Position } from "geojson";
import { between, xOf, yOf } from "./parts.ts";
import { ringTurn } from "./wkb-read.ts";

/** A point on a region's border, with numbers that sort such points in their order along it. */
export interface Crossing {
  readonly position: Position;
  readonly station: readonly number[];
}

export interface Region {
  /** The border itself is outside. */
  holds(position: Position): boolean;
  crossing(inside: Position, outside: Position): Crossing;
  /** The vertices of the border between two crossings, going on from the first to the second, past its start or not. */
  between(from: Crossing, to: Crossing, passesStart: boolean): Position[];
  /** The place in a plane in which the region is in one piece. */
  flat(position: Position): Position;
}

/** Where a stretch of a path enters or leaves the region. */
interface End extends Crossing {
  /** The stretch, starting from this end. */
  readonly path: Position[];
  other?: End;
}

export function ringEncloses(ring: readonly Position[], [x = 0, y = 0]: Position): boolean {
  let isInside = false;
  for (let i = 1; i < ring.length; i++) {
    const [a, b] = [ring[i - 1] as Position, ring[i] as Position];
    const crosses =
      yOf(a) > y !== yOf(b) > y && x < xOf(a) + ((xOf(b) - xOf(a)) * (y - yOf(a))) / (yOf(b) - yOf(a));
    if (crosses) isInside = !isInside;
  }
  return isInside;
}

export const polygonHolds = ([shell = [], ...holes]: readonly Position[][], place: Position): boolean =>
  ringEncloses(shell, place) && !holes.some((hole) => ringEncloses(hole, place));

interface Stretch {
  readonly entry: Crossing | undefined;
  readonly inner: Position[];
  exit?: Crossing;
}

function stretchesIn(path: readonly Position[], region: Region): Stretch[] {
  const stretches: Stretch[] = [];
  let open: Stretch | undefined;
  for (const [i, position] of path.entries()) {
    const last = path[i - 1];
    if (region.holds(position)) {
      if (!open) {
        open = { entry: last && region.crossing(position, last), inner: [] };
        stretches.push(open);
      }
      open.inner.push(position);
    } else if (open) {
      open.exit = region.crossing(last as Position, position);
      open = undefined;
    }
  }
  return stretches;
}

const pathOf = ({ entry, inner, exit }: Stretch): Position[] =>
  (entry ? [entry.position] : []).concat(inner, exit ? [exit.position] : []);

export function clipLine(line: readonly Position[], region: Region): Position[][] {
  return stretchesIn(line, region).map(pathOf);
}

function byStation(a: Crossing, b: Crossing): number {
  const at = a.station.findIndex((value, i) => value !== b.station[i]);
  return at < 0 ? 0 : (a.station[at] as number) - (b.station[at] as number);
}

/** Along the border, the polygon starts at one crossing and stops at the next. That tells which ends to join. */
function loopsThrough(ends: End[], region: Region, coversStart: boolean): Position[][] {
  ends.sort(byStation);
  if (coversStart && ends.length > 0) ends.push(ends.shift() as End);
  const places = new Map(ends.map((end, i) => [end, i]));
  const waiting = new Set(ends);
  const loops: Position[][] = [];
  for (const first of waiting) {
    const pieces: Position[][] = [];
    for (let end = first; waiting.delete(end); ) {
      const exit = end.other as End;
      const place = places.get(exit) as number;
      const next = ends[place ^ 1] as End;
      const passesStart = coversStart && place >= ends.length - 2;
      waiting.delete(exit);
      pieces.push(
        end.path,
        place % 2 === 0
          ? region.between(exit, next, passesStart)
          : region.between(next, exit, passesStart).reverse(),
      );
      end = next;
    }
    loops.push([...pieces.flat(), first.position]);
  }
  return loops;
}

/**
 * The polygons that the rings make inside the region. The first ring is the shell.
 * `border` is the region's whole outline, to be given if the rings cover the start of it.
 */
export function clipRings(rings: readonly Position[][], region: Region, border?: Position[]): Position[][][] {
  const [ends, whole]: [End[], Position[][]] = [[], []];
  for (const ring of rings) {
    const start = ring.findIndex((position) => !region.holds(position));
    if (start < 0) whole.push(ring);
    else
      for (const stretch of stretchesIn([...ring.slice(start), ...ring.slice(1, start + 1)], region)) {
        const path = pathOf(stretch);
        const entry: End = { ...(stretch.entry as Crossing), path };
        entry.other = { ...(stretch.exit as Crossing), path: path.toReversed(), other: entry };
        ends.push(entry, entry.other);
      }
  }
  const loops = loopsThrough(ends, region, border !== undefined).filter(
    (loop) => ringTurn(loop.map(region.flat)) !== 0,
  );
  if (ends.length === 0 && !border) return whole[0] === rings[0] ? [whole] : [];
  const polygons = (ends.length === 0 && border ? [border] : loops).map((shell) => [shell]);
  const outlines = whole.length > 0 ? polygons.map(([shell = []]) => shell.map(region.flat)) : [];
  for (const hole of whole) {
    // A hole may touch its shell at a vertex, but never along an edge.
    const inside = region.flat(between(hole[0] as Position, hole[1] as Position, 0.5));
    polygons[
      polygons.length === 1 ? 0 : outlines.findIndex((outline) => ringEncloses(outline, inside))
    ]?.push(hole);
  }
  return polygons;
}

/** The band between two values of x (axis 0) or of y (axis 1). */
export function band(axis: 0 | 1, low: number, high: number): Region {
  const across = (position: Position): number => position[axis] as number;
  const along = (position: Position): number => position[1 - axis] as number;
  return {
    holds: (position) => across(position) > low && across(position) < high,
    crossing(inside, outside) {
      const edge = across(outside) <= low ? low : high;
      // Always from the lower end, so that the pieces on both sides, and a neighbour's, get the very same point.
      const [from, to] = across(inside) < across(outside) ? [inside, outside] : [outside, inside];
      const position = between(from, to, (edge - across(from)) / (across(to) - across(from))).with(
        axis,
        edge,
      );
      const slope = (along(inside) - along(position)) / Math.abs(across(inside) - edge);
      return { position, station: [edge, along(position), slope] };
    },
    between: () => [],
    flat: (position) => position,
  };
}

/** Gives a vertex to each edge that passes right over the band, so that clipping sees it. */
export function withStepsIn(path: readonly Position[], axis: 0 | 1, low: number, high: number): Position[] {
  const middle = (low + high) / 2;
  return path.flatMap((to, i) => {
    const from = path[i - 1] ?? to;
    const [start, end] = [from[axis] as number, to[axis] as number];
    const passes = Math.min(start, end) <= low && Math.max(start, end) >= high;
    return passes ? [between(from, to, (middle - start) / (end - start)).with(axis, middle), to] : [to];
  });
}

/** The path with each edge halved until it is no longer than `longest` allows there. Its own vertices stay the same objects. */
export function halved(
  path: readonly Position[],
  longest: (from: Position, to: Position) => number,
): Position[] {
  const result = path.slice(0, 1);
  const addUpTo = (from: Position, to: Position): void => {
    if (Math.hypot(xOf(to) - xOf(from), yOf(to) - yOf(from)) > longest(from, to)) {
      const middle = from.map((value, i) => (value + (to[i] as number)) / 2);
      addUpTo(from, middle);
      addUpTo(middle, to);
    } else result.push(to);
  };
  for (let i = 1; i < path.length; i++) addUpTo(path[i - 1] as Position, path[i] as Position);
  return result;
}
