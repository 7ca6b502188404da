import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { check } from "@pintail/base";
import type Iconv from "iconv-lite";
import { bytesAt, unreadable } from "./bytes.ts";

/** Node's own TextDecoder takes Windows-1252 for Latin-1 in some releases, and lacks the DOS code pages. */
const iconv = (): typeof Iconv => require("iconv-lite");

/** One spelling for UTF-8, any other known encoding's name as it is, or undefined. */
export function encodingNamed(name: string): string | undefined {
  if (/^(utf[-_ ]?8(-sig)?|(cp)?65001)$/i.test(name)) return "utf-8";
  return iconv().encodingExists(name) && !/^(hex|base64)$/i.test(name) ? name : undefined;
}

export function checkEncoding(value: unknown, name: string): string {
  const isKnown = (one: unknown): boolean => typeof one === "string" && encodingNamed(one) !== undefined;
  const known = check.that<string>('an encoding such as "windows-1252" or "shift_jis"', isKnown);
  return encodingNamed(known(value, name)) as string;
}

export function decoderFor(encoding: string): (bytes: Buffer) => string {
  const library = iconv();
  return (bytes) => library.decode(bytes, encoding);
}

/** The encoding shown by a byte-order mark, or by the zero bytes of UTF-16 and UTF-32. */
export async function markedEncoding(file: string): Promise<string | undefined> {
  const start = (await bytesAt(file, 0, 4)).toString("hex");
  if (start.startsWith("efbbbf")) return "utf-8";
  if (/^(fffe|..00)0000/.test(start)) return "utf-32le";
  if (/^0000(feff|00)/.test(start)) return "utf-32be";
  if (/^(fffe|..00..00)/.test(start)) return "utf-16le";
  return /^(feff|00..00)/.test(start) ? "utf-16be" : undefined;
}

/** Where the last character starts if it may be cut short, or else the end. */
function wholeLength(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    if ((bytes[at] as number) >= 0xc0) return at;
  }
  return bytes.length;
}

/** A file's text in pieces, without a byte-order mark. Bytes that are not UTF-8 are never passed off as it. */
export async function* textChunks(file: string, encoding = "utf-8"): AsyncGenerator<string> {
  const pieces: AsyncIterable<Buffer> = createReadStream(file, { highWaterMark: 2 ** 20 });
  if (encoding !== "utf-8") {
    const decoder = iconv().getDecoder(encoding as Iconv.Encoding);
    for await (const piece of pieces) yield decoder.write(piece);
    yield decoder.end() ?? "";
    return;
  }
  let offset = 0;
  const decode = (bytes: Buffer): string => {
    const text = bytes.toString();
    if (!isUtf8(bytes)) {
      const place = offset + Buffer.byteLength(text.slice(0, text.indexOf("\uFFFD")));
      const hint = 'Give the encoding option, such as "windows-1252", or save the file as UTF-8.';
      throw unreadable(file, `it is not UTF-8, at byte ${place}.`, hint);
    }
    const isFirst = offset === 0;
    offset += bytes.length;
    return isFirst ? text.replace(/^\uFEFF+/, "") : text;
  };
  let rest: Buffer = Buffer.alloc(0);
  for await (const piece of pieces) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, piece]) : piece;
    rest = bytes.subarray(wholeLength(bytes));
    yield decode(bytes.subarray(0, bytes.length - rest.length));
  }
  yield decode(rest);
}
