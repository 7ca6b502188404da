import { check } from "@pintail/base";
import { fn } from "../plan/build.ts";
import { stepping, type TimeUnit } from "./durations.ts";
import type { Expr } from "./expr.ts";
import * as numbers from "./numbers.ts";
import type { Like, Operand } from "./operands.ts";
import { PairExpr } from "./pair-expr.ts";
import type { TimeOptions } from "./times.ts";
import * as values from "./values.ts";
import { apply, number } from "./values.ts";

type IfTime<T, Given> = [NonNullable<T>] extends [number | bigint | boolean] ? never : Given;

/** Arithmetic on an expression. */
export abstract class NumberExpr<T> extends PairExpr {
  /**
   * Plus. A time takes a duration such as `"90 min"` or `"2 months"`, or a count and its unit. A month later is
   * the same day, or the last if there is none. With a `timeZone`, days and months keep the local clock.
   * @example
   * cities.mutate((c) => ({ value: c.pop.add(1), due: c.counted.add("2 weeks") }))
   */
  add(other: Operand<number>): Expr<Like<T, number>>;
  add(duration: IfTime<T, string>, options?: TimeOptions): Expr<Like<T, Date>>;
  add(count: IfTime<T, Operand<number>>, unit: TimeUnit, options?: TimeOptions): Expr<Like<T, Date>>;
  add(other: unknown, ...rest: unknown[]): unknown {
    return this.method("add", (self) => stepping("add", self, other, rest));
  }

  /**
   * Minus. A time takes a duration, as in `add`.
   * @example
   * cities.mutate((c) => ({ value: c.pop.sub(1), before: c.counted.sub(c.pop, "seconds") }))
   */
  sub(other: Operand<number>): Expr<Like<T, number>>;
  sub(duration: IfTime<T, string>, options?: TimeOptions): Expr<Like<T, Date>>;
  sub(count: IfTime<T, Operand<number>>, unit: TimeUnit, options?: TimeOptions): Expr<Like<T, Date>>;
  sub(other: unknown, ...rest: unknown[]): unknown {
    return this.method("sub", (self) => stepping("sub", self, other, rest));
  }

  /**
   * Times.
   * @example
   * cities.mutate((c) => ({ value: c.pop.mul(2) }))
   */
  mul(other: Operand<number>): Expr<Like<T, number>> {
    return this.method("mul", (self) => apply(values.arithmetic("mul"), self, other));
  }

  /**
   * True division. Dividing by zero gives null.
   * @example
   * cities.mutate((c) => ({ value: c.pop.div(1000) }))
   */
  div(other: Operand<number>): Expr<Like<T, number>> {
    return this.method("div", (self) => apply(values.divide, self, other));
  }

  /**
   * The remainder, with the sign of this value, as JavaScript's `%`.
   * @example
   * cities.mutate((c) => ({ value: c.pop.mod(7) }))
   */
  mod(other: Operand<number>): Expr<Like<T, number>> {
    return this.method("mod", (self) => apply(values.remainder, self, other));
  }

  /**
   * Raised to a power.
   * @example
   * cities.mutate((c) => ({ value: c.pop.pow(2) }))
   */
  pow(other: Operand<number>): Expr<Like<T, number>> {
    return this.method("pow", (self) => apply((x, power) => fn.pow(number(x), number(power)), self, other));
  }

  /**
   * With the sign changed.
   * @example
   * cities.mutate((c) => ({ value: c.lon.neg() }))
   */
  neg(): Expr<Like<T, number>> {
    return this.method("neg", (self) => apply((x) => fn.neg(number(x)), self));
  }

  /**
   * Without the sign.
   * @example
   * cities.mutate((c) => ({ value: c.lon.abs() }))
   */
  abs(): Expr<Like<T, number>> {
    return this.method("abs", (self) => apply((x) => fn.abs(number(x)), self));
  }

  /**
   * Rounded down.
   * @example
   * cities.mutate((c) => ({ value: c.lon.floor() }))
   */
  floor(): Expr<Like<T, number>> {
    return this.method("floor", (self) => apply((x) => fn.floor(number(x)), self));
  }

