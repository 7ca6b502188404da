import { abortable } from "../abort.ts";
import type { Backend } from "../backend.ts";
import { inOneLongitudeRange } from "../optimise/longitude-ranges.ts";
import { optimise } from "../optimise/optimise.ts";
import { tableSql } from "../results/run.ts";
import { numbered, withNumberedColumns } from "../sources/foreign.ts";
import { toStatement } from "../sql/statement.ts";
import { withKernelForms } from "./kernel-forms.ts";

/** Runs plans in the binder's own DuckDB. */
export const EMBEDDED: Backend = {
  refusals: {},
  adopt: (table) => table,

  async statement(node, fields, binder, standalone) {
    const root = standalone
      ? withKernelForms(node, 0)
      : withKernelForms(await inOneLongitudeRange(node, binder), binder.listener);
    const statement = toStatement(await optimise(root, fields, standalone ? null : binder), fields);
    await abortable(
      Promise.all(statement.kernels.map((kernel) => binder.engine.provide(kernel))),
      binder.options.signal,
    );
    return statement;
  },

  async describe(node, fields, binder) {
    return binder.engine.describe((await binder.statement(node, fields, true)).sql, binder.options);
  },

  async *batches(node, fields, binder, whole) {
    const { engine, options } = binder;
    const { sql } = await binder.statement(node, fields);
    yield* whole ? await engine.collect(sql, options) : engine.stream(sql, options);
  },

  async explain(node, fields, binder) {
    const rows = await binder.engine.rows(
      `EXPLAIN ${(await binder.statement(node, fields)).sql}`,
      binder.options,
    );
    return rows.map((row) => row.explain_value).join("\n");
  },

  async materialise(table, binder) {
    const owner = {};
    const name = binder.engine.scratchTable(owner);
    const query = await tableSql(withNumberedColumns(table), binder);
    const [created] = await binder.engine.rows(`CREATE TABLE ${name} AS ${query}`, binder.options);
    return numbered(table, name, owner, created?.Count as number);
  },
};
