import {
  check,
  checkOptions,
  invalidArgument,
  PintailError,
  quoteName,
  type ResultOptions,
  remembered,
  show,
} from "@pintail/base";
import {
  type Binder,
  type Catalog,
  type Frame,
  findNamed,
  publicTableName,
  readOnly,
  requireNamed,
  requireRoom,
  type Saving,
  type Session,
  type Source,
  type SourceColumn,
  type SourceTable,
  type StoredName,
} from "@pintail/core";
import {
  commented,
  type Engine,
  engineOf,
  quoteText,
  quoteValue,
  sourceColumns,
  typeName,
} from "@pintail/duckdb";
import { type Attachment, attach, type LakePlace } from "./attachment.ts";
import { whileConflicting } from "./conflicts.ts";
import { type Entry, entriesAt } from "./entries.ts";
import type { OpenLake } from "./open-lake.ts";
import { appending, replacing, WIDE_DECIMAL } from "./statements.ts";
import { viewColumns } from "./views.ts";

/** A moment in a lake's past: one of its versions, or a time. */
export interface LakeTime {
  /** One of the versions in `snapshots()`. */
  version?: number;
  /** The lake as it was then. Text without a zone is UTC. */
  at?: Date | string;
}

export function checkMoment(value: unknown, name: string): Date {
  const isZoneless = typeof value === "string" && /^\d{4}-\d\d-\d\d[T ][\d:.]+$/.test(value);
  const isDated = value instanceof Date || (typeof value === "string" && /^\d{4}-\d\d-\d\d/.test(value));
  const time = new Date(isZoneless ? `${value.replace(" ", "T")}Z` : (value as string));
  if (isDated && !Number.isNaN(time.getTime())) return time;
  throw invalidArgument(
    `${name} cannot be ${show(value)}.`,
    'Give a Date, or text such as "2026-01-31T12:00Z".',
    value,
  );
}

/** The tables of a DuckLake. */
export class LakeCatalog implements Catalog, OpenLake {
  readonly session: Session;
  readonly engine: Engine;
  readonly place: LakePlace;
  readonly followed = new WeakMap<SourceTable, Entry>();
  readonly opened = new WeakSet<SourceTable>();
  private readonly attachments = new Map<string, Promise<Attachment>>();
  private writing: Promise<unknown> = Promise.resolve();

  constructor(session: Session, place: LakePlace) {
    [this.session, this.engine, this.place] = [session, engineOf(session), place];
  }

  /** Every piece of work starts here, so this is where keys that have changed are taken up. */
  async attached(): Promise<Attachment> {
    await this.engine.remote.renewKeys();
    return remembered(this.attachments, "", () => attach(this.engine, this.place));
  }

  async prepareFor(): Promise<void> {
    await this.attached();
  }

  /** The latest by default. */
  async versionAt(when?: number | Date): Promise<number> {
    const { metadata } = await this.attached();
    // A Date has only milliseconds, and must find the snapshot whose time it was read from.
    const isThen =
      when instanceof Date
        ? `date_trunc('millisecond', snapshot_time) <= ${quoteValue(when)}`
        : `snapshot_id = ${when}`;
    const [{ found, first, last } = {}] = await this.engine.rows(`
      SELECT max(snapshot_id) FILTER (${when === undefined ? "TRUE" : isThen}) AS found,
        min(snapshot_id) AS first, max(snapshot_id) AS last
      FROM ${metadata}.ducklake_snapshot`);
    if (found !== null) return found as number;
    const problem =
      when instanceof Date ? `no snapshot as old as ${when.toISOString()}` : `no version ${when}`;
    throw invalidArgument(
      `The lake has ${problem}.`,
      `It keeps versions ${first} to ${last}; see snapshots().`,
      when,
    );
  }

  async names(version?: number): Promise<Entry[]> {
    return entriesAt(this.engine, await this.attached(), version ?? (await this.versionAt()));
  }

