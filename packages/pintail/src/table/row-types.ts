// How verbs change the row type. A type with a string index is unknown, and stays open through every verb.
import type { Columns, Expression, Operand, Sql, UnknownRow, ValueOf } from "@pintail/core";
import type { Geometry, Point } from "geojson";

export type Flat<T> = { [K in keyof T]: T[K] } & {};

export type Name<Row> = keyof Row & string;

export type IfKnown<Row, Known> = string extends keyof Row ? UnknownRow : Known;

export type Without<Row, Names> = { [K in keyof Row as K extends Names ? never : K]: Row[K] };

/** The row with these columns added, or put in place of those of the same names. */
export type With<Row, Added> = Flat<Without<Row, keyof Added> & Added>;

export interface HasGeometry {
  geometry: Geometry | null;
}

export type WithGeometry<Row> = IfKnown<Row, With<Row, HasGeometry>>;

/** Marks a geometry that is there only if the file turns out to have coordinates. */
type Guessed = Point & { readonly isGuessed: true };

/** A file of plain rows, such as CSV. */
export type TabularPath = `${string}.${"csv" | "tsv" | "txt" | "xlsx" | "ods"}${"" | ".gz" | ".zst"}`;

export type WithGuessedGeometry<Row> = "geometry" extends keyof Row
  ? WithGeometry<Row>
  : With<Row, { geometry: Geometry | Guessed | null }>;

/** The second table of a join, which is taken to have no geometry unless that is known. */
export type WithoutGuess<Row> = Row extends { geometry: infer Shape }
  ? [Extract<Shape, { isGuessed: true }>] extends [never]
    ? Row
    : Without<Row, "geometry">
  : Row;

export type Keeping<Row, Names> = IfKnown<
  Row,
  { [K in keyof Row as K extends Names | "geometry" ? K : never]: Row[K] }
>;

export type Dropping<Row, Names> = IfKnown<Row, Flat<Without<Row, Names>>>;

export type NewName<Old, Names> = Old extends keyof Names ? Names[Old] & string : Old;

export type Renamed<Row, Names> = IfKnown<Row, { [K in keyof Row as NewName<K, Names>]: Row[K] }>;

/** What may define a new column. A bare boolean is left out, since it is what `c.a === 1` gives. */
export type Definition = Exclude<Operand, boolean> | Geometry | readonly Operand[];

export type Definitions = Record<string, Definition | undefined>;

export type Defined<Made> = { -readonly [K in keyof Made]: ValueOf<Made[K]> };

/** A callback over the columns, or SQL in its place. */
export type Formula<Row, Result = Expression> = ((c: Columns<Row>) => Result) | Sql;

export type Maybe<Row> = { [K in keyof Row]: Row[K] | null };

type Suffixed<Row, Clashes, Suffix extends string> = {
  [K in keyof Row as K extends Clashes ? `${K & string}${Suffix}` : K]: Row[K];
};

export type Suffix = readonly [string, string];
export type UsualSuffix = readonly ["_x", "_y"];

/** The columns of both tables, with suffixes on those that clash. */
export type Beside<X, Y, S extends Suffix> = string extends keyof X | keyof Y
  ? UnknownRow
  : Flat<Suffixed<X, Exclude<keyof Y, "geometry">, S[0]> & Suffixed<Y, keyof X, S[1]>>;

/** `by` in an attribute join. */
export type JoinKeys<X, Y> =
  (Name<X> & Name<Y>) | readonly (Name<X> & Name<Y>)[] | { readonly [K in Name<X>]?: Name<Y> };

export type RightKeys<By> = By extends string ? By : By extends readonly (infer Key)[] ? Key : By[keyof By];

export type CommonKeys<X, Y> = Exclude<Name<X> & Name<Y>, "geometry">;

/** A row as results give it. */
export type ResultRow<Row, Shape = Geometry> = string extends keyof Row
  ? Row & { geometry: Shape | null }
  : {
      [K in keyof Row]: Row[K] extends Geometry | null
        ? [Row[K]] extends [null]
          ? null
          : Shape | null
        : Row[K];
    };

export interface GeometryForms {
  geojson: Geometry;
  wkt: string;
  wkb: Uint8Array;
}

export interface MeasureOptions<As extends string> {
  /** The name of the new column. @default Named after the verb */
  as?: As;
}
