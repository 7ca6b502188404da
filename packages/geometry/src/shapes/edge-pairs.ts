// Two edges, each given by an array of x and y and the place in it of its first vertex.

import { orient2d } from "robust-predicates";
import { clampShare } from "./segment-tree.ts";

/** Which side of the edge at `q[j]` the vertex at `p[i]` is on, or 0 if it is in line. The arithmetic is exact. */
export function sideOf(p: Float64Array, i: number, q: Float64Array, j: number): number {
  return Math.sign(
    orient2d(
      q[j] as number,
      q[j + 1] as number,
      q[j + 2] as number,
      q[j + 3] as number,
      p[i] as number,
      p[i + 1] as number,
    ),
  );
}

/** Whether the edges' ranges along one axis are further apart than `gap`. */
export function areApart(p: Float64Array, i: number, q: Float64Array, j: number, gap: number): boolean {
  const a = p[i] as number;
  const b = p[i + 2] as number;
  const c = q[j] as number;
  const d = q[j + 2] as number;
  return (
    (a - c > gap && a - d > gap && b - c > gap && b - d > gap) ||
    (c - a > gap && c - b > gap && d - a > gap && d - b > gap)
  );
}

/** Whether they share a point, given that their boxes do. */
export function edgesMeet(p: Float64Array, i: number, q: Float64Array, j: number): boolean {
  return sideOf(p, i, q, j) * sideOf(p, i + 2, q, j) <= 0 && sideOf(q, j, p, i) * sideOf(q, j + 2, p, i) <= 0;
}

/** The share of the way along the edge at `q[j]` that is nearest to a point, once x and y are scaled. */
export function shareNearest(
  x: number,
  y: number,
  q: Float64Array,
  j: number,
  xScale: number,
  yScale: number,
): number {
  const dx = ((q[j + 2] as number) - (q[j] as number)) * xScale;
  const dy = ((q[j + 3] as number) - (q[j + 1] as number)) * yScale;
  const share =
    ((x - (q[j] as number)) * xScale * dx + (y - (q[j + 1] as number)) * yScale * dy) / (dx * dx + dy * dy);

  return clampShare(share);
}

/** The square of the distance from a point to the edge at `q[j]`, once x and y are scaled. */
export function scaledToEdge(
  x: number,
  y: number,
  q: Float64Array,
  j: number,
  xScale: number,
  yScale: number,
): number {
  const share = shareNearest(x, y, q, j, xScale, yScale);
  const dx = (x - (q[j] as number) - share * ((q[j + 2] as number) - (q[j] as number))) * xScale;
  const dy = (y - (q[j + 1] as number) - share * ((q[j + 3] as number) - (q[j + 1] as number))) * yScale;
  return dx * dx + dy * dy;
}

/** The least of that from each edge's ends to the other edge. */
export function scaledBetweenEnds(
  p: Float64Array,
  i: number,
  q: Float64Array,
  j: number,
  xScale: number,
  yScale: number,
): number {
  const fromStart = scaledToEdge(p[i] as number, p[i + 1] as number, q, j, xScale, yScale);
  if (p[i] === p[i + 2] && p[i + 1] === p[i + 3]) return fromStart;
  return Math.min(
    fromStart,
    scaledToEdge(p[i + 2] as number, p[i + 3] as number, q, j, xScale, yScale),
    scaledToEdge(q[j] as number, q[j + 1] as number, p, i, xScale, yScale),
    scaledToEdge(q[j + 2] as number, q[j + 3] as number, p, i, xScale, yScale),
  );
}
