// Shapes anywhere on the globe, and slow but plain ways to measure them with GeographicLib.
import geographiclib from "geographiclib-geodesic";
import { times } from "./helpers.ts";

export const EARTH = geographiclib.Geodesic.WGS84;

export const metres = (a, b) => EARTH.Inverse(a[1], a[0], b[1], b[0]).s12;

export function walk(from, heading, distance) {
  const { lon2, lat2 } = EARTH.Direct(from[1], from[0], heading, distance);
  return [lon2, lat2];
}

/** A third of places are near a pole, and a third near 180°. */
export function place(next) {
  const side = () => (next() < 0.5 ? -1 : 1);
  const [kind, closeness] = [next(), 10 ** (1 - 5 * next())];
  if (kind < 1 / 3) return [next() * 360 - 180, side() * (90 - closeness)];
  return [
    kind < 2 / 3 ? side() * (180 - closeness) : next() * 360 - 180,
    (Math.asin(2 * next() - 1) * 180) / Math.PI,
  ];
}

/** A line or a star-shaped polygon about `size` degrees across, kept on the map. */
export function shapeAt(next, [lon, lat], size, type) {
  const [width, height] = [
    Math.min(170, size / Math.max(0.02, Math.cos((lat * Math.PI) / 180))),
    Math.min(size, 40),
  ];
  const [x, y] = [
    Math.max(width - 180, Math.min(180 - width, lon)),
    Math.max(height - 90, Math.min(90 - height, lat)),
  ];
  const count = 4 + Math.floor(next() * 5);
  const path = times(count, (i) => {
    const angle = 2 * Math.PI * (type === "Polygon" ? (i + 0.8 * next()) / count : next());
    const radius = 0.3 + 0.7 * next();
    return [x + width * radius * Math.cos(angle), y + height * radius * Math.sin(angle)];
  });
  return { type, coordinates: type === "Polygon" ? [[...path, path[0]]] : path };
}

export function pathsOf({ type, coordinates }) {
  if (type === "Point") return [[coordinates, coordinates]];
  return type === "LineString" ? [coordinates] : type === "MultiPolygon" ? coordinates.flat() : coordinates;
}

/** The least of a function from 0 to 1, by sampling it and closing in on each dip. */
function least(measure, samples = 24) {
  const values = times(samples + 1, (i) => measure(i / samples));
  const dips = values.flatMap((value, i) =>
    value <= (values[i - 1] ?? Infinity) && value <= (values[i + 1] ?? Infinity) ? [i] : [],
  );
  return Math.min(
    ...dips.slice(0, 3).map((i) => {
      let [low, high] = [Math.max(0, i - 1) / samples, Math.min(samples, i + 1) / samples];
      for (let round = 0; round < 45; round++) {
        const [a, b] = [low + (high - low) * 0.382, high - (high - low) * 0.382];
        if (measure(a) < measure(b)) high = b;
        else low = a;
      }
      return measure(low);
    }),
  );
}

/** From a point to a shape's outline, whose edges are straight in longitude and latitude. */
export function metresToOutline(point, shape) {
  const edges = pathsOf(shape).flatMap((path) => path.slice(1).map((to, i) => [path[i], to]));
  return Math.min(
    ...edges.map(([a, b]) =>
      least((t) => metres(point, [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t])),
    ),
  );
}
