import type { Format } from "@pintail/core";
import { reader } from "./reader.ts";
import { writer } from "./writer.ts";

export { checkEncryptionKey } from "./encryption.ts";
export { describeParquet, type ParquetInfo } from "./info.ts";
export { HIVE_NULL } from "./partitions.ts";
export type { ParquetOptions } from "./writer.ts";

export const PARQUET_FORMATS: readonly Format[] = [
  { name: "parquet", extensions: [".parquet", ".parq", ".pq"], signature: /^PAR[1E]/, reader, writer },
  { name: "geoparquet", extensions: [".geoparquet"], reader, writer },
];
