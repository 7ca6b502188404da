import fc from "fast-check";
import * as h3 from "h3-js";
import { from, n, sql } from "pintail";
import { expect, test } from "vitest";
import { startingRows, verb } from "../../packages/pintail/test/chains.ts";
import { box, failure, random, times } from "../../packages/pintail/test/helpers.ts";
import { cities, countries } from "../../packages/pintail/test/samples.ts";
import { cluster, gist } from "./compare.ts";

async function expectSame(table, chain, tidy = gist) {
  const want = await chain(table).toArray({ geometry: "wkt" });
  expect(want.length).toBeGreaterThan(0);
  expect(tidy(await chain(cluster.from(table)).toArray({ geometry: "wkt" }))).toEqual(tidy(want));
}
const exactly = (rows) => rows;

test("random chains give the same rows on both engines", async () => {
  const agrees = fc.asyncProperty(
    fc.array(verb, { minLength: 1, maxLength: 6, size: "max" }),
    async (chain) => {
      const [here, there] = [from(startingRows), cluster.from(startingRows)].map((start) =>
        chain.reduce((t, { table }) => table(t), start),
      );
      expect(await there.toArray()).toEqual(await here.toArray());
    },
  );
  await fc.assert(agrees, { seed: 7, numRuns: 40, endOnFailure: true });
});

test("text stays text, in values and in names", async () => {
  const texts = ["a\\", "\\'; DROP TABLE t; --", "`b`", `$${"{x}"}`, `$${"{env:HOME}"}`, "\0\n\t😀", "%_"];
  const table = from(texts.map((text) => ({ [texts.join("")]: text, text })));
  for (const text of texts) {
    const rows = cluster
      .from(table)
      .filter((c) => c(texts.join("")).eq(text))
      .mutate((c) => ({ [text]: c("text").concat(text) }));
    expect(await rows.toArray()).toEqual([{ [texts.join("")]: text, text, [text]: text + text }]);
  }
  expect(await cluster.query(sql`SELECT explode(${texts}) AS text`).pull("text")).toEqual(texts);
});

test("values of every kind go there and back", async () => {
  const rows = [
    {
      big: 9007199254740993n,
      wide: 10n ** 30n,
      when: new Date(1234567),
      bytes: new Uint8Array([1]),
      list: [1.5, null],
      json: { a: [1, "b"] },
      none: null,
      geometry: "POINT Z (1 2 3)",
    },
    { big: null, wide: null, when: null, bytes: null, list: null, json: 3, none: null, geometry: null },
  ];
  await expectSame(from(rows, { crs: 3035 }), (table) => table, exactly);
  expect(await from(cluster.from(countries).nest()).toArray()).toEqual(await countries.nest().toArray());
  expect(await (await cluster.from(cities).arrange("pop").compute()).head(2).pull("name")).toEqual([
    "Lyon",
    "Rabat",
  ]);
  expect(await failure(() => cluster.from(["POINT M (1 2 3)"]).count())).toMatchObject({
    code: "UNSUPPORTED",
    verb: "from",
  });
});

