import { PintailError } from "../errors.ts";

/** A position as `[longitude, latitude]`, in degrees. */
export type LonLat = readonly [number, number];

export const RADIANS = Math.PI / 180;

/** WGS 84 */
export const EQUATORIAL_RADIUS = 6_378_137;
export const FLATTENING = 1 / 298.257223563;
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

/** The latitude, with the rounding that real files have at the poles taken off. */
export function checkedLatitude(latitude: number): number {
  if (Math.abs(latitude) <= 90) return latitude;
  if (Math.abs(latitude) < 90.001) return Math.sign(latitude) * 90;
  throw new PintailError("INVALID_DATA", `A latitude is ${latitude}, which is beyond the pole.`, {
    hint: "Check that longitude and latitude are not swapped, and that the data is not projected; setCrs() relabels it.",
    value: latitude,
  });
}
