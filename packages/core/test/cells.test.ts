import * as js from "h3-js";
import { from, h3, s2 } from "pintail";
import { describe, expect, test } from "vitest";
import { box, random, times } from "../../pintail/test/helpers.ts";

const next = random(5);
const PLACES = [
  [0, 90],
  [0, -90],
  [180, 0],
  [-180, 65],
  ...times(60, () => [360 * next() - 180, 180 * next() - 90]),
];
const CELLS = [0, 1, 2, 5, 8, 13, 15].flatMap((level) => [
  ...PLACES.map(([lon, lat]) => js.latLngToCell(lat, lon, level)),
  ...js.getPentagons(level).flatMap((cell) => js.gridDisk(cell, 1)),
]);
const orNull = (work) => {
  try {
    return work();
  } catch {
    return null;
  }
};
const level = js.getResolution;

const FUNCTIONS = {
  lon: [(c) => h3.lon(c.cell), (cell) => js.cellToLatLng(cell)[1]],
  lat: [(c) => h3.lat(c.cell), (cell) => js.cellToLatLng(cell)[0]],
  cell: [(c) => h3.cell(h3.lon(c.cell), h3.lat(c.cell), h3.resolution(c.cell)), (cell) => cell],
  resolution: [(c) => h3.resolution(c.cell), level],
  parent: [(c) => h3.parent(c.cell, 2), (cell) => orNull(() => js.cellToParent(cell, 2))],
  centerChild: [(c) => h3.centerChild(c.cell, 8), (cell) => orNull(() => js.cellToCenterChild(cell, 8))],
  children: [(c) => h3.children(c.cell, 2), (cell) => (level(cell) > 2 ? null : js.cellToChildren(cell, 2))],
  childCount: [(c) => h3.childCount(c.cell, 15), (cell) => js.cellToChildrenSize(cell, 15)],
  childPosition: [(c) => h3.childPosition(c.cell, 1), (cell) => orNull(() => js.cellToChildPos(cell, 1))],
  faces: [(c) => h3.faces(c.cell), js.getIcosahedronFaces],
  vertex: [(c) => h3.vertex(c.cell, 5), (cell) => orNull(() => js.cellToVertex(cell, 5))],
  vertexes: [(c) => h3.vertexes(c.cell), js.cellToVertexes],
  vertexLon: [
    (c) => h3.vertexLon(h3.vertex(c.cell, 1)),
    (cell) => js.vertexToLatLng(js.cellToVertex(cell, 1))[1],
  ],
  vertexLat: [
    (c) => h3.vertexLat(h3.vertex(c.cell, 1)),
    (cell) => js.vertexToLatLng(js.cellToVertex(cell, 1))[0],
  ],
  isVertex: [(c) => h3.isVertex(h3.vertex(c.cell, 1)), () => true],
  isPentagon: [(c) => h3.isPentagon(c.cell), js.isPentagon],
  isClassIII: [(c) => h3.isClassIII(c.cell), js.isResClassIII],
  toBigInt: [(c) => h3.toBigInt(c.cell), (cell) => BigInt(`0x${cell}`)],
  toHex: [(c) => h3.toHex(c.cell), (cell) => cell],
  area: [(c) => h3.area(c.cell), (cell) => js.cellArea(cell, "m2")],
  disk: [(c) => h3.disk(c.cell, 2), (cell) => js.gridDisk(cell, 2)],
  ring: [(c) => h3.ring(c.cell, 2), (cell) => js.gridRing(cell, 2)],
  gridDistance: [
    (c) => h3.gridDistance(c.cell, CELLS[4]),
    (cell) => orNull(() => js.gridDistance(cell, CELLS[4])),
  ],
};

