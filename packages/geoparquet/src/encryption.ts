// The engine reads an encrypted file's rows but not its metadata, so the footer is decrypted here.
import { createDecipheriv, randomUUID } from "node:crypto";
import { stat, writeFile } from "node:fs/promises";
import { checkSecret, invalidArgument, remembered } from "@pintail/base";
import { type Engine, quoteText, type WorkFolder } from "@pintail/duckdb";
import { bytesAt, unreadable } from "@pintail/io";
import { isRemote } from "@pintail/net";

const KEY_LENGTHS = [16, 24, 32];
const [NONCE_BYTES, TAG_BYTES] = [12, 16];

/** As DuckDB takes a key: the text itself if that has a key's length, and otherwise base64. */
function keyBytes(key: string): Buffer {
  return Buffer.from(key, KEY_LENGTHS.includes(Buffer.byteLength(key)) ? "utf8" : "base64");
}

export function checkEncryptionKey(value: unknown, name: string): string {
  const key = checkSecret(
    value instanceof Uint8Array && value.length === 32 ? Buffer.from(value).toString("base64") : value,
    name,
  );
  if (KEY_LENGTHS.includes(Buffer.byteLength(key)) || /^[\w+/]{43}=$/.test(key)) return key;
  throw invalidArgument(`${name} is not an AES key.`, "Give 16, 24 or 32 characters, or 32 bytes in base64.");
}

const registered = new WeakMap<Engine, Map<string, Promise<string>>>();

/** SQL that names the key without showing it. */
export function encryptionConfig(engine: Engine, key: string): Promise<string> {
  const names = registered.get(engine) ?? new Map();
  registered.set(engine, names);
  return remembered(names, key, async () => {
    // The engine's own cipher is too weak for writing, and this extension brings OpenSSL's.
    await engine.load("httpfs");
    const name = quoteText(randomUUID());
    await engine.run(`PRAGMA add_parquet_key(${name}, ${quoteText(key)})`);
    return `{ footer_key: ${name} }`;
  });
}

async function tailOf(engine: Engine, file: string): Promise<(length: number) => Promise<Buffer>> {
  const { size } = isRemote(file) ? await engine.remote.describe(file) : await stat(file);
  return async (length) => {
    if (length > size) throw unreadable(file, "it is cut short.");
    return isRemote(file)
      ? engine.remote.bytes(file, size - length, length)
      : bytesAt(file, size - length, length);
  };
}

function decrypted(module: Buffer, key: Buffer, extra: Buffer): Buffer | undefined {
  const cipher = createDecipheriv(
    `aes-${8 * key.length}-gcm` as "aes-256-gcm",
    key,
    module.subarray(0, NONCE_BYTES),
  );
  cipher.setAAD(extra).setAuthTag(module.subarray(-TAG_BYTES));
  try {
    return Buffer.concat([cipher.update(module.subarray(NONCE_BYTES, -TAG_BYTES)), cipher.final()]);
  } catch {
    return undefined;
  }
}

/** A Parquet file with nothing but the decrypted footer. A file that is not encrypted stands for itself. */
async function footerFile(engine: Engine, file: string, key: string, folder: WorkFolder): Promise<string> {
  const last = await tailOf(engine, file);
  const trailer = await last(8);
  if (trailer.toString("latin1", 4) !== "PARE") return file;
  const footer = (await last(trailer.readUInt32LE() + 8)).subarray(0, -8);
  // A short preamble in Thrift comes first. The encrypted part starts with its own length, and runs to the end.
  const most = Math.min(4096, footer.length - 4 - NONCE_BYTES - TAG_BYTES);
  let at = 0;
  while (at < most && footer.readUInt32LE(at) !== footer.length - at - 4) at++;
  // The preamble's first member may hold an id of the file, which is signed with a zero that means "footer".
  const id = footer[2] === 0x28 ? [footer.subarray(4, 4 + (footer[3] as number)), Buffer.of(0)] : [];
  const plain = [Buffer.concat(id), Buffer.alloc(0)]
    .map((extra) => at < most && decrypted(footer.subarray(at + 4), keyBytes(key), extra))
    .find(Boolean);
  if (!plain)
    throw unreadable(file, "the key does not open it.", "Check encryptionKey, and that the file is whole.");
  const [magic, length] = [Buffer.from("PAR1"), Buffer.alloc(4)];
  length.writeUInt32LE(plain.length);
  const copy = folder.place("footer.parquet");
  await writeFile(copy, Buffer.concat([magic, plain, length, magic]));
  return copy;
}

/** Runs `work` on files whose footers the engine can read, in the order of `files`. */
export async function withPlainFooters<T>(
  engine: Engine,
  files: readonly string[],
  key: string | undefined,
  work: (plain: readonly string[]) => Promise<T>,
): Promise<T> {
  if (key === undefined) return work(files);
  const folder = engine.workFolder();
  try {
    const plain: string[] = [];
    for (const file of files) plain.push(await footerFile(engine, file, key, folder));
    return await work(plain);
  } finally {
    folder.remove();
  }
}
