// Moves the one layer of a new GeoPackage into an old one. GDAL's triggers call functions that only GDAL has,
// so they are set aside while the rows and their index entries are copied.
import { basename } from "node:path";
import { messageOf, PintailError, quoteName, show } from "@pintail/base";
import { type Row, rowsOf, withSqlite } from "@pintail/io";
import type Sqlite from "libsql";

/** The tables that say something of a layer, each in a column `table_name`. */
const REGISTERS = ["gpkg_contents", "gpkg_geometry_columns", "gpkg_extensions", "gpkg_ogr_contents"];
const NOTES = ["gpkg_data_columns", "gpkg_metadata_reference"];

class Merge {
  private readonly db: Sqlite.Database;
  private readonly layer: string;
  private readonly table: string;

  constructor(db: Sqlite.Database, layer: string) {
    this.db = db;
    this.layer = layer;
    this.table = quoteName(layer);
  }

  addLayer(): void {
    const [contents] = this.rows("SELECT * FROM fresh.gpkg_contents WHERE table_name = ?", this.layer);
    const srs = this.srsHere(contents?.srs_id ?? null);
    const index = this.indexIn("fresh");
    for (const name of index ? [this.layer, index] : [this.layer]) {
      this.create(this.definition("fresh", name));
      this.db.exec(`INSERT INTO kept.${quoteName(name)} SELECT * FROM fresh.${quoteName(name)}`);
    }
    const shape = this.shapeColumn("fresh");
    if (shape && srs !== contents?.srs_id) this.relabel(shape, srs as number, 0);
    for (const name of REGISTERS) {
      const definition = this.definition("fresh", name);
      if (!definition) continue;
      if (!this.definition("kept", name)) this.create(definition);
      for (const row of this.rows(`SELECT * FROM fresh.${name} WHERE table_name = ?`, this.layer))
        this.insert(name, "srs_id" in row ? { ...row, srs_id: srs } : row);
    }
    for (const { sql } of this.triggers("fresh")) this.create(sql);
  }

  /** A table's triggers and indexes go with it. */
  dropLayer(name: string): void {
    const index = new Merge(this.db, name).indexIn("kept");
    const [found] = this.rows("SELECT type FROM kept.sqlite_master WHERE name = ? COLLATE NOCASE", name);
    this.db.exec(`DROP ${found?.type === "view" ? "VIEW" : "TABLE"} IF EXISTS kept.${quoteName(name)}`);
    if (index) this.db.exec(`DROP TABLE kept.${quoteName(index)}`);
    for (const register of [...NOTES, ...REGISTERS].filter((one) => this.definition("kept", one)))
      this.run(`DELETE FROM kept.${register} WHERE table_name = ? COLLATE NOCASE`, name);
  }

  addRows(): void {
    const { db, table, layer } = this;
    const columnsOf = (schema: string): Row[] => this.rows(`PRAGMA ${schema}.table_info(${table})`);
    const [ours, theirs] = ["kept", "fresh"].map((schema) =>
      quoteName(columnsOf(schema).find(({ pk }) => pk)?.name as string),
    );
    const [shape, freshShape] = [this.shapeColumn("kept"), this.shapeColumn("fresh")];
    const names = columnsOf("fresh").flatMap(({ pk, name }) => (pk ? [] : (name as string)));
    const last = Number(this.rows(`SELECT coalesce(max(${ours}), 0) AS id FROM kept.${table}`)[0]?.id);
    const triggers = this.triggers("kept").filter(({ name }) => /^(rtree_|trigger_)/.test(name as string));
    for (const { name } of triggers) db.exec(`DROP TRIGGER kept.${quoteName(name as string)}`);
    db.exec(`
      INSERT INTO kept.${table} (${[ours, ...names.map((name) => quoteName(name === freshShape ? (shape as string) : name))].join(", ")})
      SELECT ${[`${theirs} + ${last}`, ...names.map(quoteName)].join(", ")} FROM fresh.${table}`);
    const [index, freshIndex] = [this.indexIn("kept"), this.indexIn("fresh")];
    if (index && freshIndex)
      db.exec(
        `INSERT INTO kept.${quoteName(index)} SELECT id + ${last}, minx, maxx, miny, maxy FROM fresh.${quoteName(freshIndex)}`,
      );
    if (shape && freshShape) this.widenGeometry(shape, last);
    const edges = ["min_x", "min_y", "max_x", "max_y"].map(
      (edge) =>
        `${edge} = coalesce(${edge.slice(0, 3)}(old.${edge}, added.${edge}), old.${edge}, added.${edge})`,
    );
    this.run(
      `UPDATE kept.gpkg_contents AS old SET ${edges.join(", ")}, last_change = added.last_change
       FROM fresh.gpkg_contents AS added WHERE old.table_name = ? AND added.table_name = old.table_name`,
      layer,
    );
    if (this.definition("kept", "gpkg_ogr_contents"))
      this.run(
        `UPDATE kept.gpkg_ogr_contents SET feature_count = (SELECT count(*) FROM kept.${table}) WHERE table_name = ?`,
        layer,
      );
    for (const { sql } of triggers) this.create(sql);
  }

