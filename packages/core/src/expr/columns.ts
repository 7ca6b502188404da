import type { Geometry } from "geojson";
import type { Expr } from "./expr.ts";

/** The row type of a table whose columns the compiler does not know. */
export type UnknownRow = Record<string, unknown>;

/** The `c` in `(c) => …`: `c.name`, `c["any name"]` and `c("name")` are columns. */
export type Columns<Row> = (<Name extends keyof Row & string>(name: Name) => Expr<Row[Name]>) & {
  readonly [Name in keyof Row as Name extends "geometry" ? never : Name]-?: Expr<Row[Name]>;
} & {
  /** The active geometry, whatever its column is called. */
  readonly geometry: Expr<Geometry | null>;
} & (string extends keyof Row ? { readonly name: Expr; readonly length: Expr } : unknown);
