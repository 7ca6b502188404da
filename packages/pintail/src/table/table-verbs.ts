import { type Columns, type CrsInput, type Expression, verbs } from "@pintail/core";
import { asPoints } from "@pintail/io";
import type { GeoJSON } from "geojson";
import { Results } from "./results.ts";
import type {
  Defined,
  Definitions,
  Dropping,
  Formula,
  Keeping,
  Name,
  NewName,
  Renamed,
  With,
  WithGeometry,
  Without,
} from "./row-types.ts";
import type { Table } from "./table.ts";

/** A table with rows of this type, or GeoJSON features. */
export type TableInput<Row> = { readonly rowType?: Row; count(): Promise<number> } | GeoJSON;

export type SortKey<Row> =
  Name<Row> | Formula<Row, Expression | readonly (Expression | Name<Row> | undefined)[] | undefined>;

type Summary<Row, Keys, Made, Merge> = With<
  Keeping<Merge extends "drop" ? Without<Row, "geometry"> : Row, Keys>,
  Defined<Made>
>;

/** dplyr's verbs. */
export abstract class TableVerbs<Row, Keys> extends Results<Row, Keys> {
  /**
   * Keeps these columns, in this order. The geometry and any groups stay too.
   * @example
   * cities.select("name", "pop")
   */
  select<Names extends Name<Row>>(...names: Names[]): Table<Keeping<Row, Names | Keys>, Keys> {
    return this.chain("select", () => verbs.select(names));
  }

  /**
   * Removes these columns.
   * @example
   * cities.drop("lon", "lat")
   */
  drop<Names extends Name<Row>>(...names: Names[]): Table<Dropping<Row, Names>, Keys> {
    return this.chain("drop", () => verbs.drop(names));
  }

  /**
   * Renames columns, given as `{ old: "new" }`.
   * @example
   * cities.rename({ pop: "population" })
   */
  rename<const Names extends { [K in keyof Names]: K extends Name<Row> ? string : never }>(
    names: Names,
  ): Table<Renamed<Row, Names>, NewName<Keys, Names>> {
    return this.chain("rename", () => verbs.rename(names));
  }

  /**
   * Adds columns, or replaces those of the same names. Aggregates are taken over each group.
   * @example
   * cities.groupBy("country").mutate((c) => ({ share: c.pop.div(c.pop.sum()) }))
   */
  mutate<Made extends Definitions>(
    columns: ((c: Columns<Row>) => Made) | Made,
  ): Table<With<Row, Defined<Made>>, Keys> {
    return this.chain("mutate", () => verbs.mutate(columns));
  }

  /**
   * Keeps the rows where the test is true.
   * @example
   * cities.filter((c) => c.pop.gt(1_000_000))
   */
  filter(test: Formula<Row>): Table<Row, Keys> {
    return this.chain("filter", () => verbs.filter(test));
  }

  /**
   * Sorts by names or expressions. Ties keep their order, nulls come last, and the order holds through later
   * verbs.
   * @example
   * cities.arrange("country", (c) => c.pop.desc())
   */
  arrange(...keys: SortKey<Row>[]): Table<Row, Keys> {
    return this.chain("arrange", () => verbs.arrange(keys));
  }

  /**
   * The first row, whole, for each value of these columns, or of all of them.
   * @example
   * cities.distinct("country")
   */
  distinct(...names: Name<Row>[]): Table<Row, Keys> {
    return this.chain("distinct", () => verbs.distinct(names));
  }

  /**
   * The first rows of the table, whatever its groups.
   * @example
   * cities.head(3)
   */
  head(n = 6): Table<Row, Keys> {
    return this.chain("head", () => verbs.head(n));
  }

  /**
   * The rows from `start` up to but not including `end`, as an array's `slice`. Within each group, if there
   * are any.
   * @example
   * cities.slice(1, 3)
   */
  slice(start: number, end?: number): Table<Row, Keys> {
    return this.chain("slice", () => verbs.slice(start, end));
  }

