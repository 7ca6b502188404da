// k-means. Several starts are tried on a few thousand lumps of the points, and the best is finished on all of them.
// Each round hands whole branches of a tree to the one centre that can be nearest to them (Kanungo's filter).

import { EQUATORIAL_RADIUS, POLAR_RADIUS } from "../geodesy/ellipsoid.ts";
import { Growing, lastAtMost, upTo } from "../indexes/growing.ts";
import { measureRun } from "../indexes/path-store.ts";
import type { Random } from "../random.ts";
import { square } from "../shapes/parts.ts";
import { addMass, MASS, MassTree, NODE } from "./mass-tree.ts";
import type { Cloud, Workers } from "./workers.ts";

const FEWEST_LUMPS = 4096;
const LUMPS_PER_CLUSTER = 8;
const MOST_STARTS = 10;
/** About how many distances may be spent on seeding, beyond what one plain start needs. */
const SEEDING_BUDGET = 3e7;
const MOST_ROUNDS = 300;
/** A large table is settled when its centres move less than this share of its spread, both squared. */
const SETTLED = 1e-6;
const LARGE = 100_000;

function squaredBetween(points: Float64Array, point: number, centres: Float64Array, centre: number): number {
  const x = (points[MASS * point] as number) - (centres[MASS * centre] as number);
  const y = (points[MASS * point + 1] as number) - (centres[MASS * centre + 1] as number);
  const z = (points[MASS * point + 2] as number) - (centres[MASS * centre + 2] as number);
  return x * x + y * y + z * z;
}

/** Greedy k-means++. It gives fewer than `k` centres if there are fewer places. */
async function seeds(
  points: Float64Array,
  k: number,
  trials: number,
  random: Random,
  workers: Workers,
): Promise<Float64Array> {
  const count = points.length / MASS;
  const [gaps, totals, centres] = [
    new Float64Array(count).fill(Infinity),
    new Float64Array(count + 1),
    new Growing(),
  ];
  const costWith = (centre: number): number => {
    let cost = 0;
    for (let i = 0; i < count; i++)
      cost +=
        (points[MASS * i + 3] as number) *
        Math.min(gaps[i] as number, squaredBetween(points, i, points, centre));
    return cost;
  };
  for (let made = 0; made < k; made++) {
    for (let i = 0; i < count; i++)
      totals[i + 1] =
        (totals[i] as number) + (points[MASS * i + 3] as number) * (made === 0 ? 1 : (gaps[i] as number));
    if (totals[count] === 0) break;
    let [best, least] = [0, Infinity];
    for (let trial = 0; trial < (made === 0 ? 1 : trials); trial++) {
      const drawn = Math.min(count - 1, lastAtMost(totals, random() * (totals[count] as number)));
      const cost = trials > 1 ? costWith(drawn) : 0;
      if (cost < least) [best, least] = [drawn, cost];
    }
    for (let i = 0; i < count; i++)
      gaps[i] = Math.min(gaps[i] as number, squaredBetween(points, i, points, best));
    for (let each = 0; each < MASS; each++) centres.push(points[MASS * best + each] as number);
    if (made % 16 === 15) await workers.pause();
  }
  return centres.values;
}

/** Lloyd's rounds, from these centres. */
class Rounds {
  readonly centres: Float64Array;
  private readonly tree: MassTree;
  private readonly k: number;
  private readonly sums: Float64Array;
  /** For each level of the tree, the centres that are still in the running. */
  private readonly rivals: Uint32Array;
  private labels: Float64Array | null = null;

  constructor(tree: MassTree, centres: Float64Array) {
    this.tree = tree;
    this.centres = centres;
    this.k = centres.length / MASS;
    this.sums = new Float64Array(centres.length);
    this.rivals = new Uint32Array(this.k * (tree.depth + 2));
    for (let centre = 0; centre < this.k; centre++) this.rivals[centre] = centre;
  }

