// The analyses against the Python libraries that they follow, on the counties of the United States.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { from, read } from "pintail";
import { run } from "../scripts/commands.mjs";
import { pythonWith } from "../scripts/python.mjs";

process.env.PINTAIL_EXTENSION_SOURCES ??= "pip";
const python = pythonWith("benchmarks/python/analysis-requirements.txt");

/** Each job is a function's name in analysis.py, and its arguments. */
function ask(...jobs) {
  const options = { input: JSON.stringify(jobs), stdio: ["pipe", "pipe", "inherit"], maxBuffer: 2 ** 28 };
  return JSON.parse(run(python, ["interop/analysis.py"], options));
}

const atlas = createRequire(import.meta.url).resolve("us-atlas/counties-10m.json");
const inAlbers = (layer) =>
  read(atlas, { layer }).spatialFilter([-125, 24, -66, 50]).transform(5070).makeValid();
const counties = await inAlbers("counties")
  .filter((c) => c.geometry.isEmpty().not())
  .area({ units: "km2" })
  .compute();
const texts = (table) => table.pull("geometry", { geometry: "wkt" });
const placesOf = async (table) =>
  (await table.centroid().pull("geometry")).map(({ coordinates }) => coordinates);
const [seats, xy, areas] = [counties.centroid(), await placesOf(counties), await counties.pull("area")];
const grid = counties.makeGrid({ n: [40, 25] });

function assertNear(got, want, share, least = 0) {
  assert.equal(got.length, want.length);
  for (const [i, value] of want.entries())
    assert.ok(
      value === null ? got[i] === null : Math.abs(got[i] - value) <= share * Math.abs(value) + least,
      `${got[i]} is not ${value}, at ${i}`,
    );
}

test("clusters agree with scikit-learn", async () => {
  const [{ labels, cores }, best] = ask(["dbscan", xy, 35_000, 5], ["k_means", xy, 12, areas]);
  const got = await seats.clusterDbscan("35 km").pull("cluster");
  assert.deepEqual(
    got.map((one) => one === null),
    labels.map((one) => one < 0),
  );
  // A row between two clusters goes to the nearer here, and there to the one that comes first.
  const pairs = new Set(cores.map((row) => `${got[row]} ${labels[row]}`));
  assert.deepEqual([pairs.size, Math.max(...got)], [Math.max(...labels) + 1, Math.max(...labels)]);
  assert.ok(pairs.size > 10);
  const clustered = seats.clusterKMeans(12, { seed: 1, weight: "area" });
  const [clusters, centres] = [
    await clustered.pull("cluster"),
    await placesOf(clustered.groupBy("cluster").meanCenter({ weight: "area" })),
  ];
  const inertia = xy.reduce(
    (sum, [x, y], i) =>
      sum + areas[i] * Math.hypot(x - centres[clusters[i]][0], y - centres[clusters[i]][1]) ** 2,
    0,
  );
  assertNear([inertia], [best], 0.02);
});

test("surfaces agree with SciPy and scikit-learn", async () => {
  const to = await placesOf(grid);
  const [linear, density] = ask(["linear", xy, areas, to], ["density", xy, areas, 80_000, to]);
  assertNear(await seats.interpolate(grid, "area", { method: "linear" }).pull("area"), linear, 1e-8);
  assertNear(
    await seats.density(grid, { bandwidth: "80 km", weight: "area", kernel: "gaussian" }).pull("density"),
    density,
    1e-7,
    1e-18,
  );
});

test("contours agree with contourpy, where the sea has no value", async () => {
  const values = await seats.interpolate(grid, "area", { k: 3, maxDistance: "120 km" }).pull("area");
  const breaks = [0, 1000, 1500, 2500, 5000, 60_000];
  const [{ lengths, areas: filled }] = ask([
    "contours",
    Array.from({ length: 25 }, (_, row) => values.slice(40 * row, 40 * row + 40)),
    breaks,
  ]);
  const field = from(values.map((v, i) => ({ v, geometry: `POINT (${i % 40} ${Math.floor(i / 40)})` })));
  assertNear(await field.contours("v", { breaks }).length().pull("length"), lengths.slice(1, -1), 1e-9);
  assertNear(await field.contours("v", { breaks, bands: true }).area().pull("area"), filled, 1e-9);
});

test("patterns agree with libpysal and esda", async () => {
  // libpysal takes polygons for neighbours only if they share a vertex, and so needs a clean coverage.
  const clean = await counties
    .cleanCoverage({ gap: 0 })
    .filter((c) => c.geometry.isEmpty().not())
    .compute();
  const [shapes, values] = [await texts(clean), await clean.pull("area")];
  const rules = ["queen", "rook", { k: 6 }, { distance: 60_000 }];
  for (const [i, want] of ask(...rules.map((rule) => ["patterns", shapes, values, rule])).entries()) {
    const options = { neighbours: rules[i] };
    const wanted = (name) => want[name].map((value, row) => (want.islands.includes(row) ? null : value));
    assertNear(Object.values(await clean.moran("area", options)), Object.values(want.moran), 1e-8, 1e-300);
    const hot = await clean
      .spatialLag("area", { ...options, as: "lag" })
      .hotspots("area", options)
      .compute();
    for (const name of ["lag", "gi_z", "p"]) assertNear(await hot.pull(name), wanted(name), 1e-8, 1e-12);
    const local = await clean.hotspots("area", { ...options, method: "moran", permutations: 0 }).compute();
    assertNear(await local.pull("local_i"), wanted("local_i"), 1e-8);
    assert.deepEqual(await local.pull("quadrant"), wanted("quadrant"));
    const isRare = wanted("local_z").map((z) => z !== null && Math.abs(z) > 1.959_964);
    assert.deepEqual(
      (await local.pull("p")).map((p) => p !== null && p < 0.025),
      isRare,
    );
  }
});

test("overlays and UTM zones agree with GeoPandas", async () => {
  const [x, y] = [inAlbers("states"), seats.head(30).buffer("150 km")].map((table) => table.select());
  const [states, discs] = [await texts(x), await texts(y)];
  const places = await texts(x.transform(4326));
  const answers = ask(
    ["overlay", states, discs, "union"],
    ["overlay", states, discs, "identity"],
    ...places.map((shape) => ["utm", shape]),
  );
  const numbered = (shapes, name) => from(shapes.map((geometry, i) => ({ [name]: i, geometry })));
  for (const how of ["union", "identity"]) {
    const want = answers.shift();
    const pieces = await numbered(states, "a").overlay(numbered(discs, "b"), { how }).area().toArray();
    const got = Object.fromEntries(pieces.map(({ a, b, area }) => [`${a ?? -1} ${b ?? -1}`, area]));
    const keys = Object.keys({ ...got, ...want });
    assertNear(
      keys.map((key) => got[key] ?? 0),
      keys.map((key) => want[key] ?? 0),
      1e-9,
      1,
    );
  }
  for (const [i, shape] of places.entries())
    assert.equal((await from([shape], { crs: 4326 }).utmCrs()).id, `EPSG:${answers[i]}`);
});
