// A pin's `data.txt`, as R's and Python's pins write it.
import { createReadStream } from "node:fs";
import { isPlainObject, PintailError, show } from "@pintail/base";
import { requireKnownFormat } from "@pintail/duckdb";
import { isPlainName } from "../names.ts";

export interface PinVersion {
  /** Like `"20260131T120000Z-1a2b3"`. */
  readonly version: string;
  readonly created: Date;
  readonly hash: string;
}

export interface PinMeta extends PinVersion {
  readonly name: string;
  readonly title: string | null;
  readonly description: string | null;
  /** As pins names it: `"parquet"`, `"csv"`, or `"file"` for several. */
  readonly type: string;
  readonly files: readonly string[];
  readonly tags: readonly string[];
  /** Null if another tool wrote the pin. */
  readonly rows: number | null;
  /** An EPSG code or PROJJSON. Null without one, or if another tool wrote the pin. */
  readonly crs: string | null;
  readonly columnComments: Readonly<Record<string, string>>;
}

export const MARKER = "data.txt";

const STAMP = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z-(\w+)$/;

export const stampOf = (time: Date): string => time.toISOString().replace(/[-:]|\.\d+/g, "");

export function versionNamed(version: string): PinVersion | undefined {
  if (!STAMP.test(version)) return undefined;
  const created = new Date(version.replace(STAMP, "$1-$2-$3T$4:$5:$6Z"));
  return Number.isNaN(created.getTime())
    ? undefined
    : { version, created, hash: version.replace(STAMP, "$7") };
}

/** xxh64 of one file, or of several files' hashes joined. */
export async function pinHash(files: readonly string[]): Promise<string> {
  const { create64, h64ToString } = await (await import("xxhash-wasm")).default();
  const hashes: string[] = [];
  for (const file of files) {
    const hash = create64();
    for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
    hashes.push(hash.digest().toString(16).padStart(16, "0"));
  }
  return hashes.length === 1 ? (hashes[0] as string) : h64ToString(hashes.join(""));
}

/** YAML 1.1, which R and Python read, so that text such as `no` or `2024-01-01` is quoted. */
export async function yamlOf(fields: object): Promise<string> {
  return (await import("yaml")).stringify(fields, { version: "1.1", lineWidth: 0 });
}

export async function parseMeta(text: string, name: string, version: PinVersion): Promise<PinMeta> {
  const what = `Version ${version.version} of the pin ${show(name)}`;
  const damaged = (reason: string, cause?: unknown): PintailError =>
    new PintailError("READ_FAILED", `${what} has a ${MARKER} that ${reason}.`, {
      hint: "Write the pin again, or read another version.",
      cause,
    });
  const { parse } = await import("yaml");
  let fields: unknown;
  try {
    // Every value is taken as text, since a hash can look like a number.
    fields = parse(text, { schema: "failsafe", customTags: ["null"], logLevel: "error" });
  } catch (cause) {
    throw damaged("is not YAML", cause);
  }
  if (!isPlainObject(fields) || fields.api_version !== "1") throw damaged("is not of api_version 1");
  const files = [fields.file].flat();
  if (files.length === 0 || !files.every(isPlainName)) throw damaged("does not name files in its own folder");
  const ours =
    isPlainObject(fields.user) && isPlainObject(fields.user.pintail) ? fields.user.pintail : undefined;
  requireKnownFormat(ours && Number(ours.format), what);
  const textAt = (value: unknown): string | null => (typeof value === "string" ? value : null);
  return {
    name,
    ...version,
    hash: textAt(fields.pin_hash) ?? version.hash,
    title: textAt(fields.title),
    description: textAt(fields.description),
    type: textAt(fields.type) ?? "file",
    files,
    tags: [fields.tags ?? []].flat().map(String),
    rows: ours ? Number(ours.rows) : null,
    crs: textAt(ours?.crs),
    columnComments: isPlainObject(ours?.columns) ? (ours.columns as Record<string, string>) : {},
  };
}
