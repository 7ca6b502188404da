import type { Distance, UnitOptions } from "../crs/units.ts";
import type { OffsetOptions } from "../operations/around.ts";
import type { BufferOptions } from "../operations/buffer.ts";
import * as operations from "../operations/index.ts";
import type { LineSampleOptions } from "../operations/lines.ts";
import type { CentroidOptions, MakeValidOptions } from "../operations/shapes.ts";
import type { SimplifyOptions } from "../operations/simplify.ts";
import type { CrsInput, GeometryInput } from "../terms/inputs.ts";
import { type Amount, type Subject, VertexMethods } from "./vertices.ts";

/**
 * The operations that turn each geometry into another. They are verbs on a table, and methods on a geometry
 * expression.
 */
export abstract class ShapeMethods<Of extends Subject> extends VertexMethods<Of> {
  /**
   * Reprojects into another CRS.
   * @example
   * cities.transform(3857)
   */
  transform(crs: CrsInput): Of["result"] {
    return this.rowWise("transform", () => operations.transform(crs));
  }

  /**
   * Says which CRS the coordinates are in, without changing them. `null` removes the label.
   * @example
   * from(["POINT (530000 180000)"]).setCrs(27700)
   */
  setCrs(crs: CrsInput | null): Of["result"] {
    return this.rowWise("setCrs", () => operations.setCrs(crs));
  }

  /**
   * Repairs invalid shapes and leaves valid ones alone. Polygons stay polygons unless `keepCollapsed`.
   * @example
   * countries.makeValid()
   */
  makeValid(options?: MakeValidOptions): Of["result"] {
    return this.rowWise("makeValid", () => operations.makeValid(options));
  }

  /**
   * Everything within a distance, which is in metres on longitude/latitude. A negative one shrinks polygons.
   * The options are `quadSegments`, `endCap`, `join`, `mitreLimit` and `singleSided`.
   * @example
   * cities.buffer("25 km")
   */
  buffer(distance: Distance | Of["varying"], options?: BufferOptions): Of["result"] {
    return this.rowWise("buffer", () => operations.buffer(this.byRow(distance), options));
  }

  /**
   * The centre of mass, which may lie outside the shape.
   * @example
   * countries.centroid()
   */
  centroid(options?: CentroidOptions): Of["result"] {
    return this.rowWise("centroid", () => operations.centroid(options));
  }

  /**
   * A point that is sure to lie on the shape.
   * @example
   * countries.pointOnSurface()
   */
  pointOnSurface(): Of["result"] {
    return this.rowWise("pointOnSurface", () => operations.pointOnSurface());
  }

  /**
   * The smallest convex shape around each geometry.
   * @example
   * roads.convexHull()
   */
  convexHull(): Of["result"] {
    return this.rowWise("convexHull", () => operations.convexHull());
  }

  /**
   * The bounding box of each geometry, as a polygon.
   * @example
   * countries.envelope()
   */
  envelope(): Of["result"] {
    return this.rowWise("envelope", () => operations.envelope());
  }

  /**
   * A polygon's rings, or a line's ends.
   * @example
   * countries.boundary()
   */
  boundary(): Of["result"] {
    return this.rowWise("boundary", () => operations.boundary());
  }

  /**
   * Drops the vertices that lie within the tolerance of a shorter way. `coverage` keeps shared borders shared.
   * @example
   * countries.simplify("10 km")
   */
  simplify(tolerance: Distance | Of["varying"], options?: SimplifyOptions): Of["result"] {
    return this.rowWise("simplify", () => operations.simplify(this.byRow(tolerance), options));
  }

  /**
   * A hull that follows the points closely, from 0 (tightest) to 1 (the convex hull).
   * @example
   * cities.combine().concaveHull(0.3)
   */
  concaveHull(
    ratio: Amount<Of>,
    options?: {
      /** Lets the hull have holes. */
      allowHoles?: boolean;
    },
  ): Of["result"] {
    return this.rowWise("concaveHull", () => operations.concaveHull(this.byRow(ratio), options));
  }

  /**
   * The smallest rectangle, at any angle, around each geometry.
   * @example
   * roads.minimumRotatedRectangle()
   */
  minimumRotatedRectangle(): Of["result"] {
    return this.rowWise("minimumRotatedRectangle", () => operations.minimumRotatedRectangle());
  }

  /**
   * The largest circle that fits in each polygon.
   * @example
   * countries.inscribedCircle()
   */
  inscribedCircle(options?: UnitOptions): Of["result"] {
    return this.rowWise("inscribedCircle", () => operations.inscribedCircle(options));
  }

  /**
   * The Voronoi cells of each geometry's vertices, as a collection, clipped to `envelope`.
   * @example
   * cities.combine().voronoi({ envelope: [-10, 30, 10, 55] })
   */
  voronoi(options?: {
    /** A box or shape to clip the cells to. @default The points' box, grown by its longer side */
    envelope?: GeometryInput;
  }): Of["result"] {
    return this.rowWise("voronoi", () => operations.voronoi(options));
  }

  /**
   * The Delaunay triangles of each geometry's vertices, as a collection. `constrained` ones fill a polygon exactly.
   * @example
   * cities.combine().triangulate()
   */
  triangulate(options?: {
    /** Fills each polygon exactly, with no triangle across its border. */
    constrained?: boolean;
  }): Of["result"] {
    return this.rowWise("triangulate", () => operations.triangulate(options));
  }

