import { check, checkOptions, invalidArgument, show } from "@pintail/base";
import { aggregate, choose, fn, type Input, once, over, typed, when } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import type { Term } from "../terms/scope.ts";
import { descendingTerms, toTerm } from "../terms/terms.ts";
import { withTimesRead } from "../terms/text-among-times.ts";
import { apply, number, requireAlike, withoutNaN } from "./values.ts";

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
    const total = over(aggregate("sum", [value], table.order), table.groupKeys, true);
    return scope.reduce(value.type.kind === "integer" ? typed(total, { kind: "wideInteger" }) : total);
  };
}

export function rank(self: Term): Term {
  const reversed = descendingTerms.get(self);
  return async (scope) => {
    const ref = scope.table.compute("key", withoutNaN(await (reversed ?? self)(scope.rows)));
    const place = over(
      aggregate("rank", [], [{ ref, descending: Boolean(reversed) }]),
      scope.table.groupKeys,
    );
    return when(fn.isNotNull(ref), scope.reduce(place));
  };
}

export interface CutOptions {
  /** One for each interval. By default they are like R's: `"(0,10]"`. */
  labels?: readonly string[];
  /** Whether an interval holds its upper break rather than its lower. It does by default. */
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
