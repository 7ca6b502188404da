// Arithmetic on times. Months and days go by the calendar, and shorter units by the clock.
import { checkOptions, invalidArgument, PintailError, secondsIn, show } from "@pintail/base";
import { cast, fail, fn, type Input, once, typed, when } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import { isNumeric, isTime } from "../plan/types.ts";
import type { Term } from "../terms/scope.ts";
import { MICROS_PER_DAY, microsBetween, instantAt, time, timeZone } from "./times.ts";
import { apply, arithmetic, mismatch, number } from "./values.ts";

type Unit = "millisecond" | "second" | "minute" | "hour" | "day" | "week" | "month" | "quarter" | "year";

export type TimeUnit = Unit | `${Unit}s` | "ms" | "s" | "min" | "h" | "d";

const MONTHS: Readonly<Record<string, number>> = { month: 1, quarter: 3, year: 12 };
const UNITS_HINT = "ms, s, min, h, days, weeks, months, quarters or years";

/** Days are held in microseconds too, but are added on the local clock. */
interface Span<Amount> {
  readonly months: Amount;
  readonly days: Amount;
  readonly micros: Amount;
}

function spanOf(unit: string): Span<number> | undefined {
  const name = unit.toLowerCase().replace(/s$/, "");
  if (Object.hasOwn(MONTHS, name)) return { months: MONTHS[name] as number, days: 0, micros: 0 };
  const micros = (secondsIn(unit.toLowerCase()) ?? NaN) * 1e6;
  if (Number.isNaN(micros)) return undefined;
  return micros >= MICROS_PER_DAY ? { months: 0, days: micros, micros: 0 } : { months: 0, days: 0, micros };
}

function checkUnit(unit: unknown): Span<number> {
  const span = typeof unit === "string" ? spanOf(unit) : undefined;
  if (span) return span;
  throw invalidArgument(`The unit cannot be ${show(unit)}.`, `Give ${UNITS_HINT}.`, unit);
}

const PIECE = /([-+]?)\s*(\d+\.?\d*|\.\d+)\s*([a-z]+)[\s,]*/giy;
/** Ten thousand years, beyond which no time can be shown. */
const LONGEST = { months: 120_000, micros: 3.2e17 };

/** Text such as "90 min" or "1 day 6 h". A sign holds until the next one. */
function parsed(text: string): Span<number> {
  const pieces = [...text.trim().matchAll(PIECE)];
  let [months, days, micros, sign] = [0, 0, 0, 1];
  for (const [, mark, amount, unit = ""] of pieces) {
    if (mark) sign = mark === "-" ? -1 : 1;
    const [span, count] = [spanOf(unit), sign * Number(amount)];
    months += count * (span?.months ?? NaN);
    days += count * (span?.days ?? NaN);
    micros += count * (span?.micros ?? NaN);
  }
  const isWhole = pieces.length > 0 && pieces.map(([piece]) => piece).join("") === text.trim();
  if (
    isWhole &&
    Number.isInteger(months) &&
    Math.abs(months) <= LONGEST.months &&
    Math.abs(days + micros) <= LONGEST.micros
  )
    return { months, days: Math.round(days), micros: Math.round(micros) };
  const hint = `Give text such as "90 min" or "2 months", in ${UNITS_HINT}. Months must be whole.`;
  throw invalidArgument(`The duration cannot be ${show(text)}.`, hint, text);
}

const later = (instant: Scalar, micros: Input): Scalar =>
  micros === 0
    ? instant
    : fn.fromEpochMicroseconds(fn.add(fn.epochMicroseconds(instant), cast(micros, "integer")));

function moved(value: Scalar, { months, days, micros }: Span<Input>, zone: string | undefined): Scalar {
  const isLocal = zone !== undefined && (months !== 0 || days !== 0);
  const clock = isLocal ? fn.toZone(value, zone) : value;
  const onCalendar = later(months === 0 ? clock : fn.addMonths(clock, months), days);
  return later(isLocal ? instantAt(onCalendar, zone) : onCalendar, micros);
}

