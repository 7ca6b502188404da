import { checkOptions } from "@pintail/base";
import { onEllipsoid, unitChecks } from "../crs/units.ts";
import { aggregate, fn, hasPoints, once, when } from "../plan/build.ts";
import { planOf } from "../plan/plan.ts";
import type { Match } from "../plan/rel.ts";
import type { Scalar, Shape, ShapeRef } from "../plan/scalar.ts";
import type { Scope } from "../terms/scope.ts";
import { lengthAmount, NOT_NEGATIVE, withAmounts } from "./amount.ts";
import { type Operation, overAllRows } from "./operation.ts";
import { bindMeeting, checkOther, otherShape } from "./other.ts";
import { withinReach } from "./predicates.ts";
import { summariseMatches } from "./spatial-join.ts";

export function snap(other: unknown, tolerance: unknown, options?: unknown): Operation {
  const units = checkOptions(options, unitChecks);
  const within = lengthAmount(tolerance, "tolerance", units, NOT_NEGATIVE);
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
    const [reach, geodesic] = [await within(shape, scope), onEllipsoid(shape.type.crs, units)];
    const near = isTable
      ? await bindNearby(shape, scope, await withinReach(reach, geodesic, scope))
      : await bindWhole(shape, scope);
    return withAmounts([async () => reach], (_, [amount]) =>
      once(near, (target) =>
        when(
          fn.and(hasPoints(shape), hasPoints(target)),
          fn[geodesic ? "geodesicSnap" : "snap"](shape, target, amount),
          shape,
        ),
      ),
    )(shape, scope);
  };
  return isTable ? overAllRows(operation) : operation;
}
