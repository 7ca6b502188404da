// Sorts polygons into clusters that cannot touch each other, and shares the clusters out among cores.
import { Crossings, windConvex } from "./crossings.ts";
import { FlatShape } from "./flat-shape.ts";
import { Growing } from "./growing.ts";
import type { Pieces, Piece } from "./path-store.ts";
import { Lane } from "./registry.ts";
import { Sets } from "./sets.ts";
import { type Search, SpaceTree, squaredGap } from "./space-tree.ts";
import { traceUnions } from "./trace-union.ts";

export interface Member {
  /** Polygons of different groups are never merged. */
  readonly group: number;
  /** What it costs to union: its number of vertices. */
  readonly weight: number;
}

export interface UnionPlan {
  /** By polygon. A cluster is named after its least member. */
  readonly clusters: Uint32Array;
  /** By polygon: the core that should union it, or one of `Lane`. */
  readonly lanes: Int8Array;
  /** The WKB of the clusters that are done already. */
  readonly traced: ReadonlyMap<number, Uint8Array>;
}

/** Tracing compares every pair of neighbours. With more than this each, GEOS, which drops buried outlines early, wins. */
const MOST_TRACED_PAIRS = 20;
/** Where boxes overlap this much on average, there is nothing to take apart, and looking would be quadratic. */
const MOST_NEIGHBOURS = 500;
/** A polygon with more edges than this is tested exactly. For the rest, a quick test that errs towards touching will do. */
const FEW_EDGES = 400;

/** Groups lie at different heights, so that one tree serves them all. */
function layered(
  pieces: readonly Piece[],
  members: readonly Member[],
): { tree: SpaceTree; boxes: Float64Array } {
  const size = pieces.reduce((most, { box }) => Math.max(most, ...box.map(Math.abs)), 1);
  const layers = new Map(
    [...new Set(members.map(({ group }) => group))].map((group, i) => [group, 4 * size * i]),
  );
  const boxes = new Float64Array(6 * pieces.length);
  const centres = new Float64Array(3 * pieces.length);
  for (const [i, { box }] of pieces.entries()) {
    const height = layers.get((members[i] as Member).group) as number;
    boxes.set([box[0], box[1], height, box[2], box[3], height], 6 * i);
    centres.set([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2, height], 3 * i);
  }
  return { tree: new SpaceTree(centres, { boxes }), boxes };
}

/** Whether a line at right angles to the one between their middles passes between two polygons. */
function areApart({ pieces, xy: { data } }: Pieces, first: number, second: number): boolean {
  const [a, b] = [pieces[first] as Piece, pieces[second] as Piece];
  const dx = b.box[0] + b.box[2] - a.box[0] - a.box[2];
  const dy = b.box[1] + b.box[3] - a.box[1] - a.box[3];
  const reach = (edges: Uint32Array, sign: number): number => {
    let most = -Infinity;
    for (let i = 0; i < edges.length; i++) {
      const at = 2 * (edges[i] as number);
      most = Math.max(
        most,
        sign * (((data[at] as number) - a.box[0]) * dx + ((data[at + 1] as number) - a.box[1]) * dy),
      );
    }
    return most;
  };
  const rounding =
    1e-12 *
    (Math.abs(dx) + Math.abs(dy)) *
    (a.box[2] - a.box[0] + a.box[3] - a.box[1] + Math.abs(dx) + Math.abs(dy));
  return reach(a.edges, 1) + reach(b.edges, -1) < -rounding;
}

type Index = ReturnType<typeof layered>;

/** Visits each pair whose boxes come within `margin`. Gives up, with false, after looking at `budget` polygons. */
function visitNeighbours(
  { tree, boxes }: Index,
  margin: number,
  budget: number,
  visit: (item: number, other: number) => void,
): boolean {
  let [item, left] = [0, budget];
  const search: Search = {
    box: new Float64Array(6),
    radiusSquared: margin * margin,
    visit(start, end) {
      left -= end - start;
      for (let at = start; at < end; at++) {
        const other = tree.order[at] as number;
        if (other > item && squaredGap(boxes, 6 * other, search.box) <= search.radiusSquared)
          visit(item, other);
      }
    },
  };
  // In the tree's order, each search finds in the processor's cache what the last one read.
  for (let at = 0; at < tree.order.length && left > 0; at++) {
    item = tree.order[at] as number;
    for (let i = 0; i < 6; i++) search.box[i] = boxes[6 * item + i] as number;
    tree.search(search);
  }
  return left > 0;
}

