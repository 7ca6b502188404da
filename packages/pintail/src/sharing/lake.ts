import {
  asAsyncVerb,
  asVerb,
  check,
  type Duration,
  invalidArgument,
  isPlainObject,
  PintailError,
  type ResultOptions,
  show,
} from "@pintail/base";
import {
  type AnyTable,
  type Comments,
  type CrsInput,
  checkCrs,
  type Plan,
  PlanBinder,
  resultOptions,
  type Source,
  type StoredName,
  sourcePlan,
  type TableName,
  type UnknownRow,
} from "@pintail/core";
import {
  type ConnectOptions,
  checkConnectOptions,
  DuckdbSession,
  Engine,
  isPostgresUrl,
  PostgresAddress,
} from "@pintail/duckdb";
import { checkPlace } from "@pintail/io";
import {
  changesSource,
  columnsSource,
  createView,
  datasetsSource,
  type Expiry,
  expire,
  LakeCatalog,
  type LakePlace,
  type LakeTime,
  namedPlans,
  type RefreshReport,
  type Report,
  refresh,
  setRetention,
  snapshotsSource,
  validate,
} from "@pintail/lake";
import { isRemote, publicName } from "@pintail/net";
import { Database } from "../database.ts";
import type { WithGeometry } from "../table/row-types.ts";
import { SESSION } from "../table/session.ts";
import { Table } from "../table/table.ts";
import { type Board, checkBoard, checkTable } from "./board.ts";

export interface LakeOptions extends Omit<ConnectOptions, "path"> {
  /** A folder or `s3://` address for a new lake's Parquet files. @default Beside the catalogue */
  dataPath?: string;
}

export interface Snapshot {
  version: number;
  time: Date;
  message: string | null;
  author: string | null;
  /** As DuckLake puts it, such as `{ tables_created: ["main.cities"] }`. */
  changes: Record<string, string[]>;
}

async function plansIn(source: unknown): Promise<[StoredName, Plan][]> {
  if (!(source instanceof Database))
    return namedPlans(
      source,
      check.that("some text", (name) => name !== ""),
    ).map(([name, plan]) => [{ schema: "main", name }, plan]);
  const session = source[SESSION];
  const names = await session.catalog.names();
  if (names.length === 0) throw invalidArgument("The database has no tables.", "Check its path.");
  return names.map(({ schema, name }) => [
    { schema, name },
    sourcePlan(session, "table", () => session.catalog.source({ schema, name })),
  ]);
}

/** A `Database` on a DuckLake, which keeps every version of its tables. */
export class Lake extends Database {
  private readonly lake: LakeCatalog;

  /** @internal */
  constructor(
    place: Omit<LakePlace, "readOnly">,
    { readOnly = isRemote(place.catalog), ...options }: ConnectOptions,
  ) {
    const session = new DuckdbSession(new Engine(options), (served) => ({
      catalog: new LakeCatalog(served, { ...place, readOnly }),
    }));
    super(session);
    this.lake = session.parts.catalog;
  }

  /**
   * A table or view as it is now, or as it was at a version or time.
   * @example
   * lake.table("cities", { version: 1 })
   */
  override table<Row = UnknownRow>(name: TableName, when?: LakeTime): Table<WithGeometry<Row>> {
    return super.table(name, when as never);
  }

  /**
   * Stores a chain on the lake's tables as a view, which follows them. DuckDB alone must be able to run it.
   * @example
   * await lake.createView("large", lake.table("cities").filter((c) => c("pop").gt(1e6)), { comment: "Over a million" })
   */
  createView<Row>(
    name: TableName,
    table: Table<Row>,
    options?: ResultOptions &
      Comments & {
        /** Replaces a view of that name. */
        overwrite?: boolean;
        /** Why the change was made. */
        message?: string;
      },
  ): Promise<Table<Row>> {
    return asAsyncVerb("createView", async () => {
      const stored = await createView(this.lake, name, checkTable(table), options);
      return this.lazy("table", () => this.lake.source(stored));
    });
  }

  /**
   * The versions that the lake keeps, oldest first.
   * @example
   * lake.snapshots()
   */
  snapshots(): Table<Snapshot> {
    return this.lazy("snapshots", () => snapshotsSource(this.lake));
  }

  /**
   * The rows that changed from one version or time to another, both included, with `snapshot_id`, `rowid`
   * and `change_type`.
   * @example
   * lake.changes("cities", 1)
   */
  changes(name: TableName, from: number | Date | string, to?: number | Date | string): Table {
    return this.lazy("changes", () => changesSource(this.lake, name, from, to));
  }

