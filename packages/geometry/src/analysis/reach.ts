import type { Metric } from "../indexes/metric.ts";
import { fixed } from "../indexes/sharing.ts";
import type { Cloud } from "./workers.ts";
/** Tells whether two points of a cloud are within a distance. Chords settle all but the pairs close to the limit. */
export class Reach {
  /** The squares of the chords up to which points surely are, and beyond which they surely are not. */
  readonly sure: number;
  readonly most: number;
  private readonly xy: Float64Array;
  private readonly metric: Metric;
  private readonly distance: number;

  constructor({ xy, metric }: Cloud, distance: number) {
    this.xy = fixed(xy);
    this.metric = metric;
    this.distance = distance;
    this.sure = metric.leastChordOf(distance) ** 2;
    this.most = metric.chordOf(distance) ** 2;
  }

  holds(squaredChord: number, a: number, b: number): boolean {
    if (squaredChord <= this.sure) return true;
    const { xy, metric } = this;
    return (
      squaredChord <= this.most &&
      metric.exact(
        xy[2 * a] as number,
        xy[2 * a + 1] as number,
        xy[2 * b] as number,
        xy[2 * b + 1] as number,
      ) <= this.distance
    );
  }
}
