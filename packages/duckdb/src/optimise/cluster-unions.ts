import { availableParallelism } from "node:os";
import {
  type Aggregate,
  aggregate,
  ascending,
  type Computed,
  cast,
  combined,
  computed,
  Flow,
  fn,
  hasPoints,
  isType,
  newRef,
  nodesOf,
  once,
  type Ref,
  type Rel,
  type Rule,
  rowNumberOver,
  type Scalar,
  type Shape,
  sameKeys,
  typed,
  unionOfList,
  when,
} from "@pintail/core";
import { Lane, loadClusters, type Member, PathStore } from "@pintail/geometry";
import { engineOf } from "../engine/engine-of.ts";
import { handleOf } from "./load-index.ts";
import { Workspace } from "./workspace.ts";

type Grouping = Extract<Rel, { kind: "aggregate" }>;

/** A union of fewer vertices is done before it could be planned. */
const FEWEST_VERTICES = 20_000;
/** With more vertices than this, polygons stand in as their boxes while clusters are found, which bounds memory. */
const MOST_VERTICES = 20_000_000;
const MOST_LANES = 16;

const isUnion = ({ value }: Computed): boolean => value.kind === "aggregate" && value.fn === "union";
const shapeOf = ({ value }: Computed): Scalar => (value as Aggregate).args[0] as Scalar;

/** What an aggregate was given before it was checked for validity, which is costly and changes no type or size much. */
const unmended = (shape: Scalar): Scalar =>
  shape.kind === "call" && shape.fn === "checked" ? (shape.args[1] as Scalar) : shape;

/** The single polygons, stored, each with its keys, its cluster and its lane. */
async function plannedParts(
  space: Workspace,
  input: Rel,
  keys: readonly Ref[],
  shape: Scalar,
  laneCount: number,
): Promise<{ node: Rel; part: Ref; cluster: Ref; lane: Ref; traced: Scalar } | undefined> {
  const exploded = new Flow(input);
  // The shape was mended on its way here, so its parts need no second look.
  const { item: part } = exploded.unnest(
    typed(fn.parts(shape), {
      kind: "list",
      item: { ...(shape as Shape).type, shapes: undefined, isValid: true },
    }),
  );
  const number = exploded.where(hasPoints(part)).compute("part", rowNumberOver([]));
  const stored = await space.storeAside(exploded.node, [...keys, part, number]);
  const { all, isDeep } = await space.job.summary(stored, {
    all: aggregate("sum", [fn.numPoints(part)]),
    isDeep: aggregate("max", [fn.or(fn.hasZ(part), fn.hasM(part))]),
  });
  const asBoxes = Number(all) > MOST_VERTICES;
  const [store, members] = [new PathStore(), [] as Member[]];
  const size = fn.numPoints(part);
  const box = fn.makeEnvelope(fn.xmin(part), fn.ymin(part), fn.xmax(part), fn.ymax(part));
  const values = [asBoxes ? box : part, cast(fn.hash(0, ...keys), "float"), cast(size, "float")];
  for await (const batch of space.read(new Flow(stored), values, [ascending(number)])) {
    const [groups, weights] = [batch.numbers(1), batch.numbers(2)];
    for (const [row, wkb] of batch.blobs(0).entries()) {
      store.add(wkb as Uint8Array);
      members.push({ group: groups[row] as number, weight: weights[row] as number });
    }
  }
  if (store.size !== members.length) return undefined;
  const { planUnion } = await loadClusters();
  const { clusters, lanes, traced } = planUnion(store.unpacked(), members, {
    laneCount,
    mayTrace: !asBoxes && !isDeep,
  });
  space.job.notes.push(
    `${members.length} polygons are unioned in ${new Set(clusters).size} separate clusters, on ${laneCount} cores.`,
  );
  if (traced.size > 0) space.job.notes.push(`The outlines of ${traced.size} clusters are traced directly.`);
  const flow = new Flow(stored);
  const [cluster, lane] = [clusters, lanes].map((list) =>
    flow.compute("planned", fn.lookUp(handleOf(space, list), number)),
  ) as [Ref, Ref];
  const outline = { ...fn.lookUpShape(handleOf(space, traced), number), type: part.type };
  return { node: flow.node, part, cluster, lane, traced: outline };
}

