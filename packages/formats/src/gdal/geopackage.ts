import { constants } from "node:fs";
import { chmod, copyFile, realpath, stat } from "node:fs/promises";
import { messageOf } from "@pintail/base";
import type { Engine } from "@pintail/duckdb";
import { bytesAt, cutShort, notA, settleSqliteLog, unreadable } from "@pintail/io";
import type { Driver, Opening } from "./driver.ts";
import { rowByRow } from "./geopackage-by-row.ts";
import { aboutLayer } from "./geopackage-layer.ts";

/** What SQLite keeps beside a database: edits that are committed, and how to undo those that are not. */
const SQLITE_LOGS = ["-wal", "-journal"];

const ATTEMPTS = 5;

export const isSqlite = (header: Buffer): boolean =>
  header.length >= 100 && header.toString("latin1", 0, 16) === "SQLite format 3\0";

/** Merely opening a database makes an empty log, which does not count. Logs lie beside a link's target. */
async function logsOf(file: string): Promise<string[]> {
  const real = await realpath(file).catch(() => file);
  const logs = SQLITE_LOGS.map((ending) => real + ending);
  const stats = await Promise.all(logs.map((log) => stat(log).catch(() => undefined)));
  return logs.filter((_, i) => stats[i]?.size);
}

/** The engine's GDAL does not see a log, and taking it in would change the user's file. So that is done to a copy. */
async function copyWithLogs(file: string, engine: Engine): Promise<NonNullable<Opening["copy"]>> {
  const version = async (): Promise<string> => {
    const { size, mtimeMs } = await stat(file);
    // A log only grows until it is started afresh, which changes its header.
    const starts = (await logsOf(file)).map((log) => bytesAt(log, 0, 32).catch(() => "gone"));
    return JSON.stringify([size, mtimeMs, await Promise.all(starts)]);
  };
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const [owner, before] = [engine.workFolder(), await version()];
    const copy = owner.place("data.gpkg");
    const take = async (source: string, target: string): Promise<void> => {
      await copyFile(source, target, constants.COPYFILE_FICLONE);
      await chmod(target, 0o600);
    };
    await take(file, copy);
    for (const log of await logsOf(file))
      await take(log, copy + log.slice(log.lastIndexOf("-"))).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== "ENOENT") throw error;
      });
    if (before === (await version())) {
      await settleSqliteLog(copy).catch((cause: unknown) => {
        throw unreadable(file, `${messageOf(cause)}.`, undefined, cause);
      });
      return { file: copy, owner };
    }
    owner.remove();
  }
  throw unreadable(file, "another program keeps changing it.", "Read it when that program has finished.");
}

export const geoPackage: Driver = {
  name: "GPKG",
  hasLayers: true,
  companions: logsOf,
  async inspect(file, engine) {
    if (!isSqlite(await bytesAt(file, 0, 100))) throw notA(file, "GeoPackage");
    const copy = (await logsOf(file)).length > 0 ? await copyWithLogs(file, engine) : undefined;
    const [header, { size }] = await Promise.all([
      bytesAt(copy?.file ?? file, 0, 100),
      stat(copy?.file ?? file),
    ]);
    const pageSize = header.readUInt16BE(16) === 1 ? 65536 : header.readUInt16BE(16);
    // SQLite trusts the page count only when these two change counters agree.
    const pages = header.readUInt32BE(24) === header.readUInt32BE(92) ? header.readUInt32BE(28) : 1;
    if (size < pages * pageSize) throw cutShort(file, size, pages * pageSize);
    return { copy };
  },
  async inspectLayer(job) {
    const { isGapless = false, ...about } = await aboutLayer(job.opening.copy?.file ?? job.file, job.layer);
    return isGapless && !job.options.window ? about : { ...about, ...(await rowByRow(job, isGapless)) };
  },
};
