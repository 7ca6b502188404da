// The ways in which a column's text can spell values of another type.

import type { ValueType } from "@pintail/core";
import { quoteText } from "@pintail/duckdb";

export interface Spelling {
  readonly kind: Extract<ValueType["kind"], "integer" | "float" | "boolean" | "date" | "timestamp">;
  /** SQL that is true when trimmed text is spelt this way. */
  fits(text: string): string;
  value(text: string): string;
  /** A cheaper test that passes the commonest untrimmed values, which the engine's own cast reads. */
  readonly quick?: { readonly type: string; test(text: string, value: string): string };
}

/** AND would run the costly `test` on text that does not match, too. */
const tested = (text: string, pattern: string, test: string): string =>
  `(CASE regexp_full_match(${text}, ${quoteText(pattern)}) WHEN TRUE THEN ${test} ELSE nullif(${text} IS NULL, TRUE) END)`;

function spelling(kind: Spelling["kind"], pattern: string, value: Spelling["value"]): Spelling {
  return { kind, value, fits: (text) => tested(text, pattern, `${value(text)} IS NOT NULL`) };
}

const SPACE = "[ '’\u00a0\u202f]";
const withPlainMinus = (text: string): string => `replace(${text}, '−', '-')`;

/** A leading zero or a plus before whole digits marks a code or a telephone number, which stays text. */
function numberPattern(mark: string, groups: string): string {
  const whole = `(0|[1-9]\\d{0,17}|[1-9]\\d{0,2}(${groups}\\d{3})+)`;
  const exponent = "[eE][-+]?\\d{1,3}";
  return `[-−]?${whole}([eE][-+]\\d{1,3})?|[-−+]?(${whole}${mark}\\d*|${mark}\\d+)(${exponent})?|[-+]?(?i:inf|infinity)`;
}

function decimals(mark: "." | ",", groups: string): Spelling {
  const bare = (text: string): string =>
    `replace(regexp_replace(${withPlainMinus(text)}, ${quoteText(groups)}, '', 'g'), ',', '.')`;
  const value = (text: string): string => `TRY_CAST(${bare(text)} AS DOUBLE)`;
  // A double cannot hold every whole number of 16 digits, and has no room for 1e+999.
  const isKept = (text: string): string => `CASE
    WHEN abs(${value(text)}) < ${2 ** 53} THEN TRUE
    WHEN regexp_matches(${text}, '[eE]') THEN isfinite(TRY_CAST(replace(${text}, ',', '.') AS DOUBLE))
    ELSE regexp_matches(${text}, '(?i)inf|^[^${mark}]*000([${mark}]0*)?$') OR ${text} = TRY_CAST(${text} AS DOUBLE)::VARCHAR END`;
  const pattern = numberPattern(`[${mark}]`, groups);
  return {
    kind: "float",
    value,
    fits: (text) => tested(text, pattern, `coalesce(${isKept(text)}, FALSE)`),
  };
}

const TIME = "[T ]\\d\\d?:\\d\\d(:\\d\\d(\\.\\d+)?)?";

function dates(pattern: string, order: string): Spelling[] {
  const iso = (text: string): string => `regexp_replace(${text}, ${quoteText(`^${pattern}`)}, '${order}')`;
  // The engine wants seconds before a zone.
  const withSeconds = (text: string): string =>
    `regexp_replace(regexp_replace(${text}, ' ?(Z|UTC|GMT)$| ([-+])', '\\2'), '([T ]\\d+:\\d+)([+-]|$)', '\\1:00\\2')`;
  return [
    spelling("date", pattern, (text) => `TRY_CAST(${iso(text)} AS DATE)`),
    spelling(
      "timestamp",
      `${pattern}(${TIME}( ?(Z|UTC|GMT|[-+]\\d\\d(:?\\d\\d)?))?)?`,
      (text) => `TRY_CAST(${withSeconds(iso(text))} AS TIMESTAMPTZ)::TIMESTAMP`,
    ),
  ];
}

