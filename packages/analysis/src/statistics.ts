// Whether a column's values are like those of their neighbours.

import { asVerb, check, checkOptions, show } from "@pintail/base";
import {
  cast,
  fn,
  type Plan,
  resultOptions,
  type Step,
  sorted,
  unitChecks,
  withMeaning,
  withTable,
} from "@pintail/core";
import { loadAnalysis } from "@pintail/geometry";
import { checkNeighbours, linkedCohorts } from "./neighbours.ts";
import { checkShare } from "./seed.ts";
import { type Cohort, Study, scatter } from "./study.ts";
import { summarised } from "./summaries.ts";

const MOST_PERMUTATIONS = 99_999;
/** As in PySAL. */
const USUAL_PERMUTATIONS = 999;

const testChecks = {
  neighbours: checkNeighbours,
  permutations: check.integer(0, MOST_PERMUTATIONS),
  seed: checkShare,
  ...unitChecks,
};

async function scoresFor(
  study: Study,
  column: string,
  { values }: Cohort,
): Promise<Float64Array | undefined> {
  const scores = (await loadAnalysis()).scoresOf(values);
  if (!scores)
    study.lacks(
      `values of ${show(column)} that are not all the same`,
      "Without differences there is no pattern to test.",
    );
  return scores;
}

export function spatialLag(given: unknown, options?: unknown): Step {
  const column = check.columnName(given, "The column");
  const {
    neighbours = "queen",
    as = `${column}_lag`,
    ...units
  } = checkOptions(options, { neighbours: checkNeighbours, as: check.columnName, ...unitChecks });
  return async (table, binder) => {
    const [study, { lagsOf }] = await Promise.all([Study.of(table, binder, units), loadAnalysis()]);
    const lags = study.blank();
    for await (const { rows, values, links } of linkedCohorts(study, column, neighbours, units))
      scatter(lagsOf(values, links), rows, lags);
    study.table.set(as, study.lookUp(lags));
    return study.table;
  };
}

/** The row's own value comes first, and then its neighbours'. */
const QUADRANTS = ["LL", "HL", "LH", "HH"];

export function hotspots(given: unknown, options?: unknown): Step {
  const column = check.columnName(given, "The column");
  const {
    neighbours = "queen",
    method = "gi",
    permutations,
    seed = checkShare(),
    ...units
  } = checkOptions(options, { ...testChecks, method: check.oneOf("gi", "moran") });
  const shuffles = { count: permutations ?? (method === "gi" ? 0 : USUAL_PERMUTATIONS), seed };
  return async (table, binder) => {
    const [study, { localStatistics }] = await Promise.all([Study.of(table, binder, units), loadAnalysis()]);
    const all = { statistic: study.blank(), quadrant: study.blank(), p: study.blank() };
    for await (const cohort of linkedCohorts(study, column, neighbours, units)) {
      const scores = cohort.links.others.length > 0 && (await scoresFor(study, column, cohort));
      if (!scores) continue;
      const found = await localStatistics(method, scores, cohort.links, shuffles, study.workers);
      for (const name of ["statistic", "quadrant", "p"] as const)
        scatter(found[name], cohort.rows, all[name]);
    }
    const result = study.table;
    const [statistic, meant] = [study.lookUp(all.statistic), { kind: "hot spot" } as const];
    if (method === "gi") result.set("gi_z", withMeaning(statistic, meant));
    else {
      const quadrant = fn.item(fn.list(...QUADRANTS), cast(study.lookUp(all.quadrant), "integer"));
      result.setMany([
        ["local_i", statistic],
        ["quadrant", withMeaning(quadrant, meant)],
      ]);
    }
    result.set("p", study.lookUp(all.p));
    return result;
  };
}

/** Its numbers are null where no row has a neighbour. */
export interface MoranResult {
  /** Above `expected` when like values lie together, and below it when they lie apart. */
  i: number;
  expected: number;
  z: number;
  p: number;
}

/** One result, or for a grouped table a list of them, each with its group's keys. */
export async function moran(plan: Plan, given: unknown, options: unknown): Promise<unknown> {
  const column = asVerb("moran", () => check.columnName(given, "The column"));
  const {
    neighbours = "queen",
    permutations = 0,
    seed = checkShare(),
    signal,
    ...units
  } = resultOptions("moran", options, testChecks);
  return withTable(plan, "moran", { signal }, async (table, binder) => {
    const [study, { moranOf }] = await Promise.all([Study.of(table, binder, units), loadAnalysis()]);
    const { frame } = await summarised(
      study,
      linkedCohorts(study, column, neighbours, units),
      ["i", "expected", "z", "p"],
      async (cohort) => {
        const scores = cohort.links.others.length > 0 && (await scoresFor(study, column, cohort));
        return scores
          ? moranOf(scores, cohort.links, { count: permutations, seed }, study.workers)
          : undefined;
      },
    );
    const rows = await binder.rows(sorted(frame), frame.fields);
    return table.groups.length > 0 ? rows : rows[0];
  });
}
