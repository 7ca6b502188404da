// What each primitive becomes when a geometry's edges are great circles. Verbs are written once, for both.
import type { FunctionName } from "./functions.ts";
import type { Scalar } from "./scalar.ts";

export function isSpherical({ type }: Pick<Scalar, "type">): boolean {
  if (type.kind === "list") return isSpherical({ type: type.item });
  return type.kind === "geometry" && type.crs?.isSpherical === true;
}

const TESTS = [
  ...["intersects", "disjoint", "touches", "crosses", "within", "contains", "overlaps"],
  ...["equals", "covers", "coveredBy", "containsProperly", "withinProperly"],
];

/** The primitive that stands in, and the arguments to add. */
type StandIn = readonly [primitive: FunctionName, ...added: (string | number | boolean)[]];

const constructions: Record<string, StandIn> = {
  minimumRotatedRectangle: ["sphereConstruct", "minimumRotatedRectangle", 0, false],
  triangulate: ["sphereConstruct", "triangulate", 0, false],
  node: ["sphereConstruct", "node", 0, false],
  polygonize: ["sphereConstruct", "polygonize", 0, false],
  buildArea: ["sphereConstruct", "buildArea", 0, false],
};

export const ON_SPHERE: Readonly<Partial<Record<FunctionName, StandIn>>> = {
  ...constructions,
  isSimple: ["sphereIsSimple"],
  segmentize: ["sphereSegmentize"],
  ...Object.fromEntries(TESTS.map((name) => [name, ["sphereTest", name]])),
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
