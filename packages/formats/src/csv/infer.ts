// Chooses each column's type from all of the values that it is shown.

import { show, type Warning } from "@pintail/base";
import { type Engine, quoteText } from "@pintail/duckdb";
import { type DeclaredKind, isMissing, SPELLINGS, type SpellingName, trimmed, unreadable } from "@pintail/io";

export type Reading = SpellingName | "text" | "shape" | "empty";

/** Patterns that every value must match. */
const ALL_MATCH = {
  shape:
    "(?i)^((SRID=\\d+; *)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|CIRCULARSTRING|(COMPOUND|MULTI)CURVE|CURVEPOLYGON|(MULTI|POLYHEDRAL)SURFACE) *(ZM?|M)? *(\\( *[-+.\\d(A-Z]|EMPTY$)|(010[1-9A-C]0000[02468ACE]0|01((E[9A-F]|F[0-4])03|D[1-9A-C]07|(B[9A-F]|C[0-4])0B)0000|00[02468ACE]000000[1-9A-C])[0-9A-F]{8,}$)",
  /** As in a list of room numbers. */
  threeDigitItems: "^\\d{3}(,\\d{3})*$",
};

/** Patterns that one value is enough for. */
const ANY_MATCH = {
  hasComma: ",",
  hasPoint: "[.]",
  hasSpacedDigits: "\\d[ \u00a0\u202f]\\d",
  /** A list of whole numbers would not be written so. */
  isNoList: "^[-−+,].*,|^,|,0\\d|\\d[^\\d,]\\d{3},|,\\d+[eE]|^\\d{1,2},\\d{4}",
  isBelowOne: "^0,",
  hasFailedFormula: "^#(DIV/0!|VALUE!|REF!|NUM!|NAME\\?)$",
  hasWideDigits: "^[-－]?[０-９][０-９．，]*$",
};

type Fact = SpellingName | keyof typeof ALL_MATCH | keyof typeof ANY_MATCH;

/** What holds for a column's values that are not missing. A fact is null when there is no such value. */
export type Evidence = Readonly<Record<Fact, boolean | null>> & { readonly example: string | null };

/** A long value is a shape or text, as its start shows. The letter keeps it from passing as a number, and is hex. */
const shortened = (cell: string): string =>
  `CASE WHEN strlen(${cell}) > 1000 THEN left(${cell}, 1000) || 'A' ELSE ${cell} END`;

/** The evidence of each column that has any text, by its place. */
export async function evidenceFor(
  rows: string,
  places: readonly number[],
  engine: Engine,
): Promise<Map<number, Evidence>> {
  if (places.length === 0) return new Map();
  const matching = (aggregate: string, patterns: object): string[] =>
    Object.entries(patterns).map(
      ([name, pattern]) => `${aggregate}(regexp_matches(v, ${quoteText(pattern)})) AS "${name}"`,
    );
  const tests = Object.entries(SPELLINGS).map(
    ([name, { fits }]) => `bool_and(CASE WHEN v IS NOT NULL THEN ${fits("v")} END) AS "${name}"`,
  );
  // Whether a short number fits does not depend on its digits, so few distinct values are left to test.
  const found = await engine.rows(`
    WITH cells AS (
      SELECT unnest([${places.join(", ")}]) AS place, unnest([${places.map((i) => `c${i}`).join(", ")}]) AS cell
      FROM ${rows}
    ), texts AS (
      SELECT place, ${trimmed(shortened("cell"))} AS text FROM cells
    ), forms AS (
      SELECT place, min(CASE WHEN NOT ${isMissing("text")} THEN text END) AS v
      FROM texts
      WHERE text <> ''
      GROUP BY place, CASE WHEN length(text) < 22 AND NOT regexp_matches(text, '\\d[-/eE]|[A-Za-z]{3}|\\..*\\.|^\\W*\\d{16}')
        THEN translate(text, '23456789', '11111111') ELSE text END
    )
    SELECT place, ${[...tests, ...matching("bool_and", ALL_MATCH), ...matching("bool_or", ANY_MATCH)].join(", ")},
      coalesce(min(v) FILTER (contains(v, ',')), min(v) FILTER (regexp_matches(v, '[. ]')), min(v)) AS example
    FROM forms
    GROUP BY place`);
  return new Map(found.map(({ place, ...facts }) => [place as number, facts as Evidence]));
}

