export { PostgisCatalog } from "./catalog.ts";
