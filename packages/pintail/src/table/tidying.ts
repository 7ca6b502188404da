import { type Columns, type UnknownRow, verbs } from "@pintail/core";
import { AttributeJoins } from "./attribute-joins.ts";
import type {
  Beside,
  Defined,
  Definitions,
  Dropping,
  Flat,
  Formula,
  IfKnown,
  Keeping,
  Name,
  UsualSuffix,
  With,
  Without,
} from "./row-types.ts";
import type { Table } from "./table.ts";
import type { SortKey, TableInput } from "./table-verbs.ts";

export interface SampleOptions<Row> {
  /** How many rows to draw from each group. */
  n?: number;
  /** What share of each group to draw, rounded down. */
  fraction?: number;
  /** Whether a row can be drawn more than once. */
  replace?: boolean;
  /** A column or an expression. A row with a weight of 0 or null is never drawn. @default The same for each row */
  weight?: Name<Row> | Formula<Row>;
  /** Gives the same result each time. @default Random */
  seed?: number;
}

export interface SeparatorOptions {
  /** What to split at. A string is taken literally. @default Any run of characters other than letters and digits */
  sep?: string | RegExp;
}

type Stacked<X, Y> = IfKnown<
  X & Y,
  { [K in keyof X | keyof Y]: (K extends keyof X ? X[K] : null) | (K extends keyof Y ? Y[K] : null) }
>;

type Item<Value> = NonNullable<Value> extends readonly (infer One)[] ? One : NonNullable<Value>;

type Unnested<Row, Column extends keyof Row> = IfKnown<
  Row,
  Item<Row[Column]> extends string | number | boolean | Date
    ? With<Row, Record<Column, Item<Row[Column]>>>
    : With<Without<Row, Column>, Item<Row[Column]>>
>;

/** A row of `describe`. The least and greatest of times are ISO text. */
export interface ColumnSummary {
  column: string;
  type: string;
  nulls: number;
  distinct: number;
  min: number | string | boolean | null;
  mean: number | null;
  max: number | string | boolean | null;
}

/** The rest of dplyr's verbs, and tidyr's. */
export abstract class Tidying<Row, Keys> extends AttributeJoins<Row, Keys> {
  /**
   * As `mutate`, but keeps only the new columns, with the geometry and any groups.
   * @example
   * cities.transmute((c) => ({ millions: c.pop.div(1e6) }))
   */
  transmute<Made extends Definitions>(
    columns: ((c: Columns<Row>) => Made) | Made,
  ): Table<With<Keeping<Row, Keys>, Defined<Made>>, Keys> {
    return this.chain("transmute", () => verbs.mutate(columns, false));
  }

  /**
   * Rows drawn at random from each group, in the table's order. Every result of one table draws the same
   * rows.
   * @example
   * cities.sample({ n: 3, weight: "pop", seed: 1 })
   */
  sample(options: SampleOptions<Row>): Table<Row, Keys> {
    return this.chain("sample", () => verbs.sample(options));
  }

  /**
   * Adds the rows of other tables, matching columns by name. A column that a table lacks is null there.
   * @example
   * cities.bindRows(countries.centroid())
   */
  bindRows<Y = Row>(...tables: TableInput<Y>[]): Table<Stacked<Row, Y>, Keys> {
    return this.chain("bindRows", () => verbs.bindRows(tables.map((table) => this.other(table))));
  }

  /**
   * Adds the columns of other tables that have as many rows, matching rows by position.
   * @example
   * roads.bindCols(from([{ toll: true }, { toll: false }]))
   */
  bindCols<Y = UnknownRow>(...tables: TableInput<Y>[]): Table<Beside<Row, Y, UsualSuffix>, Keys> {
    return this.chain("bindCols", () => verbs.bindCols(tables.map((table) => this.other(table))));
  }

  /**
   * Stacks columns into two: their names, and their values.
   * @example
   * cities.pivotLonger(["lon", "lat"], { namesTo: "axis", valuesTo: "degrees" })
   */
  pivotLonger<Names extends Name<Row>, NamesTo extends string = "name", ValuesTo extends string = "value">(
    columns: readonly Names[],
    options?: {
      /** The column for the names. @default `"name"` */
      namesTo?: NamesTo;
      /** The column for the values. @default `"value"` */
      valuesTo?: ValuesTo;
    },
  ): Table<
    With<Dropping<Row, Names>, Record<NoInfer<NamesTo>, string> & Record<NoInfer<ValuesTo>, Row[Names]>>,
    Keys
  > {
    return this.chain("pivotLonger", () => verbs.pivotLonger(columns, options));
  }

