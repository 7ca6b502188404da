import {
  asVerb,
  check,
  PintailError,
  type ResultOptions,
  requireHeap,
  STREAM_HINT,
  toRecords,
} from "@pintail/base";
import { PLAIN, type ValueStyle } from "../plan/batch.ts";
import { aggregate, fn } from "../plan/build.ts";
import { isShape } from "../plan/scalar.ts";
import type { Plan } from "../plan/session.ts";
import { batchesOf, eachOf, gather, resultOptions, streamTable, withTable } from "./run.ts";

export type GeometryForm = "geojson" | "wkt" | "wkb";

export const rowChecks = { geometry: check.oneOf("geojson", "wkt", "wkb") };

export interface ColumnBatch {
  readonly names: readonly string[];
  readonly columns: readonly unknown[][];
  readonly count: number;
}

const [BYTES_PER_ROW, BYTES_PER_CELL] = [56, 8];
/** For a caller that keeps the batches apart, and joins them with `gather`. */
const GATHERED = { whole: true, isGathered: true };

/** The table's values, a batch at a time. The first has no rows, so that even an empty table gives its names. */
export function columnBatches(
  plan: Plan,
  verb: string,
  options: ResultOptions & { geometry?: GeometryForm; only?: string; whole?: boolean; isGathered?: boolean },
): AsyncGenerator<ColumnBatch> {
  const { geometry = "geojson", only, whole, isGathered } = options;
  const style: ValueStyle = geometry === "wkb" ? { json: false, geometry: null } : PLAIN;
  return streamTable(plan, verb, options, async function* (table, binder) {
    if (only !== undefined) table.fields = [{ name: only, ref: table.column(only) }];
    for (const { name, ref } of geometry === "wkt" ? table.fields : [])
      if (isShape(ref)) table.set(name, fn.asText(ref));
    const { names } = table;
    yield { names, columns: names.map(() => []), count: 0 };
    let rows = 0;
    for await (const batch of batchesOf(table, binder, whole)) {
      rows += batch.count;
      // Arrays that are pushed to grow by half, and one of them is held twice while it does.
      if (whole && !isGathered) requireHeap(rows * BYTES_PER_CELL * (1 + names.length / 2));
      yield { names, columns: names.map((_, i) => batch.values(i, style)), count: batch.count };
    }
  });
}

async function* rowArrays(batches: AsyncIterable<ColumnBatch>): AsyncGenerator<Record<string, unknown>[]> {
  for await (const { names, columns, count } of batches) yield toRecords(names, columns, count);
}

async function* firstColumns(batches: AsyncIterable<ColumnBatch>): AsyncGenerator<unknown[]> {
  for await (const { columns } of batches) yield columns[0] ?? [];
}

export function rows(plan: Plan, given: unknown): AsyncIterableIterator<Record<string, unknown>> {
  const options = resultOptions("rows", given, rowChecks);
  return eachOf(rowArrays(columnBatches(plan, "rows", options)), options);
}

export async function toArray(
  plan: Plan,
  given: unknown,
  verb = "toArray",
): Promise<Record<string, unknown>[]> {
  return gather(
    rowArrays(columnBatches(plan, verb, { ...resultOptions(verb, given, rowChecks), ...GATHERED })),
    verb,
  );
}

export async function pull(plan: Plan, column: unknown, given: unknown, verb = "pull"): Promise<unknown[]> {
  const only = asVerb(verb, () => check.columnName(column, "The column"));
  const batches = columnBatches(plan, verb, { ...resultOptions(verb, given, rowChecks), only, ...GATHERED });
  return gather(firstColumns(batches), verb);
}

export async function count(plan: Plan, options: unknown): Promise<number> {
  return withTable(plan, "count", resultOptions("count", options, {}), async (table, binder) => {
    return (await binder.summary(table.node, { rows: aggregate("countRows") })).rows as number;
  });
}

/** A matrix with more cells than this would not fit in JavaScript's heap. */
const MAX_MATRIX_CELLS = 100_000_000;

export function requireSmallMatrix(rows: number, columns: number, verb: string, hint: string): void {
  if (rows * columns > MAX_MATRIX_CELLS) {
    const problem = `A matrix of ${rows} by ${columns} has over ${MAX_MATRIX_CELLS.toLocaleString("en")} cells.`;
    throw new PintailError("LIMIT_EXCEEDED", problem, { hint, verb });
  }
  requireHeap(rows * (BYTES_PER_ROW + columns * BYTES_PER_CELL), `${hint} ${STREAM_HINT}`, verb);
}

/** `plan` gives, for each row, the positions of its matches as `y` and the number of columns as `size`. */
export async function toMatrix(plan: Plan, options: unknown): Promise<boolean[][]> {
  const lists = (await toArray(plan, options, "toMatrix")) as { y: number[]; size: number }[];
  requireSmallMatrix(
    lists.length,
    lists[0]?.size ?? 0,
    "toMatrix",
    "Use toList() or pairs(), which hold only the matches.",
  );
  return lists.map(({ y, size }) => {
    const row = new Array<boolean>(size).fill(false);
    for (const position of y) row[position] = true;
    return row;
  });
}
