import type { DuckDBDataChunk } from "@duckdb/node-api";
import type { Engine } from "./engine.ts";
import { decodeFailure } from "./failures.ts";
import { native } from "./native.ts";
import { type Storage, writeValues } from "./vectors.ts";

const CHUNK_ROWS = 2048;
const FLUSH_ROWS = 16 * CHUNK_ROWS;
const FLUSH_BYTES = 2 ** 24;

/** Adds chunks to the end of a working table. */
export function appendChunks(
  engine: Engine,
  table: string,
  chunks: Iterable<DuckDBDataChunk>,
): Promise<void> {
  const [catalog, schema, name = ""] = table.split(".");
  return engine.withLease(async (lease) => {
    const appender = await lease.call((on) => on.createAppender(name, schema, catalog));
    try {
      for (const chunk of chunks) appender.appendDataChunk(chunk);
      appender.closeSync();
    } catch (error) {
      throw decodeFailure(error);
    }
  });
}

/** Fills a working table whose columns (slots) can be added at any time. */
export class ScratchWriter {
  readonly table: string;
  rows = 0;
  private readonly engine: Engine;
  /** The first slot stays empty: a table needs a column even when the data has none. */
  private readonly storages: Storage[] = ["BOOLEAN"];
  private values: unknown[][] = [[]];
  private createdSlots = 0;
  private pendingRows = 0;
  private pendingBytes = 0;

  constructor(engine: Engine, table: string) {
    this.engine = engine;
    this.table = table;
  }

  addSlot(storage: Storage): number {
    this.values.push([]);
    return this.storages.push(storage) - 1;
  }

  slotName(slot: number): string {
    return `s${slot}`;
  }

  set(slot: number, value: unknown): void {
    (this.values[slot] as unknown[])[this.pendingRows] = value;
    this.pendingBytes += typeof value === "string" || value instanceof Uint8Array ? value.length : 8;
  }

  /** Returns true when it is time to flush. */
  endRow(): boolean {
    this.rows++;
    return ++this.pendingRows >= FLUSH_ROWS || this.pendingBytes >= FLUSH_BYTES;
  }

  async flush(): Promise<void> {
    const added = this.storages
      .map((storage, slot) => `${this.slotName(slot)} ${storage}`)
      .slice(this.createdSlots);
    if (this.createdSlots === 0) await this.engine.run(`CREATE TABLE ${this.table} (${added.join(", ")})`);
    else for (const column of added) await this.engine.run(`ALTER TABLE ${this.table} ADD COLUMN ${column}`);
    this.createdSlots = this.storages.length;
    if (this.pendingRows > 0) await appendChunks(this.engine, this.table, this.chunks());
    this.values = this.storages.map(() => []);
    this.pendingRows = 0;
    this.pendingBytes = 0;
  }

  private *chunks(): Generator<DuckDBDataChunk> {
    const { api, bindings } = native();
    const chunk = api.DuckDBDataChunk.create(this.storages.map((storage) => api[storage]));
    for (let start = 0; start < this.pendingRows; start += CHUNK_ROWS) {
      const count = Math.min(CHUNK_ROWS, this.pendingRows - start);
      chunk.rowCount = count;
      for (const [slot, storage] of this.storages.entries()) {
        const values = (this.values[slot] as unknown[]).slice(start, start + count);
        writeValues(bindings.data_chunk_get_vector(chunk.chunk, slot), storage, values, count);
      }
      yield chunk;
      chunk.reset();
    }
  }
}
