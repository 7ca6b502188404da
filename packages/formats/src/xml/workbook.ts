// A sheet has titles, blank rows and coordinate columns just as a CSV file has, so it is read as one.
// The engine's GDAL is not used, because it crashes on a damaged workbook.
import { appendFile } from "node:fs/promises";
import { posix } from "node:path";
import { check, show, type Warning } from "@pintail/base";
import type { SourceTable } from "@pintail/core";
import { type Engine, MAX_COLUMNS, type WorkFolder } from "@pintail/duckdb";
import { chooseLayer, type Reader, renamedIn, unreadable, Zip } from "@pintail/io";
import { readCsvFiles } from "../csv/reader.ts";
import { visitXml, type XmlVisitor } from "./visit.ts";

const options = {
  layer: check.text,
  skip: check.integer(),
  wkt: check.columnName,
  geometry: check.columnName,
};

const DAY_MS = 86_400_000;

/** "d" for the numbered formats that show a day, East Asian ones included, and "h" for a time of day. */
function builtInFormat(id: number): string {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  if (within(14, 17) || id === 22 || within(27, 31) || id === 36 || within(50, 58)) return "d";
  return within(18, 21) || within(32, 33) || within(45, 47) ? "h" : "";
}

/** Control characters are stored as _x000D_. */
const unescaped = (text: string): string =>
  text.replace(/_x(00[01][0-9A-F]|005F)_/gi, (all, hex: string) =>
    hex === "0000" ? all : String.fromCharCode(Number.parseInt(hex, 16)),
  );

class Workbook {
  /** Each sheet's part, by its name. */
  readonly sheets = new Map<string, string>();
  /** The day that dates count from. */
  epoch = Date.UTC(1899, 11, 30);
  readonly folder: WorkFolder;
  private readonly file: string;
  private readonly zip: Zip;

  constructor(file: string, zip: Zip, folder: WorkFolder) {
    [this.file, this.zip, this.folder] = [file, zip, folder];
  }

  async visit(part: string, visitor: XmlVisitor, isOptional = false): Promise<void> {
    if (!this.zip.names.includes(part)) {
      if (isOptional) return;
      throw unreadable(this.file, `it lacks the part ${show(part)}.`, "Save it again as .xlsx, or as CSV.");
    }
    const copy = this.folder.place("part.xml");
    await this.zip.extract(new Map([[part, copy]]), undefined);
    await visitXml(copy, visitor).catch((error: unknown) => {
      throw renamedIn(error, [{ file: copy, name: `${this.file}/${part}` }]);
    });
  }

  async list(): Promise<void> {
    const parts = new Map<string | undefined, string>();
    await this.visit("xl/_rels/workbook.xml.rels", {
      open(_, { Id, Type = "", Target = "" }) {
        if (Type.endsWith("/worksheet")) parts.set(Id, posix.resolve("/xl", Target).slice(1));
      },
    });
    await this.visit("xl/workbook.xml", {
      open: (name, attributes) => {
        const part = parts.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
        if (name === "sheet" && part) this.sheets.set(attributes.name ?? "", part);
        if (/^(1|true)$/.test(attributes.date1904 ?? "")) this.epoch = Date.UTC(1904, 0, 1);
      },
    });
  }

  /** Whether a sheet has any value. The search stops at the first. */
  async isFilled(part: string): Promise<boolean> {
    const found = new Error("filled");
    const close = (name: string, text: string): void => {
      if ((name === "v" || name === "t") && text !== "") throw found;
    };
    return this.visit(part, { close }).then(
      () => false,
      (error: unknown) => error === found || Promise.reject(error),
    );
  }

  async sharedStrings(): Promise<string[]> {
    const strings: string[] = [];
    let [text, isPhonetic] = ["", false];
    const close = (name: string, more: string): void => {
      if (name === "t" && !isPhonetic) text += more;
      else if (name === "rPh") isPhonetic = false;
      else if (name === "si") [strings[strings.length], text] = [text, ""];
    };
    const open = (name: string): void => {
      isPhonetic ||= name === "rPh";
    };
    await this.visit("xl/sharedStrings.xml", { open, close }, true);
    return strings;
  }

