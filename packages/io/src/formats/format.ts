import {
  type Check,
  type Checked,
  invalidArgument,
  type ResultOptions,
  show,
  showList,
  suggest,
  type Warning,
} from "@pintail/base";
import type { Binder, Crs, Frame, SourceTable } from "@pintail/core";
import type { Engine } from "@pintail/duckdb";
import type { Bbox } from "@pintail/geometry";
import type { DeclaredTypes } from "./declared-types.ts";

export type OptionChecks = Readonly<Record<string, Check<unknown>>>;

/** The options of `read` that are applied after any reader. A reader sees them so that it can skip its guesses. */
export interface CommonReadOptions extends ResultOptions {
  /** A `crs` was given, and will replace whatever the file says. */
  readonly hasCrs: boolean;
  /** That CRS, unless it was given as a table. */
  readonly crs?: Crs | undefined;
  readonly geometry?: string | undefined;
  readonly coords?: readonly [string, string] | string | false | undefined;
  readonly badCoordinates?: "error" | "null" | undefined;
  /** A reader that guesses must give these columns as their text, or else in the kind that is asked for. */
  readonly types?: DeclaredTypes | undefined;
  readonly wkt?: string | undefined;
  /** Rows whose stored geometry is beyond this box will be dropped, so a reader with an index may skip them. */
  readonly window?: Bbox | undefined;
}

export interface Reader<Checks extends OptionChecks = OptionChecks> {
  /** The options that only this format takes. One that lists `geometry` or `wkt` applies it by itself. */
  readonly options: Checks;
  /** It takes URLs, and fetches only the parts that it needs. Other readers are given a downloaded copy. */
  readonly readsInPlace?: boolean;
  /** The other files that are read with this one, such as a shapefile's .dbf. */
  companions?(file: string): Promise<readonly string[]>;
  /** The values that `layer` can take, if the file is of a kind that has layers. */
  layers?(file: string, engine: Engine): Promise<readonly string[] | undefined>;
  /** Opens files that exist and are not empty: as one table, or as several to be stacked by name. */
  open(
    files: readonly string[],
    engine: Engine,
    options: Partial<Checked<Checks>> & CommonReadOptions,
  ): Promise<SourceTable | readonly SourceTable[]>;
}

export interface Written {
  readonly rows: number;
  readonly warnings: readonly Warning[];
}

export interface Writer<Checks extends OptionChecks = OptionChecks> {
  readonly options: Checks;
  /** It records that edges are great circles. */
  readonly keepsEdges?: boolean;
  /**
   * Writes to `path`, in a private folder that may also hold working files. The caller moves it into place.
   * With the `append` option, a copy of any old file is at `path` already.
   */
  write(
    table: Frame,
    binder: Binder,
    path: string,
    options: Partial<Checked<Checks>> & ResultOptions,
  ): Promise<Written>;
}

export interface Format {
  /** The value of the `format` option. */
  readonly name: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** The endings of the files that belong beside one of these, under the same name. */
  readonly sidecars?: readonly string[];
  /** A data set is a whole folder. */
  readonly isFolder?: boolean;
  /** Such files are often only notes, so an archive's other data comes first. */
  readonly isTabular?: boolean;
  /** Its columns have no stated types: they are guessed from text, or learnt from values that have their own. */
  readonly typesFrom?: "text" | "values";
  /** What its first bytes, taken as Latin-1, look like. It tells the format when the name does not. */
  readonly signature?: RegExp;
  readonly reader?: Reader;
  readonly writer?: Writer;
}

/** A reader's `open`, for a format whose files are read one by one. */
export function eachFile<Options>(
  open: (file: string, engine: Engine, options: Options) => Promise<SourceTable>,
): (files: readonly string[], engine: Engine, options: Options) => Promise<SourceTable[]> {
  return async (files, engine, options) => {
    const tables: SourceTable[] = [];
    for (const file of files) tables.push({ ...(await open(file, engine, options)), files: [file] });
    return tables;
  };
}

/** The layer that is asked for, or else the only one of those that are `likely`. */
export function chooseLayer(
  file: string,
  names: readonly string[],
  layer: string | undefined,
  likely = names,
): string | undefined {
  if (layer === undefined && likely.length > 1) {
    const problem = `${show(file)} has several layers: ${showList(names, 100)}.`;
    throw invalidArgument(problem, "Choose one with the layer option.", file);
  }
  if (layer !== undefined && !names.includes(layer))
    throw invalidArgument(
      `${show(file)} has no layer ${show(layer)}.`,
      suggest(layer, names, "layers"),
      layer,
    );
  return layer ?? likely[0] ?? names[0];
}
