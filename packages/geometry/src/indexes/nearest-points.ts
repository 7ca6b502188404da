import type { Growing } from "./growing.ts";
import type { Grower } from "./growth.ts";
import { type Metric, placeAll } from "./metric.ts";
import type { NearestOptions } from "./registry.ts";
import { type Search, SpaceTree } from "./space-tree.ts";

/** Finds the nearest points to a point. Chords rank them, and true distances decide only near ties. */
export class NearestPoints implements Search {
  readonly box = new Float64Array(6);
  radiusSquared = 0;
  private readonly xy: Float64Array;
  private readonly ids: Float64Array;
  private readonly metric: Metric;
  private readonly options: NearestOptions;
  private readonly tree: SpaceTree;
  private readonly reachSquared: number;
  /** The candidates so far, shortest chord first. */
  private readonly chords: number[] = [];
  private readonly items: number[] = [];
  private count = 0;
  private excluded = NaN;

  private constructor(
    xy: Float64Array,
    ids: Float64Array,
    metric: Metric,
    options: NearestOptions,
    tree: SpaceTree,
  ) {
    this.xy = xy;
    this.ids = ids;
    this.metric = metric;
    this.options = options;
    this.reachSquared = options.reach === Infinity ? Infinity : metric.chordOf(options.reach) ** 2;
    this.tree = tree;
  }

  static async of(
    xy: Float64Array,
    ids: Float64Array,
    metric: Metric,
    options: NearestOptions,
    grow: Grower,
  ): Promise<NearestPoints> {
    const tree = await grow(
      new SpaceTree(placeAll(xy, metric), { mostAlike: options.k + 1, growsLater: true }),
    );
    return new NearestPoints(xy, ids, metric, options, tree);
  }

  /** Adds the ids of the nearest, nearest first. */
  find(x: number, y: number, excluded: number, found: Growing): void {
    const { box, chords, items, metric, xy, ids } = this;
    const { k, reach } = this.options;
    metric.place(x, y, box, 0);
    for (let axis = 0; axis < 3; axis++) box[axis + 3] = box[axis] as number;
    this.radiusSquared = this.reachSquared;
    this.count = 0;
    this.excluded = excluded;
    this.tree.search(this);
    let isClear =
      this.count <= k &&
      (this.count === 0 ||
        metric.rivalOf(metric.rivalOf(chords[this.count - 1] as number)) ** 2 < this.reachSquared);
    for (let i = 1; i < this.count && isClear; i++)
      isClear = (chords[i] as number) > metric.rivalOf(chords[i - 1] as number);
    if (isClear) {
      for (let i = 0; i < this.count; i++) found.push(ids[items[i] as number] as number);
      return;
    }
    const ranked = items
      .slice(0, this.count)
      .map((item) => ({
        item,
        distance: metric.exact(x, y, xy[2 * item] as number, xy[2 * item + 1] as number),
      }))
      .filter(({ distance }) => distance <= reach)
      .sort((a, b) => a.distance - b.distance || a.item - b.item);
    for (const { item } of ranked.slice(0, k)) found.push(ids[item] as number);
  }

  visit(start: number, end: number): void {
    const { box } = this;
    const { centres, order } = this.tree;
    for (let i = start; i < end; i++) {
      const dx = (centres[3 * i] as number) - (box[0] as number);
      const dy = (centres[3 * i + 1] as number) - (box[1] as number);
      const dz = (centres[3 * i + 2] as number) - (box[2] as number);
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared <= this.radiusSquared) this.consider(order[i] as number, Math.sqrt(squared));
    }
  }

  private consider(item: number, chord: number): void {
    if (!Number.isNaN(this.excluded) && this.ids[item] === this.excluded) return;
    const { chords, items } = this;
    const { k } = this.options;
    let at = this.count++;
    for (; at > 0 && (chords[at - 1] as number) > chord; at--) {
      chords[at] = chords[at - 1] as number;
      items[at] = items[at - 1] as number;
    }
    chords[at] = chord;
    items[at] = item;
    if (this.count < k) return;
    const radius = this.metric.rivalOf(chords[k - 1] as number);
    this.radiusSquared = Math.min(this.reachSquared, radius * radius);
    while ((chords[this.count - 1] as number) > radius) this.count--;
  }
}
