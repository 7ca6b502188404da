import { asVerb, blame } from "@pintail/base";
import type { GeometryType } from "@pintail/geometry";
import type { Geometry } from "geojson";
import type { AreaOptions, UnitOptions } from "../crs/units.ts";
import * as operations from "../operations/index.ts";
import { type Operation, requireShape } from "../operations/operation.ts";
import type { OperationName } from "../operations/traits.ts";
import { standIn } from "../plan/build.ts";
import { ShapeMethods } from "../row-wise/shapes.ts";
import { noteBuilt, noteUsed } from "../terms/dropped.ts";
import type { Expression } from "../terms/fragment.ts";
import type { Term } from "../terms/scope.ts";
import { TERM } from "../terms/terms.ts";
import type { Expr } from "./expr.ts";
import * as values from "./values.ts";

export type ShapeExpr = Expr<Geometry | null>;

/** The methods of an expression that apply to one geometry. */
export abstract class GeometryExpr extends ShapeMethods<{ result: ShapeExpr; varying: Expression }> {
  /** @internal */
  readonly [TERM]: Term;

  /** @internal */
  constructor(term: Term) {
    super();
    this[TERM] = term;
    noteBuilt(this);
  }

  /** @internal */
  protected abstract derive<T>(term: Term): Expr<T>;

  /** @internal Errors name the method, which says more than the verb around it. */
  protected method<T>(name: string, prepare: (self: Term) => Term): Expr<T> {
    noteUsed(this);
    const term = asVerb(name, () => prepare(this[TERM]));
    return this.derive(term);
  }

  /** @internal */
  protected rowWise<T = Geometry | null>(name: OperationName, prepare: () => Operation): Expr<T> {
    noteUsed(this);
    const operation = asVerb(name, prepare);
    return this.derive(async (scope) => {
      const value = await this[TERM](scope);
      const { binder } = scope;
      const verb = binder.verb;
      binder.verb = name;
      try {
        if (name === "length" && value.type.kind === "text")
          throw values.mismatch(value, "geometry", "For text, write textLength().");
        const given = requireShape(value);
        const [shape, tie] = standIn(
          operation.readsAllRows && scope === scope.rows ? scope.table.compute("shape", given) : given,
        );
        return tie(await operations.applied(name, operation, shape, scope));
      } catch (error) {
        throw blame(name, error);
      } finally {
        binder.verb = verb;
      }
    });
  }

  /**
   * The area, in square metres on longitude/latitude.
   * @example
   * countries.mutate((c) => ({ value: c.geometry.area() }))
   */
  area(options?: AreaOptions): Expr<number> {
    return this.rowWise("area", () => operations.area(options));
  }

  /**
   * The length of lines, in metres on longitude/latitude. Polygons have 0.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.length() }))
   */
  length(options?: UnitOptions): Expr<number> {
    return this.rowWise("length", () => operations.length(options));
  }

  /**
   * The length of a polygon's rings, in metres on longitude/latitude.
   * @example
   * countries.mutate((c) => ({ value: c.geometry.perimeter() }))
   */
  perimeter(options?: UnitOptions): Expr<number> {
    return this.rowWise("perimeter", () => operations.perimeter(options));
  }

  /**
   * A point's longitude or easting.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.x() }))
   */
  x(): Expr<number> {
    return this.rowWise("x", () => operations.x());
  }

  /**
   * A point's latitude or northing.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.y() }))
   */
  y(): Expr<number> {
    return this.rowWise("y", () => operations.y());
  }

  /**
   * Whether the shape is valid.
   * @example
   * countries.mutate((c) => ({ value: c.geometry.isValid() }))
   */
  isValid(): Expr<boolean> {
    return this.rowWise("isValid", () => operations.isValid());
  }

  /**
   * Whether the geometry has no points.
   * @example
   * countries.mutate((c) => ({ value: c.geometry.isEmpty() }))
   */
  isEmpty(): Expr<boolean> {
    return this.rowWise("isEmpty", () => operations.isEmpty());
  }

  /**
   * The GeoJSON name of the type.
   * @example
   * countries.mutate((c) => ({ value: c.geometry.geometryType() }))
   */
  geometryType(): Expr<GeometryType> {
    return this.rowWise("geometryType", () => operations.geometryType());
  }

  /**
   * The geometry as WKT.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.asText() }))
   */
  asText(): Expr<string> {
    return this.rowWise("asText", () => operations.asText());
  }

  /**
   * The geometry as WKB.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.asWkb() }))
   */
  asWkb(): Expr<Uint8Array> {
    return this.rowWise("asWkb", () => operations.asWkb());
  }

  /**
   * The geometry as WKB in hexadecimal.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.asHexWkb() }))
   */
  asHexWkb(): Expr<string> {
    return this.rowWise("asHexWkb", () => operations.asHexWkb());
  }

  /**
   * The geometry as GeoJSON text, in its own CRS.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.asGeoJSON() }))
   */
  asGeoJSON(): Expr<string> {
    return this.rowWise("asGeoJSON", () => operations.asGeoJSON());
  }

