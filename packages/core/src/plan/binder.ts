import { abortable, type ResultOptions } from "../abort.ts";
import type { Backend } from "../backend.ts";
import { type Crs, withEdges } from "../crs/crs.ts";
import { checkCrsDefinition, resolveCrs } from "../crs/resolve.ts";
import { EMBEDDED } from "../duckdb/backend.ts";
import type { Engine, EngineColumn } from "../duckdb/engine.ts";
import { valueTypeOf } from "../duckdb/types.ts";
import { asAsyncVerb, PintailError } from "../errors.ts";
import { toRecords } from "../records.ts";
import { foreignTable } from "../sources/foreign.ts";
import type { Statement } from "../sql/statement.ts";
import { listenerFor, Warnings } from "../warnings.ts";
import { Flow } from "./compose.ts";
import { type Field, Frame } from "./frame.ts";
import { openSource } from "./open-source.ts";
import { prunePartitions } from "./partitions.ts";
import { chainOf, type Plan, planOf, type Step } from "./plan.ts";
import type { Rel } from "./rel.ts";
import type { Ref, Scalar } from "./scalar.ts";
import type { Source } from "./source.ts";
import { stack } from "./stack.ts";
import type { ValueType } from "./types.ts";

/** The columns of each plan that has been bound, for showing a table without running anything. */
export const knownColumns = new WeakMap<Plan, readonly Field[]>();

/** A CRS as given: text, or a table whose CRS is meant. */
export type CrsArgument = string | Plan;

export function checkCrs(value: unknown, name = "crs"): CrsArgument {
  return planOf(value) ?? checkCrsDefinition(value, name);
}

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

/** The work towards one result: it binds plans, runs probes, and holds what must be cleaned up after. */
export class Binder {
  readonly engine: Engine;
  readonly options: ResultOptions;
  readonly backend: Backend;
  /** Each verb with the frame that it left, in the order of binding, for finding the verb behind a failure. */
  readonly trail: BoundVerb[] = [];
  /** What the optimiser did outside the SQL, as sentences for `explain`. */
  readonly notes: string[] = [];
  readonly warnings = new Warnings();
  /** The verb being bound, for guards that fail later, in the engine. */
  verb = "";
  private listening: ReturnType<typeof listenerFor> | undefined;
  private readonly others: Frame[] = [];
  private readonly frames = new Map<Plan, Frame>();
  private readonly cleanUps: (() => unknown)[] = [];

  constructor(engine: Engine, { signal }: ResultOptions = {}, backend = engine.backend ?? EMBEDDED) {
    this.engine = engine;
    this.backend = backend;
    this.options = { signal };
  }

  /** The number by which kernels add to `warnings`. */
  get listener(): number {
    if (!this.listening) {
      this.listening = listenerFor(this.warnings);
      this.defer(this.listening.release);
    }
    return this.listening.listener;
  }

  /** The plan's table, as a frame that the caller may build on. */
  async bind(plan: Plan): Promise<Frame> {
    const outer = this.verb;
    const chain = plan.engine === this.engine ? chainOf(plan) : [plan];
    const start = chain.findLastIndex((link) => this.frames.has(link));
    const { source, upTo = 0 } = start < 0 ? await asAsyncVerb("read", () => this.narrowed(chain)) : {};
    let frame = this.frames.get(chain[start] as Plan) as Frame;
    for (const [i, link] of chain.entries()) {
      if (i <= start) continue;
      this.verb = link.verb;
      const [input, met] = [frame, this.others.length];
      frame = await asAsyncVerb(link.verb, () =>
        this.bindLink(i === 0 && source ? { ...link, source } : link, frame),
      );
      // Before its filter, a narrowed chain lacks rows that another reader of it would want.
      if (i >= upTo) this.frames.set(link, frame);
      knownColumns.set(link, frame.fields);
      const step = "step" in link && link.engine === this.engine ? link.step : undefined;
      this.trail.push({ verb: link.verb, frame, input, step, others: this.others.splice(met) });
    }
    this.verb = outer;
    return (this.frames.get(plan) as Frame).copy();
  }

