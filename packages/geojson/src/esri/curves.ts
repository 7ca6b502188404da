// Esri's curved segments as runs of straight ones.
import { PintailError, show } from "@pintail/base";
import type { Position } from "geojson";

type Pair = readonly [number, number];

/** The angle that one straight step may turn through. */
const STEP = Math.PI / 180;
const BEZIER_STEPS = 64;
const TURN = 2 * Math.PI;

/** Steps from just after `from` to `to`. Z and M change evenly on the way. */
function stepped(from: Position, to: Position, steps: number, at: (share: number) => Pair): Position[] {
  const between = Array.from({ length: Math.max(0, steps - 1) }, (_, i): Position => {
    const share = (i + 1) / steps;
    const others = to.slice(2).map((end, k) => (from[k + 2] ?? end) * (1 - share) + end * share);
    return [...at(share), ...others];
  });
  return [...between, to];
}

/** `tilt` and `ratio` shape an ellipse: the direction of its long axis, and the short one's share of that. */
function arc(
  from: Position,
  to: Position,
  [x, y]: Pair,
  isClockwise: boolean,
  tilt = 0,
  ratio = 1,
): Position[] {
  const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
  const onCircle = ([px = 0, py = 0]: Position): Pair => [
    (px - x) * cos + (py - y) * sin,
    ((py - y) * cos - (px - x) * sin) / ratio,
  ];
  const [[ax, ay], [bx, by]] = [onCircle(from), onCircle(to)];
  const [start, radius, sign] = [Math.atan2(ay, ax), Math.hypot(ax, ay), isClockwise ? -1 : 1];
  const sweep = (sign * (Math.atan2(by, bx) - start) + TURN) % TURN || TURN;
  return stepped(from, to, Math.ceil(sweep / STEP), (share) => {
    const angle = start + sign * sweep * share;
    const [u, v] = [radius * Math.cos(angle), radius * ratio * Math.sin(angle)];
    return [x + u * cos - v * sin, y + u * sin + v * cos];
  });
}

function arcThrough(from: Position, to: Position, [mx, my]: Pair): Position[] {
  const [x = 0, y = 0] = from;
  const [ax, ay, bx, by] = [mx - x, my - y, (to[0] as number) - x, (to[1] as number) - y];
  // A whole circle is given by the point across from its start.
  if (bx === 0 && by === 0) return arc(from, to, [x + ax / 2, y + ay / 2], true);
  const [cross, a, b] = [ax * by - ay * bx, ax * ax + ay * ay, bx * bx + by * by];
  if (Math.abs(cross) <= 1e-12 * Math.sqrt(a * b)) return [to];
  return arc(from, to, [x + (by * a - ay * b) / (2 * cross), y + (ax * b - bx * a) / (2 * cross)], cross < 0);
}

function bezier(from: Position, to: Position, first: Pair, second: Pair): Position[] {
  return stepped(from, to, BEZIER_STEPS, (t) => {
    const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    const along = (axis: number): number =>
      [from, first, second, to].reduce(
        (sum, point, i) => sum + (point[axis] as number) * (weights[i] as number),
        0,
      );
    return [along(0), along(1)];
  });
}

const isPair = (value: unknown): value is Pair =>
  Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);

/** The vertices after `from` of a segment: `c` is a circular arc, `a` an arc round a centre, and `b` a Bézier curve. */
export function curveFrom(
  from: Position | undefined,
  segment: Readonly<Record<string, unknown>>,
  positionOf: (value: unknown) => Position,
): Position[] {
  const { a, b, c } = segment;
  const [end, point, third, isClockwise, tilt, , ratio] = [a ?? b ?? c].flat() as unknown[];
  if (from && isPair(end) && isPair(point)) {
    const to = positionOf(end);
    if (c) return arcThrough(from, to, point);
    if (b && isPair(third)) return bezier(from, to, point, third);
    // A minor arc that ends where it starts has no length.
    if (a && third && from[0] === to[0] && from[1] === to[1]) return [to];
    if (a) return arc(from, to, point, Boolean(isClockwise), Number(tilt ?? 0), Number(ratio ?? 1));
  }
  throw new PintailError("INVALID_GEOMETRY", `${show(segment)} is not a curve.`, {
    hint: "Ask the service again with returnTrueCurves=false.",
    value: segment,
  });
}
