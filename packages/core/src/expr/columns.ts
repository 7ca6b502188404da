import { check } from "../check.ts";
import { invalidArgument, show } from "../errors.ts";
import type { Geometry } from "../geometry/types.ts";
import { Expr } from "./expr.ts";
import { checkOperators } from "./operators/check.ts";
import { refusingDrops } from "./operators/dropped.ts";
import type { Term } from "./scope.ts";
import { isExpression, yieldedTerm, yieldedTerms } from "./terms.ts";

/** The row type of a table whose columns the compiler does not know. */
export type UnknownRow = Record<string, unknown>;

/** The `c` in `(c) => …`: `c.name`, `c["any name"]` and `c("name")` are columns. */
export type Columns<Row> = (<Name extends keyof Row & string>(name: Name) => Expr<Row[Name]>) & {
  readonly [Name in keyof Row as Name extends "geometry" ? never : Name]-?: Expr<Row[Name]>;
} & {
  /** The active geometry, whatever its column is called. */
  readonly geometry: Expr<Geometry | null>;
} & (string extends keyof Row ? { readonly name: Expr; readonly length: Expr } : unknown);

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
