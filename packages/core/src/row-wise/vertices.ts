import type { Bbox } from "@pintail/geometry";
import type { Area, AreaOptions, Distance, UnitOptions } from "../crs/units.ts";
import type { AffineMatrix, OriginOptions } from "../operations/affine.ts";
import * as operations from "../operations/index.ts";
import type { Operation } from "../operations/operation.ts";
import type { OperationName } from "../operations/traits.ts";
import type { Expression } from "../terms/fragment.ts";
import type { GeometryInput } from "../terms/inputs.ts";
import { EXPLAINING } from "../terms/misspelt.ts";

/** A table or a geometry expression: what its methods give, and how it spells a value that differs by row. */
export interface Subject {
  readonly result: unknown;
  readonly varying: unknown;
}

export type Amount<Of extends Subject> = number | Of["varying"];

/** The operations that move, add or drop vertices. Each is a verb on a table, and a method on a geometry expression. */
export abstract class VertexMethods<Of extends Subject> {
  static {
    Object.setPrototypeOf(VertexMethods.prototype, EXPLAINING);
  }

  /** @internal A callback or an expression as a `ByRow`, and any other value as it is. */
  protected abstract byRow(value: unknown): unknown;

  /** @internal */
  protected abstract rowWise(verb: OperationName, prepare: () => Operation): Of["result"];

  /**
   * Adds vertices so that no edge is longer than `maxLength`. On longitude/latitude they follow the
   * geodesic.
   * @example
   * roads.segmentize("50 km")
   */
  segmentize(maxLength: Distance | Of["varying"], options?: UnitOptions): Of["result"] {
    return this.rowWise("segmentize", () => operations.segmentize(this.byRow(maxLength), options));
  }

  /**
   * Moves vertices onto those of `y` that are within the tolerance, and bends edges through the rest of
   * them.
   * @example
   * roads.snap(cities, "5 km")
   */
  snap(
    y: GeometryInput | Expression,
    tolerance: Distance | Of["varying"],
    options?: UnitOptions,
  ): Of["result"] {
    return this.rowWise("snap", () => operations.snap(y, this.byRow(tolerance), options));
  }

  /**
   * Drops each vertex that is the same as the one before it, or within a tolerance of it.
   * @example
   * roads.removeRepeatedPoints()
   */
  removeRepeatedPoints(tolerance?: Distance | Of["varying"], options?: UnitOptions): Of["result"] {
    return this.rowWise("removeRepeatedPoints", () =>
      operations.removeRepeatedPoints(this.byRow(tolerance), options),
    );
  }

  /**
   * Rounds off corners by Chaikin's method, once or so many `iterations`. A line keeps its ends.
   * @example
   * countries.smooth({ iterations: 3 })
   */
  smooth(options?: {
    /** How many times the corners are cut. @default `1` */
    iterations?: Amount<Of>;
  }): Of["result"] {
    return this.rowWise("smooth", () => operations.smooth(this.byRow(options)));
  }

  /**
   * Fills the holes in polygons, or those of up to `maxArea`.
   * @example
   * countries.fillHoles({ maxArea: "5 km2" })
   */
  fillHoles(
    options?: {
      /** Fills only the holes of up to this area. @default No limit */
      maxArea?: Area | Of["varying"];
    } & AreaOptions,
  ): Of["result"] {
    return this.rowWise("fillHoles", () => operations.fillHoles(this.byRow(options)));
  }

  /**
   * Drops each polygon that is smaller than `minArea`. A row that loses them all has an empty shape.
   * @example
   * countries.dropParts({ minArea: "10 ha" })
   */
  dropParts(
    options: {
      /** The area of the smallest polygon to keep. */
      minArea: Area | Of["varying"];
    } & AreaOptions,
  ): Of["result"] {
    return this.rowWise("dropParts", () => operations.dropParts(this.byRow(options)));
  }

  /**
   * Moves each point, or each vertex, a distance along a bearing in degrees clockwise from north.
   * @example
   * cities.destination("10 km", 45)
   */
  destination(distance: Distance | Of["varying"], bearing: Amount<Of>, options?: UnitOptions): Of["result"] {
    return this.rowWise("destination", () =>
      operations.destination(this.byRow(distance), this.byRow(bearing), options),
    );
  }