  /** As `bind`, with ids of its own, since it may be the very table that it is about to meet. */
  async bindOther(plan: Plan): Promise<Frame> {
    const other = await this.bind(plan);
    this.others.push(other);
    return other.twin().frame;
  }

  async crs(argument: CrsArgument): Promise<Crs | null> {
    if (typeof argument === "string")
      return abortable(resolveCrs(this.engine, argument), this.options.signal);
    const binder = argument.engine === this.engine ? this : new Binder(argument.engine, this.options);
    return withEdges((await binder.bind(argument)).shape.type.crs, false);
  }

  statement(node: Rel, fields: readonly Field[], standalone = false): Promise<Statement> {
    return this.backend.statement(node, fields, this, standalone);
  }

  /** A small result that a verb or a rule needs before it can go on. */
  async rows(node: Rel, fields: readonly Field[]): Promise<Record<string, unknown>[]> {
    const names = fields.map(({ name }) => name);
    const rows: Record<string, unknown>[] = [];
    for await (const batch of this.backend.batches(node, fields, this, true))
      rows.push(
        ...toRecords(
          names,
          names.map((_, i) => batch.values(i)),
          batch.count,
        ),
      );
    return rows;
  }

  /** Throws if the backend cannot give this result. */
  requireSupport(result: string): void {
    const hint = this.backend.refusals[result];
    if (hint) throw new PintailError("UNSUPPORTED", "It does not work on a cluster's table.", { hint });
  }

  /** Aggregates over all of a relation's rows. */
  async summary<Name extends string>(
    node: Rel,
    values: Readonly<Record<Name, Scalar>>,
  ): Promise<Record<Name, unknown>> {
    const flow = new Flow(node);
    const fields = Object.entries<Ref>(flow.group([], values)).map(([name, ref]) => ({ name, ref }));
    return (await this.rows(flow.node, fields))[0] as Record<Name, unknown>;
  }

  describe(node: Rel, fields: readonly Field[]): Promise<EngineColumn[]> {
    return this.backend.describe(node, fields, this);
  }

  /** The type that the engine finds for a column, where the plan does not know it. */
  async typeOf(node: Rel, ref: Ref): Promise<ValueType> {
    const [column] = await this.describe(node, [{ name: "value", ref }]);
    return valueTypeOf(this.engine, (column as EngineColumn).type);
  }

  defer(cleanUp: () => unknown): void {
    this.cleanUps.push(cleanUp);
  }

  /** Frees indexes and working tables. It does not wait, so that an abort rejects at once. */
  finish(): void {
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }

  /** The chain's source without the partitions that its filters rule out. */
  private async narrowed(chain: readonly Plan[]): Promise<{ source?: Source; upTo?: number }> {
    const first = chain[0] as Plan;
    if (first.engine !== this.engine || !("source" in first)) return {};
    const found = await prunePartitions(chain, async () => first.source.partitions?.(this.options), this);
    if (!found) return {};
    this.notes.push(
      `${found.kept.length} of ${found.partitions.table.rows} files are opened, by their partitions.`,
    );
    return { source: found.partitions.only(found.kept), upTo: found.upTo };
  }

  private async bindLink(link: Plan, input: Frame): Promise<Frame> {
    if (link.engine !== this.engine)
      return this.backend.adopt(await foreignTable(link, this.engine, this.options), this);
    if ("source" in link) {
      const tables = await openSource(link.source, this.engine, this.options.signal);
      for (const { warnings = [] } of tables) this.warnings.add(...warnings);
      return this.backend.adopt(
        stack(tables.map(Frame.of), (i) => tables[i]?.files?.[0] ?? `table ${i}`),
        this,
      );
    }
    const frame = input.copy();
    return (await link.step(frame, this)) ?? frame;
  }
}
