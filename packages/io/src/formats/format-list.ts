import { check, PintailError, show, showList } from "@pintail/base";
import { publicName } from "@pintail/net";
import { bytesAt } from "./bytes.ts";
import type { Format } from "./format.ts";
import type { ServiceFinder } from "./service.ts";

type Role = "reader" | "writer";
type Able<R extends Role> = Format & Required<Pick<Format, R>>;
export type Readable = Able<"reader">;
export type Writable = Able<"writer">;

export const isZip = (path: string): boolean => /\.(zip|kmz|shz)$/i.test(publicName(path));

export const isGzip = (path: string): boolean => /\.gz$/i.test(publicName(path));

export interface DriverInfo {
  /** The value of the `format` option. */
  readonly name: string;
  readonly extensions: readonly string[];
  readonly read: boolean;
  readonly write: boolean;
}

/** The formats that can be read and written. This package has none of its own. */
export class FormatList {
  private readonly all: readonly Format[];

  readonly findServices: ServiceFinder;

  constructor(all: readonly Format[], findServices: ServiceFinder = () => []) {
    this.findServices = findServices;
    this.all = all;
  }

  with<R extends Role>(role: R): Able<R>[] {
    return this.all.filter((format): format is Able<R> => format[role] !== undefined);
  }

  named<R extends Role>(role: R, given: unknown): Able<R> {
    const formats = this.with(role);
    const name = check.oneOf(...formats.map((format) => format.name))(given, "format");
    return formats.find((format) => format.name === name) as Able<R>;
  }

  /** The format that a name tells, looking past `.gz`. */
  ofPath<R extends Role>(role: R, path: string): Able<R> | undefined {
    const name = publicName(path).toLowerCase().replace(/\.gz$/, "");
    return this.with(role).find(({ extensions }) => extensions.some((ending) => name.endsWith(ending)));
  }

  /** The format that a file's first bytes tell. */
  async ofContents(file: string, name: string): Promise<Readable> {
    if (this.ofPath("writer", name) && !this.ofPath("reader", name)) throw this.unknown("reader", name);
    const start = (await bytesAt(file, 0, 2048)).toString("latin1");
    const format = this.with("reader").find(({ signature }) => signature?.test(start));
    if (format) return format;
    if (/\.(txt|tab|psv|dat)(\.gz)?$/i.test(name)) return this.named("reader", "csv");
    throw this.unknown("reader", name);
  }

  unknown(role: Role, path: string): PintailError {
    const endings = this.with(role).flatMap(({ extensions }) => extensions);
    const oneWay = this.ofPath(role === "writer" ? "reader" : "writer", path);
    const [wanted, other] = role === "reader" ? ["read", "written"] : ["written", "read"];
    const problem = oneWay
      ? `The format ${show(oneWay.name)} can be ${other}, but not ${wanted}.`
      : `${show(path)} is not named like a format that can be ${wanted}.`;
    return new PintailError("UNSUPPORTED", problem, {
      hint: `Use one of ${showList(endings, 40)}, or give the format option.`,
      value: path,
    });
  }

  drivers(): DriverInfo[] {
    return this.all.map(({ name, extensions, reader, writer }) => ({
      name,
      extensions: [...extensions],
      read: reader !== undefined,
      write: writer !== undefined,
    }));
  }
}
