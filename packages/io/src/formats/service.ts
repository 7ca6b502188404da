// A web service gives its features a page at a time. They are gathered into one file, which is read like any other.

import type { ResultOptions } from "@pintail/base";
import type { SourceTable } from "@pintail/core";
import type { Engine, WorkFolder } from "@pintail/duckdb";
import type { Bbox } from "@pintail/geometry";
export interface ServiceRequest extends ResultOptions {
  readonly engine: Engine;
  readonly folder: WorkFolder;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly layer?: string | undefined;
  /** Rows beyond this box, in the table's CRS, will be dropped anyway. */
  readonly window?: Bbox | undefined;
}

export interface Gathered {
  readonly file: string;
  /** The name of the file's format. */
  readonly format: string;
  /** Puts right what the file cannot say of itself. */
  amend?(table: SourceTable): SourceTable;
}

/** Gives nothing if the address turns out to be a plain file's. */
export type Gatherer = (request: ServiceRequest) => Promise<Gathered | undefined>;

/** For each of the addresses that are read together, how to gather it, if it is a service's. */
export type ServiceFinder = (urls: readonly string[]) => (Gatherer | undefined)[];
