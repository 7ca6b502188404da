import { check } from "@pintail/base";
import { GEOMETRY_TYPES, type GeometryType } from "@pintail/geometry";
import { type CrsInfo, crsInfo } from "../crs/crs.ts";
import { aggregate, fn } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import type { Scalar } from "../plan/scalar.ts";
import type { Binder, DescribedColumn, Job, Plan } from "../plan/session.ts";
import { resultOptions, sorted, withTable } from "./run.ts";

export interface ColumnInfo {
  readonly name: string;
  /** DuckDB's name for the type: `"BIGINT"`, `"VARCHAR"`, `"GEOMETRY"`. */
  readonly type: string;
}

function result<T>(
  verb: string,
  work: (table: Frame, binder: Binder) => T | Promise<T>,
): (plan: Plan, options: unknown) => Promise<T> {
  return async (plan, options) => withTable(plan, verb, resultOptions(verb, options, {}), work);
}

export async function schemaOf(table: Frame, job: Job): Promise<ColumnInfo[]> {
  const described = await job.describe(table.node, table.fields);
  return table.names.map((name, i) => ({
    name,
    type: (described[i] as DescribedColumn).typeName,
  }));
}

/** The aggregates that give the bounds of all the geometry. */
export function extentOf(shape: Scalar): Record<"xmin" | "ymin" | "xmax" | "ymax", Scalar> {
  return {
    xmin: aggregate("min", [fn.xmin(shape)]),
    ymin: aggregate("min", [fn.ymin(shape)]),
    xmax: aggregate("max", [fn.xmax(shape)]),
    ymax: aggregate("max", [fn.ymax(shape)]),
  };
}

export async function geometryTypesOf(table: Frame, job: Job): Promise<GeometryType[]> {
  if (table.geometry === null) return [];
  const flow = table.copy();
  const ref = flow.compute("type", fn.typeName(table.shape));
  flow.group([ref], {});
  const found = await job.rows(flow.node, [{ name: "type", ref }]);
  return GEOMETRY_TYPES.filter((name) => found.some(({ type }) => type === name));
}

export const schema = result("schema", schemaOf);
export const listGeometryTypes = result("listGeometryTypes", geometryTypesOf);

export const crs = result("crs", (table): CrsInfo | null => {
  const found = table.geometry === null ? null : table.shape.type.crs;
  return found && crsInfo(found);
});

export async function sql(plan: Plan, given: unknown): Promise<string> {
  const options = resultOptions("sql", given, { portable: check.boolean });
  return withTable(plan, "sql", options, async (table, binder) => {
    if (options.portable) return binder.session.portableSql(table, binder);
    return (await binder.statement(sorted(table), table.fields, true)).sql;
  });
}

export const explain = result("explain", async (table, binder) => {
  const plan = await binder.backend.explain(sorted(table), table.fields, binder);
  return [...binder.notes, plan].join("\n");
});

function rangeOf(
  verb: string,
  low: "zmin" | "mmin",
  high: "zmax" | "mmax",
): (plan: Plan, options: unknown) => Promise<[number, number] | null> {
  return result(verb, async ({ node, shape }, binder) => {
    const { least, most } = await binder.summary(node, {
      least: aggregate("min", [fn[low](shape)]),
      most: aggregate("max", [fn[high](shape)]),
    });
    return least === null ? null : ([least, most] as [number, number]);
  });
}

export const zRange = rangeOf("zRange", "zmin", "zmax");
export const mRange = rangeOf("mRange", "mmin", "mmax");
