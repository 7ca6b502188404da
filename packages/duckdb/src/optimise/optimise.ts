import { type Field, type Job, type Rel, type Rule, withPlainForms } from "@pintail/core";
import { askServers } from "./ask-servers.ts";
import { clusterUnions } from "./cluster-unions.ts";
import { computeOnce } from "./compute-once.ts";
import { formatLate } from "./format-late.ts";
import { gridPoints } from "./grid-points.ts";
import { indexNearest } from "./index-nearest.ts";
import { indexSpatialJoins } from "./index-spatial-joins.ts";
import { probePoints } from "./probe-points.ts";
import { probeShapes } from "./probe-shapes.ts";
import { pushBounds } from "./push-bounds.ts";
import { skipSorts } from "./skip-sorts.ts";
import { spreadRows } from "./spread-rows.ts";

/** In the order in which they run. */
const RULES = {
  pushBounds,
  gridPoints,
  probePoints,
  probeShapes,
  indexNearest,
  clusterUnions,
  indexSpatialJoins,
  spreadRows,
  computeOnce,
  skipSorts,
  formatLate,
  askServers,
} satisfies Record<string, Rule>;

/** PINTAIL_DISABLE_RULES is `all`, or names with commas between. Tests use it to compare answers. */
function enabledRules(): Rule[] {
  const disabled = (process.env.PINTAIL_DISABLE_RULES ?? "").split(",");
  if (disabled.includes("all")) return [];
  return Object.entries(RULES).flatMap(([name, rule]) => (disabled.includes(name) ? [] : [rule]));
}

export async function optimise(root: Rel, fields: readonly Field[], job: Job | null): Promise<Rel> {
  const context = { job, outputs: fields.map(({ ref }) => ref) };
  let node = withPlainForms(root);
  for (const rule of enabledRules()) node = await rule(node, context);
  return node;
}
