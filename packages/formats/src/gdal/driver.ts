import { type Engine, type PintailError, type Reader, show, unreadable } from "@pintail/core";

/** How GDAL must be asked for a file, and how to mend the text that it then gives. */
export interface Opening {
  readonly openOptions?: readonly string[];
  readonly textSql?: (column: string) => string;
  /** The names of the attributes, where GDAL's are not to be relied on. */
  readonly fieldNames?: readonly string[];
  /** Which attributes are true or false, where GDAL gives their letters. */
  readonly logical?: readonly boolean[];
  /** A copy to open instead, for a driver that would leave files beside the original. */
  readonly copy?: { readonly file: string; readonly owner: object };
}

/** What is particular to one of GDAL's formats. */
export interface Driver extends Pick<Reader, "companions"> {
  /** GDAL's name for it. */
  readonly name: string;
  readonly hasLayers?: boolean;
  readonly options?: Reader["options"];
  /** Refuses a file that is not whole, since GDAL may give fewer rows for it, or crash. */
  inspect(file: string, engine: Engine, options: { readonly encoding?: string }): Promise<Opening>;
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
