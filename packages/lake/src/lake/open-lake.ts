import type { ResultOptions } from "@pintail/base";
import type { Session, SourceTable } from "@pintail/core";
import type { Engine } from "@pintail/duckdb";
import type { Attachment } from "./attachment.ts";
import type { Entry } from "./entries.ts";
/** What the statements that change a lake need of it. */
export interface OpenLake {
  readonly session: Session;
  readonly engine: Engine;
  /** The entry behind each table that was opened at the latest version. */
  readonly followed: WeakMap<SourceTable, Entry>;
  /** Every table that was opened here, at whatever version. */
  readonly opened: WeakSet<SourceTable>;
  attached(): Promise<Attachment>;
  versionAt(when?: number | Date): Promise<number>;
  names(version?: number): Promise<Entry[]>;
  open(entry: Entry, version: number): Promise<SourceTable>;
  /** Commits the statements as one snapshot. */
  change(
    options: ResultOptions & { message?: string | undefined },
    statements: () => Promise<string[]>,
  ): Promise<void>;
}
