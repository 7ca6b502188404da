import { from } from "pintail";
import { describe, expect, test } from "vitest";
import { box, failure, random, sum, times, withWarnings } from "../../pintail/test/helpers.ts";
import { clustersById, PLANE, plane, REGIONS, renumbered, scattered, shuffled, tableOf } from "./places.ts";

function dbscan(gaps, distance, minPoints) {
  const near = gaps.map((row) => [...row.keys()].filter((other) => row[other] <= distance));
  const isCore = (i) => near[i].length >= minPoints;
  const labels = gaps.map(() => null);
  for (const first of gaps.keys()) {
    const open = isCore(first) && labels[first] === null ? new Set([first]) : [];
    for (const i of open) {
      labels[i] = first;
      for (const other of near[i].filter(isCore)) open.add(other);
    }
  }
  const nearestCore = (i) => near[i].filter(isCore).sort((a, b) => gaps[i][a] - gaps[i][b])[0];
  return renumbered(labels.map((_, i) => labels[nearestCore(i)] ?? null));
}

describe.each(REGIONS)("on $name", (region) => {
  const places = [...scattered(region, 300, 1), ...scattered(region, 100, 2, 1500)];

  test("DBSCAN agrees with measuring every pair, whatever the order of the rows", async () => {
    const gaps = places.map((a) => places.map((b) => region.gap(a, b)));
    const table = tableOf(region, places);
    const mixed = from(shuffled(await table.toArray(), 3), { crs: region.crs });
    for (const [distance, minPoints] of [
      [900, 4],
      [1300, 6],
      [700, 1],
      [4000, 70],
      [50_000, 5],
    ]) {
      const want = dbscan(gaps, distance, minPoints);
      expect(await table.clusterDbscan(distance, { minPoints }).pull("cluster")).toEqual(want);
      expect(await clustersById(mixed.clusterDbscan(distance, { minPoints }))).toEqual(want);
    }
    expect(await table.cast("MultiPoint").clusterDbscan("1.3 km", { minPoints: 6 }).pull("cluster")).toEqual(
      dbscan(gaps, 1300, 6),
    );
  });

  test("k-means finds crowds that lie apart, and puts each row with its nearest centre", async () => {
    const next = random(4);
    const crowds = times(400, (i) =>
      region.at(5000 * (i % 4) - 7500 + 900 * next(), 3000 * (i % 2) + 900 * next()),
    );
    expect(await tableOf(region, crowds).clusterKMeans(4).pull("cluster")).toEqual(times(400, (i) => i % 4));
    const table = await tableOf(region, places).clusterKMeans(7, { seed: 1 }).compute();
    const centres = (await table.groupBy("cluster").meanCenter().pull("geometry")).map(
      (one) => one.coordinates,
    );
    const nearest = places.map((place) => {
      const gaps = centres.map((centre) => region.gap(place, centre));
      return gaps.indexOf(Math.min(...gaps));
    });
    expect(await table.pull("cluster")).toEqual(nearest);
  });
});

test("DBSCAN is right on a lattice with repeats, where many pairs are exactly at the limit", async () => {
  for (let seed = 0; seed < 6; seed++) {
    const next = random(seed);
    const places = times(700, (i) => (i < 90 ? [7, 7] : [Math.floor(next() * 60), Math.floor(next() * 60)]));
    const gaps = places.map((a) => places.map((b) => PLANE.gap(a, b)));
    const [distance, minPoints] = [
      [1, 2],
      [2, 4],
      [5, 18],
    ][seed % 3];
    const got = await tableOf(PLANE, places).clusterDbscan(distance, { minPoints }).pull("cluster");
    const want = dbscan(gaps, distance, minPoints);
    const cores = (labels) =>
      renumbered(labels.filter((_, i) => gaps[i].filter((gap) => gap <= distance).length >= minPoints));
    expect(cores(got)).toEqual(cores(want));
    expect(got.map((one) => one === null)).toEqual(want.map((one) => one === null));
    const mixed = from(shuffled(await tableOf(PLANE, places).toArray(), seed), { crs: 3857 });
    expect(await clustersById(mixed.clusterDbscan(distance, { minPoints }))).toEqual(got);
  }
});

