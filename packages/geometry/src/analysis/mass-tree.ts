import { Growing, upTo } from "../indexes/growing.ts";
import { measurePoints, widestAxis } from "../indexes/space-boxes.ts";
import type { Workers } from "./workers.ts";

const LEAF_POINTS = 24;
/** The event loop may turn between branches of this many points. */
const BRANCH_POINTS = 65_536;

/** A point is x, y, z and its weight. */
export const MASS = 4;

/** What is kept of each node. Its first child follows it. A leaf's second child is 0. */
export const NODE = { start: 0, end: 1, second: 2, low: 3, high: 6, sums: 9, weight: 12, size: 13 } as const;

/**
 * A tree of weighted points, with each node's box and centre of mass. Boxes are cut in the middle and leaves are
 * sorted, so the tree is the same whatever order the points came in, and a far point soon has a node to itself.
 */
export class MassTree {
  readonly points: Float64Array;
  /** Where each point was given. */
  readonly order: Uint32Array;
  readonly nodes = new Growing();
  depth = 0;
  /** While a node is cut: its lower points from the start up, and its upper ones from the end down. */
  private readonly sides: Uint32Array;

  private constructor(points: Float64Array) {
    this.points = points;
    this.order = upTo(points.length / MASS);
    this.sides = new Uint32Array(this.order.length);
  }

  static async of(points: Float64Array, workers: Workers): Promise<MassTree> {
    const tree = new MassTree(points);
    await tree.buildSlowly(0, tree.order.length, 0, workers);
    return tree;
  }

  /** The points merged into lumps of at most so many. Those in one place are always one lump. */
  lumps(most: number): Float64Array {
    const [{ data }, lumps] = [this.nodes, new Growing()];
    for (const stack = [0]; stack.length > 0; ) {
      const node = stack.pop() as number;
      const [start, end, second, weight] = [
        data[node] as number,
        data[node + NODE.end] as number,
        data[node + NODE.second] as number,
        data[node + NODE.weight] as number,
      ];
      if (weight === 0) continue;
      const isOnePlace = widestAxis(this.nodes.data, node + NODE.low) < 0;
      if (isOnePlace || end - start <= most) {
        for (let axis = 0; axis < 3; axis++)
          lumps.push(
            isOnePlace
              ? (data[node + NODE.low + axis] as number)
              : (data[node + NODE.sums + axis] as number) / weight,
          );
        lumps.push(weight);
      } else if (second > 0) stack.push(second, node + NODE.size);
      else for (let at = MASS * start; at < MASS * end; at++) lumps.push(this.points[at] as number);
    }
    return lumps.values;
  }

  private async buildSlowly(start: number, end: number, depth: number, workers: Workers): Promise<void> {
    await workers.pause();
    if (end - start <= BRANCH_POINTS) return this.build(start, end, depth);
    const node = this.addNode(start, end, depth);
    const middle = this.cut(node, start, end);
    if (middle === end) return this.finishLeaf(node, start, end);
    await this.buildSlowly(start, middle, depth + 1, workers);
    this.nodes.data[node + NODE.second] = this.nodes.length;
    await this.buildSlowly(middle, end, depth + 1, workers);
    this.addUp(node);
  }

  private build(start: number, end: number, depth: number): void {
    const node = this.addNode(start, end, depth);
    const middle = end - start > LEAF_POINTS ? this.cut(node, start, end) : end;
    if (middle === end) {
      this.finishLeaf(node, start, end);
      return;
    }
    this.build(start, middle, depth + 1);
    this.nodes.data[node + NODE.second] = this.nodes.length;
    this.build(middle, end, depth + 1);
    this.addUp(node);
  }

  private addNode(start: number, end: number, depth: number): number {
    const { nodes, points } = this;
    const node = nodes.length;
    nodes.reserve(NODE.size);
    nodes.length += NODE.size;
    this.depth = Math.max(this.depth, depth);
    const { data } = nodes;
    data[node] = start;
    data[node + NODE.end] = end;
    measurePoints(points, MASS * start, MASS * end, MASS, data, node + NODE.low);
    return node;
  }

  /** Puts the points of the lower half of the box first, and gives where the rest start. */
  private cut(node: number, start: number, end: number): number {
    const axis = widestAxis(this.nodes.data, node + NODE.low);
    if (axis < 0) return end;
    const { points, nodes, sides } = this;
    const [low, high] = [
      nodes.data[node + NODE.low + axis] as number,
      nodes.data[node + NODE.high + axis] as number,
    ];
    const halfway = (low + high) / 2;
    const limit = halfway < high ? halfway : low;
    // The sides are noted without a branch, which the processor would guess wrongly half the time.
    let lower = start;
    for (let i = start, upper = end - 1; i < end; i++) {
      const isLower = +((points[MASS * i + axis] as number) <= limit);
      sides[lower] = sides[upper] = i;
      lower += isLower;
      upper -= 1 - isLower;
    }
    for (let i = lower - 1, j = end - 1; (sides[i] as number) >= lower; i--, j--)
      this.swap(sides[i] as number, sides[j] as number);
    return lower;
  }

  private swap(i: number, j: number): void {
    const { points, order } = this;
    for (let each = 0; each < MASS; each++) {
      const value = points[MASS * i + each] as number;
      points[MASS * i + each] = points[MASS * j + each] as number;
      points[MASS * j + each] = value;
    }
    const item = order[i] as number;
    order[i] = order[j] as number;
    order[j] = item;
  }

  private isBefore(i: number, j: number): boolean {
    const { points } = this;
    let each = 0;
    while (each < MASS - 1 && points[MASS * i + each] === points[MASS * j + each]) each++;
    return (points[MASS * i + each] as number) < (points[MASS * j + each] as number);
  }

  private finishLeaf(node: number, start: number, end: number): void {
    for (let i = start + 1; i < end && end - start <= LEAF_POINTS; i++)
      for (let at = i; at > start && this.isBefore(at, at - 1); at--) this.swap(at, at - 1);
    const { points, nodes } = this;
    for (let at = start; at < end; at++) addMass(nodes.data, node + NODE.sums, points, at);
  }

  private addUp(node: number): void {
    const { data } = this.nodes;
    const second = data[node + NODE.second] as number;
    for (let at = NODE.sums; at < NODE.size; at++)
      data[node + at] = (data[node + NODE.size + at] as number) + (data[second + at] as number);
  }
}

/** Adds a point to the sums of weighted x, y and z, and of the weights, that start at `sums[to]`. */
export function addMass(sums: Float64Array, to: number, points: Float64Array, point: number): void {
  const weight = points[MASS * point + 3] as number;
  for (let axis = 0; axis < 3; axis++)
    (sums[to + axis] as number) += weight * (points[MASS * point + axis] as number);
  (sums[to + 3] as number) += weight;
}
