import { PintailError } from "@pintail/base";

/** A position as `[longitude, latitude]`, in degrees. */
export type LonLat = readonly [number, number];

export const RADIANS = Math.PI / 180;

/** WGS 84 */
export const EQUATORIAL_RADIUS = 6_378_137;
export const FLATTENING = 1 / 298.257223563;
export const EARTH_AREA = 510_065_621_724_088.4;
export const POLAR_RADIUS = EQUATORIAL_RADIUS * (1 - FLATTENING);
export const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

/** The least radius of curvature. No distance spans a wider angle of latitude than it does on this sphere. */
export const LEAST_RADIUS = EQUATORIAL_RADIUS * (1 - ECCENTRICITY_SQUARED);

/** The radius of curvature from east to west. */
export function primeRadius(sinLatitude: number): number {
  return EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLatitude * sinLatitude);
}

/** The radius of curvature from north to south. */
export function meridianRadius(sinLatitude: number): number {
  return (
    (primeRadius(sinLatitude) * (1 - ECCENTRICITY_SQUARED)) /
    (1 - ECCENTRICITY_SQUARED * sinLatitude * sinLatitude)
  );
}

/** Into the range from -180 to 180. */
export function wrapLongitude(degrees: number): number {
  return degrees >= -180 && degrees <= 180 ? degrees : degrees - 360 * Math.round(degrees / 360);
}

export const LAST_LATITUDE = 90.001;
export const BEYOND_POLE_HINT =
  "Check that longitude and latitude are not swapped, and that the data is not projected; setCrs() relabels it.";

/** The latitude, with the rounding that real files have at the poles taken off. */
export function checkedLatitude(latitude: number): number {
  if (Math.abs(latitude) <= 90) return latitude;
  if (Math.abs(latitude) < LAST_LATITUDE) return Math.sign(latitude) * 90;
  throw new PintailError("INVALID_DATA", `A latitude is ${latitude}, which is beyond the pole.`, {
    hint: BEYOND_POLE_HINT,
    value: latitude,
  });
}

/** The greatest radius of curvature, at the poles. */
export const GREATEST_RADIUS = EQUATORIAL_RADIUS ** 2 / POLAR_RADIUS;

/** Metres from the Earth's centre: towards longitude 0, towards 90° east, and towards the north pole. */
export type Vector = readonly [number, number, number];

export function toSpace(longitude: number, latitude: number): Vector {
  const angle = checkedLatitude(latitude) * RADIANS;
  const sin = Math.sin(angle);
  const radius = primeRadius(sin);
  const parallel = radius * Math.cos(angle);
  const turn = longitude * RADIANS;
  return [parallel * Math.cos(turn), parallel * Math.sin(turn), radius * (1 - ECCENTRICITY_SQUARED) * sin];
}

/** No way over the surface between two points is shorter than this, given the straight line through the Earth. */
export function leastArc(chord: number): number {
  return 2 * GREATEST_RADIUS * Math.asin(Math.min(1, chord / (2 * GREATEST_RADIUS))) * (1 - 1e-9);
}

/** Metres in a degree of longitude and in a degree of latitude. */
export function degreeSizes(latitude: number): [number, number] {
  const angle = checkedLatitude(latitude) * RADIANS;
  const sin = Math.sin(angle);
  return [primeRadius(sin) * Math.cos(angle) * RADIANS, meridianRadius(sin) * RADIANS];
}

/** Square metres between the equator and a latitude, in a wedge one degree wide. */
export function wedgeArea(latitude: number): number {
  const eccentricity = Math.sqrt(ECCENTRICITY_SQUARED);
  const sin = Math.sin(checkedLatitude(latitude) * RADIANS);
  const authalic =
    sin / (1 - ECCENTRICITY_SQUARED * sin * sin) + Math.atanh(eccentricity * sin) / eccentricity;
  return (POLAR_RADIUS ** 2 / 2) * authalic * RADIANS;
}
