import { hasPointSide, isConstant, type LongTemplate } from "@pintail/core";
import { GEOMETRY_TYPES, KERNELS } from "@pintail/geometry";
import { quoteText } from "../engine/text.ts";
import { textMayCurveSql, wkbMayCurveSql } from "./curves.ts";

const TYPE_NAMES = GEOMETRY_TYPES.map((name) => `WHEN '${name.toUpperCase()}' THEN ${quoteText(name)}`).join(
  " ",
);

/** GEOS's index of a constant passes over parts that have no length, so those are given to it as points too. */
const withCollapsedParts = (shape: string): string => `list_transform([${shape}], lambda "g#": CASE
    WHEN ST_Dimension("g#") = 0 THEN "g#"
    WHEN ST_NGeometries("g#") = 1 AND ST_Length("g#") + ST_Perimeter("g#") > 0 THEN "g#"
    WHEN list_min(list_transform(ST_Dump("g#"), lambda "p#": ST_Length("p#".geom) + ST_Perimeter("p#".geom))) > 0 THEN "g#"
    ELSE ST_Collect(["g#", ST_Points("g#")]) END)[1]`;

/** The engine's own distance is 0 between polygons that are far apart, if a corner of one is in line with an edge of the other. */
const withPointOrGeos = (name: string): LongTemplate => ({
  all([a = "", b = "", ...rest], call) {
    if (hasPointSide(call.args)) return `${name}(${[a, b, ...rest].join(", ")})`;
    return `${name}_GEOS(${[withCollapsedParts(a), withCollapsedParts(b), ...rest].join(", ")})`;
  },
});

/** GEOS is slow to measure even to what is far away, so a constant's bounds rule those rows out first. */
const withinDistance: LongTemplate = {
  all(args, call) {
    const [shape, other, reach] = args;
    const exact = withPointOrGeos("ST_DWithin").all(args, call);
    if (hasPointSide(call.args) || !call.args.slice(1).every(isConstant)) return exact;
    const edge = (name: string, sign: string): string =>
      `${name}(${other}) ${sign} ${reach} * 1.000001e0 ${sign} abs(${name}(${other})) * 1e-12`;
    const box = [edge("ST_XMin", "-"), edge("ST_YMin", "-"), edge("ST_XMax", "+"), edge("ST_YMax", "+")].join(
      ", ",
    );
    return `CASE WHEN NOT ST_Intersects_Extent(${shape}, ST_MakeEnvelope(${box})) THEN false ELSE ${exact} END`;
  },
};

/** DuckDB's spelling of the spatial primitives. Those that it lacks are kernels. */
export const SPATIAL_FUNCTIONS = {
  either: (_: string, plain: string) => plain,
  checked: (mended: string) => mended,
  attempt: "TRY",
  listener: () => "0",

  point: "ST_Point",
  fromText: "ST_GeomFromText",
  fromWkb: "ST_GeomFromWKB",
  fromHexWkb: "ST_GeomFromHEXWKB",
  textMayCurve: textMayCurveSql,
  wkbMayCurve: (wkb: string) => `(${wkbMayCurveSql(`(${wkb})`)})`,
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
  withinDistance,
  withinMetres: (_x: string, _y: string, _metres: string, test: string) => test,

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
  distance: withPointOrGeos("ST_Distance"),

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
  weld: (shape: string) =>
    `list_aggregate(list_transform(ST_Dump(${shape}), lambda "part#": ST_CollectionExtract(ST_MakeValid("part#".geom), 3)), 'ST_Union_Agg')`,
  intersection: "ST_Intersection",
  difference: "ST_Difference",
  unionOf: (shapes: string) => `list_aggregate(${shapes}, 'ST_Union_Agg')`,
  parts: (shape: string) => `list_transform(ST_Dump(${shape}), lambda "part#": "part#".geom)`,

  isSimple: "ST_IsSimple",
  isClosed: "ST_IsClosed",
  isRing: "ST_IsRing",
  hasZ: "ST_HasZ",
  hasM: "ST_HasM",
  numGeometries: "ST_NGeometries",
  numInteriorRings: "ST_NInteriorRings",
  z: "ST_Z",
  m: "ST_M",
  zmin: "ST_ZMin",
  zmax: "ST_ZMax",
  mmin: "ST_MMin",
  mmax: "ST_MMax",
  azimuth: "ST_Azimuth",
  lineLocate: "ST_LineLocatePoint",
  quadkey: (x: string, y: string, level: string) => `ST_QuadKey(${x}, ${y}, ${level}::INTEGER)`,
  hilbert: (x: string, y: string, ...[west, south, east, north]: string[]) =>
    `ST_Hilbert(${x}, ${y}, {min_x: ${west}, min_y: ${south}, max_x: ${east}, max_y: ${north}}::BOX_2D)`,

  concaveHull: "ST_ConcaveHull",
  minimumRotatedRectangle: "ST_MinimumRotatedRectangle",
  inscribedCentre: (shape: string, tolerance: string) =>
    `ST_MaximumInscribedCircle(${shape}, ${tolerance}).center`,
  voronoi: "ST_VoronoiDiagram",
  polygonize: (shape: string) => `ST_Polygonize([${shape}])`,
  buildArea: "ST_BuildArea",
  node: "ST_Node",
  lineMerge: "ST_LineMerge",
  snap: "ST_Snap",
  lineInterpolate: "ST_LineInterpolatePoint",
  lineSubstring: "ST_LineSubstring",
  locateAlong: "ST_LocateAlong",
  locateBetween: "ST_LocateBetween",
  shortestLine: "ST_ShortestLine",
  reducePrecision: "ST_ReducePrecision",
  extract: (shape: string, dimension: string) => `ST_CollectionExtract(${shape}, ${dimension} + 1)`,
  symDifference: "ST_SymDifference",
  union: "ST_Union",
  simplifyCoverage: "ST_CoverageSimplify",
  coverageErrors: "ST_CoverageInvalidEdges",
  exteriorRing: "ST_ExteriorRing",
  makePolygon: "ST_MakePolygon",
  vertices: "ST_Points",
  startPoint: "ST_StartPoint",
  endPoint: "ST_EndPoint",
  reverse: "ST_Reverse",
  normalize: "ST_Normalize",
  flip: "ST_FlipCoordinates",
  force2D: "ST_Force2D",
  force3D: "ST_Force3DZ",
  removeRepeatedPoints: "ST_RemoveRepeatedPoints",
  affine: "ST_Affine",

  narrowArea: "ST_Area_Spheroid",
  narrowLength: "ST_Length_Spheroid",
  narrowPerimeter: "ST_Perimeter_Spheroid",
  pointDistance: (x1: string, y1: string, x2: string, y2: string) =>
    `ST_Distance_Spheroid(ST_Point2D(${x1}, ${y1}), ST_Point2D(${x2}, ${y2}))`,

  ...KERNELS,
};
