import type { Metric } from "../indexes/metric.ts";
import type { Search, SpaceTree } from "../indexes/space-tree.ts";
import { square } from "../shapes/parts.ts";
import { aimAt, comparePlaces, squaredChord } from "./workers.ts";
/** Finds a few nearest points, by their chords. A search starts from what the last one found, which is often nearly right. */
export class NearestFew implements Search {
  readonly box = new Float64Array(6);
  radiusSquared = 0;
  readonly tree: SpaceTree;
  /** What was found, nearest first: places in the tree, and the squares of their chords. */
  readonly spots: Uint32Array;
  readonly squares: Float64Array;
  count = 0;
  readonly metric: Metric;
  /** The greatest distance, with room for rounding, and the square of the longest chord that it allows. */
  readonly reach: number;
  readonly limit: number;
  private readonly last = new Float64Array(3);
  /** 1 for the points that this search started with. */
  private readonly isKnown: Uint8Array;
  private readonly known: Uint32Array;

  constructor(tree: SpaceTree, metric: Metric, k: number, reach = Infinity) {
    this.tree = tree;
    this.metric = metric;
    this.reach = reach * (1 + 1e-12);
    this.spots = new Uint32Array(Math.min(k, tree.size));
    this.squares = new Float64Array(this.spots.length);
    this.limit = reach === Infinity ? Infinity : metric.chordOf(reach) ** 2;
    this.isKnown = new Uint8Array(tree.size);
    this.known = new Uint32Array(this.spots.length);
  }

  /** Searches round a point in the table's coordinates. */
  round(x: number, y: number): void {
    this.metric.place(x, y, this.last, 0);
    this.roundPlace(this.last, 0);
  }

  roundPlace(places: Float64Array, at: number): void {
    const { box, spots, known, isKnown, count, limit } = this;
    aimAt(box, places, at);
    this.radiusSquared = limit;
    this.count = 0;
    for (let i = 0; i < count; i++) known[i] = spots[i] as number;
    for (let i = 0; i < count; i++) {
      isKnown[known[i] as number] = 1;
      const squared = squaredChord(this.tree.centres, known[i] as number, box);
      if (squared <= limit) this.offer(known[i] as number, squared);
    }
    this.tree.search(this);
    for (let i = 0; i < count; i++) isKnown[known[i] as number] = 0;
    while (this.count > 0 && limit < Infinity && this.distanceTo(this.count - 1) > this.reach) this.count--;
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
    const { box, isKnown } = this;
    const { centres } = this.tree;
    const x = box[0] as number;
    const y = box[1] as number;
    const z = box[2] as number;
    for (let spot = start; spot < end; spot++) {
      const squared =
        square((centres[3 * spot] as number) - x) +
        square((centres[3 * spot + 1] as number) - y) +
        square((centres[3 * spot + 2] as number) - z);
      if (+(squared <= this.radiusSquared) > (isKnown[spot] as number)) this.offer(spot, squared);
    }
  }

  private offer(spot: number, squared: number): void {
    const { spots, squares } = this;
    let at = this.count;
    if (at < spots.length) this.count++;
    else if (!this.beats(spot, squared, --at)) return;
    for (; at > 0 && this.beats(spot, squared, at - 1); at--) {
      spots[at] = spots[at - 1] as number;
      squares[at] = squares[at - 1] as number;
    }
    spots[at] = spot;
    squares[at] = squared;
    if (this.count === spots.length) this.radiusSquared = squares[this.count - 1] as number;
  }

  private beats(spot: number, squared: number, rank: number): boolean {
    if (squared !== this.squares[rank]) return squared < (this.squares[rank] as number);
    const { centres, order } = this.tree;
    const rival = this.spots[rank] as number;
    return (comparePlaces(centres, spot, rival) || (order[spot] as number) - (order[rival] as number)) < 0;
  }
}
