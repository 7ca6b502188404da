import {
  cast,
  choose,
  Flow,
  fn,
  isSpherical,
  isType,
  matchTest,
  needsNearness,
  nodesOf,
  type PredicateName,
  type Ref,
  type Rel,
  type Rule,
  type Scalar,
  type Shape,
  type SpatialJoin,
  scalarsOf,
  when,
  withScalars,
} from "@pintail/core";
import { loadShapeIndex, MEETINGS, Meeting } from "@pintail/geometry";
import { joinBack } from "./join-back.ts";
import { isFixed } from "./kept.ts";
import {
  growerOf,
  handleOf,
  indexOfSide,
  loadShapes,
  MOST_VERTICES,
  sidesOf,
  verticesOf,
} from "./load-index.ts";
import { Workspace } from "./workspace.ts";

/** With fewer shapes than this on both sides, the engine's own join is done before an index could be built. */
const FEWEST_SHAPES = 500;
/** A source that does not know its size is counted no further than this. */
const MANY_SHAPES = 50_000;
/** Up to these numbers of vertices, GEOS reads a shape so quickly that the engine's join wins, as it uses every core. */
const SIMPLE_MEAN = 16;
const SIMPLE_MOST = 500;
/** A row's id shares a double with the way that it was met. */
const GREATEST_ID = Number.MAX_SAFE_INTEGER / MEETINGS - 1;

type Way = keyof typeof Meeting;

/** The ways of meeting, as `x` sees them, in which a predicate holds, and those in which only the exact test can tell. */
interface Verdicts {
  readonly sure: readonly Way[];
  readonly unsure: readonly Way[];
}

const ANY_WAY: readonly Way[] = ["partly", "inside", "holding"];
const OF_OUTLINES: Verdicts = { sure: [], unsure: ["partly"] };
const OF_INNER: Verdicts = { sure: ["inside"], unsure: ["partly"] };
const OF_OUTER: Verdicts = { sure: ["holding"], unsure: ["partly"] };

const VERDICTS: Partial<Record<PredicateName, Verdicts>> = {
  intersects: { sure: ANY_WAY, unsure: [] },
  withinDistance: { sure: ANY_WAY, unsure: ["doubtful"] },
  within: OF_INNER,
  coveredBy: OF_INNER,
  withinProperly: OF_INNER,
  contains: OF_OUTER,
  covers: OF_OUTER,
  containsProperly: OF_OUTER,
  touches: OF_OUTLINES,
  crosses: OF_OUTLINES,
  overlaps: OF_OUTLINES,
  equals: OF_OUTLINES,
  relate: { sure: [], unsure: ANY_WAY },
};

/** The index tells how the streamed shape meets the stored one, so it says the opposite when `x` is the stored one. */
function codeOf(way: Way, isTurned: boolean): number {
  if (!isTurned || (way !== "inside" && way !== "holding")) return Meeting[way];
  return way === "inside" ? Meeting.holding : Meeting.inside;
}

/** Later tests of whether one shape of a pair is inside the other take the index's word, and spare GEOS. */
function shareFindings(
  space: Workspace,
  pairs: Rel,
  { x, y }: SpatialJoin,
  isMet: (way: Way) => Scalar,
): void {
  const isRef = (value: Scalar | undefined, { id }: Ref): boolean => value?.kind === "ref" && value.id === id;
  const informed = (value: Scalar): Scalar => {
    if (!("args" in value)) return value;
    const args = value.args.map(informed);
    const same = args.every((arg, i) => arg === value.args[i]) ? value : ({ ...value, args } as Scalar);
    if (value.kind !== "call" || (value.fn !== "coveredBy" && value.fn !== "withinProperly")) return same;
    const isForward = isRef(args[0], x) && isRef(args[1], y);
    if (!isForward && !(isRef(args[0], y) && isRef(args[1], x))) return same;
    const isInside = isMet(isForward ? "inside" : "holding");
    // A shape that reaches a polygon's outline is not properly within it.
    const isSettled = value.fn === "withinProperly" && isType(args[1] as Shape, "Polygon", "MultiPolygon");
    return choose(
      [[fn.not(isMet("partly")), isInside], ...(isSettled ? [[isSettled, false] as const] : [])],
      same,
    );
  };
  const seeing = new Set([pairs]);
  for (const node of nodesOf(space.root)) {
    const isRowWise = node.kind === "extend" || node.kind === "filter" || node.kind === "unnest";
    if (!isRowWise || !seeing.has(node.input)) continue;
    seeing.add(node);
    if (scalarsOf(node).some((value) => informed(value) !== value))
      space.replace(node, withScalars(space.current(node), informed));
  }
}

