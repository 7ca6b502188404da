import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { connect, from, n, openBoard, openLake, query, read, sql } from "pintail";
import { expect, test } from "vitest";
import {
  BUILT,
  box,
  failure,
  random,
  runScript,
  scratchFolder,
  times,
  wkt,
} from "../../pintail/test/helpers.ts";
import { cities, countries } from "../../pintail/test/samples.ts";
import { KEYS, serveS3 } from "../../pintail/test/servers.ts";
import { onStockDuckDB, secretFor } from "../../pintail/test/stock.ts";

const folder = scratchFolder();
const endpoint = await serveS3(join(folder, "s3"), KEYS);
const s3 = { endpoint, ...KEYS };
let lakes = 0;
const fresh = () => join(folder, `lake-${++lakes}`, "a.ducklake");
const crsOf = async (table) => (await table.crs())?.id;
const filesIn = (path) =>
  readdirSync(path, { recursive: true, withFileTypes: true })
    .filter((one) => one.isFile())
    .map((one) => join(one.parentPath, one.name));

test("a lake in a bucket is refreshed, pinned, changed, travelled through and expired", async () => {
  const path = fresh();
  const board = openBoard("s3://bucket/pins", { s3 });
  await using source = connect();
  const shapes = [
    box(0, 0, 1, 1),
    "MULTIPOLYGON (((2 2, 3 2, 3 3, 2 2)))",
    "POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))",
    null,
  ];
  await from(shapes.map((geometry, id) => ({ id, geometry })))
    .mutate((c) => ({ geom: c.geometry.asWkb(), photo: sql`'\\x01abc'::BLOB` }))
    .dropGeometry()
    .save("zones", { db: source, comment: "Zones", columnComments: { geom: "Outline", id: "Number" } });
  await cities.transform(3035).save("cities", { db: source, comment: "Cities" });
  await from([{ code: "a" }]).save(["look up", "codes"], { db: source, comment: "Codes" });

  const lake = openLake(path, { dataPath: "s3://bucket/lake", s3 });
  const report = await lake.refresh(source, { board, crs: 4326, message: "First" });
  expect(report).toMatchObject({ ok: true, version: 1 });
  expect(report.tables).toMatchObject([
    { name: "cities", rows: 6, invalid: 0 },
    { name: "zones", rows: 4, invalid: 1, converted: ["geom"], promoted: ["geom"], pin: expect.any(String) },
    { name: "look up.codes", rows: 1 },
  ]);
  expect(await lake.table("zones").listGeometryTypes()).toEqual(["MultiPolygon"]);
  expect(await board.meta("zones")).toMatchObject({
    description: "Zones",
    crs: "EPSG:4326",
    columnComments: { geom: "Outline" },
  });
  expect((await lake.validate({ board })).checks.filter(({ ok }) => !ok)).toMatchObject([
    { check: "retention" },
  ]);
  await lake.setRetention("90 days");
  expect((await lake.validate({ board })).ok).toBe(true);

  await lake.table("cities").head(1).save("cities", { append: true, message: "Twice" });
  expect((await lake.validate({ board })).checks.filter(({ ok }) => !ok)).toMatchObject([
    { name: "cities", check: "pin" },
  ]);
  await lake.table("cities").slice(1, 3).save("cities", { overwrite: true });
  const snapshots = await lake.snapshots().toArray();
  expect(snapshots.map(({ version, message }) => [version, message])).toEqual([
    [0, null],
    [1, "First"],
    [2, "Twice"],
    [3, null],
  ]);
  expect(await lake.table("cities", { version: 1 }).toArray()).toEqual(
    await cities.transform(3035).toArray(),
  );
  expect(await lake.table("cities", { at: snapshots[2].time }).count()).toBe(7);
  expect(await lake.changes("cities", 2).countBy("snapshot_id", "change_type").toArray()).toEqual([
    { snapshot_id: 2, change_type: "insert", n: 1 },
    { snapshot_id: 3, change_type: "delete", n: 7 },
    { snapshot_id: 3, change_type: "insert", n: 2 },
  ]);
  expect(await crsOf(lake.changes("cities", snapshots[3].time))).toBe("EPSG:3035");

  const stored = () => filesIn(join(folder, "s3/bucket/lake")).length;
  const before = stored();
  expect(await lake.expire()).toEqual({ versions: [], files: [] });
  expect((await lake.expire({ olderThan: 0, dryRun: true })).versions).toEqual([0, 1, 2]);
  expect(stored()).toBe(before);
  const { files } = await lake.expire({ olderThan: 0 });
  expect([files.length, stored()]).toEqual([2, before - 2]);
  expect((await failure(() => lake.table("cities", { version: 1 }).count())).message).toMatch(
    /no version 1.*3 to 3/,
  );
  expect(await lake.datasets().select("name", "comment", "rows", "crs").toArray()).toEqual([
    { name: "cities", comment: "Cities", rows: 2, crs: "EPSG:3035" },
    { name: "zones", comment: "Zones", rows: 4, crs: "EPSG:4326" },
    { name: "codes", comment: "Codes", rows: 1, crs: null },
  ]);
  const script = await lake.table("cities").select("name").dropGeometry().sql({ portable: true });
  await lake.close();

  expect(await onStockDuckDB(script, secretFor(endpoint))).toEqual([{ name: "Paris" }, { name: "Lyon" }]);
  for (const file of [path, ...filesIn(join(folder, "s3"))])
    expect(readFileSync(file, "latin1") + script).not.toMatch(/made-?up/i);
  cpSync(path, join(folder, "s3/bucket/copy.ducklake"));
  await using reader = openLake("s3://bucket/copy.ducklake", { s3 });
  expect(await reader.table("cities").pull("name")).toEqual(["Paris", "Lyon"]);
  expect((await failure(() => cities.save("more", { db: reader }))).message).toMatch(/read-only/);
});

