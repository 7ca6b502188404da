import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { geoArea, geoContains } from "d3-geo";
import { from, layers, read } from "pintail";
import { feature } from "topojson-client";
import { describe, expect, test } from "vitest";
import { box, expectNear, failure, wkt } from "../../pintail/test/helpers.ts";
import { GPX, KML } from "./documents.ts";
import { fileSaver, warned } from "./text-files.ts";

const save = fileSaver();
const json = (value) => save(".json", JSON.stringify(value));
const POINT = { type: "Feature", properties: { a: 1 }, geometry: { type: "Point", coordinates: [1, 2] } };
const page = (members) => ({ type: "FeatureCollection", features: [POINT], ...members });

describe("Esri JSON", () => {
  const set = (geometries, members = {}) => ({
    features: geometries.map((geometry) => ({ attributes: {}, geometry })),
    spatialReference: { wkid: 102100 },
    ...members,
  });
  const clockwise = (low, high) => [
    [low, low],
    [low, high],
    [high, high],
    [high, low],
    [low, low],
  ];

  test("has its fields' types and its CRS, from a file or from memory", async () => {
    const fields = Object.entries({ zip: "String", at: "Date", local: "TimestampOffset" }).map(
      ([name, type]) => ({ name, type: `esriFieldType${type}` }),
    );
    const attributes = { zip: "007", at: -86_400_000, local: "2020-01-01T09:00:00-05:00" };
    const given = set([], {
      fields,
      features: [{ attributes, geometry: { x: 1, y: 2 } }, { attributes: {} }],
    });
    for (const table of [read(json(given)), from(given)]) {
      expect((await table.crs()).id).toBe("EPSG:3857");
      expect(await table.toArray({ geometry: "wkt" })).toEqual([
        {
          zip: "007",
          at: new Date("1969-12-31"),
          local: new Date("2020-01-01T14:00Z"),
          geometry: "POINT (1 2)",
        },
        { zip: null, at: null, local: null, geometry: null },
      ]);
    }
  });

  test("gives holes to their rings, in any order", async () => {
    const rings = [clockwise(4, 6), clockwise(2, 8).reverse(), clockwise(20, 21), clockwise(0, 10)];
    expect(
      await read(json(set([{ rings }])))
        .area()
        .pull("area"),
    ).toEqual([100 - 36 + 4 + 1]);
  });

  test("keeps Z and M apart", async () => {
    const paths = [
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
    ];
    expect(
      await wkt(read(json(set([{ paths, hasM: true }, { paths, hasZ: true }, { points: paths[0] }])))),
    ).toEqual(["LINESTRING M (1 2 3, 4 5 6)", "LINESTRING Z (1 2 3, 4 5 6)", "MULTIPOINT Z (1 2 3, 4 5 6)"]);
  });

  test("draws curves as lines, and says so", async () => {
    const half = {
      curveRings: [
        [
          [-1, 0],
          {
            c: [
              [1, 0],
              [0, 1],
            ],
          },
          [-1, 0],
        ],
      ],
    };
    const [[area], codes] = await warned(() =>
      read(json(set([half])))
        .area()
        .pull("area"),
    );
    expectNear(area, Math.PI / 2, 1e-3);
    expect(codes).toEqual(["CURVES_STRAIGHTENED"]);
  });

  test.each([
    ["half a circle round a centre", '[[-1,0], {"a": [[1,0], [0,0], 0, 1]}, [-1,0]]', Math.PI / 2],
    ["a whole circle", '[[-1,0], {"c": [[-1,0], [1,0]]}]', Math.PI],
    ["an ellipse", '[[2,0], {"a": [[2,0], [0,0], 0, 1, 0, 2, 0.25]}]', Math.PI],
    ["a Bézier arch", '[[0,0], {"b": [[1,0], [0,1], [1,1]]}, [0,0]]', 3 / 5],
  ])("gives %s its area", async (_, ring, want) => {
    const table = read(json(set([{ curveRings: [JSON.parse(ring)] }])));
    const [[area]] = await warned(() => table.area().pull("area"));
    expectNear(area, want, 1e-3);
  });

  test("is refused when it is one page, or an error", async () => {
    const cut = set([{ x: 1, y: 2 }], { exceededTransferLimit: true });
    expect((await failure(() => read(json(cut)).count())).message).toMatch(/only one page/);
    const error = { error: { code: 499, message: "Token Required", details: [] } };
    expect((await failure(() => read(json(error)).count())).message).toMatch(/Token Required/);
  });
});