/** The evidence of two files' values, as if they were in one. */
export function pooled(a: Evidence | undefined, b: Evidence): Evidence {
  if (!a || a.example === null) return b;
  if (b.example === null) return a;
  const facts = (Object.keys(a) as Fact[]).map((fact) => [
    fact,
    fact in ANY_MATCH ? a[fact] || b[fact] : a[fact] && b[fact],
  ]);
  return { ...Object.fromEntries(facts), example: a.hasComma || !b.hasComma ? a.example : b.example };
}

/** A column, with what its files show of it. */
export interface Candidate {
  readonly name: string;
  /** The first file that has it. */
  readonly file: string;
  readonly evidence: Evidence;
  readonly declared: DeclaredKind | undefined;
  /** It holds coordinates, and so no lists or codes. */
  readonly isOrdinate: boolean;
}

export interface Conventions {
  readonly decimal: "." | "," | undefined;
  readonly delimiter: string;
  /** A workbook stores its numbers with a point, whatever it shows. */
  readonly isSheet: boolean;
}

export interface Choice {
  readonly reading: Reading;
  readonly warning?: Warning | undefined;
}

/** What the columns that can be read in only one way show of the file's habits. */
interface Habits {
  readonly decimalPoints: boolean;
  readonly decimalCommas: boolean;
  readonly thousandsPoints: boolean;
}

const isWantedAsNumber = ({ declared, isOrdinate }: Candidate): boolean =>
  isOrdinate || declared !== undefined;

function hasDecimalCommas(column: Candidate, { delimiter }: Conventions): boolean {
  const { comma, groupedComma, groupedPoint, hasComma, isNoList, isBelowOne } = column.evidence;
  if (!hasComma || !(comma || groupedComma) || groupedPoint) return false;
  return Boolean(isWantedAsNumber(column) || isNoList || (isBelowOne && delimiter !== ","));
}

function habitsOf(columns: readonly Candidate[], conventions: Conventions): Habits {
  const numbers = columns.filter(({ declared }) => declared !== "text");
  const withCommas = numbers.filter((column) => hasDecimalCommas(column, conventions));
  return {
    decimalPoints: numbers.some(
      ({ evidence: one }) => one.hasPoint && (one.point || one.groupedPoint) && !one.groupedComma,
    ),
    decimalCommas: withCommas.length > 0,
    thousandsPoints: withCommas.some(({ evidence }) => evidence.hasPoint),
  };
}

function guessed({ name, evidence }: Candidate, reading: Reading, words: string): Choice {
  const message = `Column ${show(name)} has values such as ${show(evidence.example)}, which ${words}. The decimal and types options settle it.`;
  return { reading, warning: { code: "TYPE_GUESSED", message } };
}

function ambiguous({ file, name, evidence }: Candidate): never {
  throw unreadable(
    file,
    `${show(evidence.example)} in column ${show(name)} may have a decimal mark or a thousands mark.`,
    'Give the decimal option: "." or ",".',
  );
}

/** For values such as 7.125, whose point may mark thousands. Another column's commas never settle that. */
function pointChoice(column: Candidate, habits: Habits, { delimiter }: Conventions): Choice {
  if (habits.thousandsPoints && !habits.decimalPoints)
    return guessed(column, "groupedComma", "are read as having thousands marks");
  const isPlain = delimiter === "," || (delimiter !== ";" && !habits.decimalCommas);
  const isPoint = habits.decimalPoints || isPlain || column.isOrdinate;
  return isPoint ? { reading: "point" } : ambiguous(column);
}

