import { PintailError } from "@pintail/base";
import { type Call, onlyHas, type Rendering, refusal } from "@pintail/core";
import { castShape } from "./casts.ts";
import { beyondPole, GEODESY, partsOf } from "./geodesy.ts";
import { NEEDS_PLANE } from "./refusals.ts";
import { constantAt, literal, NO_SHAPE, named, quoteText, raising } from "./text.ts";

const { cellOutline, ...MEASURES } = GEODESY;
const double = (value: string): string => `CAST(${value} AS DOUBLE)`;

/** Sedona takes no whole number where it wants a fraction. */
const withNumbers =
  (name: string, shapes = 1): Rendering =>
  (...args) =>
    `${name}(${args.map((arg, i) => (i < shapes ? arg : double(arg))).join(", ")})`;

const HAS_M = raising(
  new PintailError("UNSUPPORTED", "A shape has M values, which Sedona would drop.", {
    hint: "Call force2D() or force3D() first.",
  }),
);
const asWkb = (shape: string): string =>
  named(shape, "g", (g) => `IF(ST_HasM(${g}), ${HAS_M}, ST_AsBinary(${g}))`);

const isCollection = (shape: string): string => `ST_GeometryType(${shape}) = 'ST_GeometryCollection'`;
const NO_COLLECTIONS = "it relates collections wrongly, so explode() them first";

/** A test of how two shapes relate. Unless they are known not to be collections, each row is checked. */
const relating = (render: string | ((...args: string[]) => string)): Rendering => ({
  all(args, call) {
    const checked = args.map((sql, i) => {
      const type = call.args[i]?.type;
      if (type?.kind !== "geometry") return sql;
      if (type.shapes?.includes("GeometryCollection")) throw refusal(call.fn, NO_COLLECTIONS);
      const refused = raising(refusal(call.fn, NO_COLLECTIONS));
      return type.shapes
        ? sql
        : named(sql, "g", (g) => `IF(${isCollection(g)} AND NOT ST_IsEmpty(${g}), ${refused}, ${g})`);
    });
    return typeof render === "string" ? `${render}(${checked.join(", ")})` : render(...checked);
  },
});

/** Two tests, of which Sedona's spatial join knows the first. */
const containsProperly = (outer: string, inner: string): string =>
  `(ST_Contains(${outer}, ${inner}) AND ST_Relate(${outer}, ${inner}, 'T**FF*FF*'))`;

const unionOf = (shapes: string): string => `ST_UnaryUnion(ST_Collect(${shapes}))`;

const partsLeft = (a: string, b: string): string =>
  `transform(${partsOf(a)}, ours -> aggregate(${partsOf(b)}, ours, (rest, theirs) -> ST_Difference(rest, theirs)))`;

/** Sedona overlays no collections, so theirs are put together from those of their parts. */
const overlay =
  (name: string, pieces: (a: string, b: string) => string) =>
  (first: string, second: string): string =>
    named(first, "a", (a) =>
      named(
        second,
        "b",
        (b) =>
          `IF(int(${isCollection(a)}) + int(${isCollection(b)}) > 0, ${unionOf(pieces(a, b))}, ${name}(${a}, ${b}))`,
      ),
    );

/** Sedona makes a multi-shape of one part into a single shape. */
const keepingType = (shape: string, change: (shape: string) => string): string =>
  named(
    shape,
    "g",
    (g) => `IF(ST_GeometryType(${g}) LIKE 'ST_Multi%', ST_Multi(${change(g)}), ${change(g)})`,
  );

const envelope = (shape: string): string =>
  named(shape, "g", (g) => `IF(ST_IsEmpty(${g}), ST_GeomFromText('POINT EMPTY'), ST_Envelope(${g}))`);

/** A single shape stays single, as in the embedded engine. */
function extract([shape = ""]: readonly string[], call: Call): string {
  const dimension = Number(constantAt(call, 1));
  const empty = `ST_GeomFromText('${["POINT", "LINESTRING", "POLYGON"][dimension]} EMPTY')`;
  return named(
    shape,
    "g",
    (g) =>
      `CASE WHEN ST_IsCollection(${g}) THEN ST_CollectionExtract(${g}, ${dimension + 1})
      WHEN ST_Dimension(${g}) = ${dimension} THEN ${g} WHEN ${g} IS NOT NULL THEN ${empty} END`,
  );
}

/** Sedona would look a code up on the web, so it is given parameters. */
export function transformSql(shape: string, from: string, to: string): string {
  if (!from || !to) throw refusal("transform", "the CRS has no PROJ string");
  return `ST_SetSRID(ST_Transform(${shape}, ${quoteText(from)}, ${quoteText(to)}), 0)`;
}

