import { fixed } from "./sharing.ts";

/** A list of numbers outside the JavaScript heap, which grows as needed. */
export class Growing {
  data: Float64Array;
  length = 0;

  constructor(room = 1024) {
    this.data = new Float64Array(room);
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  reserve(extra: number): void {
    if (this.length + extra <= this.data.length) return;
    const larger = new Float64Array(Math.max(2 * this.data.length, this.length + extra));
    larger.set(this.data);
    this.data = larger;
  }

  /** A view, which is valid until the list next changes. */
  get values(): Float64Array {
    return this.data.subarray(0, this.length);
  }

  /** The values of a list that is complete. */
  fix(): Float64Array {
    this.data = fixed(this.data.subarray(0, this.length));
    return this.data;
  }
}

/** Turns counts into running totals, in place: the first half of a counting sort. */
export function accumulate(counts: Uint32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] = (counts[i] as number) + (counts[i - 1] as number);
}

/** The index of the last value that is not above `target`, in a rising list. */
export function lastAtMost(values: ArrayLike<number>, target: number): number {
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((values[middle] as number) <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The numbers from 0 up to `count`. */
export function upTo(count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}
