import type { DuckDBType } from "@duckdb/node-api";
import type { Crs, PlainKind, ValueType } from "@pintail/core";
import { resolveCrs } from "../crs/resolve.ts";
import type { Engine } from "../engine/engine.ts";
import { native } from "../engine/native.ts";

const KINDS: readonly (readonly [RegExp, PlainKind])[] = [
  [/^(TINYINT|SMALLINT|INTEGER|BIGINT|UTINYINT|USMALLINT|UINTEGER)$/, "integer"],
  [/^(UBIGINT|HUGEINT|UHUGEINT)$/, "wideInteger"],
  [/^(FLOAT|DOUBLE|DECIMAL)$/, "float"],
  [/^(VARCHAR|ENUM)$/, "text"],
  [/^BOOLEAN$/, "boolean"],
  [/^DATE$/, "date"],
  [/^TIMESTAMP/, "timestamp"],
  [/^BLOB$/, "blob"],
  [/^SQLNULL$/, "null"],
];

/** The plan's view of an engine type. A geometry's label wins over `crs`. */
export async function valueTypeOf(
  engine: Engine,
  type: DuckDBType,
  crs: Crs | null = null,
): Promise<ValueType> {
  const { DuckDBTypeId: Id } = native().api;
  switch (type.typeId) {
    case Id.GEOMETRY:
      return { kind: "geometry", crs: type.crs ? await resolveCrs(engine, type.crs) : crs };
    case Id.LIST:
    case Id.ARRAY:
      return { kind: "list", item: await valueTypeOf(engine, type.valueType, crs) };
    case Id.STRUCT: {
      const types = await Promise.all(type.entryTypes.map((entry) => valueTypeOf(engine, entry, crs)));
      return {
        kind: "struct",
        fields: type.entryNames.map((name, i) => ({ name, type: types[i] as ValueType })),
      };
    }
    default:
      if (type.alias === "JSON") return { kind: "json" };
      return { kind: KINDS.find(([pattern]) => pattern.test(Id[type.typeId]))?.[1] ?? "other" };
  }
}

/** The type as it is written in SQL, without a CRS label. */
export function typeName(type: DuckDBType): string {
  const { DuckDBTypeId: Id } = native().api;
  if (type.typeId === Id.GEOMETRY) return "GEOMETRY";
  if (type.typeId === Id.SQLNULL) return "INTEGER";
  if (type.typeId === Id.LIST) return `${typeName(type.valueType)}[]`;
  return type.alias ?? type.toString();
}
