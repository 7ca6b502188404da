import {
  type Backend,
  type Batch,
  Binder,
  batchesOf,
  EMBEDDED,
  type Engine,
  type EngineColumn,
  type Field,
  Flow,
  Frame,
  fn,
  holdsShapes,
  mapShapes,
  nodesOf,
  numbered,
  pushBounds,
  type Rel,
  type ResultOptions,
  remembered,
  resolveCrs,
  type SourceColumn,
  type SourceTable,
  type Statement,
  scalarsOf,
  toRecords,
  toStatement,
  valueTypeOf,
  walk,
  withNumberedColumns,
  withPlainForms,
} from "@pintail/core";
import type { Address } from "./connect/address.ts";
import { Session, sqlRelation } from "./connect/session.ts";
import { RULES } from "./rules.ts";
import { SEDONA } from "./sql/dialect.ts";
import { constantAt, quoteName } from "./sql/text.ts";
import { requireAgreement } from "./transforms.ts";
import { localType } from "./types.ts";
import { type ArrowCodec, Uploads } from "./uploads.ts";

const BRING_IT_HERE = "Bring the rows here first, with the module's from().";

const scansOf = (root: Rel): SourceTable[] =>
  nodesOf(root).flatMap((node) => (node.kind === "scan" ? [node.table] : []));

/** Runs plans on Apache Sedona. The embedded engine only describes CRSs, and decodes what is uploaded and received. */
export class SedonaBackend implements Backend {
  readonly refusals = {
    plot: BRING_IT_HERE,
    explore: BRING_IT_HERE,
    portable: "Use sql() for Spark's SQL.",
    writeBundle: BRING_IT_HERE,
    writeRelease: BRING_IT_HERE,
    pin: BRING_IT_HERE,
  };
  readonly session: Session;
  private readonly engine: Engine;
  private readonly codec: ArrowCodec;
  private readonly uploads: Uploads;
  /** The tables whose SQL is Spark's. */
  private readonly own = new WeakSet<SourceTable>();
  private readonly agreed = new Map<string, Promise<void>>();
  private readonly orphans: FinalizationRegistry<string>;
  private views = 0;

  constructor(engine: Engine, address: Address, codec: ArrowCodec) {
    [this.engine, this.codec, this.session] = [engine, codec, new Session(address)];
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
        type: await valueTypeOf(this.engine, (described[i] as EngineColumn).type),
      })),
    );
  }

  /** The whole of a small result of Spark SQL. */
  async rows(sql: string, options: ResultOptions = {}): Promise<Record<string, unknown>[]> {
    const rows: Record<string, unknown>[] = [];
    const binder = new Binder(this.engine, options, EMBEDDED);
    for await (const bytes of this.session.execute({ root: sqlRelation(sql) }, options))
      for await (const batch of this.decoded(bytes, binder, Frame.of))
        rows.push(
          ...toRecords(
            batch.names,
            batch.names.map((_, i) => batch.values(i)),
            batch.count,
          ),
        );
    return rows;
  }

  async adopt(table: Frame, binder: Binder): Promise<Frame> {
    if (scansOf(table.node).every((source) => this.own.has(source))) return table;
    const { frame, source } = await this.uploads.prepare(table, binder);
    this.own.add(source);
    return frame;
  }

  async statement(
    given: Rel,
    fields: readonly Field[],
    binder: Binder,
    standalone: boolean,
  ): Promise<Statement> {
    const node = withPlainForms(given);
    const outputs = fields.map(({ ref }) => ref);
    const print = async (start: Rel): Promise<Statement> => {
      let root = start;
      for (const rule of RULES) root = await rule(root, { binder: null, outputs });
      return toStatement(root, fields, SEDONA);
    };
    // Printing refuses what Sedona cannot do, so it comes before anything is sent.
    const statement = await print(node);
    if (standalone) return statement;
    await this.checkTransforms(node, binder);
    await this.send(node, binder);
    const bounded = await pushBounds(node, { binder, outputs });
    return bounded === node ? statement : print(bounded);
  }

  async describe(node: Rel, fields: readonly Field[], binder: Binder): Promise<EngineColumn[]> {
    const { sql } = await binder.statement(
      node,
      fields.map(({ ref }, i) => ({ name: `c${i}`, ref })),
      true,
    );
    await this.send(node, binder);
    return this.typed(await this.typesOf(sql, fields, binder));
  }

  async *batches(node: Rel, fields: readonly Field[], binder: Binder): AsyncGenerator<Batch> {
    const { root, sent } = withShapesAsWkb(node, fields);
    const { sql } = await binder.statement(root, sent);
    const types = await this.typesOf(sql, sent, binder);
    const local = new Binder(this.engine, binder.options, EMBEDDED);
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
    for await (const bytes of this.session.execute({ root: sqlRelation(sql) }, binder.options))
      yield* this.decoded(bytes, local, asPlanned);
  }

  async explain(node: Rel, fields: readonly Field[], binder: Binder): Promise<string> {
    const [row] = await this.rows(`EXPLAIN ${(await binder.statement(node, fields)).sql}`, binder.options);
    return String(Object.values(row ?? {})[0]);
  }

  async materialise(given: Frame, binder: Binder): Promise<SourceTable> {
    const [table, owner] = [withNumberedColumns(given), {}];
    // Without an order, a position tells rows apart but does not count them.
    const isNumbered = table.order.length > 0;
    const place = table.position();
    const { sql } = await binder.statement(table.node, [...table.fields, { name: "place", ref: place }]);
    const view = await this.view(sqlRelation(sql), owner, binder.options);
    await this.session.run(`CACHE LAZY TABLE ${view}`, binder.options);
    const [counted] = await this.rows(`SELECT count(*) AS total FROM ${view}`, binder.options);
    return this.onCluster({
      ...numbered(given, view, owner, counted?.total as number),
      position: "place",
      isNumbered,
    });
  }

  private async *decoded(
    bytes: Uint8Array,
    binder: Binder,
    frameOf: (arrived: SourceTable) => Frame,
  ): AsyncGenerator<Batch> {
    const arrived = await this.codec.decode(bytes, binder);
    try {
      yield* batchesOf(frameOf(arrived), binder, true);
    } finally {
      void this.engine.dropScratch(arrived.from);
    }
  }

  private async send(node: Rel, { options }: Binder): Promise<void> {
    for (const table of scansOf(node)) await this.uploads.send(table, options);
  }

  private async typesOf(sql: string, fields: readonly Field[], { options }: Binder): Promise<string[]> {
    const described = await this.session.columnsOf(sqlRelation(sql), options);
    return fields.map(({ ref }, i) => localType(described[i]?.type ?? {}, ref.type));
  }

  private typed(types: readonly string[]): Promise<EngineColumn[]> {
    return this.engine
      .describe(`SELECT ${[...types.map((type) => `NULL::${type}`), "TRUE"].join(", ")}`)
      .then((all) => all.slice(0, -1));
  }

  private async checkTransforms(node: Rel, binder: Binder): Promise<void> {
    for (const call of nodesOf(node)
      .flatMap(scalarsOf)
      .flatMap((value) => walk(value))) {
      if (call.kind !== "call" || call.fn !== "transform") continue;
      const ends = [1, 2].map((i) => constantAt(call, i));
      await remembered(this.agreed, JSON.stringify(ends), async () => {
        const [from, to] = [await resolveCrs(this.engine, ends[0]), await resolveCrs(this.engine, ends[1])];
        return requireAgreement(from, to, binder, (sql) => this.rows(sql));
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
