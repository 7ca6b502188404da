import { check, type Format, PintailError, show, showList } from "@pintail/core";
import { OTHER_FORMATS } from "@pintail/formats";
import { GEOJSON_FORMATS } from "@pintail/geojson";
import { PARQUET_FORMATS } from "@pintail/geoparquet";

const FORMATS: readonly Format[] = [...GEOJSON_FORMATS, ...PARQUET_FORMATS, ...OTHER_FORMATS];

type Role = "reader" | "writer";
type Able<R extends Role> = Format & Required<Pick<Format, R>>;

export function formatsWith<R extends Role>(role: R): Able<R>[] {
  return FORMATS.filter((format): format is Able<R> => format[role] !== undefined);
}

export function formatNamed<R extends Role>(role: R, given: unknown): Able<R> {
  const formats = formatsWith(role);
  const name = check.oneOf(...formats.map((format) => format.name))(given, "format");
  return formats.find((format) => format.name === name) as Able<R>;
}

export function formatOfPath<R extends Role>(role: R, path: string): Able<R> | undefined {
  return formatsWith(role).find(({ extensions }) =>
    extensions.some((ending) => path.toLowerCase().endsWith(ending)),
  );
}

export function unknownFormat(role: Role, path: string): PintailError {
  const endings = formatsWith(role).flatMap(({ extensions }) => extensions);
  return new PintailError(
    "UNSUPPORTED",
    `${show(path)} is not named like a format that can be ${role === "reader" ? "read" : "written"}.`,
    {
      hint: `Use one of ${showList(endings, 40)}, or give the format option.`,
      value: path,
    },
  );
}
