// How likely a result is by chance: from the normal curve, or from shuffles of the values.

import { PintailError } from "@pintail/base";
import { lastAtMost, upTo } from "../indexes/growing.ts";
import type { Random } from "../random.ts";
import type { Links } from "./links.ts";
import type { Workers } from "./workers.ts";
/** The share of the normal curve that lies further out than `z`, on its own side. It is exact far into the tail. */
export function normalTail(z: number): number {
  const size = Math.abs(z);
  const height = Math.exp((-size * size) / 2) / Math.sqrt(2 * Math.PI);
  if (size < 3) {
    let sum = 0;
    for (let term = size, odd = 3; sum + term !== sum; term *= (size * size) / odd, odd += 2) sum += term;
    return 0.5 - height * sum;
  }
  let fraction = size;
  for (let depth = 60; depth > 0; depth--) fraction = size + depth / fraction;
  return height / fraction;
}

/** Sums of standard scores that differ by less than this are the same numbers in another order. */
export const TIE = 1e-9;

/** From how many shuffles gave at least as much as was seen, and how many at most as much. */
export const pseudoP = (atLeast: number, atMost: number, shuffles: number): number =>
  (Math.min(atLeast, atMost) + 1) / (shuffles + 1);

/** Makes the first `count` items a random draw from all of them. */
export function shuffle(items: Float64Array | Uint32Array, count: number, random: Random): void {
  for (let i = 0; i < count; i++) {
    const other = i + Math.floor(random() * (items.length - i));
    const item = items[i] as number;
    items[i] = items[other] as number;
    items[other] = item;
  }
}

/** Twelve bytes each. */
const MOST_DRAWS = 50_000_000;

/**
 * For each row, how unusual the sum of its neighbours' scores is, among draws of as many from the other rows. As in
 * PySAL, all rows share one table of draws, so the sums for each number of neighbours are sorted only once.
 */
export async function localP(
  scores: Float64Array,
  { starts }: Links,
  sums: Float64Array,
  shuffles: number,
  random: Random,
  workers: Workers,
): Promise<Float64Array> {
  const size = scores.length;
  const width =
    1 +
    scores.reduce((most, _, row) => Math.max(most, (starts[row + 1] as number) - (starts[row] as number)), 0);
  if (shuffles * width > MOST_DRAWS) {
    throw new PintailError(
      "LIMIT_EXCEEDED",
      `${shuffles} permutations of ${width - 1} neighbours are over ${MOST_DRAWS.toLocaleString("en")} draws.`,
      {
        hint: "Give fewer permutations, or fewer neighbours.",
      },
    );
  }
  // Each draw's running total, and for each row a chain of the draws that took it, linked by their places plus 1.
  const totals = new Float64Array(shuffles * width);
  const [rows, lastDraws, earlierDraws] = [upTo(size), new Uint32Array(size), new Uint32Array(totals.length)];
  for (let first = 0; first < totals.length; first += width) {
    shuffle(rows, width, random);
    for (let i = 0; i < width; i++) {
      totals[first + i] =
        (i > 0 ? (totals[first + i - 1] as number) : 0) + (scores[rows[i] as number] as number);
      earlierDraws[first + i] = lastDraws[rows[i] as number] as number;
      lastDraws[rows[i] as number] = first + i + 1;
    }
  }
  const sortedByCount: Float64Array[] = [];
  const p = new Float64Array(size).fill(NaN);
  for (let row = 0; row < size; row++) {
    if (row % 4096 === 4095) await workers.pause();
    const count = (starts[row + 1] as number) - (starts[row] as number);
    if (count === 0) continue;
    sortedByCount[count] ??= Float64Array.from(
      { length: shuffles + 1 },
      (_, i) => totals[i * width + count - 1] ?? -Infinity,
    ).sort();
    const [sorted, low, high] = [
      sortedByCount[count] as Float64Array,
      (sums[row] as number) - TIE,
      (sums[row] as number) + TIE,
    ];
    let [atLeast, atMost] = [shuffles - lastAtMost(sorted, low), lastAtMost(sorted, high)];
    // A row is not its own neighbour, so where it was drawn, the next draw takes its place.
    for (let draw = (lastDraws[row] as number) - 1; draw >= 0; draw = (earlierDraws[draw] as number) - 1) {
      if (draw % width >= count) continue;
      const spare = draw - (draw % width) + count;
      const [wrong, right] = [
        totals[spare - 1] as number,
        (totals[spare] as number) - (scores[row] as number),
      ];
      atLeast += +(right > low) - +(wrong > low);
      atMost += +(right <= high) - +(wrong <= high);
    }
    p[row] = pseudoP(atLeast, atMost, shuffles);
  }
  return p;
}
