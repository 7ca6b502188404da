import type { Format } from "@pintail/io";
import { jsonReader } from "./files/read.ts";
import { collectionWriter, linesWriter } from "./files/write.ts";
import { topologyWriter } from "./files/write-topology.ts";

export { isFeatureSet, loadFeatureSet } from "./esri/load.ts";
export { loadGeoJSON } from "./load.ts";
export { features, type GeoJSONOptions, toGeoJSON } from "./output.ts";

const strict = jsonReader("geojson");

export const GEOJSON_FORMATS = [
  {
    name: "geojson",
    extensions: [".geojson"],
    typesFrom: "values",
    reader: strict,
    writer: collectionWriter,
  },
  {
    name: "geojsonl",
    extensions: [".geojsonl", ".geojsons", ".geojsonseq", ".ndgeojson"],
    typesFrom: "values",
    reader: strict,
    writer: linesWriter,
  },
  {
    name: "json",
    extensions: [".json"],
    typesFrom: "values",
    isTabular: true,
    signature: /^(\xef\xbb\xbf)?\W?\s*[[{]\s*["[{\]}]/,
    reader: jsonReader("any"),
    writer: collectionWriter,
  },
  {
    name: "ndjson",
    extensions: [".ndjson", ".jsonl"],
    typesFrom: "values",
    isTabular: true,
    reader: jsonReader("any"),
    writer: linesWriter,
  },
  {
    name: "topojson",
    extensions: [".topojson"],
    typesFrom: "values",
    reader: strict,
    writer: topologyWriter,
  },
] as const satisfies readonly Format[];
