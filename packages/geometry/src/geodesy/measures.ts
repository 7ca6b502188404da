import type { Position } from "geojson";
import { eachRow, type KernelBody } from "../kernel.ts";
import { partsOf, xOf, yOf } from "../shapes/parts.ts";
import { checkedLatitude, EARTH_AREA, type LonLat, RADIANS, wedgeArea } from "./ellipsoid.ts";
import { EARTH, headings } from "./geodesic.ts";

/** A geodesic this short, in degrees, is within a part in a billion of the line as drawn. */
const DRAWN_STEP = 0.005;

/**
 * A geodesic would take an edge that spans over 180° the other way round, so it is followed as drawn.
 * So is a ring's edge of just 180°, which a geodesic would take over a pole.
 */
function* vertices(line: readonly Position[], isDrawn: boolean, isOpen: boolean): Generator<LonLat> {
  let last: LonLat | undefined;
  for (const position of line) {
    const next: LonLat = [position[0] as number, checkedLatitude(position[1] as number)];
    const span = last ? Math.abs(next[0] - last[0]) : 0;
    if (isDrawn && last && (isOpen ? span > 180 : span >= 180)) {
      const [east, north] = [next[0] - last[0], next[1] - last[1]];
      const isAtPole = north === 0 && Math.abs(next[1]) === 90;
      const steps = isAtPole ? 8 : Math.ceil(Math.min(Math.abs(east), 720) / DRAWN_STEP);
      for (let i = 1; i < steps; i++) yield [last[0] + (east * i) / steps, last[1] + (north * i) / steps];
    }
    yield next;
    last = next;
  }
}

export function trace(
  line: readonly Position[],
  isOpen: boolean,
  isDrawn = true,
): { area?: number; perimeter: number } {
  const path = EARTH.Polygon(isOpen);
  for (const [longitude, latitude] of vertices(line, isDrawn, isOpen)) path.AddPoint(latitude, longitude);
  return path.Compute(false, true);
}

/** Three-point Gaussian quadrature over a step: shares of the way along, with their weights. */
const QUADRATURE = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
] as const;

/** The signed area of the ring with its edges straight in longitude and latitude. */
export function signedDrawnArea(ring: readonly Position[]): number {
  const base = wedgeArea(yOf(ring[0] ?? [0, 0]));
  let sum = 0;
  for (let i = 1; i < ring.length; i++) {
    const [from, to] = [ring[i - 1] as Position, ring[i] as Position];
    const steps = Math.max(1, Math.ceil(Math.abs(yOf(to) - yOf(from)) / 2));
    for (let step = 0; step < steps; step++) {
      for (const [share, weight] of QUADRATURE) {
        const latitude = yOf(from) + ((yOf(to) - yOf(from)) * (step + share)) / steps;
        sum -= (weight * (wedgeArea(latitude) - base) * (xOf(to) - xOf(from))) / steps;
      }
    }
  }
  return sum;
}

/** GeographicLib's area is right only up to whole Earths. The ring as drawn says how many to add. */
export function ringArea(ring: readonly Position[]): number {
  const signed = trace(ring, false).area ?? 0;
  return Math.abs(signed + EARTH_AREA * Math.round((signedDrawnArea(ring) - signed) / EARTH_AREA));
}

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

function areaBy(ofRing: (ring: readonly Position[]) => number): KernelBody {
  return eachRow((wkb: Uint8Array) =>
    total(
      partsOf(wkb).polygons.flatMap((rings) => rings.map((ring, i) => (i === 0 ? 1 : -1) * ofRing(ring))),
    ),
  );
}

export const geodesicArea = areaBy(ringArea);

/** Unlike the geodesic area, this adds up exactly over the pieces of an overlay, so it is the one to weigh them by. */
export const drawnArea = areaBy((ring) => Math.abs(signedDrawnArea(ring)));

/** Radians clockwise from north. */
export const geodesicAzimuth = eachRow((x1: number, y1: number, x2: number, y2: number) =>
  x1 === x2 && y1 === y2 ? null : ((headings([x1, y1], [x2, y2])[0] + 360) % 360) * RADIANS,
);

export const geodesicLength = eachRow((wkb: Uint8Array) =>
  total(partsOf(wkb).lines.map((line) => trace(line, true).perimeter)),
);

export const geodesicPerimeter = eachRow((wkb: Uint8Array) =>
  total(partsOf(wkb).polygons.flatMap((rings) => rings.map((ring) => trace(ring, false).perimeter))),
);
