import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { sourcePlan } from "@pintail/core";
import { Engine, quotePath, quoteText, sessionOn } from "@pintail/duckdb";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { from, query, read, sql, Table } from "../../pintail/src/index.ts";
import { reader } from "../src/reader.ts";

const folder = mkdtempSync(join(tmpdir(), "pintail-parquet-"));
const engine = new Engine();
afterAll(async () => {
  await engine.close();
  rmSync(folder, { recursive: true });
});

let count = 0;
const fresh = (name = "t") => join(folder, `${count++}-${name}.parquet`);
const written = async (table, name?) => (await table.write(fresh(name))).path;
const wkt = (table) => table.toArray({ geometry: "wkt" });
const names = async (table) => (await table.schema()).map(({ name }) => name);

/** The reader by itself, given a list of files. */
const scan = (files, options = { hasCrs: false }) =>
  new Table(
    sourcePlan(sessionOn(engine), "read", () => ({
      label: "scan",
      open: () => reader.open(files, engine, options),
    })),
  );

async function geoOf(file) {
  const [row] = await engine.rows(
    `SELECT decode(value) AS geo FROM parquet_kv_metadata(${quotePath(file)}) WHERE key = 'geo'`,
  );
  return row && JSON.parse(row.geo);
}

/** A one-point file, with a `geo` key of the test's choosing. */
async function handMade(geo, extra = "1 AS id") {
  const file = fresh();
  const columns = { geom: { encoding: "WKB", geometry_types: [], ...geo } };
  const text =
    typeof geo === "string" ? geo : JSON.stringify({ version: "1.0.0", primary_column: "geom", columns });
  await engine.run(`
    COPY (SELECT ${extra}, ST_AsWKB(ST_Point(1, 2)) AS geom)
    TO ${quoteText(file)} (KV_METADATA { geo: ${quoteText(text)} })`);
  return file;
}

