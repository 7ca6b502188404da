import { isObject } from "./load.ts";

/** Marks a string as an integer that was quoted to get it through JSON.parse. */
const BIG = "\0integer ";
const STRING_OR_WORD = /"[^"\\]*(?:\\.[^"\\]*)*"|[-+.\w]+/g;

function hasRoundedInteger(value: unknown): boolean {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (typeof value !== "object" || value === null) return false;
  for (const key in value) if (hasRoundedInteger((value as Record<string, unknown>)[key])) return true;
  return false;
}

function parseExactly(text: string): unknown {
  const marked = text.replace(STRING_OR_WORD, (token) =>
    /^-?\d{16,38}$/.test(token) && !Number.isSafeInteger(Number(token)) ? JSON.stringify(BIG + token) : token,
  );
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === "string" && value.startsWith(BIG) ? BigInt(value.slice(BIG.length)) : value,
  );
}

/** As JSON.parse, but integers beyond 2^53 stay exact, and the NaN and Infinity that Python writes are null. */
export function parseFeature(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const mended = text.replace(STRING_OR_WORD, (token) =>
      /^(NaN|-?Infinity)$/.test(token) ? "null" : token,
    );
    if (mended === text) throw error;
    return parseFeature(mended);
  }
  if (!isObject(value) || !(hasRoundedInteger(value.id) || hasRoundedInteger(value.properties))) return value;
  return { ...(parseExactly(text) as object), geometry: value.geometry };
}
