// A release's `catalog.json`.
import { isPlainObject, PintailError, show } from "@pintail/base";
import type { PlainKind } from "@pintail/core";
import { requireKnownFormat } from "@pintail/duckdb";
import { isPlainName } from "../names.ts";

export const [LATEST, MARKER] = ["latest.txt", "catalog.json"];

/** What Pintail adds to a table's entry, under the key `pintail`. */
export interface Details {
  /** From the table's folder. They let a plain web server, which cannot list, serve partitions. */
  readonly files?: readonly string[] | undefined;
  readonly columns?: readonly { readonly name: string; readonly comment?: string | undefined }[];
  /** A folder's name does not say whether `2024` is text or a number. */
  readonly partitions?: Readonly<Record<string, PlainKind>> | undefined;
  readonly comment?: string | undefined;
}

export interface Listed {
  readonly name: string;
  readonly rows: number;
  readonly partitioned?: boolean;
  readonly pintail?: Details;
}

/** Hive folders may hold any character but these, which could lead out of the release or the cache. */
export const staysInside = (path: unknown): boolean =>
  typeof path === "string" && path.split("/").every((step) => /^(?!\.\.?$)[^\\\0]+$/.test(step));

export function parseListing(text: string, where: string): Listed[] {
  const damaged = (reason: string, cause?: unknown): PintailError =>
    new PintailError("READ_FAILED", `${show(where)} ${reason}.`, {
      hint: "Tell the release's publisher.",
      value: where,
      cause,
    });
  let catalog: unknown;
  try {
    catalog = JSON.parse(text);
  } catch (cause) {
    throw damaged("is not JSON", cause);
  }
  if (!isPlainObject(catalog) || !Array.isArray(catalog.tables)) throw damaged("lists no tables");
  requireKnownFormat(isPlainObject(catalog.pintail) ? catalog.pintail.format : undefined, show(where));
  for (const table of catalog.tables as (Listed | null)[]) {
    const { files = [], columns = [] } = table?.pintail ?? {};
    if (!isPlainName(table?.name) || !Array.isArray(files) || !files.every(staysInside))
      throw damaged(`lists the table ${show(table?.name)}, whose name or files lead outside the release`);
    if (!Array.isArray(columns) || !columns.every(isPlainObject))
      throw damaged(`has no columns for ${show(table.name)}`);
  }
  return catalog.tables;
}
