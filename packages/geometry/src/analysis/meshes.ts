// The cells that contours are drawn through: a grid's own, or else triangles.

import { lastAtMost, upTo } from "../indexes/growing.ts";
import { Lattice } from "./lattice.ts";
import { nextEdge, type Triangles } from "./linear.ts";
import { type Mesh, Relief } from "./relief.ts";
import { onMap, overPole, poleAmid, type Samples } from "./sheet.ts";
import { facetsOf, trianglesOf } from "./triangles.ts";
import type { Cloud } from "./workers.ts";

/** Coordinates this share of the extent apart are on one line of a grid. Centroids are seldom exact. */
const SAME_LINE = 1e-7;
/** A grid may have been clipped to as little as this share of its box, and must have this many whole cells per point. */
const LEAST_FILL = 1 / 64;
const LEAST_CELLS = 0.4;
/** Scattered points whose coordinates were rounded stand in rows too, but over this share of their places hold more than the rest. */
const MOST_CROWDED = 0.02;
/** In a clipped grid, a step this many times the usual one passes over lines that are missing. */
const LEAP = 1.5;

/** The distinct values along one axis. */
function linesOf(xy: Float64Array, axis: number): Float64Array {
  const sorted = Float64Array.from({ length: xy.length / 2 }, (_, i) => xy[2 * i + axis] as number).sort();
  const slack = SAME_LINE * ((sorted[sorted.length - 1] as number) - (sorted[0] as number));
  return sorted.filter((value, i) => i === 0 || value - (sorted[i - 1] as number) > slack);
}

/** For each step between lines, whether there are cells in it. */
function stepsOf(lines: Float64Array, isFull: boolean): boolean[] {
  const steps = lines.subarray(1).map((value, i) => value - (lines[i] as number));
  const usual = steps.toSorted()[(steps.length - 1) >> 1] as number;
  return Array.from(steps, (step) => isFull || step < LEAP * usual);
}

/** The edges that belong to one cell alone. Each edge of a grid has a slot at its lower end, by its direction. */
function borderOf(cells: Uint32Array, width: number, size: number): Uint32Array {
  const uses = new Uint8Array(4 * size);
  const endOf = (edge: number): number => cells[edge % 4 === 3 ? edge - 3 : edge + 1] as number;
  const slotOf = (edge: number): number => {
    const [low, high] = [
      Math.min(cells[edge] as number, endOf(edge)),
      Math.max(cells[edge] as number, endOf(edge)),
    ];
    const sideways = (high % width) - (low % width);
    return 4 * low + (high - low === sideways ? 3 : sideways + 1);
  };
  const border: number[] = [];
  for (let edge = 0; edge < cells.length; edge++)
    if (cells[edge] !== endOf(edge)) (uses[slotOf(edge)] as number)++;
  for (let edge = 0; edge < cells.length; edge++)
    if (cells[edge] !== endOf(edge) && uses[slotOf(edge)] === 1)
      border.push(cells[edge] as number, endOf(edge));
  return Uint32Array.from(border);
}

/** Undefined unless the points stand in rows and columns. A cell that lacks one corner becomes a triangle. */
function gridMesh(samples: Samples, isSure: boolean): Mesh | undefined {
  const [columns, rows] = [linesOf(samples.xy, 0), linesOf(samples.xy, 1)];
  const [width, size] = [columns.length, columns.length * rows.length];
  if (width < 2 || rows.length < 2 || samples.values.length < LEAST_FILL * size) return undefined;
  const [values, counts, rowCounts] = [new Float64Array(size), new Uint32Array(size), new Uint32Array(size)];
  for (let i = 0; i < samples.values.length; i++) {
    const vertex =
      width * lastAtMost(rows, samples.xy[2 * i + 1] as number) +
      lastAtMost(columns, samples.xy[2 * i] as number);
    (rowCounts[vertex] as number)++;
    if (Number.isNaN(samples.values[i])) continue;
    (values[vertex] as number) += samples.values[i] as number;
    (counts[vertex] as number)++;
  }
  const filled = rowCounts.filter((count) => count > 0);
  const given = filled.length;
  const fewest = filled.reduce((least, count) => Math.min(least, count));
  const isUneven = given < size && filled.filter((count) => count > fewest).length > MOST_CROWDED * given;
  if (isUneven && !isSure) return undefined;
  const [isAcross, isUp] = [stepsOf(columns, given === size), stepsOf(rows, given === size)];
  const [xy, cells] = [new Float64Array(2 * size), new Uint32Array(4 * size)];
  let [end, whole] = [0, 0];
  for (let vertex = 0; vertex < size; vertex++) {
    const [column, row] = [vertex % width, Math.floor(vertex / width)];
    xy[2 * vertex] = columns[column] as number;
    xy[2 * vertex + 1] = rows[row] as number;
    (values[vertex] as number) /= counts[vertex] as number;
    if (!isAcross[column] || !isUp[row]) continue;
    const start = end;
    let present = 1;
    for (const corner of [vertex, vertex + 1, vertex + width + 1, vertex + width]) {
      present &= Number(rowCounts[corner] !== 0);
      if ((counts[corner] as number) > 0) cells[end++] = corner;
    }
    whole += present;
    if (end - start === 3) cells[end++] = cells[start + 2] as number;
    else if (end - start < 3) end = start;
  }
  if (end === 0 || (given < size && whole < LEAST_CELLS * given)) return undefined;
  return { xy, values, cells: cells.subarray(0, end), border: borderOf(cells.subarray(0, end), width, size) };
}

