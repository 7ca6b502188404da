import {
  columnsOf,
  Flow,
  type FunctionName,
  fn,
  inputsOf,
  isShape,
  nodesOf,
  onlyHas,
  PREDICATES,
  type Ref,
  type Rel,
  type Rule,
  type Scalar,
  type Scan,
  scalarsOf,
  scan,
  walk,
} from "@pintail/core";
import { engineOf } from "../engine/engine-of.ts";
import { coresOf } from "../engine/helpers.ts";
import { quotePath, quoteText } from "../engine/text.ts";
import { Workspace } from "./workspace.ts";

/** The engine's own tables, and the Parquet that it writes, have row groups of this size. */
const USUAL_GROUP = 122_880;
/** The engine makes no smaller groups than this. */
const SMALLEST_GROUP = 2048;
/** With this many groups for each core, none waits long for the last. */
const GROUPS_PER_CORE = 8;

/** About how many microseconds each takes on a small shape. Those that are not listed are too quick to count. */
const COSTS: Partial<Record<FunctionName, number>> = {
  buffer: 50,
  concaveHull: 50,
  inscribedCentre: 50,
  intersection: 20,
  difference: 20,
  symDifference: 20,
  union: 20,
  node: 20,
  reducePrecision: 20,
  simplifyKeepingTopology: 10,
  simplify: 5,
  minimumRotatedRectangle: 5,
  narrowLength: 5,
  narrowPerimeter: 5,
  convexHull: 3,
  pointOnSurface: 3,
  isValid: 3,
  transform: 3,
  centroid: 0.3,
  ...Object.fromEntries(PREDICATES.map((name) => [name, 1.5])),
};
/** Copying a row takes about one microsecond, and a copy of any size some thousands. */
const LEAST_COPIED = { cost: 3, work: 100_000 };
/** Reading a file once more takes a fifth of that. Each stretch is read by one thread, so costly rows get shorter ones. */
const LEAST_DIVIDED_WORK = 30_000;
const COST_PER_STRETCH = 8;
const MOST_STRETCHES = 32;
/** In a file with more bytes to a row than this, the shapes are not small. */
const SMALL_SHAPE_BYTES = 200;

/** The kinds of value that come back from Parquet just as they went in. */
const KEPT_KINDS = /^(geometry|integer|float|text|boolean|date|blob)$/;

/** A point alone is cheap. */
function costOf(value: Scalar): number {
  if (value.kind !== "call") return 0;
  const [first] = value.args;
  const isCheap = first && value.args.length === 1 && onlyHas(first, "Point");
  return isCheap ? 0 : (COSTS[value.fn] ?? 0);
}

/** The nodes that the scan's rows flow through, on the thread that read them. A join's right side is stored first. */
function pipelineOf(root: Rel, start: Scan): Rel[] {
  const pipeline = new Set<Rel>([start]);
  for (const node of nodesOf(root)) {
    const isRowWise = /^(extend|filter|project|unnest|join)$/.test(node.kind);
    if (isRowWise && pipeline.has(inputsOf(node)[0] as Rel)) pipeline.add(node);
  }
  return [...pipeline];
}

/** The scan with the filters that follow it at once, so that rows which they drop are not copied. */
function filtered(pipeline: readonly Rel[]): Rel {
  const end = pipeline.findIndex((node, i) => {
    const isPlain = node.kind === "filter" || node.kind === "project" || node.kind === "extend";
    const parts = scalarsOf(node).flatMap((value) => walk(value));
    const isQuick = parts.every(
      (part) => costOf(part) < LEAST_COPIED.cost && part.kind !== "aggregate" && part.kind !== "raw",
    );
    return i > 0 && !(isPlain && isQuick && node.input === pipeline[i - 1]);
  });
  return pipeline.slice(0, end).findLast(({ kind }) => kind === "filter" || kind === "scan") as Rel;
}

