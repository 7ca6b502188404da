import type { ResultOptions } from "../abort.ts";
import type { Engine } from "../duckdb/engine.ts";
import { appendChunks } from "../duckdb/scratch-writer.ts";
import { typeName } from "../duckdb/types.ts";
import type { Binder } from "../plan/binder.ts";
import { Frame } from "../plan/frame.ts";
import type { Plan } from "../plan/plan.ts";
import type { Origin, SourceTable } from "../plan/source.ts";
import { portable, requireNoKernelReached } from "../portable/portable.ts";
import { batchesOf, withTable } from "../results/run.ts";
import { carriedComments } from "../stored/comments.ts";

/** Columns are stored by number, so that names which differ only in case survive. */
export function numbered(table: Frame, from: string, owner: object, rows: number): SourceTable {
  const { comment, columns: comments } = carriedComments(table);
  const columns = table.fields.map(({ name, ref }, i) => ({
    name,
    sql: `c${i}`,
    type: ref.type,
    comment: comments.get(name),
  }));
  return {
    from,
    columns,
    comment,
    geometry: table.geometry,
    position: "rowid",
    isNumbered: true,
    rows,
    owner,
  };
}

export function withNumberedColumns(table: Frame): Frame {
  const copy = table.copy();
  copy.fields = table.fields.map(({ ref }, i) => ({ name: `c${i}`, ref }));
  return copy;
}

/** Runs the table into a working table of its own engine, which lives as long as the result is held. */
export const materialise = (table: Frame, binder: Binder): Promise<SourceTable> =>
  binder.backend.materialise(table, binder);

/** Copies a table of another database into this one, chunk by chunk, without decoding any value. */
export function foreignTable(plan: Plan, target: Engine, options: ResultOptions): Promise<Frame> {
  return withTable(plan, "from", options, async (table, binder) => {
    const owner = {};
    const name = target.scratchTable(owner);
    const columns = (await binder.describe(table.node, table.fields)).map(
      ({ type }, i) => `c${i} ${typeName(type)}`,
    );
    await target.run(`CREATE TABLE ${name} (${columns.join(", ")})`, options);
    let rows = 0;
    for await (const batch of batchesOf(table, binder)) {
      await appendChunks(target, name, [batch.chunk]);
      rows += batch.count;
    }
    const origin = async (): Promise<Origin> => {
      const made = await portable(withNumberedColumns(table), binder);
      await requireNoKernelReached(made.here, binder);
      return { ...made, table: { from: `(${made.query})`, position: undefined } };
    };
    return Object.assign(Frame.of({ ...numbered(table, name, owner, rows), origin }), {
      groups: table.groups,
    });
  });
}
