// A lake that a stranger's script reads. Its catalogue may be a stranger's too, and holds SQL and paths of its own.
import { randomUUID } from "node:crypto";
import { realpath } from "node:fs/promises";
import { isAbsolute, sep } from "node:path";
import { type ResultOptions, show } from "@pintail/base";
import { type Engine, filesIn, quoteText, type Reads } from "@pintail/duckdb";
import { isRemote } from "@pintail/net";
import { aliasOf, openLakes } from "../lake/attachment.ts";
import type { Bundled } from "./manifest.ts";
import { type LakeSetup, notRun } from "./setup.ts";
import { vetted } from "./vetting.ts";

/** The catalogue's name while it is looked at as a plain database. */
const PLAIN = "pintail_catalogue";

export interface InspectedLake {
  /** The catalogue, and the data files of the declared tables. */
  readonly files: readonly string[];
  readonly attach: string;
}

/** The names of the tables that the manifest declares in this lake, in lower case. */
export async function declaredTables(
  { catalog }: LakeSetup,
  sources: Bundled["sources"],
): Promise<Set<string>> {
  const real = (path: string): Promise<string> => realpath(path).catch(() => path);
  const names = new Set<string>();
  for (const source of isRemote(catalog) || isAbsolute(catalog) ? sources : [])
    if (source.kind === "lake" && (await real(String(source.catalog))) === (await real(catalog)))
      names.add(String([source.table].flat().at(-1)).toLowerCase());
  if (names.size > 0) return names;
  throw notRun(`it attaches ${show(catalog)}, which is not among the sources that the bundle declares`);
}

/** The database that has this lake open in this process, if one has. */
export async function holderOf({ catalog }: LakeSetup): Promise<Engine | undefined> {
  return openLakes.get(aliasOf(await realpath(catalog).catch(() => catalog)));
}

/** A second opening of a catalogue's file would undo the lock that this process has on it, so its holder copies it. */
export async function copyCatalogue(holder: Engine, copy: string, options: ResultOptions): Promise<void> {
  const name = `copy_${randomUUID().replaceAll("-", "")}`;
  await holder.run(`ATTACH ${quoteText(copy)} AS ${name} (TYPE duckdb, READ_WRITE)`, options);
  try {
    await holder.run(`COPY FROM DATABASE __ducklake_metadata_${holder.defaultDatabase} TO ${name}`, options);
  } finally {
    await holder.run(`DETACH ${name}`);
  }
}

/** DuckLake queries its own tables, so a view or macro in their place would run unseen. */
async function requireOnlyTables(catalog: string, engine: Engine, options: ResultOptions): Promise<void> {
  const found = await engine.rows(
    `SELECT view_name FROM duckdb_views() WHERE database_name = '${PLAIN}' AND NOT internal
    UNION ALL
    SELECT function_name FROM duckdb_functions() WHERE database_name = '${PLAIN}' AND NOT internal
    UNION ALL
    SELECT table_name FROM duckdb_tables() WHERE database_name = '${PLAIN}' AND sql ILIKE '%GENERATED ALWAYS%'`,
    options,
  );
  if (found.length > 0) throw notRun(`the catalogue ${show(catalog)} holds SQL that is no part of a lake`);
}

/** The declared tables, and those that the declared views read. Each view that can be reached is vetted. */
async function tablesBehind(
  alias: string,
  declared: ReadonlySet<string>,
  query: Reads,
  engine: Engine,
  options: ResultOptions,
): Promise<Set<string>> {
  const views = await engine.rows(
    `SELECT lower(view_name) AS name, sql FROM ${PLAIN}.ducklake_view`,
    options,
  );
  const macros = await engine.rows(`SELECT lower(macro_name) AS name FROM ${PLAIN}.ducklake_macro`, options);
  const requireNoMacro = ({ functions }: Reads): void => {
    const macro = macros.find(({ name }) => functions.has(String(name)));
    if (macro) throw notRun(`it calls ${macro.name}(), which is a macro of the lake`);
  };
  const follow = async (start: Iterable<string>): Promise<Set<string>> => {
    const names = new Set([...start].map((name) => name.toLowerCase()));
    for (const name of names) {
      for (const { sql } of views.filter((view) => view.name === name)) {
        const subject = `the view ${show(name)}`;
        const reads = await vetted(
          String(sql).replaceAll("{DUCKLAKE_CATALOG}", alias),
          subject,
          engine,
          options,
        );
        if (filesIn(reads).length > 0) throw notRun(`${subject} reads files outside its lake`);
        requireNoMacro(reads);
        for (const table of reads.tables) names.add(table.toLowerCase());
      }
    }
    return names;
  };
  requireNoMacro(query);
  await follow(query.tables);
  return follow(declared);
}

/** Of every version, since a script may read several. Each path may be relative to that of the level above. */
async function dataFiles(
  tables: ReadonlySet<string>,
  root: string,
  engine: Engine,
  options: ResultOptions,
): Promise<string[]> {
  const under = (base: string, level: string): string =>
    `CASE WHEN ${level}.path IS NULL THEN ${base}
      WHEN ${level}.path_is_relative THEN ${base} || ${level}.path
      ELSE ${level}.path END`;
  const rows = await engine.rows(
    `SELECT DISTINCT ${under(under(under(quoteText(root), "s"), "t"), "f")} AS path
    FROM (
      SELECT table_id, path, path_is_relative FROM ${PLAIN}.ducklake_data_file
      UNION ALL
      SELECT table_id, path, path_is_relative FROM ${PLAIN}.ducklake_delete_file) f
    JOIN ${PLAIN}.ducklake_table t USING (table_id)
    JOIN ${PLAIN}.ducklake_schema s USING (schema_id)
    WHERE lower(t.table_name) IN (${[...tables].map(quoteText).join(", ")})`,
    options,
  );
  return rows.map(({ path }) => (isRemote(String(path)) ? String(path) : String(path).replaceAll("/", sep)));
}

/** Reads the catalogue at `file` as a plain database, which runs nothing that it holds. */
export async function inspectLake(
  { alias, catalog, dataPath }: LakeSetup,
  file: string,
  { declared, query }: { declared: ReadonlySet<string>; query: Reads },
  engine: Engine,
  options: ResultOptions,
): Promise<InspectedLake> {
  await engine.run(`ATTACH ${quoteText(file)} AS ${PLAIN} (TYPE duckdb, READ_ONLY)`, options);
  await requireOnlyTables(catalog, engine, options);
  const [stored] = await engine.rows(
    `SELECT value FROM ${PLAIN}.ducklake_metadata WHERE key = 'data_path'`,
    options,
  );
  const root = dataPath ?? String(stored?.value);
  const files = await dataFiles(
    await tablesBehind(alias, declared, query, engine, options),
    root,
    engine,
    options,
  );
  await engine.run(`DETACH ${PLAIN}`, options);
  return {
    files: [file, `${file}.wal`, ...files],
    attach: `ATTACH ${quoteText(`ducklake:${file}`)} AS ${alias} (READ_ONLY, DATA_PATH ${quoteText(root)}, OVERRIDE_DATA_PATH true)`,
  };
}
