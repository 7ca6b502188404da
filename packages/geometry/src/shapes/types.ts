/** In the order of their WKB codes, which start at 1. */
export const GEOMETRY_TYPES = [
  "Point",
  "LineString",
  "Polygon",
  "MultiPoint",
  "MultiLineString",
  "MultiPolygon",
  "GeometryCollection",
] as const;

export type GeometryType = (typeof GEOMETRY_TYPES)[number];

/** `[xmin, ymin, xmax, ymax]` */
export type Bbox = [number, number, number, number];

/** Collections within collections, and arrays within arrays, are refused beyond this depth. */
export const MAX_NESTING = 100;

export function isGeometryType(name: unknown): name is GeometryType {
  return GEOMETRY_TYPES.includes(name as GeometryType);
}

/** The time that GEOS takes to buffer a shape grows with the square of its parts, so beyond this they go singly. */
export const MOST_PARTS = 500;
