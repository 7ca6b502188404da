export { cleanCoverage } from "./clean.ts";
export { EdgeTable } from "./edge-table.ts";
