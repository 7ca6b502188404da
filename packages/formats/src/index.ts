import type { Format } from "@pintail/io";
import { arrowReader, arrowWriter } from "./arrow/file.ts";
import { csvReader } from "./csv/reader.ts";
import { csvWriter } from "./csv/writer.ts";
import { flatGeobufReader } from "./flatgeobuf/reader.ts";
import { flatGeobufWriter } from "./flatgeobuf/writer.ts";
import { fileGeodatabase } from "./gdal/file-geodatabase.ts";
import { geoPackage } from "./gdal/geopackage.ts";
import { gml } from "./gdal/gml.ts";
import { gdalReader } from "./gdal/reader.ts";
import { shapefile } from "./gdal/shapefile.ts";
import { geoPackageWriter } from "./gdal/write-geopackage.ts";
import { shapefileWriter } from "./gdal/write-shapefile.ts";
import { kmlReader } from "./kml/reader.ts";
import { kmlWriter } from "./kml/writer.ts";
import { gpxReader } from "./xml/gpx.ts";
import { workbookReader } from "./xml/workbook.ts";

export { type ArqueroLike, type ArqueroTable, isArquero, loadArquero, toArquero } from "./arquero.ts";
export { type ArrowOptions, type ArrowTable, toArrow } from "./arrow/build.ts";
export { type ArrowLike, isArrow, loadArrow } from "./arrow/load.ts";
export { loadRows } from "./rows.ts";

export const OTHER_FORMATS = [
  {
    name: "csv",
    extensions: [".csv", ".tsv"],
    isTabular: true,
    typesFrom: "text",
    reader: csvReader,
    writer: csvWriter,
  },
  {
    name: "xlsx",
    extensions: [".xlsx", ".xlsm"],
    isTabular: true,
    typesFrom: "text",
    reader: workbookReader,
  },
  {
    name: "shapefile",
    extensions: [".shp"],
    sidecars: [".shx", ".dbf", ".prj", ".cpg", ".qix", ".qpj", ".sbn", ".sbx"],
    reader: gdalReader(shapefile),
    writer: shapefileWriter,
  },
  {
    name: "geopackage",
    extensions: [".gpkg"],
    signature: /^SQLite format 3/,
    reader: gdalReader(geoPackage),
    writer: geoPackageWriter,
  },
  {
    name: "flatgeobuf",
    extensions: [".fgb"],
    signature: /^fgb.fgb/s,
    reader: flatGeobufReader,
    writer: flatGeobufWriter,
  },
  { name: "filegdb", extensions: [".gdb"], isFolder: true, reader: gdalReader(fileGeodatabase) },
  {
    name: "kml",
    extensions: [".kml"],
    typesFrom: "text",
    signature: /<(\w+:)?kml\b/,
    reader: kmlReader,
    writer: kmlWriter,
  },
  { name: "gpx", extensions: [".gpx"], typesFrom: "text", signature: /<(\w+:)?gpx\b/, reader: gpxReader },
  {
    name: "gml",
    extensions: [".gml"],
    typesFrom: "text",
    signature: /opengis\.net\/gml/,
    reader: gdalReader(gml),
  },
  {
    name: "arrow",
    extensions: [".arrow", ".arrows", ".feather", ".ipc"],
    signature: /^(ARROW1|\xff{4})/,
    reader: arrowReader,
    writer: arrowWriter,
  },
] as const satisfies readonly Format[];

export { decodeArrow, encodeArrow } from "./arrow/stream.ts";
export { coordinateNames } from "./csv/geometry.ts";
