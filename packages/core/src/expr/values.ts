// What the expression methods mean, as compositions of primitives that every engine renders alike.

import { check, invalidArgument, PintailError, show, suggest } from "@pintail/base";
import { requireSameCrs } from "../crs/crs.ts";
import { onlyFor, requireShape } from "../operations/operation.ts";
import { combined } from "../operations/other.ts";
import {
  aggregate,
  anyOf,
  call,
  cast,
  choose,
  field,
  fn,
  type Input,
  once,
  typed,
  when,
} from "../plan/build.ts";
import { warningIf } from "../plan/forms.ts";
import type { AggregateName } from "../plan/functions.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import { isShape, type Scalar, type Shape } from "../plan/scalar.ts";
import { commonType, isNumeric, isTime, typeWord, type ValueType } from "../plan/types.ts";
import type { Scope, Term } from "../terms/scope.ts";
import { bindAll, toTerm } from "../terms/terms.ts";
import { withTimesRead } from "../terms/text-among-times.ts";

/** A term made from other terms' values. */
export function apply(compute: (...values: Scalar[]) => Scalar, self: Term, ...others: unknown[]): Term {
  const terms = [self, ...others.map(toTerm)];
  return async (scope) => compute(...(await bindAll(terms, scope)));
}

export function mismatch(value: Scalar, wanted: string, hint: string): PintailError {
  const subject =
    value.kind === "ref" && value.hint !== "value" ? `Column ${JSON.stringify(value.hint)}` : "A value";
  return new PintailError("TYPE_MISMATCH", `${subject} holds ${typeWord(value.type)}, not ${wanted}.`, {
    hint,
  });
}

export function requireTest(value: Scalar): Scalar {
  if (value.type.kind === "boolean" || value.type.kind === "null") return value;
  throw mismatch(value, "booleans", "Make a test of it with a method such as gt(), eq() or isNotNull().");
}

/** Widened, since the engine would let a 32-bit product overflow, and rounds decimals in its own way. */
export function number(value: Scalar): Scalar {
  const { kind } = value.type;
  if (kind === "wideInteger" || kind === "other") return value;
  if (value.kind === "literal" && isNumeric(value.type)) return value;
  if (kind === "integer" || kind === "boolean" || kind === "null") return cast(value, "integer");
  if (kind === "float") return value.kind === "ref" ? cast(value, "float") : value;
  throw mismatch(
    value,
    "numbers",
    isTime(value.type)
      ? "Take diff() from another time, or epoch() for seconds."
      : 'Convert with cast("double").',
  );
}

export function arithmetic(name: "add" | "sub" | "mul"): (a: Scalar, b: Scalar) => Scalar {
  return (a, b) =>
    fn[name](a.kind === "literal" && a.type.kind === "integer" ? cast(a, "integer") : number(a), number(b));
}

export const divide = (a: Scalar, b: Scalar): Scalar =>
  fn.div(cast(number(a), "float"), fn.nullIf(number(b), 0));
export const remainder = (a: Scalar, b: Scalar): Scalar => fn.mod(number(a), fn.nullIf(number(b), 0));

/** The engine scales a number to round it, which blurs one that has no such digits, and makes 0 of NaN. */
export const rounding =
  (digits: number) =>
  (value: Scalar): Scalar => {
    if (value.type.kind !== "float" || digits === 0) return fn.round(number(value), digits);
    return once(number(value), (x) => when(fn.lt(fn.abs(x), 4e15 / 10 ** digits), fn.round(x, digits), x));
  };

export const NOT_A_NUMBER = typed(NaN, { kind: "float" });

/** The engine throws outside a function's domain, where JavaScript and R give NaN or an infinity. */
export const squareRoot = (value: Scalar): Scalar =>
  once(number(value), (x) => when(fn.lt(x, 0), NOT_A_NUMBER, fn.sqrt(x)));

export function logarithm(value: Scalar): Scalar {
  return once(number(value), (x) =>
    choose(
      [
        [fn.lt(x, 0), NOT_A_NUMBER],
        [fn.eq(x, 0), -Infinity],
      ],
      fn.ln(x),
    ),
  );
}

