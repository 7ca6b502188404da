/** @typedef {readonly [xmin: number, ymin: number, xmax: number, ymax: number]} Box */

/** @type {Box} */
export const CONTIGUOUS_US = [-125, 24, -66, 50];

/** New York, Chicago, Dallas, Los Angeles, Atlanta, Denver, Seattle and Miami. */
const CITIES = [
  [-74, 40.7],
  [-87.6, 41.9],
  [-96.8, 32.8],
  [-118.2, 34.1],
  [-84.4, 33.7],
  [-105, 39.7],
  [-122.3, 47.6],
  [-80.2, 25.8],
];
/** Shanghai, Delhi, Cairo, São Paulo, New York, Moscow, Lagos and Sydney. */
const WORLD_CITIES = [
  [121.5, 31.2],
  [77.2, 28.6],
  [31.2, 30],
  [-46.6, -23.6],
  [-74, 40.7],
  [37.6, 55.8],
  [3.4, 6.5],
  [151.2, -33.9],
];

/**
 * Points spread evenly over a box of degrees, the same ones for the same seed. When clustered, four in five
 * lie around eight cities instead; boxes other than the world get the United States' cities, stretched to fit.
 * @param {{ count: number, box: Box, seed: number, clustered?: boolean }} scatter
 * @returns {Generator<{ id: number, lon: number, lat: number }>}
 */
export function* randomPoints({ count, box: [xmin, ymin, xmax, ymax], seed, clustered = false }) {
  // A counter passed through MurmurHash3's finaliser, which has none of a congruential generator's lattice.
  let counter = seed;
  const random = () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  const [west, south, east, north] = CONTIGUOUS_US;
  const isWorld = xmax - xmin === 360;
  const [across, up] = [(xmax - xmin) / (east - west), (ymax - ymin) / (north - south)];
  // Bell-shaped, with a standard deviation of half a degree.
  const scatter = () => random() + random() + random() - 1.5;
  for (let id = 0; id < count; id++) {
    if (clustered && random() < 0.8) {
      const [x = 0, y = 0] = (isWorld ? WORLD_CITIES : CITIES)[Math.floor(random() * 8)] ?? [];
      const [lon, lat] = [x + scatter(), y + scatter()];
      yield isWorld
        ? { id, lon, lat }
        : { id, lon: xmin + (lon - west) * across, lat: ymin + (lat - south) * up };
      continue;
    }
    yield { id, lon: xmin + random() * (xmax - xmin), lat: ymin + random() * (ymax - ymin) };
  }
}
