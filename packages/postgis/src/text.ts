// The only place where a name or a value becomes PostgreSQL's SQL text.

import { invalidArgument, show } from "@pintail/base";
import type { LiteralValue, Spelling } from "@pintail/core";

/** PostgreSQL would cut a longer name short without a word. */
const MOST_NAME_BYTES = 63;

export function pgName(name: string): string {
  if (name !== "" && !name.includes("\0") && Buffer.byteLength(name) <= MOST_NAME_BYTES)
    return `"${name.replaceAll('"', '""')}"`;
  throw invalidArgument(
    `PostgreSQL cannot hold the name ${show(name)}.`,
    `Give one of 1 to ${MOST_NAME_BYTES} bytes.`,
    name,
  );
}

/** This form means the same whatever the server's standard_conforming_strings is. */
export function pgText(text: string): string {
  if (text.includes("\0"))
    throw invalidArgument(`PostgreSQL's text cannot hold the NUL in ${show(text)}.`, "Remove it.", text);
  return `E'${text.replace(/['\\]/g, "$&$&")}'`;
}

export function pgValue(value: LiteralValue): string {
  if (value === null || typeof value === "boolean") return String(value).toUpperCase();
  if (typeof value === "string") return pgText(value);
  if (value instanceof Uint8Array) return `decode('${Buffer.from(value).toString("hex")}', 'hex')`;
  if (value instanceof Date) return `'${value.toISOString()}'::timestamptz`;
  // A plain fraction is a numeric, which suits any function, and converts to the very same double.
  if (typeof value === "number" && !Number.isFinite(value)) return `'${value}'::float8`;
  return value < 0 ? `(${value})` : String(value);
}

export const FOR_POSTGRES: Spelling = {
  value: pgValue,
  list: (items) => (items === "" ? "'{}'" : `ARRAY[${items}]`),
};
