// Circular arcs, each given by its start, a point on the way and its end.

import type { Position } from "geojson";

const TURN = 2 * Math.PI;
/** A circle drawn in such steps lacks 0.02% of its area. */
const WIDEST_STEP = TURN / 180;

type Xy = [x: number, y: number];

/** Undefined for points in a line. An arc that ends where it starts is a whole circle. */
function centreOf([ax, ay]: Xy, [bx, by]: Xy, [cx, cy]: Xy): Xy | undefined {
  if (ax === cx && ay === cy) return [(ax + bx) / 2, (ay + by) / 2];
  const [ux, uy, vx, vy] = [bx - ax, by - ay, cx - ax, cy - ay];
  const [uu, vv, cross] = [ux * ux + uy * uy, vx * vx + vy * vy, ux * vy - uy * vx];
  if (!(Math.abs(cross) > 1e-12 * Math.sqrt(uu * vv))) return undefined;
  return [ax + (vy * uu - uy * vv) / (2 * cross), ay + (ux * vv - vx * uu) / (2 * cross)];
}

/** The vertices strictly between two points of a circle. Z and M change evenly along the way. */
function between(start: Position, end: Position, [x, y]: Xy, direction: number): Position[] {
  const [[startX, startY], [endX, endY]] = [start as Xy, end as Xy];
  const first = Math.atan2(startY - y, startX - x);
  const sweep = (direction * (Math.atan2(endY - y, endX - x) - first) + TURN) % TURN;
  const [radius, steps] = [Math.hypot(startX - x, startY - y), Math.ceil(sweep / WIDEST_STEP - 1e-9)];
  return Array.from({ length: Math.max(0, steps - 1) }, (_, i) => {
    const share = (i + 1) / steps;
    const angle = first + direction * sweep * share;
    const rest = start.slice(2).map((value, axis) => value + share * ((end[axis + 2] as number) - value));
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle), ...rest];
  });
}

function arc(start: Position, middle: Position, end: Position): Position[] {
  const [[ax, ay], [bx, by], [cx, cy]] = [start as Xy, middle as Xy, end as Xy];
  // Neighbours walk a shared border in opposite directions, and must get the very same vertices.
  if (ax > cx || (ax === cx && ay > cy)) return arc(end, middle, start).reverse();
  const centre = centreOf(start as Xy, middle as Xy, end as Xy);
  if (!centre) return [start, middle, end];
  const direction = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax) < 0 ? -1 : 1;
  return [
    start,
    ...between(start, middle, centre, direction),
    middle,
    ...between(middle, end, centre, direction),
    end,
  ];
}

/** A line along a string of arcs, through all of the points that define it. */
export function alongArcs(points: readonly Position[]): Position[] {
  if (points.length > 0 && points.length % 2 === 0)
    throw new RangeError(`a string of arcs has ${points.length} points`);
  const line = points.slice(0, 1);
  for (let i = 0; i + 2 < points.length; i += 2)
    line.push(...arc(...(points.slice(i, i + 3) as [Position, Position, Position])).slice(1));
  return line;
}

/** Each piece of a compound curve starts where the last one ended. */
export function joined(pieces: readonly Position[][]): Position[] {
  return pieces.flatMap((piece, i) => {
    const [end, start] = [pieces[i - 1]?.at(-1), piece[0]];
    return end && end[0] === start?.[0] && end[1] === start?.[1] ? piece.slice(1) : piece;
  });
}