  source(name: StoredName, options?: unknown): Source {
    const { version, at } = checkOptions(options, { version: check.integer(), at: checkMoment });
    if (version !== undefined && at)
      throw invalidArgument("version and at are both set.", "Choose one of them.");
    const when = version ?? at;
    return {
      label: `table(${show(publicTableName(name))})`,
      version: async () => String(await this.versionAt(when)),
      open: async () => {
        const found = await this.versionAt(when);
        const entry = requireNamed(
          await this.names(found),
          name,
          when === undefined ? "" : ` in version ${found}`,
        );
        const table = await this.open(entry, found);
        if (when === undefined) this.followed.set(table, entry);
        return table;
      },
    };
  }

  /** A result reads one version throughout, whatever is written meanwhile. */
  async open(entry: Entry, version: number): Promise<SourceTable> {
    const from = `${entry.sql} AT (VERSION => ${version})`;
    const plain = await this.columnsOf(from);
    const hasRowId = !entry.isView && !plain.some(({ name }) => name.toLowerCase() === "rowid");
    const source = { kind: "lake", catalog: this.place.catalog, version, table: publicTableName(entry) };
    const table: SourceTable = {
      from,
      comment: entry.comment ?? undefined,
      ...(await (entry.isView
        ? viewColumns(this, entry, plain, version)
        : commented(this.engine, plain, entry.columns))),
      position: hasRowId ? "rowid" : undefined,
      isShuffled: hasRowId,
      origin: async () => ({ setup: await (await this.attached()).setup(), sources: [source] }),
    };
    this.opened.add(table);
    return table;
  }

  async columnsOf(from: string): Promise<SourceColumn[]> {
    const described = await this.engine.describe(`FROM ${from}`);
    return (await sourceColumns(this.engine, described)).map((column, i) =>
      described[i] && typeName(described[i].type) === WIDE_DECIMAL
        ? { name: column.name, sql: `${quoteName(column.name)}::HUGEINT`, type: { kind: "wideInteger" } }
        : column,
    );
  }

  save(name: StoredName, table: Frame, binder: Binder, options: Saving): Promise<void> {
    return this.change(
      options,
      async () => {
        const existing = findNamed(await this.names(), name);
        requireRoom(existing, options);
        return existing && options.append
          ? appending(this, existing, table.copy(), binder, options)
          : replacing(this, name, existing, table.copy(), binder, options);
      },
      options.append,
    );
  }

  drop(name: StoredName): Promise<void> {
    return this.change({}, async () => {
      const { sql, isView } = requireNamed(await this.names(), name);
      return [`DROP ${isView ? "VIEW" : "TABLE"} ${sql}`];
    });
  }

  /** Runs one writer at a time, so that each sees what the last one left. */
  inTurn<T>(work: (attachment: Attachment) => Promise<T>): Promise<T> {
    if (this.place.readOnly)
      return Promise.reject(readOnly("lake", "Open it without readOnly, or use compute()."));
    const turn = this.writing.then(async () => work(await this.attached()));
    this.writing = turn.catch(() => {});
    return turn;
  }

  change(
    { message, signal }: ResultOptions & { message?: string | undefined },
    statements: () => Promise<string[]>,
    mayRepeat = false,
  ): Promise<void> {
    return this.inTurn(async ({ alias }) => {
      const said =
        message === undefined ? [] : [`CALL ${alias}.set_commit_message(NULL, ${quoteText(message)})`];
      const commit = async (): Promise<void> =>
        this.engine.transaction([...(await statements()), ...said], { signal });
      await (mayRepeat && this.place.server ? whileConflicting(commit) : commit()).catch((error: unknown) => {
        if (
          !(error instanceof PintailError) ||
          !/^(Permission|HTTP|IO) Error.*(PUT|POST|write|creat)/is.test(
            String((error.cause as Error)?.message),
          )
        )
          throw error;
        throw new PintailError("WRITE_FAILED", `The lake's files could not be written: ${error.problem}`, {
          hint: "Nothing was changed. Check the data path and its keys.",
          cause: error.cause,
        });
      });
    });
  }
}
