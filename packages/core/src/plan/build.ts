// Constructors for scalars, so that verbs read like the formulas that they are.

import { encodeFailure, type PintailError } from "@pintail/base";
import type { GeometryType } from "@pintail/geometry";
import type { Crs } from "../crs/crs.ts";
import {
  AGGREGATES,
  type AggregateName,
  FUNCTIONS,
  type FunctionName,
  type ResultRule,
} from "./functions.ts";
import { withMeaning } from "./meaning.ts";
import { isSpherical, ON_SPHERE } from "./on-sphere.ts";
import {
  type Aggregate,
  type CastTarget,
  type LiteralValue,
  meaningOf,
  newRef,
  type Ref,
  refsIn,
  type Scalar,
  type Shape,
  type SortKey,
  substitute,
} from "./scalar.ts";
import { commonType, type PlainKind, type ValueType } from "./types.ts";

export type Input = Scalar | LiteralValue;

function kindOf(value: LiteralValue): PlainKind {
  if (value === null) return "null";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "string") return "text";
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? "integer" : "wideInteger";
  if (typeof value === "number") return Number.isSafeInteger(value) ? "integer" : "float";
  return value instanceof Date ? "timestamp" : "blob";
}

export function scalar(input: Input): Scalar {
  if (typeof input === "object" && input !== null && "kind" in input) return input;
  return { kind: "literal", value: input, type: { kind: kindOf(input) } };
}

export function typed<Type extends ValueType>(value: Input, type: Type): Scalar & { readonly type: Type } {
  return { ...scalar(value), type };
}

export function shapeIn(crs: Crs | null, value: Input, shapes?: readonly GeometryType[]): Shape {
  return typed(value, { kind: "geometry", crs, shapes });
}

function crsInside(type: ValueType): Crs | null | undefined {
  if (type.kind === "list") return crsInside(type.item);
  return type.kind === "geometry" ? type.crs : undefined;
}

function unify(values: readonly Scalar[]): ValueType {
  return values.reduce<ValueType>((all, { type }) => commonType(all, type) ?? all, { kind: "null" });
}

function resultType(rule: ResultRule, args: readonly Scalar[]): ValueType {
  const first = args[0]?.type ?? { kind: "null" };
  const crs = (): Crs | null => {
    const all = args.map(({ type }) => crsInside(type));
    return all.find((one) => one?.isSpherical) ?? all.find((one) => one !== undefined) ?? null;
  };
  switch (rule) {
    case "first":
      // Moving or dropping vertices keeps a geometry's type, but nothing else that is known of it.
      return first.kind === "geometry" ? { kind: "geometry", crs: first.crs, shapes: first.shapes } : first;
    case "common":
      return unify(args);
    case "shape":
      return { kind: "geometry", crs: crs() };
    case "point":
      return { kind: "geometry", crs: crs(), shapes: ["Point"] };
    case "shapes":
      return { kind: "list", item: { kind: "geometry", crs: crs() } };
    case "item":
      return first.kind === "list" ? first.item : { kind: "other" };
    case "list":
      return { kind: "list", item: unify(args) };
    case "integers":
      return { kind: "list", item: { kind: "integer" } };
    case "floats":
      return { kind: "list", item: { kind: "float" } };
    case "texts":
      return { kind: "list", item: { kind: "text" } };
    default:
      return { kind: rule };
  }
}

/** A point's bounds are its ordinates, which are quicker to read. */
const OF_POINTS: Partial<Record<FunctionName, FunctionName>> = { xmin: "x", xmax: "x", ymin: "y", ymax: "y" };

export function call(given: FunctionName, inputs: readonly Input[]): Scalar {
  const args = inputs.map(scalar);
  const [standIn, ...more] = (args.some(isSpherical) && ON_SPHERE[given]) || [];
  if (standIn) return call(standIn, [...args, ...more]);
  const name = (args[0] && onlyHas(args[0], "Point") && OF_POINTS[given]) || given;
  return { kind: "call", fn: name, args, type: resultType(FUNCTIONS[name], args) };
}

/** One constructor per primitive: `fn.area(shape)`. */
export const fn = Object.fromEntries(
  Object.keys(FUNCTIONS).map((name) => [
    name,
    (...inputs: Input[]): Scalar => call(name as FunctionName, inputs),
  ]),
) as Readonly<Record<FunctionName, (...inputs: Input[]) => Scalar>>;

const KEEP_THE_UNIT: readonly AggregateName[] = ["sum", "min", "max", "mean", "quantile", "first", "last"];

export function aggregate(
  name: AggregateName,
  inputs: readonly Input[] = [],
  order: readonly SortKey[] = [],
): Aggregate {
  const args = inputs.map(scalar);
  const meant = args[0] && KEEP_THE_UNIT.includes(name) ? meaningOf(args[0]) : undefined;
  return withMeaning<Aggregate>(
    { kind: "aggregate", fn: name, args, order, type: resultType(AGGREGATES[name], args) },
    meant?.kind === "measure" ? meant : undefined,
  );
}

