import { type PossibleLoss, show, type ValueType } from "@pintail/core";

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
