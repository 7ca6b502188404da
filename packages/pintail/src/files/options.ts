// The options of `read` and `write`, for all formats together.

import type { ResultOptions } from "@pintail/base";
import type { GeoJSONOptions } from "@pintail/geojson";
import type { Bbox } from "@pintail/geometry";
import type { ParquetOptions } from "@pintail/geoparquet";
import type { PlacingOptions, TypeName } from "@pintail/io";
export type WritableFormat =
  | "geojson"
  | "geojsonl"
  | "json"
  | "ndjson"
  | "parquet"
  | "geoparquet"
  | "shapefile"
  | "geopackage"
  | "flatgeobuf"
  | "csv"
  | "kml"
  | "arrow"
  | "topojson"
  | "pmtiles"
  | "mbtiles";

export interface ReadOptions extends PlacingOptions {
  /** The file's format. @default Told by its name or first bytes */
  format?: Exclude<WritableFormat, "pmtiles" | "mbtiles"> | "filegdb" | "gpx" | "gml" | "xlsx";
  /** Fixes the types of columns before any guess, as in `{ fips: "text" }`. */
  types?: Readonly<Record<string, TypeName>>;
  /** The layer, sheet or zipped data set to read, in a file or service that has several. @default The only one */
  layer?: string;
  /**
   * The geometry column to make active, in a file that has several. It may hold WKB or WKT.
   * @default The file's main one
   */
  geometry?: string;
  /** Keeps the rows that meet `[xmin, ymin, xmax, ymax]`, in the table's CRS. */
  bbox?: Readonly<Bbox> | readonly number[];
  /** Sent with each request to the origin of the URL, and to no other. */
  headers?: Readonly<Record<string, string>>;
  /** A column name for GDAL's row id, which is otherwise hidden, or for GeoJSON's feature ids. */
  id?: string;
  /** Adds each row's file, as the column `filename` or under the name given. @default `false` */
  filename?: boolean | string;
  /** Whether folders named like `year=2024` become columns. @default `true` for a folder, glob or list */
  hivePartitioning?: boolean;
  /** Columns are always matched by name. `false` refuses files whose columns differ. @default `true` */
  unionByName?: boolean;
  /** The encoding of a text file or a shapefile, such as `"windows-1250"` or `"shift_jis"`. @default Detected */
  encoding?: string;
  /** CSV: the character between fields. @default Detected */
  delimiter?: string;
  /** CSV: the decimal mark. @default Detected */
  decimal?: "." | ",";
  /** CSV and XLSX: the number of lines above the header. @default Detected */
  skip?: number;
  /** JSON: one array of values, a value on each line, or values one after another. @default Detected */
  jsonFormat?: "array" | "newline" | "unstructured";
  /** JSON: whether objects' keys become columns. If not, each value is in the column `json`. @default Detected */
  records?: boolean;
  /** Parquet: the key of an encrypted file, as 16, 24 or 32 characters, or as 32 bytes in base64. */
  encryptionKey?: string;
}

/** The options of `write`. GeoJSON also takes those of `toGeoJSON`; another format's options are refused. */
export interface WriteOptions extends ResultOptions, GeoJSONOptions, ParquetOptions {
  /** Replace the file if it exists, or only the `layer` of a GeoPackage. The old one stays whole until the new one is complete. */
  overwrite?: boolean;
  /** The format to write. @default Told by the extension */
  format?: WritableFormat;
  /** GeoPackage, FlatGeobuf, KML, TopoJSON and tiles: the layer's name. @default The file's name */
  layer?: string;
  /** GeoPackage: keeps the file, and adds the layer to it, or the rows to the layer if that is there. */
  append?: boolean;
  /** TopoJSON: rounds coordinates to a grid of so many steps across, such as 1e5, which makes the file much smaller. */
  quantize?: number;
  /** PMTiles and MBTiles: the first zoom. @default `0` */
  minZoom?: number;
  /**
   * PMTiles and MBTiles: the last zoom, which holds every feature.
   * @default One that suits the shapes' detail, up to 14
   */
  maxZoom?: number;
  /** CSV: two columns to put points in. Without it, geometry is written as WKT. */
  coords?: readonly [x: string, y: string];
  /** CSV: the character between fields. @default A comma, or a tab for `.tsv` */
  delimiter?: string;
  /** CSV: puts `'` before text that a spreadsheet would run as a formula. @default `true` */
  escapeFormulas?: boolean;
}
