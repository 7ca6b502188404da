import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import { inspect } from "node:util";
import { connect, layers, parquetInfo, query, read, sql } from "pintail";
import { afterEach, describe, expect, test, vi } from "vitest";
import { failure, runScript, scratchFolder } from "../../pintail/test/helpers.ts";
import { cities } from "../../pintail/test/samples.ts";
import { fileHandler, KEYS, listening, serveFiles, serveS3 } from "../../pintail/test/servers.ts";

const folder = scratchFolder();
const { base, log } = await serveFiles(folder);
const endpoint = await serveS3(folder, KEYS);
const openEndpoint = await serveS3(folder);
const names = await cities.pull("name");
afterEach(() => vi.unstubAllEnvs());

const grid = query(
  sql`SELECT i, md5(i::VARCHAR) AS text, ST_Point(i % 500, i // 500) AS geometry FROM range(250000) AS r(i)`,
);
await grid.write(join(folder, "grid.parquet"), { sort: "hilbert", rowGroupSize: 4096 });
const ENDINGS = ["parquet", "geojson", "csv", "csv.gz", "shp", "shp.zip", "gpkg", "fgb"];
for (const ending of ENDINGS) await cities.write(join(folder, `cities.${ending}`));

describe("HTTP", () => {
  test.each(ENDINGS)(
    "reads .%s from a server with ranges, without them, and by a signed URL",
    async (ending) => {
      for (const url of [
        `ok/cities.${ending}`,
        `no-ranges/cities.${ending}`,
        `signed/cities.${ending}?signature=hush-hush`,
      ]) {
        const table = read(`${base}/${url}`, { filename: true });
        expect(await table.pull("name")).toEqual(names);
        expect(`${await table.sql()}${inspect(table)}`).not.toContain("hush-hush");
      }
    },
  );

  test.each([{}, { version: "2.0" }, { encoding: "geoarrow" }])(
    "a small box fetches little of a file written with %j",
    async (options) => {
      const { path } = await grid.write(join(folder, "box.parquet"), {
        sort: "hilbert",
        rowGroupSize: 4096,
        overwrite: true,
        ...options,
      });
      log.length = 0;
      expect(await read(`${base}/ok/box.parquet`, { bbox: [100, 100, 109, 109] }).toArray()).toHaveLength(
        100,
      );
      expect(log.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(statSync(path).size / 10);
    },
  );

  test("columns that are not read are not fetched", async () => {
    log.length = 0;
    expect(
      await read(`${base}/ok/grid.parquet`)
        .dropGeometry()
        .summarise((c) => ({ i: c("i").max() }))
        .pull("i"),
    ).toEqual([249_999]);
    expect(log.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(
      statSync(join(folder, "grid.parquet")).size / 4,
    );
  });

  test.each(["grid.parquet", "cities.csv", "cities.geojson"])(
    "a refusal or a cut of %s is an error that names it",
    async (name) => {
      for (const [path, code] of [
        [`forbidden/${name}?signature=hush-hush`, "ACCESS_DENIED"],
        [`ok/no/${name}`, "FILE_NOT_FOUND"],
        [`drop/${name}`, "READ_FAILED"],
        [`hang-up/${name}`, "READ_FAILED"],
      ]) {
        const error = await failure(() => read(`${base}/${path}`).toArray());
        expect(error).toMatchObject({ code, message: expect.stringContaining(name) });
        expect(inspect(error)).not.toContain("hush-hush");
      }
    },
  );

  test("layers and parquetInfo take URLs, and a name need not tell the format", async () => {
    expect(await layers(`${base}/ok/cities.gpkg`)).toMatchObject([{ name: "cities", rows: 6 }]);
    expect((await parquetInfo(`${base}/ok/grid.parquet`)).rows).toBe(250_000);
    writeFileSync(join(folder, "download"), readFileSync(join(folder, "cities.geojson")));
    expect(await read(`${base}/ok/download`).count()).toBe(6);
  });

  test("HTTPS trusts the certificates that Node does, and no others", async () => {
    const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
    const request =
      "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
    execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", cert], { stdio: "ignore" });
    const server = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, fileHandler(folder));
    const url = `https://127.0.0.1:${await listening(server)}/ok/cities`;
    try {
      await expect(read(`${url}.parquet`).count()).rejects.toThrow(/certificate/);
      const script = `import { read } from "pintail"; console.log((await read(["${url}.parquet", "${url}.gpkg"]).pull("name")).length)`;
      expect(await runScript(script, { env: { ...process.env, NODE_EXTRA_CA_CERTS: cert } })).toBe("12");
    } finally {
      server.close().closeAllConnections();
    }
  });
});

describe("S3", () => {
  const db = connect({ s3: { endpoint, ...KEYS } });

  test.each(ENDINGS)("writes and reads .%s", async (ending) => {
    const url = `s3://bucket/a b+é/cities (1).${ending}`;
    expect(await db.from(cities).write(url)).toMatchObject({ path: url, rows: 6 });
    await expect(db.from(cities).write(url)).rejects.toMatchObject({ code: "ALREADY_EXISTS" });
    const table = db.read(url);
    expect(await table.pull("name")).toEqual(names);
    await table.head(2).write(url, { overwrite: true });
    expect(await table.count()).toBe(2);
  });

  test("globs, folders and partitions, of which a filter opens only its own", async () => {
    await db.from(cities).write("s3://bucket/parts", { partitionBy: "country" });
    await db
      .from(cities)
      .filter((c) => c.country.ne("Morocco"))
      .write("s3://bucket/parts/", { partitionBy: "country", overwrite: true });
    expect(await db.read("s3://bucket/parts").count()).toBe(5);
    expect(await db.read("s3://bucket/parts/*=S*/*.parquet").pull("country")).toEqual(["Spain", "Spain"]);
    writeFileSync(join(folder, "bucket/parts/country=France/data_0.parquet"), "broken");
    const british = db.read("s3://bucket/parts/").filter((c) => c("country").eq("United Kingdom"));
    expect(await british.pull("name")).toEqual(["London"]);
  });

  test("a large file goes up in parts", async () => {
    await db
      .query(sql`SELECT repeat(md5(i::VARCHAR), 40) AS text FROM range(30000) AS r(i)`)
      .write("s3://bucket/large.csv");
    expect(statSync(join(folder, "bucket/large.csv")).size).toBe(5 + 30_000 * 1281);
  });

  test("anonymous, gs://, the environment, a profile and AWS's own chain", async () => {
    await db.from(cities).write("s3://bucket/one.parquet");
    const count = async (options, url = "s3://bucket/one.parquet") => {
      await using other = connect(options);
      return (await other.read(url).pull("name")).length;
    };
    vi.stubEnv("AWS_CONFIG_FILE", join(folder, "no-config"));
    vi.stubEnv("AWS_SHARED_CREDENTIALS_FILE", join(folder, "credentials"));
    vi.stubEnv("AWS_EC2_METADATA_DISABLED", "true");
    vi.stubEnv("AWS_ACCESS_KEY_ID", "");
    writeFileSync(
      join(folder, "credentials"),
      `[team]\naws_access_key_id = ${KEYS.accessKeyId}\naws_secret_access_key=${KEYS.secretAccessKey}\n`,
    );
    expect(await count({ s3: { endpoint: openEndpoint } })).toBe(6);
    expect(await count({ gcs: { endpoint, ...KEYS } }, "gs://bucket/one.parquet")).toBe(6);
    expect(await count({ s3: { endpoint, profile: "team" } })).toBe(6);
    await expect(count({ s3: { endpoint, profile: "other" } })).rejects.toThrow(/no AWS profile "other"/);
    vi.stubEnv("AWS_ACCESS_KEY_ID", KEYS.accessKeyId);
    vi.stubEnv("AWS_SECRET_ACCESS_KEY", KEYS.secretAccessKey);
    vi.stubEnv("AWS_ENDPOINT_URL", endpoint);
    expect(await count({})).toBe(6);
    expect(await count({ s3: { endpoint, credentials: "chain" } })).toBe(6);
    await expect(count({ s3: { anonymous: true } })).rejects.toMatchObject({ code: "ACCESS_DENIED" });
  });

  test("wrong keys and missing objects are told apart, and no secret shows", async () => {
    const wrong = connect({ s3: { endpoint, ...KEYS, secretAccessKey: "a-wrong-secret" } });
    const errors = [
      await failure(() => wrong.read("s3://bucket/one.parquet").count()),
      await failure(() => wrong.from(cities).write("s3://bucket/no.csv")),
    ];
    expect(errors.map(({ code }) => code)).toEqual(["ACCESS_DENIED", "ACCESS_DENIED"]);
    for (const url of ["s3://bucket/none.parquet", "s3://bucket/none/*.csv", "s3://other/a.csv"])
      await expect(db.read(url).count()).rejects.toMatchObject({ code: "FILE_NOT_FOUND" });
    const table = db.read("s3://bucket/one.parquet");
    const shown = inspect([errors, db, wrong, await table.sql(), await table.explain()], {
      depth: 9,
      showHidden: true,
    });
    expect(shown).not.toMatch(/a-wrong-secret|made-up-secret|MADEUP/);
  });

  test("a failed write leaves no object", async () => {
    const failing = db.query(sql`SELECT if(i < 300000, i, error('late')) AS i FROM range(400000) t(i)`);
    await expect(failing.write("s3://bucket/failed.parquet")).rejects.toThrow("late");
    expect(existsSync(join(folder, "bucket/failed.parquet"))).toBe(false);
  });
});
