import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { connect } from "pintail";
import { describe, expect, test } from "vitest";
import { BUILT, scratchFolder } from "./helpers.ts";

const folder = scratchFolder();

function run(code, ...flags) {
  const source = `import { connect, from, query, sql } from "${BUILT}";
    const numbers = (count, db = { query }) => db.query(sql\`SELECT i, i % 170 + 0.5e0 AS x, i % 80 + 0.5e0 AS y FROM range(\${count}) AS r(i)\`);
    const points = (count, db) => numbers(count, db).asPoints(["x", "y"]);
    ${code}`;
  const options = { encoding: "utf8", timeout: 40_000, killSignal: "SIGKILL" };
  return spawnSync(process.execPath, [...flags, "--input-type=module", "-e", source], options);
}

const JOBS = {
  "plain SQL": "(count) => numbers(count).summarise((c) => ({ total: c.i.mod(7).sum() })).toArray()",
  "a kernel": "(count) => points(count).h3Bin(5).count()",
  "a kernel in a stream": "async (count) => { for await (const _ of points(count).h3Index(5).rows()); }",
};

function during(job, ending, before = "") {
  return run(`const job = ${job};
    await job(1);
    ${before};
    process.on("exit", (code) => console.log("exit", code));
    job(1e12).finally(() => console.log("settled"));
    setTimeout(async () => { ${ending} }, 200);`);
}

describe.each(Object.entries(JOBS))("during %s", (_, job) => {
  test("process.exit ends the process there and then", () => {
    const child = during(job, `try { process.exit(3) } finally { console.log("after") }`);
    expect(child).toMatchObject({ status: 3, stdout: "exit 3\n", stderr: "" });
  });

  test.each([
    ["an uncaught error", `setImmediate(() => { throw new RangeError("unrelated") })`],
    ["an unhandled rejection", `throw new RangeError("unrelated")`],
  ])("%s is printed once, and ends the process", (_, ending) => {
    const child = during(job, ending);
    expect(child).toMatchObject({ status: 1, stdout: "exit 1\n" });
    expect(child.stderr.match(/RangeError: unrelated\n\s+at /g)).toHaveLength(1);
  });
});

test.each([
  ["goes on", `process.on("uncaughtException", () => setTimeout(() => process.exit(0), 50))`, 0, /^$/],
  ["exits", `process.on("uncaughtException", () => process.exit(4))`, 4, /^$/],
  ["throws", `process.on("uncaughtException", (error) => { throw error })`, 7, /unrelated/],
  ["sets the code", `process.on("exit", () => { process.exitCode = 9 })`, 9, /unrelated/],
])("the user's handler that %s is obeyed", (_, handler, status, printed) => {
  const child = during(JOBS["a kernel"], `throw new Error("unrelated")`, handler);
  expect(child.status).toBe(status);
  expect(child.stderr).toMatch(printed);
});

test("a paused stream does not keep process.exit waiting", () => {
  const child = run(`await points(1e12).h3Index(5).rows().next(); setTimeout(() => process.exit(3), 300);`);
  expect(child).toMatchObject({ status: 3, stderr: "" });
});

test("a stored database keeps what was saved, and nothing of a save that was cut short", async () => {
  const path = join(folder, "cut.duckdb");
  const child = run(`const db = connect({ path: ${JSON.stringify(path)} });
    await points(1000, db).h3Index(5).save("kept");
    points(1e12, db).h3Index(5).save("kept", { overwrite: true });
    setTimeout(() => process.exit(2), 700);`);
  expect(child).toMatchObject({ status: 2, stderr: "" });
  await using db = connect({ path });
  expect(await db.table("kept").count()).toBe(1000);
});

test("a result too large for the heap is an error, after which a smaller one works", () => {
  const child = run(
    `const results = {
      toArray: () => points(2e6).toArray(),
      toGeoJSON: () => points(1e6).toGeoJSON(),
      pull: () => numbers(9e6).pull("i"),
      toArquero: () => numbers(9e6).select("x").toArquero(),
      fractions: () => query(sql\`SELECT CASE WHEN i % 5000 > 0 THEN i + 0.5e0 END AS x FROM range(3500000) AS r(i)\`).pull("x"),
      text: () => query(sql\`SELECT repeat('é', 50000) || i AS text FROM range(2000) AS r(i)\`).toArray(),
      shapes: () => points(200).setCrs(3857).buffer(1, { quadSegments: 2500 }).toArray(),
      toList: () => { const heap = numbers(3300).mutate((c) => ({ x: c.x.mul(0), y: c.y.mul(0) })).asPoints(["x", "y"]); return heap.intersects(heap).toList() },
      toMatrix: () => points(4000).intersects(points(4000)).toMatrix(),
      distanceMatrix: () => points(4000).distanceMatrix(points(4000)),
    };
    for (const [name, result] of Object.entries(results))
      await result().then(() => console.log(name, "fits"), (error) => console.log(name, error.code, /features\\(\\)/.test(error.hint)));
    console.log((await points(100000).toArray()).length);`,
    "--max-old-space-size=64",
  );
  expect(child).toMatchObject({ status: 0, stderr: "" });
  const lines = child.stdout.trim().split("\n");
  expect(lines.pop()).toBe("100000");
  expect(lines).toEqual(lines.map((line) => `${line.split(" ")[0]} OUT_OF_MEMORY true`));
});
