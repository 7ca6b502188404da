// Longitudes come as -180 to 180, as 0 to 360, or running a little past 180°. Distances know that 202° is -158°, but
// predicates and overlays work on the numbers. Where that would lose a match, the result is refused.

import { PintailError } from "../errors.ts";
import { SEAM_SLACK } from "../geodesy/cut.ts";
import type { Binder } from "../plan/binder.ts";
import { fn, isConstant, rowNumber, shapeIn, when } from "../plan/build.ts";
import { Flow } from "../plan/compose.ts";
import { columnsOf, nodesOf, PREDICATES, type Rel, type SpatialJoin, scalarsOf } from "../plan/rel.ts";
import { type Scalar, type Shape, type ShapeRef, walk } from "../plan/scalar.ts";
import { INTERSECTS } from "../plan/spatial-join.ts";
import { extentOf } from "../results/describe.ts";
import type { Side } from "./load-index.ts";
import { hasRows, isOffMap, LAST_LONGITUDE, Lineage } from "./off-map.ts";

const PLANAR = new Set<string>([
  ...PREDICATES.filter((name) => name !== "withinDistance"),
  "relateMatches",
  "intersection",
  "difference",
  "symDifference",
  "union",
]);

const isPlainLonLat = ({ type }: Scalar): boolean =>
  type.kind === "geometry" &&
  type.crs?.isLonLat === true &&
  type.crs.unit === "degree" &&
  !type.crs.isSpherical;

/** Without its CRS, so that the probes are not checked in their turn. */
const bare = (shape: Scalar): Shape => shapeIn(null, shape, (shape as Shape).type.shapes);

/** The shape a turn nearer the map if it runs off it, or else null. */
const turnedBack = (shape: Scalar): Shape =>
  bare(
    when(
      isOffMap(shape),
      fn.affine(shape, 1, 0, 0, 1, when(fn.gt(fn.xmax(shape), LAST_LONGITUDE), -360, 360), 0),
    ),
  );

/** Touching where 0° meets 360° is no sign of two ranges. */
const overlapsInLongitude = (a: Scalar, b: Scalar): Scalar =>
  fn.and(
    fn.lt(fn.add(fn.xmin(a), SEAM_SLACK), fn.xmax(b)),
    fn.gt(fn.sub(fn.xmax(a), SEAM_SLACK), fn.xmin(b)),
  );

/** Whether the shapes go all round the Earth as they are written, like a grid that overshoots 180°. */
async function goRound(node: Rel, shape: Scalar, binder: Binder): Promise<boolean> {
  const { xmin, xmax } = await binder.summary(node, extentOf(shape));
  return Number(xmax) - Number(xmin) >= 360;
}

async function losesRows(node: Rel, beyond: Scalar, other: Scalar, binder: Binder): Promise<boolean> {
  const flow = new Flow(node).where(isOffMap(beyond));
  const back = flow.compute("back", turnedBack(beyond));
  flow.where(fn.and(overlapsInLongitude(back, other), fn.intersects(back, bare(other))));
  const isAllRound = fn.gte(fn.sub(fn.xmax(beyond), fn.xmin(beyond)), 360);
  return hasRows(flow.where(fn.not(isAllRound)).node, binder);
}

async function losesPairs(beyond: Side, other: Side, binder: Binder): Promise<boolean> {
  const meeting = (left: Rel, right: Flow, shape: Scalar, how: SpatialJoin["how"]): Rel => {
    const [y, rightId] = [right.compute("shape", bare(shape)), right.compute("id", rowNumber([]))];
    const renamed = right.renew([y, rightId]);
    const x = bare(other.shape) as ShapeRef;
    return {
      kind: "spatialJoin",
      how,
      left,
      right: right.node,
      x,
      y: renamed(y),
      leftId: other.id,
      rightId: renamed(rightId),
      match: INTERSECTS,
    };
  };
  const offMap = new Flow(beyond.node).where(isOffMap(beyond.shape));
  if (!(await hasRows(offMap.node, binder))) return false;
  const pairs = meeting(other.node, offMap, turnedBack(beyond.shape), "inner") as SpatialJoin;
  const lost = new Flow(pairs).where(overlapsInLongitude(pairs.y, other.shape)).node;
  if (!(await hasRows(lost, binder))) return false;
  return (
    !(await goRound(beyond.node, beyond.shape, binder)) ||
    hasRows(meeting(lost, new Flow(beyond.node), beyond.shape, "anti"), binder)
  );
}

const checked = new WeakMap<Binder, unknown[][]>();

export async function requireOneLongitudeRange(root: Rel, binder: Binder): Promise<void> {
  const done = checked.get(binder) ?? [];
  checked.set(binder, done);
  let lineage: Lineage | undefined;
  const check = async (
    node: Rel,
    pair: readonly [Scalar, Scalar],
    loses: (at: 0 | 1) => Promise<boolean>,
  ): Promise<void> => {
    // A constant is known by its bytes, which stay the same object as the optimiser rewrites the plan.
    const [first, second] = pair.map((side) =>
      side.kind === "ref" ? side.id : walk(side).find((one) => one.kind === "literal")?.value,
    );
    if (done.some((seen) => seen.includes(first) && seen.includes(second)) || !pair.every(isPlainLonLat))
      return;
    done.push([first, second]);
    lineage ??= new Lineage(root, binder);
    for (const at of [0, 1] as const) {
      if (!(await lineage.mayBeOffMap(pair[at])) || !(await loses(at))) continue;
      throw new PintailError(
        "CRS_MISMATCH",
        "Some longitudes are beyond 180°, and would miss shapes in the same place that are written a turn apart.",
        {
          hint: "Call wrapDateline() on the table that has them, or shiftLongitude() on both. Write a box across 180° as [170, south, -170, north].",
          verb: binder.trail.find(({ frame }) => nodesOf(frame.node).includes(node))?.verb,
        },
      );
    }
  };
  for (const node of nodesOf(root)) {
    if (node.kind === "spatialJoin" && PLANAR.has(node.match.predicate)) {
      const left: Side = { node: node.left, shape: node.x, id: node.leftId };
      const right: Side = { node: node.right, shape: node.y, id: node.rightId };
      await check(node, [node.x, node.y], (at) =>
        at === 0 ? losesPairs(left, right, binder) : losesPairs(right, left, binder),
      );
    }
    if (node.kind !== "filter" && node.kind !== "extend") continue;
    for (const call of walk(scalarsOf(node)[0] as Scalar)) {
      if (call.kind !== "call" || !PLANAR.has(call.fn)) continue;
      const [a, b] = call.args as [Scalar, Scalar];
      const isColumn = (side: Scalar): boolean =>
        side.kind === "ref" && columnsOf(node.input).some(({ id }) => id === side.id);
      if ([a, b].every((side) => isPlainLonLat(side) && (isColumn(side) || isConstant(side))))
        await check(node, [a, b], (at) =>
          at === 0 ? losesRows(node.input, a, b, binder) : losesRows(node.input, b, a, binder),
        );
    }
  }
}
