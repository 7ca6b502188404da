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

const live = new Map<number, unknown>();
let lastHandle = 0;

export function keepIndex(index: unknown): { handle: number; release(): void } {
  const handle = ++lastHandle;
  live.set(handle, index);
  return { handle, release: () => void live.delete(handle) };
}

export function indexOf<Index>(handle: unknown): Index {
  if (live.has(handle as number)) return live.get(handle as number) as Index;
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
