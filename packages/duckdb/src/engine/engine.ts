import type { DuckDBConnection, DuckDBDataChunk, DuckDBResult, DuckDBType } from "@duckdb/node-api";
import { abortable, PintailError, type ResultOptions, remembered, toRecords } from "@pintail/base";
import type { Kernel, KernelPool } from "@pintail/geometry";
import { ChunkBatch } from "./batch.ts";
import { poolFor } from "./helpers.ts";
import { placeExtension } from "./extensions.ts";
import {
  type ConnectOptions,
  extensionHost,
  loadExtension,
  type OpenInstance,
  openInstance,
  SCRATCH,
} from "./instance.ts";
import { Lease } from "./lease.ts";
import { native } from "./native.ts";
import { inSlot } from "./queue.ts";
import { registerKernel } from "./register.ts";
import { Remote } from "./remote.ts";
import { WorkFolder } from "./work-folder.ts";

export interface EngineColumn {
  readonly name: string;
  readonly type: DuckDBType;
}

const MAX_IDLE_CONNECTIONS = 8;
/** A statement that has not stopped after so long may be waiting for a server, which no interrupt reaches. */
const STUCK_MS = 200;

function closedError(): PintailError {
  return new PintailError("CLOSED", "The database is closed.", {
    hint: "Await results before calling close(), or open it again.",
  });
}

/** One embedded DuckDB, opened on first use. Nothing outside this folder touches a connection. */
export class Engine {
  readonly options: Omit<ConnectOptions, "s3" | "gcs">;
  readonly remote: Remote;
  /** The attached database that names in users' SQL refer to, if not the engine's own. */
  defaultDatabase: string | undefined;
  /** Told the SQL of work that was stopped and still runs. */
  onStuck: ((sql: string) => Promise<void>) | undefined;
  private readonly switched = new WeakSet<DuckDBConnection>();
  private readonly afterClosing: (() => void)[] = [];
  private readonly folders = new Set<WeakRef<WorkFolder>>();
  private readonly extensions = new Map<string, Promise<void>>();
  private opening: Promise<OpenInstance> | undefined;
  private closing: Promise<void> | undefined;
  private readonly idle: DuckDBConnection[] = [];
  /** Each lease with the function that ends it. */
  private readonly leases = new Map<Lease, () => Promise<void>>();
  private readonly kernels = new Map<string, Promise<void>>();
  private readonly orphans = new FinalizationRegistry<string>((table) => void this.dropScratch(table));
  readonly pool: KernelPool;
  private scratchTables = 0;

  constructor({ s3, gcs, ...options }: ConnectOptions = {}) {
    this.options = options;
    this.pool = poolFor(options, (sql) => this.run(sql));
    this.remote = new Remote(this, { s3, gcs });
  }

  /** Runs a statement for its effect, and gives the number of rows that it changed. */
  run(sql: string, options: ResultOptions = {}): Promise<number> {
    return this.withLease(async (lease) => (await lease.run(sql)).rowsChanged, options);
  }

  /** Runs all of the statements, or none. */
  transaction(statements: readonly string[], options: ResultOptions = {}): Promise<void> {
    return this.withLease(async (lease) => {
      try {
        for (const sql of ["BEGIN", ...statements, "COMMIT"]) await lease.run(sql);
      } catch (error) {
        lease.stop();
        throw error;
      }
    }, options);
  }

  /** The whole of a small result. */
  async rows(sql: string, options: ResultOptions = {}): Promise<Record<string, unknown>[]> {
    const rows: Record<string, unknown>[] = [];
    for (const batch of await this.collect(sql, options)) {
      const columns = batch.names.map((_, i) => batch.values(i));
      for (const row of toRecords(batch.names, columns, batch.count)) rows.push(row);
    }
    return rows;
  }

  /** Runs a query to its end on all cores, then gives its batches. */
  async collect(sql: string, options: ResultOptions = {}): Promise<Iterable<ChunkBatch>> {
    const result = await this.withLease((lease) => lease.run(sql), options);
    const [names, types] = [result.columnNames(), result.columnTypes()];
    return (function* () {
      for (let i = 0, count = result.chunkCount; i < count; i++)
        yield new ChunkBatch(result.getChunk(i), names, types);
    })();
  }

  /** A query's columns, without running it. */
  describe(sql: string, options: ResultOptions = {}): Promise<EngineColumn[]> {
    return this.withLease(async (lease) => {
      const prepared = await lease.call((on) => on.prepare(sql));
      try {
        return Array.from({ length: prepared.columnCount }, (_, i) => ({
          name: prepared.columnName(i),
          type: prepared.columnType(i),
        }));
      } finally {
        prepared.destroySync();
      }
    }, options);
  }

  /** A query's batches in bounded memory. Leaving the loop stops the query and frees its connection. */
  async *stream(sql: string, options: ResultOptions = {}): AsyncGenerator<ChunkBatch> {
    let result: DuckDBResult | undefined;
    // A stream holds the database file until it has been read to its end, which an interrupt brings forward.
    const { lease, end } = await this.lease(options, async () => {
      do lease.connection.interrupt();
      while ((await result?.fetchChunk())?.rowCount);
    });
    let drained = false;
    lease.sql = sql;
    try {
      const open = await lease.call(async (on) => {
        const prepared = await on.prepare(sql);
        result = await prepared.stream().finally(() => prepared.destroySync());
        return result;
      });
      const [names, types] = [open.columnNames(), open.columnTypes()];
      const fetch = (): Promise<DuckDBDataChunk | null> => lease.call(() => open.fetchChunk());
      for (let chunk = await fetch(); chunk?.rowCount; ) {
        const next = fetch();
        next.catch(() => {});
        yield new ChunkBatch(chunk, names, types);
        chunk = await next;
      }
      // The bindings end a failed stream as if it were complete and drop the message, so it is provoked again.
      if (open.returnType === native().api.ResultReturnType.INVALID) {
        await lease.call((on) => on.run(`SELECT max(hash(COLUMNS(*))) FROM (${sql})`));
        throw new PintailError("ENGINE", "The query failed part of the way through.", {
          hint: "The rows received so far are incomplete; run it again.",
        });
      }
      drained = true;
    } finally {
      if (!drained) lease.stop();
      void end();
    }
  }

