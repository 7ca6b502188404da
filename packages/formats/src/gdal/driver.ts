import {
  type Bbox,
  type DeclaredTypes,
  type Engine,
  type PintailError,
  type PlainKind,
  type Reader,
  type ResultOptions,
  type SourceColumn,
  show,
  unreadable,
  type ValueType,
} from "@pintail/core";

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
  /** A box that holds every shape. */
  readonly bounds?: Bbox | undefined;
  /** A copy to open instead, where GDAL would misread the original or leave files beside it. */
  readonly copy?: { readonly file: string; readonly owner: object } | undefined;
}

export interface DriverOptions extends ResultOptions {
  readonly encoding?: string;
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
  readonly options?: Reader["options"];
  /** Refuses a file that is not whole, since GDAL may give fewer rows for it, or crash. */
  inspect(file: string, engine: Engine, options: DriverOptions): Promise<Opening>;
  /** Where the engine cannot list them. It must give only layers that GDAL would list. */
  layers?(file: string): Promise<string[]>;
  /** What is to be added to the opening, once the layer is chosen. */
  inspectLayer?(job: LayerJob): Promise<Opening>;
}

/** A writer that knows no bounds leaves zeros or NaN in their place. */
export function statedBounds(bytes: Buffer): Bbox | undefined {
  if (bytes.length < 32) return undefined;
  const box = [0, 8, 16, 24].map((at) => bytes.readDoubleLE(at)) as Bbox;
  return box.every(Number.isFinite) && box[0] < box[2] ? box : undefined;
}

export function cutShort(file: string, size: number, needed: number, part = file): PintailError {
  const subject = part === file ? "it" : show(part);
  return unreadable(file, `${subject} is cut short, with ${size} bytes of at least ${needed}.`);
}

export function notA(file: string, format: string): PintailError {
  return unreadable(
    file,
    `it does not start like a ${format}.`,
    "Check that it is whole, or give the format option.",
  );
}
