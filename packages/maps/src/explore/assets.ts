// The page's files: its own, MapLibre's and Natural Earth's.
import { unpackedText } from "@pintail/base";
import { unstitched } from "@pintail/geometry";
import type { FeatureCollection, Geometry } from "geojson";
import { feature } from "topojson-client";

export const ASSETS = [
  "maplibre.css",
  "page.css",
  "maplibre.js",
  "paint.js",
  "panel.js",
  "page.js",
  "rtl.js",
] as const;
export type AssetName = (typeof ASSETS)[number];

/** The build puts their text here, by name, as JSON. */
declare const PAGE_FILES: string;
let files: Record<string, string> | undefined;

export function assetText(name: AssetName | "countries.json"): string {
  files ??= JSON.parse(unpackedText(PAGE_FILES));
  return files?.[name] as string;
}

/** The world's countries, to stand behind the data. */
export function worldLand(): Geometry {
  const atlas = JSON.parse(assetText("countries.json"));
  const { features } = feature(atlas, atlas.objects.countries) as unknown as FeatureCollection;
  const geometries = features.map(({ geometry }) => unstitched(geometry) ?? geometry);
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === "number" ? Math.round(100 * value) / 100 : value;
  return JSON.parse(JSON.stringify({ type: "GeometryCollection", geometries }, rounded));
}
