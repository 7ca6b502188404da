// Tests on a file's stored bounds, which let the engine skip row groups.

import type { SourceColumn } from "@pintail/core";
import { quoteText, quoteValue } from "@pintail/duckdb";
import type { Bbox } from "@pintail/geometry";
import type { Layout } from "./layout.ts";

/**
 * Comparisons with stored bounds, in the one spelling for which the engine skips row groups. A box across 180° has
 * its west beyond its east. Where there may be such boxes, row groups are skipped by latitude alone.
 */
export function boundsTest(
  column: string,
  fields: readonly string[],
  mayWrap = false,
): (box: Bbox) => string {
  const [xmin, ymin, xmax, ymax] = fields.map((field) => `struct_extract(${column}, ${quoteText(field)})`);
  return (box) => {
    const [west, south, east, north] = box.map((edge) => quoteValue(edge, true));
    const across = `${xmax} >= ${west} AND ${xmin} <= ${east}`;
    return `(${ymax} >= ${south} AND ${ymin} <= ${north} AND ${mayWrap ? `(${across} OR ${xmin} > ${xmax})` : across})`;
  };
}

/** Parquet's own geometry type has bounds in its statistics, which this operator reads. */
export function extentTest(column: string): (box: Bbox) => string {
  const finite = (edge: number): string => quoteValue(Math.max(-1e38, Math.min(1e38, edge)), true);
  return (box) => `(${column} && ST_MakeEnvelope(${box.map(finite).join(", ")}))`;
}

/** No row's box has cause to wrap, where all of them lie within 180° of one another. */
const isNarrow = (box: Bbox | undefined): boolean => box !== undefined && box[2] - box[0] <= 180;

/** Gives each geometry its covering, and hides the columns that hold nothing else. */
export function withCoverings(
  columns: readonly SourceColumn[],
  layouts: readonly [Layout, ...Layout[]],
): SourceColumn[] {
  const byName = new Map(columns.map((column) => [column.name, column]));
  const hidden = new Set<string>();
  for (const { name, covering, isSpherical } of layouts[0].geometries) {
    const [shape, box] = [byName.get(name), covering && byName.get(covering.column)];
    if (!covering || shape?.type.kind !== "geometry" || box?.type.kind !== "struct") continue;
    const { fields } = box.type;
    const isBound = (field: string): boolean =>
      fields.some((one) => one.name === field && one.type.kind === "float");
    if (!covering.fields.every(isBound)) continue;
    const isPoints = shape.type.shapes?.every((type) => type === "Point") ?? false;
    const mayWrap =
      !isPoints &&
      shape.type.crs?.isLonLat !== false &&
      layouts.some(({ bounds }) => !isNarrow(bounds.get(name)));
    // Many writers bound only the vertices, which great circles reach beyond.
    const mayMeet = isSpherical && !isPoints ? undefined : boundsTest(box.sql, covering.fields, mayWrap);
    byName.set(name, { ...shape, mayMeet });
    if (fields.every((one) => covering.fields.includes(one.name) || /^[zm]m(in|ax)$/.test(one.name)))
      hidden.add(box.name);
  }
  return [...byName.values()].filter(({ name }) => !hidden.has(name));
}
