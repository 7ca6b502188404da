import { check } from "@pintail/base";
import { fn } from "../plan/build.ts";
import type { Expr } from "./expr.ts";
import type { Like, Operand } from "./operands.ts";
import { PairExpr } from "./pair-expr.ts";
import * as values from "./values.ts";
import { apply, number } from "./values.ts";

/** Arithmetic on an expression. */
export abstract class NumberExpr extends PairExpr {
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
}
