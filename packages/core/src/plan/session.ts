// What plans and engines know of one another. The types refer to each other, so they share a file.

import type { ResultOptions, Warnings } from "@pintail/base";
import type { Kernel } from "@pintail/geometry";
import type { Position } from "geojson";
import type { Crs } from "../crs/crs.ts";
import type { Batch } from "./batch.ts";
import type { Field, Frame } from "./frame.ts";
import type { Rel } from "./rel.ts";
import type { Ref, Scalar } from "./scalar.ts";
import type { SourceTable } from "./source.ts";
import type { Saving, StoredName } from "./stored-names.ts";
import type { ValueType } from "./types.ts";

export interface Statement {
  readonly sql: string;
  /** The kernels that the SQL calls. */
  readonly kernels: readonly Kernel[];
  /** Those of them that are called only for the rows which pass some test. */
  readonly guarded: ReadonlySet<Kernel>;
}

/** What a verb does once its table's columns are known: it builds on the frame, or returns another. */
// biome-ignore lint/suspicious/noConfusingVoidType: most steps return nothing, and some return a frame
export type Step = (table: Frame, binder: Binder) => void | Frame | Promise<void | Frame>;

/** A chain of verbs that has not been looked at yet. Making one touches no data. */
export type Plan = {
  readonly session: Session;
  readonly verb: string;
  readonly length: number;
} & ({ readonly source: Source } | { readonly input: Plan; readonly step: Step });

/** A CRS as given: text, or a table whose CRS is meant. */
export type CrsArgument = string | Plan;

export interface BoundVerb {
  readonly verb: string;
  /** The table that it left. */
  readonly frame: Frame;
  /** What it was given, and what it did with that. A source has neither. */
  readonly input?: Frame | undefined;
  readonly step?: Step | undefined;
  /** The second tables that it met. */
  readonly others: readonly Frame[];
}

/** A column of a result, as the backend would give it. */
export interface DescribedColumn {
  /** The type as DuckDB spells it, without a CRS label. */
  readonly typeName: string;
  /** The plan's view of the type. Geometry that has no label of its own is given `crs`. */
  valueType(crs?: Crs | null): Promise<ValueType>;
}

/** Where a bound plan runs: in the embedded DuckDB, or on a cluster. Verbs never ask which. */
export interface Backend {
  /** The results that it cannot give, by name, each with the reason and the next step. */
  readonly refusals: Readonly<Record<string, { readonly reason: string; readonly hint: string }>>;
  /** Makes the rows of a source reachable from its statements. */
  adopt(table: Frame, job: Job): Frame | Promise<Frame>;
  /** Optimises and prints. Unless `standalone`, the optimiser may run probes and build indexes first. */
  statement(node: Rel, fields: readonly Field[], job: Job, standalone: boolean): Promise<Statement>;
  describe(node: Rel, fields: readonly Field[], job: Job): Promise<DescribedColumn[]>;
  /** `whole` is for a caller that keeps every row anyway. */
  batches(node: Rel, fields: readonly Field[], job: Job, whole: boolean): AsyncIterable<Batch>;
  explain(node: Rel, fields: readonly Field[], job: Job): Promise<string>;
  /** Runs the table into a working table, which lives as long as the result is held. */
  materialise(table: Frame, job: Job): Promise<SourceTable>;
}

/** All that a plan knows of its `Database`. */
export interface Session {
  readonly backend: Backend;
  /** A backend in this process, for work on arguments that is too small to send away. */
  readonly localBackend: Backend;
  readonly catalog: Catalog;
  /** Describes a CRS that is given in any spelling. */
  crs(definition: string): Promise<Crs | null>;
  /** Transforms points as tables are transformed. One with no place in the target comes back infinite. */
  project(points: readonly Position[], from: Crs, to: Crs, options: ResultOptions): Promise<Position[]>;
  /** Runs a plan of another session, and copies its rows into this one. */
  copyOf(plan: Plan, options: ResultOptions): Promise<Frame>;
  /** The error with the verb at fault, and if possible the row. `verb` is the result that was asked for. */
  diagnose(error: unknown, binder: Binder, verb: string): Promise<unknown>;
  /** A script that gives the table's rows without Pintail. */
  portableSql(table: Frame, binder: Binder): Promise<string>;
}

/** The work towards one result: it runs statements, gathers warnings, and cleans up after itself. */
export interface Job {
  readonly session: Session;
  readonly backend: Backend;
  readonly options: ResultOptions;
  readonly warnings: Warnings;
  /** The number by which kernels add to `warnings`. */
  readonly listener: number;
  /** What the optimiser did outside the SQL, as sentences for `explain`. */
  readonly notes: string[];
  statement(node: Rel, fields: readonly Field[], standalone?: boolean): Promise<Statement>;
  describe(node: Rel, fields: readonly Field[]): Promise<DescribedColumn[]>;
  /** The type that the backend finds for a column, where the plan does not know it. */
  typeOf(node: Rel, ref: Ref): Promise<ValueType>;
  /** A small result that a verb or a rule needs before it can go on. */
  rows(node: Rel, fields: readonly Field[]): Promise<Record<string, unknown>[]>;
  /** Aggregates over all of a relation's rows. */
  summary<Name extends string>(
    node: Rel,
    values: Readonly<Record<Name, Scalar>>,
  ): Promise<Record<Name, unknown>>;
  /** Throws if the backend cannot give this result. */
  requireSupport(result: string, verb?: string): void;
  defer(cleanUp: () => unknown): void;
  /** Frees indexes and working tables. It does not wait, so that an abort rejects at once. */
  finish(): void;
}

/** A job that turns plans into frames, by opening their sources and running their steps. */
export interface Binder extends Job {
  /** The verb being bound, for guards that fail later, in the engine. */
  verb: string;
  /** Each verb with the frame that it left, in the order of binding, for finding the verb behind a failure. */
  readonly trail: readonly BoundVerb[];
  /** The plan's table, as a frame that the caller may build on. */
  bind(plan: Plan): Promise<Frame>;
  /** As `bind`, with ids of its own, since it may be the very table that it is about to meet. */
  bindOther(plan: Plan): Promise<Frame>;
  crs(argument: CrsArgument): Promise<Crs | null>;
}

/** The named tables of a `Database`: those in its file, or in a lake, a release or a cluster. */
export interface Catalog {
  names(): Promise<StoredName[]>;
  source(name: StoredName, options?: unknown): Source;
  save(name: StoredName, table: Frame, binder: Binder, options: Saving): Promise<void>;
  drop(name: StoredName): Promise<void>;
  /** Makes the tables that a user's SQL names reachable from it. */
  prepareFor?(sql: string): Promise<void>;
}

/** Where a chain starts: a file, data in memory, a stored table or a query. */
export interface Source {
  /** The call that made it, for people: `read("a.shp")`. */
  readonly label: string;
  /**
   * Learns the columns and CRS. Called at the first result, and again only if it failed or is stale.
   * Several tables are stacked, matching their columns by name.
   */
  open(session: Session, options?: ResultOptions): Promise<SourceTable | readonly SourceTable[]>;
  /** Text that changes when what was learnt no longer holds, such as the files' sizes and times. */
  version?(options: ResultOptions): Promise<string>;
  /** For files whose folders name the values of columns. */
  partitions?(options: ResultOptions): Promise<Partitions | undefined>;
}

export interface Partitions {
  /** One row for each file, with the values that its folders name. */
  readonly table: SourceTable;
  /** The source with just the files in these rows. */
  only(rows: readonly number[]): Source;
}
