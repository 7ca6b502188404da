import type { Distance, UnitOptions } from "../crs/units.ts";
import { asVerb, blame } from "../errors.ts";
import type { Geometry, GeometryType } from "../geometry/types.ts";
import * as operations from "../operations/index.ts";
import { type Operation, requireShape } from "../operations/operation.ts";
import { standIn } from "../plan/build.ts";
import type { Expr } from "./expr.ts";
import type { Expression } from "./fragment.ts";
import type { Term } from "./scope.ts";
import { type GeometryInput, ShapeMethods } from "./shape-methods.ts";
import { TERM } from "./terms.ts";
import * as values from "./values.ts";

export type ShapeExpr = Expr<Geometry | null>;

/** The other geometry of a measure or predicate. A table stands for all of its geometry together. */
export type ShapeOperand = Expression | GeometryInput;

/** The methods of an expression that apply to geometry. */
export abstract class GeometryExpr extends ShapeMethods<ShapeExpr, Expression> {
  /** @internal */
  readonly [TERM]: Term;

  /** @internal */
  constructor(term: Term) {
    super();
    this[TERM] = term;
  }

  /** @internal */
  protected abstract derive<T>(term: Term): Expr<T>;

  /** @internal Errors name the method, which says more than the verb around it. */
  protected method<T>(name: string, prepare: (self: Term) => Term): Expr<T> {
    const term = asVerb(name, () => prepare(this[TERM]));
    return this.derive(term);
  }

