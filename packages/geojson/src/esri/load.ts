// Esri JSON: the feature sets of ArcGIS.

import { PintailError, show, type Warning } from "@pintail/base";
import type { Crs, SourceColumn, SourceTable } from "@pintail/core";
import { type Engine, RowLoader, resolveCrs } from "@pintail/duckdb";
import { toWkb } from "@pintail/geometry";
import { isoTime } from "@pintail/io";
import { isObject, type Members } from "../members.ts";
import { pageOf, pageWarnings } from "../pages.ts";
import { geometryOf, isEsriShape } from "./shapes.ts";

/** The members that tell a feature set from a FeatureCollection. */
const MARKS = [
  "geometryType",
  "spatialReference",
  "fields",
  "objectIdFieldName",
  "displayFieldName",
  "fieldAliases",
];

/** The kind and the engine's type, by what follows `esriFieldType`. */
const FIELD_TYPES = [
  [/^(OID|(Small|Big)?Integer)$/, "integer", "BIGINT"],
  [/^(Single|Double)$/, "float", "DOUBLE"],
  [/^DateOnly$/, "date", "DATE"],
  [/^(Date|TimestampOffset)$/, "timestamp", "TIMESTAMP"],
  [/^(String|GUID|GlobalID|XML|TimeOnly)$/, "text", "VARCHAR"],
] as const;

/** Outside a list of `features`, attributes alone prove nothing: JSON:API has them too. */
export function isEsriFeature(value: unknown, isInFeatures: boolean): boolean {
  if (!isObject(value) || "properties" in value || value.type === "Feature") return false;
  const [hasAttributes, hasShape] = [isObject(value.attributes), isEsriShape(value.geometry)];
  return isInFeatures ? hasAttributes || hasShape : hasAttributes && hasShape;
}

export function isFeatureSet(value: unknown): value is Members & { readonly features: readonly unknown[] } {
  if (!isObject(value) || !Array.isArray(value.features) || value.type === "FeatureCollection") return false;
  return value.features.length > 0
    ? isEsriFeature(value.features[0], true)
    : MARKS.some((key) => key in value);
}

async function crsOf(reference: unknown, engine: Engine): Promise<Crs | null> {
  if (!isObject(reference)) return null;
  const { latestWkid, wkid, wkt, wkt2 } = reference;
  // Web Mercator had numbers of Esri's own before EPSG gave it one.
  const codes = [latestWkid, wkid]
    .filter(Boolean)
    .map((code) => (code === 102100 || code === 102113 ? 3857 : code));
  const definitions = [...codes.flatMap((code) => [`EPSG:${code}`, `ESRI:${code}`]), wkt2, wkt].filter(
    Boolean,
  );
  if (definitions.length === 0) return null;
  for (const definition of definitions) {
    try {
      return await resolveCrs(engine, definition);
    } catch (error) {
      if (!(error instanceof PintailError) || error.code !== "INVALID_CRS") throw error;
    }
  }
  throw new PintailError("INVALID_CRS", `The spatialReference ${show(reference)} is not a known CRS.`, {
    hint: "Give the crs option.",
    value: reference,
  });
}

/** Turns the features of one set into rows. */
export class EsriLoader {
  private readonly engine: Engine;
  private readonly rows: RowLoader;
  private readonly set: Members;
  private readonly types = new Map<string, (typeof FIELD_TYPES)[number] | undefined>();
  /** The spatial references of the shapes, as JSON. */
  private readonly references = new Set<string>();
  private hasCurves = false;

  /** `set` is all of the feature set but its features. */
  constructor(engine: Engine, set: Members) {
    if (set.transform) {
      throw new PintailError("UNSUPPORTED", "Its coordinates are quantized for drawing.", {
        hint: "Ask the service again without quantizationParameters.",
      });
    }
    [this.engine, this.rows, this.set] = [engine, new RowLoader(engine), set];
    for (const { name, type } of Array.isArray(set.fields) ? set.fields.filter(isObject) : []) {
      const word = String(type).replace("esriFieldType", "");
      if (word === "Geometry" || typeof name !== "string") continue;
      this.types.set(
        name,
        FIELD_TYPES.find(([pattern]) => pattern.test(word)),
      );
      this.rows.set(name, null);
    }
    if (set.geometryType) this.rows.setGeometry(null);
  }

