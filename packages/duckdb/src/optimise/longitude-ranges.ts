// Longitudes come as -180 to 180, as 0 to 360, or running a little past 180°. Distances know that 202° is -158°, but
// predicates and overlays work on the numbers. Where that would lose a match, both sides are wrapped first.

import {
  aggregate,
  columnsOf,
  extentOf,
  Flow,
  fn,
  INTERSECTS,
  isConstant,
  type Job,
  once,
  PREDICATES,
  type Rel,
  refsIn,
  rewrite,
  rowNumberOver,
  type Scalar,
  type Shape,
  type ShapeRef,
  type SpatialJoin,
  scalarsOf,
  shapeIn,
  typed,
  walk,
  when,
  withScalars,
  wrapped,
} from "@pintail/core";
import { SEAM_SLACK } from "@pintail/geometry";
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

/** How many degrees of longitude the shapes span as they are written, and how many their widths add up to. */
async function spanOf(node: Rel, shape: Scalar, job: Job): Promise<{ span: number; covered: number }> {
  const widths = aggregate("sum", [fn.sub(fn.xmax(shape), fn.xmin(shape))]);
  const { xmin, xmax, covered } = await job.summary(node, { ...extentOf(shape), covered: widths });
  return { span: Number(xmax) - Number(xmin), covered: Number(covered) };
}

/** Whether the shapes go all round the Earth as they are written, like a grid that overshoots 180°. */
async function goRound(node: Rel, shape: Scalar, job: Job): Promise<boolean> {
  const { span, covered } = await spanOf(node, shape, job);
  return span >= 360 && covered >= 360;
}

const ontoOneMap = (shape: Scalar): Scalar =>
  typed(
    once(shape, (one) => when(isOffMap(one), wrapped(one), one)),
    { kind: "geometry", crs: null, isOnMap: true },
  );

async function losesRows(node: Rel, beyond: Scalar, other: Scalar, job: Job): Promise<boolean> {
  const flow = new Flow(node).where(isOffMap(beyond));
  const back = flow.compute("back", turnedBack(beyond));
  flow.where(fn.and(overlapsInLongitude(back, other), fn.intersects(back, bare(other))));
  const isAllRound = fn.gte(fn.sub(fn.xmax(beyond), fn.xmin(beyond)), 360);
  return hasRows(flow.where(fn.not(isAllRound)).node, job);
}

