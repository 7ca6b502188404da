import {
  type Bbox,
  type Check,
  type Checked,
  check,
  checkBbox,
  checkOptions,
  checkTypes,
} from "@pintail/core";
import { type PlacingOptions, placingChecks, type TypeName } from "../placing.ts";
import { formatNamed, type Readable } from "./formats.ts";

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
  | "arrow";

export interface ReadOptions extends PlacingOptions {
  /** The format, when neither the file's name nor its first bytes tell it. */
  format?: WritableFormat | "topojson" | "filegdb" | "gpx" | "gml" | "xlsx";
  /** Fixes the types of columns before any guess, as in `{ fips: "text" }`. */
  types?: Readonly<Record<string, TypeName>>;
  /** The layer, sheet or zipped data set to read, in a file that has several. */
  layer?: string;
  /** The geometry column to make active, in a file that has several. It may hold WKB or WKT. */
  geometry?: string;
  /** Keeps the rows that meet `[xmin, ymin, xmax, ymax]`, in the table's CRS. */
  bbox?: Readonly<Bbox> | readonly number[];
  /** A column name for GDAL's row id, which is otherwise hidden, or for GeoJSON's feature ids. */
  id?: string;
  /** Adds each row's file, as the column `filename` or under the name given. */
  filename?: boolean | string;
  /** Whether folders named like `year=2024` become columns. They do by default for a folder, glob or list. */
  hivePartitioning?: boolean;
  /** Columns are always matched by name. `false` refuses files whose columns differ. */
  unionByName?: boolean;
  /** The encoding of a text file or a shapefile, such as `"windows-1250"` or `"shift_jis"`. */
  encoding?: string;
  /** CSV: the character between fields. Detected by default. */
  delimiter?: string;
  /** CSV: the decimal mark. Detected by default. */
  decimal?: "." | ",";
  /** CSV and XLSX: the number of lines above the header. Detected by default. */
  skip?: number;
  /** JSON: one array of values, a value on each line, or values one after another. Detected by default. */
  jsonFormat?: "array" | "newline" | "unstructured";
  /** JSON: whether objects' keys become columns. If not, each value is in the column `json`. Detected by default. */
  records?: boolean;
  /** Parquet: the key of an encrypted file, as 16, 24 or 32 characters, or as 32 bytes in base64. */
  encryptionKey?: string;
}

const commonChecks = {
  ...placingChecks,
  format: (value: unknown): Readable => formatNamed("reader", value),
  geometry: check.columnName,
  bbox: checkBbox,
  types: checkTypes,
  filename: check.that<boolean | string>("true, false or a column name", (value) =>
    /^(boolean|string)$/.test(typeof value),
  ),
  hivePartitioning: check.boolean,
  unionByName: check.boolean,
};

export type CheckedReadOptions = Partial<Checked<typeof commonChecks>> & { readonly layer?: string };

export function checkReadOptions(
  formats: readonly Readable[],
  given: unknown,
  hasArchive = false,
): CheckedReadOptions {
  const own: Record<string, Check<unknown>> = Object.assign(
    hasArchive ? { layer: check.text } : {},
    ...formats.map(({ reader }) => reader.options),
  );
  return checkOptions(given, { ...own, ...commonChecks });
}
