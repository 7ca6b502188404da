import { ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS, LEAST_RADIUS, RADIANS } from "../geodesy/ellipsoid.ts";
import { inclusiveReach } from "../operations/predicates.ts";
import { aggregate, cast, choose, fn } from "../plan/build.ts";
import { Flow, scan } from "../plan/compose.ts";
import { nodesOf, type Rel, type SpatialJoin } from "../plan/rel.ts";
import type { Ref, Scalar, ShapeRef } from "../plan/scalar.ts";
import { joinBack } from "./join-back.ts";
import type { Rule } from "./rule.ts";
import { Workspace } from "./workspace.ts";

/** With fewer on either side, an index in JavaScript is as quick. */
const FEWEST_POINTS = 20_000;
/** Cells are this many reaches wide, so that a search meets two of them at most along each axis. */
const CELL_REACHES = 2.01;
/** Beyond this many degrees of longitude, a flat map would settle too few pairs. */
const WIDEST_REACH = 0.5;
const ROWS = 2 ** 31;

interface Grid {
  /** How far a match can be along each axis. */
  readonly reach: readonly [number, number];
  readonly size: readonly [number, number];
  /** The number of cells round the globe. */
  readonly around: number | undefined;
}

interface Place {
  readonly x: Ref;
  readonly y: Ref;
}

async function gridFor(space: Workspace, { match, right, y }: SpatialJoin): Promise<Grid | undefined> {
  const size = match.geodesic ? fn.abs(fn.y(y)) : fn.greatest(fn.abs(fn.x(y)), fn.abs(fn.y(y)));
  const most = Number(
    (await space.binder.summary(await space.settle(right), { most: aggregate("max", [size]) })).most,
  );
  const padded = 1.001 * inclusiveReach(match);
  if (!match.geodesic) {
    const cell = CELL_REACHES * padded;
    return most / cell < ROWS / 4
      ? { reach: [padded, padded], size: [cell, cell], around: undefined }
      : undefined;
  }
  const latitudes = padded / LEAST_RADIUS / RADIANS;
  const longitudes = latitudes / Math.cos(Math.min(90, most + latitudes) * RADIANS);
  if (!(longitudes < WIDEST_REACH && match.reach >= 1)) return undefined;
  const around = Math.floor(360 / (CELL_REACHES * longitudes));
  return { reach: [longitudes, latitudes], size: [360 / around, CELL_REACHES * latitudes], around };
}

function cellKey({ around }: Grid, column: Scalar, row: Scalar): Scalar {
  return fn.add(fn.mul(around ? fn.mod(fn.add(column, 1000 * around), around) : column, ROWS), row);
}

/** Far-off and missing coordinates fall in one cell beyond those that can match. */
function cellAlong(value: Scalar, size: number): Scalar {
  return cast(fn.floor(fn.least(fn.greatest(fn.mul(value, 1 / size), -ROWS / 2), ROWS / 2)), "integer");
}

function placeOf(flow: Flow, shape: ShapeRef): Place {
  return { x: flow.compute("x", fn.x(shape)), y: flow.compute("y", fn.y(shape)) };
}

const square = (value: Scalar): Scalar => fn.mul(value, value);

/** The test of a pair. On the ellipsoid, a flat map at the scale of `b` settles all but those close to the limit. */
function isNear({ match }: SpatialJoin, grid: Grid, a: Place, b: Place, right: Flow): Scalar {
  const [dx, dy] = [fn.sub(a.x, b.x), fn.sub(a.y, b.y)];
  if (!match.geodesic)
    return fn.coalesce(fn.lte(fn.sqrt(fn.add(square(dx), square(dy))), match.reach), false);
  const cos = right.compute("cos", fn.pow(fn.cos(fn.mul(b.y, RADIANS)), 2));
  const w = fn.add(1 - ECCENTRICITY_SQUARED, fn.mul(ECCENTRICITY_SQUARED, cos));
  const squared = fn.add(
    fn.mul(square(dx), right.compute("across", fn.div(cos, w))),
    fn.mul(square(dy), right.compute("along", fn.div((1 - ECCENTRICITY_SQUARED) ** 2, fn.mul(w, square(w))))),
  );
  const limit = (match.reach / EQUATORIAL_RADIUS / RADIANS) ** 2;
  const doubt = 1e-6 + 2 * grid.reach[0] * RADIANS;
  // Longitudes that are spelt a turn apart seem far off, but share a cell.
  const isFar = fn.and(fn.gt(squared, limit * (1 + doubt)), fn.lt(fn.abs(dx), 180));
  const exact = fn.lte(fn.pointDistance(a.x, a.y, b.x, b.y), inclusiveReach(match));
  return choose(
    [
      [isFar, false],
      [fn.lt(squared, limit * (1 - doubt)), true],
    ],
    exact,
  );
}

function pairsOf(join: SpatialJoin, grid: Grid): Rel {
  const [left, right] = [new Flow(join.left), new Flow(join.right)];
  const [a, b] = [placeOf(left, join.x), placeOf(right, join.y)];
  const key = right.compute(
    "cell",
    cellKey(grid, cellAlong(b.x, grid.size[0]), cellAlong(b.y, grid.size[1])),
  );
  const edges = (value: Ref, axis: 0 | 1): Ref[] =>
    [-1, 1].map((side) =>
      left.compute("edge", cellAlong(fn.add(value, side * grid.reach[axis]), grid.size[axis])),
    );
  const [[west, east], [south, north]] = [edges(a.x, 0), edges(a.y, 1)] as [[Ref, Ref], [Ref, Ref]];
  // The engine must know that this side grows, so that it builds its table from the other.
  const corners = scan({ from: "range(4)", columns: [], geometry: null, position: "range" });
  const corner = corners.position;
  const [isEast, isNorth] = [fn.gte(corner, 2), fn.eq(fn.mod(corner, 2), 1)];
  const isNew = fn.and(fn.or(fn.not(isEast), fn.ne(west, east)), fn.or(fn.not(isNorth), fn.ne(south, north)));
  left.join("inner", corners);
  const wanted = left.compute(
    "cell",
    choose([[isNew, cellKey(grid, choose([[isEast, east]], west), choose([[isNorth, north]], south))]]),
  );
  const test = isNear(join, grid, a, b, right);
  return left.join("inner", right.node, fn.eq(wanted, key)).where(test).node;
}

/**
 * Two large sets of points are matched by distance in a hash join on grid cells. Unlike an index in JavaScript,
 * that is built and searched on all cores, and can spill to disk.
 */
export const gridPoints: Rule = async (root, { binder, outputs }) => {
  if (!binder) return root;
  const space = new Workspace(root, outputs, binder);
  for (const original of nodesOf(root)) {
    if (
      original.kind !== "spatialJoin" ||
      original.match.predicate !== "withinDistance" ||
      !space.isPending(original)
    )
      continue;
    // A filter stops at each point's first match, which an index does better.
    if (original.how === "semi" || original.how === "anti") continue;
    let isFit = true;
    for (const [side, shape] of [
      [original.left, original.x],
      [original.right, original.y],
    ] as const)
      isFit &&=
        (await space.sizeOf(side, FEWEST_POINTS)) >= FEWEST_POINTS &&
        (await space.holdsOnly(side, shape, ["Point"]));
    const grid = isFit ? await gridFor(space, space.current(original)) : undefined;
    if (!grid) continue;
    binder.notes.push("Points are matched by a hash join on grid cells.");
    const join = space.current(original);
    space.replace(original, join.how === "inner" ? pairsOf(join, grid) : joinBack(join, pairsOf(join, grid)));
  }
  return space.root;
};
