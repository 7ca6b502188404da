// Tables and plots in a real Jupyter kernel of Deno's.
import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../scripts/commands.mjs";
import { DENO, npmTool } from "../scripts/npm-tools.mjs";
import { pythonWith } from "../scripts/python.mjs";

test("a table and a plot show themselves", () => {
  const cells = [
    `import { from } from "./dist/index.js";
     const towns = from([{ name: "<Paris>", lon: 2.35, lat: 48.86 }], { coords: ["lon", "lat"] });`,
    "towns",
    'towns.plot({ title: "One" })',
    'const svg = await towns.plot({ title: "Two" });',
  ];
  const printed = run(
    pythonWith("interop/notebook-requirements.txt"),
    ["interop/notebook.py", npmTool(DENO)],
    {
      input: JSON.stringify(cells),
      stdio: ["pipe", "pipe", "inherit"],
      env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" },
    },
  );
  const [, table, plot, awaited] = JSON.parse(printed).map((all) =>
    all.filter((one) => Object.keys(one).length > 0),
  );
  assert.match(table[0]["text/html"] ?? JSON.stringify(table), /<td[^>]*>&#60;Paris&#62;<\/td>/);
  assert.deepEqual(
    [plot, awaited].map((all) => all.map((one) => /<title>(\w+)/.exec(one["image/svg+xml"])?.[1])),
    [["One"], ["Two"]],
  );
});
