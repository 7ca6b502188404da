import { invalidArgument, show } from "./errors.ts";

/** A number of seconds, or text with a unit, such as `"72 h"`. */
export type Duration = number | string;

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(ms|milliseconds?)$/, 0.001],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
  [/^(w|weeks?)$/, 604_800],
];

export const secondsIn = (unit: string): number | undefined =>
  UNITS.find(([spelling]) => spelling.test(unit))?.[1];

/** Gives seconds. Months and years are refused, since their length varies. */
export function checkDuration(value: unknown, name: string): number {
  const [, amount, unit = ""] =
    /^\s*(\d+\.?\d*|\.\d+)\s*([a-z]+)\s*$/.exec(String(value).toLowerCase()) ?? [];
  const seconds = typeof value === "number" ? value : Number(amount) * (secondsIn(unit) ?? NaN);
  if (seconds >= 0 && seconds < 1e12) return seconds;
  throw invalidArgument(
    `${name} cannot be ${show(value)}.`,
    'Give seconds, or text such as "72 h" in ms, s, min, h, days or weeks.',
    value,
  );
}
