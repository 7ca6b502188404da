import { asVerb, checkOptions } from "@pintail/base";
import { WGS84 } from "../crs/crs.ts";
import { cast, choose, fn, mapList, once, shapeIn, when } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import type { Term } from "../terms/scope.ts";
import { toTerm } from "../terms/terms.ts";
import { cellExpr, rangedTerm } from "./cells.ts";
import type { Expr } from "./expr.ts";
import type { ShapeExpr } from "./geometry-expr.ts";
import * as bits from "./h3-bits.ts";
import { cellChecks, cellNumber, formatCell, validCell } from "./h3-values.ts";
import type { Operand } from "./operands.ts";
import { mismatch, number } from "./values.ts";

export interface CellForms {
  hex: string;
  bigint: bigint;
}

export interface CellOptions<Form extends keyof CellForms> {
  /** Whether cells are hexadecimal strings or integers. @default `"hex"` */
  format?: Form;
}

type Cell = Operand<string | bigint | number>;
type Whole = Operand<number>;
type Maybe<T> = Expr<T | null>;

const resolution = (value: unknown) => (): Term => rangedTerm(value, "The resolution", 15);
const steps = (value: unknown) => (): Term => rangedTerm(value, "The number of steps", 100_000);

/** An expression over a valid cell, which is null for any other. */
function ofCell<T>(
  name: string,
  cell: unknown,
  others: readonly (() => Term)[],
  compute: (cell: Scalar, ...rest: Scalar[]) => Scalar,
): Expr<T> {
  const terms = (): Term[] => [toTerm(cell), ...others.map((other) => other())];
  return cellExpr(`h3.${name}`, terms, (given, ...rest) =>
    once(validCell(given), (valid) => compute(valid, ...rest)),
  );
}

function formatter(name: string, options: unknown): (cell: Scalar) => Scalar {
  const { format } = asVerb(`h3.${name}`, () => checkOptions(options, cellChecks));
  return (cell) => formatCell(cell, format);
}

function toCell<T>(
  name: string,
  cell: unknown,
  other: () => Term,
  options: unknown,
  compute: (cell: Scalar, other: Scalar) => Scalar,
): Expr<T> {
  const format = formatter(name, options);
  return ofCell(name, cell, [other], (valid, value) => format(compute(valid, value)));
}

function toCells<T>(
  name: "children" | "disk" | "ring" | "vertexes",
  cell: unknown,
  others: readonly (() => Term)[],
  options: unknown,
): Expr<T> {
  const format = formatter(name, options);
  const kernel = { children: fn.h3Children, disk: fn.h3Disk, ring: fn.h3Ring, vertexes: fn.h3Vertexes }[name];
  return ofCell(name, cell, others, (valid, ...rest) => {
    const hasAnswer =
      name === "children"
        ? fn.gte(rest[0] as Scalar, bits.resolutionOf(valid))
        : fn.and(...[valid, ...rest].map((one) => fn.isNotNull(one)), true);
    return when(hasAnswer, mapList(kernel(valid, ...rest), format));
  });
}

const ofNumber = <T>(name: string, value: unknown, compute: (index: Scalar) => Scalar): Expr<T> =>
  cellExpr(
    `h3.${name}`,
    () => [toTerm(value)],
    (given) => once(cellNumber(given), (index) => compute(index)),
  );

const ofVertex = <T>(name: string, vertex: unknown, axis: number): Expr<T> =>
  ofNumber(name, vertex, (index) => fn.h3VertexOrdinate(index, axis));