/** A corner this share of an edge's length from it is on it, but for rounding. */
const ON_EDGE = 1e-7;

function isFlatAlong({ xy, corners }: Triangles, edge: number): boolean {
  const [a = 0, b = 0, c = 0] = [edge, nextEdge(edge), nextEdge(nextEdge(edge))].map(
    (at) => 2 * (corners[at] as number),
  );
  const [dx, dy, x, y] = [
    (xy[b] as number) - (xy[a] as number),
    (xy[b + 1] as number) - (xy[a + 1] as number),
    (xy[c] as number) - (xy[a] as number),
    (xy[c + 1] as number) - (xy[a + 1] as number),
  ];
  const [along, length] = [x * dx + y * dy, dx * dx + dy * dy];
  return along > 0 && along < length && Math.abs(x * dy - y * dx) < ON_EDGE * length;
}

/** What is known of the rows. Gaps between cells are gaps in the data, but points are expected to have room between them. */
export interface Layout {
  readonly areCells: boolean;
  readonly fillGaps: boolean | undefined;
}

/** The triangles, with flags on those that lie in a gap of a grid. */
function withGaps(samples: Samples, { areCells, fillGaps }: Layout): [Triangles, Uint8Array] | undefined {
  const hasMissing = samples.values.some(Number.isNaN);
  const keepsGaps = fillGaps === false || (fillGaps === undefined && (areCells || hasMissing));
  const all = trianglesOf(samples, keepsGaps);
  if (!all) return undefined;
  const lattice = keepsGaps && new Lattice(all);
  if (lattice && (fillGaps === false || lattice.isRegular())) {
    const { corners, values } = all;
    const isGap = areCells || fillGaps === false ? lattice.bridges() : new Uint8Array(corners.length / 3);
    for (const [edge, corner] of corners.entries())
      if (Number.isNaN(values[corner])) isGap[triangleOf(edge)] = 1;
    if (isGap.includes(0)) return [all, isGap];
  }
  const valued = keepsGaps && hasMissing ? trianglesOf(samples) : all;
  return valued && [valued, new Uint8Array(valued.corners.length / 3)];
}

const triangleOf = (edge: number): number => Math.floor(edge / 3);

/** Points along a straight side of the hull are joined by flat triangles, which would draw lines along it. They are peeled off. */
function triangleMesh(samples: Samples, layout: Layout): Mesh | undefined {
  const [triangles, isPeeled] = withGaps(samples, layout) ?? [];
  if (!triangles || !isPeeled) return undefined;
  const { xy, values, corners, twins } = triangles;
  const isOuter = (edge: number): boolean =>
    (twins[edge] as number) < 0 || isPeeled[triangleOf(twins[edge] as number)] === 1;
  const outer = [...upTo(twins.length).filter(isOuter)];
  for (const edge of outer) {
    if (isPeeled[triangleOf(edge)] || !isFlatAlong(triangles, edge)) continue;
    isPeeled[triangleOf(edge)] = 1;
    outer.push(
      ...[nextEdge(edge), nextEdge(nextEdge(edge))]
        .map((other) => twins[other] as number)
        .filter((twin) => twin >= 0),
    );
  }
  const kept = upTo(isPeeled.length).filter((triangle) => !isPeeled[triangle]);
  const cells = new Uint32Array(4 * kept.length).map(
    (_, i) => corners[3 * (kept[i >> 2] as number) + Math.max(0, 2 - (i & 3))] as number,
  );
  const border = outer.flatMap((edge) =>
    isPeeled[triangleOf(edge)] ? [] : [corners[nextEdge(edge)] as number, corners[edge] as number],
  );
  return { xy, values, cells, border: Uint32Array.from(border) };
}

/** On the map, a pole is a line. Points that surround it are given the value that it has between them. */
function withPole(samples: Samples, cloud: Cloud, values: Float64Array): Samples {
  const pole = poleAmid(cloud);
  if (pole === 0) return samples;
  const value = facetsOf(overPole(cloud, values, pole))[0]?.at(0, 90 * pole) ?? NaN;
  const line = Array.from({ length: 73 }, (_, i) => [10 * i - 360, 90 * pole]);
  return {
    ...samples,
    xy: Float64Array.from([...samples.xy, ...line.flat()]),
    values: Float64Array.from([...samples.values, ...line.map(() => value)]),
  };
}

export interface Ground {
  readonly relief: Relief;
  /** It runs on past both ends of the map, and what is drawn there repeats what is on it. */
  readonly isRound: boolean;
}

/** Undefined if the points with a value lie in a line. */
export function groundOf(cloud: Cloud, values: Float64Array, layout: Layout): Ground | undefined {
  const samples = onMap(cloud, values);
  const { isRound } = samples;
  const grid = layout.fillGaps ? undefined : gridMesh(samples, layout.fillGaps === false);
  const mesh = grid ?? triangleMesh(isRound ? withPole(samples, cloud, values) : samples, layout);
  return mesh && { relief: new Relief(mesh), isRound };
}
