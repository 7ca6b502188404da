import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import Sqlite from "libsql";
import { from, layers, query, read, sql } from "pintail";
import { describe, expect, test } from "vitest";
import { box, expectNear, failure, scratchFolder, wkt } from "../../pintail/test/helpers.ts";
import { inSqlite, unpackSamples, warningsDuring } from "./gis-helpers.ts";

const folder = scratchFolder();
const sample = unpackSamples(join(folder, "samples"));
let count = 0;
const fresh = (ending: string): string => join(folder, `f${count++}.${ending}`);
const save = (ending: string, content: string | Uint8Array, path = fresh(ending)): string => {
  writeFileSync(path, content);
  return path;
};
const iso = (dates: (Date | null)[]): (string | undefined)[] => dates.map((date) => date?.toISOString());
const towns = from(
  [1, 2, 3].map((n) => ({ n, name: "old", geometry: `POINT (${n} 2)` })),
  { crs: 4326 },
);

const gml = (members: string[], root = ""): string =>
  save(
    "gml",
    `<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:a="urn:a" ${root}>
    ${members.map((member, i) => `<wfs:member><a:site gml:id="s${i}">${member}<a:shape><gml:Point><gml:pos>1 2</gml:pos></gml:Point></a:shape></a:site></wfs:member>`).join("\n")}
    </wfs:FeatureCollection>`,
  );

describe("dates", () => {
  const DAYS = ["0001-01-01", "1850-06-15", "1969-07-20", "1969-12-31", "1970-01-01", "9999-12-31"];
  const midnights = (days: string[]): string[] => days.map((day) => `${day}T00:00:00.000Z`);
  const dated = (days: string[]) =>
    from(days.map((day) => ({ day, geometry: "POINT (1 2)" }))).mutate((c) => ({ day: sql`${c.day}::DATE` }));

  test("a GeoPackage stores them as the standard spells them", async () => {
    const { path, warnings } = await dated(DAYS).write(fresh("gpkg"), { layer: "a" });
    expect([warnings, inSqlite(path, "SELECT day FROM a")]).toEqual([[], DAYS]);
    expect(inSqlite(path, "SELECT type FROM pragma_table_info('a') WHERE name = 'day'")).toEqual(["DATE"]);
    expect(iso(await read(path).pull("day"))).toEqual(midnights(DAYS));
  });

  test.each([[DAYS], [DAYS.filter((day) => day !== "1969-12-31")]])("a shapefile keeps %j", async (days) => {
    const { path, warnings } = await dated(days).write(fresh("shp"));
    const stored = readFileSync(path.replace(/shp$/, "dbf"), "latin1").match(/\d{8}/g);
    expect([warnings, stored]).toEqual([[], days.map((day) => day.replaceAll("-", ""))]);
    expect(iso(await read(path).pull("day"))).toEqual(midnights(days));
  });

  test("a GeoPackage that has had a row deleted gives the others as before", async () => {
    const layer = 'a <b> & "c"';
    const { path } = await dated(DAYS)
      .mutate({
        " é&": sql`true`,
        n: sql`9007199254740991`,
        share: sql`pi()`,
        bytes: sql`repeat('ab', 500)::BLOB`,
        name: sql`'a/b'`,
      })
      .mutate({ moment: sql`TIMESTAMP '2000-01-01'` })
      .write(join(dirname(fresh("gpkg")), "R&D <é>.gpkg"), { layer });
    const table = `"${layer.replaceAll('"', '""')}"`;
    for (const name of inSqlite(path, "SELECT name FROM sqlite_master WHERE name LIKE 'rtree%update%'"))
      inSqlite(path, `DROP TRIGGER "${String(name).replaceAll('"', '""')}"`);
    inSqlite(path, `UPDATE ${table} SET moment = '1850-06-15T01:00:00.250+05:30' WHERE fid = 1`);
    const before = await read(path, { id: "id" }).toArray();
    inSqlite(path, `DELETE FROM ${table} WHERE fid = 2`);
    expect(await read(path, { id: "id" }).toArray()).toEqual(before.filter(({ id }) => id !== 2));
    expect(before[0].moment).toEqual(new Date("1850-06-14T19:30:00.250Z"));
  });

  test("a GeoPackage's offsets are honoured", async () => {
    const { path } = await query(sql`SELECT TIMESTAMP '2000-01-01' AS moment FROM range(4)`).write(
      fresh("gpkg"),
      { layer: "a" },
    );
    const texts = [
      "2024-03-15T23:30:00-08:00",
      "1850-06-15T01:00:00.250+05:30",
      "1969-12-31T23:59:59.5Z",
      "2024-03-15T12:00:00",
    ];
    for (const [i, text] of texts.entries())
      inSqlite(path, "UPDATE a SET moment = ? WHERE fid = ?", text, i + 1);
    expect(iso(await read(path).pull("moment"))).toEqual([
      "2024-03-16T07:30:00.000Z",
      "1850-06-14T19:30:00.250Z",
      "1969-12-31T23:59:59.500Z",
      "2024-03-15T12:00:00.000Z",
    ]);
  });

  test.each(["gpkg", "shp", "fgb"])("a year that .%s cannot hold is a warning", async (ending) => {
    const { path, warnings } = await dated(["12000-01-01", "2000-01-01"]).write(fresh(ending));
    expect(warnings.map(({ code }) => code)).toContain("VALUES_LOST");
    expect(iso(await read(path).pull("day"))).toEqual([undefined, "2000-01-01T00:00:00.000Z"]);
  });
});

