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
  square,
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
    plane.keepsEdgesStraight
      ? path.map((to) => plane.forward(xOf(to), yOf(to)))
      : path.flatMap((to, i) => {
          const from = path[i - 1];
          const steps = from ? stepsAlong(from, to, reach) : 1;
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

/** Up to this many edges are tried in turn, which is quicker than making a tree of them. */
const FEW_EDGES = 32;

/** Moves points of a buffer's edge back to the true distance, if they have drifted outwards. */
class Corrector {
  private readonly starts: Position[] = [];
  private readonly ends: Position[] = [];
  private readonly reach: number;
  private readonly allowed: number;
  private root: Run | undefined;
  private x = 0;
  private y = 0;
  /** The square of the least distance found, and where that was. */
  private least = 0;
  private footX = 0;
  private footY = 0;
  private nearestEdge = 0;

  constructor(flat: Geometry, reach: number) {
    this.reach = reach;
    this.allowed = square(reach * (1 + DRIFT));
    for (const path of pathsIn(partsIn(flat))) {
      for (let i = 0; i < Math.max(1, path.length - 1); i++) {
        this.starts.push(path[i] as Position);
        this.ends.push(path[i + 1] ?? (path[i] as Position));
      }
    }
  }

  correct(point: Position): Position {
    this.x = xOf(point);
    this.y = yOf(point);
    this.least = Infinity;
    // Neighbouring vertices nearly always stand off the same edge.
    this.measure(this.nearestEdge);
    if (this.least > this.allowed) this.search();
    if (this.least <= this.allowed) return point;
    const { x, y, footX, footY, reach } = this;
    const distance = Math.sqrt(this.least);
    return [footX + ((x - footX) * reach) / distance, footY + ((y - footY) * reach) / distance];
  }

  private search(): void {
    const { starts, ends, x, y } = this;
    if (starts.length <= FEW_EDGES) {
      for (let edge = 0; edge < starts.length && this.least > this.allowed; edge++) this.measure(edge);
      return;
    }
    this.root ??= buildRuns(0, starts.length, (box, i) => {
      includePoint(box, starts[i] as Position);
      includePoint(box, ends[i] as Position);
    });
    const probe: Run = { start: 0, end: 1, box: Float64Array.of(x, y, 0, x, y, 0) };
    const isWorthwhile = (gap: number): boolean => this.least > this.allowed && gap * gap < this.least;
    visitNearPairs(probe, this.root, isWorthwhile, (_, edge) => this.measure(edge));
  }

  private measure(edge: number): void {
    const from = this.starts[edge] as Position;
    const to = this.ends[edge] as Position;
    const share = nearestShare(this.x, this.y, from, to);
    const nearX = xOf(from) + (xOf(to) - xOf(from)) * share;
    const nearY = yOf(from) + (yOf(to) - yOf(from)) * share;
    const squared = square(this.x - nearX) + square(this.y - nearY);
    if (!(squared < this.least)) return;
    this.least = squared;
    this.footX = nearX;
    this.footY = nearY;
    this.nearestEdge = edge;
  }
}

function corrected(ring: readonly Position[], corrector: Corrector, reach: number): Position[] {
  const result = [corrector.correct(ring[0] as Position)];
  const addUpTo = (to: Position): void => {
    const from = result.at(-1) as Position;
    // A dent between two true vertices this close together is too shallow to matter.
    if (square(xOf(to) - xOf(from)) + square(yOf(to) - yOf(from)) > square(reach / 8)) {
      const middle = between(from, to, 0.5);
      const moved = corrector.correct(middle);
      if (moved !== middle) {
        addUpTo(moved);
        addUpTo(to);
        return;
      }
    }
    result.push(to);
  };
  for (const point of ring.slice(1, -1)) addUpTo(corrector.correct(point));
  addUpTo(result[0] as Position);
  return result;
}

const MOST_HALVINGS = 40;

/** The ring in longitude and latitude, without jumps, and with vertices added wherever its edges would bend. */
function unflatten(ring: readonly Position[], plane: Plane, reach: number): Position[] {
  const result = [plane.inverse(xOf(ring[0] as Position), yOf(ring[0] as Position))];
  const addUpTo = (from: Position, to: Position, depth: number): void => {
    const last = result[result.length - 1] as Position;
    const place = plane.inverse(xOf(to), yOf(to));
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
    const corrector = isRound ? new Corrector(flat, size) : undefined;
    const flatPolygons = partsOf(buffered).polygons.map((rings) =>
      rings.map((ring) => (corrector ? corrected(ring, corrector, size) : ring)),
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