async function spread(space: Workspace, start: Scan, cores: number): Promise<void> {
  const {
    rows = 0,
    parts = Math.ceil(rows / USUAL_GROUP),
    mayBeIndexed,
    isShuffled,
    divisible,
  } = start.table;
  if (parts >= cores || mayBeIndexed || isShuffled) return;
  const pipeline = pipelineOf(space.root, start);
  const wanted = new Set(
    pipeline.flatMap((node) => (node.kind === "extend" ? space.wantedOf(node) : [])).map(({ id }) => id),
  );
  const work = pipeline.filter((node) => node.kind !== "extend" || wanted.has(node.column.ref.id));
  const cost = work
    .flatMap(scalarsOf)
    .flatMap((value) => walk(value))
    .reduce((most, value) => Math.max(most, costOf(value)), 0);
  if (divisible) {
    if (Math.max(rows, divisible.bytes / SMALL_SHAPE_BYTES) * cost < LEAST_DIVIDED_WORK || rows < 2) return;
    const perCore = Math.min(GROUPS_PER_CORE, Math.ceil(cost / COST_PER_STRETCH));
    const stretches = Math.min(rows, cores * perCore, MOST_STRETCHES);
    space.job.notes.push(
      `The file is read in ${stretches} stretches, so that every core has some to work on.`,
    );
    space.replace(start, { ...start, table: { ...start.table, from: divisible.from(stretches) } });
    return;
  }
  if (rows < 2 * SMALLEST_GROUP || cost < LEAST_COPIED.cost || rows * cost < LEAST_COPIED.work) return;
  const source = filtered(pipeline);
  const refs = space.wantedOf(source).filter(({ id }) => id !== start.position.id);
  const hasPosition = columnsOf(source).some(({ id }) => id === start.position.id);
  if (!refs.every(({ type }) => KEPT_KINDS.test(type.kind))) return;
  const size = Math.max(SMALLEST_GROUP, Math.ceil(rows / (cores * GROUPS_PER_CORE)));
  const copy = await copyInGroups(space, source, refs, hasPosition ? start.position : undefined, size);
  if (!copy) return;
  space.job.notes.push(`The rows are copied in groups of ${size}, so that every core has some to work on.`);
  space.replace(source, copy);
}

/** Gives nothing where no working file can be made. */
async function copyInGroups(
  { job }: Workspace,
  node: Rel,
  refs: readonly Ref[],
  position: Ref | undefined,
  size: number,
): Promise<Scan | undefined> {
  const engine = engineOf(job);
  const flow = new Flow(node);
  // The engine would measure and label geometry as it wrote it.
  const fields = refs.map((ref, i) => ({
    name: `c${i}`,
    ref: isShape(ref) ? flow.compute("wkb", fn.asWkb(ref)) : ref,
  }));
  const { sql } = await job.statement(
    flow.node,
    position ? [...fields, { name: "place", ref: position }] : fields,
    true,
  );
  let file: string;
  try {
    const folder = engine.workFolder();
    job.defer(() => folder.remove());
    file = folder.place("spread.parquet");
  } catch {
    return undefined;
  }
  const settings = `FORMAT parquet, COMPRESSION uncompressed, ROW_GROUP_SIZE ${size}, DICTIONARY_SIZE_LIMIT 0`;
  const rows = await engine.run(`COPY (${sql}) TO ${quoteText(file)} (${settings})`, job.options);
  const copy = scan({
    from: `read_parquet(${quotePath(file)}, hive_partitioning = false)`,
    columns: refs.map(({ hint, type }, i) => ({
      name: hint,
      type,
      sql: type.kind === "geometry" ? `ST_GeomFromWKB(c${i})` : `c${i}`,
    })),
    geometry: null,
    position: position ? "place" : "file_row_number",
    rows,
    parts: Infinity,
  });
  const columns = copy.columns.map(({ value }, i) => ({ ref: refs[i] as Ref, value }));
  return { ...copy, columns, position: position ?? copy.position };
}

/**
 * The engine gives each row group to one thread, and GeoPandas, GDAL and `from` often make just one. Before costly work,
 * such a file is read in stretches, and other rows are copied to a file with many small groups. They keep their order,
 * so results still stream.
 */
export const spreadRows: Rule = async (root, { job, outputs }) => {
  const cores = job ? coresOf(engineOf(job).options) : 1;
  // A limit may spare most of the work, and would not spare the copy.
  if (!job || cores === 1 || nodesOf(root).some(({ kind }) => kind === "limit")) return root;
  const space = new Workspace(root, outputs, job);
  for (const node of nodesOf(root)) if (node.kind === "scan") await spread(space, node, cores);
  return space.root;
};
