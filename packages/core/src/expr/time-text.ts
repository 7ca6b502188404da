// Times to and from text and epoch numbers.
import { check, checkOptions, invalidArgument, PintailError, show } from "@pintail/base";
import { cast, choose, fail, fn, once, typed, when } from "../plan/build.ts";
import { either } from "../plan/forms.ts";
import type { Scalar } from "../plan/scalar.ts";
import { isNumeric, isTime } from "../plan/types.ts";
import type { Term } from "../terms/scope.ts";
import { text } from "./text.ts";
import { MICROS_PER_DAY, microsBetween, instantAt, type TimeOptions, time, timeZone } from "./times.ts";
import { apply, asText } from "./values.ts";

const EPOCH_MICROS = {
  ...{ days: MICROS_PER_DAY, s: 1e6, ms: 1000, us: 1, ns: 0.001 },
  ...{ seconds: 1e6, milliseconds: 1000, microseconds: 1, nanoseconds: 0.001 },
};

export interface TimestampOptions extends TimeOptions {
  /** How the text is laid out, with the codes of `format`, as in `"%d/%m/%Y %H:%M"`. @default ISO 8601 */
  format?: string;
  /** What a number counts since 1970 began. @default Milliseconds */
  unit?: keyof typeof EPOCH_MICROS;
}

const SHORTHANDS: Readonly<Record<string, string>> = {
  "%F": "%Y-%m-%d",
  "%T": "%H:%M:%S",
  "%R": "%H:%M",
  "%D": "%m/%d/%y",
  "%L": "%g",
  "%e": "%-d",
};
const CODE = /^%(-?[dmyHIMSj]|[aAwubBYGpfgnzZUVW%])$/;

function checkPattern(value: unknown, name: string): string {
  const pattern = check.text(value, name).replace(/%./gs, (code) => SHORTHANDS[code] ?? code);
  const codes = pattern.match(/%-?.?/gs) ?? [];
  const unknown = codes.find((code) => !CODE.test(code));
  if (codes.length > 0 && !unknown) return pattern;
  throw invalidArgument(
    `${name} ${show(value)} has ${unknown ? `the unknown code ${unknown}` : "no % code"}.`,
    'Write it as "%Y-%m-%d %H:%M:%S". There are also %b and %B for the month, %a and %A for the day, %I and %p, %g for milliseconds and %z.',
    value,
  );
}

/** As in +0530. */
function offsetText(local: Scalar, instant: Scalar): Scalar {
  const minutes = fn.round(fn.div(microsBetween(local, instant), 60e6));
  return once(cast(minutes, "integer"), (all) => {
    const clock = fn.add(
      fn.mul(cast(fn.floor(fn.div(fn.abs(all), 60)), "integer"), 100),
      fn.mod(fn.abs(all), 60),
    );
    return fn.concat(when(fn.lt(all, 0), "-", "+"), fn.padStart(cast(clock, "text"), 4, "0"));
  });
}

export function format(self: Term, given: unknown, options: unknown): Term {
  const { timeZone: zone } = checkOptions(options, { timeZone });
  // The engine is given a clock without a zone, so it cannot spell one.
  const pieces = checkPattern(given, "The pattern").match(/%[zZ]|(?:%[^zZ]|[^%])+/gs) ?? [];
  const spelt = (instant: Scalar): Scalar => {
    const local = zone ? fn.toZone(instant, zone) : instant;
    const pieceOf = (piece: string): Scalar => {
      if (piece === "%Z") return when(fn.isNotNull(instant), zone ?? "UTC");
      return piece === "%z" ? offsetText(local, instant) : fn.formatTime(local, piece);
    };
    return fn.concat(...pieces.map(pieceOf), "");
  };
  return apply((value) => once(cast(time(value), "timestamp"), spelt), self);
}

/** The start of year 1 and the end of year 9999, in microseconds. */
const [EARLIEST, LATEST] = [-62_135_596_800e6, 253_402_300_800e6];

export function fromEpoch(value: Scalar, unit: keyof typeof EPOCH_MICROS): Scalar {
  const size = EPOCH_MICROS[unit];
  const error = new PintailError(
    "INVALID_DATA",
    `Counted in ${unit}, a number is not in the years 1 to 9999:`,
    {
      hint: 'Give its unit, "s", "ms", "us" or "ns", as in toTimestamp({ unit: "ms" }).',
    },
  );
  const result = once(value, (count) => {
    const real = cast(count, "float");
    const isExact = count.type.kind !== "float" && size >= 1;
    const micros = isExact ? fn.mul(cast(count, "integer"), size) : cast(fn.mul(real, size), "integer");
    return choose([
      [fn.and(fn.gte(real, EARLIEST / size), fn.lt(real, LATEST / size)), fn.fromEpochMicroseconds(micros)],
      [fn.not(fn.isNaN(real)), fail(error, count)],
    ]);
  });
  return typed(result, { kind: "timestamp" });
}

const NAMES_ZONE = String.raw`\d[Tt\s]+\d[\d:.,]*\s*([AP]M\s*)?([Zz]|[-+−]\d|UTC|GMT|[A-Za-z]+/)`;
/** Fewer digits than this may be a year or a compact date. */
const EPOCH_TEXT = String.raw`^-?\d{9,}(\.\d+)?$`;

export function toTimestamp(self: Term, options: unknown): Term {
  const units = Object.keys(EPOCH_MICROS) as (keyof typeof EPOCH_MICROS)[];
  const {
    format: pattern,
    unit,
    timeZone: zone,
  } = checkOptions(options, { format: checkPattern, unit: check.oneOf(...units), timeZone });
  if (pattern && unit)
    throw invalidArgument(
      "It was given both a format and a unit.",
      "Give format for text, or unit for a number.",
    );
  const inZone = (clock: Scalar): Scalar => (zone ? instantAt(clock, zone) : clock);
  const fromText = (given: Scalar): Scalar => {
    if (pattern) {
      const error = new PintailError("INVALID_DATA", `A row does not fit the format ${show(pattern)}:`, {
        hint: "Mend the format, or make such rows null first with ifElse().",
      });
      const read = fn.coalesce(fn.parseTime(given, pattern), when(fn.isNotNull(given), fail(error, given)));
      return /%[zZ]/.test(pattern.replaceAll("%%", "")) ? read : inZone(read);
    }
    const counted = fromEpoch(cast(given, "float"), unit ?? "ms");
    const unreadable = new PintailError("INVALID_DATA", "A row is not a time that starts with its year:", {
      hint: 'Give its layout, as in toTimestamp({ format: "%d/%m/%Y" }) or { format: "%b %d %Y" }.',
    });
    const plain = cast(given, "timestamp");
    const read = either(
      fn.coalesce(fn.attempt(plain), when(fn.isNotNull(given), fail(unreadable, given))),
      plain,
    );
    if (unit) return counted;
    return when(
      fn.matches(given, EPOCH_TEXT),
      counted,
      zone ? when(fn.matches(given, NAMES_ZONE), read, inZone(read)) : read,
    );
  };
  return apply((given) => {
    const value = given.type.kind === "json" ? fn.jsonText(given) : given;
    if (isTime(value.type)) return inZone(cast(value, "timestamp"));
    if (isNumeric(value.type) && !pattern) return fromEpoch(value, unit ?? "ms");
    const spelt = fn.nullIf(fn.trim(isNumeric(value.type) ? asText(value) : text(value)), "");
    return typed(once(spelt, fromText), { kind: "timestamp" });
  }, self);
}
