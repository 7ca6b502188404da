import { type Check, check, checkOptions, invalidArgument } from "@pintail/base";
import {
  aggregate,
  choose,
  cutAtDateline,
  filterList,
  fn,
  hasPoints,
  once,
  onlyHas,
  type Ref,
  runsOffMap,
  type Scalar,
  type Shape,
  type ShapeRef,
  type Step,
  shapeIn,
  when,
  withEdges,
  withMeaning,
} from "@pintail/core";
import { loadAnalysis } from "@pintail/geometry";
import { nice, ticks } from "d3-array";
import { Study } from "./study.ts";
import { setBesideKeys, setSummaryShape } from "./summaries.ts";

const MOST_BREAKS = 1000;

const checkBreaks: Check<number | number[]> = (value, name) => {
  if (!Array.isArray(value)) return check.integer(1, MOST_BREAKS)(value, name);
  const levels = check.listOf(
    check.that<number>("a number", (one) => typeof one === "number" && !Number.isNaN(one)),
  )(value, name);
  const distinct = [...new Set(levels)].sort((a, b) => a - b);
  if (distinct.length > 0 && distinct.length <= MOST_BREAKS) return distinct;
  throw invalidArgument(`${name} has ${distinct.length} values.`, `Give from 1 to ${MOST_BREAKS} of them.`);
};

/** About so many round numbers. Those for bands take in the whole range, and those for lines lie inside it. */
function roundBreaks(least: number, most: number, count: number, bands: boolean): number[] {
  if (!(least < most)) return bands && least === most ? [least, most] : [];
  if (!bands) return ticks(least, most, count).filter((level) => level > least && level < most);
  const [low, high] = nice(least, most, count) as [number, number];
  return [low, ...ticks(low, high, count).filter((level) => level > low && level < high), high];
}

/** A traced shape as valid geometry on the map, or an empty one. */
function finished(traced: Shape, dimension: 1 | 2, isRound: Scalar, geodesic: boolean): Scalar {
  const own = (shape: Scalar): Scalar => fn.extract(shape, dimension);
  // Rounding can make the outline of a very thin triangle cross itself.
  const valid = dimension === 2 ? when(fn.isValid(traced), traced, own(fn.repair(traced, false))) : traced;
  if (!geodesic) return valid;
  return once(valid, (shape) => {
    const cut = dimension === 2 ? cutAtDateline(shape) : fn.wrapLongitudes(shape, 0);
    return choose(
      [
        [isRound, own(fn.intersection(shape, fn.makeEnvelope(-180, -90, 180, 90)))],
        [runsOffMap(shape), own(cut)],
      ],
      shape,
    );
  });
}

async function hasPolygons({ table, binder }: Study): Promise<boolean> {
  if (onlyHas(table.shape, "Point")) return false;
  const { most } = await binder.summary(table.node, { most: aggregate("max", [fn.dimension(table.shape)]) });
  return Number(most) === 2;
}

export function contours(given: unknown, options?: unknown): Step {
  const column = check.columnName(given, "The column");
  const {
    breaks = 10,
    bands = false,
    fillGaps,
  } = checkOptions(options, { breaks: checkBreaks, bands: check.boolean, fillGaps: check.boolean });
  if (bands && Array.isArray(breaks) && breaks.length < 2)
    throw invalidArgument(
      "A band lies between two breaks.",
      "Give two or more. -Infinity and Infinity leave an end open.",
      breaks,
    );
  return async (table, binder) => {
    const [study, { groundOf }] = await Promise.all([Study.of(table, binder), loadAnalysis()]);
    const [reliefs, areRound] = [[] as unknown[], new Float64Array(study.groupCount)];
    const layout = { areCells: await hasPolygons(study), fillGaps };
    let [least, most] = [Infinity, -Infinity];
    for await (const cohort of study.cohorts(column, "kept")) {
      const ground = groundOf(cohort, cohort.values, layout);
      if (!ground)
        study.lacks(
          "three points with a value that are not in a line",
          "Contours are drawn between the rows' centroids.",
        );
      reliefs[cohort.group] = ground?.relief;
      areRound[cohort.group] = Number(ground?.isRound);
      for (const value of cohort.values) {
        if (value < least) least = value;
        if (value > most) most = value;
      }
    }
    const levels = Array.isArray(breaks) ? breaks : roundBreaks(least, most, breaks, bands);
    const { frame, group } = study.groups();
    const { item } = frame.unnest(fn.range(Math.max(0, levels.length - Number(bands))));
    const [low, high] = [item, fn.add(item, 1)].map((index) =>
      frame.compute("level", study.lookUp(Float64Array.from([...levels, NaN]), index)),
    ) as [Ref, Ref];
    const handle = study.handleOf(reliefs);
    const crs = withEdges(table.shape.type.crs, false);
    const made = bands
      ? fn.contourBand(handle, group, low, high, fn.eq(item, 0))
      : fn.contourLines(handle, group, low);
    const traced = frame.unwrap(filterList(fn.list(shapeIn(crs, made)), fn.isNotNull)) as ShapeRef;
    const shape = shapeIn(
      crs,
      finished(traced, bands ? 2 : 1, fn.eq(study.lookUp(areRound, group), 1), study.geodesic),
    );
    for (const [name, value] of bands ? Object.entries({ low, high }) : [["level", low] as const])
      setBesideKeys(frame, name, withMeaning(value, { kind: "level", of: column }));
    setSummaryShape(frame, table, frame.unwrap(filterList(fn.list(shape), hasPoints)) as ShapeRef);
    return frame;
  };
}
