import type { Position } from "geojson";
import { EARTH_AREA, LEAST_RADIUS, RADIANS, type Vector, wrapLongitude } from "../geodesy/ellipsoid.ts";
import { trace } from "../geodesy/measures.ts";
import { type Parts, pathsIn, xOf, yOf } from "../shapes/parts.ts";
import type { Bbox } from "../shapes/types.ts";
import {
  angleBetween,
  cross,
  encloses,
  mix,
  norm,
  normalOf,
  positionOf,
  signedArea,
  unit,
  vectorOf,
} from "./vectors.ts";
import { WHOLE_SPHERE } from "./weld.ts";

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

export function areaOf({ polygons }: Parts): number {
  const ofRing = (ring: Position[]): number =>
    ring === WHOLE_SPHERE ? EARTH_AREA : Math.abs(trace(ring, false, false).area ?? 0);
  return total(polygons.flatMap((rings) => rings.map((ring, i) => (i === 0 ? 1 : -1) * ofRing(ring))));
}

export const lengthOf = (paths: readonly Position[][]): number =>
  total(paths.map((path) => (path === WHOLE_SPHERE ? 0 : trace(path, true, false).perimeter)));

function sumOverEdges(path: readonly Vector[], term: (a: Vector, b: Vector) => Vector): Vector {
  return path.slice(1).reduce<Vector>((sum, b, i) => mix(sum, 1, term(path[i] as Vector, b), 1), [0, 0, 0]);
}

/** The centre of mass of the parts of the highest dimension, brought to the surface. Empty if they balance. */
export function centroidOf({ points, lines, polygons }: Parts): Position {
  const ofRing = (ring: Position[], i: number): Vector => {
    const vectors = ring === WHOLE_SPHERE ? [] : ring.map(vectorOf);
    const moment = sumOverEdges(vectors, (a, b) =>
      mix(normalOf(a, b), angleBetween(a, b) / (norm(normalOf(a, b)) || 1), a, 0),
    );
    return mix(moment, Math.sign(signedArea(vectors)) * (i === 0 ? 1 : -1), moment, 0);
  };
  const ofLine = (line: Position[]): Vector =>
    sumOverEdges(line.map(vectorOf), (a, b) => mix(mix(a, 1, b, 1), Math.tan(angleBetween(a, b) / 2), a, 0));
  const moments =
    polygons.length > 0
      ? polygons.flatMap((rings) => rings.map(ofRing))
      : lines.length > 0
        ? lines.map(ofLine)
        : points.map(vectorOf);
  const sum = moments.reduce((a, b) => mix(a, 1, b, 1), [0, 0, 0]);
  return norm(sum) > 1e-14 * total(moments.map(norm)) ? positionOf(unit(sum)) : [];
}

/** A box on the map that holds the shape and all within `metres` of it. It spans every longitude rather than cross 180°. */
export function boundsOnSphere(parts: Parts, metres: number): Bbox {
  let [west, south, east, north] = [180, 90, -180, -90];
  for (const path of pathsIn(parts)) {
    const vectors = path.map(vectorOf);
    for (const [i, position] of path.entries()) {
      const longitude = wrapLongitude(xOf(position));
      const crosses = i > 0 && Math.abs(longitude - wrapLongitude(xOf(path[i - 1] as Position))) >= 180;
      [west, east] = crosses ? [-180, 180] : [Math.min(west, longitude), Math.max(east, longitude)];
      const latitudes = [yOf(position)];
      if (i > 0) {
        // An arc that rises at one end and falls at the other has its highest point between them.
        const [a, b] = [vectors[i - 1] as Vector, vectors[i] as Vector];
        const normal = normalOf(a, b);
        const [leaving, arriving] = [cross(normal, a)[2], cross(normal, b)[2]];
        if (leaving * arriving < 0)
          latitudes.push(
            (Math.sign(leaving) * Math.atan2(Math.hypot(normal[0], normal[1]), Math.abs(normal[2]))) /
              RADIANS,
          );
      }
      [south, north] = [Math.min(south, ...latitudes), Math.max(north, ...latitudes)];
    }
  }
  const holds = (pole: Vector): boolean =>
    parts.polygons.some(([outer = []]) => outer === WHOLE_SPHERE || encloses(outer.map(vectorOf), pole));
  if (east - west >= 180) [south, north] = [holds([0, 0, -1]) ? -90 : south, holds([0, 0, 1]) ? 90 : north];
  const pad = metres / LEAST_RADIUS / RADIANS + 1e-7;
  const across = pad / Math.cos(Math.min(90, Math.max(-south, north) + pad) * RADIANS);
  const isRound = west - across <= -180 || east + across >= 180;
  return [isRound ? -180 : west - across, south - pad, isRound ? 180 : east + across, north + pad];
}
