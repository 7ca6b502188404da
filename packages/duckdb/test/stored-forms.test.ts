// What an earlier Pintail stored must go on opening. The samples are never made again.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { connect, openBoard, openLake, openRelease, read, verifyBundle } from "pintail";
import { expect, test } from "vitest";
import { failure, scratchFolder } from "../../pintail/test/helpers.ts";

const folder = scratchFolder();
const at = (path) => join(folder, path);
for (const [name, bytes] of Object.entries(
  unzipSync(readFileSync(new URL("../../../fixtures/format-1.zip", import.meta.url))),
)) {
  mkdirSync(dirname(at(name)), { recursive: true });
  writeFileSync(at(name), bytes);
}
const ROWS = [
  { name: "a", year: "2025", geometry: "POINT (1 2)" },
  { name: "b", year: "2026", geometry: "POINT (3 4)" },
];

async function expectSites(table, rows = ROWS) {
  expect([await table.toArray({ geometry: "wkt" }), (await table.crs()).id]).toEqual([rows, "EPSG:27700"]);
}

test("format 1 opens whole", async () => {
  await using db = connect({ path: at("sites.duckdb"), readOnly: true });
  await using lake = openLake(at("sites.ducklake"));
  const board = openBoard(at("board"));
  for (const table of [
    read(at("sites.parquet")),
    db.table("sites"),
    lake.table("sites"),
    board.read("sites"),
    openRelease(at("release")).table("sites"),
  ])
    await expectSites(table);
  await expectSites(lake.table("sites", { version: 1 }), ROWS.slice(0, 1));
  await expectSites(lake.table("recent"), ROWS.slice(1));
  expect(await lake.datasets().pull("comment")).toEqual(["Since 2026", "Sites"]);
  expect((await lake.validate({ board })).ok).toBe(true);
  expect(await board.meta("sites")).toMatchObject({
    rows: 2,
    description: "Sites",
    columnComments: { geometry: "Where" },
  });
  expect((await db.table("arcs").write(at("arcs.geojson"))).warnings).toMatchObject([{ code: "EDGES_LOST" }]);
  expect((await verifyBundle(at("bundle"))).ok).toBe(true);
  await expectSites(await lake.table("sites").save("copy"));
});

test("a later format is refused, not misread", async () => {
  const catalog = at("release/v1/catalog.json");
  writeFileSync(catalog, readFileSync(catalog, "utf8").replace('"format": 1', '"format": 2'));
  expect((await failure(() => openRelease(at("release")).tables())).message).toMatch(/newer.*Upgrade/);
});