/** Where the outlines cross, if all the polygons are convex and few overlap each one. */
function convexCrossings(store: Pieces, index: Index): Crossings | undefined {
  if (!windConvex(store)) return undefined;
  const crossings = new Crossings(store);
  const [pairs, count] = [new Growing(), store.pieces.length];
  const most = 2 * MOST_TRACED_PAIRS * count;
  const isComplete = visitNeighbours(index, crossings.margin, MOST_NEIGHBOURS * count, (item, other) => {
    if (pairs.length >= most) return;
    pairs.push(item);
    pairs.push(other);
  });
  if (!isComplete || pairs.length >= most) return undefined;
  for (let at = 0; at < pairs.length; at += 2)
    crossings.compare(pairs.data[at] as number, pairs.data[at + 1] as number);
  return crossings;
}

function connect(store: Pieces, members: readonly Member[], index: Index): Sets {
  const sets = new Sets(members.length);
  const shapes = new Map<number, FlatShape>();
  const isDetailed = (item: number): boolean => (store.pieces[item] as Piece).edges.length > FEW_EDGES;
  const shapeOf = (item: number): FlatShape => {
    const shape = shapes.get(item) ?? new FlatShape(store.xy.data, store.pieces[item] as Piece);
    if (isDetailed(item)) shapes.set(item, shape);
    return shape;
  };
  const meet = (a: FlatShape, b: FlatShape): boolean =>
    a.nestsWith(b, false) || a.outlineDistance(b, 0) === 0;
  const isComplete = visitNeighbours(index, 0, MOST_NEIGHBOURS * members.length, (item, other) => {
    if (sets.find(other) === sets.find(item)) return;
    const isExact = isDetailed(item) || isDetailed(other);
    if (isExact ? meet(shapeOf(item), shapeOf(other)) : !areApart(store, item, other)) sets.join(item, other);
  });
  if (isComplete) return sets;
  const firsts = new Map(members.map(({ group }, i) => [group, i]));
  for (const [i, { group }] of members.entries()) sets.join(i, firsts.get(group) as number);
  return sets;
}

/**
 * For each piece of the store, its cluster and the lane that should union it. A cluster too heavy for one lane
 * is cut into compact stretches, which have to be unioned again afterwards.
 */
export function planUnion(
  store: Pieces,
  members: readonly Member[],
  { laneCount, mayTrace }: { laneCount: number; mayTrace: boolean },
): UnionPlan {
  const index = layered(store.pieces, members);
  const crossings = mayTrace ? convexCrossings(store, index) : undefined;
  const traced = crossings ? traceUnions(store, crossings) : new Map<number, Uint8Array>();
  const sets = crossings?.sets ?? connect(store, members, index);
  const lanes = new Int8Array(members.length).fill(Lane.alone);
  const clusters = Uint32Array.from(members, (_, item) => sets.find(item));
  const items = new Map<number, number[]>();
  for (const item of index.tree.order) {
    const cluster = clusters[item] as number;
    if (traced.has(cluster)) lanes[item] = item === cluster ? Lane.traced : Lane.absorbed;
    else if (!items.get(cluster)?.push(item)) items.set(cluster, [item]);
  }
  const weightOf = (item: number): number => (members[item] as Member).weight;
  const jobs = [...items.values()]
    .filter(({ length }) => length > 1)
    .map((cluster) => ({ cluster, weight: cluster.reduce((sum, item) => sum + weightOf(item), 0) }))
    .sort((a, b) => b.weight - a.weight);
  const share = jobs.reduce((sum, { weight }) => sum + weight, 0) / laneCount;
  const loads = new Array<number>(laneCount).fill(0);
  for (const { cluster, weight } of jobs) {
    const stretch = weight / Math.max(1, Math.round(weight / share));
    let [lane, taken] = [0, Infinity];
    for (const item of cluster) {
      if (taken >= stretch) [lane, taken] = [loads.indexOf(Math.min(...loads)), 0];
      lanes[item] = lane;
      taken += weightOf(item);
      loads[lane] = (loads[lane] as number) + weightOf(item);
    }
  }
  return { clusters, lanes, traced };
}