  /** Gives the weighted sum of squared distances, less a constant. `lift` may move each centre back to the surface. */
  async settle(tolerance: number, lift: Lift, workers: Workers): Promise<number> {
    const { centres, sums } = this;
    const before = new Float64Array(centres.length);
    let cost = 0;
    for (let round = 0, shift = Infinity; round < MOST_ROUNDS && shift > tolerance; round++) {
      before.set(centres);
      sums.fill(0);
      this.assign(0, 0, this.k);
      [shift, cost] = [0, 0];
      for (let at = 0; at < centres.length; at += MASS) {
        const weight = sums[at + 3] as number;
        if (weight === 0) continue;
        for (let i = at; i < at + 3; i++) centres[i] = (sums[i] as number) / weight;
        lift(centres, at);
        for (let i = at; i < at + 3; i++)
          cost += (centres[i] as number) * (weight * (centres[i] as number) - 2 * (sums[i] as number));
        shift += squaredBetween(before, at / MASS, centres, at / MASS);
      }
      await workers.pause();
    }
    return cost;
  }

  /** The nearest centre to each point, in the order in which they were given. */
  label(): Float64Array {
    this.labels = new Float64Array(this.tree.order.length);
    this.sums.fill(0);
    this.assign(0, 0, this.k);
    return this.labels;
  }

  /** After `label`: moves each centre that won no point to the worst-served point of a cluster. False if none moved. */
  revive(labels: Float64Array): boolean {
    const [{ points, order }, { centres, sums, k }] = [this.tree, this];
    const idle = upTo(k).filter((centre) => sums[MASS * centre + 3] === 0);
    if (idle.length === 0) return false;
    const [worst, costs] = [new Uint32Array(k), new Float64Array(k)];
    for (let at = 0; at < order.length; at++) {
      const centre = labels[order[at] as number] as number;
      const cost = (points[MASS * at + 3] as number) * squaredBetween(points, at, centres, centre);
      if (cost > (costs[centre] as number)) [worst[centre], costs[centre]] = [at, cost];
    }
    const donors = upTo(k)
      .filter((centre) => (costs[centre] as number) > 0)
      .sort((a, b) => (costs[b] as number) - (costs[a] as number))
      .subarray(0, idle.length);
    for (const [i, donor] of donors.entries()) {
      const at = MASS * (worst[donor] as number);
      centres.set(points.subarray(at, at + MASS), MASS * (idle[i] as number));
    }
    return donors.length > 0;
  }

  private assign(node: number, from: number, to: number): void {
    const { rivals, sums, labels } = this;
    const {
      nodes: { data },
      points,
      order,
    } = this.tree;
    const start = (data[node] as number) | 0;
    const end = (data[node + NODE.end] as number) | 0;
    const last = this.narrow(node, from, to);
    if (last === to + 1) {
      const centre = rivals[to] as number;
      for (let each = 0; each < MASS; each++)
        (sums[MASS * centre + each] as number) += data[node + NODE.sums + each] as number;
      for (let at = start; labels && at < end; at++) labels[order[at] as number] = centre;
    } else if ((data[node + NODE.second] as number) > 0) {
      this.assign(node + NODE.size, to, last);
      this.assign((data[node + NODE.second] as number) | 0, to, last);
    } else {
      for (let at = start; at < end; at++) {
        const centre = this.nearest(points, at, to, last);
        addMass(sums, MASS * centre, points, at);
        if (labels) labels[order[at] as number] = centre;
      }
    }
  }

  private nearest(points: Float64Array, point: number, from: number, to: number): number {
    const { rivals, centres } = this;
    let best = 0;
    for (let i = from, least = Infinity; i < to; i++) {
      const squared = squaredBetween(points, point, centres, rivals[i] as number);
      if (squared >= least) continue;
      best = rivals[i] as number;
      least = squared;
    }
    return best;
  }

