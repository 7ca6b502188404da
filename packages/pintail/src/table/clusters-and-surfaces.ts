import * as analysis from "@pintail/analysis";
import type { AreaOptions, Distance, UnitOptions, UnknownRow } from "@pintail/core";
import { CellsAndSphere } from "./cells-and-sphere.ts";
import type { SpatialInput } from "./joins-and-overlays.ts";
import type { Keeping, MeasureOptions, Name, With, WithGeometry } from "./row-types.ts";
import type { Table } from "./table.ts";

type Clustered<Row, Keys, As extends string> = Table<With<Row, Record<NoInfer<As>, number | null>>, Keys>;

/** The second table, with the first one's group keys and one more column. */
type Estimated<Row, Keys, To, As extends string, Value> = Table<
  WithGeometry<
    With<
      With<To, { [K in keyof Row as K extends Keys ? K : never]: Row[K] }>,
      Record<NoInfer<As>, Value | null>
    >
  >,
  Keys
>;

export interface InterpolateOptions<Method, As extends string> extends MeasureOptions<As>, UnitOptions {
  /** By inverse distance, from the nearest row, or over the triangles between the rows. @default `"idw"` */
  method?: Method;
  /** A weight is 1 over the distance to this power. @default `2` */
  power?: number;
  /** How many of the nearest rows are weighed. `Infinity` takes all. @default `12` */
  k?: number;
  /** A place with no row this near gets null. @default No limit */
  maxDistance?: Distance;
}

export interface DensityOptions<Row, As extends string> extends MeasureOptions<As>, AreaOptions {
  /** The quartic kernel's radius, or the Gaussian's standard deviation. */
  bandwidth: Distance;
  /** A column that says how much each row counts. @default 1 for each row */
  weight?: Name<Row>;
  /** How a row's effect falls off with distance. @default `"quartic"` */
  kernel?: "quartic" | "gaussian";
}

/** The verbs that find clusters, and that spread points into surfaces. */
export abstract class ClustersAndSurfaces<Row, Keys> extends CellsAndSphere<Row, Keys> {
  /**
   * Adds `cluster`, which gathers crowded rows. A row is crowded if `minPoints` rows (5 by default, with itself) are
   * within the distance. Noise gets null.
   * @example
   * cities.clusterDbscan("500 km", { minPoints: 2 })
   */
  clusterDbscan<As extends string = "cluster">(
    distance: Distance,
    options?: {
      /** How many rows within the distance make a row crowded, itself included. @default `5` */
      minPoints?: number;
    } & MeasureOptions<As> &
      UnitOptions,
  ): Clustered<Row, Keys, As> {
    return this.chain("clusterDbscan", () => analysis.clusterDbscan(distance, options));
  }

  /**
   * Adds `cluster`, which shares the rows among `k` compact clusters. A `seed` gives the same ones each time.
   * @example
   * cities.clusterKMeans(2, { seed: 1, weight: "pop" })
   */
  clusterKMeans<As extends string = "cluster">(
    k: number,
    options?: {
      /** Gives the same result each time. @default Random */
      seed?: number;
      /** A column that says how much each row counts. @default 1 for each row */
      weight?: Name<Row>;
    } & MeasureOptions<As>,
  ): Clustered<Row, Keys, As> {
    return this.chain("clusterKMeans", () => analysis.clusterKMeans(k, options));
  }

  /**
   * Adds `cluster`, which is the same for shapes that touch, or are within `distance`, directly or through others.
   * @example
   * countries.clusterTouching()
   */
  clusterTouching<As extends string = "cluster">(
    options?: {
      /** Shapes this near count as touching. @default `0` */
      distance?: Distance;
    } & MeasureOptions<As> &
      UnitOptions,
  ): Clustered<Row, Keys, As> {
    return this.chain("clusterTouching", () => analysis.clusterTouching(options));
  }

  /**
   * The rows of `to`, with this table's column estimated at each one's centroid. The options are `method`, `power`, `k`,
   * `maxDistance` and `as`.
   * @example
   * cities.interpolate(cities.makeGrid({ cellSize: "100 km" }), "pop")
   */
  interpolate<
    Column extends Name<Row>,
    To = UnknownRow,
    Method extends "idw" | "nearest" | "linear" = "idw",
    As extends string = Column,
  >(
    to: SpatialInput<To>,
    column: Column,
    options?: InterpolateOptions<Method, As>,
  ): Estimated<Row, Keys, To, As, Method extends "nearest" ? Row[Column] : number> {
    return this.chain("interpolate", () => analysis.interpolate(this.other(to), column, options));
  }

  /**
   * The rows of `to`, with the `density` of this table's rows, or of their `weight`, at each one's centroid. It is per
   * square metre on longitude/latitude, or in `units` such as `"km2"`. The `kernel` is `"quartic"` by default, or `"gaussian"`.
   * @example
   * cities.density(cities.makeGrid(), { bandwidth: "300 km", weight: "pop", units: "km2" })
   */
  density<To = UnknownRow, As extends string = "density">(
    to: SpatialInput<To>,
    options: DensityOptions<Row, As>,
  ): Estimated<Row, Keys, To, As, number> {
    return this.chain("density", () => analysis.density(this.other(to), options));
  }

  /**
   * From a grid or scattered points, a row of lines for each `level`; or with `bands`, a row of polygons for each `low`
   * and `high`. `breaks` lists the levels, or says about how many round ones to choose (10).
   * @example
   * cities.contours("pop", { breaks: 5, bands: true })
   */
  contours<Bands extends boolean = false>(
    column: Name<Row>,
    options?: {
      /** The levels, or about how many round ones to choose. @default `10` */
      breaks?: number | readonly number[];
      /** Gives polygons between the levels, in place of lines. @default `false` */
      bands?: Bands;
      /** Draws across missing cells, and rows without a value. @default Only if the rows are not a grid */
      fillGaps?: boolean;
    },
  ): Table<With<Keeping<Row, Keys>, Bands extends true ? { low: number; high: number } : { level: number }>> {
    return this.chain("contours", () => analysis.contours(column, options));
  }
}
