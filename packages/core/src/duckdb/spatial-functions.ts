import { GEOMETRY_TYPES } from "../geometry/types.ts";
import { KERNELS } from "../kernels/catalogue.ts";
import { quoteText } from "./text.ts";

const TYPE_NAMES = GEOMETRY_TYPES.map((name) => `WHEN '${name.toUpperCase()}' THEN ${quoteText(name)}`).join(
  " ",
);

/** DuckDB's spelling of the spatial primitives. Those that it lacks are kernels. */
export const SPATIAL_FUNCTIONS = {
  point: "ST_Point",
  fromText: "ST_GeomFromText",
  fromWkb: "ST_GeomFromWKB",
  fromGeoJSON: (json: string) => `ST_GeomFromGeoJSON(${json})::GEOMETRY`,
  makeLine: "ST_MakeLine",
  makeEnvelope: "ST_MakeEnvelope",
  collect: "ST_Collect",
  label: "ST_SetCRS",
  unlabel: (shape: string) => `${shape}::GEOMETRY`,
  asText: "ST_AsText",
  asWkb: "ST_AsWKB",
  asHexWkb: "ST_AsHEXWKB",
  asGeoJSON: (shape: string) => `ST_AsGeoJSON(${shape})::VARCHAR`,
  typeName: (shape: string) => `CASE ST_GeometryType(${shape}) ${TYPE_NAMES} END`,
  isPoint: (shape: string) => `(ST_GeometryType(${shape}) = 'POINT')`,
  isEmpty: "ST_IsEmpty",
  hasM: "ST_HasM",
  isValid: "ST_IsValid",

  intersects: "ST_Intersects",
  disjoint: "ST_Disjoint",
  touches: "ST_Touches",
  crosses: "ST_Crosses",
  within: "ST_Within",
  contains: "ST_Contains",
  overlaps: "ST_Overlaps",
  equals: "ST_Equals",
  covers: "ST_Covers",
  coveredBy: "ST_CoveredBy",
  containsProperly: "ST_ContainsProperly",
  withinProperly: "ST_WithinProperly",
  intersectsExtent: "ST_Intersects_Extent",
  withinDistance: "ST_DWithin",

  dimension: "ST_Dimension",
  numPoints: "ST_NPoints",
  x: "ST_X",
  y: "ST_Y",
  xmin: "ST_XMin",
  ymin: "ST_YMin",
  xmax: "ST_XMax",
  ymax: "ST_YMax",
  area: "ST_Area",
  length: "ST_Length",
  perimeter: "ST_Perimeter",
  distance: "ST_Distance",

  centroid: "ST_Centroid",
  pointOnSurface: "ST_PointOnSurface",
  convexHull: "ST_ConvexHull",
  envelope: "ST_Envelope",
  boundary: "ST_Boundary",
  simplify: "ST_Simplify",
  simplifyKeepingTopology: "ST_SimplifyPreserveTopology",
  buffer: (shape: string, distance: string, segments: string, cap: string, join: string, limit: string) =>
    `ST_Buffer(${shape}, ${distance}, ${segments}, ${`'CAP_${cap.slice(1)}, 'JOIN_${join.slice(1)}`.toUpperCase()}, ${limit})`,
  transform: (shape: string, from: string, to: string) => `ST_Transform(${shape}, ${from}, ${to})`,
  intersection: "ST_Intersection",
  difference: "ST_Difference",
  unionOf: (shapes: string) => `list_aggregate(${shapes}, 'ST_Union_Agg')`,
  parts: (shape: string) => `list_transform(ST_Dump(${shape}), lambda "part#": "part#".geom)`,

  narrowArea: "ST_Area_Spheroid",
  narrowLength: "ST_Length_Spheroid",
  narrowPerimeter: "ST_Perimeter_Spheroid",
  pointDistance: (x1: string, y1: string, x2: string, y2: string) =>
    `ST_Distance_Spheroid(ST_Point2D(${x1}, ${y1}), ST_Point2D(${x2}, ${y2}))`,

  ...KERNELS,
};
