import geographiclib from "geographiclib-geodesic";
import { partsOf } from "../geometry/parts.ts";
import type { Position } from "../geometry/types.ts";
import { ringTurn } from "../geometry/wkb-read.ts";
import { eachRow } from "../kernels/kernel.ts";
import { checkedLatitude, type LonLat } from "./ellipsoid.ts";

const EARTH = geographiclib.Geodesic.WGS84;
const EARTH_AREA = 510_065_621_724_088.4;

/** A geodesic this short, in degrees, is within a part in a billion of the line as drawn. */
const DRAWN_STEP = 0.005;

/** A geodesic would take an edge that spans over 180° the other way round, so it is followed as drawn. */
function* vertices(line: readonly Position[]): Generator<LonLat> {
  let last: LonLat | undefined;
  for (const position of line) {
    const next: LonLat = [position[0] as number, checkedLatitude(position[1] as number)];
    if (last && Math.abs(next[0] - last[0]) > 180) {
      const [east, north] = [next[0] - last[0], next[1] - last[1]];
      const isAtPole = north === 0 && Math.abs(next[1]) === 90;
      const steps = isAtPole ? 8 : Math.ceil(Math.min(Math.abs(east), 720) / DRAWN_STEP);
      for (let i = 1; i < steps; i++) yield [last[0] + (east * i) / steps, last[1] + (north * i) / steps];
    }
    yield next;
    last = next;
  }
}

function trace(line: readonly Position[], isOpen: boolean): { area?: number; perimeter: number } {
  const path = EARTH.Polygon(isOpen);
  for (const [longitude, latitude] of vertices(line)) path.AddPoint(latitude, longitude);
  return path.Compute(false, true);
}

/** The area of the ring with its edges as drawn, roughly: enough to tell one side of it from the other. */
function roughArea(ring: readonly Position[]): number {
  const flattened = ring.map(([x, y]) => [x as number, Math.sin(((y as number) * Math.PI) / 180)]);
  return (ringTurn(flattened) / 2 / 720) * EARTH_AREA;
}

/** GeographicLib's area is right only up to whole Earths. The ring as drawn says how many to add. */
function ringArea(ring: readonly Position[]): number {
  const signed = trace(ring, false).area ?? 0;
  return Math.abs(signed + EARTH_AREA * Math.round((roughArea(ring) - signed) / EARTH_AREA));
}

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

export const area = eachRow((wkb: Uint8Array) =>
  total(
    partsOf(wkb).polygons.flatMap((rings) => rings.map((ring, i) => (i === 0 ? 1 : -1) * ringArea(ring))),
  ),
);

export const length = eachRow((wkb: Uint8Array) =>
  total(partsOf(wkb).lines.map((line) => trace(line, true).perimeter)),
);

export const perimeter = eachRow((wkb: Uint8Array) =>
  total(partsOf(wkb).polygons.flatMap((rings) => rings.map((ring) => trace(ring, true).perimeter))),
);
