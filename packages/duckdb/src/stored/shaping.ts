// Brings a table to the form in which a database keeps it.

import { caseSafeNames, invalidArgument, PintailError, show, showList } from "@pintail/base";
import {
  type Binder,
  type Crs,
  type Frame,
  fn,
  mapShapes,
  type Scalar,
  type Shape,
  stack,
} from "@pintail/core";
import { engineOf } from "../engine/engine-of.ts";
import type { KnownComments, StoredColumn } from "./comments.ts";
import { crsesIn, crsText, shapeNote } from "./notes.ts";

/** Gives the columns names that DuckDB can tell apart, and says what is to be kept beside each. */
export async function storedColumns(
  table: Frame,
  binder: Binder,
  comments: KnownComments,
): Promise<StoredColumn[]> {
  const { names, warnings } = caseSafeNames(table.names);
  binder.warnings.add(...warnings);
  const columns: StoredColumn[] = [];
  for (const [i, { name, ref }] of table.fields.entries()) {
    const note = await shapeNote(engineOf(binder), ref, name === table.geometry);
    columns.push({ name: names[i] as string, comment: comments.columns.get(name), note });
  }
  table.geometry = names[table.names.indexOf(table.geometry as string)] ?? null;
  table.fields = table.fields.map(({ ref }, i) => ({ name: names[i] as string, ref }));
  return columns;
}

/** Puts each CRS on its column's type. */
export async function labelShapes(table: Frame, binder: Binder): Promise<void> {
  const labels = new Map<Crs, string>();
  for (const crs of table.fields.flatMap(({ ref }) => crsesIn(ref)))
    if (crs) labels.set(crs, await crsText(engineOf(binder), crs));
  const labelled = (shape: Shape): Scalar =>
    shape.type.crs ? fn.label(shape, labels.get(shape.type.crs) ?? "") : shape;
  table.fields = table.fields.map(({ name, ref }) => ({
    name,
    ref: table.compute(ref.hint, mapShapes(ref, labelled)),
  }));
}

/** The engine would round, convert or relabel what does not fit, so rows are checked against the table first. */
export function fitToStored(table: Frame, stored: Frame, name: string): void {
  const { names } = caseSafeNames(table.names);
  table.fields = table.fields.map(({ name: own, ref }, i) => ({
    name: own === table.geometry ? (stored.geometry ?? own) : (names[i] as string),
    ref,
  }));
  if (table.geometry !== null) table.geometry = stored.geometry ?? table.geometry;
  const extra = table.names.filter((column) => !stored.has(column));
  if (extra.length > 0) {
    throw invalidArgument(
      `${show(name)} has no column ${showList(extra)}.`,
      "Drop it, or overwrite the table.",
      extra,
    );
  }
  const both = stack([stored.copy(), table.copy()], (i) => (i === 0 ? "the stored table" : "the new rows"));
  const narrowed = table.names.find(
    (column) => both.column(column).type.kind === "float" && stored.column(column).type.kind !== "float",
  );
  if (narrowed !== undefined) {
    throw new PintailError(
      "TYPE_MISMATCH",
      `Column ${show(narrowed)} is stored as whole numbers, but the new rows have fractions.`,
      {
        hint: 'Convert it with cast("integer"), or overwrite the table with the rows of both.',
        value: narrowed,
      },
    );
  }
}
