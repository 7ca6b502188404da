import { check, checkOptions } from "@pintail/base";
import { WGS84, withEdges } from "../crs/crs.ts";
import { tokenList } from "../expr/s2.ts";
import { text } from "../expr/text.ts";
import { lifted } from "../operations/edges.ts";
import { checkedTransform } from "../operations/transform.ts";
import { fn, shapeIn } from "../plan/build.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import type { Step } from "../plan/session.ts";
import { ofPosition } from "./h3.ts";

const checkLevel = check.integer(0, 30);

export function s2Index(given: unknown, options?: unknown): Step {
  const level = checkLevel(given, "The level");
  const { as = "s2", coords } = checkOptions(options, {
    as: check.columnName,
    coords: check.pair(check.columnName),
  });
  return (table, binder) =>
    table.set(
      as,
      ofPosition(table, binder, coords, (x, y) => fn.s2Cell(x, y, level)),
    );
}

export function s2Covering(options?: unknown): Step {
  const checks = { as: check.columnName, maxCells: check.integer(1, 100_000), maxLevel: checkLevel };
  const { as = "s2_covering", maxCells = 8, maxLevel = 30 } = checkOptions(options, checks);
  return (table, { verb }) => {
    const shape = checkedTransform(table.shape, WGS84, verb);
    table.set(
      as,
      tokenList(fn.s2Covering(isSpherical(table.shape) ? shape : lifted(shape, 1), maxCells, maxLevel)),
    );
  };
}

export function s2Polygons(column: unknown = "s2"): Step {
  const name = check.columnName(column, "The column");
  return (table) => {
    if (table.column(name).type.kind === "list") table.set(name, table.unnest(table.column(name)).item);
    table.setShape(shapeIn(withEdges(WGS84, true), fn.s2Outline(text(table.column(name))), ["Polygon"]));
  };
}
