import { crs, from, ifElse, sql, st } from "pintail";
import { describe, expect, test } from "vitest";
import wkx from "wkx";
import { box, wkt } from "../../pintail/test/helpers.ts";

const CRS = { crs: 32633 };

test("isNull and isNotNull tell a missing value from an empty or a false one", async () => {
  const values = from([
    { text: null, number: null, geometry: null },
    { text: "", number: 0, geometry: "POINT EMPTY" },
  ]);
  const flags = values.transmute((c) => ({
    noText: c.text.isNull(),
    noShape: c.geometry.isNull(),
    hasNumber: c.number.isNotNull(),
    filled: ifElse(c.number.isNull(), -1, c.number.exp()),
  }));
  expect(await flags.dropGeometry().toArray()).toEqual([
    { noText: true, noShape: true, hasNumber: false, filled: -1 },
    { noText: false, noShape: false, hasNumber: true, filled: 1 },
  ]);
});

describe("aggregates of geometry", () => {
  const groups = from(
    [
      { key: "overlapping", geometry: box(0, 0, 2, 2) },
      { key: "overlapping", geometry: box(1, 1, 3, 3) },
      { key: "overlapping", geometry: null },
      { key: "apart", geometry: box(0, 0, 1, 1) },
      { key: "apart", geometry: box(5, 5, 7, 6) },
    ],
    CRS,
  ).groupBy("key");

  test.each([
    ["unionAgg", [3, 7], [2, 1]],
    ["combineAgg", [3, 8], [2, 2]],
    ["intersectionAgg", [0, 1], [0, 1]],
  ])("%s", async (name, areas, parts) => {
    const merged = groups.summarise((c) => ({ geometry: c.geometry[name]() })).arrange("key");
    expect(await merged.area().pull("area")).toEqual(areas);
    expect(await merged.numGeometries().pull("num_geometries")).toEqual(parts);
    expect(await merged.crs()).toEqual(await crs(CRS.crs));
  });
});

test("makeEnvelope makes a box in the CRS that it is given, and none from a missing corner", async () => {
  const corners = from([
    { west: 10, south: 20 },
    { west: null, south: 20 },
  ]);
  const boxes = corners.mutate((c) => ({
    geometry: st.makeEnvelope(c.west, c.south, c.west.add(3), 24, CRS),
  }));
  expect(await boxes.area().pull("area")).toEqual([12, null]);
  expect(await boxes.bbox()).toEqual([10, 20, 13, 24]);
  expect(await boxes.crs()).toEqual(await crs(CRS.crs));
});

test("asGeoJSON and asHexWkb spell shapes as wkx does, in their own CRS", async () => {
  const texts = ["POINT (500000.125 0.1)", "LINESTRING (0 0, 1 2)", "MULTIPOINT (1 2, 3 4)", box(0, 0, 2, 1)];
  const shapes = texts.map((text) => wkx.Geometry.parse(text));
  const spelt = from([...texts, null], CRS).mutate((c) => ({
    json: c.geometry.asGeoJSON(),
    hex: c.geometry.asHexWkb(),
  }));
  expect((await spelt.pull("json")).map(JSON.parse)).toEqual([...shapes.map((one) => one.toGeoJSON()), null]);
  expect((await spelt.pull("hex")).map((hex) => hex?.toLowerCase())).toEqual([
    ...shapes.map((one) => one.toWkb().toString("hex")),
    undefined,
  ]);
});

test("triangulate fills the hull, and polygonize closes lines into what they surround", async () => {
  const triangles = from(["MULTIPOINT (0 0, 4 0, 4 4, 0 4, 1 2)"], CRS).triangulate().explode();
  expect((await triangles.area().pull("area")).sort()).toEqual([2, 4, 4, 6]);
  const sides = from(["MULTILINESTRING ((0 0, 3 0), (3 0, 3 2), (3 2, 0 0), (3 2, 9 9))"], CRS);
  expect(await wkt(sides.polygonize().explode().normalize())).toEqual(["POLYGON ((0 0, 3 2, 3 0, 0 0))"]);
});

test("sql.identifier keeps any name a name", async () => {
  const name = 'a" > 0 OR "b';
  const rows = from([
    { [name]: 1, a: 9, b: 9 },
    { [name]: 5, a: 9, b: 9 },
  ]);
  expect(await rows.filter(sql`${sql.identifier(name)} > 2`).pull(name)).toEqual([5]);
});
