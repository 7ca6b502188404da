// The only place where a name or a value becomes DuckDB SQL text.
import type { LiteralValue } from "@pintail/core";

export function quoteText(text: string): string {
  // The parser stops at a NUL, so each is spliced in by its code.
  const pieces = text.split("\0").map((piece) => `'${piece.replaceAll("'", "''")}'`);
  return pieces.length === 1 ? (pieces[0] as string) : `(${pieces.join(" || chr(0) || ")})`;
}

/** A path that DuckDB's file readers take literally, though it holds `*`, `?` or `[`. */
export function quotePath(path: string): string {
  return quoteText(path.replace(/[*?[]/g, "[$&]"));
}

function quoteNumber(value: number | bigint, isFloat: boolean): string {
  if (typeof value === "number" && !Number.isFinite(value)) return `'${value}'::DOUBLE`;
  let text = String(value);
  // Without an exponent, DuckDB reads a fraction as a DECIMAL, whose arithmetic is not JavaScript's.
  if (typeof value === "number" && (isFloat || !Number.isSafeInteger(value)) && !text.includes("e"))
    text += "e0";
  return value < 0 ? `(${text})` : text;
}

export function quoteValue(value: LiteralValue, isFloat = false): string {
  if (value === null) return "NULL";
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "string") return quoteText(value);
  if (value instanceof Uint8Array) return `from_hex('${Buffer.from(value).toString("hex")}')`;
  if (!(value instanceof Date)) return quoteNumber(value, isFloat);
  const iso = value.toISOString();
  return /^\d{4}-/.test(iso) ? `TIMESTAMP '${iso.slice(0, -1)}'` : `epoch_ms(${value.getTime()})`;
}
