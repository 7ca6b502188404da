import { from, project } from "pintail";
import { describe, expect, test } from "vitest";
import { expectNear, failure, withWarnings, wkt } from "../../pintail/test/helpers.ts";

const at = (crs, shape = "POINT (10 50)") => from([shape], { crs });

describe("two CRSs", () => {
  test.each([
    [
      "a datum shift",
      "+proj=longlat +ellps=intl +towgs84=-87,-98,-121",
      "+proj=longlat +ellps=intl +towgs84=0,0,0",
    ],
    ["a shifted WGS 84 ellipsoid", "+proj=longlat +ellps=WGS84 +towgs84=200,0,0", 4326],
    ["a rotated pole", "+proj=ob_tran +o_proj=longlat +o_lat_p=40 +lon_0=10 +datum=WGS84", 4326],
    [
      "the pole's place",
      "+proj=ob_tran +o_proj=longlat +o_lat_p=40 +datum=WGS84",
      "+proj=ob_tran +o_proj=longlat +o_lat_p=30 +datum=WGS84",
    ],
    ["a longitude wrap", "+proj=longlat +datum=WGS84 +lon_wrap=180", 4326],
    ["a prime meridian", "+proj=longlat +datum=WGS84 +pm=paris", 4326],
    ["a unit", "+proj=utm +zone=32 +datum=WGS84 +units=ft", 32632],
    ["an axis's direction", "+proj=utm +zone=32 +datum=WGS84 +axis=wsu", 32632],
  ])("that differ by %s do not meet", async (_, a, b) => {
    expect((await failure(() => at(a).spatialFilter(at(b)).count())).code).toBe("CRS_MISMATCH");
  });

  test.each([
    ["+proj=utm +zone=32 +datum=WGS84", 32632],
    ["+proj=longlat +datum=WGS84", "OGC:CRS84"],
  ])("%s and %s are one", async (a, b) => {
    expect(await at(a).spatialFilter(at(b)).count()).toBe(1);
  });

  test("a definition outweighs the code that it cites", async () => {
    const inFeet = `PROJCS["WGS 84 / UTM zone 32N",
      GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],
      PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",9],
      PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",${500_000 / 0.3048}],PARAMETER["false_northing",0],
      UNIT["foot",0.3048],AUTHORITY["EPSG","32632"]]`;
    expectNear(
      (
        await at(inFeet, `POINT (${500_000 / 0.3048} 0)`)
          .transform(4326)
          .x()
          .pull("x")
      )[0],
      9,
      1e-9,
    );
  });

  test("a shift that is given is made", async () => {
    // On the equator at 90° east, a shift along the x axis is due west.
    const shifted = at("+proj=longlat +ellps=WGS84 +towgs84=200,0,0", "POINT (90 0)").transform(4326);
    expectNear((await shifted.distance("POINT (90 0)").pull("distance"))[0], 200, 1e-6);
    expect(
      await at(4326, "POINT (-10 0)").transform("+proj=longlat +datum=WGS84 +lon_wrap=180").x().pull("x"),
    ).toEqual([350]);
  });
});

test("a missing datum shift is a warning", async () => {
  const codesOf = async (work) => (await withWarnings(work))[1];
  expect(await codesOf(() => wkt(at("+proj=longlat +ellps=intl").transform(4326)))).toEqual([
    "NO_DATUM_SHIFT",
  ]);
  expect(await codesOf(() => project([10, 50], "+proj=longlat +ellps=intl", 4326))).toEqual([
    "NO_DATUM_SHIFT",
  ]);
  expect(await codesOf(() => wkt(at(4230, "POINT (140 -30)").transform(4326)))).toEqual(["NO_DATUM_SHIFT"]);
  for (const known of [4230, 4258, 3857])
    expect(await codesOf(() => wkt(at(4326).transform(known)))).toEqual([]);
});

describe("heights", () => {
  const [feet, metres] = ["EPSG:2263+6360", "EPSG:32118+5703"];

  test("change their unit", async () => {
    const want = (100 * 1200) / 3937;
    expectNear((await at(feet, "POINT Z (1e6 2e5 100)").transform(metres).z().pull("z"))[0], want, 1e-12);
    expectNear((await project([1e6, 2e5, 100], feet, metres))[2], want, 1e-12);
  });

  test("from another level are refused, but only where there are some", async () => {
    expect((await failure(() => wkt(at(metres, "POINT Z (3e5 6e4 9)").transform(4979)))).message).toMatch(
      /different levels.*force2D/,
    );
    expect(await at(metres, "POINT (3e5 6e4)").transform(4979).count()).toBe(1);
  });
});

test("another planet is neither measured nor mapped as the Earth", async () => {
  const mars = at("IAU_2015:49900", "LINESTRING (0 0, 1 0)");
  for (const work of [
    () => mars.length().toArray(),
    () => mars.buffer(9).toArray(),
    () => mars.transform(4326).toArray(),
    () => mars.toGeoJSON(),
    () => project([0, 0], "IAU_2015:49900", 4326),
  ])
    expect((await failure(work)).code).toMatch(/UNSUPPORTED|CRS_MISMATCH/);
  expectNear(
    (await mars.transform("IAU_2015:49910").length().pull("length"))[0],
    (3_396_190 * Math.PI) / 180,
    1e-9,
  );
});
