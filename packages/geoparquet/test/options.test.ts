import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { from, parquetInfo, query, read, sql } from "pintail";
import { describe, expect, test } from "vitest";
import { scratchFolder, wkt } from "../../pintail/test/helpers.ts";

const folder = scratchFolder();
let count = 0;
const fresh = (ending = ".parquet") => join(folder, `${count++}${ending}`);
const written = async (table, options) => (await table.write(fresh(), options)).path;

const SHAPES = [
  ["POINT (1 2)", "POINT EMPTY"],
  ["POINT Z (1 2 3)"],
  ["LINESTRING (0.1 0, 1 1e-7)", "LINESTRING EMPTY"],
  ["POLYGON ((0 0, 9 0, 9 9, 0 0), (5 1, 6 1, 6 2, 5 1))", "POLYGON EMPTY"],
  ["MULTIPOINT (1 2, 3 4)", "MULTIPOINT EMPTY"],
  ["MULTILINESTRING ((0 0, 1 1))", "MULTILINESTRING EMPTY"],
  ["MULTILINESTRING Z ((0 0 1, 1 1 2), (2 2 2, 3 3 3))"],
  ["MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)), ((5 5, 6 5, 6 6, 5 5)))", "MULTIPOLYGON EMPTY"],
];

test.each(SHAPES)("%s comes back from each encoding of Parquet and Arrow", async (...shapes) => {
  const table = from([...shapes, null], { crs: 27700 });
  const copies = [
    read(await written(table, { encoding: "geoarrow" })),
    read(await written(table, { version: "2.0" })),
    from(await table.toArrow()),
    from(await table.toArrow({ encoding: "geoarrow" })),
    read((await table.write(fresh(".arrow"), { encoding: "geoarrow" })).path),
  ];
  for (const copy of copies)
    expect([await wkt(copy), (await copy.crs()).id]).toEqual([await wkt(table), "EPSG:27700"]);
});

test("GeoArrow promotes single shapes with a warning, and refuses mixed ones", async () => {
  const { path, warnings } = await from(["POINT (1 2)", "MULTIPOINT (3 4)"]).write(fresh(), {
    encoding: "geoarrow",
  });
  expect([await wkt(read(path)), warnings[0].code]).toEqual([
    ["MULTIPOINT (1 2)", "MULTIPOINT (3 4)"],
    "TYPE_CHANGED",
  ]);
  await expect(
    from(["POINT (1 2)", "LINESTRING (0 0, 1 1)"]).toArrow({ encoding: "geoarrow" }),
  ).rejects.toMatchObject({ code: "UNSUPPORTED" });
});

test.each([undefined, 4326, "+proj=laea +lat_0=12 +lon_0=34 +datum=WGS84"])(
  "version 2.0 keeps the CRS %s",
  async (crs) => {
    const table = from(["POINT M (1 2 3)"], { crs });
    const file = await written(table, { version: "2.0" });
    expect(await read(file).crs()).toEqual(await table.crs());
    const { geo, columns } = await parquetInfo(file);
    expect([geo.version, geo.columns.geometry.geometry_types, columns]).toEqual([
      "2.0.0",
      ["Point M"],
      [{ name: "geometry", type: "GEOMETRY" }],
    ]);
  },
);

test("compression, row groups and metadata show in parquetInfo", async () => {
  const metadata = { "it's": 'a "note" \\x41 é' };
  const info = await parquetInfo(
    await written(query(sql`FROM range(5000) AS r(i)`), {
      compression: "gzip",
      rowGroupSize: 2048,
      metadata,
    }),
  );
  expect(info).toMatchObject({ rows: 5000, metadata, geo: null, columns: [{ name: "i", type: "BIGINT" }] });
  expect(info.rowGroups.map(({ rows }) => rows)).toEqual([2048, 2048, 904]);
  expect(info.rowGroups[1].columns).toMatchObject([
    { name: "i", min: 2048, max: 4095, nulls: 0, compression: "gzip" },
  ]);
  for (const options of [
    { metadata: { geo: "" } },
    { compression: "snappy", compressionLevel: 3 },
    { encryptionKey: "short" },
  ])
    await expect(from([{ a: 1 }]).write(fresh(), options)).rejects.toMatchObject({
      code: "INVALID_ARGUMENT",
    });
});

