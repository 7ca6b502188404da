import { readFile } from "node:fs/promises";
import { join } from "node:path";
import {
  type ConnectOptions,
  Engine,
  PintailError,
  QUERY_MARK,
  quotePath,
  type ResultOptions,
  requireKnownFormat,
  show,
} from "@pintail/core";
import { type Finding, finding, type Report, reportOf } from "../findings.ts";
import { openLakes } from "../lake/attachment.ts";
import { isPlainName } from "../names.ts";
import { filesUnder } from "../store.ts";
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

const lakeIn = (line: string): string | undefined => /^ATTACH .* AS (\w+) \(READ_ONLY/s.exec(line)?.[1];

async function runSetup(setup: readonly string[], engine: Engine): Promise<void> {
  for (const line of setup) {
    const [extension, bucket] = [
      /^LOAD (spatial|httpfs|ducklake);$/.exec(line)?.[1],
      /^-- (\S+) needs keys/.exec(line)?.[1],
    ];
    if (extension) await engine.load(extension);
    else if (bucket) await engine.remote.share(bucket);
    else await engine.run(line.replace("CREATE OR REPLACE SECRET", "CREATE SECRET IF NOT EXISTS"));
  }
}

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
  // A second opening of a catalogue's file would undo the lock that this process has on it.
  const lakes = table.setup.flatMap((line) => lakeIn(line) ?? []);
  const borrowed = lakes.map((lake) => openLakes.get(lake)).find(Boolean);
  if (borrowed && lakes.length > 1) return [false, "It reads several lakes: close them, then verify."];
  const engine = borrowed ?? new Engine(settings);
  const work = engine.workFolder();
  try {
    await runSetup(
      table.setup.filter((line) => !(borrowed && lakeIn(line))),
      engine,
    );
    const [again, kept] = [work.place("again.csv"), join(folder, dataPath(table.name))];
    const [copied] = await engine.rows(copyToCsv(script.slice(start.length, -2), again), { signal });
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
    work.remove();
    if (!borrowed) await engine.close();
  }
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
  return manifest.tables.every(({ name }) => isPlainName(name)) ? manifest : undefined;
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
  for (const [file, sum] of Object.entries(manifest.checksums))
    checks.push(
      present.includes(file)
        ? verdict(file, (await sha256Of(join(folder, file))) === sum)
        : verdict(file, false, "It is missing."),
    );
  // SQL that has been changed is not run.
  if (options.rerun !== false && reportOf(checks).ok)
    for (const table of manifest.tables)
      checks.push(await finding(table.name, "rerun", () => rerun(folder, table, options)));
  return reportOf(checks);
}
