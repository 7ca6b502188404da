import {
  addVerb,
  asVerb,
  check,
  checkBbox,
  checkOptions,
  checkOther,
  isPlainObject,
  PintailError,
  type Plan,
  type Sql,
  sourcePlan,
  type UnknownRow,
  verbs,
} from "@pintail/core";
import { coordinateNames, decodeArrow, encodeArrow } from "@pintail/formats";
import {
  checkAddress,
  type FileRules,
  filesOnCluster,
  SedonaBackend,
  SedonaCatalog,
  type SedonaOptions,
  writeOnCluster,
} from "@pintail/sedona";
import { Database, type Paths } from "./database.ts";
import { ENGINE } from "./engines.ts";
import { hiveColumns } from "./files/file-columns.ts";
import { chooseGeometry } from "./files/read.ts";
import type { ReadOptions } from "./files/read-options.ts";
import { ownWriters } from "./files/write.ts";
import { placed, placingChecks } from "./placing.ts";
import type { WithGeometry } from "./table/row-types.ts";
import { Table } from "./table/table.ts";

const RULES: FileRules = {
  partitionsIn: (files) =>
    hiveColumns(
      files.map((file) => ({ file, format: undefined, isListed: true })),
      undefined,
    ),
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
    super({});
    const engine = this[ENGINE];
    this.backend = new SedonaBackend(engine, address, { encode: encodeArrow, decode: decodeArrow });
    this.catalog = new SedonaCatalog(this.backend);
    [engine.backend, engine.catalog] = [this.backend, this.catalog];
    ownWriters.set(engine, (plan, path, options) => writeOnCluster(this.backend, plan, path, options));
  }

  override read<Row = UnknownRow>(paths: Paths, options: ReadOptions = {}): Table<WithGeometry<Row>> {
    return new Table(asVerb("read", () => this.readPlan(paths, options)));
  }

  override query<Row = UnknownRow>(text: Sql): Table<Row> {
    return new Table(sourcePlan(this[ENGINE], "query", () => this.catalog.query(text)));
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
    let plan = sourcePlan(this[ENGINE], "read", () =>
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
