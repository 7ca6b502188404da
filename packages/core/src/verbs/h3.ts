import { check, checkOptions } from "@pintail/base";
import { WGS84 } from "../crs/crs.ts";
import { callbackTerms } from "../expr/expr.ts";
import { cellChecks, cellNumber, formatCell, validCell } from "../expr/h3-values.ts";
import { cutAtDateline, polygonsOf } from "../operations/dateline.ts";
import { drawn } from "../operations/edges.ts";
import { onlyFor } from "../operations/operation.ts";
import { POINTS_HINT } from "../operations/properties.ts";
import { checkedTransform } from "../operations/transform.ts";
import { filterList, fn, once, shapeIn } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import type { Ref, Scalar, Shape } from "../plan/scalar.ts";
import type { Binder, Step } from "../plan/session.ts";
import { RowScope } from "../terms/scope.ts";
import { pointsFrom } from "./columns.ts";
import { fold, rowCount } from "./groups.ts";

const checkResolution = (value: unknown): number => check.integer(0, 15)(value, "The resolution");

const positionChecks = { ...cellChecks, coords: check.pair(check.columnName) };

/** A value of each row's longitude and latitude, from its point or from two columns. */
export function ofPosition(
  table: Frame,
  binder: Binder,
  coords: readonly [string, string] | undefined,
  compute: (x: Scalar, y: Scalar) => Scalar,
): Ref {
  const point = table.compute(
    "point",
    coords
      ? pointsFrom(table, coords, WGS84, binder.verb)
      : checkedTransform(table.shape, WGS84, binder.verb),
  );
  return table.compute(
    "cell",
    onlyFor(["Point"], point, new RowScope(table, binder), compute(fn.x(point), fn.y(point)), POINTS_HINT),
  );
}

function cellOfRow(
  table: Frame,
  binder: Binder,
  resolution: number,
  coords?: readonly [string, string],
): Ref {
  return table.compute(
    "cell",
    fn.nullIf(
      ofPosition(table, binder, coords, (x, y) => fn.h3Cell(x, y, resolution)),
      0,
    ),
  );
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

export function h3Points(column: unknown = "h3"): Step {
  const name = check.columnName(column, "The column");
  return (table) => {
    const cell = table.compute("cell", validCell(table.column(name)));
    table.setShape(shapeIn(WGS84, fn.point(fn.h3Longitude(cell), fn.h3Latitude(cell)), ["Point"]));
  };
}

/** H3 finds no cell wholly inside that lies across 180° or over a pole, so those are tested by their outlines. */
function fullCells(polygons: Scalar, resolution: number): Scalar {
  const atSeam = filterList(fn.h3Fill(polygons, resolution, "seam"), (cell) =>
    fn.coveredBy(shapeIn(null, outline(cell)), polygons),
  );
  return fn.sortList(fn.concatLists(fn.h3Fill(polygons, resolution, "full"), atSeam));
}

export function h3Fill(level: unknown, options?: unknown): Step {
  const resolution = checkResolution(level);
  const checks = { ...cellChecks, as: check.columnName, mode: check.oneOf("center", "overlap", "full") };
  const { as = "h3", mode = "center", format } = checkOptions(options, checks);
  return (table, binder) => {
    const shape = table.compute("shape", checkedTransform(drawn(table.shape), WGS84, binder.verb));
    const hint = "Only polygons have an inside; buffer() other shapes, or use h3Index() for points.";
    const polygons = onlyFor(
      ["Polygon", "MultiPolygon", "GeometryCollection"],
      shape,
      new RowScope(table, binder),
      cutAtDateline(polygonsOf(shape)),
      hint,
    );
    const { item: cell } = table.unnest(
      once(polygons, (all) =>
        mode === "full" ? fullCells(all, resolution) : fn.h3Fill(all, resolution, mode),
      ),
    );
    table.set(as, formatCell(cell, format));
    table.setShape(outline(cell));
  };
}
