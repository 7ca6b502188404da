// What the writers of several formats share.

import { PintailError, type Warning } from "@pintail/base";
import { ascending, extentOf, Frame, fn, isRereadable, type Job, materialise, when } from "@pintail/core";
import { engineOf } from "@pintail/duckdb";

export function requireColumns(table: Frame, format: string): void {
  if (table.fields.length > 0) return;
  throw new PintailError("UNSUPPORTED", `${format} cannot hold a table without columns.`, {
    hint: "Keep at least one column.",
  });
}

/** Runs the table into a working table with the columns `c0`, `c1` and so on, for a writer that reads it twice. */
export async function keepRows(
  table: Frame,
  job: Job,
): Promise<{ from: string; rows: number; frame: Frame }> {
  const kept = await materialise(table, job);
  job.defer(() => engineOf(job).dropScratch(kept.from));
  return { from: kept.from, rows: kept.rows ?? 0, frame: Frame.of(kept) };
}

/** The table in a form that is cheap to read several times. */
export async function settled(table: Frame, job: Job): Promise<Frame> {
  return isRereadable(table.node) ? table : (await keepRows(table, job)).frame;
}

/** The table along a Hilbert curve over its own extent, so that neighbours in space are neighbours in the file. */
export async function inHilbertOrder(table: Frame, job: Job): Promise<Frame> {
  table.requireGeometry();
  const { frame } = await keepRows(table, job);
  const { shape } = frame;
  const extent = await job.summary(frame.node, extentOf(shape));
  const [west, south, east, north] = [extent.xmin, extent.ymin, extent.xmax, extent.ymax] as [
    number,
    number,
    number,
    number,
  ];
  const size = Math.max(east - west, north - south);
  if (!(size > 0 && Number.isFinite(size))) return frame;
  const x = fn.div(fn.add(fn.xmin(shape), fn.xmax(shape)), 2);
  const y = fn.div(fn.add(fn.ymin(shape), fn.ymax(shape)), 2);
  const key = when(fn.not(fn.isEmpty(shape)), fn.hilbert(x, y, west, south, west + size, south + size));
  frame.order = [ascending(frame.compute("hilbert", key)), ...frame.order];
  return frame;
}

/** Something that a format would lose, with SQL for an aggregate that is true, or counts rows, if it does. */
export interface PossibleLoss {
  readonly code: string;
  readonly test: string;
  readonly message: string | ((count: number) => string);
}

export async function lossesIn(
  job: Job,
  from: string,
  possible: readonly PossibleLoss[],
): Promise<Warning[]> {
  if (possible.length === 0) return [];
  const tests = possible.map(({ test }) => `(${test})::BIGINT`);
  const [row] = await engineOf(job).rows(`SELECT [${tests.join(", ")}] AS counts FROM ${from}`, job.options);
  return possible.flatMap(({ code, message }, i) => {
    const count = (row?.counts as number[] | undefined)?.[i];
    return count ? { code, message: typeof message === "string" ? message : message(count) } : [];
  });
}

/** What a partition's folder is named when its value is null. */
export const HIVE_NULL = "__HIVE_DEFAULT_PARTITION__";
