export { SedonaBackend } from "./backend.ts";
export { SedonaCatalog } from "./catalog.ts";
export { checkAddress, type SedonaOptions } from "./connect/address.ts";
export { type FileRules, filesOnCluster } from "./files/read.ts";
export { writeOnCluster } from "./files/write.ts";
