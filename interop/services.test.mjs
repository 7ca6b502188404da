// OGC API Features from a real pygeoapi, against the file that it serves.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { read } from "pintail";
import { runExamples } from "./examples.mjs";
import { freePort } from "../scripts/ports.mjs";
import { pythonWith } from "../scripts/python.mjs";

process.env.PINTAIL_EXTENSION_SOURCES ??= "pip";
const python = pythonWith("interop/services-requirements.txt");
const [folder, port] = [mkdtempSync(join(tmpdir(), "pintail-ogc-")), await freePort()];
const [origin, data] = [`http://127.0.0.1:${port}`, join(folder, "seats.geojson")];
const epsg = (code) => `http://www.opengis.net/def/crs/EPSG/0/${code}`;

const atlas = createRequire(import.meta.url).resolve("us-atlas/counties-10m.json");
await read(atlas, { layer: "counties" })
  .spatialFilter([-100, 30, -85, 45])
  .pointOnSurface()
  .rename({ id: "fips" })
  .write(data);

const about = { title: "Test", description: "Test", keywords: ["test"], url: origin };
const settings = {
  server: {
    bind: { host: "127.0.0.1", port },
    url: origin,
    language: "en-US",
    encoding: "utf-8",
    gzip: true,
    limits: { default_items: 10, max_items: 250 },
    map: { url: origin, attribution: "" },
  },
  logging: { level: "ERROR" },
  metadata: {
    identification: { ...about, keywords_type: "theme", terms_of_service: origin },
    license: { name: "Public domain", url: origin },
    provider: { name: "Test", url: origin },
    contact: { name: "Test" },
  },
  resources: {
    seats: {
      ...about,
      type: "collection",
      extents: { spatial: { bbox: [-180, -90, 180, 90] } },
      providers: [
        { type: "feature", name: "GeoJSON", data, id_field: "fips", crs: [epsg(4326), epsg(3857)] },
      ],
    },
  },
};
const env = {
  ...process.env,
  PYGEOAPI_CONFIG: join(folder, "config.yml"),
  PYGEOAPI_OPENAPI: join(folder, "openapi.yml"),
};
writeFileSync(env.PYGEOAPI_CONFIG, JSON.stringify(settings));
writeFileSync(env.PYGEOAPI_OPENAPI, '{"openapi": "3.0.2", "paths": {}}');
const server = spawn(
  python,
  ["-m", "flask", "--app", "pygeoapi.flask_app:APP", "run", "--port", String(port)],
  { env, stdio: "ignore" },
);
after(() => {
  server.kill();
  rmSync(folder, { recursive: true });
});
while (!(await fetch(origin).catch(() => undefined))) {
  assert.equal(server.exitCode, null, "pygeoapi did not start.");
  await pause(200);
}

const collection = `${origin}/collections/seats`;
const placesOf = async (table) =>
  (await table.transform(4326).toArray()).map(({ name, geometry }) => [
    name,
    ...geometry.coordinates.map((one) => one.toFixed(5)),
  ]);

for (const ending of [
  "",
  "/items?f=html",
  "/items?limit=99",
  `/items?crs=${epsg(4326)}`,
  `/items?crs=${epsg(3857)}`,
])
  test(`the whole collection comes from seats${ending}`, async () => {
    const want = await placesOf(read(data));
    assert.ok(want.length > 1000);
    assert.deepEqual(await placesOf(read(collection + ending)), want);
  });

test("a window has the file's rows", async () => {
  for (const bbox of [
    [-95, 33, -88, 41],
    [0, 0, 1, 1],
  ])
    assert.deepEqual(await placesOf(read(collection, { bbox })), await placesOf(read(data, { bbox })));
});

test("the server's refusals are told", async () => {
  await assert.rejects(read(`${collection}/items?sortby=absent`).count(), /bad sort property/);
  await assert.rejects(read(`${origin}/collections/absent/items`).count(), { code: "FILE_NOT_FOUND" });
});

test("the example in the docs runs", async () => {
  await runExamples("services.md", folder, { LAYER_URL: collection });
  assert.equal(
    await read(join(folder, "layer.parquet")).count(),
    await read(data, { bbox: [-95, 33, -88, 41] }).count(),
  );
});
