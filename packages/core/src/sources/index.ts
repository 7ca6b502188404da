export { checkTypes, type DeclaredKind, type DeclaredTypes } from "./declared-types.ts";
export { materialise, numbered, withNumberedColumns } from "./foreign.ts";
export { MAX_COLUMNS, RowLoader } from "./loader.ts";
export { querySource } from "./query.ts";
export { defaultGeometry, sourceColumns } from "./sql-source.ts";
