// Zip and gzip, with limits on what they unpack to.
import { createReadStream, createWriteStream } from "node:fs";
import { basename } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { crc32, createGunzip } from "node:zlib";
import { messageOf, PintailError, show, throwIfAborted } from "@pintail/base";
import type { Entry, Options, ZipFile } from "yauzl";
import { unreadable } from "./bytes.ts";

const MOST_BYTES = 2 ** 36;
const MOST_ENTRIES = 100_000;
/** Below this size, anything may unpack. Above it, no real data shrinks by more than the ratio. */
const HARMLESS_BYTES = 2 ** 27;
const MOST_RATIO = 500;

function requireModest(file: string, packed: number, unpacked: number): void {
  if (unpacked <= MOST_BYTES && unpacked <= Math.max(HARMLESS_BYTES, MOST_RATIO * packed)) return;
  const size = unpacked > MOST_BYTES ? "64 GiB" : `${MOST_RATIO} times its size`;
  throw new PintailError("LIMIT_EXCEEDED", `${show(file)} unpacks to over ${size}.`, {
    hint: "If you trust it, unpack it yourself and read the result.",
    value: file,
  });
}

function damaged(file: string, error: unknown, signal?: AbortSignal): unknown {
  throwIfAborted(signal);
  return error instanceof PintailError
    ? error
    : unreadable(file, `${messageOf(error).replace(/\.$/, "")}.`, undefined, error);
}

export async function gunzip(file: string, target: string, signal: AbortSignal | undefined): Promise<void> {
  const inflater = createGunzip({ chunkSize: 2 ** 20 });
  let unpacked = 0;
  async function* counted(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const piece of pieces) {
      unpacked += piece.length;
      requireModest(file, inflater.bytesWritten, unpacked);
      yield piece;
    }
  }
  await pipeline(createReadStream(file), inflater, counted, createWriteStream(target), { signal }).catch(
    (error: unknown) => {
      throw damaged(file, error, signal);
    },
  );
}

/** Names are UTF-8 in practice, whatever the entry's flag says, and Windows may part them with backslashes. */
const nameOf = (entry: Entry): string =>
  String(entry.fileName)
    .replaceAll("\\", "/")
    .replace(/^(\.*\/)+/, "");

export class Zip {
  private readonly file: string;
  private readonly archive: ZipFile;
  private readonly entries = new Map<string, Entry>();

  private constructor(file: string, archive: ZipFile) {
    this.file = file;
    this.archive = archive;
  }

  static async open(file: string): Promise<Zip> {
    const { open } = (await import("yauzl")).default;
    let archive: ZipFile | undefined;
    try {
      archive = await promisify<string, Options, ZipFile>(open)(file, {
        lazyEntries: true,
        autoClose: false,
        decodeStrings: false,
      });
      if (archive.entryCount > MOST_ENTRIES) {
        throw new PintailError("LIMIT_EXCEEDED", `${show(file)} holds over ${MOST_ENTRIES} files.`, {
          hint: "Unpack it yourself, and read the result.",
          value: file,
        });
      }
      const zip = new Zip(file, archive);
      await zip.list();
      return zip;
    } catch (error) {
      archive?.close();
      throw damaged(file, error);
    }
  }

  get names(): string[] {
    return [...this.entries.keys()].sort();
  }

  /** A member's bytes. They fail at the end if they are not those that were packed. */
  async *contents(name: string): AsyncGenerator<Buffer> {
    const entry = this.entries.get(name) as Entry;
    requireModest(this.file, entry.compressedSize, entry.uncompressedSize);
    if (entry.isEncrypted()) throw unreadable(this.file, "it has a password.", "Unpack it first.");
    let sum = 0;
    try {
      for await (const piece of await promisify<Entry, Readable>(
        this.archive.openReadStream.bind(this.archive),
      )(entry)) {
        sum = crc32(piece, sum);
        yield piece;
      }
    } catch (error) {
      throw damaged(this.file, error);
    }
    if (sum !== entry.crc32) throw unreadable(this.file, `its member ${show(name)} is damaged.`);
  }

  /** Writes each member to its target path. */
  async extract(targets: ReadonlyMap<string, string>, signal: AbortSignal | undefined): Promise<void> {
    const total = [...targets.keys()].reduce(
      (sum, name) => sum + (this.entries.get(name)?.uncompressedSize ?? 0),
      0,
    );
    requireModest(this.file, this.archive.fileSize, total);
    for (const [name, target] of targets) {
      await pipeline(this.contents(name), createWriteStream(target), { signal }).catch((error: unknown) => {
        throw damaged(this.file, error, signal);
      });
    }
  }

  close(): void {
    this.archive.close();
  }

  private list(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.archive.on("error", reject).on("end", resolve);
      this.archive.on("entry", (entry: Entry) => {
        if (!nameOf(entry).endsWith("/")) this.entries.set(nameOf(entry), entry);
        this.archive.readEntry();
      });
      this.archive.readEntry();
    });
  }
}

export async function zipFiles(
  files: readonly string[],
  target: string,
  signal: AbortSignal | undefined,
): Promise<void> {
  const archive = new (await import("yazl")).default.ZipFile();
  archive.on("error", (error: Error) => (archive.outputStream as Readable).destroy(error));
  for (const file of files) archive.addFile(file, basename(file));
  archive.end();
  await pipeline(archive.outputStream, createWriteStream(target), { signal });
}
