// The Arrow type for each of the engine's, but for geometry.

import { show, type Warning } from "@pintail/base";
import { aggregate, cast, type Frame, fn, type Job, type ValueType } from "@pintail/core";
import type { DataType } from "@uwdata/flechette";

export type Flechette = typeof import("@uwdata/flechette");

export interface Column {
  readonly type: DataType;
  /** A type with the same bytes, under which the values are built. */
  readonly carried?: DataType;
  readonly metadata?: Map<string, string>;
  readonly convert?: (value: never) => unknown;
}

const asJson = (value: unknown): string =>
  JSON.stringify(value, (_, one: unknown) => (typeof one === "bigint" ? String(one) : one));

function columnOf(arrow: Flechette, type: ValueType): Column {
  const converted = ({ convert }: Column, value: unknown): unknown =>
    value === null || !convert ? value : convert(value as never);
  switch (type.kind) {
    case "null":
      return { type: arrow.nullType() };
    case "boolean":
      return { type: arrow.bool() };
    case "integer":
      return { type: arrow.int64() };
    case "wideInteger":
      return { type: arrow.decimal(38, 0), convert: BigInt };
    case "float":
      return { type: arrow.float64() };
    case "date":
      return { type: arrow.dateDay() };
    case "timestamp":
      return { type: arrow.timestamp(arrow.TimeUnit.MILLISECOND, "UTC") };
    case "blob":
    case "geometry":
      return { type: arrow.binary() };
    case "text":
      return { type: arrow.utf8() };
    case "list": {
      const item = columnOf(arrow, type.item);
      return {
        type: arrow.list(arrow.field("item", item.type)),
        convert: (list: unknown[]) => list.map((one) => converted(item, one)),
      };
    }
    case "struct": {
      const fields = type.fields.map(({ name, type: inner }) => ({ name, ...columnOf(arrow, inner) }));
      return {
        type: arrow.struct(fields.map((field) => arrow.field(field.name, field.type))),
        convert: (record: Record<string, unknown>) =>
          Object.fromEntries(fields.map((field) => [field.name, converted(field, record[field.name])])),
      };
    }
    case "json":
      return {
        type: arrow.utf8(),
        convert: asJson,
        metadata: new Map([
          ["ARROW:extension:name", "arrow.json"],
          ["ARROW:extension:metadata", ""],
        ]),
      };
    default:
      return {
        type: arrow.utf8(),
        convert: (value: unknown) => (typeof value === "string" ? value : asJson(value)),
      };
  }
}

/** It may replace the table's column with one that is easier to carry. */
export async function plainColumn(
  arrow: Flechette,
  table: Frame,
  job: Job,
  name: string,
  sqlType: string,
  warnings: Warning[],
): Promise<Column> {
  const ref = table.column(name);
  const { kind } = ref.type;
  if (kind === "timestamp") {
    // A JavaScript date would lose the microseconds.
    table.set(name, fn.epochMicroseconds(ref));
    return { type: arrow.timestamp(arrow.TimeUnit.MICROSECOND, "UTC"), carried: arrow.int64() };
  }
  if (kind === "wideInteger") {
    const { most } = await job.summary(table.node, {
      most: aggregate("max", [fn.abs(cast(ref, "float"))]),
    });
    if (Number(most) < 2 ** 63) return { type: arrow.int64() };
    if (Number(most) < 1e38) return columnOf(arrow, ref.type);
    warnings.push({
      code: "TYPE_CHANGED",
      message: `Column ${show(name)} is stored as text, because it holds integers of over 38 digits.`,
    });
    return { type: arrow.utf8(), convert: String };
  }
  if (/^(INTEGER|U?(SMALL|TINY)INT)$/.test(sqlType) && kind === "integer") return { type: arrow.int32() };
  // The type of a user's own SQL is known only to the engine.
  const known = kind === "other" ? await job.typeOf(table.node, ref) : ref.type;
  if (known.kind === "other")
    warnings.push({ code: "TYPE_CHANGED", message: `Column ${show(name)} is stored as text.` });
  return columnOf(arrow, known);
}