test.each(["0123456789abcdef", Buffer.alloc(32, 7).toString("base64")])(
  "encryption keeps the CRS, and hides rows and key",
  async (encryptionKey) => {
    const table = from([{ name: "confidential", geometry: "POINT (1 2)" }], { crs: 32618 });
    const file = await written(table, { encryptionKey, compression: "none" });
    expect(readFileSync(file, "latin1")).not.toContain("confidential");
    const back = read(file, { encryptionKey });
    expect([await back.toArray(), await back.crs()]).toEqual([await table.toArray(), await table.crs()]);
    expect(await back.sql()).not.toContain(encryptionKey);
    expect((await parquetInfo(file, { encryptionKey })).rows).toBe(1);
    await expect(read(file).count()).rejects.toThrow(/encryptionKey/);
    await expect(read(file, { encryptionKey: "x".repeat(16) }).count()).rejects.toThrow(/key does not open/);
  },
);

describe("partitions", () => {
  const rows = ["a/b", "007", null, "NULL", "..", "é =%"].flatMap((key, i) =>
    [2020, 2021].map((year) => ({
      i: 2 * i + year - 2020,
      key,
      year,
      geometry: { type: "Point", coordinates: [i, year] },
    })),
  );
  const table = from(rows, { crs: 3857 });

  test("any value comes back, with the CRS", async () => {
    const { path, rows: count } = await table.write(fresh(""), { partitionBy: ["key", "year"] });
    expect([count, await read(path).arrange("i").toArray(), (await read(path).crs()).id]).toEqual([
      12,
      rows,
      "EPSG:3857",
    ]);
    expect(
      await read(path, { hivePartitioning: false }).dropGeometry().arrange("i").head(1).toArray(),
    ).toEqual([{ i: 0 }]);
    await table.head(0).write(path, { partitionBy: "key", overwrite: true });
    expect([await read(path).count(), readdirSync(path).length]).toEqual([0, 1]);
  });

  test("a filter opens only its own files, unless it looks at other rows", async () => {
    const { path } = await table.write(fresh(""), { partitionBy: "year" });
    const all = read(path);
    const late = all.filter((c) => c("year").gt(2020).and(c("i").lt(4)));
    expect(await late.bindRows(all).count()).toBe(14);
    expect(
      await all
        .filter((c) => c("i").eq(c("i").min()))
        .filter((c) => c("year").eq(2021))
        .count(),
    ).toBe(0);
    expect(await all.filter((c) => c("year").eq(2021).or(c("i").eq(0))).count()).toBe(7);
    expect(await all.filter((c) => c("year").eq(1)).count()).toBe(0);
    writeFileSync(join(path, "year=2020/data_0.parquet"), "broken");
    expect(await late.pull("i")).toEqual([1, 3]);
    await expect(all.count()).rejects.toThrow(/year=2020/);
  });

  test("a folder of other things is never replaced", async () => {
    const path = fresh("");
    mkdirSync(path);
    writeFileSync(join(path, "thesis.txt"), "");
    await expect(table.write(path, { partitionBy: "year", overwrite: true })).rejects.toThrow(/thesis/);
  });
});

test("filename, unionByName, and a column of WKB", async () => {
  const files = [
    await written(from([{ a: 1 }])),
    await written(from([{ a: 2 }])),
    await written(from([{ b: 3 }])),
  ];
  expect(await read(files, { filename: true, unionByName: true }).toArray()).toEqual(
    files.map((filename, i) => ({ a: i < 2 ? i + 1 : null, filename, b: i < 2 ? null : 3 })),
  );
  await expect(read(files, { unionByName: false }).count()).rejects.toThrow(/"a", "b"/);
  const blobs = await written(query(sql`SELECT ST_AsWKB(ST_Point(1, 2)) AS shape`));
  expect(await read(blobs, { geometry: "shape", crs: 4326 }).bbox()).toEqual([1, 2, 1, 2]);
});
