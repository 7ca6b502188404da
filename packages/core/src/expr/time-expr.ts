import { fn } from "../plan/build.ts";
import type { Expr } from "./expr.ts";
import type { Like } from "./operands.ts";
import type { TIME_UNITS, TimeOptions } from "./text-and-time.ts";
import * as words from "./text-and-time.ts";
import { TextExpr } from "./text-expr.ts";
import { apply } from "./values.ts";

/** The methods of an expression that holds dates or times. */
export abstract class TimeExpr extends TextExpr {
  /**
   * The year.
   * @example
   * cities.mutate((c) => ({ year: c.counted.year() }))
   */
  year<T>(this: Expr<T>, options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("year", (self) => words.timePart("year", self, options));
  }

  /**
   * The month, from 1.
   * @example
   * cities.mutate((c) => ({ month: c.counted.month() }))
   */
  month<T>(this: Expr<T>, options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("month", (self) => words.timePart("month", self, options));
  }

  /**
   * The day of the month, from 1.
   * @example
   * cities.mutate((c) => ({ day: c.counted.day() }))
   */
  day<T>(this: Expr<T>, options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("day", (self) => words.timePart("day", self, options));
  }

  /**
   * The hour, from 0 to 23.
   * @example
   * cities.mutate((c) => ({ hour: c.counted.hour({ timeZone: "Europe/Madrid" }) }))
   */
  hour<T>(this: Expr<T>, options?: TimeOptions): Expr<Like<T, number>> {
    return this.method("hour", (self) => words.timePart("hour", self, options));
  }

  /**
   * The start of the year, quarter, month, week (Monday), day, hour, minute or second.
   * @example
   * cities.mutate((c) => ({ month: c.counted.truncate("month") }))
   */
  truncate<T>(this: Expr<T>, unit: (typeof TIME_UNITS)[number], options?: TimeOptions): Expr<Like<T, Date>> {
    return this.method("truncate", (self) => words.truncate(self, unit, options));
  }

  /**
   * Seconds since 1970 began in UTC.
   * @example
   * cities.mutate((c) => ({ seconds: c.counted.epoch() }))
   */
  epoch<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("epoch", (self) => apply((value) => fn.epoch(words.time(value)), self));
  }
}
