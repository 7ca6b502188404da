import { WkbReader } from "@pintail/geometry";
import * as aq from "arquero";
import fc from "fast-check";
import { from, query, sql } from "pintail";
import { expect, test, vi } from "vitest";
import wkx from "wkx";
import { failure, runScript, times, wkt } from "../../pintail/test/helpers.ts";
import { cities } from "../../pintail/test/samples.ts";

test("JavaScript values come back as they went in", async () => {
  const rows = [
    {
      n: 1,
      f: 0.5,
      big: 2n ** 70n,
      s: "a\0😀",
      b: true,
      d: new Date(-1),
      bytes: Uint8Array.of(1, 2),
      list: [1, null],
      o: { a: [{ b: 2n ** 60n + 1n, c: "1234567890123456789" }] },
      mixed: 1,
    },
    {
      n: 2n ** 60n,
      f: NaN,
      big: 3,
      s: "",
      b: false,
      d: null,
      bytes: new Uint8Array(40),
      list: [],
      o: null,
      mixed: "1",
    },
  ];
  expect(await from(rows).toArray()).toEqual(rows);
});

test("any text works as a name and as a value", async () => {
  const text = fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.constantFrom("__proto__", "constructor", "a.b", '"', "'", "\\", "rowid", "s1", "\0"),
  );
  await fc.assert(
    fc.asyncProperty(
      text.filter((name) => name !== "geometry"),
      text,
      async (name, value) => {
        const rows = await from([{ [name]: value }])
          .filter((c) => c(name).eq(value))
          .arrange(name)
          .toArray();
        expect(rows.map(Object.entries)).toEqual([[[name, value]]]);
      },
    ),
    { seed: 3, numRuns: 80 },
  );
});

test("a column or a type that first appears far down loses nothing", async () => {
  const rows = times(70_000, (i) => (i < 69_999 ? { v: i } : { v: "last", late: true }));
  expect(await from(rows).slice(69_998).toArray()).toEqual([
    { v: 69_998, late: null },
    { v: "last", late: true },
  ]);
});

test("the engine's types have their stated forms, in rows and in GeoJSON", async () => {
  const table = query(sql`
    SELECT 9007199254740993 AS big, 5::HUGEINT AS small, 1.25::DECIMAL(30, 2) AS dec, DATE '2020-01-02' AS day,
      TIMESTAMP '2020-01-02 03:04:05.678' AS time, 'inf'::DOUBLE AS inf, {a: [DATE '1969-12-31']} AS nested,
      MAP {'k': 1} AS map, '{"a": 1}'::JSON AS json, 'ab'::BLOB AS bytes, 'x'::ENUM('x') AS kind, [1, 2]::INT[2] AS pair`);
  const common = { small: 5, dec: 1.25, map: { k: 1 }, json: { a: 1 }, kind: "x", pair: [1, 2] };
  expect(await table.toArray()).toEqual([
    {
      ...common,
      big: 9007199254740993n,
      day: new Date("2020-01-02"),
      time: new Date("2020-01-02T03:04:05.678Z"),
      inf: Infinity,
      nested: { a: [new Date("1969-12-31")] },
      bytes: Uint8Array.of(97, 98),
    },
  ]);
  expect((await table.toGeoJSON()).features).toEqual([
    {
      type: "Feature",
      geometry: null,
      properties: {
        ...common,
        big: "9007199254740993",
        day: "2020-01-02",
        time: "2020-01-02T03:04:05.678Z",
        inf: null,
        nested: { a: ["1969-12-31"] },
        bytes: "YWI=",
      },
    },
  ]);
});

test("time does not depend on the machine's zone", async () => {
  const script = `import { query, sql } from "pintail";
    const table = query(sql\`SELECT TIMESTAMPTZ '2020-01-01 00:30:00' AS t\`).mutate((c) => ({ h: c.t.hour() }));
    console.log(JSON.stringify(await table.toArray()));`;
  const printed = await runScript(script, { env: { ...process.env, TZ: "America/Los_Angeles" } });
  expect(JSON.parse(printed)).toEqual([{ t: "2020-01-01T00:30:00.000Z", h: 0 }]);
});

test("our WKB reader and writer agree with wkx", async () => {
  const number = fc.double({ noNaN: true, min: -1e9, max: 1e9 }).map((value) => value + 0);
  const shapes = (size) => {
    const position = fc.array(number, { minLength: size, maxLength: size });
    const some = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 4 });
    const polygon = some(some(position, 3).map((ring) => [...ring, ring[0]]));
    const forms = { Point: position, LineString: some(position, 2), Polygon: polygon };
    const plain = fc.oneof(
      ...Object.entries(forms).flatMap(([type, form]) => [
        form.map((coordinates) => ({ type, coordinates })),
        some(form).map((coordinates) => ({ type: `Multi${type}`, coordinates })),
      ]),
    );
    return fc.oneof(
      plain,
      some(plain).map((geometries) => ({ type: "GeometryCollection", geometries })),
    );
  };
  const samples = fc.sample(fc.oneof(shapes(2), shapes(3)), { seed: 5, numRuns: 300 });
  const stored = await from(samples).pull("geometry", { geometry: "wkb" });
  expect(stored.map((bytes) => wkx.Geometry.parse(Buffer.from(bytes)).toGeoJSON())).toEqual(samples);
  expect(stored.map((bytes) => new WkbReader().readBytes(bytes))).toEqual(samples);
  expect(await from(stored).pull("geometry")).toEqual(JSON.parse(JSON.stringify(samples)));
});

