import type { Format } from "@pintail/core";

export const PARQUET_FORMATS: readonly Format[] = [];
