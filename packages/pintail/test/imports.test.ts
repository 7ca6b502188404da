import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { importFaults } from "../../../scripts/check-imports.mjs";

// The imports in these texts are made up.
test.each([
  ["core/src/plan/a.ts", 'import { b } from "@pintail/duckdb";', /duckdb is not below core/],
  ["maps/src/a.ts", 'import type { B } from "@pintail/lake";', /lake is not below maps/],
  ["core/src/plan/a.ts", 'import { b } from "../../../base/src/errors.ts";', /through its index/],
  ["core/src/plan/a.ts", 'const b = () => import("../verbs/b.ts");', /verbs is above plan/],
  ["core/src/plan/a.ts", 'import { Expr } from "../expr/expr.ts";', /expr is above plan/],
  ["core/src/attic/a.ts", 'export { b } from "../plan/b.ts";', /no place in FOLDERS/],
])("%s may not say %s", (file, text, fault) => {
  expect(importFaults({ [file]: text })).toEqual([expect.stringMatching(fault)]);
});

test("a cycle is a fault, even of types in one folder", () => {
  const texts = {
    "base/src/a.ts": 'import type { B } from "./b.ts";',
    "base/src/b.ts": 'import type { A } from "./a.ts";',
  };
  expect(importFaults(texts)).toEqual(["A cycle: base/src/a.ts → base/src/b.ts → base/src/a.ts"]);
});

test("imports that point down pass, as does the type of a fluent class", () => {
  const text =
    'import { a } from "@pintail/base"; import { b } from "../crs/b.ts"; import type { Expr } from "../expr/expr.ts";';
  expect(importFaults({ "core/src/plan/a.ts": text })).toEqual([]);
});

test("every path in the architecture page exists", () => {
  const root = new URL("../../../", import.meta.url);
  const page = readFileSync(new URL("docs/architecture.md", root), "utf8");
  const paths = [...page.matchAll(/`(\w+)\/([\w./-]*)`/g)].map(([, first, rest]) =>
    /^(packages|scripts)$/.test(first) ? `${first}/${rest}` : `packages/${first}/src/${rest}`,
  );
  expect(paths.length).toBeGreaterThan(20);
  expect(paths.filter((path) => !existsSync(new URL(path, root)))).toEqual([]);
});
