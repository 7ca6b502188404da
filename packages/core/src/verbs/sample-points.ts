import { check, checkOptions } from "@pintail/base";
import { onEllipsoid } from "../crs/units.ts";
import { polygonsOf } from "../operations/dateline.ts";
import { checkSeed } from "../operations/seed.ts";
import { aggregate, fn, shapeIn, when } from "../plan/build.ts";
import { computed } from "../plan/compose.ts";
import type { Step } from "../plan/session.ts";

const MAX_POINTS = 20_000_000;

export function samplePoints(count: unknown, options?: unknown): Step {
  const n = check.integer(0, MAX_POINTS)(count, "n");
  const { type = "random", seed = checkSeed() } = checkOptions(options, {
    type: check.oneOf("random", "regular", "hexagonal"),
    seed: checkSeed,
  });
  return (table) => {
    const { shape } = table;
    const name = table.requireGeometry();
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
    const region = fn.collect(fn.concatLists(fn.list(fn.unionOf(polygons.ref)), others.ref));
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
