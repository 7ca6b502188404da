import { createReadStream, createWriteStream } from "node:fs";
import { copyFile } from "node:fs/promises";
import { basename } from "node:path";
import { pipeline } from "node:stream/promises";
import { visitXml } from "../xml.ts";
import type { Driver } from "./driver.ts";

const schemaOf = (file: string): string => file.replace(/(\.[^./\\]*)?$/, ".xsd");

/** The engine's GDAL drops a time's zone. */
async function* withTimesInUtc(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = "";
  for await (const piece of pieces) {
    const end = piece.lastIndexOf("<") + 1;
    const whole = end > 0 ? rest + piece.slice(0, end) : "";
    rest = end > 0 ? piece.slice(end) : rest + piece;
    yield whole.replace(
      /(?<=>)\d{4}-\d\d-\d\dT[\d:.]+[-+]\d\d:\d\d(?=<)/g,
      (time) => new Date(time).toJSON() ?? time,
    );
  }
  yield rest;
}

export const gml: Driver = {
  name: "GML",
  hasLayers: true,
  async inspect(file, engine) {
    await visitXml(file, {});
    // Listing the layers writes a .gfs file beside the data, whatever the options say.
    const owner = engine.workFolder();
    const copy = owner.place(basename(schemaOf(file)).replace(/xsd$/, "gml"));
    await pipeline(createReadStream(file, "latin1"), withTimesInUtc, createWriteStream(copy, "latin1"));
    await copyFile(schemaOf(file), schemaOf(copy)).catch(() => {});
    return { copy: { file: copy, owner }, openOptions: ["DOWNLOAD_SCHEMA=NO", "CONSIDER_EPSG_AS_URN=NO"] };
  },
};
