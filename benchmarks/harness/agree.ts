import type { Answer, Job, Tolerance, Value } from "./job.ts";

function same(
  a: Value | undefined,
  b: Value | undefined,
  { absolute = 0, relative = 0 }: Tolerance,
): boolean {
  if (typeof a !== "number" || typeof b !== "number") return a === b;
  return Math.abs(a - b) <= absolute + relative * Math.max(Math.abs(a), Math.abs(b));
}

/** The first difference between two answers, or `undefined` if they agree. */
export function difference(a: Answer, b: Answer, tolerances: Job["tolerances"] = {}): string | undefined {
  if (!Object.values(a).some((column) => column.some((value) => value !== null))) return "an answer is empty";
  for (const name of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const [left, right] = [a[name], b[name]];
    if (!left || !right) return `only one has ${name}`;
    if (left.length !== right.length) return `${name} has ${left.length} values against ${right.length}`;
    const tolerance = tolerances[name] ?? {};
    const at = left.findIndex((value, i) => !same(value, right[i], tolerance));
    if (at >= 0) return `${name}[${at}] is ${left[at]} against ${right[at]}`;
  }
  return undefined;
}
