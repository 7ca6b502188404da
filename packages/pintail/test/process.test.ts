import { existsSync, readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { connect, from, query, sql } from "pintail";
import { expect, test } from "vitest";
import { failure, runScript, scratchFolder, times } from "./helpers.ts";
import { cities, countries } from "./samples.ts";

const folder = scratchFolder();
const numbers = (count, db = { query }) => db.query(sql`SELECT i FROM range(${count}) AS r(i)`);
const endless = (db) => numbers(1e13, db).summarise((c) => ({ total: c.i.mod(7).sum() }));

test("200 results started at once are all right", async () => {
  const table = from(
    times(200, (i) => ({ i, geometry: `POINT (${i / 2} 0)` })),
    { crs: 4326 },
  );
  const counts = await Promise.all(
    times(200, (i) =>
      table
        .filter((c) => c.i.lt(i))
        .h3Index(9)
        .pull("h3"),
    ),
  );
  expect(counts.map((cells) => new Set(cells).size)).toEqual(times(200, (i) => i));
});

test("a count awaited inside a stream loses nothing, however many streams are open", async () => {
  const streams = times(6, async () => {
    const seen = [];
    for await (const { i } of numbers(10_000).rows()) {
      if (i % 1000 === 0) expect(await cities.count()).toBe(6);
      seen.push(i);
    }
    return seen;
  });
  for (const seen of await Promise.all(streams)) expect(seen).toEqual(times(10_000, (i) => i));
});

test("eight endless queries leave room for a file read, and an abort ends them all", async () => {
  await using db = connect();
  const controller = new AbortController();
  const running = times(8, () => failure(() => endless(db).toArray({ signal: controller.signal })));
  await sleep(500);
  expect((await readFile(import.meta.filename)).length).toBeGreaterThan(0);
  controller.abort();
  expect((await Promise.all(running)).map(({ code }) => code)).toEqual(times(8, () => "ABORTED"));
  // These could not run, and the database could not close, if the engine had gone on with the others.
  expect(await numbers(3, db).count()).toBe(3);
});

test("an abort ends a stream between rows, and an aborted signal starts nothing", async () => {
  const controller = new AbortController();
  let seen = 0;
  const error = await failure(async () => {
    for await (const _ of numbers(1e13).features({ signal: controller.signal }))
      if (++seen === 5) controller.abort();
  });
  expect([error.code, seen]).toEqual(["ABORTED", 5]);
  expect((await failure(() => cities.count({ signal: controller.signal }))).code).toBe("ABORTED");
});

test("breaking out of a stream frees its connection and its file", async () => {
  const path = join(folder, "broken-off.duckdb");
  const db = connect({ path });
  const table = await numbers(1e6, db).save("t");
  for (let i = 0; i < 30; i++) for await (const _ of table.rows()) break;
  await table.rows().next();
  await db.close();
  expect(
    await runScript(
      `import { connect } from "pintail"; console.log(await connect({ path: ${JSON.stringify(path)} }).table("t").count());`,
    ),
  ).toBe("1000000");
});

test("a stream that fails far down rejects, rather than ending early", async () => {
  const table = numbers(3e6).mutate({ v: sql`CASE WHEN i = 2900000 THEN error('far down') ELSE i END` });
  const error = await failure(async () => {
    for await (const _ of table.rows());
  });
  expect(error.message).toMatch(/^mutate\(\): far down/);
});

test("a process exits by itself, even with a stream left open and kernels loaded", async () => {
  const script = `import { from, query, sql } from "pintail";
    await query(sql\`FROM range(1e9::BIGINT)\`).rows().next();
    console.log(await from(["POINT (1 2)"], { crs: 4326 }).makeValid().h3Bin(3).count());`;
  expect(await runScript(script)).toBe("1");
});

test("making a chain touches nothing, and logging it runs nothing", async () => {
  const path = join(folder, "never.duckdb");
  const table = connect({ path }).table("missing").buffer(1).spatialJoin(countries);
  await sleep(50);
  expect(table[Symbol.for("nodejs.util.inspect.custom")]()).toBe(
    'Table: table("missing").buffer().spatialJoin()',
  );
  expect(existsSync(path)).toBe(false);
});

test("a missing extension is fetched once by racing processes, or refused when downloads are off", async () => {
  const script = `import { from } from "pintail";
    console.log(await from(["POINT (1 2)"]).count().catch((error) => error.code));`;
  const env = (sources) => ({
    env: {
      ...process.env,
      PINTAIL_EXTENSION_SOURCES: sources,
      PINTAIL_EXTENSION_DIRECTORY: join(folder, "extensions"),
    },
  });
  const elsewhere = `import os from "node:os"; import { syncBuiltinESMExports } from "node:module";
    os.homedir = () => ${JSON.stringify(folder)}; syncBuiltinESMExports(); ${script}`;
  expect(await runScript(elsewhere, env("none"))).toBe("EXTENSION");
  expect(await Promise.all(times(2, () => runScript(elsewhere, env("pip"))))).toEqual(["1", "1"]);
  expect(
    readdirSync(join(folder, "extensions"), { recursive: true }).filter((name) => name.includes("spatial")),
  ).toHaveLength(1);
});
