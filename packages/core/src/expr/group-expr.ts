import { check, PintailError } from "@pintail/base";
import type { Term } from "../terms/scope.ts";
import { descendingTerms } from "../terms/terms.ts";
import type { Expr } from "./expr.ts";
import type { Like, Operand } from "./operands.ts";
import * as statistics from "./statistics.ts";
import { TimeExpr } from "./time-expr.ts";
import * as values from "./values.ts";
import { number } from "./values.ts";
import type { CutOptions } from "./windows.ts";
import * as windows from "./windows.ts";

type Average<T> = Like<T, [NonNullable<T>] extends [Date] ? Date : number>;

/** The methods of an expression that look at other rows: summaries, order and neighbours. */
export abstract class GroupExpr<T> extends TimeExpr<T> {
  /** @internal */
  private aggregating<Result>(name: string, prepare: (self: Term) => Term): Expr<Result> {
    return this.method(name, (self) => windows.aggregated(self, prepare));
  }

  /**
   * Aggregate: the total, or null when there are no values.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.sum() }))
   */
  sum(): Expr<Like<T, number>> {
    return this.aggregating("sum", (self) => values.reducing("sum", self, number));
  }

  /**
   * Aggregate: the average.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.mean() }))
   */
  mean(): Expr<Average<T>> {
    return this.aggregating("mean", (self) => values.reducing("mean", self, values.numberOrTime));
  }

  /**
   * Aggregate: the middle value.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.median() }))
   */
  median(): Expr<Average<T>> {
    return this.aggregating("median", (self) => values.reducing("quantile", self, values.numberOrTime, 0.5));
  }

  /**
   * Aggregate: the sample standard deviation.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.sd() }))
   */
  sd(): Expr<Like<T, number>> {
    return this.aggregating("sd", (self) => statistics.spread("sd", self));
  }

  /**
   * Aggregate: the least value.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.min() }))
   */
  min(): Expr<T> {
    return this.aggregating("min", (self) => values.reducing("min", self, values.withoutNaN));
  }

  /**
   * Aggregate: the greatest value.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.max() }))
   */
  max(): Expr<T> {
    return this.aggregating("max", (self) => values.reducing("max", self, values.withoutNaN));
  }

  /**
   * Aggregate: how many values are not null.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.count() }))
   */
  count(): Expr<number> {
    return this.aggregating("count", (self) => values.reducing("count", self));
  }

  /**
   * Aggregate: how many different values there are, not counting null.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.countDistinct() }))
   */
  countDistinct(): Expr<number> {
    return this.aggregating("countDistinct", (self) => values.reducing("countDistinct", self));
  }

  /**
   * Aggregate: the first value that is not null.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.first() }))
   */
  first(): Expr<T> {
    return this.aggregating("first", (self) => values.reducing("first", self));
  }

  /**
   * Aggregate: the last value that is not null.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.last() }))
   */
  last(): Expr<T> {
    return this.aggregating("last", (self) => values.reducing("last", self));
  }

  /**
   * Aggregate: the values that are not null, in order.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.list() }))
   */
  list(): Expr<(unknown extends T ? unknown : NonNullable<T>)[]> {
    return this.aggregating("list", (self) => values.reducing("list", self));
  }

  /**
   * Aggregate: the value below which this share of the values lies, interpolated as in R.
   * @example
   * cities.summarise((c) => ({ upper: c.pop.quantile(0.75) }))
   */
  quantile(share: number): Expr<Average<T>> {
    return this.aggregating("quantile", (self) =>
      values.reducing("quantile", self, values.numberOrTime, check.fraction(share, "share")),
    );
  }

