import {
  type Binder,
  type Frame,
  fn,
  onlyHas,
  operations,
  RowScope,
  type Shape,
  shapeIn,
  typed,
  WGS84,
  when,
} from "@pintail/core";
import type { Engine } from "@pintail/duckdb";
import { KERNELS } from "@pintail/geometry";

/** A shape on longitude/latitude, between -180 and 180. Only the rare one that needs cutting goes to the kernel. */
export function cutAt180(shape: Shape): Shape {
  const mayCross = fn.or(operations.runsOffMap(shape), fn.gt(fn.sub(fn.xmax(shape), fn.xmin(shape)), 180));
  const shapes = onlyHas(shape, "Point") ? shape.type.shapes : undefined;
  return typed(when(mayCross, fn.ontoWebMap(shape), fn.force2D(shape)), {
    ...shape.type,
    shapes,
    isValid: false,
  });
}

export function lonLatShape(table: Frame, binder: Binder): Shape {
  return table.compute(
    "shape",
    operations.checkedTransform(operations.drawn(table.shape, undefined, 10), WGS84, binder.verb),
  );
}

/** The table's shapes as tiles take them: on longitude/latitude, flat, between -180 and 180, and valid. */
export async function drawableShape(table: Frame, binder: Binder): Promise<Shape> {
  const shape = lonLatShape(table, binder);
  const onMap = table.compute("shape", cutAt180(shape));
  if (onlyHas(shape, "Point", "MultiPoint", "LineString", "MultiLineString")) return onMap;
  const valid = await operations.makeValid({ keepCollapsed: true })(onMap, new RowScope(table, binder));
  return table.compute("shape", shapeIn(WGS84, valid));
}

/** SQL for a place on the Mercator map, from 0 to 1. */
export const mapX = (longitude: string): string => `(${longitude} / 360 + 0.5)`;
export const mapY = (latitude: string): string =>
  `(0.5 - ln(2 / (1 - sin(radians(${latitude}))) - 1) / (4 * pi()))`;

/** SQL for the list of a shape's pieces, in all tiles of a zoom or in one. */
export async function piecesSql(
  engine: Engine,
  wkb: string,
  row: string,
  zoom: number,
  [x, y] = [-1, -1],
): Promise<string> {
  await engine.provide(KERNELS.tilePieces);
  return `${KERNELS.tilePieces.name}(${wkb}, ${row}, ${zoom}, ${x}, ${y})`;
}
