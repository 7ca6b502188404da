import { check, checkOptions } from "../check.ts";
import { WGS84 } from "../crs/crs.ts";
import { callbackTerms } from "../expr/columns.ts";
import { RowScope } from "../expr/scope.ts";
import { mismatch } from "../expr/values.ts";
import { onlyFor } from "../operations/operation.ts";
import { POINTS_HINT } from "../operations/properties.ts";
import { checkedTransform } from "../operations/shapes.ts";
import type { Binder } from "../plan/binder.ts";
import { cast, filterList, fn, shapeIn } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import type { Step } from "../plan/plan.ts";
import type { Ref, Scalar, Shape } from "../plan/scalar.ts";
import { pointsFrom } from "./columns.ts";
import { fold, rowCount } from "./groups.ts";

export const checkResolution = (value: unknown): number => check.integer(0, 15)(value, "The resolution");

export const cellChecks = { format: check.oneOf("hex", "bigint") };
const positionChecks = { ...cellChecks, coords: check.pair(check.columnName) };

export function formatCell(cell: Scalar, format: "hex" | "bigint" = "hex"): Scalar {
  return format === "hex" ? fn.toHex(cell) : cell;
}

/** A cell as an integer, from either of its forms. Text that is not hexadecimal gives null. */
export function cellNumber(value: Scalar): Scalar {
  const { kind } = value.type;
  if (kind === "text") return fn.fromHex(value);
  if (kind === "integer" || kind === "wideInteger" || kind === "null") return cast(value, "integer");
  throw mismatch(value, "H3 cells", "Give cells as hexadecimal text or 64-bit integers.");
}

function cellOfRow(
  table: Frame,
  binder: Binder,
  resolution: number,
  coords?: readonly [string, string],
): Ref {
  const point = table.compute(
    "point",
    coords
      ? pointsFrom(table, coords, WGS84, binder.verb)
      : checkedTransform(table.shape, WGS84, binder.verb),
  );
  const found = fn.h3Cell(fn.x(point), fn.y(point), resolution);
  const cell = table.compute(
    "cell",
    onlyFor(["Point"], point, new RowScope(table, binder), found, POINTS_HINT),
  );
  return table.compute("cell", fn.nullIf(cell, 0));
}

function outline(cell: Scalar): Shape {
  return shapeIn(WGS84, fn.h3Outline(cell), ["Polygon", "MultiPolygon"]);
}

export function h3Index(level: unknown, options?: unknown): Step {
  const resolution = checkResolution(level);
  const { as = "h3", coords, format } = checkOptions(options, { ...positionChecks, as: check.columnName });
  return (table, binder) => table.set(as, formatCell(cellOfRow(table, binder, resolution, coords), format));
}

export function h3Bin(level: unknown, callback?: unknown, options?: unknown): Step {
  const resolution = checkResolution(level);
  const hasSummaries = typeof callback === "function";
  const terms = hasSummaries ? callbackTerms(callback) : [];
  const { coords, format } = checkOptions(hasSummaries ? options : (callback ?? options), positionChecks);
  return async (table, binder) => {
    table.set("h3", cellOfRow(table, binder, resolution, coords));
    table.groups = [...table.groups.filter((name) => name !== "h3"), "h3"];
    await fold(table, binder, [["n", rowCount], ...terms], "drop");
    const bin = table.column("h3");
    // Rows without a position are left out as one group. The engine would move a plain filter below the kernel.
    table.unwrap(filterList(fn.list(fn.isNotNull(bin)), (isCell) => isCell));
    table.set("h3", formatCell(bin, format));
    table.geometry = null;
    table.setShape(outline(bin));
  };
}

export function h3Polygons(column: unknown = "h3"): Step {
  const name = check.columnName(column, "The column");
  return (table) => table.setShape(outline(cellNumber(table.column(name))));
}
