// Finds the delimiter and the header from the first lines.

import { PintailError, show, type Warning } from "@pintail/base";
import { MAX_COLUMNS } from "@pintail/duckdb";
import { textChunks, unreadable } from "@pintail/io";
import type { Options } from "csv-parse";
import { distinctNames } from "../names.ts";
import { headerIn, headerWarnings, isNumber, type Row } from "./header.ts";

export interface Layout {
  readonly delimiter: string;
  /** Lines to pass over unread, since a title need not be valid CSV. */
  readonly skip: number;
  /** A space follows each delimiter, and is no part of the value. */
  readonly isSpaced: boolean;
  readonly names: readonly string[];
  /** The place of each column that has no name in the file. */
  readonly unnamed: ReadonlySet<number>;
  readonly warnings: readonly Warning[];
}

export const MAX_ROW_BYTES = 2 ** 26;
export const LINE_BREAK = /\r\n|\n|\r/g;
const SAMPLE_ROWS = 200;
const SAMPLE_CHARACTERS = 2 ** 19;
/** In order of preference: a comma is the likeliest to be part of a value. */
const DELIMITERS = ["\t", ";", ",", "|"];

/** The text after the first `skip` lines. */
export async function* textBelow(file: string, encoding: string, skip: number): AsyncGenerator<string> {
  let left = skip;
  let isInBreak = false;
  for await (const chunk of textChunks(file, encoding)) {
    let at: number = isInBreak && chunk.startsWith("\n") ? 1 : 0;
    const wasSkipping = left > 0;
    for (const found of wasSkipping ? chunk.matchAll(LINE_BREAK) : []) {
      if (found.index < at) continue;
      at = found.index + found[0].length;
      if (--left === 0) break;
    }
    isInBreak = wasSkipping && (left > 0 || at === chunk.length) && chunk.endsWith("\r");
    if (left === 0) yield chunk.slice(at);
  }
}

export const parserOptions = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  max_record_size: MAX_ROW_BYTES,
});

async function rowsIn(text: string, delimiter: string): Promise<Row[]> {
  const { parse } = await import("csv-parse/sync");
  const rows: Row[] = [];
  let line = 0;
  const take = (record: string[]): string[] => {
    const cells = record.map((cell) => cell.trim());
    while (cells.at(-1) === "") cells.pop();
    const isSpaced = record.length > 1 && record.slice(1).every((cell) => cell.startsWith(" "));
    if (cells.length > 0) rows.push({ cells, width: record.length, isSpaced, line });
    line += 1 + (record.join(" ").match(LINE_BREAK)?.length ?? 0);
    return record;
  };
  try {
    parse(text, { ...parserOptions(delimiter), to: SAMPLE_ROWS, on_record: take });
  } catch {
    // The sample may end inside quotes. A real fault is reported when the whole file is read.
  }
  return rows;
}

/** How well a delimiter explains the rows: those as wide as the header, less those passed over. */
function score(rows: readonly Row[]): number {
  const header = headerIn(rows);
  if (!header || header.width < 2) return -Infinity;
  // Commas inside WKT or numbers can give every row of a single column the same width.
  const isOneValue =
    header.cells.every(isNumber) || /^(SRID=\d+$|[A-Z ]+\([^)]*$)/.test(header.cells[0] ?? "");
  if (rows[0]?.width === 1 && isOneValue) return -SAMPLE_ROWS;
  const at = rows.indexOf(header);
  return rows.slice(at).filter(({ width }) => width === header.width).length - at;
}

export async function layoutOf(
  file: string,
  encoding: string,
  told: { readonly delimiter?: string; readonly skip?: number },
  /** The width of every row, if empty fields at their ends are known to be left out. */
  width?: number,
): Promise<Layout> {
  let text = "";
  for await (const chunk of textBelow(file, encoding, told.skip ?? 0)) {
    text += chunk;
    if (text.length >= SAMPLE_CHARACTERS) break;
  }
  if (text.includes("\0")) {
    const line = (told.skip ?? 0) + text.slice(0, text.indexOf("\0")).split(LINE_BREAK).length;
    const hint = "Remove the NULs, export it as CSV, or give the format option.";
    throw unreadable(file, `it is not text: line ${line} has a NUL character.`, hint);
  }
  // Excel's way of naming the delimiter.
  const [hintLine = "", hinted] = /^"?sep=(.)"?[^\w\r\n]*(?:\r\n|\n|\r)/i.exec(text) ?? [];
  const known = told.delimiter ?? hinted;
  const candidates = [];
  for (const delimiter of known === undefined ? DELIMITERS : [known]) {
    const found = await rowsIn(text.slice(hintLine.length), delimiter);
    const rows = width ? found.map((row) => ({ ...row, width })) : found;
    candidates.push({ delimiter, rows, score: score(rows) });
  }
  const best = candidates.reduce((a, b) => (b.score > a.score ? b : a));
  // With one column, any delimiter that never occurs will do.
  const single = candidates.find(({ rows }) => rows.every(({ width }) => width === 1));
  const { delimiter, rows } = best.score <= -SAMPLE_ROWS ? (single ?? best) : best;
  const header = told.skip === undefined ? headerIn(rows) : rows[0];
  if (!header)
    throw unreadable(file, "it has no header.", "Check that the file is whole, and the skip option.");
  if (header.width > MAX_COLUMNS) {
    throw new PintailError("LIMIT_EXCEEDED", `${show(file)} has over ${MAX_COLUMNS} columns.`, {
      hint: "Check the delimiter, or split the file.",
      value: file,
    });
  }
  if (told.skip === undefined && header.cells.filter((cell) => /^-?\d+[.,]\d+$/.test(cell)).length > 1) {
    const reason = `line ${header.line + 1} holds ${show(header.cells)}, where column names belong.`;
    throw unreadable(file, reason, "Add a header, or give the skip option to say where it is.");
  }
  const names = distinctNames(
    Array.from({ length: header.width }, (_, i) => header.cells[i] || `column_${i + 1}`),
  );
  const unnamed = new Set([...names.keys()].filter((i) => !header.cells[i]));
  return {
    delimiter,
    skip: (told.skip ?? 0) + (hintLine ? 1 : 0) + header.line,
    isSpaced: header.isSpaced,
    names,
    unnamed,
    warnings: headerWarnings(file, rows, header, told.skip === undefined),
  };
}
