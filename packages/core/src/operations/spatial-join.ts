import { fn } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import type { Match, SpatialJoin } from "../plan/rel.ts";
import type { Ref, Scalar, ShapeRef } from "../plan/scalar.ts";
import { bothDrawn } from "./edges.ts";

export const INTERSECTS: Match = { predicate: "intersects", reach: 0, geodesic: false };

/** Joins `y` to `x` on their geometries. `y`'s columns stay hidden until the caller names them. */
export function joinOnShapes(
  how: SpatialJoin["how"],
  x: Frame,
  y: Frame,
  match: Match,
  shape: ShapeRef = x.shape,
): void {
  const [leftId, rightId] = [x.rowId(), y.rowId()];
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
