import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as apache from "apache-arrow";
import { zipSync } from "fflate";
import { drivers, from, layers, query, read, sql } from "pintail";
import { describe, expect, test } from "vitest";
import { box, scratchFolder, wkt } from "../../pintail/test/helpers.ts";
import { GPX, KML, TOPOJSON, workbook } from "./documents.ts";

const folder = scratchFolder();
let count = 0;
const fresh = (ending) => join(folder, `f${count++}.${ending}`);
const save = (ending, content) => {
  const path = fresh(ending);
  writeFileSync(path, content);
  return path;
};
const codes = ({ warnings }) => [...new Set(warnings.map(({ code }) => code))].sort();
const point = (x, y) => ({ type: "Point", coordinates: [x, y] });

const ROWS = [
  { name: 'Cœur <€> & "東京"', n: 3_000_000_000, share: 0.25, geometry: point(2.5, 48.25) },
  { name: null, n: 0, share: null, geometry: point(-3, 40) },
  { name: "none", n: -1, share: -1.5, geometry: null },
];
const table = from(ROWS, { crs: 4326 });
const ENDINGS = ["gpkg", "shp", "shp.zip", "fgb", "geojsonl", "geojson.gz", "kml", "kmz", "arrow", "arrows"];

describe("writing", () => {
  test.each(ENDINGS)(".%s gives back its rows and CRS, also with no rows", async (ending) => {
    const { path, rows, warnings } = await table.write(fresh(ending));
    expect([rows, warnings, await read(path).toArray(), (await read(path).crs()).id]).toEqual([
      3,
      [],
      ROWS,
      "EPSG:4326",
    ]);
    await read(path).head(0).write(path, { overwrite: true });
    expect(await read(path).toArray()).toEqual([]);
  });

  test.each(["gpkg", "shp", "fgb", "arrow"])(".%s keeps any CRS, or none, and Z and M", async (ending) => {
    const path = fresh(ending);
    for (const [crs, shape] of [
      [27700, "POINT Z (1 2 3)"],
      ["+proj=laea +lat_0=12 +lon_0=34 +datum=WGS84", "LINESTRING ZM (0 0 1 2, 1 1 3 4)"],
      [undefined, "POINT (1 2)"],
    ]) {
      const one = from([{ a: 1, geometry: shape }], { crs });
      await one.write(path, { overwrite: true });
      expect([await read(path).spatialFilter(one).count(), await wkt(read(path))]).toEqual([1, [shape]]);
    }
  });

  test.each(["gpkg", "shp", "fgb", "kml", "csv", "arrow"])(
    ".%s gives back each type, or warns of that column",
    async (ending) => {
      const types = query(sql`
      SELECT TRUE AS ok, DATE '2020-02-29' AS day, TIMESTAMP '2020-01-02 03:04:05.678' AS moment, 5::HUGEINT AS total, 2::HUGEINT << 100 AS wide,
        [1, 2] AS list, { a: 'b' } AS record, '\\x00\\xFF'::BLOB AS bytes, 1e-20 AS tiny, 'NaN'::DOUBLE AS nan, 1.5::DECIMAL(4, 1) AS "exact",
        '' AS empty, '12' AS digits, repeat('é', 200) AS long, 9007199254740993 AS big, 7 AS fid, 'x' AS geom, NULL AS nothing,
        INTERVAL 1 DAY AS span, ST_Point(1, 2) AS geometry, ST_Point(3, 4) AS second`).setCrs(4326);
      const { path, warnings } = await types.write(fresh(ending));
      const [[want], [got]] = [await types.toArray(), await read(path).toArray()];
      for (const name of Object.keys(want))
        if (!warnings.some(({ message }) => message.includes(`"${name}"`)))
          expect(got[name] ?? null, name).toEqual(want[name]);
    },
  );

  test("a shapefile says what it loses, and leaves no stale file", async () => {
    const mixed = from(
      [box(0, 0, 1, 1), `MULTI${box(0, 0, 2, 2).replace("((", "(((")})`, "POINT (1 2)", "POLYGON EMPTY"].map(
        (geometry) => ({ population_2020: 1, population_2021: 2, geometry }),
      ),
    );
    const path = fresh("shp");
    await table.write(path);
    const result = await mixed.write(path, { overwrite: true });
    expect(codes(result)).toEqual(["COLUMN_RENAMED", "GEOMETRY_CHANGED", "GEOMETRY_DROPPED"]);
    expect(await read(path).area().dropGeometry().toArray()).toEqual(
      [1, 4, null, null].map((area) => ({ population: 1, populati_1: 2, area })),
    );
    expect(existsSync(path.replace(/shp$/, "prj"))).toBe(false);
  });

  test("a GeoPackage takes more layers and more rows", async () => {
    const path = fresh("gpkg");
    await table.write(path, { layer: "towns" });
    await expect(table.write(path, { layer: "more" })).rejects.toMatchObject({ code: "ALREADY_EXISTS" });
    await Promise.all([
      from([box(0, 0, 5, 5)], { crs: "ESRI:54009" }).write(path, { layer: 'odd "zones"', append: true }),
      from([{ name: "new", geometry: "LINESTRING (90 0, 91 1)" }], { crs: 4326 }).write(path, {
        layer: "towns",
        append: true,
      }),
      from([{ a: 1 }]).write(path, { layer: "plain", append: true }),
    ]);
    const found = (await layers(path)).map(({ name, rows, crs }) => [name, rows, crs?.id]);
    expect(found.sort()).toEqual([
      ['odd "zones"', 1, "ESRI:54009"],
      ["plain", 1, undefined],
      ["towns", 4, "EPSG:4326"],
    ]);
    expect(await read(path, { layer: "towns", bbox: [89, 0, 92, 1] }).pull("name")).toEqual(["new"]);
    expect(await read(path, { layer: "plain" }).toArray()).toEqual([{ a: 1 }]);
    await expect(read(path).count()).rejects.toThrow(/several layers.*"towns"/);
    const old = readFileSync(path);
    await expect(table.transform(3857).write(path, { layer: "towns", append: true })).rejects.toMatchObject({
      code: "CRS_MISMATCH",
    });
    await expect(table.area().write(path, { layer: "towns", append: true })).rejects.toThrow(
      /no column "area"/,
    );
    expect(readFileSync(path).equals(old)).toBe(true);
  });

  test("CSV has WKT or coordinates, and no formulas unless asked", async () => {
    const withCoords = await table.write(fresh("csv"), { coords: ["lon", "lat"] });
    expect([codes(withCoords), await read(withCoords.path).drop("lon", "lat").toArray()]).toEqual([[], ROWS]);
    const withWkt = await table.write(fresh("tsv"));
    expect([codes(withWkt), await read(withWkt.path).toArray()]).toEqual([["CRS_LOST"], ROWS]);
    const risky = from(["=1+1", " @SUM(A1)", "-5", "\tx", "a=b"].map((text) => ({ "=a": text, n: -1 })));
    const { path } = await risky.write(fresh("csv"));
    expect(readFileSync(path, "utf8")).toBe("'=a,n\n'=1+1,-1\n' @SUM(A1),-1\n-5,-1\n'\tx,-1\na=b,-1\n");
    await risky.write(path, { escapeFormulas: false, overwrite: true });
    expect(readFileSync(path, "utf8")).toContain("=a,n\n=1+1");
  });

  test("FlatGeobuf's index finds the rows in a box, for GDAL", async () => {
    const grid = query(sql`SELECT i, ST_Point(i % 30, i // 30) AS geometry FROM range(900) AS r(i)`);
    const { path } = await grid.write(fresh("fgb"), { sort: "hilbert" });
    const found = query(sql`FROM ST_Read(${path}) WHERE ST_Intersects(geom, ST_MakeEnvelope(3, 3, 5, 4))`);
    expect([await found.arrange("i").pull("i"), await read(path).count()]).toEqual([
      [93, 94, 95, 123, 124, 125],
      900,
    ]);
  });

  test("drivers lists what can be read and written", async () => {
    expect(await drivers()).toEqual(
      expect.arrayContaining([{ name: "gpx", extensions: [".gpx"], read: true, write: false }]),
    );
  });
});

