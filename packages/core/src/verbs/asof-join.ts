import { check, checkDuration, checkOptions, invalidArgument } from "@pintail/base";
import { mismatch, number, withoutNaN } from "../expr/values.ts";
import { bindBeside, type Other } from "../operations/other.ts";
import { aggregate, allOf, cast, fn, when } from "../plan/build.ts";
import { sameAsofKeys } from "../plan/compose.ts";
import type { Frame } from "../plan/frame.ts";
import type { Ref, Scalar } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { isNumeric, isTime } from "../plan/types.ts";
import { addOthers, checkKeys, checkSuffix, type Key, keysOf } from "./joins.ts";

/** The position of the closest row of `y` on one side, and how far away it is. */
interface Closest {
  readonly row: Scalar;
  readonly gap: Scalar;
}

/** Of rows of `y` with one value, that is taken which comes closest to the far side: the last backward, and the first forward. */
function closest(
  x: Frame,
  y: Frame,
  place: Ref,
  keys: readonly Key[],
  [ours, theirs]: readonly [Ref, Ref],
  isBackward: boolean,
  nullsMatch: boolean,
): Closest {
  const steps = y.copy().where(fn.isNotNull(theirs));
  const grouped = [...keys.map(({ right }) => right), theirs];
  const { row } = steps.group(grouped, { row: aggregate(isBackward ? "max" : "min", [place]) });
  const renamed = steps.renew([...grouped, row]);
  const [ourKeys, theirKeys] = [keys.map(({ left }) => left), keys.map(({ right }) => renamed(right))];
  const equal = nullsMatch
    ? sameAsofKeys(ourKeys, theirKeys)
    : ourKeys.map((key, i) => fn.eq(key, theirKeys[i] as Ref));
  x.join("asofLeft", steps.node, allOf([...equal, fn[isBackward ? "gte" : "lte"](ours, renamed(theirs))]));
  return {
    row: renamed(row),
    gap: when(fn.eq(ours, renamed(theirs)), 0, fn.abs(fn.sub(ours, renamed(theirs)))),
  };
}

/** Times are compared as microseconds. */
function measured({ left, right, type }: Key, side: Frame, column: Ref): Ref {
  if (isTime(type)) return side.compute("time", fn.epochMicroseconds(column));
  if (isNumeric(type) || type.kind === "null")
    return side.compute(
      "value",
      withoutNaN(number(left.type.kind === right.type.kind ? column : cast(column, "float"))),
    );
  throw mismatch(column, "times or numbers", "Convert it with toTimestamp() or cast().");
}

export function asofJoin(other: Other, options: unknown): Step {
  const {
    on,
    by = [],
    direction = "backward",
    tolerance,
    suffix,
    nullsMatch = true,
  } = checkOptions(options, {
    on: checkKeys,
    by: checkKeys,
    direction: check.oneOf("backward", "forward", "nearest"),
    tolerance: (value, name) =>
      typeof value === "number" && value >= 0 ? value : { seconds: checkDuration(value, name) },
    suffix: checkSuffix,
    nullsMatch: check.boolean,
  });
  if (on?.length !== 1)
    throw invalidArgument(
      "It needs one column to match on.",
      'Give { on: "time" }, or { on: { left: "right" } }.',
    );
  return async (x, binder) => {
    const y = await bindBeside(other, x, binder);
    const [keys, [axis]] = [keysOf(x, y, by), keysOf(x, y, on) as [Key]];
    if (typeof tolerance === "object" && isNumeric(axis.type))
      throw mismatch(axis.left, "times", "Give the tolerance as a number.");
    const most = typeof tolerance === "object" ? tolerance.seconds : (tolerance ?? Infinity);
    const ends = [measured(axis, x, axis.left), measured(axis, y, axis.right)] as const;
    const place = y.position();
    const find = (isBackward: boolean): Closest => closest(x, y, place, keys, ends, isBackward, nullsMatch);
    let { row, gap } = find(direction !== "forward");
    if (direction === "nearest") {
      const after = find(false);
      const isCloser = fn.or(fn.isNull(row), fn.lt(after.gap, gap));
      [row, gap] = [when(isCloser, after.row, row), when(isCloser, after.gap, gap)];
    }
    const chosen =
      most === Infinity ? row : when(fn.lte(gap, isTime(axis.type) ? Math.round(most * 1e6) : most), row);
    const match = x.compute("match", chosen);
    x.join("left", y.node, fn.eq(match, place));
    addOthers(x, y, axis.name === axis.otherName ? [...keys, axis] : keys, suffix);
  };
}
