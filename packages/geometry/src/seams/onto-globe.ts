// Mends a shape that was transformed to longitude/latitude vertex by vertex. Kernels cannot call PROJ, so the first
// adds vertices along each edge, the engine transforms those, and the second learns from them which way each edge goes.

import type { Geometry, Position } from "geojson";
import {
  closedOverPole,
  cutLine,
  cutPoint,
  cutPolygon,
  isOnMap,
  nearerPole,
  turned,
  unrolled,
  WORLD,
  windingOf,
} from "../geodesy/cut.ts";
import { RADIANS } from "../geodesy/ellipsoid.ts";
import { eachRow } from "../kernel.ts";
import { halved, ringEncloses } from "../shapes/clip.ts";
import {
  between,
  boundsOf,
  mapPaths,
  type Parts,
  partsIn,
  placed,
  readShape,
  withParts,
  writeShape,
  xOf,
  yOf,
} from "../shapes/parts.ts";
import { nearestShare } from "../shapes/segment-tree.ts";

/** An edge gets more vertices if it would stray by this share of its length, or by the degrees below. */
const MOST_STRAYING = 0.01;
const MOST_STRAYING_DEGREES = 0.01;
/** Nearer a pole than this many degrees, a vertex is on it. */
const AT_POLE = 1e-7;

type Poles = readonly [north: Position, south: Position];

function distanceTo(pole: Position, from: Position, to: Position): number {
  const [x = 0, y = 0] = pole;
  const foot = between(from, to, nearestShare(x, y, from, to));
  return Number.isFinite(x + y) ? Math.hypot(xOf(foot) - x, yOf(foot) - y) : Infinity;
}

/** Longitude changes ever faster towards a pole, so the steps shrink there. */
function sampled(path: readonly Position[], degree: number, poles: Poles): Position[] {
  return halved(path, (from, to) => {
    const nearest = Math.min(...poles.map((pole) => distanceTo(pole, from, to)));
    const length = Math.hypot(xOf(to) - xOf(from), yOf(to) - yOf(from));
    // Far out on a conformal map, a great length is next to nothing on the globe.
    const usual = Math.max(degree / 2, (Math.hypot(xOf(from), yOf(from)) - 360 * degree) / 100);
    return Math.max(
      Math.min(usual, nearest / 20),
      (degree * AT_POLE) / 4,
      length > 1e4 * degree ? length : 0,
    );
  });
}

const polesFrom = ([a = NaN, b = NaN, c = NaN, d = NaN]: readonly number[]): Poles => [
  [a, b],
  [c, d],
];

/** `places` are the x and y of the north pole in the shape's plane, then those of the south pole. */
export const sampleEdges = eachRow((wkb: Uint8Array, degree: number, places: number[]) =>
  writeShape(mapPaths(readShape(wkb), (path) => sampled(path, degree, polesFrom(places)))),
);

/** Douglas and Peucker's method on the samples of one edge, with degrees of longitude at their true size. */
function neededOf(samples: readonly Position[]): Position[] {
  const [from, to] = [samples[0] as Position, samples.at(-1) as Position];
  let [furthest, greatest, length] = [0, 0, 0];
  for (const [i, sample] of samples.entries()) {
    const scale = Math.cos(yOf(sample) * RADIANS);
    const local = (position: Position): Position => [
      (xOf(position) - xOf(sample)) * scale,
      yOf(position) - yOf(sample),
    ];
    const gap = distanceTo([0, 0], local(from), local(to));
    length += Math.hypot(...local(samples[i - 1] ?? sample));
    if (gap > greatest) [furthest, greatest] = [i, gap];
  }
  const isClose = greatest <= Math.max(AT_POLE, Math.min(MOST_STRAYING * length, MOST_STRAYING_DEGREES));
  return isClose ? [to] : [...neededOf(samples.slice(0, furthest + 1)), ...neededOf(samples.slice(furthest))];
}

interface Course {
  /** Unrolled: the path's own vertices, and those with the samples that keep it on course. */
  readonly plain: Position[];
  readonly exact: Position[];
  readonly touchesPole: boolean;
}

