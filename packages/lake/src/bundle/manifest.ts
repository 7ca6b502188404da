import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import type { ColumnInfo, Origin } from "@pintail/core";
import { quoteText } from "@pintail/duckdb";

export const [MANIFEST, GUIDE] = ["query/manifest.json", "query/REPRODUCE.md"];

export interface Bundled {
  readonly name: string;
  readonly rows: number;
  readonly columns: readonly ColumnInfo[];
  /** Of the active geometry: an EPSG code or PROJJSON. */
  readonly crs: string | null;
  readonly ordered: boolean;
  readonly sources: Origin["sources"];
  /** The statements before the query, in its file. */
  readonly setup: readonly string[];
}

export interface Manifest {
  readonly format: number;
  readonly created: string;
  readonly duckdb: string;
  readonly tables: readonly Bundled[];
  /** SHA-256 of every other file, by its path. */
  readonly checksums: Readonly<Record<string, string>>;
}

export const dataPath = (name: string): string => `data/${name}.csv`;
export const queryPath = (name: string): string => `query/${name}.sql`;

export const copyToCsv = (query: string, file: string): string =>
  `COPY (${query}) TO ${quoteText(file)} (FORMAT csv, HEADER true, COMPRESSION none, USE_TMP_FILE false)`;

export async function sha256Of(file: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return hash.digest("hex");
}

/** The text ends with a checksum of the rest, so that a change to the manifest shows too. */
export function manifestText(manifest: Manifest): string {
  const sha256 = createHash("sha256").update(JSON.stringify(manifest)).digest("hex");
  return `${JSON.stringify({ ...manifest, sha256 }, null, 2)}\n`;
}