function commaChoice(column: Candidate, habits: Habits, conventions: Conventions): Choice | undefined {
  const { comma, groupedComma, groupedPoint, hasPoint, threeDigitItems } = column.evidence;
  const { delimiter, isSheet } = conventions;
  const asText = guessed(column, "text", "may be lists or numbers, and stay text");
  const asThousands = guessed(column, "groupedPoint", "are read as having thousands marks");
  const asDecimals = guessed(column, "comma", "are read as having decimal commas");
  const hasCommaHabit = !isSheet && !habits.decimalPoints && (habits.decimalCommas || delimiter === ";");
  if (groupedPoint) {
    if (hasPoint) return { reading: "groupedPoint" };
    if (comma && hasCommaHabit) return asDecimals;
    if (threeDigitItems && !isWantedAsNumber(column)) return asText;
    if (comma && column.isOrdinate && !habits.decimalPoints) return ambiguous(column);
    return !comma || isSheet || habits.decimalPoints ? asThousands : ambiguous(column);
  }
  if (!comma && !groupedComma) return undefined;
  if (hasDecimalCommas(column, conventions) && (!habits.decimalPoints || isWantedAsNumber(column)))
    return { reading: comma ? "comma" : "groupedComma" };
  return comma && hasCommaHabit ? asDecimals : asText;
}

function numberChoice(column: Candidate, habits: Habits, conventions: Conventions): Choice | undefined {
  const one = column.evidence;
  if (conventions.decimal) {
    const names = conventions.decimal === "." ? ["point", "groupedPoint"] : ["comma", "groupedComma"];
    const reading = (names as SpellingName[]).find((name) => one[name]);
    return reading && { reading };
  }
  if (one.hasComma) return commaChoice(column, habits, conventions);
  if (one.point && one.hasSpacedDigits) return guessed(column, "point", "are read as having thousands marks");
  if (one.point && one.groupedComma && one.hasPoint && !conventions.isSheet)
    return pointChoice(column, habits, conventions);
  if (one.point) return { reading: "point" };
  // Unless numbers are known to be written so, 192.168.100.200 is none.
  return one.groupedComma && (habits.thousandsPoints || column.declared)
    ? guessed(column, "groupedComma", "are read as having thousands marks")
    : undefined;
}

function dateChoice(column: Candidate): Choice | undefined {
  const one = column.evidence;
  const plain = (["date", "timestamp", "namedMonth", "dottedDate", "dottedTimestamp"] as const).find(
    (name) => one[name],
  );
  if (plain) return { reading: plain };
  if (one.dayFirstTimestamp && one.monthFirstTimestamp) {
    const message = `Column ${show(column.name)} stays text, since ${show(one.example)} may have the day or the month first.`;
    return { reading: "text", warning: { code: "TYPE_GUESSED", message } };
  }
  const reading = (
    ["dayFirstDate", "monthFirstDate", "dayFirstTimestamp", "monthFirstTimestamp"] as const
  ).find((name) => one[name]);
  return reading && { reading };
}

function textChoice({ name, evidence }: Candidate): Choice {
  if (!evidence.hasFailedFormula && !evidence.hasWideDigits) return { reading: "text" };
  const cause = evidence.hasWideDigits ? "full-width digits" : "a spreadsheet's errors, such as #DIV/0!";
  const message = `Column ${show(name)} stays text, since it has ${cause}.`;
  return { reading: "text", warning: { code: "TYPE_GUESSED", message } };
}

/** A declared column that no spelling fits is left as text, for the conversion that names the row at fault. */
function choiceFor(column: Candidate, habits: Habits, conventions: Conventions): Choice {
  const { declared, evidence } = column;
  const simple = (...names: (SpellingName | "shape")[]): Choice | undefined => {
    const reading = names.find((name) => evidence[name]);
    return reading && { reading };
  };
  const number = (): Choice | undefined => simple("integer") ?? numberChoice(column, habits, conventions);
  if (!declared) return simple("boolean", "shape") ?? number() ?? dateChoice(column) ?? textChoice(column);
  if (declared === "date" || declared === "timestamp")
    return { reading: dateChoice(column)?.reading ?? "text" };
  return (declared === "integer" || declared === "float" ? number() : undefined) ?? { reading: "text" };
}

export function choicesFor(columns: readonly Candidate[], conventions: Conventions): Map<string, Choice> {
  const habits = habitsOf(columns, conventions);
  return new Map(columns.map((column) => [column.name, choiceFor(column, habits, conventions)]));
}
