// Moves the one layer of a new GeoPackage into an old one. GDAL's triggers call functions that only GDAL has,
// so they are set aside while the rows and their index entries are copied.
import { basename } from "node:path";
import { messageOf, PintailError, quoteName, show } from "@pintail/core";
import type Sqlite from "libsql";

type Row = Record<string, string | number | null>;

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
      this.db.exec(this.definition("fresh", name) as string);
      this.db.exec(`INSERT INTO main.${quoteName(name)} SELECT * FROM fresh.${quoteName(name)}`);
    }
    const shape = this.shapeColumn("fresh");
    if (shape && srs !== contents?.srs_id) this.relabel(shape, srs as number, 0);
    for (const name of ["gpkg_contents", "gpkg_geometry_columns", "gpkg_extensions", "gpkg_ogr_contents"]) {
      const definition = this.definition("fresh", name);
      if (!definition) continue;
      if (!this.definition("main", name)) this.db.exec(definition);
      for (const row of this.rows(`SELECT * FROM fresh.${name} WHERE table_name = ?`, this.layer))
        this.insert(name, "srs_id" in row ? { ...row, srs_id: srs } : row);
    }
    for (const { sql } of this.triggers("fresh")) this.db.exec(sql as string);
  }

  addRows(): void {
    const { db, table, layer } = this;
    const columnsOf = (schema: string): Row[] => this.rows(`PRAGMA ${schema}.table_info(${table})`);
    const [ours, theirs] = ["main", "fresh"].map((schema) =>
      quoteName(columnsOf(schema).find(({ pk }) => pk)?.name as string),
    );
    const [shape, freshShape] = [this.shapeColumn("main"), this.shapeColumn("fresh")];
    const names = columnsOf("fresh").flatMap(({ pk, name }) => (pk ? [] : (name as string)));
    const last = Number(this.rows(`SELECT coalesce(max(${ours}), 0) AS id FROM main.${table}`)[0]?.id);
    const triggers = this.triggers("main").filter(({ name }) => /^(rtree_|trigger_)/.test(name as string));
    for (const { name } of triggers) db.exec(`DROP TRIGGER main.${quoteName(name as string)}`);
    db.exec(`
      INSERT INTO main.${table} (${[ours, ...names.map((name) => quoteName(name === freshShape ? (shape as string) : name))].join(", ")})
      SELECT ${[`${theirs} + ${last}`, ...names.map(quoteName)].join(", ")} FROM fresh.${table}`);
    const [index, freshIndex] = [this.indexIn("main"), this.indexIn("fresh")];
    if (index && freshIndex)
      db.exec(
        `INSERT INTO main.${quoteName(index)} SELECT id + ${last}, minx, maxx, miny, maxy FROM fresh.${quoteName(freshIndex)}`,
      );
    if (shape && freshShape) this.widenGeometry(shape, last);
    const edges = ["min_x", "min_y", "max_x", "max_y"].map(
      (edge) =>
        `${edge} = coalesce(${edge.slice(0, 3)}(old.${edge}, added.${edge}), old.${edge}, added.${edge})`,
    );
    this.run(
      `UPDATE main.gpkg_contents AS old SET ${edges.join(", ")}, last_change = added.last_change
       FROM fresh.gpkg_contents AS added WHERE old.table_name = ? AND added.table_name = old.table_name`,
      layer,
    );
    if (this.definition("main", "gpkg_ogr_contents"))
      this.run(
        `UPDATE main.gpkg_ogr_contents SET feature_count = (SELECT count(*) FROM main.${table}) WHERE table_name = ?`,
        layer,
      );
    for (const { sql } of triggers) db.exec(sql as string);
  }

  /** The layer must declare every type and ordinate that it now holds. */
  private widenGeometry(shape: string, last: number): void {
    const [old = {}, added = {}] = ["main", "fresh"].map((schema) => this.geometryRow(schema));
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
      "UPDATE main.gpkg_geometry_columns SET geometry_type_name = ?, z = ?, m = ? WHERE table_name = ?",
      ...[either("geometry_type_name", "GEOMETRY"), either("z", optional), either("m", optional), this.layer],
    );
  }

  /** Each geometry's header repeats the id of its CRS, in bytes 5 to 8. */
  private relabel(shape: string, srs: number, after: number): void {
    const id = Buffer.alloc(4);
    id.writeInt32LE(srs);
    const column = quoteName(shape);
    this.db.exec(`
      UPDATE main.${this.table} SET ${column} = unhex(hex(substr(${column}, 1, 4)) || '${id.toString("hex")}' || hex(substr(${column}, 9)))
      WHERE rowid > ${after} AND ${column} IS NOT NULL`);
  }

  /** The id under which the old file has the new one's CRS, which is added if need be. */
  private srsHere(id: Row[string]): Row[string] {
    const [wanted] = this.rows("SELECT * FROM fresh.gpkg_spatial_ref_sys WHERE srs_id = ?", id);
    if (!wanted) return id;
    const known = this.rows("SELECT * FROM main.gpkg_spatial_ref_sys");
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
    const columns = this.rows("PRAGMA main.table_info(gpkg_spatial_ref_sys)").map(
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

  private insert(table: string, row: Row): void {
    const names = Object.keys(row);
    this.run(
      `INSERT INTO main.${table} (${names.map(quoteName).join(", ")}) VALUES (${names.map(() => "?").join(", ")})`,
      ...Object.values(row),
    );
  }

  private rows(sql: string, ...values: unknown[]): Row[] {
    return this.db.prepare(sql).all(values) as Row[];
  }

  private run(sql: string, ...values: unknown[]): void {
    this.db.prepare(sql).run(values);
  }
}

async function change(file: string, layer: string, work: (db: Sqlite.Database) => void): Promise<void> {
  const db = new (await import("libsql")).default(file);
  try {
    // The file is a copy, which is thrown away if anything fails, and a write-ahead log would be left behind.
    db.exec("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
    work(db);
  } catch (cause) {
    throw new PintailError(
      "WRITE_FAILED",
      `The layer ${show(layer)} of ${show(basename(file))} could not be written: ${messageOf(cause)}.`,
      {
        hint: "Check that the rows meet the layer's constraints, and that the disk has room.",
        cause,
      },
    );
  } finally {
    db.close();
  }
}

export function mergeLayer(file: string, fresh: string, layer: string, exists: boolean): Promise<void> {
  return change(file, layer, (db) => {
    db.prepare("ATTACH ? AS fresh").run([fresh]);
    db.exec("BEGIN");
    new Merge(db, layer)[exists ? "addRows" : "addLayer"]();
    db.exec("COMMIT");
  });
}

/** The engine gives a geometry column even to a table that has none. The file holds that one layer. */
export function dropShapeColumn(file: string, layer: string, column: string): Promise<void> {
  return change(file, layer, (db) =>
    db.exec(`
      ALTER TABLE ${quoteName(layer)} DROP COLUMN ${quoteName(column)};
      DELETE FROM gpkg_geometry_columns;
      UPDATE gpkg_contents SET data_type = 'attributes'`),
  );
}
