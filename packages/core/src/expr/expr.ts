import { check } from "../check.ts";
import { PintailError } from "../errors.ts";
import { fn } from "../plan/build.ts";
import type { Expression } from "./fragment.ts";
import { PairExpr } from "./pair-expr.ts";
import type { Term } from "./scope.ts";
import { descendingTerms } from "./terms.ts";
import type { TIME_UNITS, TimeOptions } from "./text-and-time.ts";
import * as words from "./text-and-time.ts";
import * as values from "./values.ts";
import { apply, number, requireTest } from "./values.ts";
import type { CutOptions } from "./windows.ts";
import * as windows from "./windows.ts";

/** A constant that can stand beside a column of type `T`. */
export type Constant<T> = unknown extends T
  ? string | number | bigint | boolean | Date | Uint8Array
  : T extends number | bigint
    ? number | bigint
    : T extends Date
      ? Date | string
      : T;

/** Another expression, SQL, or a constant. */
export type Operand<T = unknown> = Expression | Constant<T> | null;

/** `Result`, which may be null if `T` is known to allow null. */
export type Like<T, Result> = unknown extends T ? Result : null extends T ? Result | null : Result;

export interface CastTypes {
  integer: number;
  double: number;
  number: number;
  text: string;
  string: string;
  boolean: boolean;
  date: Date;
  timestamp: Date;
}

/**
 * A value computed in the engine for each row or group. Unless a method says otherwise, null gives null.
 * Methods take the value's type from `this`, which keeps an `Expr<number>` assignable to an `Expr`.
 */
export class Expr<out Value = unknown> extends PairExpr {
  declare readonly valueType?: Value;
  declare readonly isExpression: true;

  /** @internal */
  protected derive<Result>(term: Term): Expr<Result> {
    return new Expr<Result>(term);
  }

  /** @internal JavaScript's operators would otherwise compare "[object Object]" and give a wrong answer. */
  [Symbol.toPrimitive](): never {
    throw new PintailError("INVALID_EXPRESSION", "A column cannot be used with JavaScript's operators.", {
      hint: "Write c.pop.gt(5) for c.pop > 5, c.a.add(c.b) for c.a + c.b, and c.a.concat(c.b) to join text.",
    });
  }

  /**
   * Equal to. For missing values, use `isNull`.
   * @example
   * cities.filter((c) => c.pop.eq(1_000_000))
   */
  eq<T>(this: Expr<T>, other: Operand<T>): Expr<boolean> {
    return this.method("eq", (self) => apply(values.comparing("eq"), self, other));
  }

  /**
   * Not equal to.
   * @example
   * cities.filter((c) => c.pop.ne(1_000_000))
   */
  ne<T>(this: Expr<T>, other: Operand<T>): Expr<boolean> {
    return this.method("ne", (self) => apply(values.comparing("ne"), self, other));
  }

  /**
   * Less than.
   * @example
   * cities.filter((c) => c.pop.lt(1_000_000))
   */
  lt<T>(this: Expr<T>, other: Operand<T>): Expr<boolean> {
    return this.method("lt", (self) => apply(values.comparing("lt"), self, other));
  }

  /**
   * Less than or equal to.
   * @example
   * cities.filter((c) => c.pop.lte(1_000_000))
   */
  lte<T>(this: Expr<T>, other: Operand<T>): Expr<boolean> {
    return this.method("lte", (self) => apply(values.comparing("lte"), self, other));
  }

  /**
   * Greater than.
   * @example
   * cities.filter((c) => c.pop.gt(1_000_000))
   */
  gt<T>(this: Expr<T>, other: Operand<T>): Expr<boolean> {
    return this.method("gt", (self) => apply(values.comparing("gt"), self, other));
  }

  /**
   * Greater than or equal to.
   * @example
   * cities.filter((c) => c.pop.gte(1_000_000))
   */
  gte<T>(this: Expr<T>, other: Operand<T>): Expr<boolean> {
    return this.method("gte", (self) => apply(values.comparing("gte"), self, other));
  }

  /**
   * From `low` to `high`, both included.
   * @example
   * cities.filter((c) => c.pop.between(1e6, 5e6))
   */
  between<T>(this: Expr<T>, low: Operand<T>, high: Operand<T>): Expr<boolean> {
    return this.method("between", (self) => apply(values.between, self, low, high));
  }

  /**
   * Whether the value is one of these. Never null: a missing value is in a list only if that holds null.
   * @example
   * cities.filter((c) => c.country.isIn(["France", "Spain"]))
   */
  isIn<T>(this: Expr<T>, choices: Iterable<Operand<T>> & object): Expr<boolean> {
    return this.method("isIn", (self) => values.isIn(self, choices));
  }

