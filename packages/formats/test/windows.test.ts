import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { from, read } from "pintail";
import { describe, expect, test } from "vitest";
import { failure, random, scratchFolder, times } from "../../pintail/test/helpers.ts";

const folder = scratchFolder();
const next = random(5);
const rowsFrom = (west: number, width: number) =>
  times(3000, (n) => {
    const [x, y] = [west + width * next(), 60 * next() - 30];
    const coordinates = [
      [x, y],
      [Math.min(west + width, x + 2 * next()), y + 1],
    ];
    return { n, at: new Date(1e12 + n * 1000), geometry: { type: "LineString", coordinates } };
  });

const BOXES = [
  [10, -5, 30, 5],
  [170, -20, -170, 0],
  [-100, 0, -90, 30],
  [-180, -90, 180, 90],
  [0, 70, 1, 71],
];

describe.each(["fgb", "gpkg"])("bbox on an indexed .%s file", (extension) => {
  const save = async (name: string, rows, crs = 4326) =>
    (
      await from(rows, { crs }).write(
        join(folder, `${name}.${extension}`),
        extension === "fgb" ? { sort: "hilbert" } : {},
      )
    ).path;

  test.each([
    ["inland", -120, 200, 4326],
    ["world", -180, 360, 4326],
    ["pacific", 0, 360, 4326],
    ["projected", -180, 360, 3857],
  ])("gives what a filter gives, in order and with the same ids: %s", async (name, west, width, crs) => {
    const path = await save(name, rowsFrom(west, width), crs);
    const sizes = [];
    for (const bbox of crs === 4326 ? BOXES : BOXES.filter(([xmin, , xmax]) => xmin < xmax)) {
      const [window, filtered] = [
        read(path, { id: "id", bbox }),
        read(path, { id: "id" }).spatialFilter(bbox),
      ];
      const want = await filtered.toArray();
      expect(await window.toArray()).toEqual(want);
      expect(await window.schema()).toEqual(await filtered.schema());
      sizes.push(want.length);
    }
    expect(sizes[0]).toBeGreaterThan(5);
    expect(sizes.at(-1)).toBe(0);
  });

  test("is not used when the geometry comes from other columns", async () => {
    const path = await save(
      "columns",
      times(50, (x) => ({ x, y: 0, geometry: "POINT (100 50)" })),
    );
    expect(await read(path, { coords: ["x", "y"], bbox: [9.5, -1, 12.5, 1] }).pull("x")).toHaveLength(3);
  });
});

test("bbox leaves the far features of a FlatGeobuf file unread", async () => {
  const rows = times(5000, (n) => ({ name: `place ${n}`, geometry: `POINT (${n / 100} 0)` }));
  const { path } = await from(rows, { crs: 4326 }).write(join(folder, "far.fgb"), { sort: "hilbert" });
  const bytes = readFileSync(path);
  bytes.writeUInt32LE(2 ** 30, bytes.indexOf("place 4000") - 4);
  writeFileSync(path, bytes);
  expect((await failure(() => read(path).count())).message).toMatch(/damaged/);
  expect(await read(path, { bbox: [0.995, -1, 1.095, 1] }).count()).toBe(10);
});

test.each(["plain name", "a+b & 100%?", "naïve=ü:1"])(
  "a shapefile is read from a folder called %s",
  async (name) => {
    await from([{ name: "é", geometry: "POINT (1 2)" }], { crs: 3857 }).write(join(folder, "one.shp"), {
      overwrite: true,
    });
    mkdirSync(join(folder, name));
    for (const part of ["shp", "shx", "dbf", "prj", "cpg"])
      copyFileSync(join(folder, `one.${part}`), join(folder, name, `${name}.${part}`));
    const table = read(join(folder, name, `${name}.shp`));
    expect(await table.toArray({ geometry: "wkt" })).toEqual([{ name: "é", geometry: "POINT (1 2)" }]);
    expect(await table.crs()).toEqual(await read(join(folder, "one.shp")).crs());
  },
);
