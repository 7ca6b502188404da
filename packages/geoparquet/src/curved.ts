import type { ResultOptions } from "@pintail/base";
import { type Engine, quoteText } from "@pintail/duckdb";
import { unreadable } from "./footers.ts";

/**
 * The engine decodes whatever the `geo` key lists, and fails at a curve. Only a setting stops it, so the rows of
 * `scan` are copied to a plain file, on a connection that is then closed.
 */
export async function plainCopy(
  engine: Engine,
  file: string,
  scan: string,
  options: ResultOptions,
): Promise<{ file: string; owner: object }> {
  const owner = engine.workFolder();
  const copy = owner.place("plain.parquet");
  const statements = `SET SESSION enable_geoparquet_conversion = false; COPY (FROM ${scan}) TO ${quoteText(copy)}`;
  await engine
    .withLease((lease) => lease.call((on) => on.run(statements)).finally(() => lease.stop()), options)
    .catch((error: unknown) => {
      throw unreadable(file, error);
    });
  return { file: copy, owner };
}