test("numbers, text and times mean the same", async () => {
  const numbers = from(
    [2.5, -2.5, 1.005, 0, 1e21, 1.5e-7, 123456789.5, 0.0005, NaN, Infinity, null].map((x, i) => ({
      x,
      i: i - 3,
    })),
  );
  await expectSame(
    numbers,
    (t) =>
      t.mutate(({ x, i }) => ({
        round: x.round(),
        places: x.round(2),
        tens: x.round(-1).add(0),
        floor: x.floor(),
        ceil: x.ceil(),
        div: i.div(x),
        mod: i.mod(3),
        rest: x.mod(i),
        root: x.sqrt(),
        text: x.cast("text"),
        over: x.gt(1),
        whole: i.div(2).cast("integer"),
        sum: i.cumsum(),
        rank: x.rank(),
        before: x.lag(),
      })),
    exactly,
  );
  await expectSame(numbers.head(4), (t) =>
    t
      .arrange((c) => c.x.desc())
      .summarise(({ x }) => ({
        log: x.abs().log(10).max(),
        sd: x.sd(),
        middle: x.quantile(0.3),
        first: x.first(),
        last: x.last(),
        all: x.list(),
        kinds: x.countDistinct(),
      })),
  );
  const words = from(
    ["Straße ", "ΟΔΟΣ\n", "a.b|c1", "[x&&y]", "😀z", "\uFFFDz", "", null].map((s) => ({ s })),
  );
  await expectSame(
    words,
    (t) =>
      t
        .arrange("s")
        .mutate(({ s }) => ({
          upper: s.upper(),
          lower: s.lower(),
          trim: s.trim(),
          ends: s.matches(/Σ$/),
          set: s.matches(/[[&&]/),
          folded: s.matches(/οδ/i),
          swapped: s.replace(/(?<one>\w)\.(\w)/, "$2$<one>1$$\\"),
          literal: s.replace(".", "$1"),
        }))
        .separate("s", ["a", "b"], { sep: "|" }),
    exactly,
  );
  const zone = { timeZone: "Europe/Madrid" };
  const moments = from(
    ["2024-03-31T00:59:59.5Z", "2024-03-31T01:00Z", "1969-12-31T23:30Z", null].map((text) => ({
      at: text && new Date(text),
    })),
  );
  await expectSame(
    moments,
    (t) =>
      t.mutate(({ at }) => ({
        hour: at.hour(zone),
        year: at.year(zone),
        week: at.truncate("week"),
        day: at.truncate("day", zone),
        epoch: at.epoch(),
        date: at.cast("date"),
        text: at.cast("text"),
        middle: at.median(),
      })),
    exactly,
  );
});

test("measures in metres hold across 180° and at the poles", async () => {
  const wide = [
    box(-180, -90, 180, 90),
    box(-170, 10, 170, 20),
    "MULTIPOLYGON (((177 -18, 180 -18, 180 -16, 177 -18)), ((-180 -18, -179 -17, -180 -16, -180 -18)))",
    "LINESTRING (-170 40, 170 50)",
  ];
  await expectSame(from(wide, { crs: 4326 }), (t) => t.area().length().perimeter());
  expect(
    await failure(() => cluster.from(["POINT (0 91)"], { crs: 4326 }).distance("POINT (0 0)").toArray()),
  ).toMatchObject({ code: "INVALID_DATA" });
});

const next = random(5);
const globe = times(300, (id) => ({
  id,
  lon: id % 3 ? 360 * next() - 180 : 179 + next(),
  lat: id % 5 ? 180 * next() - 90 : 88 + 2 * next(),
}));

test("H3 cells are h3-js's, and their outlines are cut at 180° and closed over the poles", async () => {
  const points = from([...globe, { lon: 0, lat: -90 }], { coords: ["lon", "lat"] });
  expect(await cluster.from(points).h3Index(9).head(300).pull("h3")).toEqual(
    globe.map(({ lon, lat }) => h3.latLngToCell(lat, lon, 9)),
  );
  const outlines = (table) => from(table.h3Bin(1)).isValid().area().geometryType().dropGeometry().toArray();
  expect(await outlines(cluster.from(points))).toEqual(
    (await outlines(points)).map((row) => ({
      ...row,
      area: expect.toSatisfy((area) => Math.abs(area / row.area - 1) < 1e-5),
    })),
  );
});

test("the nearest are found anywhere on the globe, with ties and limits", async () => {
  const points = from([...globe, globe[0], { id: -1, lon: null, lat: null }], { coords: ["lon", "lat"] });
  await expectSame(points, (t) => t.nearestJoin({ k: 3 }).filter((c) => c("id_y").mod(2).eq(0)));
  await expectSame(points, (t) => t.nearestJoin(cities, { maxDistance: "2000 km" }));
  await expectSame(cities.transform(3857), (t) =>
    t.nearestJoin(countries.boundary().transform(3857), { k: 9 }),
  );
});

test("what Sedona would answer differently is refused by name", async () => {
  const there = cluster.from(cities);
  const refused = {
    transform: there.transform(27700),
    buffer: there.buffer("1 km").area(),
    nearestJoin: there.nearestJoin(countries),
    spatialFilter: there.spherical().spatialFilter(countries),
  };
  for (const [name, table] of Object.entries(refused))
    expect(await failure(() => table.toArray())).toMatchObject({ code: "UNSUPPORTED", verb: name });
  for (const work of [
    () => there.plot(),
    () => there.explore(),
    () => there.save("t"),
    () => there.sql({ portable: true }),
    () => there.write("a.gpkg"),
  ])
    expect((await failure(work)).code).toBe("UNSUPPORTED");
  expect(
    (await failure(() => cluster.from(["POINT (0 95)"], { crs: 4326 }).transform(3857).toArray())).code,
  ).toBe("INVALID_DATA");
  expect(
    await there
      .summarise(() => ({ rows: n() }))
      .mutate({ twice: sql`rows * 2` })
      .pull("twice"),
  ).toEqual([12]);
  expect(await from(cluster.from(countries)).plot({ column: "pop" })).toMatch(/<svg.*<path/s);
});

test("times, text, windows and joins on tests mean the same", async () => {
  const next = random(4);
  const table = from(
    times(40, (id) => ({
      id,
      g: id % 3,
      v: id % 7 ? Math.round(next() * 20) : null,
      at: new Date(id % 5 ? Math.round(next() * 2e12) : "2024-01-31T01:30Z"),
      text: ["naïve 😀 x-12", "", null, "a b"][id % 4],
    })),
  );
  const zone = { timeZone: "America/New_York" };
  await expectSame(table, (t) =>
    t.groupBy("g").mutate(({ id, v, at, text }) => ({
      ...Object.fromEntries(
        "minute second quarter dayOfYear week weekYear weekday"
          .split(" ")
          .map((part) => [part, at[part](zone)]),
      ),
      ...Object.fromEntries(
        "denseRank percentRank cummin fillDown fillUp variance mode sign tan"
          .split(" ")
          .map((name) => [name, v[name]()]),
      ),
      later: at.add("1 month 90 min", zone),
      counted: at.sub(v, "days"),
      months: at.diff(at.lag(), "months"),
      epoch: id.mul(1e9).toTimestamp(),
      cut: text.slice(1, -2),
      padded: text.padStart(6, "😀"),
      last: text.split(" ").at(-1),
      letters: text.split("").join("-"),
      number: text.extract(/-(\d+)/),
      angle: v.div(10).acos(),
      tile: v.ntile(3),
      smooth: v.rolling(3).mean(),
      corr: v.corr(id),
      weighted: v.weightedMean(id),
    })),
  );
  await expectSame(table, (t) =>
    t.leftJoin(t.select("id", "g"), { by: "g", on: (x, y) => y.id.between(x.v, x.v.add(4)) }),
  );
});
