// Joins on a user's test. An engine sorts its way through a range only if it is given as two plain comparisons of
// one side with the other, and otherwise tries every pair. So the test is searched for those.
import { requireTest } from "../expr/values.ts";
import { joinPairs } from "../operations/spatial-join.ts";
import { allOf, cast, fn, struct } from "../plan/build.ts";
import { either } from "../plan/forms.ts";
import type { Frame } from "../plan/frame.ts";
import { columnsOf, type SpatialJoin } from "../plan/rel.ts";
import {
  type Call,
  type CastTarget,
  type Ref,
  refsIn,
  type Scalar,
  substitute,
  walk,
} from "../plan/scalar.ts";
import type { Binder } from "../plan/session.ts";
import { commonType, isNumeric, isTime } from "../plan/types.ts";
import { PairScope, type Term } from "../terms/scope.ts";

/** `low` is at most `high`. */
interface Bound {
  readonly low: Scalar;
  readonly high: Scalar;
}

/** Far more than the rounding of a difference, as a share of what is subtracted. */
const SLACK = 1e-14;

const isCall = (value: Scalar, names: RegExp): value is Call => value.kind === "call" && names.test(value.fn);

/** The value with a name for a part of it replaced by that part. */
function opened(value: Scalar): Scalar {
  const [named, body] = isCall(value, /^let$/) ? value.args : [];
  if (!named || body?.kind !== "lambda") return value;
  return opened(substitute(body.args[0], ({ id }) => (id === body.params[0]?.id ? named : undefined)));
}

function partsOf(given: Scalar): Scalar[] {
  const test = opened(given);
  return isCall(test, /^and$/) ? test.args.flatMap(partsOf) : [test];
}

/** What follows if the value, which may be a scaled or absolute difference, is at most `limit`. */
function boundsOfDifference(value: Scalar, limit: number): Bound[] {
  if (value.kind === "cast")
    return value.to === "float" || value.args[0].type.kind === "integer"
      ? boundsOfDifference(value.args[0], limit)
      : [];
  if (!isCall(value, /^(abs|neg|div|sub)$/)) return [];
  const [a, b] = value.args as [Scalar, Scalar];
  if (value.fn === "abs") return [...boundsOfDifference(a, limit), ...boundsOfDifference(fn.neg(a), limit)];
  if (value.fn === "neg") return reversed(a).flatMap((opposite) => boundsOfDifference(opposite, limit));
  if (value.fn === "div")
    return b.kind === "literal" && Number(b.value) > 0 ? boundsOfDifference(a, limit * Number(b.value)) : [];
  const base = cast(b, "float");
  return [
    {
      low: cast(a, "float"),
      high: fn.add(base, fn.mul(fn.abs(base), SLACK), limit + Math.abs(limit) * SLACK),
    },
  ];
}

/** The negative of such a difference, if that is what the value is. */
function reversed(value: Scalar): Scalar[] {
  if (isCall(value, /^sub$/)) return [fn.sub(...value.args.toReversed())];
  if (value.kind !== "cast" && !isCall(value, /^div$/)) return [];
  const [inner, ...rest] = value.args;
  return reversed(inner as Scalar).map((one) => ({ ...value, args: [one, ...rest] }) as Scalar);
}

function boundsIn(test: Scalar): Bound[] {
  if (!isCall(test, /^[lg]te?$/)) return [];
  const [low, high] = (test.fn.startsWith("l") ? test.args : test.args.toReversed()) as [Scalar, Scalar];
  const limitOf = (value: Scalar): number =>
    value.kind === "literal" && isNumeric(value.type) ? Number(value.value) : NaN;
  if (Number.isFinite(limitOf(high))) return boundsOfDifference(low, limitOf(high));
  return Number.isFinite(limitOf(low)) ? boundsOfDifference(fn.neg(high), -limitOf(low)) : [{ low, high }];
}

