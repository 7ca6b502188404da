// COPY wants its metadata before the first row, but the types and bounds are known only after the last.
// So it is given placeholders, which are then swapped. Nothing in a Parquet file points into its footer,
// so only the footer's own length has to change.
import { open } from "node:fs/promises";
import { PintailError } from "@pintail/base";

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

export type Swap = readonly [old: Buffer, fresh: Buffer];

/** The placeholder must be text that the data cannot hold. */
export const stringSwap = (placeholder: string, text: string): Swap => [
  thriftString(placeholder),
  thriftString(text),
];

/** The engine cannot write the type GEOGRAPHY, so it is added to the schema's entry for a column of plain bytes. */
export function geographySwap(name: string, crs: string): Swap {
  const hex = (digits: string): Buffer => Buffer.from(digits, "hex");
  // Field 1 says BYTE_ARRAY, 3 optional, and 4 the name. Field 10 is the logical type, whose choice 18 holds the CRS.
  const entry = Buffer.concat([hex("150c250218"), thriftString(name)]);
  return [
    Buffer.concat([entry, hex("00")]),
    Buffer.concat([entry, hex("6c0c2418"), thriftString(crs), hex("000000")]),
  ];
}

function replaced(footer: Buffer, [old, fresh]: Swap): Buffer {
  const at = footer.lastIndexOf(old);
  if (at < 0) {
    throw new PintailError("WRITE_FAILED", "The engine left the GeoParquet metadata out of the file.", {
      hint: "Check that @duckdb/node-api is the version that Pintail asks for.",
    });
  }
  return Buffer.concat([footer.subarray(0, at), fresh, footer.subarray(at + old.length)]);
}

export async function patchFooter(file: string, swaps: readonly Swap[]): Promise<void> {
  const handle = await open(file, "r+");
  try {
    const read = async (position: number, length: number): Promise<Buffer> =>
      (await handle.read(Buffer.alloc(length), 0, length, position)).buffer;
    const end = (await handle.stat()).size - TRAILER_BYTES;
    const trailer = await read(end, TRAILER_BYTES);
    const start = end - trailer.readUInt32LE();
    let footer = await read(start, end - start);
    for (const swap of swaps) footer = replaced(footer, swap);
    trailer.writeUInt32LE(footer.length);
    const tail = Buffer.concat([footer, trailer]);
    await handle.truncate(start);
    for (let done = 0; done < tail.length; )
      done += (await handle.write(tail, done, tail.length - done, start + done)).bytesWritten;
  } finally {
    await handle.close();
  }
}
