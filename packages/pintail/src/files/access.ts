import { asAsyncVerb } from "@pintail/base";
import { type Plan, resultOptions } from "@pintail/core";
import type { Engine } from "@pintail/duckdb";
import { checkEncryptionKey, describeParquet, type ParquetInfo } from "@pintail/geoparquet";
import { type WriteResult, withOneFile, writePlan } from "@pintail/io";
import { SedonaBackend, writeOnCluster } from "@pintail/sedona";
import { FORMATS } from "./formats.ts";
export function write(plan: Plan, given: unknown, options: unknown): Promise<WriteResult> {
  const { backend } = plan.session;
  // A cluster's paths are not this machine's.
  return backend instanceof SedonaBackend
    ? writeOnCluster(backend, plan, given, options)
    : writePlan(plan, FORMATS, given, options);
}

export function inspectParquet(engine: Engine, path: unknown, given: unknown): Promise<ParquetInfo> {
  return asAsyncVerb("parquetInfo", async () => {
    const options = resultOptions("parquetInfo", given, { encryptionKey: checkEncryptionKey });
    const search = {
      engine,
      formats: FORMATS,
      told: FORMATS.named("reader", "parquet"),
      signal: options.signal,
    };
    return withOneFile(path, search, (file) => describeParquet(engine, file, options));
  });
}
