// A real PostGIS server, with psql as the second opinion.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { inspect, promisify } from "node:util";
import { connectPostgis, from, openLake, query, sql, writeBundle } from "pintail";
import { runExamples } from "./examples.mjs";
import { PASSWORD, startPostgis } from "../scripts/postgis.mjs";

process.env.PINTAIL_EXTENSION_SOURCES ??= "pip";
const { port, urlOf, psql, stop, log } = await startPostgis();
const [db, folder] = [connectPostgis(urlOf()), mkdtempSync(join(tmpdir(), "pintail-pg-"))];
after(async () => {
  await db.close();
  stop();
  rmSync(folder, { recursive: true });
});

const asText = { geometry: "wkt" };
const failure = (work) =>
  work.then(
    () => assert.fail("It did not fail."),
    (error) => error,
  );
const script = (code) => ["--input-type=module", "-e", `import * as p from "pintail"; ${code}`];
const runScript = async (code, env) =>
  (
    await promisify(execFile)(process.execPath, script(code), { env: { ...process.env, ...env } })
  ).stdout.trim();

async function until(question) {
  for (let tries = 0; psql(question) === ""; tries++) {
    assert.ok(tries < 1000, question);
    await pause(30);
  }
}

/** What the server was asked while the work ran. */
async function asked(work) {
  const start = readFileSync(log).length;
  await work();
  return readFileSync(log).subarray(start).toString();
}

psql(`
  ALTER SYSTEM SET log_statement = 'all';
  SELECT pg_reload_conf();
  CREATE TABLE dots AS
    SELECT i AS id, (ARRAY['a', 'B', 'é', 'it''s', NULL])[i % 5 + 1] AS kind, (i % 7) / 2.0::float8 AS size,
      timestamptz '2020-01-01Z' + i * interval '1 hour' AS at, 'spare' AS spare,
      ST_SetSRID(ST_MakePoint(i % 360 - 179.5, i / 360 * 0.5 - 30), 4326)::geometry(Point, 4326) AS geom
    FROM generate_series(0, 49999) AS i;
  CREATE INDEX dots_index ON dots USING gist (geom);
  CREATE VIEW globe AS SELECT id, geom::geography(Point, 4326) AS geog FROM dots;
  ANALYZE dots`);

test("values, CRSs, Z and M come as they are stored", async () => {
  psql(`
    CREATE TABLE kinds (big bigint, wide numeric(30), price numeric(8, 2), at timestamptz, day date, doc jsonb,
      tags text[], flag boolean, geom geometry(PointZM, 27700), other geometry, far geography(LineString, 4326));
    INSERT INTO kinds VALUES (9007199254740993, 123456789012345678901234567890, 1.25, '2024-03-31 02:30:00.123+02', '2024-02-29',
      '{"a": [1, null]}', '{x,"y z"}', TRUE, 'SRID=27700;POINT ZM (530000 180000 3 4)', 'SRID=3857;LINESTRING (0 0, 1 1)',
      'LINESTRING (170 50, -170 50)');
    INSERT INTO kinds DEFAULT VALUES`);
  const table = db.table("kinds");
  const [row, blank] = await table.toArray(asText);
  assert.deepEqual(row, {
    big: 9007199254740993n,
    wide: 123456789012345678901234567890n,
    price: 1.25,
    at: new Date("2024-03-31T00:30:00.123Z"),
    day: new Date("2024-02-29"),
    doc: { a: [1, null] },
    tags: ["x", "y z"],
    flag: true,
    geom: "POINT ZM (530000 180000 3 4)",
    other: "LINESTRING (0 0, 1 1)",
    far: "LINESTRING (170 50, -170 50)",
  });
  assert.deepEqual(new Set(Object.values(blank)), new Set([null]));
  const [metres] = await table.setGeometry("far").length().pull("length");
  assert.ok(Math.abs(metres / Number(psql("SELECT max(ST_Length(far)) FROM kinds")) - 1) < 5e-3);

  await table.save("copy", { db });
  assert.deepEqual(await db.table("copy").toArray(asText), [row, blank]);
  assert.equal(
    psql(
      `SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = 'copy'::regclass AND attnum > 8 ORDER BY attnum`,
    ),
    "geometry(PointZM,27700)\ngeometry(LineString,3857)\ngeography(LineString,4326)",
  );
  assert.equal(psql("SELECT count(*) FROM pg_indexes WHERE tablename = 'copy' AND indexdef ~ 'gist'"), "3");
  assert.equal(
    psql(
      "SELECT count(*) FROM copy c JOIN kinds k ON (c.big, c.wide, c.at, c.doc) = (k.big, k.wide, k.at, k.doc)",
    ),
    "1",
  );
});

