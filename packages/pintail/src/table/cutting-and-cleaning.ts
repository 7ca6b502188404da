import * as analysis from "@pintail/analysis";
import type { Distance, GeometryInput, UnitOptions, UnknownRow } from "@pintail/core";
import type { Attributes, SpatialInput, SuffixOptions, TrimOptions } from "./joins-and-overlays.ts";
import type { Beside, Formula, HasGeometry, Maybe, Suffix, UsualSuffix, With, Without } from "./row-types.ts";
import { Statistics } from "./statistics.ts";
import type { Table } from "./table.ts";

export interface CoverageOptions extends UnitOptions {
  /** Borders this near each other are drawn together. @default Only those that differ by rounding */
  snap?: Distance;
  /** Enclosed gaps up to this width are filled. @default Only slivers */
  gap?: Distance;
}

type Overlaid<Row, How> = How extends "identity" ? Row : With<Maybe<Row>, HasGeometry>;

/** The verbs that cut shapes into pieces, and that mend the borders between polygons. */
export abstract class CuttingAndCleaning<Row, Keys> extends Statistics<Row, Keys> {
  /**
   * Cuts polygons by the lines or edges of `y`, and lines by those or by its points: a row for each piece. A point cuts a
   * line that is within `tolerance`.
   * @example
   * countries.split(roads)
   */
  split(
    y: GeometryInput,
    options?: {
      /** A point cuts a line that is this near. @default Only a line that it is on */
      tolerance?: Distance;
    } & UnitOptions,
  ): Table<Row, Keys> {
    return this.chain("split", () => analysis.split(this.other(y), options));
  }

  /**
   * Cuts lines and rings into pieces of this length, from their starts: a row for each. The last may be shorter.
   * An edge is followed as it is drawn on the map; for the shortest way, which `length` measures, call `spherical()` first.
   * @example
   * roads.lineChunk("100 km")
   */
  lineChunk(length: Distance | Formula<Row>, options?: UnitOptions): Table<Row, Keys> {
    return this.chain("lineChunk", () => analysis.lineChunk(length, options));
  }

  /**
   * A row for each straight edge of the lines and rings.
   * @example
   * roads.segments()
   */
  segments(): Table<Row, Keys> {
    return this.chain("segments", () => analysis.segments());
  }

  /**
   * Cuts shapes into pieces with no more than so many vertices, 5 or more: a row for each.
   * @example
   * cities.buffer("10 km").subdivide(32)
   */
  subdivide(maxVertices: number | Formula<Row>): Table<Row, Keys> {
    return this.chain("subdivide", () => analysis.subdivide(maxVertices));
  }

  /**
   * The pieces into which the two tables cut each other, with the columns of both, which are null where one is absent.
   * `how` is `"union"` by default, or `"identity"` to leave out what only `y` covers.
   * @example
   * countries.overlay(cities.buffer("200 km"), { how: "union" })
   */
  overlay<Y = UnknownRow, How extends "union" | "identity" = "union", const S extends Suffix = UsualSuffix>(
    y: SpatialInput<Y>,
    options?: {
      /** `"identity"` leaves out what only `y` covers. @default `"union"` */
      how?: How;
    } & SuffixOptions<S> &
      TrimOptions,
  ): Table<Beside<Overlaid<Row, How>, Maybe<Attributes<Y>>, S>, Keys> {
    return this.chain("overlay", () => analysis.overlay(this.other(y), options));
  }

  /**
   * Makes polygons share their borders exactly, with no overlaps or slivers between them. Every row is kept.
   * @example
   * countries.cleanCoverage({ snap: "1 m", gap: "50 m" })
   */
  cleanCoverage(options?: CoverageOptions): Table<Row, Keys> {
    return this.chain("cleanCoverage", () => analysis.cleanCoverage(options));
  }

  /**
   * The rows that overlap a neighbour or do not match its border, each with its faulty edges for a geometry. With `gap`,
   * edges that face another across so narrow a gap count too.
   * @example
   * countries.coverageErrors({ gap: "50 m" })
   */
  coverageErrors(
    options?: {
      /** Also reports edges that face another across so narrow a gap. @default `0` */
      gap?: Distance;
    } & UnitOptions,
  ): Table<Row, Keys> {
    return this.chain("coverageErrors", () => analysis.coverageErrors(options));
  }

  /**
   * Each border that two polygons share, once, with the columns of both rows.
   * @example
   * countries.innerBorders()
   */
  innerBorders<const S extends Suffix = UsualSuffix>(
    options?: SuffixOptions<S>,
  ): Table<Beside<Row, Without<Attributes<Row>, Keys>, S>, Keys> {
    return this.chain("innerBorders", () => analysis.innerBorders(options));
  }
}
