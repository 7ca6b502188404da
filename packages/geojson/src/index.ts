import type { Format } from "@pintail/core";

export { loadGeoJSON } from "./load.ts";
export { features, type GeoJSONOptions, toGeoJSON } from "./output.ts";

export const GEOJSON_FORMATS: readonly Format[] = [];
