import { check, invalidArgument, isPlainObject, PintailError, show } from "@pintail/base";
import { checkOperators } from "../callbacks/check.ts";
import { ByRow } from "../operations/amount.ts";
import { fn } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import { refusingDrops } from "../terms/dropped.ts";
import { explainingMisspelling } from "../terms/misspelt.ts";
import type { PairScope, Scope, Term } from "../terms/scope.ts";
import { isExpression, yieldedTerm, yieldedTerms } from "../terms/terms.ts";
import { converting } from "./converting.ts";
import { GroupExpr } from "./group-expr.ts";
import { guardMethods } from "./guards.ts";
import type { KindsOf, MethodFor, SpecialMethod } from "./kinds.ts";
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
 * It has the methods that fit its type, or all of them if that is unknown.
 */
export type Expr<Value = unknown> = [Value] extends [unknown] ? ExprOf<Value> : never;

/** The compiler compares two of these by their values alone. The condition in `Expr` keeps that so under a user's own alias. */
type ExprOf<
  /** @ts-expect-error One of a known type can stand in for one of an unknown type, though it offers less. */
  out Value = unknown,
> = Pick<AnyExpr<Value>, Exclude<keyof AnyExpr<unknown>, SpecialMethod> | MethodFor<keyof KindsOf<Value>>>;

/** Every expression is one of these, with the methods for every type. */
export class AnyExpr<T> extends GroupExpr<T> {
  declare readonly valueType?: T;
  declare readonly isExpression: true;

  /** @internal */
  protected derive<Result>(term: Term): Expr<Result> {
    return exprOf(term);
  }

  /** @internal */
  protected byRow(value: unknown): unknown {
    return byRow(value);
  }

  /** @internal Messages and `console.log` show this, and not its insides. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return "an expression";
  }

  /** @internal JavaScript's operators would otherwise compare "[object Object]" and give a wrong answer. */
  [Symbol.toPrimitive](): never {
    throw new PintailError("INVALID_EXPRESSION", "A column cannot be used with JavaScript's operators.", {
      hint: "Write c.pop.gt(5) for c.pop > 5, c.a.add(c.b) for c.a + c.b, and c.a.concat(c.b) to join text. For Math.max() there is greatest(), for new Date() toTimestamp(), and for any other JavaScript mutateRows().",
    });
  }

  /**
   * Equal to. For missing values, use `isNull`.
   * @example
   * cities.filter((c) => c.pop.eq(1_000_000))
   */
  eq(other: Operand<T>): Expr<boolean> {
    return this.method("eq", (self) => apply(values.comparing("eq"), self, other));
  }

  /**
   * Not equal to.
   * @example
   * cities.filter((c) => c.pop.ne(1_000_000))
   */
  ne(other: Operand<T>): Expr<boolean> {
    return this.method("ne", (self) => apply(values.comparing("ne"), self, other));
  }

  /**
   * Less than.
   * @example
   * cities.filter((c) => c.pop.lt(1_000_000))
   */
  lt(other: Operand<T>): Expr<boolean> {
    return this.method("lt", (self) => apply(values.comparing("lt"), self, other));
  }

  /**
   * Less than or equal to.
   * @example
   * cities.filter((c) => c.pop.lte(1_000_000))
   */
  lte(other: Operand<T>): Expr<boolean> {
    return this.method("lte", (self) => apply(values.comparing("lte"), self, other));
  }

  /**
   * Greater than.
   * @example
   * cities.filter((c) => c.pop.gt(1_000_000))
   */
  gt(other: Operand<T>): Expr<boolean> {
    return this.method("gt", (self) => apply(values.comparing("gt"), self, other));
  }

  /**
   * Greater than or equal to.
   * @example
   * cities.filter((c) => c.pop.gte(1_000_000))
   */
  gte(other: Operand<T>): Expr<boolean> {
    return this.method("gte", (self) => apply(values.comparing("gte"), self, other));
  }

  /**
   * From `low` to `high`, both included.
   * @example
   * cities.filter((c) => c.pop.between(1e6, 5e6))
   */
  between(low: Operand<T>, high: Operand<T>): Expr<boolean> {
    return this.method("between", (self) => apply(values.between, self, low, high));
  }

