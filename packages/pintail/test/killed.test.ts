import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openBoard, openLake, openRelease } from "pintail";
import { expect, test } from "vitest";
import { BUILT, random, scratchFolder } from "./helpers.ts";
import { KEYS, serveS3 } from "./servers.ts";

const folder = scratchFolder();
const s3 = { endpoint: await serveS3(join(folder, "s3"), KEYS), ...KEYS };
const [ROWS, KILLS] = [3000, 3];

/** Publishes one edition after another. All the rows of an edition carry its number. */
const writer = (setUp, publish) => `
  import { openBoard, openLake, query, sql, writeRelease } from "${BUILT}";
  const s3 = ${JSON.stringify(s3)};
  ${setUp};
  for (;;) {
    const edition = Date.now();
    const table = query(sql\`SELECT \${edition} AS edition, i % 3 AS part, ST_Point(i, 0) AS geometry FROM range(${ROWS}) AS r(i)\`);
    const started = performance.now();
    await ${publish};
    console.log(performance.now() - started);
  }`;

const catalog = join(folder, "a.ducklake");
const places = [join(folder, "local"), "s3://bucket/shared"];
const cases = [
  [
    "refresh",
    writer(`const lake = openLake(${JSON.stringify(catalog)})`, "lake.refresh({ a: table, b: table })"),
    () => openLake(catalog, { readOnly: true }),
  ],
  ...places.map((place) => [
    `a release to ${place.startsWith("s3") ? "a bucket" : "a folder"}`,
    writer(
      "",
      `writeRelease(${JSON.stringify(place)}, "v" + edition, { a: table, b: table }, { s3, partitionBy: { b: "part" } })`,
    ),
    () => openRelease(place, { s3 }),
  ]),
  ...places.map((place) => [
    `a pin to ${place.startsWith("s3") ? "a bucket" : "a folder"}`,
    writer(
      `const board = openBoard(${JSON.stringify(place)}, { s3 })`,
      'board.write("a", table, { chunkRows: 1000 })',
    ),
    () => ({ table: () => openBoard(place, { s3 }).read("a"), close() {} }),
  ]),
];

test.each(cases)("killed during %s, it leaves one whole edition", async (_, script, open) => {
  const next = random(11);
  for (let kill = 0; kill < KILLS; kill++) {
    const child = spawn(process.execPath, ["--input-type=module", "-e", script], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    await once(child.stdout, "data");
    const [lap] = await once(child.stdout, "data");
    // Files are put in place towards the end of a lap.
    await sleep(Math.sqrt(next()) * Number.parseFloat(lap));
    child.kill("SIGKILL");
    await once(child, "exit");
    const db = open();
    expect(await db.table("a").bindRows(db.table("b")).countBy("edition").pull("n")).toEqual([2 * ROWS]);
    await db.close();
  }
});