export function over(value: Aggregate, partition: readonly Ref[] = [], before?: number): Aggregate {
  return { ...value, over: { partition, before } };
}

/** Counts from 0. */
export function rowNumberOver(order: readonly SortKey[], partition: readonly Ref[] = []): Aggregate {
  return over(aggregate("rowNumber", [], order), partition);
}

export function cast(value: Input, to: CastTarget): Scalar {
  return { kind: "cast", to, args: [scalar(value)], type: { kind: to } };
}

/** The value of the first test that holds. Only that value is computed. */
export function choose(cases: readonly (readonly [Input, Input])[], otherwise: Input = null): Scalar {
  const values = [...cases.map(([, value]) => value), otherwise].map(scalar);
  return typed(fn.choose(...cases.flat(), otherwise), unify(values));
}

export function when(test: Input, value: Input, otherwise: Input = null): Scalar {
  return choose([[test, value]], otherwise);
}

/** Stops the query with this error if a row reaches it. `detail` is text added to the problem. */
export function fail(error: PintailError, detail?: Input): Scalar {
  const text = encodeFailure(error);
  const message =
    detail === undefined ? text : fn.concat(text, " ", fn.coalesce(cast(detail, "text"), "null"), ".");
  return typed(fn.fail(message), { kind: "null" });
}

function lambda(params: readonly Ref[], body: Scalar): Scalar {
  return { kind: "lambda", params, args: [body], type: body.type };
}

function itemRef(list: Scalar): Ref {
  return newRef("item", list.type.kind === "list" ? list.type.item : { kind: "other" });
}

export function mapList(list: Scalar, body: (item: Ref) => Input): Scalar {
  const item = itemRef(list);
  const value = scalar(body(item));
  return typed(fn.mapList(list, lambda([item], value)), { kind: "list", item: value.type });
}

export function filterList(list: Scalar, test: (item: Ref) => Scalar): Scalar {
  const item = itemRef(list);
  return fn.filterList(list, lambda([item], test(item)));
}

export function flatMapList(list: Scalar, body: (item: Ref) => Scalar): Scalar {
  const nested = mapList(list, body);
  return typed(fn.flatten(nested), fn.item(nested).type);
}

export function struct(values: Readonly<Record<string, Input>> | (readonly [string, Input])[]): Scalar {
  const entries = (Array.isArray(values) ? values : Object.entries(values)).map(
    ([name, value]) => [name, scalar(value)] as const,
  );
  return typed(fn.struct(...entries.flat()), {
    kind: "struct",
    fields: entries.map(([name, { type }]) => ({ name, type })),
  });
}

export function field(record: Scalar, name: string): Scalar {
  const type =
    record.type.kind === "struct" ? record.type.fields.find((one) => one.name === name)?.type : undefined;
  return typed(fn.field(record, name), type ?? { kind: "other" });
}

export function isConstant(value: Scalar): boolean {
  return (
    value.kind === "literal" ||
    (value.kind === "call" && value.fn === "fromWkb" && value.args.every(isConstant))
  );
}

/** A stand-in for `value`, and the function that ties an expression over the stand-in to the value. */
export function standIn<T extends Scalar>(value: T): [T, (body: Scalar) => Scalar] {
  if (value.kind === "ref" || isConstant(value)) return [value, (body) => body];
  const param = newRef("value", value.type);
  const tie = (body: Scalar): Scalar => {
    if (refsIn(body).filter(({ id }) => id === param.id).length <= 1) {
      return substitute(body, (ref) => (ref.id === param.id ? typed(value, ref.type) : undefined));
    }
    // Repeating the value would double the work at every level of nesting.
    return typed(fn.let(value, lambda([param], body)), body.type);
  };
  return [param as T, tie];
}

/** Computes `value` once, however often `body` mentions it. */
export function once<T extends Scalar>(value: T, body: (value: T) => Scalar): Scalar {
  const [name, tie] = standIn(value);
  return tie(body(name));
}

export function allOf(tests: readonly Scalar[]): Scalar {
  return tests.length > 1 ? fn.and(...tests) : (tests[0] ?? scalar(true));
}

/** The tests that `allOf` would make this one from. */
export function conjuncts(test: Scalar): Scalar[] {
  return test.kind === "call" && test.fn === "and" ? test.args.flatMap(conjuncts) : [test];
}

export function anyOf(tests: readonly Scalar[]): Scalar {
  return tests.length > 1 ? fn.or(...tests) : (tests[0] ?? scalar(false));
}

/** True, false or null as the geometry is present, empty or null. */
export function hasPoints(shape: Scalar): Scalar {
  return fn.not(fn.isEmpty(shape));
}

export function isType(shape: Scalar, ...types: readonly GeometryType[]): Scalar {
  return anyOf(types.map((type) => fn.eq(fn.typeName(shape), type)));
}

/** Whether every geometry is certain to be of one of the types. */
export function onlyHas({ type }: Scalar, ...types: readonly GeometryType[]): boolean {
  return type.kind === "geometry" && (type.shapes?.every((shape) => types.includes(shape)) ?? false);
}
