import { accumulate, type Growing } from "./growing.ts";
import { type Metric, placeAll } from "./metric.ts";
import type { PointMatcher } from "./registry.ts";

/** Cells are at least this many reaches wide, so that a search meets one or two of them along each axis. */
const CELL_REACHES = 4;
/** Wider cells mean fewer look-ups, each of which waits for memory. They are widened until they hold about this many. */
const CELL_POINTS = 12;
const MOST_WIDENINGS = 4;
const SAMPLE_STEP = 32;

/** Finds the points within one distance of a point. Cells of space are hashed, so empty ones cost nothing. */
export class PointHash implements PointMatcher {
  private readonly xy: Float64Array;
  private readonly ids: Float64Array;
  private readonly metric: Metric;
  private readonly reach: number;
  private readonly chord: number;
  /** Within this squared chord, a point is surely within reach. */
  private readonly sure: number;
  private perUnit: number;
  private readonly shift: number;
  private readonly starts: Uint32Array;
  /** The place in space and the index of each point, bucket by bucket. */
  private readonly entries: Float64Array;

  private xs: Float64Array = new Float64Array(0);
  private ys: Float64Array = new Float64Array(0);
  private places = new Float64Array(0);
  /** The buckets that each row of the batch must look in run from `firsts[row]` to `firsts[row + 1]`. */
  private buckets = new Uint32Array(0);
  private firsts = new Uint32Array(0);
  /** Only here so that the reads which fill the processor's cache are not optimised away. */
  touched = 0;

  constructor(xy: Float64Array, ids: Float64Array, metric: Metric, reach: number) {
    const places = placeAll(xy, metric);
    this.xy = xy;
    this.ids = ids;
    this.metric = metric;
    this.reach = reach;
    this.chord = metric.chordOf(reach);
    this.sure = Math.max(0, this.chord - 2 * (metric.rivalOf(this.chord) - this.chord)) ** 2;
    this.shift = Math.clz32((ids.length >> 2) | 255);
    this.starts = new Uint32Array(2 ** (32 - this.shift) + 1);
    this.perUnit = 1 / Math.max(CELL_REACHES * this.chord, largest(places) * 1e-12, 1e-290);
    for (let i = 0; i < MOST_WIDENINGS && 4 * this.crowding(places) <= CELL_POINTS; i++) this.perUnit /= 2;
    this.entries = new Float64Array(4 * ids.length);
    this.fill(places, this.count(places));
  }

  /** A look-up mostly waits for memory. Reading ahead for a whole batch, in a plain loop, lets those waits overlap. */
  prepare(xs: Float64Array, ys: Float64Array): void {
    const { starts, entries } = this;
    [this.xs, this.ys] = [xs, ys];
    if (this.firsts.length <= xs.length) {
      this.places = new Float64Array(3 * xs.length);
      this.buckets = new Uint32Array(27 * xs.length);
      this.firsts = new Uint32Array(xs.length + 1);
    }
    const { buckets, firsts } = this;
    for (let row = 0; row < xs.length; row++) firsts[row + 1] = this.listBuckets(row, firsts[row] as number);
    let touched = 0;
    for (let i = 0, end = firsts[xs.length] as number; i < end; i++) {
      touched += entries[Math.min(4 * (starts[buckets[i] as number] as number), entries.length - 1)] ?? 0;
    }
    this.touched = touched;
  }

  match(row: number, found: Growing, most: number): void {
    const { entries, places, starts, xy } = this;
    const limit = found.length + most;
    const outer = this.chord * this.chord;
    for (let i = this.firsts[row] as number, last = this.firsts[row + 1] as number; i < last; i++) {
      const bucket = this.buckets[i] as number;
      for (
        let at = 4 * (starts[bucket] as number), end = 4 * (starts[bucket + 1] as number);
        at < end;
        at += 4
      ) {
        const dx = (entries[at] as number) - (places[3 * row] as number);
        const dy = (entries[at + 1] as number) - (places[3 * row + 1] as number);
        const dz = (entries[at + 2] as number) - (places[3 * row + 2] as number);
        const squared = dx * dx + dy * dy + dz * dz;
        if (squared > outer) continue;
        const item = (entries[at + 3] as number) | 0;
        const isSure = squared < this.sure;
        if (
          !isSure &&
          this.metric.exact(
            this.xs[row] as number,
            this.ys[row] as number,
            xy[2 * item] as number,
            xy[2 * item + 1] as number,
          ) > this.reach
        )
          continue;
        found.push(this.ids[item] as number);
        if (found.length === limit) return;
      }
    }
  }

