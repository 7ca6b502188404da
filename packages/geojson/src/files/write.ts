import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { Warning } from "@pintail/base";
import { type Crs, crsLabel, type Frame, sameCrs, WGS84 } from "@pintail/core";
import type { Writer } from "@pintail/io";
import { Losses } from "../losses.ts";
import { featureBatches, outputChecks } from "../output.ts";

/** Text is handed to the stream in pieces of about this size, since one batch can outgrow a string. */
const PIECE = 2 ** 20;

/** Readers take a file without a `crs` member for WGS 84. GDAL and Pintail still honour the old member. */
export function crsMember(
  crs: Crs | null,
  isKept: boolean,
  hasRoom: boolean,
): { member: string; warnings: Warning[] } {
  if (crs && (!isKept || sameCrs(crs, WGS84))) return { member: "", warnings: [] };
  if (!crs?.id || !hasRoom) {
    const message = `The geometry has ${crsLabel(crs)}, which GeoJSON cannot say; readers will take it for WGS 84.`;
    return { member: "", warnings: [{ code: "CRS_LOST", message }] };
  }
  const name = `urn:ogc:def:crs:${crs.id.replace(":", "::")}`;
  return { member: `"crs":${JSON.stringify({ type: "name", properties: { name } })},`, warnings: [] };
}

export const crsOf = (table: Frame): Crs | null => (table.geometry === null ? WGS84 : table.shape.type.crs);

function writerOf(layout: "collection" | "lines"): Writer<typeof outputChecks> {
  return {
    options: outputChecks,
    async write(table, binder, path, options) {
      const isLines = layout === "lines";
      const { member, warnings } = crsMember(crsOf(table), options.crs === "keep", !isLines);
      if (options.id !== undefined) table.column(options.id);
      const losses = new Losses(table, "types");
      // RFC 8142 starts each record with this mark. The other endings are for plain lines.
      const mark = isLines && /\.geojsons(\.gz)?$/i.test(path) ? "\x1e" : "";
      let rows = 0;
      async function* pieces(): AsyncGenerator<string> {
        let text = isLines ? "" : `{"type":"FeatureCollection",${member}"features":[\n`;
        for await (const features of featureBatches(table, binder, options, false, losses)) {
          for (const feature of features) {
            text += `${rows++ === 0 ? "" : isLines ? "\n" : ",\n"}${mark}${JSON.stringify(feature)}`;
            if (text.length < PIECE) continue;
            yield text;
            text = "";
          }
        }
        yield `${text}\n${isLines ? "" : "]}\n"}`;
      }
      await pipeline(pieces, createWriteStream(path));
      return { rows, warnings: [...warnings, ...losses.warnings()] };
    },
  };
}

export const collectionWriter = writerOf("collection");
export const linesWriter = writerOf("lines");
