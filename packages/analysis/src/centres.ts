// One row for each group, which says where its rows are and how they spread.

import { check, checkOptions } from "@pintail/base";
import {
  areaIn,
  cast,
  checkArea,
  fn,
  once,
  type Step,
  shapeIn,
  unitChecks,
  unitSize,
  wrapped,
} from "@pintail/core";
import { loadAnalysis, type Masses } from "@pintail/geometry";
import { type Cohort, Study } from "./study.ts";
import { setSummaryShape, summarised } from "./summaries.ts";
import { weighty } from "./weights.ts";

const massesOf = (cohort: Cohort): Masses => ({ ...cohort, weights: cohort.values });

function noMiddle(study: Study): undefined {
  study.lacks(
    "points that do not balance each other round the Earth",
    "They have no middle; split them with groupBy().",
  );
}

function centre(method: "meanCentre" | "medianCentre"): (options?: unknown) => Step {
  return (options) => {
    const { weight } = checkOptions(options, { weight: check.columnName });
    return async (table, binder) => {
      const [study, tools] = await Promise.all([Study.of(table, binder), loadAnalysis()]);
      const { frame, shape } = await summarised(study, weighty(study, weight), [], async (cohort) => {
        const coordinates = await tools[method](massesOf(cohort), study.workers);
        return coordinates ? { geometry: { type: "Point", coordinates } } : noMiddle(study);
      });
      setSummaryShape(frame, table, shapeIn(shape.type.crs, shape, ["Point"]));
      return frame;
    };
  };
}

export const meanCenter = centre("meanCentre");
export const medianCenter = centre("medianCentre");

export function standardEllipse(options?: unknown): Step {
  const { weight, ...units } = checkOptions(options, { weight: check.columnName, ...unitChecks });
  return async (table, binder) => {
    const [study, tools] = await Promise.all([Study.of(table, binder, units), loadAnalysis()]);
    const unit = unitSize(table.shape.type.crs, units);
    const { frame, shape } = await summarised(
      study,
      weighty(study, weight),
      ["semi_major", "semi_minor", "bearing"],
      async (cohort) => {
        const found = tools.standardEllipse(massesOf(cohort));
        if (!found) return noMiddle(study);
        return {
          semi_major: found.semiMajor / unit,
          semi_minor: found.semiMinor / unit,
          bearing: found.bearing,
          geometry: found.outline,
        };
      },
    );
    setSummaryShape(frame, table, study.geodesic ? shapeIn(shape.type.crs, once(shape, wrapped)) : shape);
    return frame;
  };
}

/** Clark and Evans's standard error of the mean distance, for one point in each unit of area. */
const STANDARD_ERROR = Math.sqrt((4 - Math.PI) / (4 * Math.PI));

export function nearestNeighbourIndex(options?: unknown): Step {
  const { area, ...units } = checkOptions(options, { area: checkArea, ...unitChecks });
  if (area) check.positive(area.amount, "area");
  return async (table, binder) => {
    const [study, tools] = await Promise.all([Study.of(table, binder, units), loadAnalysis()]);
    const { crs } = table.shape.type;
    const unit = unitSize(crs, units);
    const { frame } = await summarised(
      study,
      study.cohorts(),
      ["n", "observed", "expected", "index", "z", "p"],
      async (cohort) => {
        const [n, extent] = [cohort.rows.length, area ? areaIn(area, crs, units) : tools.boxArea(cohort)];
        if (n < 2 || !(extent > 0)) {
          study.lacks(
            "two points or more, and an area",
            "Give the area option if their bounding box has none.",
          );
          return { n };
        }
        const { gaps } = await tools.NearestLinks.of(cohort, 1, study.workers);
        const [observed, expected] = [gaps.reduce((sum, gap) => sum + gap, 0) / n, Math.sqrt(extent / n) / 2];
        const z = ((observed - expected) * n) / (STANDARD_ERROR * Math.sqrt(extent));
        return {
          n,
          observed: observed / unit,
          expected: expected / unit,
          index: observed / expected,
          z,
          p: 2 * tools.normalTail(z),
        };
      },
    );
    frame.set("n", cast(fn.coalesce(frame.column("n"), 0), "integer"));
    return frame;
  };
}
