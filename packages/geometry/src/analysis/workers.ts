import type { Grower } from "../indexes/growth.ts";
import { type Metric, placeAll } from "../indexes/metric.ts";
import { SpaceTree } from "../indexes/space-tree.ts";
/** Work that comes in slices, which any thread may do in any order. Each writes only to its own part of fixed arrays. */
export interface Sliced {
  runSlice(slice: number): void;
}

/** The threads that an analysis may use. */
export interface Workers {
  readonly grow: Grower;
  /** Does every slice. The work's fixed arrays may be swapped for shared ones, so they must be read from it afresh. */
  each(work: Sliced, slices: number): Promise<void>;
  /** Lets the event loop turn if it has waited a while, and throws if the result has been given up. */
  pause(): Promise<void>;
}

/** Points as x, y, x, y, …, and how to measure between them. */
export interface Cloud {
  readonly xy: Float64Array;
  readonly metric: Metric;
}

export function treeOf({ xy, metric }: Cloud, mostAlike: number, { grow }: Workers): Promise<SpaceTree> {
  return grow(new SpaceTree(placeAll(xy, metric), { mostAlike, growsLater: true }));
}

/** The square of the distance from a point in a list of them to the corner of a search's box. */
export function squaredChord(places: Float64Array, at: number, box: Float64Array): number {
  const x = (places[3 * at] as number) - (box[0] as number);
  const y = (places[3 * at + 1] as number) - (box[1] as number);
  const z = (places[3 * at + 2] as number) - (box[2] as number);
  return x * x + y * y + z * z;
}

/** Makes a search's box the point at this place in a list of them. */
export function aimAt(box: Float64Array, places: Float64Array, at: number): void {
  box[0] = box[3] = places[3 * at] as number;
  box[1] = box[4] = places[3 * at + 1] as number;
  box[2] = box[5] = places[3 * at + 2] as number;
}

/** Settles ties by place rather than by row, so that the order of the rows cannot change an answer. */
export function comparePlaces(places: Float64Array, a: number, b: number): number {
  return (
    (places[3 * a] as number) - (places[3 * b] as number) ||
    (places[3 * a + 1] as number) - (places[3 * b + 1] as number) ||
    (places[3 * a + 2] as number) - (places[3 * b + 2] as number)
  );
}