describe("GML", () => {
  test("codes stay text, and numbers are numbers", async () => {
    const path = gml([
      "<a:zip>02134</a:zip><a:part>1.1</a:part><a:n>5</a:n><a:share>0.5</a:share>",
      "<a:zip>10001</a:zip><a:part>1.10</a:part><a:n>-6</a:n><a:share>2</a:share>",
    ]);
    expect(await read(path).select("zip", "part", "n", "share").dropGeometry().toArray()).toEqual([
      { zip: "02134", part: "1.1", n: 5, share: 0.5 },
      { zip: "10001", part: "1.10", n: -6, share: 2 },
    ]);
  });

  test("types overrules a guess, and stacked files get one guess between them", async () => {
    const files = [gml(["<a:v>1.50</a:v>"]), gml(["<a:v>007</a:v>"])];
    expect(await read(files[0], { types: { v: "text" } }).pull("v")).toEqual(["1.50"]);
    expect(await read(files).pull("v")).toEqual(["1.50", "007"]);
  });

  test("a schema's dates and times are read with their offsets", async () => {
    const path = gml(["<a:day>1850-06-15+02:00</a:day><a:at>1969-07-20T22:17:40+02:00</a:at>"]);
    const schema = `<xs:schema targetNamespace="urn:a" xmlns:a="urn:a" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:gml="http://www.opengis.net/gml/3.2">
      <xs:element name="site" type="a:site_Type" substitutionGroup="gml:AbstractFeature"/>
      <xs:complexType name="site_Type"><xs:complexContent><xs:extension base="gml:AbstractFeatureType"><xs:sequence>
        <xs:element name="day" type="xs:date"/><xs:element name="at" type="xs:dateTime"/>
        <xs:element name="shape" type="gml:PointPropertyType"/>
      </xs:sequence></xs:extension></xs:complexContent></xs:complexType></xs:schema>`;
    save("xsd", schema, path.replace(/gml$/, "xsd"));
    const [{ day, at }] = await read(path).toArray();
    expect(iso([day, at])).toEqual(["1850-06-15T00:00:00.000Z", "1969-07-20T20:17:40.000Z"]);
  });

  test.each([
    'numberMatched="5" numberReturned="2"',
    'numberMatched="unknown" numberReturned="2" next="http://127.0.0.1/wfs?STARTINDEX=2"',
  ])("one page of a WFS answer is refused: %s", async (root) => {
    expect((await failure(() => read(gml(["", ""], root)).count())).message).toMatch(/one page/);
  });

  test.each(['numberMatched="2" numberReturned="2"', 'numberMatched="unknown"'])(
    "a whole one is read: %s",
    async (root) => {
      expect(await read(gml(["", ""], root)).count()).toBe(2);
    },
  );
});