  /**
   * Whether the value is missing.
   * @example
   * cities.filter((c) => c.pop.isNull())
   */
  isNull(): Expr<boolean> {
    return this.method("isNull", (self) => apply(fn.isNull, self));
  }

  /**
   * Whether the value is there.
   * @example
   * cities.filter((c) => c.pop.isNotNull())
   */
  isNotNull(): Expr<boolean> {
    return this.method("isNotNull", (self) => apply(fn.isNotNull, self));
  }

  /**
   * Both, or all. Use it in place of `&&`, which JavaScript would evaluate itself.
   * @example
   * cities.filter((c) => c.pop.gt(1e6).and(c.country.eq("Spain")))
   */
  and(...others: Operand<boolean>[]): Expr<boolean> {
    return this.method("and", (self) =>
      apply((...tests) => fn.and(...tests.map(requireTest)), self, ...others),
    );
  }

  /**
   * Either, or any. Use it in place of `||`.
   * @example
   * cities.filter((c) => c.pop.gt(5e6).or(c.country.eq("Spain")))
   */
  or(...others: Operand<boolean>[]): Expr<boolean> {
    return this.method("or", (self) =>
      apply((...tests) => fn.or(...tests.map(requireTest)), self, ...others),
    );
  }

  /**
   * The opposite.
   * @example
   * cities.filter((c) => c.name.startsWith("L").not())
   */
  not(): Expr<boolean> {
    return this.method("not", (self) => apply((test) => fn.not(requireTest(test)), self));
  }

  /**
   * The first value that is not null.
   * @example
   * cities.mutate((c) => ({ pop: c.pop.coalesce(0) }))
   */
  coalesce<T>(this: Expr<T>, ...others: Operand<T>[]): Expr<unknown extends T ? unknown : NonNullable<T>> {
    return this.method("coalesce", (self) => apply(values.firstPresent, self, ...others));
  }

  /**
   * Converts to another type. A fraction is dropped for `"integer"`, and a value that does not fit is an
   * error.
   * @example
   * cities.mutate((c) => ({ label: c.pop.cast("text") }))
   */
  cast<T, Type extends keyof CastTypes>(this: Expr<T>, type: Type): Expr<Like<T, CastTypes[Type]>> {
    return this.method("cast", (self) => apply(values.converting(type), self));
  }

  /**
   * Plus.
   * @example
   * cities.mutate((c) => ({ value: c.pop.add(1) }))
   */
  add<T>(this: Expr<T>, other: Operand<number>): Expr<Like<T, number>> {
    return this.method("add", (self) => apply(values.arithmetic("add"), self, other));
  }

  /**
   * Minus.
   * @example
   * cities.mutate((c) => ({ value: c.pop.sub(1) }))
   */
  sub<T>(this: Expr<T>, other: Operand<number>): Expr<Like<T, number>> {
    return this.method("sub", (self) => apply(values.arithmetic("sub"), self, other));
  }

  /**
   * Times.
   * @example
   * cities.mutate((c) => ({ value: c.pop.mul(2) }))
   */
  mul<T>(this: Expr<T>, other: Operand<number>): Expr<Like<T, number>> {
    return this.method("mul", (self) => apply(values.arithmetic("mul"), self, other));
  }

  /**
   * True division. Dividing by zero gives null.
   * @example
   * cities.mutate((c) => ({ value: c.pop.div(1000) }))
   */
  div<T>(this: Expr<T>, other: Operand<number>): Expr<Like<T, number>> {
    return this.method("div", (self) => apply(values.divide, self, other));
  }

  /**
   * The remainder, with the sign of this value, as JavaScript's `%`.
   * @example
   * cities.mutate((c) => ({ value: c.pop.mod(7) }))
   */
  mod<T>(this: Expr<T>, other: Operand<number>): Expr<Like<T, number>> {
    return this.method("mod", (self) => apply(values.remainder, self, other));
  }

  /**
   * Raised to a power.
   * @example
   * cities.mutate((c) => ({ value: c.pop.pow(2) }))
   */
  pow<T>(this: Expr<T>, other: Operand<number>): Expr<Like<T, number>> {
    return this.method("pow", (self) => apply((x, power) => fn.pow(number(x), number(power)), self, other));
  }

