// The distance from a point to an edge that is not far off, without solving a geodesic.

import { shareNearest } from "../shapes/edge-pairs.ts";
import { square } from "../shapes/parts.ts";
import { ECCENTRICITY_SQUARED, LEAST_RADIUS, meridianRadius, primeRadius, RADIANS } from "./ellipsoid.ts";
import { metresBetween } from "./geodesic.ts";
import { sinCos } from "./sin-cos.ts";
/** Up to this many metres, and this latitude, the result is within a part in a billion. */
export const NEAR_METRES = 50_000;
export const NEAR_LATITUDE = 80;
/** A step along the edge that is this share of the distance changes the distance by only half its square. */
const LAST_STEP = 1e-5;
const MOST_STEPS = 8;

const angles = new Float64Array(4);

/** A point on the ellipsoid from which edges are measured. They are straight in longitude and latitude. */
export class Vantage {
  /** Metres in a degree east and north. */
  xScale = 0;
  yScale = 0;
  /** The share by which those can change over one metre. */
  drift = 0;
  private longitude = 0;
  private latitude = 0;
  private readonly ends = new Float64Array(4);
  private parallel = 0;
  private height = 0;

  moveTo(longitude: number, latitude: number): void {
    sinCos(latitude, angles, 0);
    const sin = angles[0] as number;
    const cos = angles[1] as number;
    const radius = primeRadius(sin);
    this.longitude = longitude;
    this.latitude = latitude;
    this.parallel = radius * cos;
    this.height = radius * (1 - ECCENTRICITY_SQUARED) * sin;
    this.xScale = this.parallel * RADIANS;
    this.yScale = meridianRadius(sin) * RADIANS;
    // The tangent, with room for its own growth within NEAR_METRES, and for the ellipsoid's changing curve.
    this.drift = (1.2 * Math.abs(sin / cos) + 0.03) / LEAST_RADIUS;
  }

  metresToEdge(ax: number, ay: number, bx: number, by: number): number {
    const { longitude, latitude, ends } = this;
    if (ax === bx && ay === by) return metresBetween([longitude, latitude], [ax, ay]);
    // Neighbours draw their border in opposite directions, and must still be equally far.
    if ((ax - bx || ay - by) > 0) return this.metresToEdge(bx, by, ax, ay);
    ends[0] = ax;
    ends[1] = ay;
    ends[2] = bx;
    ends[3] = by;
    return this.slide(ax, ay, bx, by, shareNearest(longitude, latitude, ends, 0, this.xScale, this.yScale));
  }

  /** Slides along the edge from a first guess at the share, to where the chord through the Earth is shortest. */
  private slide(ax: number, ay: number, bx: number, by: number, guess: number): number {
    let share = guess;
    for (let steps = 1; ; steps++) {
      sinCos(share === 1 ? by : ay + share * (by - ay), angles, 0);
      sinCos((share === 1 ? bx : ax + share * (bx - ax)) - this.longitude, angles, 2);
      const sin = angles[0] as number;
      const cos = angles[1] as number;
      const prime = primeRadius(sin);
      const meridian = meridianRadius(sin);
      // The chord from the place on the edge to the point: eastward, away from the axis, and along the axis.
      const east = -this.parallel * (angles[2] as number);
      const outward = this.parallel * (angles[3] as number) - prime * cos;
      const rise = this.height - prime * (1 - ECCENTRICITY_SQUARED) * sin;
      const north = rise * cos - outward * sin;
      const squared = east * east + outward * outward + rise * rise;
      const alongX = (bx - ax) * RADIANS * prime * cos;
      const alongY = (by - ay) * RADIANS * meridian;
      const length = alongX * alongX + alongY * alongY;
      const next =
        length > 0 ? Math.max(0, Math.min(1, share + (east * alongX + north * alongY) / length)) : share;
      if (square(next - share) * length > square(LAST_STEP) * squared && steps < MOST_STEPS) {
        share = next;
        continue;
      }
      // An arc is longer than its chord by c³κ²/24, where κ is the surface's curvature along it.
      const bend = (east * east) / prime + (north * north) / meridian;
      return squared === 0 ? 0 : Math.sqrt(squared) * (1 + (bend * bend) / (24 * squared));
    }
  }
}
