import { check } from "@pintail/base";
import type { Bbox } from "@pintail/geometry";
import { runsOffMap } from "../operations/dateline.ts";
import { drawn } from "../operations/edges.ts";
import { aggregate, filterList, flatMapList, fn, hasPoints, when } from "../plan/build.ts";
import { Flow } from "../plan/compose.ts";
import { either } from "../plan/forms.ts";
import type { Frame } from "../plan/frame.ts";
import type { Ref } from "../plan/scalar.ts";
import type { Binder, Plan } from "../plan/session.ts";
import { extentOf } from "./describe.ts";
import { resultOptions, withTable } from "./run.ts";

export async function bboxOf(table: Frame, binder: Binder): Promise<Bbox | null> {
  if (table.geometry === null) return null;
  const { xmin, ymin, xmax, ymax } = await binder.summary(table.node, extentOf(drawn(table.shape)));
  return xmin === null ? null : ([xmin, ymin, xmax, ymax] as Bbox);
}

/** The narrowest span of longitudes that holds the shapes: all but the widest gap between their parts. */
export async function narrowestSpan(table: Frame, binder: Binder): Promise<[west: number, east: number]> {
  const flow = new Flow(table.node);
  const shape = flow.compute("shape", drawn(table.shape));
  const isPlain = fn.and(
    fn.lte(fn.numGeometries(shape), 1),
    fn.not(runsOffMap(shape)),
    fn.lte(fn.sub(fn.xmax(shape), fn.xmin(shape)), 180),
  );
  const ofParts = flatMapList(filterList(fn.parts(shape), hasPoints), (part) =>
    fn.list(fn.xmin(part), fn.xmax(part)),
  );
  const spans = when(
    isPlain,
    fn.list(fn.xmin(shape), fn.xmax(shape)),
    either(fn.longitudeSpans(shape), ofParts),
  );
  const ends = flow.where(hasPoints(shape)).compute("ends", spans);
  const { item: at } = flow.unnest(fn.range(0, fn.size(ends), 2));
  const [west, east] = [at, fn.add(at, 1)].map((index) => flow.compute("end", fn.item(ends, index))) as [
    Ref,
    Ref,
  ];
  // The widest gap is far wider than a slice, or the box is the whole world anyway, so each slice is taken as one span.
  const slice = flow.compute("slice", fn.floor(fn.mul(west, SLICES_PER_DEGREE)));
  const found = flow.group([slice], { west: aggregate("min", [west]), east: aggregate("max", [east]) });
  const rows = await binder.rows(
    flow.node,
    Object.entries(found).map(([name, ref]) => ({ name, ref })),
  );
  const slices = (rows as { west: number; east: number }[]).sort((a, b) => a.west - b.west);
  let reached = slices[0]?.west as number;
  let best: [number, number] = [reached, slices.reduce((most, one) => Math.max(most, one.east), -Infinity)];
  // Rounding can make the span a hair over a turn.
  let widest = Math.max(0, 360 - (best[1] - best[0]));
  for (const one of slices) {
    if (one.west - reached > widest) [widest, best] = [one.west - reached, [one.west, reached]];
    reached = Math.max(reached, one.east);
  }
  return best;
}

const SLICES_PER_DEGREE = 100;

export async function bbox(plan: Plan, given: unknown): Promise<Bbox | null> {
  const options = resultOptions("bbox", given, { wrap: check.boolean });
  return withTable(plan, "bbox", options, async (table, binder) => {
    const box = await bboxOf(table, binder);
    if (!box || !options.wrap || !table.shape.type.crs?.isLonLat) return box;
    const [west, east] = await narrowestSpan(table, binder);
    return [west, box[1], east, box[3]];
  });
}
