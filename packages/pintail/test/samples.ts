// The tables that the examples in doc comments and docs speak of. The figures are rough, and the outlines rougher.
import { from } from "pintail";

export const cityRows = [
  ["London", "United Kingdom", 8_900_000, -0.13, 51.51],
  ["Paris", "France", 2_100_000, 2.35, 48.86],
  ["Lyon", "France", 520_000, 4.84, 45.76],
  ["Madrid", "Spain", 3_300_000, -3.7, 40.42],
  ["Seville", "Spain", 680_000, -5.99, 37.39],
  ["Rabat", "Morocco", 580_000, -6.84, 34.02],
].map(([name, country, pop, lon, lat], i) => ({
  name,
  country,
  pop,
  lon,
  lat,
  counted: new Date(Date.UTC(2021, i, 15)),
}));

export const cities = from(cityRows, { coords: ["lon", "lat"] });

export const countries = from(
  [
    ["United Kingdom", "Europe", 67_000_000, "POLYGON ((-5 50, 1.5 51, -2 58, -6 58, -5 50))"],
    ["France", "Europe", 68_000_000, "POLYGON ((-2 43, 3 42, 7.5 44, 8 49, 2.5 51, -4.5 48.5, -2 43))"],
    ["Spain", "Europe", 48_000_000, "POLYGON ((-6 36, -2 37, 3 42, -2 43, -9 43, -6 36))"],
    ["Morocco", "Africa", 37_000_000, "POLYGON ((-13 28, -4 30, -2 35, -7 35.5, -13 28))"],
  ].map(([name, continent, pop, geometry]) => ({ name, continent, pop, geometry })),
  { crs: 4326 },
);

export const roads = from(
  [
    {
      name: "Paris to Madrid",
      lanes: 3,
      geometry: "LINESTRING (2.35 48.86, -0.58 44.84, -1.98 42.8, -3.7 40.42)",
    },
    { name: "Paris to Lyon", lanes: 2, geometry: "LINESTRING (2.35 48.86, 4.8 47, 4.84 45.76)" },
  ],
  { crs: 4326 },
);
