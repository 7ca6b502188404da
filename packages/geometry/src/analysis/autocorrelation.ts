// Moran's I and Getis and Ord's Gi*, with the formulas that PySAL uses.

import { lastAtMost } from "../indexes/growing.ts";
import { fixed } from "../indexes/sharing.ts";
import { seeded } from "../random.ts";
import { square } from "../shapes/parts.ts";
import { localP, normalTail, pseudoP, shuffle, TIE } from "./chance.ts";
import type { Links } from "./links.ts";
import type { Sliced, Workers } from "./workers.ts";
export interface Moran {
  readonly i: number;
  readonly expected: number;
  readonly z: number;
  readonly p: number;
}

/** How many times to shuffle the values, if at all, and a number from 0 to 1 that settles how. */
export interface Shuffles {
  readonly count: number;
  readonly seed: number;
}

/** How many standard deviations each value is from the mean. Undefined if they are all the same. */
export function scoresOf(values: Float64Array): Float64Array | undefined {
  if (values.every((value) => value === values[0])) return undefined;
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + square(value - mean), 0) / values.length);
  return values.map((value) => (value - mean) / deviation);
}

const countOf = ({ starts }: Links, row: number): number =>
  (starts[row + 1] as number) - (starts[row] as number);

function sumAt(values: Float64Array, { starts, others }: Links, row: number): number {
  let sum = 0;
  for (let at = starts[row] as number, end = starts[row + 1] as number; at < end; at++)
    sum += values[others[at] as number] as number;
  return sum;
}

/** The mean of each row's neighbours, or NaN if it has none. */
export const lagsOf = (values: Float64Array, links: Links): Float64Array =>
  values.map((_, row) => sumAt(values, links, row) / countOf(links, row));

function crossProduct(scores: Float64Array, links: Links): number {
  let sum = 0;
  for (let row = 0; row < scores.length; row++)
    sum += ((scores[row] as number) * sumAt(scores, links, row)) / Math.max(1, countOf(links, row));
  return sum;
}

export class ShuffledProducts implements Sliced {
  readonly products: Float64Array;
  private readonly scores: Float64Array;
  private readonly shuffled: Float64Array;
  private readonly links: Links;
  private readonly seed: number;

  constructor(scores: Float64Array, { starts, others }: Links, { count, seed }: Shuffles) {
    this.products = fixed(new Float64Array(count));
    this.scores = fixed(scores);
    this.shuffled = new Float64Array(scores.length);
    this.links = { starts: fixed(starts), others: fixed(others) };
    this.seed = seed;
  }

  runSlice(slice: number): void {
    const { shuffled } = this;
    shuffled.set(this.scores);
    shuffle(shuffled, shuffled.length, seeded(seeded((this.seed + slice / 2 ** 32) % 1)()));
    this.products[slice] = crossProduct(shuffled, this.links);
  }
}

/** The sums of the weights on which the variance of I depends, which the textbooks call S0, S1 and S2. */
function weightSums(size: number, links: Links): [number, number, number] {
  const { starts, others } = links;
  const totals = new Float64Array(size);
  let [s0, s1] = [0, 0];
  for (let row = 0; row < size; row++) {
    const weight = 1 / countOf(links, row);
    for (const other of others.subarray(starts[row], starts[row + 1])) {
      const theirs = others.subarray(starts[other], starts[other + 1]);
      s1 += weight * (weight + (theirs[lastAtMost(theirs, row)] === row ? 1 / theirs.length : 0));
      (totals[row] as number) += weight;
      (totals[other] as number) += weight;
    }
    s0 += Math.min(1, countOf(links, row));
  }
  return [s0, s1, totals.reduce((sum, total) => sum + total * total, 0)];
}

/** Below this, a variance is nothing but rounding, as when every row neighbours every other. */
const NO_VARIANCE = 1e-13;

export async function moranOf(
  scores: Float64Array,
  links: Links,
  shuffles: Shuffles,
  workers: Workers,
): Promise<Moran> {
  const n = scores.length;
  const [s0, s1, s2] = weightSums(n, links);
  const [product, expected] = [crossProduct(scores, links), -1 / (n - 1)];
  const variance = (n * n * s1 - n * s2 + 3 * s0 * s0) / ((n * n - 1) * s0 * s0) - expected * expected;
  const i = product / s0;
  const z = variance > NO_VARIANCE ? (i - expected) / Math.sqrt(variance) : NaN;
  if (shuffles.count === 0 || s0 === 0) return { i, expected, z, p: 2 * normalTail(z) };
  const work = new ShuffledProducts(scores, links, shuffles);
  await workers.each(work, shuffles.count);
  const atLeast = work.products.filter((one) => one > product - TIE).length;
  const atMost = work.products.filter((one) => one < product + TIE).length;
  return { i, expected, z, p: pseudoP(atLeast, atMost, shuffles.count) };
}

/** For each row, NaN where it has no neighbours. */
export interface LocalStatistics {
  /** Gi* as a z-score, or the local Moran's I. */
  readonly statistic: Float64Array;
  /** 1 if the row is above the mean, plus 2 if its neighbours are. */
  readonly quadrant: Float64Array;
  readonly p: Float64Array;
}

export async function localStatistics(
  method: "gi" | "moran",
  scores: Float64Array,
  links: Links,
  shuffles: Shuffles,
  workers: Workers,
): Promise<LocalStatistics> {
  const n = scores.length;
  const sums = scores.map((_, row) => (countOf(links, row) > 0 ? sumAt(scores, links, row) : NaN));
  const byRow = (compute: (own: number, sum: number, k: number) => number): Float64Array =>
    scores.map((own, row) =>
      Number.isNaN(sums[row]) ? NaN : compute(own, sums[row] as number, countOf(links, row)),
    );
  // A row that neighbours all the rest can be neither hot nor cold.
  const giZ = (own: number, sum: number, k: number): number =>
    k === n - 1 ? 0 : (own + sum) / Math.sqrt(((k + 1) * (n - k - 1)) / (n - 1));
  // The neighbours as `k` draws from the other rows.
  const drawnZ = (own: number, sum: number, k: number): number => {
    const mean = -own / (n - 1);
    const variance = (k * ((n - own * own) / (n - 1) - mean * mean) * (n - 1 - k)) / (n - 2);
    return variance > NO_VARIANCE ? (sum - k * mean) / Math.sqrt(variance) : 0;
  };
  return {
    statistic: byRow(method === "gi" ? giZ : (own, sum, k) => ((n - 1) * own * sum) / (k * n)),
    quadrant: byRow((own, sum) => +(own > 0) + 2 * +(sum > 0)),
    p:
      shuffles.count > 0
        ? await localP(scores, links, sums, shuffles.count, seeded(shuffles.seed), workers)
        : byRow(method === "gi" ? giZ : drawnZ).map(normalTail),
  };
}