  /**
   * With the sign changed.
   * @example
   * cities.mutate((c) => ({ value: c.lon.neg() }))
   */
  neg<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("neg", (self) => apply((x) => fn.neg(number(x)), self));
  }

  /**
   * Without the sign.
   * @example
   * cities.mutate((c) => ({ value: c.lon.abs() }))
   */
  abs<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("abs", (self) => apply((x) => fn.abs(number(x)), self));
  }

  /**
   * Rounded down.
   * @example
   * cities.mutate((c) => ({ value: c.lon.floor() }))
   */
  floor<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("floor", (self) => apply((x) => fn.floor(number(x)), self));
  }

  /**
   * Rounded up.
   * @example
   * cities.mutate((c) => ({ value: c.lon.ceil() }))
   */
  ceil<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("ceil", (self) => apply((x) => fn.ceil(number(x)), self));
  }

  /**
   * e raised to this power.
   * @example
   * cities.mutate((c) => ({ value: c.lon.exp() }))
   */
  exp<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("exp", (self) => apply((x) => fn.exp(number(x)), self));
  }

  /**
   * The square root; NaN below zero.
   * @example
   * cities.mutate((c) => ({ value: c.lon.sqrt() }))
   */
  sqrt<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("sqrt", (self) => apply(values.squareRoot, self));
  }

  /**
   * Rounds half away from zero, to so many decimal places.
   * @example
   * cities.mutate((c) => ({ millions: c.pop.div(1e6).round(1) }))
   */
  round<T>(this: Expr<T>, digits = 0): Expr<Like<T, number>> {
    return this.method("round", (self) =>
      apply(values.rounding(check.integer(-308, 308)(digits, "digits")), self),
    );
  }

  /**
   * The natural logarithm, or that to a base.
   * @example
   * cities.mutate((c) => ({ digits: c.pop.log(10) }))
   */
  log<T>(this: Expr<T>, base?: Operand<number>): Expr<Like<T, number>> {
    return this.method("log", (self) =>
      base === undefined ? apply(values.logarithm, self) : apply(values.logarithmTo, self, base),
    );
  }

  /**
   * In lower case.
   * @example
   * cities.mutate((c) => ({ name: c.name.lower() }))
   */
  lower<T>(this: Expr<T>): Expr<Like<T, string>> {
    return this.method("lower", (self) => words.onText("lower", self));
  }

  /**
   * In upper case.
   * @example
   * cities.mutate((c) => ({ name: c.name.upper() }))
   */
  upper<T>(this: Expr<T>): Expr<Like<T, string>> {
    return this.method("upper", (self) => words.onText("upper", self));
  }

  /**
   * Without white space at either end.
   * @example
   * cities.mutate((c) => ({ name: c.name.trim() }))
   */
  trim<T>(this: Expr<T>): Expr<Like<T, string>> {
    return this.method("trim", (self) => words.onText("trim", self));
  }

  /**
   * Whether the text starts with this.
   * @example
   * cities.filter((c) => c.name.startsWith("L"))
   */
  startsWith(text: Operand<string>): Expr<boolean> {
    return this.method("startsWith", (self) => words.onText("startsWith", self, text));
  }

  /**
   * Whether the text ends with this.
   * @example
   * cities.filter((c) => c.name.endsWith("on"))
   */
  endsWith(text: Operand<string>): Expr<boolean> {
    return this.method("endsWith", (self) => words.onText("endsWith", self, text));
  }

  /**
   * Whether the text holds this anywhere.
   * @example
   * cities.filter((c) => c.name.includes("ar"))
   */
  includes(text: Operand<string>): Expr<boolean> {
    return this.method("includes", (self) => words.onText("includes", self, text));
  }

  /**
   * Joins values into one text.
   * @example
   * cities.mutate((c) => ({ label: c.name.concat(", ", c.country) }))
   */
  concat<T>(this: Expr<T>, ...others: Operand[]): Expr<Like<T, string>> {
    return this.method("concat", (self) => words.concat(self, others));
  }

  /**
   * Whether a regular expression matches anywhere in the text.
   * @example
   * cities.filter((c) => c.name.matches(/^l.*n$/i))
   */
  matches(pattern: RegExp | string): Expr<boolean> {
    return this.method("matches", (self) => words.onText("matches", self, words.patternOf(pattern)));
  }

  /**
   * Replaces every match: of a string literally, or of a `RegExp`, whose groups are `$1`, `$2` and so on.
   * @example
   * cities.mutate((c) => ({ name: c.name.replace(/[aeiou]/, "_") }))
   */
  replace<T>(
    this: Expr<T>,
    pattern: RegExp | Operand<string>,
    replacement: Operand<string>,
  ): Expr<Like<T, string>> {
    return this.method("replace", (self) => words.replace(self, pattern, replacement));
  }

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

  /**
   * Aggregate: the total, or null when there are no values.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.sum() }))
   */
  sum<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("sum", (self) => values.reducing("sum", self, number));
  }

  /**
   * Aggregate: the average.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.mean() }))
   */
  mean<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("mean", (self) => values.reducing("mean", self, values.numberOrTime));
  }

  /**
   * Aggregate: the middle value.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.median() }))
   */
  median<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("median", (self) => values.reducing("quantile", self, values.numberOrTime, 0.5));
  }

  /**
   * Aggregate: the sample standard deviation.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.sd() }))
   */
  sd<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("sd", (self) => values.deviation(self));
  }

  /**
   * Aggregate: the least value.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.min() }))
   */
  min<T>(this: Expr<T>): Expr<T> {
    return this.method("min", (self) => values.reducing("min", self, values.withoutNaN));
  }

  /**
   * Aggregate: the greatest value.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.max() }))
   */
  max<T>(this: Expr<T>): Expr<T> {
    return this.method("max", (self) => values.reducing("max", self, values.withoutNaN));
  }

  /**
   * Aggregate: how many values are not null.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.count() }))
   */
  count(): Expr<number> {
    return this.method("count", (self) => values.reducing("count", self));
  }

  /**
   * Aggregate: how many different values there are, not counting null.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.countDistinct() }))
   */
  countDistinct(): Expr<number> {
    return this.method("countDistinct", (self) => values.reducing("countDistinct", self));
  }

  /**
   * Aggregate: the first value that is not null.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.first() }))
   */
  first<T>(this: Expr<T>): Expr<T> {
    return this.method("first", (self) => values.reducing("first", self));
  }

  /**
   * Aggregate: the last value that is not null.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.last() }))
   */
  last<T>(this: Expr<T>): Expr<T> {
    return this.method("last", (self) => values.reducing("last", self));
  }

  /**
   * Aggregate: the values that are not null, in order.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.list() }))
   */
  list<T>(this: Expr<T>): Expr<(unknown extends T ? unknown : NonNullable<T>)[]> {
    return this.method("list", (self) => values.reducing("list", self));
  }

  /**
   * Aggregate: the value below which this share of the values lies, interpolated as in R.
   * @example
   * cities.summarise((c) => ({ upper: c.pop.quantile(0.75) }))
   */
  quantile<T>(this: Expr<T>, share: number): Expr<Like<T, number>> {
    return this.method("quantile", (self) =>
      values.reducing("quantile", self, values.numberOrTime, check.fraction(share, "share")),
    );
  }

  /**
   * Sorts from high to low, in `arrange`. Nulls still come last.
   * @example
   * cities.arrange((c) => c.pop.desc())
   */
  desc<T>(this: Expr<T>): Expr<T> {
    return this.method("desc", (self) => {
      const marker: Term = () => {
        throw new PintailError("INVALID_EXPRESSION", "desc() marks a sort key, and has no value.", {
          hint: "Use it last, on a key in arrange().",
        });
      };
      descendingTerms.set(marker, self);
      return marker;
    });
  }

  /**
   * The label of the interval that holds the value, as R's `cut`: `"(0,10]"`. Null outside the breaks.
   * @example
   * cities.mutate((c) => ({ size: c.pop.cut([0, 1e6, Infinity], { labels: ["small", "large"] }) }))
   */
  cut(breaks: readonly number[], options?: CutOptions): Expr<string | null> {
    return this.method("cut", (self) => windows.cut(self, breaks, options));
  }

  /**
   * Window: the value so many rows earlier in the group, or `otherwise` before its start.
   * @example
   * cities.mutate((c) => ({ previous: c.name.lag() }))
   */
  lag<T>(this: Expr<T>, offset = 1, otherwise: Operand<T> = null): Expr<T | null> {
    return this.method("lag", (self) => windows.neighbour("lag", self, offset, otherwise));
  }

  /**
   * Window: the value so many rows later in the group, or `otherwise` after its end.
   * @example
   * cities.mutate((c) => ({ leg: c.geometry.distance(c.geometry.lead()) }))
   */
  lead<T>(this: Expr<T>, offset = 1, otherwise: Operand<T> = null): Expr<T | null> {
    return this.method("lead", (self) => windows.neighbour("lead", self, offset, otherwise));
  }

  /**
   * Window: the total of the group so far, skipping nulls.
   * @example
   * cities.mutate((c) => ({ soFar: c.pop.cumsum() }))
   */
  cumsum<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("cumsum", windows.runningSum);
  }

  /**
   * Window: the value's rank in its group, from 1. Ties share the lowest rank. After `desc()`, the greatest
   * is first.
   * @example
   * cities.mutate((c) => ({ rank: c.pop.desc().rank() }))
   */
  rank<T>(this: Expr<T>): Expr<Like<T, number>> {
    return this.method("rank", windows.rank);
  }
}
