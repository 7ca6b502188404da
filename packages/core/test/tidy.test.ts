// The expected rows are those that dplyr and tidyr give, except for the order of groups, which is by key.
import { connect, from, rowNumber } from "pintail";
import { describe, expect, test } from "vitest";
import { expectNear, failure, times, wkt } from "../../pintail/test/helpers.ts";
import { cities, countries } from "../../pintail/test/samples.ts";

const scores = from(
  [
    ["a", 3],
    ["b", 1],
    ["a", null],
    ["a", 3],
    ["b", 5],
    ["a", 1],
  ].map(([k, v]) => ({ k, v })),
);
const windowed = (make) =>
  scores
    .groupBy("k")
    .mutate((c) => ({ out: make(c.v) }))
    .pull("out");

test("windows follow the order within each group", async () => {
  expect(await windowed((v) => v.lag())).toEqual([null, null, 3, null, 1, 3]);
  expect(await windowed((v) => v.lead(2, 0.5))).toEqual([3, 0.5, 1, 0.5, 0.5, 0.5]);
  expect(await windowed((v) => v.cumsum())).toEqual([3, 1, 3, 6, 6, 7]);
  expect(await windowed((v) => v.rank())).toEqual([2, 1, null, 2, 2, 1]);
  expect(await windowed((v) => v.desc().rank())).toEqual([1, 2, null, 1, 1, 3]);
  expect(await windowed(() => rowNumber())).toEqual([0, 0, 1, 2, 1, 3]);
  expect(
    await scores
      .arrange("v")
      .mutate(() => ({ i: rowNumber() }))
      .filter((c) => c.k.eq("b"))
      .pull("i"),
  ).toEqual([0, 4]);
});

test("cut labels intervals as R does", async () => {
  const cut = (options) =>
    from([0, 1, 5, 6].map((v) => ({ v })))
      .mutate((c) => ({ v: c.v.cut([0, 1, 5], options) }))
      .pull("v");
  expect(await cut()).toEqual([null, "(0,1]", "(1,5]", null]);
  expect(await cut({ right: false, includeLowest: true })).toEqual(["[0,1)", "[1,5]", "[1,5]", null]);
  expect(await cut({ labels: ["low", "high"], includeLowest: true })).toEqual(["low", "low", "high", null]);
});

describe("sample", () => {
  const table = from(times(1000, (i) => ({ i, k: i % 2, w: i % 4 === 0 ? 0 : (i % 2) * 2 + 1 })));

  test("draws the same rows for one seed or one table, in their order", async () => {
    const drawn = await table.sample({ n: 50, seed: 1 }).pull("i");
    expect(drawn).toEqual([...new Set(drawn)].sort((a, b) => a - b));
    expect(drawn).toHaveLength(50);
    expect(await table.sample({ n: 50, seed: 1 }).pull("i")).toEqual(drawn);
    expect(await table.sample({ n: 50, seed: 2 }).pull("i")).not.toEqual(drawn);
    const unseeded = table.sample({ fraction: 0.29 });
    expect(await unseeded.semiJoin(unseeded).count()).toBe(290);
    expect(await table.sample({ n: 5000 }).count()).toBe(1000);
  });

  test.each([false, true])("keeps to groups and weights (replace: %s)", async (replace) => {
    expect(await table.groupBy("k").sample({ n: 7, replace }).countBy().pull("n")).toEqual([7, 7]);
    const n = replace ? 20_000 : 150;
    const weights = await table.sample({ n, replace, weight: "w", seed: 3 }).pull("w");
    expect([weights.length, weights.includes(0)]).toEqual([n, false]);
    expectNear(weights.filter((w) => w === 3).length / n, 6 / 7, replace ? 0.01 : 0.08);
    expect(
      (await failure(() => table.sample({ n: 1, replace, weight: (c) => c.w.neg() }).count())).message,
    ).toMatch(/negative/);
  });
});

test("bindRows matches by name, and refuses unlike types and CRSs", async () => {
  expect(
    await from([{ a: 1, b: "x" }])
      .bindRows(from([{ c: new Date(0), a: 0.5 }]))
      .toArray(),
  ).toEqual([
    { a: 1, b: "x", c: null },
    { a: 0.5, b: null, c: new Date(0) },
  ]);
  expect(
    await wkt(
      from(["POINT (1 1)"]).bindRows(from(["POINT (2 2)"]).rename({ geometry: "geom" }), from([{ a: 1 }])),
    ),
  ).toEqual(["POINT (1 1)", "POINT (2 2)", null]);
  expect((await failure(() => scores.bindRows(from([{ v: "x" }])).count())).code).toBe("TYPE_MISMATCH");
  expect((await failure(() => cities.bindRows(countries.transform(3857)).count())).code).toBe("CRS_MISMATCH");
});

