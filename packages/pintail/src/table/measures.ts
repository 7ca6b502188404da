import { type GeometryInput, type GeometryType, operations, type UnitOptions } from "@pintail/core";
import type { MeasureOptions, With } from "./row-types.ts";
import type { Table } from "./table.ts";
import { TableVerbs } from "./table-verbs.ts";

type Measured<Row, Keys, As extends string, Value> = Table<With<Row, Record<NoInfer<As>, Value>>, Keys>;

/** The verbs that add a column about each row's geometry. A missing geometry gives null. */
export abstract class TableMeasures<Row, Keys> extends TableVerbs<Row, Keys> {
  /**
   * Adds `area`, in square metres on longitude/latitude.
   * @example
   * countries.area()
   */
  area<As extends string = "area">(
    options?: MeasureOptions<As> & UnitOptions,
  ): Measured<Row, Keys, As, number> {
    return this.measure("area", options, operations.area);
  }

  /**
   * Adds `length`, in metres on longitude/latitude. Polygons have 0, and a `perimeter`.
   * @example
   * roads.length()
   */
  length<As extends string = "length">(
    options?: MeasureOptions<As> & UnitOptions,
  ): Measured<Row, Keys, As, number> {
    return this.measure("length", options, operations.length);
  }

  /**
   * Adds `perimeter`, the length of a polygon's rings, in metres on longitude/latitude.
   * @example
   * countries.perimeter()
   */
  perimeter<As extends string = "perimeter">(
    options?: MeasureOptions<As> & UnitOptions,
  ): Measured<Row, Keys, As, number> {
    return this.measure("perimeter", options, operations.perimeter);
  }

  /**
   * Adds `is_valid`, for each row.
   * @example
   * countries.isValid()
   */
  isValid<As extends string = "is_valid">(options?: MeasureOptions<As>): Measured<Row, Keys, As, boolean> {
    return this.measure("isValid", options, operations.isValid);
  }

  /**
   * Adds `geometry_type`, the GeoJSON name of the type.
   * @example
   * countries.geometryType()
   */
  geometryType<As extends string = "geometry_type">(
    options?: MeasureOptions<As>,
  ): Measured<Row, Keys, As, GeometryType> {
    return this.measure("geometryType", options, operations.geometryType);
  }

  /**
   * Adds `x`, each point's longitude or easting.
   * @example
   * cities.x()
   */
  x<As extends string = "x">(options?: MeasureOptions<As>): Measured<Row, Keys, As, number> {
    return this.measure("x", options, operations.x);
  }

  /**
   * Adds `y`, each point's latitude or northing.
   * @example
   * cities.y()
   */
  y<As extends string = "y">(options?: MeasureOptions<As>): Measured<Row, Keys, As, number> {
    return this.measure("y", options, operations.y);
  }

  /**
   * Adds `distance`, the shortest to a geometry or to any of a table's, in metres on longitude/latitude.
   * @example
   * cities.distance("POINT (2.35 48.86)", { as: "toParis" })
   */
  distance<As extends string = "distance">(
    to: GeometryInput,
    options?: MeasureOptions<As> & UnitOptions,
  ): Measured<Row, Keys, As, number> {
    return this.measure("distance", options, (rest) => operations.distance(to, rest));
  }
}
