// Which methods the editor offers on an expression whose type is known. The rest are offered on all.
import type { Geometry } from "geojson";
import type { NumberExpr } from "./number-expr.ts";
import type { PairExpr } from "./pair-expr.ts";
import type { TextExpr } from "./text-expr.ts";
import type { TimeExpr } from "./time-expr.ts";

type Averages = "mean" | "median" | "quantile";
type Statistics = "sum" | "sd" | "variance" | "weightedMean" | "corr" | "cumsum" | "cut";
type OfNumbers = Exclude<keyof NumberExpr<unknown>, keyof PairExpr> | Averages | Statistics;

interface MethodsByKind {
  number: OfNumbers | "toTimestamp";
  /** True counts as 1. */
  boolean: OfNumbers | "and" | "or" | "not";
  text:
    | Exclude<keyof TextExpr<unknown>, keyof NumberExpr<unknown> | "concat" | "size" | "join">
    | "toTimestamp";
  time: Exclude<keyof TimeExpr<unknown>, keyof TextExpr<unknown>> | "add" | "sub" | "clamp" | Averages;
  geometry: keyof PairExpr;
  record: "field";
  list: "at" | "slice" | "includes" | "size" | "join";
}

type Kind = keyof MethodsByKind;

export type SpecialMethod = MethodsByKind[Kind];

export type MethodFor<Of> = Of extends Kind ? MethodsByKind[Of] : never;

type KindOf<Value> = Value extends number | bigint
  ? "number"
  : Value extends boolean
    ? "boolean"
    : Value extends string
      ? "text"
      : Value extends Date
        ? "time"
        : Value extends Geometry
          ? "geometry"
          : Value extends readonly unknown[]
            ? "list"
            : Kind;

type Present<Value> = [NonNullable<Value>] extends [never] ? unknown : NonNullable<Value>;

/** Its keys are the kinds. For a type parameter the compiler takes those of the constraint, so generic code is offered all. */
export type KindsOf<Value> =
  Record<KindOf<Present<Value>>, true> extends infer Kinds extends Partial<Record<Kind, true>>
    ? Kinds
    : never;
