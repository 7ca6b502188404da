// `interpolate` and `density`. Each group gets a surface, and the rows of the second table stream past it.

import { check, checkOptions, invalidArgument, PintailError, show } from "@pintail/base";
import {
  areaChecks,
  ascending,
  bindMeeting,
  cast,
  checkSize,
  checkTolerance,
  commonType,
  type Frame,
  fn,
  hasPoints,
  lengthIn,
  type Other,
  type Ref,
  type Scalar,
  type Step,
  sameKeys,
  scalar,
  sideUnits,
  typeWord,
  unitChecks,
  unitSize,
  when,
} from "@pintail/core";
import { loadAnalysis, type Surface } from "@pintail/geometry";
import { type Cohort, placeOf, Study } from "./study.ts";

/** The second table, with the number of the group whose surface each row asks. It gains the keys that it lacks. */
async function targetsOf(study: Study, other: Other): Promise<{ to: Frame; group: Scalar }> {
  const to = await bindMeeting(other, study.table.shape, study.binder);
  const { groups } = study.table;
  if (groups.length === 0) return { to, group: scalar(0) };
  const { frame: keys, group } = study.groups();
  const [shared, added] = [groups.filter((name) => to.has(name)), groups.filter((name) => !to.has(name))];
  for (const name of shared) {
    const [ours, theirs] = [keys.column(name).type, to.column(name).type];
    if (commonType(ours, theirs)) continue;
    throw new PintailError(
      "TYPE_MISMATCH",
      `Column ${show(name)} holds ${typeWord(ours)} in the groups, and ${typeWord(theirs)} in the second table.`,
      {
        hint: "Convert one with cast(), or drop() it there to get a result for every group.",
        value: name,
      },
    );
  }
  const columnsOf = (frame: Frame): Ref[] => shared.map((name) => frame.column(name));
  to.join(shared.length > 0 ? "left" : "inner", keys.node, sameKeys(columnsOf(to), columnsOf(keys)));
  if (added.length > 0) {
    to.reorder([ascending(group), ...to.order]);
    to.fields = [...added.map((name) => ({ name, ref: keys.column(name) })), ...to.fields];
  }
  to.groups = groups;
  return { to, group };
}

/** Builds the surfaces, and gives the second table with their values at its rows. */
async function estimates(
  study: Study,
  other: Other,
  cohorts: AsyncIterable<Cohort>,
  build: (cohort: Cohort) => Promise<Surface | undefined>,
): Promise<{ to: Frame; value: Ref; hasPlace: Scalar }> {
  const { to, group } = await targetsOf(study, other);
  const surfaces: (Surface | undefined)[] = [];
  for await (const cohort of cohorts) surfaces[cohort.group] = await build(cohort);
  const [x, y] = placeOf(to, study.geodesic);
  return {
    to,
    value: to.compute("estimate", fn.estimate(study.handleOf(surfaces), group, x, y)),
    hasPlace: hasPoints(to.shape),
  };
}

const MOST_NEIGHBOURS = 1000;

const checkCount = check.that<number>(
  `a whole number from 1 to ${MOST_NEIGHBOURS}, or Infinity for all`,
  (value) =>
    value === Infinity ||
    (Number.isInteger(value) && (value as number) >= 1 && (value as number) <= MOST_NEIGHBOURS),
);

export function interpolate(other: Other, given: unknown, options?: unknown): Step {
  const column = check.columnName(given, "The column");
  const {
    method = "idw",
    power,
    k,
    maxDistance,
    as = column,
    ...units
  } = checkOptions(options, {
    method: check.oneOf("idw", "nearest", "linear"),
    power: check.positive,
    k: checkCount,
    maxDistance: checkTolerance,
    as: check.columnName,
    ...unitChecks,
  });
  if (method !== "idw" && (power ?? k) !== undefined)
    throw invalidArgument(
      `The method ${show(method)} takes no ${k === undefined ? "power" : "k"}.`,
      'Leave it out, or choose "idw".',
    );
  return async (table, binder) => {
    const [study, tools] = await Promise.all([Study.of(table, binder, units), loadAnalysis()]);
    const reach = maxDistance ? lengthIn(maxDistance, table.shape.type.crs, units) : Infinity;
    const nearest = async (cohort: Cohort, count: number, mostAlike = count) =>
      new tools.NearestFew(await tools.treeOf(cohort, mostAlike, study.workers), cohort.metric, count, reach);
    const surfaceOf = async (cohort: Cohort): Promise<Surface | undefined> => {
      if (method === "idw" && (k ?? 12) >= cohort.rows.length)
        return new tools.AllInverseDistances(await nearest(cohort, 1, Infinity), cohort.values, power ?? 2);
      if (method === "idw")
        return new tools.InverseDistance(await nearest(cohort, k ?? 12), cohort.values, power ?? 2);
      const closest =
        method === "nearest" || maxDistance
          ? new tools.NearestValue(await nearest(cohort, 1), cohort.values)
          : undefined;
      if (method === "nearest") return closest;
      const patches = tools.linearPatches(cohort, cohort.values);
      if (patches.length === 0)
        study.lacks("three points that are not in a line", 'Choose the method "idw" or "nearest".');
      return new tools.Patchwork(patches, closest);
    };
    // The nearest row is found by its number, so that its value can be of any type.
    const source = method === "nearest" ? when(fn.isNotNull(study.table.column(column)), study.row) : column;
    const { to, value } = await estimates(study, other, study.cohorts(source), surfaceOf);
    if (method === "nearest") {
      const { frame, renamed } = study.table.twin([study.row]);
      to.join("left", frame.node, fn.eq(to.compute("nearest", cast(value, "integer")), renamed(study.row)));
      to.set(as, frame.column(column));
    } else to.set(as, value);
    return to;
  };
}

export function density(other: Other, options: unknown): Step {
  const {
    bandwidth,
    weight,
    kernel = "quartic",
    as = "density",
    ...units
  } = checkOptions(options, {
    bandwidth: check.anything,
    weight: check.columnName,
    kernel: check.oneOf("quartic", "gaussian"),
    as: check.columnName,
    ...areaChecks,
  });
  const width = checkSize(bandwidth, "bandwidth");
  return async (table, binder) => {
    const [study, { Density, treeOf }] = await Promise.all([Study.of(table, binder, units), loadAnalysis()]);
    const { crs } = table.shape.type;
    const [reach, unit] = [lengthIn(width, crs, sideUnits(units)), unitSize(crs, units, 2)];
    const { to, value, hasPlace } = await estimates(
      study,
      other,
      study.cohorts(weight, "weightless"),
      async (cohort) =>
        new Density(
          await treeOf(cohort, Infinity, study.workers),
          cohort.metric,
          cohort.values,
          reach,
          kernel,
          unit,
        ),
    );
    to.set(as, when(hasPlace, fn.coalesce(value, 0)));
    return to;
  };
}
