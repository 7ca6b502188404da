import type { Position } from "geojson";
import { eachRow } from "../kernel.ts";
import { polygonHolds } from "../shapes/clip.ts";
import { type Parts, partsOf, pathsIn, writeShape, xOf, yOf } from "../shapes/parts.ts";
import { nearLongitude, turned } from "./cut.ts";
import { type Nearest, nearestBetween, Outline, outlineOf } from "./outline.ts";

/** Outlines on the ellipsoid that come closer than this many metres cross. */
export const CROSSING_METRES = 1e-6;

/** The start of a part of one shape that is inside a polygon of the other, if their longitudes are written a turn apart. */
function nestedPlace(a: Parts, b: Parts): Position | undefined {
  const inside = (starts: Parts, { polygons }: Parts): Position | undefined =>
    pathsIn(starts)
      .map(([start]) => start as Position)
      .find((start) =>
        [-2, -1, 1, 2].some((turns) => polygons.some((rings) => polygonHolds(rings, turned(start, turns)))),
      );
  return inside(a, b) ?? inside(b, a);
}

/** That the shapes meet as they are written is for the caller to rule out. */
function nearestOf(a: Uint8Array, b: Uint8Array): Pick<Nearest, "metres" | "from" | "to"> | null {
  const [first, second] = [outlineOf(a), outlineOf(b)];
  const nested = first.isOnMap && second.isOnMap ? undefined : nestedPlace(partsOf(a), partsOf(b));
  return nested ? { metres: 0, from: nested, to: nested } : nearestBetween(first, second);
}

export const geodesicDistance = eachRow((a: Uint8Array, b: Uint8Array) => {
  const metres = nearestOf(a, b)?.metres ?? null;
  return metres !== null && metres < CROSSING_METRES ? 0 : metres;
});

export const geodesicShortestLine = eachRow((a: Uint8Array, b: Uint8Array) => {
  const nearest = nearestOf(a, b);
  if (!nearest) return null;
  const { from, to } = nearest;
  // Over 180°, the end runs past the map's edge. Otherwise the line would go the long way round.
  const end = [nearLongitude(xOf(to), xOf(from)), yOf(to)];
  return writeShape({ type: "LineString", coordinates: [from.slice(0, 2), end] });
});

function furthestVertex(from: Uint8Array, to: Uint8Array, atLeast: number): number {
  const outline = outlineOf(to);
  let furthest = atLeast;
  for (const vertex of pathsIn(partsOf(from)).flat()) {
    furthest = Math.max(
      furthest,
      nearestBetween(new Outline([[vertex]]), outline, Infinity, furthest)?.metres ?? 0,
    );
  }
  return furthest;
}

/** From each vertex to the other's outline, as GEOS does in the plane. */
export const geodesicHausdorff = eachRow((a: Uint8Array, b: Uint8Array) =>
  furthestVertex(a, b, furthestVertex(b, a, 0)),
);
