import { VectorTile } from "@mapbox/vector-tile";
import { PbfReader } from "pbf";
import { from } from "pintail";
import { expect, onTestFinished, test } from "vitest";

const PLACES = [
  { name: "Paris", wkt: "POINT Z (2.35 48.86 35)", drawnAt: [2.35, 48.86] },
  { name: "beyond 180", wkt: "POINT Z (190 -14 0)", drawnAt: [-170, -14] },
  { name: "on 180", wkt: "POINT Z (180 10 0)", drawnAt: [180, 10] },
  { name: "the pole", wkt: "POINT Z (30 90 0)", drawnAt: [30, 85.05] },
  { name: "empty", wkt: "POINT Z EMPTY" },
  { name: "missing", wkt: null },
];

test("each point is in the world's tile, at its place and with its value", async () => {
  const table = from(
    PLACES.map(({ name, wkt }) => ({ name, geometry: wkt })),
    { crs: 4326 },
  );
  const { url, close } = await table.explore({ column: "name", open: false });
  onTestFinished(close);
  const bytes = await (await fetch(`${url}tiles/0/0/0?column=0`)).arrayBuffer();
  const { shapes } = new VectorTile(new PbfReader(bytes)).layers;

  const drawn = Array.from({ length: shapes.length }, (_, i) => shapes.feature(i).toGeoJSON(0, 0, 0));
  expect(drawn.map(({ properties, geometry }) => [properties, geometry.coordinates])).toEqual(
    PLACES.flatMap(({ name, drawnAt }, row) =>
      drawnAt ? [[{ row, v0: name }, drawnAt.map((degrees) => expect.closeTo(degrees, 1))]] : [],
    ),
  );
  expect((await (await fetch(`${url}tiles/5/9/20`)).arrayBuffer()).byteLength).toBe(0);
});
