import { asVerb, check, checkOptions } from "@pintail/base";
import type { Geometry } from "geojson";
import { type Crs, requireSameCrs, WGS84 } from "../crs/crs.ts";
import { requireShape } from "../operations/operation.ts";
import { shapeFromWkb, shapeFromWkt } from "../operations/well-known.ts";
import { aggregate, cast, fn, rowNumberOver, shapeIn } from "../plan/build.ts";
import { checkCrs } from "../plan/plan.ts";
import type { Scalar } from "../plan/scalar.ts";
import type { Expression } from "../terms/fragment.ts";
import type { CrsInput } from "../terms/inputs.ts";
import { bindAll, builders, toTerm } from "../terms/terms.ts";
import { AnyExpr, type Expr, exprOf, madeFrom } from "./expr.ts";
import type { ShapeExpr } from "./geometry-expr.ts";
import { extreme } from "./numbers.ts";
import type { Operand } from "./operands.ts";
import { text } from "./text.ts";
import { apply, cases, number } from "./values.ts";

/** The JavaScript type of an expression's or a constant's values. */
export type ValueOf<Value> =
  Value extends Expression<infer T>
    ? T
    : Value extends string
      ? string
      : Value extends number
        ? number
        : Value extends boolean
          ? boolean
          : Value;

/**
 * A constant, as an expression.
 * @example
 * cities.mutate(() => ({ checked: lit(true) }))
 */
export function lit<T extends Operand | Geometry | readonly Operand[]>(value: T): Expr<ValueOf<T>> {
  return exprOf(asVerb("lit", () => toTerm(value)));
}

/**
 * Aggregate: the number of rows in the group.
 * @example
 * cities.groupBy("country").summarise(() => ({ cities: n() }))
 */
export function n(): Expr<number> {
  return exprOf((scope) => scope.reduce(aggregate("countRows")));
}

/**
 * `then` where the test holds, and `otherwise` where it does not or is null. Use it in place of `?:`.
 * @example
 * cities.mutate((c) => ({ size: ifElse(c.pop.gt(5e6), "large", "small") }))
 */
export function ifElse<A extends Operand, B extends Operand>(
  test: Expression,
  then: A,
  otherwise: B,
): Expr<ValueOf<A | B>> {
  return exprOf(asVerb("ifElse", () => apply(cases, toTerm(test), then, otherwise)));
}

/**
 * The value of the first test that holds, else `otherwise`, which is null by default.
 * @example
 * cities.mutate((c) => ({ size: caseWhen([[c.pop.gt(5e6), "large"], [c.pop.gt(1e6), "medium"]], "small") }))
 */
export function caseWhen<A extends Operand, B extends Operand = null>(
  branches: readonly (readonly [Expression, A])[],
  otherwise?: B,
): Expr<ValueOf<A | B>> {
  return exprOf(
    asVerb("caseWhen", () => {
      const [first, ...rest] = [
        ...check.listOf(check.pair(check.anything))(branches, "The cases").flat(),
        otherwise ?? null,
      ];
      return rest.length > 0 ? apply(cases, toTerm(first), ...rest) : toTerm(first);
    }),
  );
}

/**
 * Each row's place in its group, from 0.
 * @example
 * cities.groupBy("country").mutate(() => ({ place: rowNumber() }))
 */
export function rowNumber(): Expr<number> {
  return exprOf((scope) => scope.reduce(rowNumberOver(scope.table.order, scope.table.groupKeys)));
}

/**
 * The least of the values in each row, skipping nulls.
 * @example
 * cities.mutate((c) => ({ lower: least(c.lon, c.lat) }))
 */
export function least<Values extends Operand[]>(...values: Values): Expr<ValueOf<Values[number]>> {
  return exprOf(asVerb("least", () => extreme("least", values)));
}

/**
 * The greatest of the values in each row, skipping nulls.
 * @example
 * cities.mutate((c) => ({ east: greatest(c.lon, 0) }))
 */
export function greatest<Values extends Operand[]>(...values: Values): Expr<ValueOf<Values[number]>> {
  return exprOf(asVerb("greatest", () => extreme("greatest", values)));
}

type Patterned<Pattern, Name extends string> = Pattern extends `${infer Before}{name}${infer After}`
  ? `${Before}${Name}${After}`
  : string;

/**
 * One expression for each of many columns, for `mutate` or `summarise`. They keep their names, unless `as` is a
 * pattern such as `"{name}_mean"`.
 * @example
 * cities.summarise(() => ({ ...across(["lon", "lat"], (column) => column.mean()), cities: n() }))
 */
export function across<
  const Name extends string,
  Made extends Expression,
  const As extends string = "{name}",
  Value = unknown,
