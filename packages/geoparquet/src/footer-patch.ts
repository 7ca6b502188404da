// COPY wants its metadata before the first row, but the types and bounds are known only after the last.
// So it is given placeholders, which are then swapped. Nothing in a Parquet file points into its footer,
// so only the footer's own length has to change.
import { open } from "node:fs/promises";
import { PintailError } from "@pintail/core";

/** The footer's length, then "PAR1". */
const TRAILER_BYTES = 8;

/** A string in Thrift's compact protocol: its length, seven bits to a byte, then its UTF-8. */
function thriftString(text: string): Buffer {
  const bytes = Buffer.from(text);
  const length: number[] = [];
  let rest = bytes.length;
  for (; rest > 0x7f; rest >>>= 7) length.push((rest & 0x7f) | 0x80);
  return Buffer.concat([Buffer.from([...length, rest]), bytes]);
}

function replaced(footer: Buffer, placeholder: string, text: string): Buffer {
  const old = thriftString(placeholder);
  const at = footer.lastIndexOf(old);
  if (at < 0) {
    throw new PintailError("WRITE_FAILED", "The engine left the GeoParquet metadata out of the file.", {
      hint: "Check that @duckdb/node-api is the version that Pintail asks for.",
    });
  }
  return Buffer.concat([footer.subarray(0, at), thriftString(text), footer.subarray(at + old.length)]);
}

/** Swaps whole strings in a file's footer. Each placeholder must be text that the data cannot hold. */
export async function patchFooter(file: string, swaps: ReadonlyMap<string, string>): Promise<void> {
  const handle = await open(file, "r+");
  try {
    const read = async (position: number, length: number): Promise<Buffer> =>
      (await handle.read(Buffer.alloc(length), 0, length, position)).buffer;
    const end = (await handle.stat()).size - TRAILER_BYTES;
    const trailer = await read(end, TRAILER_BYTES);
    const start = end - trailer.readUInt32LE();
    let footer = await read(start, end - start);
    for (const [placeholder, text] of swaps) footer = replaced(footer, placeholder, text);
    trailer.writeUInt32LE(footer.length);
    const tail = Buffer.concat([footer, trailer]);
    await handle.truncate(start);
    for (let done = 0; done < tail.length; )
      done += (await handle.write(tail, done, tail.length - done, start + done)).bytesWritten;
  } finally {
    await handle.close();
  }
}
