import { check, invalidArgument, PintailError, show } from "@pintail/base";
import { checkOperators } from "../callbacks/check.ts";
import { ByRow } from "../operations/amount.ts";
import { fn } from "../plan/build.ts";
import { refusingDrops } from "../terms/dropped.ts";
import type { Term } from "../terms/scope.ts";
import { isExpression, yieldedTerm, yieldedTerms } from "../terms/terms.ts";
import { GroupExpr } from "./group-expr.ts";
import type { Like, Operand } from "./operands.ts";
import * as values from "./values.ts";
import { apply, requireTest } from "./values.ts";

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
export class Expr<out Value = unknown> extends GroupExpr {
  declare readonly valueType?: Value;
  declare readonly isExpression: true;

  /** @internal */
  protected derive<Result>(term: Term): Expr<Result> {
    return new Expr<Result>(term);
  }

  /** @internal */
  protected byRow(value: unknown): unknown {
    return byRow(value);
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
}

// A callback is given expressions, and an expression's methods take callbacks, so the two share a file.

function column(name: string): Expr {
  return new Expr((scope) => scope.column(name));
}

const activeGeometry: Term = (scope) => {
  const { table } = scope;
  if (table.geometry === null && !table.has("geometry") && !scope.rows.made.has("geometry"))
    return table.shape;
  return scope.column(table.geometry ?? "geometry");
};

const columns: unknown = new Proxy((name: unknown): Expr => column(check.columnName(name, "The column")), {
  get(_, name): Expr | undefined {
    if (typeof name === "symbol") return undefined;
    return name === "geometry" ? new Expr(activeGeometry) : column(name);
  },
});

/** Calls a user's callback with the columns. An expression or an object given in its place is taken as it is. */
export function evaluate(callback: unknown): unknown {
  if (typeof callback !== "function") return callback;
  // Before the call, since `while` on an expression would never return.
  const suspected = checkOperators(callback, (name) => name in Expr.prototype);
  return suspected ? refusingDrops(() => callback(columns), suspected) : callback(columns);
}

export function callbackTerm(callback: unknown): Term {
  if (typeof callback === "function" || isExpression(callback)) return yieldedTerm(evaluate(callback));
  throw invalidArgument(
    `${show(callback)} is not an expression.`,
    'Write a callback such as (c) => c("pop").gt(5), or SQL inside the sql tag. A string is never SQL.',
    callback,
  );
}

export function callbackTerms(callback: unknown): [string, Term][] {
  return yieldedTerms(evaluate(callback));
}

export function byRow(value: unknown): unknown {
  return typeof value === "function" || isExpression(value) ? new ByRow(callbackTerm(value)) : value;
}
