import { invalidArgument, show } from "@pintail/base";
import type { SourceColumn } from "@pintail/core";

/** Numbers the repeats of a name: `a`, `a_1`. Names that differ in letter case are distinct. */
export function distinctNames(names: readonly string[]): string[] {
  const given = new Set(names);
  const used = new Set<string>();
  return names.map((base) => {
    let name = base;
    for (let n = 1; used.has(name) || (name !== base && given.has(name)); n++) name = `${base}_${n}`;
    used.add(name);
    return name;
  });
}

/** Frees the name `geometry`, and puts the geometry last under it, unless that is yet to be made. */
export function withGeometry(attributes: readonly SourceColumn[], geometry?: SourceColumn): SourceColumn[] {
  const [, ...names] = distinctNames(["geometry", ...attributes.map(({ name }) => name)]);
  const columns = attributes.map((column, i) => ({ ...column, name: names[i] as string }));
  return geometry ? [...columns, { ...geometry, name: "geometry" }] : columns;
}

/** Puts the row's id first, if the user has given it a name. */
export function withRowId(
  columns: readonly SourceColumn[],
  rowId: SourceColumn,
  id: string | undefined,
): SourceColumn[] {
  if (id === undefined) return [...columns];
  if (columns.some(({ name }) => name === id))
    throw invalidArgument(`There is a column ${show(id)} already.`, "Give id another name.", id);
  return [{ ...rowId, name: id }, ...columns];
}
