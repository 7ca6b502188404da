// Makes edges meet only at their ends. Each round finds what is too near or crosses, and bends edges to suit. That can
// make new faults, so the rounds go on among the new edges until there are none.

import { PintailError } from "@pintail/base";
import { orientAt } from "../shapes/orient-at.ts";
import { eachMeetingPair } from "../analysis/box-pairs.ts";
import type { Workers } from "../analysis/workers.ts";
import { square } from "../shapes/parts.ts";
import { clampShare } from "../shapes/segment-tree.ts";
import { type EdgeTable, rowOf, type Scale, unscaled } from "./edge-table.ts";

/** In these first rounds, borders that two rows do not share are drawn together by the user's distance. */
const SNAPPING_ROUNDS = 2;
const MOST_ROUNDS = 60;
/** What comes closer than this share of the largest coordinate is taken to meet. It doubles if faults persist. */
const ROUNDING = 1e-12;
const ROUNDS_AT_FIRST_ROUNDING = 8;

export interface Snapping {
  readonly distance: number;
  readonly scale: Scale;
}

class Round {
  /** The edges to make anew, each with the vertices that it must pass through. */
  readonly bends = new Map<number, number[]>();
  readonly merges: [distance: number, a: number, b: number][] = [];
  private readonly table: EdgeTable;
  private readonly rounding: Snapping;
  private readonly snapping: Snapping | undefined;
  private readonly soleUsers: Int32Array;

  constructor(table: EdgeTable, rounding: number, snapping: Snapping | undefined) {
    this.table = table;
    this.rounding = { distance: rounding, scale: unscaled };
    this.snapping = snapping;
    this.soleUsers = new Int32Array(table.edgeCount).fill(-1);
  }

  inspect(firstNew: number): void {
    const { table, snapping, soleUsers } = this;
    const [live, xy, ends] = [table.liveEdges(), table.xy.data, table.ends.data];
    const boxes = new Float64Array(4 * table.edgeCount);
    for (const edge of live) {
      const a = 2 * (ends[2 * edge] as number);
      const b = 2 * (ends[2 * edge + 1] as number);
      if (snapping) soleUsers[edge] = table.soleUserOf(edge);
      const sizes =
        snapping && soleUsers[edge] !== -1
          ? snapping.scale(Math.max(Math.abs(xy[a + 1] as number), Math.abs(xy[b + 1] as number)))
          : undefined;
      for (let axis = 0; axis < 2; axis++) {
        const margin =
          this.rounding.distance + (snapping && sizes ? snapping.distance / 2 / (sizes[axis] as number) : 0);
        boxes[4 * edge + axis] = Math.min(xy[a + axis] as number, xy[b + axis] as number) - margin;
        boxes[4 * edge + axis + 2] = Math.max(xy[a + axis] as number, xy[b + axis] as number) + margin;
      }
    }
    eachMeetingPair(boxes, live, firstNew, (a, b) => this.compare(a, b));
  }

  private bend(edge: number): number[] {
    const vertices = this.bends.get(edge) ?? [];
    this.bends.set(edge, vertices);
    return vertices;
  }

  private compare(first: number, second: number): void {
    const { soleUsers, snapping, rounding } = this;
    const [ours, theirs] = [soleUsers[first] as number, soleUsers[second] as number];
    const areLoose = snapping && ours !== -1 && theirs !== -1 && (ours !== theirs || ours < 0);
    if ((areLoose && this.attract(first, second, snapping)) || this.attract(first, second, rounding)) {
      // Even if they stay as they are, they must be looked at again.
      this.bend(first);
      this.bend(second);
    } else this.cross(first, second);
  }

  private attract(first: number, second: number, how: Snapping): boolean {
    const ends = this.table.ends.data;
    let found = 0;
    for (let i = 0; i < 2; i++)
      found +=
        +this.pull(ends[2 * first + i] as number, second, how) +
        +this.pull(ends[2 * second + i] as number, first, how);
    return found > 0;
  }

  /** Whether the vertex is near enough to an edge for one of them to give way. */
  private pull(vertex: number, edge: number, { distance, scale }: Snapping): boolean {
    const xy = this.table.xy.data;
    const a = this.table.ends.data[2 * edge] as number;
    const b = this.table.ends.data[2 * edge + 1] as number;
    if (vertex === a || vertex === b) return false;
    const sizes = scale(xy[2 * vertex + 1] as number);
    const ax = ((xy[2 * a] as number) - (xy[2 * vertex] as number)) * sizes[0];
    const ay = ((xy[2 * a + 1] as number) - (xy[2 * vertex + 1] as number)) * sizes[1];
    const bx = ((xy[2 * b] as number) - (xy[2 * vertex] as number)) * sizes[0];
    const by = ((xy[2 * b + 1] as number) - (xy[2 * vertex + 1] as number)) * sizes[1];
    const share = clampShare((ax * (ax - bx) + ay * (ay - by)) / (square(ax - bx) + square(ay - by)));
    if (square(ax + share * (bx - ax)) + square(ay + share * (by - ay)) > distance * distance) return false;
    const [toA, toB] = [Math.hypot(ax, ay), Math.hypot(bx, by)];
    if (Math.min(toA, toB) <= distance) this.merges.push(toA <= toB ? [toA, vertex, a] : [toB, vertex, b]);
    else this.bend(edge).push(vertex);
    return true;
  }

