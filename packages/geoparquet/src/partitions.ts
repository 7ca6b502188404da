// Hive partitions: a folder named `column=value` for each value, with the rows that have it.
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { invalidArgument, PintailError, show, type Warning } from "@pintail/base";
import type { Frame, Job } from "@pintail/core";
import { engineOf } from "@pintail/duckdb";
import { HIVE_NULL } from "@pintail/io";

const MOST_PARTITIONS = 10_000;

export interface Partition {
  readonly file: string;
  /** SQL for its rows, in order. */
  readonly from: string;
}

/** A leading dot would hide the folder, and Windows forbids the star and a dot at the end. */
const escaped = (text: string): string =>
  encodeURIComponent(text).replace(
    /\*|^\.|\.$/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );

export function requirePartitionColumns(table: Frame, names: readonly string[]): void {
  for (const name of names) {
    if (!/^(text|integer|wideInteger|float|boolean|date|timestamp|null)$/.test(table.column(name).type.kind))
      throw invalidArgument(
        `Column ${show(name)} cannot name folders.`,
        "Partition by text, numbers or dates.",
        name,
      );
  }
  if (names.length === 0 || new Set(names).size < names.length || names.length >= table.fields.length)
    throw invalidArgument(
      `partitionBy cannot be ${show(names)}.`,
      "Name some of the columns, each once.",
      names,
    );
}

/** A reader has only the folders' names to tell a type by. */
function typeWarnings(name: string, kind: string, values: readonly (string | null)[]): Warning[] {
  const present = values.filter((value) => value !== null);
  const looksTyped =
    present.length > 0 &&
    present.every((value) => /^(-?(0|[1-9]\d*)(\.\d+)?|true|false|\d{4}-\d\d-\d\d)$/.test(value));
  if (!(kind === "timestamp" || (kind === "text" && looksTyped))) return [];
  return [
    {
      code: "TYPE_CHANGED",
      message: `Column ${show(name)} is kept in folders' names, and will be read back as another type.`,
    },
  ];
}

/** Makes the folders for a working table that is sorted by its keys. */
export async function makePartitions(
  { session, options }: Job,
  rows: string,
  keys: readonly { readonly name: string; readonly sql: string; readonly kind: string }[],
  folder: string,
): Promise<{ partitions: Partition[]; warnings: Warning[] }> {
  const engine = engineOf(session);
  const columns = keys.map(({ sql }) => sql);
  const found = (await engine.rows(
    `SELECT [${columns.map((sql) => `${sql}::VARCHAR`).join(", ")}] AS "values", min(rowid) AS first, max(rowid) AS last
     FROM ${rows} GROUP BY ${columns.join(", ")} ORDER BY first LIMIT ${MOST_PARTITIONS + 1}`,
    options,
  )) as { values: (string | null)[]; first: number; last: number }[];
  if (found.length > MOST_PARTITIONS) {
    throw new PintailError("LIMIT_EXCEEDED", `There would be over ${MOST_PARTITIONS} partitions.`, {
      hint: "Partition by a coarser column.",
    });
  }
  // Without rows, one partition of nulls keeps the columns.
  if (found.length === 0) found.push({ values: keys.map(() => null), first: 0, last: 0 });
  const partitions: Partition[] = [];
  for (const { values, first, last } of found) {
    // DuckDB takes the word NULL for null.
    const spelt = values.map((value) =>
      value === null ? HIVE_NULL : escaped(value).replace(/^NULL$/, "%4EULL"),
    );
    const path = join(folder, ...keys.map(({ name }, i) => `${escaped(name)}=${spelt[i]}`));
    // Where letter case does not tell folders apart, this would otherwise write one partition over another.
    if ((await mkdir(path, { recursive: true })) === undefined)
      throw invalidArgument(
        `The partition ${show(values)} shares its folder with another.`,
        "Make the values differ by more than letter case.",
      );
    partitions.push({
      file: join(path, "data_0.parquet"),
      from: `(FROM ${rows} WHERE rowid BETWEEN ${first} AND ${last})`,
    });
  }
  const warnings = keys.flatMap(({ name, kind }, i) =>
    typeWarnings(
      name,
      kind,
      found.map(({ values }) => values[i] ?? null),
    ),
  );
  return { partitions, warnings };
}
