/** Text with a time of day, and after it an offset, a zone's name, or a `Z` without seconds before it. */
const ZONED_TIME = /\d[Tt\s]+\d(\d?:\d\dZ|[\d:.,]*\s*([AP]M\s*)?([-+−]\d|UTC|GMT|[A-Za-z]+[/]))/;

/** The engine reads a zone only after seconds, and an offset only with two digits of hours and nothing before it. */
const RESPELLINGS = [
  [String.raw`(\d)[Tt\s]+(\d\d?:\d\d)([^:\d])`, String.raw`\1 \2:00\3`],
  [String.raw`(\d)\s*(?:UTC|GMT)?([+-])(\d)(:\d\d)?\s*$`, String.raw`\1\20\3\4`],
  [String.raw`(\d)\s*(?:UTC|GMT)?([+-]\d\d(:?\d\d)?)\s*$`, String.raw`\1\2`],
] as const;

function respelt(text: string): string {
  return RESPELLINGS.reduce((sql, [pattern, to]) => `regexp_replace(${sql}, '${pattern}', '${to}')`, text);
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