describe("writing", () => {
  test("records true types, bounds and a covering, which reading hides", async () => {
    const shapes = ["POINT (1 2)", null, "POLYGON EMPTY", "LINESTRING Z (-3 0.1 5, 4 9 6)"];
    const table = from(
      shapes.map((geometry, id) => ({ id, geometry })),
      { crs: 27700 },
    );
    const file = await written(table);
    const geo = await geoOf(file);
    expect(geo).toMatchObject({ version: "1.1.0", primary_column: "geometry" });
    expect(geo.columns.geometry).toMatchObject({
      geometry_types: ["Point", "Polygon", "LineString Z"],
      bbox: [-3, 0.1, 4, 9],
      crs: { id: { authority: "EPSG", code: 27700 } },
    });
    expect((await engine.rows(`SELECT bbox FROM ${quoteText(file)}`)).map(({ bbox }) => bbox)).toEqual([
      { xmin: 1, ymin: 2, xmax: 1, ymax: 2 },
      null,
      { xmin: null, ymin: null, xmax: null, ymax: null },
      { xmin: -3, ymin: 0.1, xmax: 4, ymax: 9 },
    ]);
    expect(await wkt(read(file))).toEqual(await wkt(table));
    const [source] = await reader.open([file], engine, { hasCrs: false });
    const { mayMeet, type } = source.columns[1];
    expect(type.shapes).toEqual(["Point", "Polygon", "LineString"]);
    expect(await engine.rows(`SELECT c0 FROM ${source.from} WHERE ${mayMeet([3, 8, 5, 10])}`)).toEqual([
      { c0: 3 },
    ]);
  });

  test.each([undefined, 4326, 32618, "ESRI:54009", "+proj=laea +lat_0=12 +lon_0=34 +datum=WGS84"])(
    "keeps the CRS %s, with and without rows",
    async (crs) => {
      const table = from(["POINT (1 2)"], { crs });
      for (const rows of [1, 0]) {
        const back = read(await written(table.head(rows)));
        expect(await back.crs()).toEqual(await table.crs());
        expect(await back.spatialFilter(table).count()).toBe(rows);
      }
    },
  );

  test("keeps M values, and warns", async () => {
    const { path, warnings } = await from(["POINT (1 2)"])
      .mutate(() => ({ geometry: sql`'POINT M (1 2 3)'::GEOMETRY` }))
      .write(fresh());
    expect(warnings.map(({ code }) => code)).toEqual(["NONSTANDARD_M"]);
    expect((await geoOf(path)).columns.geometry.geometry_types).toEqual([]);
    expect(await wkt(read(path))).toEqual([{ geometry: "POINT M (1 2 3)" }]);
  });

  test("keeps several geometry columns, and a column called bbox", async () => {
    const table = from([{ BBox: "mine", geometry: "POINT (1 2)" }], { crs: 4326 })
      .mutate((c) => ({ "web.map": c.geometry.transform(3857) }))
      .setGeometry("web.map");
    const file = await written(table);
    expect(await wkt(read(file))).toEqual(await wkt(table));
    expect((await read(file).crs()).id).toBe("EPSG:3857");
    expect((await read(file).setGeometry("geometry").crs()).id).toBe("EPSG:4326");
    expect((await geoOf(file)).columns.geometry.bbox).toEqual([1, 2, 1, 2]);
  });

  test("renames names that clash, and writes plain Parquet without geometry", async () => {
    const { path, warnings } = await from([{ AREA: 1, area: 2, 'a."b': 3 }]).write(fresh("a[1]*?'"));
    expect(warnings.map(({ code }) => code)).toEqual(["COLUMN_RENAMED"]);
    expect(await geoOf(path)).toBeUndefined();
    const [source] = await reader.open([path], engine, { hasCrs: false });
    expect(source.columns.map(({ name }) => name)).toEqual(["AREA", "area_1", 'a."b']);
  });

  test("loses no digit of a wide integer", async () => {
    const row = { sum: 2n ** 60n + 1n, wide: 2n ** 100n + 1n, widest: 2n ** 127n - 1n };
    const table = from([row]).summarise((c) => ({
      sum: c.sum.sum(),
      wide: c.wide.max(),
      widest: c.widest.max(),
    }));
    const { path, warnings } = await table.write(fresh());
    expect(await read(path).toArray()).toEqual([{ ...row, widest: String(row.widest) }]);
    expect(warnings.map(({ code }) => code)).toEqual(["TYPE_CHANGED"]);
    const nested = await written(query(sql`SELECT { "HUGEINT": [9007199254740993::HUGEINT] } AS s`));
    expect(await engine.rows(`SELECT s.HUGEINT[1]::VARCHAR AS n FROM ${quoteText(nested)}`)).toEqual([
      { n: "9007199254740993" },
    ]);
  });

  test("computes the chain once, and keeps its order across row groups", async () => {
    const table = query(sql`SELECT i, ST_Point(random(), random()) AS geometry FROM range(300000) t(i)`);
    const file = await written(table.arrange((c) => c("i").desc()));
    expect((await geoOf(file)).columns.geometry.bbox).toEqual(await read(file).bbox());
    expect((await read(file).pull("i")).every((i, at) => i === 299_999 - at)).toBe(true);
  });

  test("finds the one odd type among many rows, and among large shapes", async () => {
    const typesOf = async (table) => (await geoOf(await written(table))).columns.g.geometry_types;
    const mostlyPoints = sql`
      SELECT if(i = 150000, 'POINT Z (1 2 3)'::GEOMETRY, ST_Point(i, 0)) AS g FROM range(260000) t(i)`;
    expect(await typesOf(query(mostlyPoints))).toEqual(["Point", "Point Z"]);
    const large = sql`SELECT ST_Buffer(ST_Point(0, 0), 1, 9000) AS g`;
    expect(await typesOf(query(large))).toEqual(["Polygon"]);
    expect(await typesOf(query(sql`${large} UNION ALL SELECT ST_Point(0, 0)`))).toEqual(["Point", "Polygon"]);
    expect(await typesOf(query(sql`SELECT NULL::GEOMETRY AS g`))).toEqual([]);
  });

  test("gives back any rows", async () => {
    const coordinate = fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 7);
    const point = fc.tuple(coordinate, coordinate).map((coordinates) => ({ type: "Point", coordinates }));
    const row = fc.record(
      { text: fc.option(fc.string({ unit: "grapheme" })), n: fc.integer(), geometry: fc.option(point) },
      { noNullPrototype: true },
    );
    await fc.assert(
      fc.asyncProperty(fc.array(row, { minLength: 1 }), async (rows) => {
        expect(await read(await written(from(rows))).toArray()).toEqual(rows);
      }),
      { seed: 1, numRuns: 20 },
    );
  });
});

