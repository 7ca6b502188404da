import { abortable } from "@pintail/base";
import { type Backend, tableSql, toStatement } from "@pintail/core";
import { DUCKDB } from "./dialect/dialect.ts";
import { withKernelForms } from "./dialect/kernel-forms.ts";
import { engineOf } from "./engine/engine-of.ts";
import { inOneLongitudeRange } from "./optimise/longitude-ranges.ts";
import { optimise } from "./optimise/optimise.ts";
import { describedColumns } from "./sources/sql-source.ts";
import { numbered, withNumberedColumns } from "./stored/numbered.ts";

/** Runs plans in the session's own DuckDB. */
export const EMBEDDED: Backend = {
  refusals: {},
  adopt: (table) => table,

  async statement(node, fields, job, standalone) {
    const root = standalone
      ? withKernelForms(node, 0)
      : withKernelForms(await inOneLongitudeRange(node, job), job.listener);
    const statement = toStatement(await optimise(root, fields, standalone ? null : job), fields, DUCKDB);
    await abortable(
      Promise.all(statement.kernels.map((kernel) => engineOf(job).provide(kernel))),
      job.options.signal,
    );
    return statement;
  },

  async describe(node, fields, job) {
    const engine = engineOf(job);
    const { sql } = await job.statement(node, fields, true);
    return describedColumns(engine, await engine.describe(sql, job.options));
  },

  async *batches(node, fields, job, whole) {
    const engine = engineOf(job);
    const { options } = job;
    const { sql } = await job.statement(node, fields);
    yield* whole ? await engine.collect(sql, options) : engine.stream(sql, options);
  },

  async explain(node, fields, job) {
    const rows = await engineOf(job).rows(`EXPLAIN ${(await job.statement(node, fields)).sql}`, job.options);
    return rows.map((row) => row.explain_value).join("\n");
  },

  async materialise(table, job) {
    const owner = {};
    const name = engineOf(job).scratchTable(owner);
    const query = await tableSql(withNumberedColumns(table), job);
    const [created] = await engineOf(job).rows(`CREATE TABLE ${name} AS ${query}`, job.options);
    return numbered(table, name, owner, created?.Count as number);
  },
};