export function logarithmTo(value: Scalar, base: Scalar): Scalar {
  // Whole powers of the base should give whole answers, which a quotient of logarithms can just miss.
  return once(number(value), (x) =>
    once(divide(logarithm(x), logarithm(base)), (power) =>
      when(fn.eq(fn.pow(number(base), fn.round(power)), x), fn.round(power), power),
    ),
  );
}

/** The type that all the values share. */
export function requireAlike(values: readonly Scalar[]): ValueType {
  const [first, ...rest] = values.filter(isShape);
  for (const shape of rest) requireSameCrs(first?.type.crs ?? null, shape.type.crs);
  return values.reduce<ValueType>(
    (all, value) => {
      const isDateText =
        (isTime(all) && value.type.kind === "text") || (all.kind === "text" && isTime(value.type));
      const type = isDateText ? ({ kind: "timestamp" } as const) : commonType(all, value.type);
      if (type) return type;
      throw mismatch(
        value,
        typeWord(all),
        "Values that stand in for each other must be alike; convert one with cast().",
      );
    },
    { kind: "null" },
  );
}

type Comparison = "eq" | "ne" | "lt" | "lte" | "gt" | "gte";

/** The engine holds NaN to be the greatest number, and equal to itself. In JavaScript it compares with nothing. */
function compareFloats(name: Comparison, a: Scalar, b: Scalar): Scalar {
  const isSuspect = (value: Scalar): boolean =>
    value.type.kind === "float" && (value.kind !== "literal" || Number.isNaN(value.value));
  const greater = name === "lt" || name === "lte" ? b : a;
  if (!isSuspect(greater) || (/^(eq|ne)$/.test(name) && !isSuspect(b))) return fn[name](a, b);
  return once(greater, (x) => {
    const test = greater === a ? fn[name](x, b) : fn[name](a, x);
    return name === "ne" ? fn.or(test, fn.isNaN(x)) : fn.and(test, fn.not(fn.isNaN(x)));
  });
}

/** For sorting and ranking, where NaN goes with the missing values, as in R. */
export function withoutNaN(value: Scalar): Scalar {
  return value.type.kind === "float" ? once(value, (x) => when(fn.not(fn.isNaN(x)), x)) : value;
}

/** As JavaScript and R write it. The engine would end a whole number with ".0". */
export function asText(value: Scalar): Scalar {
  return value.type.kind === "float"
    ? fn.replacePattern(cast(cast(value, "float"), "text"), "\\.0$", "")
    : cast(value, "text");
}

export function comparing(name: Comparison): (a: Scalar, b: Scalar) => Scalar {
  return (a, b) => {
    if (a.type.kind === "json" && b.type.kind !== "json") return fn[name](a, fn.toJson(b));
    // The engine would convert the text, and fail or succeed depending on the rows that it meets.
    if ((a.type.kind === "text" && isNumeric(b.type)) || (isNumeric(a.type) && b.type.kind === "text")) {
      throw mismatch(a, typeWord(b.type), "Compare like with like, or convert one side with cast().");
    }
    if ((isTime(a.type) && isNumeric(b.type)) || (isNumeric(a.type) && isTime(b.type))) {
      const hint =
        'Compare a time with a Date or with text such as "2024-01-31", or take a part of it, as with year().';
      throw mismatch(a, typeWord(b.type), hint);
    }
    if (a.type.kind === "float" || b.type.kind === "float") return compareFloats(name, a, b);
    return fn[name](...withTimesRead([a, b]));
  };
}

/** Up to this many choices, comparisons are as quick as the join that IN becomes, and keep the rows' order. */
const MOST_COMPARISONS = 32;

export function isIn(self: Term, given: unknown): Term {
  const isIterable = (value: unknown): boolean =>
    typeof value === "object" && value !== null && Symbol.iterator in value;
  const terms = Array.from(
    check.that<Iterable<unknown>>("an array", isIterable)(given, "The choices"),
    toTerm,
  );
  return async (scope) => {
    const value = await self(scope);
    const choices = await bindAll(terms, scope);
    const present = choices.filter(({ type }) => type.kind !== "null");
    return once(value, (x) => {
      const tests = present.map((choice) => comparing("eq")(x, choice));
      const isListed =
        present.length > MOST_COMPARISONS ? call("isIn", withTimesRead([x, ...present])) : anyOf(tests);
      // As R's %in%: never null, so not() keeps the rows without a value.
      return fn.coalesce(isListed, present.length < choices.length ? fn.isNull(x) : false);
    });
  };
}

