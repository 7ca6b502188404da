import type { AggregateName, FunctionName } from "./functions.ts";
import type { Meaning } from "./meaning.ts";
import type { GeometryValueType, ValueType } from "./types.ts";

/** A column, or a lambda's parameter. Ids are unique, so names never clash or shadow, whatever their case. */
export interface Ref {
  readonly kind: "ref";
  readonly id: number;
  /** Only to make the SQL readable. */
  readonly hint: string;
  readonly type: ValueType;
  readonly meaning?: Meaning;
}

/** Nulls always sort last. */
export interface SortKey {
  readonly ref: Ref;
  readonly descending: boolean;
}

export interface Aggregate {
  readonly kind: "aggregate";
  readonly fn: AggregateName;
  readonly args: readonly Scalar[];
  readonly order: readonly SortKey[];
  /** Makes it a window: over the whole partition, or over each row and so many `before` it, which may be Infinity. */
  readonly over?: { readonly partition: readonly Ref[]; readonly before?: number | undefined };
  /** On a row number that only tells rows apart: columns that do so too, for an engine that prefers them. */
  readonly identifiedBy?: readonly Ref[];
  readonly type: ValueType;
}

export type CastTarget =
  "integer" | "wideInteger" | "float" | "text" | "boolean" | "date" | "timestamp" | "json";

/** A value computed for each row, with its names resolved and its type known. */
export type Scalar =
  | Ref
  | Aggregate
  | { readonly kind: "literal"; readonly value: LiteralValue; readonly type: ValueType }
  | {
      readonly kind: "call";
      readonly fn: FunctionName;
      readonly args: readonly Scalar[];
      readonly type: ValueType;
    }
  | {
      readonly kind: "cast";
      readonly to: CastTarget;
      readonly args: readonly [Scalar];
      readonly type: ValueType;
    }
  | {
      readonly kind: "lambda";
      readonly params: readonly Ref[];
      readonly args: readonly [Scalar];
      readonly type: ValueType;
    }
  /** SQL that a source supplied for one of its columns. */
  | { readonly kind: "stored"; readonly sql: string; readonly type: ValueType }
  /** A user's SQL: `args` go between the `parts`, and `uses` are the columns that the text may name. */
  | {
      readonly kind: "raw";
      readonly parts: readonly string[];
      readonly args: readonly Scalar[];
      readonly uses: readonly { readonly name: string; readonly ref: Ref }[];
      readonly type: ValueType;
    };

export type Call = Extract<Scalar, { kind: "call" }>;
export type Shape = Scalar & { readonly type: GeometryValueType };
export type ShapeRef = Ref & Shape;

let lastId = 0;

export function newRef(hint: string, type: ValueType): Ref {
  return { kind: "ref", id: ++lastId, hint, type };
}

export const meaningOf = (scalar: Scalar): Meaning | undefined => (scalar as Ref).meaning;

export function isShape<T extends Scalar>(scalar: T): scalar is T & Shape {
  return scalar.type.kind === "geometry";
}

export function ascending(ref: Ref): SortKey {
  return { ref, descending: false };
}

function childrenOf(scalar: Scalar): readonly Scalar[] {
  if (scalar.kind === "aggregate") {
    return [...scalar.args, ...scalar.order.map(({ ref }) => ref), ...(scalar.over?.partition ?? [])];
  }
  if (scalar.kind === "raw") return [...scalar.args, ...scalar.uses.map(({ ref }) => ref)];
  return "args" in scalar ? scalar.args : [];
}

/** The scalar and everything inside it. */
export function walk(scalar: Scalar, found: Scalar[] = []): Scalar[] {
  found.push(scalar);
  for (const child of childrenOf(scalar)) walk(child, found);
  return found;
}

/** The columns that the scalars read, once for each mention. */
export function refsIn(...scalars: readonly Scalar[]): Ref[] {
  const nodes = scalars.flatMap((scalar) => walk(scalar));
  const params = new Set(
    nodes.flatMap((node) => (node.kind === "lambda" ? node.params.map(({ id }) => id) : [])),
  );
  return nodes.filter((node): node is Ref => node.kind === "ref" && !params.has(node.id));
}

/** Replaces references in argument positions. Sort keys and partitions are always plain columns. */
export function substitute(scalar: Scalar, replacement: (ref: Ref) => Scalar | undefined): Scalar {
  if (scalar.kind === "ref") return replacement(scalar) ?? scalar;
  if (!("args" in scalar)) return scalar;
  return { ...scalar, args: scalar.args.map((arg) => substitute(arg, replacement)) } as Scalar;
}

export type LiteralValue = null | boolean | number | bigint | string | Date | Uint8Array;
