import { invalidArgument, isPlainObject, PintailError, show } from "@pintail/base";
import { isGeoJSON } from "@pintail/geometry";
import { fn, scalar } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import { noteUsed } from "./dropped.ts";
import { checkLiteral, Sql, sql } from "./fragment.ts";
import { checkShape, constantShape } from "./given-shape.ts";
import { rawTerm } from "./raw.ts";
import type { Scope, Term } from "./scope.ts";
import { withTimesRead } from "./text-among-times.ts";

/** The key under which an expression keeps its term. */
export const TERM = Symbol("term");

/** Terms that `desc()` made. They mean something only as sort keys. */
export const descendingTerms = new WeakMap<Term, Term>();

export function isExpression(value: unknown): boolean {
  return value instanceof Sql || (typeof value === "object" && value !== null && TERM in value);
}

/** Functions that always give an expression, which lets a callback be read without following them. */
export const builders = new Set<unknown>([sql]);

export async function bindAll(terms: readonly Term[], scope: Scope): Promise<Scalar[]> {
  const values: Scalar[] = [];
  // One at a time, since each may add to the same frame.
  for (const term of terms) values.push(await term(scope));
  return values;
}

/** An expression, a `sql` fragment or a plain value, as a term. */
export function toTerm(value: unknown): Term {
  noteUsed(value);
  if (value instanceof Sql) return rawTerm(value.parts, value.values.map(toTerm));
  if (isExpression(value)) return (value as { [TERM]: Term })[TERM];
  if (Array.isArray(value)) {
    const items = value.map(toTerm);
    return async (scope) => fn.list(...withTimesRead(await bindAll(items, scope)));
  }
  if (isGeoJSON(value)) {
    const shape = checkShape(value);
    return () => constantShape(shape);
  }
  const literal = scalar(checkLiteral(value));
  return () => literal;
}

/** What a callback yields. JavaScript's own operators give booleans and promises, which are surely mistakes. */
export function yieldedTerm(value: unknown): Term {
  if (typeof value === "boolean") {
    throw new PintailError(
      "INVALID_EXPRESSION",
      `The callback gave the JavaScript value ${value}, not an expression.`,
      {
        hint: "Write c.a.eq(1) for c.a === 1, and c.a.not() for !c.a. A constant is lit(true).",
        value,
      },
    );
  }
  if (value === undefined || value instanceof Promise || typeof value === "function") {
    throw new PintailError("INVALID_EXPRESSION", `The callback gave ${show(value)}, not an expression.`, {
      hint: "Return the expression itself, such as c.pop.sum(), from a callback that is not async. An item of a list is at(0), and a key of an object is field(name).",
      value,
    });
  }
  return toTerm(value);
}

/** What a callback yields for several new columns. */
export function yieldedTerms(value: unknown): [string, Term][] {
  if (isPlainObject(value)) return Object.entries(value).map(([name, one]) => [name, yieldedTerm(one)]);
  throw invalidArgument(
    `The callback gave ${isExpression(value) ? "an expression without a name" : show(value)}, not an object of columns.`,
    "Write (c) => ({ name: expression }), with brackets around the braces.",
    value,
  );
}
