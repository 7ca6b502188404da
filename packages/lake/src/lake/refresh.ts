import { type ResultOptions, show } from "@pintail/base";
import {
  type Binder,
  type Crs,
  Frame,
  findNamed,
  materialise,
  nameLabel,
  type Plan,
  PlanBinder,
  results,
  type SourceColumn,
  type SourceTable,
  type StoredName,
  sourcePlan,
  withTable,
} from "@pintail/core";
import { carriedComments, quoteText } from "@pintail/duckdb";
import { type Finding, finding, type Report, reportOf } from "../findings.ts";
import { checkName } from "../names.ts";
import type { Pins } from "../pins/pins.ts";
import type { LakeCatalog } from "./catalog.ts";
import { fullName } from "./entries.ts";
import { replacing } from "./statements.ts";

export interface RefreshedTable {
  readonly name: string;
  readonly rows: number;
  /** Shapes that are not valid. They are stored as they came. */
  readonly invalid: number;
  /** The WKB columns that became geometry. */
  readonly converted: readonly string[];
  /** The columns whose single shapes became multi ones, to match the rest. */
  readonly promoted: readonly string[];
  /** The version of its pin, if one was written. */
  readonly pin: string | null;
}

export interface RefreshReport extends Report {
  /** The lake's version afterwards. */
  readonly version: number;
  readonly tables: readonly RefreshedTable[];
}

export interface Refreshing extends ResultOptions {
  readonly board?: Pins | undefined;
  readonly message?: string | undefined;
  /** For geometry that has none. */
  readonly crs?: Crs | null | undefined;
}

type Tidied = Omit<RefreshedTable, "name" | "pin"> & { readonly table: SourceTable };

async function tidy(lake: LakeCatalog, stored: SourceTable, options: Refreshing): Promise<Tidied> {
  const ask = async (values: string): Promise<Record<string, unknown>> =>
    (await lake.engine.rows(`SELECT ${values} FROM ${stored.from}`, options))[0] ?? {};
  const [columns, converted, promoted]: [SourceColumn[], string[], string[]] = [[], [], []];
  let invalid = 0;
  for (let column of stored.columns) {
    const { name, sql } = column;
    if (column.type.kind === "blob") {
      // WKB starts with its byte order, which spares parsing every picture and document.
      const parsed = `CASE WHEN left(hex(${sql}[1:1]), 2) IN ('00', '01') THEN try(ST_GeomFromWKB(${sql})) END`;
      if ((await ask(`count(${sql}) > 0 AND count(${sql}) = count(${parsed}) AS "isWkb"`)).isWkb) {
        column = { ...column, sql: `ST_GeomFromWKB(${sql})`, type: { kind: "geometry", crs: null } };
        converted.push(name);
      }
    }
    if (column.type.kind === "geometry") {
      const found = await ask(`
        coalesce(list(DISTINCT ST_GeometryType(${column.sql})::VARCHAR) FILTER (${sql} IS NOT NULL), []) AS types,
        count(*) FILTER (NOT coalesce(try(ST_IsValid(${column.sql})), ${sql} IS NULL)) AS invalid`);
      const [one, other, more] = (found.types as string[]).sort((a, b) => a.length - b.length);
      const isMixed = other === `MULTI${one}` && !more;
      if (isMixed) promoted.push(name);
      invalid += found.invalid as number;
      const crs = column.type.crs ?? options.crs ?? null;
      column = {
        ...column,
        sql: isMixed ? `ST_Multi(${column.sql})` : column.sql,
        type: { kind: "geometry", crs },
      };
    }
    columns.push(column);
  }
  const geometry =
    stored.geometry ?? converted.find((name) => /^geom(etry)?$/i.test(name)) ?? converted[0] ?? null;
  return { table: { ...stored, columns, geometry }, rows: stored.rows ?? 0, invalid, converted, promoted };
}

/** The statements that replace one table, and undo the whole refresh if it then has another number of rows. */
async function statementsFor(
  lake: LakeCatalog,
  name: StoredName,
  { table, rows }: Tidied,
  binder: Binder,
): Promise<string[]> {
  const frame = Frame.of(table);
  const { comment, columns } = carriedComments(frame);
  const existing = findNamed(await lake.names(), name);
  const problem = quoteText(
    `${show(nameLabel(name))} did not get all of its ${rows} rows, so nothing was changed`,
  );
  return [
    ...(await replacing(lake, name, existing, frame, binder, {
      comment,
      columnComments: Object.fromEntries(columns),
    })),
    `SELECT CASE WHEN count(*) <> ${rows} THEN error(${problem}) END FROM ${fullName((await lake.attached()).alias, name)}`,
  ];
}

export async function refresh(
  lake: LakeCatalog,
  plans: readonly [StoredName, Plan][],
  options: Refreshing,
): Promise<RefreshReport> {
  const { engine, session } = lake;
  const { board, signal } = options;
  if (board) for (const [name] of plans) checkName(nameLabel(name), "A pin's name");
  const binder = new PlanBinder(session, options);
  const tidied: Tidied[] = [];
  try {
    await lake.change(options, async () => {
      const statements: string[] = [];
      for (const [name, plan] of plans) {
        const stored = await withTable(results.movedTo(session, plan), "refresh", options, materialise);
        binder.defer(() => engine.dropScratch(stored.from));
        tidied.push(await tidy(lake, stored, options));
        statements.push(...(await statementsFor(lake, name, tidied.at(-1) as Tidied, binder)));
      }
      return statements;
    });
  } finally {
    binder.finish();
  }
  const version = await lake.versionAt();
  const [checks, tables]: [Finding[], RefreshedTable[]] = [[], []];
  for (const [i, [stored]] of plans.entries()) {
    const { table: _, ...summary } = tidied[i] as Tidied;
    const [name, plan] = [
      nameLabel(stored),
      sourcePlan(session, "table", () => lake.source(stored, { version })),
    ];
    const counted = (rows: number | null, where: string): [boolean, string] => [
      rows === summary.rows,
      `${rows} of ${summary.rows} rows are in ${where}.`,
    ];
    let pin: string | null = null;
    checks.push(
      await finding(name, "rows", async () => counted(await results.count(plan, { signal }), "the lake")),
    );
    if (board) {
      const write = async (): Promise<[boolean, string]> => {
        const meta = await board.write(name, plan, { signal });
        pin = meta.version;
        return counted(meta.rows, "the pin");
      };
      checks.push(await finding(name, "pin", write));
    }
    tables.push({ name, ...summary, pin });
  }
  return { ...reportOf(checks), version, tables };
}
