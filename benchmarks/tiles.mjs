// Races tippecanoe from one file of buildings to PMTiles of zooms 0 to 14.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { read } from "pintail";
import { run } from "../scripts/commands.mjs";
import { pythonWith } from "../scripts/python.mjs";
import { buildingsFile } from "./data/buildings.mjs";
import { timed } from "./harness/timing.mjs";

const { values } = parseArgs({ options: { scale: { type: "string", default: "1" } } });
const rows = 1e6 * Number(values.scale);

/** `TIPPECANOE_BIN` can name the folder of your own build. */
const programs =
  process.env.TIPPECANOE_BIN ?? dirname(pythonWith("benchmarks/python/tiles-requirements.txt"));

/** How many different buildings tippecanoe's own reader finds at the deepest zoom. */
function buildingsIn(/** @type {string} */ path) {
  const pipeline = `"$0" -c -Z14 -z14 "$1" | grep -o '"properties": { [^}]*' | grep -o '"id": [0-9]*' | sort -u | wc -l`;
  return Number(
    run("sh", ["-c", pipeline, join(programs, "tippecanoe-decode"), path], {
      stdio: ["ignore", "pipe", "inherit"],
    }),
  );
}

// tippecanoe reads a feature to a line on all cores, and GeoParquet not at all.
const [file, folder] = [await buildingsFile(rows, "geojsonl"), mkdtempSync(join(tmpdir(), "pintail-tiles-"))];
const contenders = {
  pintail: (/** @type {string} */ path) => read(file).write(path, { maxZoom: 14 }),
  tippecanoe: async (/** @type {string} */ path) =>
    run(join(programs, "tippecanoe"), ["-Q", "-P", "-z14", "--drop-densest-as-needed", "-o", path, file], {
      stdio: "pipe",
    }),
};
for (const [name, make] of Object.entries(contenders)) {
  const path = join(folder, `${name}.pmtiles`);
  const [seconds] = await timed(async () => void (await make(path)));
  console.log(
    `${name}: ${rows} buildings in ${seconds.toFixed(1)} s, to ${(statSync(path).size / 1e6).toFixed(0)} MB`,
  );
}
console.log(`Pintail's peak memory: ${(process.resourceUsage().maxRSS / 1000).toFixed(0)} MB`);
assert.equal(buildingsIn(join(folder, "pintail.pmtiles")), rows);
rmSync(folder, { recursive: true });
