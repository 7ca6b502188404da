import { from } from "pintail";
import { expect, test, vi } from "vitest";
import { wkt } from "../../pintail/test/helpers.ts";

const CROSSING = ["LINESTRING M (0 0 1, 2 2 3)", "LINESTRING M (0 2 1, 2 0 3)"];

test.each([
  ["union", (table) => table.union(), true],
  ["summarise", (table) => table.summarise(), true],
  ["a union on the sphere", (table) => table.spherical().union(), true],
  ["combine", (table) => table.combine(), false],
  ["an intersection", (table) => table.summarise((c) => ({ geometry: c.geometry.intersectionAgg() })), false],
  [
    "an intersection on the sphere",
    (table) => table.spherical().summarise((c) => ({ geometry: c.geometry.intersectionAgg() })),
    true,
  ],
])("%s keeps M, or warns", async (_, merge, drops) => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const codes = () => warn.mock.calls.map(([, options]) => options?.code);
  await wkt(merge(from(["LINESTRING (0 0, 2 2)"], { crs: 4326 })));
  expect(codes()).toEqual([]);
  const [merged] = await wkt(merge(from(CROSSING, { crs: 4326 })));
  expect([/ M /.test(merged), codes()]).toEqual([!drops, drops ? ["M_DROPPED"] : []]);
  warn.mockRestore();
});

test("bounds follow great circles after spherical()", async () => {
  const table = from(["LINESTRING (-60 50, 60 50)", "POINT (1 2)"], { crs: 4326 });
  // Napier's rule gives the latitude of the arc's highest point.
  const radians = Math.PI / 180;
  const top = Math.atan(Math.tan(50 * radians) / Math.cos(60 * radians)) / radians;
  expect(await table.spherical().bounds().pull("ymax")).toEqual([expect.closeTo(top, 5), 2]);
  expect(await table.bounds().pull("ymax")).toEqual([50, 2]);
});
