import type { DuckDBDataChunk, DuckDBType } from "@duckdb/node-api";
import type { Vector } from "@duckdb/node-bindings";
import { decodeVector, PLAIN, type ValueStyle } from "./decode.ts";
import { native } from "./native.ts";
import { readBlobs, readNullable, readNumbers } from "./vectors.ts";

/** Up to 2,048 rows of a result, still in the engine's memory until a column is asked for. */
export class Batch {
  readonly chunk: DuckDBDataChunk;
  readonly names: readonly string[];
  readonly types: readonly DuckDBType[];
  readonly count: number;
  /** Set if the values will be kept, to refuse those for which the heap has no room. */
  reserve: ValueStyle["reserve"];

  constructor(chunk: DuckDBDataChunk, names: readonly string[], types: readonly DuckDBType[]) {
    this.chunk = chunk;
    this.names = names;
    this.types = types;
    this.count = chunk.rowCount;
  }

  values(column: number, style: ValueStyle = PLAIN): unknown[] {
    const metered = this.reserve ? { ...style, reserve: this.reserve } : style;
    return decodeVector(this.vector(column), this.count, this.types[column] as DuckDBType, metered);
  }

  /** A DOUBLE column, with NaN for null. It is valid until the batch is released. */
  numbers(column: number): Float64Array {
    const vector = this.vector(column);
    return readNullable(vector, readNumbers<Float64Array>(vector, this.count, Float64Array), NaN);
  }

  /** A column of blobs or geometry, valid until the batch is released. */
  blobs(column: number): (Uint8Array | null)[] {
    return readBlobs(this.vector(column), this.count);
  }

  /** Frees the values now. The garbage collector cannot see their size, and would leave them for too long. */
  release(): void {
    this.chunk.reset();
  }

  private vector(column: number): Vector {
    return native().bindings.data_chunk_get_vector(this.chunk.chunk, column);
  }
}
