// Seeded points in awkward parts of the Earth, and independent answers about them.
import geographiclib from "geographiclib-geodesic";
import { from } from "pintail";
import { random, times } from "../../pintail/test/helpers.ts";

const EARTH = geographiclib.Geodesic.WGS84;

export const metres = ([x1, y1], [x2, y2]) => EARTH.Inverse(y1, x1, y2, x2).s12;
export const heading = ([x1, y1], [x2, y2]) => EARTH.Inverse(y1, x1, y2, x2).azi1;

export function reach([x, y], bearing, distance) {
  const { lon2, lat2 } = EARTH.Direct(y, x, bearing, distance);
  return [lon2, lat2];
}

/** Each has a way to place a point so many metres east and north of its middle, and a way to measure. */
export const REGIONS = [
  {
    name: "a plane",
    crs: 3857,
    at: (x, y) => [5e6 + x, 4e6 + y],
    gap: (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]),
  },
  ...Object.entries({ Norway: [10, 62], "180°": [179.99, -17], "the pole": [30, 89.99] }).map(
    ([name, middle]) => ({
      name,
      crs: 4326,
      at: (x, y) => reach(middle, (Math.atan2(x, y) * 180) / Math.PI, Math.hypot(x, y)),
      gap: metres,
    }),
  ),
];

export const [PLANE, NORWAY, DATELINE, POLE] = REGIONS;

/** Within `size` metres either way of the middle. */
export function scattered({ at }, count, seed, size = 10_000) {
  const next = random(seed);
  return times(count, () => at((2 * next() - 1) * size, (2 * next() - 1) * size));
}

export const point = (coordinates) => ({ type: "Point", coordinates });

export const tableOf = ({ crs }, places, columns = () => ({})) =>
  from(
    places.map((place, id) => ({ id, ...columns(place, id), geometry: place && point(place) })),
    { crs },
  );

export const plane = (shapes, columns = () => ({})) =>
  from(
    shapes.map((geometry, id) => ({ id, ...columns(id), geometry })),
    { crs: 3857 },
  );

export function shuffled(items, seed) {
  const next = random(seed);
  return items
    .map((item) => [next(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);
}

/** Labels numbered by where each first appears. */
export function renumbered(labels) {
  const numbers = new Map();
  for (const label of labels) if (label !== null && !numbers.has(label)) numbers.set(label, numbers.size);
  return labels.map((label) => numbers.get(label) ?? null);
}

/** The clusters of the rows by their ids, whatever order they were in. */
export const clustersById = async (table) => renumbered(await table.arrange("id").pull("cluster"));
