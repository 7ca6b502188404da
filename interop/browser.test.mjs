// explore() in a real Chromium.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer, request } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { Resvg } from "@resvg/resvg-js";
import { rgb } from "d3-color";
import { connect, from, query, read, sql } from "pintail";
import { launchChromium } from "../scripts/chromium.mjs";

const [browser, folder] = [await launchChromium(), mkdtempSync(join(tmpdir(), "pintail-browser-"))];
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const TRICK = '</script><img src=x onerror="window.hacked=1">';
const zones = from(
  [
    { [TRICK]: TRICK, pop: 10, geometry: "POLYGON ((0 40, 10 40, 10 50, 0 50, 0 40))" },
    { [TRICK]: "b", pop: null, geometry: "GEOMETRYCOLLECTION (POINT (12 45), LINESTRING (11 40, 14 44))" },
    { [TRICK]: "c", pop: 70, geometry: "POLYGON ((-6 40, -1 40, -1 45, -6 40))" },
    { [TRICK]: "d", pop: 5, geometry: null },
  ],
  { crs: 4326 },
).transform(3035);

/** Opens a map, and afterwards checks that nothing was logged as an error or asked of another machine. */
async function visit(url, work) {
  const page = await browser.newPage({ viewport: { width: 900, height: 600 } });
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  await page.route("**/*", (route) => {
    if (route.request().url().startsWith(url)) return route.continue();
    faults.push(route.request().url());
    return route.abort();
  });
  await page.goto(url);
  const drawn = (layer) =>
    page.waitForFunction(
      (id) => map.getLayer(id) && map.loaded() && map.queryRenderedFeatures({ layers: [id] }).length > 0,
      layer,
    );
  const clickAt = async (place) => {
    const { x, y } = await page.evaluate((lonLat) => map.project(lonLat), place);
    await page.mouse.click(x, y);
    return page
      .locator(".maplibregl-popup td")
      .first()
      .waitFor()
      .then(() => page.locator(".maplibregl-popup tr > *").allTextContents());
  };
  await work({ page, drawn, clickAt });
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${Date.now()}.png`) });
  assert.deepEqual([faults, await page.evaluate(() => window.hacked)], [[], undefined]);
  await page.close();
}

for (const options of [{}, { file: join(folder, "page.html") }]) {
  test(`shapes are drawn, coloured and inspected, ${options.file ? "in a page of their own" : "from tiles"}`, async (t) => {
    const { url, close } = await zones.explore({ ...options, column: "pop", open: false });
    t.after(close);
    await visit(url, async ({ page, drawn, clickAt }) => {
      for (const layer of ["polygons", "lines", "points"]) await drawn(layer);
      assert.match(await page.textContent("#legend"), /10 – 20.*No data/);
      await page.selectOption("#column", { label: TRICK });
      await page.locator("#legend", { hasText: "</script>" }).waitFor();
      await drawn("polygons");
      assert.deepEqual(await clickAt([5, 45]), [TRICK, TRICK, "pop", "10"]);
    });
  });
}

test("many points are density until the map is zoomed in", async (t) => {
  const grid = query(
    sql`SELECT i, ST_Point(i % 600 / 100, (i // 600 / 250) ** 2) AS geometry FROM range(600000) AS r(i)`,
  ).setCrs(4326);
  const { url, close } = await grid.centroid().explore({ open: false });
  t.after(close);
  await visit(url, async ({ page, drawn, clickAt }) => {
    await drawn("bins");
    await page.locator("#legend", { hasText: "Rows in each cell" }).waitFor();
    await page.waitForFunction(() => map.loaded());
    const counted = await page.evaluate(() =>
      map
        .querySourceFeatures("table", { sourceLayer: "bins" })
        .reduce((sum, { properties }) => sum + properties.n, 0),
    );
    assert.ok(counted > 560_000 && counted <= 600_000, `${counted} rows are in cells`);
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, "density.png") });
    await page.evaluate(() => void map.jumpTo({ center: [3, 1], zoom: 12 }));
    await drawn("points");
    assert.deepEqual(await clickAt([3, 1]), ["i", "150300"]);
  });
});

const atlas = (path, layer) => read(createRequire(import.meta.url).resolve(path), { layer });

/** The colour of the screen at a place. */
async function colourAt(page, place) {
  const { x, y } = await page.evaluate((lonLat) => map.project(lonLat), place);
  const shot = await page.screenshot({ clip: { x: Math.round(x), y: Math.round(y), width: 1, height: 1 } });
  const picture = `<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1">
    <image width="1" height="1" href="data:image/png;base64,${shot.toString("base64")}"/></svg>`;
  return `#${new Resvg(picture).render().pixels.toString("hex", 0, 3)}`;
}

