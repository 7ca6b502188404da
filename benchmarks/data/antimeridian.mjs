// world-atlas is made for drawing on a sphere, so its rings step straight across 180°. GeoJSON's edges are
// straight on a flat map, where such a step is a band around the world.

/** @typedef {import("geojson").Position} Position */

/** @param {Position} from @param {Position} to @returns {number | undefined} */
function latitudeOfCrossing([x1 = 0, y1 = 0], [x2 = 0, y2 = 0]) {
  if (Math.abs(x2 - x1) <= 180) return undefined;
  const [before, after] = [180 - Math.abs(x1), 180 - Math.abs(x2)];
  return before === 0 ? y1 : y1 + ((y2 - y1) * before) / (before + after);
}

/** The stretches of a ring between its crossings. @param {Position[]} ring @returns {Position[][]} */
function stretchesOf(ring) {
  /** @param {Position} vertex */
  const edgeBeside = ([x = 0]) => Math.sign(x) * 180;
  /** @type {Position[]} */
  let current = [];
  const stretches = [current];
  for (const vertex of ring) {
    const last = current.at(-1);
    const latitude = last && latitudeOfCrossing(last, vertex);
    if (last && latitude !== undefined) {
      current.push([edgeBeside(last), latitude]);
      current = [[edgeBeside(vertex), latitude]];
      stretches.push(current);
    }
    current.push(vertex);
  }
  return stretches;
}

/** @param {Position[][]} polygon @returns {Position[][][]} */
function cutPolygon(polygon) {
  const [first = [], ...rest] = stretchesOf(polygon[0] ?? []);
  const last = rest.pop();
  if (!last) return [polygon];
  if (polygon.length > 1 || rest.length > 1) throw new Error("Cannot cut holes, or more than two crossings.");
  const joined = [...last, ...first.slice(1)];
  const [[startX = 0, startY = 0] = [], [endX = 0] = []] = [joined[0], joined.at(-1)];
  // A ring that crosses once goes around a pole.
  if (rest.length === 0) joined.push([endX, Math.sign(startY) * 90], [startX, Math.sign(startY) * 90]);
  return [joined, ...rest]
    .filter((stretch) => stretch.some(([x = 0]) => Math.abs(x) < 180))
    .map((stretch) => [[...stretch, ...stretch.slice(0, 1)]]);
}

/**
 * Cuts polygons at 180°, as RFC 7946 asks, and leaves all others as they are.
 * @param {import("geojson").Geometry} geometry
 * @returns {import("geojson").Geometry}
 */
export function cutAt180(geometry) {
  if (geometry.type !== "Polygon" && geometry.type !== "MultiPolygon") return geometry;
  const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
  const coordinates = polygons.flatMap(cutPolygon);
  return coordinates.every((polygon, i) => polygon === polygons[i])
    ? geometry
    : { type: "MultiPolygon", coordinates };
}
