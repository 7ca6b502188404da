import {
  asVerb,
  checkOptions,
  checkOther,
  checkTypes,
  type DeclaredTypes,
  type Engine,
  type Feature,
  type GeoJSON,
  invalidArgument,
  isGeoJSON,
  type Other,
  type Plan,
  planOf,
  results,
  type Source,
  show,
  sourcePlan,
} from "@pintail/core";
import {
  isArquero,
  isArrow,
  loadArquero,
  loadArrow,
  loadRows,
  requireDeclaredColumns,
  withDeclaredTypes,
} from "@pintail/formats";
import { isFeatureSet, loadFeatureSet, loadGeoJSON } from "@pintail/geojson";
import { type PlacingOptions, placed, placingChecks, type TypeName } from "./placing.ts";

export interface FromOptions extends PlacingOptions {
  /** Fixes the types of columns, as in `{ fips: "text" }`. */
  types?: Readonly<Record<string, TypeName>>;
}

const isBareShape = (item: unknown): boolean =>
  typeof item === "string" ||
  item instanceof Uint8Array ||
  (isGeoJSON(item) && !item.type.startsWith("Feature") && ("coordinates" in item || "geometries" in item));

const isFeature = (item: unknown): item is Feature =>
  isGeoJSON(item) && item.type === "Feature" && "geometry" in item;

function arrayLoader(items: readonly unknown[], geometryKey: string | null): Source["open"] {
  const first = items.find((item) => item !== null && item !== undefined);
  if (isFeature(first))
    return (engine) => loadGeoJSON({ type: "FeatureCollection", features: items as Feature[] }, engine);
  if (isGeoJSON(first) && isBareShape(first)) {
    const features = items.map((geometry) => ({ type: "Feature", properties: null, geometry })) as Feature[];
    return (engine) => loadGeoJSON({ type: "FeatureCollection", features }, engine);
  }
  if (first !== undefined && !isBareShape(first)) return (engine) => loadRows(items, engine, geometryKey);
  return (engine) =>
    loadRows(
      items.map((geometry) => ({ geometry })),
      engine,
      "geometry",
      ["geometry"],
    );
}

function dataSource(data: unknown, geometryKey: string | null, hasCrs: boolean): Source {
  const label = "from(…)";
  if (isGeoJSON(data)) return { label, open: (engine) => loadGeoJSON(data, engine) };
  if (isFeatureSet(data)) return { label, open: (engine) => loadFeatureSet(data, engine, hasCrs) };
  if (isArrow(data))
    return { label, open: (engine, options) => loadArrow(data, engine, { ...options, hasCrs }) };
  if (isArquero(data)) return { label, open: (engine) => loadArquero(data, engine, geometryKey) };
  if (Array.isArray(data)) return { label, open: arrayLoader([...data], geometryKey) };
  throw invalidArgument(
    `${show(data)} is not data.`,
    typeof data === "string"
      ? "Open a file with read(), or put WKT strings in an array."
      : "Give GeoJSON, an array of row objects or WKT strings, an Arquero or Arrow table, or a table.",
    data,
  );
}

function typedSource(source: Source, types: DeclaredTypes | undefined): Source {
  if (!types) return source;
  return {
    ...source,
    async open(engine, options) {
      const tables = [await source.open(engine, options)].flat();
      requireDeclaredColumns(tables, types);
      return Promise.all(tables.map((table) => withDeclaredTypes(table, types, engine)));
    },
  };
}

export function fromPlan(engine: Engine, data: unknown, options: unknown): Plan {
  const table = planOf(data);
  const { types, ...placing } = asVerb("from", () => {
    const checked = checkOptions(options, { ...placingChecks, types: checkTypes });
    if (table && checked.types)
      throw invalidArgument(
        "A table has its types already.",
        "Convert its columns with cast(), in mutate().",
      );
    return checked;
  });
  const { coords, wkt = "geometry" } = placing;
  const plan = table
    ? results.movedTo(engine, table)
    : sourcePlan(engine, "from", () =>
        typedSource(dataSource(data, coords ? null : wkt, placing.crs !== undefined), types),
      );
  return placed(plan, "from", placing);
}

/** The second table of a verb. GeoJSON features become a table, so that their properties can be joined. */
export function otherTable(engine: Engine, value: unknown): Other {
  const hasProperties = (json: GeoJSON): boolean => json.type.startsWith("Feature");
  if (isGeoJSON(value) && hasProperties(value))
    return { plan: fromPlan(engine, value, undefined), isGeoJSON: true };
  return checkOther(value);
}
