// Times plot() and explore() on large tables.
import assert from "node:assert/strict";
import { query, read, sql } from "pintail";
import { launchChromium } from "../scripts/chromium.mjs";
import { cached } from "./data/cache.mjs";
import { median, timed } from "./harness/timing.mjs";

/** @param {number} count */
const points = (count) =>
  cached(`map-points-${count}.parquet`, (path) =>
    query(
      sql`SELECT i AS id, random() AS value, ST_Point(-125 + 59 * random() ** 2, 24 + 26 * sqrt(random())) AS geometry FROM range(${count}) AS r(i)`,
    )
      .setCrs(4326)
      .write(path),
  );

/** @param {string[]} cells */
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const [five, ten, browser] = [await points(5_000_000), await points(10_000_000), await launchChromium()];
console.log("| Check | Measured | Limit |\n| --- | --- | --- |");

const [drawing, svg] = await timed(() => read(five).plot());
row("`plot` of 5M points", `${drawing.toFixed(1)} s, ${(svg.length / 1e6).toFixed(1)} MB`, "5 MB");

const page = await browser.newPage({ viewport: { width: 1200, height: 800 } });
let serving = 0;
// The first page of a new Chromium pays for starting WebGL, which a browser that is open has done.
const rehearsal = await read(five).head(10).explore({ open: false });
await page.goto(rehearsal.url);
// Waits are functions, since Playwright runs text through eval, which the page's security policy forbids.
await page.waitForFunction(() => Reflect.get(globalThis, "map").loaded());
await rehearsal.close();

const [firstView, explorer] = await timed(async () => {
  const [seconds, started] = await timed(() => read(ten).explore({ open: false }));
  serving = seconds;
  await page.goto(started.url);
  await page.waitForFunction(() => {
    const map = Reflect.get(globalThis, "map");
    return map.getLayer("bins") !== undefined && map.loaded();
  });
  return started;
});
row(
  "`explore` of 10M unsorted points, from the call to a whole first view in Chromium",
  `${firstView.toFixed(1)} s`,
  "5 s",
);
row("Of that, until the server is ready", `${serving.toFixed(1)} s`, "");
assert.ok(await page.evaluate('map.queryRenderedFeatures({ layers: ["bins"] }).length > 1000'));
await browser.close();

/** @param {number} x */
async function tile(x) {
  const response = await fetch(`${explorer.url}tiles/10/${x}/390`);
  assert.equal(response.status, 200);
  assert.ok((await response.arrayBuffer()).byteLength > 1000);
}

const times = [];
for (let i = 0; i < 15; i++) times.push((await timed(() => tile(170 + 7 * i)))[0]);
row("One of its tiles at zoom 10, median of 15", `${Math.round(1000 * median(times))} ms`, "200 ms");
await explorer.close();
