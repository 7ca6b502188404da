import { join } from "node:path";
import { lab } from "d3-color";
import { from, query, sql } from "pintail";
import { expect, test, vi } from "vitest";
import { box, scratchFolder, withWarnings } from "../../pintail/test/helpers.ts";
import { elementsIn, pixelsOf, textsIn } from "./pictures.ts";

const folder = scratchFolder();
const squares = (name, values, options) =>
  from(
    values.map((value, i) => ({ [name]: value, geometry: box(i, 0, i + 1, 1) })),
    options,
  );
const swatches = (svg) =>
  elementsIn(svg, "rect")
    .slice(1)
    .map(({ fill }) => fill);
const onMap = (svg, kind) => elementsIn(svg, kind).filter(({ isOnMap }) => isOnMap);
const legendOf = async (table, options) => textsIn(await table.plot(options));

test("low values are pale, values round zero diverge, and twelve categories have twelve colours", async () => {
  const rising = swatches(await squares("v", [5, 25, 45, 58]).plot({ column: "v" })).map((one) => lab(one).l);
  expect([rising[0] > 90, rising]).toEqual([true, rising.toSorted((a, b) => b - a)]);
  const svg = await squares("v", [-20, -5, 15, 39]).plot({ column: "v" });
  expect(textsIn(svg).slice(1, 4)).toEqual(["−20 to −10", "−10 to 0", "0 – 10"]);
  expect(swatches(svg).map((one) => (lab(one).b < 0 ? "blue" : "red"))).toEqual([
    "blue",
    "blue",
    "red",
    "red",
    "red",
    "red",
  ]);
  const names = (count) => Array.from({ length: count }, (_, i) => `k${i}`);
  expect(new Set(swatches(await squares("v", names(12)).plot({ column: "v" }))).size).toBe(12);
  expect((await legendOf(squares("v", names(13)), { column: "v" })).at(-1)).toBe("Other");
  expect(await legendOf(squares("v", names(99)), { column: "v" })).toEqual(["v", "99 values, in 12 colours"]);
});

test("legends read as a person writes", async () => {
  const rates = squares("rate", [0.01, 0.12, 0.2, 0.28]);
  expect((await legendOf(rates, { column: "rate" }))[2]).toBe("5% – 10%");
  expect((await legendOf(rates.rename({ rate: "rate_per_1000" }), { column: "rate_per_1000" }))[2]).toBe(
    "0.05 – 0.1",
  );
  expect(
    (await legendOf(rates, { column: "rate", legend: { title: "Cost", format: "$.2f" } })).slice(0, 2),
  ).toEqual(["Cost", "$0.00 – $0.05"]);
  expect((await legendOf(rates, { column: "rate", legend: { format: (v) => `<${v}>`, unit: "t" } }))[1]).toBe(
    "<0> – <0.05> t",
  );
  expect(await legendOf(rates, { column: "rate", legend: false })).toEqual([]);
  const lines = from(["LINESTRING (0 0, 26000 0)", "LINESTRING (0 9, 3000 9)"], { crs: 27700 });
  const last = async (table) => (await legendOf(table, { column: "d", breaks: "equal", classes: 1 })).at(-1);
  expect(await last(await lines.length({ as: "d" }).compute())).toBe("3 – 26 km");
  expect(await last(lines.mutate((c) => ({ d: c.geometry.length({ units: "mi" }) })))).toBe("1.86 – 16.2 mi");
  // Arithmetic makes the unit unknown.
  expect(await last(lines.mutate((c) => ({ d: c.geometry.length().mul(2) })))).toBe("6,000 – 52,000");
});

test("a palette may go by value, for text, numbers and flags", async () => {
  for (const [a, b] of [
    ["a", "b"],
    [1.5, 2],
    [true, false],
  ]) {
    const svg = await squares("v", [a, a, b, null]).plot({
      column: "v",
      palette: { [a]: "#ff0000", unused: "blue" },
    });
    expect(textsIn(svg)).toEqual(["v", String(a), "Other", "No data"]);
    expect(pixelsOf(svg, "#ff0000").count / pixelsOf(svg, "#c4c4c4").count).toBeCloseTo(2, 0);
  }
});

