import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Engine, quoteText } from "@pintail/duckdb";
import fc from "fast-check";
import { from, query, read, sql } from "pintail";
import { afterAll, describe, expect, test } from "vitest";

import { collection, feature, folder, json, point, save, utf16 } from "./saved-files.ts";

const engine = new Engine();
afterAll(() => engine.close());

let files = 0;
const csv = (content: string | Uint8Array, options = {}) => read(save(".csv", content), options);

async function viaGdal(extension: string, driver: string, select: string, more = ""): Promise<string> {
  const path = join(folder, `g${++files}.${extension}`);
  await engine.run(`COPY (${select}) TO ${quoteText(path)} (FORMAT gdal, DRIVER '${driver}' ${more})`);
  return path;
}

describe("paths", () => {
  test("lists, globs, folders and file URLs", async () => {
    const [ten, two] = [10, 2].map((n) => save(`parts (1)/p${n}.GeoJSON`, collection(feature({ n })))) as [
      string,
      string,
    ];
    save("parts (1)/notes.txt", "not data");
    expect(await read([ten, pathToFileURL(two)]).pull("n")).toEqual([10, 2]);
    expect(await read(dirname(ten)).pull("n")).toEqual([2, 10]);
    expect(await read(join(dirname(ten), "p*.GeoJSON")).pull("n")).toEqual([2, 10]);
  });

  test("a name with glob characters is literal", async () => {
    save("a1.csv", "n,m\n1,1\n");
    expect(await read(save("a[1].csv", "n,m\n2,2\n")).pull("n")).toEqual([2]);
  });

  test("a file is opened late, and afresh when it changes", async () => {
    const table = read(join(folder, "late.csv"));
    await expect(table.count()).rejects.toMatchObject({ code: "FILE_NOT_FOUND" });
    save("late.csv", "");
    await expect(table.count()).rejects.toThrow(/late\.csv.*empty/);
    save("late.csv", "a,b\n1,2\n");
    expect(await table.toArray()).toEqual([{ a: 1, b: 2 }]);
    save("late.csv", "c,d\nx,y\nz,w\n");
    expect(await table.pull("c")).toEqual(["x", "z"]);
  });

  test("refuses what it cannot honour", async () => {
    expect(() => read("ftp://me:secret@127.0.0.1/a.csv")).toThrow(
      /"ftp:\/\/127.0.0.1\/a.csv" is not a place/,
    );
    expect(() => read("/vsizip/a.zip/a.shp")).toThrow(/not a place/);
    expect(() => read("a.geojson", { delimiter: ";" })).toThrow(/no option "delimiter"/);
    expect(() => read("a.csv", { encoding: "klingon" })).toThrow(/encoding/);
    await expect(json(collection(feature({ a: 1 })), { wkt: "b" }).count()).rejects.toThrow(/no column "b"/);
  });

  test("crs labels, and may be a table", async () => {
    const table = json(collection(feature({})), { crs: from(["POINT (0 0)"], { crs: 3857 }) });
    expect((await table.crs())?.id).toBe("EPSG:3857");
    expect(await table.bbox()).toEqual([1, 2, 1, 2]);
  });
});

