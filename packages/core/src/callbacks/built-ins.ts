// What JavaScript's own functions do with expressions, and with the callbacks that they are given.

import { types } from "node:util";
import { isExpression } from "../terms/terms.ts";
import { entriesOf, peek } from "./closure.ts";
import {
  addTo,
  anyOf,
  atMost,
  type Container,
  container,
  isMade,
  itemOf,
  itemsOf,
  type Known,
  outer,
  outerValue,
  probe,
  type Standing,
  UNKNOWN,
  unsettle,
  use,
} from "./known.ts";
import type { Operator } from "./verdicts.ts";

/** The place of a call, in the source that is being read. */
export interface CallSite {
  readonly branch: object;
  /** Its expression arguments are held no more surely than `standing`. */
  call(callee: Known, args: readonly Known[], standing?: Standing): Known;
  test(value: Known, operator: Operator): void;
}

const SEARCHES = /^(every|some|filter|find)(Last)?(Index)?$/;
const VALUE_TESTS = new Map<unknown, Operator>([
  [Number.isNaN, "Number.isNaN()"],
  [Number.isFinite, "Number.isFinite()"],
  [Number.isInteger, "Number.isInteger()"],
  [Object.is, "Object.is()"],
]);

function hasPlainKeys({ fields, rest }: Container): boolean {
  const isPlain = (pair: Known): boolean =>
    pair.kind === "container" && pair.fields.get("0")?.kind !== "expression";
  return !rest && fields.size > 0 && [...fields.values()].every(isPlain);
}

/** What a function such as `Object.entries` gives. Undefined if that is not known. */
export function builtInFunction(callee: unknown, args: readonly Known[], site: CallSite): Known | undefined {
  const [first = UNKNOWN] = args;
  const operator = VALUE_TESTS.get(callee);
  if (operator && isMade(first)) site.test(first, operator);
  if (callee === Boolean) site.test(first, "Boolean()");
  if (callee === Array.isArray) probe(first);
  // Compilers that keep names pass each function through `defineProperty`.
  if (callee === Object.freeze || (callee === Object.defineProperty && first.kind === "function"))
    return first;
  if (callee === Set && first.kind === "container") return container([], itemOf(first));
  if (callee === Map && first.kind === "container" && hasPlainKeys(first)) {
    use(first);
    return container([], UNKNOWN);
  }
  if (first.kind !== "outer") return undefined;
  if (callee === Object.entries) return outer(entriesOf(first.get()));
  return callee === Object.values ? outer(entriesOf(first.get()).map(([, value]) => value)) : undefined;
}

/** One that is empty or holds expressions may fairly be asked for an expression. */
function holdsValues(collection: Known): boolean {
  if (collection.kind === "container")
    return (
      (collection.fields.size > 0 || collection.rest !== undefined) &&
      itemOf(collection).kind !== "expression"
    );
  const value = outerValue(collection);
  const first = types.isSet(value)
    ? Set.prototype.keys.call(value).next().value
    : types.isMap(value)
      ? Map.prototype.keys.call(value).next().value
      : Array.isArray(value)
        ? peek(value, "0")
        : undefined;
  return first !== undefined && !isExpression(first);
}

function lookUp(name: string, collection: Known, key: Known, site: CallSite): Known | undefined {
  const value = outerValue(collection);
  if (name === "get" && types.isMap(value) && key.kind === "outer")
    return outer(Map.prototype.get.call(value, key.get()));
  if (isMade(key) && holdsValues(collection)) site.test(key, name === "get" ? "get()" : "includes()");
  return undefined;
}

/** What a method of an array, a set or a map gives. Undefined if that is not known. */
export function builtInMethod(
  name: string,
  list: Known,
  args: readonly Known[],
  site: CallSite,
): Known | undefined {
  const [first = UNKNOWN, start] = args;
  if (/^(includes|indexOf|has|get)$/.test(name)) return lookUp(name, list, first, site);
  if (/^(pop|shift|unshift|splice|fill)$/.test(name) && list.kind === "container") unsettle(list);
  if (/^(push|unshift)$/.test(name) && list.kind === "container") {
    for (const item of args) {
      // A spread is only "possible", and may stand for any number of items.
      if (list.filledIn === site.branch && !list.rest && isMade(item))
        list.fields.set(String(list.fields.size), item);
      else addTo(list, item);
    }
    return UNKNOWN;
  }
  if (first.kind !== "function" && first.kind !== "outer" && first.kind !== "columns") return undefined;
  const each = (standing: Standing): Known =>
    anyOf(itemsOf(list, standing).map((item) => site.call(first, [item], standing)));
  const search = SEARCHES.exec(name)?.[1];
  if (search) {
    const isChoice =
      name === "find" && list.kind === "container" && list.filledIn === site.branch && !list.rest;
    site.test(each(isChoice ? "made" : "passed"), `${search}()` as Operator);
    if (name === "filter") return container([], itemOf(list));
    return /^find(Last)?$/.test(name) ? atMost("possible", itemOf(list)) : UNKNOWN;
  }
  if (/^(map|flatMap|forEach)$/.test(name)) {
    // A function written on the spot serves these items alone.
    const item = each(first.kind === "function" ? "returned" : "passed");
    return container([], name === "flatMap" && item.kind === "container" ? itemOf(item) : item);
  }
  if (!/^reduce(Right)?$/.test(name)) return undefined;
  const totals = [start ?? itemOf(list)];
  for (const item of itemsOf(list)) totals.push(site.call(first, [totals.at(-1) as Known, item]));
  return atMost("returned", anyOf(totals));
}
