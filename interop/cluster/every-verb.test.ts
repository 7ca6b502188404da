// Each verb gives on the cluster what it gives here, or is refused by name.
import { from } from "pintail";
import { expect, test } from "vitest";
import { CALLS, outcome, rowsOf, SHAPES } from "../../packages/pintail/test/every-verb.ts";
import { box } from "../../packages/pintail/test/helpers.ts";
import { cluster, gist } from "./compare.ts";

const KINDS = {
  mixed: [
    ...SHAPES["mixed types"],
    SHAPES.collections[0],
    "GEOMETRYCOLLECTION (GEOMETRYCOLLECTION (POINT (1 1)))",
    "POINT EMPTY",
    "POLYGON EMPTY",
    "GEOMETRYCOLLECTION EMPTY",
    null,
  ],
  polygons: [
    box(1, 1, 5, 5),
    "MULTIPOLYGON (((5 1, 9 1, 9 6, 5 1), (7 1.5, 8 1.5, 8 2, 7 1.5)), ((0 7, 1 7, 1 9, 0 7)))",
    null,
    "POLYGON EMPTY",
  ],
  lines: [
    "LINESTRING (0 0, 2 2, 2 2, 4 0, 0 0)",
    "MULTILINESTRING ((0 2, 2 4.5, 4 2))",
    null,
    "LINESTRING EMPTY",
  ],
  points: ["POINT (1 1)", "POINT (2.5 1)", "POINT (1 4)", null, "POINT EMPTY"],
};
/** Their answers are random, in the engine's own words, streams, sorted by shapes' bytes, or hang on a last digit. */
const OWN_ANSWERS =
  /^(jitter|sample|sql|explain|schema|toArrow|toArquero|rows|features|pivotWider|graticule)$/;
const ON_THE_EARTH =
  /area|length|perimeter|istance|nearest|h3|match|interpolate|transform|spatialJoin|toGeoJSON/i;
const cases = CALLS.flatMap((call) =>
  (ON_THE_EARTH.test(call[0]) ? [3857, 4326] : [3857]).map((crs) => [call[0], crs, call]),
);

test.each(cases)("%s in %i (%#)", async (name, crs, [, given, method = name]) => {
  for (const shapes of Object.values(KINDS)) {
    const table = from(rowsOf(shapes), { crs });
    const want = await outcome(table, name, given, crs).catch((error) => error);
    if (want instanceof Error) continue;
    const got = await outcome(cluster.from(table), name, given, crs).catch((error) => error);
    if (got?.code === "UNSUPPORTED") expect([name, method], got.message).toContain(got.verb);
    else if (OWN_ANSWERS.test(name)) expect(got).not.toBeInstanceOf(Error);
    else expect(gist(got)).toEqual(gist(want));
    // One kind of table for each verb keeps the suite short. EVERY_KIND tries them all.
    if (got?.code !== "UNSUPPORTED" && !process.env.EVERY_KIND) break;
  }
});
