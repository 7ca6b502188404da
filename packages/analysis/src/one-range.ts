import { type Binder, extentOf, type Frame, runsOffMap, shapeIn, when, wrapped } from "@pintail/core";

/** Real files span this many degrees from rounding alone. */
const WHOLE_TURN = 360.000_001;

/** Rows that span over a turn of longitude can hold one place twice, as 182° and -178°. They are brought onto one map. */
export async function intoOneRange(table: Frame, binder: Binder): Promise<void> {
  const { shape } = table;
  if (!shape.type.crs?.isLonLat || shape.type.isOnMap) return;
  const { xmin, xmax } = await binder.summary(table.node, extentOf(shape));
  if (Number(xmax) - Number(xmin) > WHOLE_TURN)
    table.setShape(shapeIn(shape.type.crs, when(runsOffMap(shape), wrapped(shape), shape)));
}