  /** Gives `work` a connection of its own, for several statements or an appender. */
  async withLease<T>(work: (lease: Lease) => Promise<T>, options: ResultOptions = {}): Promise<T> {
    const { lease, end } = await this.lease(options);
    try {
      return await work(lease);
    } finally {
      void end();
    }
  }

  /** Makes a kernel callable from SQL, once. */
  provide(kernel: Kernel): Promise<void> {
    return remembered(this.kernels, kernel.name, async () => {
      const body = await this.pool.load(kernel);
      await this.withLease(async ({ connection }) => registerKernel(connection, kernel, body));
    });
  }

  /** Loads one of DuckDB's extensions, once, and fetches it if need be. */
  load(name: string): Promise<void> {
    return remembered(this.extensions, name, () =>
      this.withLease(({ connection }) => loadExtension(connection, name, this.options.extensionDirectory)),
    );
  }

  /** Puts an extension in the chosen folder, if there is one, and checks that it loads. */
  async install(name: string): Promise<void> {
    const { extensionDirectory } = this.options;
    await placeExtension(
      name,
      await this.withLease(({ connection }) => extensionHost(connection, extensionDirectory)),
    );
    await this.load(name);
  }

  /** A folder for working files, which lasts until it is collected or the database is closed. */
  workFolder(): WorkFolder {
    for (const old of this.folders) if (!old.deref()) this.folders.delete(old);
    const folder = new WorkFolder(this.options.tempDirectory);
    this.folders.add(new WeakRef(folder));
    return folder;
  }

  /** Whether SQL names a working table or file, which no other process can reach. */
  isPrivate(sql: string): boolean {
    return sql.includes(SCRATCH) || [...this.folders].some((folder) => folder.deref()?.isNamedIn(sql));
  }

  /** The name of a working table, in SQL. With an owner, the table is dropped once the owner is collected. */
  scratchTable(owner?: object): string {
    const table = `${SCRATCH}.main.t${++this.scratchTables}`;
    if (owner) this.orphans.register(owner, table);
    return table;
  }

  async dropScratch(table: string): Promise<void> {
    // This fails only when the database is closed, and then the table has gone with it.
    await this.run(`DROP TABLE IF EXISTS ${table}`).catch(() => {});
  }

  onClosed(work: () => void): void {
    this.afterClosing.push(work);
  }

  /** Stops whatever is running, and releases the file. */
  close(): Promise<void> {
    this.closing ??= (async () => {
      const open = await this.opening?.catch(() => undefined);
      for (const lease of this.leases.keys()) lease.stop(closedError());
      await Promise.all([...this.leases.values()].map((end) => end()));
      for (const connection of this.idle.splice(0)) connection.closeSync();
      open?.close();
      this.pool.close();
      for (const work of this.afterClosing) work();
      for (const folder of this.folders) folder.deref()?.remove();
    })();
    return this.closing;
  }

  private open(): Promise<OpenInstance> {
    this.opening ??= openInstance(this.options).catch((error: unknown) => {
      this.opening = undefined;
      throw error;
    });
    return this.opening;
  }

  private async lease(
    { signal }: ResultOptions,
    afterStop?: () => Promise<void>,
  ): Promise<{ lease: Lease; end: () => Promise<void> }> {
    if (this.closing) throw closedError();
    const { instance } = await abortable(this.open(), signal);
    const { onProgress } = this.options;
    const connect = async (): Promise<DuckDBConnection> => {
      if (this.closing) throw closedError();
      const made = await instance.connect();
      if (onProgress) await made.run("SET enable_progress_bar_print = false; SET enable_progress_bar = true");
      return made;
    };
    const connection = this.idle.pop() ?? (await abortable(inSlot(connect), signal));
    if (this.defaultDatabase && !this.switched.has(connection)) {
      await inSlot(() => connection.run(`USE ${this.defaultDatabase}`));
      this.switched.add(connection);
    }
    if (this.closing) {
      connection.closeSync();
      throw closedError();
    }
    const lease = new Lease(connection, signal);
    let ending: Promise<void> | undefined;
    const end = (): Promise<void> => {
      ending ??= this.release(lease, afterStop);
      return ending;
    };
    if (onProgress) lease.reportTo(onProgress);
    this.leases.set(lease, end);
    return { lease, end };
  }

  private async release(lease: Lease, afterStop?: () => Promise<void>): Promise<void> {
    const { connection } = lease;
    let rescue: Promise<void> | undefined;
    const { onStuck } = this;
    const timer =
      onStuck &&
      setTimeout(() => {
        if (lease.isStopped) rescue = onStuck(lease.sql);
      }, STUCK_MS);
    await lease.finished();
    if (lease.isStopped && afterStop) await inSlot(afterStop).catch(() => {});
    clearTimeout(timer);
    await rescue;
    // Closing would roll back too, but aborts the process if that fails, as it does when a server has gone.
    if (lease.isStopped) await inSlot(() => connection.run("ROLLBACK")).catch(() => {});
    this.leases.delete(lease);
    if (lease.isStopped || this.idle.length >= MAX_IDLE_CONNECTIONS) connection.closeSync();
    else this.idle.push(connection);
  }
}