test("k-means gives the same clusters for shuffled rows, even on a lattice", async () => {
  for (const places of [
    scattered(PLANE, 9000, 5),
    times(900, (i) => [(i % 30) / 10, Math.floor(i / 30) / 10]),
  ]) {
    const table = tableOf(PLANE, places);
    const mixed = from(shuffled(await table.toArray(), 1), { crs: 3857 });
    expect(await clustersById(mixed.clusterKMeans(6, { seed: 9 }))).toEqual(
      await table.clusterKMeans(6, { seed: 9 }).pull("cluster"),
    );
  }
});

test("k-means finds a few far rows among many, and heeds weights", async () => {
  const places = [...scattered(PLANE, 20_000, 6, 100), PLANE.at(1e6, 0), PLANE.at(0, 1e6)];
  const labels = await tableOf(PLANE, places).clusterKMeans(3, { seed: 2 }).pull("cluster");
  expect([sum(labels), labels.slice(-2)]).toEqual([3, [1, 2]]);
  const line = tableOf(
    PLANE,
    [
      [0, 0],
      [4, 0],
      [10, 0],
    ],
    (_, i) => ({ mass: [100, 100, 1][i] }),
  );
  expect(await line.clusterKMeans(2).pull("cluster")).toEqual([0, 0, 1]);
  expect(await line.clusterKMeans(2, { weight: "mass" }).pull("cluster")).toEqual([0, 1, 1]);
});

test("more clusters than places gives one for each place, and a warning", async () => {
  const table = plane(["POINT (1 1)", null, "POINT (1 1)", "POINT EMPTY", "POINT (2 2)"]);
  expect(await withWarnings(() => table.clusterKMeans(9).pull("cluster"))).toEqual([
    [0, null, 0, null, 1],
    ["FEWER_CLUSTERS"],
  ]);
  expect(await table.clusterDbscan(0, { minPoints: 2 }).pull("cluster")).toEqual([0, null, 0, null, null]);
  expect(await table.clusterTouching().pull("cluster")).toEqual([0, null, 0, null, 1]);
  expect(await table.head(0).clusterKMeans(2).count()).toBe(0);
});

test("a bad weight is named", async () => {
  const table = plane(["POINT (1 1)", "POINT (2 2)"], (id) => ({ debt: -id, none: 0, name: "a" }));
  expect((await failure(() => table.clusterKMeans(1, { weight: "debt" }).count())).message).toMatch(
    /"debt" holds -1 in row 1/,
  );
  expect((await failure(() => table.clusterKMeans(1, { weight: "none" }).count())).message).toMatch(
    /weight above 0/,
  );
  expect((await failure(() => table.clusterKMeans(1, { weight: "name" }).count())).code).toBe(
    "TYPE_MISMATCH",
  );
});

test("each group is clustered and numbered apart, in the table's order", async () => {
  const table = plane(
    times(6, (i) => `POINT (${[0, 1, 2, 9, 2, 10][i]} 0)`),
    (id) => ({ kind: ["a", null][id % 2] }),
  ).groupBy("kind");
  for (const shaped of [table, table.cast("MultiPoint")])
    expect(await shaped.clusterTouching({ distance: 1 }).pull("cluster")).toEqual([0, 0, 1, 1, 1, 1]);
  const backwards = table.arrange((c) => c.id.neg()).filter((c) => c.id.gt(0));
  expect(await backwards.clusterKMeans(2).pull("cluster")).toEqual([0, 0, 0, 0, 1]);
});

test("touching shapes are one cluster, through others and across 180°", async () => {
  const shapes = [
    box(170, 0, 180, 5),
    box(0, 0, 1, 1),
    box(-180, 4, -175, 9),
    "LINESTRING (-175 9, -160 20)",
    box(1, 1, 2, 2),
    box(-180, 30, -170, 40),
  ];
  expect(await from(shapes, { crs: 4326 }).clusterTouching().pull("cluster")).toEqual([0, 1, 0, 0, 1, 2]);
  expect(await plane(shapes).clusterTouching({ as: "island" }).pull("island")).toEqual([0, 1, 2, 2, 1, 3]);
});

test("k-means gives k clusters when a few places lie oceans apart from a crowd", async () => {
  const next = random(3);
  const crowd = times(30_000, () => [-100 + 20 * next(), 30 + 15 * next()]);
  for (let seed = 0; seed < 4; seed++) {
    const far = times(12, () => [360 * next() - 180, 120 * next() - 60]);
    const labels = await tableOf({ crs: 4326 }, [...crowd, ...far])
      .clusterKMeans(60, { seed })
      .pull("cluster");
    expect(new Set(labels).size).toBe(60);
  }
});
