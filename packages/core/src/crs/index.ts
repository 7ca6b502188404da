export {
  type Crs,
  type CrsInfo,
  crsInfo,
  crsLabel,
  requireCrs,
  requireSameCrs,
  sameCrs,
  WGS84,
  withEdges,
} from "./crs.ts";
export { projectInEngine, projectPoints } from "./project.ts";
export { projJsonOf, resolveCrs, wktOf } from "./resolve.ts";
export type { Distance, UnitOptions } from "./units.ts";
export { unitChecks } from "./units.ts";
