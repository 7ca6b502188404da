// Where a shape's label or symbol goes.
import type { Position } from "geojson";
import polylabel from "polylabel";
import { eachRow } from "../kernel.ts";
import { between, boundsOf, type Parts, partsOf, writeShape, xOf, yOf } from "../shapes/parts.ts";
import { ringTurn } from "../shapes/wkb-read.ts";

function sizeOf(path: Position[]): number {
  const [west, south, east, north] = boundsOf([path]);
  return Math.hypot(east - west, north - south);
}

/** The diagonal of a square of the same area, so that a long, thin part does not pass for a large one. */
const bulkOf = (ring: Position[]): number => Math.sqrt(Math.abs(ringTurn(ring)));

function halfway(line: readonly Position[]): Position {
  const steps = line
    .slice(1)
    .map((to, i) => Math.hypot(xOf(to) - xOf(line[i] ?? to), yOf(to) - yOf(line[i] ?? to)));
  let left = steps.reduce((sum, step) => sum + step, 0) / 2;
  for (const [i, step] of steps.entries()) {
    if (left < step) return between(line[i] as Position, line[i + 1] as Position, left / step);
    left -= step;
  }
  return line[0] as Position;
}

/**
 * The x and y of a place on the largest part, and that part's size. With `isCentral` it is deep inside a polygon, or
 * halfway along a line.
 */
export function anchorOf(
  { points, lines, polygons }: Parts,
  isCentral = true,
): [number, number, number] | undefined {
  const parts = polygons.length > 0 ? polygons : lines.map((line) => [line]);
  const sizes = parts.map(([outer = []]) => (polygons.length > 0 ? bulkOf(outer) : sizeOf(outer)));
  const size = sizes.reduce((most, one) => Math.max(most, one), 0);
  const largest = parts[sizes.indexOf(size)];
  let place = largest?.[0]?.[0] ?? points[0];
  if (largest && isCentral && size > 0)
    place =
      polygons.length > 0
        ? polylabel(largest as [number, number][][], sizeOf(largest[0] as Position[]) / 200)
        : halfway(largest[0] as Position[]);
  return place && [xOf(place), yOf(place), size];
}

export const anchor = eachRow((wkb: Uint8Array, isCentral: number) => {
  const coordinates = anchorOf(partsOf(wkb), isCentral === 1);
  return coordinates ? writeShape({ type: "Point", coordinates }) : null;
});