  /**
   * Sets the groups for `summarise`, `mutate`, `filter` and `slice`.
   * @example
   * cities.groupBy("country").filter((c) => c.pop.eq(c.pop.max()))
   */
  groupBy<Names extends Name<Row>>(...names: Names[]): Table<Row, string extends keyof Row ? never : Names> {
    return this.chain("groupBy", () => verbs.groupBy(names));
  }

  /**
   * Forgets the groups.
   * @example
   * cities.groupBy("country").ungroup()
   */
  ungroup(): Table<Row> {
    return this.chain("ungroup", () => verbs.groupBy([]));
  }

  /**
   * One row per group, sorted by key. The geometry is unioned unless told otherwise, or unless an expression
   * gives one.
   * @example
   * countries.groupBy("continent").summarise((c) => ({ pop: c.pop.sum() }))
   */
  summarise<Made extends Definitions, Merge extends "union" | "combine" | "drop" = "union">(
    columns: ((c: Columns<Row>) => Made) | Made,
    options?: {
      /** Whether each group's shapes are merged, collected as they are, or dropped. @default `"union"` */
      geometry?: Merge;
    },
  ): Table<Summary<Row, Keys, Made, Merge>> {
    return this.chain("summarise", () => verbs.summarise(columns, options));
  }

  /**
   * `summarise`, in its other spelling.
   * @example
   * cities.summarize((c) => ({ pop: c.pop.mean() }), { geometry: "drop" })
   */
  summarize<Made extends Definitions, Merge extends "union" | "combine" | "drop" = "union">(
    columns: ((c: Columns<Row>) => Made) | Made,
    options?: {
      /** Whether each group's shapes are merged, collected as they are, or dropped. @default `"union"` */
      geometry?: Merge;
    },
  ): Table<Summary<Row, Keys, Made, Merge>> {
    return this.chain("summarize", () => verbs.summarise(columns, options));
  }

  /**
   * The number of rows, as `n`, for each value of these columns. The geometry is left behind.
   * @example
   * cities.countBy("country")
   */
  countBy<Names extends Name<Row>>(
    ...names: Names[]
  ): Table<With<Keeping<Without<Row, "geometry">, Names | Keys>, { n: number }>> {
    return this.chain("countBy", () => verbs.countBy(names));
  }

  /**
   * Lets go of the active geometry.
   * @example
   * cities.dropGeometry()
   */
  dropGeometry(): Table<Dropping<Row, "geometry">, Keys> {
    return this.chain("dropGeometry", () => verbs.dropGeometry);
  }

  /**
   * Makes another geometry column the active one.
   * @example
   * countries.mutate((c) => ({ centre: c.geometry.centroid() })).setGeometry("centre")
   */
  setGeometry(name: Name<Row>): Table<Row, Keys> {
    return this.chain("setGeometry", () => verbs.setGeometry(name));
  }

  /**
   * Makes points from two columns, which stay. They are longitude and latitude unless a `crs` is given.
   * Text may hold degrees, minutes and seconds, and one column may hold both if its name gives the order.
   * @example
   * from([{ east: 530000, north: 180000 }]).asPoints(["east", "north"], { crs: 27700 })
   */
  asPoints(
    coords: readonly [x: Name<Row>, y: Name<Row>] | Name<Row>,
    options?: {
      /** The CRS that the coordinates are in. @default Longitude/latitude */
      crs?: CrsInput;
      /** `"null"` keeps a row whose coordinates are not a place on Earth, without a geometry. @default `"error"` */
      badCoordinates?: "error" | "null";
    },
  ): Table<WithGeometry<Row>, Keys> {
    return this.chain("asPoints", () => asPoints(coords, options));
  }

  /**
   * Waives the order of the rows, which saves a sort after a join.
   * @example
   * cities.spatialJoin(countries).unordered()
   */
  unordered(): Table<Row, Keys> {
    return this.chain("unordered", () => verbs.unordered);
  }

  /**
   * Passes the table to a function of your own, and gives what that returns.
   * @example
   * cities.pipe((table) => table.head(2))
   */
  pipe<Result>(work: (table: this) => Result): Result {
    return work(this);
  }
}