  /**
   * The smallest circle round each geometry, as a polygon. A single point stays a point.
   * @example
   * countries.minimumBoundingCircle()
   */
  minimumBoundingCircle(): Of["result"] {
    return this.rowWise("minimumBoundingCircle", () => operations.minimumBoundingCircle());
  }

  /**
   * A line that runs beside each line: on its left for a positive distance. The options are `join`, `quadSegments` and `mitreLimit`.
   * @example
   * roads.offsetCurve("20 m")
   */
  offsetCurve(distance: Distance | Of["varying"], options?: OffsetOptions): Of["result"] {
    return this.rowWise("offsetCurve", () => operations.offsetCurve(this.byRow(distance), options));
  }

  /**
   * The polygons that lines enclose, as a collection. The lines must meet only at their ends.
   * @example
   * countries.boundary().union().polygonize()
   */
  polygonize(): Of["result"] {
    return this.rowWise("polygonize", () => operations.polygonize());
  }

  /**
   * The area that lines enclose, with inner rings as holes.
   * @example
   * countries.boundary().buildArea()
   */
  buildArea(): Of["result"] {
    return this.rowWise("buildArea", () => operations.buildArea());
  }

  /**
   * Splits lines wherever they cross.
   * @example
   * roads.node()
   */
  node(): Of["result"] {
    return this.rowWise("node", () => operations.node());
  }

  /**
   * Joins the parts of a MultiLineString where they meet end to end.
   * @example
   * roads.combine().lineMerge()
   */
  lineMerge(): Of["result"] {
    return this.rowWise("lineMerge", () => operations.lineMerge());
  }

  /**
   * A line's first point.
   * @example
   * roads.startPoint()
   */
  startPoint(): Of["result"] {
    return this.rowWise("startPoint", () => operations.startPoint());
  }

  /**
   * A line's last point.
   * @example
   * roads.endPoint()
   */
  endPoint(): Of["result"] {
    return this.rowWise("endPoint", () => operations.endPoint());
  }

  /**
   * A polygon's outer ring, as a line.
   * @example
   * countries.exteriorRing()
   */
  exteriorRing(): Of["result"] {
    return this.rowWise("exteriorRing", () => operations.exteriorRing());
  }

  /**
   * The polygon that a line outlines, closing it if need be. Further lines of a MultiLineString are holes.
   * @example
   * roads.makePolygon()
   */
  makePolygon(): Of["result"] {
    return this.rowWise("makePolygon", () => operations.makePolygon());
  }

  /**
   * The point at a share of a line's true length.
   * @example
   * roads.lineInterpolate(0.5)
   */
  lineInterpolate(fraction: Amount<Of>, options?: UnitOptions): Of["result"] {
    return this.rowWise("lineInterpolate", () => operations.lineInterpolate(this.byRow(fraction), options));
  }

  /**
   * The stretch of a line between two shares of its true length.
   * @example
   * roads.lineSubstring(0.25, 0.75)
   */
  lineSubstring(from: Amount<Of>, to: Amount<Of>, options?: UnitOptions): Of["result"] {
    return this.rowWise("lineSubstring", () =>
      operations.lineSubstring(this.byRow(from), this.byRow(to), options),
    );
  }

  /**
   * Points along each line, as a MultiPoint.
   * @example
   * roads.lineSample({ n: 4 })
   */
  lineSample(options: LineSampleOptions<Amount<Of>> & UnitOptions): Of["result"] {
    return this.rowWise("lineSample", () => operations.lineSample(this.byRow(options)));
  }

  /**
   * The points where M has this value.
   * @example
   * from(["LINESTRING M (0 0 0, 10 0 100)"]).locateAlong(25)
   */
  locateAlong(measure: Amount<Of>): Of["result"] {
    return this.rowWise("locateAlong", () => operations.locateAlong(this.byRow(measure)));
  }

  /**
   * The stretches where M lies between two values.
   * @example
   * from(["LINESTRING M (0 0 0, 10 0 100)"]).locateBetween(25, 50)
   */
  locateBetween(from: Amount<Of>, to: Amount<Of>): Of["result"] {
    return this.rowWise("locateBetween", () => operations.locateBetween(this.byRow(from), this.byRow(to)));
  }

  /**
   * The parts of one type. A row without any gets an empty geometry.
   * @example
   * roads.intersection(countries).collectionExtract("LineString")
   */
  collectionExtract(type: "Point" | "LineString" | "Polygon"): Of["result"] {
    return this.rowWise("collectionExtract", () => operations.collectionExtract(type));
  }

  /**
   * One vertex, counted from 0, or from the end if negative. Null if there is none.
   * @example
   * roads.pointN(1)
   */
  pointN(index: Amount<Of>): Of["result"] {
    return this.rowWise("pointN", () => operations.pointN(this.byRow(index)));
  }

  /**
   * One part of a multi-geometry or collection, counted as in `pointN`.
   * @example
   * countries.geometryN(0)
   */
  geometryN(index: Amount<Of>): Of["result"] {
    return this.rowWise("geometryN", () => operations.geometryN(this.byRow(index)));
  }

  /**
   * One hole, as a line, counted as in `pointN` through all the parts.
   * @example
   * countries.interiorRingN(0)
   */
  interiorRingN(index: Amount<Of>): Of["result"] {
    return this.rowWise("interiorRingN", () => operations.interiorRingN(this.byRow(index)));
  }
}