  /**
   * Whether the value is one of these. Never null: a missing value is in a list only if that holds null.
   * @example
   * cities.filter((c) => c.country.isIn(["France", "Spain"]))
   */
  isIn(choices: Iterable<Operand<T>> & object): Expr<boolean> {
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
  coalesce(...others: Operand<T>[]): Expr<unknown extends T ? unknown : NonNullable<T>> {
    return this.method("coalesce", (self) => apply(values.firstPresent, self, ...others));
  }

  /**
   * One key of an object, such as those that `bounds` gives.
   * @example
   * countries.mutate((c) => ({ north: c.geometry.bounds().field("ymax") }))
   */
  field<Key extends string>(
    name: Key,
  ): Expr<Key extends keyof NonNullable<T> ? Like<T, NonNullable<T>[Key]> : unknown> {
    return this.method("field", (self) => apply(values.fieldNamed(check.text(name, "The key")), self));
  }

  /**
   * Converts to another type. A fraction is dropped for `"integer"`, a number counts milliseconds for
   * `"timestamp"`, and a value that does not fit is an error.
   * @example
   * cities.mutate((c) => ({ label: c.pop.cast("text") }))
   */
  cast<Type extends keyof CastTypes>(type: Type): Expr<Like<T, CastTypes[Type]>> {
    return this.method("cast", (self) => apply(converting(type), self));
  }
}

guardMethods(AnyExpr.prototype);

export const exprOf = <Value>(term: Term): Expr<Value> => new AnyExpr<Value>(term) as unknown as Expr<Value>;

// A callback is given expressions, and an expression's methods take callbacks, so the two share a file.

function columnsIn(tableOf?: (scope: Scope) => Frame): unknown {
  const column = (name: string): Expr => exprOf((scope) => (tableOf ? tableOf(scope) : scope).column(name));
  const geometry: Term = tableOf ? (scope) => tableOf(scope).shape : activeGeometry;
  return new Proxy((name: unknown): Expr => column(check.columnName(name, "The column")), {
    get(_, name): Expr | undefined {
      if (typeof name === "symbol") return undefined;
      return name === "geometry" ? exprOf(geometry) : column(name);
    },
  });
}

const activeGeometry: Term = (scope) => {
  const { table } = scope;
  if (table.geometry === null && !table.has("geometry") && !scope.rows.made.has("geometry"))
    return table.shape;
  return scope.column(table.geometry ?? "geometry");
};

const COLUMNS = [columnsIn()];
const SIDES = [0, 1].map((side) => columnsIn((scope) => (scope.rows as PairScope).sides[side] as Frame));

/** Calls a user's callback with the columns. An expression or an object given in its place is taken as it is. */
export function evaluate(callback: unknown): unknown {
  return calledWith(callback, COLUMNS);
}

function calledWith(callback: unknown, args: readonly unknown[]): unknown {
  if (typeof callback !== "function") return callback;
  const kinds = args.map((arg) =>
    isExpression(arg) ? "expression" : typeof arg === "function" ? "columns" : "value",
  );
  // Before the call, since `while` on an expression would never return.
  const suspected = checkOperators(callback, (name) => name in AnyExpr.prototype, kinds);
  const call = (): unknown => explainingMisspelling(() => callback(...args));
  return suspected ? refusingDrops(call, suspected) : call();
}

/** A test on a pair of rows, written as `(x, y) => …`. It is bound in a `PairScope`. */
export function pairTerm(callback: unknown, name: string): Term {
  const isCallback = (value: unknown): boolean => typeof value === "function";
  check.that(
    "a callback such as (x, y) => x.time.between(y.start, y.end), or name equal keys with by",
    isCallback,
  )(callback, name);
  return yieldedTerm(calledWith(callback, SIDES));
}

/** What a callback makes of one column. */
export const madeFrom = (callback: unknown, name: string): unknown =>
  calledWith(callback, [exprOf((scope) => scope.column(name)), name]);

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

/** The argument with each callback or expression in it, or in its options, marked as differing by row. */
export function byRow(value: unknown): unknown {
  if (typeof value === "function" || isExpression(value)) return new ByRow(callbackTerm(value));
  if (Array.isArray(value)) return value.map(byRow);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, byRow(one)]));
}