describe("curves and surfaces", () => {
  const [ARC, HALF_DISC] = [10 * Math.PI, 50 * Math.PI];

  test.each(["gpkg", "fgb", "gml", "parquet", "arrow"])(
    "curves in .%s become lines, with a warning",
    async (ending) => {
      let rows = [];
      const warnings = await warningsDuring(async () => {
        const table = read(sample(`curves.${ending}`)).setCrs(null);
        rows = await table
          .mutate((c) => ({ area: c.geometry.area(), length: c.geometry.length() }))
          .toArray();
      });
      expect(warnings).toEqual(["CURVES_STRAIGHTENED"]);
      expect(rows.map(({ geometry }) => geometry?.type)).toEqual([
        "LineString",
        "LineString",
        "Polygon",
        "MultiLineString",
        "MultiPolygon",
        "GeometryCollection",
        undefined,
      ]);
      for (const [i, want] of [ARC, ARC + 20, HALF_DISC, ARC, HALF_DISC, ARC].entries())
        expectNear(rows[i].area || rows[i].length, want, 3e-4);
    },
  );

  test("a File Geodatabase's curves do too", async () => {
    const table = read(sample("newer.gdb"), { layer: "curves" }).setCrs(null).area();
    expect(await warningsDuring(() => table.count())).toEqual(["CURVES_STRAIGHTENED"]);
    expectNear((await table.pull("area"))[0], HALF_DISC, 3e-4);
  });

  test.each(["surfaces.gpkg", "surfaces.fgb", "surfaces.gml", "patch.shp"])(
    "%s has a polygon for each face",
    async (name) => {
      expect(await warningsDuring(() => read(sample(name)).count())).toEqual(["SURFACES_AS_POLYGONS"]);
      expect((await wkt(read(sample(name))))[0]).toBe(
        // GDAL left Z out of that file, since its layer has no one type.
        name.endsWith(".fgb")
          ? "MULTIPOLYGON (((0 0, 2 0, 0 2, 0 0)), ((2 0, 2 2, 0 2, 2 0)))"
          : "MULTIPOLYGON Z (((0 0 1, 2 0 1, 0 2 1, 0 0 1)), ((2 0 1, 2 2 5, 0 2 1, 2 0 1)))",
      );
    },
  );
});

describe("File Geodatabase", () => {
  test("ArcGIS Pro 3.2's field types are read", async () => {
    const table = read(sample("newer.gdb"), { layer: "fields" });
    expect((await table.pull("big")).map(String)).toEqual([
      "9223372036854775807",
      "null",
      "-1",
      "9007199254740993",
    ]);
    expect(await table.pull("name")).toEqual(["Åre", "b", null, "東京"]);
    expect(await table.pull("clock")).toEqual(["23:59:58", null, "00:00:01", "12:00:00"]);
    const days = ["0001-01-01", undefined, "1969-12-31", "9999-12-31"];
    expect(iso(await table.pull("day"))).toEqual(days.map((day) => day && `${day}T00:00:00.000Z`));
    expect(iso(await table.pull("moment"))).toEqual(days.map((day) => day && `${day}T06:30:01.250Z`));
    expect([await table.x().pull("x"), (await table.crs()).id]).toEqual([[0, 1, 2, 3], "EPSG:3857"]);
  });

  test("early times are exact, and the layers are listed", async () => {
    expect(iso(await read(sample("newer.gdb"), { layer: "older" }).pull("at"))).toEqual([
      "1969-12-31T23:59:59.000Z",
      "1970-01-01T00:00:00.000Z",
    ]);
    expect((await layers(sample("newer.gdb"))).map(({ name, rows }) => [name, rows]).sort()).toEqual([
      ["curves", 1],
      ["fields", 4],
      ["older", 2],
    ]);
  });
});

