export * from "./columns.ts";
export * from "./groups.ts";
export * from "./h3.ts";
export * from "./joins.ts";
export * from "./overlays.ts";
export * from "./relations.ts";
export * from "./rows.ts";
export * from "./spatial-joins.ts";
