// Turns a shape into pixels. Edges are straight in the table's coordinates, so a ring is wound, cut and filled as it is
// on a flat map, and no ring, however wide or invalid, can turn inside out.
import {
  boundsOf,
  clipped,
  cutParts,
  doubledAreaOf,
  type Parts,
  SEAM_SLACK,
  TileKind,
} from "@pintail/geometry";
import type { Position } from "geojson";
import type { Pane, Place } from "./projections.ts";
import { pixelAt, type View } from "./view.ts";

/** x, y, x, y, … in pixels. */
export type Path = number[];

export interface Drawing {
  /** Shells turn one way and holes the other, so they are filled by the nonzero rule. */
  polygons: Path[][];
  /** What to stroke in place of the rings, if they run along a cut. */
  outline?: Path[] | undefined;
  lines: Path[];
  points: Path;
}

/** In pixels: how far a curve may stray, and how near its neighbour a vertex may be. */
export const FINEST = 0.35;
/** Shapes are kept this far beyond the frame, so that no stroke along the cut shows. */
const BLEED = 40;
const MOST_HALVINGS = 30;

/** The path without the vertices that are close to the last one kept. */
export function thinned(path: Path, tolerance: number): Path {
  const kept = path.slice(0, 2);
  for (let at = 2; at < path.length; at += 2) {
    const gap =
      Math.abs((path[at] as number) - (kept.at(-2) as number)) +
      Math.abs((path[at + 1] as number) - (kept.at(-1) as number));
    if (gap >= 2 * tolerance || at === path.length - 2) kept.push(path[at] as number, path[at + 1] as number);
  }
  return kept;
}

export function boxOf(paths: readonly Path[]): [number, number, number, number] {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const path of paths) {
    for (let at = 0; at < path.length; at += 2) {
      left = Math.min(left, path[at] as number);
      right = Math.max(right, path[at] as number);
      top = Math.min(top, path[at + 1] as number);
      bottom = Math.max(bottom, path[at + 1] as number);
    }
  }
  return [left, top, right, bottom];
}

function projected(path: readonly Position[], view: View, pane: Pane): Path {
  const made: Path = [];
  const bend = (
    x0: number,
    y0: number,
    from: Place,
    x1: number,
    y1: number,
    to: Place,
    depth: number,
  ): void => {
    const degrees = Math.abs(x1 - x0) + Math.abs(y1 - y0);
    if (depth === MOST_HALVINGS || (degrees < 1 && Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]) < 4))
      return;
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    const middle = pixelAt(view, pane, x, y);
    const stray = Math.hypot(middle[0] - (from[0] + to[0]) / 2, middle[1] - (from[1] + to[1]) / 2);
    const offMap = Math.hypot(middle[0], middle[1]) - 2 * (view.width + view.height);
    if (degrees < 10 && !(stray > Math.max(FINEST, offMap / 100))) return;
    bend(x0, y0, from, x, y, middle, depth + 1);
    made.push(middle[0], middle[1]);
    bend(x, y, middle, x1, y1, to, depth + 1);
  };
  let last: Place | undefined;
  for (let i = 0; i < path.length; i++) {
    const [here, before] = [path[i] as Position, path[i - 1] as Position];
    const place = pixelAt(view, pane, here[0] as number, here[1] as number);
    if (last && view.isLonLat)
      bend(before[0] as number, before[1] as number, last, here[0] as number, here[1] as number, place, 0);
    made.push(place[0], place[1]);
    last = place;
  }
  return made;
}

function framed(path: Path, kind: number, { width, height }: View, tolerance: number): Path[] {
  const [left, top, right, bottom] = boxOf([path]);
  if (!(right >= -BLEED && bottom >= -BLEED && left <= width + BLEED && top <= height + BLEED)) return [];
  if (left >= -BLEED && top >= -BLEED && right <= width + BLEED && bottom <= height + BLEED)
    return [kind === TileKind.point ? path : thinned(path, tolerance)];
  const narrowed = clipped([{ xy: path, isHole: false }], kind, 0, -BLEED, width + BLEED);
  return clipped(narrowed, kind, 1, -BLEED, height + BLEED).map(({ xy }) =>
    kind === TileKind.point ? xy : thinned(xy, tolerance),
  );
}

/** The stretches of a path whose edges pass a test. */
function runsOf(path: readonly Position[], isKept: (from: Position, to: Position) => boolean): Position[][] {
  const runs: Position[][] = [];
  for (let i = 1; i < path.length; i++) {
    const [from, to] = [path[i - 1] as Position, path[i] as Position];
    if (!isKept(from, to)) continue;
    if (runs.at(-1)?.at(-1) !== from) runs.push([from]);
    runs.at(-1)?.push(to);
  }
  return runs;
}

/** On a globe, a line is given a vertex every half degree, and ends where it goes out of sight. */
function inSight(line: Position[], { hides }: Pane): Position[][] {
  if (!hides) return [line];
  const dense = line.flatMap(([x = 0, y = 0], i) => {
    const [fromX = x, fromY = y] = line[i - 1] ?? [];
    const count = Math.ceil(2 * Math.hypot(x - fromX, y - fromY)) || 1;
    return Array.from({ length: count }, (_, j) => [
      fromX + ((x - fromX) * (j + 1)) / count,
      fromY + ((y - fromY) * (j + 1)) / count,
    ]);
  });
  return runsOf(
    dense,
    (from, to) => !hides(from[0] as number, from[1] as number) || !hides(to[0] as number, to[1] as number),
  );
}

