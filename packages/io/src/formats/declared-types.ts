import { check, isPlainObject } from "@pintail/base";
import { converting, scalar } from "@pintail/core";

export type DeclaredKind = "integer" | "float" | "text" | "boolean" | "date" | "timestamp";

/** The `types` option, by column name. */
export type DeclaredTypes = ReadonlyMap<string, DeclaredKind>;

/** The names are those that `cast` takes. */
export function checkTypes(value: unknown, name: string): DeclaredTypes {
  const given = check.that<object>('an object such as { fips: "text" }', isPlainObject)(value, name);
  const kindOf = (type: unknown): DeclaredKind => converting(type)(scalar(null)).type.kind as DeclaredKind;
  return new Map(Object.entries(given).map(([column, type]) => [column, kindOf(type)]));
}
