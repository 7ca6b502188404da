import { check, checkOptions } from "@pintail/base";
import { onEllipsoid } from "../crs/units.ts";
import { ByRow, numberAmount, wholeFrom } from "../operations/amount.ts";
import { polygonsOf } from "../operations/dateline.ts";
import { checkSeed } from "../operations/seed.ts";
import { aggregate, fn, shapeIn, when } from "../plan/build.ts";
import { computed } from "../plan/compose.ts";
import type { Frame } from "../plan/frame.ts";
import type { Scalar } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { RowScope } from "../terms/scope.ts";

const MAX_POINTS = 20_000_000;

/** Folds the table to its groups, and gives all that each one covers. */
function regionOfGroups(table: Frame): Scalar {
  const { shape } = table;
  // Overlaps are dissolved, so that they get no more than their share. Sorted input gives one union every time.
  const polygons = computed(
    "polygons",
    aggregate("list", [table.compute("polygons", fn.force2D(polygonsOf(shape)))], table.order),
  );
  const others = computed(
    "others",
    aggregate("list", [table.compute("others", when(fn.lt(fn.dimension(shape), 2), shape))], table.order),
  );
  table.foldBy(table.groups, [polygons, others]);
  return fn.collect(fn.concatLists(fn.list(fn.unionOf(polygons.ref)), others.ref));
}

/** A count that differs by row is drawn from each row's own shape, and the points keep its columns. */
export function samplePoints(count: unknown, options?: unknown): Step {
  const amount = numberAmount(count, "n", wholeFrom(0, MAX_POINTS));
  const { type = "random", seed = checkSeed() } = checkOptions(options, {
    type: check.oneOf("random", "regular", "hexagonal"),
    seed: checkSeed,
  });
  return async (table, binder) => {
    const { shape } = table;
    const name = table.requireGeometry();
    const n = await amount(shape, new RowScope(table, binder));
    const region = count instanceof ByRow ? shape : regionOfGroups(table);
    const numbers = table.compute(
      "xy",
      fn.sampleCoordinates(region, n, type, fn.uniform(seed, table.position()), onEllipsoid(shape.type.crs)),
    );
    const { item: at } = table.unnest(fn.range(0, fn.size(numbers), 2));
    table.set(
      name,
      shapeIn(shape.type.crs, fn.point(fn.item(numbers, at), fn.item(numbers, fn.add(at, 1))), ["Point"]),
    );
    table.activate(name);
  };
}
