// Any value survives any format that can be written, or a warning speaks of it.
import { join } from "node:path";
import { inspect, isDeepStrictEqual } from "node:util";
import { drivers, query, read, sql } from "pintail";
import { expect, test } from "vitest";
import { random, scratchFolder, times, wkt } from "../../pintail/test/helpers.ts";

const folder = scratchFolder();
const SEED = Number(process.env.PINTAIL_SEED ?? 1);

const TEXTS = [
  "plain",
  "Åre 東京 😀",
  "02134",
  "007",
  "1.10",
  "1,2",
  "12",
  "1e5",
  "true",
  "NA",
  "null",
  "",
  " padded ",
];
const MARKUP = [
  'a "b", c;',
  "it's <b> &amp; ]]>",
  "two\nlines",
  "cr\r\nlf",
  "tab\t",
  "=1+1",
  "\\N",
  "\u0001",
  "é".repeat(200),
];
const LOOKALIKES = ["2020-01-02", "2020-01-02T03:04:05Z", "POINT (1 2)", "[1]", '{"a":1}'];
const DAYS = [
  "0001-01-01",
  "0099-12-31",
  "0999-02-03",
  "1582-10-10",
  "1899-12-30",
  "1969-12-31",
  "1970-01-01",
  "2024-02-29",
  "9999-12-31",
];

/** By column: its SQL type, and values as text to cast to that. */
const VALUES: Record<string, [type: string, values: string[]]> = {
  text: ["VARCHAR", TEXTS],
  markup: ["VARCHAR", MARKUP],
  lookalike: ["VARCHAR", LOOKALIKES],
  small: ["INTEGER", ["0", "-1", "7", "2147483647", "-2147483648"]],
  big: ["BIGINT", ["3000000000", "9007199254740993", "9223372036854775807", "-9223372036854775808"]],
  fraction: ["DOUBLE", ["0.1", "-2.5", "3", "0.30000000000000004", "123456789.12345679", "1e-20", "1e21"]],
  extreme: ["DOUBLE", ["1.7976931348623157e308", "5e-324", "NaN", "Infinity", "-Infinity"]],
  day: ["DATE", DAYS],
  moment: ["TIMESTAMP", DAYS.flatMap((day) => [`${day} 00:00:00`, `${day} 23:59:59.999`])],
  zoned: ["TIMESTAMPTZ", ["1850-06-15 01:00:00+05:30", "1969-12-31 23:59:59.5+00", "2024-03-15 23:30:00-08"]],
  flag: ["BOOLEAN", ["true", "false"]],
  numbers: ["INTEGER[]", ["[]", "[1]", "[1, NULL, 3]"]],
  words: ["VARCHAR[]", ["[]", "[a, 'b,c']", "['007']"]],
  days: ["DATE[]", ["[0001-01-01, 1969-12-31]", "[9999-12-31]"]],
  record: ["STRUCT(a INTEGER, b VARCHAR)", ["{a: 1, b: x}", "{a: NULL, b: NULL}"]],
  bytes: ["BLOB", ["", "\\x00\\xFF", "abc"]],
};

const TYPES = [
  "POINT",
  "LINESTRING",
  "POLYGON",
  "MULTIPOINT",
  "MULTILINESTRING",
  "MULTIPOLYGON",
  "GEOMETRYCOLLECTION",
];
const ORDINATES = ["", "Z", "M", "ZM"];

function shapeOf(next: () => number, type: string, ordinates: string): string {
  const number = (): number => Math.round(next() * 4e7) / 1e6;
  const some = (make: (i: number) => string): string =>
    `(${times(1 + Math.floor(next() * 2), make).join(", ")})`;
  const at = (x: number, y: number): string => [x, y, ...times(ordinates.length, number)].join(" ");
  const point = (): string => `(${at(number(), number())})`;
  const line = (): string => `(${times(3, () => at(number(), number())).join(", ")})`;
  const ring = (x: number, y: number, side: number): string => {
    const first = at(x, y);
    return `(${first}, ${at(x + side, y)}, ${at(x, y + side)}, ${first})`;
  };
  const polygon = (i = 0): string =>
    `(${ring(20 * i, 0, 10)}${next() < 0.5 ? `, ${ring(20 * i + 1, 1, 2)}` : ""})`;
  const member = (): string => shapeOf(next, TYPES[Math.floor(next() * 6)], ordinates);
  const bodies = [
    point,
    line,
    polygon,
    () => some(point),
    () => some(line),
    () => some(polygon),
    () => some(member),
  ];
  return `${type} ${ordinates} ${bodies[TYPES.indexOf(type)]()}`;
}

