// Each format's reader meets cut and altered files, in a process of its own so that a crash shows as a failure.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Engine, quoteText } from "@pintail/duckdb";
import { read } from "pintail";
import { beforeAll, expect, test } from "vitest";
import { runScript, scratchFolder } from "../../pintail/test/helpers.ts";
import { countries } from "../../pintail/test/samples.ts";
import { GPX, KML, TOPOJSON, workbook } from "./documents.ts";

const folder = scratchFolder();
const ROUNDS = Number(process.env.PINTAIL_FUZZ_ROUNDS ?? 12);
const WRITTEN = [
  "parquet",
  "geojson",
  "geojsonl",
  "csv",
  "csv.gz",
  "shp",
  "shp.zip",
  "gpkg",
  "fgb",
  "arrow",
  "arrows",
];
const GIVEN = {
  kml: KML,
  gpx: GPX,
  topojson: TOPOJSON,
  xlsx: workbook(),
  json: '[{"a":1,"b":[2]},{"a":"x","b":null}]',
};
const BY_GDAL = { gml: "GML", gdb: "OpenFileGDB" };
const pathOf = (ending) => join(folder, ending, `data.${ending}`);

beforeAll(async () => {
  for (const ending of WRITTEN) await countries.write(pathOf(ending));
  await countries.write(pathOf("native.parquet"), { encoding: "geoarrow", compression: "none" });
  for (const ending of [...Object.keys(GIVEN), ...Object.keys(BY_GDAL)]) mkdirSync(join(folder, ending));
  for (const [ending, content] of Object.entries(GIVEN)) writeFileSync(pathOf(ending), content);
  const engine = new Engine();
  for (const [ending, driver] of Object.entries(BY_GDAL)) {
    await engine.run(`
      COPY (SELECT 'é' || i AS name, ST_Point(i, 50) AS geom FROM range(9) AS r(i)) TO ${quoteText(pathOf(ending))}
      (FORMAT gdal, DRIVER '${driver}', SRS 'EPSG:4326', GEOMETRY_TYPE 'POINT')`);
  }
  await engine.close();
});

test.each(Object.keys(BY_GDAL))("a whole .%s has longitude first", async (ending) => {
  const table = read(pathOf(ending));
  expect([await table.bbox(), (await table.crs()).id, (await table.pull("name"))[1]]).toEqual([
    [0, 50, 8, 50].map((n) => expect.closeTo(n, 6)),
    "EPSG:4326",
    "é1",
  ]);
});

test.each([...WRITTEN, "native.parquet", ...Object.keys(GIVEN), ...Object.keys(BY_GDAL)])(
  "damaged .%s",
  async (ending) => {
    const script = `
    import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
    import { dirname, join } from "node:path";
    import { PintailError, query, read, sql } from "pintail";
    const path = ${JSON.stringify(pathOf(ending))};
    const options = ${JSON.stringify({ kml: { layer: "Parks" }, topojson: { layer: "zones" } }[ending] ?? {})};
    const files = readdirSync(dirname(path), { recursive: true }).map((name) => join(dirname(path), name)).filter((file) => statSync(file).isFile());
    let seed = 1;
    const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
    const rows = await read(path, options).count();
    for (let round = 0; round < ${ROUNDS}; round++) {
      const file = files[below(files.length)];
      const whole = readFileSync(file);
      const isCut = round % 3 === 0;
      const changed = Buffer.from(whole.subarray(0, isCut ? below(whole.length) : undefined));
      // Most of a database's pages are empty.
      const filled = [...whole.keys()].filter((at) => whole[at] || whole[at - 1] || whole[at - 3]);
      for (let left = isCut ? 0 : 1 + below(4); left > 0; left--) changed[filled[below(filled.length)]] = [0, 255, 127, below(256)][below(4)];
      writeFileSync(file, changed);
      const result = await read(path, options).toArray().catch((error) => error);
      if (!Array.isArray(result) && !(result instanceof PintailError)) throw result;
      // Lines of text that are cut between two rows are a smaller, whole file.
      if (isCut && result.length < rows && !/\\.(csv|geojsonl)$/.test(file)) throw new Error("Rows were lost in round " + round);
      writeFileSync(file, whole);
    }
    console.log(await read(path, options).count() === rows && await query(sql\`SELECT 1\`).count());`;
    expect(await runScript(script)).toBe("1");
  },
);