export function between(value: Scalar, low: Scalar, high: Scalar): Scalar {
  return once(value, (x) => fn.and(comparing("gte")(x, low), comparing("lte")(x, high)));
}

export const fieldNamed =
  (name: string) =>
  (value: Scalar): Scalar => {
    if (value.type.kind !== "struct")
      throw mismatch(value, "objects with fixed keys", "Use unnest() for a column of nested values.");
    const names = value.type.fields.map((one) => one.name);
    if (names.includes(name)) return field(value, name);
    throw invalidArgument(`There is no key ${show(name)}.`, suggest(name, names, "keys"), name);
  };

export function firstPresent(...values: Scalar[]): Scalar {
  return typed(fn.coalesce(...withTimesRead(values)), requireAlike(values));
}

/** Test, value, test, value, …, otherwise. */
export function cases(...flat: Scalar[]): Scalar {
  const isTest = (i: number): boolean => i % 2 === 0 && i < flat.length - 1;
  const type = requireAlike(flat.filter((_, i) => !isTest(i)));
  const checked = flat.map((value, i) => (isTest(i) ? requireTest(value) : value));
  return typed(fn.choose(...withTimesRead(checked)), type);
}

export function reducing(
  name: AggregateName,
  self: Term,
  prepare = (value: Scalar): Scalar => value,
  ...rest: Input[]
): Term {
  return async (scope) => {
    const value = scope.table.compute("value", prepare(await self(scope.rows)));
    const followsOrder = name === "first" || name === "last" || name === "list";
    const reduced = aggregate(name, [value, ...rest], followsOrder ? scope.table.order : []);
    const keepsTime = (name === "mean" || name === "quantile") && isTime(value.type);
    const type: ValueType = keepsTime
      ? { kind: "timestamp" }
      : name === "sum" && reduced.type.kind === "integer"
        ? { kind: "wideInteger" }
        : reduced.type;
    return scope.reduce(typed(reduced, type));
  };
}

export const numberOrTime = (value: Scalar): Scalar =>
  isTime(value.type) ? cast(value, "timestamp") : cast(number(value), "float");

/** The shapes of an overlay of many rows, which warns of the M values that it will not keep. */
function losingM(given: Shape, scope: Scope): Shape {
  const shape = scope.table.compute("shape", given);
  const message = `${scope.binder.verb}() dropped M values, which merging shapes does not keep.`;
  return scope.table.compute("shape", warningIf(fn.hasM(shape), { code: "M_DROPPED", message }, shape));
}

/** Z is kept only if every row has it, since the engine cannot store parts that differ in their ordinates. */
function dissolving(name: "union" | "coverageUnion", self: Term): Term {
  return async (scope) => {
    const given = losingM(requireShape(await self(scope.rows)), scope);
    if (isSpherical(given)) return fn.sphereUnionOf(await reducing("list", () => given)(scope));
    const hint = "A coverage is made of polygons; leave the coverage option out.";
    const shape =
      name === "union"
        ? given
        : scope.table.compute("shape", onlyFor(["Polygon", "MultiPolygon"], given, scope, given, hint));
    const flat = await reducing(name, () => when(fn.not(fn.hasZ(shape)), fn.force2D(shape)))(scope);
    const raised = await reducing(name, () => when(fn.hasZ(shape), fn.force3D(shape, 0)))(scope);
    return when(
      fn.or(fn.isNull(flat), fn.isNull(raised)),
      fn.coalesce(flat, raised),
      fn.union(flat, fn.force2D(raised)),
    );
  };
}

export function shapeAggregate(
  name: "union" | "coverageUnion" | "combine" | "intersection",
  self: Term,
): Term {
  if (name === "intersection") {
    return async (scope) => {
      const shape = requireShape(await self(scope.rows));
      return isSpherical(shape)
        ? fn.sphereIntersectionOf(await reducing("list", () => losingM(shape, scope))(scope))
        : reducing(name, () => shape)(scope);
    };
  }
  if (name !== "combine") return dissolving(name, self);
  const listed = reducing("list", self, requireShape);
  return async (scope) => {
    const shapes = await listed(scope);
    return when(fn.gt(fn.size(shapes), 0), combined(shapes));
  };
}
