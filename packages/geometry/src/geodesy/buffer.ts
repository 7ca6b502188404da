// A buffer in metres: these kernels take a shape to a plane and back, and the engine buffers it there.

import type { Geometry, Position } from "geojson";
import { eachRow } from "../kernel.ts";
import { ringEncloses } from "../shapes/clip.ts";
import {
  between,
  boundsOf,
  mapPaths,
  partsIn,
  partsOf,
  pathsIn,
  polygonal,
  readShape,
  xOf,
  yOf,
} from "../shapes/parts.ts";
import { buildRuns, includePoint, nearestShare, type Run, visitNearPairs } from "../shapes/segment-tree.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { fitsOnePlane, type Joints, piecesOf, stepsAlong } from "./buffer-pieces.ts";
import { closedOverPole, nearLongitude, WORLD } from "./cut.ts";
import { checkedLatitude } from "./ellipsoid.ts";
import { type Plane, planeFor } from "./plane.ts";

/** Null when the shape needs no cutting. `style` is the joints, with a leading "side " for a one-sided buffer. */
export const bufferPieces = eachRow((wkb: Uint8Array, reach: number, style: string) => {
  const parts = partsOf(wkb);
  const [, south, , north] = boundsOf(pathsIn(parts));
  for (const latitude of [south, north]) checkedLatitude(latitude);
  if (fitsOnePlane(parts, reach)) return null;
  const joints = style.replace("side ", "") as Joints;
  return piecesOf(parts, reach, joints, reach > 0 || joints !== style).map((piece) => toWkb(piece));
});

function flatten(wkb: Uint8Array, reach: number): { plane: Plane; flat: Geometry } {
  const shape = readShape(wkb);
  const plane = planeFor(boundsOf(pathsIn(partsIn(shape))), reach);
  const flat = mapPaths(shape, (path) =>
    path.flatMap((to, i) => {
      const from = path[i - 1];
      const steps = from && !plane.keepsEdgesStraight ? stepsAlong(from, to, reach) : 1;
      return Array.from({ length: steps }, (_, step) => {
        const position = between(from ?? to, to, (step + 1) / steps);
        return plane.forward(xOf(position), yOf(position));
      });
    }),
  );
  return { plane, flat };
}

export const toPlane = eachRow((wkb: Uint8Array, reach: number) => toWkb(flatten(wkb, reach).flat));

/** GEOS smooths over dents of up to 1% of the distance. This finds vertices that are out by more than this. */
const DRIFT = 0.001;

/** A function that moves a point of the buffer's edge back to the true distance, if it has drifted outwards. */
function corrector(flat: Geometry, reach: number): (point: Position) => Position {
  const edges = pathsIn(partsIn(flat)).flatMap((path) =>
    path.slice(Math.min(1, path.length - 1)).map((to, i) => [path[i] as Position, to] as const),
  );
  const root = buildRuns(0, edges.length, (box, i) => {
    for (const end of edges[i] ?? []) includePoint(box, end);
  });
  const probe: Run = { start: 0, end: 1, box: new Float64Array(6) };
  const allowed = reach * (1 + DRIFT);
  let [x, y, least, footX, footY, last] = [0, 0, 0, 0, 0, 0];
  const measure = (_: number, edge: number): void => {
    const [from, to] = edges[edge] as readonly [Position, Position];
    const share = nearestShare(x, y, from, to);
    const [nearX, nearY] = [
      xOf(from) + (xOf(to) - xOf(from)) * share,
      yOf(from) + (yOf(to) - yOf(from)) * share,
    ];
    const distance = Math.sqrt((x - nearX) ** 2 + (y - nearY) ** 2);
    if (distance < least) [least, footX, footY, last] = [distance, nearX, nearY, edge];
  };
  return (point) => {
    [x, y, least] = [xOf(point), yOf(point), Infinity];
    // Neighbouring vertices nearly always stand off the same edge.
    measure(0, last);
    if (least <= allowed) return point;
    probe.box.set([x, y, 0, x, y, 0]);
    visitNearPairs(probe, root, (gap) => least > allowed && gap < least, measure);
    return least <= allowed
      ? point
      : [footX + ((x - footX) * reach) / least, footY + ((y - footY) * reach) / least];
  };
}

