import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  from,
  n,
  openBoard,
  openLake,
  openRelease,
  query,
  read,
  sql,
  verifyBundle,
  writeBundle,
  writeRelease,
} from "pintail";
import { describe, expect, test } from "vitest";
import { box, failure, random, scratchFolder, times } from "../../pintail/test/helpers.ts";
import { cities, countries } from "../../pintail/test/samples.ts";
import { KEYS, serveFiles, serveS3 } from "../../pintail/test/servers.ts";
import { onStockDuckDB } from "../../pintail/test/stock.ts";

const folder = scratchFolder();
const at = (...steps) => join(folder, ...steps);
const s3 = { endpoint: await serveS3(at("s3"), KEYS), ...KEYS };
const open = await serveS3(at("s3"));
const web = await serveFiles(folder);
const ESCAPES = ["../a", "a/b", "a\\b", "..", "", ".hidden", "C:a"];

describe.each([
  ["a folder", at("pins"), {}],
  ["a bucket", "s3://bucket/pins", { s3 }],
])("a board in %s", (_, place, options) => {
  const board = openBoard(place, options);

  test("keeps each version, and makes none for the same data", async () => {
    expect(await board.list()).toEqual([]);
    const how = { title: "no", description: "2024-01-01", columnComments: { pop: "People: all" } };
    const first = await board.write("cœur d'or", cities.transform(3035), how);
    expect(first).toMatchObject({
      ...how,
      rows: 6,
      crs: "EPSG:3035",
      type: "parquet",
      version: expect.stringMatching(/^\d{8}T\d{6}Z-[\da-f]{5}$/),
    });
    expect(await board.write("cœur d'or", cities.transform(3035), how)).toEqual(first);
    const latest = board.read("cœur d'or");
    for (const rows of [1, 2, 3]) {
      await board.write("cœur d'or", cities.head(rows));
      expect(await latest.count()).toBe(rows);
    }
    expect([await board.list(), (await board.versions("cœur d'or")).length]).toEqual([["cœur d'or"], 4]);
    expect(await board.read("cœur d'or", { version: first.version }).toArray()).toEqual(
      await cities.transform(3035).toArray(),
    );
    expect((await failure(() => board.read("coeur d'or").count())).message).toMatch(/no pin.*cœur/);
    expect((await failure(() => board.read("cœur d'or", { version: "../x" }).count())).message).toMatch(
      /no version/,
    );
  });

  test("cuts a long table into files that read as one", async () => {
    const table = query(sql`SELECT i, ST_Point(i, 1) AS geometry FROM range(2500) AS r(i)`).setCrs(3857);
    expect((await board.write("long", table, { chunkRows: 200 })).files).toHaveLength(13);
    expect(await board.read("long").toArray()).toEqual(await table.toArray());
    expect((await board.read("long").crs()).id).toBe("EPSG:3857");
  });

  test.each(ESCAPES)("refuses the name %j", async (name) => {
    expect((await failure(() => board.write(name, cities))).code).toBe("INVALID_ARGUMENT");
    expect((await failure(() => board.read(name))).code).toBe("INVALID_ARGUMENT");
  });
});

test("a pin's own list of files cannot lead out of its folder", async () => {
  mkdirSync(at("pins/sly/20260101T000000Z-12e45"), { recursive: true });
  writeFileSync(
    at("pins/sly/20260101T000000Z-12e45/data.txt"),
    "api_version: 1\ntype: csv\nfile: ../../../secret.csv\n",
  );
  expect((await failure(() => openBoard(at("pins")).read("sly").count())).message).toMatch(/its own folder/);
});

const next = random(3);
const event = (id) => ({
  id,
  time: new Date(Date.UTC(2023, 11, 30) + next() * 4 * 86_400_000),
  lon: -120 + next() / 10,
  lat: 33 + next() / 10,
});
const tows = from(
  times(40, (id) => ({ ...event(id), species: id % 3 })),
  { coords: ["lon", "lat"] },
);
const casts = from(
  times(600, (id) => ({ year: "", ...event(id), temperature: 10 + next() })),
  { coords: ["lon", "lat"] },
)
  .mutate((c) => ({ year: c.time.year().cast("text") }))
  .arrange("year");
const species = from(["sardine", "anchovy", "hake, =1"].map((name, code) => ({ species: code, name })));
const analysis = (tables) =>
  tables("tows")
    .innerJoin(tables("species"), { by: "species" })
    .matchSpaceTime(tables("casts"), { time: "time", values: "temperature", maxDistance: "3 km" });

