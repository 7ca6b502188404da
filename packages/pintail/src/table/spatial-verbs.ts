import { type GeometryInput, type PredicateName, type UnknownRow, verbs } from "@pintail/core";
import { type MatchArguments, TableRelations } from "./relations.ts";
import type { Beside, Keeping, Maybe, Name, Suffix, UsualSuffix, Without } from "./row-types.ts";
import type { Table } from "./table.ts";
import type { TableInput } from "./table-verbs.ts";

/** A table with rows of this type, GeoJSON, WKT or a box. */
export type SpatialInput<Row> = TableInput<Row> | string | readonly number[];

export interface MatchOptions extends MatchArguments {
  /** It reads "this *predicate* y". `"intersects"` by default. */
  predicate?: PredicateName;
}

export interface SuffixOptions<S extends Suffix> {
  /** Added to names that clash. `["_x", "_y"]` by default. */
  suffix?: S;
}

export interface SpatialJoinOptions<How, S extends Suffix> extends MatchOptions, SuffixOptions<S> {
  /** `"left"`, the default, keeps the rows without a match. */
  how?: How;
}

export type Attributes<Y> = Without<Y, "geometry">;

/** Spatial filters, joins and overlays. */
export abstract class SpatialVerbs<Row, Keys> extends TableRelations<Row, Keys> {
  /**
   * The rows that match any row of `y`, each once; or with `negate`, those that match none.
   * @example
   * cities.spatialFilter(countries.filter((c) => c.name.eq("Spain")))
   */
  spatialFilter(y: GeometryInput, options?: MatchOptions & { negate?: boolean }): Table<Row, Keys> {
    return this.chain("spatialFilter", () => verbs.spatialFilter(this.other(y), options));
  }

  /**
   * Each row with the columns of every row of `y` that it matches. The geometry stays this table's.
   * @example
   * cities.spatialJoin(countries, { predicate: "within" })
   */
  spatialJoin<Y = UnknownRow, How extends "left" | "inner" = "left", const S extends Suffix = UsualSuffix>(
    y: SpatialInput<Y>,
    options?: SpatialJoinOptions<How, S>,
  ): Table<Beside<Row, How extends "inner" ? Attributes<Y> : Maybe<Attributes<Y>>, S>, Keys> {
    return this.chain("spatialJoin", () => verbs.spatialJoin(this.other(y), options));
  }

  /**
   * Dissolves the geometry into one row, or one per group. `coverage` is quicker for shapes that share edges
   * exactly and never overlap.
   * @example
   * countries.union({ by: "continent" })
   */
  union<By extends Name<Row> = never>(options?: {
    by?: By | readonly By[];
    coverage?: boolean;
  }): Table<Keeping<Row, By | Keys>> {
    return this.chain("union", () => verbs.union(options));
  }

  /**
   * Gathers the geometry into one row, or one per group, leaving borders in place.
   * @example
   * cities.combine({ by: "country" })
   */
  combine<By extends Name<Row> = never>(options?: {
    by?: By | readonly By[];
  }): Table<Keeping<Row, By | Keys>> {
    return this.chain("combine", () => verbs.combine(options));
  }

  /**
   * One row for each pair that intersects, with the part that they share and the columns of both.
   * @example
   * roads.intersection(countries)
   */
  intersection<Y = UnknownRow, const S extends Suffix = UsualSuffix>(
    y: SpatialInput<Y>,
    options?: SuffixOptions<S>,
  ): Table<Beside<Row, Attributes<Y>, S>, Keys> {
    return this.chain("intersection", () => verbs.intersection(this.other(y), options));
  }

  /**
   * Each row's geometry, less all of `y`. Rows left empty are dropped.
   * @example
   * countries.erase(cities.buffer("100 km"))
   */
  erase(y: GeometryInput): Table<Row, Keys> {
    return this.chain("erase", () => verbs.erase(this.other(y)));
  }

  /**
   * The part of each row's geometry that lies in `y`. Rows left empty are dropped.
   * @example
   * roads.clip(countries)
   */
  clip(y: GeometryInput): Table<Row, Keys> {
    return this.chain("clip", () => verbs.clip(this.other(y)));
  }

  /**
   * Clips to a box, or to the bounds of a table or geometry.
   * @example
   * countries.crop([-5, 40, 5, 50])
   */
  crop(bbox: GeometryInput): Table<Row, Keys> {
    return this.chain("crop", () => verbs.crop(bbox));
  }
}
