import { check, type ResultOptions } from "@pintail/base";
import {
  type ColumnInfo,
  type CrsInfo,
  type GeometryForm,
  PLAN,
  resultOptions,
  results,
  type Saving,
  type TableName,
} from "@pintail/core";
import { commentChecks } from "@pintail/duckdb";
import { type ArqueroTable, type ArrowOptions, type ArrowTable, toArquero, toArrow } from "@pintail/formats";
import { features, type GeoJSONOptions, toGeoJSON } from "@pintail/geojson";
import type { Bbox, GeometryType } from "@pintail/geometry";
import type { WriteResult } from "@pintail/io";
import type { ExploreOptions, PlotOptions } from "@pintail/maps";
import type { Feature, FeatureCollection, Geometry } from "geojson";
import type { Database } from "../database.ts";
import { write } from "../files/access.ts";
import type { WriteOptions } from "../files/options.ts";
import { TableBase } from "./base.ts";
import { type Explorer, explore, plot } from "./maps.ts";
import { showingPlot } from "./notebook.ts";
import type { Flat, GeometryForms, Name, ResultRow, Without } from "./row-types.ts";
import { checkDatabase } from "./session.ts";
import type { Table } from "./table.ts";

export interface RowOptions<Form extends GeometryForm = GeometryForm> extends ResultOptions {
  /** How geometry is spelt. @default `"geojson"` */
  geometry?: Form;
}

export interface SaveOptions extends Saving {
  /** The database to store it in. @default The table's own */
  db?: Database;
}

type Properties<Row> = Flat<Without<Row, "geometry">>;

/** The methods that run the chain. */
export abstract class Results<Row, Keys> extends TableBase<Row, Keys> {
  /**
   * An RFC 7946 FeatureCollection: in WGS 84, with outer rings anticlockwise. A missing geometry is null.
   * @example
   * await countries.toGeoJSON({ precision: 5 })
   */
  toGeoJSON(options?: GeoJSONOptions): Promise<FeatureCollection<Geometry, Properties<Row>>> {
    return toGeoJSON(this[PLAN], options) as never;
  }

  /**
   * The features of `toGeoJSON`, one at a time and in bounded memory.
   * @example
   * for await (const feature of cities.features()) console.log(feature.properties.name);
   */
  features(options?: GeoJSONOptions): AsyncIterableIterator<Feature<Geometry, Properties<Row>>> {
    return features(this[PLAN], options) as never;
  }

  /**
   * Every row as an object, with geometry in the table's own CRS.
   * @example
   * await cities.toArray({ geometry: "wkt" })
   */
  toArray<Form extends GeometryForm = "geojson">(
    options?: RowOptions<Form>,
  ): Promise<ResultRow<Row, GeometryForms[Form]>[]> {
    return results.toArray(this[PLAN], options) as never;
  }

  /**
   * The rows of `toArray`, one at a time and in bounded memory.
   * @example
   * for await (const row of cities.rows()) console.log(row.name);
   */
  rows<Form extends GeometryForm = "geojson">(
    options?: RowOptions<Form>,
  ): AsyncIterableIterator<ResultRow<Row, GeometryForms[Form]>> {
    return results.rows(this[PLAN], options) as never;
  }

  /**
   * One column as an array.
   * @example
   * await cities.pull("name")
   */
  pull<Column extends Name<Row>, Form extends GeometryForm = "geojson">(
    column: Column,
    options?: RowOptions<Form>,
  ): Promise<ResultRow<Pick<Row, Column>, GeometryForms[Form]>[Column][]> {
    return results.pull(this[PLAN], column, options) as never;
  }

  /**
   * The number of rows.
   * @example
   * await cities.count()
   */
  count(options?: ResultOptions): Promise<number> {
    return results.count(this[PLAN], options);
  }

  /**
   * An Arquero table. Give Arquero's `ColumnTable` as the type argument to have all of its verbs typed.
   * @example
   * await cities.dropGeometry().toArquero()
   */
  toArquero<Result = ArqueroTable>(options?: RowOptions): Promise<Result> {
    return toArquero(this[PLAN], options) as Promise<Result>;
  }

  /**
   * An Arrow table of Flechette's, with GeoArrow geometry that carries its CRS.
   * @example
   * await cities.toArrow({ encoding: "geoarrow" })
   */
  toArrow<Result = ArrowTable>(options?: ArrowOptions): Promise<Result> {
    return toArrow(this[PLAN], options) as Promise<Result>;
  }

  /**
   * Writes a file, whole or not at all, in the format that its extension names. An existing file is refused
   * unless `overwrite` is set.
   * @example
   * await cities.write("cities.parquet", { overwrite: true })
   */
  write(path: string | URL, options?: WriteOptions): Promise<WriteResult> {
    return write(this[PLAN], path, options);
  }

