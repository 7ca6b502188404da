import { check, checkOptions, invalidArgument, show } from "@pintail/base";
import { cast, fn, once, typed } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import { isTime } from "../plan/types.ts";
import type { Term } from "../terms/scope.ts";
import { apply, asText, mismatch } from "./values.ts";

export function text(value: Scalar): Scalar {
  if (value.type.kind === "text") return value;
  if (value.type.kind === "null" || value.type.kind === "other") return cast(value, "text");
  throw mismatch(value, "text", 'Convert with cast("text").');
}

export function onText(name: keyof typeof fn, self: Term, ...others: unknown[]): Term {
  return apply((...values) => fn[name](...values.map(text)), self, ...others);
}

export function concat(self: Term, others: unknown[]): Term {
  return apply((...values) => fn.concat(...values.map(asText), ""), self, ...others);
}

/** The engine's regular expressions are RE2, which takes its flags inside the pattern. */
export function patternOf(pattern: RegExp | string): string {
  const { source, flags } =
    pattern instanceof RegExp ? pattern : { source: check.text(pattern, "The pattern"), flags: "" };
  if (/\(\?<?[=!]|\\[1-9k]/.test(source.replace(/\\[^1-9k]/g, ""))) {
    throw invalidArgument(
      `The pattern ${show(pattern)} looks ahead, looks behind or refers back, which the engine cannot do.`,
      "Rewrite it without those, or combine two tests with and().",
      pattern,
    );
  }
  const modes = flags.replace(/[^ims]/g, "");
  const body = source.replace(/\\u([0-9a-f]{4})|\\u\{(\w+)\}|\(\?<|\\./gi, (whole, short, long) => {
    if (short ?? long) return `\\x{${short ?? long}}`;
    return whole === "(?<" ? "(?P<" : whole;
  });
  return modes ? `(?${modes})${body}` : body;
}

export function replace(self: Term, pattern: unknown, replacement: unknown): Term {
  if (!(pattern instanceof RegExp)) return onText("replace", self, pattern, replacement);
  const groups = [...pattern.source.matchAll(/\\.|\[(?:\\.|[^\]])*\]|\((?:\?<(\w+)>|(?!\?))/g)].filter(
    ([token]) => token[0] === "(",
  );
  const rewritten = check
    .text(replacement, "The replacement")
    .replace(/\\|\$([$&1-9])|\$<(\w+)>/g, (_, mark, name) => {
      if (name !== undefined) return groups.map(([, own], i) => (own === name ? `\\${i + 1}` : "")).join("");
      if (mark === undefined) return "\\\\";
      return mark === "$" ? "$" : `\\${mark === "&" ? 0 : mark}`;
    });
  return onText("replacePattern", self, patternOf(pattern), rewritten, "g");
}

export interface TimeOptions {
  /** An IANA name such as `"Europe/Madrid"`. UTC by default. */
  timeZone?: string;
}

const timeZone = check.that<string>('a time zone such as "Europe/Madrid"', (value) => {
  try {
    return typeof value === "string" && Boolean(new Intl.DateTimeFormat("en", { timeZone: value }));
  } catch {
    return false;
  }
});

export function time(value: Scalar): Scalar {
  if (isTime(value.type) || value.type.kind === "other") return value;
  if (value.type.kind === "null") return cast(value, "timestamp");
  throw mismatch(value, "dates or timestamps", 'Convert with cast("timestamp").');
}

export function timePart(name: "year" | "month" | "day" | "hour", self: Term, options: unknown): Term {
  const { timeZone: zone } = checkOptions(options, { timeZone });
  return apply((value) => fn[name](zone ? fn.toZone(time(value), zone) : time(value)), self);
}

export const TIME_UNITS = ["year", "quarter", "month", "week", "day", "hour", "minute", "second"] as const;

/** When clocks go back, a local time names two instants. So the excess is found locally, and taken from the instant. */
function truncatedClock(value: Scalar, step: string, zone: string): Scalar {
  const result = once(value, (instant) => {
    const local = fn.toZone(instant, zone);
    const excess = fn.sub(fn.epochMicroseconds(local), fn.epochMicroseconds(fn.truncateTime(step, local)));
    return fn.fromEpochMicroseconds(fn.sub(fn.epochMicroseconds(instant), excess));
  });
  return typed(result, { kind: "timestamp" });
}

export function truncate(self: Term, unit: unknown, options: unknown): Term {
  const step = check.oneOf(...TIME_UNITS)(unit, "The unit");
  const { timeZone: zone } = checkOptions(options, { timeZone });
  return apply((value) => {
    if (zone && /^(hour|minute|second)$/.test(step)) return truncatedClock(time(value), step, zone);
    if (zone) return fn.fromZone(fn.truncateTime(step, fn.toZone(time(value), zone)), zone);
    return cast(fn.truncateTime(step, time(value)), value.type.kind === "date" ? "date" : "timestamp");
  }, self);
}
