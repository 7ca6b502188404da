import { messageOf, PintailError } from "@pintail/base";
import { type Keys, keysOf } from "@pintail/net";
import { loadExtension } from "./instance.ts";
import { native } from "./native.ts";
import { quoteText } from "./text.ts";

/**
 * Keys from AWS's own search, by way of DuckDB's aws extension. Only a database that was opened to show its
 * secrets gives them back, so one is made for the purpose, out of reach of users' SQL.
 */
export async function keysFromChain(directory: string | undefined, profile?: string): Promise<Keys> {
  const instance = await native().api.DuckDBInstance.create(":memory:", {
    autoinstall_known_extensions: "false",
    allow_unredacted_secrets: "true",
  });
  const connection = await instance.connect();
  try {
    for (const name of ["httpfs", "aws"]) await loadExtension(connection, name, directory);
    const named = profile === undefined ? "" : `, PROFILE ${quoteText(profile)}`;
    await connection.run(`CREATE SECRET found (TYPE s3, PROVIDER credential_chain${named})`);
    const result = await connection.runAndReadAll(
      "SELECT secret_string FROM duckdb_secrets(redact = false) WHERE name = 'found'",
    );
    const setting = (name: string): string | undefined =>
      new RegExp(`;${name}=([^;]*)`).exec(String(result.value(0, 0)))?.[1];
    const keys = keysOf(setting("key_id"), setting("secret"), setting("session_token"));
    if (!keys) throw new Error("none has keys");
    return keys;
  } catch (cause) {
    if (cause instanceof PintailError) throw cause;
    throw new PintailError(
      "ACCESS_DENIED",
      `No AWS credentials were found: ${messageOf(cause).split("\n")[0]}`,
      {
        hint: "Sign in with AWS's own tools, or give keys in connect({ s3 }).",
      },
    );
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}
