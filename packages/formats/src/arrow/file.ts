import { readFile, stat, writeFile } from "node:fs/promises";
import { PintailError, show } from "@pintail/base";
import { eachFile, type Reader, requireColumns, unreadable, type Writer } from "@pintail/io";
import { arrowChecks, buildArrow } from "./build.ts";
import type { Flechette } from "./columns.ts";
import { loadArrow } from "./load.ts";
import { verifyColumns, verifyMessages } from "./verify.ts";

const MOST_BYTES = 2 ** 31 - 1;
const END_OF_STREAM = "ffffffff00000000";

/** Feather files are compressed by default. Codecs that the program has set for itself are kept. */
async function withCodecs(): Promise<Flechette> {
  const [arrow, lz4, zstd] = await Promise.all([
    import("@uwdata/flechette"),
    import("lz4js"),
    import("fzstd"),
  ]);
  const codecs = [
    [
      arrow.CompressionType.LZ4_FRAME,
      (bytes: Uint8Array): Uint8Array => Uint8Array.from(lz4.default.decompress(bytes)),
    ],
    [arrow.CompressionType.ZSTD, (bytes: Uint8Array): Uint8Array => new Uint8Array(zstd.decompress(bytes))],
  ] as const;
  for (const [type, decode] of codecs)
    if (!arrow.getCompressionCodec(type)) arrow.setCompressionCodec(type, { decode } as never);
  return arrow;
}

export const arrowReader: Reader<Record<never, never>> = {
  options: {},
  open: eachFile(async (file, engine, options) => {
    if ((await stat(file)).size > MOST_BYTES) {
      throw new PintailError("LIMIT_EXCEEDED", `${show(file)} is over 2 GiB.`, {
        hint: "Save it as Parquet.",
        value: file,
      });
    }
    const bytes = await readFile(file);
    const isFile = bytes.toString("latin1", 0, 6) === "ARROW1";
    // A stream that is cut between two batches would read well, with rows missing.
    const isWhole = isFile
      ? bytes.length > 18 && bytes.toString("latin1", bytes.length - 6) === "ARROW1"
      : bytes.subarray(-8).toString("hex") === END_OF_STREAM;
    if (!isWhole) throw unreadable(file, "it does not end like an Arrow file or stream.");
    verifyMessages(bytes, isFile);
    const table = (await withCodecs()).tableFromIPC(new Uint8Array(bytes), {
      useBigInt: true,
      useDecimalInt: true,
    });
    verifyColumns(table);
    return loadArrow(table, engine, options);
  }),
};

export const arrowWriter: Writer<typeof arrowChecks> = {
  options: arrowChecks,
  keepsEdges: true,
  async write(given, binder, path, { encoding }) {
    requireColumns(given, "Arrow");
    const { table, warnings } = await buildArrow(given, binder, encoding);
    const { tableToIPC } = await import("@uwdata/flechette");
    await writeFile(
      path,
      tableToIPC(table, { format: /\.arrows$/i.test(path) ? "stream" : "file" }) as Uint8Array,
    );
    return { rows: table.numRows, warnings };
  },
};
