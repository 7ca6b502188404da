// Flat maps of a patch of the Earth, on which GEOS can work in metres.

import type { Position } from "geojson";
import type { Bbox } from "../shapes/types.ts";
import {
  checkedLatitude,
  degreeSizes,
  ECCENTRICITY_SQUARED,
  FLATTENING,
  GREATEST_RADIUS,
  LEAST_RADIUS,
  primeRadius,
  RADIANS,
} from "./ellipsoid.ts";

export interface Plane {
  /** Edges that are straight in longitude and latitude are straight on it too. */
  readonly keepsEdgesStraight: boolean;
  forward(longitude: number, latitude: number): Position;
  /** The longitude is within 180° of the plane's centre, and so may be beyond 180° itself. */
  inverse(x: number, y: number): Position;
}

/** The share of a distance that a plane's scale may be out by. */
const SCALE_ERROR = 0.0012;

/** Beyond this distance from its centre, an azimuthal plane is out by more than that. */
export const AZIMUTHAL_RADIUS = 450_000;

/** Degrees of latitude, either way, over which a degree of longitude keeps its size. */
export function steadyLatitudes(latitude: number): number {
  return Math.min(1.5, SCALE_ERROR / Math.tan(Math.abs(latitude) * RADIANS + 1e-9) / RADIANS);
}

export const latitudesIn = (metres: number): number => Math.abs(metres) / LEAST_RADIUS / RADIANS;

/** Whether merely stretching degrees is true enough for the box and all within reach of it. */
export function canStretch([, south, , north]: Bbox, reach: number): boolean {
  const [half, furthest] = [(north - south) / 2 + latitudesIn(reach), Math.max(-south, north)];
  return furthest < 90 && half <= steadyLatitudes(furthest);
}

/** No point of the box is further than this from its middle. */
export function boxRadius([west, south, east, north]: Bbox): number {
  const widest = south > 0 ? south : north < 0 ? north : 0;
  return (
    (GREATEST_RADIUS * RADIANS * Math.hypot((east - west) * Math.cos(widest * RADIANS), north - south)) / 2
  );
}

function stretched(longitude: number, latitude: number): Plane {
  const [east, north] = degreeSizes(latitude);
  return {
    keepsEdgesStraight: true,
    forward: (x, y) => [(x - longitude) * east, (y - latitude) * north],
    inverse: (x, y) => [longitude + x / east, latitude + y / north],
  };
}

const ECCENTRICITY = Math.sqrt(ECCENTRICITY_SQUARED);
const THIRD_FLATTENING = FLATTENING / (2 - FLATTENING);

/** The sine and cosine of the latitude on a sphere that keeps the ellipsoid's angles. */
function conformal(latitude: number): [number, number] {
  const angle = checkedLatitude(latitude) * RADIANS;
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const sigma = Math.sinh(ECCENTRICITY * Math.atanh(ECCENTRICITY * sin));
  const rise = sin * Math.sqrt(1 + sigma * sigma) - sigma;
  const size = Math.sqrt(rise * rise + cos * cos);
  return [rise / size, cos / size];
}

/** The usual series in the third flattening, to its fourth power. */
const SERIES = [
  [2, -2 / 3, -2, 116 / 45],
  [0, 7 / 3, -8 / 5, -227 / 45],
  [0, 0, 56 / 15, -136 / 35],
  [0, 0, 0, 4279 / 630],
].map((terms) => terms.reduce((sum, term, i) => sum + term * THIRD_FLATTENING ** (i + 1), 0)) as Bbox;

function geodetic(sin: number, cos: number): number {
  const [sin2, cos2] = [2 * sin * cos, cos * cos - sin * sin];
  const sin4 = 2 * sin2 * cos2;
  const sin6 = 2 * cos2 * sin4 - sin2;
  const sin8 = 2 * cos2 * sin6 - sin4;
  return (
    (Math.atan2(sin, cos) + SERIES[0] * sin2 + SERIES[1] * sin4 + SERIES[2] * sin6 + SERIES[3] * sin8) /
    RADIANS
  );
}

/** Equidistant from its centre, by way of the conformal sphere, so that both directions are closed formulas. */
export function azimuthal(longitude: number, givenLatitude: number): Plane {
  const latitude = Math.max(-89.999_999, Math.min(89.999_999, givenLatitude));
  const [sin0, cos0] = conformal(latitude);
  const radius = (primeRadius(Math.sin(latitude * RADIANS)) * Math.cos(latitude * RADIANS)) / cos0;
  return {
    keepsEdgesStraight: false,
    forward(x, y) {
      const [sin, cos] = conformal(y);
      const turn = (x - longitude) * RADIANS;
      const ahead = cos * Math.cos(turn);
      const [east, north] = [cos * Math.sin(turn), cos0 * sin - sin0 * ahead];
      const aside = Math.sqrt(east * east + north * north);
      const scale = aside === 0 ? radius : (radius * Math.atan2(aside, sin0 * sin + cos0 * ahead)) / aside;
      return [east * scale, north * scale];
    },
    inverse(x, y) {
      const distance = Math.sqrt(x * x + y * y);
      const angle = Math.min(distance / radius, Math.PI * 0.999_99);
      const [up, scale] = [Math.cos(angle), distance === 0 ? 0 : Math.sin(angle) / distance];
      const [east, ahead] = [x * scale, up * cos0 - y * scale * sin0];
      const latitudeThere = geodetic(up * sin0 + y * scale * cos0, Math.sqrt(east * east + ahead * ahead));
      return [longitude + Math.atan2(east, ahead) / RADIANS, latitudeThere];
    },
  };
}

/** The plane for work on a box and all within reach of it. */
export function planeFor(box: Bbox, reach: number): Plane {
  return (canStretch(box, reach) ? stretched : azimuthal)((box[0] + box[2]) / 2, (box[1] + box[3]) / 2);
}
