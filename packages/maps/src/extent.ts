import { invalidArgument, PintailError, show } from "@pintail/base";
import { aggregate, type Binder, Frame, fn, onlyHas, type Scalar, shapeIn, withEdges } from "@pintail/core";
import { type Bbox, backwardsBox } from "@pintail/geometry";

/** Data that is narrower than this many degrees, when taken across 180°, is shown there. */
const WIDEST_CROSSING = 270;

export function requireDrawable(bounds: Bbox, isLonLat: boolean): void {
  if (!bounds.every(Number.isFinite))
    throw invalidArgument("Some coordinates are not finite.", "Filter those rows out.");
  const latitude = Math.abs(bounds[1]) > Math.abs(bounds[3]) ? bounds[1] : bounds[3];
  if (!isLonLat || Math.abs(latitude) < 90.001) return;
  throw new PintailError("INVALID_DATA", `A latitude of ${latitude} is beyond the pole.`, {
    hint: "If the data is projected, say in what with setCrs(). If x and y are swapped, call flip().",
    value: latitude,
  });
}

/** A frame with a row for each part of each shape, and that part. */
export function byPart(given: Frame, shape: Scalar): [Frame, Scalar] {
  const table = given.copy();
  return [table, onlyHas(shape, "Point") ? shape : table.unnest(fn.parts(shape)).item];
}

/**
 * The narrowest range of longitudes that holds the parts, given the west and east of each. Its east is beyond 180
 * if it crosses there.
 */
export async function longitudesOf(
  table: Frame,
  binder: Binder,
  [partWest, partEast]: readonly [Scalar, Scalar],
  [west, , east]: Bbox,
): Promise<[number, number]> {
  if (east - west < 180) return [west, east];
  const degree = table.compute("degree", fn.floor(partWest));
  const { from, to } = table.group([degree], {
    from: aggregate("min", [partWest]),
    to: aggregate("max", [partEast]),
  });
  const rows = await binder.rows(table.where(fn.isFinite(from)).node, [
    { name: "from", ref: from },
    { name: "to", ref: to },
  ]);
  let [best, reached]: [[number, number], number] = [[west, east], west];
  for (const span of (rows as { from: number; to: number }[]).sort((a, b) => a.from - b.from)) {
    if (reached + 360 - span.from < Math.min(WIDEST_CROSSING, best[1] - best[0]))
      best = [span.from, reached + 360];
    reached = Math.max(reached, span.to);
  }
  return best;
}

/** A table whose one row is a box that a user gave, in the CRS of their table. */
export function boxTable(box: Bbox, { shape }: Frame): Frame {
  const [table, { crs }] = [new Frame(), shape.type];
  if (box[0] > box[2] && !crs?.isLonLat) throw backwardsBox(box, "bbox");
  const [west, south, east, north] = box;
  if (crs?.isLonLat && Math.max(-south, north) > 90.001)
    throw invalidArgument(
      `bbox reaches beyond the pole: ${show(box)}.`,
      "The table is on longitude/latitude, so give [west, south, east, north] in degrees.",
      box,
    );
  const right = west > east ? east + 360 : east;
  const step = Math.max(right - west, north - south) / 100 || 1;
  // Its sides may bulge in another CRS, far beyond its corners.
  const outline = fn.segmentize(fn.makeEnvelope(west, south, right, north), step, false);
  table.setShape(shapeIn(withEdges(crs, false), outline, ["Polygon"]));
  return table;
}
