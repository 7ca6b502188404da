// What the `geo` key says besides the CRS.
import { join } from "node:path";
import { Engine, quoteText } from "@pintail/duckdb";
import { from, parquetInfo, read } from "pintail";
import { afterAll, describe, expect, test } from "vitest";
import { warningsDuring } from "../../formats/test/gis-helpers.ts";
import { box, expectNear, scratchFolder, withoutRules } from "../../pintail/test/helpers.ts";

const folder = scratchFolder();
const engine = new Engine();
afterAll(() => engine.close());
let count = 0;
const fresh = (ending = "parquet"): string => join(folder, `${count++}.${ending}`);

async function stating(entry: object, shape: string, columns = "1 AS id"): Promise<string> {
  const file = fresh();
  const geometry = { encoding: "WKB", geometry_types: [], ...entry };
  const geo = JSON.stringify({ version: "1.1.0", primary_column: "geometry", columns: { geometry } });
  await engine.run(`
    COPY (SELECT ${columns}, ST_AsWKB(${quoteText(shape)}::GEOMETRY) AS geometry)
    TO ${quoteText(file)} (KV_METADATA { geo: ${quoteText(geo)} })`);
  return file;
}

const covering = {
  bbox: Object.fromEntries(["xmin", "ymin", "xmax", "ymax"].map((edge) => [edge, ["bbox", edge]])),
};
const covered = ([xmin, ymin, xmax, ymax]: number[]): string =>
  `{ xmin: ${xmin}e0, ymin: ${ymin}e0, xmax: ${xmax}e0, ymax: ${ymax}e0 } AS bbox`;
const meets = (table, ...points: string[]): Promise<number[]> =>
  Promise.all(points.map((point) => table.spatialFilter(`POINT (${point})`).count()));

describe("orientation", () => {
  const oriented = { edges: "spherical", orientation: "counterclockwise" };
  const EASTWARDS = "POLYGON ((0 -60, 90 -60, 180 -60, -90 -60, 0 -60))";
  const CLOCKWISE = "POLYGON ((0 0, 0 90, 90 0, 0 0))";

  test("a polygon lies to the left of its ring, however large that makes it", async () => {
    expect(await meets(read(await stating(oriented, EASTWARDS)), "2 48", "0 -89")).toEqual([1, 0]);
    expect(await meets(read(await stating({ edges: "spherical" }, EASTWARDS)), "2 48", "0 -89")).toEqual([
      0, 1,
    ]);
    const areaOf = async (entry: object): Promise<number> =>
      (
        await read(await stating(entry, CLOCKWISE))
          .area()
          .pull("area")
      )[0];
    // The ring bounds an eighth of the sphere.
    expectNear((await areaOf(oriented)) / (await areaOf({ edges: "spherical" })), 7, 1e-9);
  });

  test.each(["parquet", "arrow"])("and keeps its side through .%s", async (ending) => {
    const { path } = await read(await stating(oriented, EASTWARDS)).write(fresh(ending));
    expect(await meets(read(path), "2 48", "0 -89")).toEqual([1, 0]);
  });

  test("it changes nothing where edges are planar", async () => {
    const table = read(await stating({ orientation: "counterclockwise" }, CLOCKWISE));
    expect(await meets(table, "10 10", "-10 -10")).toEqual([1, 0]);
  });
});

describe("coverings", () => {
  test("a box across 180° keeps its row", async () => {
    const fiji =
      "MULTIPOLYGON (((177 -18, 180 -18, 180 -16, 177 -16, 177 -18)), ((-180 -18, -179 -18, -179 -16, -180 -16, -180 -18)))";
    for (const bbox of [undefined, [177, -18, -179, -16]]) {
      const table = read(await stating({ covering, bbox }, fiji, covered([177, -18, -179, -16])));
      expect(await meets(table, "178 -17", "-179.5 -17", "0 -17")).toEqual([1, 1, 0]);
    }
  });

  test("one that bounds only the vertices does not hide a great circle's bulge", async () => {
    const table = read(
      await stating({ covering, edges: "spherical" }, box(-60, 40, 60, 50), covered([-60, 40, 60, 50])),
    );
    // Halfway along, the northern edge is at atan(tan 50° / cos 60°), which is 67.2°.
    expect(await meets(table, "0 66", "0 68")).toEqual([1, 0]);
    expect(await withoutRules("all", () => meets(table, "0 66", "0 68"))).toEqual([1, 0]);
  });
});

describe("an epoch", () => {
  const epochIn = async (table): Promise<unknown> =>
    (await parquetInfo((await table.write(fresh())).path)).geo.columns.geometry.epoch;

  test("is reported, and kept by GeoParquet and Arrow", async () => {
    const table = read(await stating({ epoch: 2021.47 }, "POINT (1 2)"));
    expect(await warningsDuring(() => table.count())).toEqual(["EPOCH_IGNORED"]);
    expect(await epochIn(table)).toBe(2021.47);
    expect(await epochIn(read((await table.write(fresh("arrow"))).path))).toBe(2021.47);
  });

  test("is not claimed for rows that have another, or none", async () => {
    const files = await Promise.all([2010, 2020].map((epoch) => stating({ epoch }, "POINT (1 2)")));
    expect(await epochIn(read(files))).toBeUndefined();
    expect(await epochIn(from(["POINT (1 2)"], { crs: 4326 }))).toBeUndefined();
  });
});

test.each([
  [{ edges: "vincenty" }, "EDGES_CHANGED"],
  [{ edges: "spherical", crs: null }, "EDGES_LOST"],
])("edges that cannot be honoured are reported: %j", async (entry, code) => {
  const table = read(await stating(entry, "LINESTRING (0 0, 50 50)"));
  expect(await warningsDuring(() => table.count())).toEqual([code]);
});
