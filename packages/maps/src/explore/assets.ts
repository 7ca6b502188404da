// The page's own files. The build puts MapLibre's and Natural Earth's beside them.
import { readFile } from "node:fs/promises";
import { unstitched } from "@pintail/geometry";
import type { FeatureCollection, Geometry } from "geojson";
import { feature } from "topojson-client";

export const ASSETS = ["maplibre.css", "page.css", "maplibre.js", "paint.js", "panel.js", "page.js"] as const;
export type AssetName = (typeof ASSETS)[number];

export const assetText = (name: AssetName | "countries.json"): Promise<string> =>
  readFile(new URL(`./assets/${name}`, import.meta.url), "utf8");

/** The world's countries, to stand behind the data. */
export async function worldLand(): Promise<Geometry> {
  const atlas = JSON.parse(await assetText("countries.json"));
  const { features } = feature(atlas, atlas.objects.countries) as unknown as FeatureCollection;
  const geometries = features.map(({ geometry }) => unstitched(geometry) ?? geometry);
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === "number" ? Math.round(100 * value) / 100 : value;
  return JSON.parse(JSON.stringify({ type: "GeometryCollection", geometries }, rounded));
}
