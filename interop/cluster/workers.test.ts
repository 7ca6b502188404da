import { join } from "node:path";
import { n, query, read, sql } from "pintail";
import { expect, inject, test, vi } from "vitest";
import { scratchFolder, sum } from "../../packages/pintail/test/helpers.ts";
import { cluster } from "./compare.ts";

const folder = scratchFolder();
const [pointsAt, zonesAt] = [join(folder, "points"), join(folder, "zones.parquet")];
await query(
  sql`SELECT i AS id, i % 32 AS part, ST_Point(i * 7919 % 100003 / 1000, i * 104729 % 100019 / 1000) AS geometry FROM range(400000) AS r(i)`,
)
  .setCrs(3857)
  .write(pointsAt, { partitionBy: "part" });
await query(
  sql`SELECT i AS zone, ST_Buffer(ST_Point(i % 20 * 5, i // 20 * 5), 3) AS geometry FROM range(400) AS r(i)`,
)
  .setCrs(3857)
  .write(zonesAt);

const control = (path) => fetch(`${inject("control")}/${path}`).then((response) => response.json());
const running = async () => sum((await control("status/executors")).map(({ activeTasks }) => activeTasks));
const wait = (test) => vi.waitFor(test, { timeout: 60_000, interval: 50 });

test("inner, left and filter joins use Sedona's spatial join", async () => {
  const [points, zones] = [cluster.read(pointsAt), cluster.read(zonesAt)];
  const lonLat = points.setCrs(4326);
  const chains = [
    points.spatialJoin(zones, { how: "inner" }),
    points.spatialJoin(zones),
    points.spatialFilter(zones),
    points.spatialFilter(zones, { negate: true, predicate: "withinProperly" }),
    points.spatialJoin(zones, { distance: 1 }).filter((c) => c("part").eq(c("zone"))),
    points.aggregate(zones, { rows: n() }),
    lonLat.spatialJoin(lonLat, { distance: "1 km" }),
    points.nearestJoin(zones),
  ];
  for (const chain of chains) {
    const plan = await chain.explain();
    expect(plan).toMatch(/RangeJoin|DistanceJoin|BroadcastIndexJoin/);
    expect(plan).not.toMatch(/NestedLoop|Cartesian/);
  }
});

test("an abort cancels the job", async () => {
  const stopper = new AbortController();
  const endless = cluster
    .query(sql`SELECT max(xxhash64(id)) AS most FROM range(1000000000000)`)
    .toArray({ signal: stopper.signal });
  await wait(async () => expect(await running()).toBe(2));
  stopper.abort();
  await expect(endless).rejects.toMatchObject({ code: "ABORTED" });
  await wait(async () => expect(await running()).toBe(0));
});

test("both executors work, and the answer is right though one is killed part of the way through", async () => {
  const chain = (open) =>
    open(pointsAt)
      .spatialJoin(open(zonesAt))
      .spatialFilter(open(zonesAt).head(300))
      .groupBy("zone")
      .summarise((c) => ({ rows: n(), ids: c("id").sum() }), { geometry: "drop" });
  const want = await chain(read).toArray();
  const table = chain((path) => cluster.read(path));
  const executors = async () => (await control("status/executors")).filter(({ id }) => id !== "driver");
  const done = async () =>
    Object.fromEntries((await executors()).map(({ id, totalInputBytes }) => [id, totalInputBytes]));
  const before = await done();
  let isFinished = false;
  const answer = table.toArray().finally(() => (isFinished = true));
  // Each executor holds finished work, and more is under way.
  await wait(async () => {
    const haveRead = Object.entries(await done()).map(([id, bytes]) => bytes - before[id] > 100_000);
    expect(haveRead).toEqual([true, true]);
    expect(await running()).toBeGreaterThan(0);
  });
  await control("kill");
  expect(isFinished).toBe(false);
  expect(await answer).toEqual(want);
  await wait(async () => expect(await executors()).toHaveLength(1));
});
