import { listenerFor, PintailError, type ResultOptions, toRecords, Warnings } from "@pintail/base";
import { Flow } from "./compose.ts";
import type { Field } from "./frame.ts";
import type { Rel } from "./rel.ts";
import type { Ref, Scalar } from "./scalar.ts";
import type { Backend, DescribedColumn, Job, Session, Statement } from "./session.ts";
import type { ValueType } from "./types.ts";
/** A `Job` that hands each question to its backend. */
export class BackendJob implements Job {
  readonly session: Session;
  readonly backend: Backend;
  readonly options: ResultOptions;
  readonly notes: string[] = [];
  readonly warnings = new Warnings();
  private listening: ReturnType<typeof listenerFor> | undefined;
  private readonly cleanUps: (() => unknown)[] = [];

  constructor(session: Session, { signal }: ResultOptions = {}, backend: Backend = session.backend) {
    this.session = session;
    this.backend = backend;
    this.options = { signal };
  }

  get listener(): number {
    if (!this.listening) {
      this.listening = listenerFor(this.warnings);
      this.defer(this.listening.release);
    }
    return this.listening.listener;
  }

  statement(node: Rel, fields: readonly Field[], standalone = false): Promise<Statement> {
    return this.backend.statement(node, fields, this, standalone);
  }

  describe(node: Rel, fields: readonly Field[]): Promise<DescribedColumn[]> {
    return this.backend.describe(node, fields, this);
  }

  async typeOf(node: Rel, ref: Ref): Promise<ValueType> {
    const [column] = await this.describe(node, [{ name: "value", ref }]);
    return (column as DescribedColumn).valueType();
  }

  async rows(node: Rel, fields: readonly Field[]): Promise<Record<string, unknown>[]> {
    const names = fields.map(({ name }) => name);
    const rows: Record<string, unknown>[] = [];
    for await (const batch of this.backend.batches(node, fields, this, true)) {
      const columns = names.map((_, i) => batch.values(i));
      rows.push(...toRecords(names, columns, batch.count));
    }
    return rows;
  }

  async summary<Name extends string>(
    node: Rel,
    values: Readonly<Record<Name, Scalar>>,
  ): Promise<Record<Name, unknown>> {
    const flow = new Flow(node);
    const fields = Object.entries<Ref>(flow.group([], values)).map(([name, ref]) => ({ name, ref }));
    const [row] = await this.rows(flow.node, fields);
    return row as Record<Name, unknown>;
  }

  requireSupport(result: string, verb = result): void {
    const { refusals } = this.backend;
    const { reason, hint } = refusals[verb] ?? refusals[result] ?? {};
    if (hint) throw new PintailError("UNSUPPORTED", `The cluster cannot do this: ${reason}.`, { hint });
  }

  defer(cleanUp: () => unknown): void {
    this.cleanUps.push(cleanUp);
  }

  finish(): void {
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }
}
