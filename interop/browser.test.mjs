// explore() in a real Chromium.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { from, query, read, sql } from "pintail";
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
