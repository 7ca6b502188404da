// Spark's own guesses would drop a code's leading zeros, so every field is read as text and its type found here.
import { type Checked, check, PintailError, show, type Warning } from "@pintail/base";
import type { PlainKind, SourceColumn } from "@pintail/core";
import { checkTypes } from "@pintail/io";
import { quoteName, quoteText } from "../sql/text.ts";
import type { ReadJob } from "./parquet.ts";

export const csvChecks = {
  delimiter: check.that<string>("one character", (value) => typeof value === "string" && value.length === 1),
  decimal: check.oneOf(".", ","),
  types: checkTypes,
};

export type Options = Partial<Checked<typeof csvChecks>>;

export type PointFinder = (names: readonly string[]) => [string, string] | undefined;

const MISSING = "'', 'na', 'n/a', '#n/a', 'null', 'none', 'nan', '\\\\n', '-'";
const DAY = "\\d{4}-\\d\\d-\\d\\d";

/** A list of whole numbers would not be written so. */
const NO_LIST = "^[-+].*,|^0?,|,0\\d|^\\d{1,2},\\d{4}";

export const present = (field: string): string =>
  `IF(lower(trim(${field})) IN (${MISSING}), NULL, replace(trim(${field}), '−', '-'))`;

/** The embedded reader gives a type to columns spelt in these ways, so they must not pass as text here. */
const OTHER_SPELLINGS = [
  [
    "dates that are not spelt like 2026-01-31",
    "(\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}|\\d{4}[-/]\\d\\d?[-/]\\d\\d?)([T ]\\d\\d?:\\d\\d[\\d:.+ZUTC -]*)?|\\d\\d?[ -]MONTH[ -]\\d{4}|MONTH \\d\\d?, \\d{4}".replaceAll(
      "MONTH",
      "(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*",
    ),
  ],
  [
    "numbers with a thousands mark, or with a decimal mark that the decimal option must name",
    "-?(0|[1-9]\\d{0,17}|[1-9]\\d{0,2}([ '’\u00a0\u202f,]\\d{3})+)([.,]\\d+)?|-?[1-9]\\d{0,2}([.]\\d{3})+,\\d+",
  ],
] as const;

function spellings(mark: string): [kind: PlainKind, pattern: string, value: (text: string) => string][] {
  const as =
    (type: string) =>
    (text: string): string =>
      `try_cast(${text} AS ${type})`;
  return [
    ["integer", "-?(0|[1-9]\\d*)", as("BIGINT")],
    [
      "float",
      `-?(0|[1-9]\\d{0,17})([eE][-+]\\d+)?|[-+]?((0|[1-9]\\d*)[${mark}]\\d*|[${mark}]\\d+)([eE][-+]?\\d+)?|[-+]?(?i:inf|infinity)`,
      (text) => as("DOUBLE")(`replace(${text}, ',', '.')`),
    ],
    ["boolean", "(?i)true|false", as("BOOLEAN")],
    ["date", DAY, as("DATE")],
    [
      "timestamp",
      `${DAY}([T ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?(Z|[-+]\\d\\d(:?\\d\\d)?)?)?`,
      as("TIMESTAMP"),
    ],
  ];
}

export function unreadable(
  path: string,
  problem: string,
  hint = "Save it as plain UTF-8 CSV, or upload it with from(read(path)), which takes more spellings.",
): PintailError {
  return new PintailError("READ_FAILED", `${show(path)} ${problem}.`, { hint, value: path });
}

/** The first line, without what it has in quotes. */
async function headerOf({ backend, path, signal }: ReadJob): Promise<string> {
  const [first] = await backend.rows(
    `SELECT left(value, 100000) AS line FROM text.${quoteName(path)} LIMIT 1`,
    { signal },
  );
  const line = String(first?.line ?? "").replace(/"[^"]*"/g, "");
  if (line.includes("\0")) throw unreadable(path, "is not UTF-8 text");
  return line;
}

function delimiterOf(line: string): string {
  return [",", ";", "\t", "|"].reduce((best, mark) =>
    line.split(mark).length > line.split(best).length ? mark : best,
  );
}

async function textRows(job: ReadJob, options: Options): Promise<{ from: string; delimiter: string }> {
  const header = await headerOf(job);
  const delimiter = options.delimiter ?? delimiterOf(header);
  const later = header.split(delimiter).slice(1);
  // With multiLine a file is never split, so its rows stay together and in order.
  const settings = {
    header: "true",
    multiLine: "true",
    mode: "FAILFAST",
    enforceSchema: "false",
    escape: '"',
    sep: delimiter.replace("\\", "\\\\"),
    ignoreLeadingWhiteSpace: String(later.length > 0 && later.every((name) => name.startsWith(" "))),
  };
  const pairs = Object.entries(settings).map((pair) => pair.map(quoteText).join(" = "));
  return { from: `csv.${quoteName(job.path)} WITH (${pairs.join(", ")})`, delimiter };
}

/** What a column's values show. A test is null if there are none. */
interface Facts {
  readonly field: SourceColumn;
  readonly hasComma: boolean | null;
  readonly isNoList: boolean | null;
  /** Some fraction ends in a zero, which its number would forget. */
  readonly isPadded: boolean | null;
  /** For each of `spellings`, then each of `OTHER_SPELLINGS`. */
  readonly fits: readonly (boolean | null)[];
}

