import { type AreaOptions, type GeometryInput, operations, type UnitOptions, verbs } from "@pintail/core";
import type { GeometryType } from "@pintail/geometry";
import { RowCallbacks } from "./row-callbacks.ts";
import type { Formula, MeasureOptions, With } from "./row-types.ts";
import type { Table } from "./table.ts";

type Measured<Row, Keys, As extends string, Value> = Table<With<Row, Record<NoInfer<As>, Value>>, Keys>;

/** The verbs that add a column about each row's geometry. A missing geometry gives null. */
export abstract class Measures<Row, Keys> extends RowCallbacks<Row, Keys> {
  /**
   * Adds `area`, in square metres on longitude/latitude, or in `units` such as `"km2"`, `"ha"` or `"acre"`.
   * @example
   * countries.area({ units: "km2" })
   */
  area<As extends string = "area">(
    options?: MeasureOptions<As> & AreaOptions,
  ): Measured<Row, Keys, As, number> {
    return this.measure("area", options, operations.area);
  }

  /**
   * Adds `length`, in metres on longitude/latitude, or in `units` such as `"km"` or `"mi"`. Polygons have 0, and a `perimeter`.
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

  /**
   * Adds `validity_reason`: "Valid Geometry", or what is wrong and where.
   * @example
   * countries.validityReason()
   */
  validityReason<As extends string = "validity_reason">(
    options?: MeasureOptions<As>,
  ): Measured<Row, Keys, As, string> {
    return this.measure("validityReason", options, operations.validityReason);
  }

  /**
   * Adds `is_simple`: whether the geometry never crosses or touches itself.
   * @example
   * roads.isSimple()
   */
  isSimple<As extends string = "is_simple">(options?: MeasureOptions<As>): Measured<Row, Keys, As, boolean> {
    return this.measure("isSimple", options, operations.isSimple);
  }

  /**
   * Adds `is_closed`: whether no line in the geometry has loose ends.
   * @example
   * roads.isClosed()
   */
  isClosed<As extends string = "is_closed">(options?: MeasureOptions<As>): Measured<Row, Keys, As, boolean> {
    return this.measure("isClosed", options, operations.isClosed);
  }

  /**
   * Adds `is_ring`: whether the geometry is a closed, simple line.
   * @example
   * roads.isRing()
   */
  isRing<As extends string = "is_ring">(options?: MeasureOptions<As>): Measured<Row, Keys, As, boolean> {
    return this.measure("isRing", options, operations.isRing);
  }

  /**
   * Adds `has_z`: whether the geometry has heights.
   * @example
   * roads.hasZ()
   */
  hasZ<As extends string = "has_z">(options?: MeasureOptions<As>): Measured<Row, Keys, As, boolean> {
    return this.measure("hasZ", options, operations.hasZ);
  }

  /**
   * Adds `has_m`: whether the geometry has measures.
   * @example
   * roads.hasM()
   */
  hasM<As extends string = "has_m">(options?: MeasureOptions<As>): Measured<Row, Keys, As, boolean> {
    return this.measure("hasM", options, operations.hasM);
  }

  /**
   * Adds `dimension`: 0 for points, 1 for lines, 2 for polygons, and null if empty.
   * @example
   * roads.dimension()
   */
  dimension<As extends string = "dimension">(options?: MeasureOptions<As>): Measured<Row, Keys, As, number> {
    return this.measure("dimension", options, operations.dimension);
  }

  /**
   * Adds `num_points`: how many vertices there are.
   * @example
   * roads.numPoints()
   */
  numPoints<As extends string = "num_points">(options?: MeasureOptions<As>): Measured<Row, Keys, As, number> {
    return this.measure("numPoints", options, operations.numPoints);
  }

  /**
   * Adds `num_geometries`: how many parts there are.
   * @example
   * countries.numGeometries()
   */
  numGeometries<As extends string = "num_geometries">(
    options?: MeasureOptions<As>,
  ): Measured<Row, Keys, As, number> {
    return this.measure("numGeometries", options, operations.numGeometries);
  }

  /**
   * Adds `num_interior_rings`: how many holes there are, in all parts.
   * @example
   * countries.numInteriorRings()
   */
  numInteriorRings<As extends string = "num_interior_rings">(
    options?: MeasureOptions<As>,
  ): Measured<Row, Keys, As, number> {
    return this.measure("numInteriorRings", options, operations.numInteriorRings);
  }

  /**
   * Adds `z`: a point's height, or null if it has none.
   * @example
   * cities.z()
   */
  z<As extends string = "z">(options?: MeasureOptions<As>): Measured<Row, Keys, As, number> {
    return this.measure("z", options, operations.z);
  }

  /**
   * Adds `m`: a point's measure, or null if it has none.
   * @example
   * cities.m()
   */
  m<As extends string = "m">(options?: MeasureOptions<As>): Measured<Row, Keys, As, number> {
    return this.measure("m", options, operations.m);
  }

  /**
   * Adds `quadkey`, the web map tile that holds each point, at a level from 1 to 23.
   * @example
   * cities.quadkey(12)
   */
  quadkey<As extends string = "quadkey">(
    level: number | Formula<Row>,
    options?: MeasureOptions<As>,
  ): Measured<Row, Keys, As, string> {
    return this.measure("quadkey", options, (rest) => operations.quadkey(this.byRow(level), rest));
  }

  /**
   * Adds `xmin`, `ymin`, `xmax` and `ymax`, for each row.
   * @example
   * countries.bounds()
   */
  bounds(): Measured<Row, Keys, "xmin" | "ymin" | "xmax" | "ymax", number> {
    return this.chain("bounds", () => verbs.bounds);
  }

  /**
   * Adds `z_min`, the least Z of each row's vertices.
   * @example
   * roads.force3D(5).zMin()
   */
  zMin<As extends string = "z_min">(options?: MeasureOptions<As>): Measured<Row, Keys, As, number> {
    return this.measure("zMin", options, operations.zMin);
  }

  /**
   * Adds `z_max`, the greatest Z of each row's vertices.
   * @example
   * roads.force3D(5).zMax()
   */
  zMax<As extends string = "z_max">(options?: MeasureOptions<As>): Measured<Row, Keys, As, number> {
    return this.measure("zMax", options, operations.zMax);
  }

  /**
   * Adds `m_min`, the least M of each row's vertices.
   * @example
   * from(["LINESTRING M (0 0 5, 1 1 9)"]).mMin()
   */
  mMin<As extends string = "m_min">(options?: MeasureOptions<As>): Measured<Row, Keys, As, number> {
    return this.measure("mMin", options, operations.mMin);
  }

  /**
   * Adds `m_max`, the greatest M of each row's vertices.
   * @example
   * from(["LINESTRING M (0 0 5, 1 1 9)"]).mMax()
   */
  mMax<As extends string = "m_max">(options?: MeasureOptions<As>): Measured<Row, Keys, As, number> {
    return this.measure("mMax", options, operations.mMax);
  }
}
