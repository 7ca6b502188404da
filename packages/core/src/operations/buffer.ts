import { check, checkOptions } from "../check.ts";
import { onEllipsoid, type UnitOptions, unitChecks } from "../crs/units.ts";
import { PintailError } from "../errors.ts";
import { fail, fn, once, shapeIn, when } from "../plan/build.ts";
import { amount } from "./amount.ts";
import type { Operation } from "./operation.ts";

export interface BufferOptions extends UnitOptions {
  /** Segments in a quarter circle. 30 by default, as in sf. */
  quadSegments?: number;
  endCap?: "round" | "flat" | "square";
  join?: "round" | "mitre" | "bevel";
  /** How far a mitred corner may reach, in distances. 1 by default, as in sf. */
  mitreLimit?: number;
}

export function buffer(distance: unknown, options?: unknown): Operation {
  const {
    quadSegments = 30,
    endCap = "round",
    join = "round",
    mitreLimit = 1,
    ...units
  } = checkOptions(options, {
    quadSegments: check.integer(1, 10_000),
    endCap: check.oneOf("round", "flat", "square"),
    join: check.oneOf("round", "mitre", "bevel"),
    mitreLimit: check.positive,
    ...unitChecks,
  });
  const bindDistance = amount(distance, "distance", units);
  return async (shape, scope) => {
    const { crs } = shape.type;
    const result = once(await bindDistance(shape, scope), (reach) => {
      if (!onEllipsoid(crs, units)) return fn.buffer(shape, reach, quadSegments, endCap, join, mitreLimit);
      const refusal = new PintailError(
        "UNSUPPORTED",
        "Buffers in metres on longitude/latitude need points.",
        {
          hint: "transform() to a projected CRS first.",
        },
      );
      return when(
        fn.isPoint(shape),
        fn.geodesicCircle(fn.x(shape), fn.y(shape), reach, quadSegments),
        fail(refusal),
      );
    });
    return shapeIn(crs, result, ["Polygon", "MultiPolygon"]);
  };
}
