// Tables large enough for helper threads to take a share, which must change no answer.
import { connect, sql } from "pintail";
import { afterAll, expect, test } from "vitest";
import { failure } from "../../pintail/test/helpers.ts";

const databases = [connect({ threads: 1 }), connect({ threads: 4 })];
afterAll(() => Promise.all(databases.map((db) => db.close())));

const pointsIn = (db) =>
  db
    .query(sql`
      SELECT 170 + 20 * x AS lon, 50 + 10 * y AS lat, sin(9 * x) + y AS v
      FROM (SELECT (hash(i) % 1000003) / 1000003 AS x, (hash(-i - 1) % 1000003) / 1000003 AS y FROM range(150000) AS t(i))`)
    .asPoints(["lon", "lat"]);

const gridOver = (points) => points.makeGrid({ n: 350, what: "centers" });

test.each(
  Object.entries({
    clusterDbscan: (x) => x.clusterDbscan("3.5 km").pull("cluster"),
    "inverse distance": (x) => x.interpolate(gridOver(x), "v").pull("v"),
    "inverse distance from all": (x) => x.head(300).interpolate(gridOver(x), "v", { k: Infinity }).pull("v"),
    linear: (x) =>
      x
        .interpolate(x.makeGrid({ n: 600, what: "centers" }), "v", { method: "linear", maxDistance: 2000 })
        .pull("v"),
    density: (x) => x.density(gridOver(x), { bandwidth: "10 km" }).pull("density"),
    contours: (x) => x.contours("v", { breaks: 60, bands: true }).area({ units: "coordinates" }).pull("area"),
    "nearest neighbours": (x) => x.moran("v", { neighbours: { k: 6 }, permutations: 99, seed: 1 }),
    "neighbours within a distance": (x) =>
      x.spatialLag("v", { neighbours: { distance: "9 km" } }).pull("v_lag"),
  }),
)("%s is the same on one thread and on four", async (_, work) => {
  const [alone, shared] = [await work(pointsIn(databases[0])), await work(pointsIn(databases[1]))];
  expect(new Set(Object.values(alone)).size).toBeGreaterThan(3);
  expect(JSON.stringify(shared) === JSON.stringify(alone)).toBe(true);
});

test("an analysis can be stopped while it works", async () => {
  const work = () =>
    pointsIn(databases[1]).moran("v", {
      neighbours: { k: 6 },
      permutations: 99_999,
      signal: AbortSignal.timeout(1500),
    });
  expect((await failure(work)).code).toBe("ABORTED");
});