/** Expressions on H3 cells, which are hexadecimal text or 64-bit integers. A cell that is not valid gives null. */
export const h3 = {
  /**
   * The cell at a longitude and latitude.
   * @example
   * cities.mutate((c) => ({ cell: h3.cell(c.lon, c.lat, 7) }))
   */
  cell<Form extends keyof CellForms = "hex">(
    lon: Whole,
    lat: Whole,
    level: Whole,
    options?: CellOptions<Form>,
  ): Maybe<CellForms[Form]> {
    const format = formatter("cell", options);
    const terms = (): Term[] => [toTerm(lon), toTerm(lat), resolution(level)()];
    return cellExpr("h3.cell", terms, (x, y, at) =>
      format(when(fn.isNotNull(at), fn.nullIf(fn.h3Cell(number(x), number(y), at), 0))),
    );
  },

  /**
   * The longitude of a cell's centre.
   * @example
   * cities.h3Index(7).mutate((c) => ({ x: h3.lon(c.h3) }))
   */
  lon(cell: Cell): Maybe<number> {
    return ofCell("lon", cell, [], fn.h3Longitude);
  },

  /**
   * The latitude of a cell's centre.
   * @example
   * cities.h3Index(7).mutate((c) => ({ y: h3.lat(c.h3) }))
   */
  lat(cell: Cell): Maybe<number> {
    return ofCell("lat", cell, [], fn.h3Latitude);
  },

  /**
   * A cell's outline, cut at 180° and closed over a pole.
   * @example
   * cities.h3Index(7).mutate((c) => ({ hexagon: h3.polygon(c.h3) }))
   */
  polygon(cell: Cell): ShapeExpr {
    return ofNumber("polygon", cell, (index) =>
      shapeIn(WGS84, fn.h3Outline(index), ["Polygon", "MultiPolygon"]),
    );
  },

  /**
   * A cell's resolution, from 0 to 15.
   * @example
   * cities.h3Index(7).mutate((c) => ({ level: h3.resolution(c.h3) }))
   */
  resolution(cell: Cell): Maybe<number> {
    return ofCell("resolution", cell, [], bits.resolutionOf);
  },

  /**
   * The cell that holds it at a coarser resolution, or null at a finer one.
   * @example
   * cities.h3Index(7).mutate((c) => ({ region: h3.parent(c.h3, 3) }))
   */
  parent<Form extends keyof CellForms = "hex">(
    cell: Cell,
    level: Whole,
    options?: CellOptions<Form>,
  ): Maybe<CellForms[Form]> {
    return toCell("parent", cell, resolution(level), options, bits.parentOf);
  },

  /**
   * The list of its cells at a finer resolution.
   * @example
   * cities.h3Index(7).mutate((c) => ({ parts: h3.children(c.h3, 8) }))
   */
  children<Form extends keyof CellForms = "hex">(
    cell: Cell,
    level: Whole,
    options?: CellOptions<Form>,
  ): Maybe<CellForms[Form][]> {
    return toCells("children", cell, [resolution(level)], options);
  },

  /**
   * The cell at its centre, at a finer resolution.
   * @example
   * cities.h3Index(7).mutate((c) => ({ middle: h3.centerChild(c.h3, 9) }))
   */
  centerChild<Form extends keyof CellForms = "hex">(
    cell: Cell,
    level: Whole,
    options?: CellOptions<Form>,
  ): Maybe<CellForms[Form]> {
    return toCell("centerChild", cell, resolution(level), options, bits.centreChildOf);
  },

  /**
   * Its place among the children of its parent at that resolution, from 0.
   * @example
   * cities.h3Index(7).mutate((c) => ({ place: h3.childPosition(c.h3, 5) }))
   */
  childPosition(cell: Cell, level: Whole): Maybe<number> {
    return ofCell("childPosition", cell, [resolution(level)], (valid, at) =>
      cast(fn.h3ChildPosition(valid, at), "integer"),
    );
  },

  /**
   * The number of its cells at a finer resolution.
   * @example
   * cities.h3Index(7).mutate((c) => ({ parts: h3.childCount(c.h3, 9) }))
   */
  childCount(cell: Cell, level: Whole): Maybe<number> {
    return ofCell("childCount", cell, [resolution(level)], bits.childCountOf);
  },

  /**
   * The faces of the icosahedron that it meets.
   * @example
   * cities.h3Index(7).mutate((c) => ({ faces: h3.faces(c.h3) }))
   */
  faces(cell: Cell): Maybe<number[]> {
    return ofCell("faces", cell, [], (valid) => when(fn.isNotNull(valid), fn.h3Faces(valid)));
  },

  /**
   * The index of one of its corners, numbered from 0.
   * @example
   * cities.h3Index(7).mutate((c) => ({ corner: h3.vertex(c.h3, 0) }))
   */
  vertex<Form extends keyof CellForms = "hex">(
    cell: Cell,
    corner: Whole,
    options?: CellOptions<Form>,
  ): Maybe<CellForms[Form]> {
    return toCell("vertex", cell, () => rangedTerm(corner, "The corner", 5), options, fn.h3Vertex);
  },

  /**
   * The indexes of all its corners.
   * @example
   * cities.h3Index(7).mutate((c) => ({ corners: h3.vertexes(c.h3) }))
   */
  vertexes<Form extends keyof CellForms = "hex">(
    cell: Cell,
    options?: CellOptions<Form>,
  ): Maybe<CellForms[Form][]> {
    return toCells("vertexes", cell, [], options);
  },

  /**
   * The longitude of a corner.
   * @example
   * cities.h3Index(7).mutate((c) => ({ x: h3.vertexLon(h3.vertex(c.h3, 0)) }))
   */
  vertexLon(vertex: Cell): Maybe<number> {
    return ofVertex("vertexLon", vertex, 0);
  },

  /**
   * The latitude of a corner.
   * @example
   * cities.h3Index(7).mutate((c) => ({ y: h3.vertexLat(h3.vertex(c.h3, 0)) }))
   */
  vertexLat(vertex: Cell): Maybe<number> {
    return ofVertex("vertexLat", vertex, 1);
  },

  /**
   * Whether it is a cell. Null stays null.
   * @example
   * cities.filter((c) => h3.isValid(c.name))
   */
  isValid(cell: Cell): Maybe<boolean> {
    return cellExpr(
      "h3.isValid",
      () => [toTerm(cell)],
      (given) => when(fn.isNotNull(given), fn.isNotNull(validCell(given))),
    );
  },

  /**
   * Whether it is the index of a corner. Null stays null.
   * @example
   * cities.filter((c) => h3.isVertex(c.name))
   */
  isVertex(vertex: Cell): Maybe<boolean> {
    return cellExpr(
      "h3.isVertex",
      () => [toTerm(vertex)],
      (given) => when(fn.isNotNull(given), fn.h3IsVertex(cellNumber(given))),
    );
  },

  /**
   * Whether it is one of the twelve pentagons of its resolution.
   * @example
   * cities.h3Index(0).filter((c) => h3.isPentagon(c.h3))
   */
  isPentagon(cell: Cell): Maybe<boolean> {
    return ofCell("isPentagon", cell, [], bits.isPentagon);
  },

  /**
   * Whether its resolution is odd, so that it is turned from those of resolution 0.
   * @example
   * cities.h3Index(7).filter((c) => h3.isClassIII(c.h3))
   */
  isClassIII(cell: Cell): Maybe<boolean> {
    return ofCell("isClassIII", cell, [], (valid) => fn.eq(fn.bitAnd(bits.resolutionOf(valid), 1), 1));
  },

  /**
   * A cell or corner as an integer.
   * @example
   * cities.h3Index(7).mutate((c) => ({ id: h3.toBigInt(c.h3) }))
   */
  toBigInt(cell: Cell): Maybe<bigint> {
    return ofNumber("toBigInt", cell, validIndex);
  },

  /**
   * A cell or corner as hexadecimal text.
   * @example
   * cities.h3Index(7, { format: "bigint" }).mutate((c) => ({ id: h3.toHex(c.h3) }))
   */
  toHex(cell: Cell): Maybe<string> {
    return ofNumber("toHex", cell, (index) => fn.toHex(validIndex(index)));
  },

  /**
   * Its area in square metres, on H3's sphere.
   * @example
   * cities.h3Index(7).mutate((c) => ({ size: h3.area(c.h3) }))
   */
  area(cell: Cell): Maybe<number> {
    return ofCell("area", cell, [], fn.h3Area);
  },

  /**
   * The cells within so many steps, itself included.
   * @example
   * cities.h3Index(7).mutate((c) => ({ near: h3.disk(c.h3, 2) }))
   */
  disk<Form extends keyof CellForms = "hex">(
    cell: Cell,
    k: Whole,
    options?: CellOptions<Form>,
  ): Maybe<CellForms[Form][]> {
    return toCells("disk", cell, [steps(k)], options);
  },

  /**
   * The cells exactly so many steps away.
   * @example
   * cities.h3Index(7).mutate((c) => ({ around: h3.ring(c.h3, 1) }))
   */
  ring<Form extends keyof CellForms = "hex">(
    cell: Cell,
    k: Whole,
    options?: CellOptions<Form>,
  ): Maybe<CellForms[Form][]> {
    return toCells("ring", cell, [steps(k)], options);
  },

  /**
   * The number of steps between two cells, or null where H3 cannot tell.
   * @example
   * cities.h3Index(3).mutate((c) => ({ steps: h3.gridDistance(c.h3, h3.cell(2, 48, 3)) }))
   */
  gridDistance(cell: Cell, other: Cell): Maybe<number> {
    return ofCell("gridDistance", cell, [() => toTerm(other)], (from, to) =>
      cast(fn.h3GridDistance(from, validCell(to)), "integer"),
    );
  },

  /**
   * The fewest cells that cover the same ground as a list of cells.
   * @example
   * countries.h3Fill(3).groupBy("name").summarise((c) => ({ cells: h3.compact(c.h3.list()) }), { geometry: "drop" })
   */
  compact<Form extends keyof CellForms = "hex">(
    cells: Operand | readonly (string | bigint)[],
    options?: CellOptions<Form>,
  ): Maybe<CellForms[Form][]> {
    const format = formatter("compact", options);
    return cellExpr(
      "h3.compact",
      () => [toTerm(cells)],
      (list) => {
        if (list.type.kind !== "list")
          throw mismatch(list, "a list of cells", "Gather a column's cells with list().");
        return when(fn.isNotNull(list), mapList(fn.h3Compact(mapList(list, validCell)), format));
      },
    );
  },
};

const validIndex = (index: Scalar): Scalar =>
  when(
    fn.isNotNull(index),
    choose([
      [bits.isCell(index), index],
      [fn.h3IsVertex(index), index],
    ]),
  );
