// A tour of Pintail on real boundaries. Run it with `npm run demo`.
import { mkdir } from "node:fs/promises";
import { n, read } from "pintail";
import { countiesFile, countriesFile } from "../benchmarks/data/atlas.mjs";

async function show(heading, table, rows = 5) {
  console.log(`\n── ${heading}\n`);
  await table.print(rows);
}

// Nothing runs until a result is asked for: each of these names a query, not its rows.
const rawCountries = read(await countriesFile());
const rawCounties = read(await countiesFile());

// 1. Repair. Published boundaries have rings that cross themselves, and overlays fail on those.
const countries = rawCountries.makeValid();
const counties = rawCounties.makeValid();

await show("Counties as published", rawCounties.isValid().countBy("is_valid"));
await show("Counties after makeValid()", counties.isValid().countBy("is_valid"));

// 2. Dissolve. A county's code is its state's two digits, then three of its own.
const land = countries.union();
const states = counties
  .mutate((c) => ({ state: c("id").replace(/\d{3}$/, "") }))
  .groupBy("state")
  .summarise(() => ({ counties: n() }));

await show(
  "Counties dissolved into states",
  states.arrange((c) => c("counties").desc()),
);

// 3. Reproject. The CRS travels with the table, and measures come in its unit: metres, for this Albers.
const albersStates = states
  .spatialFilter([-125, 24, -66, 50])
  .transform("EPSG:5070")
  .mutate((c) => ({ km2: c.geometry.area().div(1e6).round() }))
  .arrange((c) => c("km2").desc());

await show("The contiguous states on an equal-area projection, largest first", albersStates);

// 4. Join points to zones. The two sources draw coasts differently, so a few points are in no country.
const countyPoints = counties.area().pointOnSurface().rename({ name: "county" });
const countiesByCountry = countyPoints
  .spatialJoin(countries.select("name").rename({ name: "country" }))
  .countBy("country")
  .arrange((c) => c("n").desc());

await show("One point in each county, joined to the country that holds it", countiesByCountry, 10);

// 5. Bin into H3. On longitude and latitude, areas are square metres on the ellipsoid.
const hexagons = countyPoints
  .h3Bin(3, (c) => ({ mean_km2: c("area").mean().div(1e6).round() }))
  .arrange((c) => c("n").desc());

await show("The H3 cells with the most counties", hexagons);

// 6. Write. The extension picks the format. GeoJSON is always WGS 84, and GeoParquet keeps the table's CRS.
console.log("\n── Files\n");
await mkdir("output", { recursive: true });
for (const [path, table] of [
  ["output/land.geojson", land],
  ["output/states.geojson", states],
  ["output/states-albers.parquet", albersStates],
  ["output/hexagons.geojson", hexagons],
  ["output/hexagons.parquet", hexagons],
]) {
  const { rows } = await table.write(path, { overwrite: true });
  console.log(`${path}: ${rows} ${rows === 1 ? "row" : "rows"}`);
}

// 7. Look. A plot picks its breaks and colours, and simplifies in the engine.
await counties
  .spatialFilter([-125, 24, -66, 50])
  .mutate((c) => ({ "Area, km²": c.geometry.area().div(1e6) }))
  .plot("output/counties.png", {
    column: "Area, km²",
    layers: [albersStates],
    title: "Counties grow larger to the west",
  });
console.log("output/counties.png");