  /**
   * Says how far back the lake must be able to travel. Nothing is removed until `expire`.
   * @example
   * await lake.setRetention("90 days")
   */
  setRetention(age: Duration): Promise<void> {
    return asAsyncVerb("setRetention", () => setRetention(this.lake, age));
  }

  /**
   * Forgets the versions that the retention no longer needs, and deletes the files that only they used.
   * @example
   * await lake.expire({ olderThan: "1 year", dryRun: true })
   */
  expire(
    options?: ResultOptions & {
      /** Tells what would go, and deletes nothing. */
      dryRun?: boolean;
      /** How far back to keep versions. @default The lake's retention */
      olderThan?: Duration;
    },
  ): Promise<Expiry> {
    return asAsyncVerb("expire", () => expire(this.lake, options));
  }

  /**
   * A row for each table and view, with its comment, counts, CRS and extent.
   * @example
   * lake.datasets()
   */
  datasets(): Table {
    return this.lazy("datasets", () => datasetsSource(this.lake));
  }

  /**
   * A row for each column, with its type, comment, CRS, counts and example values.
   * @example
   * lake.columns()
   */
  columns(): Table {
    return this.lazy("columns", () => columnsSource(this.lake));
  }

  /**
   * Replaces tables, all in one version, with those of a database or of `{ name: table }`, and pins them if
   * given a board. `crs` is for geometry that has none.
   * @example
   * await lake.refresh({ cities, roads }, { board })
   */
  refresh(
    source: Database | Readonly<Record<string, AnyTable>>,
    options?: ResultOptions & {
      /** Also pins each table here. */
      board?: Board;
      /** Why the change was made. */
      message?: string;
      /** The CRS of geometry that has none. */
      crs?: CrsInput;
    },
  ): Promise<RefreshReport> {
    return asAsyncVerb("refresh", async () => {
      const { crs, ...rest } = resultOptions("refresh", options, {
        board: checkBoard,
        message: check.text,
        crs: checkCrs,
      });
      const stated = crs === undefined ? null : await new PlanBinder(this[SESSION], rest).crs(crs);
      return refresh(this.lake, await plansIn(source), { ...rest, crs: stated });
    });
  }

  /**
   * Checks that every table and view can be read and has its comment and CRS, that the pins have as many
   * rows, and that a retention is set.
   * @example
   * await lake.validate({ board })
   */
  validate(
    options?: ResultOptions & {
      /** Also compares each table with its pin here. */
      board?: Board;
    },
  ): Promise<Report> {
    return asAsyncVerb("validate", () =>
      validate(this.lake, resultOptions("validate", options, { board: checkBoard })),
    );
  }

  private lazy<Row>(verb: string, source: () => Source): Table<Row> {
    return new Table(sourcePlan(this[SESSION], verb, source));
  }
}

/**
 * A DuckLake whose catalogue is this file. It is made at the first result if it is not there. A copy of the
 * file in a bucket or on the web opens read-only. A `postgres://` address keeps the catalogue there, for several writers at once.
 * @example
 * const opened = openLake("places.ducklake");
 * await cities.save("cities", { db: opened, message: "First load" });
 * await opened.close()
 */
export function openLake(catalog: string | URL, options: LakeOptions = {}): Lake {
  return asVerb("openLake", () => {
    const given = typeof catalog === "string" ? catalog.replace(/^ducklake:/, "") : catalog;
    if (/^(mysql|sqlite|md):/.test(String(given)))
      throw new PintailError("UNSUPPORTED", "A lake's catalogue must be a DuckDB file, or in PostgreSQL.", {
        hint: "Give its path, or a postgres:// address.",
      });
    const server = isPostgresUrl(given) ? new PostgresAddress(given) : undefined;
    const { dataPath, ...rest } = isPlainObject(options) ? options : ({ dataPath: undefined } as LakeOptions);
    const [{ path }, settings] = [
      server ? { path: server.label } : checkPlace(given),
      checkConnectOptions(isPlainObject(options) ? rest : options, false),
    ];
    const data = dataPath === undefined ? undefined : checkPlace(dataPath).path;
    const signed = [server ? undefined : path, data].find(
      (one) => one !== undefined && one !== publicName(one),
    );
    if (signed)
      throw invalidArgument(
        `${show(publicName(signed))} carries a password or signature.`,
        "Give keys in the s3 option.",
      );
    if (isRemote(path) && settings.readOnly === false)
      throw invalidArgument(
        "A catalogue in a bucket cannot be written to.",
        "Keep it on disk, with dataPath in the bucket.",
        path,
      );
    return new Lake({ catalog: path, dataPath: data, server }, settings);
  });
}
