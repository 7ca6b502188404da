import { check, checkOptions } from "../check.ts";
import { bindMeeting, bindShape, type Other } from "../operations/other.ts";
import { chooseMatch, matchChecks, matchTest } from "../operations/predicates.ts";
import { fn } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import type { Step } from "../plan/plan.ts";
import type { Match, SpatialJoin } from "../plan/rel.ts";
import { addColumns, checkSuffix } from "./joins.ts";

export const INTERSECTS: Match = { predicate: "intersects", reach: 0, geodesic: false };

/** Joins `y` to `x` on their active geometries. `y`'s columns stay hidden until the caller names them. */
export function joinOnShapes(how: SpatialJoin["how"], x: Frame, y: Frame, match: Match): void {
  const [leftId, rightId] = [x.rowId(), y.rowId()];
  x.node = {
    kind: "spatialJoin",
    how,
    left: x.node,
    right: y.node,
    x: x.shape,
    y: y.shape,
    leftId,
    rightId,
    match,
  };
  if (how === "inner" || how === "left") x.multiplied(y.order);
}

export function spatialFilter(other: Other, options?: unknown): Step {
  const { negate, ...choice } = checkOptions(options, { ...matchChecks, negate: check.boolean });
  const matchIn = chooseMatch(choice);
  return async (x, binder) => {
    const { crs } = x.shape.type;
    if ("plan" in other)
      return joinOnShapes(
        negate ? "anti" : "semi",
        x,
        await bindMeeting(other, x.shape, binder),
        matchIn(crs),
      );
    const test = matchTest(matchIn(crs), x.shape, await bindShape(other, crs, binder));
    x.where(negate ? fn.not(fn.coalesce(test, false)) : test);
  };
}

export function spatialJoin(other: Other, options?: unknown): Step {
  const {
    how = "left",
    suffix,
    ...choice
  } = checkOptions(options, {
    ...matchChecks,
    how: check.oneOf("left", "inner"),
    suffix: checkSuffix,
  });
  const matchIn = chooseMatch(choice);
  return async (x, binder) => {
    const y = await bindMeeting(other, x.shape, binder);
    joinOnShapes(how, x, y, matchIn(x.shape.type.crs));
    addColumns(x, y.attributes, suffix);
  };
}
