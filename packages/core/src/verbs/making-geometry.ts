import { check, checkOptions } from "@pintail/base";
import { GEOMETRY_TYPES } from "@pintail/geometry";
import { cellWithin, voronoiCells, voronoiLimit } from "../operations/constructions.ts";
import { keepingM } from "../operations/edges.ts";
import { emptyOf, onlyFor } from "../operations/operation.ts";
import { POINTS_HINT } from "../operations/properties.ts";
import { INTERSECTS, summariseMatches } from "../operations/spatial-join.ts";
import { aggregate, choose, filterList, fn, hasPoints, isType, once, shapeIn, when } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import type { Ref, Scalar } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { RowScope } from "../terms/scope.ts";
import { fold, setGroups } from "./groups.ts";
import { sortKeys } from "./rows.ts";

/** One row per listed shape. A row with none keeps its own geometry. */
export function splitRows(table: Frame, shapes: Scalar): Ref {
  return table.unnest(once(shapes, (list) => when(fn.gt(fn.size(list), 0), list, fn.list(table.shape)))).item;
}

export function cast(given: unknown): Step {
  const type = check.oneOf(...GEOMETRY_TYPES)(given, "The type");
  return (table) => {
    const { shape } = table;
    const shapes = when(isType(shape, type), fn.list(shape), fn.castShape(shape, type));
    table.setShape(shapeIn(shape.type.crs, splitRows(table, shapes), [type]));
  };
}

export const explode: Step = (table) =>
  table.setShape(splitRows(table, filterList(fn.parts(table.shape), hasPoints)));

export const coordinates: Step = (table) => {
  const { shape } = table;
  const row = table.position();
  const { item: part, index: partIndex } = table.unnest(filterList(fn.parts(shape), hasPoints));
  const rings = when(fn.gt(fn.numInteriorRings(part), 0), fn.parts(fn.boundary(part)), fn.list(part));
  const { item: ring, index: ringIndex } = table.unnest(rings);
  const { item: vertex } = table.unnest(fn.parts(fn.vertices(ring)));
  table.keep(() => false);
  table.setMany(Object.entries({ row, part: partIndex, ring: ringIndex, x: fn.x(vertex), y: fn.y(vertex) }));
};

export function makeLine(options?: unknown): Step {
  const { by, orderBy } = checkOptions(options, {
    by: check.columnNames,
    orderBy: (keys) => sortKeys([keys].flat()),
  });
  return async (table, binder) => {
    const { shape } = table;
    const name = table.requireGeometry();
    const scope = new RowScope(table, binder);
    if (by) setGroups(table, by);
    const order = [...((await orderBy?.(scope)) ?? []), ...table.order];
    const point = table.compute(
      "point",
      onlyFor(["Point"], shape, scope, when(hasPoints(shape), shape), POINTS_HINT),
    );
    const line = (points: Scalar): Scalar => {
      // The engine's own function refuses Z and M.
      const joined = fn.item(fn.castShape(fn.collect(points), "LineString"), 0);
      return shapeIn(
        shape.type.crs,
        choose([
          [fn.gt(fn.size(points), 1), joined],
          [fn.eq(fn.size(points), 1), emptyOf("LineString", shape)],
        ]),
        ["LineString"],
      );
    };
    await fold(
      table,
      binder,
      [[name, (group) => line(group.reduce(aggregate("list", [point], order)))]],
      "drop",
    );
  };
}

export function voronoiPolygons(options?: unknown): Step {
  const bindLimit = voronoiLimit(options);
  return async (table, binder) => {
    const { shape } = table;
    const site = table.compute(
      "site",
      onlyFor(["Point"], shape, new RowScope(table, binder), when(hasPoints(shape), shape), POINTS_HINT),
    );
    table.rowId();
    const { frame: cells, renamed } = table.twin([site]);
    const { sites } = cells.group([], { sites: aggregate("list", [renamed(site)]) });
    cells.keep(() => false);
    cells.reorder([]);
    cells.where(fn.gt(fn.size(sites), 0));
    const points = cells.compute("points", shapeIn(shape.type.crs, fn.collect(sites)));
    const limit = cells.compute("limit", await bindLimit(points, new RowScope(cells, binder)));
    cells.setShape(cells.unnest(voronoiCells(points, limit)).item);
    const clipped = cells.compute("clipped", cellWithin(cells.shape, limit));
    const { cell } = summariseMatches(table, cells, INTERSECTS, () => ({
      cell: aggregate("first", [clipped], cells.order),
    }));
    table.setShape(
      keepingM(choose([[fn.isEmpty(shape), emptyOf("Polygon", shape)]], cell), shape, binder.verb),
    );
  };
}
