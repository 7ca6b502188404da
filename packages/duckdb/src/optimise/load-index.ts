// Reads the rows that an index is built from. The indexes' own code loads only when a rule wants one.

import {
  aggregate,
  cast,
  Flow,
  fn,
  hasPoints,
  type Ref,
  type Rel,
  type ShapeRef,
  type SortKey,
  type SpatialJoin,
} from "@pintail/core";
import { type Grower, Growing, growOn, keepIndex, PathStore } from "@pintail/geometry";
import { engineOf } from "../engine/engine-of.ts";
import { keptFor } from "./kept.ts";
import type { Workspace } from "./workspace.ts";

/** One side of a join. */
export interface Side {
  readonly node: Rel;
  readonly shape: ShapeRef;
  readonly id: Ref;
  readonly order?: readonly SortKey[];
}

export async function loadPoints(
  space: Workspace,
  { node, shape, id, order }: Side,
): Promise<{ xy: Float64Array; ids: Float64Array }> {
  const [xy, ids] = [new Growing(), new Growing()];
  const flow = new Flow(await space.settle(node));
  for await (const batch of space.read(flow, [fn.x(shape), fn.y(shape), cast(id, "float")], order)) {
    const [xs, ys, keys] = [batch.numbers(0), batch.numbers(1), batch.numbers(2)];
    for (let row = 0; row < batch.count; row++) {
      if (!Number.isFinite((xs[row] as number) + (ys[row] as number))) continue;
      xy.push(xs[row] as number);
      xy.push(ys[row] as number);
      ids.push(keys[row] as number);
    }
  }
  return { xy: xy.fix(), ids: ids.fix() };
}

/** `redraw` may change each shape first, or give up on one, and so leave the store less than whole. */
export async function loadShapes(
  space: Workspace,
  { node, shape, id, order }: Side,
  redraw: (wkb: Uint8Array) => Uint8Array | undefined = (wkb) => wkb,
): Promise<{ store: PathStore; ids: Float64Array; isWhole: boolean }> {
  const [store, ids] = [new PathStore(), new Growing()];
  const flow = new Flow(await space.settle(node)).where(hasPoints(shape));
  for await (const batch of space.read(flow, [shape, cast(id, "float")], order)) {
    for (const wkb of batch.blobs(0)) {
      const redrawn = redraw(wkb as Uint8Array);
      if (!redrawn) return { store, ids: ids.values, isWhole: false };
      store.add(redrawn);
    }
    for (const key of batch.numbers(1)) ids.push(key);
  }
  return { store: store.fix(), ids: ids.fix(), isWhole: true };
}

export const growerOf =
  ({ job }: Workspace): Grower =>
  (tree) =>
    growOn(engineOf(job).pool, tree);

/** The number by which SQL names the index, until the result is done. */
export function handleOf(space: Workspace, index: unknown): number {
  const { handle, release } = keepIndex(index);
  space.job.defer(release);
  return handle;
}

/** An index lives outside the engine's memory limit, at some 40 bytes for each of these. */
export const MOST_VERTICES = 20_000_000;

/** How many vertices a side's shapes have: in all, on average, and at most. */
export async function verticesOf(
  space: Workspace,
  { node, shape }: Side,
): Promise<Record<"all" | "mean" | "most", number>> {
  const { all, mean, most } = await space.job.summary(await space.settle(node), {
    all: aggregate("sum", [fn.numPoints(shape)]),
    mean: aggregate("mean", [fn.numPoints(shape)]),
    most: aggregate("max", [fn.numPoints(shape)]),
  });
  return { all: Number(all), mean: Number(mean), most: Number(most) };
}

export function sidesOf({ left, right, x, y, leftId, rightId }: SpatialJoin): [Side, Side] {
  return [
    { node: left, shape: x, id: leftId },
    { node: right, shape: y, id: rightId },
  ];
}

/** An index of the side, which is built only once for a table from `compute()`. `kind` says all else that it depends on. */
export function indexOfSide<Index>(
  { node, shape, id, order = [] }: Side,
  kind: unknown,
  build: () => Promise<Index>,
): Promise<Index> {
  const directions = order.map(({ descending }) => descending);
  return keptFor(node, [shape, id, ...order.map(({ ref }) => ref)], [kind, directions], build);
}
