import { check, checkOptions } from "@pintail/base";
import { onEllipsoid } from "../crs/units.ts";
import { byRow } from "../expr/expr.ts";
import { overlayArea } from "../operations/measures.ts";
import { bindMeeting, bindShape, type Other } from "../operations/other.ts";
import { chooseRowMatch, matchTest, rowMatchChecks } from "../operations/predicates.ts";
import { attach, INTERSECTS, joinOnShapes, summariseMatches } from "../operations/spatial-join.ts";
import { aggregate, fn, shapeIn } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import type { Match } from "../plan/rel.ts";
import type { Ref, Scalar } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { RowScope } from "../terms/scope.ts";
import type { GivenShape } from "../terms/given-shape.ts";
import { addColumns, checkSuffix } from "./joins.ts";
import { sharedPart } from "./overlays.ts";

/** Each row takes the one match that shares the most area with it, or failing that the most length. */
function joinLargest(x: Frame, y: Frame, match: Match): Ref {
  const row = x.rowId();
  const pairs = x.copy();
  joinOnShapes("inner", pairs, y, match);
  const shared = pairs.compute("shared", shapeIn(x.shape.type.crs, sharedPart(x.shape, y.shape)));
  const length = onEllipsoid(x.shape.type.crs) ? fn.geodesicLength(shared) : fn.length(shared);
  const sizes = [overlayArea(shared), length].map((size) => ({
    ref: pairs.compute("size", size),
    descending: true,
  }));
  const { best } = attach(
    x,
    pairs,
    row,
    pairs.group([row], { best: aggregate("first", [y.rowId()], [...sizes, ...y.order]) }),
  );
  return best;
}

/** No index finds disjoint pairs, but a row is disjoint from some row if it intersects fewer than all of them. */
function missesSome(x: Frame, y: Frame): Scalar {
  const all = y.twin().frame;
  const { size } = all.group([], { size: aggregate("count", [all.shape]) });
  const { met } = summariseMatches(x, y, INTERSECTS, () => ({ met: aggregate("countRows") }));
  x.join("inner", all.node);
  return fn.and(fn.isNotNull(x.shape), fn.lt(fn.coalesce(met, 0), size));
}

export function spatialFilter(other: Other, options?: unknown): Step {
  const { negate, ...choice } = checkOptions(byRow(options), { ...rowMatchChecks, negate: check.boolean });
  const bindMatch = chooseRowMatch(choice);
  return async (x, binder) => {
    const { crs } = x.shape.type;
    const match = await bindMatch(x.shape, new RowScope(x, binder), "plan" in other);
    const y = "plan" in other ? await bindMeeting(other, x.shape, binder) : undefined;
    if (y && match.predicate !== "disjoint") return joinOnShapes(negate ? "anti" : "semi", x, y, match);
    const test = y
      ? missesSome(x, y)
      : matchTest(match, x.shape, await bindShape(other as GivenShape, crs, binder));
    x.where(negate ? fn.not(fn.coalesce(test, false)) : test);
  };
}

export function spatialJoin(other: Other, options?: unknown): Step {
  const {
    how = "left",
    suffix,
    largest,
    ...choice
  } = checkOptions(byRow(options), {
    ...rowMatchChecks,
    how: check.oneOf("left", "inner"),
    suffix: checkSuffix,
    largest: check.boolean,
  });
  const bindMatch = chooseRowMatch(choice);
  return async (x, binder) => {
    const y = await bindMeeting(other, x.shape, binder);
    const match = await bindMatch(x.shape, new RowScope(x, binder), true);
    const id = y.rowId();
    if (largest) {
      const best = joinLargest(x, y, match);
      x.join(how, y.node, fn.eq(best, id));
    } else joinOnShapes(how, x, y, match);
    addColumns(x, y.attributes, suffix);
  };
}
