// HTTP's content codings, which some servers apply even when asked not to.
import { pipeline, type Transform } from "node:stream";

/** In the order in which they were applied. Stores pass on whatever was typed at upload, such as "utf-8". */
export const codingsOf = (header: string | null): string[] =>
  (header ?? "")
    .toLowerCase()
    .split(/\s*,\s*/)
    .filter((name) => /^(gzip|x-gzip|deflate|br)$/.test(name));

async function decoderOf(coding: string, firstByte: number): Promise<Transform> {
  const zlib = await import("node:zlib");
  if (coding === "br") return zlib.createBrotliDecompress();
  if (coding !== "deflate") return zlib.createGunzip();
  // Some servers leave out zlib's header.
  return (firstByte & 0x0f) === 8 ? zlib.createInflate() : zlib.createInflateRaw();
}

/** It fails if the compressed data stops before its end. */
export async function* decoded(packed: AsyncIterable<Buffer>, coding: string): AsyncGenerator<Buffer> {
  const iterator = packed[Symbol.asyncIterator]();
  const first = await iterator.next();
  if (first.done) throw new Error("the compressed answer is empty");
  async function* all(): AsyncGenerator<Buffer> {
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  try {
    yield* pipeline(all(), await decoderOf(coding, first.value[0] ?? 0), () => {});
  } catch (error) {
    throw new Error(`the compressed answer is cut short or damaged (${(error as Error).message})`);
  }
}
