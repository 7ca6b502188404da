import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import {
  type Check,
  check,
  invalidArgument,
  isPlainObject,
  PintailError,
  type ResultOptions,
  show,
  suggest,
  type Warning,
} from "@pintail/base";
import { type Plan, resultOptions, withTable } from "@pintail/core";
import { carriedComments, FORMAT } from "@pintail/duckdb";
import { checkName, namedPlans } from "../names.ts";
import { filesUnder, type Store } from "../store.ts";
import { LATEST, type Listed, MARKER } from "./listing.ts";

export interface ReleaseSummary {
  readonly version: string;
  readonly totalRows: number;
  readonly tables: readonly { readonly name: string; readonly rows: number; readonly partitioned: boolean }[];
  /** What Parquet could not keep. */
  readonly warnings: readonly Warning[];
}

type PartitionBy = string[] | Map<string, string[]>;

const checkPartitionBy: Check<PartitionBy> = (value, name) =>
  isPlainObject(value)
    ? new Map(
        Object.entries(value).map(([table, columns]) => [
          table,
          check.columnNames(columns, `${name}.${table}`),
        ]),
      )
    : check.columnNames(value, name);

async function writeTable(
  store: Store,
  folder: string,
  [name, plan]: [string, Plan],
  by: PartitionBy | undefined,
  { signal }: ResultOptions,
): Promise<[Listed, readonly Warning[]]> {
  const { keys, details } = await withTable(plan, "writeRelease", { signal }, (table) => {
    const keys = Array.isArray(by) ? (by.every((key) => table.has(key)) ? by : undefined) : by?.get(name);
    const { comment, columns } = carriedComments(table);
    const partitions = keys && Object.fromEntries(keys.map((key) => [key, table.column(key).type.kind]));
    const listed = table.names.map((column) => ({ name: column, comment: columns.get(column) }));
    return { keys, details: { comment, columns: listed, partitions } as NonNullable<Listed["pintail"]> };
  });
  const path = join(folder, "parquet", keys ? name : `${name}.parquet`);
  const { rows, warnings } = await store.files.write(plan, path, {
    format: "parquet",
    partitionBy: keys,
    signal,
  });
  const pintail = { ...details, files: keys && (await filesUnder(path)) };
  // The catalogue keeps the types that folders' names lose.
  return [
    { name, rows, partitioned: Boolean(keys), pintail },
    warnings.filter(({ message }) => !message.includes("folders' names")),
  ];
}

export async function writeRelease(
  store: Store,
  given: unknown,
  tables: unknown,
  how: unknown,
): Promise<ReleaseSummary> {
  const { partitionBy, ...options } = resultOptions("writeRelease", how, { partitionBy: checkPartitionBy });
  const [version, plans] = [checkName(given, "The version"), namedPlans(tables)];
  if (/^latest(\.txt)?$/i.test(version) || version !== version.trim())
    throw invalidArgument(
      `A version cannot be called ${show(version)}.`,
      'Give a name such as "v2026.01".',
      version,
    );
  const names = plans.map(([name]) => name);
  const stray = [...(partitionBy instanceof Map ? partitionBy.keys() : [])].find(
    (name) => !names.includes(name),
  );
  if (stray !== undefined)
    throw invalidArgument(
      `partitionBy names ${show(stray)}, which is no table.`,
      suggest(stray, names, "tables"),
      stray,
    );
  store.requireWritable();
  if ((await store.list(version, options)).includes(MARKER)) {
    throw new PintailError(
      "ALREADY_EXISTS",
      `Version ${show(version)} is published already, and is never overwritten.`,
      {
        hint: `Publish a new version, or put this one's name in ${LATEST} to make it the latest.`,
        value: version,
      },
    );
  }
  const work = store.engine.workFolder();
  try {
    const folder = work.place("release");
    const written: [Listed, readonly Warning[]][] = [];
    for (const named of plans) written.push(await writeTable(store, folder, named, partitionBy, options));
    const listed = written.map(([table]) => table);
    if (Array.isArray(partitionBy) && !listed.some(({ partitioned }) => partitioned))
      throw invalidArgument(
        `No table has the columns ${show(partitionBy)}.`,
        "Give { table: columns }.",
        partitionBy,
      );
    const totalRows = listed.reduce((sum, { rows }) => sum + rows, 0);
    const today = new Date().toISOString().slice(0, 10);
    const catalog = {
      version,
      release_date: today,
      total_rows: totalRows,
      tables: listed,
      pintail: { format: FORMAT },
    };
    await writeFile(join(folder, MARKER), `${JSON.stringify(catalog, null, 2)}\n`);
    await store.publish(folder, version, MARKER, options);
    await store.putText(LATEST, `${version}\n`, {});
    return {
      version,
      totalRows,
      tables: listed.map(({ name, rows, partitioned = false }) => ({ name, rows, partitioned })),
      warnings: written.flatMap(([, warnings]) => warnings),
    };
  } finally {
    work.remove();
  }
}
