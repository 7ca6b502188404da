import { RADIANS } from "./ellipsoid.ts";

const STEPS_PER_DEGREE = 2;
const HALF_TURNS = 360 * STEPS_PER_DEGREE;
const TABLE = Float64Array.from({ length: 4 * HALF_TURNS + 2 }, (_, i) =>
  (i & 1 ? Math.cos : Math.sin)((((i >> 1) - HALF_TURNS) / STEPS_PER_DEGREE) * RADIANS),
);

/**
 * Writes the sine and cosine of an angle in degrees at `out[at]` and the place after. A table and a short series
 * give both to within 1e-15, in a fraction of the time of Math.sin and Math.cos.
 */
export function sinCos(degrees: number, out: Float64Array, at: number): void {
  const angle = Math.abs(degrees) <= 360 ? degrees : degrees % 360;
  const step = (angle * STEPS_PER_DEGREE + HALF_TURNS + 0.5) | 0;
  const rest = (angle - (step - HALF_TURNS) / STEPS_PER_DEGREE) * RADIANS;
  const squared = rest * rest;
  const sinRest = rest * (1 - squared * (1 / 6 - squared * (1 / 120)));
  const cosRest = 1 - squared * (0.5 - squared * (1 / 24));
  const sin = TABLE[2 * step] as number;
  const cos = TABLE[2 * step + 1] as number;
  out[at] = sin * cosRest + cos * sinRest;
  out[at + 1] = cos * cosRest - sin * sinRest;
}
