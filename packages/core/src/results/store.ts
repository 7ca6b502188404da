import type { ResultOptions } from "../abort.ts";
import type { Crs } from "../crs/crs.ts";
import { projJsonOf } from "../crs/resolve.ts";
import type { Engine } from "../duckdb/engine.ts";
import { quoteName, quoteText } from "../duckdb/text.ts";
import { asAsyncVerb, invalidArgument, PintailError, show, showList } from "../errors.ts";
import { caseSafeNames } from "../names.ts";
import type { Binder } from "../plan/binder.ts";
import { fn } from "../plan/build.ts";
import { Frame } from "../plan/frame.ts";
import { mapShapes } from "../plan/nested-shapes.ts";
import { addVerb, type Plan, sourcePlan } from "../plan/plan.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import type { SourceTable } from "../plan/source.ts";
import { stack } from "../plan/stack.ts";
import { materialise } from "../sources/foreign.ts";
import { defaultGeometry } from "../sources/sql-source.ts";
import { ACTIVE_GEOMETRY, checkTableName, findTable, requireTable, storedSource } from "../sources/stored.ts";
import { resultOptions, tableSql, withTable } from "./run.ts";

export async function compute(plan: Plan, options: unknown): Promise<Plan> {
  return withTable(plan, "compute", resultOptions("compute", options, {}), async (table, binder) => {
    const stored = await materialise(table, binder);
    const { groups } = table;
    const source = sourcePlan(plan.engine, "compute", () => ({
      label: "compute()",
      open: async () => stored,
    }));
    if (groups.length === 0) return source;
    return addVerb(source, "groupBy", () => (result) => {
      result.groups = groups;
    });
  });
}

/** A plan of `engine` for a table that may belong to another. It is copied afresh for each result. */
export function movedTo(engine: Engine, plan: Plan): Plan {
  if (plan.engine === engine) return plan;
  const nothing: SourceTable = { from: "(SELECT 1)", columns: [], geometry: null };
  const start = sourcePlan(engine, "from", () => ({ label: "from(table)", open: async () => nothing }));
  return addVerb(start, "from", () => (_, binder) => binder.bind(plan));
}

/** The query for a table as it is stored: with CRS labels, and names that DuckDB can tell apart. */
async function storedQuery(table: Frame, binder: Binder): Promise<string> {
  const { names, warnings } = caseSafeNames(table.names);
  for (const { code, message } of warnings) process.emitWarning(message, { type: "PintailWarning", code });
  const labels = new Map<Crs, string>();
  for (const { ref } of table.fields) {
    mapShapes(ref, (shape) => {
      if (shape.type.crs) labels.set(shape.type.crs, shape.type.crs.id ?? "");
      return shape;
    });
  }
  for (const [crs, id] of labels) {
    if (!id.startsWith("EPSG:")) labels.set(crs, JSON.stringify(await projJsonOf(binder.engine, crs)));
  }
  const labelled = (shape: Shape): Scalar =>
    shape.type.crs ? fn.label(shape, labels.get(shape.type.crs) ?? "") : shape;
  const fields = table.fields.map(({ ref }, i) => ({
    name: names[i] as string,
    ref: table.compute(ref.hint, mapShapes(ref, labelled)),
  }));
  table.geometry = names[table.names.indexOf(table.geometry as string)] ?? null;
  table.fields = fields;
  return tableSql(table, binder);
}

/** The engine would round, convert or relabel what does not fit, so rows are checked against the table first. */
export function fitToStored(table: Frame, stored: Frame, name: string): void {
  const { names } = caseSafeNames(table.names);
  table.fields = table.fields.map(({ name: own, ref }, i) => ({
    name: own === table.geometry ? (stored.geometry ?? own) : (names[i] as string),
    ref,
  }));
  if (table.geometry !== null) table.geometry = stored.geometry ?? table.geometry;
  const extra = table.names.filter((column) => !stored.has(column));
  if (extra.length > 0) {
    throw invalidArgument(
      `${show(name)} has no column ${showList(extra)}.`,
      "Drop it, or overwrite the table.",
      extra,
    );
  }
  const both = stack([stored.copy(), table.copy()], (i) => (i === 0 ? "the stored table" : "the new rows"));
  const narrowed = table.names.find(
    (column) => both.column(column).type.kind === "float" && stored.column(column).type.kind !== "float",
  );
  if (narrowed !== undefined) {
    throw new PintailError(
      "TYPE_MISMATCH",
      `Column ${show(narrowed)} is stored as whole numbers, but the new rows have fractions.`,
      {
        hint: 'Convert it with cast("integer"), or overwrite the table with the rows of both.',
        value: narrowed,
      },
    );
  }
}

export interface SaveOptions extends ResultOptions {
  overwrite?: boolean;
  append?: boolean;
}

export async function save(plan: Plan, given: unknown, options: SaveOptions): Promise<Plan> {
  const { engine } = plan;
  await withTable(plan, "save", options, async (table, binder) => {
    const name = checkTableName(given);
    const { overwrite, append } = options;
    if (overwrite && append)
      throw invalidArgument("overwrite and append are both set.", "Choose one of them.");
    if (engine.options.readOnly) {
      throw new PintailError("WRITE_FAILED", "The database is read-only.", {
        hint: "connect() without readOnly, or use compute().",
      });
    }
    const existing = await findTable(engine, name);
    if (existing && !overwrite && !append) {
      throw new PintailError("ALREADY_EXISTS", `The table ${show(existing.name)} exists already.`, {
        hint: "Pass { overwrite: true } or { append: true }, or choose another name.",
        value: given,
      });
    }
    if (existing && append) {
      const stored = await storedSource(engine, [name.schema, name.name]).open(engine);
      fitToStored(table, Frame.of(stored as SourceTable), name.name);
      return void (await engine.run(
        `INSERT INTO ${existing.sql} BY NAME (${await storedQuery(table, binder)})`,
        options,
      ));
    }
    const query = await storedQuery(table, binder);
    const [current] = await engine.rows("SELECT current_database() AS name");
    const schema = `${quoteName(String(current?.name))}.${quoteName(name.schema)}`;
    const target = `${schema}.${quoteName(name.name)}`;
    const usual = defaultGeometry(
      table.fields.map(({ name: column, ref }) => ({ name: column, type: ref.type })),
    );
    const mark = table.geometry !== null && table.geometry !== usual;
    await engine.transaction(
      [
        ...(name.schema === "main" ? [] : [`CREATE SCHEMA IF NOT EXISTS ${schema}`]),
        `CREATE ${overwrite ? "OR REPLACE " : ""}TABLE ${target} AS ${query}`,
        ...(mark
          ? [
              `COMMENT ON COLUMN ${target}.${quoteName(table.geometry ?? "")} IS ${quoteText(ACTIVE_GEOMETRY)}`,
            ]
          : []),
      ],
      options,
    );
  });
  return sourcePlan(engine, "table", () => storedSource(engine, given));
}

export function dropTable(engine: Engine, given: unknown): Promise<void> {
  return asAsyncVerb("dropTable", async () => {
    const { sql, isView } = await requireTable(engine, checkTableName(given));
    await engine.run(`DROP ${isView ? "VIEW" : "TABLE"} ${sql}`);
  });
}
