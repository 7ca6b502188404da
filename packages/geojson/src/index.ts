import type { Format } from "@pintail/core";
import { jsonReader } from "./read.ts";
import { collectionWriter, linesWriter } from "./write.ts";

export { isFeatureSet, loadFeatureSet } from "./esri/load.ts";
export { loadGeoJSON } from "./load.ts";
export { features, type GeoJSONOptions, toGeoJSON } from "./output.ts";

const strict = jsonReader("geojson");

const FORMATS: readonly Format[] = [
  { name: "geojson", extensions: [".geojson"], reader: strict, writer: collectionWriter },
  {
    name: "geojsonl",
    extensions: [".geojsonl", ".geojsons", ".geojsonseq", ".ndgeojson"],
    reader: strict,
    writer: linesWriter,
  },
  {
    name: "json",
    extensions: [".json"],
    isTabular: true,
    signature: /^(\xef\xbb\xbf)?\W?\s*[[{]\s*["[{\]}]/,
    reader: jsonReader("any"),
    writer: collectionWriter,
  },
  {
    name: "ndjson",
    extensions: [".ndjson", ".jsonl"],
    isTabular: true,
    reader: jsonReader("any"),
    writer: linesWriter,
  },
  { name: "topojson", extensions: [".topojson"], reader: strict },
];

export const GEOJSON_FORMATS = FORMATS.map((format): Format => ({ ...format, typesFrom: "values" }));
