import { PintailError, show } from "@pintail/base";
import { type SourceTable, WGS84 } from "@pintail/core";
import { type Engine, RowLoader } from "@pintail/duckdb";
import { isGeometryType } from "@pintail/geometry";
import { isObject } from "./members.ts";

const WKT = /^(SRID=\d+;)? *((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\b/i;

/** Turns plain JSON into rows: each object's keys as columns, or each whole value in the column `json`. */
export class RecordLoader {
  private readonly rows: RowLoader;
  private readonly unpacks: boolean;
  private readonly geometryKey: string | undefined;
  private hasGeoJSON = false;

  constructor(engine: Engine, unpacks: boolean, geometryKey: string | undefined) {
    this.rows = new RowLoader(engine);
    this.unpacks = unpacks;
    this.geometryKey = geometryKey;
    if (!unpacks) this.rows.set("json", null);
  }

  /** When it returns true, await `flush()` before going on. */
  add(value: unknown): boolean {
    if (!this.unpacks) this.rows.set("json", value);
    else if (isObject(value)) for (const name of Object.keys(value)) this.set(name, value[name]);
    else if (value !== null) {
      throw new PintailError("INVALID_DATA", `${show(value)} is not an object, so it has no columns.`, {
        hint: "Give { records: false } to have each value whole, in one column.",
        value,
      });
    }
    return this.rows.endRow();
  }

  flush(): Promise<void> {
    return this.rows.flush();
  }

  async finish(hasCrs: boolean): Promise<SourceTable> {
    const table = await this.rows.finish(this.hasGeoJSON && !hasCrs ? WGS84 : null);
    // Nulls alone do not make a second column beside the geometry.
    return {
      ...table,
      columns: table.columns.filter(
        ({ name, type }) => !(table.geometry && type.kind === "null" && /^geometry_1_*$/.test(name)),
      ),
    };
  }

  private set(name: string, value: unknown): void {
    const isGeoJSON = name === this.geometryKey && isObject(value) && isGeometryType(value.type);
    this.hasGeoJSON ||= isGeoJSON;
    if (isGeoJSON || (name === this.geometryKey && typeof value === "string" && WKT.test(value)))
      this.rows.setGeometry(value);
    else if (name !== this.geometryKey || value !== null || name === "geometry") this.rows.set(name, value);
  }
}
