import type { ResultOptions } from "../abort.ts";
import type { Check, Checked } from "../check.ts";
import type { Crs } from "../crs/crs.ts";
import type { Engine } from "../duckdb/engine.ts";
import type { Warning } from "../names.ts";
import type { Binder } from "../plan/binder.ts";
import type { Frame } from "../plan/frame.ts";
import type { SourceTable } from "../plan/source.ts";

export type OptionChecks = Readonly<Record<string, Check<unknown>>>;

/** The options of `read` that are applied after any reader. A reader sees them so that it can skip its guesses. */
export interface CommonReadOptions {
  /** A `crs` was given, and will replace whatever the file says. */
  readonly hasCrs: boolean;
  /** That CRS, unless it was given as a table. */
  readonly crs?: Crs | undefined;
  readonly geometry?: string | undefined;
  readonly coords?: readonly [string, string] | undefined;
  readonly wkt?: string | undefined;
}

export interface Reader<Checks extends OptionChecks = OptionChecks> {
  /** The options that only this format takes. One that lists `geometry` or `wkt` applies it by itself. */
  readonly options: Checks;
  /** The other files that are read with this one, such as a shapefile's .dbf. */
  companions?(file: string): Promise<readonly string[]>;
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
  /** Writes to `path`, in a private folder that may also hold working files. The caller moves it into place. */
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
  readonly reader?: Reader;
  readonly writer?: Writer;
}
