// Longitudes come as -180 to 180, as 0 to 360, or running a little past 180°. Distances know that 202° is -158°, but
// predicates and overlays work on the numbers. Where that would lose a match, both sides are wrapped first.

import { SEAM_SLACK } from "../geodesy/cut.ts";
import { wrapped } from "../operations/dateline.ts";
import type { Binder } from "../plan/binder.ts";
import { fn, isConstant, once, rowNumber, shapeIn, typed, when } from "../plan/build.ts";
import { Flow } from "../plan/compose.ts";
import { columnsOf, PREDICATES, type Rel, type SpatialJoin, scalarsOf, withScalars } from "../plan/rel.ts";
import { refsIn, type Scalar, type Shape, type ShapeRef, walk } from "../plan/scalar.ts";
import { INTERSECTS } from "../plan/spatial-join.ts";
import { extentOf } from "../results/describe.ts";
import type { Side } from "./load-index.ts";
import { hasRows, isOffMap, LAST_LONGITUDE, Lineage } from "./off-map.ts";
import { rewrite } from "./rule.ts";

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

type Pair = readonly [Scalar, Scalar];

const verdicts = new WeakMap<Binder, { sides: unknown[]; loses: boolean }[]>();

/** A constant is known by its bytes, which stay the same object as the optimiser rewrites the plan. */
const identityOf = (side: Scalar): unknown =>
  side.kind === "ref" ? side.id : walk(side).find((one) => one.kind === "literal")?.value;

class Aligner {
  private readonly root: Rel;
  private readonly binder: Binder;
  private lineage: Lineage | undefined;

  constructor(root: Rel, binder: Binder) {
    this.root = root;
    this.binder = binder;
  }

  async join(node: SpatialJoin): Promise<Rel | undefined> {
    const left: Side = { node: node.left, shape: node.x, id: node.leftId };
    const right: Side = { node: node.right, shape: node.y, id: node.rightId };
    const pair = await this.aligned([node.x, node.y], (at) =>
      at === 0 ? losesPairs(left, right, this.binder) : losesPairs(right, left, this.binder),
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
        at === 0 ? losesRows(node.input, a, b, this.binder) : losesRows(node.input, b, a, this.binder),
      );
      if (pair) changed.set(call, pair);
    }
    const change = (value: Scalar): Scalar => {
      if (!("args" in value)) return value;
      const pair = changed.get(value) ?? [];
      return { ...value, args: [...pair, ...value.args.slice(pair.length).map(change)] } as Scalar;
    };
    return changed.size > 0 ? withScalars(node, change) : undefined;
  }

  /** The pair in one range of longitudes, or nothing if it loses no match as it is. */
  private async aligned(pair: Pair, loses: (at: 0 | 1) => Promise<boolean>): Promise<Pair | undefined> {
    if (!pair.every(isPlainLonLat)) return undefined;
    this.lineage ??= new Lineage(this.root, this.binder);
    const mayBeOff = [await this.lineage.mayBeOffMap(pair[0]), await this.lineage.mayBeOffMap(pair[1])];
    if (!mayBeOff.includes(true)) return undefined;
    const known = verdicts.get(this.binder) ?? [];
    verdicts.set(this.binder, known);
    const sides = pair.map((side) => (side.kind === "ref" || isConstant(side) ? identityOf(side) : side));
    let verdict = known.find((one) => sides.every((side) => one.sides.includes(side)));
    if (!verdict) {
      verdict = { sides, loses: false };
      known.push(verdict);
      for (const at of [0, 1] as const) verdict.loses ||= (mayBeOff[at] as boolean) && (await loses(at));
    }
    const onMap = (at: 0 | 1): Scalar =>
      mayBeOff[at]
        ? typed(
            once(pair[at], (one) => when(isOffMap(one), wrapped(one), one)),
            { kind: "geometry", crs: null, isOnMap: true },
          )
        : pair[at];
    return verdict.loses ? [onMap(0), onMap(1)] : undefined;
  }
}

export function inOneLongitudeRange(root: Rel, binder: Binder): Promise<Rel> {
  const aligner = new Aligner(root, binder);
  return rewrite(root, (node) => {
    if (node.kind === "spatialJoin") return PLANAR.has(node.match.predicate) ? aligner.join(node) : undefined;
    return node.kind === "filter" || node.kind === "extend" ? aligner.rows(node) : undefined;
  });
}
