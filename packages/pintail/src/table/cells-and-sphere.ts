import { type CellForms, type Columns, type Distance, operations, verbs } from "@pintail/core";
import { MakingGeometry } from "./making-geometry.ts";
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
import type { Table } from "./table.ts";

export interface H3Options<Row, Form extends keyof CellForms> {
  /** Longitude and latitude columns to use in place of the geometry. */
  coords?: readonly [lon: Name<Row>, lat: Name<Row>];
  /** Whether cells are hexadecimal strings or integers. @default `"hex"` */
  format?: Form;
}

type Bins<Row, Keys, Form extends keyof CellForms> = With<
  Keeping<Row, Keys>,
  { h3: CellForms[Form]; n: number } & HasGeometry
>;

/** The verbs for H3 and S2 cells, and for edges that are great circles. */
export abstract class CellsAndSphere<Row, Keys> extends MakingGeometry<Row, Keys> {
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

  /**
   * Makes each row's geometry the centre of its cell. An invalid cell gives null.
   * @example
   * cities.h3Index(4).h3Points()
   */
  h3Points(column?: Name<Row>): Table<WithGeometry<Row>, Keys> {
    return this.chain("h3Points", () => verbs.h3Points(column));
  }

  /**
   * One row per cell of each polygon, with `h3` and the hexagon: the cells whose centre is in it, those that
   * `"overlap"` it, or those that are `"full"` of it.
   * @example
   * countries.h3Fill(3)
   */
  h3Fill<As extends string = "h3", Form extends keyof CellForms = "hex">(
    resolution: number,
    options?: {
      /**
       * Which cells count: those whose centre is in the polygon, those that overlap it, or those wholly in it.
       * @default `"center"`
       */
      mode?: "center" | "overlap" | "full";
      /** Whether cells are hexadecimal strings or integers. @default `"hex"` */
      format?: Form;
    } & MeasureOptions<As>,
  ): Table<With<Row, Record<NoInfer<As>, CellForms[Form]>>, Keys> {
    return this.chain("h3Fill", () => verbs.h3Fill(resolution, options));
  }

  /**
   * Reads edges as great circles from here on. With `tessellate`, vertices are added so that the shape stays
   * within that distance of how it is drawn.
   * @example
   * countries.spherical().centroid()
   */
  spherical(options?: {
    /**
     * Adds vertices, so that the shape stays within this distance of its straight edges. `true` is 10 m.
     * @default `false`
     */
    tessellate?: Distance | boolean;
  }): Table<Row, Keys> {
    return this.rowWise("spherical", () => operations.spherical(options));
  }

  /**
   * Goes back to straight edges, cut at 180°, with vertices added so that they stay within the tolerance (10
   * m) of the great circles.
   * @example
   * roads.spherical().planar({ tolerance: "1 km" })
   */
  planar(options?: {
    /** How far the straight edges may stray from the great circles. @default `"10 m"` */
    tolerance?: Distance;
  }): Table<Row, Keys> {
    return this.rowWise("planar", () => operations.planar(options));
  }

  /**
   * Adds `s2`, the token of each point's S2 cell at a level from 0 to 30.
   * @example
   * cities.s2Index(12)
   */
  s2Index<As extends string = "s2">(
    level: number,
    options?: Pick<H3Options<Row, never>, "coords"> & MeasureOptions<As>,
  ): Table<With<Row, Record<NoInfer<As>, string>>, Keys> {
    return this.chain("s2Index", () => verbs.s2Index(level, options));
  }

  /**
   * Adds `s2_covering`, a list of S2 cells that cover each shape. There are more than `maxCells` only if the
   * shape meets more faces of the cube.
   * @example
   * countries.s2Covering({ maxCells: 12 })
   */
  s2Covering<As extends string = "s2_covering">(
    options?: {
      /** About how many cells for each shape, at most. @default `8` */
      maxCells?: number;
      /** The level of the smallest cells. @default `30` */
      maxLevel?: number;
    } & MeasureOptions<As>,
  ): Table<With<Row, Record<NoInfer<As>, string[]>>, Keys> {
    return this.chain("s2Covering", () => verbs.s2Covering(options));
  }

  /**
   * Makes each row's geometry its S2 cell, with great circles for edges. A column of coverings gives a row
   * for each cell.
   * @example
   * cities.s2Index(6).s2Polygons()
   */
  s2Polygons(column?: Name<Row>): Table<WithGeometry<Row>, Keys> {
    return this.chain("s2Polygons", () => verbs.s2Polygons(column));
  }
}
