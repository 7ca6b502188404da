import { installed } from "@pintail/base";

export type Api = typeof import("@duckdb/node-api");
export type Bindings = typeof import("@duckdb/node-bindings");

let loaded: { api: Api; bindings: Bindings } | undefined;

/** DuckDB, loaded on first use so that importing Pintail stays quick. */
export function native(): { api: Api; bindings: Bindings } {
  loaded ??= { api: installed("@duckdb/node-api"), bindings: installed("@duckdb/node-bindings") };
  return loaded;
}
