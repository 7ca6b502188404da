import {
  cast,
  columnsOf,
  Flow,
  fn,
  inclusiveReach,
  isSpherical,
  nodesOf,
  onlyHas,
  type PredicateName,
  type Ref,
  type Rule,
  type SpatialJoin,
  when,
} from "@pintail/core";
import { loadCube, loadMetric, loadPointHash, loadPolygonIndex, type PointMatcher } from "@pintail/geometry";
import { joinBack } from "./join-back.ts";
import { isFixed } from "./kept.ts";
import {
  handleOf,
  loadPoints,
  loadShapes,
  MOST_VERTICES,
  type Side,
  sidesOf,
  verticesOf,
} from "./load-index.ts";
import { Workspace } from "./workspace.ts";

/** With fewer points than this, the engine's own join is done before an index could be built. */
const FEWEST_POINTS = 500;

type Place = "anywhere" | "interior" | "boundary";

/** Where a point must lie, for each predicate that reads "point, polygon", and for each that reads the other way. */
const POINT_FIRST: Partial<Record<PredicateName, Place>> = {
  intersects: "anywhere",
  coveredBy: "anywhere",
  within: "interior",
  withinProperly: "interior",
  touches: "boundary",
};
const POLYGON_FIRST: typeof POINT_FIRST = {
  intersects: "anywhere",
  covers: "anywhere",
  contains: "interior",
  containsProperly: "interior",
  touches: "boundary",
};

/** The index of one side that the other side's points can be matched against, if there is one worth building. */
async function matcherFor(
  space: Workspace,
  { match }: SpatialJoin,
  points: Side,
  others: Side,
  place?: Place,
): Promise<PointMatcher | undefined> {
  // Points that intersect are no distance apart.
  const arePoints =
    match.predicate === "intersects" &&
    ![points, others].some(({ shape }) => isSpherical(shape)) &&
    onlyHas(others.shape, "Point");
  const isByDistance = match.predicate === "withinDistance" || arePoints;
  if (!(isByDistance || place) || (await space.sizeOf(points.node, FEWEST_POINTS)) < FEWEST_POINTS)
    return undefined;
  const types = isByDistance ? ["Point"] : ["Polygon", "MultiPolygon"];
  // What is known already is asked first, to spare a probe.
  if (others.shape.type.shapes?.some((type) => !types.includes(type))) return undefined;
  if (
    !(await space.holdsOnly(points.node, points.shape, ["Point"])) ||
    !(await space.holdsOnly(others.node, others.shape, types))
  )
    return undefined;
  if (isByDistance) {
    if ((await space.sizeOf(others.node, 1)) > MOST_VERTICES / 2) return undefined;
    const [{ PointHash }, { metricOf }, { xy, ids }] = await Promise.all([
      loadPointHash(),
      loadMetric(),
      loadPoints(space, others),
    ]);
    space.job.notes.push(`Points are matched against a spatial index of ${ids.length} points.`);
    return new PointHash(xy, ids, metricOf(match.geodesic), inclusiveReach(match));
  }
  if (!place || (await verticesOf(space, others)).all > MOST_VERTICES) return undefined;
  const { PolygonIndex } = await loadPolygonIndex();
  const cube = isSpherical(points.shape) || isSpherical(others.shape) ? await loadCube() : undefined;
  const { store, ids, isWhole } = await loadShapes(space, others, cube?.onCube);
  if (!isWhole) return undefined;
  space.job.notes.push(`Points are matched against a spatial index of ${ids.length} polygons.`);
  const index = new PolygonIndex(store, ids, place);
  return cube ? new cube.CubeMatcher(index) : index;
}

/**
 * Each point with the rows that it matches, and with `keepsAll`, the points that match none too.
 * If nothing but their id is `wanted` of those rows, they are not read again.
 */
function withMatches(
  space: Workspace,
  handle: number,
  points: Side,
  others: Side,
  keepsAll: boolean,
  wanted?: readonly Ref[],
): Flow {
  const flow = new Flow(space.current(points.node));
  const { item, index } = flow.unnest(
    fn.pointMatches(handle, fn.x(points.shape), fn.y(points.shape), Number(keepsAll)),
  );
  const key = flow.compute("match", cast(item, "integer"));
  const theirs = new Set(columnsOf(space.current(others.node)).map(({ id }) => id));
  if (wanted?.every(({ id }) => id === others.id.id || !theirs.has(id))) {
    const column = { ref: others.id, value: keepsAll ? when(fn.gte(key, 0), key) : key };
    return new Flow({ kind: "extend", input: flow.node, column, risesWith: index });
  }
  return flow.join(keepsAll ? "left" : "inner", space.current(others.node), fn.eq(key, others.id));
}

async function probe(space: Workspace, original: SpatialJoin): Promise<void> {
  const join = space.current(original);
  const { how, match } = join;
  const [left, right] = sidesOf(join);
  // A few look-ups in a table from `compute()` go to the index that it keeps.
  if (isFixed(right.node) && (await space.sizeOf(left.node, FEWEST_POINTS)) < FEWEST_POINTS) return;
  // Either side of a join by distance can be indexed, and the smaller one is cheaper.
  const prefersLeft =
    match.predicate === "withinDistance" &&
    4 * (await space.sizeOf(left.node, FEWEST_POINTS)) < (await space.sizeOf(right.node, 1e9));
  const ofRight = prefersLeft
    ? undefined
    : await matcherFor(space, join, left, right, POINT_FIRST[match.predicate]);
  if (ofRight) {
    const handle = handleOf(space, ofRight);
    const hasMatch = fn.pointHasMatch(handle, fn.x(left.shape), fn.y(left.shape));
    const isFilter = how === "semi" || how === "anti";
    const flow = isFilter
      ? new Flow(space.current(left.node)).where(how === "semi" ? hasMatch : fn.not(hasMatch))
      : withMatches(space, handle, left, right, how === "left", space.wantedOf(original));
    space.replace(original, flow.node);
    return;
  }
  const ofLeft = await matcherFor(space, join, right, left, POLYGON_FIRST[match.predicate]);
  if (!ofLeft) return;
  const pairs = withMatches(space, handleOf(space, ofLeft), right, left, false).node;
  space.replace(original, how === "inner" ? pairs : joinBack(space.current(original), pairs));
}

/**
 * The engine's spatial join loads a polygon into GEOS again for every point that it tests, and has no index for
 * distances in metres. For many points, the other side is indexed once in JavaScript, and they stream past it.
 */
export const probePoints: Rule = async (root, { job, outputs }) => {
  if (!job) return root;
  const space = new Workspace(root, outputs, job);
  for (const node of nodesOf(root))
    if (node.kind === "spatialJoin" && space.isPending(node)) await probe(space, node);
  return space.root;
};
