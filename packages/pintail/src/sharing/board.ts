import {
  asAsyncVerb,
  asVerb,
  check,
  checkOptions,
  invalidArgument,
  type ResultOptions,
  show,
} from "@pintail/base";
import { type AnyTable, type Plan, planOf, resultOptions, sourcePlan, type UnknownRow } from "@pintail/core";
import { type ConnectOptions, commentChecks, Engine, sessionOn } from "@pintail/duckdb";
import { checkPlace } from "@pintail/io";
import { type PinMeta, Pins, type PinVersion, Store } from "@pintail/lake";
import { checkS3Options } from "@pintail/net";
import { defaultSession } from "../default-database.ts";
import { FILES } from "../files/for-sharing.ts";
import type { WithGeometry } from "../table/row-types.ts";
import { Table } from "../table/table.ts";

export type BucketOptions = Pick<ConnectOptions, "s3" | "gcs">;

export const bucketChecks = { s3: checkS3Options, gcs: checkS3Options };

export interface PinOptions extends ResultOptions {
  /** One line that says what the pin holds. @default Its name and number of rows */
  title?: string;
  /** More about it. @default The table's comment */
  description?: string;
  /** Beside those that the columns have already. */
  columnComments?: Readonly<Record<string, string | null>>;
  /** The most rows in one file. @default `3000000` */
  chunkRows?: number;
}

const boards = new WeakMap<object, Pins>();

export function checkBoard(value: unknown, name: string): Pins {
  const pins = boards.get(value as object);
  if (pins) return pins;
  throw invalidArgument(`${name} cannot be ${show(value)}.`, "Give a board from openBoard().", value);
}

export function checkTable(value: unknown): Plan {
  const plan = planOf(value);
  if (plan) return plan;
  throw invalidArgument(`${show(value)} is not a table.`, "Make one with read() or from().", value);
}

/** Other keys need a database of their own. */
export function storeAt(place: unknown, { s3, gcs }: BucketOptions): Store {
  return new Store(
    checkPlace(place).path,
    s3 || gcs ? sessionOn(new Engine({ s3, gcs })) : defaultSession(),
    FILES,
  );
}

/** A folder of versioned tables, in the layout of R's and Python's pins. */
export class Board {
  /** @internal */
  constructor(pins: Pins) {
    boards.set(this, pins);
  }

  /**
   * Writes a new version as GeoParquet, unless nothing has changed since the last.
   * @example
   * await board.write("cities", cities, { title: "Large cities" })
   */
  write(name: string, table: AnyTable, options?: PinOptions): Promise<PinMeta> {
    const checks = {
      title: check.text,
      description: check.text,
      chunkRows: check.integer(1),
      columnComments: commentChecks.columnComments,
    };
    return this.as("write", (pins) =>
      pins.write(name, checkTable(table), resultOptions("write", options, checks)),
    );
  }

  /**
   * A pin as a lazy table: the latest version, or the one named.
   * @example
   * board.read("cities")
   */
  read<Row = UnknownRow>(
    name: string,
    options?: {
      /** One of the pin's versions. @default The latest */
      version?: string;
    },
  ): Table<WithGeometry<Row>> {
    const pins = checkBoard(this, "this");
    return new Table(
      sourcePlan(pins.store.session, "read", () =>
        pins.source(name, checkOptions(options, { version: check.text }).version),
      ),
    );
  }

  /**
   * The names of the pins.
   * @example
   * await board.list()
   */
  list(options?: ResultOptions): Promise<string[]> {
    return this.as("list", (pins) => pins.names(resultOptions("list", options, {})));
  }

  /**
   * A pin's versions, oldest first.
   * @example
   * await board.versions("cities")
   */
  versions(name: string, options?: ResultOptions): Promise<PinVersion[]> {
    return this.as("versions", (pins) => pins.versions(name, resultOptions("versions", options, {})));
  }

  /**
   * A pin's title, description, files, rows, CRS and column comments.
   * @example
   * await board.meta("cities")
   */
  meta(
    name: string,
    options?: ResultOptions & {
      /** One of the pin's versions. @default The latest */
      version?: string;
    },
  ): Promise<PinMeta> {
    return this.as("meta", (pins) => {
      const { version, signal } = resultOptions("meta", options, { version: check.text });
      return pins.meta(name, version, { signal });
    });
  }

  private as<T>(verb: string, work: (pins: Pins) => Promise<T>): Promise<T> {
    return asAsyncVerb(verb, () => work(checkBoard(this, "this")));
  }
}

/**
 * A board of pins in a folder or a bucket.
 * @example
 * await openBoard("pins").list()
 */
export function openBoard(place: string | URL, options?: BucketOptions): Board {
  return asVerb("openBoard", () => {
    const store = storeAt(place, checkOptions(options, bucketChecks));
    if (store.isWeb)
      throw invalidArgument(
        "A board must be able to list its files.",
        "Give a folder, or an s3:// or gs:// address.",
      );
    return new Board(new Pins(store));
  });
}
