import { type ResultOptions, remembered, toRecords } from "@pintail/base";
import {
  type Backend,
  BackendJob,
  type Batch,
  batchesOf,
  type DescribedColumn,
  type Field,
  Flow,
  Frame,
  fn,
  holdsShapes,
  type Job,
  mapShapes,
  nodesOf,
  type Rel,
  type Session,
  type SourceColumn,
  type SourceTable,
  type Statement,
  scalarsOf,
  toStatement,
  walk,
  withPlainForms,
} from "@pintail/core";
import {
  describedColumns,
  type Engine,
  engineOf,
  numbered,
  pushBounds,
  resolveCrs,
  withNumberedColumns,
} from "@pintail/duckdb";
import type { Address } from "./connect/address.ts";
import { SparkSession, sqlRelation } from "./connect/session.ts";
import { RULES } from "./rules.ts";
import { SEDONA } from "./sql/dialect.ts";
import { REFUSED_VERBS } from "./sql/refusals.ts";
import { constantAt, quoteName } from "./sql/text.ts";
import { requireAgreement } from "./transforms.ts";
import { localType } from "./types.ts";
import { type ArrowCodec, Uploads } from "./uploads.ts";

const scansOf = (root: Rel): SourceTable[] =>
  nodesOf(root).flatMap((node) => (node.kind === "scan" ? [node.table] : []));

/** Runs plans on Apache Sedona. The embedded engine only describes CRSs, and decodes what is uploaded and received. */
export class SedonaBackend implements Backend {
  readonly refusals = REFUSED_VERBS;
  readonly session: SparkSession;
  /** The session that it serves, whose embedded engine does the work in this process. */
  private readonly served: Session;
  private readonly engine: Engine;
  private readonly codec: ArrowCodec;
  private readonly uploads: Uploads;
  /** The tables whose SQL is Spark's. */
  private readonly own = new WeakSet<SourceTable>();
  private readonly agreed = new Map<string, Promise<void>>();
  private readonly orphans: FinalizationRegistry<string>;
  private views = 0;

  constructor(served: Session, address: Address, codec: ArrowCodec) {
    this.served = served;
    this.engine = engineOf(served);
    this.codec = codec;
    this.session = new SparkSession(address);
    this.uploads = new Uploads(this.session, codec);
    this.orphans = new FinalizationRegistry(
      (view) => void this.session.run(`DROP VIEW IF EXISTS ${view}`).catch(() => {}),
    );
  }

  /** Marks a table as one that is on the cluster already. */
  onCluster(table: SourceTable): SourceTable {
    this.own.add(table);
    return table;
  }

  /** A view in the session, which lasts as long as `owner` is held. */
  async view(relation: object, owner: object, options: ResultOptions): Promise<string> {
    const name = `pintail_view_${++this.views}`;
    await this.session.command({ view: { name, input: relation } }, options);
    this.orphans.register(owner, name);
    return name;
  }

  /** The columns of Spark SQL that can follow FROM. */
  async columnsOf(from: string, options: ResultOptions = {}): Promise<SourceColumn[]> {
    const fields = await this.session.columnsOf(sqlRelation(`SELECT * FROM ${from}`), options);
    const described = await this.typed(fields.map(({ type }) => localType(type)));
    return Promise.all(
      fields.map(async ({ name = "", type }, i) => ({
        name,
        // Shapes with different SRIDs cannot meet, and the CRS belongs to the plan.
        sql: type.custom ? `ST_SetSRID(${quoteName(name)}, 0)` : quoteName(name),
        type: await (described[i] as DescribedColumn).valueType(),
      })),
    );
  }

  /** The whole of a small result of Spark SQL. */
  async rows(sql: string, options: ResultOptions = {}): Promise<Record<string, unknown>[]> {
    const rows: Record<string, unknown>[] = [];
    const job = new BackendJob(this.served, options, this.served.localBackend);
    for await (const bytes of this.session.execute({ root: sqlRelation(sql) }, options))
      for await (const batch of this.decoded(bytes, job, Frame.of))
        rows.push(
          ...toRecords(
            batch.names,
            batch.names.map((_, i) => batch.values(i)),
            batch.count,
          ),
        );
    return rows;
  }

  async adopt(table: Frame, job: Job): Promise<Frame> {
    if (scansOf(table.node).every((source) => this.own.has(source))) return table;
    const { frame, source } = await this.uploads.prepare(table, job);
    this.own.add(source);
    return frame;
  }

  async statement(given: Rel, fields: readonly Field[], job: Job, standalone: boolean): Promise<Statement> {
    const node = withPlainForms(given);
    const outputs = fields.map(({ ref }) => ref);
    const print = async (start: Rel): Promise<Statement> => {
      let root = start;
      for (const rule of RULES) root = await rule(root, { job: null, outputs });
      return toStatement(root, fields, SEDONA);
    };
    // Printing refuses what Sedona cannot do, so it comes before anything is sent.
    const statement = await print(node);
    if (standalone) return statement;
    await this.checkTransforms(node, job);
    await this.send(node, job);
    const bounded = await pushBounds(node, { job, outputs });
    return bounded === node ? statement : print(bounded);
  }

