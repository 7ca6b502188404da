import { across, from, greatest, least } from "pintail";
import { describe, expect, test } from "vitest";
import { failure, random, times } from "../../pintail/test/helpers.ts";

const next = random(16);
const DAY = 86_400_000;
const AWKWARD = [
  "2024-01-31T10:00Z",
  "2024-02-29T23:59:59.999Z",
  "2021-01-01",
  "2024-12-30",
  "1969-12-31T23:59:58.5Z",
];
const moments = [
  ...AWKWARD.map((text) => new Date(text)),
  ...times(150, () => new Date(Math.round((next() - 0.3) * 3e12))),
  null,
];

/** Checks each expression against plain JavaScript, in which null gives null. */
async function expectAlike(values, cases): Promise<void> {
  const made = (c) => Object.fromEntries(cases.map(([expression], i) => [`case ${i}`, expression(c.v)]));
  const got = await from(values.map((v) => ({ v })))
    .transmute(made)
    .toArray();
  const near = (value) =>
    Number.isFinite(value) && !Number.isInteger(value) ? expect.closeTo(value, 7) : value;
  const want = (v) => cases.map(([, plain], i) => [`case ${i}`, v === null ? null : near(plain(v) ?? null)]);
  expect(got).toEqual(values.map((v) => Object.fromEntries(want(v))));
}

const one = async (value, make) =>
  (
    await from([{ v: value }])
      .mutate((c) => ({ made: make(c.v) }))
      .pull("made")
  )[0];

function monthsLater(time: Date, months: number): Date {
  const [year, month] = [time.getUTCFullYear(), time.getUTCMonth() + months];
  const later = new Date(time);
  later.setUTCFullYear(
    year,
    month,
    Math.min(time.getUTCDate(), new Date(Date.UTC(year, month + 1, 0)).getUTCDate()),
  );
  return later;
}

const weekday = (time: Date) => time.getUTCDay() || 7;
const dayOfYear = (time: Date) => Math.floor((+time - Date.UTC(time.getUTCFullYear(), 0, 0)) / DAY);
const thursday = (time: Date) => new Date(+time + (4 - weekday(time)) * DAY);

