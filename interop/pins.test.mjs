import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { from, openBoard } from "pintail";
import { folder, peer } from "./peer.mjs";

const rows = [
  { name: "a", geometry: "POINT (1 2)" },
  { name: "b", geometry: "POINT (3 4)" },
];

test("Python's pins and GeoPandas read our pins", async () => {
  const place = join(folder, "ours");
  const [board, sites] = [openBoard(place), from(rows, { crs: 27700 })];
  const said = { title: "no", description: "2024-01-01" };
  for (const [name, chunkRows] of [
    ["whole", 10],
    ["cut", 1],
  ]) {
    await board.write(name, sites.head(0));
    await board.write(name, sites, { ...said, chunkRows });
  }
  const want = { ...said, sameHash: true, versions: 2, epsg: 27700, names: ["a", "b"] };
  assert.deepEqual(
    peer(
      "read",
      ["whole", "cut"].map((name) => ({ folder: place, name })),
      "interop/board.py",
    ),
    [want, want],
  );
});

test("we read theirs", async () => {
  const place = join(folder, "theirs");
  mkdirSync(place);
  peer("write", [{ folder: place }], "interop/board.py");
  const board = openBoard(place);
  assert.deepEqual(await board.list(), ["arrow", "csv", "parts", "shapes"]);
  for (const name of await board.list()) assert.deepEqual(await board.read(name).pull("name"), ["a", "b"]);
  for (const name of ["parts", "shapes"]) {
    assert.deepEqual(await board.read(name).toArray({ geometry: "wkt" }), rows);
    assert.equal((await board.read(name).crs()).id, "EPSG:27700");
  }
  const { title, description, rows: count } = await board.meta("shapes");
  assert.deepEqual([title, description, count], ["From Python", null, null]);
});
