import type { DuckDBConnection, DuckDBMaterializedResult } from "@duckdb/node-api";
import { abortable, abortError, messageOf } from "@pintail/base";
import { decodeFailure } from "./failures.ts";
import type { Progress } from "./instance.ts";
import { inSlot } from "./queue.ts";

const INTERRUPT_EVERY_MS = 20;
const REPORT_EVERY_MS = 100;

/** One connection, held by one piece of work, which can be stopped at any moment. */
export class Lease {
  readonly connection: DuckDBConnection;
  /** The latest statement. */
  sql = "";
  private readonly stopper = new AbortController();
  private readonly signal: AbortSignal | undefined;
  private reporter: NodeJS.Timeout | undefined;
  private running: Promise<unknown> = Promise.resolve();
  private readonly onAbort = (): void => this.stop(abortError(this.signal as AbortSignal));

  constructor(connection: DuckDBConnection, signal: AbortSignal | undefined) {
    this.connection = connection;
    this.signal = signal;
    if (signal?.aborted) this.onAbort();
    signal?.addEventListener("abort", this.onAbort, { once: true });
  }

  get isStopped(): boolean {
    return this.stopper.signal.aborted;
  }

  /** Makes one native call. If stopped, it rejects at once, while the engine may still be inside GEOS. */
  call<T>(work: (connection: DuckDBConnection) => Promise<T>): Promise<T> {
    const { signal } = this.stopper;
    if (signal.aborted) return Promise.reject(abortError(signal));
    const call = inSlot(() => {
      if (signal.aborted) throw abortError(signal);
      return work(this.connection);
    }).catch((error: unknown) => {
      throw decodeFailure(error);
    });
    this.running = call.catch(() => {});
    return abortable(call, signal);
  }

  run(sql: string): Promise<DuckDBMaterializedResult> {
    this.sql = sql;
    return this.call((on) => on.run(sql));
  }

  reportTo(onProgress: (progress: Progress) => void): void {
    this.reporter = setInterval(() => {
      // The engine says -1 when it cannot tell.
      const { percentage } = this.connection.progress;
      try {
        if (percentage >= 0) onProgress({ percentage });
      } catch (error) {
        // Thrown from a timer, it would end the process.
        clearInterval(this.reporter);
        process.emitWarning(`onProgress failed: ${messageOf(error)}`, "PintailWarning");
      }
    }, REPORT_EVERY_MS).unref();
  }

  stop(reason?: unknown): void {
    if (this.isStopped) return;
    this.stopper.abort(reason);
    // DuckDB clears the flag when a statement starts, so a single interrupt can be lost.
    this.connection.interrupt();
    const timer = setInterval(() => this.connection.interrupt(), INTERRUPT_EVERY_MS).unref();
    this.running = this.running.then(() => clearInterval(timer));
  }

  /** Resolves when the engine has let go of the connection. */
  async finished(): Promise<void> {
    clearInterval(this.reporter);
    this.signal?.removeEventListener("abort", this.onAbort);
    await this.running;
  }
}
