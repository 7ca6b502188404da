import { lstat, readFile } from "node:fs/promises";
import { join } from "node:path";
import { isPlainObject, PintailError, type ResultOptions, show } from "@pintail/base";
import { type ConnectOptions, Engine, QUERY_MARK, quotePath, requireKnownFormat } from "@pintail/duckdb";
import { type Finding, finding, type Report, reportOf } from "../findings.ts";
import { isPlainName } from "../names.ts";
import { filesUnder } from "../store.ts";
import { confine } from "./confine.ts";
import {
  type Bundled,
  copyToCsv,
  dataPath,
  MANIFEST,
  type Manifest,
  manifestText,
  queryPath,
  sha256Of,
} from "./manifest.ts";

/** Sums made on several cores differ by about this share. */
const TOLERANCE = 1e-9;

type Options = ResultOptions & ConnectOptions & { rerun?: boolean };

async function differingRows(
  engine: Engine,
  { columns, ordered }: Bundled,
  files: string[],
): Promise<number> {
  const [ours, theirs] = files.map(
    (file) => `(
      FROM read_csv(${quotePath(file)}, auto_detect = false, header = true, allow_quoted_nulls = false, quote = '"',
        escape = '"', hive_partitioning = false, max_line_size = 200000000,
        columns = {${columns.map((_, i) => `c${i}: 'VARCHAR'`).join(", ")}})
      ${ordered ? "" : "ORDER BY ALL"})`,
  );
  const same = columns.map(({ type }, i) => {
    const isNear = `abs(a.c${i}::DOUBLE - b.c${i}::DOUBLE) <= ${TOLERANCE} * abs(a.c${i}::DOUBLE)`;
    return `(a.c${i} IS NOT DISTINCT FROM b.c${i}${/^(DOUBLE|FLOAT)$/.test(type) ? ` OR coalesce(${isNear}, FALSE)` : ""})`;
  });
  const [row] = await engine.rows(
    `SELECT count(*) AS rows FROM ${ours} a POSITIONAL JOIN ${theirs} b WHERE NOT (${same.join(" AND ")})`,
  );
  return row?.rows as number;
}

async function rerun(
  folder: string,
  table: Bundled,
  { signal, rerun: _, ...settings }: Options,
): Promise<[boolean, string]> {
  const script = await readFile(join(folder, queryPath(table.name)), "utf8");
  const start = `${table.setup.join("\n")}\n\n${QUERY_MARK}\n`;
  if (!script.startsWith(start)) return [false, "The script does not start as the manifest says."];
  // The line break ends any comment.
  const query = `${script.slice(start.length).replace(/;\s*$/, "")}\n`;
  const engine = new Engine(settings);
  const work = engine.workFolder();
  try {
    const [again, kept] = [work.place("again.csv"), join(folder, dataPath(table.name))];
    await confine(engine, table, query, [again, kept, kept.replace(/[*?[]/g, "[$&]")], { signal });
    const [copied] = await engine.rows(copyToCsv(query, again), { signal });
    if (copied?.Count !== table.rows)
      return [false, `The script gives ${copied?.Count} rows, and the bundle has ${table.rows}.`];
    const differing =
      (await sha256Of(again)) === (await sha256Of(kept))
        ? 0
        : await differingRows(engine, table, [kept, again]);
    return [
      differing === 0,
      differing === 0 ? `The script gives the same ${table.rows} rows.` : `${differing} rows differ.`,
    ];
  } finally {
    await engine.close();
    work.remove();
  }
}

function isWellFormed({ tables, checksums }: Manifest): boolean {
  const isListed = (table: Bundled): boolean =>
    isPlainObject(table) &&
    isPlainName(table.name) &&
    [table.setup, table.sources, table.columns].every(Array.isArray) &&
    [dataPath, queryPath].every((pathOf) => Object.hasOwn(checksums, pathOf(table.name)));
  return isPlainObject(checksums) && Array.isArray(tables) && tables.every(isListed);
}

/** Undefined if it has been changed. */
async function manifestIn(folder: string): Promise<Manifest | undefined> {
  const text = await readFile(join(folder, MANIFEST), "latin1").catch((cause: unknown) => {
    throw new PintailError("FILE_NOT_FOUND", `${show(folder)} has no ${MANIFEST}.`, {
      hint: "Give a bundle's folder.",
      cause,
    });
  });
  const bytes = Buffer.from(text, "latin1");
  let manifest: Manifest;
  try {
    const { sha256: _, ...rest } = JSON.parse(bytes.toString());
    manifest = rest;
  } catch {
    return undefined;
  }
  if (!bytes.equals(Buffer.from(manifestText(manifest)))) return undefined;
  requireKnownFormat(manifest.format, "The bundle");
  return isWellFormed(manifest) ? manifest : undefined;
}

export async function verifyBundle(folder: string, options: Options): Promise<Report> {
  const manifest = await manifestIn(folder);
  const verdict = (name: string, ok: boolean, problem = "It has been changed."): Finding => ({
    name,
    check: "checksum",
    ok,
    message: ok ? "It is as it was written." : problem,
  });
  const checks = [verdict(MANIFEST, manifest !== undefined)];
  if (!manifest) return reportOf(checks);
  const present = await filesUnder(folder);
  for (const [file, sum] of Object.entries(manifest.checksums)) {
    const path = join(folder, file);
    if (!present.includes(file)) checks.push(verdict(file, false, "It is missing."));
    // A link could lead to any file of this machine.
    else if (!(await lstat(path)).isFile()) checks.push(verdict(file, false, "It is not a plain file."));
    else checks.push(verdict(file, (await sha256Of(path)) === sum));
  }
  // SQL that has been changed is not run.
  if (options.rerun !== false && reportOf(checks).ok)
    for (const table of manifest.tables)
      checks.push(await finding(table.name, "rerun", () => rerun(folder, table, options)));
  return reportOf(checks);
}
