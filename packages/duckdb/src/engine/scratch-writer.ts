import type { DuckDBDataChunk } from "@duckdb/node-api";
import type { SourceTable } from "@pintail/core";
import type { Engine } from "./engine.ts";
import { decodeFailure } from "./failures.ts";
import { native } from "./native.ts";
import { quotePath, quoteText } from "./text.ts";
import { type Storage, writeValues } from "./vectors.ts";
import type { WorkFolder } from "./work-folder.ts";

const CHUNK_ROWS = 2048;
const FLUSH_ROWS = 16 * CHUNK_ROWS;
const FLUSH_BYTES = 2 ** 24;
/** The engine keeps a table in memory for as long as it may, so beyond this size the rows move to files. */
const SPILL_BYTES = 2 ** 26;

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
  rows = 0;
  private readonly table: string;
  private readonly owner: { folder?: WorkFolder } = {};
  private readonly parts: string[] = [];
  private spilledRows = 0;
  private heldBytes = 0;
  private readonly engine: Engine;
  /** The first slot stays empty: a table needs a column even when the data has none. */
  private readonly storages: Storage[] = ["BOOLEAN"];
  private values: unknown[][] = [[]];
  private createdSlots = 0;
  private pendingRows = 0;
  private pendingBytes = 0;

  constructor(engine: Engine) {
    this.engine = engine;
    this.table = engine.scratchTable(this.owner);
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
    this.heldBytes += this.pendingBytes + 8 * this.pendingRows * this.storages.length;
    this.pendingRows = 0;
    this.pendingBytes = 0;
    if (this.heldBytes >= SPILL_BYTES) await this.spill();
  }

  /** Where the rows are to be found. */
  async finish(): Promise<Omit<SourceTable, "columns" | "geometry">> {
    await this.flush();
    const common = { isNumbered: true, rows: this.rows, owner: this.owner };
    if (this.parts.length === 0) return { ...common, from: this.table, position: "rowid" };
    await this.spill();
    const files = this.parts.map(quotePath).join(", ");
    const from = `read_parquet([${files}], union_by_name = true, hive_partitioning = false)`;
    return { ...common, from, position: "place" };
  }

  private async spill(): Promise<void> {
    this.owner.folder ??= this.engine.workFolder();
    const part = this.owner.folder.place("rows.parquet");
    const slots = this.storages.map((storage, slot) => `${this.slotName(slot)} ${storage}`);
    await this.engine.run(`
      COPY (SELECT rowid + ${this.spilledRows} AS place, * FROM ${this.table}) TO ${quoteText(part)} (FORMAT parquet);
      CREATE OR REPLACE TABLE ${this.table} (${slots.join(", ")})`);
    this.parts.push(part);
    this.spilledRows = this.rows;
    this.heldBytes = 0;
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
