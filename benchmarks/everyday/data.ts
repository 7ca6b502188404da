import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { validCounties, validCountries } from "../data/boundaries.ts";
import { cached, ROOT } from "../data/cache.mjs";
import { python } from "../sides/python.ts";

/** The folder of buildings, flood zones, roads and points round 400 towns in the United States. */
export async function townFolder(scale: number): Promise<string> {
  return cached(`towns-${scale}`, async (folder) => {
    const boundaries = [await validCounties(), await validCountries(scale)].map(({ geojson }) => geojson);
    const script = join(ROOT, "benchmarks/python/make_towns.py");
    execFileSync(await python(), [script, folder, String(scale), ...boundaries], { stdio: "inherit" });
  });
}
