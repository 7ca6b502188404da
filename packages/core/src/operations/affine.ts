import { type Check, check, checkOptions, invalidArgument, show } from "@pintail/base";
import { checkPlainBbox } from "@pintail/geometry";
import { onEllipsoid, unitChecks } from "../crs/units.ts";
import { aggregate, fn, type Input, once, over, shapeIn, when } from "../plan/build.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import type { Scalar } from "../plan/scalar.ts";
import {
  type Amount,
  ByRow,
  dividedBy,
  lengthAmount,
  NOT_NEGATIVE,
  numberAmount,
  plus,
  times,
  withAmounts,
} from "./amount.ts";
import { type Operation, overAllRows } from "./operation.ts";
import { checkSeed } from "./seed.ts";
import { centroidOf } from "./shapes.ts";

type Matrix = readonly [a: Input, b: Input, d: Input, e: Input, dx: Input, dy: Input];

/** x becomes a·x + b·y + dx, and y becomes d·x + e·y + dy. */
export function moved(shape: Scalar, ...matrix: Matrix): Scalar {
  return when(fn.hasM(shape), fn.affineKeepingM(shape, ...matrix), fn.affine(shape, ...matrix));
}

/** `[a, b, d, e, dx, dy]`, or the rows `[[a, b, dx], [d, e, dy]]`, whose last column may be left out. */
export type AffineMatrix<Entry = number> = readonly Entry[] | readonly (readonly Entry[])[];

const checkMatrix: Check<unknown[]> = (value, name) => {
  const isNumbers = (row: unknown, ...lengths: number[]): row is unknown[] =>
    Array.isArray(row) &&
    lengths.includes(row.length) &&
    row.every((one) => Number.isFinite(one) || one instanceof ByRow);
  if (isNumbers(value, 6)) return [...value];
  const [top, bottom, last = [0, 0, 1], ...rest] = Array.isArray(value) ? value : [];
  if (
    isNumbers(top, 2, 3) &&
    isNumbers(bottom, top.length) &&
    String(last) === "0,0,1" &&
    rest.length === 0
  ) {
    return [top[0], top[1], bottom[0], bottom[1], top[2] ?? 0, bottom[2] ?? 0];
  }
  const hint = "Give the rows [[a, b, dx], [d, e, dy]], or [a, b, d, e, dx, dy].";
  throw invalidArgument(`${name} cannot be ${show(value)}.`, hint, value);
};

export function affine(given: unknown): Operation {
  const entries = checkMatrix(given, "The matrix").map((entry) => numberAmount(entry, "The matrix's entry"));
  return withAmounts(entries, (shape, matrix) => moved(shape, ...(matrix as unknown as Matrix)));
}

export function shift(dx: unknown, dy: unknown): Operation {
  return withAmounts([numberAmount(dx, "dx"), numberAmount(dy, "dy")], (shape, by) =>
    moved(shape, 1, 0, 0, 1, ...by),
  );
}

export interface OriginOptions<Ordinate = number> {
  /** The point that stays put, as `[x, y]`. @default Each geometry's own centroid */
  origin?: readonly [Ordinate, Ordinate];
}

type Entry = number | Scalar;

function about(
  amounts: readonly Amount[],
  matrixOf: (...values: Entry[]) => [Entry, Entry, Entry, Entry],
  options: unknown,
): Operation {
  const { origin = [] } = checkOptions(options, { origin: check.pair(numberAmount) });
  return withAmounts([...amounts, ...origin], (shape, values) => {
    const [a, b, d, e] = matrixOf(...values);
    const [x, y] = values.slice(amounts.length);
    const hasOrigin = x !== undefined && y !== undefined;
    if (isSpherical(shape)) {
      const centre = hasOrigin ? fn.point(x, y) : fn.centroid(shape);
      return when(fn.isEmpty(shape), shape, fn.sphereMove(shape, centre, a, b, d, e));
    }
    const around = (east: Entry, north: Entry): Scalar => {
      const back = (own: Entry, ofEast: Entry, ofNorth: Entry): Entry =>
        plus(own, times(plus(times(east, ofEast), times(north, ofNorth)), -1));
      return moved(shape, a, b, d, e, back(east, a, b), back(north, d, e));
    };
    if (hasOrigin) return around(x, y);
    return when(
      fn.isEmpty(shape),
      shape,
      once(centroidOf(shape), (centre) => around(fn.x(centre), fn.y(centre))),
    );
  });
}

export function scale(sx: unknown, sy: unknown, options: unknown): Operation {
  const amounts = [numberAmount(sx, "sx"), numberAmount(sy === undefined ? sx : sy, "sy")];
  return about(amounts, (x, y) => [x, 0, 0, y], options);
}

/** Quarter turns should be exact, and π/2 is not, so a sine or cosine below this is 0. */
const NEARLY_NOTHING = 1e-15;

function ofAngle(name: "sin" | "cos", degrees: Entry): Entry {
  const angle = dividedBy(times(degrees, Math.PI), 180);
  if (typeof angle !== "number")
    return once(fn[name](angle), (value) => when(fn.lt(fn.abs(value), NEARLY_NOTHING), 0, value));
  return Math.abs(Math[name](angle)) < NEARLY_NOTHING ? 0 : Math[name](angle);
}

export function rotate(degrees: unknown, options: unknown): Operation {
  const turning = (angle: Entry): [Entry, Entry, Entry, Entry] => {
    const [sin, cos] = [ofAngle("sin", angle), ofAngle("cos", angle)];
    return [cos, times(sin, -1), sin, cos];
  };
  return about([numberAmount(degrees, "degrees")], turning, options);
}

export function rescale(given: unknown): Operation {
  const domain = given === undefined ? undefined : checkPlainBbox(given, "The domain");
  const operation: Operation = (shape, { table }) => {
    const bound = (which: "min" | "max", value: Scalar): Scalar =>
      table.compute(which, over(aggregate(which, [value])));
    const [xmin, ymin, xmax, ymax] = domain ?? [
      bound("min", fn.xmin(shape)),
      bound("min", fn.ymin(shape)),
      bound("max", fn.xmax(shape)),
      bound("max", fn.ymax(shape)),
    ];
    const size = (low: Input, high: Input): Scalar => fn.coalesce(fn.nullIf(fn.sub(high, low), 0), 1);
    const atOrigin = moved(shape, 1, 0, 0, 1, fn.neg(fn.coalesce(xmin, 0)), fn.neg(fn.coalesce(ymin, 0)));
    const result = once(atOrigin, (one) =>
      moved(one, fn.div(1, size(xmin, xmax)), 0, 0, fn.div(1, size(ymin, ymax)), 0, 0),
    );
    return shapeIn(null, result, shape.type.shapes);
  };
  return domain ? operation : overAllRows(operation);
}

export function jitter(amount: unknown, options: unknown): Operation {
  const { seed = checkSeed(), ...units } = checkOptions(options, { seed: checkSeed, ...unitChecks });
  const jittered = withAmounts(
    [lengthAmount(amount, "amount", units, NOT_NEGATIVE)],
    (shape, [most], { table }) => {
      const row = table.position();
      const along = (axis: number): Scalar =>
        fn.mul(fn.sub(fn.uniform(seed, row, axis), 0.5), times(2, most));
      const [dx, dy] = [along(0), along(1)];
      return onEllipsoid(shape.type.crs, units)
        ? fn.displace(shape, dx, dy)
        : moved(shape, 1, 0, 0, 1, dx, dy);
    },
  );
  return overAllRows(jittered);
}