type Spellings = ReturnType<typeof spellings>;

/** The facts of each column, and SQL for the rows that are not blank. */
async function survey(job: ReadJob, from: string, known: Spellings): Promise<{ from: string; all: Facts[] }> {
  const { backend, path } = job;
  const fields = await backend.columnsOf(from, job);
  const facts = fields.map(({ sql }) => {
    const text = present(sql);
    const isSpelt = (pattern: string): string => `regexp_like(${text}, ${quoteText(`^(${pattern})$`)})`;
    const tests = [
      `bool_or(contains(${sql}, '\uFFFD'))`,
      ...[",", NO_LIST, "[.,]\\d*[1-9]0+$"].map(
        (pattern) => `bool_or(regexp_like(${text}, ${quoteText(pattern)}))`,
      ),
      ...known.map(
        ([, pattern, value]) =>
          `bool_and(${isSpelt(pattern)} AND nvl2(${text}, ${value(text)} IS NOT NULL, NULL))`,
      ),
      ...OTHER_SPELLINGS.map(([, pattern]) => `bool_and(${isSpelt(pattern)})`),
    ];
    return `array(${tests.join(", ")})`;
  });
  const isBlank = `trim(concat_ws('', ${fields.map(({ sql }) => sql).join(", ")})) = ''`;
  const [row] = await backend
    .rows(`SELECT array(${facts.join(", ")}) AS facts, bool_or(${isBlank}) AS blanks FROM ${from}`, job)
    .catch((error: unknown) => {
      if (!(error instanceof PintailError && error.problem.includes("FAILED_READ_FILE.NO_HINT"))) throw error;
      throw unreadable(
        path,
        "is damaged, or has a line with more or fewer fields than its first, such as a title above the header",
      );
    });
  const all = fields.map((field, i): Facts => {
    const [isGarbled, hasComma = null, isNoList = null, isPadded = null, ...fits] =
      (row?.facts as (boolean | null)[][] | undefined)?.[i] ?? [];
    if (isGarbled || field.name.includes("\uFFFD")) throw unreadable(path, "is not UTF-8 text");
    return { field: { ...field, name: field.name.trim() }, hasComma, isNoList, isPadded, fits };
  });
  const hasBlanks = row?.blanks && fields.length > 1;
  return { from: hasBlanks ? `(SELECT *, _metadata FROM ${from} WHERE NOT ${isBlank})` : from, all };
}

/** The column in the type that is declared for it, or else in the first that all of its values spell. */
function typedColumn(
  { field, fits }: Facts,
  known: Spellings,
  path: string,
  { types }: Options,
): SourceColumn {
  const { name, sql } = field;
  const declared = types?.get(name);
  if (declared === "text") return field;
  const at = declared ? known.findIndex(([kind]) => kind === declared) : fits.indexOf(true);
  if (fits[at] === false)
    throw unreadable(path, `has, in ${show(name)}, values that are not plainly ${declared}`);
  const [other] = OTHER_SPELLINGS[at - known.length] ?? [];
  if (other) throw unreadable(path, `has, in ${show(name)}, ${other}`);
  const [kind, , value] = known[at] ?? [];
  return kind && value ? { name, sql: value(present(sql)), type: { kind } } : field;
}

/** Whether two spellings of one fraction differ in their last zeros, as the versions 1.1 and 1.10 do. */
async function hasTwins(job: ReadJob, from: string, text: string, number: string): Promise<boolean> {
  const found = await job.backend.rows(
    `SELECT number
     FROM (SELECT ${number} AS number, endswith(${text}, '0') AS padded, length(${text}) AS size FROM ${from})
     WHERE number <> rint(number)
     GROUP BY number
     HAVING bool_or(padded) AND min(size) <> max(size)
     LIMIT 1`,
    job,
  );
  return found.length > 0;
}

export interface TypedRows {
  readonly from: string;
  readonly columns: SourceColumn[];
  readonly warnings: Warning[];
}

export async function typedRows(job: ReadJob, options: Options, pointsIn: PointFinder): Promise<TypedRows> {
  const text = await textRows(job, options);
  const known = spellings(options.decimal ?? (text.delimiter === "," ? "." : ".,"));
  const { from, all } = await survey(job, text.from, known);
  const ordinates: readonly string[] = pointsIn(all.map(({ field }) => field.name)) ?? [];
  const rows: TypedRows = { from, columns: [], warnings: [] };
  for (const facts of all) {
    const { field } = facts;
    const column = typedColumn(facts, known, job.path, options);
    const isGuess =
      column.type.kind === "float" && !options.types?.has(field.name) && !ordinates.includes(field.name);
    const mayBeList = isGuess && facts.hasComma && !facts.isNoList && !options.decimal;
    const wouldMerge =
      isGuess && facts.isPadded && (await hasTwins(job, from, present(field.sql), column.sql));
    const staysText = wouldMerge || (mayBeList && text.delimiter !== ";");
    rows.columns.push(staysText ? field : column);
    if (!wouldMerge && !mayBeList) continue;
    const cause = wouldMerge
      ? "different values that would be one number"
      : "commas that may mark lists or decimals";
    const message = `Column ${show(field.name)} has ${cause}, and is read as ${staysText ? "text" : "numbers"}. The types option settles it.`;
    rows.warnings.push({ code: "TYPE_GUESSED", message });
  }
  return rows;
}
