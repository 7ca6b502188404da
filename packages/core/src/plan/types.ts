import type { GeometryType } from "@pintail/geometry";
import type { Crs } from "../crs/crs.ts";

export type PlainKind =
  | "null"
  | "boolean"
  /** Fits in 64 signed bits. */
  | "integer"
  | "wideInteger"
  | "float"
  | "text"
  | "date"
  | "timestamp"
  | "blob"
  | "json"
  | "other";

export interface GeometryValueType {
  readonly kind: "geometry";
  readonly crs: Crs | null;
  /** The only types that can occur, when that is certain. It lets verbs leave out checks. */
  readonly shapes?: readonly GeometryType[] | undefined;
  /** Every geometry is certain to be valid. */
  readonly isValid?: boolean | undefined;
  /** Longitudes are to be taken as written, and need no check for running past 180°. */
  readonly isOnMap?: boolean | undefined;
}

/** As much of a value's type as verbs need. The engine works out the exact one. */
export type ValueType =
  | { readonly kind: PlainKind }
  | GeometryValueType
  | { readonly kind: "list"; readonly item: ValueType }
  | {
      readonly kind: "struct";
      readonly fields: readonly { readonly name: string; readonly type: ValueType }[];
    };

export function isNumeric({ kind }: ValueType): boolean {
  return kind === "integer" || kind === "wideInteger" || kind === "float";
}

export function isTime({ kind }: ValueType): boolean {
  return kind === "date" || kind === "timestamp";
}

/** The type in a user's words. */
export function typeWord(type: ValueType): string {
  if (isNumeric(type)) return "numbers";
  const words: Partial<Record<ValueType["kind"], string>> = {
    text: "text",
    geometry: "geometry",
    json: "mixed or nested values",
    other: "values of another type",
  };
  return words[type.kind] ?? `${type.kind}s`;
}

/** The type that holds values of both, or undefined when there is none. CRSs are the caller's to check. */
export function commonType(a: ValueType, b: ValueType): ValueType | undefined {
  if (a.kind === "null" || b.kind === "other") return b;
  if (b.kind === "null" || a.kind === "other") return a;
  if (a.kind === "geometry" && b.kind === "geometry") {
    const shapes = a.shapes && b.shapes && [...new Set([...a.shapes, ...b.shapes])];
    return { ...a, shapes, isValid: a.isValid && b.isValid, isOnMap: a.isOnMap && b.isOnMap };
  }
  if (a.kind === b.kind) return a;
  if (isNumeric(a) && isNumeric(b))
    return { kind: a.kind === "float" || b.kind === "float" ? "float" : "wideInteger" };
  return isTime(a) && isTime(b) ? { kind: "timestamp" } : undefined;
}

/** Whether one of the values is certain to be a point. */
export const hasPointSide = (values: readonly { readonly type: ValueType }[]): boolean =>
  values.some(({ type }) => type.kind === "geometry" && type.shapes?.every((shape) => shape === "Point"));
