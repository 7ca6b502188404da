import { check, checkOptions } from "@pintail/base";
import {
  aggregate,
  cast,
  checkTolerance,
  distanceBetween,
  type Frame,
  fn,
  hasPoints,
  INTERSECTS,
  inclusiveReach,
  type Length,
  lengthIn,
  type Match,
  onlyHas,
  type Ref,
  type Scalar,
  type Step,
  scalar,
  type UnitOptions,
  unitChecks,
  when,
  withMeaning,
} from "@pintail/core";
import { loadAnalysis, Sets, seeded } from "@pintail/geometry";
import { allContacts, type Contacts, eachContact } from "./contacts.ts";
import { checkShare } from "./seed.ts";
import { type Cohort, counted, Study } from "./study.ts";
import { weighty } from "./weights.ts";

/** Sets a column of clusters, numbered in each group by their first rows. `marks` are equal within a cluster, and below `size`. */
function withClusters(study: Study, marks: Float64Array, name: string): Frame {
  const [numbers, counts] = [new Int32Array(study.size).fill(-1), new Int32Array(study.groupCount)];
  for (let row = 0; row < study.size; row++) {
    const mark = marks[row] as number;
    if (Number.isNaN(mark)) continue;
    if ((numbers[mark] as number) < 0) numbers[mark] = (counts[study.groupOf[row] as number] as number)++;
    marks[row] = numbers[mark] as number;
  }
  study.table.set(name, withMeaning(cast(study.lookUp(marks), "integer"), { kind: "cluster" }));
  return study.table;
}

/** Makes a cohort's own marks unlike those of any other, by turning each into one of its rows. */
function markRows(marks: Float64Array, { rows }: Cohort, own: Float64Array): void {
  for (let i = 0; i < rows.length; i++)
    marks[rows[i] as number] = Number.isNaN(own[i]) ? NaN : (rows[own[i] as number] as number);
}

async function pointClusters(
  study: Study,
  { reach, geodesic }: Match,
  minPoints: number,
): Promise<Float64Array> {
  const [{ Dbscan }, marks] = [await loadAnalysis(), study.blank()];
  for await (const cohort of study.cohorts())
    markRows(
      marks,
      cohort,
      await Dbscan.clustersOf(cohort, inclusiveReach({ reach, geodesic }), minPoints, study.workers),
    );
  return marks;
}

/** The pairs stream past twice, to be counted and then to be linked, and none is kept. */
async function shapeClusters(study: Study, match: Match, minPoints: number): Promise<Float64Array> {
  const contacts = await allContacts(study, match);
  const [counts, ranks] = await study.numbers(
    ({ shape }) => [when(hasPoints(shape), 1), fn.hash(shape)] as const,
  );
  if (minPoints > 1) {
    await eachContact(study, contacts, (row, other) => {
      (counts[row] as number)++;
      (counts[other] as number)++;
    });
  }
  const isCore = (row: number): boolean => (counts[row] as number) >= minPoints;
  const [sets, cores, gaps] = [
    new Sets(study.size),
    study.blank(),
    new Float64Array(study.size).fill(Infinity),
  ];
  const link = (row: number, other: number, gap: number): void => {
    const [core, edge] = isCore(row) ? [row, other] : [other, row];
    if (isCore(edge)) sets.join(core, edge);
    else if (
      isCore(core) &&
      (gap - (gaps[edge] as number) || (ranks[core] as number) - (ranks[cores[edge] as number] as number)) < 0
    )
      [cores[edge], gaps[edge]] = [core, gap];
  };
  const isCoreAt = (key: Ref): Scalar => fn.gte(study.lookUp(counts, key), minPoints);
  const gapOf = ({ other, shapes }: Contacts): Scalar =>
    minPoints > 1 && match.reach > 0
      ? when(fn.ne(isCoreAt(study.row), isCoreAt(other)), distanceBetween(...shapes, match.geodesic), 0)
      : scalar(0);
  await eachContact(study, contacts, link, gapOf);
  return cores.map((core, row) =>
    isCore(row) ? sets.find(row) : Number.isNaN(core) ? NaN : sets.find(core),
  );
}

function byNearness(distance: Length, minPoints: number, name: string, units: UnitOptions): Step {
  return async (table, binder) => {
    const study = await Study.of(table, binder, units);
    const { shape, node } = study.table;
    const reach = lengthIn(distance, shape.type.crs, units);
    const match: Match =
      reach > 0 ? { predicate: "withinDistance", reach, geodesic: study.geodesic } : INTERSECTS;
    const isPoint = fn.or(fn.isPoint(shape), fn.isEmpty(shape));
    const arePoints =
      onlyHas(shape, "Point") ||
      (await binder.summary(node, { all: aggregate("min", [isPoint]) })).all !== false;
    const marks = await (arePoints
      ? pointClusters(study, { ...match, geodesic: study.geodesic }, minPoints)
      : shapeClusters(study, match, minPoints));
    return withClusters(study, marks, name);
  };
}

export function clusterDbscan(distance: unknown, options?: unknown): Step {
  const {
    minPoints = 5,
    as = "cluster",
    ...units
  } = checkOptions(options, { minPoints: check.integer(1), as: check.columnName, ...unitChecks });
  return byNearness(checkTolerance(distance, "distance"), minPoints, as, units);
}

export function clusterTouching(options?: unknown): Step {
  const {
    distance = checkTolerance(0, "distance"),
    as = "cluster",
    ...units
  } = checkOptions(options, { distance: checkTolerance, as: check.columnName, ...unitChecks });
  return byNearness(distance, 1, as, units);
}

const MOST_CLUSTERS = 20_000;

export function clusterKMeans(count: unknown, options?: unknown): Step {
  const k = check.integer(1, MOST_CLUSTERS)(count, "k");
  const {
    seed = checkShare(),
    weight,
    as = "cluster",
  } = checkOptions(options, { seed: checkShare, weight: check.columnName, as: check.columnName });
  return async (table, binder) => {
    const [study, { kMeans }] = await Promise.all([Study.of(table, binder), loadAnalysis()]);
    const marks = study.blank();
    for await (const cohort of weighty(study, weight)) {
      const labels = await kMeans(cohort, cohort.values, k, seeded(seed), study.workers);
      markRows(marks, cohort, labels);
      const isUsed = new Uint8Array(k);
      for (let i = 0; i < labels.length; i++) isUsed[labels[i] as number] = 1;
      if (isUsed.includes(0))
        study.warn(
          "FEWER_CLUSTERS",
          `made fewer than ${counted(k, "cluster")}, since there are too few different places.`,
        );
    }
    return withClusters(study, marks, as);
  };
}