async function losesPairs(beyond: Side, other: Side, job: Job): Promise<boolean> {
  const meeting = (left: Rel, right: Flow, shape: Scalar, how: SpatialJoin["how"]): Rel => {
    const [y, rightId] = [right.compute("shape", bare(shape)), right.compute("id", rowNumberOver([]))];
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
  if (!(await hasRows(offMap.node, job))) return false;
  const pairs = meeting(other.node, offMap, turnedBack(beyond.shape), "inner") as SpatialJoin;
  const lost = new Flow(pairs).where(overlapsInLongitude(pairs.y, other.shape)).node;
  if (!(await hasRows(lost, job))) return false;
  return (
    !(await goRound(beyond.node, beyond.shape, job)) ||
    hasRows(meeting(lost, new Flow(beyond.node), beyond.shape, "anti"), job)
  );
}

type Pair = readonly [Scalar, Scalar];

const verdicts = new WeakMap<Job, { sides: unknown[]; loses: boolean }[]>();

/** A constant is known by its bytes, which stay the same object as the optimiser rewrites the plan. */
const identityOf = (side: Scalar): unknown =>
  side.kind === "ref" ? side.id : walk(side).find((one) => one.kind === "literal")?.value;

function withLeadingArguments(node: Rel, changed: ReadonlyMap<Scalar, readonly Scalar[]>): Rel | undefined {
  const change = (value: Scalar): Scalar => {
    if (!("args" in value)) return value;
    const leading = changed.get(value) ?? [];
    return { ...value, args: [...leading, ...value.args.slice(leading.length).map(change)] } as Scalar;
  };
  return changed.size > 0 ? withScalars(node, change) : undefined;
}

class Aligner {
  private readonly root: Rel;
  private readonly job: Job;
  private traced: Lineage | undefined;

  constructor(root: Rel, job: Job) {
    this.root = root;
    this.job = job;
  }

  private get lineage(): Lineage {
    this.traced ??= new Lineage(this.root, this.job);
    return this.traced;
  }

  async join(node: SpatialJoin): Promise<Rel | undefined> {
    const left: Side = { node: node.left, shape: node.x, id: node.leftId };
    const right: Side = { node: node.right, shape: node.y, id: node.rightId };
    const pair = await this.aligned([node.x, node.y], (at) =>
      at === 0 ? losesPairs(left, right, this.job) : losesPairs(right, left, this.job),
    );
    if (!pair) return undefined;
    const [lefts, rights] = [new Flow(node.left), new Flow(node.right)];
    const [x, y] = [lefts.compute("shape", pair[0]), rights.compute("shape", pair[1])] as [
      ShapeRef,
      ShapeRef,
    ];
    return { ...node, left: lefts.node, right: rights.node, x, y };
  }

  async rows(node: Extract<Rel, { kind: "filter" | "extend" }>): Promise<Rel | undefined> {
    const changed = new Map<Scalar, Pair>();
    for (const call of walk(scalarsOf(node)[0] as Scalar)) {
      if (call.kind !== "call" || !PLANAR.has(call.fn)) continue;
      const [a, b] = call.args as [Scalar, Scalar];
      if (![a, b].every(isPlainLonLat)) continue;
      const columns = new Set(columnsOf(node.input).map(({ id }) => id));
      const canProbe = [a, b].every((side) => refsIn(side).every(({ id }) => columns.has(id)));
      if (!canProbe) continue;
      const pair = await this.aligned([a, b], (at) =>
        at === 0 ? losesRows(node.input, a, b, this.job) : losesRows(node.input, b, a, this.job),
      );
      if (pair) changed.set(call, pair);
    }
    return withLeadingArguments(node, changed);
  }

  /** Rows that span over a turn between them can hold one place twice. */
  async unions(node: Extract<Rel, { kind: "aggregate" }>): Promise<Rel | undefined> {
    const changed = new Map<Scalar, readonly Scalar[]>();
    for (const value of scalarsOf(node).flatMap((one) => walk(one))) {
      if (value.kind !== "aggregate" || !PLANAR.has(value.fn)) continue;
      const [shape] = value.args as [Scalar];
      if (!isPlainLonLat(shape) || !(await this.lineage.mayBeOffMap(shape))) continue;
      const { span } = await spanOf(node.input, shape, this.job);
      if (span > 2 * LAST_LONGITUDE) changed.set(value, [ontoOneMap(shape)]);
    }
    return withLeadingArguments(node, changed);
  }

  /** The pair in one range of longitudes, or nothing if it loses no match as it is. */
  private async aligned(pair: Pair, loses: (at: 0 | 1) => Promise<boolean>): Promise<Pair | undefined> {
    if (!pair.every(isPlainLonLat)) return undefined;
    const mayBeOff = [await this.lineage.mayBeOffMap(pair[0]), await this.lineage.mayBeOffMap(pair[1])];
    if (!mayBeOff.includes(true)) return undefined;
    const known = verdicts.get(this.job) ?? [];
    verdicts.set(this.job, known);
    const sides = pair.map((side) => (side.kind === "ref" || isConstant(side) ? identityOf(side) : side));
    let verdict = known.find((one) => sides.every((side) => one.sides.includes(side)));
    if (!verdict) {
      verdict = { sides, loses: false };
      known.push(verdict);
      for (const at of [0, 1] as const) verdict.loses ||= (mayBeOff[at] as boolean) && (await loses(at));
    }
    const onMap = (at: 0 | 1): Scalar => (mayBeOff[at] ? ontoOneMap(pair[at]) : pair[at]);
    return verdict.loses ? [onMap(0), onMap(1)] : undefined;
  }
}

export function inOneLongitudeRange(root: Rel, job: Job): Promise<Rel> {
  const aligner = new Aligner(root, job);
  return rewrite(root, (node) => {
    if (node.kind === "spatialJoin") return PLANAR.has(node.match.predicate) ? aligner.join(node) : undefined;
    if (node.kind === "aggregate") return aligner.unions(node);
    return node.kind === "filter" || node.kind === "extend" ? aligner.rows(node) : undefined;
  });
}