  /**
   * Rounded up.
   * @example
   * cities.mutate((c) => ({ value: c.lon.ceil() }))
   */
  ceil(): Expr<Like<T, number>> {
    return this.method("ceil", (self) => apply((x) => fn.ceil(number(x)), self));
  }

  /**
   * e raised to this power.
   * @example
   * cities.mutate((c) => ({ value: c.lon.exp() }))
   */
  exp(): Expr<Like<T, number>> {
    return this.method("exp", (self) => apply((x) => fn.exp(number(x)), self));
  }

  /**
   * The square root; NaN below zero.
   * @example
   * cities.mutate((c) => ({ value: c.lon.sqrt() }))
   */
  sqrt(): Expr<Like<T, number>> {
    return this.method("sqrt", (self) => apply(values.squareRoot, self));
  }

  /**
   * Rounds half away from zero, to so many decimal places.
   * @example
   * cities.mutate((c) => ({ millions: c.pop.div(1e6).round(1) }))
   */
  round(digits = 0): Expr<Like<T, number>> {
    return this.method("round", (self) =>
      apply(values.rounding(check.integer(-308, 308)(digits, "digits")), self),
    );
  }

  /**
   * The natural logarithm, or that to a base.
   * @example
   * cities.mutate((c) => ({ digits: c.pop.log(10) }))
   */
  log(base?: Operand<number>): Expr<Like<T, number>> {
    return this.method("log", (self) =>
      base === undefined ? apply(values.logarithm, self) : apply(values.logarithmTo, self, base),
    );
  }

  /**
   * The sine of an angle in radians.
   * @example
   * cities.mutate((c) => ({ value: c.lat.mul(Math.PI / 180).sin() }))
   */
  sin(): Expr<Like<T, number>> {
    return this.method("sin", (self) => apply(numbers.trigonometric("sin"), self));
  }

  /**
   * The cosine of an angle in radians.
   * @example
   * cities.mutate((c) => ({ value: c.lat.mul(Math.PI / 180).cos() }))
   */
  cos(): Expr<Like<T, number>> {
    return this.method("cos", (self) => apply(numbers.trigonometric("cos"), self));
  }

  /**
   * The tangent of an angle in radians.
   * @example
   * cities.mutate((c) => ({ value: c.lat.mul(Math.PI / 180).tan() }))
   */
  tan(): Expr<Like<T, number>> {
    return this.method("tan", (self) => apply(numbers.trigonometric("tan"), self));
  }

  /**
   * The angle with this sine, in radians; NaN beyond ±1.
   * @example
   * cities.mutate((c) => ({ value: c.lat.div(90).asin() }))
   */
  asin(): Expr<Like<T, number>> {
    return this.method("asin", (self) => apply(numbers.trigonometric("asin"), self));
  }

  /**
   * The angle with this cosine, in radians; NaN beyond ±1.
   * @example
   * cities.mutate((c) => ({ value: c.lat.div(90).acos() }))
   */
  acos(): Expr<Like<T, number>> {
    return this.method("acos", (self) => apply(numbers.trigonometric("acos"), self));
  }

  /**
   * The angle with this tangent, in radians.
   * @example
   * cities.mutate((c) => ({ value: c.lat.atan() }))
   */
  atan(): Expr<Like<T, number>> {
    return this.method("atan", (self) => apply((x) => fn.atan2(numbers.real(x), 1), self));
  }

  /**
   * `y.atan2(x)` is `Math.atan2(y, x)`.
   * @example
   * cities.mutate((c) => ({ value: c.lat.atan2(c.lon) }))
   */
  atan2(x: Operand<number>): Expr<Like<T, number>> {
    return this.method("atan2", (self) => apply((...both) => fn.atan2(...both.map(numbers.real)), self, x));
  }

  /**
   * -1, 0 or 1.
   * @example
   * cities.mutate((c) => ({ value: c.lon.sign() }))
   */
  sign(): Expr<Like<T, number>> {
    return this.method("sign", (self) => apply(numbers.sign, self));
  }

  /**
   * The value, brought within these limits. A null limit is no limit.
   * @example
   * cities.mutate((c) => ({ value: c.pop.clamp(1e6, 5e6) }))
   */
  clamp(low: Operand<T>, high: Operand<T>): Expr<T> {
    return this.method("clamp", (self) => apply(numbers.clamp, self, low, high));
  }
}
