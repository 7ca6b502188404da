// Spark's own guesses would drop a code's leading zeros, so every field is read as text and its type found here.
import {
  type Checked,
  type Crs,
  check,
  PintailError,
  type PlainKind,
  type SourceColumn,
  show,
  WGS84,
} from "@pintail/core";
import { quoteName, quoteText } from "../sql/text.ts";
import type { Job } from "./parquet.ts";
import type { Opened } from "./read.ts";

export const csvChecks = {
  delimiter: check.that<string>("one character", (value) => typeof value === "string" && value.length === 1),
  decimal: check.oneOf(".", ","),
};

type Options = Partial<Checked<typeof csvChecks>>;

const MISSING = "'', 'na', 'n/a', '#n/a', 'null', 'none', 'nan', '\\\\n', '-'";
const DAY = "\\d{4}-\\d\\d-\\d\\d";
const SHAPE_NAME = /^(the_?geom|geom(etry)?|wkt)$/i;

const present = (field: string): string =>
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

function unreadable(
  path: string,
  problem: string,
  hint = "Save it as plain UTF-8 CSV, or upload it with from(read(path)), which takes more spellings.",
): PintailError {
  return new PintailError("READ_FAILED", `${show(path)} ${problem}.`, { hint, value: path });
}

/** The first line, without what it has in quotes. */
async function headerOf({ backend, path, signal }: Job): Promise<string> {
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

async function textRows(job: Job, options: Options): Promise<{ from: string; delimiter: string }> {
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

/** The rows that are not blank, and each column in the type that all of its values spell. */
async function typedRows(job: Job, options: Options): Promise<{ from: string; columns: SourceColumn[] }> {
  const { backend, path } = job;
  const { from, delimiter } = await textRows(job, options);
  const fields = await backend.columnsOf(from, job);
  const known = spellings(options.decimal ?? (delimiter === "," ? "." : ".,"));
  const facts = fields.map(({ sql }) => {
    const text = present(sql);
    const isSpelt = (pattern: string): string => `regexp_like(${text}, ${quoteText(`^(${pattern})$`)})`;
    const tests = [
      `bool_or(contains(${sql}, '\uFFFD'))`,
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
  const columns = fields.map((field, i): SourceColumn => {
    const [isGarbled, ...fits] = (row?.facts as (boolean | null)[][] | undefined)?.[i] ?? [];
    const name = field.name.trim();
    if (isGarbled || name.includes("\uFFFD")) throw unreadable(path, "is not UTF-8 text");
    const [other] = OTHER_SPELLINGS[fits.indexOf(true) - known.length] ?? [];
    if (other) throw unreadable(path, `has, in ${show(name)}, ${other}`);
    const [kind, , value] = known[fits.indexOf(true)] ?? [];
    return kind && value ? { name, sql: value(present(field.sql)), type: { kind } } : { ...field, name };
  });
  const hasBlanks = row?.blanks && fields.length > 1;
  return { from: hasBlanks ? `(SELECT *, _metadata FROM ${from} WHERE NOT ${isBlank})` : from, columns };
}

export async function openCsv(
  job: Job,
  options: Options,
  pointsIn: (names: readonly string[]) => [string, string] | undefined,
  crs: Crs | undefined,
  isPlaced: boolean,
): Promise<Opened> {
  const { backend, path } = job;
  const { from, columns } = await typedRows(job, options);
  const opened = {
    from,
    columns,
    geometry: null,
    row: `(monotonically_increasing_id() & ${2 ** 33 - 1})`,
    isNumbered: false,
  };
  const text = isPlaced
    ? undefined
    : columns.find(({ name, type }) => SHAPE_NAME.test(name) && type.kind === "text");
  if (text) {
    const shape: SourceColumn = {
      name: "geometry",
      sql: `ST_GeomFromText(${present(text.sql)})`,
      type: { kind: "geometry", crs: null },
    };
    return {
      ...opened,
      columns: [...columns.filter((column) => column !== text), shape],
      geometry: "geometry",
    };
  }
  const names = pointsIn(columns.map(({ name }) => name));
  if (!names) return opened;
  const [x, y] = names.map((wanted) => {
    const { sql, type } = columns.find(({ name }) => name === wanted) as SourceColumn;
    return `CAST(${type.kind === "text" ? `replace(${present(sql)}, ',', '.')` : sql} AS DOUBLE)`;
  });
  const own = job.hasCrs ? (crs ?? null) : WGS84;
  const [far] = await backend.rows(
    `SELECT max(abs(${x})) > 360 OR max(abs(${y})) > 90 AS found FROM ${from}`,
    job,
  );
  if (far?.found && own?.isLonLat) {
    const hint =
      "If the columns are swapped, name them in the coords option, longitude first; if they are projected, give the crs option.";
    throw unreadable(
      path,
      `has values in ${names.map(show).join(" and ")} that are not longitudes and latitudes`,
      hint,
    );
  }
  const points: SourceColumn = {
    name: "geometry",
    sql: `ST_Point(${x}, ${y})`,
    type: { kind: "geometry", crs: own, shapes: ["Point"] },
  };
  return {
    ...opened,
    columns: [...columns.filter(({ name }) => name !== "geometry"), points],
    geometry: "geometry",
  };
}
