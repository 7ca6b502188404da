import type { DuckDBDataChunk, DuckDBType } from "@duckdb/node-api";
import { decodeVector, PLAIN, type ValueStyle } from "./decode.ts";
import { native } from "./native.ts";

/** Up to 2,048 rows of a result, still in the engine's memory until a column is asked for. */
export class Batch {
  readonly chunk: DuckDBDataChunk;
  readonly names: readonly string[];
  readonly types: readonly DuckDBType[];
  readonly count: number;

  constructor(chunk: DuckDBDataChunk, names: readonly string[], types: readonly DuckDBType[]) {
    this.chunk = chunk;
    this.names = names;
    this.types = types;
    this.count = chunk.rowCount;
  }

  values(column: number, style: ValueStyle = PLAIN): unknown[] {
    const vector = native().bindings.data_chunk_get_vector(this.chunk.chunk, column);
    return decodeVector(vector, this.count, this.types[column] as DuckDBType, style);
  }

  /** Frees the values now. The garbage collector cannot see their size, and would leave them for too long. */
  release(): void {
    this.chunk.reset();
  }
}
