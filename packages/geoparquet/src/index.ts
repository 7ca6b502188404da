import type { Format } from "@pintail/io";
import { reader } from "./reader.ts";
import { writer } from "./writer.ts";

export { checkEncryptionKey } from "./encryption.ts";
export { describeParquet, type ParquetInfo } from "./info.ts";
export type { ParquetOptions } from "./writer.ts";

export const PARQUET_FORMATS = [
  { name: "parquet", extensions: [".parquet", ".parq", ".pq"], signature: /^PAR[1E]/, reader, writer },
  { name: "geoparquet", extensions: [".geoparquet"], reader, writer },
] as const satisfies readonly Format[];
