import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import {
  asVerb,
  check,
  isPlainObject,
  PintailError,
  type Plan,
  type ResultOptions,
  resultOptions,
  show,
  type Warning,
  type Writer,
  withTable,
} from "@pintail/core";
import type { GeoJSONOptions } from "@pintail/geojson";
import { formatNamed, formatOfPath, unknownFormat } from "./formats.ts";
import { writeWhole } from "./staging.ts";

/** The options of `write`. GeoJSON also takes those of `toGeoJSON`; another format's options are refused. */
export interface WriteOptions extends ResultOptions, GeoJSONOptions {
  /** Replace the file if it exists. The old one stays whole until the new one is complete. */
  overwrite?: boolean;
  /** The format, when the extension does not name it. */
  format?: "parquet" | "geoparquet" | "geojson";
  /** Parquet only: the version of GeoParquet to write. */
  version?: "1.1";
}

export interface WriteResult {
  /** The path as it was given. */
  readonly path: string;
  readonly rows: number;
  /** What the format could not keep. */
  readonly warnings: readonly Warning[];
}

const checkFileName = check.that<string>(
  "the path of a file",
  (value) => typeof value === "string" && /^[^\0]*[^\0/]$/.test(value),
);

function checkPath(given: unknown): string {
  const text = checkFileName(given instanceof URL ? given.href : given, "The path");
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(text)) return text;
  try {
    return fileURLToPath(text);
  } catch (cause) {
    throw new PintailError("UNSUPPORTED", `${show(text)} is not a local file.`, {
      hint: "Write to a local path, then upload the file.",
      value: text,
      cause,
    });
  }
}

function writerFor(path: string, options: unknown): Writer {
  const named = isPlainObject(options) ? options.format : undefined;
  const format = named === undefined ? formatOfPath("writer", path) : formatNamed("writer", named);
  if (!format) throw unknownFormat("writer", path);
  return format.writer;
}

export async function write(plan: Plan, given: unknown, options: unknown): Promise<WriteResult> {
  const path = asVerb("write", () => checkPath(given));
  const writer = asVerb("write", () => writerFor(path, options));
  const checks = { ...writer.options, overwrite: check.boolean, format: check.text };
  const { overwrite, format: _, ...own } = resultOptions("write", options, checks);
  const target = resolve(path);
  const { rows, warnings } = await withTable(plan, "write", own, (table, binder) =>
    writeWhole(target, { overwrite, signal: own.signal }, (staged) =>
      writer.write(table, binder, staged, own),
    ),
  );
  return { path, rows, warnings };
}
