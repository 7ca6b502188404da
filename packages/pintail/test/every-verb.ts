// A call of every method of Table, and awkward tables to try them on.
import { from, n, Relation, Table } from "pintail";
import { box } from "./helpers.ts";

const y = (crs) =>
  from(
    [box(0, 0, 3, 3), box(2, 2, 9, 9), null].map((geometry, id) => ({ id, zone: `z${id}`, geometry })),
    { crs },
  );
const withY =
  (...rest) =>
  (crs) => [y(crs), ...rest];

const ARGUMENTS = {
  ...Object.fromEntries(
    "spatialFilter spatialJoin clip erase crop distance symDifference bindRows crossJoin split overlay"
      .split(" ")
      .map((name) => [name, withY()]),
  ),
  ...Object.fromEntries(
    "inner left right full semi anti".split(" ").map((how) => [`${how}Join`, withY({ by: "id" })]),
  ),
  ...Object.fromEntries(
    "select drop distinct groupBy countBy arrange pull separateRows complete sliceMax sliceMin"
      .split(" ")
      .map((name) => [name, ["text"]]),
  ),
  ...Object.fromEntries(
    "buffer simplify reducePrecision jitter concaveHull lineInterpolate locateAlong rotate scale offsetCurve clusterDbscan"
      .split(" ")
      .map((name) => [name, [0.5]]),
  ),
  ...Object.fromEntries(
    "h3Index h3Bin h3Fill s2Index quadkey samplePoints slice pointN geometryN interiorRingN"
      .split(" ")
      .map((name) => [name, [1]]),
  ),
  ...Object.fromEntries(
    "mutate transmute".split(" ").map((name) => [name, [(c) => ({ made: c.geometry.isEmpty() })]]),
  ),
  ...Object.fromEntries("summarise summarize".split(" ").map((name) => [name, [() => ({ rows: n() })]])),
  ...Object.fromEntries("moran hotspots spatialLag contours".split(" ").map((name) => [name, ["id"]])),
  clusterKMeans: [2, { seed: 1 }],
  density: withY({ bandwidth: 3 }),
  destination: [2, 30],
  dropParts: [{ minArea: 10 }],
  interpolate: withY("id"),
  lineChunk: (crs) => [crs === 4326 ? "100 km" : 1],
  subdivide: [5],
  affine: [[2, 0, 0, 2, 1, 1]],
  aggregate: withY(() => ({ rows: n() })),
  asPoints: [["id", "id"]],
  asofJoin: withY({ on: "id" }),
  bindCols: (_, table) => [table],
  cast: ["MultiPoint"],
  collectionExtract: ["Polygon"],
  equalsExact: withY(0.1),
  filter: [(c) => c.geometry.isValid()],
  filterRows: [({ id }) => id !== 1],
  mutateRows: [({ geometry }) => ({ geometry, made: geometry?.type })],
  h3Polygons: ["text"],
  h3Points: ["text"],
  s2Polygons: ["text"],
  matchSpaceTime: (crs) => [
    y(crs)
      .centroid()
      .mutate(() => ({ at: new Date(0) })),
    { time: "at" },
  ],
  interpolateAw: withY({ extensive: ["id"] }),
  lineSample: [{ n: 2 }],
  lineSubstring: [0.2, 0.7],
  locateBetween: [0, 9],
  pipe: [(table) => table],
  pivotLonger: [["id"]],
  pivotWider: [{ namesFrom: "id", valuesFrom: "text" }],
  predicate: withY("covers"),
  relate: withY("T********"),
  rename: [{ geometry: "shape" }],
  sample: [{ n: 1 }],
  segmentize: (crs) => [crs === 4326 ? "100 km" : 1],
  separate: ["text", ["a", "b"]],
  setCrs: [3035],
  setGeometry: ["geometry"],
  shift: [1, 2],
  snap: withY(0.5),
  transform: [3035],
  unite: ["both", ["id", "text"]],
  unnest: ["list"],
  withinDistance: withY(2),
};

