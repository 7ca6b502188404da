import { type Distance, type GeometryInput, operations, verbs } from "@pintail/core";
import type { GeometryType } from "@pintail/geometry";
import { JoinsAndOverlays } from "./joins-and-overlays.ts";
import type { Flat, Formula, HasGeometry, IfKnown, Keeping, Name } from "./row-types.ts";
import type { Table } from "./table.ts";
import type { SortKey } from "./table-verbs.ts";

export interface GridOptions {
  /** How many cells across and up. @default `10` */
  n?: number | readonly [number, number];
  /**
   * In coordinate units, or with a unit, which on longitude/latitude is true in the middle of the grid. A hexagon's
   * is between opposite edges.
   * @default What `n` gives
   */
  cellSize?: Distance | readonly [Distance, Distance];
  /** The lower left corner, or the centre of one hexagon. @default The corner of the table's bounds */
  offset?: readonly [number, number];
  /** Triangles are the halves of squares. @default `"square"` */
  shape?: "square" | "hexagon" | "triangle";
  /** Gives hexagons a flat side on top, in place of a corner. */
  flatTopped?: boolean;
  /** Whether rows are the cells, their centres or their corners. @default `"polygons"` */
  what?: "polygons" | "centers" | "corners";
}

/** The verbs that split geometry into rows, gather it from rows, or make it. */
export abstract class MakingGeometry<Row, Keys> extends JoinsAndOverlays<Row, Keys> {
  /**
   * Converts to another type. Where that holds less than the geometry has, the row is split into several, as
   * in sf.
   * @example
   * roads.cast("Point")
   */
  cast(type: GeometryType): Table<Row, Keys> {
    return this.chain("cast", () => verbs.cast(type));
  }

  /**
   * One row for each single point, line or polygon.
   * @example
   * countries.combine().explode()
   */
  explode(): Table<Row, Keys> {
    return this.chain("explode", () => verbs.explode);
  }

  /**
   * One row for each vertex, with the positions of its row, part and ring.
   * @example
   * roads.coordinates()
   */
  coordinates(): Table<Record<"row" | "part" | "ring" | "x" | "y", number>> {
    return this.chain("coordinates", () => verbs.coordinates);
  }

  /**
   * Joins points into a line, or into one per group. A group with a single point gives an empty line.
   * @example
   * cities.makeLine({ by: "country", orderBy: "lat" })
   */
  makeLine<By extends Name<Row> = never>(options?: {
    /** Gives a line for each value of these columns. @default The table's groups */
    by?: By | readonly By[];
    /** The order of the points along the line. @default The table's order */
    orderBy?: SortKey<Row> | readonly SortKey<Row>[];
  }): Table<Keeping<Row, By | Keys>> {
    return this.chain("makeLine", () => verbs.makeLine(options));
  }

  /**
   * Replaces each point with the area that is nearer to it than to any other, clipped to `envelope`. Nearness is measured on
   * the flat map of the coordinates, so `transform` longitude/latitude to a local projection first.
   * @example
   * cities.voronoiPolygons({ envelope: [-10, 30, 10, 55] })
   */
  voronoiPolygons(options?: {
    /** A box or shape to clip the cells to. @default The points' box, grown by its longer side */
    envelope?: GeometryInput;
  }): Table<Row, Keys> {
    return this.chain("voronoiPolygons", () => verbs.voronoiPolygons(options));
  }

  /**
   * A grid over the table's bounds, row by row from the lower left.
   * @example
   * countries.makeGrid({ cellSize: "200 km", shape: "hexagon" })
   */
  makeGrid(options?: GridOptions): Table<IfKnown<Row, Flat<HasGeometry>>> {
    return this.chain("makeGrid", () => operations.onMap(verbs.makeGrid(options)));
  }

  /**
   * Points spread evenly over the true area of all the polygons, or of each group's; failing polygons, along
   * the lines. Exactly `n` when random, and about `n` in a pattern. If `n` is an expression, each row gets so
   * many points of its own, which keep its columns.
   * @example
   * countries.samplePoints(100, { seed: 1 })
   */
  samplePoints<Count extends number | Formula<Row> = number>(
    n: Count | Formula<Row>,
    options?: {
      /** The pattern of the points. @default `"random"` */
      type?: "random" | "regular" | "hexagonal";
      /** Gives the same result each time. @default Random */
      seed?: number;
    },
  ): Count extends number ? Table<Keeping<Row, Keys>> : Table<Row, Keys> {
    return this.chain("samplePoints", () => operations.onMap(verbs.samplePoints(this.byRow(n), options)));
  }

  /**
   * Meridians (`type` is `"E"`) and parallels (`"N"`) over the table's bounds and in its CRS, at round
   * degrees unless told.
   * @example
   * countries.transform(3035).graticule()
   */
  graticule(options?: {
    /** The longitudes of the meridians. @default Round degrees */
    lon?: readonly number[];
    /** The latitudes of the parallels. @default Round degrees */
    lat?: readonly number[];
  }): Table<Flat<{ type: "E" | "N"; degree: number } & HasGeometry>> {
    return this.chain("graticule", () => operations.onMap(verbs.graticule(options)));
  }
}
