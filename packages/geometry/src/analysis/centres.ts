// Where a set of points is centred, and how it spreads. On the globe, the work is done on a plane that keeps
// distances and directions from the centre.

import type { Geometry, Position } from "geojson";
import { checkedLatitude, RADIANS, wedgeArea, wrapLongitude } from "../geodesy/ellipsoid.ts";
import { azimuthal, type Plane } from "../geodesy/plane.ts";
import { measureRun } from "../indexes/path-store.ts";
import { xOf, yOf } from "../shapes/parts.ts";
import { longitudesOf } from "./sheet.ts";
import type { Cloud, Workers } from "./workers.ts";
export interface Masses extends Cloud {
  /** Some must be above 0. */
  readonly weights: Float64Array;
}

const FLAT: Plane = { keepsEdgesStraight: true, forward: (x, y) => [x, y], inverse: (x, y) => [x, y] };

function planeAt({ metric }: Cloud, [east = 0, north = 0]: Position): Plane {
  if (!metric.isFlat) return azimuthal(east, north);
  return { ...FLAT, forward: (x, y) => [x - east, y - north], inverse: (x, y) => [x + east, y + north] };
}

/** Calls `use` with each point as it lies from the centre. */
function eachOffset(
  masses: Masses,
  centre: Position,
  use: (x: number, y: number, weight: number) => void,
): void {
  const [{ xy, weights }, plane] = [masses, planeAt(masses, centre)];
  for (let i = 0; i < weights.length; i++) {
    const offset = plane.forward(xy[2 * i] as number, xy[2 * i + 1] as number);
    use(xOf(offset), yOf(offset), weights[i] as number);
  }
}

/** Points whose directions from the Earth's centre cancel to less than this have no middle. */
const BALANCED = 1e-9;

/** On the globe it is the mean of the points' verticals. Undefined if they balance, as two opposite ones do. */
export function meanCentre({ xy, weights, metric }: Masses): Position | undefined {
  const [west, south] = [xy[0] as number, xy[1] as number];
  let [x, y, z, total] = [0, 0, 0, 0];
  for (let i = 0; i < weights.length; i++) {
    const [east, north, weight] = [
      (xy[2 * i] as number) - west,
      xy[2 * i + 1] as number,
      weights[i] as number,
    ];
    total += weight;
    if (metric.isFlat) {
      x += weight * east;
      y += weight * (north - south);
      continue;
    }
    const parallel = weight * Math.cos(checkedLatitude(north) * RADIANS);
    x += parallel * Math.cos(east * RADIANS);
    y += parallel * Math.sin(east * RADIANS);
    z += weight * Math.sin(north * RADIANS);
  }
  if (metric.isFlat) return [west + x / total, south + y / total];
  if (Math.hypot(x, y, z) < BALANCED * total) return undefined;
  return [wrapLongitude(west + Math.atan2(y, x) / RADIANS), Math.atan2(z, Math.hypot(x, y)) / RADIANS];
}

const MOST_STEPS = 1000;
/** A median is settled when a step is this share of the mean distance. */
const SETTLED = 1e-9;

/** What the points do to a centre. Those that are on it resist with their weight, and the rest pull with theirs. */
function forcesAt(masses: Masses, centre: Position, near: number) {
  const forces = { x: 0, y: 0, stiffness: 0, resistance: 0, cost: 0, nearest: 0 };
  let [least, point] = [Infinity, 0];
  eachOffset(masses, centre, (x, y, weight) => {
    const distance = Math.sqrt(x * x + y * y);
    forces.cost += weight * distance;
    if (weight > 0 && distance < least) [least, forces.nearest] = [distance, point];
    point++;
    if (distance <= near) forces.resistance += weight;
    else {
      forces.x += (weight * x) / distance;
      forces.y += (weight * y) / distance;
      forces.stiffness += weight / distance;
    }
  });
  return forces;
}

