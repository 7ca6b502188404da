import { type Check, check, checkOptions, invalidArgument, isPlainObject, show } from "@pintail/base";
import {
  asNumber,
  checkTolerance,
  type Distance,
  fn,
  INTERSECTS,
  inclusiveReach,
  type Length,
  lengthIn,
  type Scalar,
  scalar,
  type UnitOptions,
  when,
} from "@pintail/core";
import { Growing, type Links, loadAnalysis } from "@pintail/geometry";
import { allContacts, type Contacts, eachContact } from "./contacts.ts";
import { type Cohort, counted, type Study } from "./study.ts";
/**
 * Which rows are a row's neighbours: those whose shapes touch or overlap its own, those that share more than points
 * with it, the `k` nearest, or all within a distance. The last two go by centroids.
 */
export type Neighbours = "queen" | "rook" | { k: number } | { distance: Distance };

type Rule = "queen" | "rook" | { k: number } | { distance: Length };

export const checkNeighbours: Check<Rule> = (value, name) => {
  if (value === "queen" || value === "rook") return value;
  const { k, distance } = isPlainObject(value)
    ? checkOptions(value, { k: check.integer(1), distance: checkTolerance })
    : {};
  if (k !== undefined && distance === undefined) return { k };
  if (distance !== undefined && k === undefined) return { distance };
  throw invalidArgument(
    `${name} cannot be ${show(value)}.`,
    'Give "queen", "rook", { k: 8 } or { distance: "5 km" }.',
    value,
  );
};

/** For each group, its pairs of rows, one after the other. */
async function touchingPairs(study: Study, isRook: boolean): Promise<Growing[]> {
  const { requireFewLinks } = await loadAnalysis();
  const [pairs, seen] = [[] as Growing[], new Set<number>()];
  const [onMap, ...acrossSeam] = await allContacts(study, INTERSECTS);
  let links = 0;
  const keep = (row: number, other: number, shared: number): void => {
    if (shared === 0) return;
    const group = study.groupOf[row] as number;
    pairs[group] ??= new Growing(16);
    pairs[group].push(row);
    pairs[group].push(other);
    links += 2;
    requireFewLinks(links);
  };
  const sharedBy = ({ shapes }: Contacts): Scalar =>
    isRook ? when(fn.sharesEdge(...shapes), 1, fn.dimension(fn.intersection(...shapes))) : scalar(1);
  const keepOnce = (row: number, other: number, shared: number): void => {
    if (shared === 0 || seen.has(row * study.size + other)) return;
    seen.add(row * study.size + other);
    keep(row, other, shared);
  };
  await eachContact(study, acrossSeam, keepOnce, sharedBy);
  await eachContact(
    study,
    [onMap as Contacts],
    (row, other, shared) =>
      keep(row, other, seen.size > 0 && seen.has(row * study.size + other) ? 0 : shared),
    sharedBy,
  );
  return pairs;
}

/** Each group's rows that have a value, with the links between them. */
export async function* linkedCohorts(
  study: Study,
  column: string,
  rule: Rule,
  units: UnitOptions,
): AsyncGenerator<Cohort & { links: Links }> {
  const { BandLinks, NearestLinks, linksOfPairs } = await loadAnalysis();
  const { workers, geodesic, table } = study;
  asNumber(table.column(column));
  const pairs = typeof rule === "string" ? await touchingPairs(study, rule === "rook") : [];
  const places = new Int32Array(study.size).fill(-1);
  const linksOf = async (cohort: Cohort): Promise<Links> => {
    if (typeof rule === "string") {
      for (const [i, row] of cohort.rows.entries()) places[row] = i;
      const ends = (pairs[cohort.group]?.values ?? new Float64Array(0)).map((row) => places[row] as number);
      return linksOfPairs(
        cohort.rows.length,
        ends.includes(-1) ? ends.filter((end, at) => end >= 0 && (ends[at ^ 1] as number) >= 0) : ends,
      );
    }
    if ("distance" in rule)
      return BandLinks.of(
        cohort,
        inclusiveReach({ reach: lengthIn(rule.distance, table.shape.type.crs, units), geodesic }),
        workers,
      );
    if (rule.k >= cohort.rows.length)
      study.warn(
        "FEWER_NEIGHBOURS",
        `found fewer than ${counted(rule.k, "neighbour")} for some rows, and took all that there are.`,
      );
    return NearestLinks.of(cohort, rule.k, workers);
  };
  let islands = 0;
  for await (const cohort of study.cohorts(column)) {
    const links = await linksOf(cohort);
    islands += cohort.rows.filter((_, i) => links.starts[i] === links.starts[i + 1]).length;
    yield { ...cohort, links };
  }
  const hint =
    typeof rule === "string"
      ? "For points, or shapes that do not touch, give neighbours: { k } or { distance }."
      : "With neighbours: { k }, every row has some.";
  if (islands > 0) study.warn("NO_NEIGHBOURS", `found no neighbours for ${counted(islands, "row")}. ${hint}`);
}
