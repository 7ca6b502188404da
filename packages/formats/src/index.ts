import type { Format } from "@pintail/core";
import { gdalReader } from "./gdal.ts";

export { type ArqueroLike, isArquero, loadArquero, toArquero } from "./arquero.ts";
export { loadRows } from "./rows.ts";

export const OTHER_FORMATS: readonly Format[] = [
  { name: "geopackage", extensions: [".gpkg"], reader: gdalReader },
];
