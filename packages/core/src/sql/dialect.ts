import { PintailError } from "@pintail/base";
import type { Kernel } from "@pintail/geometry";
import type { AggregateName, FunctionName } from "../plan/functions.ts";
import type { JoinKind } from "../plan/rel.ts";
import type { Call, CastTarget, LiteralValue } from "../plan/scalar.ts";
import type { ValueType } from "../plan/types.ts";

/** A function's name, a template over its arguments' SQL, a kernel, or a refusal. A template computes each argument once. */
export type Rendering = string | ((...args: string[]) => string) | LongTemplate | Kernel | Refusal;

/** For more arguments than JavaScript can pass one by one, or SQL that depends on their types. */
export interface LongTemplate {
  all(args: readonly string[], call: Call): string;
}

export interface Refusal {
  readonly reason: string;
}

/** What a dialect throws for a primitive that its engine cannot compute. The verb is found from `primitive`. */
export function refusal(primitive: string, reason: string): PintailError {
  return new PintailError("UNSUPPORTED", `The cluster cannot do this: ${reason}.`, {
    hint: "Do that part here, before from() uploads the table or after the module's from() brings it back.",
    value: primitive,
  });
}

export interface AggregateClauses {
  /** An ORDER BY for inside the brackets, and its keys one by one. */
  readonly order: string;
  readonly keys: readonly { readonly sql: string; readonly descending: boolean }[];
  /** An OVER for after the brackets. */
  readonly over: string;
  /** Of the arguments. */
  readonly types: readonly ValueType[];
}

export type AggregateRendering = (args: readonly string[], clauses: AggregateClauses) => string;

/** Everything that differs from one engine's SQL to another's. The types make it cover every primitive. */
export interface Dialect {
  quoteName(name: string): string;
  literal(value: LiteralValue, type: ValueType): string;
  lambda(params: readonly string[], body: string): string;
  /** The columns of a SELECT that has a row for each item. */
  unnest(list: string, item: string, index: string | undefined): string;
  join(how: JoinKind): string;
  /** The word that makes a common table expression run once. */
  readonly storedStep: string;
  kernelCall(kernel: Kernel, args: readonly { sql: string; type: ValueType }[], result: ValueType): string;
  cast(value: string, from: ValueType, to: CastTarget): string;
  readonly functions: Readonly<Record<FunctionName, Rendering>>;
  readonly aggregates: Readonly<Record<AggregateName, AggregateRendering>>;
}
