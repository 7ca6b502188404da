import type { Engine } from "../duckdb/engine.ts";
import { asVerb } from "../errors.ts";
import { addVerb, type Plan, sourcePlan } from "../plan/plan.ts";
import type { SourceTable } from "../plan/source.ts";
import { materialise } from "../sources/foreign.ts";
import { checkTableName, type Saving } from "../stored/catalog.ts";
import { catalogOf } from "../stored/database-catalog.ts";
import { resultOptions, withTable } from "./run.ts";

export async function compute(plan: Plan, options: unknown): Promise<Plan> {
  return withTable(plan, "compute", resultOptions("compute", options, {}), async (table, binder) => {
    const stored = await materialise(table, binder);
    const { groups } = table;
    const source = sourcePlan(plan.engine, "compute", () => ({
      label: "compute()",
      open: async () => stored,
    }));
    if (groups.length === 0) return source;
    return addVerb(source, "groupBy", () => (result) => {
      result.groups = groups;
    });
  });
}

/** A plan of `engine` for a table that may belong to another. It is copied afresh for each result. */
export function movedTo(engine: Engine, plan: Plan): Plan {
  if (plan.engine === engine) return plan;
  const nothing: SourceTable = { from: "(SELECT 1)", columns: [], geometry: null };
  const start = sourcePlan(engine, "from", () => ({ label: "from(table)", open: async () => nothing }));
  return addVerb(start, "from", () => (_, binder) => binder.bind(plan));
}

export async function save(plan: Plan, given: unknown, options: Saving): Promise<Plan> {
  const catalog = catalogOf(plan.engine);
  const name = asVerb("save", () => checkTableName(given));
  await withTable(plan, "save", options, (table, binder) => catalog.save(name, table, binder, options));
  return sourcePlan(plan.engine, "table", () => catalog.source(name));
}
