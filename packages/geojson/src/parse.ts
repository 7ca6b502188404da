import { isObject } from "./members.ts";

/** Marks a string as an integer that was quoted to get it through JSON.parse. */
const BIG = "\0integer ";
const STRING_OR_WORD = /"[^"\\]*(?:\\.[^"\\]*)*"|[-+.\w]+/g;

function hasRoundedInteger(value: unknown): boolean {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (typeof value !== "object" || value === null) return false;
  for (const key in value) if (hasRoundedInteger((value as Record<string, unknown>)[key])) return true;
  return false;
}

/** Beyond the engine's 128 bits, only text holds every digit. */
const wholeNumber = (digits: string): bigint | string =>
  BigInt.asIntN(128, BigInt(digits)) === BigInt(digits) ? BigInt(digits) : digits;

function parseExactly(text: string): unknown {
  const marked = text.replace(STRING_OR_WORD, (token) =>
    /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? JSON.stringify(BIG + token) : token,
  );
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === "string" && value.startsWith(BIG) ? wholeNumber(value.slice(BIG.length)) : value,
  );
}

const exactly = (value: unknown, text: string): unknown =>
  hasRoundedInteger(value) ? parseExactly(text) : value;

export interface ParseNotes {
  hasNonFinite: boolean;
}

/** As JSON.parse, but integers beyond 2^53 stay exact, and the NaN and Infinity that Python writes are null. */
export function parseJson(text: string, notes?: ParseNotes): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const mended = text.replace(STRING_OR_WORD, (token) =>
      /^(NaN|-?Infinity)$/.test(token) ? "null" : token,
    );
    if (mended === text) throw error;
    if (notes) notes.hasNonFinite = true;
    return parseJson(mended);
  }
  // Coordinates are never such integers, and are most of the text.
  if (!isObject(value) || value.type === "Topology")
    return Array.isArray(value) || typeof value === "number" ? exactly(value, text) : value;
  for (const key in value) {
    if (key === "geometry" || key === "coordinates" || !hasRoundedInteger(value[key])) continue;
    return { ...(parseExactly(text) as object), ...("geometry" in value && { geometry: value.geometry }) };
  }
  return value;
}
