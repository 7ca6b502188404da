import { type Columns, type Plan, type UnknownRow, verbs } from "@pintail/core";
import { ReshapeVerbs } from "./reshape-verbs.ts";
import type {
  Defined,
  Definitions,
  HasGeometry,
  Keeping,
  MeasureOptions,
  Name,
  With,
  WithGeometry,
} from "./row-types.ts";

interface CellForms {
  hex: string;
  bigint: bigint;
}

export interface H3Options<Row, Form extends keyof CellForms> {
  /** Longitude and latitude columns to use in place of the geometry. */
  coords?: readonly [lon: Name<Row>, lat: Name<Row>];
  /** Cells are hexadecimal strings unless this is `"bigint"`. */
  format?: Form;
}

type Bins<Row, Keys, Form extends keyof CellForms> = With<
  Keeping<Row, Keys>,
  { h3: CellForms[Form]; n: number } & HasGeometry
>;

/**
 * A lazy, immutable table. Verbs return a new one at once; only results, which are promises and streams, run it.
 * `Row` is the type of a row and `Keys` are the names of the groups.
 */
export class Table<
  /** @ts-expect-error A table with more columns can stand in for one with fewer, which the compiler cannot prove. */
  out Row = UnknownRow,
  Keys = never,
> extends ReshapeVerbs<Row, Keys> {
  /** @internal */
  protected over(plan: Plan): never {
    return new Table(plan) as never;
  }

  /**
   * Adds `h3`, the cell of each point. Projected points are transformed for you.
   * @example
   * cities.h3Index(7)
   */
  h3Index<As extends string = "h3", Form extends keyof CellForms = "hex">(
    resolution: number,
    options?: H3Options<Row, Form> & MeasureOptions<As>,
  ): Table<With<Row, Record<NoInfer<As>, CellForms[Form]>>, Keys> {
    return this.chain("h3Index", () => verbs.h3Index(resolution, options));
  }

  /**
   * One row per occupied cell: `h3`, `n`, your aggregates, and the hexagon in EPSG:4326. Rows without a
   * position are left out.
   * @example
   * cities.h3Bin(2, (c) => ({ pop: c.pop.sum() }))
   */
  h3Bin<Made extends Definitions = Record<never, never>, Form extends keyof CellForms = "hex">(
    resolution: number,
    columns?: ((c: Columns<Row>) => Made) | H3Options<Row, Form>,
    options?: H3Options<Row, Form>,
  ): Table<With<Bins<Row, Keys, Form>, Defined<Made>>> {
    return this.chain("h3Bin", () => verbs.h3Bin(resolution, columns, options));
  }

  /**
   * Makes each row's geometry the outline of its cell, cut at 180° and closed over a pole. An invalid cell
   * gives null.
   * @example
   * cities.h3Index(4).h3Polygons()
   */
  h3Polygons(column?: Name<Row>): Table<WithGeometry<Row>, Keys> {
    return this.chain("h3Polygons", () => verbs.h3Polygons(column));
  }
}
