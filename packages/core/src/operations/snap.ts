import { checkOptions } from "@pintail/base";
import { checkTolerance, lengthIn, onEllipsoid, unitChecks } from "../crs/units.ts";
import { aggregate, fn, hasPoints, once, when } from "../plan/build.ts";
import { planOf } from "../plan/plan.ts";
import type { Match } from "../plan/rel.ts";
import type { Scalar, Shape, ShapeRef } from "../plan/scalar.ts";
import type { Scope } from "../terms/scope.ts";
import { type Operation, overAllRows } from "./operation.ts";
import { bindMeeting, checkOther, otherShape } from "./other.ts";
import { summariseMatches } from "./spatial-join.ts";

export function snap(other: unknown, tolerance: unknown, options?: unknown): Operation {
  const within = checkTolerance(tolerance, "tolerance");
  const units = checkOptions(options, unitChecks);
  const bindWhole = otherShape(other);
  const isTable = planOf(other) !== undefined;

  /** Each row meets only the rows within reach of it, never the whole table. */
  const bindNearby = async (shape: Shape, { table, binder }: Scope, match: Match): Promise<Scalar> => {
    const y = await bindMeeting(checkOther(other), shape, binder);
    const { near } = summariseMatches(
      table,
      y,
      match,
      () => ({ near: aggregate("list", [y.shape], y.order) }),
      shape as ShapeRef,
    );
    return fn.collect(near);
  };

  const operation: Operation = async (shape, scope) => {
    const match: Match = {
      predicate: "withinDistance",
      reach: lengthIn(within, shape.type.crs, units),
      geodesic: onEllipsoid(shape.type.crs, units),
    };
    return once(await (isTable ? bindNearby(shape, scope, match) : bindWhole(shape, scope)), (target) =>
      when(
        fn.and(hasPoints(shape), hasPoints(target)),
        fn[match.geodesic ? "geodesicSnap" : "snap"](shape, target, match.reach),
        shape,
      ),
    );
  };
  return isTable ? overAllRows(operation) : operation;
}
