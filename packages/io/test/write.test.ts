import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { from, query, read, sql } from "pintail";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { BUILT, runScript } from "../../pintail/test/helpers.ts";

let folder: string;
let file: string;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), "pintail-write-"));
  file = join(folder, "out.parquet");
});
afterEach(() => fs.rmSync(folder, { recursive: true, force: true }));

const ids = (...values) => from(values.map((id) => ({ id, geometry: "POINT (1 2)" })));
const isPartWritten = () =>
  fs
    .readdirSync(folder, { recursive: true })
    .some((name) => /^\.pintail.*parquet$/.test(name) && fs.statSync(join(folder, name)).size > 0);
const partWritten = () => vi.waitUntil(isPartWritten, { timeout: 30_000, interval: 10 });

test("makes missing folders, and says what it wrote", async () => {
  const path = join(folder, "a=1", "b [2]", "OUT.GeoParquet");
  expect(await ids(1, 2).write(pathToFileURL(path))).toEqual({ path, rows: 2, warnings: [] });
  await ids(3).write(join(folder, "data.bin"), { format: "parquet", version: "1.1" });
  expect(fs.readdirSync(folder).sort()).toEqual(["a=1", "data.bin"]);
});

test("lets exactly one of several writers have a new name", async () => {
  const results = await Promise.allSettled([0, 1, 2, 3].map((id) => ids(id).write(file)));
  expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(Array(3).fill("ALREADY_EXISTS"));
  expect(await read(file).pull("id")).toEqual([results.findIndex(({ value }) => value)]);
  await expect(ids(9).write(file)).rejects.toMatchObject({ code: "ALREADY_EXISTS", verb: "write" });
});

test("overwrites the file being read, through a link, and keeps its permissions", async () => {
  await ids(1, 2, 3).write(file);
  fs.chmodSync(file, 0o600);
  const link = join(folder, "link.parquet");
  fs.symlinkSync(file, link);
  await read(file).slice(1, 3).write(link, { overwrite: true });
  expect(await read(file).pull("id")).toEqual([2, 3]);
  expect(fs.statSync(file).mode & 0o777).toBe(0o600);
});

test("refuses bad paths and options, and leaves nothing behind", async () => {
  fs.mkdirSync(join(folder, "folder.parquet"));
  fs.writeFileSync(join(folder, "plain"), "");
  for (const [path, options, code] of [
    ["", {}, "INVALID_ARGUMENT"],
    [join(folder, "a.xyz"), {}, "UNSUPPORTED"],
    [file, { overwite: true }, "UNKNOWN_OPTION"],
    [file, { precision: 3 }, "UNKNOWN_OPTION"],
    [file, { version: "3.0" }, "INVALID_ARGUMENT"],
    [join(folder, "folder.parquet"), { overwrite: true }, "WRITE_FAILED"],
    [join(folder, "plain", "a.parquet"), {}, "WRITE_FAILED"],
  ])
    await expect(ids(1).write(path, options)).rejects.toMatchObject({ code, verb: "write" });
  expect(fs.readdirSync(folder).sort()).toEqual(["folder.parquet", "plain"]);
});

test("a failed or aborted write leaves the old file whole", async () => {
  await ids(1).write(file);
  const old = fs.readFileSync(file);
  const failing = query(sql`SELECT if(i < 300000, i, error('late')) AS i FROM range(400000) t(i)`);
  await expect(failing.write(file, { overwrite: true })).rejects.toThrow("late");
  const stopper = new AbortController();
  const endless = query(sql`FROM range(1e11::BIGINT)`).write(file, {
    overwrite: true,
    signal: stopper.signal,
  });
  await partWritten().finally(() => stopper.abort());
  await expect(endless).rejects.toMatchObject({ code: "ABORTED" });
  expect(fs.readFileSync(file)).toEqual(old);
  expect(fs.readdirSync(folder)).toEqual(["out.parquet"]);
});

