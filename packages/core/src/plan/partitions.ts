// Files are chosen before any is opened, so a filter on a partition column costs nothing for the others.
import { PintailError } from "@pintail/base";
import { allOf, conjuncts, shapeIn, typed } from "./build.ts";
import { Frame } from "./frame.ts";
import { nodesOf, scalarsOf } from "./rel.ts";
import { type Ref, refsIn, type Scalar, walk } from "./scalar.ts";
import type { Binder, Partitions, Plan } from "./session.ts";

/** Verbs that treat each row alone, and leave attributes as they are. */
const PASSES =
  /^(read|table|filter|spatialFilter|select|drop|dropGeometry|arrange|unordered|transform|makeValid)$/;

/** The table of files, which pretends to have any other column that is asked for. */
class Outline extends Frame {
  readonly unknown = new Set<number>();

  override column(name: string): Ref {
    if (!this.has(name)) {
      this.set(name, name === this.geometry ? shapeIn(null, null) : typed(null, { kind: "other" }));
      this.unknown.add(super.column(name).id);
    }
    return super.column(name);
  }
}

/** Adds a filter's tests of partition columns to `tests`, unless the filter looks at other rows. */
async function gatherTests(
  filter: Plan,
  outline: Outline,
  binder: Binder,
  tests: Scalar[],
): Promise<boolean> {
  const before = outline.node;
  try {
    if ("step" in filter) await filter.step(outline, binder);
  } catch (error) {
    // If the filter is really at fault, it fails again on the real table.
    if (error instanceof PintailError) return false;
    throw error;
  }
  const added = nodesOf(outline.node).filter((node) => !nodesOf(before).includes(node));
  const scalars = added.flatMap(scalarsOf).flatMap((value) => walk(value));
  if (scalars.some(({ kind }) => kind === "aggregate" || kind === "raw")) return false;
  if (added.some(({ kind }) => kind !== "extend" && kind !== "filter")) return false;
  const isKnown = (value: Scalar): boolean => refsIn(value).every(({ id }) => !outline.unknown.has(id));
  outline.node = before;
  for (const node of added) {
    if (node.kind === "filter") tests.push(...conjuncts(node.test).filter(isKnown));
    else if (node.kind === "extend" && isKnown(node.column.value))
      outline.define(node.column.ref, node.column.value);
    else if (node.kind === "extend") outline.unknown.add(node.column.ref.id);
  }
  return true;
}

/** The files that can hold rows of the chain, and the place in it of the last filter that says so. */
export async function prunePartitions(
  chain: readonly Plan[],
  list: () => Promise<Partitions | undefined>,
  binder: Binder,
): Promise<{ partitions: Partitions; kept: number[]; upTo: number } | undefined> {
  const end = chain.findIndex(({ verb }, i) => i > 0 && !PASSES.test(verb));
  const passing = chain.slice(0, end < 0 ? chain.length : end);
  const partitions = passing.some(({ verb }) => verb === "filter") ? await list() : undefined;
  if (!partitions) return undefined;
  const outline = Object.assign(new Outline(), Frame.of(partitions.table), { geometry: "\0geometry" });
  const file = outline.rowId();
  const tests: Scalar[] = [];
  let upTo = 0;
  for (const [i, link] of passing.entries()) {
    if (link.verb !== "filter") continue;
    const before = outline.node;
    if (!(await gatherTests(link, outline, binder, tests))) {
      outline.node = before;
      break;
    }
    upTo = i;
  }
  if (tests.length === 0) return undefined;
  const rows = await binder.rows(outline.where(allOf(tests)).node, [{ name: "file", ref: file }]);
  return { partitions, kept: rows.map((row) => row.file as number).sort((a, b) => a - b), upTo };
}
