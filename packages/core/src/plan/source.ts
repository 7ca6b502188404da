import type { Warning } from "@pintail/base";
import type { Bbox } from "@pintail/geometry";
import type { Meaning } from "./meaning.ts";
import type { Scalar } from "./scalar.ts";
import type { ValueType } from "./types.ts";

export interface SourceColumn {
  readonly name: string;
  /** SQL for the value, over the source's `from`. Geometry is plain GEOMETRY, without a CRS label. */
  readonly sql: string;
  readonly type: ValueType;
  readonly meaning?: Meaning | undefined;
  readonly comment?: string | undefined;
  /** A box that holds every geometry, if the source states one. */
  readonly bounds?: Bbox | undefined;
  /** SQL that is true wherever the geometry may meet the box, and on which the engine can skip row groups. */
  readonly mayMeet?: ((box: Bbox) => string) | undefined;
}

/** What a plan wants of a source that is on a server. */
export interface RowRequest {
  readonly columns: readonly SourceColumn[];
  /** Rows that fail one of these may be left out. In them, a column is its `stored` SQL. */
  readonly tests: readonly Scalar[];
  /** Only so many of the first rows that pass all the tests are wanted. */
  readonly limit?: number | undefined;
}

/** What a source is found to hold, once it is opened. */
export interface SourceTable {
  /** SQL that can follow FROM. Without `position`, it must give its rows in the same order every time. */
  readonly from: string;
  readonly columns: readonly SourceColumn[];
  /** The name of the active geometry column. */
  readonly geometry: string | null;
  /** SQL for an integer that rises with the order of the rows. Without it, rows are counted on one core. */
  readonly position?: string | undefined;
  /** `position` counts the rows from 0, without gaps. */
  readonly isNumbered?: boolean | undefined;
  /** The engine may answer a spatial filter from an index, and so give the rows in another order. */
  readonly mayBeIndexed?: boolean | undefined;
  /** The rows may arrive in another order than that of `position`. */
  readonly isShuffled?: boolean | undefined;
  readonly comment?: string | undefined;
  /** What the reader left out or guessed at. */
  readonly warnings?: readonly Warning[] | undefined;
  /** How a DuckDB without Pintail gets the same rows, if the source knows. */
  origin?(): Promise<Origin | undefined>;
  /** Parts of `from` that only hasten it, each with what a DuckDB without Pintail is to have instead. */
  readonly shortcuts?: readonly (readonly [own: string, plain: string])[] | undefined;
  /** For rows on a server: a `from` that fetches no more than it must. */
  ask?(request: RowRequest): string;
  /** Known from metadata; it only guides the optimiser. */
  readonly rows?: number | undefined;
  /** How many parts of it the engine can read at once, such as a Parquet file's row groups. */
  readonly parts?: number | undefined;
  /** For a local file that threads can read side by side, each keeping one stretch of the rows. */
  readonly divisible?: { readonly bytes: number; from(stretches: number): string } | undefined;
  /** Its rows never change, so what is learnt from them may be kept. */
  readonly isFixed?: boolean | undefined;
  /** The files that are read, so that an engine error can name them. */
  readonly files?: readonly string[] | undefined;
  /** SQL for each row's place in `files`, if there are several. */
  readonly fileIndex?: string | undefined;
  /** Only its columns count: its rows are known to be filtered out later. */
  readonly isLeftOut?: boolean | undefined;
  /** Kept alive as long as the source is, for working tables that are dropped with their owner. */
  readonly owner?: object | undefined;
}

export interface Origin {
  /** Statements to run first. */
  readonly setup: readonly string[];
  /** What differs from the table as this process reads it. */
  readonly table?: Partial<SourceTable>;
  readonly warnings?: readonly Warning[];
  /** For a bundle's manifest. */
  readonly sources: readonly { readonly kind: string; readonly [detail: string]: unknown }[];
}