describe("reading", () => {
  test("takes an absent CRS for WGS 84, and null for none", async () => {
    expect((await read(await handMade({})).crs()).id).toBe("EPSG:4326");
    expect(await read(await handMade({ crs: null })).crs()).toBeNull();
    expect(await names(read(await handMade({})))).toEqual(["id", "geom"]);
  });

  test("keeps names that differ only in case", async () => {
    const file = await written(from([{ NAME: 1, zzzz: 2 }]));
    writeFileSync(file, readFileSync(file, "latin1").replaceAll("zzzz", "name"), "latin1");
    expect(await read(file).toArray()).toEqual([{ NAME: 1, name: 2 }]);
  });

  test("keeps the order of files whose columns are named like the engine's own", async () => {
    const rows = [9, 8, 7, 6].map((n) => ({ file_row_number: n, file_index: n, c0: 0, parquet: n }));
    const files = [await written(from(rows.slice(0, 2))), await written(from(rows.slice(2)))];
    expect(await scan(files).arrange("c0").toArray()).toEqual(rows);
    expect(
      await scan(files)
        .filter((c) => c("file_index").gt(6))
        .filter((c) => c("file_row_number").lt(9))
        .arrange("c0")
        .toArray(),
    ).toEqual(rows.slice(1, 3));
  });

  test("stacks unlike files by name, and refuses unlike CRSs", async () => {
    const [a, b] = [await handMade({}, "1 AS id"), await handMade({}, "1.5 AS id, 'x' AS more")];
    expect(await scan([a, b]).dropGeometry().toArray()).toEqual([
      { id: 1, more: null },
      { id: 1.5, more: "x" },
    ]);
    const other = await handMade({ crs: null });
    await expect(scan([a, other]).count()).rejects.toMatchObject({
      code: "CRS_MISMATCH",
      message: expect.stringContaining(other),
    });
  });

  test("keeps both geometries of files that differ in which is primary", async () => {
    const table = query(sql`SELECT ST_Point(1, 1) AS a, ST_Point(2, 2) AS b`);
    const files = [await written(table), await written(table.setGeometry("b"))];
    expect(await wkt(scan(files))).toEqual(Array(2).fill({ a: "POINT (1 1)", b: "POINT (2 2)" }));
  });

  test("names the file that it cannot read", async () => {
    const good = await handMade({});
    const [cut, text] = [fresh(), fresh()];
    writeFileSync(cut, readFileSync(good).subarray(0, 200));
    writeFileSync(text, "id,name\n1,not Parquet\n");
    for (const [bad, code] of [
      [cut, "READ_FAILED"],
      [text, "READ_FAILED"],
      [await handMade("{"), "READ_FAILED"],
      [await handMade({ encoding: "twkb" }), "READ_FAILED"],
      [await handMade({ crs: { type: "Nonsense" } }), "INVALID_CRS"],
    ]) {
      await expect(scan([good, bad, good]).count()).rejects.toMatchObject({
        code,
        message: expect.stringContaining(bad),
      });
    }
  });

  test("lets the crs option stand in for a broken CRS", async () => {
    const file = await handMade({ crs: { type: "Nonsense" } });
    expect((await scan([file], { hasCrs: true }).setCrs(3857).crs()).id).toBe("EPSG:3857");
  });
});

const data = fileURLToPath(new URL("../../../../shared/data", import.meta.url));

describe.skipIf(!existsSync(data))("files from other writers", () => {
  const files = existsSync(data) ? readdirSync(data, { recursive: true }) : [];
  const CRS_IDS = [
    [/vermont-utm/, "EPSG:32618"],
    [/vermont-custom/, null],
    [/crs-(srid|projjson|arbitrary)/, "EPSG:5070"],
    [/example_/, undefined],
    [/./, "EPSG:4326"],
  ];
  test.each(files.filter((name) => name.endsWith(".parquet")))("%s", async (name) => {
    const file = join(data, name);
    const [{ rows }] = await engine.rows(
      `SELECT num_rows AS rows FROM parquet_file_metadata(${quotePath(file)})`,
    );
    const shapes = await wkt(read(file));
    expect(shapes).toHaveLength(rows);
    expect((await read(file).crs())?.id).toBe(CRS_IDS.find(([pattern]) => pattern.test(name))[1]);
    expect(await wkt(read(await written(read(file))))).toEqual(shapes);
  });
});
