import type { Metric } from "../indexes/metric.ts";
import { type Search, SpaceTree } from "../indexes/space-tree.ts";
import { square } from "../shapes/parts.ts";
import { aimAt, comparePlaces, squaredChord } from "./workers.ts";
/** Finds a few nearest points, by their chords. Each search starts from what the last one shows to be enough. */
export class NearestFew implements Search {
  readonly box = new Float64Array(6);
  radiusSquared = 0;
  readonly tree: SpaceTree;
  /** What was found, nearest first: places in the tree, and the squares of their chords. */
  readonly spots: Uint32Array;
  readonly squares: Float64Array;
  count = 0;
  private readonly metric: Metric;
  private readonly reach: number;
  private readonly last = new Float64Array(3);

  constructor(tree: SpaceTree, metric: Metric, k: number, reach = Infinity) {
    this.tree = tree;
    this.metric = metric;
    this.reach = reach;
    this.spots = new Uint32Array(Math.min(k, tree.size));
    this.squares = new Float64Array(this.spots.length);
  }

  /** Searches round a point in the table's coordinates. */
  round(x: number, y: number): void {
    this.metric.place(x, y, this.last, 0);
    this.roundPlace(this.last, 0);
  }

  roundPlace(places: Float64Array, at: number): void {
    const { box, squares, count } = this;
    const enough =
      count === squares.length
        ? Math.sqrt(squares[count - 1] as number) + Math.sqrt(squaredChord(places, at, box))
        : Infinity;
    const limit = this.reach === Infinity ? Infinity : this.metric.chordOf(this.reach);
    aimAt(box, places, at);
    this.radiusSquared = square(Math.min(limit, enough * (1 + 1e-9)));
    this.count = 0;
    this.tree.search(this);
    while (this.count > 0 && limit < Infinity && this.distanceTo(this.count - 1) > this.reach * (1 + 1e-12))
      this.count--;
  }

  /** The index, among the points as they were given, of one that was found. */
  itemOf(rank: number): number {
    return this.tree.order[this.spots[rank] as number] as number;
  }

  distanceTo(rank: number): number {
    return this.metric.lengthOf(
      this.squares[rank] as number,
      this.box[2] as number,
      this.tree.centres[3 * (this.spots[rank] as number) + 2] as number,
    );
  }

  visit(start: number, end: number): void {
    const { box, spots, squares } = this;
    const { centres } = this.tree;
    const k = spots.length;
    for (let spot = start; spot < end; spot++) {
      const squared = squaredChord(centres, spot, box);
      if (squared > this.radiusSquared) continue;
      let at = this.count;
      if (at < k) this.count++;
      else if (!this.beats(spot, squared, --at)) continue;
      for (; at > 0 && this.beats(spot, squared, at - 1); at--) {
        spots[at] = spots[at - 1] as number;
        squares[at] = squares[at - 1] as number;
      }
      spots[at] = spot;
      squares[at] = squared;
      if (this.count === k) this.radiusSquared = squares[k - 1] as number;
    }
  }

  private beats(spot: number, squared: number, rank: number): boolean {
    if (squared !== this.squares[rank]) return squared < (this.squares[rank] as number);
    const { centres, order } = this.tree;
    const rival = this.spots[rank] as number;
    return (comparePlaces(centres, spot, rival) || (order[spot] as number) - (order[rival] as number)) < 0;
  }
}