for (const options of [{}, { file: join(folder, "layers.html") }]) {
  test(`layers have switches, symbols, labels and a caption, ${options.file ? "in a page of their own" : "from tiles"}`, async (t) => {
    const towns = from(
      [
        { name: TRICK, pop: 400, lon: 100, lat: 60 },
        { name: "Small", pop: 100, lon: 60, lat: 60 },
      ],
      { coords: ["lon", "lat"] },
    );
    const { url, close } = await atlas("world-atlas/countries-110m.json", "countries").explore({
      ...options,
      column: "name",
      palette: { Russia: "#ff0000", Fiji: "#0000ff" },
      layers: [
        {
          table: towns,
          name: TRICK,
          radius: "pop",
          maxRadius: 20,
          label: "name",
          color: "#00ff00",
          opacity: 1,
        },
      ],
      title: TRICK,
      caption: TRICK,
      bbox: [-30, -30, 180, 70],
      open: false,
    });
    t.after(close);
    await visit(url, async ({ page, drawn }) => {
      for (const layer of ["polygons", "points-1", "labels-1"]) await drawn(layer);
      const colours = async (...places) => {
        await page.evaluate(
          () => new Promise((resolve) => map.once("idle", () => resolve()).triggerRepaint()),
        );
        return Promise.all(places.map((place) => colourAt(page, place)));
      };
      // The last two are sea, on the parallels along which Russia's and Fiji's rings jump across the map.
      assert.deepEqual(await colours([120, 65], [100, 60], [0, 66], [80, -16.3]), [
        "#ff0000",
        "#00ff00",
        "#dde7ee",
        "#dde7ee",
      ]);
      const radii = await page.evaluate(() =>
        map.queryRenderedFeatures({ layers: ["points-1"] }).map(({ layer }) => layer.paint["circle-radius"]),
      );
      assert.deepEqual(new Set(radii), new Set([10, 20]));
      assert.deepEqual(await page.locator("#title, .switch:has(#switch-1), #caption").allTextContents(), [
        TRICK,
        TRICK,
        TRICK,
      ]);
      await page.uncheck("#switch-1");
      assert.deepEqual(await colours([100, 60]), ["#ff0000"]);
    });
  });
}

for (const options of [{}, { file: join(folder, "choice.html") }]) {
  test(`another column recolours the map, ${options.file ? "in a page of its own" : "from tiles"}`, async (t) => {
    const halves = from(
      [
        { a: 0.5, b: 99.5, geometry: "POLYGON ((0 40, 5 40, 5 50, 0 50, 0 40))" },
        { a: 99.5, b: 0.5, geometry: "POLYGON ((5 40, 10 40, 10 50, 5 50, 5 40))" },
      ],
      { crs: 4326 },
    );
    const style = { column: "a", palette: ["#ff0000", "#0000ff"], opacity: 1 };
    const { url, close } = await halves.explore({ ...options, ...style, open: false });
    t.after(close);
    await visit(url, async ({ page, drawn }) => {
      await drawn("polygons");
      await page.selectOption("#column", { label: "b" });
      await page.waitForFunction(
        () => document.querySelector("#legend i").style.background !== "rgb(255, 0, 0)",
      );
      const darkest = rgb(
        await page
          .locator("#legend i")
          .last()
          .evaluate(({ style }) => style.background),
      ).formatHex();
      for (let tries = 0; (await colourAt(page, [2, 45])) !== darkest; tries++)
        assert.ok(tries < 100, "It is not recoloured.");
    });
  });
}

test("raw counties open across 180°, and no tile fails", async (t) => {
  const { url, close } = await atlas("us-atlas/counties-10m.json", "counties").explore({ open: false });
  t.after(close);
  await visit(url, async ({ page, drawn }) => {
    for (const layer of ["polygons", "specks"]) await drawn(layer);
    const [west, east] = await page.evaluate(() => [map.getBounds().getWest(), map.getBounds().getEast()]);
    assert.ok(
      east - west < 230 && Math.abs((((west + east) / 2 + 360) % 360) - 210) < 20,
      `It opens from ${west} to ${east}.`,
    );
  });
  for (let tile = 0; tile < 64; tile++)
    assert.equal((await fetch(`${url}tiles/3/${tile % 8}/${tile >> 3}`)).status, 200);
});

test("50,000 points are points, and so are one at a pole and one without a CRS", async (t) => {
  const many = query(
    sql`SELECT ST_Point(i % 250 / 100, i // 250 / 100) AS geometry FROM range(50000) AS r(i)`,
  ).setCrs(4326);
  for (const [table, rows] of [
    [many, 50_000],
    [from(["POINT (0 90)"], { crs: 4326 }), 1],
    [from(["POINT (5000 7)"]), 1],
  ]) {
    const { url, close } = await table.explore({ open: false });
    t.after(close);
    await visit(url, async ({ page, drawn }) => {
      await page.waitForFunction(() => map.getLayer("points"));
      if (rows === 1) await page.evaluate(() => void map.setZoom(1));
      await drawn("points");
      const count = () =>
        new Set(map.querySourceFeatures("table", { sourceLayer: "shapes" }).map((one) => one.properties.row))
          .size;
      assert.equal(await page.evaluate(count), rows);
    });
  }
});