  get count(): number {
    return this.rows.rows;
  }

  /** When it returns true, await `flush()` before going on. */
  add(feature: unknown): boolean {
    if (!isObject(feature) || "properties" in feature) {
      throw new PintailError(
        "INVALID_DATA",
        `In row ${this.count}: ${show(feature)} is not an Esri feature.`,
        {
          hint: 'One looks like { "attributes": {…}, "geometry": {…} }.',
          value: feature,
        },
      );
    }
    const { attributes, geometry } = feature;
    for (const [name, value] of isObject(attributes) ? Object.entries(attributes) : [])
      this.rows.set(name, this.valueOf(name, value));
    if (geometry && Object.keys(geometry).length > 0) this.setShape(geometry as Members);
    return this.rows.endRow();
  }

  flush(): Promise<void> {
    return this.rows.flush();
  }

  async finish(hasCrs: boolean): Promise<SourceTable> {
    const references =
      this.references.size > 0
        ? [...this.references].map((one) => JSON.parse(one))
        : [this.set.spatialReference];
    const all = hasCrs ? [] : await Promise.all(references.map((one) => crsOf(one, this.engine)));
    const [crs = null] = all;
    if (all.some((other) => other?.definition !== crs?.definition)) {
      throw new PintailError(
        "CRS_MISMATCH",
        `The shapes have different spatial references: ${show(references)}.`,
        {
          hint: "Export them in one CRS.",
        },
      );
    }
    const table = await this.rows.finish(crs);
    const warnings: Warning[] = [...(table.warnings ?? [])];
    if (this.hasCurves)
      warnings.push({ code: "CURVES_STRAIGHTENED", message: "Curves are read as runs of straight lines." });
    return { ...table, columns: table.columns.map((column) => this.asDeclared(column)), warnings };
  }

  private setShape(shape: Members): void {
    const geometry = geometryOf(shape, this.set);
    this.hasCurves ||= "curveRings" in shape || "curvePaths" in shape;
    this.references.add(JSON.stringify(shape.spatialReference ?? this.set.spatialReference ?? null));
    this.rows.setWkb({ wkb: toWkb(geometry, true), type: geometry.type });
  }

  private valueOf(name: string, value: unknown): unknown {
    const kind = this.types.get(name)?.[1];
    if (kind !== "date" && kind !== "timestamp") return value;
    if (typeof value === "string") return value === "" ? null : (isoTime(value) ?? value);
    return typeof value === "number" ? new Date(value) : value;
  }

  /** Values alone cannot tell a double from an integer, or a day from a moment. Nulls tell nothing. */
  private asDeclared(column: SourceColumn): SourceColumn {
    const [, kind, sqlType] = this.types.get(column.name) ?? [];
    const found = column.type.kind;
    const fits =
      found === "null" ||
      (found === "integer" && kind === "float") ||
      (found === "timestamp" && kind === "date");
    return kind && fits
      ? { name: column.name, sql: `CAST(${column.sql} AS ${sqlType})`, type: { kind } }
      : column;
  }
}

/** A feature set in memory, as a table. */
export async function loadFeatureSet(
  set: Members & { readonly features: readonly unknown[] },
  engine: Engine,
  hasCrs: boolean,
): Promise<SourceTable> {
  const loader = new EsriLoader(engine, set);
  for (const feature of set.features) if (loader.add(feature)) await loader.flush();
  const table = await loader.finish(hasCrs);
  return { ...table, warnings: [...(table.warnings ?? []), ...pageWarnings(pageOf(set, loader.count))] };
}
