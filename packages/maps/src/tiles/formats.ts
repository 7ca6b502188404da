import { check } from "@pintail/base";
import { MOST_ZOOM } from "@pintail/geometry";
import type { Format, Writer } from "@pintail/io";

const options = {
  minZoom: check.integer(0, MOST_ZOOM),
  maxZoom: check.integer(0, MOST_ZOOM),
  layer: check.that<string>("a name", (value) => typeof value === "string" && value !== ""),
};

const writerOf = (format: "pmtiles" | "mbtiles"): Writer<typeof options> => ({
  options,
  // Great circles are drawn out.
  keepsEdges: true,
  write: async (...job) => (await import("./write.ts")).writeTiles(format, ...job),
});

export const TILE_FORMATS = [
  { name: "pmtiles", extensions: [".pmtiles"], writer: writerOf("pmtiles") },
  { name: "mbtiles", extensions: [".mbtiles"], writer: writerOf("mbtiles") },
] as const satisfies readonly Format[];
