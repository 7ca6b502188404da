// The tests that the server can make with just the engine's meaning. Any other is left to the engine.

import { isNumeric, isTime, type Scalar } from "@pintail/core";
import { type Bbox, GREATEST_RADIUS, RADIANS, wrapLongitude } from "@pintail/geometry";
import type { ServerColumn } from "./columns.ts";
import { pgValue } from "./text.ts";

const OPERATORS: Readonly<Record<string, string>> = {
  eq: "=",
  ne: "<>",
  lt: "<",
  lte: "<=",
  gt: ">",
  gte: ">=",
};

/** In the engine it is simply true. It carries the server's test to where that is needed. */
const CARRIED = /^\('(.*)' IS NOT NULL\)$/s;

/** PostGIS keeps its boxes in single precision. */
const FURTHEST = 1e30;
/** A box on the globe that is larger than this many degrees is not worth a search. */
const WIDEST_WINDOW = 60;

/** For `SourceColumn.mayMeet`. A geography is asked for what is near the box's middle, since its edges are great circles. */
export function nearTest({ described: { alias, type } }: ServerColumn, box: Bbox): string {
  const [west, south, east, north] = box.map((edge) => Math.max(-FURTHEST, Math.min(FURTHEST, edge))) as Bbox;
  if (type === "geometry")
    return `('${alias} && ST_MakeEnvelope(${[west, south, east, north]}, 0)::box2d' IS NOT NULL)`;
  if (west > 180 || east < -180) return "('FALSE' IS NOT NULL)";
  if (east - west > WIDEST_WINDOW || north - south > WIDEST_WINDOW || Math.max(-south, north) > 90)
    return "TRUE";
  const metres = (GREATEST_RADIUS * RADIANS * (east - west + north - south)) / 2 + 1;
  const middle = `ST_MakePoint(${wrapLongitude((west + east) / 2)}, ${(south + north) / 2})::geography`;
  return `('ST_DWithin(${alias}, ${middle}, ${metres}, FALSE)' IS NOT NULL)`;
}

/** The column that the value is, but for casts that change nothing. */
function columnIn(value: Scalar, columns: readonly ServerColumn[]): ServerColumn | undefined {
  if (value.kind === "stored") return columns.find(({ sql }) => sql === value.sql);
  if (value.kind !== "cast") return undefined;
  const [from, to] = [value.args[0].type.kind, value.to];
  const isWidened = (from === "integer" && to === "wideInteger") || (from === "date" && to === "timestamp");
  return from === to || isWidened ? columnIn(value.args[0], columns) : undefined;
}

/** The constant as the server must see it beside this column, if they can be compared there. */
function constantFor(column: ServerColumn, given: Scalar): string | undefined {
  if (given.kind === "cast" && given.args[0].type.kind === given.to)
    return constantFor(column, given.args[0]);
  if (given.kind !== "literal") return undefined;
  const [{ value }, { type, described }] = [given, column];
  if (typeof value === "string")
    return type.kind === "text" && !value.includes("\0") && value === Buffer.from(value).toString()
      ? pgValue(value)
      : undefined;
  if (typeof value === "boolean") return type.kind === "boolean" ? pgValue(value) : undefined;
  if (value instanceof Date) {
    if (!isTime(type) || !/^(?!0000)\d{4}-/.test(value.toISOString())) return undefined;
    return described.type === "timestamptz" ? pgValue(value) : `(${pgValue(value)} AT TIME ZONE 'UTC')`;
  }
  // The engine compares a single-precision column with a whole number in single precision.
  if (!isNumeric(type) || !isNumeric(given.type) || described.type === "float4") return undefined;
  return given.type.kind === "float" || type.kind === "float" ? `${pgValue(value)}::float8` : pgValue(value);
}

function comparison(
  name: string,
  [subject, ...others]: readonly Scalar[],
  columns: readonly ServerColumn[],
): string | undefined {
  const column = subject && columnIn(subject, columns);
  if (!column?.compared) return undefined;
  const { compared, type } = column;
  if (name === "isNull" || name === "isNotNull")
    return `${compared} IS ${name === "isNull" ? "" : "NOT "}NULL`;
  const constants = others.map((other) => constantFor(column, other));
  if (constants.length === 0 || constants.includes(undefined)) return undefined;
  if (name === "isIn") return `${compared} IN (${constants.join(", ")})`;
  if (name === "startsWith") return `starts_with(${compared}, ${constants[0]})`;
  // The engine sorts text by its bytes.
  const order = type.kind === "text" && name !== "eq" ? ' COLLATE "C"' : "";
  return OPERATORS[name] && `${compared}${order} ${OPERATORS[name]} ${constants[0]}`;
}

export function serverTest(test: Scalar, columns: readonly ServerColumn[]): string | undefined {
  if (test.kind === "literal") return typeof test.value === "boolean" ? pgValue(test.value) : undefined;
  if (test.kind !== "call")
    return (
      columnIn(test, columns)?.compared ?? (test.kind === "stored" ? CARRIED.exec(test.sql)?.[1] : undefined)
    );
  if (!/^(and|or|not|coalesce)$/.test(test.fn)) return comparison(test.fn, test.args, columns);
  const parts = test.args.map((part) =>
    part.type.kind === "boolean" ? serverTest(part, columns) : undefined,
  );
  if (parts.includes(undefined)) return undefined;
  return /^(and|or)$/.test(test.fn)
    ? `(${parts.join(` ${test.fn.toUpperCase()} `)})`
    : `(${test.fn.toUpperCase()}(${parts.join(", ")}))`;
}
