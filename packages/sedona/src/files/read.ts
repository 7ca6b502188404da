// Files that the cluster sees.

import {
  check,
  checkOptions,
  invalidArgument,
  PintailError,
  type ResultOptions,
  show,
  unknownColumn,
} from "@pintail/base";
import type { Crs, PlainKind, Source, SourceColumn, SourceTable } from "@pintail/core";
import { engineOf, resolveCrs } from "@pintail/duckdb";
import type { DeclaredTypes } from "@pintail/io";
import type { SedonaBackend } from "../backend.ts";
import { quoteName, quoteText, raising } from "../sql/text.ts";
import { openCsv } from "./csv.ts";
import { csvChecks } from "./csv-columns.ts";
import type { ClusterFile, Opened } from "./opened.ts";
import { openParquet } from "./parquet.ts";

/** The conventions that the embedded readers follow, so that a file reads alike in both. */
export interface FileRules {
  partitionsIn(
    files: readonly string[],
  ): { name: string; type: { kind: string }; values: readonly (string | null)[] }[];
  /** Whether the name is that of a format other than Parquet and CSV. */
  isOfOtherFormat(path: string): boolean;
  coordinateNames(names: readonly string[], crs: Crs | undefined): [string, string] | undefined;
}

const MOST_FILES = 100_000;
const ROWS_PER_FILE = 2 ** 40;
const SPARK_TYPES: Readonly<Record<string, string>> = {
  integer: "BIGINT",
  float: "DOUBLE",
  boolean: "BOOLEAN",
  date: "DATE",
};
const byName = new Intl.Collator("en", { numeric: true }).compare;

async function listFiles(
  backend: SedonaBackend,
  path: string,
  options: ResultOptions,
): Promise<ClusterFile[]> {
  const rows = await backend.rows(
    `SELECT _metadata.file_path AS path, length AS bytes, modificationTime AS changed
     FROM binaryFile.${quoteName(path)} LIMIT ${MOST_FILES + 1}`,
    options,
  );
  if (rows.length === 0)
    throw new PintailError("FILE_NOT_FOUND", `The cluster finds no file in ${show(path)}.`, {
      hint: "Check the path.",
      value: path,
    });
  if (rows.length > MOST_FILES)
    throw new PintailError("LIMIT_EXCEEDED", `${show(path)} has over ${MOST_FILES} files.`, {
      hint: "Give a narrower path.",
    });
  return (rows as unknown as ClusterFile[]).sort((a, b) => byName(a.path, b.path));
}

/** Adds each row's place among all the files, and the columns that their folders name. */
function tableOf(opened: Opened, path: string, files: readonly ClusterFile[], rules: FileRules): SourceTable {
  const paths = files.map((file) => file.path);
  const isListed =
    files.length > 1 || !decodeURIComponent(paths[0] ?? "").endsWith(path.split("/").at(-1) || "/");
  const partitions = isListed ? rules.partitionsIn(paths.map(decodeURIComponent)) : [];
  const { from, row, columns: own, isNumbered, ...rest } = opened;
  const common = { ...rest, files: [path] };
  if (!isListed) return { ...common, from, columns: own, position: row, isNumbered };
  const listed = paths.map(
    (file, i) =>
      `(${[quoteText(file), `${i}L`, ...partitions.map(({ values }) => (values[i] === null ? "NULL" : quoteText(values[i] as string)))].join(", ")})`,
  );
  const added = partitions.map(({ name, type: { kind } }, i): SourceColumn => {
    // Spark skips folders for a filter on its own column, which it has unless the path is a glob.
    const text = own.some((column) => column.name === name) ? quoteName(name) : `\`#value${i}\``;
    return {
      name,
      sql: `CAST(${text} AS ${SPARK_TYPES[kind] ?? "STRING"})`,
      type: { kind: kind as PlainKind },
    };
  });
  const columns = own.filter(({ name }) => !added.some((one) => one.name === name));
  const unknown = raising(
    new PintailError("READ_FAILED", "A file appeared while the query ran.", { hint: "Run it again." }),
  );
  const names = ["#path", "#rank", ...partitions.map((_, i) => `#value${i}`)].map(quoteName);
  return {
    ...common,
    from: `(SELECT *, _metadata.file_path AS \`#file\`, ${row} AS \`#row\` FROM ${from}) AS data
  LEFT JOIN VALUES ${listed.join(", ")} AS files(${names.join(", ")}) ON \`#file\` = \`#path\``,
    columns: columns.toSpliced(
      columns.length - Number(columns.at(-1)?.name === opened.geometry),
      0,
      ...added,
    ),
    position: `(coalesce(\`#rank\`, ${unknown}) * ${ROWS_PER_FILE} + \`#row\`)`,
  };
}

