import {
  addVerb,
  asVerb,
  type CrsInput,
  check,
  checkCrs,
  checkOptions,
  checkOther,
  type Engine,
  type Feature,
  type GeoJSON,
  invalidArgument,
  isGeoJSON,
  type Other,
  operations,
  type Plan,
  planOf,
  results,
  type Source,
  show,
  sourcePlan,
  verbs,
} from "@pintail/core";
import { isArquero, loadArquero, loadRows } from "@pintail/formats";
import { loadGeoJSON } from "@pintail/geojson";

export interface FromOptions {
  /** The CRS that the coordinates are in. It labels them, and does not transform them. */
  crs?: CrsInput;
  /** Two columns that make points: longitude or easting, then latitude or northing. */
  coords?: readonly [x: string, y: string];
  /** The column that holds WKT. It becomes the geometry. */
  wkt?: string;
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

function dataSource(data: unknown, geometryKey: string | null): Source {
  const label = "from(…)";
  if (isGeoJSON(data)) return { label, open: (engine) => loadGeoJSON(data, engine) };
  if (isArquero(data)) return { label, open: (engine) => loadArquero(data, engine, geometryKey) };
  if (Array.isArray(data)) return { label, open: arrayLoader([...data], geometryKey) };
  throw invalidArgument(
    `${show(data)} is not data.`,
    typeof data === "string"
      ? "Open a file with read(), or put WKT strings in an array."
      : "Give GeoJSON, an array of row objects or WKT strings, an Arquero table, or a table.",
    data,
  );
}

export function fromPlan(engine: Engine, data: unknown, options: unknown): Plan {
  const { crs, coords, wkt } = asVerb("from", () => {
    const checked = checkOptions(options, {
      crs: checkCrs,
      coords: check.pair(check.columnName),
      wkt: check.columnName,
    });
    if (checked.coords && checked.wkt !== undefined)
      throw invalidArgument("coords and wkt are both set.", "Choose one of them.");
    return checked;
  });
  const given = (options as FromOptions | undefined)?.crs;
  const table = planOf(data);
  let plan = table
    ? results.movedTo(engine, table)
    : sourcePlan(engine, "from", () =>
        dataSource(data, coords ? null : wkt === undefined ? "geometry" : wkt),
      );
  if (coords) return addVerb(plan, "from", () => verbs.asPoints(coords, { crs: given }, true));
  if (wkt !== undefined) plan = addVerb(plan, "from", () => verbs.parseWktColumn(wkt));
  return crs === undefined ? plan : addVerb(plan, "from", () => verbs.reshape(operations.setCrs(given)));
}

/** The second table of a verb. GeoJSON features become a table, so that their properties can be joined. */
export function otherTable(engine: Engine, value: unknown): Other {
  const hasProperties = (json: GeoJSON): boolean => json.type.startsWith("Feature");
  if (isGeoJSON(value) && hasProperties(value))
    return { plan: fromPlan(engine, value, undefined), isGeoJSON: true };
  return checkOther(value);
}