/** Sedona gives NaN for a point that has no place in the target, and bounds pass over NaN. PROJ gives infinity. */
const transform = ([shape = ""]: readonly string[], call: Call): string =>
  named(
    transformSql(shape, String(constantAt(call, 3)), String(constantAt(call, 4))),
    "moved",
    (moved) =>
      `IF(isnan(ST_Length(${moved}) + ST_Perimeter(${moved})) OR (ST_Dimension(${moved}) = 0 AND NOT ST_IsValid(${moved})),
      ST_Point(double('inf'), double('inf')), ${moved})`,
  );

/** For the primitives whose last argument says whether they are on the ellipsoid. */
const onPlane = (render: (...args: string[]) => string): Rendering => ({
  all(args, call) {
    if (constantAt(call, args.length - 1)) throw refusal(call.fn, NEEDS_PLANE);
    return render(...args);
  },
});

export const SPATIAL_FUNCTIONS = {
  point: withNumbers("ST_Point", 0),
  fromText: (text: string) => `ST_GeomFromText(${text})`,
  fromWkb: (bytes: string) => `ST_SetSRID(ST_GeomFromWKB(${bytes}), 0)`,
  fromHexWkb: (text: string) => `ST_SetSRID(ST_GeomFromWKB(unhex(${text})), 0)`,
  fromGeoJSON: (json: string) => `ST_SetSRID(ST_GeomFromGeoJSON(${json}), 0)`,
  makeLine: "ST_MakeLine",
  makeEnvelope: withNumbers("ST_MakeEnvelope", 0),
  collect: (shapes: string) =>
    named(shapes, "all", (all) => `IF(${all} IS NULL, ${NO_SHAPE}, ST_Collect(${all}))`),
  collection: (shapes: string) => `ST_ForceCollection(ST_Collect(${shapes}))`,
  unlabel: (shape: string) => `ST_SetSRID(${shape}, 0)`,
  // As the embedded engine spells it: a space after Z or M, and no brackets around a MultiPoint's points.
  asText: (shape: string) =>
    `regexp_replace(regexp_replace(ST_AsText(${shape}), ' (ZM?|M)\\\\(', ' $1 ('), '(?<=\\\\(|, )\\\\(([^(),]+)\\\\)', '$1')`,
  asWkb,
  asHexWkb: (shape: string) => `hex(${asWkb(shape)})`,
  asGeoJSON: "ST_AsGeoJSON",
  typeName: (shape: string) => `replace(substring(ST_GeometryType(${shape}), 4), 'LinearRing', 'LineString')`,
  isPoint: (shape: string) => `(ST_GeometryType(${shape}) = 'ST_Point')`,
  isEmpty: "ST_IsEmpty",
  isValid: "ST_IsValid",

  intersects: "ST_Intersects",
  disjoint: "ST_Disjoint",
  touches: relating("ST_Touches"),
  crosses: relating("ST_Crosses"),
  within: relating("ST_Within"),
  contains: relating("ST_Contains"),
  overlaps: relating("ST_Overlaps"),
  equals: relating("ST_Equals"),
  covers: relating("ST_Covers"),
  coveredBy: relating("ST_CoveredBy"),
  containsProperly: relating(containsProperly),
  withinProperly: relating((inner, outer) => containsProperly(outer, inner)),
  intersectsExtent: (a: string, b: string) => `ST_Intersects(ST_Envelope(${a}), ST_Envelope(${b}))`,
  withinDistance: withNumbers("ST_DWithin", 2),
  withinMetres: (_x: string, _y: string, _metres: string, test: string) => test,
  equalsExact: withNumbers("ST_EqualsExact", 2),
  relate: relating("ST_Relate"),
  relateMatches: relating("ST_Relate"),

  dimension: "ST_Dimension",
  numPoints: "ST_NPoints",
  x: "ST_X",
  y: "ST_Y",
  z: (point: string) => `nanvl(ST_Z(${point}), NULL)`,
  m: (point: string) => `nanvl(ST_M(${point}), NULL)`,
  xmin: "ST_XMin",
  ymin: "ST_YMin",
  xmax: "ST_XMax",
  ymax: "ST_YMax",
  zmin: "ST_ZMin",
  zmax: "ST_ZMax",
  mmin: "ST_MMin",
  mmax: "ST_MMax",
  area: "ST_Area",
  length: "ST_Length",
  perimeter: "ST_Perimeter",
  distance: "ST_Distance",
  // A repeated vertex would count as a crossing.
  isSimple: (shape: string) =>
    named(shape, "g", (g) => `ST_IsSimple(IF(ST_Dimension(${g}) = 1, ST_RemoveRepeatedPoints(${g}), ${g}))`),
  isClosed: "ST_IsClosed",
  isRing: (shape: string) =>
    named(
      shape,
      "g",
      (g) => `(ST_GeometryType(${g}) = 'ST_LineString' AND ST_IsRing(ST_RemoveRepeatedPoints(${g})))`,
    ),
  hasZ: "ST_HasZ",
  hasM: "ST_HasM",
  numGeometries: (shape: string) =>
    named(shape, "g", (g) => `IF(ST_IsEmpty(${g}) AND NOT ST_IsCollection(${g}), 0, ST_NumGeometries(${g}))`),
  numInteriorRings: "ST_NumInteriorRings",
  azimuth: "ST_Azimuth",
  lineLocate: "ST_LineLocatePoint",

  centroid: "ST_Centroid",
  pointOnSurface: "ST_PointOnSurface",
  convexHull: "ST_ConvexHull",
  envelope,
  boundary: "ST_Boundary",
  simplify: withNumbers("ST_Simplify"),
  simplifyKeepingTopology: withNumbers("ST_SimplifyPreserveTopology"),
  buffer: {
    all([shape, distance = ""], call) {
      const [segments, cap, join, limit] = [2, 3, 4, 5].map((i) => constantAt(call, i));
      const style = literal(`quad_segs=${segments} endcap=${cap} join=${join} mitre_limit=${limit}`);
      return `ST_Buffer(${shape}, ${double(distance)}, FALSE, ${style})`;
    },
  },
  transform: { all: transform },
  repair: "ST_MakeValid",
  intersection: overlay(
    "ST_Intersection",
    (a, b) =>
      `flatten(transform(${partsOf(a)}, ours -> transform(${partsOf(b)}, theirs -> ST_Intersection(ours, theirs))))`,
  ),
  difference: overlay("ST_Difference", partsLeft),
  symDifference: overlay("ST_SymDifference", (a, b) => `concat(${partsLeft(a, b)}, ${partsLeft(b, a)})`),
  union: overlay("ST_Union", (a, b) => `array(${a}, ${b})`),
  unionOf,
  parts: partsOf,
  members: (shape: string) => named(shape, "g", (g) => `IF(${isCollection(g)}, ST_Dump(${g}), array(${g}))`),
  castShape: { all: castShape },
  extract: { all: extract },

  minimumRotatedRectangle: "ST_OrientedEnvelope",
  voronoi: "ST_VoronoiPolygons",
  triangulate: "ST_DelaunayTriangles",
  polygonize: (shape: string) => `ST_Polygonize(ST_ForceCollection(${shape}))`,
  lineMerge: (shape: string) =>
    named(shape, "g", (g) =>
      named(
        `IF(ST_IsCollection(${g}), ST_LineMerge(${g}), ${g})`,
        "merged",
        (merged) => `IF(ST_NumGeometries(${merged}) = 1, ST_GeometryN(${merged}, 0), ${merged})`,
      ),
    ),
  snap: withNumbers("ST_Snap", 2),
  hausdorff: "ST_HausdorffDistance",
  frechet: onPlane((a, b) => `ST_FrechetDistance(${a}, ${b})`),
  lineInterpolate: withNumbers("ST_LineInterpolatePoint"),
  lineSubstring: withNumbers("ST_LineSubstring"),
  shortestLine: "ST_ShortestLine",
  reducePrecision: {
    all([shape], call) {
      const digits = -Math.log10(Number(constantAt(call, 1)));
      if (!Number.isInteger(digits))
        throw refusal(call.fn, "Sedona rounds to decimal places, so the grid must be a power of ten");
      return `ST_ReducePrecision(${shape}, ${digits})`;
    },
  },
  exteriorRing: "ST_ExteriorRing",
  makePolygon: "ST_MakePolygon",
  vertices: "ST_Points",
  startPoint: "ST_StartPoint",
  endPoint: "ST_EndPoint",
  reverse: "ST_Reverse",
  normalize: "ST_Normalize",
  flip: "ST_FlipCoordinates",
  force2D: (shape: string) => keepingType(shape, (g) => `ST_Force_2D(${g})`),
  force3D: (shape: string, z: string) => keepingType(shape, (g) => `ST_Force3D(${g}, ${double(z)})`),
  removeRepeatedPoints: withNumbers("ST_RemoveRepeatedPoints"),
  affine: withNumbers("ST_Affine"),
  affineKeepingM: () => HAS_M,
  scaleZ: (shape: string, factor: string) =>
    `ST_Affine(${shape}, 1D, 0D, 0D, 0D, 1D, 0D, 0D, 0D, ${double(factor)}, 0D, 0D, 0D)`,
  shiftLongitude: "ST_ShiftLongitude",

  ...MEASURES,
  // Between points, this is reached only by one beyond the pole. Sedona measures other shapes from their centroids.
  geodesicDistance: {
    all([a, b], call) {
      if (call.args.every((shape) => onlyHas(shape, "Point")))
        return beyondPole(`greatest(abs(ST_Y(${a})), abs(ST_Y(${b})))`);
      throw refusal(call.fn, "on longitude/latitude it measures only between points");
    },
  },
  h3Outline: (index: string) =>
    named(index, "index", (cell) => `IF(${cell} IS NULL, ${NO_SHAPE}, ${cellOutline(cell)})`),
} satisfies Readonly<Record<string, Rendering>>;
