// Draws shapes with great-circle edges on the map: cut at 180°, and closed along the poles.

import type { Position } from "geojson";
import { RADIANS, wrapLongitude } from "../geodesy/ellipsoid.ts";
import type { Geos } from "../geos/runtime.ts";
import { between, boundsOf, type Parts, partsIn, placed, readShape, xOf, yOf } from "../shapes/parts.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { alongArcs, requireShortArc } from "./tessellate.ts";
import { mix, positionOf, signedArea, vectorOf } from "./vectors.ts";
import { WHOLE_SPHERE } from "./weld.ts";

const isPole = (position: Position): boolean => Math.abs(yOf(position)) >= 90;

/** The path with a pole spelt twice, at the longitudes from which it is reached and left. */
function withPoles(path: readonly Position[], isRing: boolean): Position[] {
  const wrapped = path.map((position) => placed(position, [wrapLongitude(xOf(position)), yOf(position)]));
  const through = wrapped.flatMap((to, i) => {
    const from = wrapped[i - 1];
    if (from) requireShortArc(from, to);
    const isOver =
      from && Math.abs(Math.abs(xOf(to) - xOf(from)) - 180) < 1e-12 && !isPole(from) && !isPole(to);
    return isOver ? [placed(between(from, to, 0.5), [0, 90 * Math.sign(yOf(from) + yOf(to))]), to] : [to];
  });
  const start = isRing
    ? Math.max(
        0,
        through.findIndex((position) => !isPole(position)),
      )
    : 0;
  const turned = start > 0 ? [...through.slice(start), ...through.slice(1, start + 1)] : through;
  return turned.flatMap((position, i) => {
    if (!isPole(position)) return [position];
    const beside = [turned[i - 1], turned[i + 1]].filter(
      (one): one is Position => one !== undefined && !isPole(one),
    );
    return beside.map((one) => placed(position, [xOf(one), 90 * Math.sign(yOf(position))]));
  });
}

/** A stretch that stays on the map, and how many times 180° was crossed eastward before it. */
interface Run {
  readonly turns: number;
  readonly path: Position[];
}

function runsOf(given: readonly Position[], isRing: boolean, metres: number): Run[] {
  const path = withPoles(given, isRing);
  const runs: Run[] = [{ turns: 0, path: path.slice(0, 1) }];
  for (let i = 1; i < path.length; i++) {
    const [from, to, run] = [path[i - 1] as Position, path[i] as Position, runs.at(-1) as Run];
    if (Math.abs(xOf(to) - xOf(from)) <= 180 || (isPole(from) && isPole(to))) {
      run.path.push(to);
      continue;
    }
    const way = Math.sign(xOf(from));
    const [a, b] = (way > 0 ? [from, to] : [to, from]) as [Position, Position];
    const [p, q] = [vectorOf(a), vectorOf(b)];
    const latitude =
      xOf(a) === 180 ? yOf(a) : xOf(b) === -180 ? yOf(b) : yOf(positionOf(mix(p, -q[1], q, p[1])));
    const crossing = (longitude: number): Position => placed(between(a, b, 0.5), [longitude, latitude]);
    if (xOf(from) !== 180 * way) run.path.push(crossing(180 * way));
    runs.push({
      turns: run.turns + way,
      path: xOf(to) === -180 * way && yOf(to) === latitude ? [to] : [crossing(-180 * way), to],
    });
  }
  return runs.map(({ turns, path: own }) => ({ turns, path: alongArcs(own, metres) }));
}

/** The runs as one path, with those of the given turn in their own coordinates. */
const unrolled = (runs: readonly Run[], turn: number): Position[] =>
  runs.flatMap(({ turns, path }) =>
    turns === turn
      ? path
      : path.map((position) => placed(position, [xOf(position) + 360 * (turns - turn), yOf(position)])),
  );

/** The area that a ring has as it is drawn, on the unit sphere. */
function drawnArea(ring: readonly Position[]): number {
  let sum = 0;
  for (let i = 1; i < ring.length; i++) {
    const [a, b] = [ring[i - 1] as Position, ring[i] as Position];
    sum += (xOf(b) - xOf(a)) * RADIANS * Math.sin(((yOf(a) + yOf(b)) / 2) * RADIANS);
  }
  return Math.abs(sum);
}

/** Planar rings that cover one side of the ring where they fall on the map, and whether that is its larger side. */
function coverOf(ring: Position[], metres: number): { rings: Position[][]; isOutside: boolean } {
  if (ring === WHOLE_SPHERE) return { rings: [ring], isOutside: false };
  const runs = runsOf(ring, true, metres);
  const turns = runs.map((run) => run.turns);
  const [winding, least, most] = [turns.at(-1) as number, Math.min(...turns), Math.max(...turns)];
  if (winding === 0) {
    const rings = Array.from({ length: most - least + 1 }, (_, i) => unrolled(runs, least + i));
    return { rings, isOutside: drawnArea(rings[0] as Position[]) > 2 * Math.PI };
  }
  // A ring around a pole is repeated until both of its ends are off the map.
  const laps = most - least + 1;
  const path = Array.from({ length: 2 * laps + 1 }, (_, i) => unrolled(runs, (laps - i) * winding)).flat();
  const pole = 90 * Math.sign(winding * signedArea(ring.map(vectorOf)));
  const [first, last] = [path[0] as Position, path.at(-1) as Position];
  return {
    rings: [[...path, placed(last, [xOf(last), pole]), placed(first, [xOf(first), pole]), first]],
    isOutside: false,
  };
}

function drawPolygon(rings: Position[][], metres: number, geos: Geos): Position[][][] {
  const covers = rings.map((ring) => coverOf(ring, metres));
  const isPlain = covers.every(({ rings: own, isOutside }) => {
    const [west, , east] = boundsOf(own);
    return !isOutside && own.length === 1 && west >= -180 && east <= 180;
  });
  if (isPlain) return [covers.flatMap((cover) => cover.rings)];
  const { library } = geos;
  const solid = (ring: Position[]): number =>
    geos.repaired(geos.read(toWkb({ type: "Polygon", coordinates: [ring] })));
  const world = solid(WHOLE_SPHERE);
  const [shell, ...holes] = covers.map(({ rings: own, isOutside }) => {
    const pieces = own.map((ring) => geos.own(library.GEOSIntersection(solid(ring), world)));
    const side = pieces
      .map((piece) => geos.own(library.GEOSBuffer(piece, 0, 1)))
      .reduce((a, b) => geos.own(library.GEOSUnion(a, b)));
    return isOutside ? geos.own(library.GEOSDifference(world, side)) : side;
  });
  return partsIn(
    readShape(
      geos.write(holes.reduce((rest, hole) => geos.own(library.GEOSDifference(rest, hole)), shell as number)),
    ),
  ).polygons;
}

export function drawOnMap({ points, lines, polygons }: Parts, metres: number, geos: Geos): Parts {
  return {
    points: points.map((point) => placed(point, [wrapLongitude(xOf(point)), yOf(point)])),
    lines: lines.flatMap((line) =>
      runsOf(line, false, metres).flatMap(({ path }) => (path.length > 1 ? [path] : [])),
    ),
    polygons: polygons.flatMap((rings) => drawPolygon(rings, metres, geos)),
  };
}

/** The line along its great circles in one piece, running on past 180°. */
export function unrolledLine(line: readonly Position[], metres: number): Position[] {
  return unrolled(runsOf(line, false, metres), 0);
}
