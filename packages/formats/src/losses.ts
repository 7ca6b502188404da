import { show } from "@pintail/base";
import type { ValueType } from "@pintail/core";
import type { PossibleLoss } from "@pintail/io";

export function measuresLost(shape: string): PossibleLoss {
  return {
    code: "MEASURES_DROPPED",
    test: `bool_or(ST_HasM(${shape}))`,
    message: "The geometry has M values, which are left out.",
  };
}

export function columnLoss(code: string, name: string, test: string, words: string): PossibleLoss {
  return { code, test: `bool_or(${test})`, message: `Column ${show(name)} ${words}.` };
}

/** SQL for a value as text, for a format that lacks its type, and words for the spelling. */
export function asText(sql: string, { kind }: ValueType): { sql: string; spelling: string } {
  if (kind === "geometry") return { sql: `ST_AsText(${sql})`, spelling: "WKT" };
  if (kind === "blob") return { sql: `base64(${sql})`, spelling: "base64" };
  if (kind === "list" || kind === "struct" || kind === "json")
    return { sql: `to_json(${sql})::VARCHAR`, spelling: "JSON" };
  if (kind !== "timestamp") return { sql: `${sql}::VARCHAR`, spelling: "text" };
  return { sql: `replace(${sql}::TIMESTAMP::VARCHAR, ' ', 'T') || 'Z'`, spelling: "ISO 8601 text" };
}

/** SQL for a date or time in a format whose years have four digits. Any other is null, and a loss. */
export function withinYears(
  { name, sql }: { readonly name: string; readonly sql: string },
  losses: PossibleLoss[],
): string {
  const fits = `${sql} >= '0001-01-01' AND ${sql} < '10000-01-01'`;
  losses.push(
    columnLoss("VALUES_LOST", name, `NOT (${fits})`, "has dates beyond the years 1 to 9999, written as null"),
  );
  return `CASE WHEN ${fits} THEN ${sql} END`;
}

/** For a format in which all shapes have the same ordinates. */
export function ordinatesAdded(shape: string): PossibleLoss[] {
  return ["Z", "M"].map((ordinate) => ({
    code: "GEOMETRY_CHANGED",
    test: `bool_or(ST_Has${ordinate}(${shape})) AND bool_or(NOT ST_Has${ordinate}(${shape}) AND NOT ST_IsEmpty(${shape}))`,
    message: `Only some shapes have ${ordinate} values, and the format needs them for all, so the rest are filled in.`,
  }));
}