test("a circle's area and a line's width are in proportion, with a legend", async () => {
  const svg = await squares("pop", [100, 400, 25]).plot({ radius: "pop", maxRadius: 20 });
  expect(onMap(svg, "circle").map(({ r }) => r)).toEqual(["20", "10", "5"]);
  const key = elementsIn(svg, "circle").filter(({ isOnMap }) => !isOnMap);
  for (const [i, label] of textsIn(svg).slice(1).entries())
    expect(Number(key[i].r)).toBeCloseTo(Math.sqrt(label), 1);
  const flows = await squares("flow", [1, 4]).boundary().plot({ strokeWidth: "flow", maxStrokeWidth: 8 });
  expect(onMap(flows, "path").map((path) => path["stroke-width"])).toEqual(["2", "8"]);
  await expect(squares("name", ["a"]).plot({ radius: "name" })).rejects.toMatchObject({
    code: "TYPE_MISMATCH",
  });
});

test("labels do not overlap, and the largest symbol has its own", async () => {
  const crowd = from(
    Array.from({ length: 400 }, (_, i) => ({
      name: `Town ${1000 + i}`,
      pop: i,
      geometry: `POINT (${(i * 37) % 101} ${(i * 53) % 47})`,
    })),
  );
  const labels = onMap(await crowd.plot({ label: "name", radius: "pop", maxRadius: 5 }), "text");
  // Helvetica's width for such a label.
  const boxes = labels.map(({ x, y, "text-anchor": anchor }) => [
    x - 53 * ({ middle: 0.5, end: 1 }[anchor] ?? 0),
    Number(y),
  ]);
  expect(
    boxes.filter((a) =>
      boxes.some((b) => a !== b && Math.abs(a[0] - b[0]) < 53 && Math.abs(a[1] - b[1]) < 11),
    ),
  ).toEqual([]);
  expect([labels.length > 60, labels.length < 400, labels[0].text]).toEqual([true, true, "Town 1399"]);
});

test.each([4326, 3857, 32631])("a scale bar is true on the ground, in EPSG:%i", async (crs) => {
  const square = from(["POINT (3 60)"], { crs: 4326 }).transform(32631).buffer("20 km", { quadSegments: 30 });
  const svg = await square.transform(crs).plot({ scaleBar: true, fill: "#ff0000", caption: "<Source>" });
  const [{ left, right }, length] = [pixelsOf(svg, "#ff0000"), Number(/v5h([\d.]+)/.exec(svg)[1])];
  expect(textsIn(svg)).toEqual(["5 km", "<Source>"]);
  expect((40 * length) / (right - left)).toBeCloseTo(5, 1);
});

test("50,000 points are points, and a legend tells of cells", async () => {
  const points = (count) =>
    query(sql`SELECT i, ST_Point(i % 997, i % 1009) AS geometry FROM range(${count}) AS r(i)`);
  expect((await points(50_000).plot({ layers: [points(1)] })).match(/<circle/g)).toHaveLength(50_001);
  expect((await legendOf(points(100_001), { column: "i" })).join(" ")).toContain(
    "Rows are merged into cells, which show their mean.",
  );
  expect(await legendOf(points(100_001), { color: "red" })).toEqual(["Rows are merged into cells."]);
});

test("clusters, hot spots and contours have their own colours", async () => {
  const grid = from(
    Array.from({ length: 100 }, (_, i) => ({
      h: i % 10,
      geometry: `POINT (${i % 10} ${Math.floor(i / 10)})`,
    })),
  );
  const apart = from(["POINT (0 0)", "POINT (0 1)", "POINT (9 0)", "POINT (9 1)", "POINT (5 5)"]);
  expect(await legendOf(apart.clusterDbscan(2, { minPoints: 2, as: "town" }))).toEqual([
    "town",
    "0",
    "1",
    "No cluster",
  ]);
  expect(await legendOf(grid.hotspots("h", { neighbours: { k: 8 } }))).toContain("Not significant");
  expect(await legendOf(grid.hotspots("h", { neighbours: { k: 8 }, method: "moran", seed: 1 }))).toContain(
    "High among high",
  );
  expect(await legendOf(grid.contours("h", { breaks: [2.5, 5.5] }))).toEqual(["h", "2.5", "5.5"]);
  const bands = await grid
    .contours("h", { breaks: [-Infinity, 3, 6, Infinity], bands: true })
    .plot({ palette: ["#ff0000", "#00ff00", "#0000ff"] });
  expect(textsIn(bands)).toEqual(["h", "under 3", "3 – 6", "6 or more"]);
  expect(pixelsOf(bands, "#ff0000").count / pixelsOf(bands, "#0000ff").count).toBeCloseTo(1, 1);
});

