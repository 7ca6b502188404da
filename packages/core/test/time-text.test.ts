import fc from "fast-check";
import { caseWhen, from, ifElse, lit, query, sql } from "pintail";
import { expect, test, vi } from "vitest";
import { failure, times } from "../../pintail/test/helpers.ts";

const cast = (texts, type) =>
  from(texts.map((t) => ({ t })))
    .mutate((c) => ({ t: c.t.cast(type) }))
    .pull("t");
const dayOf = (time) => new Date(`${time.toISOString().slice(0, 10)}T00:00Z`);

const SPELLINGS = {
  "2021-03-04T22:30:00-05:00": "2021-03-05T03:30Z",
  "2021-03-04 22:30:00 America/New_York": "2021-03-05T03:30Z",
  "2021-03-04 22:30:00": "2021-03-04T22:30Z",
  "2021-03-04 22:30 Asia/Tokyo": "2021-03-04T13:30Z",
  "2021-03-04 02:00:00.25+0530": "2021-03-03T20:30:00.250Z",
  "2021-03-04T22:30-05": "2021-03-05T03:30Z",
  "2021-03-04 22:30:00 -0500": "2021-03-05T03:30Z",
  "2021-03-04 22:30:00 GMT-03:30": "2021-03-05T02:00Z",
  "2021-03-04T23:45:00-00:30": "2021-03-05T00:15Z",
  "2021-03-04 22:30 GMT+5:30": "2021-03-04T17:00Z",
  "2021-03-04\t22:30:00-5": "2021-03-05T03:30Z",
  "2021-03-04 22:30:00 Etc/GMT+10": "2021-03-05T08:30Z",
  "2021-03-04 22:30 UTC": "2021-03-04T22:30Z",
  "2021-03-04T22:30Z": "2021-03-04T22:30Z",
  "2021-03-04T22:30:00Z": "2021-03-04T22:30Z",
  "2021-03-04": "2021-03-04T00:00Z",
};

test("each spelling of a zone is honoured, and none leaks into the next row", async () => {
  const [texts, want] = [Object.keys(SPELLINGS), Object.values(SPELLINGS).map((iso) => new Date(iso))];
  expect(await cast([...texts, null], "timestamp")).toEqual([...want, null]);
  expect(await cast(texts, "date")).toEqual(want.map(dayOf));
  const constants = from([{ a: 1 }]).transmute(() =>
    Object.fromEntries(texts.map((text) => [text, lit(text).cast("timestamp")])),
  );
  expect(Object.values((await constants.toArray())[0])).toEqual(want);
  const computed = from(texts.map((t) => ({ t }))).mutate((c) => ({ t: c.t.trim().cast("timestamp") }));
  expect(await computed.pull("t")).toEqual(want);
  await failure(() => cast(["2021-03-04 22:30:00 Nowhere/Town"], "timestamp"));
  await failure(() => cast(["2021-03-04 10:30:00 PM -05:00"], "date"));
});

test("any time from year 1 to 9999, at any offset, is the one that JavaScript reads", async () => {
  const two = (value) => String(value).padStart(2, "0");
  const texts = fc
    .sample(
      fc.tuple(
        fc.date({ min: new Date("0001-01-02"), max: new Date("9999-12-30"), noInvalidDate: true }),
        fc.constantFrom("+", "-"),
        fc.nat(14),
        fc.nat(59),
      ),
      { seed: 7, numRuns: 500 },
    )
    .map(([time, sign, hours, minutes]) =>
      time.toISOString().replace("Z", `${sign}${two(hours)}:${two(minutes)}`),
    );
  const want = texts.map((text) => new Date(text));
  expect(await cast(texts, "timestamp")).toEqual(want);
  expect(await cast(texts, "date")).toEqual(want.map(dayOf));
});

