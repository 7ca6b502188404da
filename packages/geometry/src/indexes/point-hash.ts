import { accumulate, type Growing } from "./growing.ts";
import { type Metric, placeAll } from "./metric.ts";
import type { PointMatcher } from "./registry.ts";
import { fixed } from "./sharing.ts";

/** Cells are at least this many reaches wide, so that a search meets one or two of them along each axis. */
const CELL_REACHES = 4;
/** Wider cells mean fewer look-ups, each of which waits for memory. They are widened until they hold about this many. */
const CELL_POINTS = 12;
const MOST_WIDENINGS = 4;
const SAMPLE_STEP = 32;
/** A tag counts this many steps to a reach. Rounding to steps moves a point by under one along each axis. */
const TAG_STEPS = 16;
const TAG_LIMIT = (TAG_STEPS + 2) ** 2;

/** The entries that their tags could not rule out. */
const likely = new Int32Array(64);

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
  /** The place in space and the id of each point, bucket by bucket, and its index in `xy`. */
  private readonly entries: Float64Array;
  private readonly items: Uint32Array;
  /** Each entry's rough place, in ten bits an axis. These fit the processor's cache, and rule out most entries. */
  private readonly tags: Int32Array;
  private readonly stepsPerUnit: number;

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
    this.starts = fixed(new Uint32Array(2 ** (32 - this.shift) + 1));
    const finest = Math.max(largest(places) * 1e-12, 1e-290);
    this.perUnit = 1 / Math.max(CELL_REACHES * this.chord, finest);
    this.stepsPerUnit = 1 / Math.max(this.chord / TAG_STEPS, finest);
    for (let i = 0; i < MOST_WIDENINGS && 4 * this.crowding(places) <= CELL_POINTS; i++) this.perUnit /= 2;
    this.entries = fixed(new Float64Array(4 * ids.length));
    this.items = fixed(new Uint32Array(ids.length));
    this.tags = fixed(new Int32Array(ids.length + 1));
    this.fill(places, this.count(places));
  }

  /** A look-up mostly waits for memory. Reading ahead for a whole batch, in a plain loop, lets those waits overlap. */
  prepare(xs: Float64Array, ys: Float64Array): void {
    const { starts, tags } = this;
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
      touched ^= tags[starts[buckets[i] as number] as number] as number;
    }
    this.touched = touched;
  }

  match(row: number, found: Growing, most: number): void {
    const { tags, starts, buckets } = this;
    const limit = found.length + most;
    const x = this.tagAt(this.places, 3 * row);
    const y = x >> 10;
    const z = x >> 20;
    let count = 0;
    for (let i = this.firsts[row] as number, last = this.firsts[row + 1] as number; i < last; i++) {
      const bucket = buckets[i] as number;
      for (
        let at = (starts[bucket] as number) | 0, end = (starts[bucket + 1] as number) | 0;
        at < end;
        at++
      ) {
        const tag = tags[at] as number;
        const dx = ((tag - x) << 22) >> 22;
        const dy = (((tag >> 10) - y) << 22) >> 22;
        const dz = (((tag >> 20) - z) << 22) >> 22;
        // Every entry is written down, and kept only if it is near, which leaves no branch to guess wrongly.
        likely[count] = at;
        count += (Math.imul(dx, dx) + Math.imul(dy, dy) + Math.imul(dz, dz) - TAG_LIMIT) >>> 31;
        if (count < likely.length) continue;
        if (this.confirm(row, count, found, limit)) return;
        count = 0;
      }
    }
    if (count > 0) this.confirm(row, count, found, limit);
  }

  /** Adds the likely entries that are within reach, and says whether that fills `found` to its limit. */
  private confirm(row: number, count: number, found: Growing, limit: number): boolean {
    const { entries } = this;
    let touched = 0;
    for (let i = 0; i < count; i++) touched += entries[4 * (likely[i] as number)] as number;
    this.touched = +(touched > 0);
    for (let i = 0; i < count && found.length < limit; i++) {
      const at = likely[i] as number;
      if (this.isNear(row, at)) found.push(entries[4 * at + 3] as number);
    }
    return found.length === limit;
  }

  private isNear(row: number, at: number): boolean {
    const { entries, places, xy } = this;
    const dx = (entries[4 * at] as number) - (places[3 * row] as number);
    const dy = (entries[4 * at + 1] as number) - (places[3 * row + 1] as number);
    const dz = (entries[4 * at + 2] as number) - (places[3 * row + 2] as number);
    const squared = dx * dx + dy * dy + dz * dz;
    if (squared > this.chord * this.chord) return false;
    if (squared < this.sure) return true;
    const item = 2 * (this.items[at] as number);
    return (
      this.metric.exact(
        this.xs[row] as number,
        this.ys[row] as number,
        xy[item] as number,
        xy[item + 1] as number,
      ) <= this.reach
    );
  }

  private tagAt(places: Float64Array, at: number): number {
    const { stepsPerUnit } = this;
    const x = Math.floor((places[at] as number) * stepsPerUnit) & 1023;
    const y = Math.floor((places[at + 1] as number) * stepsPerUnit) & 1023;
    const z = Math.floor((places[at + 2] as number) * stepsPerUnit) & 1023;
    return x | (y << 10) | (z << 20);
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
      const at = --(starts[buckets[i] as number] as number);
      for (let axis = 0; axis < 3; axis++) entries[4 * at + axis] = places[3 * i + axis] as number;
      entries[4 * at + 3] = this.ids[i] as number;
      this.items[at] = i;
      this.tags[at] = this.tagAt(places, 3 * i);
    }
  }
}

function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i] as number));
  return most;
}