/** `placing` holds the options that say where rows are, already checked. */
export function filesOnCluster(
  backend: SedonaBackend,
  rules: FileRules,
  given: unknown,
  options: unknown,
  placing: {
    readonly crs?: unknown;
    readonly isPlaced: boolean;
    readonly badCoordinates?: "error" | "null" | undefined;
  },
): Source {
  const isPath = (value: unknown): boolean =>
    typeof value === "string" && value !== "" && !value.includes("\0");
  const paths = [given]
    .flat()
    .map((path) => check.that<string>("a path that the cluster sees", isPath)(path, "The path"));
  if (paths.length === 0)
    throw invalidArgument("The list of files is empty.", "Give at least one path.", given);
  const { format, ...own } = checkOptions(options, { format: check.oneOf("parquet", "csv"), ...csvChecks });
  const other = format ? undefined : paths.find(rules.isOfOtherFormat);
  if (other !== undefined)
    throw new PintailError("UNSUPPORTED", `A cluster reads Parquet and CSV, and ${show(other)} is neither.`, {
      hint: "Upload it with from(read(path)).",
    });
  let latest: ClusterFile[][] = [];
  return {
    label: `read(${show(given)})`,
    async version(how) {
      latest = await Promise.all(paths.map((path) => listFiles(backend, path, how)));
      return JSON.stringify(latest);
    },
    async open(session, how = {}) {
      const engine = engineOf(session);
      const crs = typeof placing.crs === "string" ? await resolveCrs(engine, placing.crs) : undefined;
      const { isPlaced, badCoordinates } = placing;
      const pointsIn = (names: readonly string[]): [string, string] | undefined =>
        isPlaced ? undefined : rules.coordinateNames(names, crs);
      const openAll = async (types: DeclaredTypes | undefined): Promise<SourceTable[]> => {
        const tables: SourceTable[] = [];
        for (const [i, files] of latest.entries()) {
          const job = {
            backend,
            engine,
            path: paths[i] as string,
            files,
            hasCrs: placing.crs !== undefined,
            ...how,
          };
          const isCsv = format
            ? format === "csv"
            : files.every(({ path }) => /\.(csv|tsv)(\.gz)?$/i.test(path));
          if (!isCsv) checkOptions(own, {});
          const opened = await (isCsv
            ? openCsv(job, { ...own, types }, { pointsIn, crs, isPlaced, badCoordinates })
            : openParquet(job));
          tables.push(backend.onCluster(tableOf(opened, job.path, files, rules)));
        }
        return tables;
      };
      const tables = await openAll(own.types);
      const columns = tables.flatMap((table) => table.columns);
      const names = [...new Set(columns.map(({ name }) => name))];
      for (const name of own.types?.keys() ?? []) if (!names.includes(name)) throw unknownColumn(name, names);
      // What is text in one file, such as a code with a leading zero, is text in all.
      const texts = new Set(columns.filter(({ type }) => type.kind === "text").map(({ name }) => name));
      const disputed = columns.filter(({ name, type }) => texts.has(name) && type.kind !== "text");
      if (disputed.length === 0) return tables;
      return openAll(new Map([...(own.types ?? []), ...disputed.map(({ name }) => [name, "text"] as const)]));
    },
  };
}
