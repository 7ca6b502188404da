// One file's rows as text. A clean file goes straight to the engine, and any other is tidied first.
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { messageOf, PintailError } from "@pintail/base";
import { quotePath, quoteText, type WorkFolder } from "@pintail/duckdb";
import { MISFIT, trimmed, unreadable } from "@pintail/io";
import { type Layout, MAX_ROW_BYTES } from "./layout.ts";
import { writeTidyCopy } from "./tidy.ts";

/** Below the engine's own limit of 2 MB, past which it may drop a last row without a word. */
const LONG_ROW_BYTES = 2 ** 20;
const [NEWLINE, RETURN, QUOTE] = [0x0a, 0x0d, 0x22];

/** Follows quotes through the pieces of a file. */
class RowEnds {
  private readonly separator: number | undefined;
  private isQuoted = false;
  private previous = NEWLINE;

  constructor(delimiter: string) {
    this.separator = Buffer.from(delimiter).at(-1);
  }

  /** Whether a row ends in the next piece. */
  areIn(piece: Buffer): boolean {
    const { separator, previous } = this;
    this.previous = piece.at(-1) as number;
    if (!piece.includes(QUOTE)) return !this.isQuoted && (piece.includes(NEWLINE) || piece.includes(RETURN));
    let { isQuoted } = this;
    let hasBreak = false;
    for (let at = 0, end = piece.length; at < end; at++) {
      const byte = piece[at] as number;
      if (byte > QUOTE) continue;
      if (byte !== QUOTE) hasBreak ||= !isQuoted && (byte === NEWLINE || byte === RETURN);
      else if (isQuoted) isQuoted = false;
      else {
        // A quote inside a bare value, as in 5" pipe, opens nothing.
        const before = at > 0 ? (piece[at - 1] as number) : previous;
        isQuoted = before === separator || before <= QUOTE;
      }
    }
    this.isQuoted = isQuoted;
    return hasBreak;
  }
}

async function hasLongRow(file: string, delimiter: string): Promise<boolean> {
  if ((await stat(file)).size <= LONG_ROW_BYTES) return false;
  const ends = new RowEnds(delimiter);
  let unbroken = 0;
  const pieces: AsyncIterable<Buffer> = createReadStream(file, { highWaterMark: LONG_ROW_BYTES / 2 });
  for await (const piece of pieces) {
    unbroken = ends.areIn(piece) ? 0 : unbroken + piece.length;
    if (unbroken >= LONG_ROW_BYTES) return true;
  }
  return false;
}

/** SQL for the rows that are not blank, as text. Long rows need a buffer that would slow other files down. */
function textRows(path: string, delimiter: string, { names }: Layout, hasLongRows: boolean): string {
  const fields = names.map((_, i) => `c${i}`);
  const sizes = hasLongRows
    ? `, max_line_size = ${MAX_ROW_BYTES}, buffer_size = ${MAX_ROW_BYTES + 1024}, parallel = false`
    : "";
  // With one column, a blank line is how a missing value is written.
  const isKept =
    fields.length === 1
      ? "TRUE"
      : `CASE WHEN c0 >= '!' THEN TRUE ELSE ${trimmed(`concat(${fields.join(", ")})`)} <> '' END`;
  return `(
    FROM read_csv(${quotePath(path)}, auto_detect = false, header = true, delim = ${quoteText(delimiter)},
      quote = '"', escape = '"', compression = 'none', hive_partitioning = false,
      columns = {${fields.map((field) => `${field}: 'VARCHAR'`).join(", ")}}${sizes})
    WHERE ${isKept})`;
}

export const isMisfit = (error: unknown): boolean => messageOf(error).includes(MISFIT);

const isEngineFault = (error: unknown): error is PintailError =>
  error instanceof PintailError && /^(ENGINE|TYPE_MISMATCH)$/.test(error.code) && !isMisfit(error);

export class CsvSource {
  readonly file: string;
  readonly layout: Layout;
  private readonly encoding: string;
  private readonly folder: WorkFolder;
  private isClean: boolean | undefined;
  private copy: string | undefined;

  constructor(file: string, encoding: string, layout: Layout, folder: WorkFolder) {
    [this.file, this.encoding, this.layout, this.folder] = [file, encoding, layout, folder];
  }

  /** Runs `work` on SQL for the rows, whose fields are `c0`, `c1` and so on. Tidying also finds the line at fault. */
  async withRows<T>(work: (rows: string) => Promise<T>): Promise<T> {
    const { file, encoding, layout } = this;
    this.isClean ??=
      encoding === "utf-8" &&
      layout.skip === 0 &&
      !layout.isSpaced &&
      !(await hasLongRow(file, layout.delimiter));
    if (this.isClean) {
      try {
        return await work(textRows(file, layout.delimiter, layout, false));
      } catch (error) {
        if (!isEngineFault(error)) throw error;
        this.isClean = false;
      }
    }
    if (this.copy === undefined) {
      this.copy = this.folder.place("tidy.csv");
      await writeTidyCopy(file, encoding, layout, this.copy);
    }
    return work(textRows(this.copy, ",", layout, true)).catch((error: unknown) => {
      throw isEngineFault(error) ? unreadable(file, error.problem, undefined, error.cause) : error;
    });
  }
}
