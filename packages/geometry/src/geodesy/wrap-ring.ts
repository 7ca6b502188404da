import type { Position } from "geojson";
import { nearLongitude } from "./cut.ts";
import { type LonLat, RADIANS, wrapLongitude } from "./ellipsoid.ts";

/** Where the great circle through two points meets a meridian. */
function latitudeAt(longitude: number, [lonA, latA]: LonLat, [lonB, latB]: LonLat): number {
  if (longitude === lonA) return latA;
  if (longitude === lonB) return latB;
  const weighted = (latitude: number, span: number): number =>
    Math.tan(latitude * RADIANS) * Math.sin(span * RADIANS);
  const rise = weighted(latA, lonB - longitude) + weighted(latB, longitude - lonA);
  return Math.atan(rise / Math.sin((lonB - lonA) * RADIANS)) / RADIANS;
}

/** A closed ring whose longitudes never jump, and so may leave the range from -180 to 180. */
function unwrapped(ring: readonly LonLat[]): LonLat[] {
  const path: LonLat[] = [];
  for (const [longitude, latitude] of [...ring, ring[0] as LonLat]) {
    const last = path.at(-1)?.[0];
    path.push([last === undefined ? wrapLongitude(longitude) : nearLongitude(longitude, last), latitude]);
  }
  return path;
}

/** The path with a vertex wherever it crosses the meridian. */
function withCrossings(path: readonly LonLat[], meridian: number): LonLat[] {
  return path.flatMap((point, i) => {
    const last = path[i - 1];
    const crosses = last && (last[0] - meridian) * (point[0] - meridian) < 0;
    return crosses ? [[meridian, latitudeAt(meridian, last, point)], point] : [point];
  });
}

const shifted = (path: readonly LonLat[], by: number): Position[] => path.map(([x, y]) => [x + by, y]);

function aroundPole(path: readonly LonLat[], direction: number): Position[] {
  const edge = 180 * direction;
  const crossed = withCrossings(path, edge);
  const seam = crossed.findIndex(([longitude]) => longitude * direction >= 180);
  const ring = [...shifted(crossed.slice(seam, -1), -2 * edge), ...shifted(crossed.slice(0, seam + 1), 0)];
  // An anticlockwise ring runs east around the north pole, and west around the south.
  const pole = 90 * direction;
  if (seam === crossed.length - 1) ring.unshift([-edge, (crossed[0] as LonLat)[1]]);
  return [...ring, [edge, pole], [-edge, pole], ring[0] as Position];
}

/**
 * A convex, anticlockwise, unclosed ring on the globe, as the polygons that draw it in longitude and latitude:
 * cut in two at 180°, or closed along the edge of the map if it goes around a pole.
 */
export function wrapRing(ring: readonly LonLat[]): Position[][][] {
  const path = unwrapped(ring);
  const turns = Math.round(((path.at(-1) as LonLat)[0] - (path[0] as LonLat)[0]) / 360);
  if (turns !== 0) return [[aroundPole(path, turns)]];
  const beyond = path.find(([longitude]) => Math.abs(longitude) > 180);
  if (!beyond) return [[path as unknown as Position[]]];
  const side = Math.sign(beyond[0]);
  const crossed = withCrossings(path, 180 * side).slice(0, -1);
  const halves = [
    shifted(
      crossed.filter(([longitude]) => longitude * side <= 180),
      0,
    ),
    shifted(
      crossed.filter(([longitude]) => longitude * side >= 180),
      -360 * side,
    ),
  ];
  return halves
    .filter((half) => half.some(([x]) => Math.abs(x as number) < 180))
    .map((half) => [[...half, half[0] as Position]]);
}

/** Near a pole, a short great circle spans many degrees of longitude, and a straight edge would stray from it. */
export function followGreatCircles(ring: readonly LonLat[], mostDegrees: number): LonLat[] {
  return ring.flatMap((from, i) => {
    const next = ring[(i + 1) % ring.length] as LonLat;
    const span = wrapLongitude(next[0] - from[0]);
    const steps = Math.abs(span) > 179.999 ? 1 : Math.max(1, Math.ceil(Math.abs(span) / mostDegrees));
    return Array.from({ length: steps }, (_, step): LonLat => {
      const longitude = from[0] + (span * step) / steps;
      return [longitude, latitudeAt(longitude, from, [from[0] + span, next[1]])];
    });
  });
}
