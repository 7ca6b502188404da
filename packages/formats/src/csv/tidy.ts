import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { show } from "@pintail/base";
import { unreadable } from "@pintail/io";
import { type Layout, LINE_BREAK, MAX_ROW_BYTES, parserOptions, textBelow } from "./layout.ts";

const PIECE = 2 ** 20;

const isBlank = (cell: string): boolean => cell.trim() === "";

/** What closes a table that was copied out of Markdown. */
const isFence = (record: readonly string[]): boolean => record.length === 1 && record[0] === "```";

/**
 * Copies the header and rows into the one dialect that the engine reads without guessing: UTF-8, commas, every
 * field quoted. Rows that leave out empty fields at their end are filled up.
 */
export async function writeTidyCopy(
  file: string,
  encoding: string,
  layout: Layout,
  copy: string,
): Promise<void> {
  const { parse, CsvError } = await import("csv-parse");
  const width = layout.names.length;
  let endsInBreak = false;
  let line = layout.skip + 1;

  async function* source(): AsyncGenerator<string> {
    for await (const text of textBelow(file, encoding, layout.skip)) {
      // DOS ends a file with Ctrl-Z.
      const plain = text.endsWith("\x1a") ? text.slice(0, -1) : text;
      if (plain !== "") endsInBreak = /[\r\n]/.test(plain.slice(-1));
      yield plain;
    }
  }

  async function* tidy(records: AsyncIterable<string[]>): AsyncGenerator<string> {
    let text = "";
    let lastWidth = width;
    let hasOtherShortRows = false;
    for await (const record of records) {
      if (isFence(record)) record.length = 0;
      if (!record.slice(width).every(isBlank)) {
        throw unreadable(
          file,
          `line ${line} has ${record.length} fields, but the header has ${width}: ${show(record)}.`,
          `Put quotes round values that hold ${show(layout.delimiter)}, or give the delimiter or skip option.`,
        );
      }
      const row = layout.names.map((_, i) => `"${(record[i] ?? "").replaceAll('"', '""')}"`).join(",");
      // The engine would drop a last row that outgrew its buffer.
      if (row.length > MAX_ROW_BYTES / 4 && Buffer.byteLength(row) >= MAX_ROW_BYTES)
        throw unreadable(file, `line ${line} is over 64 MiB.`, "Split the value up, or use Parquet.");
      line += 1 + (row.match(LINE_BREAK)?.length ?? 0);
      hasOtherShortRows ||= lastWidth < width;
      lastWidth = record.every(isBlank) ? width : record.length;
      text += `${row}\n`;
      if (text.length < PIECE) continue;
      yield text;
      text = "";
    }
    if (lastWidth < width && !endsInBreak && !hasOtherShortRows) {
      throw unreadable(file, `it breaks off in line ${line - 1}, after ${lastWidth} of ${width} fields.`);
    }
    yield text;
  }

  try {
    await pipeline(
      source,
      parse({ ...parserOptions(layout.delimiter), ltrim: layout.isSpaced && layout.delimiter !== "\t" }),
      tidy,
      createWriteStream(copy),
    );
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const fault = error.code === "CSV_MAX_RECORD_SIZE" ? "a row is over 64 MiB" : "a quote is never closed";
    throw unreadable(
      file,
      `${fault}, in or after line ${line}.`,
      "Check that the file is whole, and that quotes inside values are doubled.",
      error,
    );
  }
}