describe("GeoPackage", () => {
  /** A copy made while another program has committed edits in its log, as a crash would leave it. */
  async function withLog(): Promise<string> {
    const [{ path }, copy] = [await towns.dropGeometry().write(fresh("gpkg"), { layer: "a" }), fresh("gpkg")];
    const db = new Sqlite(path);
    db.exec(
      "PRAGMA journal_mode = WAL; UPDATE a SET name = 'new'; INSERT INTO a (n, name) VALUES (4, 'added')",
    );
    for (const ending of ["", "-wal"]) copyFileSync(path + ending, copy + ending);
    db.close();
    return copy;
  }
  const EDITED = ["new", "new", "new", "added"];

  test("edits in the -wal file are read, also from a zip, and the files are left alone", async () => {
    const path = await withLog();
    const bytes = (): Buffer[] => [readFileSync(path), readFileSync(`${path}-wal`)];
    const before = bytes();
    expect(await read(path).pull("name")).toEqual(EDITED);
    expect(bytes().map((now, i) => now.equals(before[i]))).toEqual([true, true]);
    const zip = save("zip", zipSync({ "a.gpkg": before[0], "a.gpkg-wal": before[1] }));
    expect(await read(zip).pull("name")).toEqual(EDITED);
  });

  test("a table sees the edits of a program that has the file open, which is not written over", async () => {
    const { path } = await towns.dropGeometry().write(fresh("gpkg"), { layer: "a" });
    const [table, db] = [read(path), new Sqlite(path)];
    db.exec("PRAGMA journal_mode = WAL");
    expect(await table.count()).toBe(3);
    db.exec("INSERT INTO a (n) VALUES (4)");
    expect(await table.count()).toBe(4);
    expect((await failure(() => towns.write(path, { overwrite: true }))).message).toMatch(/has it open/);
    db.close();
  });

  test("adding a layer keeps what an abandoned log holds", async () => {
    const path = await withLog();
    await towns.write(path, { layer: "b", append: true });
    expect([await read(path, { layer: "a" }).pull("name"), existsSync(`${path}-wal`)]).toEqual([
      EDITED,
      false,
    ]);
  });

  test.each(["gpkg", "gpkg.zip", "gpkg.gz"])(
    "overwriting one layer of a .%s keeps the others",
    async (ending) => {
      const path = fresh(ending);
      for (const layer of ["roads", "towns"]) await towns.write(path, { layer, overwrite: true });
      await from([{ other: 1, geometry: box(0, 0, 9, 9) }], { crs: 3857 }).write(path, {
        layer: "Towns",
        overwrite: true,
      });
      expect(await read(path, { layer: "roads" }).toArray()).toEqual(await towns.toArray());
      const replaced = read(path, { layer: "Towns", bbox: [5, 5, 6, 6] });
      expect([await replaced.pull("other"), (await replaced.crs()).id]).toEqual([[1], "EPSG:3857"]);
      if (ending !== "gpkg") return;
      expect(inSqlite(path, "SELECT table_name FROM gpkg_contents ORDER BY 1")).toEqual(["Towns", "roads"]);
      expect(inSqlite(path, "PRAGMA integrity_check")).toEqual(["ok"]);
    },
  );

  test.runIf(existsSync("/proc/self/fd"))("no file stays open, which Windows could not rename", async () => {
    const own = join(folder, "closed");
    mkdirSync(own);
    await towns.dropGeometry().write(join(own, "a.gpkg"));
    for (const how of [{ append: true }, { append: true }, { overwrite: true }])
      await towns.write(join(own, "a.gpkg"), { layer: "b", ...how });
    for (const ending of ["shp", "shp.zip", "fgb", "arrow", "parquet"])
      await towns.write(join(own, `a.${ending}`));
    const open = readdirSync("/proc/self/fd").flatMap((name) =>
      existsSync(`/proc/self/fd/${name}`) ? readlinkSync(`/proc/self/fd/${name}`) : [],
    );
    expect(open.filter((path) => path.startsWith(own))).toEqual([]);
  });
});

test("a shapefile of mixed types keeps the highest dimension, and tells the process", async () => {
  const triangle = "POLYGON ((0 0, 0 1, 1 1, 0 0))";
  const shapes = [
    "POINT (1 2)",
    "POINT (3 4)",
    "LINESTRING (0 0, 1 1)",
    triangle,
    `GEOMETRYCOLLECTION (POINT (1 2), ${triangle})`,
  ];
  const path = fresh("shp");
  const warnings = await warningsDuring(() =>
    from(shapes.map((geometry) => ({ a: 1, geometry }))).write(path),
  );
  expect(warnings).toEqual(["GEOMETRY_DROPPED", "GEOMETRY_DROPPED"]);
  expect(await wkt(read(path))).toEqual([null, null, null, triangle, triangle]);
});