describe("archives", async () => {
  const { path } = await table.write(fresh("shp"));
  const parts = (stem, spell = (text) => text) =>
    Object.fromEntries(
      ["shp", "shx", "dbf", "prj", "cpg"].map((ending) => [
        `${stem}.${spell(ending)}`,
        readFileSync(path.replace(/shp$/, ending)),
      ]),
    );

  test("a shapefile in a subfolder, among clutter, or with a path that climbs", async () => {
    const clutter = { "__MACOSX/a/._b.shp": Buffer.from("x"), "notes.csv": Buffer.from("a\n1") };
    for (const files of [parts("a/b c", (text) => text.toUpperCase()), parts("../../escaped"), parts("a\\b")])
      expect(await read(save("zip", zipSync({ ...files, ...clutter }))).toArray()).toEqual(ROWS);
  });

  test("several data sets are layers", async () => {
    const zip = save("zip", zipSync({ ...parts("roads"), ...parts("x/rivers") }));
    await expect(read(zip).count()).rejects.toThrow(/several layers: "roads", "rivers"/);
    expect(await read(zip, { layer: "rivers" }).count()).toBe(3);
    expect(await layers(zip)).toMatchObject([
      { name: "roads", rows: 3, geometryTypes: ["Point"] },
      { name: "rivers" },
    ]);
  });

  test("faults name the archive, and bombs are refused", async () => {
    const { "a.shx": _, ...rest } = parts("a");
    await expect(read(save("zip", zipSync(rest))).count()).rejects.toThrow(/\.zip\/a\.shp.*\.shx/);
    const zeros = gzipSync(Buffer.alloc(2 ** 24));
    await expect(read(save("csv.gz", Buffer.concat(Array(64).fill(zeros)))).count()).rejects.toMatchObject({
      code: "LIMIT_EXCEEDED",
    });
    const lying = Buffer.from(zipSync({ "a.csv": Buffer.from("a\n1\n") }));
    lying.writeUInt32LE(2 ** 31, lying.lastIndexOf("PK\x01\x02") + 24);
    await expect(read(save("zip", lying)).count()).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  });
});

