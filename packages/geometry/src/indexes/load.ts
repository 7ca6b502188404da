// The indexes load when a rule first builds one, so that importing Pintail stays quick.

export const loadClusters = (): Promise<typeof import("./clusters.ts")> => import("./clusters.ts");
export const loadNearestPoints = (): Promise<typeof import("./nearest-points.ts")> =>
  import("./nearest-points.ts");
export const loadNearestShapes = (): Promise<typeof import("./nearest-shapes.ts")> =>
  import("./nearest-shapes.ts");
export const loadMetric = (): Promise<typeof import("./metric.ts")> => import("./metric.ts");
export const loadPointHash = (): Promise<typeof import("./point-hash.ts")> => import("./point-hash.ts");
export const loadPolygonIndex = (): Promise<typeof import("./polygon-index.ts")> =>
  import("./polygon-index.ts");
export const loadShapeIndex = (): Promise<typeof import("./shape-index.ts")> => import("./shape-index.ts");
