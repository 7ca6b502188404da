// What a cell's own bits say, as SQL. From the top: 8 bits of mode, 4 of resolution, 7 of base cell, and 15 digits of 3.
import { cast, fn, type Input, once, when } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";

const PENTAGONS = [4, 14, 24, 38, 49, 58, 63, 72, 83, 97, 107, 117];
/** The lowest bit of every digit. */
const ONES = 0o111111111111111;
const CELL_MODE = 8;

const big = (value: Input): Scalar => cast(value, "integer");
const bitsAt = (cell: Scalar, shift: number, mask: number): Scalar =>
  fn.bitAnd(fn.shiftRight(cell, shift), mask);
const unusedBits = (resolution: Input): Scalar => fn.mul(3, fn.sub(15, resolution));
const unusedMask = (resolution: Input): Scalar => fn.sub(fn.shiftLeft(big(1), unusedBits(resolution)), 1);

export const resolutionOf = (cell: Scalar): Scalar => bitsAt(cell, 52, 15);

const digitsOf = (cell: Scalar): Scalar =>
  fn.shiftRight(fn.bitAnd(cell, 7 * ONES), unusedBits(resolutionOf(cell)));
const hasPentagonBase = (cell: Scalar): Scalar =>
  fn.or(...PENTAGONS.map((base) => fn.eq(bitsAt(cell, 45, 127), base)));

export function isCell(cell: Scalar): Scalar {
  return once(digitsOf(cell), (digits) => {
    const sevens = fn.bitAnd(
      fn.bitAnd(digits, fn.shiftRight(digits, 1)),
      fn.bitAnd(fn.shiftRight(digits, 2), ONES),
    );
    // A pentagon has no child in the direction 1, so that cannot be the first digit other than 0.
    const startsWithOne = fn.gt(fn.bitAnd(digits, ONES), fn.bitAnd(digits, 6 * ONES));
    return fn.and(
      fn.eq(fn.shiftRight(cell, 56), CELL_MODE),
      fn.lt(bitsAt(cell, 45, 127), 122),
      fn.eq(fn.bitOr(cell, unusedMask(resolutionOf(cell))), cell),
      fn.eq(sevens, 0),
      fn.not(fn.and(startsWithOne, hasPentagonBase(cell))),
    );
  });
}

export const isPentagon = (cell: Scalar): Scalar => fn.and(hasPentagonBase(cell), fn.eq(digitsOf(cell), 0));

const withResolution = (cell: Scalar, resolution: Scalar): Scalar =>
  fn.add(cell, fn.mul(big(fn.sub(resolution, resolutionOf(cell))), 2 ** 52));

export function parentOf(cell: Scalar, resolution: Scalar): Scalar {
  return when(
    fn.lte(resolution, resolutionOf(cell)),
    fn.bitOr(withResolution(cell, resolution), unusedMask(resolution)),
  );
}

export function centreChildOf(cell: Scalar, resolution: Scalar): Scalar {
  const zeroed = fn.sub(unusedMask(resolutionOf(cell)), unusedMask(resolution));
  return when(fn.gte(resolution, resolutionOf(cell)), fn.sub(withResolution(cell, resolution), zeroed));
}

export function childCountOf(cell: Scalar, resolution: Scalar): Scalar {
  const ofHexagon = fn.pow(7, fn.sub(resolution, resolutionOf(cell)));
  const count = when(isPentagon(cell), fn.div(fn.add(fn.mul(5, ofHexagon), 1), 6), ofHexagon);
  return when(fn.gte(resolution, resolutionOf(cell)), big(fn.round(count)));
}
