// Cuts shapes along the meridian opposite a map's centre, and closes them along its poles.

import { PintailError } from "@pintail/base";
import type { Position } from "geojson";
import { band, clipRings, withStepsIn } from "../shapes/clip.ts";
import { between, boundsOf, type Parts, xOf, yOf } from "../shapes/parts.ts";

export const WORLD: Position[] = [
  [-180, -90],
  [180, -90],
  [180, 90],
  [-180, 90],
  [-180, -90],
];

/** Rounding leaves many a vertex this many degrees off the meridian that it is meant to be on. */
export const SEAM_SLACK = 1e-9;

/** The same meridian, numbered to lie within 180° of another. */
export function nearLongitude(longitude: number, to: number): number {
  return Math.abs(to - longitude) > 180 ? longitude + 360 * Math.round((to - longitude) / 360) : longitude;
}

const origins = new WeakMap<Position, readonly [longitude: number, turns: number]>();

/** The position so many times round the Earth to the east. Turned back, it has its longitude to the last digit. */
export function turned(position: Position, turns: number): Position {
  if (turns === 0) return position;
  const [longitude, before] = origins.get(position) ?? [xOf(position), 0];
  const moved = position.with(0, longitude + 360 * (before + turns));
  origins.set(moved, [longitude, before + turns]);
  return moved;
}

const turnedPath = (path: readonly Position[], turns: number): Position[] =>
  path.map((position) => turned(position, turns));

/** Says whether an edge that spans over 180° is meant to go the short way round. */
export type IsCrossing = (from: Position, to: Position) => boolean;

/** The path with its crossings going the short way, so that it may run off the map, or end a turn from its start. */
export function unrolled(path: readonly Position[], isCrossing: IsCrossing): Position[] {
  let turns = 0;
  return path.map((to, i) => {
    const from = path[i - 1] ?? to;
    const span = xOf(to) - xOf(from);
    if (Math.abs(span) > 180 && isCrossing(from, to)) turns -= Math.round(span / 360);
    return turned(to, turns);
  });
}

/** How many times an unrolled ring goes round the Earth to the east. */
export const windingOf = (ring: readonly Position[]): number =>
  Math.round((xOf(ring.at(-1) as Position) - xOf(ring[0] as Position)) / 360);

/** The pole that most of a ring lies towards. */
export const nearerPole = (ring: readonly Position[]): number =>
  ring.reduce((sum, position) => sum + yOf(position), 0) < 0 ? -90 : 90;

/** Opens a ring that goes round the Earth where it meets the seam nearest the pole, so that no other cut is needed. */
export function closedOverPole(ring: readonly Position[], pole: number, centre: number): Position[] {
  let best = { at: 1, position: ring[0] as Position, rise: -Infinity };
  for (let at = 1; at < ring.length; at++) {
    const [from, to] = [ring[at - 1] as Position, ring[at] as Position];
    const seam = centre + 180 + 360 * Math.floor((Math.max(xOf(from), xOf(to)) - centre - 180) / 360);
    if (seam < Math.min(xOf(from), xOf(to)) || xOf(from) === xOf(to)) continue;
    const position = between(from, to, (seam - xOf(from)) / (xOf(to) - xOf(from))).with(0, seam);
    if (yOf(position) * pole > best.rise) best = { at, position, rise: yOf(position) * pole };
  }
  const [start, end] = [best.position, turned(best.position, windingOf(ring))];
  const lap = [start, ...ring.slice(best.at), ...turnedPath(ring.slice(1, best.at), windingOf(ring)), end];
  return withoutRepeats([...lap, end.with(1, pole), start.with(1, pole), start]);
}

const withoutRepeats = (path: readonly Position[]): Position[] =>
  path.filter(
    (to, i) =>
      i === 0 || xOf(to) !== xOf(path[i - 1] as Position) || yOf(to) !== yOf(path[i - 1] as Position),
  );

