import { check, checkOptions, invalidArgument, PintailError } from "@pintail/base";
import { callbackTerm } from "../expr/expr.ts";
import { number } from "../expr/values.ts";
import { checkSeed } from "../operations/seed.ts";
import { aggregate, allOf, cast, fail, fn, over, rowNumberOver, when } from "../plan/build.ts";
import { sameAsofKeys } from "../plan/compose.ts";
import type { Frame } from "../plan/frame.ts";
import { ascending, type Ref, type Scalar } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { RowScope, type Term } from "../terms/scope.ts";

const MAX_DRAWS = 100_000_000;

function checkWeight(value: unknown): Term {
  return typeof value === "string" ? (scope) => scope.column(value) : callbackTerm(value);
}

/** Each row waits an exponential time at the rate of its weight, and the first to arrive are taken. */
function drawWithoutReplacement(table: Frame, row: Ref, weight: Ref, count: Ref, seed: string): void {
  const arrival = table.compute("arrival", fn.div(fn.neg(fn.ln(fn.uniform(seed, row))), weight));
  table.where(
    fn.lt(
      table.compute("place", rowNumberOver([ascending(arrival), ascending(row)], table.groupKeys)),
      count,
    ),
  );
}

/** The weights are laid end to end, and each draw picks the row in whose stretch it falls. */
function drawWithReplacement(table: Frame, row: Ref, weight: Ref, count: Ref, seed: string): void {
  const keys = table.groupKeys;
  const end = table.compute("end", over(aggregate("sum", [weight], [ascending(row)]), keys, Infinity));
  const start = table.compute("start", fn.sub(end, weight));
  const draws = table.copy();
  const group = draws.group(keys, {
    total: aggregate("max", [end]),
    count: aggregate("max", [count]),
    first: aggregate("min", [row]),
  });
  const { item: draw } = draws.unnest(fn.range(group.count));
  const spot = draws.compute("spot", fn.mul(fn.uniform(seed, group.first, draw), group.total));
  const renamed = draws.renew([...keys, draw, spot]);
  table.node = draws.join(
    "asof",
    table.node,
    allOf([...sameAsofKeys(keys.map(renamed), keys), fn.gte(renamed(spot), start)]),
  ).node;
  table.multiplied([ascending(renamed(draw))]);
}

export function sample(options: unknown): Step {
  const {
    n,
    fraction,
    replace,
    weight,
    seed = checkSeed(),
  } = checkOptions(options, {
    n: check.integer(0, MAX_DRAWS),
    fraction: check.that<number>(
      "a number, 0 or more",
      (value) => Number.isFinite(value) && (value as number) >= 0,
    ),
    replace: check.boolean,
    weight: checkWeight,
    seed: checkSeed,
  });
  if ((n === undefined) === (fraction === undefined)) {
    throw invalidArgument(
      "It needs exactly one of n and fraction.",
      "Write sample({ n: 100 }) or sample({ fraction: 0.1 }).",
    );
  }
  if (fraction !== undefined && !replace) check.fraction(fraction, "Without replace, fraction");
  return async (table, binder) => {
    const given = table.compute(
      "weight",
      cast(weight ? number(await weight(new RowScope(table, binder))) : 1, "float"),
    );
    const error = new PintailError("INVALID_DATA", "A weight must be finite and not negative, but one is", {
      hint: "Filter out or mend those rows first.",
      verb: binder.verb,
    });
    const checked = table.compute(
      "weight",
      when(fn.or(fn.lt(given, 0), fn.not(fn.isFinite(given))), fail(error, given), given),
    );
    // Rounded down, as in dplyr, but not by the last bit of a product such as 0.29 × 100.
    const share = (): Scalar =>
      fn.floor(
        fn.add(
          fn.mul(table.compute("size", over(aggregate("countRows"), table.groupKeys)), fraction ?? 0),
          1e-9,
        ),
      );
    const row = table.position();
    const count = table.compute("count", cast(n ?? share(), "integer"));
    table.where(fn.gt(checked, 0));
    (replace ? drawWithReplacement : drawWithoutReplacement)(table, row, checked, count, seed);
  };
}
