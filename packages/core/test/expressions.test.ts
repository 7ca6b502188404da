import { caseWhen, from, ifElse, lit, n, query, sql, st } from "pintail";
import { describe, expect, test } from "vitest";
import { failure, times, wkt } from "../../pintail/test/helpers.ts";

const on = (values, make) =>
  from(values.map((v) => ({ v })))
    .mutate((c) => ({ out: make(c.v, c) }))
    .pull("out");

const over = async (values, make) =>
  (
    await from(values.map((v) => ({ v })))
      .summarise((c) => ({ out: make(c.v, c) }))
      .pull("out")
  )[0];

describe("numbers", () => {
  test("arithmetic is JavaScript's, except that dividing by zero is null", async () => {
    expect(await on([7, -7, null], (v) => v.div(2))).toEqual([3.5, -3.5, null]);
    expect(await on([7, -7, 7.5], (v) => v.mod(2))).toEqual([1, -1, 1.5]);
    expect(await on([1, 0], (v) => v.div(0).coalesce(v.mod(0)))).toEqual([null, null]);
    expect(await on([0.1], (v) => v.add(0.2))).toEqual([0.1 + 0.2]);
    expect(await on([3], (v) => v.sub(-1).neg().abs().pow(2))).toEqual([16]);
    expect(await on([-1, 4], (v) => v.sqrt())).toEqual([NaN, 2]);
    expect(await on([Math.E, 0, -1], (v) => v.log())).toEqual([1, -Infinity, NaN]);
    expect(await on([1000, 0.5], (v) => v.log(10))).toEqual([3, expect.closeTo(Math.log10(0.5), 12)]);
  });

  test("round goes half away from zero", async () => {
    expect(await on([0.5, 1.5, 2.5, -2.5], (v) => v.round())).toEqual([1, 2, 3, -3]);
    expect(await on([1.25, -1.25], (v) => v.round(1))).toEqual([1.3, -1.3]);
    expect(await on([1250], (v) => v.round(-2))).toEqual([1300]);
    expect(await on([-1.5], (v) => v.floor().add(v.ceil()))).toEqual([-3]);
  });

  test("32-bit columns do not overflow", async () => {
    const table = query(sql`SELECT 2000000000::INTEGER AS v`);
    expect(await table.mutate((c) => ({ v: c("v").mul(c("v")) })).pull("v")).toEqual([
      4_000_000_000_000_000_000n,
    ]);
  });

  test("casting to an integer drops the fraction, and text that does not fit names the verb", async () => {
    expect(await on([2.9, -2.9], (v) => v.cast("integer"))).toEqual([2, -2]);
    expect(await failure(() => on(["x"], (v) => v.cast("double")))).toMatchObject({
      code: "TYPE_MISMATCH",
      verb: "mutate",
    });
  });
});

test("aggregates skip nulls, and match R", async () => {
  const values = [null, 4, 1, 4, 10, null];
  const cases = {
    sum: 19,
    mean: 4.75,
    median: 4,
    min: 1,
    max: 10,
    count: 4,
    countDistinct: 3,
    first: 4,
    last: 10,
    list: [4, 1, 4, 10],
  };
  for (const [name, want] of Object.entries(cases)) {
    expect(await over(values, (v) => v[name]()), name).toEqual(want);
    expect((await on(values, (v) => v[name]()))[0], name).toEqual(want);
  }
  expect(await over(values, (v) => v.quantile(0.9))).toBeCloseTo(8.2, 12);
  expect(await over(values, (v) => v.sd())).toBeCloseTo(Math.sqrt(14.25), 12);
  expect(await over(values, () => n())).toBe(6);
  expect(await over(values, (v) => v.sub(v.mean()).abs().max())).toBe(5.25);
});

test("logic treats a missing test as not true", async () => {
  expect(await on([1, 5, null], (v) => ifElse(v.gt(2), "big", "small"))).toEqual(["small", "big", "small"]);
  expect(
    await on([1, 5, 9], (v) =>
      caseWhen([
        [v.gt(7), 2],
        [v.between(2, 7), 1.5],
      ]),
    ),
  ).toEqual([null, 1.5, 2]);
  expect(await on([1, 2, null], (v) => v.isIn([1, null]))).toEqual([true, false, true]);
  expect(await on([1], (v) => v.isIn([]))).toEqual([false]);
  expect(await on([199_999, -1], (v) => v.isIn(times(200_000, (i) => i)))).toEqual([true, false]);
});