describe("JSON", () => {
  const records = [
    { a: 1, features: ["x"], day: "2020-01-02" },
    { a: 2, features: [], day: null },
  ];
  const lines = records.map((one) => JSON.stringify(one));
  test.each([
    ["array", JSON.stringify(records, null, 2)],
    ["newline", `\uFEFF${lines.join("\r\n\r\n")}`],
    ["unstructured", records.map((one) => JSON.stringify(one, null, 1)).join("")],
  ])("%s is detected, or can be demanded", async (jsonFormat, text) => {
    const path = save("json", text);
    expect(await read(path).toArray()).toEqual(records);
    expect(await read(path, { jsonFormat, records: false }).pull("json")).toEqual(records);
    await expect(
      read(path, { jsonFormat: jsonFormat === "array" ? "newline" : "array" }).count(),
    ).rejects.toThrow(/jsonFormat/);
  });

  test("values that are no records, geometry in records, and sequences of features", async () => {
    expect(await read(save("ndjson", "[1,2]\n[3]\n")).pull("json")).toEqual([[1, 2], [3]]);
    expect(await read(save("json", '[1,"a",9007199254740993]')).pull("json")).toEqual([
      1,
      "a",
      9007199254740993n,
    ]);
    await expect(read(save("ndjson", '{"a":1}\n2\n')).count()).rejects.toThrow(/line 2.*records: false/);
    const rows = [
      { a: 1, geometry: null },
      { a: 2, geometry: point(1, 2) },
    ];
    expect(await read(save("json", JSON.stringify(rows))).toArray()).toEqual(rows);
    const features = (await table.toGeoJSON()).features.map((one) => `\x1e${JSON.stringify(one)}\n`);
    expect(await read(save("jsonl", features.join(""))).toArray()).toEqual(ROWS);
  });

  test("rows that outgrow memory keep their order and late columns", async () => {
    const line = (i) => JSON.stringify({ i, text: "x".repeat(1000), ...(i === 79_999 && { late: true }) });
    const big = read(save("ndjson", Array.from({ length: 80_000 }, (_, i) => line(i)).join("\n")));
    expect(await big.sql()).toContain("read_parquet");
    expect((await big.pull("i")).every((i, at) => i === at)).toBe(true);
    expect(await big.slice(79_998, 80_000).pull("late")).toEqual([null, true]);
  });
});

