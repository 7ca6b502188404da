import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import type { Feature } from "geojson";

export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Lends a connection to a new, bare DuckDB with the spatial extension that the set-up fetched. */
export async function withDuckDB<Result>(
  use: (connection: DuckDBConnection) => Promise<Result>,
): Promise<Result> {
  const { DuckDBInstance, version } = await import("@duckdb/node-api");
  const instance = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
  const connection = await instance.connect();
  try {
    const platform = String((await connection.runAndReadAll("PRAGMA platform")).value(0, 0));
    const file = [process.env.PINTAIL_EXTENSION_DIRECTORY, join(homedir(), ".duckdb", "extensions")]
      .flatMap((root) => (root ? [join(root, version(), platform), root] : []))
      .map((folder) => join(folder, "spatial.duckdb_extension"))
      .find((path) => existsSync(path));
    if (!file) throw new Error("The spatial extension is missing. Run `npm run setup`.");
    await connection.run(`LOAD ${literal(file)}; SET geometry_always_xy = true`);
    return await use(connection);
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

export async function columnsOf<Columns>(connection: DuckDBConnection, query: string): Promise<Columns> {
  return (await connection.runAndReadAll(query)).getColumnsObject() as Columns;
}

/** Features from a query that gives `id` and GeoJSON text as `shape`. */
export async function featuresOf(connection: DuckDBConnection, query: string): Promise<Feature[]> {
  const { id, shape } = await columnsOf<{ id: number[]; shape: string[] }>(connection, query);
  return shape.map((text, i) => ({ type: "Feature", properties: { id: id[i] }, geometry: JSON.parse(text) }));
}
