import { WGS84 } from "../crs/crs.ts";
import { cast, filterList, fn, shapeIn } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import { toTerm } from "../terms/terms.ts";
import { cellExpr, rangedTerm } from "./cells.ts";
import type { Expr } from "./expr.ts";
import type { ShapeExpr } from "./geometry-expr.ts";
import type { Operand } from "./operands.ts";
import { text } from "./text.ts";
import { number } from "./values.ts";

type Token = Operand<string>;
type Cells = Operand | readonly string[];

export const tokenList = (tokens: Scalar): Scalar =>
  filterList(fn.split(tokens, ","), (token) => fn.ne(token, ""));

function ofSets<T>(name: string, a: unknown, b: unknown, compute: (a: Scalar, b: Scalar) => Scalar): Expr<T> {
  const joined = (cells: Scalar): Scalar =>
    cells.type.kind === "list" ? fn.joinList(cells, ",") : text(cells);
  return cellExpr(
    `s2.${name}`,
    () => [toTerm(a), toTerm(b)],
    (x, y) => compute(joined(x), joined(y)),
  );
}

/** Expressions on S2 cells, which are tokens, and on lists of them such as coverings. A token that is not valid gives null. */
export const s2 = {
  /**
   * The cell at a longitude and latitude, at a level from 0 to 30.
   * @example
   * cities.mutate((c) => ({ cell: s2.cell(c.lon, c.lat, 12) }))
   */
  cell(lon: Operand<number>, lat: Operand<number>, level: Operand<number> = 30): Expr<string | null> {
    return cellExpr(
      "s2.cell",
      () => [toTerm(lon), toTerm(lat), rangedTerm(level, "The level", 30)],
      (x, y, at) => fn.s2Cell(number(x), number(y), at),
    );
  },

  /**
   * The cell that holds it at a coarser level, or null at a finer one.
   * @example
   * cities.s2Index(12).mutate((c) => ({ region: s2.parent(c.s2, 5) }))
   */
  parent(cell: Token, level: Operand<number>): Expr<string | null> {
    return cellExpr(
      "s2.parent",
      () => [toTerm(cell), rangedTerm(level, "The level", 30)],
      (token, at) => fn.s2Parent(text(token), at),
    );
  },

  /**
   * A cell's level.
   * @example
   * cities.s2Index(12).mutate((c) => ({ level: s2.level(c.s2) }))
   */
  level(cell: Token): Expr<number | null> {
    return cellExpr(
      "s2.level",
      () => [toTerm(cell)],
      (token) => cast(fn.s2Level(text(token)), "integer"),
    );
  },

  /**
   * A cell's centre, as a point.
   * @example
   * cities.s2Index(12).mutate((c) => ({ middle: s2.center(c.s2) }))
   */
  center(cell: Token): ShapeExpr {
    return cellExpr(
      "s2.center",
      () => [toTerm(cell)],
      (token) => shapeIn(WGS84, fn.s2Centre(text(token)), ["Point"]),
    );
  },

  /**
   * Whether the first cell or list of cells covers all of the second.
   * @example
   * countries.s2Covering().filter((c) => s2.contains(c.s2_covering, s2.cell(2.35, 48.86)))
   */
  contains(a: Cells, b: Cells): Expr<boolean | null> {
    return ofSets("contains", a, b, fn.s2Contains);
  },

  /**
   * Whether two cells or lists of cells share any ground.
   * @example
   * countries.s2Covering().filter((c) => s2.intersects(c.s2_covering, "47"))
   */
  intersects(a: Cells, b: Cells): Expr<boolean | null> {
    return ofSets("intersects", a, b, fn.s2Intersects);
  },

  /**
   * The fewest cells that cover both.
   * @example
   * countries.s2Covering().mutate((c) => ({ wider: s2.union(c.s2_covering, "47") }))
   */
  union(a: Cells, b: Cells): Expr<string[] | null> {
    return ofSets("union", a, b, (x, y) => tokenList(fn.s2Union(x, y)));
  },

  /**
   * The cells that cover what the two share.
   * @example
   * countries.s2Covering().mutate((c) => ({ shared: s2.intersection(c.s2_covering, "47") }))
   */
  intersection(a: Cells, b: Cells): Expr<string[] | null> {
    return ofSets("intersection", a, b, (x, y) => tokenList(fn.s2Intersection(x, y)));
  },
};
