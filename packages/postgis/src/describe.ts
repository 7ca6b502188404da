// Learns the columns of a table or a query, without fetching its rows.

import { type ResultOptions, throwIfAborted } from "@pintail/base";
import { verbs } from "@pintail/core";
import type { Server } from "./server.ts";
import { pgText } from "./text.ts";
export interface Described {
  readonly name: string;
  /** What the server's SQL calls it: `c0`, `c1` and so on. */
  readonly alias: string;
  /** As in pg_type, such as `int4` or `_text`. A domain has its base type's. */
  readonly type: string;
  /** For a cast to it, without a length or an SRID. */
  readonly castType: string;
  /** With those, where they are known: `geometry(PointZ,4326)`. */
  readonly fullType: string;
  readonly dimensions: number;
  readonly comment: string | null;
}

/** What can follow FROM, with its columns under their aliases. */
export const aliased = (relation: string, count: number): string =>
  `${relation} AS t${count > 0 ? `(${Array.from({ length: count }, (_, i) => `c${i}`).join(", ")})` : ""}`;

const attributesOf = (relation: string): string => `
  SELECT a.attname::text AS name, b.typname::text AS type, format_type(a.atttypid, -1) AS "castType",
    format_type(b.oid, greatest(a.atttypmod, t.typtypmod)) AS "fullType", a.attndims::int4 AS dimensions,
    col_description(a.attrelid, a.attnum) AS comment
  FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid JOIN pg_type b ON b.oid = coalesce(nullif(t.typbasetype, 0), t.oid)
  WHERE a.attrelid = ${pgText(relation)}::regclass AND a.attnum > 0 AND NOT a.attisdropped
  ORDER BY a.attnum`;

const withAliases = (columns: readonly Omit<Described, "alias">[]): Described[] =>
  columns.map((column, i) => ({ ...column, alias: `c${i}` }));

export async function describeTable(
  server: Server,
  name: string,
  options: ResultOptions,
): Promise<Described[]> {
  return withAliases(await server.rows<Described>(attributesOf(name), options));
}

/** A passing view tells the most. Where none may be made, a row of nulls tells the names and the bare types. */
export async function describeQuery(
  server: Server,
  query: string,
  options: ResultOptions,
): Promise<Described[]> {
  const nulls = `(SELECT q.* FROM (SELECT) AS one LEFT JOIN (SELECT * FROM ${query} AS q LIMIT 0) AS q ON TRUE)`;
  const keys = await server.rows<{ name: string }>(
    `SELECT json_object_keys(row_to_json(pintail_row)) AS name FROM ${nulls} AS pintail_row`,
    options,
  );
  const names = keys.map(({ name }) => name);
  verbs.requireDistinctNames(names, "Give one of them another name, with AS.");
  if (names.length === 0) return [];
  const view = "pg_temp.pintail_query";
  const stated = server.isReadOnly
    ? undefined
    : await server
        .rowsAfter<Described>(`CREATE VIEW ${view} AS ${query}`, attributesOf(view), options)
        .catch(() => throwIfAborted(options.signal));
  if (stated) return withAliases(stated);
  const types = await server.rows<{ type: string }>(
    `
    SELECT b.typname::text AS type
    FROM ${aliased(nulls, names.length)}, unnest(ARRAY[${names.map((_, i) => `pg_typeof(c${i})`).join(", ")}]) WITH ORDINALITY AS u(id, place)
      JOIN pg_type o ON o.oid = u.id JOIN pg_type b ON b.oid = coalesce(nullif(o.typbasetype, 0), o.oid)
    ORDER BY place`,
    options,
  );
  return withAliases(
    types.map(({ type }, i) => ({
      name: names[i] as string,
      type,
      castType: type,
      fullType: type,
      dimensions: 0,
      comment: null,
    })),
  );
}
