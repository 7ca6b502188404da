import type { Format } from "@pintail/core";
import { reader } from "./reader.ts";
import { writer } from "./writer.ts";

export const PARQUET_FORMATS: readonly Format[] = [
  { name: "parquet", extensions: [".parquet"], reader, writer },
  { name: "geoparquet", extensions: [".geoparquet"], reader, writer },
];
