import { show } from "@pintail/base";
import type { Cohort, Study } from "./study.ts";
/** The cohorts that have some weight. Without a column, every row has the same. */
export async function* weighty(study: Study, weight: string | undefined): AsyncGenerator<Cohort> {
  for await (const cohort of study.cohorts(weight, "weightless")) {
    if (cohort.values.some((value) => value > 0)) yield cohort;
    else study.lacks(`a weight above 0 in ${show(weight)}`, "Give another weight, or none.");
  }
}
