// What an edge that spans over 180° of longitude means, and the kernels that cut shapes at the map's edge.

import type { Geometry, Position } from "geojson";
import { eachRow, type KernelBody } from "../kernel.ts";
import {
  boundsOf,
  mapPositions,
  partsIn,
  partsOf,
  pathsIn,
  readShape,
  withParts,
  writeShape,
  xOf,
  yOf,
} from "../shapes/parts.ts";
import { cutParts, type IsCrossing, SEAM_SLACK } from "./cut.ts";

const spanOf = (from: Position, to: Position): number => Math.abs(xOf(to) - xOf(from));
const isWhole = (from: Position, to: Position): boolean => Math.abs(spanOf(from, to) - 360) < SEAM_SLACK;
const isAlongPole = (from: Position, to: Position): boolean => Math.abs(yOf(from) + yOf(to)) >= 180;

function jumpsOf(path: readonly Position[]): (readonly [Position, Position])[] {
  const jumps: (readonly [Position, Position])[] = [];
  for (let i = 1; i < path.length; i++) {
    const [from, to] = [path[i - 1] as Position, path[i] as Position];
    if (spanOf(from, to) > 180) jumps.push([from, to]);
  }
  return jumps;
}

/** Whether edges from -180 to 180 are steps over the seam, and not whole parallels as in the world's box. */
function hasWholeCrossings(path: readonly Position[]): boolean {
  const jumps = jumpsOf(path);
  if (jumps.some(([from, to]) => isAlongPole(from, to))) return false;
  const isRing = path.length > 3 && spanOf(path[0] as Position, path.at(-1) as Position) === 0;
  const staysNear = path.every((point) => Math.abs(xOf(point)) > 90);
  return (
    (isRing && jumps.length === 1 && path.length > 8) ||
    (staysNear && path.some((point) => Math.abs(xOf(point)) < 180))
  );
}

/** Every edge goes the short way round, but for a whole parallel. */
export function shortWay(path: readonly Position[]): IsCrossing {
  const isCrossing = (from: Position, to: Position): boolean => !isWhole(from, to) && !isAlongPole(from, to);
  const all = jumpsOf(path).some(([from, to]) => isCrossing(from, to)) || hasWholeCrossings(path);
  return (from, to) => all && !isAlongPole(from, to);
}

/** A step over the seam is shorter than this many degrees. A longer one is more likely a wide box. */
const LONGEST_STEP = 10;
/** A box that is taller than this is meant as nearly all the world. */
const TALLEST_CROSSING = 60;

const isShortStep = ([from, to]: readonly [Position, Position]): boolean =>
  Math.abs(spanOf(from, to) - 360) < LONGEST_STEP;

const isBox = (path: readonly Position[]): boolean =>
  path.length === 5 &&
  path.every((to, i) => xOf(to) === xOf(path[i - 1] ?? to) || yOf(to) === yOf(path[i - 1] ?? to));

/** Only paths that step from a vertex on 180° to the other side, as those made for d3 do, go the short way. */
export function stitches(path: readonly Position[]): IsCrossing {
  const isStitch = (jump: readonly [Position, Position]): boolean =>
    isShortStep(jump) && jump.some((end) => Math.abs(Math.abs(xOf(end)) - 180) < SEAM_SLACK);
  return !isBox(path) && jumpsOf(path).every(isStitch) ? shortWay(path) : () => false;
}

/** As `stitches`, and a path whose jumps are all short steps over 180° goes the short way too. */
export function shortSteps(path: readonly Position[]): IsCrossing {
  const [, south, , north] = boundsOf([path]);
  return jumpsOf(path).every(isShortStep) && north - south <= TALLEST_CROSSING
    ? shortWay(path)
    : stitches(path);
}

/** A path that is drawn may step this far over the seam, if it keeps to that half of the world. */
const LONGEST_DRAWN_STEP = 60;

/** For drawing, where a track's step from 170° to -170° is no streak across the world, but a box is as written. */
export function mapSteps(path: readonly Position[]): IsCrossing {
  if (isBox(path)) return () => false;
  const isInPacific =
    path.every((point) => Math.abs(xOf(point)) > 90) &&
    jumpsOf(path).every(([from, to]) => spanOf(from, to) >= 360 - LONGEST_DRAWN_STEP && !isWhole(from, to));
  return isInPacific ? shortWay(path) : shortSteps(path);
}

/** The shape cut for a map with this centre, with every edge going the short way round. */
export const wrapLongitudes = eachRow((wkb: Uint8Array, centre: number) =>
  writeShape(withParts(readShape(wkb), (parts) => cutParts(parts, centre, shortWay))),
);

/** Moves each vertex on its own, which is right unless an edge crosses the meridian of Greenwich. */
export const shiftLongitude = eachRow((wkb: Uint8Array) =>
  writeShape(mapPositions(readShape(wkb), (x, y) => [x < 0 ? x + 360 : x, y])),
);

/** The shape with its stitches over 180° cut, or undefined if it has none. */
export function unstitched(shape: Geometry): Geometry | undefined {
  const isStitched = (path: Position[]): boolean =>
    jumpsOf(path).some(([from, to]) => stitches(path)(from, to));
  if (!pathsIn(partsIn(shape)).some(isStitched)) return undefined;
  return withParts(shape, (parts) => cutParts(parts, 0, stitches));
}

/** The west and east of each point, line and polygon in turn, on the map. */
export const longitudeSpans: KernelBody = ([shapes], count) => {
  const spans = Array.from({ length: count }, (_, row) => {
    const wkb = shapes?.[row] as Uint8Array | null;
    return (wkb ? pathsIn(cutParts(partsOf(wkb), 0, stitches)) : []).flatMap((path) => {
      const [west, , east] = boundsOf([path]);
      return [west, east];
    });
  });
  return { lengths: Uint32Array.from(spans, ({ length }) => length), items: Float64Array.from(spans.flat()) };
};