test("a release is published, analysed and bundled, and DuckDB alone gets the same rows", async () => {
  const tables = { tows, casts, species };
  expect(
    await writeRelease("s3://bucket/sea", "v1", tables, { s3, partitionBy: { casts: "year" } }),
  ).toMatchObject({ totalRows: 643, warnings: [] });
  expect(JSON.parse(readFileSync(at("s3/bucket/sea/v1/catalog.json"), "utf8"))).toMatchObject({
    version: "v1",
    release_date: expect.stringMatching(/^\d{4}-\d\d-\d\d$/),
    total_rows: 643,
    tables: [
      { name: "tows", rows: 40, partitioned: false },
      { name: "casts", rows: 600, partitioned: true },
      { name: "species" },
    ],
  });
  await using release = openRelease("s3://bucket/sea", {
    s3: { endpoint: open, anonymous: true },
    cache: at("cache"),
  });
  expect(await release.table("casts").toArray()).toEqual(await casts.toArray());
  const matched = analysis((name) => release.table(name));
  const want = await analysis((name) => tables[name]).toArray();
  expect(want.length).toBeGreaterThan(20);
  await writeBundle(at("bundle"), { matched, years: release.table("casts").countBy("year") });

  await writeRelease("s3://bucket/sea", "v2", { tows: tows.head(1) }, { s3 });
  expect([await release.version(), await openRelease("s3://bucket/sea", { s3 }).version()]).toEqual([
    "v1",
    "v2",
  ]);
  expect((await failure(() => writeRelease("s3://bucket/sea", "v1", tables, { s3 }))).code).toBe(
    "ALREADY_EXISTS",
  );
  expect((await failure(() => tows.save("t", { db: release }))).message).toMatch(/read-only/);
  expect(
    await release.query(sql`SELECT count(*) AS rows FROM casts JOIN tows USING (id)`).pull("rows"),
  ).toEqual([40]);

  const script = readFileSync(at("bundle/query/matched.sql"), "utf8");
  expect(script).toContain(`${open}/bucket/sea/v1/parquet/tows.parquet`);
  const [rows, kept] = [await onStockDuckDB(script), await read(at("bundle/data/matched.csv")).toArray()];
  for (const got of [rows, kept])
    expect(got.map(({ id, name, n, temperature }) => [Number(id), name, Number(n), temperature])).toEqual(
      want.map(({ id, name, n, temperature }) => [id, name, n, expect.closeTo(temperature, 10)]),
    );
  const manifest = JSON.parse(readFileSync(at("bundle/query/manifest.json"), "utf8"));
  expect(manifest.tables[1]).toMatchObject({
    rows: 2,
    sources: [{ kind: "release", version: "v1", table: "casts" }],
  });
  expect((await verifyBundle(at("bundle"))).checks.filter(({ check }) => check === "rerun")).toMatchObject([
    { ok: true },
    { ok: true },
  ]);
});

test("another publisher's release opens over the web, with partitions from the bucket's list", async () => {
  const version = at("s3/bucket/theirs/v2026.05");
  await casts.write(join(version, "parquet/casts"), { partitionBy: "year" });
  await tows.write(join(version, "parquet/tows.parquet"));
  writeFileSync(
    join(version, "catalog.json"),
    JSON.stringify({
      extra: 1,
      tables: [
        { name: "tows", rows: 40 },
        { name: "casts", rows: 600, partitioned: true, more: [] },
      ],
    }),
  );
  writeFileSync(join(version, "../latest.txt"), "\uFEFFv2026.05\r\n", "utf16le");
  await using release = openRelease(`${open}/bucket/theirs`);
  expect([
    await release.tables(),
    await release.table("tows").count(),
    await release.table("casts").count(),
  ]).toEqual([["tows", "casts"], 40, 600]);
  expect(
    (await failure(() => openRelease(`${web.base}/plain/s3/bucket/theirs`).table("casts").count())).message,
  ).toMatch(/does not list/);
  expect(
    (await failure(() => openRelease(`${open}/bucket/theirs`, { version: "v9" }).tables())).message,
  ).toMatch(/no version "v9"/);
  writeFileSync(join(version, "../latest.txt"), "../sea/v1");
  expect((await failure(() => openRelease(`${open}/bucket/theirs`).tables())).message).toMatch(
    /latest.txt cannot be/,
  );
  writeFileSync(join(version, "catalog.json"), JSON.stringify({ tables: [{ name: "../../x" }] }));
  expect(
    (await failure(() => openRelease(version.slice(0, -9), { version: "v2026.05" }).tables())).message,
  ).toMatch(/outside the release/);
});

