import { check, PintailError } from "@pintail/base";
import type { Term } from "../terms/scope.ts";
import { descendingTerms } from "../terms/terms.ts";
import type { Expr } from "./expr.ts";
import type { Like, Operand } from "./operands.ts";
import { TimeExpr } from "./time-expr.ts";
import * as values from "./values.ts";
import { number } from "./values.ts";
import type { CutOptions } from "./windows.ts";
import * as windows from "./windows.ts";

/** The methods of an expression that look at other rows: summaries, order and neighbours. */
export abstract class GroupExpr extends TimeExpr {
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
