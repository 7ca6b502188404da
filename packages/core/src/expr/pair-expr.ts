import type { Distance, UnitOptions } from "../crs/units.ts";
import * as operations from "../operations/index.ts";
import type { Expression } from "../terms/fragment.ts";
import type { GeometryInput } from "../terms/inputs.ts";
import type { Expr } from "./expr.ts";
import { GeometryExpr, type ShapeExpr } from "./geometry-expr.ts";

/** The other geometry of a measure or predicate. A table stands for all of its geometry together. */
export type ShapeOperand = Expression | GeometryInput;

/** The methods of an expression that take a second geometry. */
export abstract class PairExpr extends GeometryExpr {
  /**
   * The shortest distance to another geometry, in metres on longitude/latitude. Null if either is empty.
   * @example
   * cities.mutate((c) => ({ toParis: c.geometry.distance("POINT (2.35 48.86)") }))
   */
  distance(other: ShapeOperand, options?: UnitOptions): Expr<number> {
    return this.rowWise("distance", () => operations.distance(other, options));
  }

  /**
   * Whether this geometry shares any point with the other.
   * @example
   * countries.filter((c) => c.geometry.intersects([0, 45, 5, 50]))
   */
  intersects(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("intersects", () => operations.predicate("intersects", other));
  }

  /**
   * Whether this geometry shares no point with the other.
   * @example
   * countries.filter((c) => c.geometry.disjoint([0, 45, 5, 50]))
   */
  disjoint(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("disjoint", () => operations.predicate("disjoint", other));
  }

  /**
   * Whether this geometry meets, only along a boundary, the other.
   * @example
   * countries.filter((c) => c.geometry.touches([0, 45, 5, 50]))
   */
  touches(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("touches", () => operations.predicate("touches", other));
  }

  /**
   * Whether this geometry passes through the other.
   * @example
   * countries.filter((c) => c.geometry.crosses([0, 45, 5, 50]))
   */
  crosses(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("crosses", () => operations.predicate("crosses", other));
  }

  /**
   * Whether this geometry lies inside the other.
   * @example
   * countries.filter((c) => c.geometry.within([0, 45, 5, 50]))
   */
  within(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("within", () => operations.predicate("within", other));
  }

  /**
   * Whether this geometry has inside it the other.
   * @example
   * countries.filter((c) => c.geometry.contains([0, 45, 5, 50]))
   */
  contains(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("contains", () => operations.predicate("contains", other));
  }

  /**
   * Whether this geometry partly covers, in the same dimension, the other.
   * @example
   * countries.filter((c) => c.geometry.overlaps([0, 45, 5, 50]))
   */
  overlaps(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("overlaps", () => operations.predicate("overlaps", other));
  }

  /**
   * Whether this geometry has the same points as the other.
   * @example
   * countries.filter((c) => c.geometry.equals([0, 45, 5, 50]))
   */
  equals(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("equals", () => operations.predicate("equals", other));
  }

  /**
   * Whether this geometry has inside it or on its boundary the other.
   * @example
   * countries.filter((c) => c.geometry.covers([0, 45, 5, 50]))
   */
  covers(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("covers", () => operations.predicate("covers", other));
  }

  /**
   * Whether this geometry lies inside or on the boundary of the other.
   * @example
   * countries.filter((c) => c.geometry.coveredBy([0, 45, 5, 50]))
   */
  coveredBy(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("coveredBy", () => operations.predicate("coveredBy", other));
  }

  /**
   * Whether this geometry has inside it, clear of its boundary, the other.
   * @example
   * countries.filter((c) => c.geometry.containsProperly([0, 45, 5, 50]))
   */
  containsProperly(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("containsProperly", () => operations.predicate("containsProperly", other));
  }

  /**
   * Whether this geometry lies inside, clear of the boundary of, the other.
   * @example
   * countries.filter((c) => c.geometry.withinProperly([0, 45, 5, 50]))
   */
  withinProperly(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("withinProperly", () => operations.predicate("withinProperly", other));
  }

  /**
   * Whether this geometry has a bounding box that meets that of the other.
   * @example
   * countries.filter((c) => c.geometry.intersectsExtent([0, 45, 5, 50]))
   */
  intersectsExtent(other: ShapeOperand): Expr<boolean> {
    return this.rowWise("intersectsExtent", () => operations.predicate("intersectsExtent", other));
  }

  /**
   * Whether the other geometry is no further away than the distance.
   * @example
   * cities.filter((c) => c.geometry.withinDistance("POINT (2.35 48.86)", "500 km"))
   */
  withinDistance(other: ShapeOperand, distance: Distance | Expression, options?: UnitOptions): Expr<boolean> {
    return this.rowWise("withinDistance", () =>
      operations.predicate("withinDistance", other, { distance: this.byRow(distance) }, options),
    );
  }

