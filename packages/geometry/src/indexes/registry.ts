// An index is built before its statement runs, and the statement's kernels find it here by a number.
import type { Growing } from "./growing.ts";

export interface PointMatcher {
  /** Takes the next batch of points. A missing one is NaN. */
  prepare(xs: Float64Array, ys: Float64Array): void;
  /** Adds the ids of the matches of one point of the batch, up to `most` of them. */
  match(row: number, found: Growing, most: number): void;
}

export interface NearestOptions {
  readonly k: number;
  /** The greatest distance allowed, or Infinity. */
  readonly reach: number;
  readonly geodesic: boolean;
}

const live = new Map<number, { index: unknown; afterwards: (() => void)[] }>();
let lastHandle = 0;

/** A helper thread keeps its copy under the handle that the original has. */
export function keepIndex(index: unknown, handle = ++lastHandle): { handle: number; release(): void } {
  const afterwards: (() => void)[] = [];
  live.set(handle, { index, afterwards });
  const release = (): void => {
    live.delete(handle);
    for (const work of afterwards.splice(0)) work();
  };
  return { handle, release };
}

export function onRelease(handle: number, work: () => void): void {
  live.get(handle)?.afterwards.push(work);
}

export function indexOf<Index>(handle: unknown): Index {
  const kept = live.get(handle as number);
  if (kept) return kept.index as Index;
  throw new Error("The index of this query has been released.");
}

/** What becomes of a polygon that no core has to union: it stands alone, for its traced cluster, or for nothing. */
export const Lane = { alone: -1, traced: -2, absorbed: -3 } as const;

/**
 * How a shape meets a stored one: too near a distance's limit to tell; with outlines that touch, or only with some
 * of its parts; wholly inside it; or with the stored one wholly inside.
 */
export const Meeting = { doubtful: 0, partly: 1, inside: 2, holding: 3 } as const;
export const MEETINGS = 4;
