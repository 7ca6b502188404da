import { cellToBoundary, isValidCell } from "h3-js";
import { checkedLatitude, type LonLat } from "../geodesy/ellipsoid.ts";
import { followGreatCircles, wrapRing } from "../geodesy/wrap-ring.ts";
import { eachRow, type KernelBody } from "../kernel.ts";
import { polygonal } from "../shapes/parts.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { locateCell } from "./locate.ts";

/** Gives 0, which is no cell, for a row without a position. */
export const h3Cell: KernelBody = (columns, count) => {
  const [longitudes, latitudes, resolutions] = columns as [Float64Array, Float64Array, Float64Array];
  const words = new Uint32Array(2 * count);
  for (let row = 0; row < count; row++) {
    const longitude = longitudes[row] as number;
    const latitude = latitudes[row] as number;
    if (Number.isFinite(longitude + latitude))
      locateCell(longitude, checkedLatitude(latitude), (resolutions[row] as number) | 0, words, 2 * row);
  }
  return words;
};

/** Beyond this latitude, straight edges between a cell's corners would cross each other or miss the pole. */
const POLAR = 80;

export const h3Outline = eachRow((index: bigint) => {
  const hex = index.toString(16);
  if (index <= 0n || !isValidCell(hex)) return null;
  const corners = cellToBoundary(hex).map(([latitude, longitude]): LonLat => [longitude, latitude]);
  const ring = corners.flatMap((corner, i) => {
    const next = corners[(i + 1) % corners.length] as LonLat;
    // Decided edge by edge, so that two neighbours draw their shared edge alike.
    if (Math.max(Math.abs(corner[1]), Math.abs(next[1])) < POLAR) return [corner];
    const there = followGreatCircles([corner, next], 5);
    return there.slice(0, there.length / 2);
  });
  return toWkb(polygonal(wrapRing(ring)));
});