test("WKT is taken as people write it", async () => {
  const given = [
    "point(1e3 -2)",
    " POINT ( 1 2 3 ) ",
    "POINT M (1 2 4)",
    "MULTIPOINT ((1 2), (3 4))",
    "POLYGON ((0 0, 1 0,\n 1 1))",
    "GEOMETRYCOLLECTION (POINT EMPTY, POINT (1 2))",
    "LINESTRING EMPTY",
    "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)))",
    "POINT Z EMPTY",
    null,
  ];
  expect(await wkt(from(given))).toEqual([
    "POINT (1000 -2)",
    "POINT Z (1 2 3)",
    "POINT M (1 2 4)",
    "MULTIPOINT (1 2, 3 4)",
    "POLYGON ((0 0, 1 0, 1 1, 0 0))",
    "GEOMETRYCOLLECTION (POINT EMPTY, POINT (1 2))",
    "LINESTRING EMPTY",
    "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)))",
    "POINT EMPTY",
    null,
  ]);
  expect((await from(["SRID=27700;POINT (1 2)"]).crs()).id).toBe("EPSG:27700");
  for (const bad of [
    "POINT (1)",
    "POINT (1 2) POINT (3 4)",
    "LINESTRING (1 2, 3 x)",
    "Paris",
    "POINT (1 2x)",
    "LINESTRING (1 2, 3 4 5)",
  ]) {
    expect((await failure(() => from(["POINT (0 0)", bad]).count())).message, bad).toMatch(
      /^from\(\): In row 1/,
    );
  }
});

test("data that is nested without end is refused", async () => {
  const loop = {};
  loop.self = loop;
  expect((await failure(() => from([{ loop }]).count())).code).toBe("LIMIT_EXCEEDED");
  expect((await failure(() => from([`${"GEOMETRYCOLLECTION (".repeat(9999)}`]).count())).code).toBe(
    "INVALID_GEOMETRY",
  );
});

test("coordinates must fit longitude and latitude unless a CRS says otherwise", async () => {
  const rows = [
    { x: 530000, y: 180000 },
    { x: null, y: 1 },
  ];
  expect((await failure(() => from(rows, { coords: ["x", "y"] }).count())).message).toMatch(
    /530000.*swapped.*crs/,
  );
  expect(await wkt(from(rows, { coords: ["x", "y"], crs: 27700 }))).toEqual(["POINT (530000 180000)", null]);
});

test("Arquero tables go in and out, with their filter and order", async () => {
  const source = aq
    .table({ 2: [1, 2, 3], geometry: ["POINT (1 1)", "POINT (2 2)", "POINT (3 3)"] })
    .filter((d) => d[2] > 1)
    .orderby(aq.desc("2"));
  const back = await from(source).toArquero({ geometry: "wkt" });
  expect(back.objects()).toEqual(source.objects());
  expect((await cities.head(0).select("pop").toArquero()).columnNames()).toEqual(["pop", "geometry"]);
});

test("GeoJSON options set the id, the precision, the winding and the CRS", async () => {
  const table = from([{ code: "a", geometry: "POLYGON ((0 0, 0 111325.14, 111319.49 0, 0 0))" }], {
    crs: 3857,
  });
  const [feature] = (await table.toGeoJSON({ id: "code", precision: 3 })).features;
  expect(feature).toEqual({
    type: "Feature",
    id: "a",
    properties: {},
    geometry: {
      type: "Polygon",
      coordinates: [
        [
          [0, 0],
          [1, 0],
          [0, 1],
          [0, 0],
        ],
      ],
    },
  });
  const [kept] = (await table.toGeoJSON({ crs: "keep", winding: "d3" })).features;
  expect(kept.geometry.coordinates[0][1]).toEqual([0, 111325.14]);
});

test("print shows the CRS, the bounds and the first rows, and obeys no control character", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await cities
    .select("name", "pop")
    .mutate((c) => ({ name: c.name.concat("\x1b") }))
    .print(1);
  expect(log.mock.calls[0][0].split("\n")).toEqual([
    "6 rows, 3 columns",
    "Geometry: geometry (Point)",
    "CRS:      EPSG:4326 (WGS 84)",
    "Bbox:     [-6.84, 34.02, 4.84, 51.51]",
    "name            pop  geometry",
    "varchar      bigint  geometry",
    "London\\x1b  8900000  POINT (-0.13 51.51)",
    "… 5 more rows",
  ]);
  log.mockRestore();
});
