import {
  cast,
  distanceBetween,
  Flow,
  fn,
  inclusiveReach,
  type NearestJoin,
  nodesOf,
  onlyHas,
  type Rule,
  shapeIn,
  typed,
  when,
} from "@pintail/core";
import { loadMetric, loadNearestPoints, loadNearestShapes } from "@pintail/geometry";
import { growerOf, handleOf, indexOfSide, loadPoints, loadShapes, type Side } from "./load-index.ts";
import { Workspace } from "./workspace.ts";

async function index(space: Workspace, original: NearestJoin): Promise<void> {
  const join = space.current(original);
  const { x, y, k, geodesic, how } = join;
  const right: Side = { node: join.right, shape: y, id: join.rightId, order: join.rightOrder };
  const options = { k, geodesic, reach: inclusiveReach(join) };
  const excluded = join.isSelf ? cast(join.leftId, "float") : typed(NaN, { kind: "float" });
  const keepsAll = Number(how === "left");
  const arePoints =
    (await space.holdsOnly(right.node, y, ["Point"])) && (await space.holdsOnly(join.left, x, ["Point"]));
  let flow: Flow;
  if (arePoints) {
    const points = await indexOfSide(right, ["nearest points", options], async () => {
      const [{ NearestPoints }, { metricOf }, { xy, ids }] = await Promise.all([
        loadNearestPoints(),
        loadMetric(),
        loadPoints(space, right),
      ]);
      return NearestPoints.of(xy, ids, metricOf(geodesic), options, growerOf(space));
    });
    const handle = handleOf(space, points);
    flow = new Flow(space.current(join.left));
    const { item, index: rank } = flow.unnest(fn.nearestPoints(handle, fn.x(x), fn.y(x), excluded, keepsAll));
    flow.define(join.rank, rank);
    flow.join(how, space.current(right.node), fn.eq(flow.compute("match", cast(item, "integer")), right.id));
    // The engine measures on all cores, and only if the distance is wanted.
    flow.define(
      join.distance,
      distanceBetween(shapeIn(x.type.crs, x, ["Point"]), shapeIn(y.type.crs, y, ["Point"]), geodesic),
    );
  } else {
    const shapes = await indexOfSide(right, ["nearest shapes", options], async () => {
      const [{ NearestShapes }, { store, ids }] = await Promise.all([
        loadNearestShapes(),
        loadShapes(space, right),
      ]);
      const built = new NearestShapes(store, ids, options);
      if (onlyHas(x, "Point")) await built.expectPoints(growerOf(space));
      return built;
    });
    const handle = handleOf(space, shapes);
    flow = new Flow(space.current(join.left));
    const found = flow.compute("found", fn.nearestShapes(handle, x, excluded, keepsAll));
    const { item: at } = flow.unnest(fn.range(0, fn.size(found), 2));
    const key = flow.compute("match", cast(fn.item(found, at), "integer"));
    flow.define(join.rank, at);
    flow.define(join.distance, when(fn.gte(key, 0), fn.item(found, fn.add(at, 1))));
    flow.join(how, space.current(right.node), fn.eq(key, right.id));
  }
  space.job.notes.push(`The nearest are found in a spatial index of ${arePoints ? "points" : "shapes"}.`);
  space.replace(original, flow.node);
}

/** In SQL, finding the nearest means measuring every pair. A tree of the second table finds each in a few steps. */
export const indexNearest: Rule = async (root, { job, outputs }) => {
  if (!job) return root;
  const space = new Workspace(root, outputs, job);
  for (const node of nodesOf(root))
    if (node.kind === "nearestJoin" && space.isPending(node)) await index(space, node);
  return space.root;
};
