// The only place where a name or a value becomes Spark SQL text.

import { encodeFailure, type PintailError } from "@pintail/base";
import type { Call, LiteralValue, Scalar, ValueType } from "@pintail/core";

export const quoteName = (name: string): string => `\`${name.replaceAll("`", "``")}\``;

/** Backslashes escape in Spark's text, and `${…}` is expanded unless the session says otherwise. */
export function quoteText(text: string): string {
  return `'${text.replace(/[\\']/g, "\\$&").replace(/\$(?=\{)|\p{Cc}/gu, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`)}'`;
}

export const NO_SHAPE = "ST_GeomFromWKB(CAST(NULL AS BINARY))";

export function literal(value: LiteralValue, { kind }: ValueType = { kind: "other" }): string {
  if (value === null) return kind === "geometry" ? NO_SHAPE : "NULL";
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "string") return quoteText(value);
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString("hex")}'`;
  if (value instanceof Date) return `timestamp_millis(${value.getTime()}L)`;
  if (typeof value === "number" && !Number.isFinite(value)) return `CAST('${value}' AS DOUBLE)`;
  const text =
    typeof value === "number" && (kind === "float" || !Number.isSafeInteger(value))
      ? `${value}D`
      : String(value);
  return value < 0 ? `(${text})` : text;
}

/** SQL that stops the query with this error. */
export function raising(error: PintailError, detail?: string): string {
  const message = quoteText(encodeFailure(error));
  return `raise_error(${detail ? `concat(${message}, ' ', ${detail}, '.')` : message})`;
}

/** Computes a value once, however often `body` mentions it. `name` must differ from those around it. */
export function named(value: string, name: string, body: (value: string) => string): string {
  return /^(`[^`]*`|[\w.]+)$/.test(value)
    ? body(value)
    : `transform(array(${value}), ${name} -> ${body(name)})[0]`;
}

export const sumOver = (list: string, item: string, value: string): string =>
  `aggregate(${list}, 0D, (total_${item}, ${item}) -> total_${item} + ${value})`;

/** The value of an argument that is always a constant. */
export const constantAt = ({ args }: Call, i: number): LiteralValue | undefined =>
  (args[i] as Extract<Scalar, { kind: "literal" }> | undefined)?.value;

export const kindAt = ({ args }: Call, i: number): ValueType["kind"] | undefined => args[i]?.type.kind;
