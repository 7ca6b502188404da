import { ZONED_TIME } from "../time.ts";

/** The engine reads a zone only after seconds, and an offset only with nothing before it. */
function respelt(text: string): string {
  const withSeconds = String.raw`regexp_replace(${text}, '([T ]\d\d?:\d\d)([^:\d])', '\1:00\2')`;
  return String.raw`regexp_replace(${withSeconds}, '\s*(?:UTC|GMT)?([+-]\d\d(:?\d\d)?)\s*$', '\1')`;
}

/**
 * Text as a time in UTC. A cast to TIMESTAMP or DATE drops an offset. One to TIMESTAMPTZ is slower, and reads text
 * without a zone in that of the session or of the row before, so it gets only the text that has one.
 */
export function timeFromText(value: string, type: "DATE" | "TIMESTAMP"): string {
  const isConstant = /^'[^']*'$/.test(value);
  if (isConstant && !ZONED_TIME.test(value)) return `CAST(${value} AS ${type})`;
  const convert = (text: string): string => {
    const instant = `make_timestamp(epoch_us(CAST(${respelt(text)} AS TIMESTAMPTZ)))`;
    const zoned = type === "DATE" ? `CAST(${instant} AS DATE)` : instant;
    if (isConstant) return zoned;
    return `CASE WHEN regexp_matches(${text}, '${ZONED_TIME.source}') THEN ${zoned} ELSE CAST(${text} AS ${type}) END`;
  };
  const plain = `CAST(${value} AS VARCHAR)`;
  if (isConstant) return convert(value);
  return /^("[^"]*"|[\w.])+$/.test(value)
    ? convert(plain)
    : `list_transform([${plain}], lambda "t#": ${convert('"t#"')})[1]`;
}
