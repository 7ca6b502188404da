import { randomUUID } from "node:crypto";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import { type Check, check, checkOptions, messageOf, PintailError, show } from "@pintail/base";
import { checkS3Options, keepProxyPasswords, proxyOfProtocol, type S3Options } from "@pintail/net";
import { type ExtensionHost, extensionFile } from "./extensions.ts";
import { decodeFailure } from "./failures.ts";
import { native } from "./native.ts";
import { inSlot } from "./queue.ts";
import { proxySecret } from "./secrets.ts";
import { quoteText } from "./text.ts";

/** How far the engine thinks that a statement has come. A result may take several statements. */
export interface Progress {
  /** From 0 to 100. */
  readonly percentage: number;
}

export interface ConnectOptions {
  /** A DuckDB file, created if it does not exist. @default In memory */
  path?: string;
  /** How many cores a query may use. @default All of them */
  threads?: number;
  /** Like `"4GB"`. Work beyond it spills to `tempDirectory`. @default 80% of memory */
  memoryLimit?: string;
  /** Refuses every change. @default `false`, but `true` for a lake at a URL */
  readOnly?: boolean;
  /** Where working files go. @default A new folder in the system's temporary one */
  tempDirectory?: string;
  /**
   * Where DuckDB's extensions are looked for first, and where missing ones are put.
   * @default `PINTAIL_EXTENSION_DIRECTORY`, or `~/.duckdb/extensions`
   */
  extensionDirectory?: string;
  /** Called ten times a second while a statement runs. */
  onProgress?: (progress: Progress) => void;
  /** How `s3://` is reached. Without keys, the usual `AWS_*` variables and profile files apply, or else none. */
  s3?: S3Options;
  /** How `gs://` is reached, with HMAC keys. @default Anonymous */
  gcs?: Omit<S3Options, "profile" | "credentials" | "sessionToken">;
}

export function checkConnectOptions(options: unknown, takesPath = true): ConnectOptions {
  const { path, ...rest } = checkOptions(options, {
    ...((takesPath && { path: check.text }) as { path: Check<string> }),
    threads: check.integer(1, 4096),
    memoryLimit: check.that<string>(
      'a size such as "4GB" or "500MB"',
      (value) => typeof value === "string" && /^\d+(\.\d+)?\s*[KMGT]i?B$/i.test(value),
    ),
    readOnly: check.boolean,
    tempDirectory: check.text,
    extensionDirectory: check.text,
    onProgress: check.that<(progress: Progress) => void>(
      "a function",
      (value) => typeof value === "function",
    ),
    s3: checkS3Options,
    gcs: checkS3Options,
  });
  return path === undefined || path === ":memory:" ? rest : { ...rest, path: resolve(path) };
}

/** Temporary tables are invisible to other connections, so working tables live in this catalogue. */
export const SCRATCH = "pintail_scratch";

export interface OpenInstance {
  readonly instance: DuckDBInstance;
  readonly connection: DuckDBConnection;
  /** Closes the instance and lets the file be opened again. */
  close(): void;
}

/** DuckDB's file lock is per process, so it cannot stop two instances in one process from corrupting a file. */
const openFiles = new Set<{ readonly path: string; readonly readOnly: boolean }>();

export function claimFile({ path, readOnly = false }: ConnectOptions): () => void {
  if (!path) return () => {};
  if ([...openFiles].some((open) => open.path === path && !(open.readOnly && readOnly))) {
    throw new PintailError("READ_FAILED", `${show(path)} is already open in this process.`, {
      hint: "Use the Database that has it, or close() that one first.",
      value: path,
    });
  }
  const entry = { path, readOnly };
  openFiles.add(entry);
  return () => openFiles.delete(entry);
}

function configuration(options: ConnectOptions): Record<string, string> {
  return {
    autoinstall_known_extensions: "false",
    // Older storage versions forget a column's CRS.
    storage_compatibility_version: "v1.5.0",
    temp_directory: options.tempDirectory ?? join(tmpdir(), `pintail-${randomUUID()}`),
    ...(options.threads && { threads: String(options.threads) }),
    ...(options.memoryLimit && { memory_limit: options.memoryLimit }),
    ...(options.readOnly && options.path && { access_mode: "READ_ONLY" }),
  };
}

export async function extensionHost(
  connection: DuckDBConnection,
  directory: string | undefined,
): Promise<ExtensionHost> {
  const platform = String((await inSlot(() => connection.runAndReadAll("PRAGMA platform"))).value(0, 0));
  return { version: native().api.version(), platform, directory };
}

export async function loadExtension(
  connection: DuckDBConnection,
  name: string,
  directory: string | undefined,
): Promise<void> {
  const file = await extensionFile(name, await extensionHost(connection, directory));
  try {
    await inSlot(() => connection.run(`LOAD ${quoteText(file)}`));
  } catch (cause) {
    throw new PintailError("EXTENSION", `The ${name} extension did not load: ${messageOf(cause)}`, {
      hint: `Delete ${file}, so that it is fetched again.`,
      cause,
    });
  }
}

const SETTINGS = `
  SET GLOBAL geometry_always_xy = true;
  SET GLOBAL TimeZone = 'UTC';
  SET GLOBAL Calendar = 'gregorian';
  SET GLOBAL enable_external_file_cache = false;
  SET GLOBAL max_expression_depth = 10000;
  ATTACH ':memory:' AS ${SCRATCH} (READ_WRITE)`;

/**
 * DuckDB takes HTTP_PROXY for every address, and fails on a password or a last slash in it, so that is undone.
 * Its curl finds the other variables, and NO_PROXY, by itself.
 */
async function followProxies(connection: DuckDBConnection): Promise<void> {
  keepProxyPasswords();
  if (!process.env.HTTP_PROXY) return;
  await connection.run("SET GLOBAL http_proxy = ''");
  try {
    await connection.run(proxySecret("http://", proxyOfProtocol("http:")));
  } catch {
    // A bad setting must not stop local work. The first request reports it.
  }
}

export async function openInstance(options: ConnectOptions): Promise<OpenInstance> {
  const release = claimFile(options);
  let instance: DuckDBInstance | undefined;
  let connection: DuckDBConnection | undefined;
  const close = (): void => {
    connection?.closeSync();
    instance?.closeSync();
    release();
  };
  try {
    instance = await inSlot(() => native().api.DuckDBInstance.create(options.path, configuration(options)));
    const opened = await instance.connect();
    connection = opened;
    await loadExtension(opened, "spatial", options.extensionDirectory);
    await inSlot(() => opened.run(SETTINGS));
    await inSlot(() => followProxies(opened));
    return { instance, connection, close };
  } catch (cause) {
    close();
    if (cause instanceof PintailError) throw cause;
    const problem = `The database ${show(options.path ?? ":memory:")} did not open: ${decodeFailure(cause).problem}`;
    throw new PintailError("READ_FAILED", problem, {
      hint: "Check that the path is a DuckDB file, and that no other process is writing to it.",
      value: options.path,
      cause,
    });
  }
}
