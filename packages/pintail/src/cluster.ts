import { asVerb, check, checkOptions, isPlainObject, PintailError } from "@pintail/base";
import { addVerb, checkOther, type Plan, type Sql, sourcePlan, type UnknownRow, verbs } from "@pintail/core";
import { DuckdbSession, Engine } from "@pintail/duckdb";
import { coordinateNames, decodeArrow, encodeArrow } from "@pintail/formats";
import { checkBbox } from "@pintail/geometry";
import { chooseGeometry, hiveColumns, isZip, placed, placingChecks } from "@pintail/io";
import {
  checkAddress,
  type FileRules,
  filesOnCluster,
  SedonaBackend,
  SedonaCatalog,
  type SedonaOptions,
} from "@pintail/sedona";
import { Database, type Paths } from "./database.ts";
import { FORMATS } from "./files/formats.ts";
import type { ReadOptions } from "./files/options.ts";
import type { WithGeometry } from "./table/row-types.ts";
import { SESSION } from "./table/session.ts";
import { Table } from "./table/table.ts";

const RULES: FileRules = {
  partitionsIn: (files) =>
    hiveColumns(
      files.map((file) => ({ file, format: undefined, isListed: true })),
      undefined,
    ),
  isOfOtherFormat: (path) =>
    isZip(path) || !/parquet$|^csv$/.test(FORMATS.ofPath("reader", path)?.name ?? "csv"),
  coordinateNames: (names, crs) => coordinateNames(names, { crs }),
};

const notThere = (verb: string): Promise<never> =>
  Promise.reject(
    new PintailError("UNSUPPORTED", "It does not work on a cluster's files.", {
      hint: `Use the module's ${verb}() on a copy here.`,
      verb,
    }),
  );

/** A `Database` whose chains run on Apache Sedona. */
class Cluster extends Database {
  private readonly backend: SedonaBackend;
  private readonly catalog: SedonaCatalog;

  constructor(address: ReturnType<typeof checkAddress>) {
    const session = new DuckdbSession(new Engine(), (served) => {
      const backend = new SedonaBackend(served, address, { encode: encodeArrow, decode: decodeArrow });
      return { backend, catalog: new SedonaCatalog(backend) };
    });
    super(session);
    this.backend = session.parts.backend;
    this.catalog = session.parts.catalog;
  }

  override read<Row = UnknownRow>(paths: Paths, options: ReadOptions = {}): Table<WithGeometry<Row>> {
    return new Table(asVerb("read", () => this.readPlan(paths, options)));
  }

  override query<Row = UnknownRow>(text: Sql): Table<Row> {
    return new Table(sourcePlan(this[SESSION], "query", () => this.catalog.query(text)));
  }

  override layers(): Promise<never> {
    return notThere("layers");
  }

  override parquetInfo(): Promise<never> {
    return notThere("parquetInfo");
  }

  override async close(): Promise<void> {
    await Promise.all([this.backend.session.close(), super.close()]);
  }

  private readPlan(paths: Paths, options: ReadOptions): Plan {
    if (!isPlainObject(options)) checkOptions(options, {});
    const { crs, coords, badCoordinates, wkt, geometry, bbox, ...rest } = options as ReadOptions;
    const own = checkOptions(
      { crs, coords, badCoordinates, wkt, geometry, bbox },
      { ...placingChecks, geometry: check.columnName, bbox: checkBbox },
    );
    const placing = {
      crs: own.crs,
      badCoordinates: own.badCoordinates,
      isPlaced: (coords ?? wkt ?? geometry) !== undefined,
    };
    const places = [paths].flat().map((path) => (path instanceof URL ? decodeURIComponent(path.href) : path));
    let plan = sourcePlan(this[SESSION], "read", () =>
      filesOnCluster(this.backend, RULES, places, rest, placing),
    );
    if (geometry !== undefined) plan = addVerb(plan, "read", () => chooseGeometry(geometry));
    plan = placed(plan, "read", own);
    return bbox ? addVerb(plan, "read", () => verbs.spatialFilter(checkOther(own.bbox))) : plan;
  }
}

/**
 * A database whose chains run on Apache Sedona, through Spark Connect. It connects at the first result.
 * `from` uploads, and `read` and `write` take paths that the cluster sees.
 * @example
 * await connectSedona("sc://spark.example.org:15002", { token: "made-up" }).from(cities).area().sql()
 */
export function connectSedona(url: string, options?: SedonaOptions): Database {
  return asVerb("connectSedona", () => new Cluster(checkAddress(url, options)));
}
