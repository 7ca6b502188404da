// What reading a callback can tell of each JavaScript value in it.

import type { Function as FunctionNode } from "acorn";
import { entriesOf } from "./closure.ts";
import type { CallbackSource } from "./source.ts";

/** One place where an expression was built. */
export interface Origin {
  uses: number;
  /** Set if a function such as `lit` made it, as is usual for a default, or if it was made before the callback. */
  readonly source?: "function" | "outside";
  /** Whether the code asked for its type, and so has other branches for other types. */
  isProbed?: boolean;
}

/**
 * How an expression came to be where it is, from the surest to the least sure. Only of one that was `made` on
 * the spot is it pointless to ask whether it is there; the rest might have been left out.
 */
const STANDINGS = ["made", "returned", "passed", "possible"] as const;
export type Standing = (typeof STANDINGS)[number];

export interface KnownExpression {
  readonly kind: "expression";
  readonly standing: Standing;
  /** Whether it is a condition, such as `c.a.gt(1)`. */
  readonly isTest: boolean;
  readonly origins: readonly Origin[];
}

/** An array or an object that the callback made. `rest` stands for whatever has no known key. */
export interface Container {
  readonly kind: "container";
  readonly fields: Map<string, Known>;
  rest: Known | undefined;
  /** The branch that made an object, in which its fields are as sure as variables. */
  readonly madeIn?: object;
  /** The branch that made an array, in which what is pushed has a known place. */
  filledIn?: object | undefined;
}

export type Known =
  | KnownExpression
  | Container
  | { readonly kind: "unknown" | "columns" }
  | { readonly kind: "method"; readonly isTest: boolean; readonly of: Standing }
  | { readonly kind: "function"; readonly node: FunctionNode; readonly variables: Variables }
  /** A value from outside the callback. It is looked up only if it matters. */
  | { readonly kind: "outer"; readonly get: () => unknown };

export const UNKNOWN: Known = { kind: "unknown" };
export const COLUMNS: Known = { kind: "columns" };

export function expression(isTest = false, standing: Standing = "made"): KnownExpression {
  return { kind: "expression", standing, isTest, origins: [{ uses: 0 }] };
}

export function expressionFrom(source: "function" | "outside"): KnownExpression {
  return { ...expression(false, source === "outside" ? "possible" : "made"), origins: [{ uses: 0, source }] };
}

export function isMade(value: Known): value is KnownExpression & { readonly standing: "made" } {
  return value.kind === "expression" && value.standing === "made";
}

export function usesOf(value: Known): number {
  return value.kind === "expression" ? value.origins.reduce((total, { uses }) => total + uses, 0) : 0;
}

/** Whether both may be the very same object, which is a fair thing to ask with `===`. */
export function mayBeSame(a: Known, b: Known): boolean {
  return (
    a.kind === "expression" && b.kind === "expression" && a.origins.some((one) => b.origins.includes(one))
  );
}

/** The value from outside the callback, if it is one. */
export function outerValue(value: Known | undefined): unknown {
  return value?.kind === "outer" ? value.get() : undefined;
}

export function outer(value: unknown): Known {
  return { kind: "outer", get: () => value };
}

export function container(items: readonly Known[] = [], rest?: Known): Container {
  return { kind: "container", fields: new Map(items.map((item, i) => [String(i), item])), rest };
}

/** The value, held no more surely than `standing`. */
export function atMost(standing: Standing, value: Known): Known {
  const isSurer =
    value.kind === "expression" && STANDINGS.indexOf(value.standing) < STANDINGS.indexOf(standing);
  return isSurer ? { ...value, standing } : value;
}

function contentsOf({ fields, rest }: Container): Known[] {
  return rest ? [...fields.values(), rest] : [...fields.values()];
}

/** Notes that the expressions in a value have gone somewhere, and so were not dropped. */
export function use(value: Known, seen = new Set<Known>()): void {
  if (value.kind === "expression") for (const origin of value.origins) origin.uses++;
  if (value.kind !== "container" || seen.has(value)) return;
  seen.add(value);
  for (const item of contentsOf(value)) use(item, seen);
}

export function probe(value: Known): void {
  use(value);
  if (value.kind === "expression") for (const origin of value.origins) origin.isProbed = true;
}

/** Whether code that uses the value may be meant for something other than an expression. */
export function mayBeOther({ standing, origins }: KnownExpression): boolean {
  return standing !== "made" && origins.some(({ isProbed }) => isProbed);
}

function either(a: Known, b: Known): Known {
  if (a === b) return a;
  if (a.kind === "expression" && b.kind === "expression") {
    const origins = [...new Set([...a.origins, ...b.origins])];
    return atMost(b.standing, { ...a, isTest: a.isTest && b.isTest, origins });
  }
  if (a.kind === "container" && b.kind === "container") {
    const fields = new Map([...a.fields, ...b.fields]);
    // Only one level is kept apart, since a container may hold itself.
    for (const value of [a, b]) use(value);
    for (const [key, value] of fields)
      fields.set(key, value.kind === "expression" ? atMost("possible", value) : UNKNOWN);
    return { kind: "container", fields, rest: UNKNOWN };
  }

  const [kept, lost] = b.kind === "expression" || a.kind === "unknown" ? [b, a] : [a, b];
  use(lost);
  return atMost("possible", kept);
}

/** A value that is one of these. */
export function anyOf(values: readonly Known[]): Known {
  return values.length > 0 ? values.reduce(either) : UNKNOWN;
}

/** Any one of a collection's items. */
export function itemOf(value: Known, standing: Standing = "passed"): Known {
  return value.kind === "container" ? atMost(standing, anyOf(contentsOf(value))) : UNKNOWN;
}

/** A loop's items: those of an array from outside, or else any item twice, so that one turn sees what another left. */
export function itemsOf(list: Known, standing: Standing = "passed"): Known[] {
  const value = outerValue(list);
  const items = Array.isArray(value) ? entriesOf(value).map(([, item]) => outer(item)) : [];
  return items.length > 1 ? items : [0, 1].map(() => items[0] ?? itemOf(list, standing));
}

/** The arguments that `...list` stands for. */
export function spread(list: Known): Known[] {
  use(list);
  return [atMost("possible", itemOf(list)), atMost("possible", itemOf(list))];
}

/** After items have been taken out or moved, none is sure to be in its place. */
export function unsettle(list: Container): void {
  const { fields } = list;
  list.filledIn = undefined;
  for (const [key, value] of fields) fields.set(key, atMost("possible", value));
}

export function addTo(target: Container, value: Known): void {
  target.rest = target.rest ? either(target.rest, value) : value;
}

/** A stretch of code that may or may not run: a branch, a loop's body or a function's. */
export interface Branch {
  isOpen: boolean;
}

/** What the scopes of one function's source share. */
export interface Surroundings {
  readonly source: CallbackSource;
  outer(name: string): Known;
}

/** One scope's variables. A function keeps those that it was made among. */
export interface Variables {
  readonly surroundings: Surroundings;
  inner(isFunction?: boolean): Variables;
  declare(name: string, value: Known, branch: Branch): void;
  /** A `var` belongs to its function, and is there before its declaration is reached. */
  hoist(name: string, value: Known): void;
  /** Whether the variable is one of the function's own. */
  assign(name: string, value: Known, branch: Branch): boolean;
  read(name: string, branch: Branch): Known;
}
