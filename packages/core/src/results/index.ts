export * from "./bbox.ts";
export * from "./describe.ts";
export * from "./print.ts";
export * from "./rows.ts";
export * from "./store.ts";