/** Two comparisons that hold for every match, one from `x` up to `y` and one the other way, if the test has such. */
function rangeIn(tests: readonly Scalar[], x: Frame, y: Frame): [Bound, Bound] | undefined {
  const [ours, theirs] = [x, y].map(({ node }) => new Set(columnsOf(node).map(({ id }) => id))) as [
    Set<number>,
    Set<number>,
  ];
  const isFrom = (side: Set<number>, value: Scalar): boolean =>
    refsIn(value).length > 0 &&
    refsIn(value).every(({ id }) => side.has(id)) &&
    walk(value).every(({ kind }) => kind !== "raw");
  const bounds = tests.flatMap(boundsIn).filter(({ low, high }) => commonType(low.type, high.type));
  const rising = bounds.find(({ low, high }) => isFrom(ours, low) && isFrom(theirs, high));
  const falling = bounds.find(({ low, high }) => isFrom(theirs, low) && isFrom(ours, high));
  return rising && falling && [rising, falling];
}

/**
 * The engine would hash on equal keys and try every pair within each. With the keys put in front of both ends of the
 * range, that range alone says it all.
 */
function sortedJoinTest(pairs: Frame, y: Frame, equal: readonly Scalar[], range: [Bound, Bound]): Scalar {
  const alike = (value: Scalar, other: Scalar): Scalar => {
    const kind = commonType(value.type, other.type)?.kind;
    return isNumeric(value.type) || isTime(value.type) ? cast(value, kind as CastTarget) : value;
  };
  const keys = equal.map((test) => (test as Call).args as [Ref, Ref]);
  const end = (side: Frame, value: Scalar, other: Scalar): Ref => {
    const [own, theirs] = side === y ? ([1, 0] as const) : ([0, 1] as const);
    const parts = [...keys.map((key) => alike(key[own], key[theirs])), alike(value, other)];
    side.where(fn.isNotNull(value));
    return side.compute(
      "end",
      parts.length === 1 ? (parts[0] as Scalar) : struct(parts.map((part, i) => [`k${i}`, part] as const)),
    );
  };
  const [rising, falling] = range;
  return fn.and(
    fn.lte(end(pairs, rising.low, rising.high), end(y, rising.high, rising.low)),
    fn.gte(end(pairs, falling.high, falling.low), end(y, falling.low, falling.high)),
  );
}

/** `equal` are the tests of the keys. */
export async function joinOnTest(
  how: SpatialJoin["how"],
  x: Frame,
  y: Frame,
  equal: readonly Scalar[],
  term: Term,
  binder: Binder,
): Promise<void> {
  if (how !== "inner") for (const side of [x, y]) side.rowId();
  const tried = x.copy();
  tried.joinMany("inner", y, allOf(equal));
  const { node } = tried;
  const test = requireTest(await term(new PairScope(tried, [x, y], binder)));
  const tests = [...equal, ...partsOf(test)];
  const range = tried.node === node ? rangeIn(tests, x, y) : undefined;
  if (!range) return joinPairs(how, x, y, tried.where(test));
  const [pairs, others, ranged] = [x.copy(), y.copy(), new Set(columnsOf(x.node).map(({ id }) => id))];
  const matched = tests.flatMap((one) => sidedEquality(one, ranged));
  const sorted = sortedJoinTest(pairs, others, matched, range);
  pairs.join("inner", others.node, either(sorted, allOf(tests)));
  // Wrapped, so that the engine keeps it as a filter above the join.
  joinPairs(how, x, y, pairs.where(fn.coalesce(allOf(tests), false)));
}

/** The test, with `x`'s column first, if it equates a column of each side. */
function sidedEquality(test: Scalar, ofX: ReadonlySet<number>): Scalar[] {
  const [a, b] = isCall(test, /^(eq|same)$/) ? test.args : [];
  if (
    a?.kind !== "ref" ||
    b?.kind !== "ref" ||
    ofX.has(a.id) === ofX.has(b.id) ||
    !commonType(a.type, b.type)
  )
    return [];
  return [ofX.has(a.id) ? fn.same(a, b) : fn.same(b, a)];
}