test("bbox chooses what shows, and wrong colours and formats are refused", async () => {
  const table = squares("v", ["a", "b", "c", "d", "e", "f"]);
  expect(await legendOf(table, { label: "v", bbox: [1, 0, 3, 1] })).toEqual(
    expect.not.arrayContaining(["a", "e"]),
  );
  for (const options of [{ color: "redd" }, { legend: "x" }, { palette: { a: "url(x)" } }, { radius: 0 }])
    await expect(table.plot(options)).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
  await expect(squares("v", [0.5]).plot({ column: "v", legend: { format: "km" } })).rejects.toThrow(
    /not a format/,
  );
});

test("a table and a plot have Jupyter's display hook", async () => {
  const [table, hook] = [squares("<b>", ["<script>"]), Symbol.for("Jupyter.display")];
  const bundle = await table[hook]();
  expect([bundle["text/plain"].split("\n")[0], /<b>|<script/.test(bundle["text/html"])]).toEqual([
    "1 row, 2 columns",
    false,
  ]);
  expect((await table.plot()[hook]())["image/svg+xml"]).toBe(await table.plot());
});

test("dates get classes of the calendar", async () => {
  const days = (...texts) =>
    squares(
      "day",
      texts.map((text) => new Date(text)),
    );
  const years = days("1991-03-04", "2003-07-19", "2019-12-31");
  expect(await legendOf(years, { column: "day", classes: 3 })).toEqual([
    "day",
    "1990 – 2000",
    "2000 – 2010",
    "2010 – 2020",
  ]);
  const breaks = ["1990", "2000", "2020"].map((year) => new Date(year));
  expect((await legendOf(years, { column: "day", breaks, legend: { format: "'%y" } })).at(-1)).toBe(
    "'00 – '20",
  );
  expect((await legendOf(days("2024-01-15", "2024-06-20"), { column: "day" }))[1]).toBe(
    "Jan 2024 – Feb 2024",
  );
  for (const breaks of [undefined, "quantile", "equal", "jenks"])
    expect(
      (await legendOf(days("2024-01-15", "2024-01-16"), { column: "day", breaks })).join(),
    ).not.toContain(":");
  await expect(years.plot({ column: "day", legend: { format: ".0f" } })).rejects.toThrow(
    /not a format for dates/,
  );
});

test("a measure is converted to the legend's unit, and has round classes in it", async () => {
  const lines = from(["LINESTRING (0 0, 16000 0)", "LINESTRING (0 9, 3000 9)"], { crs: 27700 }).length({
    as: "d",
  });
  expect(await legendOf(lines, { column: "d", classes: 2, legend: { unit: "mi" } })).toEqual([
    "d",
    "0 – 5 mi",
    "5 – 10 mi",
  ]);
  expect((await legendOf(lines, { column: "d", classes: 2, legend: { format: ".1f" } })).at(-1)).toBe(
    "10.0 – 20.0 km",
  );
  expect((await legendOf(lines, { strokeWidth: "d", legend: { unit: "mi" } })).at(-1)).toBe("10 mi");
});

test("narrow classes of whole numbers do not overlap, and not every rate is a share", async () => {
  const counts = squares("n", [0, 2, 9]).mutate((c) => ({ n: c.n.cast("integer") }));
  expect(await legendOf(counts, { column: "n", breaks: [0, 1, 3, 10] })).toEqual([
    "n",
    "0",
    "1 – 2",
    "3 – 10",
  ]);
  expect(
    (await legendOf(squares("exchange_rate", [0.7, 0.9]), { column: "exchange_rate" })).join(),
  ).not.toContain("%");
});