describe("a service's pages", () => {
  const links = [{ rel: "next", href: "?offset=1" }];

  test.each([
    { exceededTransferLimit: true },
    { properties: { exceededTransferLimit: true } },
    { links },
    { numberMatched: 2 },
    { totalFeatures: 2 },
  ])("one with %j is refused, or a warning in memory", async (members) => {
    expect((await failure(() => read(json(page(members))).count())).code).toBe("UNSUPPORTED");
    expect(await warned(() => from(page(members)).count())).toEqual([1, ["PARTIAL_DATA"]]);
  });

  test("all of them are read", async () => {
    expect(await read(json(page({ numberMatched: 1, links }))).count()).toBe(1);
    expect(await read([json(page({ links })), json(page({}))]).count()).toBe(2);
    const counted = [1, 2, 3].map(() => json(page({ numberMatched: 3 })));
    expect(await read(counted).count()).toBe(3);
    expect((await failure(() => read(counted.slice(1)).count())).message).toMatch(/2 of 3/);
  });
});

describe("GeoJSON", () => {
  test("a text sequence has RFC 8142's separators, both ways", async () => {
    const [marked, plain] = [save(".geojsons"), save(".geojsonl")];
    for (const file of [marked, plain]) await from([POINT, POINT]).write(file);
    expect(readFileSync(marked, "utf8")).toBe(`\x1e${JSON.stringify(POINT)}\n`.repeat(2));
    expect(readFileSync(plain, "utf8")).toBe(`${JSON.stringify(POINT)}\n`.repeat(2));
    const spread = save(".geojsons", `\x1e\x1e${JSON.stringify(POINT, null, 2)}\n`.repeat(2));
    for (const file of [marked, spread]) expect(await read(file).pull("a")).toEqual([1, 1]);
  });

  test("a sequence of no rows is read back", async () => {
    for (const file of [save(".geojsons"), save(".geojsonl")]) {
      await from([POINT]).head(0).write(file);
      expect(await read(file).count()).toBe(0);
    }
  });

  test("what reading leaves out is a warning", async () => {
    const codes = async (text) => (await warned(() => read(save(".geojson", text)).count()))[1];
    const text = JSON.stringify(POINT);
    expect(await codes(text)).toEqual([]);
    expect(await codes(text.replace(":1", ":Infinity"))).toEqual(["MISSING_VALUES"]);
    expect(await codes(text.replace("1,2", "1,2,3,4"))).toEqual(["MEASURES_DROPPED"]);
    expect(await codes(JSON.stringify({ ...POINT, title: "x" }))).toEqual(["VALUES_LOST"]);
  });

  test("lost measures and great circles are warnings, by every way out", async () => {
    const ways = [
      (table) => table.toGeoJSON(),
      async (table) => {
        for await (const _ of table.features());
      },
      (table) => table.write(save(".geojson")),
    ];
    const area = from([box(0, 0, 60, 60)], { crs: 4326 });
    for (const way of ways) {
      const codes = async (table) => (await warned(() => way(table)))[1];
      expect(await codes(from(["POINT M (1 2 3)"], { crs: 4326 }))).toEqual(["MEASURES_DROPPED"]);
      expect(await codes(area.spherical())).toEqual(["EDGES_LOST"]);
      expect(await codes(area.spherical().planar())).toEqual([]);
    }
  });
});

