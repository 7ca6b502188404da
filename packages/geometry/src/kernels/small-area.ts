// The geodesic area of polygons with short edges, by a series that is many times quicker than solving each edge.

import { ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS, POLAR_RADIUS, RADIANS } from "../geodesy/ellipsoid.ts";
import { sinCos } from "../geodesy/sin-cos.ts";
import { measureRun } from "../indexes/path-store.ts";
import type { KernelBody } from "../kernel.ts";
import { Role, WkbPaths } from "../shapes/wkb-paths.ts";

/** With edges up to this many degrees, what the series leaves out is about a part in a billion of a shape's area. */
const LONGEST_EDGE = 0.1;
const E2 = ECCENTRICITY_SQUARED;

const angles = new Float64Array(2);
const paths = new WkbPaths();
const box = new Float64Array(4);

/** Square metres between the equator and a latitude, for a radian of longitude. The next term is under 1e-15 of it. */
function belt(sin: number): number {
  const e = E2 * sin * sin;
  const series = 1 + e * (2 / 3 + e * (3 / 5 + e * (4 / 7 + e * (5 / 9 + e * (6 / 11 + e * (7 / 13))))));
  return POLAR_RADIUS * POLAR_RADIUS * sin * series;
}

/** NaN if an edge is too long, or too near a pole for its length. */
function ringArea(xy: Float64Array, first: number, last: number): number {
  sinCos(xy[2 * first + 1] as number, angles, 0);
  const base = belt(angles[0] as number);
  let sum = 0;
  for (let at = 2 * first; at < 2 * last; at += 2) {
    const south = xy[at + 1] as number;
    const east = (xy[at + 2] as number) - (xy[at] as number);
    const north = (xy[at + 3] as number) - south;
    sinCos(south + north / 2, angles, 0);
    const sin = angles[0] as number;
    const cos = angles[1] as number;
    if (!(Math.abs(east) < LONGEST_EDGE && Math.abs(north) < LONGEST_EDGE * cos)) return NaN;
    const w = 1 / (1 - E2 * sin * sin);
    const meridianByPrime = (1 - E2) * w;
    const primeSquared = EQUATORIAL_RADIUS * EQUATORIAL_RADIUS * w;
    // The belt at the edge's middle, corrected for the belts' own curve and for the geodesic's bow towards the pole.
    const ofEast = (cos * cos) / 12;
    const ofNorth = (meridianByPrime * (meridianByPrime + 3 * E2 * w * cos * cos)) / 8;
    const correction =
      primeSquared * sin * (ofEast * east * east + ofNorth * north * north) * RADIANS * RADIANS;
    sum += east * (belt(sin) - base + correction);
  }
  return Math.abs(sum) * RADIANS;
}

function areaOf(wkb: Uint8Array): number | null {
  paths.read(wkb);
  measureRun(paths.xy, 0, paths.endOf(paths.count - 1), box, 0);
  const width = (box[2] as number) - (box[0] as number);
  if (!((box[1] as number) >= -90 && (box[3] as number) <= 90 && width < 180)) return null;
  let area = 0;
  for (let path = 0; path < paths.count; path++) {
    const role = paths.roles[path];
    if (role !== Role.shell && role !== Role.hole) continue;
    const ring = ringArea(paths.xy, paths.starts[path] as number, paths.endOf(path));
    area += role === Role.shell ? ring : -ring;
  }
  return Number.isNaN(area) ? null : area;
}

/** Null for a shape that the series does not suit. */
export const smallArea: KernelBody = ([shapes]) =>
  (shapes as (Uint8Array | null)[]).map((wkb) => wkb && areaOf(wkb));
