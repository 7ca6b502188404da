import type { Duration } from "@pintail/base";
import { type Columns, type Expression, type UnknownRow, verbs } from "@pintail/core";
import type {
  Beside,
  CommonKeys,
  JoinKeys,
  Maybe,
  Name,
  RightKeys,
  Suffix,
  UsualSuffix,
  Without,
  WithoutGuess,
} from "./row-types.ts";
import type { Table } from "./table.ts";
import { type TableInput, TableVerbs } from "./table-verbs.ts";

export interface JoinOptions<By, S extends Suffix = Suffix> {
  /** A name, a list of names, or `{ left: "right" }`. @default The columns that both tables have */
  by?: By;
  /** Added to names that clash. @default `["_x", "_y"]` */
  suffix?: S;
  /** Whether a null key matches a null key. @default `true` */
  nullsMatch?: boolean;
}

export interface TestOptions<X, Y> {
  /** A test of each pair of rows. With it, only the keys in `by` must be equal. */
  on: (x: Columns<X>, y: Columns<Y>) => Expression;
}

export interface AsofOptions<On, By, S extends Suffix> extends JoinOptions<By, S> {
  /** The column of times or numbers: a name, or `{ left: "right" }`. */
  on: On;
  /** The keys that must be equal. */
  by?: By;
  /** Where to look from each row, its own value included. @default `"backward"` */
  direction?: "backward" | "forward" | "nearest";
  /** The widest gap that counts. For times it is seconds, or text such as `"2 h"`. @default No limit */
  tolerance?: Duration;
}

type Added<Y, By> = Without<WithoutGuess<Y>, RightKeys<By>>;

/** The joins that go by columns, and not by geometry. */
export abstract class AttributeJoins<Row, Keys> extends TableVerbs<Row, Keys> {
  /**
   * The rows that match, with the columns of both tables. Here and in `leftJoin`, `semiJoin` and `antiJoin`, `on` is a
   * test of each pair, such as `(x, y) => x.time.between(y.start, y.end)`.
   * @example
   * cities.innerJoin(countries.dropGeometry(), { by: { country: "name" } })
   */
  innerJoin<Y = UnknownRow, const By extends JoinKeys<Row, Y> = never, const S extends Suffix = UsualSuffix>(
    y: TableInput<Y>,
    options: JoinOptions<By, S> & TestOptions<Row, NoInfer<Y>>,
  ): Table<Beside<Row, Added<Y, By>, S>, Keys>;
  innerJoin<
    Y = UnknownRow,
    const By extends JoinKeys<Row, Y> = CommonKeys<Row, Y>,
    const S extends Suffix = UsualSuffix,
  >(y: TableInput<Y>, options?: JoinOptions<By, S>): Table<Beside<Row, Added<Y, By>, S>, Keys>;
  innerJoin(y: unknown, options?: unknown): never {
    return this.chain("innerJoin", () => verbs.join("inner", this.other(y), options));
  }

  /**
   * Every row, with the columns of its matches in `y`, or nulls.
   * @example
   * cities.leftJoin(countries.dropGeometry(), { by: { country: "name" } })
   */
  leftJoin<Y = UnknownRow, const By extends JoinKeys<Row, Y> = never, const S extends Suffix = UsualSuffix>(
    y: TableInput<Y>,
    options: JoinOptions<By, S> & TestOptions<Row, NoInfer<Y>>,
  ): Table<Beside<Row, Maybe<Added<Y, By>>, S>, Keys>;
  leftJoin<
    Y = UnknownRow,
    const By extends JoinKeys<Row, Y> = CommonKeys<Row, Y>,
    const S extends Suffix = UsualSuffix,
  >(y: TableInput<Y>, options?: JoinOptions<By, S>): Table<Beside<Row, Maybe<Added<Y, By>>, S>, Keys>;
  leftJoin(y: unknown, options?: unknown): never {
    return this.chain("leftJoin", () => verbs.join("left", this.other(y), options));
  }

  /**
   * The rows that match, then the rows of `y` that match nothing.
   * @example
   * cities.rightJoin(countries.dropGeometry(), { by: { country: "name" } })
   */
  rightJoin<
    Y = UnknownRow,
    const By extends JoinKeys<Row, Y> = CommonKeys<Row, Y>,
    const S extends Suffix = UsualSuffix,
  >(y: TableInput<Y>, options?: JoinOptions<By, S>): Table<Beside<Maybe<Row>, Added<Y, By>, S>, Keys> {
    return this.chain("rightJoin", () => verbs.join("right", this.other(y), options));
  }

  /**
   * Every row of both tables, matched where possible.
   * @example
   * cities.fullJoin(countries.dropGeometry(), { by: { country: "name" } })
   */
  fullJoin<
    Y = UnknownRow,
    const By extends JoinKeys<Row, Y> = CommonKeys<Row, Y>,
    const S extends Suffix = UsualSuffix,
  >(y: TableInput<Y>, options?: JoinOptions<By, S>): Table<Beside<Maybe<Row>, Maybe<Added<Y, By>>, S>, Keys> {
    return this.chain("fullJoin", () => verbs.join("full", this.other(y), options));
  }

  /**
   * The rows that have a match in `y`, each once.
   * @example
   * cities.semiJoin(countries, { by: { country: "name" } })
   */
  semiJoin<Y = UnknownRow>(
    y: TableInput<Y>,
    options?: JoinOptions<JoinKeys<Row, Y>> & Partial<TestOptions<Row, NoInfer<Y>>>,
  ): Table<Row, Keys> {
    return this.chain("semiJoin", () => verbs.join("semi", this.other(y), options));
  }

  /**
   * The rows that have no match in `y`.
   * @example
   * cities.antiJoin(countries, { by: { country: "name" } })
   */
  antiJoin<Y = UnknownRow>(
    y: TableInput<Y>,
    options?: JoinOptions<JoinKeys<Row, Y>> & Partial<TestOptions<Row, NoInfer<Y>>>,
  ): Table<Row, Keys> {
    return this.chain("antiJoin", () => verbs.join("anti", this.other(y), options));
  }

  /**
   * Every row with every row of `y`.
   * @example
   * cities.crossJoin(from([{ year: 2025 }, { year: 2026 }]))
   */
  crossJoin<Y = UnknownRow, const S extends Suffix = UsualSuffix>(
    y: TableInput<Y>,
    options?: Pick<JoinOptions<never, S>, "suffix">,
  ): Table<Beside<Row, WithoutGuess<Y>, S>, Keys> {
    return this.chain("crossJoin", () => verbs.crossJoin(this.other(y), options));
  }

  /**
   * Every row, with the one row of `y` that is closest in time or number, or nulls. `direction` is `"backward"`,
   * `"forward"` or `"nearest"`, and `tolerance` the widest gap. A tie goes backward. Of equal rows
   * in `y`, backward takes the last and forward the first. `y`'s `on` column is kept if its name differs.
   * @example
   * cities.asofJoin(from([{ since: new Date(0), rate: 0.2 }]), { on: { counted: "since" } })
   */
  asofJoin<
    Y = UnknownRow,
    const On extends JoinKeys<Row, Y> = never,
    const By extends JoinKeys<Row, Y> = never,
    const S extends Suffix = UsualSuffix,
  >(
    y: TableInput<Y>,
    options: AsofOptions<On, By, S>,
  ): Table<Beside<Row, Maybe<Without<Added<Y, By>, On & Name<Y>>>, S>, Keys> {
    return this.chain("asofJoin", () => verbs.asofJoin(this.other(y), options));
  }
}