/** The place with the least weighted sum of distances, by Weiszfeld's steps, as Vardi and Zhang amended them. */
export async function medianCentre(masses: Masses, workers: Workers): Promise<Position> {
  const { xy, weights, metric } = masses;
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  let centre = meanCentre(masses) ?? [xy[0] as number, xy[1] as number];
  const near = Math.max(metric.isFlat ? 0 : 1e-6, (SETTLED * forcesAt(masses, centre, 0).cost) / total);
  for (let step = 0, tried = -1; step < MOST_STEPS; step++) {
    const { x, y, stiffness, resistance, nearest } = forcesAt(masses, centre, near);
    // The steps would only creep up to a median that is one of the points, so the nearest is tried outright.
    if (nearest !== tried && (step % 8 === 0 || resistance > 0)) {
      tried = nearest;
      const point = [xy[2 * nearest] as number, xy[2 * nearest + 1] as number];
      const there = forcesAt(masses, point, near);
      if (Math.hypot(there.x, there.y) < there.resistance * (1 - 1e-6)) return point;
    }
    const pull = Math.hypot(x, y);
    const length = Math.max(0, pull - resistance) / stiffness;
    if (!(length > near)) break;
    centre = planeAt(masses, centre).inverse((x * length) / pull, (y * length) / pull);
    await workers.pause();
  }
  return metric.isFlat ? centre : [wrapLongitude(xOf(centre)), yOf(centre)];
}

export interface Ellipse {
  readonly semiMajor: number;
  readonly semiMinor: number;
  /** Of the major axis, in degrees clockwise from north, from 0 up to 180. */
  readonly bearing: number;
  /** On the globe it may run past 180°. Points in a line have a line, and those in one place a point. */
  readonly outline: Geometry;
}

const ELLIPSE_STEPS = 120;
/** An axis this share of the other is nothing but rounding. */
const FLATTEST = 1e-7;

/** Its axes are √2 standard deviations, so that it holds about 63% of normally spread points. */
export function standardEllipse(masses: Masses): Ellipse | undefined {
  const centre = meanCentre(masses);
  if (!centre) return undefined;
  let [xx, yy, xy, total] = [0, 0, 0, 0];
  eachOffset(masses, centre, (x, y, weight) => {
    xx += weight * x * x;
    yy += weight * y * y;
    xy += weight * x * y;
    total += weight;
  });
  const skew = Math.hypot(xx - yy, 2 * xy);
  const [major, minor] = [
    Math.sqrt((xx + yy + skew) / total),
    Math.sqrt(Math.max(0, xx + yy - skew) / total),
  ];
  const semiMajor = masses.metric.isFlat || major > 1e-6 ? major : 0;
  const semiMinor = minor > FLATTEST * major && semiMajor > 0 ? minor : 0;
  const [angle, plane] = [Math.atan2(2 * xy, xx - yy) / 2, planeAt(masses, centre)];
  const ring = Array.from({ length: ELLIPSE_STEPS + 1 }, (_, step) => {
    const turn = (2 * Math.PI * (step % ELLIPSE_STEPS)) / ELLIPSE_STEPS;
    const [along, across] = [semiMajor * Math.cos(turn), semiMinor * Math.sin(turn)];
    return plane.inverse(
      along * Math.cos(angle) - across * Math.sin(angle),
      along * Math.sin(angle) + across * Math.cos(angle),
    );
  });
  const flat: Geometry =
    semiMajor > 0
      ? { type: "LineString", coordinates: ring.slice(0, ELLIPSE_STEPS / 2 + 1) }
      : { type: "Point", coordinates: centre };
  const outline: Geometry = semiMinor > 0 ? { type: "Polygon", coordinates: [ring] } : flat;
  return { semiMajor, semiMinor, bearing: (90 - angle / RADIANS) % 180, outline };
}

/** The area of the points' bounding box. On the globe that is the narrowest one, or the cap round a pole. */
export function boxArea(cloud: Cloud): number {
  const { xy, metric } = cloud;
  const box = new Float64Array(4);
  measureRun(xy, 0, xy.length / 2 - 1, box, 0);
  if (metric.isFlat)
    return ((box[2] as number) - (box[0] as number)) * ((box[3] as number) - (box[1] as number));
  const { west, east } = longitudesOf(xy);
  return (east - west) * (wedgeArea(box[3] as number) - wedgeArea(box[1] as number));
}
