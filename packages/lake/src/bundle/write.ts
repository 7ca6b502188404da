import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { check, PintailError, type ResultOptions, show, type Warning } from "@pintail/base";
import { type Plan, resultOptions, results, withTable } from "@pintail/core";
import { crsText, engineOf, FORMAT, portable, runStock, scriptOf } from "@pintail/duckdb";
import { requireColumns } from "@pintail/io";
import { namedPlans } from "../names.ts";
import type { Files } from "../store.ts";
import {
  type Bundled,
  copyToCsv,
  dataPath,
  GUIDE,
  MANIFEST,
  manifestText,
  queryPath,
  sha256Of,
} from "./manifest.ts";

function guideTo(tables: readonly Bundled[], duckdb: string): string {
  const extensions = new Set(
    tables.flatMap(({ setup }) => setup.flatMap((line) => /^LOAD (\w+);$/.exec(line)?.[1] ?? [])),
  );
  return `# Reproducing these results

Each file in \`data/\` is the result of the script of the same name in \`query/\`. They were made with DuckDB ${duckdb},
and need nothing else. Install its extensions once:

\`\`\`sql
${[...extensions].map((name) => `INSTALL ${name};`).join("\n")}
\`\`\`

Then run a script from this folder's parent, or in any DuckDB client:

\`\`\`sh
duckdb -csv < query/NAME.sql
\`\`\`

Each script names the exact versions that it reads, which must still be where they were. A comment at its top says if
a bucket needs your own keys. Sums and means can differ in their last digits between runs.

Geometry is WKT, and times are UTC. Text is as it was, so a spreadsheet may take some of it for a formula: import the
columns as text. \`manifest.json\` lists each result's rows, columns, CRS and sources, and each file's SHA-256.
`;
}

export interface BundleSummary {
  path: string;
  tables: { name: string; rows: number }[];
  /** Read these before you publish it. */
  warnings: Warning[];
}

function bundleOne(
  name: string,
  plan: Plan,
  folder: string,
  warnings: Warning[],
  options: ResultOptions,
): Promise<Bundled> {
  return withTable(plan, "writeBundle", options, async (table, binder) => {
    requireColumns(table, "CSV");
    const engine = engineOf(binder);
    const made = await portable(table, binder);
    const [copied] = await runStock(made.here, binder, (sql) =>
      engine.rows(copyToCsv(sql, join(folder, dataPath(name))), options),
    );
    await writeFile(join(folder, queryPath(name)), scriptOf(made));
    for (const { code, message } of binder.warnings.all)
      warnings.push({ code, message: `In ${show(name)}: ${message}` });
    const crs = table.geometry === null ? null : table.shape.type.crs;
    return {
      name,
      rows: copied?.Count as number,
      columns: await results.schemaOf(table, binder),
      crs: crs && (await crsText(engine, crs)),
      ordered: !table.isUnordered,
      sources: made.sources,
      setup: made.setup,
    };
  });
}

export async function writeBundle(
  files: Files,
  path: string,
  named: unknown,
  given: unknown,
): Promise<BundleSummary> {
  const options = resultOptions("writeBundle", given, { overwrite: check.boolean });
  const plans = namedPlans(named);
  const requireOwn = (names: readonly string[]): void => {
    const other = names.find(
      (name) => !/^(data\/[^/]+\.csv|query\/[^/]+\.sql)$/.test(name) && name !== MANIFEST && name !== GUIDE,
    );
    if (other === undefined && names.includes(MANIFEST)) return;
    throw new PintailError(
      "WRITE_FAILED",
      `${show(path)} holds ${show(other ?? names[0])}, which is no part of a bundle.`,
      {
        hint: "Choose another folder.",
      },
    );
  };
  return files.writeWhole(path, { ...options, isFolder: true, requireOwn }, async (folder) => {
    for (const part of ["data", "query"]) await mkdir(join(folder, part), { recursive: true });
    const tables: Bundled[] = [];
    const warnings: Warning[] = [];
    for (const [name, plan] of plans) tables.push(await bundleOne(name, plan, folder, warnings, options));
    const first = plans[0]?.[1];
    const [engine] = first ? await engineOf(first).rows("SELECT version() AS version") : [];
    const duckdb = String(engine?.version);
    await writeFile(join(folder, GUIDE), guideTo(tables, duckdb));
    const checksums: Record<string, string> = {};
    for (const file of [...tables.flatMap(({ name }) => [dataPath(name), queryPath(name)]), GUIDE])
      checksums[file] = await sha256Of(join(folder, file));
    const created = new Date().toISOString();
    await writeFile(
      join(folder, MANIFEST),
      manifestText({ format: FORMAT, created, duckdb, tables, checksums }),
    );
    return { path, tables: tables.map(({ name, rows }) => ({ name, rows })), warnings };
  });
}
