// Rewrites that keep the answer, for Spark.
import {
  aggregate,
  allOf,
  ascending,
  distanceBetween,
  Flow,
  field,
  fn,
  hasPoints,
  inclusiveReach,
  isCell,
  type NearestJoin,
  once,
  type Ref,
  type Rel,
  type Rule,
  rewrite,
  rowNumberOver,
  type Scalar,
  searchBoxes,
  struct,
  when,
} from "@pintail/core";
import { joinBack, spatialJoinRule } from "@pintail/duckdb";

/**
 * Spark numbers rows differently each time that it computes them, as after a worker is lost.
 * The keys that give the rows their order tell them apart just as well, and never change.
 */
const stableIds: Rule = (root) =>
  rewrite(root, (node) => {
    const keys =
      node.kind === "extend" && node.column.value.kind === "aggregate"
        ? node.column.value.identifiedBy
        : undefined;
    if (node.kind !== "extend" || !keys?.length) return undefined;
    return {
      ...node,
      column: { ref: node.column.ref, value: struct(keys.map((key, i) => [`k${i}`, key] as const)) },
    };
  });

/**
 * How far each left row must look: the greatest true distance to a few candidates from Sedona's own search.
 * That search is planar and goes by centroids, so it only bounds the answer. Too few candidates bound nothing.
 */
function withRadius(join: NearestJoin): { rows: Flow; radius: Ref } {
  const wanted = join.k + Number(join.isSelf);
  const [ours, theirs] = [
    new Flow(join.left).where(hasPoints(join.x)),
    new Flow(join.right).where(hasPoints(join.y)),
  ];
  const centres = [
    ours.compute("centre", fn.centroid(join.x)),
    theirs.compute("centre", fn.centroid(join.y)),
  ];
  const search: Scalar = {
    kind: "raw",
    parts: ["ST_KNN(", ", ", `, ${wanted}, FALSE)`],
    args: centres,
    uses: [],
    type: { kind: "boolean" },
  };
  const distance = ours
    .join("inner", theirs.node, search)
    .compute("distance", distanceBetween(join.x, join.y, join.geodesic));
  const { bound } = ours.group([join.leftId], {
    bound: when(fn.gte(aggregate("countDistinct", [join.rightId]), wanted), aggregate("max", [distance])),
  });
  const renamed = ours.renew([join.leftId, bound]);
  const rows = new Flow(join.left).join("left", ours.node, fn.eq(join.leftId, renamed(join.leftId)));
  return {
    rows,
    radius: rows.compute(
      "radius",
      fn.add(fn.mul(fn.coalesce(renamed(bound), join.geodesic ? 2.1e7 : 1e300), 1 + 1e-9), 1e-9),
    ),
  };
}

/** Each left row is paired with what lies within its radius, by a spatial join, and the pairs are ranked. */
function nearestWithinRadius(join: NearestJoin): Rel {
  const { x, y, reach, geodesic, distance, rank } = join;
  const { rows, radius } =
    reach === Infinity ? withRadius(join) : { rows: new Flow(join.left), radius: inclusiveReach(join) };
  const { item } = rows.where(hasPoints(x)).unnest(searchBoxes(x, { reach: radius, geodesic }));
  const [box, earlier] = ["box", "earlier"].map((name) => rows.compute(name, field(item, name))) as [
    Ref,
    Ref,
  ];
  rows.join("inner", new Flow(join.right).where(hasPoints(y)).node, fn.intersectsExtent(box, y));
  rows.define(distance, distanceBetween(x, y, geodesic));
  const tests = [fn.not(fn.coalesce(fn.intersectsExtent(y, earlier), false)), fn.lte(distance, radius)];
  rows.where(fn.coalesce(allOf(join.isSelf ? [...tests, fn.ne(join.leftId, join.rightId)] : tests), false));
  rows.define(rank, rowNumberOver([ascending(distance), ...join.rightOrder], [join.leftId]));
  const pairs = rows.where(fn.lt(rank, join.k)).node;
  return join.how === "inner" ? pairs : joinBack(join, pairs, [distance, rank]);
}

const boundNearest: Rule = (root) =>
  rewrite(root, (node) => (node.kind === "nearestJoin" ? nearestWithinRadius(node) : undefined));

/** Sedona throws on a number that is no cell, where Pintail gives null. */
const guardCells: Rule = (root) =>
  rewrite(root, (node) => {
    if (node.kind !== "extend") return undefined;
    const guarded = (value: Scalar): Scalar => {
      if (!("args" in value)) return value;
      const args = value.args.map(guarded);
      const isOutline = value.kind === "call" && value.fn === "h3Outline";
      return {
        ...value,
        args: isOutline ? args.map((one) => once(one, (cell) => when(isCell(cell), cell))) : args,
      } as Scalar;
    };
    return { ...node, column: { ...node.column, value: guarded(node.column.value) } };
  });

/** In the order in which they run. Sedona indexes only inner joins, so every other kind is joined back by id. */
export const RULES: readonly Rule[] = [
  stableIds,
  guardCells,
  boundNearest,
  spatialJoinRule({ indexesLeftJoins: false }),
];
