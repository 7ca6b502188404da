// The engine's GDAL converts only Latin-1, and passes other encodings on as invalid UTF-8, which can invalidate
// the whole database. So such text is fetched as Latin-1, which keeps every byte, and decoded here.
import { isAscii } from "node:buffer";
import { createReadStream } from "node:fs";
import { show } from "@pintail/base";
import { type Engine, quoteText } from "@pintail/duckdb";
import { eachRow, type Kernel } from "@pintail/geometry";
import { bytesAt, decoderFor, encodingNamed, unreadable } from "@pintail/io";
import type { Opening } from "./driver.ts";

export interface Dbf {
  readonly dbf: string;
  readonly cpg: string | undefined;
  /** The bytes that hold the rows. */
  readonly start: number;
  readonly end: number;
  /** The header's language driver id. */
  readonly language: number;
}

/** Each code page with the language driver ids that stand for it. */
const LANGUAGES: Readonly<Record<string, readonly number[]>> = {
  cp437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  cp850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  cp852: [31, 34, 35, 64, 100, 135],
  cp857: [107, 136],
  cp860: [36],
  cp861: [103],
  cp863: [28, 108],
  cp865: [8, 23, 102],
  cp866: [38, 101],
  cp737: [106, 134],
  cp874: [80, 124],
  cp932: [19, 123],
  cp936: [77, 122],
  cp949: [78, 121],
  cp950: [79, 120],
  cp1250: [200],
  cp1251: [201],
  cp1254: [202],
  cp1253: [203],
  cp1257: [204],
  macroman: [4],
};

const ASK = 'Give the encoding option, such as "windows-1252" or "shift_jis".';

async function declaredEncoding({ cpg, language }: Dbf): Promise<string | undefined> {
  const text = cpg ? (await bytesAt(cpg, 0, 100)).toString().trim() : "";
  if (!cpg || text === "") return Object.keys(LANGUAGES).find((page) => LANGUAGES[page]?.includes(language));
  const name = text.replace(/^(ANSI|OEM)\s*(?=\d)/i, "").replace(/^8859-?/, "iso-8859-");
  const encoding = encodingNamed(name);
  if (!encoding) throw unreadable(cpg, `${show(text)} is not a known encoding.`, ASK);
  return encoding;
}

/** The narrowest description of the field names and rows. */
async function survey(
  { dbf, start, end }: Dbf,
  names: readonly Buffer[],
): Promise<"ascii" | "utf-8" | "other"> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let found: "ascii" | "utf-8" = "ascii";
  const isUtf8 = (bytes: Buffer, stream: boolean): boolean => {
    if (found === "ascii" && isAscii(bytes)) return true;
    found = "utf-8";
    try {
      decoder.decode(bytes, { stream });
      return true;
    } catch {
      return false;
    }
  };
  if (!names.every((name) => isUtf8(name, false))) return "other";
  if (end === start) return found;
  for await (const bytes of createReadStream(dbf, { start, end: end - 1, highWaterMark: 2 ** 20 })) {
    if (!isUtf8(bytes, true)) return "other";
  }
  return isUtf8(Buffer.alloc(0), false) ? found : "other";
}

const LONG_VALUE = 50;
const decoders = new Map<string, (bytes: Buffer) => string>();

function decode(latin1: string, encoding: string, dbf: string): string {
  const decoder = decoders.get(encoding) ?? decoderFor(encoding);
  decoders.set(encoding, decoder);
  const whole = decoder(Buffer.from(latin1, "latin1"));
  // Fields have a fixed width in bytes, so writers cut the last character of a long value in two.
  const text = latin1.length >= LONG_VALUE ? whole.replace(/\uFFFD$/, "") : whole;
  if (text.includes("\uFFFD")) throw unreadable(dbf, `${show(text)} is not valid ${encoding}.`, ASK);
  return text;
}

const decodeText: Kernel = {
  name: "pintail_decode_text",
  parameters: ["VARCHAR", "VARCHAR", "VARCHAR"],
  returns: "VARCHAR",
  load: async () => eachRow(decode),
};

export async function dbfText(
  table: Dbf,
  names: readonly Buffer[],
  engine: Engine,
  told: string | undefined,
): Promise<Opening> {
  const content = await survey(table, names);
  const asUtf8 = {
    openOptions: ["ENCODING=UTF-8"],
    fieldNames: names.map((name) => name.toString().trimEnd()),
  };
  if (content === "ascii") return asUtf8;
  const encoding =
    told ?? (await declaredEncoding(table)) ?? (content === "utf-8" ? content : "windows-1252");
  if (content === "utf-8" && encoding === "utf-8") return asUtf8;
  await engine.provide(decodeText);
  return {
    openOptions: ["ENCODING=ISO-8859-1"],
    textSql: (column) => `${decodeText.name}(${column}, ${quoteText(encoding)}, ${quoteText(table.dbf)})`,
    fieldNames: names.map((name) => decode(name.toString("latin1"), encoding, table.dbf).trimEnd()),
  };
}