  /** The number format of each style, without its quoted text and colours. */
  async formats(): Promise<string[]> {
    const [custom, formats]: [Map<string | undefined, string>, string[]] = [new Map(), []];
    let isInCells = false;
    const open: XmlVisitor["open"] = (name, { numFmtId, formatCode = "" }) => {
      if (name === "numFmt") custom.set(numFmtId, formatCode.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
      else if (name === "xf" && isInCells)
        formats.push(custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
      else if (name.endsWith("Xfs")) isInCells = name === "cellXfs";
    };
    await this.visit("xl/styles.xml", { open }, true);
    return formats;
  }
}

async function withWorkbook<T>(
  file: string,
  engine: Engine,
  work: (book: Workbook) => Promise<T>,
): Promise<T> {
  const zip = await Zip.open(file);
  const book = new Workbook(file, zip, engine.workFolder());
  try {
    await book.list();
    return await work(book);
  } finally {
    zip.close();
    book.folder.remove();
  }
}

/** A date is a count of days that is shown as one, and a code may be a number that is shown with zeros before it. */
function shown(digits: string, format: string, epoch: number): string {
  const places = /^0[-0 ]*0$/.test(format) ? format.replace(/\D/g, "").length : 0;
  if (places > 0 && /^\d+$/.test(digits)) return digits.padStart(places, "0");
  // Excel counts a 29 February 1900, so its days before that are one off.
  const days =
    Number(digits) + Number(epoch < Date.UTC(1900, 0) && Number(digits) >= 1 && Number(digits) < 60);
  const time = /[dyh]|m.*s|mmm/i.test(format) ? new Date(epoch + Math.round(days * DAY_MS)).toJSON() : null;
  if (!time) return digits;
  return /[dy]|mmm/i.test(format)
    ? time.replace("T00:00:00.000Z", "")
    : Number(digits) < 1
      ? time.slice(11, 19)
      : digits;
}

const columnNumber = (reference: string): number =>
  [...reference.replace(/\d+$/, "")].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);

interface SheetCopy {
  /** The CSV file. Empty cells at the ends of rows are not in it. */
  readonly file: string;
  /** The workbook. */
  readonly name: string;
  readonly width: number;
  readonly warnings: readonly Warning[];
}

async function writeSheet(
  book: Workbook,
  part: string,
  copy: string,
): Promise<Pick<SheetCopy, "width" | "warnings">> {
  const [strings, formats] = [await book.sharedStrings(), await book.formats()];
  let [lines, value, line, width] = ["", "", 0, 0];
  let row: string[] = [];
  let [isPhonetic, hasFormula, uncomputed] = [false, false, 0];
  let cell: Readonly<Record<string, string>> = {};
  const open: XmlVisitor["open"] = (name, attributes) => {
    if (name === "c") [cell, value, hasFormula] = [attributes, "", false];
    hasFormula ||= name === "f";
    isPhonetic ||= name === "rPh";
    if (name !== "row") return;
    const number = Math.min(Number(attributes.r) || line + 1, 2 ** 20);
    lines += "\n".repeat(Math.max(0, number - line - 1));
    line = Math.max(line, number);
  };
  const close: XmlVisitor["close"] = (name, text) => {
    if (name === "v" || name === "t") value += isPhonetic ? "" : text;
    else if (name === "rPh") isPhonetic = false;
    else if (name === "c" && value === "") uncomputed += Number(hasFormula && cell.t !== "str");
    else if (name === "c") {
      const { t: type = "n", s: style, r: reference } = cell;
      if (type === "s") value = strings[Number(value)] ?? value;
      else if (type === "b") value = String(value === "1");
      else if (type === "n") value = shown(value, formats[Number(style)] ?? "", book.epoch);
      const place = reference
        ? Math.min(MAX_COLUMNS + 1, Math.max(1, columnNumber(reference))) - 1
        : row.length;
      row[place] = `"${unescaped(value).replaceAll('"', '""')}"`;
    } else if (name === "row") {
      width = Math.max(width, row.length);
      lines += `${row.join(",")}\n`;
      row = [];
    }
  };
  const pause = async (): Promise<void> => {
    await appendFile(copy, lines);
    lines = "";
  };
  await book.visit(part, { open, close, pause });
  const message = `The sheet has formulas that were never worked out (${uncomputed}), which are read as null. Open and save it in a spreadsheet.`;
  return { width, warnings: uncomputed > 0 ? [{ code: "VALUES_LOST", message }] : [] };
}

function copyOfSheet(
  file: string,
  copy: string,
  layer: string | undefined,
  engine: Engine,
): Promise<SheetCopy> {
  return withWorkbook(file, engine, async (book) => {
    const names = [...book.sheets.keys()];
    const filled: string[] = [];
    for (const [name, part] of layer === undefined && names.length > 1 ? book.sheets : [])
      if (await book.isFilled(part)) filled.push(name);
    const part = book.sheets.get(chooseLayer(file, names, layer, filled) ?? "");
    return {
      file: copy,
      name: file,
      width: 0,
      warnings: [],
      ...(part && (await writeSheet(book, part, copy))),
    };
  });
}

export const workbookReader: Reader<typeof options> = {
  options,
  layers: (file, engine) => withWorkbook(file, engine, async ({ sheets }) => [...sheets.keys()]),
  async open(files, engine, { layer, ...given }) {
    const folder = engine.workFolder();
    const copies: SheetCopy[] = [];
    try {
      for (const file of files)
        copies.push(await copyOfSheet(file, folder.place("sheet.csv"), layer, engine));
      const filled = copies.filter(({ width }) => width > 0);
      const tables = await readCsvFiles(
        filled.map(({ file }) => file),
        engine,
        { ...given, delimiter: "," },
        filled.map(({ width }) => width),
      );
      return copies.map((copy): SourceTable => {
        const table = tables[filled.indexOf(copy)] ?? {
          from: "range(0)",
          columns: [],
          geometry: null,
          rows: 0,
        };
        const warnings = [...copy.warnings, ...(table.warnings ?? [])].map(({ code, message }) => ({
          code,
          message: message.replaceAll(show(copy.file), () => show(copy.name)),
        }));
        return { ...table, files: [copy.name], warnings };
      });
    } catch (error) {
      throw renamedIn(error, copies);
    } finally {
      folder.remove();
    }
  },
};