test("the CRS and comments hold through reopening, moving, appends, overwrites, views and time travel", async () => {
  const path = fresh();
  const odd = "+proj=laea +lat_0=47 +lon_0=3 +ellps=GRS80";
  {
    await using lake = openLake(path);
    const two = cities.mutate((c) => ({ home: c.geometry.transform(odd) })).spherical();
    await two.save("t", {
      db: lake,
      comment: "It's",
      columnComments: { home: 'a\npintail:{"format":9}', pop: "People" },
    });
    await two.save("t", { db: lake, append: true });
    expect(
      (await failure(() => two.planar().transform(3857).save("t", { db: lake, append: true }))).code,
    ).toBe("CRS_MISMATCH");
    await lake.createView("v", lake.table("t").setGeometry("home").select("pop").buffer(1e3).area(), {
      comment: "Rings",
    });
    await cities.transform(3857).save("u", { db: lake });
    await lake.createView("w", lake.table("u").head(1));
    await cities.transform(2154).save("u", { db: lake, overwrite: true });
    await two.head(3).save("t", { db: lake, overwrite: true, columnComments: { pop: null, name: "Called" } });
  }
  const moved = fresh();
  cpSync(join(path, ".."), join(moved, ".."), { recursive: true });
  rmSync(join(path, ".."), { recursive: true });
  await using lake = openLake(moved, { readOnly: true });
  expect([await crsOf(lake.table("u")), await crsOf(lake.table("u", { version: 4 }))]).toEqual([
    "EPSG:2154",
    "EPSG:3857",
  ]);
  expect([await lake.table("v").count(), await lake.table("v", { version: 3 }).count()]).toEqual([3, 12]);
  expect(await lake.table("v").spatialFilter(cities.head(1).transform(odd)).pull("pop")).toEqual([8_900_000]);
  expect((await failure(() => lake.table("w").count())).message).toMatch(/CRS of "u" has changed/);
  expect(await crsOf(lake.table("w", { version: 5 }))).toBe("EPSG:3857");
  expect(
    (await lake.table("t").write(join(folder, "edges.geojson"))).warnings.map(({ code }) => code),
  ).toContain("EDGES_LOST");
  expect(await lake.query(sql`SELECT count(*) AS rows FROM t`).pull("rows")).toEqual([3]);
  expect((await lake.validate()).checks.filter(({ ok, check }) => !ok && check === "opens")).toMatchObject([
    { name: "w" },
  ]);
  const columns = await lake
    .columns()
    .filter((c) => c("table").eq("t"))
    .toArray();
  expect(Object.fromEntries(columns.map(({ name, comment }) => [name, comment]))).toMatchObject({
    name: "Called",
    pop: null,
    home: 'a\npintail:{"format":9}',
    geometry: null,
  });
  expect(columns[1]).toMatchObject({
    name: "country",
    count: 3,
    nulls: 0,
    examples: ["United Kingdom", "France"],
  });
});

