import {
  checkedLatitude,
  ECCENTRICITY_SQUARED,
  EQUATORIAL_RADIUS,
  GREATEST_RADIUS,
  LEAST_RADIUS,
  POLAR_RADIUS,
  primeRadius,
} from "../geodesy/ellipsoid.ts";
import { metresBetween } from "../geodesy/geodesic.ts";
import { sinCos } from "../geodesy/sin-cos.ts";

/**
 * Distances between points, by way of straight lines in space: in the plane itself, or through the Earth.
 * Chords are quick, and settle all but near ties.
 */
export interface Metric {
  readonly isFlat: boolean;
  /** Writes a point's place in space at `out[at]` and the two numbers after. */
  place(x: number, y: number, out: Float64Array, at: number): void;
  /** The longest chord that two points so far apart can have. */
  chordOf(distance: number): number;
  /** Points with no longer a chord than this are surely within the distance. */
  leastChordOf(distance: number): number;
  /** The distance that goes with a chord, given its square and the z of its ends. It is good to 1e-7 up to 1,000 km. */
  lengthOf(squaredChord: number, from: number, to: number): number;
  /** Points with a longer chord than this are surely further apart than points with the given one. */
  rivalOf(chord: number): number;
  exact(x1: number, y1: number, x2: number, y2: number): number;
}

const ROUNDING = 1 + 1e-14;

export class Plane implements Metric {
  readonly isFlat = true;

  place(x: number, y: number, out: Float64Array, at: number): void {
    out[at] = x;
    out[at + 1] = y;
    out[at + 2] = 0;
  }

  chordOf(distance: number): number {
    return distance * ROUNDING;
  }

  leastChordOf(distance: number): number {
    return distance / ROUNDING;
  }

  lengthOf(squaredChord: number): number {
    return Math.sqrt(squaredChord);
  }

  rivalOf(chord: number): number {
    return chord * ROUNDING;
  }

  exact(x1: number, y1: number, x2: number, y2: number): number {
    return Math.sqrt((x1 - x2) ** 2 + (y1 - y2) ** 2);
  }
}

/** Far more than the rounding of a place in space. */
const MICROMETRE = 1e-6;

/** The square of the second eccentricity. */
const OBLATENESS = ECCENTRICITY_SQUARED / (1 - ECCENTRICITY_SQUARED);

const PER_DIAMETER_SQUARED = 1 / (2 * EQUATORIAL_RADIUS) ** 2;
const PER_AXIS_SQUARED = 1 / (2 * POLAR_RADIUS) ** 2;

const angles = new Float64Array(4);

export class Ellipsoid implements Metric {
  readonly isFlat = false;

  place(longitude: number, latitude: number, out: Float64Array, at: number): void {
    sinCos(checkedLatitude(latitude), angles, 0);
    sinCos(longitude, angles, 2);
    const sin = angles[0] as number;
    const radius = primeRadius(sin);
    const parallel = radius * (angles[1] as number);
    out[at] = parallel * (angles[3] as number);
    out[at + 1] = parallel * (angles[2] as number);
    out[at + 2] = radius * (1 - ECCENTRICITY_SQUARED) * sin;
  }

  chordOf(distance: number): number {
    return (
      2 * GREATEST_RADIUS * Math.sin(Math.min(Math.PI / 2, distance / (2 * GREATEST_RADIUS))) + MICROMETRE
    );
  }

  leastChordOf(distance: number): number {
    return Math.max(
      0,
      2 * LEAST_RADIUS * Math.sin(Math.min(Math.PI / 2, distance / (2 * LEAST_RADIUS))) - MICROMETRE,
    );
  }

  // The way is taken for an arc that bends as the ellipsoid does halfway along, in that direction.
  lengthOf(squaredChord: number, from: number, to: number): number {
    const chord = Math.sqrt(squaredChord);
    if (chord === 0) return 0;
    const bend = squaredChord + OBLATENESS * (to - from) * (to - from);
    const rest = Math.max(1e-9, 1 - squaredChord * PER_DIAMETER_SQUARED);
    const rise = Math.min(rest, (from + to) * (from + to) * PER_AXIS_SQUARED);
    const sine = (bend * bend * PER_DIAMETER_SQUARED * rest) / (squaredChord * (rest + OBLATENESS * rise));
    // The series of the arcsine, which is far quicker.
    if (sine < 0.05)
      return chord * (1 + sine * (1 / 6 + sine * (3 / 40 + sine * (5 / 112 + sine * (35 / 1152)))));
    return (chord * Math.asin(Math.sqrt(Math.min(1, sine)))) / Math.sqrt(Math.min(1, sine));
  }

  // The Earth's curvature varies by 1%, which tells on a chord as the square of its length: 1% across the globe.
  rivalOf(chord: number): number {
    return chord * (1 + 0.0025 * (chord / EQUATORIAL_RADIUS) ** 2) + 2 * MICROMETRE;
  }

  exact(x1: number, y1: number, x2: number, y2: number): number {
    return metresBetween([x1, y1], [x2, y2]);
  }
}

export const metricOf = (geodesic: boolean): Metric => (geodesic ? new Ellipsoid() : new Plane());

/** The places in space of points given as x, y, x, y, … */
export function placeAll(xy: Float64Array, metric: Metric): Float64Array {
  const places = new Float64Array((xy.length / 2) * 3);
  for (let i = 0; 2 * i < xy.length; i++)
    metric.place(xy[2 * i] as number, xy[2 * i + 1] as number, places, 3 * i);
  return places;
}
