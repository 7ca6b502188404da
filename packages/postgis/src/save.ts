// The rows go to a temporary table on the server, and from there to their place, all in one transaction.

import { invalidArgument, show } from "@pintail/base";
import {
  type Binder,
  type Field,
  Flow,
  Frame,
  fn,
  holdsShapes,
  isShape,
  isSpherical,
  type Saving,
  type ShapeRef,
  type SourceTable,
} from "@pintail/core";
import { commentsFor, defaultGeometry, fitToStored, withNote } from "@pintail/duckdb";
import { keepRows, requireColumns } from "@pintail/io";
import type { Described } from "./describe.ts";
import { ALIAS, running, type Server } from "./server.ts";
import { Srids } from "./srids.ts";
import { pgName, pgText } from "./text.ts";

const STAGE = "pg_temp.pintail_rows";
const SYSTEM_COLUMNS = /^(xmin|xmax|cmin|cmax|ctid|tableoid)$/;

/** By the engine's type: the type that is sent, and the one that is stored. */
const TYPES: readonly (readonly [RegExp, sent: string, stored: string])[] = [
  [/^BOOLEAN$/, "BOOLEAN", "boolean"],
  [/^(U?TINYINT|SMALLINT)$/, "SMALLINT", "smallint"],
  [/^(USMALLINT|INTEGER)$/, "INTEGER", "integer"],
  [/^(UINTEGER|BIGINT)$/, "BIGINT", "bigint"],
  [/^(UBIGINT|U?HUGEINT)$/, "VARCHAR", "numeric(38, 0)"],
  [/^FLOAT$/, "FLOAT", "real"],
  [/^DOUBLE$/, "DOUBLE", "double precision"],
  [/^DECIMAL\([\d,]+\)$/, "VARCHAR", "numeric"],
  [/^(VARCHAR|ENUM\(.*\))$/s, "VARCHAR", "text"],
  [/^JSON$/, "VARCHAR", "jsonb"],
  [/^DATE$/, "DATE", "date"],
  [/^TIMESTAMP[\w ]*$/, "TIMESTAMPTZ", "timestamptz"],
  [/^TIME$/, "TIME", "time"],
  [/^INTERVAL$/, "INTERVAL", "interval"],
  [/^UUID$/, "UUID", "uuid"],
  [/^BLOB$/, "BLOB", "bytea"],
];

interface Outgoing {
  readonly name: string;
  /** The engine's SQL for what is sent. */
  readonly sent: string;
  /** The server's SQL for the value to store, and its type and constraints. */
  readonly value: string;
  readonly definition: string;
  readonly isShape?: boolean;
}

function plainColumn(name: string, alias: string, engineType: string): Outgoing {
  const [, item = engineType, list = ""] = /^(.*)(\[)\d*\]$/s.exec(engineType) ?? [];
  const [, sent, stored] = TYPES.find(([pattern]) => pattern.test(item)) ?? [];
  if (!sent)
    return { name, sent: `to_json(${alias})::VARCHAR`, value: `${alias}::jsonb`, definition: "jsonb" };
  const definition =
    (item.startsWith("DECIMAL") ? item.replace("DECIMAL", "numeric") : stored) + (list && "[]");
  return { name, sent: `${alias}::${sent}${list && "[]"}`, value: `${alias}::${definition}`, definition };
}

/** The narrowest type that holds the column's shapes as they are. */
async function shapeColumn(
  rows: Frame,
  { name, ref }: Field,
  alias: string,
  srids: Srids,
  binder: Binder,
): Promise<Outgoing> {
  const { crs, shapes } = (ref as ShapeRef).type;
  const flow = new Flow(rows.node).where(fn.isNotNull(ref));
  const fields = Object.entries({ type: fn.typeName(ref), z: fn.hasZ(ref), m: fn.hasM(ref) }).map(
    ([key, value]) => ({ name: key, ref: flow.compute(key, value) }),
  );
  flow.group(
    fields.map((field) => field.ref),
    {},
  );
  const found = await binder.rows(flow.node, fields);
  const types = new Set(found.length > 0 ? found.map(({ type }) => type) : shapes);
  const [ordinates = "", ...otherOrdinates] = new Set(
    found.map(({ z, m }) => `${z ? "Z" : ""}${m ? "M" : ""}`),
  );
  const [srid, kind] = [await srids.of(crs, binder.options), isSpherical(ref) ? "geography" : "geometry"];
  // No type holds shapes with Z beside shapes without.
  const definition =
    otherOrdinates.length > 0
      ? `${kind} CHECK (ST_SRID(${pgName(name)}) = ${srid})`
      : `${kind}(${types.size === 1 ? [...types][0] : "Geometry"}${ordinates}, ${srid})`;
  return {
    name,
    sent: `ST_AsWKB(${alias})::BLOB`,
    value: `ST_GeomFromWKB(${alias}, ${srid})::${kind}`,
    definition,
    isShape: true,
  };
}