  /**
   * "Valid Geometry", or what is wrong and where.
   * @example
   * countries.mutate((c) => ({ value: c.geometry.validityReason() }))
   */
  validityReason(): Expr<string> {
    return this.rowWise("validityReason", () => operations.validityReason());
  }

  /**
   * Whether the geometry never crosses or touches itself.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.isSimple() }))
   */
  isSimple(): Expr<boolean> {
    return this.rowWise("isSimple", () => operations.isSimple());
  }

  /**
   * Whether no line in the geometry has loose ends.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.isClosed() }))
   */
  isClosed(): Expr<boolean> {
    return this.rowWise("isClosed", () => operations.isClosed());
  }

  /**
   * Whether the geometry is a closed, simple line.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.isRing() }))
   */
  isRing(): Expr<boolean> {
    return this.rowWise("isRing", () => operations.isRing());
  }

  /**
   * Whether the geometry has heights.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.hasZ() }))
   */
  hasZ(): Expr<boolean> {
    return this.rowWise("hasZ", () => operations.hasZ());
  }

  /**
   * Whether the geometry has measures.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.hasM() }))
   */
  hasM(): Expr<boolean> {
    return this.rowWise("hasM", () => operations.hasM());
  }

  /**
   * 0 for points, 1 for lines, 2 for polygons, and null if empty.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.dimension() }))
   */
  dimension(): Expr<number> {
    return this.rowWise("dimension", () => operations.dimension());
  }

  /**
   * How many vertices there are.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.numPoints() }))
   */
  numPoints(): Expr<number> {
    return this.rowWise("numPoints", () => operations.numPoints());
  }

  /**
   * How many parts there are.
   * @example
   * countries.mutate((c) => ({ value: c.geometry.numGeometries() }))
   */
  numGeometries(): Expr<number> {
    return this.rowWise("numGeometries", () => operations.numGeometries());
  }

  /**
   * How many holes there are, in all parts.
   * @example
   * countries.mutate((c) => ({ value: c.geometry.numInteriorRings() }))
   */
  numInteriorRings(): Expr<number> {
    return this.rowWise("numInteriorRings", () => operations.numInteriorRings());
  }

  /**
   * A point's height, or null if it has none.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.z() }))
   */
  z(): Expr<number> {
    return this.rowWise("z", () => operations.z());
  }

  /**
   * A point's measure, or null if it has none.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.m() }))
   */
  m(): Expr<number> {
    return this.rowWise("m", () => operations.m());
  }

  /**
   * The web map tile that holds a point, at a level from 1 to 23.
   * @example
   * cities.mutate((c) => ({ tile: c.geometry.quadkey(12) }))
   */
  quadkey(level: number | Expression): Expr<string> {
    return this.rowWise("quadkey", () => operations.quadkey(this.byRow(level)));
  }

  /**
   * The bounds, as an object.
   * @example
   * countries.mutate((c) => ({ box: c.geometry.bounds() }))
   */
  bounds(): Expr<Record<"xmin" | "ymin" | "xmax" | "ymax", number>> {
    return this.rowWise("bounds", () => operations.bounds());
  }

  /**
   * Aggregate: the union of the group's geometry.
   * @example
   * countries.groupBy("continent").summarise((c) => ({ geometry: c.geometry.unionAgg() }))
   */
  unionAgg(): ShapeExpr {
    return this.method("unionAgg", (self) => values.shapeAggregate("union", self));
  }

  /**
   * Aggregate: the group's geometry as one multi-geometry, with borders left in place.
   * @example
   * cities.groupBy("country").summarise((c) => ({ geometry: c.geometry.combineAgg() }))
   */
  combineAgg(): ShapeExpr {
    return this.method("combineAgg", (self) => values.shapeAggregate("combine", self));
  }

  /**
   * Aggregate: the part that all of the group's geometry shares.
   * @example
   * countries.summarise((c) => ({ geometry: c.geometry.envelope().intersectionAgg() }))
   */
  intersectionAgg(): ShapeExpr {
    return this.method("intersectionAgg", (self) => values.shapeAggregate("intersection", self));
  }

  /**
   * The least Z of its vertices, or null if they have none.
   * @example
   * roads.force3D(5).mutate((c) => ({ value: c.geometry.zMin() }))
   */
  zMin(): Expr<number> {
    return this.rowWise("zMin", () => operations.zMin());
  }

  /**
   * The greatest Z of its vertices, or null if they have none.
   * @example
   * roads.force3D(5).mutate((c) => ({ value: c.geometry.zMax() }))
   */
  zMax(): Expr<number> {
    return this.rowWise("zMax", () => operations.zMax());
  }

  /**
   * The least M of its vertices, or null if they have none.
   * @example
   * from(["LINESTRING M (0 0 5, 1 1 9)"]).mutate((c) => ({ value: c.geometry.mMin() }))
   */
  mMin(): Expr<number> {
    return this.rowWise("mMin", () => operations.mMin());
  }

  /**
   * The greatest M of its vertices, or null if they have none.
   * @example
   * from(["LINESTRING M (0 0 5, 1 1 9)"]).mutate((c) => ({ value: c.geometry.mMax() }))
   */
  mMax(): Expr<number> {
    return this.rowWise("mMax", () => operations.mMax());
  }
}
