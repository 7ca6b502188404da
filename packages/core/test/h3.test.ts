import * as h3 from "h3-js";
import { from } from "pintail";
import { expect, test } from "vitest";
import { expectNear, failure, random, sum, times } from "../../pintail/test/helpers.ts";
import { cities, countries } from "../../pintail/test/samples.ts";

const next = random(6);
const rows = times(3000, (w) => ({
  lon: next() * 360 - 180,
  lat: (Math.asin(next() * 2 - 1) * 180) / Math.PI,
  w,
}));
const points = from([...rows, { lon: null, lat: null, w: 0 }], { coords: ["lon", "lat"] });

test("cells are those of h3-js, from geometry, projected geometry or columns", async () => {
  const want = [...rows.map(({ lon, lat }) => h3.latLngToCell(lat, lon, 6)), null];
  expect(await points.h3Index(6).pull("h3")).toEqual(want);
  expect(await points.transform("ESRI:54009").h3Index(6).pull("h3")).toEqual(want);
  const numbers = await points
    .dropGeometry()
    .h3Index(6, { coords: ["lon", "lat"], format: "bigint", as: "cell" })
    .pull("cell");
  expect(numbers).toEqual(want.map((cell) => cell && BigInt(`0x${cell}`)));
});

test("bins hold the counts and sums of their points, in the order of their cells", async () => {
  const want = new Map();
  for (const { lon, lat, w } of rows) {
    const cell = h3.latLngToCell(lat, lon, 1);
    want.set(cell, { h3: cell, n: (want.get(cell)?.n ?? 0) + 1, w: (want.get(cell)?.w ?? 0) + w });
  }
  const got = await points
    .h3Bin(1, (c) => ({ w: c.w.sum() }))
    .dropGeometry()
    .toArray();
  expect(got).toEqual([...want.keys()].sort().map((cell) => want.get(cell)));
});

test.each([0, 1, 2])("the outlines at resolution %i are valid, and tile the map", async (resolution) => {
  const cells = h3.getRes0Cells().flatMap((cell) => h3.cellToChildren(cell, resolution));
  const outlines = from(cells.map((cell) => ({ h3: cell }))).h3Polygons();
  expect(await outlines.bbox()).toEqual([-180, -90, 180, 90]);
  expect(
    await outlines
      .isValid()
      .filter((c) => c.is_valid.not())
      .pull("h3"),
  ).toEqual([]);
  expectNear(sum(await outlines.area({ units: "coordinates" }).pull("area")), 360 * 180, 1e-9);
  const areas = await outlines.area().pull("area");
  for (const [i, cell] of cells.entries()) expectNear(areas[i], h3.cellArea(cell, "m2"), 0.012);
});

test("bad cells give null, and bad arguments say what is allowed", async () => {
  expect(
    await from([{ h3: "zz" }, { h3: "ff" }, { h3: null }])
      .h3Polygons()
      .pull("geometry"),
  ).toEqual([null, null, null]);
  expect((await failure(() => cities.h3Bin(16))).message).toMatch(/0 to 15/);
  expect((await failure(() => countries.h3Index(3).toArray())).message).toMatch(
    /^h3Index\(\).*Polygon.*centroid/,
  );
});