describe("CSV", () => {
  const clean = "name,zip,Lon,LAT\nCœur €,01000,2.5,48.25\nNA,75001,,\n";
  const semicolons = clean.replaceAll(",", ";").replaceAll(".", ",");
  test.each([
    ["a clean file", clean],
    ["decimal commas", semicolons],
    ["tabs", clean.replaceAll(",", "\t")],
    ["a byte-order mark", `\uFEFF${clean}`],
    ["UTF-16", utf16(clean)],
    ["Windows-1252", Buffer.from(clean.replace("œ", "\x9c").replace("€", "\x80"), "latin1")],
    ["a title", `Cities, 2024\n\n${clean}`],
    ["a padded title", `Cities;;;\n${semicolons}`],
    ["a sep line", `sep=;\r\n${semicolons}`],
    ["blank rows", clean.replaceAll("\n", "\n\n,,,\n  \n")],
    ["mixed line ends", clean.replace("\n", "\r\n")],
    ["trailing delimiters", clean.replaceAll("\n", ",\n")],
    ["a space after each comma", clean.replaceAll(",", ", ")],
    ["a Markdown fence", ["```csv\n", clean, "```\n"].join("")],
    ["short rows", clean.replace(",,", "")],
  ])("reads %s", async (_, content) => {
    expect(await csv(content).toArray()).toEqual([
      { name: "Cœur €", zip: "01000", Lon: 2.5, LAT: 48.25, geometry: point(2.5, 48.25) },
      { name: "NA", zip: "75001", Lon: null, LAT: null, geometry: null },
    ]);
  });

  test("a column may change type far down", async () => {
    const rows = await csv(`a,b,c,d\n${"1,1,1,\n".repeat(30_000)}1.5,x,007,3\n`)
      .slice(29_999, 30_001)
      .toArray();
    expect(rows).toEqual([
      { a: 1, b: "1", c: "1", d: null },
      { a: 1.5, b: "x", c: "007", d: 3 },
    ]);
  });

  test("names that differ in case, or not at all", async () => {
    expect(await csv("AREA,area,area,\n1,2,3,4\n").toArray()).toEqual([
      { AREA: 1, area: 2, area_1: 3, column_4: 4 },
    ]);
  });

  test("headers that hold numbers or gaps, and single columns that hold commas", async () => {
    expect(await csv("Births,,\nname,2019,2020\nx,1,2\n").toArray()).toEqual([
      { name: "x", 2019: 1, 2020: 2 },
    ]);
    expect(await csv("id,,\n1,2,3\n").toArray()).toEqual([{ id: 1, column_2: 2, column_3: 3 }]);
    expect(await csv("share\n0,5\n1,25\n").pull("share")).toEqual([0.5, 1.25]);
    expect(await csv("wkt\nLINESTRING (0 0, 1 1)\nLINESTRING (1 1, 2 3)\n").bbox()).toEqual([0, 0, 2, 3]);
  });

  test("numbers and dates", async () => {
    expect(await csv('a,b\n"1,234",0.5\n').pull("a")).toEqual([1234]);
    await expect(csv("a;b\n1.234;0,5\n").count()).rejects.toThrow(/decimal option/);
    expect(await csv("a;b\n1.234;2.000,5\n").pull("a")).toEqual([1234]);
    expect(await csv("a,b\n5 Mar 2020,1\n15-Apr-2021,2\n").pull("a")).toEqual([
      new Date("2020-03-05"),
      new Date("2021-04-15"),
    ]);
    await expect(csv("a\tb\n1,234\tx\n").count()).rejects.toThrow(/decimal option/);
    expect(await csv("a\tb\n1,234\tx\n", { decimal: "," }).pull("a")).toEqual([1.234]);
    expect(
      await csv("a,b,c,d\n15/03/2024,01/02/2024,2024-03-15T02:00+02:00,9007199254740993\n").toArray(),
    ).toEqual([
      { a: new Date("2024-03-15"), b: "01/02/2024", c: new Date("2024-03-15"), d: 9007199254740993n },
    ]);
  });

  test("WKT and hex WKB", async () => {
    const table = csv(
      "geom,n\nSRID=4326;POINT(1 2),1\n0101000020E6100000000000000000F03F0000000000000040,2\n,3\n",
    );
    expect(await table.toArray()).toEqual(
      [1, 2, 3].map((n) => ({ n, geometry: n < 3 ? point(1, 2) : null })),
    );
    expect((await table.crs())?.id).toBe("EPSG:4326");
    expect(await csv("geometry\nPOINT (1 2)\n\nPOINT (3 4)\n\n").pull("geometry")).toEqual([
      point(1, 2),
      null,
      point(3, 4),
    ]);
    await expect(csv("wkt,n\nPOINT (1,1\n").count()).rejects.toThrow(/row 0.*neither WKT/);
  });

  test("coordinates that do not fit", async () => {
    await expect(csv("lon,lat\n35.6,139.7\n").count()).rejects.toThrow(/swapped.*crs option/);
    await expect(csv("lon,lat\n35.6,north\n").count()).rejects.toThrow(/not numbers/);
    expect(await csv("lon,lat\n35.6,139.7\n", { coords: ["lat", "lon"] }).bbox()).toEqual([
      139.7, 35.6, 139.7, 35.6,
    ]);
    expect(await csv("x,y\n530000,180000\n", { crs: 27700 }).bbox()).toEqual([
      530000, 180000, 530000, 180000,
    ]);
  });

  test.each([
    ["a,b\n1,2\n3,4\n5,6,7\n", /line 4 has 3 fields/],
    ['a,b\n1,2\n3,"x\n4,y\n', /never closed/],
    ["a,b,c\n1,2,3\n4,5", /breaks off/],
    [Buffer.from("a,b\n\xcc\xee\xf1\xea\xe2\xe0,1\n", "latin1"), /encoding option/],
  ])("refuses %j", async (content, message) => {
    await expect(csv(content).count()).rejects.toThrow(message);
  });

  test("any quoted text comes back", async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a,;"\n\t é|') }).map((text) => `x${text}`);
    const property = fc.asyncProperty(
      fc.array(fc.tuple(cell, cell), { minLength: 1 }),
      fc.constantFrom(",", ";", "\t"),
      fc.boolean(),
      async (rows, delimiter, isWide) => {
        const lines = rows.map((row) => row.map((text) => `"${text.replaceAll('"', '""')}"`).join(delimiter));
        const text = [`a${delimiter}b`, ...lines].join("\n");
        expect(await csv(isWide ? utf16(text) : text).toArray()).toEqual(rows.map(([a, b]) => ({ a, b })));
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 20 });
  });
});