  /** Writes the row's buckets from `first` on, and gives the place after them. */
  private listBuckets(row: number, first: number): number {
    const { places, buckets, chord, perUnit } = this;
    const x = this.xs[row] as number;
    const y = this.ys[row] as number;
    if (!Number.isFinite(x + y)) return first;
    this.metric.place(x, y, places, 3 * row);
    const depth = this.metric.isFlat ? 0 : chord;
    const i0 = Math.floor(((places[3 * row] as number) - chord) * perUnit);
    const j0 = Math.floor(((places[3 * row + 1] as number) - chord) * perUnit);
    const k0 = Math.floor(((places[3 * row + 2] as number) - depth) * perUnit);
    const is = Math.min(2, Math.floor(((places[3 * row] as number) + chord) * perUnit) - i0) | 0;
    const js = Math.min(2, Math.floor(((places[3 * row + 1] as number) + chord) * perUnit) - j0) | 0;
    const ks = Math.min(2, Math.floor(((places[3 * row + 2] as number) + depth) * perUnit) - k0) | 0;
    let end = first;
    for (let i = 0; i <= is; i++) {
      for (let j = 0; j <= js; j++) {
        for (let k = 0; k <= ks; k++) {
          const bucket = this.bucketOf(i0 + i, j0 + j, k0 + k);
          // Two cells can share a bucket, whose points must not be counted twice.
          let earlier = first;
          while (earlier < end && buckets[earlier] !== bucket) earlier++;
          if (earlier === end) buckets[end++] = bucket;
        }
      }
    }
    return end;
  }

  private bucketOf(i: number, j: number, k: number): number {
    const mixed =
      (Math.imul(i | 0, 0x1e3779b1) + Math.imul(j | 0, 0x05ebca77) + Math.imul(k | 0, 0x32b2ae3d)) | 0;
    return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> this.shift;
  }

  private bucketAt(places: Float64Array, at: number): number {
    const { perUnit } = this;
    return this.bucketOf(
      Math.floor((places[at] as number) * perUnit),
      Math.floor((places[at + 1] as number) * perUnit),
      Math.floor((places[at + 2] as number) * perUnit),
    );
  }

  /** About how many others share a point's cell, judged from a sample. */
  private crowding(places: Float64Array): number {
    const { starts } = this;
    let [sampled, shared] = [0, 0];
    for (let at = 0; at < places.length; at += 3 * SAMPLE_STEP, sampled++)
      shared += (starts[this.bucketAt(places, at)] as number)++;
    starts.fill(0);
    // Some share a bucket by chance alone.
    return SAMPLE_STEP * ((2 * shared) / sampled - sampled / starts.length);
  }

  /** Gives each point's bucket, and leaves in `starts` where each bucket ends. */
  private count(places: Float64Array): Uint32Array {
    const { starts } = this;
    const buckets = new Uint32Array(this.ids.length);
    for (let i = 0; i < buckets.length; i++) {
      const bucket = this.bucketAt(places, 3 * i);
      buckets[i] = bucket;
      (starts[bucket] as number)++;
    }
    accumulate(starts);
    return buckets;
  }

  private fill(places: Float64Array, buckets: Uint32Array): void {
    const { starts, entries } = this;
    for (let i = buckets.length - 1; i >= 0; i--) {
      const at = 4 * --(starts[buckets[i] as number] as number);
      for (let axis = 0; axis < 3; axis++) entries[at + axis] = places[3 * i + axis] as number;
      entries[at + 3] = i;
    }
  }
}

function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i] as number));
  return most;
}