describe("TopoJSON", () => {
  test.each(["110m", "50m"])("world-atlas at %s has d3's areas and matches", async (scale) => {
    const file = createRequire(import.meta.url).resolve(`world-atlas/countries-${scale}.json`);
    const topology = JSON.parse(readFileSync(file, "utf8"));
    const { features } = feature(topology, topology.objects.countries);
    const countries = read(file, { layer: "countries" });
    const areas = await countries.area().pull("area");
    // The sphere and the ellipsoid differ by under 1%.
    for (const [i, one] of features.entries()) expectNear(areas[i], geoArea(one) * 6_371_007 ** 2, 0.011);
    const places = [
      [-175, 66.5],
      [0, 66],
      [-40, 71],
      [0, -89],
      [178, -17.8],
      [0, -16.5],
    ];
    const points = from(
      places.map(([x, y]) => ({ x, y })),
      { coords: ["x", "y"] },
    );
    expect(await points.spatialJoin(countries).pull("name")).toEqual(
      places.map((place) => features.find((one) => geoContains(one, place))?.properties.name ?? null),
    );
  });

  test("projected coordinates are left whole, and have no CRS", async () => {
    const arcs = [
      [
        [180, 100],
        [-175, 110],
        [-175, 300],
        [180, 310],
        [180, 100],
      ],
    ];
    const file = json({ type: "Topology", arcs, objects: { a: { type: "Polygon", arcs: [[0]] } } });
    expect(await warned(() => read(file).crs())).toEqual([null, ["CRS_UNKNOWN"]]);
    expect(await warned(() => read(file, { crs: 5070 }).area().pull("area"))).toEqual([[355 * 200], []]);
  });
});

describe("GPX", () => {
  test("an extension never takes the place of a field, or of a point", async () => {
    const text = `<g:gpx xmlns:g="http://www.topografix.com/GPX/1/1" xmlns:a="urn:a">
      <g:wpt lat="1" lon="2"><g:ele>5</g:ele><g:name>007</g:name>
        <g:extensions><a:name>other</a:name><a:ele>9</a:ele><a:wpt lat="3" lon="4"/></g:extensions></g:wpt>
      <a:wpt lat="5" lon="6"/></g:gpx>`;
    expect(await read(save(".gpx", text)).toArray({ geometry: "wkt" })).toEqual([
      { ele: 5, name: "007", name_1: "other", ele_1: 9, geometry: "POINT (2 1)" },
    ]);
  });

  test("a track says that its points' times are left out", async () => {
    expect(await warned(() => read(save(".gpx", GPX)).count())).toEqual([1, ["VALUES_LOST"]]);
  });
});

describe("KML", () => {
  const data = (schema, value) =>
    `<Placemark><ExtendedData><SchemaData schemaUrl="#${schema}"><SimpleData name="v">${value}</SimpleData></SchemaData></ExtendedData></Placemark>`;
  const schema = (id, type) => `<Schema id="${id}"><SimpleField name="v" type="${type}"/></Schema>`;

  test("each placemark has its own schema's types, wherever that stands", async () => {
    const folders = `<Folder><name>a</name>${data("codes", "007")}</Folder><Folder><name>b</name>${data("counts", "7")}</Folder>`;
    const file = save(
      ".kml",
      `<kml><Document>${schema("codes", "string")}${folders}${schema("counts", "int")}</Document></kml>`,
    );
    expect(await read(file, { layer: "a" }).pull("v")).toEqual(["007"]);
    expect(await read(file, { layer: "b" }).pull("v")).toEqual([7]);
    expect((await layers(file)).map(({ name }) => name)).toEqual(["a", "b"]);
  });

  test("other namespaces and extended data do not replace its own elements", async () => {
    const text = `<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:a="urn:a"><Placemark>
      <name>own</name><a:name>foreign</a:name><a:Point><a:coordinates>9,9</a:coordinates></a:Point>
      <ExtendedData><Data name="name"><value>data</value></Data><a:depth>3</a:depth></ExtendedData>
      <Point><coordinates>1,2</coordinates></Point></Placemark></kml>`;
    expect(await read(save(".kml", text)).toArray({ geometry: "wkt" })).toEqual([
      { name: "own", name_1: "data", depth: "3", geometry: "POINT (1 2)" },
    ]);
  });

  test("what is not read is a warning", async () => {
    expect(await warned(() => read(save(".kml", KML), { layer: "Walks" }).count())).toEqual([
      1,
      ["VALUES_LOST"],
    ]);
  });
});
