import type { LiteralValue } from "../duckdb/text.ts";
import type { Kernel } from "../kernels/kernel.ts";
import type { AggregateName, FunctionName } from "../plan/functions.ts";
import type { CastTarget } from "../plan/scalar.ts";
import type { ValueType } from "../plan/types.ts";

/** A function's name, a template over its arguments' SQL, or a kernel. A template uses each argument once. */
export type Rendering = string | ((...args: string[]) => string) | LongTemplate | Kernel;

/** For more arguments than JavaScript can pass one by one. */
export interface LongTemplate {
  all(args: readonly string[]): string;
}

/** What follows an aggregate's arguments: an ORDER BY inside the brackets, and an OVER after them. */
export interface AggregateClauses {
  readonly order: string;
  readonly over: string;
}

export type AggregateRendering = (args: readonly string[], clauses: AggregateClauses) => string;

/** Everything that differs from one engine's SQL to another's. The types make it cover every primitive. */
export interface Dialect {
  quoteName(name: string): string;
  literal(value: LiteralValue, type: ValueType): string;
  lambda(params: readonly string[], body: string): string;
  unnest(list: string, what: "items" | "indexes"): string;
  kernelCall(kernel: Kernel, args: readonly { sql: string; type: ValueType }[], result: ValueType): string;
  readonly casts: Readonly<Record<CastTarget, string>>;
  readonly functions: Readonly<Record<FunctionName, Rendering>>;
  readonly aggregates: Readonly<Record<AggregateName, AggregateRendering>>;
}