  /**
   * Stores the rows as a named table, and gives that table. Its comments survive an overwrite.
   * @example
   * await cities.save("cities", { overwrite: true, comment: "Large cities", columnComments: { pop: "People" } })
   */
  async save(name: TableName, options?: SaveOptions): Promise<Table<Row>> {
    const { db, ...rest } = resultOptions("save", options, {
      overwrite: check.boolean,
      append: check.boolean,
      db: checkDatabase,
      message: check.text,
      ...commentChecks,
    });
    return this.over(await results.save(results.movedTo(db ?? this[PLAN].session, this[PLAN]), name, rest));
  }

  /**
   * Runs the chain now into a temporary table, so that later results do not run it again.
   * @example
   * await countries.makeValid().compute()
   */
  async compute(options?: ResultOptions): Promise<Table<Row, Keys>> {
    return this.over(await results.compute(this[PLAN], options));
  }

  /**
   * The columns, with their DuckDB types.
   * @example
   * await cities.schema()
   */
  schema(options?: ResultOptions): Promise<ColumnInfo[]> {
    return results.schema(this[PLAN], options);
  }

  /**
   * The CRS of the active geometry, or null if there is none.
   * @example
   * await cities.crs()
   */
  crs(options?: ResultOptions): Promise<CrsInfo | null> {
    return results.crs(this[PLAN], options);
  }

  /**
   * The bounds of all the geometry, in the table's CRS, or null if there is none. With `wrap`, it is the
   * narrowest box on longitude/latitude, whose west may exceed its east, as in RFC 7946.
   * @example
   * await countries.bbox()
   */
  bbox(
    options?: ResultOptions & {
      /** Gives the narrowest box on longitude/latitude, which may cross 180°. */
      wrap?: boolean;
    },
  ): Promise<Bbox | null> {
    return results.bbox(this[PLAN], options);
  }

  /**
   * The GeoJSON types that occur.
   * @example
   * await countries.listGeometryTypes()
   */
  listGeometryTypes(options?: ResultOptions): Promise<GeometryType[]> {
    return results.listGeometryTypes(this[PLAN], options);
  }

  /**
   * The chain as one SQL statement, with its values filled in. `portable` gives a script that DuckDB runs without
   * Pintail, or names the verb that it cannot run.
   * @example
   * await cities.filter((c) => c.pop.gt(1e6)).sql()
   */
  sql(
    options?: ResultOptions & {
      /** Gives a script that DuckDB runs without Pintail. */
      portable?: boolean;
    },
  ): Promise<string> {
    return results.sql(this[PLAN], options);
  }

  /**
   * The engine's plan for the chain.
   * @example
   * await cities.spatialJoin(countries).explain()
   */
  explain(options?: ResultOptions): Promise<string> {
    return results.explain(this[PLAN], options);
  }

  /**
   * Prints the size, geometry, CRS and bounds, then the first rows.
   * @example
   * await cities.print(3)
   */
  async print(n: number | ResultOptions = 10, options?: ResultOptions): Promise<void> {
    console.log(
      await (typeof n === "object"
        ? results.preview(this[PLAN], 10, n)
        : results.preview(this[PLAN], n, options)),
    );
  }

  /**
   * Draws a map, and gives it as SVG text. With a path, it also writes an `.svg` or `.png` file.
   * @example
   * await countries.plot("map.svg", { column: "pop", layers: [cities] })
   */
  plot(options?: PlotOptions<Name<Row>>): Promise<string>;
  plot(path: string | URL | undefined, options?: PlotOptions<Name<Row>>): Promise<string>;
  plot(path?: unknown, options?: unknown): Promise<string> {
    return showingPlot(plot(this[PLAN], path, options));
  }

  /**
   * Serves an interactive map on 127.0.0.1 until `close()`. With `file`, writes one self-contained page
   * instead.
   * @example
   * await cities.explore({ column: "pop", file: "cities.html" })
   */
  explore(options?: ExploreOptions<Name<Row>>): Promise<Explorer> {
    return explore(this[PLAN], options);
  }

  /**
   * The least and greatest Z, or null if there is none.
   * @example
   * await cities.force3D(10).zRange()
   */
  zRange(options?: ResultOptions): Promise<[number, number] | null> {
    return results.zRange(this[PLAN], options);
  }

  /**
   * The least and greatest M, or null if there is none.
   * @example
   * await from(["LINESTRING M (0 0 5, 1 1 9)"]).mRange()
   */
  mRange(options?: ResultOptions): Promise<[number, number] | null> {
    return results.mRange(this[PLAN], options);
  }
}
