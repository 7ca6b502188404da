import { check, checkOptions, invalidArgument, PintailError, show } from "@pintail/base";
import { aggregate, choose, fn, type Input, once, over, typed, when } from "../plan/build.ts";
import type { Scalar, SortKey } from "../plan/scalar.ts";
import { rollingScope, type Scope, type Term } from "../terms/scope.ts";
import { descendingTerms, toTerm } from "../terms/terms.ts";
import { withTimesRead } from "../terms/text-among-times.ts";
import { apply, NOT_A_NUMBER, number, requireAlike, withoutNaN } from "./values.ts";

export function neighbour(
  direction: "lag" | "lead",
  self: Term,
  distance: unknown,
  otherwise: unknown,
): Term {
  const rows = check.integer()(distance, "The offset");
  const fallback = toTerm(otherwise);
  return async (scope) => {
    const { table } = scope;
    const [value, edge] = withTimesRead([await self(scope.rows), await fallback(scope.rows)] as const);
    const type = requireAlike([value, edge]);
    const shifted = (of: Input): Scalar =>
      scope.reduce(over(aggregate(direction, [of, rows], table.order), table.groupKeys));
    // The engine's own default would be cast to the column's type, so a fraction would be rounded.
    return edge.type.kind === "null"
      ? shifted(value)
      : typed(when(shifted(true), shifted(value), edge), type);
  };
}

export function runningSum(self: Term): Term {
  return async (scope) => {
    const { table } = scope;
    const value = number(await self(scope.rows));
    const total = over(aggregate("sum", [value], table.order), table.groupKeys, Infinity);
    return scope.reduce(value.type.kind === "integer" ? typed(total, { kind: "wideInteger" }) : total);
  };
}

export function running(name: "min" | "max", self: Term): Term {
  return async (scope) => {
    const { table } = scope;
    const value = table.compute("value", withoutNaN(await self(scope.rows)));
    return scope.reduce(over(aggregate(name, [value], table.order), table.groupKeys, Infinity));
  };
}

export function fill(direction: "down" | "up", self: Term): Term {
  return async (scope) => {
    const { table } = scope;
    const value = table.compute("value", await self(scope.rows));
    const order = direction === "down" ? table.order : [{ ref: table.position(), descending: true }];
    return scope.reduce(over(aggregate("last", [value], order), table.groupKeys, Infinity));
  };
}

/** A place among the group's values, from the least, or after `desc()` from the greatest. Null has none. */
function placed(self: Term, place: (key: SortKey, scope: Scope) => Scalar): Term {
  const reversed = descendingTerms.get(self);
  return async (scope) => {
    const ref = scope.table.compute("key", withoutNaN(await (reversed ?? self)(scope.rows)));
    return when(fn.isNotNull(ref), place({ ref, descending: Boolean(reversed) }, scope));
  };
}

const rankBy = (name: "rank" | "denseRank", key: SortKey, scope: Scope): Scalar =>
  scope.reduce(over(aggregate(name, [], [key]), scope.table.groupKeys));

export const rank = (self: Term): Term => placed(self, (key, scope) => rankBy("rank", key, scope));
export const denseRank = (self: Term): Term => placed(self, (key, scope) => rankBy("denseRank", key, scope));

export const percentRank = (self: Term): Term =>
  placed(self, (key, scope) => {
    const count = scope.reduce(over(aggregate("count", [key.ref]), scope.table.groupKeys));
    return when(
      fn.eq(count, 1),
      NOT_A_NUMBER,
      fn.div(fn.sub(rankBy("rank", key, scope), 1), fn.sub(count, 1)),
    );
  });

export function ntile(self: Term, given: unknown): Term {
  const tiles = check.integer(1, 2 ** 31 - 1)(given, "The number of tiles");
  return placed(self, (key, scope) => {
    const { table } = scope;
    const isMissing = table.compute("missing", fn.isNull(key.ref));
    return scope.reduce(
      over(aggregate("ntile", [tiles], [key, ...table.order]), [...table.groupKeys, isMissing]),
    );
  });
}

/** Terms that `rolling()` made, each with its values and its number of rows. They mean something only to an aggregate. */
const rollingTerms = new WeakMap<Term, { values: Term; rows: number }>();

export function rolling(values: Term, given: unknown): Term {
  const marker: Term = () => {
    throw new PintailError("INVALID_EXPRESSION", "rolling() has no value until it is aggregated.", {
      hint: "Follow it at once with mean(), sum() or any other aggregate of numbers but mode().",
    });
  };
  rollingTerms.set(marker, { values, rows: check.integer(1, 2 ** 31 - 1)(given, "The number of rows") });
  return marker;
}

/** The aggregate of a group, or after `rolling()`, of each row's window. */
export function aggregated(self: Term, prepare: (values: Term) => Term): Term {
  const window = rollingTerms.get(self);
  if (!window) return prepare(self);
  const term = prepare(window.values);
  return (scope) => term(rollingScope(scope, window.rows));
}

export interface CutOptions {
  /** One for each interval. @default Such as `"(0,10]"`, for over 0 and up to 10 */
  labels?: readonly string[];
  /** Whether an interval holds its upper break rather than its lower. @default `true` */
  right?: boolean;
  /** Whether the outermost break that would be left out belongs to its interval too. */
  includeLowest?: boolean;
}

export function cut(self: Term, given: unknown, options: unknown): Term {
  const breaks = check.listOf(
    check.that<number>("a number", (one) => typeof one === "number" && !Number.isNaN(one)),
  )(given, "breaks");
  const intervals = breaks.slice(1).map((high, i) => [breaks[i] as number, high] as const);
  if (intervals.length === 0 || intervals.some(([low, high]) => low >= high)) {
    throw invalidArgument(
      `breaks cannot be ${show(given)}.`,
      "Give two or more numbers, in rising order.",
      given,
    );
  }
  const {
    labels,
    right = true,
    includeLowest,
  } = checkOptions(options, {
    labels: check.listOf(check.text, intervals.length),
    right: check.boolean,
    includeLowest: check.boolean,
  });
  const bins = intervals.map(([low, high], i) => {
    const hasLow = !right || (includeLowest && i === 0);
    const hasHigh = right || (includeLowest && i === intervals.length - 1);
    const label = `${hasLow ? "[" : "("}${low},${high}${hasHigh ? "]" : ")"}`.replaceAll("Infinity", "Inf");
    const holds = (x: Scalar): Scalar =>
      fn.and(fn[hasLow ? "gte" : "gt"](x, low), fn[hasHigh ? "lte" : "lt"](x, high));
    return { holds, label: labels?.[i] ?? label };
  });
  const labelOf = (x: Scalar): Scalar => choose(bins.map(({ holds, label }) => [holds(x), label]));
  // A category sorts in the order of its intervals, as R's factor does.
  return apply(
    (value) => fn.category(once(number(value), labelOf), ...new Set(bins.map(({ label }) => label))),
    self,
  );
}
