import { polygonal } from "../geometry/parts.ts";
import { toWkb } from "../geometry/wkb-write.ts";
import { eachRow } from "../kernels/kernel.ts";
import {
  checkedLatitude,
  ECCENTRICITY_SQUARED,
  type LonLat,
  meridianRadius,
  primeRadius,
  RADIANS,
} from "./ellipsoid.ts";
import { followGreatCircles, wrapRing } from "./wrap-ring.ts";

/**
 * The points at one distance from a centre, anticlockwise from due north. Each lies along the ellipsoid's
 * circle of curvature in its direction, which is many times quicker than solving for a geodesic.
 */
export function ringAround(longitude: number, latitude: number, metres: number, quarter: number): LonLat[] {
  const [sin, cos] = [Math.sin(latitude * RADIANS), Math.cos(latitude * RADIANS)];
  const [prime, meridian] = [primeRadius(sin), meridianRadius(sin)];
  const ring = new Array<LonLat>(4 * quarter);
  for (let i = 0; i <= 2 * quarter; i++) {
    const north = Math.cos((i * Math.PI) / (2 * quarter));
    const east = Math.sqrt(1 - north * north);
    const radius = 1 / ((north * north) / meridian + (east * east) / prime);
    const half = Math.sin(metres / radius / 2);
    const ahead = 2 * radius * half * Math.sqrt(1 - half * half);
    const down = 2 * radius * half * half;
    const x = (prime - down) * cos - ahead * north * sin;
    const y = ahead * east;
    const z = (prime * (1 - ECCENTRICITY_SQUARED) - down) * sin + ahead * north * cos;
    const offset = Math.atan2(y, x) / RADIANS;
    const height = Math.atan2(z, (1 - ECCENTRICITY_SQUARED) * Math.sqrt(x * x + y * y)) / RADIANS;
    ring[(4 * quarter - i) % (4 * quarter)] = [longitude + offset, height];
    ring[i] = [longitude - offset, height];
  }
  return ring;
}

export const geodesicCircle = eachRow(
  (longitude: number, latitude: number, metres: number, quarter: number) => {
    if (metres <= 0) return toWkb(polygonal([]));
    const ring = ringAround(longitude, checkedLatitude(latitude), metres, quarter);
    return toWkb(polygonal(wrapRing(followGreatCircles(ring, 1))));
  },
);
