import type { ResultOptions } from "@pintail/base";
import { batchesOf, Frame, type Origin, type Plan, withTable } from "@pintail/core";
import type { ChunkBatch } from "./engine/batch.ts";
import type { Engine } from "./engine/engine.ts";
import { appendChunks } from "./engine/scratch-writer.ts";
import { portable, requireNoKernelReached } from "./portable/portable.ts";
import { numbered, withNumberedColumns } from "./stored/numbered.ts";

/** Copies a table of another database into this one, chunk by chunk, without decoding any value. */
export function foreignTable(plan: Plan, target: Engine, options: ResultOptions): Promise<Frame> {
  return withTable(plan, "from", options, async (table, binder) => {
    const owner = {};
    const name = target.scratchTable(owner);
    const columns = (await binder.describe(table.node, table.fields)).map(
      ({ typeName }, i) => `c${i} ${typeName}`,
    );
    await target.run(`CREATE TABLE ${name} (${columns.join(", ")})`, options);
    let rows = 0;
    for await (const batch of batchesOf(table, binder)) {
      // A cluster's rows too are decoded by an embedded engine.
      await appendChunks(target, name, [(batch as ChunkBatch).chunk]);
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