function byDuration(value: Scalar, span: Span<number>, sign: number, zone: string | undefined): Scalar {
  const signed = { months: sign * span.months, days: sign * span.days, micros: sign * span.micros };
  const staysDate = value.type.kind === "date" && span.micros === 0 && span.days % MICROS_PER_DAY === 0;
  return staysDate
    ? cast(moved(value, signed, undefined), "date")
    : cast(moved(value, signed, zone), "timestamp");
}

function byCount(
  value: Scalar,
  given: Scalar,
  unit: Span<number>,
  sign: number,
  zone: string | undefined,
): Scalar {
  const error = new PintailError("INVALID_DATA", "A number of months must be whole, but a row has", {
    hint: "Round it, or count in days.",
  });
  const staysDate = value.type.kind === "date" && unit.micros === 0 && given.type.kind === "integer";
  const count = cast(number(given), "float");
  const of = (size: number): Input =>
    size === 0 ? 0 : once(fn.mul(count, sign * size), (n) => when(fn.not(fn.isNaN(n)), n));
  const months =
    unit.months && once(of(unit.months) as Scalar, (n) => when(fn.ne(n, fn.floor(n)), fail(error, n), n));
  const result = moved(
    value,
    { months, days: of(unit.days), micros: of(unit.micros) },
    staysDate ? undefined : zone,
  );
  return cast(result, staysDate ? "date" : "timestamp");
}

/** `add` and `sub`: of a number to a number, or of a duration, or a count of some unit, to a time. */
export function stepping(
  name: "add" | "sub",
  self: Term,
  other: unknown,
  [first, second]: readonly unknown[],
): Term {
  const sign = name === "add" ? 1 : -1;
  const unit = typeof first === "string" ? checkUnit(first) : undefined;
  const { timeZone: zone } = checkOptions(unit ? second : first, { timeZone });
  if (unit) return apply((value, count) => byCount(time(value), count, unit, sign, zone), self, other);
  return apply(
    (value, amount) => {
      const isDuration =
        typeof other === "string" && (isTime(value.type) || /^(null|other)$/.test(value.type.kind));
      if (isDuration) return byDuration(time(value), parsed(other), sign, zone);
      if (value.type.kind === "text" && typeof other === "string")
        throw mismatch(
          value,
          "numbers or times",
          "Convert a time with toTimestamp() first. To join text, write concat().",
        );
      if (!isTime(value.type)) return arithmetic(name)(value, amount);
      const hint = isTime(amount.type)
        ? 'For the time between two, write later.diff(earlier, "hours").'
        : `Write ${name}("90 min"), or ${name}(c.count, "days").`;
      throw new PintailError("TYPE_MISMATCH", "A time can be moved only by a duration with a unit.", {
        hint,
      });
    },
    self,
    other,
  );
}

/** The whole months from `start` to a later `end`, and the share of the next one. */
function monthsBetween(end: Scalar, start: Scalar): Scalar {
  const monthOf = (value: Scalar): Scalar => fn.add(fn.mul(fn.year(value), 12), fn.month(value));
  const whole = once(fn.sub(monthOf(end), monthOf(start)), (months) =>
    when(fn.gt(fn.addMonths(start, months), end), fn.sub(months, 1), months),
  );
  return once(whole, (months) =>
    once(fn.addMonths(start, months), (last) =>
      fn.add(
        months,
        fn.div(microsBetween(end, last), microsBetween(fn.addMonths(start, fn.add(months, 1)), last)),
      ),
    ),
  );
}

export function diff(self: Term, earlier: unknown, unit: unknown): Term {
  const { months, days, micros } = checkUnit(unit);
  const between = (end: Scalar, start: Scalar): Scalar => {
    if (months === 0) return fn.div(cast(microsBetween(end, start), "float"), days + micros);
    const count = once(end, (a) =>
      once(start, (b) => when(fn.gte(a, b), monthsBetween(a, b), fn.neg(monthsBetween(b, a)))),
    );
    return fn.div(count, months);
  };
  const instant = (value: Scalar): Scalar =>
    cast(value.type.kind === "text" ? value : time(value), "timestamp");
  return apply(
    (end, start) => {
      if (isNumeric(end.type))
        throw mismatch(end, "times", "Subtract numbers with sub(), or convert an epoch with toTimestamp().");
      return typed(between(instant(time(end)), instant(start)), { kind: "float" });
    },
    self,
    earlier,
  );
}