describe("H3", () => {
  const tables = [
    from([...CELLS, "8", "no cell", null].map((cell) => ({ cell }))),
    from([...CELLS.map((cell) => BigInt(`0x${cell}`)), 8n, -1n, null].map((cell) => ({ cell }))),
  ];

  test.each(Object.entries(FUNCTIONS))(
    "%s is h3-js's, on text and integers, and null for what is no cell",
    async (_, [ours, theirs]) => {
      for (const table of tables)
        expect(await table.mutate((c) => ({ value: ours(c) })).pull("value")).toEqual([
          ...CELLS.map((cell) => theirs(cell)),
          null,
          null,
          null,
        ]);
    },
  );

  test("isValid is h3-js's when any one bit is flipped", async () => {
    const flipped = CELLS.filter((_, i) => i % 4 === 0).flatMap((cell) =>
      times(63, (bit) => (BigInt(`0x${cell}`) ^ (1n << BigInt(bit))).toString(16)),
    );
    expect(
      await from(flipped.map((cell) => ({ cell })))
        .mutate((c) => ({ ok: h3.isValid(c.cell) }))
        .pull("ok"),
    ).toEqual(flipped.map(js.isValidCell));
  });

  test("compact takes repeats and mixed resolutions", async () => {
    const [parent, other] = [js.getPentagons(3)[0], js.latLngToCell(5, 5, 9)];
    const [first, ...rest] = js.cellToChildren(parent, 4);
    const cells = [...js.cellToChildren(first, 6), ...rest, rest[0], js.cellToCenterChild(rest[1], 9), other];
    expect(
      await from([{ cells }])
        .mutate((c) => ({ few: h3.compact(c.cells) }))
        .pull("few"),
    ).toEqual([[parent, other]]);
  });

  test("a fill is the cells whose centres are inside, for holes, overlapping parts and wide shapes", async () => {
    const all = js.getRes0Cells().flatMap((cell) => js.cellToChildren(cell, 2));
    const centres = from(all.map((h3) => ({ h3 }))).h3Points();
    for (const shape of [
      box(-170, -60, 170, 70),
      box(-180, -90, 180, 90),
      box(-180, -90, 180, -60),
      box(170, 0, 200, 20),
      "POLYGON ((0 0, 60 0, 60 60, 0 60, 0 0), (10 10, 40 10, 40 40, 10 10))",
      "MULTIPOLYGON (((0 0, 20 0, 20 20, 0 0)), ((20 0, 40 0, 20 -20, 20 0)))",
    ]) {
      const table = from([shape, null], { crs: 4326 });
      const [center, overlap, full] = await Promise.all(
        ["center", "overlap", "full"].map((mode) => table.h3Fill(2, { mode }).pull("h3")),
      );
      expect(center).toEqual(
        (await centres.spatialFilter(shape.includes("200") ? table.wrapDateline() : table).pull("h3")).sort(),
      );
      expect(new Set([...overlap, ...center, ...full]).size).toBe(overlap.length);
      expect(new Set([...center, ...full]).size).toBe(center.length);
    }
  });

  test("bad arguments list the good ones, and too many cells are refused with an estimate", async () => {
    const world = from([box(-170, -60, 170, 70)], { crs: 4326 });
    expect(() => world.h3Fill(16)).toThrow(/0 to 15/);
    expect(() => world.h3Fill(1, { mode: "some" })).toThrow(/"center", "overlap", "full"/);
    await expect(world.h3Fill(12).count()).rejects.toThrow(/about [\d,]+ cells/);
    await expect(tables[0].mutate((c) => ({ all: h3.children(c.cell, 15) })).toArray()).rejects.toMatchObject(
      { code: "LIMIT_EXCEEDED" },
    );
    await expect(
      from([{ level: 16 }])
        .mutate((c) => ({ cell: h3.cell(0, 0, c.level) }))
        .toArray(),
    ).rejects.toThrow(/0 to 15/);
  });
});

describe("S2", () => {
  const places = from(
    PLACES.map(([lon, lat]) => ({ lon, lat })),
    { coords: ["lon", "lat"] },
  );

  test("a cell's polygon holds its point, and its centre is in it", async () => {
    const cells = places
      .slice(4, 64)
      .s2Index(7)
      .mutate((c) => ({ point: c.geometry }))
      .s2Polygons();
    const facts = cells.mutate((c) => ({
      ok: c.geometry
        .contains(c.point)
        .and(c.geometry.contains(s2.center(c.s2)))
        .and(s2.parent(s2.cell(c.lon, c.lat), 7).eq(c.s2))
        .and(s2.level(c.s2).eq(7)),
    }));
    expect(await facts.pull("ok")).toEqual(times(60, () => true));
  });

  test("a covering holds every point of its shape, in few cells", async () => {
    const shapes = from(
      [box(-100, -20, 30, 60), "POLYGON ((0 -70, 120 -70, -120 -70, 0 -70))", "MULTIPOINT (0 90, 5 5)"],
      { crs: 4326 },
    );
    for (const table of [shapes.head(1), shapes.spherical()]) {
      const pairs = places.spatialJoin(table.s2Covering({ maxCells: 12 }), { how: "inner" });
      const rows = await pairs
        .mutate((c) => ({ ok: s2.contains(c.s2_covering, s2.cell(c.lon, c.lat)) }))
        .toArray();
      expect(rows.length).toBeGreaterThan(5);
      expect(rows.filter(({ ok, s2_covering }) => !ok || s2_covering.length > 12)).toEqual([]);
    }
  });

  test("sets of cells merge and meet", async () => {
    // The four children of the face "1" are 04, 0c, 14 and 1c.
    const [row] = await from([{ a: ["04", "0c"], b: ["14", "1c", "0d"] }])
      .transmute((c) => ({
        all: s2.union(c.a, c.b),
        shared: s2.intersection(c.a, c.b),
        none: s2.intersection(c.a, "3"),
        meets: s2.intersects(c.a, "14"),
        bad: s2.level("zz"),
      }))
      .toArray();
    expect(row).toEqual({ all: ["1"], shared: ["0d"], none: [], meets: false, bad: null });
  });
});