describe("a definition that differs from the code it cites", () => {
  const FOOT = 0.3048;
  const utm = (unit: string, size: number, code = ',AUTHORITY["EPSG","32610"]'): string =>
    `PROJCS["WGS 84 / UTM zone 10N",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",-123],PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",${500000 / size}],PARAMETER["false_northing",0],UNIT["${unit}",${size}]${code}]`;
  const esri = utm("Foot", FOOT, "")
    .replace("WGS 84 / UTM zone 10N", "WGS_1984_UTM_Zone_10N")
    .replace('"WGS 84",DATUM["', '"GCS_WGS_1984",DATUM["D_')
    .replace(',AUTHORITY["EPSG","4326"]', "");
  // On the central meridian, so its longitude is known.
  const inFeet = from([{ a: 1, geometry: `POINT (${500000 / FOOT} 0)` }], { crs: 32610 });
  const expectFeet = async (path: string): Promise<void> => {
    expect(await read(path).crs()).toMatchObject({ id: null });
    expectNear((await read(path).transform(4326).x().pull("x"))[0], -123, 1e-9);
  };

  test.each([utm("foot", FOOT), utm("foot", FOOT, ""), esri])("is followed in a .prj: %#", async (text) => {
    const { path } = await inFeet.write(fresh("shp"));
    save("prj", text, path.replace(/shp$/, "prj"));
    await expectFeet(path);
    for (const ending of ["shp", "gpkg", "fgb", "parquet"])
      await expectFeet((await read(path).write(fresh(ending))).path);
  });

  test.each([utm("foot", FOOT), esri])("is followed in a GeoPackage: %#", async (text) => {
    const { path } = await inFeet.write(fresh("gpkg"));
    inSqlite(path, "UPDATE gpkg_spatial_ref_sys SET definition = ? WHERE srs_id = 32610", text);
    await expectFeet(path);
  });

  test("is followed in FlatGeobuf", async () => {
    const bytes = readFileSync((await inFeet.write(fresh("fgb"))).path);
    const start = bytes.indexOf("PROJC");
    bytes.write(utm("foot", FOOT).padEnd(bytes.readUInt32LE(start - 4)), start);
    await expectFeet(save("fgb", bytes));
  });

  test.each([utm("metre", 1), "undefined"])(
    "but one that agrees, or says nothing, keeps its code: %#",
    async (text) => {
      const { path } = await inFeet.write(fresh("gpkg"));
      inSqlite(path, "UPDATE gpkg_spatial_ref_sys SET definition = ? WHERE srs_id = 32610", text);
      expect((await read(path).crs()).id).toBe("EPSG:32610");
    },
  );

  test.each([3857, 27700, 2263, 4269, 3035, 2056, 3413, 31467, 7405, 4979])(
    "EPSG:%i keeps its code in each format",
    async (code) => {
      for (const ending of code === 7405 || code === 4979 ? ["gpkg", "fgb"] : ["gpkg", "shp", "fgb"]) {
        const { path } = await from([{ a: 1, geometry: "POINT (1 2)" }], { crs: code }).write(fresh(ending));
        expect((await read(path).crs()).id, ending).toBe(`EPSG:${code}`);
      }
    },
  );
});

test.each(["gpkg", "shp", "fgb", "parquet"])(
  "the bounds that .%s states do not hide longitudes beyond 180°",
  async (ending) => {
    const outcome = (table): Promise<unknown> =>
      table
        .spatialFilter([-175, 0, -165, 5])
        .count()
        .catch(({ code }) => code);
    for (const x of [-170, 190]) {
      const table = from(
        [10, x].map((a) => ({ a, geometry: `POINT (${a} 2)` })),
        { crs: 4326 },
      );
      const want = await outcome(table);
      expect(want).not.toBe(0);
      expect(await outcome(read((await table.write(fresh(ending))).path))).toBe(want);
    }
  },
);
