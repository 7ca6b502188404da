// A box in space is its least x, y and z, and then its greatest.

/** Writes at `out[at]` the box of the points whose numbers run from `from` up to `to`, each `stride` after the last. */
export function measurePoints(
  points: Float64Array,
  from: number,
  to: number,
  stride: number,
  out: Float64Array,
  at: number,
): void {
  let west = Infinity;
  let south = Infinity;
  let low = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  let high = -Infinity;
  for (let i = from; i < to; i += stride) {
    const x = points[i] as number;
    const y = points[i + 1] as number;
    const z = points[i + 2] as number;
    if (x < west) west = x;
    if (x > east) east = x;
    if (y < south) south = y;
    if (y > north) north = y;
    if (z < low) low = z;
    if (z > high) high = z;
  }
  out[at] = west;
  out[at + 1] = south;
  out[at + 2] = low;
  out[at + 3] = east;
  out[at + 4] = north;
  out[at + 5] = high;
}

/** -1 if the box is a point. */
export function widestAxis(boxes: Float64Array, at: number): number {
  let widest = -1;
  for (let axis = 0, most = 0; axis < 3; axis++) {
    const size = (boxes[at + axis + 3] as number) - (boxes[at + axis] as number);
    if (!(size > most)) continue;
    widest = axis;
    most = size;
  }
  return widest;
}
