import type { Format } from "@pintail/core";
import { csvReader } from "./csv/reader.ts";
import { flatGeobuf } from "./gdal/flatgeobuf.ts";
import { geoPackage } from "./gdal/geopackage.ts";
import { gdalReader } from "./gdal/reader.ts";
import { shapefile } from "./gdal/shapefile.ts";

export { type ArqueroLike, type ArqueroTable, isArquero, loadArquero, toArquero } from "./arquero.ts";
export { loadRows } from "./rows.ts";

export const OTHER_FORMATS: readonly Format[] = [
  { name: "csv", extensions: [".csv", ".tsv"], reader: csvReader },
  { name: "shapefile", extensions: [".shp"], reader: gdalReader(shapefile) },
  { name: "geopackage", extensions: [".gpkg"], reader: gdalReader(geoPackage) },
  { name: "flatgeobuf", extensions: [".fgb"], reader: gdalReader(flatGeobuf) },
];
