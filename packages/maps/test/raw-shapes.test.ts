import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { geoContains, geoDistance, geoEqualEarth, geoOrthographic } from "d3-geo";
import { from, read } from "pintail";
import { feature } from "topojson-client";
import { expect, test } from "vitest";
import { box } from "../../pintail/test/helpers.ts";
import { atlasOf, elementsIn, pixelsOf } from "./pictures.ts";

const { resolve } = createRequire(import.meta.url);
const atlas = JSON.parse(readFileSync(resolve("world-atlas/countries-110m.json"), "utf8"));
// As GeoJSON, its rings still jump across 180°.
const countries = feature(atlas, atlas.objects.countries);
const [SEA, RED] = ["#f5f8fa", { fill: "#ff0000", strokeWidth: 0, graticule: false }];
const lonLat = (...shapes) => from(shapes, { crs: 4326 });

const places = Array.from({ length: 300 }, (_, i) => [
  ((i * 137.508) % 360) - 180,
  (Math.asin(i / 150 - 0.997) * 180) / Math.PI,
]);
const land = feature(atlas, atlas.objects.land);
const isLandRound = ([x, y]) =>
  [
    [-3, 0],
    [3, 0],
    [0, 2],
    [0, -2],
    [0, 0],
    [1, 1],
    [-1, -1],
  ].map(([i, j]) => geoContains(land, [x + i, y + j]));
const clear = places.map((place) => [place, isLandRound(place)]).filter(([, all]) => new Set(all).size === 1);

test.each([
  ["equal-earth", [0, 0]],
  ["equal-earth", [150, 0]],
  ["globe", [-80, -40]],
  ["globe", [0, 90]],
  ["globe", [0, -90]],
  ["globe", [180, 0]],
])("land and sea are where d3 has them, on %s at %j", async (type, center) => {
  const svg = await from(countries).plot({ ...RED, projection: { type, center } });
  const colourAt = atlasOf(
    svg,
    (type === "globe" ? geoOrthographic() : geoEqualEarth()).rotate([-center[0], -center[1]]),
  );
  const isInSight = ([place]) =>
    type === "globe"
      ? geoDistance(place, center) < 1.1
      : Math.abs(place[1]) < 75 && Math.cos(((place[0] - center[0]) * Math.PI) / 180) > -0.99;
  const seen = clear.filter(isInSight);
  expect(seen.length).toBeGreaterThan(35);
  expect(seen.filter(([place, [isLand]]) => (colourAt(place) !== SEA) !== isLand)).toEqual([]);
});

test("detailed countries leave the open ocean empty, and a known place has its class's colour", async () => {
  const svg = await read(resolve("world-atlas/countries-50m.json"), { layer: "countries" })
    .area({ units: "km2" })
    .plot({
      column: "area",
      breaks: [1e6, 1e7],
      palette: ["#00ff00", "#0000ff", "#ff0000"],
      graticule: false,
    });
  const colourAt = atlasOf(svg, geoEqualEarth());
  expect(
    [
      [100, 62],
      [-50, -10],
      [-4, 40],
    ].map(colourAt),
  ).toEqual(["#ff0000", "#0000ff", "#00ff00"]);
  expect(
    [
      [-110, -17],
      [-25, 5],
      [85, -17],
      [-2, 66],
      [-130, 0],
    ].map(colourAt),
  ).toEqual(Array(5).fill(SEA));
});

test("invalid shapes are filled as their repairs would be", async () => {
  const redOf = async (shape) => pixelsOf(await from([shape]).plot(RED), "#ff0000").count;
  const whole = await redOf(box(0, 0, 4, 4));
  expect((await redOf("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))")) / whole).toBeCloseTo(0.5, 1);
  const overlapping = "MULTIPOLYGON (((0 0, 3 0, 3 3, 0 3, 0 0)), ((1 1, 1 4, 4 4, 4 1, 1 1)))";
  expect((await redOf(overlapping)) / whole).toBeCloseTo(14 / 16, 1);
  expect((await redOf("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 3 1, 3 3, 1 3, 1 1))")) / whole).toBeCloseTo(
    0.75,
    1,
  );
});

test("tiny and scattered shapes stay visible and small", async () => {
  const islands =
    "MULTIPOLYGON (((-170 0, -169.999 0, -170 0.001, -170 0)), ((170 9, 170.001 9, 170 9.001, 170 9)))";
  const svg = await lonLat(box(-180, -60, 180, 60)).plot({
    layers: [{ table: lonLat(islands), fill: "#ff0000" }],
  });
  const { count, left, right } = pixelsOf(svg, "#ff0000");
  expect([count > 1 && count < 30, right - left > 700]).toEqual([true, true]);
});

test("a track over 180° goes the short way, and a wide box the long way", async () => {
  const track = await lonLat("LINESTRING (170 0, 179 0, -179 10, -170 10)").plot({
    color: "#ff0000",
    strokeWidth: 4,
  });
  expect(pixelsOf(track, "#ff0000").aspect).toBeCloseTo(2, 0);
  expect(atlasOf(await lonLat(box(-179, -20, 179, 20)).plot(RED), geoEqualEarth())([0, 0])).toBe("#ff0000");
});

test("Mercator ends short of the poles, and the United States have insets", async () => {
  expect(pixelsOf(await from(countries).plot({ ...RED, projection: 3857 }), "#ff0000").aspect).toBeCloseTo(
    1,
    0,
  );
  const towns = lonLat("POINT (-150 61)", "POINT (-158 21)", "POINT (-66 18)", "POINT (-100 40)");
  expect(elementsIn(await towns.plot({ projection: "albers-usa" }), "circle")).toHaveLength(4);
});

test("coordinates that are no longitude and latitude are refused, in words", async () => {
  for (const verb of ["plot", "explore"])
    await expect(lonLat("POINT (530000 180000)")[verb]({})).rejects.toThrow(/beyond the pole|not projected/);
});

test("a long step in the Pacific goes the short way", async () => {
  const svg = await lonLat("POLYGON ((170 0, -170 0, -170 10, 180 10, 170 10, 170 0))").plot({
    fill: "#ff0000",
  });
  expect(pixelsOf(svg, "#ff0000").aspect).toBeCloseTo(2, 1);
});

test("a bbox shows whole in a CRS that bends its sides", async () => {
  const options = { bbox: [-60, 30, 60, 70], projection: 3413, color: "#ff0000", radius: 3 };
  const { left, right } = pixelsOf(await lonLat("POINT (0 31)", "POINT (-45 31)").plot(options), "#ff0000");
  expect(right - left).toBeGreaterThan(100);
});