  /** The layer must declare every type and ordinate that it now holds. */
  private widenGeometry(shape: string, last: number): void {
    const [old = {}, added = {}] = ["kept", "fresh"].map((schema) => this.geometryRow(schema));
    if (old.srs_id !== added.srs_id) this.relabel(shape, old.srs_id as number, last);
    const hasShapes =
      this.rows(
        `SELECT 1 FROM fresh.${this.table} WHERE ${quoteName(added.column_name as string)} IS NOT NULL LIMIT 1`,
      ).length > 0;
    if (!hasShapes) return;
    const either = (key: string, otherwise: unknown): unknown =>
      old[key] === added[key] ? old[key] : otherwise;
    const optional = 2;
    this.run(
      "UPDATE kept.gpkg_geometry_columns SET geometry_type_name = ?, z = ?, m = ? WHERE table_name = ?",
      ...[either("geometry_type_name", "GEOMETRY"), either("z", optional), either("m", optional), this.layer],
    );
  }

  /** Each geometry's header repeats the id of its CRS, in bytes 5 to 8. */
  private relabel(shape: string, srs: number, after: number): void {
    const id = Buffer.alloc(4);
    id.writeInt32LE(srs);
    const column = quoteName(shape);
    this.db.exec(`
      UPDATE kept.${this.table} SET ${column} = unhex(hex(substr(${column}, 1, 4)) || '${id.toString("hex")}' || hex(substr(${column}, 9)))
      WHERE rowid > ${after} AND ${column} IS NOT NULL`);
  }

  /** The id under which the old file has the new one's CRS, which is added if need be. */
  private srsHere(id: Row[string]): Row[string] {
    const [wanted] = this.rows("SELECT * FROM fresh.gpkg_spatial_ref_sys WHERE srs_id = ?", id);
    if (!wanted) return id;
    const known = this.rows("SELECT * FROM kept.gpkg_spatial_ref_sys");
    const isSame = (row: Row): boolean =>
      String(row.organization).toUpperCase() === wanted.organization &&
      (wanted.organization === "NONE" && Number(id) > 0
        ? row.definition === wanted.definition
        : row.organization_coordsys_id === wanted.organization_coordsys_id);
    const same = known.find(isSame);
    if (same) return same.srs_id as number;
    const free = known.some((row) => row.srs_id === id)
      ? Math.max(100_000, ...known.map((row) => Number(row.srs_id))) + 1
      : id;
    const columns = this.rows("PRAGMA kept.table_info(gpkg_spatial_ref_sys)").map(
      ({ name }) => name as string,
    );
    const row = Object.fromEntries(
      columns.map((name) => [name, wanted[name] ?? (name === "definition_12_063" ? "undefined" : null)]),
    );
    this.insert("gpkg_spatial_ref_sys", { ...row, srs_id: free });
    return free;
  }

  private geometryRow(schema: string): Row | undefined {
    if (!this.definition(schema, "gpkg_geometry_columns")) return undefined;
    return this.rows(`SELECT * FROM ${schema}.gpkg_geometry_columns WHERE table_name = ?`, this.layer)[0];
  }

  private shapeColumn(schema: string): string | undefined {
    return this.geometryRow(schema)?.column_name as string | undefined;
  }

  private indexIn(schema: string): string | undefined {
    const name = `rtree_${this.layer}_${this.shapeColumn(schema)}`;
    return this.definition(schema, name) && name;
  }

  private definition(schema: string, table: string): string | undefined {
    return this.rows(`SELECT sql FROM ${schema}.sqlite_master WHERE type = 'table' AND name = ?`, table)[0]
      ?.sql as string | undefined;
  }

  private triggers(schema: string): Row[] {
    return this.rows(
      `SELECT name, sql FROM ${schema}.sqlite_master WHERE type = 'trigger' AND tbl_name = ?`,
      this.layer,
    );
  }

