import { allOf, fn, hasPoints, rowNumberOver } from "../plan/build.ts";
import { Flow } from "../plan/compose.ts";
import type { Frame } from "../plan/frame.ts";
import type { NearestJoin, Rel } from "../plan/rel.ts";
import { ascending, newRef, type Ref, type ShapeRef } from "../plan/scalar.ts";
import { distanceBetween } from "./distance-between.ts";
import { bothDrawn } from "./edges.ts";
import { inclusiveReach } from "./predicates.ts";

export type Choices = Pick<NearestJoin, "how" | "k" | "reach" | "geodesic" | "isSelf">;

/** Joins the nearest rows of `y` to `x`, and gives the column of distances. */
export function joinNearest(x: Frame, y: Frame, choices: Choices, shape: ShapeRef = x.shape): Ref {
  const [leftId, rightId] = [x.rowId(), y.rowId()];
  const [distance, rank] = [newRef("distance", { kind: "float" }), newRef("rank", { kind: "integer" })];
  const [ours, theirs] = bothDrawn(x, shape, y);
  x.node = {
    kind: "nearestJoin",
    left: x.node,
    right: y.node,
    x: ours,
    y: theirs,
    leftId,
    rightId,
    rightOrder: y.order,
    distance,
    rank,
    ...choices,
  };
  if (choices.k > 1) x.multiplied([ascending(rank)]);
  return distance;
}

/** What a nearest join means, in plain SQL that measures every pair. */
export function nearestByBruteForce(join: NearestJoin): Rel {
  const { x, y, reach, distance, rank } = join;
  const measured = distanceBetween(x, y, join.geodesic);
  const on = allOf([
    hasPoints(x),
    hasPoints(y),
    ...(reach === Infinity ? [] : [fn.lte(measured, inclusiveReach(join))]),
    ...(join.isSelf ? [fn.ne(join.leftId, join.rightId)] : []),
  ]);
  const flow = new Flow(join.left).join(join.how, join.right, on);
  flow.define(distance, measured);
  flow.define(rank, rowNumberOver([ascending(distance), ...join.rightOrder], [join.leftId]));
  return flow.where(fn.lt(rank, join.k)).node;
}
