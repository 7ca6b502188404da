import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as apache from "apache-arrow";
import { from, read, st } from "pintail";
import { describe, expect, test } from "vitest";
import { warningsDuring } from "../../formats/test/gis-helpers.ts";
import { expectNear, failure, scratchFolder, wkt } from "../../pintail/test/helpers.ts";

const folder = scratchFolder();
let count = 0;
const csv = (values: string[]): string => {
  const path = join(folder, `${count++}.csv`);
  writeFileSync(path, `id,outline\n${values.map((value, i) => `${i},"${value}"\n`).join("")}`);
  return path;
};

/** Half of a circle of radius 10. */
const ARC = "CIRCULARSTRING (0 0, 10 10, 20 0)";
const RING = `COMPOUNDCURVE (${ARC}, (20 0, 0 0))`;
const [LENGTH, AREA] = [10 * Math.PI, 50 * Math.PI];
const SHAPES: [text: string, type: string, size: number][] = [
  [ARC, "LineString", LENGTH],
  [RING, "LineString", LENGTH + 20],
  [`CURVEPOLYGON (${RING}, (9 1, 11 1, 11 3, 9 1))`, "Polygon", AREA - 2],
  ["curvepolygon(circularstring(0 0,20 0,0 0))", "Polygon", 2 * AREA],
  [`MULTICURVE ((0 0, 3 4), ${ARC})`, "MultiLineString", LENGTH + 5],
  [`MULTISURFACE (((30 0, 32 0, 32 2, 30 0)), CURVEPOLYGON (${RING}))`, "MultiPolygon", AREA + 2],
  [`GEOMETRYCOLLECTION (POINT (1 2), ${ARC})`, "GeometryCollection", LENGTH],
  ["LINESTRING (0 0, 3 4)", "LineString", 5],
];
const texts = SHAPES.map(([text]) => text);

function arrowOf(values: string[]): apache.Table {
  const vector = apache.vectorFromArray(values, new apache.Utf8());
  const field = new apache.Field(
    "geometry",
    vector.type,
    true,
    new Map([["ARROW:extension:name", "geoarrow.wkt"]]),
  );
  return new apache.Table(new apache.Schema([field]), { geometry: vector });
}

async function expectShapes(table, shapes = SHAPES): Promise<void> {
  let rows = [];
  const measured = table.mutate((c) => ({ area: c.geometry.area(), length: c.geometry.length() }));
  const warnings = await warningsDuring(async () => {
    rows = await measured.toArray();
  });
  expect(warnings).toEqual(["CURVES_STRAIGHTENED"]);
  expect(rows.map(({ geometry }) => geometry.type)).toEqual(shapes.map(([, type]) => type));
  for (const [i, [, , size]] of shapes.entries()) expectNear(rows[i].area || rows[i].length, size, 3e-4);
}

describe("curves in WKT become lines, with a warning", () => {
  const column = () => from(texts.map((text) => ({ text })));
  test.each([
    ["from", () => from(texts)],
    [
      "the wkt option",
      () =>
        from(
          texts.map((text) => ({ text })),
          { wkt: "text" },
        ),
    ],
    ["st.fromText", () => column().mutate((c) => ({ geometry: st.fromText(c.text) }))],
    ["CSV", () => read(csv(texts))],
    ["Arrow", () => from(arrowOf(texts))],
  ])("%s", (_, make) => expectShapes(make()));

  test("an argument", async () => {
    const points = from(["POINT (10 9.9)", "POINT (2 9)"]);
    const inside = points.spatialFilter(`CURVEPOLYGON (${RING})`);
    expect(await warningsDuring(() => inside.count())).toEqual(["CURVES_STRAIGHTENED"]);
    expect(await wkt(inside)).toEqual(["POINT (10 9.9)"]);
  });
});

describe.each(["LE", "BE"] as const)("curves in WKB do too: %s", (order) => {
  const bytes = Buffer.alloc(9 + 48);
  bytes[0] = Number(order === "LE");
  bytes[`writeUInt32${order}`](8, 1);
  bytes[`writeUInt32${order}`](3, 5);
  for (const [i, value] of [0, 0, 10, 10, 20, 0].entries()) bytes[`writeDouble${order}`](value, 9 + 8 * i);
  const parsing = (value: unknown) => from([{ value }]).mutate((c) => ({ geometry: st.fromWkb(c.value) }));
  test.each([
    ["from", () => from([bytes])],
    ["st.fromWkb", () => parsing(bytes)],
    ["hex", () => parsing(bytes.toString("hex"))],
    ["CSV", () => read(csv([bytes.toString("hex")]))],
  ])("%s", (_, make) => expectShapes(make(), SHAPES.slice(0, 1)));
});

test("Z, M, empties, SRIDs and faces are kept", async () => {
  const table = from([
    "SRID=3857;CIRCULARSTRING ZM (0 0 1 2, 1 1 3 4, 2 2 5 6)",
    "CURVEPOLYGON EMPTY",
    "TIN Z (((0 0 1, 2 0 1, 0 2 1, 0 0 1)))",
  ]);
  expect([await wkt(table), (await table.crs()).id]).toEqual([
    [
      "LINESTRING ZM (0 0 1 2, 1 1 3 4, 2 2 5 6)",
      "POLYGON EMPTY",
      "MULTIPOLYGON Z (((0 0 1, 2 0 1, 0 2 1, 0 0 1)))",
    ],
    "EPSG:3857",
  ]);
});

test.each(["CIRCULARSTRING (0 0, 1 1)", "CURVEPOLYGON (POINT (1 2))", `POLYGON (${ARC})`])(
  "%s is refused",
  async (text) => {
    const parsed = from([{ text }]).mutate((c) => ({ geometry: st.fromText(c.text) }));
    for (const table of [from([text]), parsed, read(csv([text]), { wkt: "outline" })])
      expect((await failure(() => table.toArray())).code).toBe("INVALID_GEOMETRY");
  },
);
