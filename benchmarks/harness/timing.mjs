/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/**
 * The seconds that the work takes, and its result.
 * @template T
 * @param {() => Promise<T>} work
 * @returns {Promise<[number, T]>}
 */
export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return [(performance.now() - start) / 1000, result];
}
