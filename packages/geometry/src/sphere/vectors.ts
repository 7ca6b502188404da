// Points of the unit sphere, and the rings that they make.

import type { Position } from "geojson";
import { checkedLatitude, RADIANS, type Vector } from "../geodesy/ellipsoid.ts";
import { xOf, yOf } from "../shapes/parts.ts";

export const MEAN_RADIUS = 6_371_008.8;

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const mix = (a: Vector, s: number, b: Vector, t: number): Vector => [
  a[0] * s + b[0] * t,
  a[1] * s + b[1] * t,
  a[2] * s + b[2] * t,
];

export const norm = (a: Vector): number => Math.sqrt(dot(a, a));

export const unit = (a: Vector): Vector => mix(a, 1 / norm(a), a, 0);

/** The cross product, without the cancellation that it suffers for neighbours. */
export const normalOf = (a: Vector, b: Vector): Vector => cross(a, mix(b, 1, a, -1));

export const angleBetween = (a: Vector, b: Vector): number => Math.atan2(norm(normalOf(a, b)), dot(a, b));

/** Every spelling of a place gives the same vector: 180 and -180, and any longitude at a pole. */
export function vectorAt(longitude: number, latitude: number): Vector {
  if (Math.abs(checkedLatitude(latitude)) === 90) return [0, 0, Math.sign(latitude)];
  const turn = (longitude - 360 * Math.ceil((longitude - 180) / 360)) * RADIANS;
  const parallel = Math.cos(latitude * RADIANS);
  return [parallel * Math.cos(turn), parallel * Math.sin(turn), Math.sin(latitude * RADIANS)];
}

export const vectorOf = (position: Position): Vector => vectorAt(xOf(position), yOf(position));

export const positionOf = ([x, y, z]: Vector): Position => [
  Math.atan2(y, x) / RADIANS,
  Math.atan2(z, Math.hypot(x, y)) / RADIANS,
];

/** The sum of the triangles from `apex` to each edge. It is the ring's area, give or take a whole sphere. */
function fanArea(ring: readonly Vector[], apex: Vector): number {
  let sum = 0;
  for (let i = 1; i < ring.length; i++) {
    const [a, b] = [ring[i - 1] as Vector, ring[i] as Vector];
    sum +=
      2 *
      Math.atan2(
        dot(apex, cross(mix(a, 1, apex, -1), mix(b, 1, apex, -1))),
        1 + dot(apex, a) + dot(a, b) + dot(b, apex),
      );
  }
  return sum;
}

/** A place that no real vertex is opposite. */
const NOWHERE = vectorAt(12.345_678_9, -54.321_987_6);

/** The area of a closed ring's smaller side, which is positive if that is on its left. */
export function signedArea(ring: readonly Vector[]): number {
  const [first = NOWHERE] = ring;
  const area = fanArea(ring, ring.every((vertex) => dot(vertex, first) > 0) ? first : NOWHERE);
  return area - 4 * Math.PI * Math.round(area / (4 * Math.PI));
}

/** Whether the ring's smaller side holds the point. A fan from the opposite point is then out by a whole sphere. */
export function encloses(ring: readonly Vector[], point: Vector, area = signedArea(ring)): boolean {
  return Math.abs(fanArea(ring, mix(point, -1, point, 0)) - area) > 2 * Math.PI;
}

export interface Cap {
  readonly centre: Vector;
  /** In radians. */
  readonly radius: number;
}

/** A cap that holds the points. A wide one is narrowed, by stepping its centre towards the furthest point. */
export function capOf(points: readonly Vector[]): Cap {
  if (points.length === 0) return { centre: NOWHERE, radius: 0 };
  let [x, y, z] = [0, 0, 0];
  for (const point of points) [x, y, z] = [x + point[0], y + point[1], z + point[2]];
  let middle: Vector = mix([x, y, z], 1 / points.length, NOWHERE, 0);
  let best: Cap = { centre: NOWHERE, radius: Math.PI };
  for (let step = 0; step < 60 && best.radius > 1 && norm(middle) > 1e-6; step++) {
    const centre = unit(middle);
    const furthest = points.reduce((a, b) => (dot(a, centre) <= dot(b, centre) ? a : b));
    const radius = angleBetween(centre, furthest) + 2e-8;
    if (radius < best.radius) best = { centre, radius };
    // The nearest point to the origin on the way to the furthest, as in Gilbert's search of a convex hull.
    const way = mix(furthest, 1, middle, -1);
    middle = mix(middle, 1, way, Math.min(1, Math.max(0, -dot(middle, way) / dot(way, way))));
  }
  return best;
}

/** Sutherland and Hodgman's clip, of a ring that is not closed. */
export function insideWall(ring: readonly Vector[], wall: Vector): readonly Vector[] {
  if (ring.every((vector) => dot(vector, wall) >= 0)) return ring;
  const kept: Vector[] = [];
  let last = ring.at(-1) as Vector;
  for (const vector of ring) {
    const [before, now] = [dot(last, wall), dot(vector, wall)];
    if (before * now < 0) kept.push(mix(last, Math.abs(now), vector, Math.abs(before)));
    if (now >= 0) kept.push(vector);
    last = vector;
  }
  return kept;
}