/** A plain cast between times with and without a zone would go by the server's own zone. */
function inUtc(value: string, definition: string, type: string): string {
  if (definition === "timestamptz" && /^(date|time|timestamp)$/.test(type))
    return `(${value} AT TIME ZONE 'UTC')`;
  return definition === "date" && type === "timestamptz" ? `(${value}::timestamp AT TIME ZONE 'UTC')` : value;
}

/** A value for a column that is there already. A cast without a length refuses what is too long, and does not cut it. */
function fitted({ value, isShape, definition }: Outgoing, { castType, fullType, type }: Described): string {
  // The direct cast keeps only 15 digits.
  if (type === "numeric") return `${value}::text::${castType}`;
  if (type.startsWith("_") && definition === "jsonb")
    return `(SELECT list FROM jsonb_to_record(jsonb_build_object('list', ${value})) AS one(list ${castType}))`;
  if (!isShape) return `${inUtc(value, definition, type)}::${castType}`;
  const srid = /,(\d+)\)/.exec(fullType)?.[1];
  const shape = srid ? `ST_SetSRID(${value}::geometry, ${srid})` : `${value}::geometry`;
  return `${/\(Multi/.test(fullType) ? `ST_Multi(${shape})` : shape}::${castType}`;
}

export interface Target {
  /** Its name in the server's SQL. */
  readonly sql: string;
  /** The server's statements that make room for it. */
  readonly clearing: readonly string[];
  /** What is there now. */
  readonly old?: { readonly table: SourceTable; readonly columns: readonly Described[] } | undefined;
}

function commentStatementsFor(
  target: Target,
  table: Frame,
  { comment, columns }: ReturnType<typeof commentsFor>,
): string[] {
  const usual = defaultGeometry(table.fields.map(({ name, ref }) => ({ name, type: ref.type })));
  const texts = table.names.map((name) =>
    name === table.geometry && name !== usual
      ? withNote(columns.get(name), { active: true })
      : columns.get(name),
  );
  return [
    ...(comment ? [`COMMENT ON TABLE ${target.sql} IS ${pgText(comment)}`] : []),
    ...table.names.flatMap((name, i) =>
      texts[i] ? `COMMENT ON COLUMN ${target.sql}.${pgName(name)} IS ${pgText(texts[i])}` : [],
    ),
  ];
}

export async function saveRows(
  server: Server,
  target: Target,
  table: Frame,
  binder: Binder,
  options: Saving,
): Promise<void> {
  requireColumns(table, "PostgreSQL");
  const taken = table.names.find((name) => SYSTEM_COLUMNS.test(name));
  if (taken !== undefined)
    throw invalidArgument(
      `PostgreSQL keeps the column name ${show(taken)} for itself.`,
      "Change it with rename().",
      taken,
    );
  const kept = options.append ? target.old : undefined;
  const described = kept ? Frame.of(kept.table) : table;
  const isCommented = !kept || options.comment !== undefined || options.columnComments !== undefined;
  const comments = isCommented
    ? commentStatementsFor(target, described, commentsFor(described, options, target.old?.table))
    : [];
  if (kept) fitToStored(table, described, target.sql);
  const names = table.names.map(pgName).join(", ");
  // The rows may come from the very table that they replace.
  const { from, frame } = await keepRows(table, binder);
  const [types, srids] = [await binder.describe(frame.node, frame.fields), new Srids(server)];
  const columns: Outgoing[] = [];
  for (const [i, field] of frame.fields.entries())
    columns.push(
      isShape(field.ref)
        ? await shapeColumn(frame, field, `c${i}`, srids, binder)
        : plainColumn(field.name, `c${i}`, types[i]?.typeName ?? ""),
    );
  for (const { name } of frame.fields.filter(({ ref }) => !isShape(ref) && holdsShapes(ref.type)))
    binder.warnings.add({
      code: "CRS_LOST",
      message: `The shapes inside column ${show(name)} are stored as text in JSON, without their CRS.`,
    });
  const values = columns.map((column) =>
    kept ? fitted(column, kept.columns.find(({ name }) => name === column.name) as Described) : column.value,
  );
  const insert = `INSERT INTO ${target.sql} (${names}) SELECT ${values.join(", ")} FROM ${STAGE}`;
  const creating = [
    ...target.clearing,
    `CREATE TABLE ${target.sql} (${columns.map(({ name, definition }) => `${pgName(name)} ${definition}`).join(", ")})`,
    insert,
    ...columns.flatMap(({ name, isShape }) =>
      isShape ? `CREATE INDEX ON ${target.sql} USING gist (${pgName(name)})` : [],
    ),
    `ANALYZE ${target.sql}`,
  ];
  await server.change(
    [
      // The extension would remember the last save's temporary table.
      "CALL pg_clear_cache()",
      `CREATE TABLE ${ALIAS}.${STAGE} AS SELECT ${columns.map(({ sent }, i) => `${sent} AS c${i}`).join(", ")} FROM ${from}`,
      ...[...srids.statements, ...(kept ? [insert] : creating), ...comments, `DROP TABLE ${STAGE}`].map(
        running,
      ),
    ],
    options,
  );
}
