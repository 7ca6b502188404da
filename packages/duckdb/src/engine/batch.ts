import type { DuckDBDataChunk, DuckDBType } from "@duckdb/node-api";
import type { Vector } from "@duckdb/node-bindings";
import { type Batch, PLAIN, type ValueStyle } from "@pintail/core";
import { decodeVector } from "./decode.ts";
import { native } from "./native.ts";
import { readBlobs, readNullable, readNumbers } from "./vectors.ts";

/** One of DuckDB's chunks, of up to 2,048 rows. */
export class ChunkBatch implements Batch {
  readonly chunk: DuckDBDataChunk;
  readonly names: readonly string[];
  readonly types: readonly DuckDBType[];
  readonly count: number;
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

  numbers(column: number): Float64Array {
    const vector = this.vector(column);
    return readNullable(vector, readNumbers<Float64Array>(vector, this.count, Float64Array), NaN);
  }

  blobs(column: number): (Uint8Array | null)[] {
    return readBlobs(this.vector(column), this.count);
  }

  release(): void {
    this.chunk.reset();
  }

  private vector(column: number): Vector {
    return native().bindings.data_chunk_get_vector(this.chunk.chunk, column);
  }
}
