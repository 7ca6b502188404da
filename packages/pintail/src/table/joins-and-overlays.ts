import {
  type Columns,
  type Distance,
  type GeometryInput,
  operations,
  type PredicateName,
  type UnitOptions,
  type UnknownRow,
  verbs,
} from "@pintail/core";
import type { SpaceTimeMatch, SpaceTimeOptions } from "./match-types.ts";
import { isGivenTable, type MatchArguments, Predicates } from "./predicates.ts";
import type {
  Beside,
  Defined,
  Definitions,
  Formula,
  Keeping,
  Maybe,
  Name,
  Suffix,
  UsualSuffix,
  With,
  Without,
} from "./row-types.ts";
import type { Table } from "./table.ts";
import type { TableInput } from "./table-verbs.ts";

/** A table with rows of this type, GeoJSON, WKT or a box. */
export type SpatialInput<Row> = TableInput<Row> | string | readonly number[];

export interface MatchOptions<Varying = never> extends MatchArguments<Varying> {
  /** It reads "this *predicate* y". @default `"intersects"` */
  predicate?: PredicateName;
}

export interface SuffixOptions<S extends Suffix> {
  /** Added to names that clash. @default `["_x", "_y"]` */
  suffix?: S;
}

export interface SpatialJoinOptions<How, S extends Suffix, Varying = never>
  extends MatchOptions<Varying>,
    SuffixOptions<S> {
  /** `"inner"` drops the rows without a match. @default `"left"` */
  how?: How;
  /** Keeps only the match that overlaps each row the most. */
  largest?: boolean;
}

export interface TrimOptions {
  /** Keeps only the parts of each row's own dimension, so that polygons leave no stray lines or points. */
  keepType?: boolean;
}

export type Attributes<Y> = Without<Y, "geometry">;

export interface NearestOptions<How, S extends Suffix, As, Row = UnknownRow, Y = UnknownRow>
  extends SuffixOptions<S>,
    UnitOptions {
  /** How many to find. @default `1` */
  k?: number;
  /** Rows further away than this do not count. It is in metres on longitude/latitude. @default No limit */
  maxDistance?: Distance | Formula<Row>;
  /** Columns of `y`. The nearest are found for each of their values, in order. */
  per?: Name<Y> | readonly Name<Y>[];
  /** The name of the new column. @default `"distance"` */
  distanceColumn?: As;
  /** `"inner"` drops the rows without a match. @default `"left"` */
  how?: How;
}

type Matched<Y, How> = How extends "inner" ? Y : Maybe<Y>;

type Nearest<Row, Keys, Y, How, S extends Suffix, As extends string> = Table<
  With<Beside<Row, Matched<Attributes<Y>, How>, S>, Matched<Record<NoInfer<As>, number>, How>>,
  Keys
>;

type Pairs<Row, Keys, Y, S extends Suffix> = Table<Beside<Row, Attributes<Y>, S>, Keys>;

/** Spatial filters, joins and overlays. */
export abstract class JoinsAndOverlays<Row, Keys> extends Predicates<Row, Keys> {
  /**
   * The rows that match any row of `y`, each once; or with `negate`, those that match none.
   * @example
   * cities.spatialFilter(countries.filter((c) => c.name.eq("Spain")))
   */
  spatialFilter(
    y: GeometryInput,
    options?: MatchOptions<Formula<Row>> & {
      /** Keeps the rows that match nothing instead. */
      negate?: boolean;
    },
  ): Table<Row, Keys> {
    return this.chain("spatialFilter", () => verbs.spatialFilter(this.other(y), options));
  }

  /**
   * Each row with the columns of every row of `y` that it matches. The geometry stays this table's.
   * @example
   * cities.spatialJoin(countries, { predicate: "within" })
   */
  spatialJoin<Y = UnknownRow, How extends "left" | "inner" = "left", const S extends Suffix = UsualSuffix>(
    y: SpatialInput<Y>,
    options?: SpatialJoinOptions<How, S, Formula<Row>>,
  ): Table<Beside<Row, Matched<Attributes<Y>, How>, S>, Keys> {
    return this.chain("spatialJoin", () => verbs.spatialJoin(this.other(y), options));
  }

