import { quoteName } from "@pintail/base";
import type { DescribedColumn, SourceColumn } from "@pintail/core";
import type { Engine, EngineColumn } from "../engine/engine.ts";
import { typeName, valueTypeOf } from "./types.ts";

/** The columns as the engine describes them. The CRS moves from the column's type into the plan. */
export function sourceColumns(engine: Engine, columns: readonly EngineColumn[]): Promise<SourceColumn[]> {
  return Promise.all(
    columns.map(async ({ name, type: engineType }) => {
      const type = await valueTypeOf(engine, engineType);
      return { name, type, sql: type.kind === "geometry" ? `${quoteName(name)}::GEOMETRY` : quoteName(name) };
    }),
  );
}

/** The geometry column that is active unless told otherwise: the one called `geometry`, else the first. */
export function defaultGeometry(columns: readonly Pick<SourceColumn, "name" | "type">[]): string | null {
  const names = columns.filter(({ type }) => type.kind === "geometry").map(({ name }) => name);
  return names.includes("geometry") ? "geometry" : (names[0] ?? null);
}

export function describedColumns(engine: Engine, columns: readonly EngineColumn[]): DescribedColumn[] {
  return columns.map(({ type }) => ({
    typeName: typeName(type),
    valueType: (crs) => valueTypeOf(engine, type, crs),
  }));
}