test("text is literal unless it is a RegExp, and sorts by code point", async () => {
  expect(await on(["a.b.c"], (v) => v.replace(".", "$1"))).toEqual(["a$1b$1c"]);
  expect(await on(["Ab ab"], (v) => v.replace(/(a)b/i, "<$1\\$&$$>"))).toEqual(["<A\\Ab$> <a\\ab$>"]);
  expect(await on(["50%", "50x"], (v) => v.endsWith("%"))).toEqual([true, false]);
  expect(await on([" \tÉ\n"], (v) => v.trim().lower().concat("-", 1))).toEqual(["é-1"]);
  expect(await on(["é", "e"], (v) => v.matches(/^\u00e9$/))).toEqual([true, false]);
  expect(
    await from(["b", "é", "B", "a"].map((v) => ({ v })))
      .arrange("v")
      .pull("v"),
  ).toEqual(["B", "a", "b", "é"]);
  expect((await failure(() => on(["a"], (v) => v.matches(/a(?=b)/)))).message).toMatch(/looks ahead/);
});

test("time is UTC unless a zone is given", async () => {
  const late = [new Date("2020-12-31T23:30:00Z")];
  const tokyo = { timeZone: "Asia/Tokyo" };
  expect(await on(late, (v) => lit([v.year(), v.month(), v.day(), v.hour()]))).toEqual([[2020, 12, 31, 23]]);
  expect(await on(late, (v) => lit([v.year(tokyo), v.hour(tokyo)]))).toEqual([[2021, 8]]);
  expect(await on(late, (v) => v.truncate("day", tokyo))).toEqual([new Date("2020-12-31T15:00:00Z")]);
  expect(await on(late, (v) => v.truncate("month").epoch())).toEqual([Date.UTC(2020, 11) / 1000]);
  expect(await on(late, (v) => v.gt("2020-12-31").and(v.lt(new Date("2021"))))).toEqual([true]);
  expect((await failure(() => on(late, (v) => v.year({ timeZone: "Mars/Olympus" })))).value).toBe(
    "Mars/Olympus",
  );
});

test("geometry methods compose, and nesting them does not blow the SQL up", async () => {
  const table = from([{ a: "POINT (0 0)", x: 3, y: 4 }]).mutate((c) => ({
    a: st.fromText(c.a),
    b: st.point(c.x, c.y),
  }));
  expect(await table.mutate((c) => ({ d: c.a.distance(c.b) })).pull("d")).toEqual([5]);
  expect(await table.mutate((c) => ({ d: st.makeLine(c.a, c.b).envelope().area() })).pull("d")).toEqual([12]);
  const nested = (depth) =>
    table.mutate((c) => ({ geometry: times(depth, () => 0).reduce((g) => g.makeValid(), c.b) }));
  const deep = nested(24);
  expect((await deep.sql()).length).toBeLessThan(2.2 * (await nested(12).sql()).length);
  expect(await deep.pull("a", { geometry: "wkt" })).toEqual(["POINT (3 4)"]);
});

describe("the sql tag", () => {
  const table = from([
    { pop: 5, AREA: 1, area: 2, "odd name": "x'; --" },
    { pop: 9, AREA: 3, area: 4, "odd name": "y" },
  ]);

  test("sees users' column names, and keeps values as values", async () => {
    expect(await table.filter(sql`pop > ${6}`).pull("pop")).toEqual([9]);
    expect(await table.filter(sql`"odd name" = ${"x'; --"} -- a remark`).pull("pop")).toEqual([5]);
    expect(await table.mutate({ a: sql`AREA`, b: sql`area` }).select("a", "b").head(1).toArray()).toEqual([
      { a: 1, b: 2 },
    ]);
    expect(await table.filter(sql`${sql`pop = 5 OR pop = 9`} AND area = 4`).pull("pop")).toEqual([9]);
    expect(await table.summarise((c) => ({ t: sql`sum(pop) + ${c.area.max()}` })).pull("t")).toEqual([18]);
  });

  test("gives geometry the CRS of what it reads", async () => {
    const moved = from(["POINT (1 2)"], { crs: 3857 }).mutate({
      geometry: sql`ST_FlipCoordinates(geometry)`,
    });
    expect(await wkt(moved)).toEqual(["POINT (2 1)"]);
    expect((await moved.crs()).id).toBe("EPSG:3857");
  });

  test("explains mistakes", async () => {
    expect((await failure(() => table.filter(sql`popp > 1`).count())).message).toMatch(
      /^filter\(\).*"popp".*"pop"/,
    );
    expect((await failure(() => table.filter(sql`pop >`).count())).code).toBe("INVALID_EXPRESSION");
    expect((await failure(() => table.filter(sql`AREA < area`).count())).message).toMatch(/cannot tell/);
  });
});

