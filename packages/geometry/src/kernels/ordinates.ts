// Kernels for Z, M and precision.

import { warnListener } from "@pintail/base";
import type { Position } from "geojson";
import { eachRow } from "../kernel.ts";
import {
  between,
  boundsOf,
  mapPaths,
  mapPositions,
  partsIn,
  partsOf,
  pathsIn,
  readShape,
  writeShape,
  xOf,
  yOf,
} from "../shapes/parts.ts";
import { buildRuns, includePoint, nearestShare, type Run, visitNearPairs } from "../shapes/segment-tree.ts";
import { toWkb } from "../shapes/wkb-write.ts";

export const scaleZ = eachRow((wkb: Uint8Array, factor: number) =>
  writeShape(
    mapPaths(readShape(wkb), (path) =>
      path.map((position) => position.with(2, (position[2] as number) * factor)),
    ),
  ),
);

export const roundOrdinates = eachRow((wkb: Uint8Array, size: number) => {
  const rounded = (value: number): number => Math.round(value / size) / (1 / size);
  return writeShape(mapPositions(readShape(wkb), (x, y) => [rounded(x), rounded(y)]));
});

/** A vertex this share of the coordinates' size from an edge is on it, but for rounding. */
const ON_EDGE = 1e-12;

/** A function that gives M at a place on the paths, or undefined for a place that is not on them. */
function measurer(paths: readonly Position[][]): (place: Position) => number | undefined {
  const edges = paths.flatMap((path) =>
    path.slice(Math.min(1, path.length - 1)).map((to, i) => [path[i] as Position, to] as const),
  );
  const root = buildRuns(0, edges.length, (box, i) => {
    for (const end of edges[i] ?? []) includePoint(box, end.slice(0, 2));
  });
  const reach = ON_EDGE * Math.max(...boundsOf(paths).map(Math.abs));
  return ([x = 0, y = 0]) => {
    let [least, measure]: [number, number | undefined] = [Infinity, undefined];
    const probe: Run = { start: 0, end: 1, box: Float64Array.of(x, y, 0, x, y, 0) };
    visitNearPairs(
      probe,
      root,
      (gap) => gap <= reach,
      (_, edge) => {
        const [from, to] = edges[edge] as readonly [Position, Position];
        const foot = between(from, to, nearestShare(x, y, from, to));
        const gap = Math.hypot(xOf(foot) - x, yOf(foot) - y);
        if (gap <= reach && gap < least) [least, measure] = [gap, foot[3]];
      },
    );
    return measure;
  };
}

/** Gives a result the M values of the shape that it was made from, if it runs along that shape. Otherwise it warns. */
export const carryM = eachRow((made: Uint8Array, source: Uint8Array, verb: string, listener: number) => {
  const shape = readShape(made);
  const paths = pathsIn(partsOf(source));
  const vertices = pathsIn(partsIn(shape)).flat();
  if (paths.length === 0 || vertices.every((vertex) => Number.isFinite(vertex[3]))) return made;
  const measureAt = measurer(paths);
  const measures = new Map(vertices.map((vertex) => [vertex, measureAt(vertex)]));
  if ([...measures.values()].includes(undefined)) {
    const message = `${verb}() dropped M values, as its result has vertices that are not on the original shapes.`;
    warnListener(listener, { code: "M_DROPPED", message });
    return vertices.some((vertex) => vertex.length > 3) ? toWkb(shape) : made;
  }
  return writeShape(
    mapPaths(shape, (path) =>
      path.map((vertex) => [xOf(vertex), yOf(vertex), vertex[2] ?? NaN, measures.get(vertex) as number]),
    ),
  );
});
