import { invalidArgument, PintailError, show, showList, type Warning } from "@pintail/base";
import { type Crs, type SourceTable, WGS84 } from "@pintail/core";
import { type Engine, RowLoader, resolveCrs } from "@pintail/duckdb";
import { isGeometryType } from "@pintail/geometry";
import type { GeoJSON } from "geojson";
import { isObject, type Members } from "./members.ts";
import { pageOf, pageWarnings } from "./pages.ts";

/** Whether a property is called `id` is known only at the end, so ids wait under a name that none has. */
const PENDING_ID = "\0feature id";

export function isFeature(value: unknown): value is Members {
  return isObject(value) && (value.type === "Feature" || ("geometry" in value && "properties" in value));
}

function malformed(problem: string, value: unknown): PintailError {
  return new PintailError("INVALID_DATA", problem, {
    hint: 'GeoJSON is a FeatureCollection, a geometry, or a feature: { "type": "Feature", "properties": {…}, "geometry": {…} }.',
    value,
  });
}

/** The CRS in the `crs` member that GeoJSON had before RFC 7946. */
export async function declaredCrs(root: unknown, engine: Engine): Promise<Crs> {
  const crs = isObject(root) ? root.crs : undefined;
  if (crs === undefined || crs === null) return WGS84;
  const { name, code, urn, href } =
    isObject(crs) && isObject(crs.properties) ? crs.properties : ({} as Members);
  try {
    return await resolveCrs(engine, name ?? code ?? urn ?? href ?? crs);
  } catch (cause) {
    if (!(cause instanceof PintailError) || cause.code !== "INVALID_CRS") throw cause;
    throw new PintailError("INVALID_CRS", `The crs member ${show(name ?? crs)} is not a known CRS.`, {
      hint: "Remove the member, or override it with read()'s crs option.",
      value: crs,
      cause,
    });
  }
}

/** The features of a whole GeoJSON value. */
export function featuresOf(root: unknown): readonly unknown[] {
  if (Array.isArray(root)) return root;
  if (isObject(root) && (root.type === "Feature" || isGeometryType(root.type))) return [root];
  if (!isObject(root) || (root.type !== "FeatureCollection" && !("features" in root))) {
    throw malformed(`${show(root)} is not GeoJSON.`, root);
  }
  if (Array.isArray(root.features)) return root.features;
  throw malformed(`The collection's features are ${show(root.features)}, not an array.`, root.features);
}

/** Whether a shape's first position has more than x, y and z. */
function hasFourthOrdinate({ coordinates, geometries }: Members): boolean {
  if (Array.isArray(geometries)) return geometries.some((part) => isObject(part) && hasFourthOrdinate(part));
  let position = coordinates;
  while (Array.isArray(position) && Array.isArray(position[0])) position = position[0];
  return Array.isArray(position) && position.length > 3;
}

/** GeoServer adds the last, which says nothing of the feature. */
const FEATURE_MEMBERS = new Set(["type", "id", "properties", "geometry", "bbox", "crs", "geometry_name"]);
const MOST_NAMED = 10;

/** Turns features into rows. */
export class FeatureLoader {
  private readonly rows: RowLoader;
  private readonly foreignMembers = new Set<string>();
  private hasMeasures = false;

  constructor(engine: Engine) {
    this.rows = new RowLoader(engine);
    this.rows.setGeometry(null);
  }

  get count(): number {
    return this.rows.rows;
  }

  /** Adds a feature or a bare geometry. When it returns true, await `flush()` before going on. */
  add(item: unknown): boolean {
    const feature = isObject(item) && isGeometryType(item.type) ? { type: "Feature", geometry: item } : item;
    const row = this.rows.rows;
    if (!isFeature(feature)) {
      throw malformed(`In row ${row}: ${show(item)} is not a feature.`, item);
    }
    const { id, properties = null, geometry = null } = feature;
    if (geometry !== null && !isObject(geometry)) {
      throw malformed(`In row ${row}: the geometry is ${show(geometry)}, not an object.`, geometry);
    }
    if (id !== undefined && id !== null) this.rows.set(PENDING_ID, id);
    if (isObject(properties))
      for (const name of Object.keys(properties)) this.rows.set(name, properties[name]);
    // PHP writes an empty object as [].
    else if (properties !== null && !(Array.isArray(properties) && properties.length === 0)) {
      throw malformed(`In row ${row}: the properties are ${show(properties)}, not an object.`, properties);
    }
    this.rows.setGeometry(geometry);
    this.hasMeasures ||= geometry !== null && hasFourthOrdinate(geometry);
    for (const key in feature)
      if (!FEATURE_MEMBERS.has(key) && this.foreignMembers.size < MOST_NAMED) this.foreignMembers.add(key);
    return this.rows.endRow();
  }

  flush(): Promise<void> {
    return this.rows.flush();
  }

  private warnings(): Warning[] {
    const measures =
      "Positions have a fourth ordinate, which GeoJSON gives no meaning, and which is left out.";
    const members = `Features have ${showList([...this.foreignMembers])} outside their properties, which is left out.`;
    return [
      ...(this.hasMeasures ? [{ code: "MEASURES_DROPPED", message: measures }] : []),
      ...(this.foreignMembers.size > 0 ? [{ code: "VALUES_LOST", message: members }] : []),
    ];
  }

  async finish(crs: Crs | null, idColumn?: string): Promise<SourceTable> {
    const loaded = await this.rows.finish(crs);
    const table = { ...loaded, warnings: [...(loaded.warnings ?? []), ...this.warnings()] };
    const others = table.columns.filter(({ name }) => name !== PENDING_ID);
    const isTaken = (wanted: string): boolean => others.some(({ name }) => name === wanted);
    if (idColumn !== undefined && isTaken(idColumn)) {
      throw invalidArgument(
        `There is a column ${show(idColumn)} already.`,
        "Give id another name.",
        idColumn,
      );
    }
    let name = idColumn ?? (isTaken("id") ? "feature_id" : "id");
    for (let n = 1; isTaken(name); n++) name = `feature_id_${n}`;
    const ids = table.columns.find((column) => column.name === PENDING_ID);
    if (!ids && idColumn === undefined) return table;
    return { ...table, columns: [{ sql: "NULL", type: { kind: "null" }, ...ids, name }, ...others] };
  }
}

/** GeoJSON in memory, as a table. */
export async function loadGeoJSON(json: GeoJSON, engine: Engine): Promise<SourceTable> {
  const loader = new FeatureLoader(engine);
  for (const feature of featuresOf(json)) if (loader.add(feature)) await loader.flush();
  const table = await loader.finish(await declaredCrs(json, engine));
  return { ...table, warnings: [...(table.warnings ?? []), ...pageWarnings(pageOf(json, loader.count))] };
}