test.each([
  ["an operator", (t) => t.filter((c) => c.pop > 5), /c\.pop\.gt\(5\)/],
  ["===", (t) => t.filter((c) => c.pop === 5), /c\.a\.eq\(1\)/],
  ["!", (t) => t.mutate((c) => ({ no: !c.pop })), /a\.not\(\)/],
  ["a bare boolean", (t) => t.mutate(() => ({ no: false })), /lit\(true\)/],
  ["a string as a test", (t) => t.filter("pop > 5"), /never SQL/],
  ["braces without brackets", (t) => t.mutate(() => undefined), /brackets around the braces/],
  ["a misspelt column", (t) => t.arrange("popp"), /^arrange\(\).*Did you mean "pop"/],
  ["a misspelt option", (t) => t.buffer(1, { quadSegment: 2 }), /^buffer\(\).*Did you mean "quadSegments"/],
  ["a number as a test", (t) => t.filter((c) => c.pop), /"pop" holds numbers, not booleans/],
  ["text beside a number", (t) => t.filter((c) => c.name.eq(1)), /"name" holds text, not numbers/],
  ["a bare column in a summary", (t) => t.summarise((c) => ({ p: c.pop })), /Aggregate it/],
  ["desc() as a value", (t) => t.mutate((c) => ({ p: c.pop.desc() })), /sort key/],
  ["no geometry", (t) => t.centroid(), /^centroid\(\): The table has no geometry/],
  ["two columns of one name", (t) => t.rename({ pop: "name" }), /Two columns/],
])("%s gets a message that shows the fix", async (_, chain, message) => {
  expect((await failure(() => chain(from([{ pop: 1, name: "a" }])).toArray())).message).toMatch(message);
});

test("NaN compares with nothing, sorts last, and is never the greatest", async () => {
  const values = [NaN, 1.5, 3.5];
  for (const [method, compare] of Object.entries({
    gt: (a, b) => a > b,
    lte: (a, b) => a <= b,
    eq: (a, b) => a === b,
    ne: (a, b) => a !== b,
  })) {
    expect(await on(values, (v) => v[method](1.5))).toEqual(values.map((v) => compare(v, 1.5)));
    expect(await on(values, (v) => v[method](v.add(0)))).toEqual(values.map((v) => compare(v, v)));
  }
  expect(
    await from(values.map((v) => ({ v })))
      .arrange((c) => c.v.desc())
      .pull("v"),
  ).toEqual([3.5, 1.5, NaN]);
  expect([await over(values, (v) => v.max()), await over([1, Infinity], (v) => v.sd())]).toEqual([3.5, NaN]);
});

test("whole floats become text without a decimal point, and named groups can be put back", async () => {
  expect(await on([37009, 0.5], (v) => v.cast("text"))).toEqual(["37009", "0.5"]);
  expect(await on(["ab"], (v) => v.replace(/(a)(?<second>b)/, "$<second>$1"))).toEqual(["ba"]);
});

test.each([
  ["fromText", "POINT (1 1"],
  ["fromGeoJSON", "{"],
  ["fromWkb", "zz"],
])("bad input to st.%s blames the verb that parsed it", async (name, text) => {
  const table = from([{ text }])
    .mutate((c) => ({ g: st[name](c.text) }))
    .centroid();
  expect(await failure(() => table.toArray())).toMatchObject({ code: "INVALID_GEOMETRY", verb: "mutate" });
});

test("rounding leaves alone what has no such digits", async () => {
  const values = [NaN, Infinity, 1e21];
  for (const digits of [2, -1])
    expect(
      await from(values.map((x) => ({ x })))
        .mutate((c) => ({ x: c.x.round(digits) }))
        .pull("x"),
    ).toEqual(values);
});
