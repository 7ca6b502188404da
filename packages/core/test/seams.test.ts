// Shapes at the edges of a map. Equal-area projections give the independent answer: an area must survive them.
import { createRequire } from "node:module";
import { from, n, read } from "pintail";
import { describe, expect, test } from "vitest";
import {
  areaOf,
  box,
  expectNear,
  failure,
  random,
  times,
  withWarnings,
  wkt,
} from "../../pintail/test/helpers.ts";

const lonLat = (...shapes) => from(shapes, { crs: 4326 });
const geoBox = (a, b, c, d) => ({
  type: "Polygon",
  coordinates: [
    [
      [a, b],
      [c, b],
      [c, d],
      [a, d],
      [a, b],
    ],
  ],
});
const EARTH = 5.100_656_217e14;
const WORLD = box(-180, -90, 180, 90);

describe("a transform to longitude/latitude", () => {
  const tile = from([box(99_960, 8_090_200, 209_760, 8_200_000)], { crs: 32701 });

  test("cuts a tile at 180°, whether it is asked for or implied", async () => {
    const places = lonLat("POINT (179.8 -16.8)", "POINT (-179.8 -16.8)", "POINT (0 -16.8)");
    for (const cut of [tile.transform(4326), from(await tile.toGeoJSON())]) {
      expect(await places.intersects(cut).toList()).toEqual([[0], [0], []]);
      expectNear(await areaOf(cut), 109_800 ** 2, 0.003);
    }
    expectNear(await tile.h3Fill(5).count(), 109_800 ** 2 / 252.9e6, 0.25);
  });

  test("cuts a line at 180°", async () => {
    const line = from(["LINESTRING (99960 8090200, 209760 8090200)"], { crs: 32701 }).transform(4326);
    expect((await wkt(line))[0]).toMatch(/^MULTILINESTRING \(\(179.*, 180 .*\), \(-180 /);
    expectNear((await line.length().pull("length"))[0], 109_800, 0.003);
  });

  test.each([
    ["round the pole", box(-1e6, -1e6, 1e6, 1e6)],
    ["with a corner on the pole", "POLYGON ((0 0, 1e6 1e6, -1e6 1e6, 0 0))"],
    ["with an edge through the pole", box(0, -1e6, 1e6, 1e6)],
    ["beside the pole", box(-1e5, 1e5, 1e5, 3e5)],
    [
      "with the pole in its hole",
      `${box(-2e6, -2e6, 2e6, 2e6).slice(0, -1)}, ${box(-1e6, -1e6, 1e6, 1e6).slice(9)}`,
    ],
  ])("keeps the area of a polar shape %s", async (_, shape) => {
    for (const crs of [6931, 6932]) {
      const flat = from([shape], { crs });
      const round = flat.transform(4326);
      if (crs === 6931 || !shape.includes("100000 100000"))
        expectNear(await areaOf(round), await areaOf(flat), 1e-3);
      expect(await round.isValid().pull("is_valid")).toEqual([true]);
      expect(await wkt(round.wrapDateline())).toEqual(await wkt(round));
    }
  });

  test("adds no vertex to a shape that is nowhere near a seam", async () => {
    const moved = from([box(400_000, 0, 500_000, 90_000)], { crs: 32631 }).transform(4326);
    expect(await moved.numPoints().pull("num_points")).toEqual([5]);
  });
});

describe("a transform to a map", () => {
  const next = random(31);
  const boxes = lonLat(
    ...times(40, () => {
      const [west, south] = [next() * 320 - 180, next() * 140 - 85];
      return box(west, south, west + 1 + next() * 39, south + 1 + next() * 25);
    }),
  ).segmentize("50 km");

  test.each([
    "+proj=eqearth +lon_0=150",
    "+proj=sinu +lon_0=180",
    "+proj=cea +lon_0=-33",
    "+proj=igh",
    "+proj=igh_o +lon_0=-160",
    "+proj=laea +lat_0=52 +lon_0=10",
    "+proj=aea +lat_1=29 +lat_2=45 +lon_0=-96",
  ])("keeps every area in %s, and on the way back", async (projection) => {
    const mapped = boxes.transform(`${projection} +datum=WGS84`);
    const want = await boxes.area().pull("area");
    for (const table of [mapped, mapped.transform(4326)])
      for (const [i, area] of (await table.area().pull("area")).entries()) expectNear(area, want[i], 0.015);
  });

  test("clips at a horizon, and says so", async () => {
    const view = "+proj=ortho +lat_0=0 +lon_0=0 +datum=WGS84";
    const seen = lonLat(box(60, 0, 120, 10), box(150, 0, 160, 10), "POINT (170 0)")
      .segmentize(0.5, { units: "coordinates" })
      .transform(view);
    const [areas, codes] = await withWarnings(() => seen.transform(4326).area().pull("area"));
    expectNear(
      areas[0],
      await areaOf(lonLat(box(60, 0, 90, 10)).segmentize(0.5, { units: "coordinates" })),
      0.01,
    );
    expect([areas.slice(1), codes]).toEqual([[0, 0], ["SHAPE_CLIPPED"]]);
  });

  test("shows the whole world as a disc, from anywhere", async () => {
    for (const latitude of [0, 30, -90])
      expectNear(
        await areaOf(lonLat(WORLD).transform(`+proj=ortho +lat_0=${latitude} +datum=WGS84`)),
        EARTH / 4,
        0.005,
      );
  });

  test("keeps a cap round the pole that a polar map cannot show", async () => {
    const cap = lonLat(box(-180, -90, 180, -70)).segmentize("100 km");
    expectNear(await areaOf(cap.transform(3413).transform(4326)), await areaOf(cap), 0.002);
  });
});

test("a GeoJSON argument keeps its edges on a projected table", async () => {
  const next = random(32);
  const places = times(600, () => [next() * 80 - 135, next() * 40 + 17]);
  const towns = lonLat(...places.map((coordinates) => ({ type: "Point", coordinates }))).transform(5070);
  const inside = places.filter(([x, y]) => x > -125 && x < -66 && y > 25 && y < 49);
  expect(await towns.spatialFilter(geoBox(-125, 25, -66, 49)).count()).toBe(inside.length);
  const london = from(["POINT (530000 180000)"], { crs: 27700 });
  for (const window of [geoBox(-11, 50, 32, 71), geoBox(-180, -90, 180, 90)])
    expect(await withWarnings(() => london.spatialFilter(window).count())).toEqual([1, []]);
});

describe("longitudes beyond 180°", () => {
  const zone = lonLat(box(200, 10, 205, 15));
  const buoys = lonLat("POINT (-158 12)", "POINT (202 12)", "POINT (0 0)");

  test("are the same places in every verb", async () => {
    expect((await buoys.distance(zone).pull("distance")).slice(0, 2)).toEqual([0, 0]);
    expect(await buoys.intersects(zone).toList()).toEqual([[0], [0], []]);
    expect(await buoys.withinDistance(zone, "1 km").toList()).toEqual([[0], [0], []]);
    expect(await buoys.spatialFilter(box(200, 10, 205, 15)).count()).toBe(2);
    expect(await buoys.mutate((c) => ({ is: c.geometry.within(zone) })).pull("is")).toEqual([
      true,
      true,
      false,
    ]);
    expect(await buoys.aggregate(zone, () => ({ rows: n() })).pull("rows")).toEqual([2]);
    expect([await buoys.clip(zone).count(), await buoys.erase(zone).count()]).toEqual([2, 1]);
    const both = zone.bindRows(lonLat(box(-160, 10, -155, 15)));
    expectNear(await areaOf(both.union()), await areaOf(zone), 1e-9);
  });

  test("stay as they are written when both sides agree", async () => {
    expect(await zone.intersection(lonLat(box(202, 0, 210, 12))).bbox()).toEqual([202, 10, 205, 12]);
  });

  test("count a place once under a grid that overshoots 180°", async () => {
    const grid = lonLat(WORLD).makeGrid({ cellSize: 50 });
    expect(await lonLat("POINT (-170 12)").spatialJoin(grid).count()).toBe(1);
  });

  test("come from shiftLongitude without a tear", async () => {
    const shapes = lonLat(box(-10, 50, 2, 58), box(-170, 0, -160, 9), box(-180, -90, 180, -70)).segmentize(
      "20 km",
    );
    const [before, after] = await Promise.all(
      [shapes, shapes.shiftLongitude()].map((one) => one.area().pull("area")),
    );
    for (const [i, area] of after.entries()) expectNear(area, before[i], 1e-5);
    const [west, , east] = await shapes.shiftLongitude().bbox();
    expect([west, east]).toEqual([0, 360]);
  });
});

test("edges 180° wide have their true area", async () => {
  for (const area of await lonLat(WORLD).makeGrid({ n: 2 }).area().pull("area"))
    expectNear(area, EARTH / 4, 1e-6);
});

test("the whole world is full of every H3 cell", async () => {
  for (const [level, cells] of [
    [0, 122],
    [1, 842],
  ])
    expect(await lonLat(WORLD).h3Fill(level, { mode: "full" }).count()).toBe(cells);
});

test("a box may wrap round 180°", async () => {
  const islands = lonLat("POINT (178 52)", "POINT (-178 54)", "POINT (179 53)");
  expect(await islands.bbox({ wrap: true })).toEqual([178, 52, -178, 54]);
  expect(await islands.head(1).bbox({ wrap: true })).toEqual([178, 52, 178, 52]);
  expect(await islands.spatialFilter([178.5, 50, -170, 60]).count()).toBe(2);
  expect(await islands.crop([178.5, 50, -170, 60]).count()).toBe(2);
  const error = await failure(() => islands.transform(3857).crop([5, 0, 1, 1]).count());
  expect(error.code).toBe("INVALID_ARGUMENT");
});

describe("after spherical()", () => {
  const arc = lonLat("LINESTRING (-60 50, 60 50)").spherical();
  // Where the great circle between the ends is furthest north.
  const top = (Math.atan(Math.tan((50 * Math.PI) / 180) / Math.cos(Math.PI / 3)) * 180) / Math.PI;

  test("a place lies in the Voronoi cell of its nearest site", async () => {
    const next = random(33);
    const scatter = (count) =>
      from(
        times(count, (id) => ({ id, geometry: `POINT (${next() * 40} ${55 + next() * 20})` })),
        { crs: 4326 },
      );
    const [sites, places] = [scatter(12), scatter(100).drop("id")];
    const cells = sites.spherical().voronoiPolygons({ envelope: [-20, 40, 60, 85] });
    const [byCell, byDistance] = [
      await places.spherical().spatialJoin(cells).pull("id"),
      await places.nearestJoin(sites).pull("id"),
    ];
    // The cells are the sphere's and the distances the ellipsoid's, so a near tie may differ.
    expect(byCell.filter((id, i) => id !== byDistance[i]).length).toBeLessThanOrEqual(1);
  });

  test("bounds, added vertices and places along a line follow the great circle", async () => {
    expectNear((await arc.bbox())[3], top, 1e-4);
    expectNear((await arc.segmentize("50 km").planar().bbox())[3], top, 1e-4);
    expectNear((await arc.lineInterpolate(0.5).y().pull("y"))[0], top, 1e-4);
  });

  test("a vertex on the great circle is simplified away, and lines cross where their arcs do", async () => {
    const bent = lonLat(`LINESTRING (-60 50, 0 ${top}, 60 50)`).spherical();
    expect(await bent.simplify("1 km").numPoints().pull("num_points")).toEqual([2]);
    const hook = lonLat("LINESTRING (-60 50, 60 50, 0 55, 0 80)");
    const simple = (table) => table.isSimple().pull("is_simple");
    expect([await simple(hook), await simple(hook.spherical())]).toEqual([[true], [false]]);
  });
});

test.each(["ESRI:54009", "ESRI:54030", "ESRI:54052", "ESRI:54012", 8857])(
  "the rim of the world in %s comes back",
  async (crs) => {
    const latitudes = times(37, (i) => 5 * i - 90);
    const rim = lonLat(...latitudes.map((y) => `POINT (180 ${y})`));
    const back = await rim.transform(crs).transform(4326).y().pull("y");
    for (const [i, y] of back.entries()) expect(Math.abs(y - latitudes[i])).toBeLessThan(0.02);
    const world = read(createRequire(import.meta.url).resolve("world-atlas/countries-110m.json"), {
      layer: "countries",
    });
    expectNear(await areaOf(world.transform(crs).transform(4326)), await areaOf(world), 0.002);
  },
);

test("a corner on the pole keeps its area from one map to another", async () => {
  expectNear(await areaOf(from([box(0, 0, 1e6, 1e6)], { crs: 6932 }).transform(6933)), 1e12, 0.005);
});

test("a web tile is the same for every spelling of a place, and the poles are in the outermost", async () => {
  const keys = (...places) =>
    lonLat(...places.map((place) => `POINT (${place})`))
      .quadkey(6)
      .pull("quadkey");
  expect(await keys("237.6 37.8", "10 -86", "10 90")).toEqual(await keys("-122.4 37.8", "10 -85", "10 85"));
});

test.each([
  [
    [100, -80, 300, 80],
    [-100, 120],
  ],
  [
    [-260, -80, -60, 80],
    [-100, 120],
  ],
  [
    [0, -90, 360, 90],
    [-100, 120, 10, 0.5],
  ],
  [
    [1, -80, 359, 80],
    [-100, 120, 10],
  ],
  [[180, -80, 360, 80], [-100]],
])("the wide box %j, which runs past 180°, goes from west to east", async (wide, want) => {
  for (const turn of [0, 360]) {
    const table = from(
      [-100, 120, 10, 0.5].map((lon) => ({ lon, geometry: `POINT (${lon < 0 ? lon + turn : lon} 40)` })),
      { crs: 4326 },
    );
    expect([await table.spatialFilter(wide).pull("lon"), await table.crop(wide).pull("lon")]).toEqual([
      want,
      want,
    ]);
  }
});

test("a polygon with a vertex beyond the pole has no place in a projection", async () => {
  const table = lonLat("POLYGON ((-100 40, -99 40, -99 95, -100 40))").transform(5070);
  await expect(table.toArray()).rejects.toMatchObject({ code: "INVALID_DATA" });
});
