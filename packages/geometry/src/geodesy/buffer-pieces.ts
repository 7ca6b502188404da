// Cuts a shape that is too large for one plane into pieces that each fit one.

import type { Geometry, Position } from "geojson";
import { between, boundsOf, growBounds, type Parts, pathsIn, xOf, yOf } from "../shapes/parts.ts";
import { type Bbox, MOST_PARTS } from "../shapes/types.ts";
import { GREATEST_RADIUS, RADIANS } from "./ellipsoid.ts";
import { headings, travel } from "./geodesic.ts";
import { AZIMUTHAL_RADIUS, boxRadius, canStretch, latitudesIn, steadyLatitudes } from "./plane.ts";

/** How pieces must meet. `round` ones hide each other's ends; the rest overlap, and are buffered with flat ends. */
export type Joints = "round" | "flat ends" | "round ends" | "square ends";

/** The share of the distance by which a straight edge may stray from the curve that it stands for. */
const EDGE_ERROR = 0.0005;

/** Into how many steps an edge must be cut before it is straight both on the map and on an azimuthal plane. */
export function stepsAlong(from: Position, to: Position, reach: number): number {
  const [east, north] = [Math.abs(xOf(to) - xOf(from)) * RADIANS, Math.abs(yOf(to) - yOf(from)) * RADIANS];
  const widest = yOf(from) * yOf(to) > 0 ? Math.min(Math.abs(yOf(from)), Math.abs(yOf(to))) : 0;
  const [across, along] = [east * Math.cos(widest * RADIANS), north];
  const length = Math.sqrt(across * across + along * along);
  // Meridians converge, and the plane itself bends lines that pass off its centre.
  const sag = (GREATEST_RADIUS * length * (east + length / 8)) / 4;
  return Math.max(1, Math.ceil(Math.sqrt(sag / (EDGE_ERROR * Math.abs(reach)))), Math.ceil(east / 0.3));
}

/** Whether one plane serves the whole shape, without too many vertices being added to keep its edges true. */
export function fitsOnePlane(parts: Parts, reach: number): boolean {
  const paths = pathsIn(parts);
  const box = boundsOf(paths);
  if (parts.points.length + parts.lines.length + parts.polygons.length > MOST_PARTS) return false;
  if (canStretch(box, reach)) return box[2] - box[0] < 359;
  const radius = boxRadius(box);
  // A buffer that reaches a pole is put together ring by ring, which needs it to be one polygon.
  const isPolar = Math.max(-box[1], box[3]) + 1.1 * latitudesIn(reach) >= 90;
  if (radius > AZIMUTHAL_RADIUS || (isPolar && (paths.length > 1 || reach < 0))) return false;
  let spare = 500;
  for (const path of paths) {
    for (let i = 1; i < path.length; i++)
      spare += 10 - stepsAlong(path[i - 1] as Position, path[i] as Position, reach);
  }
  return spare >= 0;
}

/** Stretching needs no added vertices, so it is best where the reach is short beside the band that it serves. */
const prefersStretching = (latitude: number, reach: number): boolean =>
  steadyLatitudes(Math.min(90, Math.abs(latitude))) > 8 * latitudesIn(reach);

/** The path with no edge so long that it could not share a plane with its neighbours. */
function inShortSteps(path: readonly Position[], reach: number): Position[] {
  const steps = [path[0] as Position];
  for (let i = 1; i < path.length; i++) {
    const [from, to] = [path[i - 1] as Position, path[i] as Position];
    const [east, north] = [Math.abs(xOf(to) - xOf(from)), Math.abs(yOf(to) - yOf(from))];
    for (let share = 0; share < 1 && east + north > 0; ) {
      const latitude = yOf(steps.at(-1) as Position);
      const band = steadyLatitudes(Math.min(90, Math.abs(latitude)));
      const stride = prefersStretching(latitude, reach)
        ? Math.min((0.4 * band) / north, 60 / east)
        : Math.min(
            Math.min(1, Math.max(band, 40 * latitudesIn(reach))) / north,
            1 / east / Math.max(0.05, Math.cos(latitude * RADIANS)),
          );
      share = share + stride > 1 - stride / 100 ? 1 : share + stride;
      steps.push(between(from, to, share));
    }
  }
  return steps;
}

