// What each primitive becomes when a geometry's edges are great circles. Verbs are written once, for both.
import type { FunctionName } from "./functions.ts";
import type { Scalar } from "./scalar.ts";

export function isSpherical({ type }: Pick<Scalar, "type">): boolean {
  if (type.kind === "list") return isSpherical({ type: type.item });
  return type.kind === "geometry" && type.crs?.isSpherical === true;
}

/** The primitive that stands in, and the arguments to add. */
type StandIn = readonly [primitive: FunctionName, ...added: (string | number | boolean)[]];

const asTest = (name: FunctionName): StandIn => ["sphereTest", name];
const asConstruction = (name: FunctionName): StandIn => ["sphereConstruct", name, 0, false];

export const ON_SPHERE: Readonly<Partial<Record<FunctionName, StandIn>>> = {
  minimumRotatedRectangle: asConstruction("minimumRotatedRectangle"),
  triangulate: asConstruction("triangulate"),
  node: asConstruction("node"),
  polygonize: asConstruction("polygonize"),
  buildArea: asConstruction("buildArea"),
  isSimple: ["sphereIsSimple"],
  segmentize: ["sphereSegmentize"],
  intersects: asTest("intersects"),
  disjoint: asTest("disjoint"),
  touches: asTest("touches"),
  crosses: asTest("crosses"),
  within: asTest("within"),
  contains: asTest("contains"),
  overlaps: asTest("overlaps"),
  equals: asTest("equals"),
  covers: asTest("covers"),
  coveredBy: asTest("coveredBy"),
  containsProperly: asTest("containsProperly"),
  withinProperly: asTest("withinProperly"),
  relate: ["sphereRelate"],
  relateMatches: ["sphereRelateMatches"],
  intersection: ["sphereOverlay", "Intersection"],
  difference: ["sphereOverlay", "Difference"],
  symDifference: ["sphereOverlay", "SymDifference"],
  union: ["sphereOverlay", "Union"],
  unionOf: ["sphereUnionOf"],
  convexHull: ["sphereHull"],
  centroid: ["sphereCentroid"],
  isValid: ["sphereIsValid"],
  repair: ["sphereRepair"],
  geodesicArea: ["sphereArea"],
  drawnArea: ["sphereArea"],
  geodesicLength: ["sphereLength"],
  geodesicPerimeter: ["spherePerimeter"],
};
