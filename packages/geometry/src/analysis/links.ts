import { PintailError } from "@pintail/base";
import { accumulate, upTo } from "../indexes/growing.ts";
import { fixed } from "../indexes/sharing.ts";
import type { Search, SpaceTree } from "../indexes/space-tree.ts";
import { NearestFew } from "./nearest-few.ts";
import { Reach } from "./reach.ts";
import { aimAt, type Cloud, type Sliced, squaredChord, treeOf, type Workers } from "./workers.ts";
/** Each row's neighbours, in rising order: those of row `i` run from `starts[i]` to `starts[i + 1]`. */
export interface Links {
  readonly starts: Uint32Array;
  readonly others: Uint32Array;
}

/** Four bytes each. */
const MOST_LINKS = 250_000_000;
const SLICE_POINTS = 1024;

export function requireFewLinks(count: number): void {
  if (count <= MOST_LINKS) return;
  throw new PintailError(
    "LIMIT_EXCEEDED",
    `The rows have over ${MOST_LINKS.toLocaleString("en")} neighbours in all.`,
    {
      hint: "Give a shorter distance or a smaller k, or gather the rows into cells first.",
    },
  );
}

/** Links both ways between the two rows of each pair. */
export function linksOfPairs(size: number, pairs: ArrayLike<number>): Links {
  const starts = new Uint32Array(size + 1);
  for (let at = 0; at < pairs.length; at++) (starts[pairs[at] as number] as number)++;
  accumulate(starts);
  const others = new Uint32Array(pairs.length);
  for (let at = 0; at < pairs.length; at++)
    others[--(starts[pairs[at] as number] as number)] = pairs[at ^ 1] as number;
  for (let row = 0; row < size; row++) others.subarray(starts[row], starts[row + 1]).sort();
  return { starts, others };
}

/** Each point's nearest others, and how far off the nearest is. */
export class NearestLinks implements Sliced {
  readonly others: Uint32Array;
  readonly gaps: Float64Array;
  private readonly nearest: NearestFew;
  private readonly k: number;

  private constructor(nearest: NearestFew, k: number) {
    this.nearest = nearest;
    this.k = k;
    this.others = fixed(new Uint32Array(nearest.tree.size * k));
    this.gaps = fixed(new Float64Array(nearest.tree.size));
  }

  /** A point has fewer than `wanted` if there are no more. */
  static async of(cloud: Cloud, wanted: number, workers: Workers): Promise<Links & { gaps: Float64Array }> {
    const size = cloud.xy.length / 2;
    const k = Math.min(wanted, size - 1);
    requireFewLinks(size * k);
    const work = new NearestLinks(
      new NearestFew(await treeOf(cloud, k + 1, workers), cloud.metric, k + 1),
      k,
    );
    await workers.each(work, Math.ceil(size / SLICE_POINTS));
    return { starts: upTo(size + 1).map((row) => row * k), others: work.others, gaps: work.gaps };
  }

  runSlice(slice: number): void {
    const { nearest, others, k } = this;
    const { centres, order, size } = nearest.tree;
    for (let at = slice * SLICE_POINTS, end = Math.min(size, at + SLICE_POINTS); at < end; at++) {
      const item = order[at] as number;
      nearest.roundPlace(centres, at);
      for (let rank = 0, found = 0; found < k; rank++)
        if (nearest.itemOf(rank) !== item) others[k * item + found++] = nearest.itemOf(rank);
      if (k > 1) others.subarray(k * item, k * item + k).sort();
      this.gaps[item] = k > 0 ? nearest.distanceTo(1) : NaN;
    }
  }
}

/** The others within a distance of each point. They are counted first, and then listed. */
export class BandLinks implements Sliced, Search {
  readonly box = new Float64Array(6);
  radiusSquared: number;
  private readonly tree: SpaceTree;
  private readonly reach: Reach;
  private readonly starts: Uint32Array;
  private others: Uint32Array | null = null;
  private item = 0;
  private count = 0;
  /** What this thread has counted, so that a hopeless search ends early. */
  private total = 0;

  private constructor(tree: SpaceTree, reach: Reach) {
    this.tree = tree;
    this.reach = reach;
    this.radiusSquared = reach.most;
    this.starts = fixed(new Uint32Array(tree.size + 1));
  }

  static async of(cloud: Cloud, distance: number, workers: Workers): Promise<Links> {
    const work = new BandLinks(await treeOf(cloud, Infinity, workers), new Reach(cloud, distance));
    const slices = Math.ceil(work.tree.size / SLICE_POINTS);
    await workers.each(work, slices);
    const total = work.starts.reduce((sum, count) => sum + count, 0);
    requireFewLinks(total);
    accumulate(work.starts);
    work.others = fixed(new Uint32Array(new SharedArrayBuffer(4 * total)));
    await workers.each(work, slices);
    return { starts: work.starts, others: work.others };
  }

  runSlice(slice: number): void {
    const { tree, starts, others } = this;
    for (let at = slice * SLICE_POINTS, end = Math.min(tree.size, at + SLICE_POINTS); at < end; at++) {
      aimAt(this.box, tree.centres, at);
      this.item = tree.order[at] as number;
      this.count = 0;
      tree.search(this);
      if (others) others.subarray(starts[this.item], starts[this.item + 1]).sort();
      else {
        starts[this.item + 1] = this.count;
        this.total += this.count;
        requireFewLinks(this.total);
      }
    }
  }

  visit(start: number, end: number): void {
    const { box, item, reach, others, starts } = this;
    const { centres, order } = this.tree;
    for (let at = start; at < end; at++) {
      if (order[at] === item || !reach.holds(squaredChord(centres, at, box), item, order[at] as number))
        continue;
      if (others) others[(starts[item] as number) + this.count] = order[at] as number;
      this.count++;
    }
  }
}
