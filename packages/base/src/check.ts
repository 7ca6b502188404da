import { invalidArgument, PintailError, show, showList } from "./errors.ts";
import { suggest } from "./names.ts";

/** Returns the value in the form that the caller needs, or throws an error that names it. */
export type Check<T> = (value: unknown, name: string) => T;

export type Checked<Checks> = { [K in keyof Checks]: Checks[K] extends Check<infer T> ? T : never };

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function that<T>(expected: string, test: (value: unknown) => boolean): Check<T> {
  return (value, name) => {
    if (test(value)) return value as T;
    throw invalidArgument(`${name} cannot be ${show(value)}.`, `Give ${expected}.`, value);
  };
}

const isFiniteNumber = (value: unknown): value is number => Number.isFinite(value);
const text = that<string>("a string", (value) => typeof value === "string");
const columnName = that<string>("a column name as a string", (value) => typeof value === "string");

function listOf<T>(item: Check<T>, length?: number): Check<T[]> {
  const list = that<unknown[]>(
    length === undefined ? "an array" : `an array of ${length} items`,
    (value) => Array.isArray(value) && (length === undefined || value.length === length),
  );
  return (value, name) => Array.from(list(value, name), (one, i) => item(one, `${name}[${i}]`));
}

export const check = {
  that,
  text,
  columnName,
  listOf,
  anything: ((value) => value) as Check<unknown>,
  boolean: that<boolean>("true or false", (value) => typeof value === "boolean"),
  number: that<number>("a finite number", isFiniteNumber),
  positive: that<number>("a number above 0", (value) => isFiniteNumber(value) && value > 0),
  fraction: that<number>(
    "a number from 0 to 1",
    (value) => isFiniteNumber(value) && value >= 0 && value <= 1,
  ),
  signal: that<AbortSignal>("an AbortSignal", (value) => value instanceof AbortSignal),
  /** One name or several, always returned as a list. */
  columnNames: ((value, name) =>
    Array.isArray(value) ? listOf(columnName)(value, name) : [columnName(value, name)]) as Check<string[]>,
  pair: <T>(item: Check<T>): Check<[T, T]> => listOf(item, 2) as Check<[T, T]>,
  integer: (least = 0, most = Number.MAX_SAFE_INTEGER): Check<number> =>
    that(
      most === Number.MAX_SAFE_INTEGER
        ? `a whole number, ${least} or more`
        : `a whole number from ${least} to ${most}`,
      (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
    ),
  oneOf: <const T>(...choices: readonly T[]): Check<T> =>
    that(`one of ${showList(choices, 40)}`, (value) => choices.includes(value as T)),
};

/** Checks an options object. An unknown key is refused, and `undefined` counts as left out. */
export function checkOptions<Checks extends Record<string, Check<unknown>>>(
  options: unknown,
  checks: Checks,
): Partial<Checked<Checks>> {
  if (options === undefined) return {};
  const known = Object.keys(checks);
  if (!isPlainObject(options)) {
    const hint = known.length > 0 ? `Give an object with any of ${showList(known)}.` : "Leave them out.";
    throw invalidArgument(`The options cannot be ${show(options)}.`, hint, options);
  }
  const checked: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(options)) {
    const rule = Object.hasOwn(checks, key) ? checks[key] : undefined;
    if (!rule) {
      throw new PintailError("UNKNOWN_OPTION", `There is no option ${show(key)}.`, {
        hint: suggest(key, known, "options"),
        value: key,
      });
    }
    if (value !== undefined) checked[key] = rule(value, key);
  }
  return checked as Partial<Checked<Checks>>;
}