  async describe(node: Rel, fields: readonly Field[], job: Job): Promise<DescribedColumn[]> {
    const { sql } = await job.statement(
      node,
      fields.map(({ ref }, i) => ({ name: `c${i}`, ref })),
      true,
    );
    await this.send(node, job);
    return this.typed(await this.typesOf(sql, fields, job));
  }

  async *batches(node: Rel, fields: readonly Field[], job: Job): AsyncGenerator<Batch> {
    const { root, sent } = withShapesAsWkb(node, fields);
    const { sql } = await job.statement(root, sent);
    const types = await this.typesOf(sql, sent, job);
    const local = new BackendJob(this.served, job.options, this.served.localBackend);
    const asPlanned = (arrived: SourceTable): Frame => {
      const columns = fields.map(({ ref }, i) => ({
        name: `c${i}`,
        sql: `(${arrived.columns[i]?.sql})::${types[i]}`,
        type: ref.type,
      }));
      const table = Frame.of({ ...arrived, columns, geometry: null });
      table.fields = table.fields.map(({ ref }, i) => ({
        name: fields[i]?.name ?? "",
        ref: table.compute(
          "value",
          mapShapes(ref, (bytes) => fn.fromWkb(bytes)),
        ),
      }));
      return table;
    };
    for await (const bytes of this.session.execute({ root: sqlRelation(sql) }, job.options))
      yield* this.decoded(bytes, local, asPlanned);
  }

  async explain(node: Rel, fields: readonly Field[], job: Job): Promise<string> {
    const [row] = await this.rows(`EXPLAIN ${(await job.statement(node, fields)).sql}`, job.options);
    return String(Object.values(row ?? {})[0]);
  }

  async materialise(given: Frame, job: Job): Promise<SourceTable> {
    const [table, owner] = [withNumberedColumns(given), {}];
    // Without an order, a position tells rows apart but does not count them.
    const isNumbered = table.order.length > 0;
    const place = table.position();
    const { sql } = await job.statement(table.node, [...table.fields, { name: "place", ref: place }]);
    const view = await this.view(sqlRelation(sql), owner, job.options);
    await this.session.run(`CACHE LAZY TABLE ${view}`, job.options);
    const [counted] = await this.rows(`SELECT count(*) AS total FROM ${view}`, job.options);
    return this.onCluster({
      ...numbered(given, view, owner, counted?.total as number),
      position: "place",
      isNumbered,
    });
  }

  private async *decoded(
    bytes: Uint8Array,
    job: Job,
    frameOf: (arrived: SourceTable) => Frame,
  ): AsyncGenerator<Batch> {
    const arrived = await this.codec.decode(bytes, job);
    try {
      yield* batchesOf(frameOf(arrived), job, true);
    } finally {
      void this.engine.dropScratch(arrived.from);
    }
  }

  private async send(node: Rel, { options }: Job): Promise<void> {
    for (const table of scansOf(node)) await this.uploads.send(table, options);
  }

  private async typesOf(sql: string, fields: readonly Field[], { options }: Job): Promise<string[]> {
    const described = await this.session.columnsOf(sqlRelation(sql), options);
    return fields.map(({ ref }, i) => localType(described[i]?.type ?? {}, ref.type));
  }

  private typed(types: readonly string[]): Promise<DescribedColumn[]> {
    return this.engine
      .describe(`SELECT ${[...types.map((type) => `NULL::${type}`), "TRUE"].join(", ")}`)
      .then((all) => describedColumns(this.engine, all.slice(0, -1)));
  }

  private async checkTransforms(node: Rel, job: Job): Promise<void> {
    for (const call of nodesOf(node)
      .flatMap(scalarsOf)
      .flatMap((value) => walk(value))) {
      if (call.kind !== "call" || call.fn !== "transform") continue;
      const ends = [1, 2].map((i) => constantAt(call, i));
      await remembered(this.agreed, JSON.stringify(ends), async () => {
        const [from, to] = [await resolveCrs(this.engine, ends[0]), await resolveCrs(this.engine, ends[1])];
        return requireAgreement(from, to, job, (sql) => this.rows(sql));
      });
    }
  }
}

/** Shapes travel as WKB. They are converted beneath a final sort, which must stay outermost to hold. */
function withShapesAsWkb(node: Rel, fields: readonly Field[]): { root: Rel; sent: Field[] } {
  const flow = new Flow(node.kind === "sort" ? node.input : node);
  const sent = fields.map(({ ref }, i) => ({
    name: `c${i}`,
    ref: holdsShapes(ref.type)
      ? flow.compute(
          ref.hint,
          mapShapes(ref, (shape) => fn.asWkb(shape)),
        )
      : ref,
  }));
  return { root: node.kind === "sort" ? { ...node, input: flow.node } : flow.node, sent };
}
