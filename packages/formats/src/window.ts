import type { Bbox } from "@pintail/geometry";

/** Stored boxes may have been rounded to 32-bit floats, and not always outwards. */
const ROUNDING = 2e-7;

const isOnMap = ([west, , east]: Bbox): boolean => west > -180 && west <= east && east < 180;

/**
 * The box to ask a file's index for, given the bounds of its shapes. Where the numbers may be longitudes that
 * reach 180°, one place can be written in two ways, so only latitudes rule a shape out.
 */
export function searchBox(window: Bbox, bounds: Bbox): Bbox {
  const mayWrap = window[1] <= 90 && window[3] >= -90 && !(isOnMap(window) && isOnMap(bounds));
  const box = mayWrap ? [Math.min(bounds[0], -180), window[1], Math.max(bounds[2], 180), window[3]] : window;
  return box.map((edge, i) => edge + (i < 2 ? -ROUNDING : ROUNDING) * Math.abs(edge)) as Bbox;
}