describe("times", () => {
  test("have the parts that a Date has", () =>
    expectAlike(moments, [
      [(v) => v.minute(), (t) => t.getUTCMinutes()],
      [(v) => v.second(), (t) => t.getUTCSeconds()],
      [(v) => v.quarter(), (t) => Math.floor(t.getUTCMonth() / 3) + 1],
      [(v) => v.weekday(), weekday],
      [(v) => v.dayOfYear(), dayOfYear],
      [(v) => v.week(), (t) => Math.ceil(dayOfYear(thursday(t)) / 7)],
      [(v) => v.weekYear(), (t) => thursday(t).getUTCFullYear()],
      [(v) => v.minute({ timeZone: "Etc/GMT-5" }), (t) => t.getUTCMinutes()],
      [(v) => v.format("%FT%T.%gZ"), (t) => t.toISOString()],
    ]));

  test("move by durations, and stop at a month's end", () =>
    expectAlike(moments, [
      [(v) => v.add("90 min"), (t) => new Date(+t + 5_400_000)],
      [(v) => v.sub("1.5 days 2 s"), (t) => new Date(+t - 1.5 * DAY - 2000)],
      [(v) => v.add("1 month"), (t) => monthsLater(t, 1)],
      [(v) => v.add("-1 year"), (t) => monthsLater(t, -12)],
      [(v) => v.sub(v.weekday(), "months"), (t) => monthsLater(t, -weekday(t))],
      [(v) => v.add(v.weekday(), "h"), (t) => new Date(+t + weekday(t) * 3_600_000)],
      [(v) => v.diff(new Date(5), "days"), (t) => (t - 5) / DAY],
      [(v) => v.add("7 months").diff(v, "months"), () => 7],
      [(v) => v.diff(v.add("6 months"), "years"), () => -0.5],
    ]));

  test("keep the local clock over a change of it, by days but not by hours", async () => {
    const [eve, madrid] = [new Date("2024-03-30T12:00+01:00"), { timeZone: "Europe/Madrid" }];
    expect(await one(eve, (v) => v.add("1 day", madrid))).toEqual(new Date("2024-03-31T12:00+02:00"));
    expect(await one(eve, (v) => v.add("24 h", madrid).format("%H:%M %z", madrid))).toBe("13:00 +0200");
    expect(await one(eve, (v) => v.format("%H:%M %z %Z", { timeZone: "America/St_Johns" }))).toBe(
      "08:30 -0230 America/St_Johns",
    );
  });

  test("a date stays one when moved by whole days", async () => {
    const table = from([{ v: "2024-02-28" }]).transmute((c) => ({
      a: c.v.cast("date").add("2 days"),
      b: c.v.cast("date").add("2 h"),
    }));
    expect((await table.schema()).map(({ type }) => type)).toEqual(["DATE", "TIMESTAMP"]);
  });

  test("come from epoch numbers", () =>
    expectAlike(
      moments.map((time) => time && +time),
      [
        [(v) => v.toTimestamp(), (ms) => new Date(ms)],
        [(v) => v.cast("timestamp"), (ms) => new Date(ms)],
        [(v) => v.div(1000).toTimestamp({ unit: "s" }), (ms) => new Date(ms)],
        [(v) => v.mul(1000).cast("text").toTimestamp({ unit: "us" }), (ms) => new Date(ms)],
      ],
    ));

  test.each([
    ["31/01/2024 18:30", { format: "%d/%m/%Y %H:%M" }, "2024-01-31T18:30Z"],
    ["31/07/2024 18:30", { format: "%d/%m/%Y %H:%M", timeZone: "Europe/London" }, "2024-07-31T17:30Z"],
    ["2024-07-31 18:30 -0500", { format: "%F %R %z", timeZone: "Europe/London" }, "2024-07-31T23:30Z"],
    ["2024-07-31 18:30", { timeZone: "Asia/Tokyo" }, "2024-07-31T09:30Z"],
    ["2024-07-31T18:30:00Z", { timeZone: "Asia/Tokyo" }, "2024-07-31T18:30Z"],
    [new Date("2024-07-31T18:30Z"), { timeZone: "Asia/Tokyo" }, "2024-07-31T09:30Z"],
    ["2024-11-03 01:30", { timeZone: "America/New_York" }, "2024-11-03T05:30Z"],
    ["2024-11-03 02:30", { timeZone: "America/New_York" }, "2024-11-03T07:30Z"],
    ["2024-03-10 02:30", { timeZone: "America/New_York" }, "2024-03-10T07:30Z"],
    [20240229, { format: "%Y%m%d" }, "2024-02-29"],
    ["1700000000000", {}, "2023-11-14T22:13:20Z"],
    [" ", { format: "%Y" }, null],
  ])("come from %s with %j", async (value, options, want) => {
    expect(await one(value, (v) => v.toTimestamp(options))).toEqual(want && new Date(want));
  });
});

describe("text", () => {
  const words = ["", "a", "naïve café", "𝒳😀y", "1,2,,3", "é,😀", "id-0042 x", null];
  const cut = (text, ...range) => [...text].slice(...range).join("");
  const filling = (text, size, fill) => cut(fill.repeat(size), 0, Math.max(0, size - [...text].length));

  test("is cut, filled and split as in JavaScript, by code points", () =>
    expectAlike(words, [
      ...[[1], [-2], [1, 3], [2, -1], [3, 1], [-99, 99]].map((range) => [
        (v) => v.slice(...range),
        (text) => cut(text, ...range),
      ]),
      [(v) => v.slice(0, v.textLength().div(2)), (text) => cut(text, 0, [...text].length / 2)],
      [(v) => v.textLength(), (text) => [...text].length],
      [(v) => v.at(-2), (text) => [...text].at(-2)],
      [(v) => v.padStart(5, "0"), (text) => filling(text, 5, "0") + text],
      [(v) => v.padEnd(6, "😀b"), (text) => text + filling(text, 6, "😀b")],
      [(v) => v.padEnd(6, ""), (text) => text],
      [(v) => v.split(","), (text) => text.split(",")],
      [(v) => v.split(",").size(), (text) => text.split(",").length],
      [(v) => v.split("").join("-"), (text) => [...text].join("-")],
      [(v) => v.split(",").includes("2"), (text) => text.split(",").includes("2")],
      [(v) => v.split(""), (text) => [...text]],
      [(v) => v.split(/[, ]+/).at(1), (text) => text.split(/[, ]+/)[1]],
      [(v) => v.split(",").slice(1, -1), (text) => text.split(",").slice(1, -1)],
      [(v) => v.extract(/-0*(\d+)/), (text) => /-0*(\d+)/.exec(text)?.[1]],
      [(v) => v.extract(/\d+/), (text) => /\d+/.exec(text)?.[0]],
      [(v) => v.extract(/(?<lead>n)?A/i, "lead"), (text) => /(n)?A/i.exec(text)?.[1]],
    ]));
});

