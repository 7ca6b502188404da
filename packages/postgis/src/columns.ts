// How each of the server's columns is sent, and what the engine makes of it.

import { encodeFailure, PintailError, type ResultOptions, show } from "@pintail/base";
import { type PlainKind, type SourceColumn, withEdges } from "@pintail/core";
import { quoteText, straightenedSql } from "@pintail/duckdb";
import { isGeometryType, straighten } from "@pintail/geometry";
import type { Described } from "./describe.ts";
import type { Server } from "./server.ts";
import { crsOfSrid } from "./srids.ts";
export interface ServerColumn extends SourceColumn {
  readonly described: Described;
  /** The server's SQL for what it sends, and for a value that compares as the engine's does, if there is one. */
  readonly sent: string;
  readonly compared?: string | undefined;
}

type Reading = Pick<ServerColumn, "sql" | "type" | "sent" | "compared">;

const NATIVE: readonly (readonly [RegExp, PlainKind])[] = [
  [/^bool$/, "boolean"],
  [/^int[248]$/, "integer"],
  [/^float[48]$/, "float"],
  [/^(text|varchar)$/, "text"],
  [/^date$/, "date"],
  [/^timestamp(tz)?$/, "timestamp"],
  [/^bytea$/, "blob"],
  [/^(time|interval|uuid)$/, "other"],
];

const kindOf = (type: string): PlainKind | undefined => NATIVE.find(([pattern]) => pattern.test(type))?.[1];

/** The engine's SQL that stops a result with this error. */
const failing = (error: PintailError): string => `error(${quoteText(encodeFailure(error))})`;

/** The first rows settle what a column's type does not say. Every later row is checked against them. */
const SAMPLE_ROWS = 1000;

export class ColumnReader {
  private readonly server: Server;
  private readonly from: string;
  private readonly options: ResultOptions;

  /** `from` has the columns under their aliases. */
  constructor(server: Server, from: string, options: ResultOptions) {
    this.server = server;
    this.from = from;
    this.options = options;
  }

  async read(described: Described): Promise<ServerColumn> {
    return { name: described.name, described, ...(await this.readingOf(described)) };
  }

  private async readingOf(column: Described): Promise<Reading> {
    const { alias, type, dimensions } = column;
    if (type === "geometry" || type === "geography") return this.shapes(column);
    if (type === "numeric") return this.decimals(column);
    const [kind, itemKind] = [kindOf(type), type.startsWith("_") && dimensions < 2 && kindOf(type.slice(1))];
    // The cast takes a domain down to its base type.
    const sent = `${alias}::${type}`;
    if (kind)
      return {
        sent,
        sql: type === "timestamptz" ? `${alias}::TIMESTAMP` : alias,
        type: { kind },
        compared: kind === "other" ? undefined : sent,
      };
    if (itemKind) return { sent, sql: alias, type: { kind: "list", item: { kind: itemKind } } };
    if (/^(jsonb?$|_)/.test(type))
      return { sent: `to_json(${alias})::text`, sql: `${alias}::JSON`, type: { kind: "json" } };
    // A cast would give a single address a mask.
    const text = type === "inet" ? `abbrev(${alias})` : `${alias}::text`;
    return { sent: text, sql: alias, type: { kind: "text" }, compared: text };
  }

  /** The extension would read NaN as 0, and round any long number, so these come as text. */
  private async decimals({ name, alias, fullType }: Described): Promise<Reading> {
    const [, digits, scale = "0"] = /\((\d+)(?:,(-?\d+))?\)/.exec(fullType) ?? [];
    if (digits && scale !== "0")
      return { sent: `${alias}::float8`, sql: alias, type: { kind: "float" }, compared: `${alias}::float8` };
    const isShort = Number(digits) <= 18;
    const isWhole =
      Number(digits) <= 38 ||
      (await this.sample(
        alias,
        `bool_and(x = trunc(x) AND abs(x) < 1e38) AND bool_or(abs(x) > ${Number.MAX_SAFE_INTEGER})`,
      ));
    const lost = failing(
      new PintailError(
        "INVALID_DATA",
        `Column ${show(name)} is a numeric with both fractions and very long whole numbers, which no one type holds.`,
        {
          hint: "In query(), cast it to float8, numeric(38) or text.",
          verb: "table",
        },
      ),
    );
    const whole = `TRY_CAST(${alias} AS ${isShort ? "BIGINT" : "HUGEINT"})`;
    const hasFraction = `regexp_matches(${alias}, '\\.\\d*[1-9]|Inf')`;
    const sent = `${alias}::text`;
    if (isWhole)
      return {
        sent,
        sql: `CASE WHEN ${hasFraction} THEN ${lost} ELSE ${whole} END`,
        type: { kind: isShort ? "integer" : "wideInteger" },
        compared: `nullif(${alias}, 'NaN')`,
      };
    const isRounded = `length(${alias}) > 15 AND NOT ${hasFraction} AND ${whole} <> TRY_CAST(${alias}::DOUBLE AS HUGEINT)`;
    return {
      sent,
      sql: `CASE WHEN ${isRounded} THEN ${lost} ELSE ${alias}::DOUBLE END`,
      type: { kind: "float" },
      compared: `${alias}::float8`,
    };
  }

  private async shapes({ name, alias, type, fullType }: Described): Promise<Reading> {
    const [, stated, code] = /\((\w+?)Z?M?(?:,(\d+))?\)/.exec(fullType) ?? [];
    const isSpherical = type === "geography";
    const srid = Number(code ?? (await this.sample(alias, "min(ST_SRID(x))")) ?? (isSpherical ? 4326 : 0));
    const crs = withEdges(await crsOfSrid(this.server, srid, this.options), isSpherical);
    const shapes = isGeometryType(stated) && stated !== "GeometryCollection" ? [stated] : undefined;
    const mixed = new PintailError(
      "CRS_MISMATCH",
      `Column ${show(name)} has shapes with the SRID ${srid}, and shapes with another.`,
      {
        hint: "In query(), bring them to one with ST_Transform or ST_SetSRID.",
        verb: "table",
      },
    );
    if (!shapes) await this.server.engine.provide(straighten);
    const shape = shapes ? `ST_GeomFromWKB(${alias})` : straightenedSql(alias);
    const wkb = `ST_AsBinary(${alias}, 'NDR')`;
    return {
      sent: code ? wkb : `CASE WHEN ST_SRID(${alias}) <> ${srid} THEN ''::bytea ELSE ${wkb} END`,
      sql: code ? shape : `CASE WHEN octet_length(${alias}) = 0 THEN ${failing(mixed)} ELSE ${shape} END`,
      type: { kind: "geometry", crs, shapes },
    };
  }

  private async sample(alias: string, summary: string): Promise<unknown> {
    const rows = `SELECT ${alias} AS x FROM ${this.from} WHERE ${alias} IS NOT NULL LIMIT ${SAMPLE_ROWS}`;
    return (await this.server.rows(`SELECT ${summary} AS value FROM (${rows}) AS sample`, this.options))[0]
      ?.value;
  }
}
