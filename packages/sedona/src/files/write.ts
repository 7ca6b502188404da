import { caseSafeNames, check, PintailError, show, type Warning } from "@pintail/base";
import {
  fail,
  fn,
  holdsShapes,
  isShape,
  isSpherical,
  nodesOf,
  type Plan,
  resultOptions,
  sorted,
  when,
  withTable,
} from "@pintail/core";
import { engineOf, projJsonOf } from "@pintail/duckdb";
import { requireColumns } from "@pintail/io";
import type { SedonaBackend } from "../backend.ts";
import { pairsOf } from "../connect/protocol.ts";
import { sqlRelation } from "../connect/session.ts";
import { quoteName } from "../sql/text.ts";

const [OVERWRITE, ERROR_IF_EXISTS] = [2, 3];

const checks = {
  overwrite: check.boolean,
  format: check.oneOf("parquet"),
  partitionBy: check.columnNames,
  compression: check.oneOf("zstd", "snappy", "gzip", "lz4", "uncompressed", "none"),
};

const unsupported = (problem: string, hint: string): PintailError =>
  new PintailError("UNSUPPORTED", problem, { hint });

/** Spark empties the folder before it writes, so that must cost neither the rows being read nor other things. */
async function requireSpare(
  backend: SedonaBackend,
  path: string,
  sources: readonly string[],
  signal: AbortSignal | undefined,
): Promise<void> {
  const filesIn = async (place: string): Promise<string[]> =>
    (
      await backend.rows(
        `SELECT path FROM binaryFile.${quoteName(place)} WITH ('recursiveFileLookup' = 'true')`,
        { signal },
      )
    ).map((row) => String(row.path));
  const old = await filesIn(path).catch((error: unknown): string[] => {
    if ((error as PintailError).code === "FILE_NOT_FOUND") return [];
    throw error;
  });
  const refuse = (problem: string): PintailError =>
    new PintailError("WRITE_FAILED", `${show(path)} ${problem}.`, {
      hint: "Write to another path.",
      value: path,
    });
  const other = old.find((file) => !file.endsWith(".parquet"));
  if (other !== undefined) throw refuse(`holds ${show(other)}, which is not Parquet`);
  for (const source of old.length > 0 ? sources : [])
    if ((await filesIn(source)).some((file) => old.includes(file)))
      throw refuse("is being read by this chain");
}

export async function writeOnCluster(
  backend: SedonaBackend,
  plan: Plan,
  given: unknown,
  how: unknown,
): Promise<{ path: string; rows: number; warnings: Warning[] }> {
  const {
    overwrite,
    format,
    partitionBy = [],
    compression = "zstd",
    signal,
  } = resultOptions("write", how, checks);
  return withTable(plan, "write", { signal }, async (table, binder) => {
    const path = check.that<string>(
      "a path that the cluster sees, without * ? [ or {",
      (one) => typeof one === "string" && /^[^*?[{\0]+$/.test(one),
    )(given, "The path");
    if (!format && /\.(?!(geo)?parquet$|pq$)\w+$/i.test(path))
      throw unsupported(
        "A cluster writes only Parquet.",
        "For another format, bring the rows here first, with the module's from().",
      );
    requireColumns(table, "Parquet");
    for (const key of partitionBy) table.column(key);
    const { names, warnings } = caseSafeNames(table.names);
    const options: Record<string, string> = { compression, "geoparquet.version": "1.1.0" };
    // Sedona takes the first geometry column, or the one called geometry, for the primary one.
    const shapes = table.fields.filter(({ ref }) => isShape(ref)).map(({ name }) => name);
    if (table.geometry !== null && table.geometry !== (shapes.includes("geometry") ? "geometry" : shapes[0]))
      throw unsupported("Sedona cannot mark which geometry column is active.", 'rename() it to "geometry".');
    for (const [i, { name, ref }] of table.fields.entries()) {
      if (isSpherical(ref) || (!isShape(ref) && holdsShapes(ref.type)))
        throw unsupported(
          `Sedona cannot write ${show(name)}, which has great circles or nested shapes.`,
          "Bring the rows here first, with the module's from().",
        );
      if (!isShape(ref)) continue;
      options[`geoparquet.crs.${names[i]}`] = ref.type.crs
        ? JSON.stringify(await projJsonOf(engineOf(binder), ref.type.crs))
        : "null";
      table.set(
        name,
        when(
          fn.hasM(ref),
          fail(unsupported("A shape has M values, which Sedona would drop.", "Call force2D() first.")),
          ref,
        ),
      );
    }
    // Rows that are sorted by their folders first keep their order within each.
    table.order = [
      ...partitionBy.map((key) => ({ ref: table.column(key), descending: false })),
      ...table.order,
    ];
    const { sql } = await binder.statement(
      sorted(table),
      table.fields.map(({ ref }, i) => ({ name: names[i] as string, ref })),
    );
    const sources = nodesOf(table.node).flatMap((node) =>
      node.kind === "scan" ? (node.table.files ?? []) : [],
    );
    if (overwrite) await requireSpare(backend, path, sources, signal);
    const write = {
      input: sqlRelation(sql),
      format: shapes.length > 0 ? "geoparquet" : "parquet",
      path,
      mode: overwrite ? OVERWRITE : ERROR_IF_EXISTS,
      partitionBy,
      options: pairsOf(options),
    };
    await backend.session.command({ write }, { signal });
    const [counted] = await backend
      .rows(`SELECT count(*) AS total FROM parquet.${quoteName(path)}`, { signal })
      .catch((error: unknown) => {
        // No rows make no partitions, and so no files.
        if (partitionBy.length > 0 && String(error).includes("UNABLE_TO_INFER_SCHEMA")) return [{ total: 0 }];
        throw error;
      });
    return { path, rows: counted?.total as number, warnings: [...warnings] };
  });
}
