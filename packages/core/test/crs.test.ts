import { from } from "pintail";
import proj4 from "proj4";
import { expect, test } from "vitest";
import { failure } from "../../pintail/test/helpers.ts";
import { cities, countries } from "../../pintail/test/samples.ts";

const ESRI_UTM_17N =
  'PROJCS["WGS_1984_UTM_Zone_17N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],' +
  'PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-81.0],PARAMETER["Scale_Factor",0.9996],' +
  'PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';

const at = (crs) => from(["POINT (10 20)"], { crs });

test.each([
  [32617, "epsg:32617"],
  [32617, "urn:ogc:def:crs:EPSG::32617"],
  [32617, ESRI_UTM_17N],
  [32617, "+proj=utm +zone=17 +datum=WGS84"],
  [32617, "+proj=tmerc +lon_0=-81 +k=0.9996 +x_0=500000 +datum=WGS84"],
  [4326, "OGC:CRS84"],
  [4326, "+proj=longlat +datum=WGS84"],
  [3857, "ESRI:102100"],
  ["+proj=laea +lat_0=45 +datum=WGS84", "+datum=WGS84 +units=m +proj=laea +lon_0=0 +lat_0=45.0"],
])("%s meets %s", async (a, b) => {
  expect(await at(a).equals(at(b)).toList()).toEqual([[0]]);
});

test.each([
  [32617, 32618],
  [4269, 4258],
  [4326, 4267],
  [32617, "+proj=utm +zone=17 +datum=WGS84 +units=ft"],
  ["+proj=laea +lat_0=45 +datum=WGS84", "+proj=laea +lat_0=46 +datum=WGS84"],
  [4326, undefined],
])("%s does not meet %s", async (a, b) => {
  expect(await failure(() => at(a).spatialJoin(at(b)).count())).toMatchObject({
    code: "CRS_MISMATCH",
    verb: "spatialJoin",
  });
});

test("a CRS is described, and the description can be given back", async () => {
  expect(await at(2264).crs()).toEqual({
    id: "EPSG:2264",
    name: "NAD83 / North Carolina (ftUS)",
    isLonLat: false,
    unit: "US survey foot",
  });
  expect((await at(ESRI_UTM_17N).crs()).id).toBe("EPSG:32617");
  const custom = await at("+proj=laea +lat_0=45 +datum=WGS84").crs();
  expect(custom).toMatchObject({ id: null, isLonLat: false, unit: "metre" });
  expect(await cities.transform(custom).crs()).toEqual(custom);
  expect((await cities.transform(at(3035)).crs()).id).toBe("EPSG:3035");
  expect(await from(["POINT (1 2)"]).crs()).toBeNull();
});

test("easting comes first even where the authority says northing, as proj4 agrees", async () => {
  const europe = "+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 +ellps=GRS80";
  for (const { lon, lat, x, y } of await cities.transform(3035).x().y().toArray()) {
    expect([x, y]).toEqual(proj4(europe, [lon, lat]).map((value) => expect.closeTo(value, 2)));
  }
});

test("GeoJSON is brought to the table's CRS, and WKT is taken to be in it", async () => {
  const spain = await countries.filter((c) => c.name.eq("Spain")).toGeoJSON();
  const projected = cities.transform(3035);
  expect(await projected.spatialFilter(spain.features[0].geometry).pull("name")).toEqual([
    "Madrid",
    "Seville",
  ]);
  expect(await projected.spatialJoin(spain, { how: "inner" }).pull("name_y")).toEqual(["Spain", "Spain"]);
  expect(await projected.spatialFilter([3e6, 2e6, 3.3e6, 2.1e6]).pull("name")).toEqual(["Madrid"]);
});

test("distances with a unit are converted, or refused when they cannot be", async () => {
  expect((await at(2264).buffer("1200 m").bbox())[2]).toBeCloseTo(10 + 3937, 6);
  expect((await at(4326).buffer(2, { units: "coordinates" }).bbox())[2]).toBe(12);
  expect((await failure(() => at(undefined).buffer("1 km").count())).code).toBe("CRS_MISSING");
  expect((await failure(() => at(4326).buffer("1 parsec"))).message).toMatch(/km/);
});

test("what cannot be a CRS, or cannot be transformed, is refused", async () => {
  for (const crs of [999_999, "nonsense", "/etc/hostname", "+proj=nothing", "{}", 1.5]) {
    expect(await failure(() => cities.transform(crs).count()), String(crs)).toMatchObject({
      code: "INVALID_CRS",
      verb: "transform",
    });
  }
  expect((await failure(() => at(undefined).transform(4326).count())).code).toBe("CRS_MISSING");
  const swapped = from(["POINT (35 139)"], { crs: 4326 }).transform(3857);
  expect((await failure(() => swapped.toArray())).message).toMatch(/^transform\(\).*139.*swapped/);
});
