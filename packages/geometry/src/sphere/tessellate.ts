// Adds vertices until a great circle and a straight line on the map are as good as the same.
import { PintailError, show } from "@pintail/base";
import type { Position } from "geojson";
import { between, placed, xOf, yOf } from "../shapes/parts.ts";
import {
  angleBetween,
  dot,
  MEAN_RADIUS,
  mix,
  norm,
  normalOf,
  positionOf,
  unit,
  vectorOf,
} from "./vectors.ts";

/** Beyond this, three samples could miss where the two part most. */
const WIDEST_STEP = 20;
const MOST_VERTICES = 20_000_000;
/** For the samples' missing the worst place, and for the ellipsoid's being larger than the sphere in places. */
const MARGIN = 0.9;

function isClose(a: Position, b: Position, metres: number): boolean {
  const [east, north] = [Math.abs(xOf(b) - xOf(a)), Math.abs(yOf(b) - yOf(a))];
  if (north > 4 * WIDEST_STEP) return false;
  // A bound that spares most edges the trigonometry.
  if (east * (east + 2 * north) * 250 < metres) return true;
  const [from, to, most] = [vectorOf(a), vectorOf(b), (MARGIN * metres) / MEAN_RADIUS];
  const normal = normalOf(from, to);
  if (east > WIDEST_STEP)
    return angleBetween(from, to) < most / 2 && Math.abs(from[2]) > Math.cos(most / 2) - 1e-16;
  return [0.25, 0.5, 0.75].every(
    (share) => Math.abs(dot(normal, vectorOf(between(a, b, share)))) <= most * norm(normal),
  );
}

/** Edges are always halved from the same end, so that two neighbours get the same vertices along their border. */
function refined(
  path: readonly Position[],
  metres: number,
  middleOf: (a: Position, b: Position) => Position,
): Position[] {
  const result = path.slice(0, 1);
  const halve = (a: Position, b: Position, depth: number): void => {
    const [first, second] = xOf(a) < xOf(b) || (xOf(a) === xOf(b) && yOf(a) < yOf(b)) ? [a, b] : [b, a];
    if (depth > 50 || isClose(first, second, metres)) result.push(b);
    else {
      const middle = middleOf(first, second);
      halve(a, middle, depth + 1);
      halve(middle, b, depth + 1);
    }
    if (result.length <= MOST_VERTICES) return;
    throw new PintailError("LIMIT_EXCEEDED", `A shape would have over ${MOST_VERTICES} vertices.`, {
      hint: "Give a larger tolerance.",
    });
  };
  for (let i = 1; i < path.length; i++) halve(path[i - 1] as Position, path[i] as Position, 0);
  return result;
}

/** Vertices along straight edges, so that great circles between them stay within `metres` of those. */
export function alongLines(path: readonly Position[], metres: number): Position[] {
  return refined(path, metres, (a, b) => between(a, b, 0.5));
}

/** Vertices along the great circles of a path that does not cross 180°. */
export function alongArcs(path: readonly Position[], metres: number): Position[] {
  return refined(path, metres, (a, b) => {
    const straight = between(a, b, 0.5);
    if (xOf(a) === xOf(b) || (Math.abs(yOf(a)) === 90 && yOf(a) === yOf(b))) return straight;
    const [longitude, latitude] = positionOf(unit(mix(vectorOf(a), 1, vectorOf(b), 1))) as [number, number];
    const near = longitude + 360 * Math.round((xOf(straight) - longitude) / 360);
    return placed(straight, [Math.min(xOf(b), Math.max(xOf(a), near)), latitude]);
  });
}

export function requireShortArc(a: Position, b: Position): void {
  if (Math.abs(yOf(a) + yOf(b)) > 1e-12 || angleBetween(vectorOf(a), vectorOf(b)) < Math.PI - 1e-12) return;
  throw new PintailError(
    "INVALID_GEOMETRY",
    `An edge joins the opposite points ${show(a)} and ${show(b)}, so it has no one great circle.`,
    {
      hint: 'Add a vertex between them, or keep the drawn shape with spherical({ tessellate: "1 km" }).',
    },
  );
}
