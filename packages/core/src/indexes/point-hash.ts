import type { Growing } from "./growing.ts";
import { type Metric, placeAll } from "./metric.ts";
import type { PointMatcher } from "./registry.ts";

/** With cells this many reaches wide, a search meets one or two of them along each axis. */
const CELL_REACHES = 5;

/** Finds the points within one distance of a point. Cells of space are hashed, so empty ones cost nothing. */
export class PointHash implements PointMatcher {
  private readonly xy: Float64Array;
  private readonly ids: Float64Array;
  private readonly metric: Metric;
  private readonly reach: number;
  private readonly chord: number;
  /** Within this squared chord, a point is surely within reach. */
  private readonly sure: number;
  private readonly perUnit: number;
  private readonly shift: number;
  private readonly starts: Uint32Array;
  /** The place in space and the index of each point, bucket by bucket. */
  private readonly entries: Float64Array;
  private readonly centre = new Float64Array(3);
  private readonly visited = new Int32Array(27);

  constructor(xy: Float64Array, ids: Float64Array, metric: Metric, reach: number) {
    const places = placeAll(xy, metric);
    this.xy = xy;
    this.ids = ids;
    this.metric = metric;
    this.reach = reach;
    this.chord = metric.chordOf(reach);
    this.sure = Math.max(0, this.chord - 2 * (metric.rivalOf(this.chord) - this.chord)) ** 2;
    let size = Number.MIN_VALUE * 2 ** 60;
    for (const value of places) if (Math.abs(value) > size) size = Math.abs(value);
    this.perUnit = 1 / Math.max(CELL_REACHES * this.chord, size * 1e-12);
    this.shift = Math.clz32(ids.length | 255) - 1;
    const starts = new Uint32Array(2 ** (32 - this.shift) + 1);
    const buckets = new Uint32Array(ids.length);
    const cellOf = (at: number): number => Math.floor((places[at] as number) * this.perUnit);
    for (let i = 0; i < ids.length; i++) {
      buckets[i] = this.bucketOf(cellOf(3 * i), cellOf(3 * i + 1), cellOf(3 * i + 2));
      (starts[buckets[i] as number] as number)++;
    }
    for (let i = 1; i < starts.length; i++) starts[i] = (starts[i] as number) + (starts[i - 1] as number);
    this.entries = new Float64Array(4 * ids.length);
    for (let i = ids.length - 1; i >= 0; i--) {
      const at = 4 * --(starts[buckets[i] as number] as number);
      for (let axis = 0; axis < 3; axis++) this.entries[at + axis] = places[3 * i + axis] as number;
      this.entries[at + 3] = i;
    }
    this.starts = starts;
  }

  match(x: number, y: number, found: Growing, most: number): void {
    const { centre, chord, perUnit, visited } = this;
    this.metric.place(x, y, centre, 0);
    const cx = centre[0] as number;
    const cy = centre[1] as number;
    const cz = centre[2] as number;
    const depth = this.metric.isFlat ? 0 : chord;
    const [i0, j0, k0] = [
      Math.floor((cx - chord) * perUnit),
      Math.floor((cy - chord) * perUnit),
      Math.floor((cz - depth) * perUnit),
    ];
    const is = Math.min(2, Math.floor((cx + chord) * perUnit) - i0);
    const js = Math.min(2, Math.floor((cy + chord) * perUnit) - j0);
    const ks = Math.min(2, Math.floor((cz + depth) * perUnit) - k0);
    const limit = found.length + most;
    let seen = 0;
    for (let i = 0; i <= is; i++) {
      for (let j = 0; j <= js; j++) {
        for (let k = 0; k <= ks && found.length < limit; k++) {
          const bucket = this.bucketOf(i0 + i, j0 + j, k0 + k);
          // Two cells can share a bucket, whose points must not be counted twice.
          let earlier = 0;
          while (earlier < seen && visited[earlier] !== bucket) earlier++;
          if (earlier < seen) continue;
          visited[seen++] = bucket;
          this.scan(bucket, x, y, found, limit);
        }
      }
    }
  }

  private scan(bucket: number, x: number, y: number, found: Growing, limit: number): void {
    const { entries, centre, xy } = this;
    const end = 4 * (this.starts[bucket + 1] as number);
    for (let at = 4 * (this.starts[bucket] as number); at < end && found.length < limit; at += 4) {
      const dx = (entries[at] as number) - (centre[0] as number);
      const dy = (entries[at + 1] as number) - (centre[1] as number);
      const dz = (entries[at + 2] as number) - (centre[2] as number);
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared > this.chord * this.chord) continue;
      const i = entries[at + 3] as number;
      if (
        squared < this.sure ||
        this.metric.exact(x, y, xy[2 * i] as number, xy[2 * i + 1] as number) <= this.reach
      ) {
        found.push(this.ids[i] as number);
      }
    }
  }

  private bucketOf(i: number, j: number, k: number): number {
    const mixed = Math.imul(i | 0, 0x9e3779b1) + Math.imul(j | 0, 0x85ebca77) + Math.imul(k | 0, 0xc2b2ae3d);
    return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> this.shift;
  }
}