test("text beside a time keeps its offset", async () => {
  const [noon, text] = [new Date("2021-03-04T12:00Z"), "2021-03-04T07:00:00-05:00"];
  const table = from([
    { t: noon, text },
    { t: null, text },
  ]).mutate((c) => ({ day: c.t.cast("date") }));
  const [first, second] = await table
    .transmute((c) => ({
      eq: c.t.eq(text),
      turned: lit(text).eq(c.t),
      columns: c.text.eq(c.t),
      constant: c.text.gte(noon),
      between: c.t.between(text, "2021-03-04T13:00:00+01:00"),
      few: c.t.isIn([text]),
      many: c.t.isIn([text, ...times(40, (i) => `${1900 + i}-01-01`)]),
      midnight: c.day.eq("2021-03-03T19:00:00-05:00"),
      later: lit("2021-03-04T00:00:01").gt(c.day),
      coalesce: c.t.coalesce(text),
      ofDay: c.day.coalesce(text),
      ifElse: ifElse(c.t.isNull(), c.text, c.t),
      caseWhen: caseWhen([[c.t.isNull(), text]], c.t),
      lead: c.t.lead(1, text),
      list: [c.t, text],
    }))
    .toArray();
  const tests = Object.entries(first).slice(0, 9);
  expect(tests.filter(([, holds]) => holds !== true)).toEqual([]);
  expect(Object.values(second).slice(9)).toEqual([...times(5, () => noon), [null, noon]]);
});

test("a join asks for text keys to be cast, and then matches the same instant", async () => {
  const [x, y] = [from([{ t: new Date("2021-03-04T12:00Z") }]), from([{ t: "2021-03-04T07:00-05:00" }])];
  expect((await failure(() => x.innerJoin(y).count())).hint).toMatch(/cast\(/);
  expect(await x.innerJoin(y.mutate((c) => ({ t: c.t.cast("timestamp") }))).count()).toBe(1);
});

test("matchSpaceTime reads offsets", async () => {
  const at = (time) => from([{ time, geometry: "POINT (0 0)" }], { crs: 4326 });
  const matched = at("2021-03-04T07:00:00-05:00").matchSpaceTime(at("2021-03-04T21:01:00+09:00"), {
    time: "time",
    maxTime: "5 min",
  });
  expect(await matched.pull("time_diff")).toEqual([60]);
});

test("portable SQL reads offsets", async () => {
  const table = query(sql`SELECT '2021-03-04T22:30-05:00' AS t`).mutate((c) => ({
    t: c.t.cast("timestamp"),
  }));
  const text = await table.sql();
  const [{ t }] = await query(sql(Object.assign([text], { raw: [text] }))).toArray();
  expect(t).toEqual(new Date("2021-03-05T03:30Z"));
});

test.each(["0001-01-01", "0099-12-31", "1582-10-10", "1969-12-31", "9999-12-31"])(
  "%s survives as a value, a constant and in print",
  async (day) => {
    const time = new Date(`${day}T23:59:59.999Z`);
    const table = from([{ time }]).mutate((c) => ({
      constant: lit(time),
      day: c.time.cast("date"),
      again: c.time.cast("text").cast("timestamp"),
      year: c.time.year({ timeZone: "UTC" }),
      start: c.time.truncate("day", { timeZone: "UTC" }),
    }));
    const midnight = new Date(day);
    expect(await table.toArray()).toEqual([
      { time, constant: time, day: midnight, again: time, year: Number(day.slice(0, 4)), start: midnight },
    ]);
    expect((await table.toGeoJSON()).features[0].properties).toMatchObject({ time: time.toISOString(), day });
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    await table.select("time", "day").print();
    expect(log.mock.calls.join()).toContain(`${time.toISOString()}  ${day}`);
    log.mockRestore();
  },
);

test("the hour that clocks repeat is truncated to two hours", async () => {
  const at = (clock) => new Date(`2024-11-03T${clock}Z`);
  const hours = await from(["05:10", "05:50", "06:10"].map((clock) => ({ t: at(clock) })))
    .mutate((c) => ({ t: c.t.truncate("hour", { timeZone: "America/New_York" }) }))
    .pull("t");
  expect(hours).toEqual(["05:00", "05:00", "06:00"].map(at));
});

test("a zone's abbreviation is refused, with what to write instead", async () => {
  expect((await failure(() => cast(["2024-07-01 12:00:00 PDT"], "timestamp"))).message).toMatch(/-07:00/);
});
