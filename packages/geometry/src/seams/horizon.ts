// Clips shapes on longitude/latitude to what is within a horizon.

import type { Position } from "geojson";
import { RADIANS, type Vector } from "../geodesy/ellipsoid.ts";
import { type Crossing, clipLine, clipRings, halved, type Region, ringEncloses } from "../shapes/clip.ts";
import { between, type Parts, placed } from "../shapes/parts.ts";
import { angleBetween, cross, dot, mix, positionOf, vectorAt, vectorOf } from "../sphere/vectors.ts";
import type { Horizon } from "./domain.ts";

const TURN = 2 * Math.PI;
/** The border gets a vertex at each of these angles, in radians. */
const STEP = TURN / 720;
/** Where the border starts: at a bearing that no meridian or parallel of a shape will meet exactly. */
const START = 0.123_456_789;
const BISECTIONS = 50;

class Disc implements Region {
  private readonly centre: Vector;
  private readonly axes: readonly [Vector, Vector];
  /** In radians. */
  private readonly radius: number;

  constructor({ longitude, latitude, radius }: Horizon) {
    this.centre = vectorAt(longitude, latitude);
    const east = vectorAt(longitude + 90, 0);
    const first = mix(east, Math.cos(START), cross(this.centre, east), Math.sin(START));
    this.axes = [first, cross(this.centre, first)];
    this.radius = radius * RADIANS;
  }

  /** Degrees by which the position is inside. */
  depthOf(position: Position): number {
    return (this.radius - angleBetween(this.centre, vectorOf(position))) / RADIANS;
  }

  holds(position: Position): boolean {
    return this.depthOf(position) > 0;
  }

  crossing(inside: Position, outside: Position): Crossing {
    let [near, far] = [0, 1];
    for (let i = 0; i < BISECTIONS; i++) {
      const share = (near + far) / 2;
      if (this.holds(between(inside, outside, share))) near = share;
      else far = share;
    }
    const position = between(inside, outside, near);
    return { position, station: [this.bearingOf(position)] };
  }

  between(from: Crossing, to: Crossing, passesStart: boolean): Position[] {
    const [start = 0, end = 0] = [from.station[0], to.station[0]];
    const sweep = end - start + (passesStart ? TURN : 0);
    const steps = Math.max(1, Math.ceil(sweep / STEP));
    return Array.from({ length: steps - 1 }, (_, i) => {
      const share = (i + 1) / steps;
      return placed(between(from.position, to.position, share), this.borderAt(start + sweep * share));
    });
  }

  readonly flat = (position: Position): Position => {
    const [distance, bearing] = [angleBetween(this.centre, vectorOf(position)), this.bearingOf(position)];
    return [distance * Math.cos(bearing), distance * Math.sin(bearing)];
  };

  /** The whole border, with the Z and M of `like`. */
  border(like: Position): Position[] {
    const count = Math.round(TURN / STEP);
    return Array.from({ length: count + 1 }, (_, i) => placed(like, this.borderAt((i % count) * STEP)));
  }

  borderAt(bearing: number): Position {
    const outward = mix(this.axes[0], Math.cos(bearing), this.axes[1], Math.sin(bearing));
    return positionOf(mix(this.centre, Math.cos(this.radius), outward, Math.sin(this.radius)));
  }

  private bearingOf(position: Position): number {
    const vector = vectorOf(position);
    return (Math.atan2(dot(vector, this.axes[1]), dot(vector, this.axes[0])) + TURN) % TURN;
  }
}

/**
 * What is within the horizon, or undefined if that is all of it. A polygon's inside is the one that it has on the map,
 * and the result's longitudes may jump, so it is only fit to be projected.
 */
export function withinHorizon(parts: Parts, horizon: Horizon, longestDegrees: number): Parts | undefined {
  const disc = new Disc(horizon);
  const blindSpot = 180 - horizon.radius;
  // Around a point that cannot be shown, edges bend more and more.
  const longest = (from: Position): number =>
    Math.min(longestDegrees, Math.max(blindSpot, disc.depthOf(from) + blindSpot) / 20);
  const isInside = (path: Position[]): boolean => path.every((position) => disc.holds(position));
  const [x = 0, y = 0] = disc.borderAt(0);
  const coversStart = (rings: Position[][]): boolean =>
    [-360, 0, 360].some((turn) => rings.filter((ring) => ringEncloses(ring, [x + turn, y])).length % 2 === 1);
  const points = parts.points.filter((point) => disc.holds(point));
  let isClipped = points.length < parts.points.length;
  const lines = parts.lines.flatMap((line) => {
    const dense = halved(line, longest);
    if (isInside(dense)) return [line];
    isClipped = true;
    return clipLine(dense, disc);
  });
  const polygons = parts.polygons.flatMap((rings) => {
    const dense = rings.map((ring) => halved(ring, longest));
    const border = coversStart(rings) ? disc.border(rings[0]?.[0] as Position) : undefined;
    if (!border && dense.every(isInside)) return [rings];
    isClipped = true;
    return clipRings(dense, disc, border);
  });
  return isClipped ? { points, lines, polygons } : undefined;
}
