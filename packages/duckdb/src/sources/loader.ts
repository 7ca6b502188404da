import { PintailError, show } from "@pintail/base";
import { type Crs, requireSameCrs, type SourceColumn, type SourceTable } from "@pintail/core";
import { curveWarnings, type GeometryType, type ParsedGeometry, parseGeometry } from "@pintail/geometry";
import { resolveCrs } from "../crs/resolve.ts";
import type { Engine } from "../engine/engine.ts";
import { ScratchWriter } from "../engine/scratch-writer.ts";
import { LoadedColumn } from "./loaded-column.ts";

export const MAX_COLUMNS = 10_000;

/**
 * Moves JavaScript values into a working table, a row at a time and in bounded memory.
 * Columns and their types are learnt on the way, so nothing has to be read twice.
 */
export class RowLoader {
  private readonly engine: Engine;
  private readonly writer: ScratchWriter;
  private readonly columns = new Map<string, LoadedColumn>();
  private readonly shapes = new Set<GeometryType>();
  private readonly srids = new Set<number>();
  private curves = 0;
  private geometrySlot: number | undefined;

  constructor(engine: Engine) {
    this.engine = engine;
    this.writer = new ScratchWriter(engine);
  }

  /** The number of rows ended so far. */
  get rows(): number {
    return this.writer.rows;
  }

  has(name: string): boolean {
    return this.columns.has(name);
  }

  /** Sets a value in the current row. Columns keep the order in which they first appear. */
  set(name: string, value: unknown): void {
    let column = this.columns.get(name);
    if (!column) {
      if (this.columns.size >= MAX_COLUMNS) {
        throw new PintailError("LIMIT_EXCEEDED", `The data has over ${MAX_COLUMNS} columns.`, {
          hint: "Keep keys that differ from row to row inside one nested value.",
        });
      }
      column = new LoadedColumn(name, this.writer);
      this.columns.set(name, column);
    }
    if (value !== null && value !== undefined) column.set(value);
  }

  /** Sets the current row's geometry from GeoJSON, WKT or WKB. Null and "" are a missing geometry. */
  setGeometry(value: unknown): void {
    this.geometrySlot ??= this.writer.addSlot("BLOB");
    if (value === null || value === undefined || value === "") return;
    let parsed: ParsedGeometry;
    try {
      parsed = parseGeometry(value);
    } catch (error) {
      if (!(error instanceof PintailError)) throw error;
      throw new PintailError(error.code, `In row ${this.rows}: ${error.problem}`, error);
    }
    this.setWkb(parsed);
  }

  /** Sets the current row's geometry from WKB that `toWkb` made. */
  setWkb(parsed: ParsedGeometry): void {
    this.geometrySlot ??= this.writer.addSlot("BLOB");
    this.shapes.add(parsed.type);
    this.curves |= parsed.found ?? 0;
    if (parsed.srid) this.srids.add(parsed.srid);
    this.writer.set(this.geometrySlot, parsed.wkb);
  }

  /** Ends the row. When it returns true, await `flush()` before going on. */
  endRow(): boolean {
    return this.writer.endRow();
  }

  flush(): Promise<void> {
    return this.writer.flush();
  }

  /** The loaded table. A geometry column, if one was set, comes last and is called `geometry`. */
  async finish(crs: Crs | null): Promise<SourceTable> {
    const warnings = [...this.columns.values()].flatMap((column) => column.warnings());
    warnings.push(...curveWarnings(this.curves));
    const table = { ...(await this.writer.finish()), warnings };
    const columns: SourceColumn[] = [...this.columns.values()].map((column) => column.describe());
    if (this.geometrySlot === undefined) return { ...table, columns, geometry: null };
    let free = "geometry_1";
    while (this.has(free)) free += "_";
    const geometry: SourceColumn = {
      name: "geometry",
      sql: `ST_GeomFromWKB(${this.writer.slotName(this.geometrySlot)})`,
      type: { kind: "geometry", crs: await this.crsOfShapes(crs), shapes: [...this.shapes] },
    };
    const others = columns.map((column) => (column.name === "geometry" ? { ...column, name: free } : column));
    return { ...table, columns: [...others, geometry], geometry: "geometry" };
  }

  private async crsOfShapes(told: Crs | null): Promise<Crs | null> {
    if (this.srids.size > 1) {
      throw new PintailError(
        "CRS_MISMATCH",
        `The geometries have different SRIDs: ${show([...this.srids])}.`,
        {
          hint: "Load each CRS as its own table, and transform() them to one.",
        },
      );
    }
    const [srid] = this.srids;
    if (srid === undefined) return told;
    const carried = await resolveCrs(this.engine, srid);
    if (told) requireSameCrs(told, carried);
    return carried;
  }
}