  /** SQLite stores each definition with these words at its start, and without the name of its database. */
  private create(definition: Row[string] | undefined): void {
    this.db.exec(String(definition).replace(/^CREATE (VIRTUAL TABLE|TABLE|TRIGGER) /, "$&kept."));
  }

  private insert(table: string, row: Row): void {
    const names = Object.keys(row);
    this.run(
      `INSERT INTO kept.${table} (${names.map(quoteName).join(", ")}) VALUES (${names.map(() => "?").join(", ")})`,
      ...Object.values(row),
    );
  }

  private rows(sql: string, ...values: unknown[]): Row[] {
    return rowsOf(this.db, sql, ...values);
  }

  private run(sql: string, ...values: unknown[]): void {
    this.db.prepare(sql).run(values);
  }
}

async function change<T>(
  files: { kept: string; fresh?: string },
  layer: string,
  work: (db: Sqlite.Database) => T,
): Promise<T> {
  try {
    return await withSqlite(files, (db) => {
      // The file is a copy, which is thrown away if anything fails, and a write-ahead log would be left behind.
      db.exec("PRAGMA kept.journal_mode = OFF; PRAGMA kept.synchronous = OFF");
      return work(db);
    });
  } catch (cause) {
    throw new PintailError(
      "WRITE_FAILED",
      `The layer ${show(layer)} of ${show(basename(files.kept))} could not be written: ${messageOf(cause)}.`,
      {
        hint: "Check that the rows meet the layer's constraints, and that the disk has room.",
        cause,
      },
    );
  }
}

/** Adds the layer of `fresh`. The rows of `old`, if there is such a layer, are added to or replaced. */
export function mergeLayer(
  file: string,
  fresh: string,
  layer: string,
  old: { readonly name: string; readonly isReplaced: boolean } | undefined,
): Promise<void> {
  return change({ kept: file, fresh }, layer, (db) => {
    // Rows that were replaced must not stay readable in the file's free pages.
    db.exec("PRAGMA kept.secure_delete = ON; BEGIN");
    const merge = new Merge(db, layer);
    if (old?.isReplaced) merge.dropLayer(old.name);
    merge[old && !old.isReplaced ? "addRows" : "addLayer"]();
    db.exec("COMMIT");
  });
}

/** Gives columns of the file's one layer other declared types. SQLite stores their values in the same way. */
export function declareTypes(file: string, layer: string, types: ReadonlyMap<string, string>): Promise<void> {
  return change({ kept: file }, layer, (db) => {
    const where = "WHERE type = 'table' AND name = ?";
    const [table] = rowsOf(db, `SELECT sql FROM kept.sqlite_master ${where}`, layer);
    const definition = String(table?.sql).replace(
      /"((?:[^"]|"")*)"( TEXT)?/g,
      (whole, name: string, isText) => {
        const type = isText && types.get(name.replaceAll('""', '"'));
        return type ? `"${name}" ${type}` : whole;
      },
    );
    db.exec("PRAGMA writable_schema = ON");
    db.prepare(`UPDATE kept.sqlite_master SET sql = ? ${where}`).run([definition, layer]);
  });
}

export function dropDummyCode(file: string, layer: string): Promise<void> {
  return change({ kept: file }, layer, (db) => {
    const columns = rowsOf(db, "PRAGMA kept.table_info(gpkg_spatial_ref_sys)").map(({ name }) =>
      String(name),
    );
    for (const name of columns.filter((one) => one.startsWith("definition")))
      db.exec(`
        UPDATE kept.gpkg_spatial_ref_sys
        SET ${name} = replace(replace(${name}, ',AUTHORITY["NONE","0"]', ''), ',ID["NONE",0]', '')`);
  });
}

/** The names of the vector layers and tables. */
export function layersIn(file: string, layer: string): Promise<string[]> {
  return change({ kept: file }, layer, (db) =>
    rowsOf(
      db,
      "SELECT table_name FROM kept.gpkg_contents WHERE data_type IN ('features', 'attributes', 'aspatial')",
    ).map(({ table_name }) => table_name as string),
  );
}

/** The engine gives a geometry column even to a table that has none. The file holds that one layer. */
export function dropShapeColumn(file: string, layer: string, column: string): Promise<void> {
  return change({ kept: file }, layer, (db) => {
    db.exec(`
      ALTER TABLE kept.${quoteName(layer)} DROP COLUMN ${quoteName(column)};
      DELETE FROM kept.gpkg_geometry_columns;
      UPDATE kept.gpkg_contents SET data_type = 'attributes'`);
  });
}