describe("numbers", () => {
  const numbers = [0, -1, 0.25, 2, Infinity, NaN, null, ...times(20, () => 4 * next() - 2)];

  test("have Math's functions, with NaN outside their domains", () =>
    expectAlike(numbers, [
      ..."sin cos tan asin acos atan sign".split(" ").map((name) => [(v) => v[name](), Math[name]]),
      [(v) => v.atan2(-3), (x) => Math.atan2(x, -3)],
      [(v) => v.clamp(-0.5, 1), (x) => Math.min(1, Math.max(-0.5, x))],
      [(v) => v.clamp(null, 1), (x) => Math.min(1, x)],
    ]));

  test("least and greatest skip nulls", async () => {
    const table = from([
      { a: 1, b: 2.5 },
      { a: null, b: 3 },
      { a: null, b: null },
    ]);
    expect(
      await table.transmute((c) => ({ low: least(c.a, c.b), high: greatest(c.a, c.b, 2) })).toArray(),
    ).toEqual([
      { low: 1, high: 2.5 },
      { low: 3, high: 3 },
      { low: null, high: 2 },
    ]);
  });

  test("across makes one expression for each column", async () => {
    const table = from([
      { a: 1, b: 2 },
      { a: 3, b: 6 },
    ]);
    expect(await table.mutate(across(["a", "b"], (column) => column.neg())).pull("b")).toEqual([-2, -6]);
    const means = table.summarise(() => across(["a", "b"], (column) => column.mean(), { as: "mean_{name}" }));
    expect(await means.toArray()).toEqual([{ mean_a: 2, mean_b: 4 }]);
    expect(() => across(["a"], (column) => column || 0)).toThrow(/coalesce/);
  });
});

test.each([
  [new Date(0), (v) => v.add(5), /add\("90 min"\)/],
  [new Date(0), (v) => v.sub(v), /diff\(earlier/],
  [new Date(0), (v) => v.add("5 m"), /duration cannot be "5 m"/],
  [new Date(0), (v) => v.add("1.5 months"), /must be whole/],
  [new Date(0), (v) => v.format("YYYY-MM"), /%Y-%m/],
  [new Date(0), (v) => v.getFullYear(), /year\(\)/],
  [1.7e15, (v) => v.toTimestamp(), /years 1 to 9999.*unit/],
  ["31/02/2024", (v) => v.toTimestamp({ format: "%d/%m/%Y" }), /does not fit.*31\/02\/2024/],
  [7, (v) => v.padStart(5, "0"), /cast\("text"\)/],
  [7, (v) => v.rolling(3), /until it is aggregated/],
  [7, (v) => v.round(v), /digits cannot be an expression\./],
  ["Jan 1 2000", (v) => v.toTimestamp(), /format: .*/],
  ["2000-01-01", (v) => v.add("1 day"), /toTimestamp/],
  [new Date(0), (v) => v.gt(2013), /year\(\)/],
  [new Date(0), (v) => v.year + 1, /without being called/],
  [7, (v) => v.diff(v), /sub\(\)/],
  [7, (v) => v.max(4), /greatest/],
  ["a", (v) => v.length - 1, /textLength/],
  ["a", (v) => v.split("").length.gt(1), /size\(\)/],
  ["a", (v) => v.coordinates[0], /mutateRows/],
  ["a", (v) => v.toUpperCase(), /upper\(\)/],
  ["a", (v) => v.padstart(2), /Did you mean padStart\(\)/],
  ["a", (v) => v.capitalise(), /no method "capitalise".*mutateRows/],
  ["a", (v) => v.length(), /textLength/],
  ["a", (v) => v.extract(/(a)/, 2), /no group 2/],
])("%s with %s names the cure", async (value, make, message) => {
  expect((await failure(() => one(value, make))).message).toMatch(message);
});

test("a misspelt verb names the one that was meant, and a table is still no promise", async () => {
  const table = from([{ a: 1 }]);
  expect(() => table.groupby("a")).toThrow(/Did you mean groupBy\(\)/);
  expect(() => table.sortBy("a")).toThrow(/arrange\(\)/);
  expect(await table).toBe(table);
});