/** Few rows, so that an awkward value seldom has a warning about another to hide behind. */
function tableOf(round: number) {
  const next = random(1000 * SEED + round);
  const pick = <T>(choices: T[]): T => choices[Math.floor(next() * choices.length)];
  const rows = 1 + (round % 3);
  const isMixed = round >= TYPES.length * ORDINATES.length;
  const shapes = times(rows, (row) => {
    const type = isMixed ? pick(TYPES) : TYPES[round % TYPES.length];
    const ordinates = isMixed ? pick(ORDINATES) : ORDINATES[Math.floor(round / TYPES.length)];
    return row === 2 ? pick([null, `${type} ${ordinates} EMPTY`]) : shapeOf(next, type, ordinates);
  });
  const literal = (text: string | null): string =>
    text === null ? "NULL" : `'${text.replaceAll("'", "''")}'`;
  const selects = shapes.map((shape, row) => {
    const cells = Object.entries(VALUES).map(
      ([name, [type, values]]) => `${literal(next() < 0.15 ? null : pick(values))}::${type} AS "${name}"`,
    );
    return `SELECT ${row} AS place, ${cells.join(", ")}, ST_GeomFromText(${literal(shape)}) AS geometry`;
  });
  const text = `${selects.join(" UNION ALL ")} ORDER BY place`;
  return query(sql(Object.assign([text], { raw: [text] }))).setCrs(4326);
}

/** Some formats say which way rings run, so each is started from its lesser end. An empty shape has no Z to lose. */
const unwound = (shape: string | null): string | undefined =>
  shape?.replace(/ (Z|M|ZM) EMPTY/, " EMPTY").replace(/\(([^()]+)\)/g, (_, path: string) => {
    const points = path.split(", ");
    return `(${points[0] === points.at(-1) ? [path, points.toReversed().join(", ")].sort()[0] : path})`;
  });

const show = (value: unknown): string =>
  inspect(value, { breakLength: Infinity, compact: true, maxStringLength: 150 });

const written = (await drivers()).filter((driver) => driver.write && driver.read);
const CASES: [string, object][] = [
  ...written.map(({ name, extensions }): [string, object] => [extensions[0], { format: name }]),
  [".parquet", { version: "2.0" }],
];

test("the formats are found", () => expect(written.length).toBeGreaterThan(7));

test.each(CASES)(
  "%s %j gives back every value, or warns of it",
  { timeout: 300_000 },
  async (ending, options) => {
    const silent: string[] = [];
    let intact = 0;
    for (let round = 0; round < 36; round++) {
      const table = await tableOf(round).compute();
      const { path, warnings } = await table.write(join(folder, `r${round}${ending}`), {
        ...options,
        overwrite: true,
      });
      const back = read(path);
      const [want, got] = [await table.toArray(), await back.toArray()];
      expect(got.length).toBe(want.length);
      const compare = (name: string, before: unknown, after: unknown, isTold: boolean): void => {
        if (isDeepStrictEqual(before, after)) intact++;
        else if (!isTold) silent.push(`${name}: ${show(before)} became ${show(after)}`);
      };
      for (const name of Object.keys(VALUES)) {
        const [before, after] = [want, got].map((rows) => rows.map((row) => row[name] ?? null));
        compare(
          name,
          before,
          after,
          warnings.some(({ message }) => message.includes(`"${name}"`)),
        );
      }
      const isTold = warnings.some(({ code }) => /^(GEOMETRY|MEASURES)_/.test(code));
      compare("geometry", (await wkt(table)).map(unwound), (await wkt(back)).map(unwound), isTold);
    }
    expect(silent).toEqual([]);
    // A format that warned of everything would otherwise pass.
    expect(intact).toBeGreaterThan(36 * 6);
  },
);
