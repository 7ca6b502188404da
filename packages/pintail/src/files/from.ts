import { asVerb, checkOptions, invalidArgument, type ResultOptions, show } from "@pintail/base";
import {
  checkOther,
  type Other,
  type Plan,
  planOf,
  results,
  type Session,
  type Source,
  sourcePlan,
} from "@pintail/core";
import { type Engine, engineOf } from "@pintail/duckdb";
import { isArquero, isArrow, loadArquero, loadArrow, loadRows } from "@pintail/formats";
import { isFeatureSet, loadFeatureSet, loadGeoJSON } from "@pintail/geojson";
import { isGeoJSON } from "@pintail/geometry";
import {
  checkTypes,
  type DeclaredTypes,
  type PlacingOptions,
  placed,
  placingChecks,
  requireDeclaredColumns,
  type TypeName,
  withDeclaredTypes,
} from "@pintail/io";
import type { Feature, GeoJSON } from "geojson";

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

type Loader = (engine: Engine, options?: ResultOptions) => ReturnType<Source["open"]>;

function arrayLoader(items: readonly unknown[], geometryKey: string | null): Loader {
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

function loaderOf(data: unknown, geometryKey: string | null, hasCrs: boolean): Loader {
  if (isGeoJSON(data)) return (engine) => loadGeoJSON(data, engine);
  if (isFeatureSet(data)) return (engine) => loadFeatureSet(data, engine, hasCrs);
  if (isArrow(data)) return (engine, options) => loadArrow(data, engine, { ...options, hasCrs });
  if (isArquero(data)) return (engine) => loadArquero(data, engine, geometryKey);
  if (Array.isArray(data)) return arrayLoader([...data], geometryKey);
  throw invalidArgument(
    `${show(data)} is not data.`,
    typeof data === "string"
      ? "Open a file with read(), or put WKT strings in an array."
      : "Give GeoJSON, an array of row objects or WKT strings, an Arquero or Arrow table, or a table.",
    data,
  );
}

function dataSource(load: Loader, types: DeclaredTypes | undefined): Source {
  return {
    label: "from(…)",
    async open(session, options) {
      const engine = engineOf(session);
      const tables = [await load(engine, options)].flat();
      if (!types) return tables;
      requireDeclaredColumns(tables, types);
      return Promise.all(tables.map((table) => withDeclaredTypes(table, types, engine)));
    },
  };
}

export function fromPlan(session: Session, data: unknown, options: unknown): Plan {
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
    ? results.movedTo(session, table)
    : sourcePlan(session, "from", () =>
        dataSource(loaderOf(data, coords ? null : wkt, placing.crs !== undefined), types),
      );
  return placed(plan, "from", placing);
}

/** The second table of a verb. GeoJSON features become a table, so that their properties can be joined. */
export function otherTable(session: Session, value: unknown): Other {
  const hasProperties = (json: GeoJSON): boolean => json.type.startsWith("Feature");
  if (isGeoJSON(value) && hasProperties(value))
    return { plan: fromPlan(session, value, undefined), isGeoJSON: true };
  return checkOther(value);
}
