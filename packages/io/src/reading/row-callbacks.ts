// `mutateRows` and `filterRows`. The table is stored, its rows stream through the user's function, and what that gives
// is stored beside it, row for row. So no row is held in JavaScript, and the columns that it leaves alone stay exact.
import {
  abortable,
  check,
  checkOptions,
  isPlainObject,
  messageOf,
  PintailError,
  show,
  throwIfAborted,
  toRecords,
} from "@pintail/base";
import {
  batchesOf,
  type Binder,
  type Crs,
  cast,
  Frame,
  materialise,
  type SourceColumn,
  type SourceTable,
  type Step,
  WGS84,
} from "@pintail/core";
import { engineOf, RowLoader } from "@pintail/duckdb";
import { isGeoJSON, parseGeometry } from "@pintail/geometry";
import type { GeoJSON, Geometry } from "geojson";
import { checkTypes } from "../formats/declared-types.ts";
import { requireDeclaredColumns, withDeclaredTypes } from "./apply-types.ts";

type Row = Record<string, unknown>;
type RowFunction = (row: Row, index: number) => unknown;

const checkFunction = check.that<RowFunction>("a function of a row", (value) => typeof value === "function");

const MS_PER_DAY = 86_400_000;

function failedIn(row: Row, index: number, cause: unknown): PintailError {
  return new PintailError(
    "INVALID_DATA",
    `The function failed in row ${index}, ${show(row)}: ${messageOf(cause).replace(/\.$/, "")}.`,
    {
      hint: "The row is this error's value, and what was thrown is its cause. Missing values are null.",
      value: row,
      cause,
    },
  );
}

/** Calls the function on each row in order, and has `load` put what it gives in a new table. */
async function runOver(
  stored: SourceTable,
  work: RowFunction,
  load: (result: unknown, loader: RowLoader) => void,
  binder: Binder,
): Promise<SourceTable> {
  const [input, loader] = [Frame.of(stored), new RowLoader(engineOf(binder))];
  if (input.geometry !== null && !input.has("geometry")) input.set("geometry", input.shape);
  const { names } = input;
  for await (const batch of batchesOf(input, binder)) {
    const columns = names.map((_, i) => batch.values(i));
    for (const row of toRecords(names, columns, batch.count)) {
      try {
        const result = work(row, loader.rows);
        load(result instanceof Promise ? await abortable(result, binder.options.signal) : result, loader);
      } catch (error) {
        throwIfAborted(binder.options.signal);
        throw failedIn(row, loader.rows, error);
      }
      if (loader.endRow()) await loader.flush();
    }
  }
  return loader.finish(null);
}

async function store(table: Frame, binder: Binder): Promise<SourceTable> {
  binder.requireSupport(binder.verb);
  const stored = await materialise(table, binder);
  binder.defer(() => engineOf(binder).dropScratch(stored.from));
  return stored;
}

/** The stored table, with the columns of `made` beside it but not yet named. */
function beside(
  table: Frame,
  stored: SourceTable,
  made: SourceTable,
): { frame: Frame; added: Frame["fields"] } {
  const frame = Frame.of({
    ...stored,
    from: `${stored.from} POSITIONAL JOIN ${made.from}`,
    columns: [...stored.columns, ...made.columns],
    position: `${stored.from}.rowid`,
    parts: 1,
    owner: [stored.owner, made.owner],
  });
  const added = frame.fields.slice(stored.columns.length);
  frame.fields = frame.fields.slice(0, stored.columns.length);
  frame.groups = table.groups;
  return { frame, added };
}

export function filterRows(given: unknown): Step {
  const test = checkFunction(given, "The test");
  return async (table, binder) => {
    const stored = await store(table, binder);
    const made = await runOver(stored, test, (result, loader) => loader.set("kept", Boolean(result)), binder);
    const { frame, added } = beside(table, stored, made);
    return added[0] ? frame.where(added[0].ref) : frame;
  };
}

/** turf gives features, and collections of them. */
function geometryOf(json: GeoJSON): Geometry | null {
  if (json.type === "Feature") return json.geometry;
  if (json.type !== "FeatureCollection") return json;
  return { type: "GeometryCollection", geometries: json.features.flatMap(({ geometry }) => geometry ?? []) };
}

