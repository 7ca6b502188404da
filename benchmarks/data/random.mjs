/** @typedef {readonly [xmin: number, ymin: number, xmax: number, ymax: number]} Box */

/** @type {Box} */
export const CONTIGUOUS_US = [-125, 24, -66, 50];

/**
 * Points spread evenly over a box of degrees, the same ones for the same seed.
 * @param {{ count: number, box: Box, seed: number }} scatter
 * @returns {Generator<{ id: number, lon: number, lat: number }>}
 */
export function* randomPoints({ count, box: [xmin, ymin, xmax, ymax], seed }) {
  // A counter passed through MurmurHash3's finaliser, which has none of a congruential generator's lattice.
  let counter = seed;
  const random = () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  for (let id = 0; id < count; id++) {
    yield { id, lon: xmin + random() * (xmax - xmin), lat: ymin + random() * (ymax - ymin) };
  }
}