  /** Lists, after the given rivals, those of them that may be nearest to some of the node's box. It gives the list's end. */
  private narrow(node: number, from: number, to: number): number {
    const { rivals, centres } = this;
    const { data } = this.tree.nodes;
    const favourite = this.nearest(this.tree.points, (data[node] as number) | 0, from, to);
    let last = to;
    for (let i = from; i < to; i++) {
      const rival = rivals[i] as number;
      let lead = 0;
      for (let axis = 0; axis < 3; axis++) {
        const theirs = centres[MASS * rival + axis] as number;
        const ours = centres[MASS * favourite + axis] as number;
        const corner = data[node + (theirs > ours ? NODE.high : NODE.low) + axis] as number;
        lead += square(theirs - corner) - square(ours - corner);
      }
      if (lead <= 0) rivals[last++] = rival;
    }
    return last;
  }
}

type Lift = (centres: Float64Array, at: number) => void;

/** A mean lies under the ground, and the wider a cluster the deeper, which would bend the borders between clusters. */
const toSurface: Lift = (centres, at) => {
  const size = Math.sqrt(
    (square(centres[at] as number) + square(centres[at + 1] as number)) / EQUATORIAL_RADIUS ** 2 +
      square((centres[at + 2] as number) / POLAR_RADIUS),
  );
  for (let i = at; i < at + 3 && size > 0; i++) (centres[i] as number) /= size;
};

/** The points in space with their weights. On a plane they are moved to lie near zero, which keeps the sums exact enough. */
function massesOf({ xy, metric }: Cloud, weights: Float64Array | undefined): Float64Array {
  const [points, box] = [new Float64Array((MASS * xy.length) / 2), new Float64Array(4)];
  if (metric.isFlat) measureRun(xy, 0, xy.length / 2 - 1, box, 0);
  for (let i = 0; 2 * i < xy.length; i++) {
    metric.place(
      (xy[2 * i] as number) - (box[0] as number),
      (xy[2 * i + 1] as number) - (box[1] as number),
      points,
      MASS * i,
    );
    points[MASS * i + 3] = weights ? (weights[i] as number) : 1;
  }
  return points;
}

function spreadOf({ points, order, nodes: { data } }: MassTree): number {
  const weight = data[NODE.weight] as number;
  const mean = data.slice(NODE.sums, NODE.size).map((sum) => sum / weight);
  return (
    order.reduce(
      (sum, _, i) => sum + (points[MASS * i + 3] as number) * squaredBetween(points, i, mean, 0),
      0,
    ) / weight
  );
}

/** The number of each point's cluster. Some weight must be above 0. */
export async function kMeans(
  cloud: Cloud,
  weights: Float64Array | undefined,
  k: number,
  random: Random,
  workers: Workers,
): Promise<Float64Array> {
  const tree = await MassTree.of(massesOf(cloud, weights), workers);
  const [count, wanted] = [tree.order.length, Math.max(FEWEST_LUMPS, LUMPS_PER_CLUSTER * k)];
  let most = Math.ceil(count / wanted);
  let lumps = tree.lumps(most);
  while (most > 1 && lumps.length / MASS < wanted / 2) {
    most = Math.ceil(most / 4);
    lumps = tree.lumps(most);
  }
  const rough = await MassTree.of(lumps, workers);
  const lift: Lift = cloud.metric.isFlat ? () => {} : toSurface;
  const tolerance = count > LARGE ? SETTLED * spreadOf(rough) : 0;
  const passes = Math.max(1, Math.floor(SEEDING_BUDGET / (rough.order.length * k)));
  const trials = Math.min(passes, 2 + Math.floor(Math.log(k)));
  let best: { centres: Float64Array; cost: number } | undefined;
  for (let start = 0; start < Math.min(MOST_STARTS, passes / trials); start++) {
    const centres = await seeds(rough.points, k, trials, random, workers);
    const cost = await new Rounds(rough, centres).settle(tolerance, lift, workers);
    if (!best || cost < best.cost) best = { centres, cost };
  }
  const rounds = new Rounds(tree, best?.centres as Float64Array);
  for (let pass = 0; ; pass++) {
    await rounds.settle(tolerance, lift, workers);
    const labels = rounds.label();
    if (pass === MOST_ROUNDS || !rounds.revive(labels)) return labels;
  }
}
