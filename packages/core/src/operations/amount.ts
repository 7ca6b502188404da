// The numbers that geometry verbs take. Each is a constant, checked at once, or an expression, checked row by row.

import { check, PintailError } from "@pintail/base";
import {
  type AreaOptions,
  areaIn,
  checkArea,
  checkLength,
  checkTolerance,
  lengthIn,
  type UnitOptions,
  unitSize,
} from "../crs/units.ts";
import { allOf, cast, fail, fn, type Input, once, standIn, typed, when } from "../plan/build.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { isNumeric, typeWord } from "../plan/types.ts";
import type { Scope, Term } from "../terms/scope.ts";
import type { Operation } from "./operation.ts";

/** An argument that differs from row to row. */
export class ByRow {
  readonly term: Term;

  constructor(term: Term) {
    this.term = term;
  }

  /** For the message of an argument that must be a constant. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return "an expression";
  }
}

/** An argument once its table is known. A constant stays a number. */
export type Amount = (shape: Shape, scope: Scope) => Promise<number | Scalar>;

/** The numbers that an argument may be, as a test of a constant and of a row's value. */
export interface Range {
  readonly expected: string;
  holds(value: number): boolean;
  test(value: Scalar): Scalar;
}

export const FINITE: Range = { expected: "a finite number", holds: Number.isFinite, test: fn.isFinite };

export const NOT_NEGATIVE: Range = {
  expected: "a number, 0 or more",
  holds: (value) => Number.isFinite(value) && value >= 0,
  test: (value) => fn.and(fn.isFinite(value), fn.gte(value, 0)),
};

export const POSITIVE: Range = {
  expected: "a number above 0",
  holds: (value) => Number.isFinite(value) && value > 0,
  test: (value) => fn.and(fn.isFinite(value), fn.gt(value, 0)),
};

export const FRACTION: Range = {
  expected: "a number from 0 to 1",
  holds: (value) => value >= 0 && value <= 1,
  test: (value) => fn.and(fn.gte(value, 0), fn.lte(value, 1)),
};

export const wholeFrom = (least: number, most: number): Range => ({
  expected: `a whole number from ${least} to ${most}`,
  holds: (value) => Number.isInteger(value) && value >= least && value <= most,
  test: (value) => fn.and(fn.gte(value, least), fn.lte(value, most), fn.eq(value, fn.floor(value))),
});

async function rowValue(
  { term }: ByRow,
  name: string,
  range: Range | undefined,
  scope: Scope,
): Promise<Scalar> {
  const bound = await term(scope);
  const subject = `The ${name.replace(/^The /, "")}`;
  if (!isNumeric(bound.type) && bound.type.kind !== "null") {
    throw new PintailError("TYPE_MISMATCH", `${subject} holds ${typeWord(bound.type)}, not numbers.`, {
      hint: "Give an expression in the table's unit, which is metres on longitude/latitude.",
    });
  }
  if (!range) return cast(bound, "float");
  const error = new PintailError("INVALID_DATA", `${subject} must be ${range.expected}, but a row has`, {
    hint: "Mend it with round(), clamp() or ifElse(). Null gives a null result.",
    verb: scope.binder.verb,
  });
  return once(cast(bound, "float"), (value) => when(fn.not(range.test(value)), fail(error, value), value));
}

export function numberAmount(value: unknown, name: string, range = FINITE): Amount {
  if (value instanceof ByRow) return (_, scope) => rowValue(value, name, range, scope);
  const constant = check.that<number>(range.expected, (one) => typeof one === "number" && range.holds(one))(
    value,
    name,
  );
  return async () => constant;
}

/** A distance, with or without a unit, in the unit that the work is done in. Without a range it may be any number. */
export function lengthAmount(value: unknown, name: string, units: UnitOptions, range?: Range): Amount {
  if (value instanceof ByRow) {
    return async (shape, scope) => {
      const [own, size] = [await rowValue(value, name, range, scope), unitSize(shape.type.crs, units)];
      return size === 1 ? own : fn.mul(own, size);
    };
  }
  const length = (range ? checkTolerance : checkLength)(value, name);
  if (range) numberAmount(length.amount, name, range);
  return async (shape) => lengthIn(length, shape.type.crs, units);
}

/** An area, with or without a unit, in the square of the unit that the work is done in. */
export function areaAmount(value: unknown, name: string, units: AreaOptions): Amount {
  if (value instanceof ByRow)
    return async (shape, scope) =>
      fn.mul(await rowValue(value, name, NOT_NEGATIVE, scope), unitSize(shape.type.crs, units, 2));
  const area = checkArea(value, name);
  return async (shape) => areaIn(area, shape.type.crs, units);
}

/** An operation on these amounts, each computed once. Where one is null, so is the result. */
export function withAmounts<const Amounts extends readonly Amount[]>(
  amounts: Amounts,
  build: (
    shape: Shape,
    values: { [K in keyof Amounts]: number | Scalar },
    scope: Scope,
  ) => Scalar | Promise<Scalar>,
): Operation {
  return async (shape, scope) => {
    const [values, present, ties] = [[] as Input[], [] as Scalar[], [] as ((body: Scalar) => Scalar)[]];
    for (const amount of amounts) {
      const value = await amount(shape, scope);
      const [name, tie] = typeof value === "number" ? [value] : standIn(value);
      values.push(name);
      if (!tie) continue;
      present.push(fn.isNotNull(name));
      ties.push(tie);
    }
    const result = await build(shape, values as Parameters<typeof build>[1], scope);
    const guarded = present.length > 0 ? typed(when(allOf(present), result), result.type) : result;
    return ties.reduceRight((body, tie) => tie(body), guarded);
  };
}

/** Arithmetic that is done at once on constants. */
export const times = (a: number | Scalar, b: number | Scalar): number | Scalar =>
  typeof a === "number" && typeof b === "number" ? a * b : fn.mul(a, b);

export const plus = (a: number | Scalar, b: number | Scalar): number | Scalar =>
  typeof a === "number" && typeof b === "number" ? a + b : fn.add(a, b);

export const dividedBy = (a: number | Scalar, b: number): number | Scalar =>
  typeof a === "number" ? a / b : fn.div(a, b);
