// What a bundle gives away, and what a stranger's bundle may do.
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import {
  connect,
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
import { afterEach, describe, expect, test, vi } from "vitest";
import { box, runScript, scratchFolder } from "../../pintail/test/helpers.ts";
import { KEYS, serveFiles, serveS3 } from "../../pintail/test/servers.ts";
import { onStockDuckDB } from "../../pintail/test/stock.ts";

const folder = scratchFolder();
const at = (...steps) => join(folder, ...steps);
const people = from(
  [1, 2, 3].map((id) => ({ id, town: id < 3 ? "a" : "b", geometry: `POINT (${id} ${id})` })),
  { crs: 3857 },
);
await people.write(at("people.parquet"));
await from([{ id: "private" }]).write(at("private.parquet"));
writeFileSync(at("private.csv"), "id\nprivate\n");
const web = await serveFiles(folder);
const s3 = { endpoint: await serveS3(at("s3"), KEYS), ...KEYS };
const open = { endpoint: await serveS3(at("s3")), anonymous: true };
let bundles = 0;
const bundled = (table) => writeBundle(at(`bundle-${++bundles}`), { result: table });
afterEach(() => vi.restoreAllMocks());

describe("rows that are spelt out and then dropped", () => {
  async function warned(work) {
    const emit = vi
      .spyOn(process, "emitWarning")
      .mockImplementation(() => {})
      .mockClear();
    await work();
    return emit.mock.calls
      .filter(([, { code }]) => code === "DROPPED_ROWS_LISTED")
      .map(([message]) => message);
  }
  const ofSql = (table) => warned(() => table.sql({ portable: true }));
  const zone = from([box(0, 0, 2.5, 2.5)], { crs: 3857 });
  const young = people.filter((c) => c.id.lt(3));
  const pairs = from([1, 1, 1, 2].map((id) => ({ id })));

  test.each([
    ["filter", young.area()],
    ["filter", people.countBy("town").filter((c) => c.n.gt(1))],
    ["filter", people.bindRows(young)],
    ["filter", connect().from(young)],
    [
      "filter",
      connect()
        .from(people)
        .filter((c) => c.id.lt(3)),
    ],
    ["head", young.head(1)],
    ["distinct", people.distinct("town")],
    ["spatialFilter", people.spatialFilter(zone)],
    ["spatialJoin", zone.spatialJoin(people)],
    ["clip", people.clip(zone)],
    ["aggregate", people.aggregate(zone.bindRows(zone).bindRows(zone), { rows: n() })],
    ["innerJoin", people.innerJoin(pairs, { by: "id" })],
    ["leftJoin", pairs.leftJoin(people, { by: "id" })],
    ["antiJoin", people.antiJoin(pairs, { by: "id" })],
  ])("are warned of, after %s", async (verb, table) => {
    expect(await ofSql(table)).toEqual([expect.stringContaining(`${verb}() drops`)]);
  });

  test("are not warned of where there are none", async () => {
    const stored = read(at("people.parquet"));
    for (const table of [
      people.filter((c) => c.id.gt(0)).head(3),
      people.groupBy("town").summarise(() => ({ rows: n() })),
      people.leftJoin(pairs, { by: "id" }),
      people.aggregate(from([box(0, 0, 9, 9), box(20, 0, 29, 9)], { crs: 3857 }), { rows: n() }),
      await young.compute(),
      stored.filter((c) => c.id.lt(3)).spatialFilter(zone),
    ])
      expect(await ofSql(table)).toEqual([]);
    expect(await ofSql(people.semiJoin(stored, { by: "id" }))).toEqual([expect.stringContaining("may drop")]);
  });

  test("a filter is warned of exactly when it drops a row", async () => {
    const ids = fc.array(fc.integer({ min: 0, max: 5 }), { minLength: 1, maxLength: 4 });
    const agrees = fc.asyncProperty(ids, fc.integer({ min: 0, max: 3 }), async (all, least) => {
      const table = from(all.map((id) => ({ id }))).filter((c) => c.id.gte(least));
      expect((await ofSql(table)).length).toBe(all.some((id) => id < least) ? 1 : 0);
    });
    await fc.assert(agrees, { seed: 1, numRuns: 20 });
  });

  test("bundles and views warn too", async () => {
    expect((await bundled(connect().from(young))).warnings).toEqual([
      { code: "DROPPED_ROWS_LISTED", message: expect.stringMatching(/"result".*filter/) },
    ]);
    expect((await bundled(people)).warnings).toEqual([]);
    await using lake = openLake(at("views.ducklake"));
    expect(
      await warned(() => lake.createView("young", lake.from([{ id: 1 }, { id: 2 }]).head(1))),
    ).toHaveLength(1);
  });
});

const faultsOf = async (path, options?) =>
  (await verifyBundle(path, options)).checks.filter(({ ok }) => !ok).map(({ message }) => message);

describe("an honest bundle is verified", () => {
  mkdirSync(at("odd [1]"));
  test.each(["a.parquet", "a.gpkg", "a.shp", "a.csv"])("from %s", async (name) => {
    await people.write(at("odd [1]", name));
    const before = readdirSync(at("odd [1]"));
    const { path } = await writeBundle(at("odd [2]", name), { result: read(at("odd [1]", name)) });
    expect(await faultsOf(path)).toEqual([]);
    expect(readdirSync(at("odd [1]"))).toEqual(before);
  });

  test.each(["b.gpkg", "b.shp"])("from a window of several copies of %s", async (name) => {
    const files = [at("odd [1]", name), at("odd [1]", `other ${name}`)];
    for (const file of files) await people.write(file);
    const result = read(files, { bbox: await people.bbox() });
    const { path, warnings } = await writeBundle(at("odd [2]", name), { result });
    expect(await faultsOf(path)).toEqual([]);
    expect([warnings, await result.sql({ portable: true })]).toEqual([
      [],
      expect.stringContaining("ST_Read"),
    ]);
  });

  test("from a File Geodatabase", async () => {
    await onStockDuckDB(`LOAD spatial; COPY (SELECT 1 AS id, ST_Point(1, 2) AS geom) TO '${at("a.gdb")}'
      (FORMAT gdal, DRIVER 'OpenFileGDB', GEOMETRY_TYPE 'POINT', SRS 'EPSG:3857')`);
    const { path } = await bundled(read(at("a.gdb")));
    expect(readFileSync(join(path, "query/result.sql"), "utf8")).toContain("ST_Read");
    expect(await faultsOf(path)).toEqual([]);
  });

  test("from the user's own SQL, and from the web", async () => {
    for (const table of [
      query(sql`SELECT id FROM read_parquet(${at("peo*.parquet")}), range(2) ORDER BY id`),
      query(sql`FROM read_csv(${at("private.csv")})`),
      read(`${web.base}/ok/people.parquet`),
    ])
      expect(await faultsOf((await bundled(table)).path)).toEqual([]);
  });

  test.each([
    ["keys", s3],
    ["none", open],
  ])("from a bucket that needs %s", async (name, store) => {
    const board = openBoard(`s3://bucket/${name}/pins`, { s3: store });
    await openBoard(`s3://bucket/${name}/pins`, { s3 }).write("é 1", people);
    await writeRelease(`s3://bucket/${name}/site`, "v1", { people }, { s3, partitionBy: "town" });
    await using release = openRelease(`s3://bucket/${name}/site`, { s3: store });
    {
      await using writer = openLake(at(`${name}.ducklake`), { dataPath: `s3://bucket/${name}/lake`, s3 });
      await people.save("people", { db: writer });
    }
    const lake = openLake(at(`${name}.ducklake`), { s3: store, readOnly: true });
    const fromLake = await bundled(lake.table("people"));
    expect(await faultsOf(fromLake.path)).toEqual([]);
    await lake.close();
    for (const { path } of [
      fromLake,
      await bundled(board.read("é 1")),
      await bundled(release.table("people")),
    ])
      expect(await faultsOf(path, store === s3 ? { s3 } : {})).toEqual([]);
  });

  test("from the views and changes of two open lakes, which keep their locks", async () => {
    await using one = openLake(at("one.ducklake"));
    await using two = openLake(at("two.ducklake"));
    for (const db of [one, two]) await people.save(["town", "people"], { db });
    await one.createView("young", one.table(["town", "people"]).head(2));
    const both = one.table("young").semiJoin(two.table(["town", "people"]), { by: "id" });
    for (const table of [both, two.changes(["town", "people"], 0)])
      expect(await faultsOf((await bundled(table)).path)).toEqual([]);
    const rival = `import { openLake } from "pintail";
      await openLake(${JSON.stringify(at("one.ducklake"))}).tables().catch((error) => console.log(error.message))`;
    expect(await runScript(rival)).toMatch(/locked/);
  });
});

describe("a stranger's bundle", () => {
  const sha256 = (text) => createHash("sha256").update(text).digest("hex");

  /** A bundle of `table` whose script has been changed, with checksums to match. */
  async function altered(table, text, change = (_entry) => {}) {
    const { path } = await bundled(table);
    const { sha256: _, ...manifest } = JSON.parse(readFileSync(join(path, "query/manifest.json"), "utf8"));
    const [entry] = manifest.tables;
    change(entry);
    const alias = /lake_\w+/.exec(entry.setup.join())?.[0];
    const script = `${entry.setup.join("\n")}\n\n-- The query\n${text.replaceAll("$lake", alias)};\n`;
    writeFileSync(join(path, "query/result.sql"), script);
    manifest.checksums["query/result.sql"] = sha256(script);
    const signed = { ...manifest, sha256: sha256(JSON.stringify(manifest)) };
    writeFileSync(join(path, "query/manifest.json"), `${JSON.stringify(signed, null, 2)}\n`);
    return path;
  }
  const [stored, made] = [read(at("people.parquet")).dropGeometry(), at("made")];
  const logging = `enable_logging(storage = 'file', storage_path = '${made}')`;

  test.each([
    [`SELECT 1) TO '${made}'; COPY (SELECT 1`, /not one SELECT/],
    [`SELECT 1; COPY (SELECT 1) TO '${made}'`, /not one SELECT/],
    [`FROM ${logging}`, /calls enable_logging/],
    [`VALUES ('a'), ('b'), ((FROM ${logging}))`, /calls enable_logging/],
    ["FROM query('SELECT 1')", /calls query/],
    ["SELECT json_serialize_plan('SELECT 1')", /calls json_serialize_plan/],
    ["SELECT current_setting('temp_directory')", /calls current_setting/],
    [`FROM read_text('${at("private.csv")}')`, /not among the sources/],
    [`FROM '${at("private.parquet")}'`, /not among the sources/],
    [`FROM read_parquet('${at("p*.parquet")}')`, /not among the sources/],
    [`FROM read_parquet('${at("private")}' || '.parquet')`, /does not spell out/],
    [`FROM read_parquet('${web.base}/ok/private.parquet')`, /not among the sources/],
    [`FROM ST_Read('${at("people.parquet")}')`, /ST_Read/],
    [
      `FROM ST_Read('${at("people.parquet")}', allowed_drivers = ['GPKG'], open_options = ['PRELUDE_STATEMENTS=SELECT 1'])`,
      /ST_Read/,
    ],
  ])("is refused for query %#", async (text, message) => {
    web.log.length = 0;
    expect(await faultsOf(await altered(stored, text))).toEqual([expect.stringMatching(message)]);
    expect([existsSync(made), web.log]).toEqual([false, []]);
  });

  test.each([
    `COPY (SELECT 1) TO '${made}';`,
    `ATTACH '${made}' AS other;`,
    `LOAD spatial; COPY (SELECT 1) TO '${made}';`,
    `-- s3://bucket/ needs keys\nCOPY (SELECT 1) TO '${made}';`,
    `ATTACH IF NOT EXISTS 'ducklake:${made}' AS lake_00000000 (READ_ONLY);`,
  ])("is refused for setup %#", async (line) => {
    const path = await altered(stored, "SELECT 1", ({ setup }) => setup.push(line));
    expect(await faultsOf(path)).toEqual([expect.stringMatching(/was not run/)]);
    expect(existsSync(made)).toBe(false);
  });

  test("cannot climb out of a pin's folder", async () => {
    const board = openBoard(at("board"));
    const { version } = await board.write("people", people);
    const text = `FROM read_parquet('${at("board/people", version)}/../../../private.parquet')`;
    expect(await faultsOf(await altered(board.read("people"), text))).toEqual([
      expect.stringMatching(/not among/),
    ]);
  });

  test("reads only the declared tables of a lake, and runs none of its SQL unvetted", async () => {
    const catalog = at("theirs.ducklake");
    const lake = openLake(catalog);
    for (const name of ["shown", "hidden"]) await people.save(name, { db: lake });
    const paths = [];
    for (const text of ["$lake.hidden", "ducklake_expire_snapshots('$lake')", "$lake.logs", "$lake.peek()"])
      paths.push(await altered(lake.table("shown"), `FROM ${text}`));
    await lake.close();
    await onStockDuckDB(`LOAD ducklake; ATTACH 'ducklake:${catalog}' AS lake;
      CREATE VIEW lake.logs AS FROM query('SELECT 1'); DETACH lake; SELECT 1`);
    const messages = [
      /disabled by configuration/,
      /calls ducklake_expire/,
      /view "logs" calls query/,
      /calls peek/,
    ];
    for (const [i, path] of paths.entries())
      expect(await faultsOf(path)).toEqual([expect.stringMatching(messages[i])]);
    await onStockDuckDB(
      `ATTACH '${catalog}' AS plain (TYPE duckdb); CREATE VIEW plain.extra AS SELECT 1; DETACH plain; SELECT 1`,
    );
    expect(await faultsOf(paths[0])).toEqual([expect.stringMatching(/no part of a lake/)]);
  });

  test("fails if its manifest is malformed, or a file is a link", async () => {
    const malformed = await altered(stored, "SELECT 1", (entry) => delete entry.sources);
    expect(await faultsOf(malformed)).toEqual(["It has been changed."]);
    const { path } = await bundled(stored);
    renameSync(join(path, "data/result.csv"), at("elsewhere.csv"));
    symlinkSync(at("elsewhere.csv"), join(path, "data/result.csv"));
    expect(await faultsOf(path)).toEqual(["It is not a plain file."]);
  });
});
