export type { Masses } from "./analysis/centres.ts";
export type { Links } from "./analysis/links.ts";
export { loadAnalysis } from "./analysis/load.ts";
export type { Surface } from "./analysis/surfaces.ts";
export type { Cloud, Workers } from "./analysis/workers.ts";
export type { CleaningOptions } from "./coverage/clean.ts";
export { loadCoverage } from "./coverage/load.ts";
export { cutParts, SEAM_SLACK } from "./geodesy/cut.ts";
export { unstitched } from "./geodesy/dateline.ts";
export {
  BEYOND_POLE_HINT,
  degreeSizes,
  EARTH_AREA,
  ECCENTRICITY_SQUARED,
  EQUATORIAL_RADIUS,
  GREATEST_RADIUS,
  LAST_LATITUDE,
  LEAST_RADIUS,
  type LonLat,
  POLAR_RADIUS,
  RADIANS,
  toSpace,
  type Vector,
  wrapLongitude,
} from "./geodesy/ellipsoid.ts";
export type { Member } from "./indexes/clusters.ts";
export { accumulate, Growing } from "./indexes/growing.ts";
export type { Grower } from "./indexes/growth.ts";
export {
  loadClusters,
  loadMetric,
  loadNearestPoints,
  loadNearestShapes,
  loadPointHash,
  loadPolygonIndex,
  loadShapeIndex,
} from "./indexes/load.ts";
export { PathStore } from "./indexes/path-store.ts";
export { keepIndex, Lane, MEETINGS, Meeting, type PointMatcher } from "./indexes/registry.ts";
export { Sets } from "./indexes/sets.ts";
export { eachRow, type FlatLists, type Kernel, type KernelBody, type KernelType } from "./kernel.ts";
export { KERNELS } from "./kernels/catalogue.ts";
export { projParameters } from "./proj-string.ts";
export { seeded } from "./random.ts";
export { type Domain, domainOf, safeBox } from "./seams/domain.ts";
export {
  CURVED_WKT,
  curvesIn,
  curveWarnings,
  type Straightened,
  straighten,
  straightened,
  straightenedText,
} from "./shapes/curves.ts";
export { GEOARROW_DEPTHS, type GeoArrowType, geoArrowTypeFor, geoArrowTypeNamed } from "./shapes/geoarrow.ts";
export {
  backwardsBox,
  boxGeometry,
  checkBbox,
  checkPlainBbox,
  isGeoJSON,
  type ParsedGeometry,
  parseGeometry,
} from "./shapes/input.ts";
export { boundsOf, mapPaths, type Parts, partsIn, partsOf, pathsIn } from "./shapes/parts.ts";
export {
  type Bbox,
  GEOMETRY_TYPES,
  type GeometryType,
  isGeometryType,
  MAX_NESTING,
  MOST_PARTS,
} from "./shapes/types.ts";
export { WkbReader } from "./shapes/wkb-read.ts";
export { toWkb } from "./shapes/wkb-write.ts";
export { CURVES } from "./shapes/wkt-read.ts";
export { loadCube } from "./sphere/load.ts";
export { leftSides } from "./sphere/orientation.ts";
export { growOn } from "./threads/grow.ts";
export { KernelPool } from "./threads/pool.ts";
export { workersOn } from "./threads/workers.ts";
export { anchorOf } from "./tiles/anchor.ts";
export { polygonHolds } from "./shapes/clip.ts";
export { ringTurn } from "./shapes/wkb-read.ts";
export { clipped } from "./tiles/clip.ts";
export { coarsened, commandsOf, doubledAreaOf, EXTENT, packed, TileKind } from "./tiles/commands.ts";
export { EDGE_LATITUDE, readPiece, TILE_BUFFER, type TilePiece } from "./tiles/piece.ts";
export { MOST_ZOOM, tileAt } from "./tiles/tile-ids.ts";
