import { asVerb } from "@pintail/base";
import { checkTableName } from "../plan/catalog.ts";
import type { Frame } from "../plan/frame.ts";
import { addVerb, sourcePlan } from "../plan/plan.ts";
import type { Job, Plan, Session } from "../plan/session.ts";
import type { SourceTable } from "../plan/source.ts";
import type { Saving } from "../plan/stored-names.ts";
import { resultOptions, withTable } from "./run.ts";

export async function compute(plan: Plan, options: unknown): Promise<Plan> {
  return withTable(plan, "compute", resultOptions("compute", options, {}), async (table, binder) => {
    // A backend knows its own tables by their identity, so this must not be a copy.
    const stored = Object.assign(await materialise(table, binder), { isFixed: true });
    const { groups } = table;
    const source = sourcePlan(plan.session, "compute", () => ({
      label: "compute()",
      open: async () => stored,
    }));
    if (groups.length === 0) return source;
    return addVerb(source, "groupBy", () => (result) => {
      result.groups = groups;
    });
  });
}

/** A plan of `session` for a table that may belong to another. It is copied afresh for each result. */
export function movedTo(session: Session, plan: Plan): Plan {
  if (plan.session === session) return plan;
  const nothing: SourceTable = { from: "(SELECT 1)", columns: [], geometry: null };
  const start = sourcePlan(session, "from", () => ({ label: "from(table)", open: async () => nothing }));
  return addVerb(start, "from", () => (_, binder) => binder.bind(plan));
}

export async function save(plan: Plan, given: unknown, options: Saving): Promise<Plan> {
  const { catalog } = plan.session;
  const name = asVerb("save", () => checkTableName(given));
  await withTable(plan, "save", options, (table, binder) => catalog.save(name, table, binder, options));
  return sourcePlan(plan.session, "table", () => catalog.source(name));
}

export const materialise = (table: Frame, job: Job): Promise<SourceTable> =>
  job.backend.materialise(table, job);
