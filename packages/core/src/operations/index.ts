export * from "./buffer.ts";
export * from "./measures.ts";
export * from "./predicates.ts";
export * from "./shapes.ts";
