// Every method of Table meets every kind of awkward table. A new verb joins by itself, called without
// arguments; if it needs some, this fails until they are listed in every-verb.ts.
import { from, PintailError } from "pintail";
import { describe, expect, test } from "vitest";
import { CALLS, outcome, rowsOf, SHAPES } from "./every-verb.ts";
import { box } from "./helpers.ts";

/** A verb may refuse a type that it cannot work on, but never missing geometry, and never in the engine's words. */
function expectOwnRefusal(error, verb, kind) {
  if (!(error instanceof PintailError)) throw error;
  expect(error.verb, error.message).toBe(verb);
  expect(error.code, error.message).toMatch(/^(TYPE_MISMATCH|CRS_MISMATCH|INVALID_DATA)$/);
  expect(error.problem).toMatch(/^(It needs|Of this table|A row's|A \w+ has too few)/);
  if (error.code !== "CRS_MISMATCH" && verb !== "utmCrs")
    expect(kind, error.message).not.toMatch(/no rows|missing|empty/);
}

describe.each([
  [3857, "planar"],
  [4326, "planar"],
  [4326, "spherical"],
])("in %i, %s", (crs, edges) => {
  const tableOf = (shapes) =>
    (shapes.length > 0 ? from(rowsOf(shapes), { crs }) : from(rowsOf(["POINT (1 1)"]), { crs }).head(0)).pipe(
      (table) => (edges === "spherical" ? table.spherical() : table),
    );
  const tables = Object.entries(SHAPES).map(([kind, shapes]) => [kind, tableOf(shapes)]);
  const missing = tableOf(SHAPES["missing geometry"]);

  test.each(CALLS)("%s (%#) gives an answer or its own error", async (name, given, method = name) => {
    for (const [kind, table] of tables) {
      await outcome(table, name, given, crs).catch((error) => expectOwnRefusal(error, method, kind));
    }
    // Missing stays missing: no verb but those that make geometry gives any to a row that had none.
    const rows = await outcome(missing, name, given, crs).catch(() => []);
    if (
      Array.isArray(rows) &&
      !/^(asPoints|aggregate|bindRows|fullJoin|rightJoin|interpolate|density|overlay)$/.test(name)
    ) {
      expect(rows.filter((row) => typeof row?.geometry === "string")).toEqual([]);
    }
  });

  test.each(edges === "planar" ? CALLS : [])(
    "%s (%#) is not swayed by a second geometry column, and leaves it alone",
    async (name, given) => {
      const table = tableOf(
        [
          [box(1, 1, 5, 5), box(5, 1, 7, 5)],
          ["LINESTRING M (0 0 0, 2 2 1, 4 0 2)"],
          ["POINT (1 1)", "POINT (2 3)"],
        ][
          /line|Point$|node|locate|makePolygon/.test(name)
            ? 1
            : /^(.|h3(?!Fill).*|s2Index|matchSpaceTime|quadkey|makeLine|voronoiPolygons)$/.test(name)
              ? 2
              : 0
        ],
      );
      const plain = await outcome(table, name, given, crs).catch((error) => error);
      const spare = await outcome(
        table.mutate((c) => ({
          spare: c.geometry
            .centroid()
            .force2D()
            .setCrs(27700)
            .scale(0, 0, { origin: [0, 0] }),
        })),
        name,
        given,
        crs,
      ).catch((error) => error);
      if (plain instanceof Error) expect(spare.message).toBe(plain.message);
      else if (
        Array.isArray(plain) &&
        !/^(jitter|sample|samplePoints|nest|bindCols|schema|describe|bindRows|fullJoin|rightJoin)$/.test(name)
      ) {
        const isRow = (row) => row?.constructor === Object;
        expect(
          spare.map((row) =>
            isRow(row) ? { ...row, spare: undefined, spare_x: undefined, spare_y: undefined } : row,
          ),
        ).toEqual(plain);
        for (const row of name === "toArray" ? [] : spare.filter(isRow))
          expect(row.spare ?? "POINT (0 0)").toBe("POINT (0 0)");
      } else expect(spare).not.toBeInstanceOf(Error);
    },
  );
});