>(
  names: readonly Name[],
  make: (column: Expr<Value>, name: Name) => Made,
  options?: {
    /** A pattern for the new names, such as `"{name}_mean"`. @default `"{name}"` */
    as?: As;
  },
): Record<Patterned<As, Name>, Made> {
  return asVerb("across", () => {
    const isPattern = (value: unknown): boolean => typeof value === "string" && value.includes("{name}");
    const { as = "{name}" } = checkOptions(options, {
      as: check.that<string>('a pattern such as "{name}_mean"', isPattern),
    });
    check.that("a callback such as (column) => column.mean()", (value) => typeof value === "function")(
      make,
      "The callback",
    );
    const made = check
      .columnNames(names, "names")
      .map((name) => [as.replaceAll("{name}", () => name), madeFrom(make, name)]);
    return Object.fromEntries(made);
  });
}

export interface CrsOptions {
  /** The CRS that the coordinates are in. */
  crs?: CrsInput;
}

function constructing(
  verb: string,
  args: readonly unknown[],
  options: unknown,
  make: (...values: Scalar[]) => Scalar,
  defaultCrs: Crs | null = null,
): ShapeExpr {
  return asVerb(verb, () => {
    const terms = args.map(toTerm);
    const { crs } = checkOptions(options, { crs: checkCrs });
    return exprOf(async (scope) => {
      const shape = requireShape(make(...(await bindAll(terms, scope))));
      return shapeIn(
        crs ? await scope.binder.crs(crs) : (shape.type.crs ?? defaultCrs),
        shape,
        shape.type.shapes,
      );
    });
  });
}

const coordinates = (values: Scalar[]): Scalar[] => values.map((value) => cast(number(value), "float"));

function lineBetween(from: Scalar, to: Scalar): Scalar {
  requireSameCrs(requireShape(from).type.crs, requireShape(to).type.crs);
  return fn.makeLine(from, to);
}

/** Constructors of geometry. The result has no CRS unless one is given, or follows from the input. */
export const st = {
  /**
   * A point, with longitude or easting first.
   * @example
   * cities.mutate((c) => ({ again: st.point(c.lon, c.lat, { crs: 4326 }) }))
   */
  point(x: Operand<number>, y: Operand<number>, options?: CrsOptions): ShapeExpr {
    return constructing("st.point", [x, y], options, (...xy) => fn.point(...coordinates(xy)));
  },

  /**
   * The line from one point to another.
   * @example
   * cities.mutate((c) => ({ route: st.makeLine(c.geometry, st.point(0, 0, { crs: 4326 })) }))
   */
  makeLine(from: Expression | Geometry, to: Expression | Geometry): ShapeExpr {
    return constructing("st.makeLine", [from, to], undefined, lineBetween);
  },

  /**
   * A box.
   * @example
   * cities.mutate((c) => ({ box: st.makeEnvelope(c.lon, c.lat, c.lon.add(1), c.lat.add(1), { crs: 4326 }) }))
   */
  makeEnvelope(
    xmin: Operand<number>,
    ymin: Operand<number>,
    xmax: Operand<number>,
    ymax: Operand<number>,
    options?: CrsOptions,
  ): ShapeExpr {
    return constructing("st.makeEnvelope", [xmin, ymin, xmax, ymax], options, (...box) =>
      fn.makeEnvelope(...coordinates(box)),
    );
  },

  /**
   * Geometry from WKT.
   * @example
   * from([{ wkt: "POINT (1 2)" }]).mutate((c) => ({ geometry: st.fromText(c.wkt, { crs: 4326 }) }))
   */
  fromText(wkt: Operand<string>, options?: CrsOptions): ShapeExpr {
    return constructing("st.fromText", [wkt], options, (value) => shapeFromWkt(text(value)));
  },

  /**
   * Geometry from WKB, as bytes or in hexadecimal.
   * @example
   * cities.mutate((c) => ({ again: st.fromWkb(c.geometry.asWkb(), { crs: cities }) }))
   */
  fromWkb(wkb: Operand<Uint8Array | string>, options?: CrsOptions): ShapeExpr {
    return constructing("st.fromWkb", [wkb], options, shapeFromWkb);
  },

  /**
   * Geometry from GeoJSON text, in WGS 84 unless told.
   * @example
   * cities.mutate((c) => ({ again: st.fromGeoJSON(c.geometry.asGeoJSON()) }))
   */
  fromGeoJSON(json: Operand<string>, options?: CrsOptions): ShapeExpr {
    return constructing("st.fromGeoJSON", [json], options, fn.fromGeoJSON, WGS84);
  },
};

for (const builder of [
  AnyExpr,
  exprOf,
  least,
  greatest,
  lit,
  n,
  ifElse,
  caseWhen,
  rowNumber,
  ...Object.values(st),
])
  builders.add(builder);
