import { checkOptions, invalidArgument, PintailError } from "@pintail/base";
import type { GeometryType } from "@pintail/geometry";
import { choose, fail, fn, isType, onlyHas, shapeIn } from "../plan/build.ts";
import { isShape, type Scalar, type Shape } from "../plan/scalar.ts";
import { typeWord } from "../plan/types.ts";
import type { Scope } from "../terms/scope.ts";

/**
 * Something done to one geometry at a time. Each is declared once, as a function that checks the user's
 * arguments and returns one of these; the table's verb and the expression's method both call it.
 * `shape` is a column or a stand-in, so it can be mentioned many times at no cost.
 */
export type Operation = ((shape: Shape, scope: Scope) => Scalar | Promise<Scalar>) & {
  /** It looks at other rows too, so `shape` must be a column of the scope's table. */
  readonly readsAllRows?: boolean;
};

/** `ofSummary` serves inside `summarise`, where the geometry is not a column of rows. */
export function overAllRows(operation: Operation, ofSummary?: Operation): Operation {
  const chosen: Operation = (shape, scope) => {
    if (scope === scope.rows) return operation(shape, scope);
    if (ofSummary) return ofSummary(shape, scope);
    throw invalidArgument(
      "It works on rows, not on a group's summary.",
      "Call it as a verb, after summarise().",
    );
  };
  return Object.assign(chosen, { readsAllRows: true });
}

/** An operation without arguments. It still takes options, to refuse any that are given. */
export function simple(operation: Operation): (options?: unknown) => Operation {
  return (options) => {
    checkOptions(options, {});
    return operation;
  };
}

/** An empty geometry in the CRS of another. */
export function emptyOf(type: GeometryType, like: Shape): Shape {
  return shapeIn(like.type.crs, fn.fromText(`${type.toUpperCase()} EMPTY`), [type]);
}

export function requireShape(value: Scalar): Shape {
  if (isShape(value)) return value;
  if (value.type.kind === "null") return { ...value, type: { kind: "geometry", crs: null } };
  throw new PintailError("TYPE_MISMATCH", `The value holds ${typeWord(value.type)}, not geometry.`, {
    hint: "Use c.geometry, or make geometry with st.point() or st.fromText().",
  });
}

/**
 * `value` for geometry of these types, null for a missing or empty one of another type, and an error for the rest.
 */
export function onlyFor(
  types: readonly GeometryType[],
  shape: Shape,
  scope: Scope,
  value: Scalar,
  hint: string,
): Scalar {
  if (onlyHas(shape, ...types)) return value;
  const error = new PintailError("TYPE_MISMATCH", `It needs a ${types.join(" or ")}, but a row holds a`, {
    hint,
    verb: scope.binder.verb,
  });
  const fits = types.join() === "Point" ? fn.isPoint(shape) : isType(shape, ...types);
  return choose([
    [fits, value],
    [fn.not(fn.isEmpty(shape)), fail(error, fn.typeName(shape))],
  ]);
}
