import { bytesAt, check, type Format, PintailError, publicName, show, showList } from "@pintail/core";
import { OTHER_FORMATS } from "@pintail/formats";
import { GEOJSON_FORMATS } from "@pintail/geojson";
import { PARQUET_FORMATS } from "@pintail/geoparquet";

const FORMATS: readonly Format[] = [...GEOJSON_FORMATS, ...PARQUET_FORMATS, ...OTHER_FORMATS];

type Role = "reader" | "writer";
type Able<R extends Role> = Format & Required<Pick<Format, R>>;
export type Readable = Able<"reader">;
export type Writable = Able<"writer">;

export function formatsWith<R extends Role>(role: R): Able<R>[] {
  return FORMATS.filter((format): format is Able<R> => format[role] !== undefined);
}

export function formatNamed<R extends Role>(role: R, given: unknown): Able<R> {
  const formats = formatsWith(role);
  const name = check.oneOf(...formats.map((format) => format.name))(given, "format");
  return formats.find((format) => format.name === name) as Able<R>;
}

export const isZip = (path: string): boolean => /\.(zip|kmz|shz)$/i.test(publicName(path));

export const isGzip = (path: string): boolean => /\.gz$/i.test(publicName(path));

/** The format that a name tells, looking past `.gz`. */
export function formatOfPath<R extends Role>(role: R, path: string): Able<R> | undefined {
  const name = publicName(path).toLowerCase().replace(/\.gz$/, "");
  return formatsWith(role).find(({ extensions }) => extensions.some((ending) => name.endsWith(ending)));
}

/** The format that a file's first bytes tell. */
export async function formatOfContents(file: string, name: string): Promise<Readable> {
  const start = (await bytesAt(file, 0, 2048)).toString("latin1");
  const format = formatsWith("reader").find(({ signature }) => signature?.test(start));
  if (format) return format;
  if (/\.(txt|tab|psv|dat)(\.gz)?$/i.test(name)) return formatNamed("reader", "csv");
  throw unknownFormat("reader", name);
}

export function unknownFormat(role: Role, path: string): PintailError {
  const endings = formatsWith(role).flatMap(({ extensions }) => extensions);
  const problem = `${show(path)} is not named like a format that can be ${role === "reader" ? "read" : "written"}.`;
  return new PintailError("UNSUPPORTED", problem, {
    hint: `Use one of ${showList(endings, 40)}, or give the format option.`,
    value: path,
  });
}

export interface DriverInfo {
  /** The value of the `format` option. */
  readonly name: string;
  readonly extensions: readonly string[];
  readonly read: boolean;
  readonly write: boolean;
}

export function listDrivers(): DriverInfo[] {
  return FORMATS.map(({ name, extensions, reader, writer }) => ({
    name,
    extensions: [...extensions],
    read: reader !== undefined,
    write: writer !== undefined,
  }));
}