function corrected(
  ring: readonly Position[],
  correct: (point: Position) => Position,
  reach: number,
): Position[] {
  const result = [correct(ring[0] as Position)];
  const addUpTo = (to: Position): void => {
    const from = result.at(-1) as Position;
    // A dent between two true vertices this close together is too shallow to matter.
    if ((xOf(to) - xOf(from)) ** 2 + (yOf(to) - yOf(from)) ** 2 > (reach / 8) ** 2) {
      const middle = between(from, to, 0.5);
      const moved = correct(middle);
      if (moved !== middle) {
        addUpTo(moved);
        addUpTo(to);
        return;
      }
    }
    result.push(to);
  };
  for (const point of ring.slice(1, -1)) addUpTo(correct(point));
  addUpTo(result[0] as Position);
  return result;
}

const MOST_HALVINGS = 40;

/** The ring in longitude and latitude, without jumps, and with vertices added wherever its edges would bend. */
function unflatten(ring: readonly Position[], plane: Plane, reach: number): Position[] {
  const result = [plane.inverse(xOf(ring[0] as Position), yOf(ring[0] as Position))];
  const addUpTo = (from: Position, to: Position, depth: number): void => {
    const [last, place] = [result.at(-1) as Position, plane.inverse(xOf(to), yOf(to))];
    if (!plane.keepsEdgesStraight) place[0] = nearLongitude(xOf(place), xOf(last));
    // Areas follow geodesics, so even an edge that is true as drawn must not be long.
    const isBent =
      Math.abs(xOf(place) - xOf(last)) > 1 ||
      (!plane.keepsEdgesStraight && stepsAlong(last, place, reach) > 1);
    if (!isBent || depth === MOST_HALVINGS) return void result.push(place);
    const middle = between(from, to, 0.5);
    addUpTo(from, middle, depth + 1);
    addUpTo(middle, to, depth + 1);
  };
  for (let i = 1; i < ring.length; i++) addUpTo(ring[i - 1] as Position, ring[i] as Position, 0);
  return result;
}

/**
 * The buffer back in longitude and latitude, which may run past 180°: a solid, then any holes to take out of it.
 * Holes come apart only around a pole, where a ring is opened out and may no longer hold them.
 */
export const fromPlane = eachRow(
  (buffered: Uint8Array, piece: Uint8Array, reach: number, isRound: boolean) => {
    const { plane, flat } = flatten(piece, reach);
    const size = Math.abs(reach);
    const correct = isRound ? corrector(flat, size) : undefined;
    const flatPolygons = partsOf(buffered).polygons.map((rings) =>
      rings.map((ring) => (correct ? corrected(ring, correct, size) : ring)),
    );
    const poles = plane.keepsEdgesStraight ? [] : [90, -90];
    const polesIn = (ring: Position[]): number[] =>
      poles.filter((pole) => ringEncloses(ring, plane.forward(0, pole)));
    if (flatPolygons.every(([shell = []]) => polesIn(shell).length === 0)) {
      return [
        toWkb(polygonal(flatPolygons.map((rings) => rings.map((ring) => unflatten(ring, plane, reach))))),
      ];
    }
    const region = (ring: Position[]): Position[][] => {
      const [path, [pole, other]] = [unflatten(ring, plane, reach), polesIn(ring)];
      if (other !== undefined) return [WORLD, path];
      return [pole === undefined ? path : closedOverPole(path, pole, 0)];
    };
    const regions = flatPolygons.map((rings) => rings.map(region));
    const solids = regions.map(([shell = []]) => shell.slice(0, 1));
    const holes = regions.flatMap(([shell = [], ...inner]) => [...shell.slice(1), ...inner.flat()]);
    return [polygonal(solids), ...holes.map((hole) => polygonal([[hole]]))].map((shape) => toWkb(shape));
  },
);