function holds(box: Bbox, reach: number): boolean {
  if (prefersStretching((box[1] + box[3]) / 2, reach))
    return canStretch(box, reach) && box[2] - box[0] <= 180;
  return boxRadius(box) <= AZIMUTHAL_RADIUS;
}

/** Consecutive pieces share a vertex or, if they `overlap`, an edge, so that every corner is inside one of them. */
function cut(path: readonly Position[], reach: number, overlap: boolean): Position[][] {
  const pieces: Position[][] = [];
  let piece: Position[] = [];
  let box = boundsOf([]);
  for (const position of inShortSteps(path, reach)) {
    if (piece.length > (overlap ? 2 : 1) && !holds(growBounds([...box], position), reach)) {
      pieces.push(piece);
      piece = piece.slice(overlap ? -2 : -1);
      box = boundsOf([piece]);
    }
    piece.push(position);
    growBounds(box, position);
  }
  return [...pieces, piece];
}

/** The ring's true edges: not those along a pole, nor those where a shape was cut at 180°. */
function trueEdges(ring: readonly Position[], isCutAtDateline: boolean): Position[][] {
  const runs: Position[][] = [[ring[0] as Position]];
  for (let i = 1; i < ring.length; i++) {
    const [from, to] = [ring[i - 1] as Position, ring[i] as Position];
    const isAlongPole = yOf(from) === yOf(to) && Math.abs(yOf(to)) >= 90;
    const isAlongCut = isCutAtDateline && xOf(from) === xOf(to) && Math.abs(xOf(to)) === 180;
    if (isAlongPole || isAlongCut) runs.push([to]);
    else runs.at(-1)?.push(to);
  }
  return runs.filter((run) => run.length > 1);
}

function extended(line: readonly Position[], reach: number): Position[] {
  const beyond = (end: Position, inner: Position): Position[] => {
    const heading = headings(between(end, inner, 1e-6), end)[1];
    return Array.from({ length: 16 }, (_, i) => travel(end, heading, (reach * (i + 1)) / 16));
  };
  const [start, end] = [line[0] as Position, line.at(-1) as Position];
  return [...beyond(start, line[1] as Position).reverse(), ...line, ...beyond(end, line.at(-2) as Position)];
}

/** The points, lines and polygon boundaries of a shape, in pieces. Shrinking needs only the boundaries. */
export function piecesOf(parts: Parts, reach: number, joints: Joints, growsLines: boolean): Geometry[] {
  const overlap = joints !== "round";
  const [west, , east] = boundsOf(parts.polygons.map(([shell]) => shell ?? []));
  const boundaries = parts.polygons.flat().flatMap((ring) => {
    const runs = trueEdges(ring, west === -180 && east === 180);
    const isWhole = runs[0]?.length === ring.length;
    return overlap && isWhole ? [[...ring, ring[1] as Position]] : runs;
  });
  const lines = growsLines
    ? parts.lines.map((line) => (joints === "square ends" ? extended(line, reach) : line))
    : [];
  const ends = joints === "round ends" ? lines.flatMap((line) => [line[0], line.at(-1)] as Position[]) : [];
  const points = growsLines ? [...parts.points, ...ends] : [];
  const paths = [
    ...points.map((point) => [point]),
    ...[...lines, ...boundaries].flatMap((path) => cut(path, reach, overlap)),
  ];
  return paths.map((path) =>
    path.length > 1
      ? { type: "LineString", coordinates: path }
      : { type: "Point", coordinates: path[0] as Position },
  );
}
