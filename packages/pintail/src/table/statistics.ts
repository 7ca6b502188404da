import * as analysis from "@pintail/analysis";
import type { ResultOptions } from "@pintail/base";
import { type Area, type CrsInfo, PLAN, type UnitOptions } from "@pintail/core";
import { ClustersAndSurfaces } from "./clusters-and-surfaces.ts";
import type { Keeping, Maybe, MeasureOptions, Name, With, Without } from "./row-types.ts";
import type { Table } from "./table.ts";

export interface NeighbourOptions extends UnitOptions {
  /**
   * Which rows are neighbours: those that share a corner or an edge, the `k` nearest, or those within a `distance`.
   * @default `"queen"`
   */
  neighbours?: analysis.Neighbours;
}

export interface PatternOptions extends NeighbourOptions {
  /**
   * Takes `p` from so many shuffles of the values, rather than from the normal curve.
   * @default `0`, but `999` for `hotspots` with `method: "moran"`
   */
  permutations?: number;
  /** Gives the same shuffles each time. @default Random */
  seed?: number;
}

type Spots<Method> = Maybe<
  Method extends "moran"
    ? { local_i: number; quadrant: "HH" | "HL" | "LH" | "LL"; p: number }
    : { gi_z: number; p: number }
>;

type KeysOf<Row, Keys> = Without<Keeping<Row, Keys>, "geometry">;

/** The verbs that describe where rows are, and whether their values form a pattern. */
export abstract class Statistics<Row, Keys> extends ClustersAndSurfaces<Row, Keys> {
  /**
   * Moran's I, which tells whether neighbours have like values, as `{ i, expected, z, p }`. A grouped table gives a list of
   * them. `neighbours` is `"queen"`, `"rook"`, `{ k }` or `{ distance }`.
   * @example
   * await cities.moran("pop", { neighbours: { k: 2 } })
   */
  moran(
    column: Name<Row>,
    options?: PatternOptions & ResultOptions,
  ): Promise<[Keys] extends [never] ? analysis.MoranResult : (KeysOf<Row, Keys> & analysis.MoranResult)[]> {
    return analysis.moran(this[PLAN], column, options) as never;
  }

  /**
   * Adds `gi_z`, which is high where a row and its neighbours have high values, and `p`. With `method: "moran"` it adds
   * `local_i`, `quadrant` and `p`, which also show a row that is unlike its neighbours.
   * @example
   * cities.hotspots("pop", { neighbours: { k: 2 } })
   */
  hotspots<Method extends "gi" | "moran" = "gi">(
    column: Name<Row>,
    options?: PatternOptions & {
      /** Getis and Ord's Gi*, or local Moran's I. @default `"gi"` */
      method?: Method;
    },
  ): Table<With<Row, Spots<Method>>, Keys> {
    return this.chain("hotspots", () => analysis.hotspots(column, options));
  }

  /**
   * Adds `<column>_lag`, the mean of the neighbours' values.
   * @example
   * cities.spatialLag("pop", { neighbours: { distance: "2000 km" } })
   */
  spatialLag<Column extends Name<Row>, As extends string = `${Column}_lag`>(
    column: Column,
    options?: NeighbourOptions & MeasureOptions<As>,
  ): Table<With<Row, Record<NoInfer<As>, number | null>>, Keys> {
    return this.chain("spatialLag", () => analysis.spatialLag(column, options));
  }

  /**
   * The mean place of the rows, as a point for each group.
   * @example
   * cities.meanCenter({ weight: "pop" })
   */
  meanCenter(options?: {
    /** A column that says how much each row counts. @default 1 for each row */
    weight?: Name<Row>;
  }): Table<Keeping<Row, Keys>> {
    return this.chain("meanCenter", () => analysis.meanCenter(options));
  }

  /**
   * The place with the least total distance to the rows, as a point for each group.
   * @example
   * cities.medianCenter({ weight: "pop" })
   */
  medianCenter(options?: {
    /** A column that says how much each row counts. @default 1 for each row */
    weight?: Name<Row>;
  }): Table<Keeping<Row, Keys>> {
    return this.chain("medianCenter", () => analysis.medianCenter(options));
  }

  /**
   * An ellipse for each group that shows how its rows spread, with `semi_major`, `semi_minor` and the long axis's `bearing`.
   * @example
   * cities.standardEllipse({ units: "km" })
   */
  standardEllipse(
    options?: {
      /** A column that says how much each row counts. @default 1 for each row */
      weight?: Name<Row>;
    } & UnitOptions,
  ): Table<With<Keeping<Row, Keys>, Record<"semi_major" | "semi_minor" | "bearing", number>>> {
    return this.chain("standardEllipse", () => analysis.standardEllipse(options));
  }

  /**
   * For each group, the `observed` mean distance to the nearest other row, the one `expected` by chance, their ratio
   * `index`, and `n`, `z` and `p`. The study `area` is the bounding box unless it is given.
   * @example
   * cities.nearestNeighbourIndex({ area: "2000000 km2" })
   */
  nearestNeighbourIndex(
    options?: {
      /** The size of the study area. @default That of the bounding box */
      area?: Area;
    } & UnitOptions,
  ): Table<With<KeysOf<Row, Keys>, Record<"n" | "observed" | "expected" | "index" | "z" | "p", number>>> {
    return this.chain("nearestNeighbourIndex", () => analysis.nearestNeighbourIndex(options));
  }

  /**
   * The UTM zone for the middle of the table, ready for `transform`. Near or round a pole it is
   * the polar CRS that takes UTM's place.
   * @example
   * await cities.utmCrs()
   */
  utmCrs(options?: ResultOptions): Promise<CrsInfo> {
    return analysis.utmCrs(this[PLAN], options);
  }
}