test("a query is the server's own SQL, with values kept as values", async () => {
  const text = "x'); DROP TABLE dots; --\\";
  const made = db.query(
    sql`SELECT ${text}::text AS text, ST_Transform(geom, 3857) AS geom FROM dots WHERE id = ${7};`,
  );
  assert.deepEqual(await made.pull("text"), [text]);
  assert.match(JSON.stringify(await made.crs()), /3857/);
  await failure(db.query(sql`DELETE FROM dots RETURNING id`).count());
  assert.equal(psql("SELECT count(*) FROM dots"), "50000");
  const mixed = db.query(sql`SELECT ST_SetSRID(geom, 4326 + (id > 4000)::int * 27) AS geom FROM dots`);
  assert.equal((await failure(mixed.toArray())).code, "CRS_MISMATCH");
});

test("filters go to the server, and keep the rows that they keep here", async () => {
  const window = from([{ geometry: "POLYGON ((0 0, 5 0, 0 5, 0 0))" }], { crs: 4326 });
  const cases = [
    ["dots", (t) => t.filter((c) => c("kind").eq("it's").and(c("size").gt(2))), /it''s/],
    ["dots", (t) => t.filter((c) => c("kind").gt("Z")), /COLLATE "C" >/],
    ["dots", (t) => t.filter((c) => c("kind").isIn(["a", "B"]).not()), /NOT\(.*'B'/],
    ["dots", (t) => t.filter((c) => c("at").lt(new Date("2020-01-03"))), /2020-01-03/],
    ["dots", (t) => t.spatialFilter([0, 0, 3, 3]), /&& ST_MakeEnvelope/],
    ["dots", (t) => t.spatialFilter(window), /&& ST_MakeEnvelope/],
    ["dots", (t) => t.spatialFilter([178, 0, -178, 3]), /SELECT/],
    ["globe", (t) => t.spatialFilter([0, 0, 3, 3]), /ST_DWithin/],
  ];
  const here = { dots: await db.table("dots").compute(), globe: await db.table("globe").compute() };
  for (const [name, narrow, sign] of cases) {
    const want = await narrow(here[name]).pull("id");
    assert.ok(want.length > 0);
    const said = await asked(async () => assert.deepEqual(await narrow(db.table(name)).pull("id"), want));
    assert.match(said.slice(said.lastIndexOf("COPY")), sign, String(narrow));
  }
  const said = await asked(() => db.table("dots").spatialFilter([0, 0, 3, 3]).pull("id"));
  const [, statement] = /COPY \((.*)\) TO STDOUT/s.exec(said.slice(said.lastIndexOf("COPY")));
  const plan = psql(`EXPLAIN (VERBOSE) ${statement}`);
  assert.match(plan, /dots_index/);
  assert.doesNotMatch(plan.split("\n")[1], /spare/);
});

test("odd values survive a read and an append", async () => {
  psql(`
    CREATE TABLE odd (price numeric(20, 2), host inet, grid int[][], shares numeric[], geom geometry(Geometry, 4326));
    INSERT INTO odd VALUES (12345678901234.56, '10.0.0.1', '{{1,2},{3,4}}', '{0.5}', 'GEOMETRYCOLLECTION (POINT (1 1))');
    CREATE VIEW odd_view AS SELECT 1 AS one`);
  const table = db.table("odd").filter((c) => c("host").eq("10.0.0.1"));
  assert.deepEqual(await table.pull("geom", asText), ["GEOMETRYCOLLECTION (POINT (1 1))"]);
  await table.save("odd", { db, append: true });
  assert.equal(psql("SELECT count(*) FROM odd GROUP BY odd::text"), "2");
  const [arc] = await db
    .query(sql`SELECT 'CIRCULARSTRING (-1 0, 0 1, 1 0)'::geometry AS arc`)
    .length()
    .pull("length");
  assert.ok(Math.abs(arc - Math.PI) < 1e-3);
  assert.match((await failure(table.save("odd_view", { db, overwrite: true }))).message, /is a view/);
  assert.match((await failure(db.table("public.odd").count())).message, /\["public","odd"\]/);
});

test("names stay names", async () => {
  const name = `a"; DROP TABLE dots; --'é`;
  const rows = [{ [name]: "\\'", "Mixed Case": 1, geometry: "POINT (1 2)" }];
  await from(rows, { crs: 4326 }).save(name, { db, comment: name });
  assert.deepEqual(await db.table(name).toArray(asText), rows);
  assert.ok((await db.tables()).includes(name));
  await db.dropTable(name);
  assert.equal((await failure(db.table(name).count())).code, "UNKNOWN_TABLE");
  assert.equal(psql("SELECT count(*) FROM dots"), "50000");
  assert.match((await failure(from([{ ["n".repeat(70)]: 1 }]).save("long", { db }))).message, /63/);
});

test("a save replaces, appends or refuses, and a failed one leaves the table whole", async () => {
  const two = from(
    [1, 2].map((id) => ({ id, geometry: `POINT (${id} 0)` })),
    { crs: 4326 },
  );
  await two.save("kept", { db });
  assert.match((await failure(two.save("kept", { db }))).message, /overwrite/);
  await two.save("kept", { db, append: true });
  await db
    .table("kept")
    .filter((c) => c("id").eq(1))
    .save("kept", { db, overwrite: true });
  psql("ALTER TABLE kept ADD CHECK (id = 1); CREATE VIEW leaning AS SELECT * FROM kept");
  for (const how of [{ append: true }, { overwrite: true }])
    assert.equal((await failure(two.save("kept", { db, ...how }))).code, "WRITE_FAILED");
  assert.equal(
    psql("SELECT id, ST_AsEWKT(geometry) FROM kept"),
    "1|SRID=4326;POINT(1 0)\n1|SRID=4326;POINT(1 0)",
  );
  const reader = connectPostgis(urlOf(), { readOnly: true });
  assert.equal((await failure(two.save("more", { db: reader }))).code, "WRITE_FAILED");
  await reader.close();
});

test("a killed save leaves the table whole", async () => {
  psql("CREATE TABLE old AS SELECT 1 AS id");
  const child = spawn(
    process.execPath,
    script(`
    const db = p.connectPostgis(${JSON.stringify(urlOf())});
    await db.query(p.sql\`SELECT i, geom FROM dots, generate_series(1, 12) AS i\`).save("old", { db, overwrite: true });`),
  );
  await until("SELECT 1 FROM pg_stat_activity WHERE query ~ '^/.* (INSERT INTO|CREATE INDEX ON) .*old'");
  child.kill("SIGKILL");
  await once(child, "exit");
  assert.equal(psql("SELECT * FROM old"), "1");
});

test("a lost connection is an error, and the next result connects again", async () => {
  const slow = db.query(
    sql`SELECT id, repeat('x', 100) AS text, CASE WHEN id = 30000 THEN pg_sleep(20)::text END AS nap FROM dots`,
  );
  const result = failure(slow.toArray());
  await until("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE wait_event = 'PgSleep'");
  assert.match((await result).message, /connection/i);
  assert.equal(await db.table("dots").count(), 50_000);
});

test("a connection that is lost during a save is an error, and the table stays whole", async () => {
  psql(`
    CREATE TABLE slow AS SELECT 1 AS id;
    CREATE FUNCTION nap() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(20); RETURN NEW; END';
    CREATE TRIGGER nap BEFORE INSERT ON slow FOR EACH ROW EXECUTE FUNCTION nap()`);
  const said = runScript(`
    const db = p.connectPostgis(${JSON.stringify(urlOf())});
    await p.from([{ id: 2 }]).save("slow", { db, append: true }).catch((error) => console.log(error.code));
    console.log(await db.table("slow").count());
    await db.close();`);
  await until("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE wait_event = 'PgSleep'");
  assert.equal(await said, "WRITE_FAILED\n1");
});

test("an abort, or close, cancels the query on the server, and no other", async () => {
  const own = connectPostgis(urlOf());
  const napping = (count) =>
    until(
      `SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep' HAVING count(*) > 0 AND count(*) = ${count}`,
    );
  const [stopper, nap] = [new AbortController(), own.query(sql`SELECT pg_sleep(600)::text AS nap`)];
  const failures = [failure(nap.toArray({ signal: stopper.signal })), failure(nap.toArray())];
  await napping(2);
  stopper.abort();
  await napping(1);
  await own.close();
  assert.equal((await Promise.all(failures))[1].code, "CLOSED");
  assert.equal(psql("SELECT pid FROM pg_stat_activity WHERE wait_event = 'PgSleep'"), "");
});

test("days and times keep their meaning on a server in another time zone", async () => {
  psql("CREATE TABLE diary (day date, plain timestamp, zoned timestamptz)");
  const west = connectPostgis(`${urlOf()}?options=-c%20TimeZone%3DAmerica/New_York`);
  const midnight = new Date("2020-01-01");
  const times = from([{ day: midnight, plain: midnight, zoned: midnight }]);
  const days = times.mutate((c) => ({
    day: c.day.cast("date"),
    plain: c.day.cast("date"),
    zoned: c.day.cast("date"),
  }));
  for (const rows of [times, days]) await rows.save("diary", { db: west, append: true });
  assert.equal(
    psql("SELECT count(*) FROM diary WHERE day = '2020-01-01' AND plain = day AND zoned = '2020-01-01Z'"),
    "2",
  );
  const warned = once(process, "warning");
  await west.query(sql`SELECT * FROM diary WHERE plain = ${midnight}`).count();
  assert.equal((await warned)[0].code, "SERVER_TIME_ZONE");
  assert.equal(
    await west.query(sql`SELECT * FROM diary WHERE plain = ${midnight} AT TIME ZONE 'UTC'`).count(),
    2,
  );
  await west.close();
});

test("a save that would break up a partitioned table, or that the server cannot hold, says why", async () => {
  psql("CREATE TABLE whole (id int) PARTITION BY RANGE (id); CREATE TABLE part PARTITION OF whole DEFAULT");
  for (const name of ["whole", "part"])
    assert.match(
      (await failure(from([{ id: 1 }]).save(name, { db, overwrite: true }))).message,
      /partitioned/,
    );
  assert.match((await failure(from([{ xmin: 1 }]).save("refused", { db }))).message, /"xmin".*rename/);
  const { message } = await failure(from([{ text: "a\0b" }]).save("refused", { db }));
  assert.match(message, /NUL/);
  assert.doesNotMatch(message, /pg_null/);
});

test("the password is never shown", async () => {
  const table = db.table("dots").filter((c) => c("id").lt(3));
  await writeBundle(join(folder, "bundle"), { table });
  const files = readdirSync(join(folder, "bundle"), { recursive: true, withFileTypes: true }).filter((one) =>
    one.isFile(),
  );
  const shown = [
    await table.sql(),
    await table.explain(),
    inspect(db, { depth: 12 }),
    inspect(table, { depth: 12 }),
  ];
  shown.push(...files.map((one) => readFileSync(join(one.parentPath, one.name), "latin1")));
  for (const url of [urlOf("absent"), urlOf().replace("pintail:", "nobody:"), `${urlOf()}?nonsense=1`]) {
    const error = await failure(
      (async () => {
        const other = connectPostgis(url);
        await other.tables().finally(() => other.close());
      })(),
    );
    assert.match(error.message, /absent|nobody|nonsense/);
    shown.push(inspect(error, { depth: 12 }));
  }
  for (const text of shown) assert.doesNotMatch(text, /made-up/);
});

test("the PG variables stand in for the address", async () => {
  const env = {
    PGHOST: "127.0.0.1",
    PGPORT: port,
    PGUSER: "pintail",
    PGPASSWORD: PASSWORD,
    PGDATABASE: "postgres",
  };
  assert.equal(await runScript(`console.log(await p.connectPostgis().table("dots").count())`, env), "50000");
});

test("two processes append to one lake at once", async () => {
  psql("CREATE DATABASE lake");
  const opening = [urlOf("lake"), { dataPath: join(folder, "lake") }];
  const lake = openLake(...opening);
  await query(sql`SELECT -1::BIGINT AS id, ST_Point(0, 0) AS geometry`)
    .setCrs(4326)
    .save("log", { db: lake });
  const appending = (start) =>
    runScript(`
      const db = p.openLake(...${JSON.stringify(opening)});
      for (let id = ${start}; id < ${start + 15}; id++)
        await p.from([{ id, geometry: "POINT (1 2)" }], { crs: 4326 }).save("log", { db, append: true });
      await db.close();`);
  await Promise.all([appending(0), appending(15)]);
  assert.deepEqual(
    await lake.table("log").arrange("id").pull("id"),
    Array.from({ length: 31 }, (_, i) => i - 1),
  );
  assert.match(JSON.stringify(await lake.table("log").crs()), /4326/);
  await lake.close();
});

test("the examples in the docs run", async () => {
  psql("CREATE DATABASE docs");
  psql("CREATE EXTENSION postgis", "docs");
  await from([{ name: "Paris", geometry: "POINT (2.35 48.86)" }], { crs: 4326 }).write(
    join(folder, "cities.geojson"),
  );
  await runExamples("postgis.md", folder, { DATABASE_URL: urlOf("docs") });
  assert.match(readFileSync(join(folder, "near.geojson"), "utf8"), /Paris/);
});

test("the command line writes, lists and reads a table, and shows no password", async () => {
  const cli = new URL("../dist/cli.js", import.meta.url).pathname;
  const run = async (...words) =>
    (await promisify(execFile)(process.execPath, [cli, ...words], { cwd: folder })).stdout;
  await from(
    [1, 2, 3].map((n) => ({ n, geometry: `POINT (${n} 50)` })),
    { crs: 4326 },
  ).write(join(folder, "cli.geojson"));
  const wrote = await run("convert", "cli.geojson", `${urlOf()}#public.by_command`, "--where", "n > 1");
  assert.equal(psql("SELECT sum(n) FROM by_command"), "5");
  const read = JSON.parse(
    await run("convert", urlOf(), "-", "--layer", "by_command", "--bbox", "2.5,40,9,60"),
  );
  assert.deepEqual(
    read.features.map(({ properties }) => properties),
    [{ n: 3 }],
  );
  const info = await run("info", `${urlOf()}#by_command`, "--json");
  assert.equal(JSON.parse(info).layers[0].rows, 2);
  for (const secret of [PASSWORD, encodeURIComponent(PASSWORD)]) assert.ok(!(wrote + info).includes(secret));
});
