// Verbs over every pair of rows of two tables.

import { checkOptions, type ResultOptions } from "@pintail/base";
import { onEllipsoid, type UnitOptions } from "../crs/units.ts";
import { distanceBetween } from "../operations/distance-between.ts";
import { inUnits } from "../operations/measures.ts";
import { bindMeeting, type Other } from "../operations/other.ts";
import { merged } from "../operations/shapes.ts";
import { aggregate, fn } from "../plan/build.ts";
import type { Plan, Step } from "../plan/session.ts";
import { requireSmallMatrix } from "../results/rows.ts";
import { batchesOf, withTable } from "../results/run.ts";
import { addColumns, checkSuffix } from "./joins.ts";
import { setShapeUnlessEmpty } from "./overlays.ts";

export function overlayPairs(
  overlay: "difference" | "symDifference" | "union",
  other: Other,
  options?: unknown,
): Step {
  const { suffix } = checkOptions(options, { suffix: checkSuffix });
  return async (x, binder) => {
    const y = await bindMeeting(other, x.shape, binder);
    x.joinMany("inner", y);
    setShapeUnlessEmpty(
      x,
      overlay === "difference" ? fn.difference(x.shape, y.shape) : merged(overlay, x.shape, y.shape),
      binder.verb,
    );
    addColumns(x, y.attributes, suffix);
  };
}

export function distanceMatrix(
  plan: Plan,
  other: Other | undefined,
  options: UnitOptions & ResultOptions,
): Promise<(number | null)[][]> {
  return withTable(plan, "distanceMatrix", options, async (x, binder) => {
    const y = other ? await bindMeeting(other, x.shape, binder) : x.twin().frame;
    const sizes: number[] = [];
    for (const { node } of [x, y])
      sizes.push((await binder.summary(node, { rows: aggregate("countRows") })).rows as number);
    const [rows = 0, columns = 0] = sizes;
    requireSmallMatrix(
      rows,
      columns,
      binder.verb,
      "Use nearestJoin(), or withinDistance() for the near pairs alone.",
    );
    const [row, column] = [x.position(), y.position()];
    const distance = inUnits(
      distanceBetween(x.shape, y.shape, onEllipsoid(x.shape.type.crs, options)),
      x.shape,
      options,
    );
    x.join("inner", y.node);
    x.keep(() => false);
    // Each cell says where it belongs, which is cheaper than sorting them all.
    x.reorder([]);
    x.setMany(Object.entries({ row, column, distance }));
    const matrix = Array.from({ length: rows }, () => new Array<number | null>(columns).fill(0));
    for await (const batch of batchesOf(x, binder)) {
      const [is = [], js = [], values = []] = [0, 1, 2].map((i) => batch.values(i) as number[]);
      for (const [cell, value] of values.entries())
        (matrix[is[cell] as number] as number[])[js[cell] as number] = value;
    }
    return matrix;
  });
}
