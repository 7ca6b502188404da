// The columns of a table that has been folded to its groups.

import { invalidArgument, show } from "@pintail/base";
import { type Frame, isSpherical, operations, type Scalar, type Shape } from "@pintail/core";
import { toWkb } from "@pintail/geometry";
import type { Geometry } from "geojson";
import type { Cohort, Study } from "./study.ts";
export function setBesideKeys(frame: Frame, name: string, value: Scalar): void {
  if (frame.has(name))
    throw invalidArgument(
      `${show(name)} is a group key, and also a column of the result.`,
      "Rename it first.",
      name,
    );
  frame.set(name, value);
}

/** Gives the summary a geometry with the name and the edges of the table's own. It was drawn on the map. */
export function setSummaryShape(frame: Frame, table: Frame, shape: Shape): void {
  const name = table.requireGeometry();
  frame.set(name, isSpherical(table.shape) ? operations.lifted(shape) : shape);
  frame.activate(name);
}

/** What is found for a group: numbers for its columns, and a shape. */
type Finding<Name extends string> = Partial<Record<Name, number>> & { geometry?: Geometry };

/** One row for each group, with its keys and the named numbers. Its shape is for the caller to set. */
export async function summarised<Name extends string, Members extends Cohort>(
  study: Study,
  cohorts: AsyncIterable<Members>,
  names: readonly Name[],
  find: (cohort: Members) => Promise<Finding<Name> | undefined>,
): Promise<{ frame: Frame; shape: Shape }> {
  const [lists, shapes] = [names.map(() => study.blank(study.groupCount)), new Map<number, Uint8Array>()];
  for await (const cohort of cohorts) {
    const found = await find(cohort);
    for (const [i, name] of names.entries()) (lists[i] as Float64Array)[cohort.group] = found?.[name] ?? NaN;
    if (found?.geometry) shapes.set(cohort.group, toWkb(found.geometry));
  }
  const { frame, group } = study.groups();
  for (const [i, name] of names.entries())
    setBesideKeys(frame, name, study.lookUp(lists[i] as Float64Array, group));
  return { frame, shape: study.lookUpShape(shapes, group) };
}
