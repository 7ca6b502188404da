// Draws the gallery of docs/maps.md from public data, as it was published. Run it with `npm run gallery`.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { from, ifElse, read } from "pintail";

const folder = process.argv[2] ?? "docs/gallery";
const installed = (path) => fileURLToPath(new URL(`node_modules/${path}`, import.meta.url));
const vega = (name) => installed(`vega-datasets/data/${name}`);

async function draw(name, table, style) {
  await table.plot(join(folder, `${name}.png`), { pixelRatio: 1.5, ...style });
  console.log(join(folder, `${name}.png`));
}

mkdirSync(folder, { recursive: true });
const countries = read(installed("world-atlas/countries-50m.json"), { layer: "countries" });
const states = read(vega("us-10m.json"), { layer: "states" });
const counties = read(vega("us-10m.json"), { layer: "counties" }).leftJoin(read(vega("unemployment.tsv")), {
  by: "id",
});

await draw("countries", countries.area(), {
  column: "area",
  legend: { title: "Area" },
  title: "The world's countries, down to the smallest",
  caption: "Data: Natural Earth",
});

await draw("unemployment", counties, {
  column: "rate",
  legend: { title: "Share of the labour force" },
  layers: [states],
  projection: "albers-usa",
  title: "Unemployment by county, 2009",
  caption: "Data: US Bureau of Labor Statistics and Census Bureau",
});

await draw("hot-spots", counties.spatialFilter([-125, 24, -66, 50]).hotspots("rate"), {
  layers: [states],
  scaleBar: true,
  title: "Where unemployment was high or low together, 2009",
  caption: "Data: US Bureau of Labor Statistics and Census Bureau",
});

await draw("underground", read(vega("londonTubeLines.json")), {
  column: "id",
  strokeWidth: 2.5,
  palette: {
    Bakerloo: "#b36305",
    Central: "#e32017",
    Circle: "#ffd300",
    District: "#00782a",
    DLR: "#00a4a7",
    "Hammersmith & City": "#f3a9bb",
    Jubilee: "#868f98",
    Metropolitan: "#9b0056",
    Northern: "#000000",
    Piccadilly: "#003688",
    Victoria: "#0098d4",
    "Waterloo & City": "#95cdba",
  },
  legend: { title: "Line" },
  layers: [{ table: read(vega("londonBoroughs.json")), label: "id", below: true }],
  bbox: [-0.62, 51.29, 0.34, 51.71],
  scaleBar: true,
  title: "The London Underground",
  caption:
    "Data: © OpenStreetMap contributors. Contains National Statistics and Ordnance Survey data © Crown copyright and database right 2015.",
});

const departures = read(vega("flights-airport.csv"))
  .groupBy("origin")
  .summarise((c) => ({ flights: c.count.sum() }));
const airports = read(vega("airports.csv"))
  .innerJoin(departures, { by: { iata: "origin" } })
  .mutate((c) => ({ hub: ifElse(c.flights.gt(45_000), c.iata, null) }));
await draw("airports", airports, {
  radius: "flights",
  label: "hub",
  color: "#e8913a",
  legend: { title: "Departures" },
  layers: [{ table: states, below: true }],
  projection: "albers-usa",
  title: "Flights from US airports, 2008",
  caption: "Data: US Bureau of Transportation Statistics and Federal Aviation Administration",
});

const earthquakes = read(vega("earthquakes.json")).mutate((c) => ({ depth: c.geometry.z() }));
await draw(
  "earthquakes",
  earthquakes.filter((c) => c.mag.gte(2.5)),
  {
    column: "depth",
    breaks: [10, 35, 70, 300],
    palette: ["#fdbe6e", "#f5843c", "#d7422b", "#98204f", "#3f1163"],
    legend: { title: "Depth", unit: "km" },
    layers: [{ table: countries, below: true }],
    projection: { type: "equal-earth", center: [165, 0] },
    title: "A week of earthquakes of magnitude 2.5 or more, to 7 February 2018",
    caption: "Data: US Geological Survey and Natural Earth",
  },
);

await draw(
  "clusters",
  read(vega("zipcodes.csv")).spatialFilter([-125, 24, -66, 50]).clusterDbscan("15 km", { minPoints: 20 }),
  {
    layers: [{ table: states, below: true, fill: "none", stroke: "#aab4bc" }],
    title: "Cities, found as crowds of ZIP codes",
    caption: "Data: GeoNames (CC BY 4.0) and US Census Bureau",
  },
);

// The file is a grid of one value for each degree, row by row from the north-west.
const { width, translate, values } = JSON.parse(readFileSync(vega("annual-precip.json"), "utf8"));
const rain = from(
  values.map((rain, i) => ({
    rain,
    lon: translate[0] + (i % width) + 0.5,
    lat: translate[1] - Math.floor(i / width) - 0.5,
  })),
  { coords: ["lon", "lat"] },
);
await draw(
  "rain",
  rain.contours("rain", { breaks: [0, 250, 500, 1000, 1500, 2000, 3000, Infinity], bands: true }),
  {
    legend: { title: "Rain and snow", unit: "mm" },
    layers: [{ table: countries, strokeWidth: 0.6 }],
    projection: { type: "globe", center: [80, 5] },
    title: "A year's precipitation, 2016",
    caption: "Data: NOAA's Climate Forecast System and Natural Earth",
  },
);
