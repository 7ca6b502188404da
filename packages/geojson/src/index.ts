import type { Format } from "@pintail/core";
import { geoJSONReader } from "./read.ts";
import { geoJSONWriter } from "./write.ts";

export { loadGeoJSON } from "./load.ts";
export { features, type GeoJSONOptions, toGeoJSON } from "./output.ts";

export const GEOJSON_FORMATS: readonly Format[] = [
  { name: "geojson", extensions: [".geojson", ".json"], reader: geoJSONReader, writer: geoJSONWriter },
];
