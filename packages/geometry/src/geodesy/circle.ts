import { eachRow } from "../kernel.ts";
import { polygonal } from "../shapes/parts.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import {
  checkedLatitude,
  ECCENTRICITY_SQUARED,
  type LonLat,
  meridianRadius,
  primeRadius,
  RADIANS,
} from "./ellipsoid.ts";
import { followGreatCircles, wrapRing } from "./wrap-ring.ts";

/** An edge that spans more longitude than this would stray too far from its great circle. */
const LONGEST_EDGE_DEGREES = 1;

let northings = new Float64Array(0);
let ring = new Float64Array(0);

/**
 * Fills `ring` with the x and y of the points at one distance from a centre, anticlockwise from due north.
 * Each lies along the ellipsoid's circle of curvature in its direction, which is far quicker than a geodesic.
 * Returns whether the ring can be drawn as it is.
 */
function drawRing(longitude: number, latitude: number, metres: number, quarter: number): boolean {
  if (northings.length !== 2 * quarter + 1) {
    northings = Float64Array.from({ length: 2 * quarter + 1 }, (_, i) =>
      Math.cos((i * Math.PI) / (2 * quarter)),
    );
    ring = new Float64Array(8 * quarter + 2);
  }
  const sin = Math.sin(latitude * RADIANS);
  const cos = Math.cos(latitude * RADIANS);
  const prime = primeRadius(sin);
  const meridian = meridianRadius(sin);
  let isPlain = true;
  let lastOffset = 0;
  for (let i = 0; i <= 2 * quarter; i++) {
    const north = northings[i] as number;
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
    const mirror = 2 * (4 * quarter - i);
    ring[mirror] = longitude + offset;
    ring[mirror + 1] = height;
    ring[2 * i] = longitude - offset;
    ring[2 * i + 1] = height;
    isPlain &&= Math.abs(offset - lastOffset) <= LONGEST_EDGE_DEGREES && Math.abs(longitude) + offset <= 180;
    lastOffset = offset;
  }
  return isPlain;
}

const HEADER_BYTES = 13;

/** The WKB of a polygon whose one ring is `ring`, without making an array of each vertex. */
function plainPolygon(): Uint8Array {
  const wkb = Buffer.allocUnsafe(HEADER_BYTES + ring.byteLength);
  wkb.set([1, 3, 0, 0, 0, 1, 0, 0, 0]);
  wkb.writeUInt32LE(ring.length / 2, 9);
  wkb.set(new Uint8Array(ring.buffer), HEADER_BYTES);
  return wkb;
}

export const geodesicCircle = eachRow(
  (longitude: number, latitude: number, metres: number, quarter: number) => {
    if (metres <= 0) return toWkb(polygonal([]));
    if (drawRing(longitude, checkedLatitude(latitude), metres, quarter)) return plainPolygon();
    const vertices = Array.from(
      { length: 4 * quarter },
      (_, i): LonLat => [ring[2 * i] as number, ring[2 * i + 1] as number],
    );
    return toWkb(polygonal(wrapRing(followGreatCircles(vertices, LONGEST_EDGE_DEGREES))));
  },
);
