// A sheet has titles, blank rows and coordinate columns just as a CSV file has, so it is read as one.
// The engine's GDAL is not used, because it crashes on a damaged workbook.
import { appendFile } from "node:fs/promises";
import { posix } from "node:path";
import {
  bytesAt,
  check,
  chooseLayer,
  type Engine,
  eachFile,
  MAX_COLUMNS,
  type Reader,
  renamedIn,
  type SourceTable,
  show,
  unreadable,
  type WorkFolder,
} from "@pintail/core";
import { csvReader } from "./csv/reader.ts";
import { Zip } from "./packing.ts";
import { visitXml, type XmlVisitor } from "./xml.ts";

const options = {
  layer: check.text,
  skip: check.integer(),
  wkt: check.columnName,
  geometry: check.columnName,
};

const DAY_MS = 86_400_000;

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
    const builtIn = (id: number): string =>
      (id >= 14 && id <= 17) || id === 22 ? "d" : (id >= 18 && id <= 21) || (id >= 45 && id <= 47) ? "h" : "";
    const open: XmlVisitor["open"] = (name, { numFmtId, formatCode = "" }) => {
      if (name === "numFmt") custom.set(numFmtId, formatCode.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
      else if (name === "xf" && isInCells) formats.push(custom.get(numFmtId) ?? builtIn(Number(numFmtId)));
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
  if (/^00+$/.test(format) && /^\d+$/.test(digits)) return digits.padStart(format.length, "0");
  const time =
    /[dyh]|m.*s/i.test(format) && digits !== ""
      ? new Date(epoch + Math.round(Number(digits) * DAY_MS)).toJSON()
      : null;
  if (!time) return digits;
  return /[dy]/i.test(format)
    ? time.replace("T00:00:00.000Z", "")
    : Number(digits) < 1
      ? time.slice(11, 19)
      : digits;
}

const columnNumber = (reference: string): number =>
  [...reference.replace(/\d+$/, "")].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);

async function writeSheet(book: Workbook, part: string, copy: string): Promise<void> {
  const [strings, formats] = [await book.sharedStrings(), await book.formats()];
  let [lines, value, line, width] = ["", "", 0, 0];
  let row: string[] = [];
  let cell: Readonly<Record<string, string>> = {};
  const open: XmlVisitor["open"] = (name, attributes) => {
    if (name === "c") [cell, value] = [attributes, ""];
    if (name !== "row") return;
    const number = Math.min(Number(attributes.r) || line + 1, 2 ** 20);
    lines += "\n".repeat(Math.max(0, number - line - 1));
    line = Math.max(line, number);
  };
  const close: XmlVisitor["close"] = (name, text) => {
    if (name === "v" || name === "t") value += text;
    else if (name === "c" && value !== "") {
      const { t: type = "n", s: style, r: reference } = cell;
      if (type === "s") value = strings[Number(value)] ?? value;
      else if (type === "b") value = String(value === "1");
      else if (type === "n") value = shown(value, formats[Number(style)] ?? "", book.epoch);
      const place = reference
        ? Math.min(MAX_COLUMNS + 1, Math.max(1, columnNumber(reference))) - 1
        : row.length;
      row[place] = `"${value.replaceAll("_x000D_", "\r").replaceAll('"', '""')}"`;
    } else if (name === "row") {
      // Empty cells are not stored, so rows are filled out to the widest so far.
      width = Math.max(width, row.length);
      row.length = row.length > 0 ? width : 0;
      lines += `${row.join(",")}\n`;
      row = [];
    }
  };
  const pause = async (): Promise<void> => {
    await appendFile(copy, lines);
    lines = "";
  };
  await book.visit(part, { open, close, pause });
}

export const workbookReader: Reader<typeof options> = {
  options,
  layers: (file, engine) => withWorkbook(file, engine, async ({ sheets }) => [...sheets.keys()]),
  open: eachFile((file, engine, { layer, ...given }) =>
    withWorkbook(file, engine, async (book) => {
      const part = book.sheets.get(chooseLayer(file, [...book.sheets.keys()], layer) ?? "");
      const copy = book.folder.place("sheet.csv");
      if (part) await writeSheet(book, part, copy);
      if (!part || /^\n*$/.test((await bytesAt(copy, 0, 2 ** 20)).toString()))
        return { from: "range(0)", columns: [], geometry: null };
      const tables = await csvReader
        .open([copy], engine, { ...given, delimiter: ",", decimal: "." })
        .catch((error: unknown) => {
          throw renamedIn(error, [{ file: copy, name: file }]);
        });
      return [tables].flat()[0] as SourceTable;
    }),
  ),
};