  /** @internal */
  protected reshape<T = Geometry | null>(name: string, prepare: () => Operation): Expr<T> {
    const operation = asVerb(name, prepare);
    return this.derive(async (scope) => {
      const value = await this[TERM](scope);
      const { binder } = scope;
      const verb = binder.verb;
      binder.verb = name;
      try {
        const [shape, tie] = standIn(requireShape(value));
        return tie(await operation(shape, scope));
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
  area(options?: UnitOptions): Expr<number> {
    return this.reshape("area", () => operations.area(options));
  }

  /**
   * The length of lines, in metres on longitude/latitude. Polygons have 0.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.length() }))
   */
  length(options?: UnitOptions): Expr<number> {
    return this.reshape("length", () => operations.length(options));
  }

  /**
   * The length of a polygon's rings, in metres on longitude/latitude.
   * @example
   * countries.mutate((c) => ({ value: c.geometry.perimeter() }))
   */
  perimeter(options?: UnitOptions): Expr<number> {
    return this.reshape("perimeter", () => operations.perimeter(options));
  }

  /**
   * A point's longitude or easting.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.x() }))
   */
  x(): Expr<number> {
    return this.reshape("x", () => operations.x());
  }

  /**
   * A point's latitude or northing.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.y() }))
   */
  y(): Expr<number> {
    return this.reshape("y", () => operations.y());
  }

  /**
   * Whether the shape is valid.
   * @example
   * countries.mutate((c) => ({ value: c.geometry.isValid() }))
   */
  isValid(): Expr<boolean> {
    return this.reshape("isValid", () => operations.isValid());
  }

  /**
   * Whether the geometry has no points.
   * @example
   * countries.mutate((c) => ({ value: c.geometry.isEmpty() }))
   */
  isEmpty(): Expr<boolean> {
    return this.reshape("isEmpty", () => operations.isEmpty());
  }

  /**
   * The GeoJSON name of the type.
   * @example
   * countries.mutate((c) => ({ value: c.geometry.geometryType() }))
   */
  geometryType(): Expr<GeometryType> {
    return this.reshape("geometryType", () => operations.geometryType());
  }

  /**
   * The geometry as WKT.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.asText() }))
   */
  asText(): Expr<string> {
    return this.reshape("asText", () => operations.asText());
  }

  /**
   * The geometry as WKB.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.asWkb() }))
   */
  asWkb(): Expr<Uint8Array> {
    return this.reshape("asWkb", () => operations.asWkb());
  }

  /**
   * The geometry as WKB in hexadecimal.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.asHexWkb() }))
   */
  asHexWkb(): Expr<string> {
    return this.reshape("asHexWkb", () => operations.asHexWkb());
  }

  /**
   * The geometry as GeoJSON text, in its own CRS.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.asGeoJSON() }))
   */
  asGeoJSON(): Expr<string> {
    return this.reshape("asGeoJSON", () => operations.asGeoJSON());
  }

  /**
   * The shortest distance to another geometry, in metres on longitude/latitude. Null if either is empty.
   * @example
   * cities.mutate((c) => ({ toParis: c.geometry.distance("POINT (2.35 48.86)") }))
   */
  distance(other: ShapeOperand, options?: UnitOptions): Expr<number> {
    return this.reshape("distance", () => operations.distance(other, options));
  }

  /**
   * Whether this geometry shares any point with the other.
   * @example
   * countries.filter((c) => c.geometry.intersects([0, 45, 5, 50]))
   */
  intersects(other: ShapeOperand): Expr<boolean> {
    return this.reshape("intersects", () => operations.predicate("intersects", other));
  }

  /**
   * Whether this geometry shares no point with the other.
   * @example
   * countries.filter((c) => c.geometry.disjoint([0, 45, 5, 50]))
   */
  disjoint(other: ShapeOperand): Expr<boolean> {
    return this.reshape("disjoint", () => operations.predicate("disjoint", other));
  }

  /**
   * Whether this geometry meets, only along a boundary, the other.
   * @example
   * countries.filter((c) => c.geometry.touches([0, 45, 5, 50]))
   */
  touches(other: ShapeOperand): Expr<boolean> {
    return this.reshape("touches", () => operations.predicate("touches", other));
  }

  /**
   * Whether this geometry passes through the other.
   * @example
   * countries.filter((c) => c.geometry.crosses([0, 45, 5, 50]))
   */
  crosses(other: ShapeOperand): Expr<boolean> {
    return this.reshape("crosses", () => operations.predicate("crosses", other));
  }

  /**
   * Whether this geometry lies inside the other.
   * @example
   * countries.filter((c) => c.geometry.within([0, 45, 5, 50]))
   */
  within(other: ShapeOperand): Expr<boolean> {
    return this.reshape("within", () => operations.predicate("within", other));
  }

  /**
   * Whether this geometry has inside it the other.
   * @example
   * countries.filter((c) => c.geometry.contains([0, 45, 5, 50]))
   */
  contains(other: ShapeOperand): Expr<boolean> {
    return this.reshape("contains", () => operations.predicate("contains", other));
  }

  /**
   * Whether this geometry partly covers, in the same dimension, the other.
   * @example
   * countries.filter((c) => c.geometry.overlaps([0, 45, 5, 50]))
   */
  overlaps(other: ShapeOperand): Expr<boolean> {
    return this.reshape("overlaps", () => operations.predicate("overlaps", other));
  }

  /**
   * Whether this geometry has the same points as the other.
   * @example
   * countries.filter((c) => c.geometry.equals([0, 45, 5, 50]))
   */
  equals(other: ShapeOperand): Expr<boolean> {
    return this.reshape("equals", () => operations.predicate("equals", other));
  }

  /**
   * Whether this geometry has inside it or on its boundary the other.
   * @example
   * countries.filter((c) => c.geometry.covers([0, 45, 5, 50]))
   */
  covers(other: ShapeOperand): Expr<boolean> {
    return this.reshape("covers", () => operations.predicate("covers", other));
  }

  /**
   * Whether this geometry lies inside or on the boundary of the other.
   * @example
   * countries.filter((c) => c.geometry.coveredBy([0, 45, 5, 50]))
   */
  coveredBy(other: ShapeOperand): Expr<boolean> {
    return this.reshape("coveredBy", () => operations.predicate("coveredBy", other));
  }

  /**
   * Whether this geometry has inside it, clear of its boundary, the other.
   * @example
   * countries.filter((c) => c.geometry.containsProperly([0, 45, 5, 50]))
   */
  containsProperly(other: ShapeOperand): Expr<boolean> {
    return this.reshape("containsProperly", () => operations.predicate("containsProperly", other));
  }

  /**
   * Whether this geometry lies inside, clear of the boundary of, the other.
   * @example
   * countries.filter((c) => c.geometry.withinProperly([0, 45, 5, 50]))
   */
  withinProperly(other: ShapeOperand): Expr<boolean> {
    return this.reshape("withinProperly", () => operations.predicate("withinProperly", other));
  }

  /**
   * Whether this geometry has a bounding box that meets that of the other.
   * @example
   * countries.filter((c) => c.geometry.intersectsExtent([0, 45, 5, 50]))
   */
  intersectsExtent(other: ShapeOperand): Expr<boolean> {
    return this.reshape("intersectsExtent", () => operations.predicate("intersectsExtent", other));
  }

  /**
   * Whether the other geometry is no further away than the distance.
   * @example
   * cities.filter((c) => c.geometry.withinDistance("POINT (2.35 48.86)", "500 km"))
   */
  withinDistance(other: ShapeOperand, distance: Distance, options?: UnitOptions): Expr<boolean> {
    return this.reshape("withinDistance", () =>
      operations.predicate("withinDistance", other, { distance }, options),
    );
  }

  /**
   * The part that is shared with another geometry.
   * @example
   * roads.mutate((c) => ({ geometry: c.geometry.intersection([0, 45, 5, 50]) }))
   */
  intersection(other: ShapeOperand): ShapeExpr {
    return this.reshape("intersection", () => operations.intersection(other));
  }

  /**
   * The part that is outside another geometry.
   * @example
   * roads.mutate((c) => ({ geometry: c.geometry.difference([0, 45, 5, 50]) }))
   */
  difference(other: ShapeOperand): ShapeExpr {
    return this.reshape("difference", () => operations.difference(other));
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
}