test("a filter opens only its partitions, and a cache needs no server", async () => {
  await writeRelease(at("site"), "v1", { cities }, { partitionBy: "country" });
  const names = (options) =>
    openRelease(`${web.base}/plain/site`, options)
      .table("cities")
      .filter((c) => c("country").eq("United Kingdom"))
      .pull("name");
  for (const options of [{}, { cache: at("cache") }]) {
    web.log.length = 0;
    expect(await names(options)).toEqual(["London"]);
    const opened = web.log
      .filter(({ file, bytes }) => file.includes("=") && bytes > 1)
      .map(({ file }) => file.split("/")[4]);
    expect([...new Set(opened)]).toEqual(["country=United%20Kingdom"]);
  }
  renameSync(at("site"), at("gone"));
  expect(await names({ cache: at("cache"), version: "v1" })).toEqual(["London"]);
});

test.each(ESCAPES)("releases and bundles refuse the name %j", async (name) => {
  for (const work of [
    () => writeRelease(at("no"), name, { cities }),
    () => writeRelease(at("no"), "v1", { [name]: cities }),
    () => writeBundle(at("no"), { [name]: cities }),
  ])
    expect((await failure(work)).code).toBe("INVALID_ARGUMENT");
  expect(readdirSync(folder)).not.toContain("no");
});

test("a bundle pins lakes and pins, and any changed byte or source is caught", async () => {
  await using lake = openLake(at("lake/a.ducklake"));
  const board = openBoard(at("board"));
  await cities.save("cities", { db: lake });
  await board.write("countries", countries);
  await cities.write(at("loose.parquet"));
  const counts = lake.table("cities").aggregate(board.read("countries").area(), { towns: n() });
  await writeBundle(at("paper"), { counts, loose: read(at("loose.parquet")).unordered() });
  await cities.save("cities", { db: lake, append: true });
  await board.write("countries", countries.head(1));
  expect((await verifyBundle(at("paper"))).checks.filter(({ ok }) => !ok)).toEqual([]);
  await lake.close();
  expect((await verifyBundle(at("paper"))).checks.filter(({ ok }) => !ok)).toEqual([]);

  const pick = random(1);
  for (const file of ["data/counts.csv", "query/counts.sql", "query/manifest.json", "query/REPRODUCE.md"].map(
    (name) => at("paper", name),
  )) {
    const whole = readFileSync(file);
    for (const place of times(40, () => Math.floor(pick() * whole.length))) {
      writeFileSync(
        file,
        Buffer.from(whole).fill(whole[place] === 32 ? 9 : whole[place] ^ 1, place, place + 1),
      );
      expect((await verifyBundle(at("paper"))).ok).toBe(false);
    }
    writeFileSync(file, whole);
  }
  await cities.mutate((c) => ({ lon: c.lon.add(1e-6) })).write(at("loose.parquet"), { overwrite: true });
  expect((await verifyBundle(at("paper"))).checks.filter(({ ok }) => !ok)).toMatchObject([
    { name: "loose", message: "6 rows differ." },
  ]);
  expect((await failure(() => writeBundle(at("paper"), { cities }))).code).toBe("ALREADY_EXISTS");
  expect((await failure(() => writeBundle(at("board"), { cities }, { overwrite: true }))).message).toMatch(
    /no part of a bundle/,
  );
  rmSync(at("loose.parquet"));
  await writeBundle(at("paper"), { cities }, { overwrite: true });
  expect(readdirSync(at("paper/data"))).toEqual(["cities.csv"]);
});

describe("portable SQL", () => {
  test("spells out what DuckDB could not read, but only the columns that are used", async () => {
    await cities.write(at("cities.csv"), { coords: ["lon", "lat"] });
    const near = read(at("cities.csv"))
      .distance("POINT (2 48)")
      .arrange("distance")
      .select("name", "distance")
      .dropGeometry();
    const script = await near.sql({ portable: true });
    expect(await onStockDuckDB(script)).toEqual(await near.toArray());
    expect(script).not.toContain("Morocco");
    const odd = from([
      {
        text: "it's\0\n-- ;",
        third: 1 / 3,
        list: ["a,b", "NULL", null],
        when: new Date(5),
      },
    ]);
    expect(await onStockDuckDB(await odd.sql({ portable: true }))).toEqual(await odd.toArray());
    expect(await onStockDuckDB(await cities.head(0).sql({ portable: true }))).toEqual([]);
  });

  test("is refused with the verb that needs Pintail", async () => {
    for (const [verb, table] of [
      ["h3Index", cities.h3Index(3).head(2)],
      [
        "area",
        from([box(-170, 0, 170, 1)], { crs: 4326 })
          .area()
          .head(1),
      ],
    ])
      expect(await failure(() => table.sql({ portable: true }))).toMatchObject({ code: "UNSUPPORTED", verb });
    const large = await query(sql`FROM range(100001)`).compute();
    expect((await failure(() => large.sql({ portable: true }))).message).toMatch(/too large to spell out/);
  });
});
