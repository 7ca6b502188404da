// Real boundaries as GeoJSON files, faults and all. fixtures/README.md credits them.
import { readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { feature } from "topojson-client";
import { cutAt180 } from "./antimeridian.mjs";
import { cached } from "./cache.mjs";

const require = createRequire(import.meta.url);

/** @param {string} atlas @param {string} layer @returns {Promise<string>} */
function geojsonFile(atlas, layer) {
  const { version } = require(`${atlas}/package.json`);
  return cached(`${atlas}-${version}-${layer}-cut.geojson`, async (path) => {
    const topology = JSON.parse(await readFile(require.resolve(`${atlas}/${layer}-10m.json`), "utf8"));
    /** @type {Extract<Parameters<typeof feature>[1], { type: "GeometryCollection" }>} */
    const shapes = topology.objects[layer];
    const features = feature(topology, shapes).features.map((one) => ({
      ...one,
      geometry: cutAt180(one.geometry),
    }));
    await writeFile(path, JSON.stringify({ type: "FeatureCollection", features }));
  });
}

/** Natural Earth's countries at 1:10m. Each has a `name`, and most have an ISO 3166 number as their id. */
export const countriesFile = () => geojsonFile("world-atlas", "countries");

/** The US Census Bureau's counties. Each has a `name`, and its five-digit FIPS code as its id. */
export const countiesFile = () => geojsonFile("us-atlas", "counties");