describe("other formats", () => {
  test("TopoJSON", async () => {
    const path = save("json", TOPOJSON);
    expect((await layers(path)).map(({ name }) => name)).toEqual(["zones", "stops"]);
    expect(await read(path, { layer: "zones" }).toArray({ geometry: "wkt" })).toEqual([
      { id: 7, name: "a", geometry: "POLYGON ((10 20, 12 20, 12 22, 10 20))" },
    ]);
  });

  test("KML", async () => {
    const path = save("kml", KML);
    await expect(read(path).count()).rejects.toThrow(/"Parks", "Walks"/);
    expect(await read(path, { layer: "Parks" }).toArray({ geometry: "wkt" })).toEqual([
      {
        name: "A & B",
        description: "<b>big</b>",
        zip: "007",
        trees: 12,
        geometry: "POLYGON ((0 0, 9 0, 9 9, 0 0), (5 1, 6 1, 6 2, 5 1))",
      },
    ]);
    expect(await wkt(read(path, { layer: "Walks" }))).toEqual(["LINESTRING Z (1 2 3, 4 5 6)"]);
  });

  test("GPX", async () => {
    const path = save("gpx", GPX);
    expect(await read(path).toArray({ geometry: "wkt" })).toEqual([
      { name: "Run", geometry: "MULTILINESTRING ((2 48, 2.5 48.5))" },
    ]);
    expect(await read(path, { layer: "track_points" }).pull("time")).toEqual([
      new Date("2020-01-01T09:00Z"),
      null,
    ]);
  });

  test("XLSX, with a title, a code and a date", async () => {
    expect(await read(save("xlsx", workbook())).toArray()).toEqual([
      {
        name: "Cœur",
        zip: "007",
        lon: 2.5,
        lat: 48.123456789012,
        day: new Date("2020-01-01"),
        geometry: point(2.5, 48.123456789012),
      },
    ]);
  });

  test("Apache Arrow's tables come in, and ours open there", async () => {
    const types = query(sql`
      SELECT TIMESTAMP '2020-01-02 03:04:05.678901' AS t, 9007199254740993 AS big, 2.0::DOUBLE AS x, DATE '2020-01-02' AS day,
        [{ a: [1, NULL], b: 'é' }] AS deep, '{"a":1}'::JSON AS json, ST_Point(1, 2) AS geometry`).setCrs(
      3857,
    );
    for (const encoding of ["wkb", "geoarrow"]) {
      const back = from(
        apache.tableFromIPC(readFileSync((await types.write(fresh("arrow"), { encoding })).path)),
      );
      expect([await back.toArray(), await back.crs()]).toEqual([await types.toArray(), await types.crs()]);
      expect(await back.mutate(() => ({ t: sql`microsecond(t)` })).pull("t")).toEqual([5_678_901]);
    }
    expect((await from(await types.toArrow()).toArray())[0].big).toBe(9007199254740993n);
    expect(
      await from(apache.tableFromArrays({ a: ["x", "y", "x"], b: Int8Array.of(1, 2, 3) }).slice(1)).toArray(),
    ).toEqual([
      { a: "y", b: 2 },
      { a: "x", b: 3 },
    ]);
  });
});

const data = join(import.meta.dirname, "../../../../shared/data");

describe.skipIf(!existsSync(data))("published files", () => {
  const names = existsSync(data) ? readdirSync(data, { recursive: true }) : [];
  const twinOf = (name) =>
    name.startsWith("geoparquet")
      ? name.replace(/-encoding_.*/, "-wkt.csv")
      : name.replace(
          /(_(geo|wkb|wkt|native|interleaved))?\.\w+$/,
          name.includes("example_") ? ".tsv" : ".parquet",
        );

  test.each(names.filter((name) => /^geoarrow.*\.(arrows|parquet|fgb)$|-encoding_/.test(name)))(
    "%s has the shapes of its twin",
    async (name) => {
      const [ours, twin] = [read(join(data, name)), read(join(data, twinOf(name).replace(/-wkt2/, "")))];
      // FlatGeobuf's index reorders the rows.
      const shapes = async (one) =>
        name.includes("natural")
          ? (await wkt(name.includes("countries") ? one.cast("MultiPolygon") : one)).sort()
          : (await wkt(one)).filter(Boolean);
      expect(await shapes(ours)).toEqual(await shapes(twin));
      if (/vermont|natural/.test(name))
        expect(await ours.spatialFilter(twin).count()).toBe(await twin.count());
    },
  );
});
