import type { ResultOptions } from "@pintail/base";
import type { PlainKind, SourceColumn, ValueType } from "@pintail/core";
import type { Engine } from "@pintail/duckdb";
import type { Bbox } from "@pintail/geometry";
import type { DeclaredTypes, Reader } from "@pintail/io";

/** Makes an attribute's true value of what GDAL gives for it. */
export interface Conversion {
  readonly type: ValueType;
  sql(given: string): string;
}

export function castFromText(kind: PlainKind, sqlType: string): Conversion {
  return { type: { kind }, sql: (text) => `nullif(${text}, '')::${sqlType}` };
}

/** How GDAL must be asked for a file, and how to mend the text that it then gives. */
export interface Opening {
  readonly openOptions?: readonly string[];
  readonly textSql?: (column: string) => string;
  /** The names of the attributes, where GDAL's are not to be relied on. */
  readonly fieldNames?: readonly string[];
  /** `place` counts the attributes from 0. */
  readonly conversionOf?: (name: string, place: number) => Conversion | undefined;
  /** Some shapes may be curves or surfaces, which the engine refuses. */
  readonly mayCurve?: boolean;
  /** The CRS as the file spells it out, which GDAL passes over if the file also cites a code. */
  readonly wkt?: string | undefined;
  /** By layer, the name of the CRS that its shapes cite, for where GDAL gives none. */
  readonly crsNames?: ReadonlyMap<string, string>;
  /** A box that holds every shape. */
  readonly bounds?: Bbox | undefined;
  /** `bounds` comes from a spatial index, and is there if the file has one. */
  readonly isIndexed?: boolean;
  /** `copy` serves only the window, and the whole of the file itself has the same columns. */
  readonly isOnlyForWindow?: boolean;
  /** A copy to open instead, where GDAL would misread the original or leave files beside it. */
  readonly copy?: { readonly file: string; readonly owner: object; readonly driver?: string } | undefined;
}

export interface DriverOptions extends ResultOptions {
  readonly encoding?: string;
  readonly window?: Bbox | undefined;
  /** The columns whose types are not to be guessed. */
  readonly types?: DeclaredTypes | undefined;
}

export interface LayerJob {
  readonly file: string;
  readonly layer: string;
  readonly engine: Engine;
  readonly opening: Opening;
  readonly options: DriverOptions;
  /** The layer as GDAL gives it now, with its attributes first. */
  describe(): Promise<{ from: string; attributes: (SourceColumn & { readonly sqlType: string })[] }>;
}

/** What is particular to one of GDAL's formats. */
export interface Driver extends Pick<Reader, "companions"> {
  /** GDAL's name for it. */
  readonly name: string;
  readonly hasLayers?: boolean;
  /** It reads a few bytes at a time, so it needs a buffer. */
  readonly readsInBits?: boolean;
  readonly options?: Reader["options"];
  /** Refuses a file that is not whole, since GDAL may give fewer rows for it, or crash. */
  inspect(file: string, engine: Engine, options: DriverOptions): Promise<Opening>;
  /** The rows of a file that has passed `inspect`, if its headers tell. */
  count?(file: string): Promise<number>;
  /** Where the engine cannot list them. It must give only layers that GDAL would list. */
  layers?(file: string): Promise<string[]>;
  /** What is to be added to the opening, once the layer is chosen. */
  inspectLayer?(job: LayerJob): Promise<Opening>;
}
