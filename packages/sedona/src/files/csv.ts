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

const present = (field: string): string => `IF(lower(trim(${field})) IN (${MISSING}), NULL, trim(${field}))`;

function spellings(mark: string): [kind: PlainKind, pattern: string, value: (text: string) => string][] {
  const as =
    (type: string) =>
    (text: string): string =>
      `try_cast(${text} AS ${type})`;
  return [
    ["integer", "-?(0|[1-9]\\d*)", as("BIGINT")],
    [
      "float",
      `-?(0|[1-9]\\d{0,17})([eE][-+]\\d+)?|[-+]?((0|[1-9]\\d*)[${mark}]\\d*|[${mark}]\\d+)([eE][-+]?\\d+)?`,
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

async function delimiterOf({ backend, path, signal }: Job): Promise<string> {
  const [first] = await backend.rows(
    `SELECT left(value, 100000) AS line FROM text.${quoteName(path)} LIMIT 1`,
    { signal },
  );
  const line = String(first?.line ?? "").replace(/"[^"]*"/g, "");
  if (line.includes("\0")) throw unreadable(path, "is not UTF-8 text");
  return [",", ";", "\t", "|"].reduce((best, mark) =>
    line.split(mark).length > line.split(best).length ? mark : best,
  );
}

export async function openCsv(
  job: Job,
  options: Options,
  pointsIn: (names: readonly string[]) => [string, string] | undefined,
  crs: Crs | undefined,
  isPlaced: boolean,
): Promise<Opened> {
  const { backend, path } = job;
  const delimiter = options.delimiter ?? (await delimiterOf(job));
  // With multiLine a file is never split, so its rows stay together and in order.
  const settings = {
    header: "true",
    multiLine: "true",
    mode: "FAILFAST",
    enforceSchema: "false",
    escape: '"',
    sep: delimiter.replace("\\", "\\\\"),
  };
  const from = `csv.${quoteName(path)} WITH (${Object.entries(settings)
    .map((pair) => pair.map(quoteText).join(" = "))
    .join(", ")})`;
  const fields = await backend.columnsOf(from, job);
  const known = spellings(options.decimal ?? (delimiter === "," ? "." : ".,"));
  const facts = fields.map(({ sql }) => {
    const text = present(sql);
    const fits = known.map(
      ([, pattern, value]) =>
        `bool_and(regexp_like(${text}, ${quoteText(`^(${pattern})$`)}) AND nvl2(${text}, ${value(text)} IS NOT NULL, NULL))`,
    );
    const odd = ["\uFFFD", "^\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}"].map(
      (pattern, i) => `${i ? "bool_and" : "bool_or"}(regexp_like(${text}, ${quoteText(pattern)}))`,
    );
    return `array(${[...odd, ...fits].join(", ")})`;
  });
  const [row] = await backend.rows(`SELECT array(${facts.join(", ")}) AS facts FROM ${from}`, job);
  const columns = fields.map((field, i): SourceColumn => {
    const [isGarbled, isOtherDate, ...fits] = (row?.facts as (boolean | null)[][] | undefined)?.[i] ?? [];
    if (isGarbled || field.name.includes("\uFFFD")) throw unreadable(path, "is not UTF-8 text");
    if (isOtherDate)
      throw unreadable(path, `has dates in ${show(field.name)} that are not spelt like 2026-01-31`);
    const [kind, , value] = known[fits.indexOf(true)] ?? [];
    return kind && value ? { name: field.name, sql: value(present(field.sql)), type: { kind } } : field;
  });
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
  const [x, y] = names.map((name) => `CAST(replace(${present(quoteName(name))}, ',', '.') AS DOUBLE)`);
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
