import type { Batch } from "./duckdb/batch.ts";
import type { EngineColumn } from "./duckdb/engine.ts";
import type { Binder } from "./plan/binder.ts";
import type { Field, Frame } from "./plan/frame.ts";
import type { Rel } from "./plan/rel.ts";
import type { SourceTable } from "./plan/source.ts";
import type { Statement } from "./sql/statement.ts";

/** Where a bound plan runs: in the embedded DuckDB, or on a cluster. Verbs never ask which. */
export interface Backend {
  /** The results that it cannot give, by name, each with the next step. */
  readonly refusals: Readonly<Record<string, string>>;
  /** Makes the rows of a source reachable from its statements. */
  adopt(table: Frame, binder: Binder): Frame | Promise<Frame>;
  /** Optimises and prints. Unless `standalone`, the optimiser may run probes and build indexes first. */
  statement(node: Rel, fields: readonly Field[], binder: Binder, standalone: boolean): Promise<Statement>;
  describe(node: Rel, fields: readonly Field[], binder: Binder): Promise<EngineColumn[]>;
  /** `whole` is for a caller that keeps every row anyway. */
  batches(node: Rel, fields: readonly Field[], binder: Binder, whole: boolean): AsyncIterable<Batch>;
  explain(node: Rel, fields: readonly Field[], binder: Binder): Promise<string>;
  /** Runs the table into a working table, which lives as long as the result is held. */
  materialise(table: Frame, binder: Binder): Promise<SourceTable>;
}