async function probe(space: Workspace, original: SpatialJoin, { sure, unsure }: Verdicts): Promise<void> {
  const join = space.current(original);
  const { how, match, x, y } = join;
  const [left, right] = sidesOf(join);
  const rightSize = await space.sizeOf(right.node, MANY_SHAPES);
  const leftSize = await space.sizeOf(left.node, Math.max(FEWEST_SHAPES, rightSize));
  if (Math.max(leftSize, rightSize) < FEWEST_SHAPES) return;
  // The index of a table from `compute()` is kept, so it is worth building for even a few look-ups.
  const isTurned = 4 * leftSize < rightSize && !isFixed(right.node);
  const [streamed, stored] = isTurned ? [right, left] : [left, right];
  const index = await indexOfSide(stored, ["edges", match.reach, match.geodesic], async () => {
    const { all, mean, most } = await verticesOf(space, stored);
    const isDetailed = mean > SIMPLE_MEAN || most > SIMPLE_MOST;
    if (all > MOST_VERTICES || !(isDetailed || match.geodesic || isFixed(stored.node))) return undefined;
    const [{ ShapeIndex }, { store, ids }] = await Promise.all([loadShapeIndex(), loadShapes(space, stored)]);
    return ids.some((id) => id > GREATEST_ID) ? undefined : ShapeIndex.of(store, ids, match, growerOf(space));
  });
  if (!index) return;
  const handle = handleOf(space, index);
  space.job.notes.push("Shapes are matched against a spatial index of the other side's edges.");

  const wanted = [...sure, ...unsure].reduce((bits, way) => bits | (1 << codeOf(way, isTurned)), 0);
  const isFilter = !isTurned && (how === "semi" || how === "anti");
  const flow = new Flow(space.current(streamed.node));
  if (isFilter && unsure.length === 0) {
    const hasMatch = fn.shapeHasMatch(handle, streamed.shape, wanted);
    space.replace(original, flow.where(how === "semi" ? hasMatch : fn.not(hasMatch)).node);
    return;
  }
  const keepsAll = how === "left" && !isTurned && unsure.length === 0;
  const wantsOne = isFilter && sure === ANY_WAY;
  const { item } = flow.unnest(
    fn.shapeMatches(handle, streamed.shape, wanted, Number(wantsOne), Number(keepsAll)),
  );
  const key = flow.compute("match", cast(fn.floor(fn.div(item, MEETINGS)), "integer"));
  const code = flow.compute("meeting", fn.mod(cast(item, "integer"), MEETINGS));
  const isMet = (way: Way): Scalar => fn.eq(code, codeOf(way, isTurned));
  flow.join(keepsAll ? "left" : "inner", space.current(stored.node), fn.eq(key, stored.id));
  if (unsure.length > 0) {
    const passes = when(fn.or(false, ...unsure.map(isMet)), matchTest(match, x, y), true);
    flow.unwrap(fn.choose(passes, fn.list(true), null));
  }
  const isWhole = how === "inner" || keepsAll;
  space.replace(original, isWhole ? flow.node : joinBack(space.current(original), flow.node));
  if (how === "inner" && match.predicate !== "withinDistance") shareFindings(space, flow.node, join, isMet);
}

/**
 * The engine's spatial join hands GEOS both shapes of every pair whose boxes meet, however detailed they are. Here one
 * side's edges are indexed once, and the other side streams past them. GEOS sees only pairs whose outlines touch.
 */
export const probeShapes: Rule = async (root, { job, outputs }) => {
  if (!job) return root;
  const space = new Workspace(root, outputs, job);
  for (const node of nodesOf(root)) {
    if (node.kind !== "spatialJoin" || !space.isPending(node) || !needsNearness(node.match)) continue;
    const verdicts = VERDICTS[node.match.predicate];
    if (verdicts && !isSpherical(node.x) && !isSpherical(node.y)) await probe(space, node, verdicts);
  }
  return space.root;
};
