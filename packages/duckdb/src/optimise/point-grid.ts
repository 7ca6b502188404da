// The cells on which two sets of points are matched by distance, and the test of a pair, as SQL.
import { PintailError } from "@pintail/base";
import {
  choose,
  type Flow,
  fail,
  fn,
  inclusiveReach,
  type Match,
  type Ref,
  type Scalar,
  type ShapeRef,
  when,
} from "@pintail/core";
import {
  BEYOND_POLE_HINT,
  ECCENTRICITY_SQUARED,
  EQUATORIAL_RADIUS,
  LAST_LATITUDE,
  LEAST_RADIUS,
  RADIANS,
} from "@pintail/geometry";

/** Cells are this many reaches wide, so that a search stays within the two nearest along each axis. */
const CELL_REACHES = 2.01;
/** A cell's key is its column times this, plus its row. */
export const ROWS = 2 ** 31;
/** Nearer the poles than this, a flat map settles no pair. */
const FLAT_LATITUDE = 75;
/** The flat map is never trusted closer to the limit than this share of it. */
const LEAST_DOUBT = 1e-6;
/** SQL's remainder keeps the sign, so this many turns are added first. No longitude is written further west. */
const TURNS_ADDED = 1000;
/** Cells are centred on whole numbers, so the nearest to half a cell less is the one at or before a place. */
const HALF_CELL = 0.5;
const FULL_TURN = 360;

export interface Place {
  readonly x: Ref;
  readonly y: Ref;
}

/** How a row is cut into columns: the place along it in cells, and how many go round the globe. */
interface Cut {
  readonly along: Scalar;
  readonly around?: Scalar;
}

export function placeOf(flow: Flow, shape: ShapeRef): Place {
  return { x: flow.compute("x", fn.x(shape)), y: flow.compute("y", fn.y(shape)) };
}

const square = (value: Scalar): Scalar => fn.mul(value, value);
const keyOf = (column: Scalar, row: Ref): Scalar => fn.add(fn.mul(column, ROWS), row);
const wrapped = (column: Scalar, around: Scalar | undefined): Scalar =>
  around ? fn.mod(fn.add(column, fn.mul(around, TURNS_ADDED)), around) : column;
/** A latitude that rounding has put just past a pole is at the pole. */
const onGlobe = (latitude: Ref): Scalar => fn.least(fn.greatest(latitude, -90), 90);

/** Rows are equally high. On the globe, each has as many columns as fit round its side nearest the pole. */
export class PointGrid {
  /** The height of a row, in the table's coordinates. */
  readonly height: number;
  private readonly match: Match;

  constructor(match: Match) {
    this.match = match;
    this.height = (CELL_REACHES * inclusiveReach(match)) / (match.geodesic ? LEAST_RADIUS * RADIANS : 1);
  }

  /** The key of the cell that holds the place. Missing and far-off coordinates give null. */
  cellOf(flow: Flow, { x, y }: Place): Ref {
    const row = this.rowAt(flow, y, 0);
    const { along, around } = this.cut(flow, x, row);
    return flow.compute("cell", keyOf(wrapped(fn.nearestInteger(along), around), row));
  }

  /** The keys of the four cells that a search meets, with null for one that repeats another. */
  cellsAround(flow: Flow, { x, y }: Place): Ref[] {
    const south = this.rowAt(flow, y, -HALF_CELL);
    return [south, flow.compute("row", fn.add(south, 1))].flatMap((row) => {
      const { along, around } = this.cut(flow, x, row);
      const west = flow.compute("column", wrapped(fn.nearestInteger(fn.sub(along, HALF_CELL)), around));
      const next = fn.add(west, 1);
      const east = around
        ? choose([
            [fn.lt(next, around), next],
            [fn.gt(west, 0), 0],
          ])
        : next;
      return [west, east].map((column) => flow.compute("cell", keyOf(column, row)));
    });
  }

  /** On the ellipsoid, a flat map at the scale of `b` settles all the pairs but those close to the limit. */
  isNear(a: Place, b: Place, flowOfB: Flow): Scalar {
    const { match } = this;
    const [dx, dy] = [fn.sub(a.x, b.x), fn.sub(a.y, b.y)];
    if (!match.geodesic)
      return fn.coalesce(fn.lte(fn.sqrt(fn.add(square(dx), square(dy))), match.reach), false);
    const cosSquared = flowOfB.compute(
      "cos",
      when(fn.lt(fn.abs(b.y), FLAT_LATITUDE), fn.pow(fn.cos(fn.mul(b.y, RADIANS)), 2)),
    );
    // 1 - e² sin²(latitude), from which both of the ellipsoid's radii of curvature follow.
    const w = fn.add(1 - ECCENTRICITY_SQUARED, fn.mul(ECCENTRICITY_SQUARED, cosSquared));
    const squared = fn.add(
      fn.mul(square(dx), flowOfB.compute("across", fn.div(cosSquared, w))),
      fn.mul(
        square(dy),
        flowOfB.compute("along", fn.div((1 - ECCENTRICITY_SQUARED) ** 2, fn.mul(w, square(w)))),
      ),
    );
    const limit = (match.reach / EQUATORIAL_RADIUS / RADIANS) ** 2;
    // Twice the share by which the map's scale can change within reach.
    const doubt = LEAST_DOUBT + (this.height * RADIANS) / Math.cos((FLAT_LATITUDE + this.height) * RADIANS);
    // Longitudes that are spelt a turn apart seem far off, but share a cell.
    const isFar = fn.and(fn.gt(squared, limit * (1 + doubt)), fn.lt(fn.abs(dx), FULL_TURN / 2));
    const exact = fn.lte(fn.pointDistance(a.x, onGlobe(a.y), b.x, onGlobe(b.y)), inclusiveReach(match));
    return choose(
      [
        [isFar, false],
        [fn.lt(squared, limit * (1 - doubt)), true],
      ],
      exact,
    );
  }

  private rowAt(flow: Flow, y: Ref, shift: number): Ref {
    const row = fn.nearestInteger(fn.add(fn.mul(y, 1 / this.height), shift));
    if (!this.match.geodesic) return flow.compute("row", row);
    const error = new PintailError("INVALID_DATA", "A latitude is beyond the pole:", {
      hint: BEYOND_POLE_HINT,
    });
    const isBeyond = fn.and(fn.gte(fn.abs(y), LAST_LATITUDE), fn.isFinite(y));
    return flow.compute("row", choose([[isBeyond, fail(error, y)]], row));
  }

  private cut(flow: Flow, x: Ref, row: Ref): Cut {
    if (!this.match.geodesic) return { along: fn.mul(x, 1 / this.height) };
    // The way to a point in this row strays less than a row's height from its middle.
    const furthest = fn.mul(fn.add(fn.abs(row), 1), this.height * RADIANS);
    const fitting = fn.nearestInteger(fn.sub(fn.mul(fn.cos(furthest), FULL_TURN / this.height), HALF_CELL));
    const count = flow.compute("columns", fitting);
    const around = flow.compute("around", when(fn.gt(count, 1), count, 1));
    return { along: fn.mul(fn.mul(x, 1 / FULL_TURN), around), around };
  }
}