test("a killed write leaves the old file whole, and only then is its staging cleared", async () => {
  await ids(1).write(file);
  const old = fs.readFileSync(file);
  const root = fileURLToPath(new URL("../../..", import.meta.url));
  const script = join(root, ".cache", `killed-write-${process.pid}.mjs`);
  const contents = `
    import { query, sql } from "./packages/pintail/src/index.ts";
    await query(sql\`FROM range(1e11::BIGINT)\`).write(process.argv[2], { overwrite: true });`;
  const { dependencies } = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"));
  await build({
    stdin: { contents, resolveDir: root },
    outfile: script,
    bundle: true,
    format: "esm",
    platform: "node",
    external: Object.keys(dependencies),
  });
  const child = spawn(process.execPath, [script, file], { stdio: "inherit" });
  onTestFinished(() => {
    child.kill("SIGKILL");
    fs.rmSync(script);
  });
  await partWritten();
  await ids(2).write(join(folder, "other.parquet"));
  child.kill("SIGKILL");
  await once(child, "exit");
  expect(fs.readFileSync(file)).toEqual(old);
  expect(isPartWritten()).toBe(true);
  await ids(3).write(file, { overwrite: true });
  expect(fs.readdirSync(folder).sort()).toEqual(["other.parquet", "out.parquet"]);
});

// A limit on the size of files fails a write as a full disk does.
test.skipIf(process.platform === "win32")(
  "with no room, every format fails and leaves the old file whole",
  async () => {
    const names = ["parquet", "geojson", "csv", "gpkg", "shp", "shp.zip", "fgb", "kml", "arrow"].map(
      (ending) => `out.${ending}`,
    );
    for (const name of names) await ids(1).write(join(folder, name));
    const before = fs.readdirSync(folder);
    const script = `
    import { query, sql } from "${BUILT}";
    const big = query(sql\`SELECT i AS id, ST_Point(random(), random()) AS geometry FROM range(40000) AS r(i)\`);
    for (const name of ${JSON.stringify(names)}) console.log(await big.write(name, { overwrite: true }).catch((error) => error.code));`;
    const limited = 'trap "" XFSZ; ulimit -f 200; exec "$0" --input-type=module -e "$1"';
    const printed = execFileSync("sh", ["-c", limited, process.execPath, script], {
      cwd: folder,
      encoding: "utf8",
    });
    expect(printed.trim().split("\n")).toEqual(names.map(() => "WRITE_FAILED"));
    expect(fs.readdirSync(folder)).toEqual(before);
    for (const name of names) expect(await read(join(folder, name)).pull("id")).toEqual([1]);
  },
);

test("a shapefile that is stopped at any step of its swap is the old one, the new one, or refused", async () => {
  for (let step = 1; ; step++) {
    const path = join(folder, `${step}`, "out.shp");
    await ids(1).setCrs(4326).write(path);
    const script = `
      import fs from "node:fs/promises";
      import { syncBuiltinESMExports } from "node:module";
      const { rename } = fs;
      let left = ${step};
      fs.rename = (...paths) => (--left === 0 ? process.kill(process.pid, "SIGKILL") : rename(...paths));
      syncBuiltinESMExports();
      const { from } = await import("${BUILT}");
      await from([{ id: 2, geometry: "POINT (3 4)" }]).write(${JSON.stringify(path)}, { overwrite: true });`;
    const isDone = await runScript(script).then(
      () => true,
      () => false,
    );
    const state = await Promise.all([read(path).toArray({ geometry: "wkt" }), read(path).crs()]).then(
      ([[{ id, geometry }], crs]) => `${id} ${geometry} ${crs?.id}`,
      (error) => error.code,
    );
    expect(["1 POINT (1 2) EPSG:4326", "2 POINT (3 4) undefined", "READ_FAILED", "FILE_NOT_FOUND"]).toContain(
      state,
    );
    if (isDone) return expect(step).toBeGreaterThan(5);
  }
});