/** The turns of the Earth, counted from the map itself, that a path reaches into. */
function turnsReached(path: readonly Position[], centre: number): number[] {
  const [west, , east] = boundsOf([path]);
  const first = Math.floor((west + SEAM_SLACK - centre + 180) / 360);
  const last = Math.max(first, Math.ceil((east - SEAM_SLACK - centre - 180) / 360));
  if (!(last - first <= MOST_TURNS)) {
    throw new PintailError("INVALID_DATA", `A shape's longitudes run from ${west} to ${east}.`, {
      hint: "Check that the data is not projected; setCrs() relabels it.",
    });
  }
  // A path along the seam stays on the side where it is written.
  if (west >= centre - 180 - SEAM_SLACK && east <= centre + 180 + SEAM_SLACK) return [0];
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

const MOST_TURNS = 100;

export function cutPoint(point: Position, centre: number): Position {
  return turned(point, -(turnsReached([point], centre)[0] as number));
}

/** The pieces of an unrolled line, in its order, each on the map. */
export function cutLine(line: readonly Position[], centre: number): Position[][] {
  const turns = turnsReached(line, centre);
  if (turns.length === 1) return [turnedPath(line, -(turns[0] as number))];
  const pieces: { turn: number; path: Position[] }[] = [];
  const add = (from: Position, to: Position): void => {
    const reached = turnsReached([from, to], centre);
    if (reached.length > 1) {
      const seam = centre - 180 + 360 * (reached[1] as number);
      const middle = between(from, to, (seam - xOf(from)) / (xOf(to) - xOf(from))).with(0, seam);
      add(from, middle);
      add(middle, to);
      return;
    }
    const last = pieces.at(-1);
    const isOnLast = last && [from, to].every((end) => Math.abs(xOf(end) - centre - 360 * last.turn) <= 180);
    if (!isOnLast) pieces.push({ turn: reached[0] as number, path: [from] });
    pieces.at(-1)?.path.push(to);
  };
  for (let i = 1; i < line.length; i++) add(line[i - 1] as Position, line[i] as Position);
  return pieces
    .map(({ turn, path }) => withoutRepeats(turnedPath(path, -turn)))
    .filter((path) => path.length > 1);
}

function clippedToMap(rings: readonly Position[][], centre: number): Position[][][] {
  const [west, east] = [centre - 180, centre + 180];
  return clipRings(
    rings.map((ring) => withStepsIn(ring, 0, west, east)),
    band(0, west, east),
  ).map((polygon) => polygon.map(withoutRepeats));
}

/**
 * The pieces of a polygon, each on the map. Its rings are unrolled, and closed.
 * With `isRound` one of them goes round the Earth, so that a hole can show at both edges of the map.
 */
export function cutPolygon(rings: readonly Position[][], centre: number, isRound: boolean): Position[][][] {
  if (isRound) {
    const copies = rings.flatMap((ring) => turnsReached(ring, centre).map((turn) => turnedPath(ring, -turn)));
    return clippedToMap(copies, centre);
  }
  const [shell = [], ...holes] = rings;
  const [west, , east] = boundsOf([shell]);
  const beside = (hole: Position[]): Position[] => {
    const x = xOf(hole[0] as Position);
    return x >= west && x <= east ? hole : turnedPath(hole, Math.round(((west + east) / 2 - x) / 360));
  };
  const aligned = [shell, ...holes.map(beside)];
  const turns = turnsReached(shell, centre);
  return turns.flatMap((turn) => {
    const moved = aligned.map((ring) => turnedPath(ring, -turn));
    return turns.length === 1 ? [moved] : clippedToMap(moved, centre);
  });
}

/** Cuts a shape for a map with this centre. `crossingsIn` says how the long edges of each path are meant. */
export function cutParts(
  { points, lines, polygons }: Parts,
  centre: number,
  crossingsIn: (path: readonly Position[]) => IsCrossing,
): Parts {
  const unroll = (path: readonly Position[]): Position[] => unrolled(path, crossingsIn(path));
  return {
    points: points.map((point) => cutPoint(point, centre)),
    lines: lines.flatMap((line) => cutLine(unroll(line), centre)),
    polygons: polygons.flatMap((given) => {
      const rings = given.map(unroll);
      const closed = rings.map((ring) =>
        windingOf(ring) ? closedOverPole(ring, nearerPole(ring), centre) : ring,
      );
      const [west, , east] = boundsOf(closed.slice(0, 1));
      return cutPolygon(
        closed,
        centre,
        rings.some(windingOf) || (east - west === 360 && !isOnMap(closed, centre)),
      );
    }),
  };
}

export function isOnMap(paths: readonly Position[][], centre: number): boolean {
  const [west, , east] = boundsOf(paths);
  return west >= centre - 180 - SEAM_SLACK && east <= centre + 180 + SEAM_SLACK;
}
