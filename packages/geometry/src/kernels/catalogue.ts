import type { Kernel, KernelBody, KernelType } from "../kernel.ts";

type Signature = readonly [parameters: readonly KernelType[], returns: KernelType];

/** The kernels that one module exports, under the names of the primitives that they serve. */
function from<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, KernelBody>>,
  signatures: Record<Name, Signature>,
  traits: Pick<Kernel, "isIndexed" | "isLookUp" | "givesNaNForNull"> = {},
): Record<Name, Kernel> {
  const kernels = Object.entries<Signature>(signatures).map(([name, [parameters, returns]]) => {
    const sqlName = `pintail_${name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}`;
    return [
      name,
      { name: sqlName, parameters, returns, ...traits, load: async () => (await load())[name as Name] },
    ];
  });
  return Object.fromEntries(kernels) as Record<Name, Kernel>;
}

const [SHAPE, SHAPES, NUMBER, FLAG, TEXT] = ["BLOB", "BLOB[]", "DOUBLE", "BOOLEAN", "VARCHAR"] as const;

const [CELL, CELLS] = ["BIGINT", "BIGINT[]"] as const;

/** Every kernel. Their code and libraries load on first use. */
export const KERNELS = {
  ...from(async () => (await import("../geos/kernels.ts")).loadGeosKernels(), {
    repair: [[SHAPE, FLAG], SHAPE],
    validityReason: [[SHAPE], TEXT],
    relate: [[SHAPE, SHAPE], TEXT],
    relateMatches: [[SHAPE, SHAPE, TEXT], FLAG],
    equalsExact: [[SHAPE, SHAPE, NUMBER], FLAG],
    hausdorff: [[SHAPE, SHAPE], NUMBER],
    triangulate: [[SHAPE], SHAPE],
    sideBuffer: [[SHAPE, NUMBER, NUMBER, TEXT, NUMBER], SHAPE],
  }),
  ...from(async () => (await import("../geos/mend.ts")).loadMendingKernels(), {
    mend: [[SHAPE, NUMBER], SHAPE],
    mendedOverlay: [[SHAPE, SHAPE, TEXT, NUMBER], SHAPE],
    mendedUnion: [[SHAPES, NUMBER], SHAPE],
  }),
  ...from(() => import("./ordinates.ts"), {
    carryM: [[SHAPE, SHAPE, TEXT, NUMBER], SHAPE],
    scaleZ: [[SHAPE, NUMBER], SHAPE],
    roundOrdinates: [[SHAPE, NUMBER], SHAPE],
  }),
  ...from(() => import("./curves.ts"), {
    fromCurvedText: [[TEXT, NUMBER], SHAPE],
    fromCurvedWkb: [[SHAPE, NUMBER], SHAPE],
  }),
  ...from(() => import("./warn.ts"), { warn: [[NUMBER, TEXT, TEXT], FLAG] }),
  ...from(() => import("../seams/onto-globe.ts"), {
    sampleEdges: [[SHAPE, NUMBER, "DOUBLE[]"], SHAPE],
    ontoGlobe: [[SHAPE, SHAPE, NUMBER, "DOUBLE[]", NUMBER], SHAPE],
  }),
  ...from(() => import("../seams/onto-map.ts"), { ontoMap: [[SHAPE, TEXT, NUMBER], SHAPE] }),
  ...from(() => import("./structure.ts"), {
    members: [[SHAPE], SHAPES],
    collection: [[SHAPES], SHAPE],
    castShape: [[SHAPE, TEXT], SHAPES],
    affineKeepingM: [[SHAPE, NUMBER, NUMBER, NUMBER, NUMBER, NUMBER, NUMBER], SHAPE],
  }),
  ...from(() => import("./along-lines.ts"), {
    segmentize: [[SHAPE, NUMBER, FLAG], SHAPE],
    sphereSegmentize: [[SHAPE, NUMBER, FLAG], SHAPE],
    pointsAlong: [[SHAPE, "DOUBLE[]", FLAG], SHAPE],
    frechet: [[SHAPE, SHAPE, FLAG], NUMBER],
    geodesicSubstring: [[SHAPE, NUMBER, NUMBER], SHAPE],
    geodesicLocate: [[SHAPE, SHAPE], NUMBER],
  }),
  ...from(() => import("./sample.ts"), {
    sampleCoordinates: [[SHAPE, NUMBER, TEXT, NUMBER, FLAG], "DOUBLE[]"],
  }),
  ...from(() => import("../geodesy/measures.ts"), {
    geodesicArea: [[SHAPE], NUMBER],
    geodesicLength: [[SHAPE], NUMBER],
    geodesicPerimeter: [[SHAPE], NUMBER],
    drawnArea: [[SHAPE], NUMBER],
    geodesicAzimuth: [[NUMBER, NUMBER, NUMBER, NUMBER], NUMBER],
  }),
  ...from(() => import("./small-area.ts"), { smallArea: [[SHAPE], NUMBER] }),
  ...from(() => import("../geodesy/distance.ts"), {
    geodesicDistance: [[SHAPE, SHAPE], NUMBER],
    geodesicShortestLine: [[SHAPE, SHAPE], SHAPE],
    geodesicHausdorff: [[SHAPE, SHAPE], NUMBER],
  }),
  ...from(() => import("../geodesy/circle.ts"), {
    geodesicCircle: [[NUMBER, NUMBER, NUMBER, NUMBER], SHAPE],
  }),
  ...from(() => import("../geodesy/buffer.ts"), {
    bufferPieces: [[SHAPE, NUMBER, TEXT], SHAPES],
    toPlane: [[SHAPE, NUMBER], SHAPE],
    fromPlane: [[SHAPE, SHAPE, NUMBER, FLAG], SHAPES],
  }),
  ...from(() => import("../geodesy/edit.ts"), {
    geodesicSimplify: [[SHAPE, NUMBER, FLAG], SHAPE],
    geodesicThin: [[SHAPE, NUMBER], SHAPE],
    planarThin: [[SHAPE, NUMBER], SHAPE],
    geodesicSnap: [[SHAPE, SHAPE, NUMBER], SHAPE],
    unstretch: [[SHAPE, SHAPE, NUMBER], SHAPE],
    displace: [[SHAPE, NUMBER, NUMBER], SHAPE],
  }),
  ...from(() => import("../geodesy/dateline.ts"), {
    shiftLongitude: [[SHAPE], SHAPE],
    wrapLongitudes: [[SHAPE, NUMBER], SHAPE],
    longitudeSpans: [[SHAPE], "DOUBLE[]"],
  }),
  ...from(
    () => import("../indexes/kernels.ts"),
    {
      pointMatches: [[NUMBER, NUMBER, NUMBER, NUMBER], "DOUBLE[]"],
      growBranches: [[NUMBER, NUMBER, NUMBER, NUMBER], FLAG],
      pointHasMatch: [[NUMBER, NUMBER, NUMBER], FLAG],
      shapeMatches: [[NUMBER, SHAPE, NUMBER, NUMBER, NUMBER], "DOUBLE[]"],
      shapeHasMatch: [[NUMBER, SHAPE, NUMBER], FLAG],
      nearestPoints: [[NUMBER, NUMBER, NUMBER, NUMBER, NUMBER], "DOUBLE[]"],
      nearestShapes: [[NUMBER, SHAPE, NUMBER, NUMBER], "DOUBLE[]"],
    },
    { isIndexed: true },
  ),
  ...from(
    () => import("../indexes/kernels.ts"),
    { lookUp: [[NUMBER, NUMBER], NUMBER], lookUpShape: [[NUMBER, NUMBER], SHAPE] },
    { isLookUp: true, givesNaNForNull: true },
  ),
  ...from(
    () => import("../analysis/kernels.ts"),
    {
      runSlices: [[NUMBER, NUMBER], FLAG],
      estimate: [[NUMBER, NUMBER, NUMBER, NUMBER], NUMBER],
      contourLines: [[NUMBER, NUMBER, NUMBER], SHAPE],
      contourBand: [[NUMBER, NUMBER, NUMBER, NUMBER, FLAG], SHAPE],
    },
    { isIndexed: true, givesNaNForNull: true },
  ),
  ...from(async () => (await import("./split.ts")).loadSplitKernels(), {
    bladeNear: [[SHAPE, NUMBER, NUMBER, NUMBER, NUMBER, NUMBER], SHAPE],
    splitShape: [[SHAPE, SHAPES, FLAG, NUMBER], SHAPES],
  }),
  ...from(() => import("./pieces.ts"), {
    segments: [[SHAPE], SHAPES],
    lineChunks: [[SHAPE, NUMBER, FLAG, FLAG], SHAPES],
  }),
  ...from(async () => (await import("./pieces.ts")).loadPieceKernels(), {
    subdivide: [[SHAPE, NUMBER, NUMBER], SHAPES],
  }),
  ...from(() => import("./outlines.ts"), {
    sharesEdge: [[SHAPE, SHAPE], FLAG],
    smooth: [[SHAPE, NUMBER, FLAG], SHAPE],
    fillHoles: [[SHAPE, NUMBER, FLAG], SHAPE],
  }),
  ...from(async () => (await import("./around.ts")).loadAroundKernels(), {
    offsetCurve: [[SHAPE, NUMBER, NUMBER, TEXT, NUMBER, FLAG], SHAPE],
    boundingCircle: [[SHAPE, FLAG], SHAPE],
    constrainedTriangles: [[SHAPE, NUMBER], SHAPE],
  }),
  ...from(() => import("../tiles/cutter.ts"), {
    tilePieces: [[SHAPE, NUMBER, NUMBER, NUMBER, NUMBER], SHAPES],
    ontoWebMap: [[SHAPE], SHAPE],
  }),
  ...from(() => import("../tiles/anchor.ts"), { anchor: [[SHAPE, NUMBER], SHAPE] }),
  ...from(() => import("../h3/kernels.ts"), {
    h3Cell: [[NUMBER, NUMBER, NUMBER], "BIGINT"],
    h3Outline: [[CELL], SHAPE],
  }),
  ...from(() => import("../h3/grid.ts"), {
    h3Longitude: [[CELL], NUMBER],
    h3Latitude: [[CELL], NUMBER],
    h3Area: [[CELL], NUMBER],
    h3ChildPosition: [[CELL, NUMBER], NUMBER],
    h3GridDistance: [[CELL, CELL], NUMBER],
    h3Vertex: [[CELL, NUMBER], CELL],
    h3IsVertex: [[CELL], FLAG],
    h3VertexOrdinate: [[CELL, NUMBER], NUMBER],
    h3Faces: [[CELL], CELLS],
    h3Vertexes: [[CELL], CELLS],
    h3Children: [[CELL, NUMBER], CELLS],
    h3Disk: [[CELL, NUMBER], CELLS],
    h3Ring: [[CELL, NUMBER], CELLS],
    h3Compact: [[CELLS], CELLS],
    h3Fill: [[SHAPE, NUMBER, TEXT], CELLS],
  }),
  ...from(async () => (await import("../sphere/kernels.ts")).loadSphereKernels(), {
    sphereTest: [[SHAPE, SHAPE, TEXT], FLAG],
    sphereRelate: [[SHAPE, SHAPE], TEXT],
    sphereRelateMatches: [[SHAPE, SHAPE, TEXT], FLAG],
    sphereOverlay: [[SHAPE, SHAPE, TEXT, NUMBER], SHAPE],
    sphereUnionOf: [[SHAPES, NUMBER], SHAPE],
    sphereIntersectionOf: [[SHAPES, NUMBER], SHAPE],
    sphereHull: [[SHAPE], SHAPE],
    sphereCentroid: [[SHAPE], SHAPE],
    sphereIsValid: [[SHAPE], FLAG],
    sphereRepair: [[SHAPE, FLAG], SHAPE],
    sphereArea: [[SHAPE], NUMBER],
    sphereLength: [[SHAPE], NUMBER],
    spherePerimeter: [[SHAPE], NUMBER],
    sphereIsSimple: [[SHAPE], FLAG],
    sphereConstruct: [[SHAPE, TEXT, NUMBER, FLAG], SHAPE],
    sphereVoronoi: [[SHAPE], SHAPE],
    sphereMove: [[SHAPE, SHAPE, NUMBER, NUMBER, NUMBER, NUMBER], SHAPE],
    sphereBox: [[SHAPE, NUMBER], SHAPE],
    unrollArcs: [[SHAPE, NUMBER], SHAPE],
    drawArcs: [[SHAPE, NUMBER], SHAPE],
    liftLines: [[SHAPE, NUMBER], SHAPE],
  }),
  ...from(() => import("../sphere/cells.ts"), {
    s2Cell: [[NUMBER, NUMBER, NUMBER], TEXT],
    s2Level: [[TEXT], NUMBER],
    s2Parent: [[TEXT, NUMBER], TEXT],
    s2Centre: [[TEXT], SHAPE],
    s2Outline: [[TEXT], SHAPE],
    s2Contains: [[TEXT, TEXT], FLAG],
    s2Intersects: [[TEXT, TEXT], FLAG],
    s2Union: [[TEXT, TEXT], TEXT],
    s2Intersection: [[TEXT, TEXT], TEXT],
    s2Covering: [[SHAPE, NUMBER, NUMBER], TEXT],
  }),
};
