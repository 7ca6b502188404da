import type { PlainKind } from "./types.ts";

/**
 * How a primitive's type follows from its arguments.
 * `first` and `common` take it from them; `shape`, `point` and `shapes` are geometry in the CRS of the first
 * geometry argument; `item` is what the first argument lists, and `list` is a list of the first argument.
 */
export type ResultRule =
  | PlainKind
  | "first"
  | "common"
  | "shape"
  | "point"
  | "shapes"
  | "item"
  | "list"
  | "integers"
  | "floats"
  | "texts";

function giving<const Name extends string>(rule: ResultRule, ...names: Name[]): Record<Name, ResultRule> {
  return Object.fromEntries(names.map((name) => [name, rule])) as Record<Name, ResultRule>;
}

/** Every primitive that a plan may call. Verbs compose these, and a dialect must render each one. */
export const FUNCTIONS = {
  ...giving("boolean", "eq", "ne", "lt", "lte", "gt", "gte", "same", "isIn", "isNull", "isNotNull"),
  ...giving("boolean", "and", "or", "not", "isFinite", "isNaN"),
  ...giving("common", "coalesce", "least", "greatest", "add", "sub", "mul", "mod"),
  ...giving("first", "nullIf", "neg", "abs", "round", "floor", "ceil", "trunc"),
  ...giving("float", "div", "pow", "sqrt", "ln", "exp", "uniform"),
  ...giving("float", "sin", "cos", "tan", "asin", "acos", "atan2"),
  ...giving("wideInteger", "hash"),
  /** `let` takes a value and a lambda over it; `choose` takes test, value, test, value, …, otherwise. */
  ...giving("other", "let", "choose", "fail", "struct", "field"),
  /** Takes a form that needs kernels, then one for an engine without them. See `forms.ts`. */
  ...giving("first", "either"),
  /** Takes a shape that has been checked and mended, then the shape as it was. It is the first, marked for the optimiser. */
  ...giving("first", "checked"),
  /** Null where computing its argument fails. */
  ...giving("first", "attempt"),
  /** The number by which a kernel reaches the result's warnings. */
  ...giving("float", "listener"),
  /** Takes a listener, a code and a message, and gives true. */
  ...giving("boolean", "warn"),

  ...giving(
    "text",
    "lower",
    "upper",
    "trim",
    "concat",
    "replace",
    "replacePattern",
    "toHex",
    "joinText",
    "jsonText",
    "category",
  ),
  ...giving("json", "toJson"),
  ...giving("other", "fromJson"),
  ...giving("boolean", "startsWith", "endsWith", "includes", "matches"),
  ...giving("texts", "split", "splitPattern", "characters"),
  /** These count in code points. `substring` takes a start from 0, and a length. */
  ...giving("text", "substring", "padStart", "padEnd", "extractPattern", "formatTime"),
  ...giving("integer", "textLength"),
  // The nearest 32-bit integer, or null if there is none.
  ...giving("integer", "nearestInteger"),
  ...giving("integer", "fromHex", "epochMicroseconds", "year", "month", "day", "hour"),
  ...giving("timestamp", "truncateTime", "toZone", "fromZone", "fromEpochMicroseconds"),
  ...giving("integer", "minute", "second", "quarter", "dayOfYear", "week", "weekYear", "weekday"),
  /** `parseTime` gives null for text that does not fit its pattern. */
  ...giving("timestamp", "addMonths", "parseTime"),
  ...giving("float", "epoch"),

  ...giving("list", "list"),
  ...giving("item", "item", "total"),
  ...giving("first", "filterList", "concatLists", "sliceList", "sortList"),
  ...giving("integer", "size"),
  ...giving("integers", "range"),
  ...giving("other", "mapList", "flatten"),

  ...giving("point", "point", "centroid", "pointOnSurface"),
  ...giving(
    "shape",
    "fromText",
    "fromWkb",
    "fromHexWkb",
    "fromGeoJSON",
    "makeLine",
    "makeEnvelope",
    "collect",
    "label",
    "unlabel",
  ),
  /** For WKT and WKB with curves. See `operations/well-known.ts`. */
  ...giving("boolean", "textMayCurve", "wkbMayCurve"),
  ...giving("shape", "fromCurvedText", "fromCurvedWkb"),
  ...giving("text", "asText", "asHexWkb", "asGeoJSON", "typeName"),
  ...giving("blob", "asWkb"),
  ...giving("boolean", "isEmpty", "hasM", "isValid", "isPoint"),
  ...giving("boolean", "intersects", "disjoint", "touches", "crosses", "within", "contains", "overlaps"),
  ...giving("boolean", "equals", "covers", "coveredBy", "containsProperly", "withinProperly"),
  ...giving("boolean", "intersectsExtent", "withinDistance"),
  /** Takes two geometries, a distance in metres and the test of it. It is that test, marked for the optimiser. */
  ...giving("boolean", "withinMetres"),
  ...giving("integer", "dimension", "numPoints", "hilbert"),
  ...giving("float", "x", "y", "xmin", "ymin", "xmax", "ymax", "area", "length", "perimeter", "distance"),
  ...giving("shape", "buffer", "convexHull", "envelope", "boundary", "simplify", "simplifyKeepingTopology"),
  ...giving("shape", "intersection", "difference", "unionOf", "repair"),
  /** Takes the two CRSs' definitions, then their PROJ strings. */
  ...giving("first", "transform"),
  ...giving("shapes", "parts"),
  /** At the edges of a map, and for heights. */
  ...giving("shape", "sampleEdges", "ontoGlobe", "ontoMap", "ontoWebMap", "wrapLongitudes", "scaleZ", "weld"),
  ...giving("floats", "longitudeSpans"),
  /** For invalid input, and for the M values that GEOS drops. */
  ...giving("shape", "mend", "mendedOverlay", "mendedUnion"),
  ...giving("first", "carryM"),

  ...giving("boolean", "isSimple", "isClosed", "isRing", "hasZ", "hasM", "equalsExact", "relateMatches"),
  ...giving("integer", "numGeometries", "numInteriorRings"),
  ...giving(
    "float",
    "z",
    "m",
    "zmin",
    "zmax",
    "mmin",
    "mmax",
    "azimuth",
    "hausdorff",
    "frechet",
    "lineLocate",
  ),
  ...giving("text", "quadkey", "relate", "validityReason"),
  ...giving(
    "shape",
    "concaveHull",
    "minimumRotatedRectangle",
    "voronoi",
    "triangulate",
    "polygonize",
    "buildArea",
  ),
  ...giving(
    "shape",
    "node",
    "lineMerge",
    "snap",
    "lineSubstring",
    "locateAlong",
    "locateBetween",
    "shortestLine",
  ),
  ...giving(
    "shape",
    "reducePrecision",
    "extract",
    "symDifference",
    "union",
    "simplifyCoverage",
    "sideBuffer",
  ),
  ...giving("shape", "exteriorRing", "makePolygon", "vertices", "collection", "pointsAlong"),
  ...giving("point", "startPoint", "endPoint", "lineInterpolate", "inscribedCentre"),
  ...giving(
    "first",
    "reverse",
    "normalize",
    "flip",
    "force2D",
    "force3D",
    "removeRepeatedPoints",
    "segmentize",
  ),
  ...giving("first", "affine", "affineKeepingM", "shiftLongitude", "roundOrdinates"),
  ...giving("shapes", "members", "castShape"),
  ...giving("floats", "sampleCoordinates"),

  /** On the WGS 84 ellipsoid. The `narrow` ones are wrong for a shape that spans 180° of longitude or more. */
  ...giving("float", "smallArea", "narrowArea", "narrowLength", "narrowPerimeter", "pointDistance"),
  ...giving("float", "geodesicArea", "geodesicLength", "geodesicPerimeter"),
  ...giving(
    "float",
    "drawnArea",
    "geodesicDistance",
    "geodesicAzimuth",
    "geodesicHausdorff",
    "geodesicLocate",
  ),
  ...giving("shape", "geodesicCircle", "geodesicShortestLine", "geodesicSubstring", "geodesicSimplify"),
  ...giving("shape", "geodesicSnap", "toPlane", "unstretch"),
  ...giving("first", "geodesicThin", "planarThin", "displace"),
  ...giving("shapes", "bufferPieces", "fromPlane"),

  /** Look-ups in an index that the optimiser has built. */
  ...giving("floats", "pointMatches", "shapeMatches", "nearestPoints", "nearestShapes"),
  ...giving("boolean", "pointHasMatch", "shapeHasMatch"),
  ...giving("float", "lookUp"),
  ...giving("shape", "lookUpShape"),

  /** For the analyses. The first three ask a surface that a verb has built. */
  ...giving("float", "estimate"),
  ...giving("shape", "contourLines", "contourBand", "coverageErrors", "bladeNear"),
  ...giving("shapes", "splitShape", "segments", "lineChunks", "subdivide"),
  ...giving("shape", "offsetCurve", "constrainedTriangles"),
  ...giving("boolean", "sharesEdge"),
  ...giving("first", "smooth", "fillHoles"),
  /** The centre, with the radius for its Z. */
  ...giving("point", "boundingCircle"),
  /** Where a map puts a shape's label, with the size of its largest part for its Z. */
  ...giving("point", "anchor"),

  /** With great circles for edges. `on-sphere.ts` says which primitive each stands in for. */
  ...giving("boolean", "sphereTest", "sphereRelateMatches", "sphereIsValid"),
  ...giving("text", "sphereRelate"),
  ...giving("shape", "sphereOverlay", "sphereUnionOf", "sphereIntersectionOf", "sphereHull", "sphereRepair"),
  ...giving(
    "shape",
    "sphereBox",
    "drawArcs",
    "liftLines",
    "sphereConstruct",
    "sphereVoronoi",
    "sphereMove",
    "sphereSegmentize",
    "unrollArcs",
  ),
  ...giving("boolean", "sphereIsSimple"),
  ...giving("point", "sphereCentroid"),
  ...giving("float", "sphereArea", "sphereLength", "spherePerimeter"),

  ...giving("integer", "h3Cell", "h3Vertex", "bitAnd", "bitOr", "shiftLeft", "shiftRight"),
  ...giving("shape", "h3Outline", "s2Outline", "s2Centre"),
  ...giving(
    "float",
    "h3Longitude",
    "h3Latitude",
    "h3Area",
    "h3ChildPosition",
    "h3GridDistance",
    "h3VertexOrdinate",
    "s2Level",
  ),
  ...giving("integers", "h3Faces", "h3Vertexes", "h3Children", "h3Disk", "h3Ring", "h3Compact", "h3Fill"),
  ...giving("boolean", "h3IsVertex", "s2Contains", "s2Intersects"),
  ...giving("text", "s2Cell", "s2Parent", "s2Union", "s2Intersection", "s2Covering", "joinList"),
} as const;

export type FunctionName = keyof typeof FUNCTIONS;

/** Primitives over many rows: aggregates, and the functions that exist only as windows. */
export const AGGREGATES = {
  ...giving("integer", "countRows", "count", "countDistinct", "rowNumber", "rank", "denseRank", "ntile"),
  ...giving("first", "sum", "min", "max", "first", "last", "anyValue", "mode", "lag", "lead"),
  ...giving("json", "jsonStructure"),
  ...giving("float", "mean", "quantile", "sd", "variance", "covariance"),
  ...giving("list", "list", "listWithNulls"),
  ...giving("shape", "union", "coverageUnion", "intersection"),
} as const;

export type AggregateName = keyof typeof AGGREGATES;