test("rows keep their order and their values", async () => {
  await using lake = openLake(fresh());
  const many = query(sql`SELECT i FROM range(600000) AS r(i)`).arrange((c) => c("i").desc());
  const stored = await (await many.compute()).save("many", { db: lake });
  await many.head(2).save("many", { db: lake, append: true });
  expect((await stored.pull("i")).every((value, i) => value === 599_999 - (i % 600_000))).toBe(true);
  const odd =
    query(sql`SELECT 12345678901234567890123::HUGEINT AS wide, 'a'::ENUM('a', 'b''c') AS kind, [1, 2]::INTEGER[2] AS pair,
    NULL AS nothing, '{"a":1}'::JSON AS json, 'POINT ZM (1 2 3 4)'::GEOMETRY AS geometry`);
  for (const table of [odd, countries.nest(), countries.head(0)]) {
    const saved = await table.save("../odd", { db: lake, overwrite: true });
    expect(await saved.toArray({ geometry: "wkt" })).toEqual(await table.toArray({ geometry: "wkt" }));
  }
  await stored.head(3).mutate({ j: 1 }).save("many", { overwrite: true });
  expect(await stored.count()).toBe(3);
  const third = await lake.createView(
    "third",
    stored.head(1).mutate((c) => ({ x: c("i").mul(0.1).add(1e300).div(3) })),
  );
  expect(await third.pull("x")).toEqual([(599_999 * 0.1 + 1e300) / 3]);
});

test("a view is refused if DuckDB alone could not read it", async () => {
  const path = fresh();
  const lake = openLake(path);
  const [towns, lands] = [
    await cities.save("towns", { db: lake }),
    await countries.save("lands", { db: lake }),
  ];
  expect(await failure(() => lake.createView("v", towns.buffer("1 km").head(1)))).toMatchObject({
    code: "UNSUPPORTED",
    verb: "buffer",
  });
  expect((await failure(() => lake.createView("v", cities))).message).toMatch(/another database/);
  const view = await lake.createView(
    "v",
    towns.aggregate(lands.area(), { towns: n() }).select("name", "towns").dropGeometry(),
  );
  expect((await failure(() => lake.createView("v", view, { overwrite: true }))).message).toMatch(
    /read itself/,
  );
  await lake.dropTable("v");
  await lake.createView("v", towns.aggregate(lands, { towns: n() }));
  await lake.close();
  expect(
    await onStockDuckDB(
      `LOAD spatial; LOAD ducklake; ATTACH 'ducklake:${path}' AS any_name; SELECT towns::INTEGER AS n FROM any_name.v`,
    ),
  ).toEqual([1, 2, 2, 1].map((count) => ({ n: count })));
});

test("a refresh that fails changes nothing, and a lost file is found", async () => {
  const path = fresh();
  await using lake = openLake(path);
  await lake.refresh({ cities });
  expect((await failure(() => lake.refresh({ cities: cities.head(1), gone: read("gone.csv") }))).code).toBe(
    "FILE_NOT_FOUND",
  );
  expect([await lake.table("cities").count(), await lake.snapshots().count()]).toEqual([6, 2]);
  rmSync(filesIn(`${path}.files`)[0]);
  expect((await lake.validate()).checks[0]).toMatchObject({ check: "opens", ok: false });
});