  /**
   * Sorts from high to low, in `arrange`. Nulls still come last.
   * @example
   * cities.arrange((c) => c.pop.desc())
   */
  desc(): Expr<T> {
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
  lag(offset = 1, otherwise: Operand<T> = null): Expr<T | null> {
    return this.method("lag", (self) => windows.neighbour("lag", self, offset, otherwise));
  }

  /**
   * Window: the value so many rows later in the group, or `otherwise` after its end.
   * @example
   * cities.mutate((c) => ({ leg: c.geometry.distance(c.geometry.lead()) }))
   */
  lead(offset = 1, otherwise: Operand<T> = null): Expr<T | null> {
    return this.method("lead", (self) => windows.neighbour("lead", self, offset, otherwise));
  }

  /**
   * Window: the total of the group so far, skipping nulls.
   * @example
   * cities.mutate((c) => ({ soFar: c.pop.cumsum() }))
   */
  cumsum(): Expr<Like<T, number>> {
    return this.method("cumsum", windows.runningSum);
  }

  /**
   * Window: the value's rank in its group, from 1. Ties share the lowest rank. After `desc()`, the greatest
   * is first.
   * @example
   * cities.mutate((c) => ({ rank: c.pop.desc().rank() }))
   */
  rank(): Expr<Like<T, number>> {
    return this.method("rank", windows.rank);
  }

  /**
   * Aggregate: the sample variance.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.pop.variance() }))
   */
  variance(): Expr<Like<T, number>> {
    return this.aggregating("variance", (self) => statistics.spread("variance", self));
  }

  /**
   * Aggregate: the average by weight, over the rows that have both.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.lat.weightedMean(c.pop) }))
   */
  weightedMean(weight: Operand<number>): Expr<Like<T, number>> {
    return this.aggregating("weightedMean", (self) => statistics.weightedMean(self, weight));
  }

  /**
   * Aggregate: Pearson's correlation, over the rows that have both values. Null if either never varies.
   * @example
   * cities.groupBy("country").summarise((c) => ({ value: c.lat.corr(c.lon) }))
   */
  corr(other: Operand<number>): Expr<number | null> {
    return this.aggregating("corr", (self) => statistics.correlation(self, other));
  }

  /**
   * Aggregate: the commonest value that is not null. A tie goes to the one that comes first.
   * @example
   * cities.summarise((c) => ({ value: c.country.mode() }))
   */
  mode(): Expr<T> {
    return this.method("mode", statistics.mode);
  }

  /**
   * Window: makes the next aggregate cover this row and up to `rows - 1` before it in the group.
   * @example
   * cities.mutate((c) => ({ value: c.pop.rolling(3).mean() }))
   */
  rolling(rows: number): Expr<T> {
    return this.method("rolling", (self) => windows.rolling(self, rows));
  }

  /**
   * Window: as `rank`, but without gaps after ties.
   * @example
   * cities.mutate((c) => ({ value: c.country.denseRank() }))
   */
  denseRank(): Expr<Like<T, number>> {
    return this.method("denseRank", windows.denseRank);
  }

  /**
   * Window: the rank scaled from 0 to 1. It is NaN in a group with one value.
   * @example
   * cities.mutate((c) => ({ value: c.pop.percentRank() }))
   */
  percentRank(): Expr<Like<T, number>> {
    return this.method("percentRank", windows.percentRank);
  }

  /**
   * Window: which of so many equal classes the value is in, from 1. Ties may be split, in row order.
   * @example
   * cities.mutate((c) => ({ value: c.pop.ntile(4) }))
   */
  ntile(tiles: number): Expr<Like<T, number>> {
    return this.method("ntile", (self) => windows.ntile(self, tiles));
  }

  /**
   * Window: the least value of the group so far, skipping nulls.
   * @example
   * cities.mutate((c) => ({ value: c.pop.cummin() }))
   */
  cummin(): Expr<T> {
    return this.method("cummin", (self) => windows.running("min", self));
  }

  /**
   * Window: the greatest value of the group so far, skipping nulls.
   * @example
   * cities.mutate((c) => ({ value: c.pop.cummax() }))
   */
  cummax(): Expr<T> {
    return this.method("cummax", (self) => windows.running("max", self));
  }

  /**
   * Window: the value, or in place of null the last one before it in the group.
   * @example
   * cities.mutate((c) => ({ value: c.pop.fillDown() }))
   */
  fillDown(): Expr<T> {
    return this.method("fillDown", (self) => windows.fill("down", self));
  }

  /**
   * Window: the value, or in place of null the next one after it in the group.
   * @example
   * cities.mutate((c) => ({ value: c.pop.fillUp() }))
   */
  fillUp(): Expr<T> {
    return this.method("fillUp", (self) => windows.fill("up", self));
  }
}
