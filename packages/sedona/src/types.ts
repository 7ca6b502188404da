import { quoteName as quoteLocalName } from "@pintail/base";
import { refusal, type ValueType } from "@pintail/core";
import { PLAIN_TYPES, type SparkType } from "./connect/protocol.ts";

/** DuckDB's name for the type that a Spark value has here. `planned` knows what Spark's types cannot say. */
export function localType(type: SparkType, planned?: ValueType): string {
  if (planned?.kind === "json") return "JSON";
  if (type.decimal) {
    const { precision = 10, scale = 0 } = type.decimal;
    return precision === 38 && scale === 0 ? "HUGEINT" : `DECIMAL(${precision}, ${scale})`;
  }
  if (type.array)
    return `${localType(type.array.item, planned?.kind === "list" ? planned.item : undefined)}[]`;
  if (type.map) return `MAP(${localType(type.map.key)}, ${localType(type.map.value)})`;
  if (type.struct) {
    const known = planned?.kind === "struct" ? planned.fields : [];
    const fields = (type.struct.fields ?? []).map(
      ({ name = "", type: inner }, i) => `${quoteLocalName(name)} ${localType(inner, known[i]?.type)}`,
    );
    return `STRUCT(${fields.join(", ")})`;
  }
  if (type.custom?.javaClass?.endsWith("GeometryUDT")) return "GEOMETRY";
  const [name] = Object.entries(PLAIN_TYPES).find(([, id]) => type[`plain${id}`]) ?? [];
  if (name === undefined)
    throw refusal("type", "a column has a type that only Spark has, and must be cast first");
  return name;
}

const SENT_AS: Readonly<Record<string, string>> = {
  UTINYINT: "SMALLINT",
  USMALLINT: "INTEGER",
  UINTEGER: "BIGINT",
  UBIGINT: "HUGEINT",
  UHUGEINT: "HUGEINT",
  JSON: "VARCHAR",
  UUID: "VARCHAR",
  GEOMETRY: "BLOB",
};

/** The nearest type that Spark has. Quoted names are matched only to be stepped over. */
export function sentType(type: string): string {
  return type.replace(
    /"[^"]*"|ENUM\((?:'(?:[^']|'')*'|, )*\)|TIMESTAMP(_\w+| WITH TIME ZONE)?|\[\d+\]|[A-Z]+/g,
    (part) => {
      if (part.startsWith("ENUM")) return "VARCHAR";
      return part.startsWith("TIMESTAMP")
        ? "TIMESTAMPTZ"
        : part.startsWith("[")
          ? "[]"
          : (SENT_AS[part] ?? part);
    },
  );
}
