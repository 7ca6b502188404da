import type { SourceTable } from "@pintail/core";
export interface ClusterFile {
  readonly path: string;
  readonly bytes: number;
  readonly changed: Date;
}

/** What a format makes of the files, before they are told apart. */
export interface Opened extends Pick<SourceTable, "columns" | "geometry" | "owner" | "warnings"> {
  /** SQL that can follow FROM, with Spark's `_metadata`. */
  readonly from: string;
  /** SQL that rises with the rows of each file. */
  readonly row: string;
  /** `row` counts from 0, without gaps. */
  readonly isNumbered: boolean;
}