  /**
   * Dissolves the geometry into one row, or one per group. `coverage` is quicker for shapes that share edges
   * exactly and never overlap. Given a table `y`, it unions each pair of rows instead.
   * @example
   * countries.union({ by: "continent" })
   */
  union<By extends Name<Row> = never>(options?: {
    /** Gives a row for each value of these columns. @default The table's groups */
    by?: By | readonly By[];
    /** Quicker, for shapes that share edges exactly and never overlap. */
    coverage?: boolean;
  }): Table<Keeping<Row, By | Keys>>;
  union<Y = UnknownRow, const S extends Suffix = UsualSuffix>(
    y: SpatialInput<Y>,
    options?: SuffixOptions<S>,
  ): Pairs<Row, Keys, Y, S>;
  union(...args: unknown[]): never {
    return this.chain("union", () =>
      isGivenTable(args) ? verbs.overlayPairs("union", this.other(args[0]), args[1]) : verbs.union(args[0]),
    );
  }

  /**
   * Gathers the geometry into one row, or one per group, leaving borders in place.
   * @example
   * cities.combine({ by: "country" })
   */
  combine<By extends Name<Row> = never>(options?: {
    /** Gives a row for each value of these columns. @default The table's groups */
    by?: By | readonly By[];
  }): Table<Keeping<Row, By | Keys>> {
    return this.chain("combine", () => verbs.combine(options));
  }

  /**
   * One row for each pair that intersects, with the part that they share and the columns of both. Without
   * `y`, one row for each piece into which the table's own shapes cut each other, with `n_overlaps` and the
   * positions of its `origins`.
   * @example
   * roads.intersection(countries)
   */
  intersection<Y = UnknownRow, const S extends Suffix = UsualSuffix>(
    y: SpatialInput<Y>,
    options?: SuffixOptions<S> & TrimOptions,
  ): Pairs<Row, Keys, Y, S>;
  intersection(): Table<With<Row, { n_overlaps: number; origins: number[] }>, Keys>;
  intersection(...args: unknown[]): never {
    return this.chain("intersection", () =>
      args.length > 0
        ? verbs.intersection(this.other(args[0]), args[1])
        : operations.onMap(verbs.selfIntersection),
    );
  }

  /**
   * One row for each pair of rows, with what is left of the first. Without `y`, each row less all the rows
   * before it. For each row less all of `y`, see `erase`.
   * @example
   * countries.buffer("100 km").difference()
   */
  difference<Y = UnknownRow, const S extends Suffix = UsualSuffix>(
    y: SpatialInput<Y>,
    options?: SuffixOptions<S>,
  ): Pairs<Row, Keys, Y, S>;
  difference(): Table<Row, Keys>;
  difference(...args: unknown[]): never {
    return this.chain("difference", () =>
      args.length > 0
        ? verbs.overlayPairs("difference", this.other(args[0]), args[1])
        : operations.onMap(verbs.selfDifference),
    );
  }

  /**
   * One row for each pair of rows, with the parts that are in one but not both.
   * @example
   * countries.symDifference([0, 45, 5, 50])
   */
  symDifference<Y = UnknownRow, const S extends Suffix = UsualSuffix>(
    y: SpatialInput<Y>,
    options?: SuffixOptions<S>,
  ): Pairs<Row, Keys, Y, S> {
    return this.chain("symDifference", () => verbs.overlayPairs("symDifference", this.other(y), options));
  }

  /**
   * Each row's geometry, less all of `y`. Rows left empty are dropped.
   * @example
   * countries.erase(cities.buffer("100 km"))
   */
  erase(y: GeometryInput, options?: TrimOptions): Table<Row, Keys> {
    return this.chain("erase", () => verbs.erase(this.other(y), options));
  }

  /**
   * The part of each row's geometry that lies in `y`. Rows left empty are dropped. Here and in `crop`, `erase` and
   * `intersection`, `keepType` drops the lines and points that are left where polygons only touch.
   * @example
   * roads.clip(countries)
   */
  clip(y: GeometryInput, options?: TrimOptions): Table<Row, Keys> {
    return this.chain("clip", () => verbs.clip(this.other(y), options));
  }