test("what can have no effect is warned of", async () => {
  const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const kinds = squares("v", ["Forest", "Lake"], { crs: 4326 });
  const digits = squares(
    "v",
    Array.from({ length: 20 }, (_, i) => `${i}.5`),
  );
  for (const [table, options, message] of [
    [kinds, { column: "v", fill: "red" }, /fill option does nothing/],
    [kinds, { column: "v", breaks: "jenks" }, /"v" holds no numbers/],
    [kinds, { palette: "viridis" }, /no column is named/],
    [kinds, { column: "v", palette: { Forest: "green", lake: "blue" } }, /"lake".*"Lake"/],
    [kinds, { bbox: [50, 50, 51, 51] }, /No row lies in the bbox/],
    [digits, { column: "v" }, /holds text/],
  ]) {
    warned.mockClear();
    await table.plot(options);
    expect(warned.mock.calls.map(([text]) => text)).toEqual([expect.stringMatching(message)]);
  }
  warned.mockRestore();
  await expect(kinds.plot({ color: "v" })).rejects.toThrow(/column option/);
  await expect(kinds.plot({ bbox: [5e5, 1e5, 6e5, 2e5] })).rejects.toThrow(/bbox reaches beyond the pole/);
});

test("the classes start where a legend with a format says that they do", async () => {
  const rates = [...Array.from({ length: 300 }, (_, i) => 0.031 + i / 2000), 0.6];
  for (const breaks of [undefined, "equal", "quantile", "jenks"]) {
    const svg = await squares("v", rates).plot({
      column: "v",
      breaks,
      stroke: "none",
      legend: { format: ".0%" },
    });
    const starts = textsIn(svg)
      .slice(2)
      .map((label) => Number.parseFloat(label) / 100);
    const alike = await squares("v", rates).plot({
      column: "v",
      breaks: starts,
      stroke: "none",
      legend: { format: ".0%" },
    });
    expect(onMap(svg, "path")).toEqual(onMap(alike, "path"));
  }
});

test("a short list of colours is blended, and whole numbers stored as fractions get classes that do not overlap", async () => {
  const counts = squares("v", [0, 1, 2, 3, 4, 30]).mutate((c) => ({ v: c.v.cast("double") }));
  const svg = await counts.plot({ column: "v", breaks: [1, 3, 5], palette: ["#ff0000", "#008000"] });
  expect(new Set(swatches(svg)).size).toBe(4);
  expect(textsIn(svg)).toContain("1 – 2");
});

test("a misspelt key of a palette, an empty table and a letter that no font has are warned of", async () => {
  const codesOf = async (work) => (await withWarnings(work))[1];
  const lands = squares("v", ["Africa", "Europe"]);
  expect(
    await codesOf(() => lands.plot({ column: "v", palette: { Africa: "red", Europa: "blue" } })),
  ).toEqual(["PALETTE_UNUSED"]);
  expect(await codesOf(() => lands.plot({ column: "v", palette: { Africa: "red", Asia: "blue" } }))).toEqual(
    [],
  );
  expect(await codesOf(() => lands.head(0).plot())).toEqual(["ROWS_OFF_MAP"]);
  // A letter of the Nüshu script.
  expect(await codesOf(() => lands.plot(join(folder, "a.png"), { title: "\u{1b170}" }))).toEqual([
    "FONT_MISSING",
  ]);
});

test("a wide bbox is classed by the rows near it", async () => {
  const rows = [
    [165, -45, 1.5],
    [170, -5, 8.5],
    [10, 50, 5e6],
  ].map(([lon, lat, v]) => ({ lon, lat, v }));
  const texts = await legendOf(from(rows, { coords: ["lon", "lat"] }), {
    column: "v",
    bbox: [160, -50, 179.9, 0],
  });
  expect(texts.at(-1)).toBe("8 – 9");
});

test("a small polygon's label goes over the sea, and never on a neighbour", async () => {
  const shapes = {
    West: box(0, 0, 49.8, 20),
    East: box(50.2, 0, 100, 20),
    Inland: box(49.8, 9.8, 50.2, 10.2),
    Isle: box(20, 20.5, 20.3, 20.8),
  };
  const rows = Object.entries({ ...shapes, "": box(0, 30, 1, 31) }).map(([name, geometry]) => ({
    name,
    geometry,
  }));
  expect((await legendOf(from(rows), { label: "name" })).sort()).toEqual(["East", "Isle", "West"]);
});

test("where most values are zero, the others are told from them, and from each other", async () => {
  const values = [...Array(22).fill(0), 0.3, 0.5, 0.9, 1.2, 1.4, 2, 2.5, 4, 7, 9, 12.6];
  const labels = await legendOf(squares("v", values), { column: "v" });
  expect([labels[1], labels.length]).toEqual(["0 – 0.2", 7]);
});