const [date, timestamp] = dates("(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)", "\\1-\\2-\\3") as [Spelling, Spelling];
const [dottedDate, dottedTimestamp] = dates("(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4})", "\\3-\\2-\\1") as [
  Spelling,
  Spelling,
];
const SLASHED = "(\\d\\d?)[-/](\\d\\d?)[-/](\\d{4})";
const [dayFirstDate, dayFirstTimestamp] = dates(SLASHED, "\\3-\\2-\\1") as [Spelling, Spelling];
const [monthFirstDate, monthFirstTimestamp] = dates(SLASHED, "\\3-\\1-\\2") as [Spelling, Spelling];

const roundTrips = (type: string): NonNullable<Spelling["quick"]> => ({
  type,
  test: (text, value) => `${value}::VARCHAR = ${text}`,
});

export const SPELLINGS = {
  integer: {
    ...spelling("integer", "[-−]?(0|[1-9]\\d*)", (text) => `TRY_CAST(${withPlainMinus(text)} AS BIGINT)`),
    quick: roundTrips("BIGINT"),
  },
  point: {
    ...decimals(".", SPACE),
    quick: {
      type: "DOUBLE",
      test: (text, value) =>
        `abs(${value}) < 1e15 AND contains(${text}, '.') AND NOT contains(${text}, '_')
          AND (${text} >= '1' OR ${text} >= '-' AND ${text} < '0/' AND NOT (${text} >= '-00' AND ${text} < '-1'))`,
    },
  },
  comma: decimals(",", SPACE),
  groupedPoint: decimals(".", ","),
  groupedComma: decimals(",", "[.]"),
  boolean: spelling("boolean", "(?i)true|false", (text) => `TRY_CAST(${text} AS BOOLEAN)`),
  date: {
    ...date,
    quick: { type: "DATE", test: (text, value) => `length(${text}) = 10 AND ${value}::VARCHAR = ${text}` },
  },
  timestamp,
  namedMonth: spelling(
    "date",
    "\\d\\d?[ -][A-Za-z]{3,9}[ -]\\d{4}|[A-Za-z]{3,9} \\d\\d?, \\d{4}",
    (text) =>
      `try_strptime(replace(${text}, '-', ' '), ['%d %b %Y', '%d %B %Y', '%b %d, %Y', '%B %d, %Y'])::DATE`,
  ),
  dottedDate,
  dottedTimestamp,
  dayFirstDate,
  monthFirstDate,
  dayFirstTimestamp,
  monthFirstTimestamp,
} satisfies Record<string, Spelling>;

export type SpellingName = keyof typeof SPELLINGS;

export const trimmed = (text: string): string => `trim(${text}, ' \t\u00a0')`;

/** These mean "missing" among numbers and dates. Among text they are text: NA is also Namibia. */
export const isMissing = (text: string): string =>
  // A long IN list becomes a join, which tests every row even inside CASE.
  `list_contains(['', 'na', 'n/a', '#n/a', 'null', 'none', 'nan', '\\n', '-'], lower(coalesce(${text}, '')))`;

export const MISFIT = "a value does not fit its column";

/** The column that `conversion` expects beside the field, so that the cast is done once. */
export function quickCast(field: string, spelt: Spelling | undefined): string[] {
  return spelt?.quick ? [`TRY_CAST(${field} AS ${spelt.quick.type}) AS ${field}_cast`] : [];
}

/** SQL for a field's value. It stops the query at a field that is spelt otherwise. */
export function conversion(field: string, spelt: Spelling | undefined): string {
  const cases = spelt?.quick ? [`WHEN ${spelt.quick.test(field, `${field}_cast`)} THEN ${field}_cast`] : [];
  cases.push(`WHEN ${field} IS NULL THEN NULL`);
  const text = trimmed(field);
  if (spelt)
    cases.push(`WHEN ${isMissing(text)} THEN NULL`, `WHEN ${spelt.fits(text)} THEN ${spelt.value(text)}`);
  else cases.push(`WHEN ${text} = '' THEN NULL::VARCHAR`);
  return `CASE ${cases.join(" ")} ELSE error('${MISFIT}') END`;
}
