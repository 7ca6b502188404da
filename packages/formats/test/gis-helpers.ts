import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import Sqlite from "libsql";

/** Unpacks the files that scripts/gis-samples.py made with a newer GDAL than the engine's. */
export function unpackSamples(folder: string): (name: string) => string {
  const zip = readFileSync(new URL("../../../fixtures/gis-samples.zip", import.meta.url));
  for (const [name, bytes] of Object.entries(unzipSync(zip))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    if (!name.endsWith("/")) writeFileSync(join(folder, name), bytes);
  }
  return (name) => join(folder, name);
}

/** The codes of the warnings that reach the process during the work. */
export async function warningsDuring(work: () => Promise<unknown>): Promise<string[]> {
  const codes: string[] = [];
  const listener = (warning: Error & { code?: string }): unknown => codes.push(String(warning.code));
  const delivered = (): Promise<unknown> => new Promise((done) => setImmediate(done));
  await delivered();
  process.on("warning", listener);
  try {
    await work();
    await delivered();
  } finally {
    process.off("warning", listener);
  }
  return codes;
}

/** Runs SQL on a GeoPackage with SQLite itself, and gives the first column of any rows. */
export function inSqlite(file: string, text: string, ...values: unknown[]): unknown[] {
  const db = new Sqlite(file);
  try {
    const statement = db.prepare(text);
    if (/^(SELECT|PRAGMA)/.test(text))
      return statement.all(values).map((row) => Object.values(row as object)[0]);
    statement.run(values);
    return [];
  } finally {
    db.close();
  }
}