  /**
   * Rounds coordinates to a grid, in coordinate units, keeping shapes valid.
   * @example
   * countries.reducePrecision(0.5)
   */
  reducePrecision(gridSize: Amount<Of>): Of["result"] {
    return this.rowWise("reducePrecision", () => operations.reducePrecision(this.byRow(gridSize)));
  }

  /**
   * Runs each line and ring the other way.
   * @example
   * roads.reverseVertices()
   */
  reverseVertices(): Of["result"] {
    return this.rowWise("reverseVertices", () => operations.reverseVertices());
  }

  /**
   * Puts parts, rings and vertices in a canonical order. For scaling into 0 to 1, see `rescale`.
   * @example
   * countries.normalize()
   */
  normalize(): Of["result"] {
    return this.rowWise("normalize", () => operations.normalize());
  }

  /**
   * Swaps x and y.
   * @example
   * cities.flipCoordinates()
   */
  flipCoordinates(): Of["result"] {
    return this.rowWise("flipCoordinates", () => operations.flipCoordinates());
  }

  /**
   * Drops Z and M.
   * @example
   * cities.force2D()
   */
  force2D(): Of["result"] {
    return this.rowWise("force2D", () => operations.force2D());
  }

  /**
   * Gives a Z to geometry that has none, and drops M.
   * @example
   * cities.force3D(100)
   */
  force3D(z?: Amount<Of>): Of["result"] {
    return this.rowWise("force3D", () => operations.force3D(this.byRow(z)));
  }

  /**
   * Applies a matrix: the rows `[[a, b, dx], [d, e, dy]]`, or `[a, b, d, e, dx, dy]`.
   * @example
   * roads.affine([[1, 0.5, 0], [0, 1, 0]])
   */
  affine(matrix: AffineMatrix<Amount<Of>>): Of["result"] {
    return this.rowWise("affine", () => operations.affine(this.byRow(matrix)));
  }

  /**
   * Moves each geometry, in coordinate units.
   * @example
   * roads.shift(1, -2)
   */
  shift(dx: Amount<Of>, dy: Amount<Of>): Of["result"] {
    return this.rowWise("shift", () => operations.shift(this.byRow(dx), this.byRow(dy)));
  }

  /**
   * Stretches each geometry about its centroid, or about an origin.
   * @example
   * countries.scale(0.5, 0.5)
   */
  scale(sx: Amount<Of>, sy?: Amount<Of>, options?: OriginOptions<Amount<Of>>): Of["result"] {
    return this.rowWise("scale", () => operations.scale(this.byRow(sx), this.byRow(sy), this.byRow(options)));
  }

  /**
   * Turns each geometry anticlockwise about its centroid, or about an origin.
   * @example
   * countries.rotate(30)
   */
  rotate(degrees: Amount<Of>, options?: OriginOptions<Amount<Of>>): Of["result"] {
    return this.rowWise("rotate", () => operations.rotate(this.byRow(degrees), this.byRow(options)));
  }

  /**
   * Scales the table's bounds, or a domain, into 0 to 1. The result has no CRS.
   * @example
   * countries.rescale()
   */
  rescale(domain?: Readonly<Bbox>): Of["result"] {
    return this.rowWise("rescale", () => operations.rescale(domain));
  }

  /**
   * Moves each geometry by a random distance of up to `amount` along each axis.
   * @example
   * cities.jitter("1 km", { seed: 1 })
   */
  jitter(
    amount: Distance | Of["varying"],
    options?: UnitOptions & {
      /** Gives the same result each time. @default Random */
      seed?: Amount<Of>;
    },
  ): Of["result"] {
    return this.rowWise("jitter", () => operations.jitter(this.byRow(amount), options));
  }

  /**
   * Adds 360 to negative longitudes, for a map centred on the Pacific.
   * @example
   * cities.shiftLongitude()
   */
  shiftLongitude(): Of["result"] {
    return this.rowWise("shiftLongitude", () => operations.shiftLongitude());
  }

  /**
   * Cuts shapes at 180°, taking an edge that jumps across the map to go the short way round.
   * @example
   * from(["LINESTRING (179 0, -179 0)"], { crs: 4326 }).wrapDateline()
   */
  wrapDateline(): Of["result"] {
    return this.rowWise("wrapDateline", () => operations.wrapDateline());
  }
}
