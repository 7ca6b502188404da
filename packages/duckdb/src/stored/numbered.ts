import type { Frame, SourceTable } from "@pintail/core";
import { carriedComments } from "./comments.ts";

/** Columns are stored by number, so that names which differ only in case survive. */
export function numbered(table: Frame, from: string, owner: object, rows: number): SourceTable {
  const { comment, columns: comments } = carriedComments(table);
  const columns = table.fields.map(({ name, ref }, i) => ({
    name,
    sql: `c${i}`,
    type: ref.type,
    meaning: ref.meaning,
    comment: comments.get(name),
  }));
  return {
    from,
    columns,
    comment,
    geometry: table.geometry,
    position: "rowid",
    isNumbered: true,
    rows,
    owner,
  };
}

export function withNumberedColumns(table: Frame): Frame {
  const copy = table.copy();
  copy.fields = table.fields.map(({ ref }, i) => ({ name: `c${i}`, ref }));
  return copy;
}
