import { type Engine, type Feature, type GeoJSON, RowLoader, type SourceTable, WGS84 } from "@pintail/core";

/** GeoJSON in memory, as a table in WGS 84. */
export async function loadGeoJSON(json: GeoJSON, engine: Engine): Promise<SourceTable> {
  const single = json.type === "Feature" ? json : ({ geometry: json } as Feature);
  const features = json.type === "FeatureCollection" ? json.features : [single];
  const idName = features.some(({ properties }) => properties && "id" in properties) ? "feature_id" : "id";
  const loader = new RowLoader(engine);
  loader.setGeometry(null);
  for (const { id, properties, geometry } of features) {
    if (id !== undefined) loader.set(idName, id);
    for (const [name, value] of Object.entries(properties ?? {})) loader.set(name, value);
    loader.setGeometry(geometry);
    if (loader.endRow()) await loader.flush();
  }
  return loader.finish(WGS84);
}