describe("GDAL formats", () => {
  const points = "SELECT 'XXXXXX' AS name, ST_Point(i, i) AS geom FROM range(50) AS r(i)";
  const beside = (path: string, ending: string) => path.replace(/shp$/, ending);

  test.each([
    ["shp", "ESRI Shapefile", "shp"],
    ["shp", "ESRI Shapefile", "dbf"],
    ["shp", "ESRI Shapefile", "shx"],
    ["fgb", "FlatGeobuf", "fgb"],
    ["gpkg", "GPKG", "gpkg"],
  ])("a cut .%s (%s, .%s) is refused by name", async (extension, driver, part) => {
    const path = await viaGdal(extension, driver, points);
    expect((await read(path, { id: "row" }).schema()).map(({ name }) => name)).toEqual([
      "row",
      "name",
      "geometry",
    ]);
    const whole = readFileSync(beside(path, part));
    for (const length of [0, 5, 60, whole.length >> 1, whole.length - 8]) {
      writeFileSync(beside(path, part), whole.subarray(0, length));
      await expect(read(path).toArray()).rejects.toThrow(path);
    }
    expect(await query(sql`SELECT 1`).count()).toBe(1);
  });

  test.each([
    ["1252", 0, "439c75722080", "Cœur €"],
    ["SHIFT_JIS", 0, "938c8b9e955c", "東京表"],
    ["UTF-8", 0, "43c593757221", "Cœur!"],
    ["", 201, "cceef1eae2e0", "Москва"],
    ["", 0, "439c75722080", "Cœur €"],
  ])("text under .cpg %j and language %i", async (cpg, language, hex, expected) => {
    const path = await viaGdal("shp", "ESRI Shapefile", `${points} LIMIT 1`);
    const dbf = readFileSync(beside(path, "dbf"));
    dbf.write(hex, dbf.indexOf("XXXXXX"), "hex");
    dbf[29] = language;
    writeFileSync(beside(path, "dbf"), dbf);
    if (cpg) writeFileSync(beside(path, "cpg"), cpg);
    const table = read(path).mutate((c) => ({ loud: c("name").upper() }));
    expect(await table.dropGeometry().toArray()).toEqual([{ name: expected, loud: expected.toUpperCase() }]);
  });

  test("upper-case extensions, no .prj, and attributes named like GDAL's columns", async () => {
    const path = await viaGdal(
      "shp",
      "ESRI Shapefile",
      "SELECT 'a' AS geom, 5 AS OGC_FIX, ST_Point(1, 2) AS shape",
    );
    // GDAL would not write a field of this name.
    const dbf = readFileSync(beside(path, "dbf"));
    dbf.write("OGC_FID", dbf.indexOf("OGC_FIX"));
    writeFileSync(beside(path, "dbf"), dbf);
    for (const ending of ["shp", "shx", "dbf"])
      renameSync(beside(path, ending), beside(path, ending.toUpperCase()));
    const table = read(beside(path, "SHP"));
    expect(await table.toArray()).toEqual([{ geom: "a", OGC_FID: 5, geometry: point(1, 2) }]);
    expect(await table.crs()).toBeNull();
  });

  test("an unknown layer lists the real ones", async () => {
    const path = await viaGdal("gpkg", "GPKG", points, ", LAYER_NAME 'towns'");
    await expect(read(path, { layer: "gpkg_contents" }).count()).rejects.toThrow(/"towns"/);
    const odd = save("odd [1].gpkg", readFileSync(path));
    expect(await read(odd, { layer: "towns" }).count()).toBe(50);
  });
});

const data = fileURLToPath(new URL("../../../../shared/data", import.meta.url));

describe.skipIf(!existsSync(data))("published files", () => {
  test.each([
    ["sf/nc.shp", 100, "EPSG:4267"],
    ["sf/nc.gpkg", 100, "EPSG:4267"],
    ["sf/storms_xyzm.shp", 71, undefined],
    ["spdata/world.gpkg", 177, "EPSG:4326"],
    ["spdata/cycle_hire.geojson", 742, "EPSG:4326"],
    ["spdata/cycle_hire_osm.geojson", 532, "EPSG:4326"],
    ["geoarrow/example-crs_vermont-utm.fgb", 1, "EPSG:32618"],
  ])("%s", async (name, rows, crs) => {
    const table = read(join(data, name));
    expect([(await table.toArray()).length, (await table.crs())?.id]).toEqual([rows, crs]);
  });
});
