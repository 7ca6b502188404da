// Attaches a DuckLake to an engine.

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, realpath } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { invalidArgument, messageOf, PintailError, show } from "@pintail/base";
import { claimFile, type Engine, type PostgresAddress, quoteText, remoteSetup } from "@pintail/duckdb";
import { isRemote } from "@pintail/net";
import { whileConflicting } from "./conflicts.ts";

export interface Attachment {
  /** The lake's name in SQL. It comes from the catalogue's path, so that one script can attach several. */
  readonly alias: string;
  /** The schema of DuckLake's own tables. */
  readonly metadata: string;
  readonly dataPath: string;
  /** What a DuckDB without Pintail runs to read it. */
  setup(): Promise<string[]>;
}

export interface LakePlace {
  /** A path or an address, without any password. */
  readonly catalog: string;
  readonly server?: PostgresAddress | undefined;
  readonly dataPath: string | undefined;
  readonly readOnly: boolean;
}

/** The engine of each lake that this process has open, by alias. */
export const openLakes = new Map<string, Engine>();

export const aliasOf = (catalog: string): string =>
  `lake_${createHash("sha256").update(catalog).digest("hex").slice(0, 8)}`;

const asFolder = (path: string): string => path.replace(/[/\\]*$/, "/");

function refusal(catalog: string, readOnly: boolean, cause: unknown): unknown {
  if (!(cause instanceof PintailError) || !cause.cause) return cause;
  if (/lock/i.test(messageOf(cause.cause).replaceAll(catalog, ""))) {
    const problem = `The lake ${show(catalog)} is locked: another process has it open${readOnly ? " for writing" : ""}.`;
    return new PintailError(readOnly ? "READ_FAILED" : "WRITE_FAILED", problem, {
      hint: "A lake has one writer, or any number of readers. Wait for the other process to close it.",
      value: catalog,
      cause,
    });
  }
  return new PintailError("READ_FAILED", `The lake ${show(catalog)} did not open: ${cause.problem}`, {
    hint: "Check that the path is a DuckLake's catalogue.",
    value: catalog,
    cause,
  });
}

/** Data beside the catalogue moves with it. A writer must not scatter a lake's files over two places. */
function dataPathFor({ catalog, dataPath, readOnly }: LakePlace, stored: string): string {
  const beside = asFolder(`${catalog}.files`);
  if (dataPath === undefined) return stored.endsWith(".files/") && existsSync(beside) ? beside : stored;
  const wanted = asFolder(dataPath);
  if (wanted === stored || readOnly || (!isRemote(wanted) && existsSync(wanted) && !existsSync(stored)))
    return wanted;
  throw invalidArgument(
    `The lake keeps its data in ${show(stored)}, not ${show(wanted)}.`,
    "Leave dataPath out.",
    dataPath,
  );
}

/** Other processes commit to a catalogue on a server too, and may be making it at this very moment. */
async function attachOnServer(
  engine: Engine,
  { catalog, dataPath, readOnly }: LakePlace,
  statement: (...settings: string[]) => string,
): Promise<void> {
  await engine.run(
    "SET GLOBAL ducklake_max_retry_count = 200; SET GLOBAL ducklake_retry_backoff = 1.02; SET GLOBAL ducklake_retry_wait_ms = 40",
  );
  await whileConflicting(async () => {
    const isAbsent = await engine.run(statement("CREATE_IF_NOT_EXISTS false")).then(
      () => false,
      (error: unknown) => {
        if (/creating a new DuckLake is explicitly disabled/i.test(messageOf(error))) return true;
        throw error;
      },
    );
    if (!isAbsent) return;
    if (readOnly || dataPath === undefined)
      throw new PintailError("FILE_NOT_FOUND", `There is no lake in ${show(catalog)}.`, {
        hint: "To make one, give a dataPath that every writer can reach.",
        value: catalog,
      });
    await engine.run(statement(`DATA_PATH ${quoteText(asFolder(dataPath))}`));
  });
}

export async function attach(engine: Engine, place: LakePlace): Promise<Attachment> {
  const { readOnly, server } = place;
  let { catalog } = place;
  const isFile = !server && !isRemote(catalog);
  if (isFile) {
    if (readOnly && !existsSync(catalog))
      throw new PintailError("FILE_NOT_FOUND", `There is no lake ${show(catalog)}.`, {
        hint: "Check the path.",
        value: catalog,
      });
    await mkdir(dirname(catalog), { recursive: true });
    catalog = await realpath(catalog).catch(async () =>
      join(await realpath(dirname(catalog)), basename(catalog)),
    );
  }
  const alias = aliasOf(catalog);
  const metadata = `__ducklake_metadata_${alias}`;
  const statement = (...settings: string[]): string =>
    `ATTACH IF NOT EXISTS ${quoteText(`ducklake:${server ? `postgres:${server.settings}` : catalog}`)} AS ${alias} (${settings.join(", ")})`;
  // Small inserts would otherwise be kept in the catalogue, where a copy of the data folder lacks them.
  const mode = readOnly ? "READ_ONLY" : "DATA_INLINING_ROW_LIMIT 0";
  const release = claimFile(server ? {} : { path: catalog, readOnly });
  try {
    await engine.load("ducklake");
    for (const path of [catalog, place.dataPath]) if (path && isRemote(path)) await engine.remote.share(path);
    const login = (await server?.prepare(engine, "META_SECRET")) ?? [];
    const isNew = isFile && !existsSync(catalog);
    const first = isNew ? [`DATA_PATH ${quoteText(asFolder(place.dataPath ?? `${catalog}.files`))}`] : [];
    await (server
      ? attachOnServer(engine, place, (...more) => statement(mode, ...login, ...more))
      : engine.run(statement(mode, ...first)));
    const [row] = await engine.rows(
      `SELECT value FROM ${metadata}.ducklake_metadata WHERE key = 'data_path'`,
    );
    const dataPath = dataPathFor({ ...place, catalog }, String(row?.value));
    const moved =
      dataPath === row?.value ? [] : [`DATA_PATH ${quoteText(dataPath)}`, "OVERRIDE_DATA_PATH true"];
    if (isRemote(dataPath)) await engine.remote.share(dataPath);
    if (moved.length > 0) await engine.run(`DETACH ${alias}; ${statement(mode, ...login, ...moved)}`);
    engine.defaultDatabase = alias;
    openLakes.set(alias, engine);
    engine.onClosed(() => {
      release();
      if (openLakes.get(alias) === engine) openLakes.delete(alias);
    });
    const setup = async (): Promise<string[]> => [
      "LOAD ducklake;",
      ...(server ? ["LOAD postgres_scanner;"] : []),
      ...(await remoteSetup(engine, [catalog, dataPath])),
      `${statement("READ_ONLY", ...moved)};`,
    ];
    return { alias, metadata, dataPath, setup };
  } catch (error) {
    await engine.run(`DETACH DATABASE IF EXISTS ${alias}`).catch(() => {});
    release();
    throw server?.refusal(error) ?? refusal(catalog, readOnly, error);
  }
}