/** Further forms of a verb, which take another path through the code. */
const VARIANTS = [
  ...["intersection", "difference", "union", "distanceMatrix"].map((name) => [name, withY()]),
  ...["Point", "LineString", "Polygon", "MultiPolygon", "MultiLineString", "GeometryCollection"].map(
    (type) => ["cast", [type]],
  ),
  ["buffer", [1, { singleSided: true }]],
  ["buffer", [-1]],
  ["reducePrecision", [0.1]],
  ["contours", ["id", { bands: true }]],
  ["hotspots", ["id", { method: "moran", neighbours: "rook", seed: 1 }]],
  ["spatialLag", ["id", { neighbours: { k: 2 } }]],
  ["interpolate", withY("id", { method: "linear" })],
  ["interpolate", withY("text", { method: "nearest" })],
  ["makeGrid", [{ cellSize: "100 km", shape: "triangle" }]],
  ["triangulate", [{ constrained: true }]],
  ["clip", withY({ keepType: true })],
  ["leftJoin", withY({ on: (x, y) => x.id.between(y.id, y.id.add(1)) })],
  ["nearestJoin", withY({ per: "zone" })],
  ["centroid", [{ ofLargestPolygon: true }]],
  ["simplify", [1, { coverage: true }]],
  ["simplify", [1, { preserveTopology: false }]],
  ["spatialJoin", withY({ largest: true })],
  ["union", [{ coverage: true }]],
  ...[
    "azimuth",
    "bearing",
    "hausdorffDistance",
    "frechetDistance",
    "lineLocatePoint",
    "shortestLine",
    "relate",
    "union",
    "symDifference",
  ].map((method) => ["mutate", [(c) => ({ made: c.geometry[method]("POINT (1 5)") })], method]),
];

/** These write or print, and have tests of their own. */
const LEFT_OUT = [
  "constructor",
  "write",
  "save",
  "print",
  "over",
  "chain",
  "rowWise",
  "byRow",
  "measure",
  "other",
  "relation",
  "plot",
  "explore",
];

export const SHAPES = {
  "no rows": [],
  "missing geometry": [null, null],
  "empty geometry": [
    "POINT",
    "LINESTRING",
    "POLYGON",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
  ].map((type) => `${type} EMPTY`),
  "mixed types": ["POINT (1 1)", "LINESTRING (0 0, 2 2, 4 0)", box(1, 1, 5, 5), "MULTIPOINT (1 2, 3 4)"],
  collections: [
    `GEOMETRYCOLLECTION (POINT (7 1), LINESTRING (0 0, 4 1), ${box(1, 1, 5, 5)})`,
    "GEOMETRYCOLLECTION (GEOMETRYCOLLECTION (POINT (1 1)), POINT EMPTY)",
  ],
  "points with Z and M": [
    "POINT Z (1 1 5)",
    "POINT M (2 1 6)",
    "POINT ZM (1 4 5 6)",
    "POINT (3 3)",
    null,
    "POINT EMPTY",
  ],
  "lines with Z and M": [
    "LINESTRING Z (0 0 1, 2 2 2, 4 0 3)",
    "LINESTRING M (0 1 0, 2 3 2, 4 1 3)",
    "MULTILINESTRING ZM ((0 2 1 0, 2 4 2 5, 4 2 3 9))",
    null,
    "LINESTRING EMPTY",
  ],
  "polygons with Z and M": [
    "POLYGON Z ((0 0 1, 4 0 2, 4 4 3, 0 0 1))",
    "MULTIPOLYGON ZM (((5 0 1 1, 9 0 2 2, 9 4 3 3, 5 0 1 1)))",
    null,
    "POLYGON EMPTY",
  ],
};

function verbNames() {
  const names = [];
  for (let at = Table.prototype; at !== Object.prototype; at = Object.getPrototypeOf(at))
    names.push(...Object.getOwnPropertyNames(at));
  return [...new Set(names)].filter((name) => !LEFT_OUT.includes(name));
}

export async function outcome(table, name, given, crs) {
  const result = await table[name](...(typeof given === "function" ? given(crs, table) : given));
  if (result instanceof Table) return result.toArray({ geometry: "wkt" });
  if (result instanceof Relation) return result.toList();
  if (result?.[Symbol.asyncIterator]) for await (const _ of result);
  return result;
}

export const rowsOf = (shapes) =>
  shapes.map((geometry, id) => ({ id, text: "a b", list: [1], at: new Date(0), geometry }));
export const CALLS = [...verbNames().map((name) => [name, ARGUMENTS[name] ?? []]), ...VARIANTS];