  /**
   * Clips to a box, or to the bounds of a table or geometry in this table's CRS. `clip` keeps to a shape's own edges.
   * @example
   * countries.crop([-5, 40, 5, 50])
   */
  crop(bbox: GeometryInput, options?: TrimOptions): Table<Row, Keys> {
    return this.chain("crop", () => verbs.crop(bbox, options));
  }

  /**
   * One row for each row of `by`, with its columns and geometry, and this table's matches summarised.
   * Without a match, `n()` is 0 and other aggregates are null.
   * @example
   * cities.aggregate(countries, (c) => ({ cities: n(), largest: c.pop.max() }))
   */
  aggregate<Made extends Definitions, Y = UnknownRow>(
    by: SpatialInput<Y>,
    columns: (c: Columns<Row>) => Made,
    options?: MatchOptions,
  ): Table<With<Y, Defined<Made>>> {
    return this.chain("aggregate", () => verbs.aggregateBy(this.other(by), columns, options));
  }

  /**
   * Moves values to other polygons by the area that they share. `extensive` ones, such as counts, are split;
   * `intensive` ones, such as rates, are averaged. `keepAll` keeps the targets that nothing meets.
   * @example
   * countries.interpolateAw(countries.makeGrid({ n: 3 }), { extensive: ["pop"] })
   */
  interpolateAw<Names extends Name<Row>, Y = UnknownRow>(
    to: SpatialInput<Y>,
    options: {
      /** Columns to split by area, such as counts. */
      extensive?: Names | readonly Names[];
      /** Columns to average by area, such as rates. */
      intensive?: Names | readonly Names[];
      /** Keeps the targets that nothing meets. */
      keepAll?: boolean;
    },
  ): Table<With<Y, Record<Names, number | null>>> {
    return this.chain("interpolateAw", () => verbs.interpolateAw(this.other(to), options));
  }

  /**
   * Each row with the columns of the `k` nearest rows of `y`, nearest first, and their `distance`. Ties go
   * by the order of `y`. With `per`, the `k` nearest for each value of that column of `y`. Without `y`, the nearest other rows of this table.
   * @example
   * cities.nearestJoin(roads, { maxDistance: "100 km" })
   */
  nearestJoin<
    Y = UnknownRow,
    How extends "left" | "inner" = "left",
    const S extends Suffix = UsualSuffix,
    As extends string = "distance",
  >(
    y: SpatialInput<Y>,
    options?: NearestOptions<How, S, As, Row, NoInfer<Y>>,
  ): Nearest<Row, Keys, Y, How, S, As>;
  nearestJoin<
    How extends "left" | "inner" = "left",
    const S extends Suffix = UsualSuffix,
    As extends string = "distance",
  >(options?: NearestOptions<How, S, As, Row, Row>): Nearest<Row, Keys, Row, How, S, As>;
  nearestJoin(...args: unknown[]): never {
    return this.chain("nearestJoin", () =>
      isGivenTable(args)
        ? verbs.nearestJoin(this.other(args[0]), args[1])
        : verbs.nearestJoin(undefined, args[0]),
    );
  }

  /**
   * Matches each row to the measurements in `y` that are near in space and time, limits included, and adds
   * their number `n`, each value's mean and `_sd`, and the mean `distance` and `time_diff`.
   * @example
   * cities.select("name", "counted").matchSpaceTime(cities, { time: "counted", values: ["pop"], maxTime: "72 h" })
   */
  matchSpaceTime<Y = UnknownRow, Value extends Name<Y> = never, Per extends Name<Y> = never>(
    y: SpatialInput<Y>,
    options: SpaceTimeOptions<Row, Y, Value, Per>,
  ): Table<With<Row, Pick<Y, Per> & SpaceTimeMatch<Value>>, Keys> {
    return this.chain("matchSpaceTime", () => verbs.matchSpaceTime(this.other(y), options));
  }
}
