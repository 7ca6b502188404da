// A DuckDB with none of Pintail's code, as a reader elsewhere would have it.
import { DuckDBInstance } from "@duckdb/node-api";
import { KEYS } from "./servers.ts";

export const secretFor = (endpoint) =>
  `CREATE SECRET mine (TYPE s3, KEY_ID '${KEYS.accessKeyId}', SECRET '${KEYS.secretAccessKey}',
    ENDPOINT '${new URL(endpoint).host}', USE_SSL false, URL_STYLE 'path');`;

/** The rows of the script's last statement. */
export async function onStockDuckDB(script, before = "") {
  const instance = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
  const connection = await instance.connect();
  try {
    if (before) await connection.run(before);
    return (await connection.runAndReadAll(script)).getRowObjectsJS();
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}
