// SQL that a DuckDB without Pintail runs.

import { messageOf, PintailError } from "@pintail/base";
import {
  type Binder,
  type Dialect,
  type Frame,
  type FunctionName,
  type Origin,
  type Rel,
  rewrite,
  type Scan,
  type SourceTable,
  type Statement,
  sorted,
  toStatement,
} from "@pintail/core";
import type { Kernel } from "@pintail/geometry";
import { verbUsing } from "../diagnose/diagnose.ts";
import { DUCKDB } from "../dialect/dialect.ts";
import { engineOf } from "../engine/engine-of.ts";
import { quoteText } from "../engine/text.ts";
import { optimise } from "../optimise/optimise.ts";
import { Workspace } from "../optimise/workspace.ts";
import { droppedRowsWarning } from "./dropped-rows.ts";
import { listed, originOf } from "./origins.ts";

const NEEDED = "A row needs a function that only Pintail has: ";

/** A kernel is often there only for rare rows, so it becomes an error that other rows never reach. */
const STOCK: Dialect = {
  ...DUCKDB,
  kernelCall({ name, returns }, _, result) {
    const holdsShapes = (result.kind === "list" ? result.item : result).kind === "geometry";
    return `CAST(error(${quoteText(NEEDED + name)}) AS ${holdsShapes ? returns.replace("BLOB", "GEOMETRY") : returns})`;
  },
  // A lake stores a view as DuckDB prints it, which would turn 1e0 into a decimal.
  literal: (value, type) =>
    typeof value === "number" && (type.kind === "float" || !Number.isSafeInteger(value))
      ? `'${value}'::DOUBLE`
      : DUCKDB.literal(value, type),
};

const SETTINGS = ["LOAD spatial;", "SET geometry_always_xy = true;", "SET TimeZone = 'UTC';"];

export const QUERY_MARK = "-- The query";

function needsPintail(kernel: Kernel, binder: Binder, which: string): PintailError {
  return new PintailError(
    "UNSUPPORTED",
    `It needs Pintail's own functions${which}, so DuckDB alone cannot run it.`,
    {
      hint: "Store the result of that verb first, with save(), write() or compute(), and go on from there.",
      verb: verbUsing(binder, (name) => DUCKDB.functions[name as FunctionName] === kernel),
      value: kernel.name,
    },
  );
}

/** The table's statement without kernels. It runs in the binder's own engine. */
export async function stockStatement(root: Rel, table: Frame, binder: Binder): Promise<Statement> {
  const statement = toStatement(await optimise(root, table.fields, null), table.fields, STOCK);
  const [needed] = statement.kernels.filter((kernel) => !statement.guarded.has(kernel));
  if (needed) throw needsPintail(needed, binder, "");
  return statement;
}

/** Runs `work` on the statement, and names the verb if a row reaches a kernel. */
export async function runStock<T>(
  { sql, kernels }: Statement,
  binder: Binder,
  work: (sql: string) => Promise<T>,
): Promise<T> {
  try {
    return await work(sql);
  } catch (error) {
    const name = new RegExp(`${NEEDED}(\\w+)`).exec(messageOf(error))?.[1];
    const reached = kernels.find((kernel) => kernel.name === name);
    throw reached ? needsPintail(reached, binder, " for some of these rows") : error;
  }
}

/** Only running a statement tells whether a row reaches one of its kernels. */
export async function requireNoKernelReached(statement: Statement, binder: Binder): Promise<void> {
  if (statement.kernels.length === 0) return;
  await runStock(statement, binder, (sql) =>
    engineOf(binder).run(`SELECT max(hash(COLUMNS(*))) FROM (${sql})`, binder.options),
  );
}

/**
 * The table's plan with each scan reading from where `move` says, or from rows spelt out if it says nothing.
 * `move` adds to `speltOut` any source that it moves to SQL which has rows spelt out already.
 */
export async function withScans(
  table: Frame,
  binder: Binder,
  move: (source: SourceTable) => Promise<Partial<SourceTable> | undefined>,
  onListed?: (origin: Origin) => void,
  speltOut = new Set<SourceTable>(),
): Promise<Rel> {
  const root = sorted(table);
  const space = new Workspace(
    root,
    table.fields.map(({ ref }) => ref),
    binder,
  );
  const movedRoot = await rewrite(root, async (node) => {
    if (node.kind !== "scan") return undefined;
    const moved = await move(node.table);
    if (moved) return { ...node, table: { ...node.table, ...moved } } satisfies Scan;
    const [scan, origin] = await listed(node, space.wantedOf(node), binder);
    onListed?.(origin);
    speltOut.add(node.table);
    return scan;
  });
  const warning = await droppedRowsWarning(speltOut, binder);
  if (warning) binder.warnings.add(warning);
  return movedRoot;
}

export interface Portable extends Origin {
  /** One SELECT, to run after `setup`. */
  readonly query: string;
  /** The same SELECT over the sources as this process has them. */
  readonly here: Statement;
}

export async function portable(table: Frame, binder: Binder): Promise<Portable> {
  binder.requireSupport("portable");
  const here = await stockStatement(sorted(table), table, binder);
  const origins: Origin[] = [];
  const speltOut = new Set<SourceTable>();
  const move = async (source: SourceTable): Promise<Partial<SourceTable> | undefined> => {
    const origin = await originOf(source, engineOf(binder));
    if (origin) origins.push(origin);
    if (origin?.sources.some(({ kind }) => kind === "listed")) speltOut.add(source);
    binder.warnings.add(...(origin?.warnings ?? []));
    return origin && { ...origin.table };
  };
  const root = await withScans(table, binder, move, (origin) => origins.push(origin), speltOut);
  const sources = new Map(
    origins.flatMap((origin) => origin.sources).map((one) => [JSON.stringify(one), one]),
  );
  return {
    setup: [...new Set([...SETTINGS, ...origins.flatMap(({ setup }) => setup)])],
    sources: [...sources.values()],
    query: (await stockStatement(root, table, binder)).sql,
    here,
    warnings: binder.warnings.all,
  };
}

export const scriptOf = ({ setup, query }: Portable): string =>
  `${setup.join("\n")}\n\n${QUERY_MARK}\n${query};\n`;