test("a failure is told in words, on the page and in the terminal", async (t) => {
  const db = connect();
  const { url, close } = await db.from(["POINT (1 2)"], { crs: 4326 }).explore({ open: false });
  const page = await browser.newPage();
  t.after(() => Promise.all([page.close(), close()]));
  await db.close();
  const [[warning]] = await Promise.all([once(process, "warning"), page.goto(url)]);
  assert.match(
    `${warning.code} ${warning.message}`,
    /^MAP_FAILED Part of the map could not be drawn.*closed/,
  );
  await page.locator("#trouble", { hasText: warning.message }).waitFor();
});

test("a basemap that does not load gives way to the plain one", async (t) => {
  const empty = createServer((_, response) =>
    response.writeHead(404, { "access-control-allow-origin": "*" }).end(),
  );
  await once(empty.listen(0, "127.0.0.1"), "listening");
  const { url, close } = await zones.explore({
    basemap: `http://127.0.0.1:${empty.address().port}/style.json`,
    open: false,
  });
  const page = await browser.newPage();
  t.after(() => Promise.all([page.close(), close(), empty.close()]));
  const [[warning]] = await Promise.all([once(process, "warning"), page.goto(url)]);
  assert.match(warning.message, /The basemap did not load/);
  await page.waitForFunction(
    () => map.getLayer("land") && map.queryRenderedFeatures({ layers: ["polygons"] }).length > 0,
  );
  assert.match(await page.textContent("#trouble"), /The basemap did not load/);
});

test("the server answers only for this table, under its own address", async (t) => {
  const { url, close } = await zones.explore({ open: false });
  t.after(close);
  const status = (path, host = new URL(url).host) =>
    new Promise((resolve) =>
      request(url, { path, headers: { host } }, (response) => resolve(response.resume().statusCode)).end(),
    );
  const paths = ["/", "/row/0", "/row/9", "/../package.json", "/tiles/1/2/0", "/constructor"];
  assert.deepEqual(await Promise.all(paths.map((path) => status(path))), [200, 200, 404, 404, 404, 404]);
  assert.equal(await status("/", "other.example"), 403);
});

test("MapLibre draws written PMTiles of the raw world, through their reference reader", async (t) => {
  const { resolve } = createRequire(new URL("../packages/pintail/", import.meta.url));
  const path = join(folder, "world.pmtiles");
  await read(resolve("world-atlas/countries-50m.json"), { layer: "countries" }).write(path, { maxZoom: 3 });
  const { url, close } = await zones.explore({ open: false });
  t.after(close);
  await visit(url, async ({ page, drawn }) => {
    await drawn("polygons");
    const reader = readFileSync(new URL("../node_modules/pmtiles/dist/pmtiles.js", import.meta.url), "utf8");
    await page.evaluate(`${reader}
void (window.pmtiles = pmtiles)`);
    await page.evaluate(
      async (base64) => {
        const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
        const protocol = new pmtiles.Protocol();
        protocol.add(new pmtiles.PMTiles(new pmtiles.FileSource(new File([bytes], "world"))));
        maplibregl.addProtocol("pmtiles", protocol.tile);
        map.addSource("made", { type: "vector", url: "pmtiles://world" });
        map.addLayer({
          id: "made",
          type: "fill",
          source: "made",
          "source-layer": "world",
          paint: { "fill-color": "teal" },
        });
        map.jumpTo({ center: [20, 20], zoom: 0.8 });
      },
      readFileSync(path, "base64"),
    );
    await drawn("made");
    const names = await page.evaluate(
      (places) =>
        places.map(
          (place) =>
            map.queryRenderedFeatures(map.project(place), { layers: ["made"] })[0]?.properties.name ?? null,
        ),
      [
        [100, 62],
        [-50, -10],
        [-100, -17],
        [-2, 67],
      ],
    );
    assert.deepEqual(names, ["Russia", "Brazil", null, null]);
  });
});

for (const options of [{}, { file: join(folder, "arabic.html") }]) {
  test(`Arabic labels are written from the right, ${options.file ? "in a page of their own" : "from tiles"}`, async (t) => {
    const places = from(
      [
        { name: "القاهرة", geometry: "POINT (31.2 30)" },
        { name: "مصر", geometry: "POLYGON ((25 22, 30 22, 30 29, 25 29, 25 22))" },
      ],
      { crs: 4326 },
    );
    const { url, close } = await places.explore({ ...options, label: "name", open: false });
    t.after(close);
    await visit(url, async ({ page, drawn }) => {
      await page.waitForFunction(() => maplibregl.getRTLTextPluginStatus() === "loaded");
      for (const layer of ["labels", "labels-beside"]) await drawn(layer);
    });
  });
}
