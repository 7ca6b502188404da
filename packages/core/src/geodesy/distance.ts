import { partsOf, pathsIn, writeShape } from "../geometry/parts.ts";
import { eachRow } from "../kernels/kernel.ts";
import { nearestBetween, Outline, outlineOf } from "./outline.ts";

/** Between outlines. That one shape lies inside the other is for the caller to rule out. */
export const geodesicDistance = eachRow(
  (a: Uint8Array, b: Uint8Array) => nearestBetween(outlineOf(a), outlineOf(b))?.metres ?? null,
);

export const geodesicShortestLine = eachRow((a: Uint8Array, b: Uint8Array) => {
  const nearest = nearestBetween(outlineOf(a), outlineOf(b));
  return (
    nearest &&
    writeShape({ type: "LineString", coordinates: [nearest.from.slice(0, 2), nearest.to.slice(0, 2)] })
  );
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
