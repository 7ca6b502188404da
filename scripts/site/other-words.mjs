/** By heading: what someone who comes from JavaScript, SQL or a desktop GIS would search for. */
export const OTHER_WORDS = {
  aggregate: "count points in polygons, zonal statistics",
  arrange: "sort rows, order by",
  bindRows: "append, concat, stack",
  density: "heatmap, heat map",
  distinct: "unique, deduplicate",
  filter: "where",
  head: "limit, first rows",
  mutate: "add column, calculate field",
  nearestJoin: "closest, knn",
  plot: "choropleth, static map",
  spatialFilter: "point in polygon, select by location",
  spatialJoin: "point in polygon",
  summarise: "reduce, total",
  transform: "reproject",
  union: "dissolve, merge",
  esbuild: "bundler",
};
