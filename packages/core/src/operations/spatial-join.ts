import { fn } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import type { Match, SpatialJoin } from "../plan/rel.ts";
import type { Ref, Scalar, ShapeRef } from "../plan/scalar.ts";
import { bothDrawn } from "./edges.ts";
import { matchTest, type RowMatch } from "./predicates.ts";

export const INTERSECTS: Match = { predicate: "intersects", reach: 0, geodesic: false };

/** Joins `y` to `x` on their geometries. `y`'s columns stay hidden until the caller names them. */
export function joinOnShapes(
  how: SpatialJoin["how"],
  x: Frame,
  y: Frame,
  { ownReach, ...match }: RowMatch,
  shape: ShapeRef = x.shape,
): void {
  const [leftId, rightId] = [x.rowId(), y.rowId()];
  if (ownReach) {
    const pairs = x.copy();
    joinOnShapes("inner", pairs, y, { ...match, predicate: "withinDistance" }, shape);
    // Wrapped, so that the engine keeps it as a filter above the indexed join.
    pairs.where(fn.coalesce(matchTest({ ...match, ownReach }, shape, y.shape), false));
    joinPairs(how, x, y, pairs);
    return;
  }
  const [ours, theirs] = match.geodesic ? bothDrawn(x, shape, y) : [shape, y.shape];
  x.node = {
    kind: "spatialJoin",
    how,
    left: x.node,
    right: y.node,
    x: ours,
    y: theirs,
    leftId,
    rightId,
    match,
  };
  if (how === "inner" || how === "left") x.multiplied(y.order);
}

/** Joins `y` to `x` as `pairs` has it, which is an inner join of a copy of `x`, made after both had their row ids. */
export function joinPairs(how: SpatialJoin["how"], x: Frame, y: Frame, pairs: Frame): void {
  if (how === "inner") {
    x.node = pairs.node;
    x.multiplied(y.order);
    return;
  }
  const [row, other] = [x.rowId(), y.rowId()];
  const renamed = pairs.renew([row, other]);
  x.join(how, pairs.node, fn.eq(row, renamed(row)));
  if (how === "left") x.joinMany(how, y, fn.eq(renamed(other), other));
}

/** Gives each row of `x` these columns of `source`, which has at most one row for each value of `id`. */
export function attach<Name extends string>(
  x: Frame,
  source: Frame,
  id: Ref,
  columns: Record<Name, Ref>,
): Record<Name, Ref> {
  const renamed = source.renew([id, ...Object.values<Ref>(columns)]);
  x.join("left", source.node, fn.eq(id, renamed(id)));
  return Object.fromEntries(
    Object.entries<Ref>(columns).map(([name, ref]) => [name, renamed(ref)]),
  ) as Record<Name, Ref>;
}

/** Gives each row of `x` aggregates over its matches in `y`, which are null where it has none. */
export function summariseMatches<Name extends string>(
  x: Frame,
  y: Frame,
  match: Match,
  aggregates: (pairs: Frame) => Record<Name, Scalar>,
  shape: ShapeRef = x.shape,
): Record<Name, Ref> {
  const row = x.rowId();
  const pairs = x.copy();
  joinOnShapes("inner", pairs, y, match, shape);
  return attach(x, pairs, row, pairs.group([row], aggregates(pairs)));
}
