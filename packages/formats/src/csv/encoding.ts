import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { show } from "@pintail/base";
import { markedEncoding, textChunks, unreadable } from "@pintail/io";

async function isAllUtf8(file: string): Promise<boolean> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const piece of createReadStream(file, { highWaterMark: 2 ** 20 })) {
    const bytes: Buffer = rest.length > 0 ? Buffer.concat([rest, piece]) : piece;
    // Up to three bytes at the end may be the start of a character.
    const held = [0, 1, 2, 3].find((count) => isUtf8(bytes.subarray(0, bytes.length - count)));
    if (held === undefined) return false;
    rest = bytes.subarray(bytes.length - held);
  }
  return rest.length === 0;
}

/** What Western text does not have: undefined bytes, runs of accents, symbols inside words, or UTF-8 pairs. */
const NOT_WESTERN = /\uFFFD|[^\p{ASCII}\u00a0]{4}|[a-z][³¹¯¿¾¼¥£ˆ‡ƒ‚„†‰‹›¡¢¤][a-z]|[ÂÃ][\u00a0-\u00bf]/u;

/** The file's own mark, else what the user said, else UTF-8, else Windows-1252 if the text is plausible in it. */
export async function encodingOf(file: string, told: string | undefined): Promise<string> {
  const known = (await markedEncoding(file)) ?? told;
  if (known) return known;
  if (await isAllUtf8(file)) return "utf-8";
  for await (const text of textChunks(file, "windows-1252")) {
    const at = text.search(NOT_WESTERN);
    if (at < 0) continue;
    throw unreadable(
      file,
      `it is not UTF-8, and as Windows-1252 it would hold ${show(text.slice(Math.max(0, at - 10), at + 14))}.`,
      'Give the encoding option, such as "windows-1251" or "shift_jis", or save the file as UTF-8.',
    );
  }
  return "windows-1252";
}
