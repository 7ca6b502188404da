import { type Checked, check, type ResultOptions, toRecords } from "@pintail/base";
import {
  type Binder,
  batchesOf,
  eachOf,
  type Frame,
  gather,
  mapShapes,
  operations,
  type Plan,
  resultOptions,
  streamTable,
  WGS84,
} from "@pintail/core";
import { WkbReader } from "@pintail/geometry";
import type { Feature, FeatureCollection, Geometry } from "geojson";
import { edgesLost, Losses, REPORT } from "./losses.ts";

export interface GeoJSONOptions extends ResultOptions {
  /**
   * `"keep"` leaves the coordinates alone. Otherwise they are brought to WGS 84, as RFC 7946 asks.
   * @default WGS 84
   */
  crs?: "keep";
  /** Decimal places to keep in coordinates. @default All */
  precision?: number;
  /** The column that gives each feature's `id`. It is then left out of the properties. */
  id?: string;
  /** `"d3"` makes outer rings clockwise, as d3-geo expects. @default `"rfc7946"`, but `"d3"` for TopoJSON */
  winding?: "rfc7946" | "d3";
}

export const outputChecks = {
  crs: check.oneOf("keep"),
  precision: check.integer(0, 15),
  id: check.columnName,
  winding: check.oneOf("rfc7946", "d3"),
};

type AnyFeature = Feature<Geometry | null>;

/**
 * The table's features, a batch at a time. `whole` is for a caller that keeps them all.
 * A writer gives the table's losses, and reports them itself.
 */
export async function* featureBatches(
  table: Frame,
  binder: Binder,
  { crs, precision, id, winding }: Partial<Checked<typeof outputChecks>>,
  whole = false,
  written?: Losses,
): AsyncGenerator<AnyFeature[]> {
  if (id !== undefined) table.column(id);
  if (!written) binder.warnings.add(...edgesLost(table));
  const losses = written ?? new Losses(table, "values");
  for (const { name, ref } of crs === "keep" ? [] : table.fields) {
    table.set(
      name,
      mapShapes(ref, (shape) =>
        shape.type.crs ? operations.checkedTransform(shape, WGS84, binder.verb) : shape,
      ),
    );
  }
  const reader = new WkbReader({ precision, winding: winding === "d3" ? "clockwise" : "anticlockwise" });
  const { names, geometry } = table;
  const properties = names.filter((name) => name !== geometry && name !== id && name !== REPORT);
  for await (const batch of batchesOf(table, binder, whole)) {
    const column = (name: string): unknown[] =>
      batch.values(names.indexOf(name), { json: true, geometry: reader });
    if (table.has(REPORT)) losses.take(column(REPORT));
    if (!written) binder.warnings.add(...losses.warnings());
    const records = toRecords(properties, properties.map(column), batch.count);
    const shapes = (geometry === null ? [] : column(geometry)) as (Geometry | null)[];
    const ids = id === undefined ? [] : column(id);
    yield records.map((record, row): AnyFeature => {
      const [shape = null, key] = [shapes[row], ids[row]];
      if (key === undefined || key === null) return { type: "Feature", properties: record, geometry: shape };
      const featureId = typeof key === "number" || typeof key === "string" ? key : JSON.stringify(key);
      return { type: "Feature", id: featureId, properties: record, geometry: shape };
    });
  }
}

export function features(plan: Plan, given: unknown): AsyncIterableIterator<AnyFeature> {
  const options = resultOptions("features", given, outputChecks);
  return eachOf(
    streamTable(plan, "features", options, (table, binder) => featureBatches(table, binder, options)),
    options,
  );
}

export async function toGeoJSON(plan: Plan, given: unknown): Promise<FeatureCollection<Geometry | null>> {
  const options = resultOptions("toGeoJSON", given, outputChecks);
  const batches = streamTable(plan, "toGeoJSON", options, (table, binder) =>
    featureBatches(table, binder, options, true),
  );
  return { type: "FeatureCollection", features: await gather(batches) };
}
