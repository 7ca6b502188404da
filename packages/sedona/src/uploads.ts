// Tables of this process, as views in the cluster's session.
import { createHash } from "node:crypto";
import { abortable, PintailError, type ResultOptions, remembered } from "@pintail/base";
import {
  aggregate,
  BackendJob,
  Frame,
  fn,
  holdsShapes,
  isShape,
  type Job,
  mapShapes,
  type SourceColumn,
  type SourceTable,
  typed,
} from "@pintail/core";
import { engineOf, numbered, sourceColumns, withNumberedColumns } from "@pintail/duckdb";
import { GEOMETRY_TYPES } from "@pintail/geometry";
import { keepRows } from "@pintail/io";
import type { SparkSession } from "./connect/session.ts";
import { sentType } from "./types.ts";

/** Reads and writes Arrow streams. */
export interface ArrowCodec {
  encode(table: Frame, job: Job): Promise<Uint8Array>;
  decode(bytes: Uint8Array, job: Job): Promise<SourceTable>;
}

/** Spark Connect takes messages of up to 128 MiB. */
const MOST_BYTES = 100e6;

/** The uploads used last stay on the cluster for the next result. */
const MOST_KEPT = 16;

interface Upload {
  readonly view: string;
  readonly bytes: Uint8Array;
}

/** What the shapes of each geometry column are. Many verbs can run on a cluster only if that is known. */
async function withKnownShapes(stored: SourceTable, job: Job): Promise<SourceColumn[]> {
  const table = Frame.of(stored);
  const columns: SourceColumn[] = [];
  for (const [i, column] of stored.columns.entries()) {
    const shape = table.fields[i]?.ref;
    if (!shape || !isShape(shape)) {
      columns.push(column);
      continue;
    }
    const present = GEOMETRY_TYPES.map((type) => [type, aggregate("max", [fn.eq(fn.typeName(shape), type)])]);
    const found = await job.summary<string>(table.node, {
      ...Object.fromEntries(present),
      hasM: aggregate("max", [fn.hasM(shape)]),
    });
    if (found.hasM)
      throw new PintailError("UNSUPPORTED", "The shapes have M values, which Sedona would drop.", {
        hint: "Call force2D() or force3D() before from().",
      });
    columns.push({
      ...column,
      type: { ...shape.type, shapes: GEOMETRY_TYPES.filter((type) => found[type]) },
    });
  }
  return columns;
}

export class Uploads {
  private readonly session: SparkSession;
  private readonly codec: ArrowCodec;
  /** By the view's name, which comes from the bytes, so that a table is sent once however often it is used. */
  private readonly known = new Map<string, WeakRef<Upload>>();
  private readonly sent = new Map<string, Promise<void>>();
  private readonly recent: Upload[] = [];
  private readonly orphans: FinalizationRegistry<string>;

  constructor(session: SparkSession, codec: ArrowCodec) {
    [this.session, this.codec] = [session, codec];
    this.orphans = new FinalizationRegistry((view) => {
      if (this.known.get(view)?.deref()) return;
      this.known.delete(view);
      if (this.sent.delete(view)) session.run(`DROP VIEW IF EXISTS ${view}`).catch(() => {});
    });
  }

  /** The table as the cluster will see it. Nothing is sent until a statement needs it. */
  async prepare(given: Frame, { session, options }: Job): Promise<{ frame: Frame; source: SourceTable }> {
    const job = new BackendJob(session, options, session.localBackend);
    try {
      const { from, rows } = await keepRows(given, job);
      const stored = numbered(given, from, {}, rows);
      const columns = await withKnownShapes(stored, job);
      const upload = this.uploadOf(await this.encoded(stored, job));
      const source: SourceTable = {
        ...stored,
        from: upload.view,
        position: "place",
        owner: upload,
        columns: columns.map((column) => ({
          ...column,
          sql: column.type.kind === "geometry" ? `ST_GeomFromWKB(${column.sql})` : column.sql,
        })),
      };
      const frame = Object.assign(Frame.of(source), { groups: given.groups });
      for (const { name, ref } of frame.fields.filter(
        (one) => !isShape(one.ref) && holdsShapes(one.ref.type),
      ))
        frame.set(
          name,
          typed(
            mapShapes(ref, (bytes) => fn.fromWkb(bytes)),
            ref.type,
          ),
        );
      return { frame, source };
    } finally {
      job.finish();
    }
  }

  async send({ from }: SourceTable, options: ResultOptions): Promise<void> {
    const upload = this.known.get(from)?.deref();
    if (!upload) return;
    const view = { name: from, replace: true, input: { local: { data: upload.bytes } } };
    await abortable(
      remembered(this.sent, from, () => this.session.command({ view })),
      options.signal,
    );
  }

  private async encoded(stored: SourceTable, job: Job): Promise<Uint8Array> {
    const table = withNumberedColumns(Frame.of(stored));
    for (const { name, ref } of table.fields)
      table.set(
        name,
        mapShapes(ref, (shape) => fn.asWkb(shape)),
      );
    table.geometry = null;
    table.set("place", table.position());
    const types = (await job.describe(table.node, table.fields)).map(({ typeName }) => sentType(typeName));
    const { sql } = await job.statement(table.node, table.fields);
    const from = `(SELECT ${table.names.map((name, i) => `${name}::${types[i]} AS ${name}`).join(", ")} FROM (${sql}))`;
    const columns = await sourceColumns(engineOf(job), await engineOf(job).describe(`FROM ${from}`));
    const bytes = await this.codec.encode(Frame.of({ from, columns, geometry: null }), job);
    if (bytes.length <= MOST_BYTES) return bytes;
    throw new PintailError("LIMIT_EXCEEDED", "The table is over 100 MB, which is too much to upload.", {
      hint: "write() it as Parquet where the cluster can see it, and read() it there.",
    });
  }

  private uploadOf(bytes: Uint8Array): Upload {
    const view = `pintail_${createHash("sha256").update(bytes).digest("hex").slice(0, 24)}`;
    const upload = this.known.get(view)?.deref() ?? { view, bytes };
    if (!this.recent.includes(upload)) {
      this.known.set(view, new WeakRef(upload));
      this.orphans.register(upload, view);
      this.recent.splice(0, this.recent.push(upload) - MOST_KEPT);
    }
    return upload;
  }
}
