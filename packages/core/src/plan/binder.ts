import { abortable, asAsyncVerb } from "@pintail/base";
import { type Crs, withEdges } from "../crs/crs.ts";
import { type Field, Frame } from "./frame.ts";
import { BackendJob } from "./job.ts";
import { openSource } from "./open-source.ts";
import { prunePartitions } from "./partitions.ts";
import { chainOf } from "./plan.ts";
import type { Binder, BoundVerb, CrsArgument, Plan, Source } from "./session.ts";
import { stack } from "./stack.ts";
/** The columns of each plan that has been bound, for showing a table without running anything. */
export const knownColumns = new WeakMap<Plan, readonly Field[]>();

/** A chain's source without the files that its filters rule out. */
interface Narrowed {
  readonly source: Source;
  /** The place in the chain of the last of those filters. */
  readonly lastFilter: number;
}

/** A `Binder` that binds each plan once, however many chains go through it. */
export class PlanBinder extends BackendJob implements Binder {
  readonly trail: BoundVerb[] = [];
  verb = "";
  private readonly frames = new Map<Plan, Frame>();
  /** The second tables that the verbs now being bound have met. */
  private readonly others: Frame[] = [];

  async bind(plan: Plan): Promise<Frame> {
    const outerVerb = this.verb;
    // A plan of another session runs there, and so is one link here.
    const chain = this.owns(plan) ? chainOf(plan) : [plan];
    const firstUnbound = chain.findLastIndex((link) => this.frames.has(link)) + 1;
    const narrowed = firstUnbound === 0 ? await asAsyncVerb("read", () => this.narrow(chain)) : undefined;
    let frame = this.frames.get(chain[firstUnbound - 1] as Plan);
    for (let place = firstUnbound; place < chain.length; place++) {
      const link = chain[place] as Plan;
      frame = await this.bindLink(link, frame, narrowed?.source);
      // Before its filter, a narrowed chain lacks rows that another reader of it would want.
      if (place >= (narrowed?.lastFilter ?? 0)) this.frames.set(link, frame);
    }
    this.verb = outerVerb;
    return (frame as Frame).copy();
  }

  async bindOther(plan: Plan): Promise<Frame> {
    const other = await this.bind(plan);
    this.others.push(other);
    return other.twin().frame;
  }

  async crs(argument: CrsArgument): Promise<Crs | null> {
    if (typeof argument === "string") return abortable(this.session.crs(argument), this.options.signal);
    const binder = this.owns(argument) ? this : new PlanBinder(argument.session, this.options);
    const { shape } = await binder.bind(argument);
    return withEdges(shape.type.crs, false);
  }

  private owns(plan: Plan): boolean {
    return plan.session === this.session;
  }

  private async narrow(chain: readonly Plan[]): Promise<Narrowed | undefined> {
    const first = chain[0] as Plan;
    if (!this.owns(first) || !("source" in first)) return undefined;
    const found = await prunePartitions(chain, async () => first.source.partitions?.(this.options), this);
    if (!found) return undefined;
    const { kept, partitions, upTo } = found;
    this.notes.push(`${kept.length} of ${partitions.table.rows} files are opened, by their partitions.`);
    return { source: partitions.only(kept), lastFilter: upTo };
  }

  /** Binds one verb and adds it to the trail. `source` stands in for the link's own, if it has one. */
  private async bindLink(link: Plan, input: Frame | undefined, source: Source | undefined): Promise<Frame> {
    this.verb = link.verb;
    const metBefore = this.others.length;
    const frame = await asAsyncVerb(link.verb, async () => {
      if (!this.owns(link)) return this.backend.adopt(await this.session.copyOf(link, this.options), this);
      if ("source" in link) return this.backend.adopt(await this.open(source ?? link.source), this);
      const table = (input as Frame).copy();
      return (await link.step(table, this)) ?? table;
    });
    knownColumns.set(link, frame.fields);
    const step = this.owns(link) && "step" in link ? link.step : undefined;
    this.trail.push({ verb: link.verb, frame, input, step, others: this.others.splice(metBefore) });
    return frame;
  }

  private async open(source: Source): Promise<Frame> {
    const tables = await openSource(source, this.session, this.options.signal);
    for (const { warnings = [] } of tables) this.warnings.add(...warnings);
    return stack(tables.map(Frame.of), (i) => tables[i]?.files?.[0] ?? `table ${i}`);
  }
}
