import {
  aggregate,
  ascending,
  choose,
  Flow,
  fn,
  nodesOf,
  type Ref,
  type Rel,
  type Rule,
  type SpatialJoin,
  scan,
} from "@pintail/core";
import { joinBack } from "./join-back.ts";
import { PointGrid, placeOf, ROWS } from "./point-grid.ts";
import { Workspace } from "./workspace.ts";

/** With fewer on either side, an index in JavaScript is as quick. */
const FEWEST_POINTS = 20_000;
/** In metres. Any less makes too many columns to number, and with more a flat map would settle too few pairs. */
const [LEAST_REACH, MOST_REACH] = [1, 25_000];
/** The hash table of fewer points stays in the processor's cache, in whatever order it is searched. */
const FEWEST_CROWDED = 100_000;
const SAMPLE = 10_000;

async function gridFor(space: Workspace, { match, right, y }: SpatialJoin): Promise<PointGrid | undefined> {
  const grid = new PointGrid(match);
  if (match.geodesic) return match.reach >= LEAST_REACH && match.reach <= MOST_REACH ? grid : undefined;
  const { most } = await space.job.summary(await space.settle(right), {
    most: aggregate("max", [fn.greatest(fn.abs(fn.x(y)), fn.abs(fn.y(y)))]),
  });
  return Number(most) / grid.height < ROWS / 4 && Number.isFinite(grid.height + 1 / grid.height)
    ? grid
    : undefined;
}

/** Whether a point shares its cell with several that are stored far from it, to judge by the first rows. */
async function isCrowded(
  space: Workspace,
  { right, rightId, y }: SpatialJoin,
  grid: PointGrid,
): Promise<boolean> {
  const rows = await space.sizeOf(right, 100 * FEWEST_CROWDED);
  if (rows < FEWEST_CROWDED) return false;
  const flow = new Flow({
    kind: "limit",
    input: await space.settle(right),
    order: [],
    offset: 0,
    count: SAMPLE,
  });
  const { first, last } = flow.group([grid.cellOf(flow, placeOf(flow, y))], {
    first: aggregate("min", [rightId]),
    last: aggregate("max", [rightId]),
  });
  flow.where(fn.gt(fn.sub(last, first), SAMPLE / 2));
  const { cells } = await space.job.summary(flow.node, { cells: aggregate("countRows") });
  // An eighth of SAMPLE² pairs lie that far apart.
  const sharers = (8 * Number(cells) * rows) / SAMPLE ** 2;
  return sharers >= 2;
}

/** With `inOrder`, one cell's points are searched for together, so their matches are fetched from memory once. */
function pairsOf(join: SpatialJoin, grid: PointGrid, inOrder: boolean): Rel {
  const [left, right] = [new Flow(join.left), new Flow(join.right)];
  const [a, b] = [placeOf(left, join.x), placeOf(right, join.y)];
  const key = grid.cellOf(right, b);
  const [first, ...others] = grid.cellsAround(left, a) as [Ref, ...Ref[]];
  if (inOrder) left.node = { kind: "sort", input: left.node, order: [ascending(first)] };
  // The engine must know that this side grows, so that it builds its table from the other.
  const corners = scan({ from: "range(4)", columns: [], geometry: null, position: "range" });
  left.join("inner", corners);
  const wanted = left.compute(
    "cell",
    choose(
      others.map((cell, i) => [fn.eq(corners.position, i), cell]),
      first,
    ),
  );
  const test = grid.isNear(a, b, right);
  return left.join("inner", right.node, fn.eq(wanted, key)).where(test).node;
}

/**
 * Two large sets of points are matched by distance in a hash join on grid cells. Unlike an index in JavaScript,
 * that is built and searched on all cores, and can spill to disk.
 */
export const gridPoints: Rule = async (root, { job, outputs }) => {
  if (!job) return root;
  const space = new Workspace(root, outputs, job);
  for (const original of nodesOf(root)) {
    if (
      original.kind !== "spatialJoin" ||
      original.match.predicate !== "withinDistance" ||
      !space.isPending(original)
    )
      continue;
    // A filter stops at each point's first match, which an index does better.
    if (original.how === "semi" || original.how === "anti") continue;
    let isFit = true;
    for (const [side, shape] of [
      [original.left, original.x],
      [original.right, original.y],
    ] as const)
      isFit &&=
        (await space.sizeOf(side, FEWEST_POINTS)) >= FEWEST_POINTS &&
        (await space.holdsOnly(side, shape, ["Point"]));
    const grid = isFit ? await gridFor(space, space.current(original)) : undefined;
    if (!grid) continue;
    const inOrder = await isCrowded(space, space.current(original), grid);
    job.notes.push(`Points are matched by a hash join on ${inOrder ? "crowded " : ""}grid cells.`);
    const join = space.current(original);
    const pairs = pairsOf(join, grid, inOrder);
    space.replace(original, join.how === "inner" ? pairs : joinBack(join, pairs));
  }
  return space.root;
};
