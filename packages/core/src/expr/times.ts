import { check, checkOptions } from "@pintail/base";
import { cast, fn, once, typed, when } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import { isTime } from "../plan/types.ts";
import type { Term } from "../terms/scope.ts";
import { apply, mismatch } from "./values.ts";

export interface TimeOptions {
  /** An IANA name such as `"Europe/Madrid"`. @default `"UTC"` */
  timeZone?: string;
}

export const timeZone = check.that<string>('a time zone such as "Europe/Madrid"', (value) => {
  try {
    return typeof value === "string" && Boolean(new Intl.DateTimeFormat("en", { timeZone: value }));
  } catch {
    return false;
  }
});

export function time(value: Scalar): Scalar {
  if (isTime(value.type) || value.type.kind === "other") return value;
  if (value.type.kind === "null") return cast(value, "timestamp");
  throw mismatch(value, "dates or timestamps", "Convert with toTimestamp().");
}

export const MICROS_PER_DAY = 86_400e6;

export const microsBetween = (end: Scalar, start: Scalar): Scalar =>
  fn.sub(fn.epochMicroseconds(end), fn.epochMicroseconds(start));

/** The instant at which a zone's clocks show this. Where they show it twice, JavaScript takes the first, and the engine the second. */
export function instantAt(given: Scalar, zone: string): Scalar {
  const micros = fn.epochMicroseconds;
  const instant = once(given, (clock) => {
    const eve = fn.fromEpochMicroseconds(fn.sub(micros(clock), MICROS_PER_DAY));
    const byEve = fn.fromEpochMicroseconds(fn.add(micros(fn.fromZone(eve, zone)), MICROS_PER_DAY));
    return once(byEve, (first) =>
      when(fn.eq(fn.toZone(first, zone), clock), first, fn.fromZone(clock, zone)),
    );
  });
  return typed(instant, { kind: "timestamp" });
}

type Part =
  | "year"
  | "quarter"
  | "month"
  | "day"
  | "hour"
  | "minute"
  | "second"
  | "dayOfYear"
  | "week"
  | "weekYear"
  | "weekday";

export function timePart(name: Part, self: Term, options: unknown): Term {
  const { timeZone: zone } = checkOptions(options, { timeZone });
  return apply((value) => fn[name](zone ? fn.toZone(time(value), zone) : time(value)), self);
}

export const TIME_UNITS = ["year", "quarter", "month", "week", "day", "hour", "minute", "second"] as const;

/** When clocks go back, a local time names two instants. So the excess is found locally, and taken from the instant. */
function truncatedClock(value: Scalar, step: string, zone: string): Scalar {
  const result = once(value, (instant) => {
    const local = fn.toZone(instant, zone);
    const excess = microsBetween(local, fn.truncateTime(step, local));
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
