import { check, checkDuration, invalidArgument } from "@pintail/base";
import { resultOptions } from "@pintail/core";
import { quoteText } from "@pintail/duckdb";
import type { LakeCatalog } from "./catalog.ts";

export interface Expiry {
  /** The versions that are gone, or that would go in a dry run. */
  readonly versions: readonly number[];
  /** The data files that were deleted. A dry run lists none. */
  readonly files: readonly string[];
}

const DAY = 86_400;

/** As an interval that DuckDB reads. Months and years are the calendar's. */
function checkAge(value: unknown, name: string): string {
  if (typeof value === "string" && /^\d{1,3} (month|year)s?$/.test(value)) return value;
  const seconds = checkDuration(value, name);
  if (seconds >= DAY && seconds % DAY === 0) return `${seconds / DAY} days`;
  return Number.isInteger(seconds) ? `${seconds} seconds` : `${Math.round(seconds * 1000)} milliseconds`;
}

export async function retentionOf(lake: LakeCatalog): Promise<string | undefined> {
  const { metadata } = await lake.attached();
  const [row] = await lake.engine.rows(
    `SELECT value FROM ${metadata}.ducklake_metadata WHERE key = 'expire_older_than' AND scope IS NULL`,
  );
  return (row?.value as string | undefined) || undefined;
}

export async function setRetention(lake: LakeCatalog, given: unknown): Promise<void> {
  const age = checkAge(given, "The retention");
  await lake.inTurn(({ alias }) =>
    lake.engine.run(`CALL ${alias}.set_option('expire_older_than', ${quoteText(age)})`),
  );
}

export async function expire(lake: LakeCatalog, given: unknown): Promise<Expiry> {
  const options = resultOptions("expire", given, { dryRun: check.boolean, olderThan: checkAge });
  const { engine } = lake;
  const due = async (): Promise<number[]> => {
    const age = options.olderThan ?? (await retentionOf(lake));
    if (age === undefined)
      throw invalidArgument("The lake has no retention.", 'Call setRetention("90 days"), or give olderThan.');
    const { metadata } = await lake.attached();
    // The last snapshot before the cut-off stays, since it is the lake as it was at the cut-off.
    const rows = await engine.rows(`
      SELECT snapshot_id AS id FROM ${metadata}.ducklake_snapshot
      WHERE snapshot_time <= now() - INTERVAL ${quoteText(age)}
      ORDER BY snapshot_id`);
    return rows.slice(0, -1).map(({ id }) => id as number);
  };
  if (options.dryRun) return { versions: await due(), files: [] };
  return lake.inTurn(async ({ alias }) => {
    const versions = await due();
    if (versions.length > 0)
      await engine.run(
        `CALL ducklake_expire_snapshots('${alias}', versions => [${versions.join(", ")}])`,
        options,
      );
    const removed = await engine.rows(
      `FROM ducklake_cleanup_old_files('${alias}', cleanup_all => true)`,
      options,
    );
    return { versions, files: removed.map(({ path }) => path as string) };
  });
}
