import type { CrsDefinition } from "../crs/resolve.ts";
import type { Distance } from "../crs/units.ts";
import type { Bbox, GeoJSON } from "../geometry/types.ts";
import type { BufferOptions, MakeValidOptions, SimplifyOptions } from "../operations/index.ts";
import * as operations from "../operations/index.ts";
import type { Operation } from "../operations/operation.ts";

/** Any table, whatever its columns. */
export interface AnyTable {
  count(): Promise<number>;
}

/** A CRS in any spelling, or a table, which stands for its CRS. */
export type CrsInput = CrsDefinition | AnyTable;

/** A table, a GeoJSON object (WGS 84), or WKT or a box in the CRS of whatever it meets. */
export type GeometryInput = AnyTable | GeoJSON | string | Readonly<Bbox> | readonly number[];

/**
 * The operations that turn each geometry into another. They are verbs on a table, and methods on a geometry
 * expression. `Result` is the table or the expression, and `Varying` is how it spells a value that varies by row.
 */
export abstract class ShapeMethods<Result, Varying> {
  /** @internal */
  protected abstract reshape(verb: string, prepare: () => Operation): Result;

  /**
   * Reprojects into another CRS.
   * @example
   * cities.transform(3857)
   */
  transform(crs: CrsInput): Result {
    return this.reshape("transform", () => operations.transform(crs));
  }

  /**
   * Says which CRS the coordinates are in, without changing them. `null` removes the label.
   * @example
   * from(["POINT (530000 180000)"]).setCrs(27700)
   */
  setCrs(crs: CrsInput | null): Result {
    return this.reshape("setCrs", () => operations.setCrs(crs));
  }

  /**
   * Repairs invalid shapes and leaves valid ones alone. Polygons stay polygons unless `keepCollapsed`.
   * @example
   * countries.makeValid()
   */
  makeValid(options?: MakeValidOptions): Result {
    return this.reshape("makeValid", () => operations.makeValid(options));
  }

  /**
   * Everything within a distance, which is in metres on longitude/latitude. A negative one shrinks polygons.
   * @example
   * cities.buffer("25 km")
   */
  buffer(distance: Distance | Varying, options?: BufferOptions): Result {
    return this.reshape("buffer", () => operations.buffer(distance, options));
  }

  /**
   * The centre of mass, which may lie outside the shape.
   * @example
   * countries.centroid()
   */
  centroid(): Result {
    return this.reshape("centroid", () => operations.centroid());
  }

  /**
   * A point that is sure to lie on the shape.
   * @example
   * countries.pointOnSurface()
   */
  pointOnSurface(): Result {
    return this.reshape("pointOnSurface", () => operations.pointOnSurface());
  }

  /**
   * The smallest convex shape around each geometry.
   * @example
   * roads.convexHull()
   */
  convexHull(): Result {
    return this.reshape("convexHull", () => operations.convexHull());
  }

  /**
   * The bounding box of each geometry, as a polygon.
   * @example
   * countries.envelope()
   */
  envelope(): Result {
    return this.reshape("envelope", () => operations.envelope());
  }

  /**
   * A polygon's rings, or a line's ends.
   * @example
   * countries.boundary()
   */
  boundary(): Result {
    return this.reshape("boundary", () => operations.boundary());
  }

  /**
   * Drops vertices, moving no edge by more than the tolerance.
   * @example
   * countries.transform(3857).simplify("10 km")
   */
  simplify(tolerance: Distance, options?: SimplifyOptions): Result {
    return this.reshape("simplify", () => operations.simplify(tolerance, options));
  }
}