function encloses(ring: readonly Position[], [x, y]: Place): boolean {
  let isInside = false;
  for (let i = 1; i < ring.length; i++) {
    const [[x0, y0], [x1, y1]] = [ring[i - 1] as Place, ring[i] as Place];
    if (y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0)) isInside = !isInside;
  }
  return isInside;
}

export function rimOf({ origin, scale }: View, radius: number, isAnticlockwise = true): Path {
  return Array.from({ length: 360 }, (_, i) => ((isAnticlockwise ? i : -i) * Math.PI) / 180).flatMap(
    (angle) => [origin[0] + scale * radius * Math.cos(angle), origin[1] - scale * radius * Math.sin(angle)],
  );
}

function ringsOf(given: Position[], isHole: boolean, view: View, pane: Pane): Path[] {
  const [west = 0, south = 0] = given[0] ?? [];
  const isAnticlockwise = doubledAreaOf(given.flatMap(([x = 0, y = 0]) => [x - west, y - south])) >= 0;
  const ring = projected(isAnticlockwise === isHole ? given.toReversed() : given, view, pane);
  const { disc, hides } = pane;
  // A ring round the antipode comes out inside out, and the rim puts that right.
  const rings = disc && encloses(given, disc.antipode) ? [ring, rimOf(view, disc.radius, !isHole)] : [ring];
  const isBehind = hides && given.every(([x = 0, y = 0]) => hides(x, y));
  const area = isBehind ? rings.reduce((sum, one) => sum + doubledAreaOf(one), 0) : Infinity;
  return Math.abs(area) < 2 * Math.PI * view.scale ? [] : rings;
}

function addPolygon(
  drawing: Drawing,
  polygon: Position[][],
  view: View,
  pane: Pane,
  tolerance: number,
): Path[] {
  const rings = polygon
    .flatMap((ring, i) => ringsOf(ring, i > 0, view, pane))
    .flatMap((ring) => framed(ring, TileKind.polygon, view, tolerance));
  if (rings.length > 0) drawing.polygons.push(rings);
  return rings;
}

/** Whether an edge is a true border, and not one made by cutting the globe open at 180° or at a pole. */
function isBorder([x0 = 0, y0 = 0]: Position, [x1 = 0, y1 = 0]: Position): boolean {
  const isOnSeam = (x: number): boolean => Math.abs((Math.abs(x) % 360) - 180) < 1000 * SEAM_SLACK;
  return !(isOnSeam(x0) && isOnSeam(x1) && Math.abs(x1 - x0) < 1) && Math.abs(y0 + y1) < 179.99;
}

function onPane(parts: Parts, pane: Pane): Parts {
  const [west, , east] = boundsOf([
    parts.points,
    ...parts.lines,
    ...parts.polygons.map(([shell = []]) => shell),
  ]);
  return west >= pane.meridian - 180 && east <= pane.meridian + 180
    ? parts
    : cutParts(parts, pane.meridian, () => () => false);
}

/** The parts that each pane draws. */
function shared(parts: Parts, { panes, isLonLat }: View): [Pane, Parts][] {
  if (panes.length === 1) return [[panes[0], isLonLat ? onPane(parts, panes[0]) : parts]];
  const paneOf = (path: Position[] = []): Pane => {
    const [west, south, east, north] = boundsOf([path]);
    const turn = west > 0 ? 360 : 0;
    const holds = ({ takes: box }: Pane): boolean =>
      box !== undefined &&
      west - turn >= box[0] &&
      south >= box[1] &&
      east - turn <= box[2] &&
      north <= box[3];
    return panes.find(holds) ?? panes[0];
  };
  return panes.map((pane) => {
    const points = parts.points.filter((point) => paneOf([point]) === pane);
    const lines = parts.lines.filter((line) => paneOf(line) === pane);
    return [
      pane,
      onPane({ points, lines, polygons: parts.polygons.filter(([shell]) => paneOf(shell) === pane) }, pane),
    ];
  });
}

export function traced(all: Parts, view: View, tolerance = FINEST): Drawing {
  const drawing: Drawing = { polygons: [], lines: [], points: [] };
  const outline: Path[] = [];
  let isCut = false;
  for (const [pane, { points, lines, polygons }] of shared(all, view)) {
    const strokes = (line: Position[]): Path[] =>
      inSight(line, pane).flatMap((run) =>
        framed(projected(run, view, pane), TileKind.line, view, tolerance),
      );
    for (const [x = 0, y = 0] of points)
      if (!pane.hides?.(x, y))
        drawing.points.push(...framed(pixelAt(view, pane, x, y), TileKind.point, view, 0).flat());
    for (const line of lines) for (const stroke of strokes(line)) drawing.lines.push(stroke);
    for (const polygon of polygons) {
      const rings = addPolygon(drawing, polygon, view, pane, tolerance);
      const hasCut =
        rings.length > 0 &&
        view.isLonLat &&
        polygon.some((ring) => ring.some((to, i) => i > 0 && !isBorder(ring[i - 1] as Position, to)));
      isCut ||= hasCut;
      const borders = hasCut
        ? polygon.flatMap((ring) => runsOf(ring, isBorder).flatMap(strokes))
        : rings.map((ring) => [...ring, ring[0] as number, ring[1] as number]);
      for (const border of borders) outline.push(border);
    }
  }
  return isCut ? { ...drawing, outline } : drawing;
}
