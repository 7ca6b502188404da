import { upTo } from "./growing.ts";
import { type Growable, rangeOf } from "./growth.ts";
import { fixed } from "./sharing.ts";
import { measurePoints, widestAxis } from "./space-boxes.ts";

export const LEAF_ITEMS = 32;

/** A search of the tree. It may narrow its own radius as it finds things. */
export interface Search {
  /** The least x, y and z of the query, then the greatest. */
  readonly box: Float64Array;
  /** Nothing further than the root of this from the box is wanted. */
  radiusSquared: number;
  /** Looks at the items in these places of the tree's `order`. */
  visit(start: number, end: number): void;
}

function axisGap(boxes: Float64Array, at: number, query: Float64Array, axis: number): number {
  const below = (boxes[at + axis] as number) - (query[axis + 3] as number);
  const above = (query[axis] as number) - (boxes[at + axis + 3] as number);
  // Whichever is positive, or 0, without a branch for the processor to guess wrongly.
  return (below + Math.abs(below) + (above + Math.abs(above))) / 2;
}

export function squaredGap(boxes: Float64Array, at: number, query: Float64Array): number {
  const x = axisGap(boxes, at, query, 0);
  const y = axisGap(boxes, at, query, 1);
  const z = axisGap(boxes, at, query, 2);
  return x * x + y * y + z * z;
}

interface Planting {
  readonly boxes?: Float64Array;
  /** Of points that coincide, only so many can ever be wanted, which keeps repeated places cheap. */
  readonly mostAlike?: number;
  /** A `Grower` will build it. */
  readonly growsLater?: boolean;
}

export const middleOf = (start: number, end: number): number => (start + end) >>> 1;

/** A k-d tree in three dimensions, over points or boxes. Node `n` has the children `2n` and `2n + 1`. */
export class SpaceTree implements Growable {
  readonly size: number;
  /** The items' indexes, leaf by leaf. `centres` is put in the same order. */
  readonly order: Uint32Array;
  readonly centres: Float64Array;
  /** The least x, y and z of each node, then the greatest. */
  readonly nodeBoxes: Float64Array;
  private readonly itemBoxes: Float64Array | undefined;
  private readonly mostAlike: number;

  constructor(centres: Float64Array, { boxes, mostAlike = Infinity, growsLater }: Planting) {
    const count = centres.length / 3;
    this.centres = fixed(centres);
    this.itemBoxes = boxes && fixed(boxes);
    this.mostAlike = mostAlike;
    this.order = fixed(upTo(count));
    this.nodeBoxes = fixed(
      new Float64Array(6 * 2 ** (Math.ceil(Math.log2(Math.max(1, count / LEAF_ITEMS))) + 1)),
    );
    this.size = count;
    if (!growsLater) this.grow(0, 0, true);
  }

  grow(depth: number, branch: number, isLast: boolean): void {
    this.build(2 ** depth + branch, ...rangeOf(this.size, depth, branch, middleOf), isLast);
  }

  search(search: Search): void {
    if (this.order.length > 0 && squaredGap(this.nodeBoxes, 6, search.box) <= search.radiusSquared)
      this.descend(1, 0, this.order.length, search);
  }

  /** One that is all in one place is a leaf, however many items it has. */
  isLeaf(node: number, start: number, end: number): boolean {
    return end - start <= LEAF_ITEMS || this.isOnePlace(node);
  }

  private descend(node: number, start: number, end: number, search: Search): void {
    const { nodeBoxes } = this;
    if (end - start <= LEAF_ITEMS) {
      search.visit(start, end);
      return;
    }
    if (this.isOnePlace(node)) {
      search.visit(start, Math.min(end, start + this.mostAlike));
      return;
    }
    const middle = middleOf(start, end);
    const low = squaredGap(nodeBoxes, 12 * node, search.box);
    const high = squaredGap(nodeBoxes, 12 * node + 6, search.box);
    if (low <= high && low <= search.radiusSquared) this.descend(2 * node, start, middle, search);
    if (high <= search.radiusSquared) this.descend(2 * node + 1, middle, end, search);
    if (low > high && low <= search.radiusSquared) this.descend(2 * node, start, middle, search);
  }

  /** Sets a node's box from its items' centres, and gives the box's longest axis. */
  private measure(node: number, start: number, end: number): number {
    measurePoints(this.centres, 3 * start, 3 * end, 3, this.nodeBoxes, 6 * node);
    return Math.max(0, widestAxis(this.nodeBoxes, 6 * node));
  }

  private measureBoxes(node: number, start: number, end: number, boxes: Float64Array): void {
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = start; i < end; i++) {
        const at = 6 * (this.order[i] as number) + axis;
        if ((boxes[at] as number) < low) low = boxes[at] as number;
        if ((boxes[at + 3] as number) > high) high = boxes[at + 3] as number;
      }
      this.nodeBoxes[6 * node + axis] = low;
      this.nodeBoxes[6 * node + axis + 3] = high;
    }
  }

  private isOnePlace(node: number): boolean {
    const { nodeBoxes: boxes } = this;
    const at = 6 * node;
    return (
      boxes[at] === boxes[at + 3] &&
      boxes[at + 1] === boxes[at + 4] &&
      boxes[at + 2] === boxes[at + 5] &&
      !this.itemBoxes
    );
  }

  private build(node: number, start: number, end: number, goesOn: boolean): void {
    const axis = this.measure(node, start, end);
    if (this.itemBoxes) this.measureBoxes(node, start, end, this.itemBoxes);
    if (end - start <= LEAF_ITEMS) return;
    if (this.isOnePlace(node)) {
      this.order.subarray(start, end).sort();
      return;
    }
    const middle = middleOf(start, end);
    select(this.centres, this.order, start, end - 1, middle, axis);
    if (!goesOn) return;
    this.build(2 * node, start, middle, true);
    this.build(2 * node + 1, middle, end, true);
  }
}

/** Hoare's selection: puts the item of this rank in its place, with lesser ones before it. An item has three numbers. */
export function select(
  centres: Float64Array,
  order: Uint32Array,
  first: number,
  last: number,
  rank: number,
  axis: number,
): void {
  for (let left = first, right = last; left < right; ) {
    const a = centres[3 * left + axis] as number;
    const b = centres[3 * rank + axis] as number;
    const c = centres[3 * right + axis] as number;
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    let i = left;
    let j = right;
    while (i <= j) {
      while ((centres[3 * i + axis] as number) < pivot) i++;
      while ((centres[3 * j + axis] as number) > pivot) j--;
      if (i > j) break;
      for (let each = 0; each < 3; each++) {
        const value = centres[3 * i + each] as number;
        centres[3 * i + each] = centres[3 * j + each] as number;
        centres[3 * j + each] = value;
      }
      const item = order[i] as number;
      order[i++] = order[j] as number;
      order[j--] = item;
    }
    if (j < rank) left = i;
    if (rank < i) right = j;
  }
}