/** The course of `path` on the globe, given the places of its samples there. */
function courseOf(
  path: readonly Position[],
  places: readonly Position[],
  degree: number,
  poles: Poles,
): Course {
  const [own, samples] = [new Set(path), sampled(path, degree, poles)];
  const isAtPole = (place: Position): boolean => Math.abs(yOf(place)) > 90 - AT_POLE;
  // The pole itself has no longitude, unless the plane shows it as a line. Its neighbours stand in for it.
  const isPole = (sample: Position): boolean =>
    poles.some((pole) => distanceTo(pole, sample, sample) < (degree * AT_POLE) / 100);
  const kept = [...samples.keys()].filter(
    (i) => Number.isFinite(xOf(places[i] as Position)) && !isPole(samples[i] as Position),
  );
  const [first = 0, last = 0] = [kept[0], kept.at(-1)];
  // A ring that starts at the pole must still be closed.
  if (first > 0 && last < samples.length - 1) kept.push(first);
  const dense = unrolled(
    kept
      .map((i) => places[i] as Position)
      .map((place) => (isAtPole(place) ? place.with(1, 90 * Math.sign(yOf(place))) : place)),
    () => true,
  );
  const isCorner = (at: number): boolean =>
    own.has(samples[kept[at] as number] as Position) ||
    (isAtPole(dense[at] as Position) &&
      [dense[at - 1], dense[at + 1]].some((beside) => !beside || !isAtPole(beside)));
  const corners = [...dense.keys()].filter((at) => at === 0 || at === dense.length - 1 || isCorner(at));
  const edges = corners.slice(1).flatMap((end, i) => neededOf(dense.slice(corners[i], end + 1)));
  return {
    plain: corners.map((at) => dense[at] as Position),
    exact: [...dense.slice(0, 1), ...edges],
    touchesPole: dense.some(isAtPole),
  };
}

/** Whether the path lies within one turn of the Earth that starts at the seam. */
function needsNoCut({ plain, exact, touchesPole }: Course, centre: number): boolean {
  const [west, , east] = boundsOf([exact]);
  const turns = Math.round((centre - (west + east) / 2) / 360);
  return !touchesPole && plain.length > 0 && isOnMap([exact.map((place) => turned(place, turns))], centre);
}

/** `samples` are those of `sampleEdges`, transformed. The result is cut opposite `centre`, and closed over any pole. */
export const ontoGlobe = eachRow(
  (wkb: Uint8Array, samples: Uint8Array, degree: number, places: number[], centre: number) => {
    const poles = polesFrom(places);
    const members = (shape: Geometry): Geometry[] =>
      shape.type === "GeometryCollection" ? shape.geometries.flatMap(members) : [shape];
    const sources = members(readShape(wkb)).map(partsIn).values();
    const polygonOf = (rings: Position[][], dense: Position[][]): Position[][][] => {
      const courses = rings.map((ring, i) => courseOf(ring, dense[i] ?? [], degree, poles));
      // A speck that lies wholly on a pole has no course, and no area to lose.
      if (courses.some(({ exact }) => exact.length === 0)) return [dense];
      const enclosed = rings.map((ring) =>
        [90, -90].filter((_, i) => ringEncloses(ring, poles[i] as Position)),
      );
      const isRound = courses.some(({ exact }, i) => windingOf(exact) !== 0 || enclosed[i]?.length === 2);
      if (!isRound && courses.every((course) => needsNoCut(course, centre)))
        return cutPolygon(
          courses.map(({ plain }) => plain),
          centre,
          false,
        );
      const closed = courses.flatMap(({ exact, touchesPole }, i) => {
        const [pole, other] = enclosed[i] ?? [];
        const touched = touchesPole ? exact.find((place) => Math.abs(yOf(place)) === 90) : undefined;
        if (windingOf(exact))
          return [closedOverPole(exact, touched ? yOf(touched) : (pole ?? nearerPole(exact)), centre)];
        // A ring around both poles holds all the world but what it goes round.
        return other === undefined
          ? [exact]
          : [WORLD.map(([x = 0, y = 0]) => placed(exact[0] as Position, [centre + x, y])), exact];
      });
      return cutPolygon(closed, centre, isRound);
    };
    return writeShape(
      withParts(readShape(samples), (dense) => {
        const source = sources.next().value as Parts;
        return {
          points: dense.points.map((point) => cutPoint(point, centre)),
          lines: source.lines.flatMap((line, i) => {
            const course = courseOf(line, dense.lines[i] ?? [], degree, poles);
            const path = needsNoCut(course, centre) ? course.plain : course.exact;
            return path.length > 1 ? cutLine(path, centre) : [dense.lines[i] ?? []];
          }),
          polygons: source.polygons.flatMap((rings, i) => polygonOf(rings, dense.polygons[i] ?? [])),
        };
      }),
    );
  },
);