  /**
   * The part that is shared with another geometry.
   * @example
   * roads.mutate((c) => ({ geometry: c.geometry.intersection([0, 45, 5, 50]) }))
   */
  intersection(other: ShapeOperand): ShapeExpr {
    return this.rowWise("intersection", () => operations.intersection(other));
  }

  /**
   * The part that is outside another geometry.
   * @example
   * roads.mutate((c) => ({ geometry: c.geometry.difference([0, 45, 5, 50]) }))
   */
  difference(other: ShapeOperand): ShapeExpr {
    return this.rowWise("difference", () => operations.difference(other));
  }

  /**
   * The heading from this point to another, in radians clockwise from north. Null if they are the same.
   * @example
   * cities.mutate((c) => ({ value: c.geometry.azimuth("POINT (2 47)") }))
   */
  azimuth(other: ShapeOperand, options?: UnitOptions): Expr<number> {
    return this.rowWise("azimuth", () => operations.azimuth(other, options));
  }

  /**
   * The furthest that a vertex of either geometry is from the other's outline.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.hausdorffDistance("LINESTRING (0 45, 4 47)") }))
   */
  hausdorffDistance(other: ShapeOperand, options?: UnitOptions): Expr<number> {
    return this.rowWise("hausdorffDistance", () => operations.hausdorffDistance(other, options));
  }

  /**
   * The discrete Fréchet distance: the shortest leash that lets two walkers cover both runs of vertices.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.frechetDistance("LINESTRING (0 45, 4 47)") }))
   */
  frechetDistance(other: ShapeOperand, options?: UnitOptions): Expr<number> {
    return this.rowWise("frechetDistance", () => operations.frechetDistance(other, options));
  }

  /**
   * The share of this line's length at which it comes nearest to a point.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.lineLocatePoint("POINT (2 47)") }))
   */
  lineLocatePoint(other: ShapeOperand, options?: UnitOptions): Expr<number> {
    return this.rowWise("lineLocatePoint", () => operations.lineLocatePoint(other, options));
  }

  /**
   * The line between the nearest points of this geometry and another.
   * @example
   * roads.mutate((c) => ({ value: c.geometry.shortestLine("POINT (2 47)") }))
   */
  shortestLine(other: ShapeOperand, options?: UnitOptions): ShapeExpr {
    return this.rowWise("shortestLine", () => operations.shortestLine(other, options));
  }

  /**
   * The parts that are in one geometry but not both.
   * @example
   * countries.mutate((c) => ({ geometry: c.geometry.symDifference([0, 45, 5, 50]) }))
   */
  symDifference(other: ShapeOperand): ShapeExpr {
    return this.rowWise("symDifference", () => operations.symDifference(other));
  }

  /**
   * This geometry and another, dissolved.
   * @example
   * countries.mutate((c) => ({ geometry: c.geometry.union([0, 45, 5, 50]) }))
   */
  union(other: ShapeOperand): ShapeExpr {
    return this.rowWise("union", () => operations.union(other));
  }

  /**
   * Whether the other geometry has the same vertices in the same order, to within a tolerance in coordinate
   * units.
   * @example
   * cities.filter((c) => c.geometry.equalsExact("POINT (2.3 48.9)", 0.1))
   */
  equalsExact(other: ShapeOperand, tolerance: number | Expression = 0): Expr<boolean> {
    return this.rowWise("equalsExact", () =>
      operations.predicate("equalsExact", other, { tolerance: this.byRow(tolerance) }),
    );
  }

  /**
   * The DE-9IM matrix of this geometry and another, such as `"FF2FF1102"`; or whether it fits a pattern.
   * @example
   * countries.mutate((c) => ({ matrix: c.geometry.relate([0, 45, 5, 50]) }))
   */
  relate<Pattern extends string | undefined = undefined>(
    other: ShapeOperand,
    pattern?: Pattern,
  ): Expr<Pattern extends string ? boolean : string> {
    return this.rowWise("relate", () =>
      pattern === undefined ? operations.relate(other) : operations.predicate("relate", other, { pattern }),
    );
  }

  /**
   * The heading from this point to another, in degrees clockwise from north, from 0 up to 360. Null if they are the same.
   * @example
   * cities.mutate((c) => ({ toParis: c.geometry.bearing("POINT (2.35 48.86)") }))
   */
  bearing(other: ShapeOperand, options?: UnitOptions): Expr<number> {
    return this.rowWise("bearing", () => operations.bearing(other, options));
  }
}