/** One row per group, with the union of `shape`. The keys have new ids. */
async function unionByClusters(
  space: Workspace,
  input: Rel,
  keys: readonly Ref[],
  shape: Scalar,
): Promise<{ node: Rel; keys: Ref[]; result: Ref } | undefined> {
  const laneCount = Math.min(MOST_LANES, engineOf(space.job).options.threads ?? availableParallelism());
  const parts = await plannedParts(space, input, keys, shape, laneCount);
  if (!parts) return undefined;
  // The engine finishes all the groups of one aggregate on one core, but runs the branches of a UNION ALL side by side.
  const lanes = [Lane.alone, Lane.traced, ...Array.from({ length: laneCount }, (_, i) => i)];
  const branches = lanes.map((lane) => {
    const flow = new Flow(parts.node).where(fn.eq(parts.lane, lane));
    const merged =
      lane < 0
        ? flow.compute("merged", lane === Lane.alone ? parts.part : parts.traced)
        : flow.group([...keys, parts.cluster], { merged: aggregate("union", [parts.part]) }).merged;
    return { node: flow.node, values: [merged, parts.cluster, ...keys] };
  });
  const refs = [parts.part, parts.cluster, ...keys].map(({ hint, type }) => newRef(hint, type));
  const [piece, cluster, ...ownKeys] = refs as [Ref, Ref, ...Ref[]];
  const flow = new Flow({
    kind: "concat",
    inputs: branches.map(({ node }) => node),
    values: branches.map(({ values }) => values),
    refs,
  });
  const { stretches } = flow.group([...ownKeys, cluster], { stretches: aggregate("list", [piece]) });
  const { all } = flow.group(ownKeys, {
    all: aggregate("list", [flow.compute("whole", unionOfList(stretches))], [ascending(cluster)]),
  });
  const result = flow.compute(
    "union",
    once(combined(all), (one) => when(fn.eq(fn.numGeometries(one), 1), fn.item(fn.parts(one), 0), one)),
  );
  return { node: flow.node, keys: ownKeys, result };
}

async function cluster(space: Workspace, original: Grouping): Promise<void> {
  const unions = original.columns.filter(isUnion);
  const wanted = new Set(space.wantedOf(original).map(({ id }) => id));
  if (!unions.some(({ ref }) => wanted.has(ref.id))) return;
  const input = await space.settle(space.current(original).input);
  const facts = await space.job.summary<string>(
    input,
    Object.fromEntries(
      unions.flatMap((column, i) => [
        [`vertices${i}`, aggregate("sum", [fn.numPoints(unmended(shapeOf(column)))])],
        [`polygons${i}`, aggregate("min", [isType(unmended(shapeOf(column)), "Polygon", "MultiPolygon")])],
      ]),
    ),
  );
  const column = unions.find(
    ({ ref }, i) =>
      wanted.has(ref.id) && facts[`polygons${i}`] && Number(facts[`vertices${i}`]) >= FEWEST_VERTICES,
  );
  const unioned = column && (await unionByClusters(space, input, original.keys, shapeOf(column)));
  if (!column || !unioned) return;
  const rest = space.current(original);
  // A group whose polygons are all empty has no parts, and keeps one of them.
  const spare = computed(
    "spare",
    aggregate("anyValue", [once(unmended(shapeOf(column)), (shape) => when(fn.isEmpty(shape), shape))]),
  );
  const flow = new Flow({ ...rest, columns: [...rest.columns.filter((one) => one !== column), spare] });
  flow
    .join("left", unioned.node, sameKeys(original.keys, unioned.keys))
    .define(column.ref, fn.coalesce(unioned.result, spare.ref));
  space.replace(original, flow.node);
}

/**
 * GEOS overlays every vertex again at each level of a union, on one core, even those of islands that touch nothing.
 * So polygons that cannot touch are kept apart, and the rest are unioned cluster by cluster on all cores.
 */
export const clusterUnions: Rule = async (root, { job, outputs }) => {
  if (!job) return root;
  const space = new Workspace(root, outputs, job);
  for (const node of nodesOf(root)) {
    if (node.kind === "aggregate" && node.columns.some(isUnion) && space.isPending(node))
      await cluster(space, node);
  }
  return space.root;
};