/** Stores the objects that the function gives, and learns which of their keys hold shapes, and which only days. */
class Results {
  private readonly active: string;
  private readonly shapes = new Set<string>();
  private readonly others = new Set<string>();
  private readonly timed = new Set<string>();

  constructor(table: Frame) {
    this.active = table.geometry ?? "geometry";
  }

  readonly load = (result: unknown, loader: RowLoader): void => {
    if (!isPlainObject(result) || isGeoJSON(result)) {
      const cure = isGeoJSON(result)
        ? "Write (row) => ({ geometry: … })"
        : "Write (row) => ({ name: value }), with brackets around the braces";
      throw new Error(`it gave ${show(result)}, not an object of columns. ${cure}`);
    }
    for (const name of Object.keys(result)) loader.set(name, this.stored(name, result[name]));
  };

  /** The column as the loader found it, with what only this knows. */
  described(column: SourceColumn, table: Frame, crs: Crs | null): SourceColumn {
    const { name, sql, type } = column;
    const old = table.has(name) ? table.column(name).type : undefined;
    if (this.shapes.has(name) || (type.kind === "null" && (old?.kind === "geometry" || name === "geometry")))
      return {
        name,
        sql: `ST_GeomFromWKB(${sql}::BLOB)`,
        type: { kind: "geometry", crs: old?.kind === "geometry" ? old.crs : crs },
      };
    const isDate = old?.kind === "date" && type.kind === "timestamp" && !this.timed.has(name);
    return isDate ? { name, sql: `${sql}::DATE`, type: old } : column;
  }

  private stored(name: string, value: unknown): unknown {
    if (value === null || value === undefined) return null;
    const isShape =
      name === this.active || name === "geometry" || (typeof value === "object" && isGeoJSON(value));
    (isShape ? this.shapes : this.others).add(name);
    if ((isShape ? this.others : this.shapes).has(name))
      throw new Error(`${show(name)} is a geometry in some rows, but not in all`);
    if (value instanceof Promise)
      throw new Error(`${show(name)} is a promise. Make the function async, and await it there`);
    if (value instanceof Date && value.getTime() % MS_PER_DAY !== 0) this.timed.add(name);
    if (!isShape) return value;
    const shape = isGeoJSON(value) ? geometryOf(value) : value;
    return shape && parseGeometry(shape).wkb;
  }
}

/** The function sees GeoJSON, which has no M, so a shape that it gives back has none. */
async function warnOfLostM(replaced: readonly SourceColumn[], from: string, binder: Binder): Promise<void> {
  const tests = replaced.flatMap(({ sql, type }) => (type.kind === "geometry" ? `ST_HasM(${sql})` : []));
  if (tests.length === 0) return;
  const query = `SELECT 1 FROM ${from} WHERE ${tests.join(" OR ")} LIMIT 1`;
  if ((await engineOf(binder).rows(query, binder.options)).length === 0) return;
  binder.warnings.add({
    code: "M_DROPPED",
    message: "mutateRows() dropped M values, which GeoJSON does not hold.",
  });
}

export function mutateRows(given: unknown, options?: unknown): Step {
  const work = checkFunction(given, "The function");
  const { types } = checkOptions(options, { types: checkTypes });
  return async (table, binder) => {
    const [stored, results] = [await store(table, binder), new Results(table)];
    const loaded = await runOver(stored, work, results.load, binder);
    binder.warnings.add(...(loaded.warnings ?? []));
    requireDeclaredColumns([loaded], types);
    const crs = table.geometry === null ? WGS84 : table.shape.type.crs;
    const columns = loaded.columns.map((column) => results.described(column, table, crs));
    const given = new Set(columns.map(({ name }) => (name === "geometry" ? (table.geometry ?? name) : name)));
    await warnOfLostM(
      stored.columns.filter(({ name }) => given.has(name)),
      stored.from,
      binder,
    );
    const { frame, added } = beside(
      table,
      stored,
      await withDeclaredTypes({ ...loaded, columns }, types, engineOf(binder)),
    );
    for (const { name, ref } of added) {
      const isShape = ref.type.kind === "geometry";
      frame.set(isShape && name === "geometry" && !table.has(name) ? (table.geometry ?? name) : name, ref);
      if (isShape && frame.geometry === null) frame.activate(name);
    }
    // Without rows, nothing shows what the function would give.
    for (const [name, kind] of loaded.rows === 0 ? (types ?? []) : []) frame.set(name, cast(null, kind));
    return frame;
  };
}
