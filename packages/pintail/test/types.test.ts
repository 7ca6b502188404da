import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";

test("the built declarations track columns, and refuse misspelt ones", () => {
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const { stdout, status } = spawnSync(
    process.execPath,
    [compiler, "-p", join(import.meta.dirname, "types")],
    { encoding: "utf8" },
  );
  expect([stdout, status]).toEqual(["", 0]);
});

test("the public API has no any", () => {
  const declarations = readFileSync(new URL("../../../dist/index.d.ts", import.meta.url), "utf8");
  expect(declarations.replace(/\/\*[\s\S]*?\*\//g, "")).not.toMatch(/\bany\b/);
});
