import { randomUUID } from "node:crypto";
import { PintailError, type ResultOptions, remembered } from "@pintail/base";
import { Engine, type PostgresAddress, quoteText } from "@pintail/duckdb";
/** The server's name in the engine's SQL. */
export const ALIAS = "pintail_postgis";

/** Each statement has a mark of its own, by which it can be found on the server and cancelled. */
const marked = (statement: string): string => quoteText(`/* pintail ${randomUUID()} */ ${statement}`);
const MARK = /(?<=\/\* pintail )[\da-f-]{36}/g;

/** The engine's SQL for the rows of a query in the server's, and for running a statement there. */
export const fetching = (query: string): string => `postgres_query('${ALIAS}', ${marked(query)})`;
export const running = (statement: string): string =>
  `CALL postgres_execute('${ALIAS}', ${marked(statement)})`;

/** A PostgreSQL database that is attached to an engine at its first use. */
export class Server {
  readonly engine: Engine;
  readonly isReadOnly: boolean;
  private readonly address: PostgresAddress;
  private readonly attachments = new Map<string, Promise<void>>();

  constructor(engine: Engine, address: PostgresAddress, isReadOnly: boolean) {
    this.engine = engine;
    this.address = address;
    this.isReadOnly = isReadOnly;
    engine.onStuck = (sql) => this.cancel(sql.match(MARK) ?? []);
  }

  async rows<Row = Record<string, unknown>>(query: string, options: ResultOptions = {}): Promise<Row[]> {
    return (await this.attached(() => this.engine.rows(`FROM ${fetching(query)}`, options))) as Row[];
  }

  /** The rows of a query that can see what `setup` makes. That is undone afterwards. */
  rowsAfter<Row>(setup: string, query: string, options: ResultOptions): Promise<Row[]> {
    return this.attached(() =>
      this.engine.withLease(async (lease) => {
        try {
          for (const sql of ["BEGIN", running(setup)]) await lease.run(sql);
          return (
            await lease.call((on) => on.runAndReadAll(`FROM ${fetching(query)}`))
          ).getRowObjectsJS() as Row[];
        } finally {
          await lease.call((on) => on.run("ROLLBACK")).catch(() => lease.stop());
        }
      }, options),
    );
  }

  /** Runs all of the engine's statements, or none. */
  async change(statements: readonly string[], options: ResultOptions): Promise<void> {
    await this.attached(() => this.engine.transaction(statements, options)).catch((error: unknown) => {
      if (
        !(error instanceof PintailError) ||
        !/^(ENGINE|READ_FAILED|INVALID_EXPRESSION|TYPE_MISMATCH)$/.test(error.code)
      )
        throw error;
      throw new PintailError("WRITE_FAILED", error.problem, {
        hint: `The database is as it was.${/does not match column type/.test(error.problem) ? ' To take both single and multi shapes, a table must be saved after cast("MultiPolygon"), or the like.' : ""}`,
        cause: error.cause,
      });
    });
  }

  /** It takes an engine of its own, since this one may be closing. If it fails, the statements just run to their end. */
  private async cancel(marks: readonly string[]): Promise<void> {
    if (marks.length === 0) return;
    const engine = new Engine({ threads: 1, extensionDirectory: this.engine.options.extensionDirectory });
    await new Server(engine, this.address, true)
      .rows(
        `SELECT pg_cancel_backend(pid) FROM pg_stat_activity
         WHERE state = 'active' AND pid <> pg_backend_pid() AND query ~ '/\\* pintail (${marks.join("|")})'`,
      )
      .catch(() => {});
    await engine.close();
  }

  private async attached<T>(work: () => Promise<T>): Promise<T> {
    const { engine, address } = this;
    try {
      await remembered(this.attachments, "", async () => {
        const options = [
          "TYPE postgres",
          ...(await address.prepare(engine, "SECRET")),
          ...(this.isReadOnly ? ["READ_ONLY"] : []),
        ];
        await engine.run(`
          SET GLOBAL pg_experimental_filter_pushdown = false;
          ATTACH IF NOT EXISTS ${quoteText(address.settings)} AS ${ALIAS} (${options.join(", ")})`);
      });
      return await work();
    } catch (error) {
      throw address.refusal(error) ?? error;
    }
  }
}
