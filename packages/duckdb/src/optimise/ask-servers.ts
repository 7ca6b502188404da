import {
  conjuncts,
  inputsOf,
  type Job,
  nodesOf,
  type Rel,
  type RowRequest,
  type Rule,
  type Scalar,
  type Scan,
  scalarsOf,
  substitute,
  walk,
} from "@pintail/core";
import { Workspace } from "./workspace.ts";

/** The nodes above the scan through which its rows pass alone, and one at a time. */
function chainAbove(root: Rel, start: Scan): Rel[] {
  const chain: Rel[] = [];
  const nodes = nodesOf(root);
  for (let at: Rel = start; ; ) {
    const [reader, another] = nodes.flatMap((node) =>
      inputsOf(node)
        .filter((input) => input === at)
        .map(() => node),
    );
    if (!reader || another || !/^(extend|filter|project|limit)$/.test(reader.kind)) return chain;
    if (
      scalarsOf(reader).some((value) =>
        walk(value).some(({ kind }) => kind === "aggregate" || kind === "raw"),
      )
    )
      return chain;
    chain.push(reader);
    if (reader.kind === "limit") return chain;
    at = reader;
  }
}

function requestOf(space: Workspace, start: Scan): RowRequest {
  const values = new Map<number, Scalar>(start.columns.map(({ ref, value }) => [ref.id, value]));
  const inlined = (value: Scalar): Scalar => substitute(value, ({ id }) => values.get(id));
  const tests: Scalar[] = [];
  let limit: number | undefined;
  for (const node of chainAbove(space.root, start)) {
    // Only other names for a column are followed, so that a long chain cannot grow a test without end.
    for (const { ref, value } of node.kind === "extend"
      ? [node.column]
      : "columns" in node
        ? node.columns
        : [])
      if (value.kind === "ref" || value.kind === "cast") values.set(ref.id, inlined(value));
    if (node.kind === "filter") tests.push(...conjuncts(inlined(node.test)));
    if (
      node.kind === "limit" &&
      node.count !== null &&
      node.order.every(({ ref, descending }) => ref.id === start.position.id && !descending)
    )
      limit = node.offset + node.count;
  }
  const wanted = new Set(space.wantedOf(start).map(({ id }) => id));
  return {
    columns: start.table.columns.filter((_, i) => wanted.has(start.columns[i]?.ref.id ?? NaN)),
    tests,
    limit,
  };
}

/** A server is told which columns and rows are wanted, so that it can use its indexes and send no more. The tests stay in the plan. */
export const askServers: Rule = async (root, { job, outputs }) => {
  const scans = nodesOf(root).filter(
    (node): node is Scan => node.kind === "scan" && node.table.ask !== undefined,
  );
  if (scans.length === 0) return root;
  // Nothing is run, so no job is needed.
  const space = new Workspace(root, outputs, job as Job);
  for (const start of scans)
    space.replace(start, {
      ...start,
      table: { ...start.table, from: start.table.ask?.(requestOf(space, start)) ?? "" },
    });
  return space.root;
};