  /**
   * Makes a column for each value of `namesFrom`, and one row for each value of the other columns. Two rows
   * for one cell are an error.
   * @example
   * cities.dropGeometry().select("country", "name", "pop").pivotWider({ namesFrom: "name", valuesFrom: "pop", fill: 0 })
   */
  pivotWider(options?: {
    /** The column whose values name the new columns. @default `"name"` */
    namesFrom?: Name<Row>;
    /** The columns whose values fill them. @default `"value"` */
    valuesFrom?: Name<Row> | readonly Name<Row>[];
    /** The value where no row gives one. @default `null` */
    fill?: string | number | bigint | boolean | Date | null;
  }): Table {
    return this.chain("pivotWider", () => verbs.pivotWider(options));
  }

  /**
   * Splits a column of text into several. Missing pieces are null, and extra ones are left out.
   * @example
   * roads.separate("name", ["from", "to"], { sep: " to " })
   */
  separate<Column extends Name<Row>, Into extends string>(
    column: Column,
    into: readonly (Into | null)[],
    options?: SeparatorOptions,
  ): Table<With<Dropping<Row, Column>, Record<Into, string | null>>, Keys> {
    return this.chain("separate", () => verbs.separate(column, into, options));
  }

  /**
   * Splits a column of text into one row for each piece. By default a full stop does not split.
   * @example
   * roads.separateRows("name", { sep: " to " })
   */
  separateRows(column: Name<Row>, options?: SeparatorOptions): Table<Row, Keys> {
    return this.chain("separateRows", () => verbs.separateRows(column, options));
  }

  /**
   * Joins columns into one of text, with `sep` (`"_"`) between, skipping nulls.
   * @example
   * cities.unite("place", ["name", "country"], { sep: ", " })
   */
  unite<Target extends string, Names extends Name<Row>>(
    name: Target,
    columns: readonly Names[],
    options?: {
      /** What goes between the values. @default `"_"` */
      sep?: string;
    },
  ): Table<With<Dropping<Row, Names>, Record<Target, string>>, Keys> {
    return this.chain("unite", () => verbs.unite(name, columns, options));
  }

  /**
   * One row per group, with its other columns, geometry included, as a list of rows in `data`.
   * @example
   * cities.groupBy("country").nest()
   */
  nest<As extends string = "data">(options?: {
    /** The name of the new column. @default `"data"` */
    as?: As;
  }): Table<With<Keeping<Without<Row, "geometry">, Keys>, Record<NoInfer<As>, Flat<Without<Row, Keys>>[]>>> {
    return this.chain("nest", () => verbs.nest(options));
  }

  /**
   * One row for each item of a list, and one column for each key of an object. An empty list gives no row,
   * unless `keepEmpty`.
   * @example
   * cities.groupBy("country").nest().unnest("data")
   */
  unnest<Column extends Name<Row>>(
    column: Column,
    options?: {
      /** Gives a row with null for an empty list. */
      keepEmpty?: boolean;
    },
  ): Table<Unnested<Row, Column>, Keys> {
    return this.chain("unnest", () => verbs.unnest(column, options));
  }

  /**
   * The `n` rows with the greatest values in each group, best first. Ties go by order, and nulls come last.
   * @example
   * cities.groupBy("country").sliceMax("pop", 2)
   */
  sliceMax(column: SortKey<Row>, n = 1): Table<Row, Keys> {
    return this.chain("sliceMax", () => verbs.sliceBest(true, column, n));
  }

  /**
   * As `sliceMax`, for the least values.
   * @example
   * cities.sliceMin("pop")
   */
  sliceMin(column: SortKey<Row>, n = 1): Table<Row, Keys> {
    return this.chain("sliceMin", () => verbs.sliceBest(false, column, n));
  }

  /**
   * Adds a row of nulls for each combination of these columns' values that is missing, within each group, and sorts by them.
   * @example
   * cities.countBy("country", "counted").complete("country", "counted")
   */
  complete<Names extends Name<Row>>(
    ...names: Names[]
  ): Table<IfKnown<Row, { [K in keyof Row]: K extends Names | Keys ? Row[K] : Row[K] | null }>, Keys> {
    return this.chain("complete", () => verbs.complete(names));
  }

  /**
   * One row for each `column` of each group, with its `type`, its numbers of `nulls` and `distinct` values, and its `min`, `mean` and `max`.
   * @example
   * cities.describe()
   */
  describe(): Table<With<Pick<Row, Keys & keyof Row>, ColumnSummary>> {
    return this.chain("describe", () => verbs.describe);
  }
}
