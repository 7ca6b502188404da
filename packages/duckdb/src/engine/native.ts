import { createRequire } from "node:module";

export type Api = typeof import("@duckdb/node-api");
export type Bindings = typeof import("@duckdb/node-bindings");

const require = createRequire(import.meta.url);
let loaded: { api: Api; bindings: Bindings } | undefined;

/** DuckDB, loaded on first use so that importing Pintail stays quick. */
export function native(): { api: Api; bindings: Bindings } {
  loaded ??= { api: require("@duckdb/node-api"), bindings: require("@duckdb/node-bindings") };
  return loaded;
}