test("a second writer is told why it cannot open the lake", async () => {
  const path = fresh();
  await using lake = openLake(path);
  await Promise.all(["a", "b", "c"].map((name) => cities.save(name, { db: lake })));
  expect((await failure(() => openLake(path).tables())).message).toMatch(/already open in this process/);
  const said = await runScript(
    `import { openLake } from "pintail"; await openLake(${JSON.stringify(path)}).tables().catch((e) => console.log(e.message))`,
  );
  expect(said).toMatch(/is locked: another process has it open/);
  expect((await failure(() => openLake(fresh(), { readOnly: true }).tables())).code).toBe("FILE_NOT_FOUND");
  expect((await failure(() => openLake("postgres:password=made-up"))).message).not.toContain("made-up");
});

test("clean-up keeps every file that a kept version needs", async () => {
  await using lake = openLake(fresh());
  const next = random(7);
  const states = new Map();
  let [rows, cutOff] = [[], 0];
  for (let version = 1; version <= 10; version++) {
    const added = times(1 + Math.floor(next() * 3), (i) => 10 * version + i);
    const append = version > 1 && next() < 0.6;
    await from(added.map((id) => ({ id }))).save("t", { db: lake, append, overwrite: !append });
    rows = append ? [...rows, ...added] : added;
    states.set(version, rows);
    if (version === 6) await sleep(1500).then(() => (cutOff = Date.now() - 1450));
  }
  const { versions } = await lake.expire({ olderThan: `${Date.now() - cutOff} ms` });
  expect(versions).toEqual([0, 1, 2, 3, 4, 5]);
  for (let version = 6; version <= 10; version++)
    expect(await lake.table("t", { version }).pull("id")).toEqual(states.get(version));
});

test("an ordinary database keeps comments and great circles too", async () => {
  await using db = connect();
  await countries
    .spherical()
    .save("t", { db, comment: "Lands", columnComments: { pop: "People", geometry: "Edge" } });
  const table = await countries.spherical().save("t", { db, overwrite: true });
  expect(
    await db.query(sql`SELECT comment FROM duckdb_tables() WHERE table_name = 't'`).pull("comment"),
  ).toEqual(["Lands"]);
  expect((await openBoard(join(folder, "board")).write("t", table)).columnComments).toEqual({
    pop: "People",
    geometry: "Edge",
  });
  expect(await wkt(table.centroid())).toEqual(await wkt(countries.spherical().centroid()));
  expect((await failure(() => cities.save("u", { db, columnComments: { pip: "x" } }))).code).toBe(
    "UNKNOWN_COLUMN",
  );
});

test("the commands refresh and validate", async () => {
  const run = (line) =>
    spawnSync(process.execPath, [fileURLToPath(new URL("cli.js", BUILT)), ...line.split(" ")], {
      cwd: folder,
      encoding: "utf8",
    });
  {
    await using db = connect({ path: join(folder, "work.duckdb") });
    await cities.save("cities", { db, comment: "Cities" });
  }
  await countries.write(join(folder, "lands.gpkg"));
  expect(run("lake refresh cli.ducklake work.duckdb --board cli-pins --retention 90days")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("6 of 6 rows are in the pin"),
  });
  expect(run("lake validate cli.ducklake --board cli-pins")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/All checks passed/),
  });
  expect(JSON.parse(run("lake refresh cli.ducklake nations=lands.gpkg --json").stdout).tables).toMatchObject([
    { name: "nations", rows: 4 },
  ]);
  expect(run("lake validate cli.ducklake")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("FAIL  nations, comment"),
  });
  expect([run("lake validate none.ducklake").status, existsSync(join(folder, "none.ducklake"))]).toEqual([
    1,
    false,
  ]);
});
