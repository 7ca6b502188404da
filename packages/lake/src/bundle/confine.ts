// Readies a new database for a stranger's query, and then shuts it off from every file but the declared ones.
import { readdir } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import type { ResultOptions } from "@pintail/base";
import { Engine, filesIn, quoteText, type Reads } from "@pintail/duckdb";
import { isInBucket, isRemote } from "@pintail/net";
import { filesUnder } from "../store.ts";
import { copyCatalogue, declaredTables, holderOf, inspectLake } from "./lakes.ts";
import type { Bundled } from "./manifest.ts";
import { parseSetup, type Setup } from "./setup.ts";
import { requireDeclared, unescaped, vetted } from "./vetting.ts";

/** Keys come from the open lake that owns the files, or else from the user's options. The bundle can only waive them. */
async function share(
  paths: readonly string[],
  { publicBuckets }: Setup,
  engine: Engine,
  owner?: Engine,
): Promise<void> {
  for (const root of new Set(paths.filter(isRemote).map((url) => `${url.split("/", 3).join("/")}/`))) {
    const store = isInBucket(root) ? publicBuckets.get(root) : undefined;
    await engine.remote.share(
      root,
      (store ? new Engine({ s3: store, gcs: store }) : (owner ?? engine)).remote,
    );
  }
}

/** A data set for GDAL may be a folder, or a file with others of its name beside it. */
async function partsOfDataSet(path: string): Promise<string[]> {
  if (/\.gdb$/i.test(path)) return [`${path}/`, ...(await filesUnder(path)).map((name) => join(path, name))];
  const stem = `${basename(path, extname(path))}.`;
  const beside = await readdir(dirname(path)).catch(() => []);
  const isSidecar = (name: string): boolean =>
    name.startsWith(stem) && /^(shx|dbf|prj|cpg|qix|sbn|sbx)$/i.test(name.slice(stem.length));
  return beside.filter(isSidecar).map((name) => join(dirname(path), name));
}

async function filesBehind(query: Reads, engine: Engine, options: ResultOptions): Promise<string[]> {
  const dataSets = new Set(query.calls.flatMap(({ name, first = [] }) => (name === "st_read" ? first : [])));
  const found: string[][] = [];
  for (const path of filesIn(query)) {
    found.push([path, unescaped(path)]);
    if (dataSets.has(path)) found.push(await partsOfDataSet(path));
    else if (/[*?[]/.test(path.replace(/\[[*?[]\]/g, "")) && !/^https?:/i.test(path))
      found.push(
        (await engine.rows(`FROM glob(${quoteText(path)})`, options)).map(({ file }) => String(file)),
      );
  }
  return found.flat();
}

/** It throws if the script would do more than read its sources. `own` are the files that the verifier itself needs. */
export async function confine(
  engine: Engine,
  { setup: lines, sources }: Bundled,
  sql: string,
  own: readonly string[],
  options: ResultOptions,
): Promise<void> {
  const setup = parseSetup(lines);
  await engine.run("SET GLOBAL autoload_known_extensions = false", options);
  const query = await vetted(sql, "it", engine, options);
  requireDeclared(filesIn(query), sources);
  await share(filesIn(query), setup, engine);
  const allowed = [own, await filesBehind(query, engine, options)];
  const attachments: string[] = [];
  const work = engine.workFolder();
  // This also keeps the folder from being collected while its copies are in use.
  engine.onClosed(() => work.remove());
  for (const lake of setup.lakes) {
    const declared = await declaredTables(lake, sources);
    const holder = await holderOf(lake);
    let file = lake.catalog;
    if (holder && !isRemote(file)) {
      file = work.place("catalogue.ducklake");
      await copyCatalogue(holder, file, options);
    }
    await engine.load("ducklake");
    await share([file], setup, engine, holder);
    const { files, attach } = await inspectLake(lake, file, { declared, query }, engine, options);
    await share(files, setup, engine, holder);
    allowed.push(files);
    attachments.push(attach);
  }
  // DuckDB looks in its folder of secrets once, when first asked for one, and fails if it may not.
  await engine.run("SELECT count(*) FROM duckdb_secrets()", options);
  await engine.run(
    `SET GLOBAL allowed_paths = [${allowed.flat().map(quoteText).join(", ")}];
    SET GLOBAL enable_external_access = false`,
    options,
  );
  for (const statement of attachments) await engine.run(statement, options);
}
