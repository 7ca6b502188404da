import { type Check, check, checkOptions, invalidArgument, show } from "@pintail/base";
import { checkPlainBbox } from "@pintail/geometry";
import { checkTolerance, lengthIn, onEllipsoid, unitChecks } from "../crs/units.ts";
import { aggregate, fn, type Input, once, over, shapeIn, when } from "../plan/build.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { type Operation, overAllRows } from "./operation.ts";
import { checkSeed } from "./seed.ts";
import { centroidOf } from "./shapes.ts";

type Matrix = readonly [a: Input, b: Input, d: Input, e: Input, dx: Input, dy: Input];

/** x becomes a·x + b·y + dx, and y becomes d·x + e·y + dy. */
function moved(shape: Scalar, ...matrix: Matrix): Scalar {
  return when(fn.hasM(shape), fn.affineKeepingM(shape, ...matrix), fn.affine(shape, ...matrix));
}

/** `[a, b, d, e, dx, dy]`, or the rows `[[a, b, dx], [d, e, dy]]`, whose last column may be left out. */
export type AffineMatrix = readonly number[] | readonly (readonly number[])[];

const checkMatrix: Check<Matrix> = (value, name) => {
  const isNumbers = (row: unknown, ...lengths: number[]): row is number[] =>
    Array.isArray(row) && lengths.includes(row.length) && row.every(Number.isFinite);
  if (isNumbers(value, 6)) return [...value] as unknown as Matrix;
  const [top, bottom, last = [0, 0, 1], ...rest] = Array.isArray(value) ? value : [];
  if (
    isNumbers(top, 2, 3) &&
    isNumbers(bottom, top.length) &&
    String(last) === "0,0,1" &&
    rest.length === 0
  ) {
    return [top[0], top[1], bottom[0], bottom[1], top[2] ?? 0, bottom[2] ?? 0] as Matrix;
  }
  const hint = "Give the rows [[a, b, dx], [d, e, dy]], or [a, b, d, e, dx, dy].";
  throw invalidArgument(`${name} cannot be ${show(value)}.`, hint, value);
};

export function affine(given: unknown): Operation {
  const matrix = checkMatrix(given, "The matrix");
  return (shape) => moved(shape, ...matrix);
}

export function shift(dx: unknown, dy: unknown): Operation {
  return affine([1, 0, 0, 1, check.number(dx, "dx"), check.number(dy, "dy")]);
}

export interface OriginOptions {
  /** The point that stays put, as `[x, y]`. Each geometry's own centroid by default. */
  origin?: readonly [number, number];
}

function about(a: number, b: number, d: number, e: number, options: unknown): Operation {
  const { origin } = checkOptions(options, { origin: check.pair(check.number) });
  const around = (shape: Shape, x: Input, y: Input): Scalar =>
    moved(
      shape,
      a,
      b,
      d,
      e,
      fn.sub(x, fn.add(fn.mul(x, a), fn.mul(y, b))),
      fn.sub(y, fn.add(fn.mul(x, d), fn.mul(y, e))),
    );
  return (shape) => {
    if (isSpherical(shape))
      return when(
        fn.isEmpty(shape),
        shape,
        fn.sphereMove(shape, origin ? fn.point(...origin) : fn.centroid(shape), a, b, d, e),
      );
    if (origin)
      return moved(
        shape,
        a,
        b,
        d,
        e,
        origin[0] * (1 - a) - origin[1] * b,
        origin[1] * (1 - e) - origin[0] * d,
      );
    const result = once(centroidOf(shape), (centre) => around(shape, fn.x(centre), fn.y(centre)));
    return when(fn.isEmpty(shape), shape, result);
  };
}

export function scale(sx: unknown, sy: unknown, options: unknown): Operation {
  return about(check.number(sx, "sx"), 0, 0, check.number(sy === undefined ? sx : sy, "sy"), options);
}

export function rotate(degrees: unknown, options: unknown): Operation {
  const angle = (check.number(degrees, "degrees") * Math.PI) / 180;
  // Quarter turns should be exact, and π/2 is not.
  const [sin = 0, cos = 0] = [Math.sin(angle), Math.cos(angle)].map((value) =>
    Math.abs(value) < 1e-15 ? 0 : value,
  );
  return about(cos, -sin, sin, cos, options);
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
  const length = checkTolerance(amount, "amount");
  const { seed = checkSeed(), ...units } = checkOptions(options, { seed: checkSeed, ...unitChecks });
  return overAllRows((shape, { table }) => {
    const most = lengthIn(length, shape.type.crs, units);
    const row = table.position();
    const [dx, dy] = [0, 1].map((axis) => fn.mul(fn.sub(fn.uniform(seed, row, axis), 0.5), 2 * most)) as [
      Scalar,
      Scalar,
    ];
    return onEllipsoid(shape.type.crs, units) ? fn.displace(shape, dx, dy) : moved(shape, 1, 0, 0, 1, dx, dy);
  });
}
