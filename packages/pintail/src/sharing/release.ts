import { homedir } from "node:os";
import { join, resolve } from "node:path";
import {
  asAsyncVerb,
  asVerb,
  check,
  checkOptions,
  invalidArgument,
  isPlainObject,
  type ResultOptions,
  show,
} from "@pintail/base";
import { type AnyTable, resultOptions } from "@pintail/core";
import { type ConnectOptions, checkConnectOptions, DuckdbSession, Engine } from "@pintail/duckdb";
import { checkPlace } from "@pintail/io";
import * as lake from "@pintail/lake";
import { isRemote } from "@pintail/net";
import { Database } from "../database.ts";
import { FILES } from "../files/for-sharing.ts";
import { type BucketOptions, bucketChecks, storeAt } from "./board.ts";

export interface ReleaseOptions extends Omit<ConnectOptions, "path" | "readOnly"> {
  /** The version to open. @default `"latest"` */
  version?: string;
  /** A folder that keeps the files which are read, or `true` for `~/.cache/pintail`. @default `false` */
  cache?: string | boolean;
}

type Tables = Readonly<Record<string, AnyTable>>;

/** A read-only `Database` on one version of a release. */
export class Release extends Database {
  private readonly release: lake.ReleaseCatalog;

  /** @internal */
  constructor(base: string, version: string, cache: string | undefined, options: ConnectOptions) {
    const session = new DuckdbSession(new Engine(options), (served) => ({
      catalog: new lake.ReleaseCatalog(new lake.Store(base, served, FILES), version, cache),
    }));
    super(session);
    this.release = session.parts.catalog;
  }

  /**
   * The version's name. `"latest"` is looked up once, at first use.
   * @example
   * await release.version()
   */
  version(): Promise<string> {
    return asAsyncVerb("version", () => this.release.version());
  }
}

/** Splits off the options that are named, and leaves the rest to be checked elsewhere. */
function split(options: unknown, ...keys: string[]): [unknown, unknown] {
  if (!isPlainObject(options)) return [options, undefined];
  const part = (isOwn: boolean): object =>
    Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key) === isOwn));
  return [part(true), part(false)];
}

/**
 * A published release, in a folder, a bucket or on the web.
 * @example
 * await writeRelease("published", "v1", { cities });
 * openRelease("published").table("cities")
 */
export function openRelease(base: string | URL, options?: ReleaseOptions): Release {
  return asVerb("openRelease", () => {
    const [own, rest] = split(options, "version", "cache");
    const { version = "latest", cache } = checkOptions(own, {
      version: lake.checkName,
      cache: check.that<string | boolean>(
        "a folder, or true",
        (value) => typeof value === "boolean" || (typeof value === "string" && value !== ""),
      ),
    });
    const folder =
      cache === true ? join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "pintail") : cache;
    return new Release(
      checkPlace(base).path,
      version,
      folder ? resolve(folder) : undefined,
      checkConnectOptions(rest, false),
    );
  });
}

/**
 * Publishes tables as a new version, then points `latest.txt` at it. `partitionBy` is `{ table: columns }`,
 * or columns for every table that has them.
 * @example
 * await writeRelease("atlas", "v2026.01", { cities, roads }, { partitionBy: { cities: "country" } })
 */
export function writeRelease(
  base: string | URL,
  version: string,
  tables: Tables,
  options?: ResultOptions &
    BucketOptions & {
      /** The columns that split a table into files: `{ table: columns }`, or columns for every table that has them. */
      partitionBy?: string | readonly string[] | Readonly<Record<string, string | readonly string[]>>;
    },
): Promise<lake.ReleaseSummary> {
  return asAsyncVerb("writeRelease", () => {
    const [keys, rest] = split(options, "s3", "gcs");
    return lake.writeRelease(storeAt(base, checkOptions(keys, bucketChecks)), version, tables, rest);
  });
}

function bundleFolder(folder: unknown): string {
  const { path } = checkPlace(folder);
  if (isRemote(path))
    throw invalidArgument(`${show(folder)} is not on this machine.`, "Give a local folder.");
  return path;
}

/**
 * Writes each table as CSV, beside the SQL that makes it in DuckDB alone.
 * @example
 * await writeBundle("paper", { large: cities.filter((c) => c.pop.gt(1e6)) })
 */
export function writeBundle(
  folder: string | URL,
  tables: Tables,
  options?: ResultOptions & {
    /** Replaces a bundle that is there. */
    overwrite?: boolean;
  },
): Promise<lake.BundleSummary> {
  return asAsyncVerb("writeBundle", () => lake.writeBundle(FILES, bundleFolder(folder), tables, options));
}

/**
 * Checks a bundle's files against their checksums, then reruns its SQL, which may read only its declared sources, and compares the rows.
 * @example
 * await writeBundle("appendix", { cities });
 * await verifyBundle("appendix")
 */
export function verifyBundle(
  folder: string | URL,
  options?: ResultOptions &
    BucketOptions & {
      /** `false` checks only the checksums. @default `true` */
      rerun?: boolean;
    },
): Promise<lake.Report> {
  return asAsyncVerb("verifyBundle", () =>
    lake.verifyBundle(
      bundleFolder(folder),
      resultOptions("verifyBundle", options, { ...bucketChecks, rerun: check.boolean }),
    ),
  );
}
