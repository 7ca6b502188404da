import { fn } from "../plan/build.ts";
import { diff, type TimeUnit } from "./durations.ts";
import type { Expr } from "./expr.ts";
import type { Like, Operand } from "./operands.ts";
import type { TIME_UNITS, TimeOptions } from "./times.ts";
import * as times from "./times.ts";
import { TextExpr } from "./text-expr.ts";
import { format, type TimestampOptions, toTimestamp } from "./time-text.ts";
import { apply } from "./values.ts";

/** The methods of an expression that holds dates or times. */
export abstract class TimeExpr<T> extends TextExpr<T> {
  /**
   * The year.
   * @example
   * cities.mutate((c) => ({ year: c.counted.year() }))
   */
  year(options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("year", (self) => times.timePart("year", self, options));
  }

  /**
   * The month, from 1.
   * @example
   * cities.mutate((c) => ({ month: c.counted.month() }))
   */
  month(options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("month", (self) => times.timePart("month", self, options));
  }

  /**
   * The day of the month, from 1.
   * @example
   * cities.mutate((c) => ({ day: c.counted.day() }))
   */
  day(options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("day", (self) => times.timePart("day", self, options));
  }

  /**
   * The hour, from 0 to 23.
   * @example
   * cities.mutate((c) => ({ hour: c.counted.hour({ timeZone: "Europe/Madrid" }) }))
   */
  hour(options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("hour", (self) => times.timePart("hour", self, options));
  }

  /**
   * The start of the year, quarter, month, week (Monday), day, hour, minute or second.
   * @example
   * cities.mutate((c) => ({ month: c.counted.truncate("month") }))
   */
  truncate(unit: (typeof TIME_UNITS)[number], options?: TimeOptions): Expr<Like<T, Date>> {
    return this.method("truncate", (self) => times.truncate(self, unit, options));
  }

  /**
   * Seconds since 1970 began in UTC. `toTimestamp({ unit: "s" })` is the way back.
   * @example
   * cities.mutate((c) => ({ seconds: c.counted.epoch() }))
   */
  epoch(): Expr<Like<T, number>> {
    return this.method("epoch", (self) => apply((value) => fn.epoch(times.time(value)), self));
  }

  /**
   * The minute, from 0 to 59.
   * @example
   * cities.mutate((c) => ({ value: c.counted.minute() }))
   */
  minute(options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("minute", (self) => times.timePart("minute", self, options));
  }

  /**
   * The whole second, from 0 to 59.
   * @example
   * cities.mutate((c) => ({ value: c.counted.second() }))
   */
  second(options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("second", (self) => times.timePart("second", self, options));
  }

  /**
   * The quarter of the year, from 1.
   * @example
   * cities.mutate((c) => ({ value: c.counted.quarter() }))
   */
  quarter(options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("quarter", (self) => times.timePart("quarter", self, options));
  }

  /**
   * The day of the year, from 1.
   * @example
   * cities.mutate((c) => ({ value: c.counted.dayOfYear() }))
   */
  dayOfYear(options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("dayOfYear", (self) => times.timePart("dayOfYear", self, options));
  }

  /**
   * The ISO week, from 1. Weeks start on Monday, and the first holds 4 January.
   * @example
   * cities.mutate((c) => ({ value: c.counted.week() }))
   */
  week(options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("week", (self) => times.timePart("week", self, options));
  }

  /**
   * The year that the ISO week belongs to, which differs from `year` round 1 January.
   * @example
   * cities.mutate((c) => ({ value: c.counted.weekYear() }))
   */
  weekYear(options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("weekYear", (self) => times.timePart("weekYear", self, options));
  }

  /**
   * The day of the week, from 1 for Monday to 7 for Sunday.
   * @example
   * cities.mutate((c) => ({ value: c.counted.weekday() }))
   */
  weekday(options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("weekday", (self) => times.timePart("weekday", self, options));
  }

  /**
   * The time since an earlier one, with fractions: in seconds, or any unit from `"ms"` to `"years"`.
   * @example
   * cities.mutate((c) => ({ value: c.counted.diff(c.counted.lag(), "hours") }))
   */
  diff(earlier: Operand<Date>, unit: TimeUnit = "seconds"): Expr<Like<T, number>> {
    return this.method("diff", (self) => diff(self, earlier, unit));
  }

  /**
   * The time as text: `%Y` year, `%m` month, `%d` day, `%H`, `%M` and `%S` clock, `%g` milliseconds, `%b` and `%B` month
   * and `%a` and `%A` day in English, `%I` and `%p` for 12 hours, `%j` day of the year, `%G` and `%V` ISO week, `%z` offset.
   * @example
   * cities.mutate((c) => ({ value: c.counted.format("%Y-%m") }))
   */
  format(pattern: string, options?: TimeOptions): Expr<Like<T, string>> {
    return this.method("format", (self) => format(self, pattern, options));
  }

  /**
   * A time from text, or from a number of milliseconds or another `unit` since 1970. `timeZone` says where a clock without
   * an offset was read, also for a column that is a time already. A clock that is shown twice is the
   * first, and one that is skipped moves forward, as in JavaScript. Empty text gives null.
   * @example
   * from([{ at: "31/01/2024 18:30" }]).mutate((c) => ({ at: c.at.toTimestamp({ format: "%d/%m/%Y %H:%M" }) }))
   */
  toTimestamp(options?: TimestampOptions): Expr<Like<T, Date>> {
    return this.method("toTimestamp", (self) => toTimestamp(self, options));
  }
}
