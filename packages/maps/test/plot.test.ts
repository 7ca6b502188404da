import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { connect, from, query, sql } from "pintail";
import { expect, test } from "vitest";
import { box, scratchFolder } from "../../pintail/test/helpers.ts";
import { cities, countries, roads } from "../../pintail/test/samples.ts";
import { pixelsOf, textsIn } from "./pictures.ts";

const folder = scratchFolder();

const RED = { fill: "#ff0000" };

test("shapes keep their aspect: projected, far north, and across 180°", async () => {
  expect(pixelsOf(await from([box(0, 0, 300, 100)], { crs: 27700 }).plot(RED), "#ff0000").aspect).toBeCloseTo(
    3,
    1,
  );
  expect(
    pixelsOf(await from([box(0, 59.5, 2, 60.5)], { crs: 4326 }).plot(RED), "#ff0000").aspect,
  ).toBeCloseTo(1, 1);
  expect(
    pixelsOf(await from([box(179, 0, 180, 1), box(-180, 0, -179, 1)], { crs: 4326 }).plot(RED), "#ff0000")
      .aspect,
  ).toBeCloseTo(2, 1);
});

test("a world map is equal in area, and a globe hides its far side", async () => {
  const share = async (shape, options = {}) => {
    const world = from([box(-180, -90, 180, 90)], { crs: 4326 });
    const svg = await world.plot({
      fill: "#0000ff",
      layers: [{ table: from([shape], { crs: 4326 }), ...RED, strokeWidth: 0 }],
      ...options,
    });
    return pixelsOf(svg, "#ff0000").count / (pixelsOf(svg, "#ff0000").count + pixelsOf(svg, "#0000ff").count);
  };
  expect(await share(box(-180, 30, 180, 90))).toBeCloseTo(0.25, 1);
  expect(await share(box(150, -20, 170, 20), { projection: { type: "globe", center: [0, 0] } })).toBe(0);
});

test("legends have readable breaks, categories, and grey for what is missing", async () => {
  const table = from(
    [1, 2, 3, 11, 12, 13, 47, null].map((value, i) => ({
      value,
      kind: value && `k${i % 2}`,
      geometry: box(i, 0, i + 1, 1),
    })),
  );
  const labels = async (options) => textsIn(await table.plot({ column: "value", ...options })).slice(1);
  expect(await labels()).toEqual(["0 – 10", "10 – 20", "20 – 30", "30 – 40", "40 – 50", "No data"]);
  expect(await labels({ breaks: "jenks", classes: 3 })).toEqual(["1 – 7", "7 – 30", "30 – 47", "No data"]);
  expect(await labels({ breaks: "equal", classes: 2 })).toEqual(["1 – 24", "24 – 47", "No data"]);
  expect(await labels({ breaks: "quantile", classes: 2 })).toEqual(["1 – 11", "11 – 47", "No data"]);
  expect(await labels({ breaks: [2, 20] })).toEqual(["under 2", "2 – 20", "20 or more", "No data"]);
  expect(await labels({ column: "kind" })).toEqual(["k0", "k1", "No data"]);
  const svg = await table.plot({ column: "value", breaks: [0, 10, 50], palette: ["#ff0000", "#0000ff"] });
  expect(pixelsOf(svg, "#ff0000").count / pixelsOf(svg, "#c4c4c4").count).toBeCloseTo(3, 0);
});

test("text stays text, and bad options are refused", async () => {
  const name = '<img onerror="alert(1)">&\0';
  const table = from([{ [name]: name, geometry: "POINT (1 2)" }], { crs: 4326 });
  expect(textsIn(await table.plot({ column: name, title: name }))).toEqual(
    Array(3).fill(name.replace("\0", " ")),
  );
  for (const options of [
    { fill: '"><script>' },
    { palette: "nonesuch", column: name },
    { projection: "flat" },
    { breaks: [2, 1] },
  ])
    await expect(table.plot(options)).rejects.toMatchObject({ code: "INVALID_ARGUMENT", verb: "plot" });
});

test("small multiples, layers, a graticule, no rows, and PNG", async () => {
  const svg = await countries.transform(3035).plot(join(folder, "a.png"), {
    column: ["pop", "continent"],
    layers: [roads, { table: cities, column: "counted" }],
    graticule: true,
  });
  expect(textsIn(svg)).toEqual(expect.arrayContaining(["pop", "continent", "Africa", "counted"]));
  expect(readFileSync(join(folder, "a.png")).readUInt32BE(16)).toBe(900);
  expect(textsIn(await cities.head(0).plot({ column: "pop" }))).toEqual(["pop"]);
});

test("many points and many small polygons become a small picture of density", async () => {
  const points = query(
    sql`SELECT ST_Point(i % 997 * 0.01, (i % 1009 * 0.003) ** 2) AS geometry FROM range(300000) AS r(i)`,
  ).setCrs(4326);
  for (const table of [points, points.head(60_000).buffer(100, { quadSegments: 2 })]) {
    const svg = await table.plot();
    expect([svg.length < 5e6, textsIn(svg)[0]]).toEqual([true, "Rows in each cell"]);
  }
});

test("logging a table runs nothing, and shows its columns once they are known", async () => {
  const table = from([{ a: 1, geometry: "POINT (1 2)" }])
    .buffer(1)
    .area();
  expect(inspect(table)).toBe("Table: from(…).buffer().area()");
  await table.count();
  expect(inspect(table)).toBe('Table: from(…).buffer().area()\n  Columns: "a", "area", "geometry"');
});

test("onProgress reports the engine's figure while a query runs", async () => {
  const [seen, stopper] = [[], new AbortController()];
  const onProgress = ({ percentage }) =>
    percentage > (seen.at(-1) ?? 0) && seen.push(percentage) === 2 && stopper.abort();
  await using db = connect({ onProgress, threads: 1 });
  const numbers = await db.query(sql`FROM range(2000000) AS r(i)`).compute();
  const slow = numbers.summarise({ most: sql`max(md5(repeat(i::VARCHAR, 200)))` });
  await expect(slow.toArray({ signal: stopper.signal })).rejects.toMatchObject({ code: "ABORTED" });
  expect(seen.at(-1)).toBeGreaterThan(seen[0]);
  expect(seen.at(-1)).toBeLessThan(100);
});
