import { ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS, LEAST_RADIUS, RADIANS } from "../geodesy/ellipsoid.ts";
import { inclusiveReach } from "../operations/predicates.ts";
import { aggregate, choose, fn, when } from "../plan/build.ts";
import { Flow, scan } from "../plan/compose.ts";
import { nodesOf, type Rel, type SpatialJoin } from "../plan/rel.ts";
import { ascending, type Ref, type Scalar, type ShapeRef } from "../plan/scalar.ts";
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
/** The hash table of fewer points stays in the processor's cache, in whatever order it is searched. */
const FEWEST_CROWDED = 100_000;

interface Grid {
  /** How far a match can be along each axis. */
  readonly reach: readonly [number, number];
  readonly size: readonly [number, number];
  /** The number of cells round the globe. */
  readonly around: number | undefined;
  /** Whether cells hold several points each, so that it pays to search them in order. */
  readonly isCrowded: boolean;
}

interface Place {
  readonly x: Ref;
  readonly y: Ref;
}

const cellAlong = (value: Scalar, size: number): Scalar => fn.nearestInteger(fn.mul(value, 1 / size));

/** A cell's key is this plus its row. */
function columnKey(x: Scalar, size: number, around?: number): Scalar {
  const column = cellAlong(x, size);
  return fn.mul(around ? fn.mod(fn.add(column, 1000 * around), around) : column, ROWS);
}

async function gridFor(space: Workspace, { match, right, y }: SpatialJoin): Promise<Grid | undefined> {
  const padded = 1.001 * inclusiveReach(match);
  const along = match.geodesic ? padded / LEAST_RADIUS / RADIANS : padded;
  const height = CELL_REACHES * along;
  if (!(Number.isFinite(height + 1 / height) && (!match.geodesic || match.reach >= 1))) return undefined;
  const flow = new Flow(await space.settle(right));
  const place = placeOf(flow, y);
  const found = await space.binder.summary(flow.node, {
    most: aggregate("max", [
      match.geodesic ? fn.abs(place.y) : fn.greatest(fn.abs(place.x), fn.abs(place.y)),
    ]),
    rows: aggregate("count", [place.y]),
    cells: aggregate("countRoughly", [fn.add(columnKey(place.x, height), cellAlong(place.y, height))]),
  });
  const most = Number(found.most);
  const isCrowded = Number(found.rows) >= Math.max(FEWEST_CROWDED, 2 * Number(found.cells));
  if (!match.geodesic)
    return most / height < ROWS / 4
      ? { reach: [along, along], size: [height, height], around: undefined, isCrowded }
      : undefined;
  const across = along / Math.cos(Math.min(90, most + along) * RADIANS);
  if (!(across < WIDEST_REACH)) return undefined;
  const around = Math.floor(360 / (CELL_REACHES * across));
  return { reach: [across, along], size: [360 / around, height], around, isCrowded };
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

/** Copies each row four times, with the key of each cell that its search meets, or null if that repeats one. */
function searchedCells(flow: Flow, { x, y }: Place, { reach, size, around, isCrowded }: Grid): Ref {
  const column = (offset: number): Ref =>
    flow.compute("column", columnKey(fn.add(x, offset), size[0], around));
  const row = (offset: number): Ref => flow.compute("row", cellAlong(fn.add(y, offset), size[1]));
  const [west, east, south, north] = [column(-reach[0]), column(reach[0]), row(-reach[1]), row(reach[1])];
  const [isWide, isTall] = [fn.ne(west, east), fn.ne(south, north)];
  const first = flow.compute("cell", fn.add(west, south));
  const others = [
    when(isTall, fn.add(west, north)),
    when(isWide, fn.add(east, south)),
    when(fn.and(isWide, isTall), fn.add(east, north)),
  ].map((key) => flow.compute("cell", key));
  if (isCrowded) flow.node = { kind: "sort", input: flow.node, order: [ascending(first)] };
  // The engine must know that this side grows, so that it builds its table from the other.
  const corners = scan({ from: "range(4)", columns: [], geometry: null, position: "range" });
  flow.join("inner", corners);
  return flow.compute(
    "cell",
    choose(
      others.map((key, i) => [fn.eq(corners.position, i), key]),
      first,
    ),
  );
}

function pairsOf(join: SpatialJoin, grid: Grid): Rel {
  const [left, right] = [new Flow(join.left), new Flow(join.right)];
  const [a, b] = [placeOf(left, join.x), placeOf(right, join.y)];
  const key = right.compute(
    "cell",
    fn.add(columnKey(b.x, grid.size[0], grid.around), cellAlong(b.y, grid.size[1])),
  );
  const wanted = searchedCells(left, a, grid);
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
    binder.notes.push(`Points are matched by a hash join on ${grid.isCrowded ? "crowded " : ""}grid cells.`);
    const join = space.current(original);
    space.replace(original, join.how === "inner" ? pairsOf(join, grid) : joinBack(join, pairsOf(join, grid)));
  }
  return space.root;
};
