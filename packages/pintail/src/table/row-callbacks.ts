import { filterRows, mutateRows, type TypeName } from "@pintail/io";
import type { GeoJSON, Geometry } from "geojson";
import type { ResultRow, With } from "./row-types.ts";
import type { Table } from "./table.ts";
import { Tidying } from "./tidying.ts";

/** The column that is made of what a function gives. */
type Stored<Value> = Value extends undefined ? null : Value extends GeoJSON ? Geometry | null : Value;

type Made<Result> = {
  -readonly [K in keyof Result]-?: K extends "geometry"
    ? Geometry | null
    : Stored<Result[K] | (undefined extends Result[K] ? null : never)>;
};

/** The verbs that run plain JavaScript on each row. */
export abstract class RowCallbacks<Row, Keys> extends Tidying<Row, Keys> {
  /**
   * Adds or replaces the columns that a function of your own gives for each row, in order. The geometry comes and goes as
   * GeoJSON in the table's CRS, so any turf function fits. `types` fixes columns' types, as in `read`.
   * @example
   * cities.mutateRows((row) => ({ label: `${row.name} (${row.pop.toLocaleString("en")})` }))
   */
  mutateRows<Result extends object>(
    work: (row: ResultRow<Row>, index: number) => Result | Promise<Result>,
    options?: {
      /** The types of the new columns, as in `{ label: "text" }`. @default Learnt from the values */
      types?: Readonly<Record<string, TypeName>>;
    },
  ): Table<With<Row, Made<Result>>, Keys> {
    return this.chain("mutateRows", () => mutateRows(work, options));
  }

  /**
   * Keeps the rows for which a function of your own gives true.
   * @example
   * cities.filterRows((row) => row.name.localeCompare("M") < 0)
   */
  filterRows(test: (row: ResultRow<Row>, index: number) => unknown): Table<Row, Keys> {
    return this.chain("filterRows", () => filterRows(test));
  }
}
