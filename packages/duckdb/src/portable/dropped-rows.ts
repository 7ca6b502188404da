// SQL that spells out a source shows all of its rows to whoever gets it, even those that its result leaves out.

import type { Warning } from "@pintail/base";
import {
  type Aggregate,
  aggregate,
  type Binder,
  type BoundVerb,
  Flow,
  nodesOf,
  type Rel,
  type SourceTable,
} from "@pintail/core";
import { engineOf } from "../engine/engine-of.ts";

/** These give fewer rows than they take, but every row has its part in them. */
const SUMMARY = /^(summari[sz]e|countBy|union|combine|coverageUnion|pivotWider|makeGrid|\w+Bin)$/;
/** These pair rows, so they can drop some and still give more. */
const PAIRING = /Join$|^(intersection|matchSpaceTime)$/;
/** These keep every zone, and drop the rows that are in none. */
const BY_ZONE = /^(aggregate|interpolateAw)$/;

/** A relation, and a count that is lower than its number of rows if some of them are dropped. */
interface Trial {
  readonly before: Rel;
  readonly after: Rel;
  readonly kept: Aggregate;
}

const ROWS = aggregate("countRows");
/** Each runs the chain again up to its verb, so a very long chain is not tried throughout. */
const MOST_TRIALS = 25;

function trialsOfJoin(node: Rel): Trial[] {
  if (!("left" in node)) return [];
  const { left, right, how } = node;
  const dropsLeft = how !== "left" && how !== "full";
  // The other side of a semi or anti join is only a test.
  const dropsRight = how === "inner" || how === "left";
  const [ofLeft, ofRight]: [Trial, Trial] =
    node.kind === "join"
      ? [
          { before: left, after: { ...node, how: how === "anti" ? how : "semi" }, kept: ROWS },
          { before: right, after: { ...node, how: "semi", left: right, right: left }, kept: ROWS },
        ]
      : [
          { before: left, after: node, kept: aggregate("countDistinct", [node.leftId]) },
          { before: right, after: node, kept: aggregate("countDistinct", [node.rightId]) },
        ];
  return [...(dropsLeft ? [ofLeft] : []), ...(dropsRight ? [ofRight] : [])];
}

const canDrop = (node: Rel): boolean =>
  node.kind === "filter" ||
  node.kind === "limit" ||
  ("left" in node && node.how !== "left" && node.how !== "full");

function trialsOf({ verb, input, frame, others }: BoundVerb): Trial[] {
  if (!input || SUMMARY.test(verb)) return [];
  const earlier = new Set([input, ...others].flatMap(({ node }) => nodesOf(node)));
  const own = nodesOf(frame.node).filter((node) => !earlier.has(node));
  if (PAIRING.test(verb)) return own.flatMap(trialsOfJoin);
  if (BY_ZONE.test(verb))
    return own.flatMap(trialsOfJoin).filter(({ before }) => nodesOf(before).includes(input.node));
  return own.some(canDrop) ? [{ before: input.node, after: frame.node, kept: ROWS }] : [];
}

/** In a statement that stands alone, since the binder of another database's table has finished by now. */
async function counted(node: Rel, count: Aggregate, binder: Binder): Promise<number> {
  const flow = new Flow(node);
  const fields = [{ name: "rows", ref: flow.group([], { count }).count }];
  const [row] = await engineOf(binder).rows(
    (await binder.statement(flow.node, fields, true)).sql,
    binder.options,
  );
  return row?.rows as number;
}

function warningOf(verb: string, isCertain: boolean): Warning {
  return {
    code: "DROPPED_ROWS_LISTED",
    message:
      `The SQL spells out every row of a source, including those that ${verb}() ${isCertain ? "drops" : "may drop"}, ` +
      `so whoever gets it can read them. To leave them out, call compute() after ${verb}().`,
  };
}

/** Of the last verb that drops such rows. Sources that are read in place can be huge, so they are never counted. */
export async function droppedRowsWarning(
  listed: ReadonlySet<SourceTable>,
  binder: Binder,
): Promise<Warning | undefined> {
  if (listed.size === 0) return undefined;
  const sourcesOf = (root: Rel): SourceTable[] =>
    nodesOf(root).flatMap((node) => (node.kind === "scan" ? [node.table] : []));
  let trials = 0;
  for (const bound of binder.trail.toReversed()) {
    for (const { before, after, kept } of trialsOf(bound)) {
      if (!sourcesOf(before).some((source) => listed.has(source))) continue;
      if (++trials > MOST_TRIALS || !sourcesOf(after).every((source) => listed.has(source)))
        return warningOf(bound.verb, false);
      if ((await counted(after, kept, binder)) < (await counted(before, ROWS, binder)))
        return warningOf(bound.verb, true);
    }
  }
  return undefined;
}