  private cross(first: number, second: number): void {
    const { table } = this;
    const [xy, ends] = [table.xy.data, table.ends.data];
    const a = 2 * (ends[2 * first] as number);
    const b = 2 * (ends[2 * first + 1] as number);
    const c = 2 * (ends[2 * second] as number);
    const d = 2 * (ends[2 * second + 1] as number);
    if (a === c || a === d || b === c || b === d) return;
    const from = orientAt(xy, c, d, a);
    const to = orientAt(xy, c, d, b);
    if (Math.sign(from) * Math.sign(to) >= 0) return;
    const start = orientAt(xy, a, b, c);
    const end = orientAt(xy, a, b, d);
    if (Math.sign(start) * Math.sign(end) >= 0) return;
    // An edge that runs along an axis stays on it.
    const at = (axis: number): number =>
      xy[c + axis] === xy[d + axis]
        ? (xy[c + axis] as number)
        : (xy[a + axis] as number) +
          (from / (from - to)) * ((xy[b + axis] as number) - (xy[a + axis] as number));
    const vertex = table.vertexAt(at(0), at(1));
    this.bend(first).push(vertex);
    this.bend(second).push(vertex);
  }
}

/** Where vertices move to, nearest pairs first. One that more rows agree on stays, and so does one that others have come to. */
function movesOf(table: EdgeTable, { merges }: Round, anchors: Set<number>): Map<number, number> {
  const moves = new Map<number, number>();
  if (merges.length === 0) return moves;
  const support = new Uint32Array(table.vertexCount);
  for (const edge of table.liveEdges()) {
    const weight = table.soleUserOf(edge) >= 0 ? 1 : 2;
    (support[table.ends.data[2 * edge] as number] as number) += weight;
    (support[table.ends.data[2 * edge + 1] as number] as number) += weight;
  }
  for (const [, a, b] of merges.sort((one, other) => one[0] - other[0])) {
    if (moves.has(a) || moves.has(b) || (anchors.has(a) && anchors.has(b))) continue;
    const staysFirst =
      (+anchors.has(a) - +anchors.has(b) || (support[a] as number) - (support[b] as number) || b - a) > 0;
    moves.set(staysFirst ? b : a, staysFirst ? a : b);
    anchors.add(staysFirst ? a : b);
  }
  return moves;
}

function redraw(table: EdgeTable, { bends }: Round, moves: Map<number, number>, isChanged: Uint8Array): void {
  const [xy, ends] = [table.xy.data, table.ends.data];
  const hasMoved = new Uint8Array(table.vertexCount);
  for (const vertex of moves.keys()) hasMoved[vertex] = 1;
  for (const edge of moves.size > 0 ? table.liveEdges() : [])
    if ((hasMoved[ends[2 * edge] as number] || hasMoved[ends[2 * edge + 1] as number]) && !bends.has(edge))
      bends.set(edge, []);
  const routes = Array.from(bends, ([edge, inner]) => {
    const [a, b] = [ends[2 * edge] as number, ends[2 * edge + 1] as number];
    const along = (vertex: number): number =>
      ((xy[2 * vertex] as number) - (xy[2 * a] as number)) * ((xy[2 * b] as number) - (xy[2 * a] as number)) +
      ((xy[2 * vertex + 1] as number) - (xy[2 * a + 1] as number)) *
        ((xy[2 * b + 1] as number) - (xy[2 * a + 1] as number));
    const path = [a, ...inner.sort((one, other) => along(one) - along(other) || one - other), b].map(
      (vertex) => moves.get(vertex) ?? vertex,
    );
    return { path, uses: table.take(edge), isSame: inner.length === 0 && path[0] === a && path[1] === b };
  });
  for (const { path, uses, isSame } of routes) {
    for (const use of uses) {
      if (!isSame) isChanged[rowOf(use)] = 1;
      for (let i = 1; i < path.length; i++) table.addUse(path[i - 1] as number, path[i] as number, use);
    }
  }
}

/** Marks in `isChanged` the rows whose edges it alters. */
export async function nodeEdges(
  table: EdgeTable,
  snapping: Snapping,
  isChanged: Uint8Array,
  workers: Workers,
): Promise<void> {
  const size = table.xy.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const anchors = new Set<number>();
  for (let count = 0, firstNew = 0; firstNew < table.edgeCount; count++) {
    if (count === MOST_ROUNDS) {
      throw new PintailError("INVALID_GEOMETRY", "The borders cross too finely to be untangled.", {
        hint: "Give a larger snap, or round the coordinates first with reducePrecision().",
      });
    }
    const isSnapping = count < SNAPPING_ROUNDS && snapping.distance > 0;
    const rounding = size * ROUNDING * 2 ** Math.floor(Math.max(0, count - ROUNDS_AT_FIRST_ROUNDING) / 3);
    const round = new Round(table, rounding, isSnapping ? snapping : undefined);
    round.inspect(firstNew);
    firstNew = table.edgeCount;
    await workers.pause();
    if (!isSnapping) anchors.clear();
    redraw(table, round, movesOf(table, round, anchors), isChanged);
    await workers.pause();
  }
}