test("bindCols matches by position, and refuses unequal lengths", async () => {
  expect(await scores.head(2).bindCols(scores.arrange("v").head(2).select("v")).toArray()).toEqual([
    { k: "a", v_x: 3, v_y: 1 },
    { k: "b", v_x: 1, v_y: 1 },
  ]);
  expect((await failure(() => scores.bindCols(scores.head(2)).count())).message).toMatch(
    /6 rows, and the other 2/,
  );
});

test("pivots undo each other, fill gaps, and never merge rows unasked", async () => {
  const wide = [
    { id: 1, z: 1, a: null },
    { id: 2, z: 3, a: 4.5 },
  ];
  const long = from(wide).pivotLonger(["z", "a"]);
  expect((await long.toArray()).map(Object.values)).toEqual([
    [1, "z", 1],
    [1, "a", null],
    [2, "z", 3],
    [2, "a", 4.5],
  ]);
  expect((await long.pivotWider().toArray()).map(Object.entries)).toEqual(wide.map(Object.entries));
  expect(await long.head(3).pivotWider({ fill: 0 }).pull("a")).toEqual([null, 0]);
  expect(
    (await failure(() => scores.pivotWider({ namesFrom: "k", valuesFrom: "v" }).toArray())).message,
  ).toMatch(/^pivotWider\(\): Several rows/);
});

test("text is separated and united in place", async () => {
  const table = from([
    { t: "a.b", n: 1 },
    { t: "é-2.5 x", n: 2 },
    { t: null, n: 3 },
  ]);
  expect((await table.separate("t", ["p", null, "q"]).toArray()).map(Object.values)).toEqual([
    ["a", null, 1],
    ["é", "5", 2],
    [null, null, 3],
  ]);
  expect(await table.separate("t", ["p", "q"], { sep: "." }).pull("q")).toEqual(["b", "5 x", null]);
  expect(await table.separateRows("t").pull("t")).toEqual(["a.b", "é", "2.5", "x", null]);
  expect(await table.unite("u", ["n", "t"]).toArray()).toEqual([
    { u: "1_a.b" },
    { u: "2_é-2.5 x" },
    { u: "3" },
  ]);
});

test("nesting and unnesting keep rows, geometry and CRS", async () => {
  const table = cities.transform(3857).select("country", "name").arrange("country");
  const nested = table.groupBy("country").nest();
  expect((await nested.pull("data"))[0].map(({ name }) => name)).toEqual(["Paris", "Lyon"]);
  expect(await nested.unnest("data").toArray()).toEqual(await table.toArray());
  expect((await nested.unnest("data").crs()).id).toBe("EPSG:3857");
  const loose = from([
    { id: 0, items: [{ a: 1 }, { a: 2, b: "x" }] },
    { id: 1, items: [] },
  ]);
  expect(await loose.unnest("items").toArray()).toEqual([
    { id: 0, a: 1, b: null },
    { id: 0, a: 2, b: "x" },
  ]);
  expect(await loose.unnest("items", { keepEmpty: true }).pull("id")).toEqual([0, 0, 1]);
});

test("transmute keeps only what it makes, with the groups and the geometry", async () => {
  expect(
    (
      await cities
        .groupBy("country")
        .transmute((c) => ({ m: c.pop }))
        .schema()
    ).map(({ name }) => name),
  ).toEqual(["country", "m", "geometry"]);
});

test("bins sort in the order of their intervals", async () => {
  const binned = from([500, 5, 1500, 50].map((v) => ({ v }))).mutate((c) => ({
    bin: c.v.cut([0, 5, 100, 1000, 2000]),
  }));
  expect(await binned.countBy("bin").pull("bin")).toEqual(["(0,5]", "(5,100]", "(100,1000]", "(1000,2000]"]);
  expect(await binned.filter((c) => c.bin.eq("other").or(c.bin.startsWith("(5"))).pull("v")).toEqual([50]);
});

test("nested geometry keeps its CRS in a database, and goes to WGS 84 in GeoJSON", async () => {
  await using db = connect();
  const saved = await db.from(cities.transform(3857).groupBy("country")).nest().save("nested");
  expect((await saved.unnest("data").crs()).id).toBe("EPSG:3857");
  expect(
    (await saved.toGeoJSON({ precision: 2 })).features[0].properties.data[0].geometry.coordinates,
  ).toEqual([2.35, 48.86]);
});
