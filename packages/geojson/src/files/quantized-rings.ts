// Rounding can flatten a thin ring, or turn it inside out. d3 then takes it for all the rest of the globe.

import { ringTurn } from "@pintail/geometry";
import type { Geometry, Position } from "geojson";

/** A geometry of a topology, whose rings are lists of arcs. */
export interface Stitched {
  readonly type: string | null;
  arcs?: number[][] | number[][][];
  readonly geometries?: readonly Stitched[];
}

/** An arc holds its first vertex, and then the steps to the others. A negative index runs it backwards. */
function ringOf(indexes: readonly number[], arcs: readonly Position[][]): Position[] {
  return indexes.flatMap((index) => {
    let [x, y] = [0, 0];
    const path = (arcs[index < 0 ? ~index : index] as Position[]).map(([dx = 0, dy = 0]) => {
      [x, y] = [x + dx, y + dy];
      return [x, y];
    });
    return index < 0 ? path.reverse() : path;
  });
}

/** Takes such rings out of `made`, and says whether it had any. A shape keeps at least one, so that it still has a place. */
export function dropSpoiltRings(
  made: Stitched,
  given: Geometry | null,
  arcs: readonly Position[][],
): boolean {
  if (given?.type === "GeometryCollection") {
    const members = made.geometries ?? [];
    return members.map((one, i) => dropSpoiltRings(one, given.geometries[i] ?? null, arcs)).includes(true);
  }
  if (given?.type !== "Polygon" && given?.type !== "MultiPolygon") return false;
  const isSingle = given.type === "Polygon";
  const before = isSingle ? [given.coordinates] : given.coordinates;
  const after = (isSingle ? [made.arcs] : made.arcs) as number[][][];
  const kept = after.flatMap((rings, i) => {
    const sound = rings.filter(
      (ring, j) => ringTurn(ringOf(ring, arcs)) * ringTurn(before[i]?.[j] ?? []) > 0,
    );
    return sound.length > 0 && sound[0] === rings[0] ? [sound] : [];
  });
  if (kept.flat().length === after.flat().length) return false;
  if (kept.length === 0) kept.push((after[0] as number[][]).slice(0, 1));
  made.arcs = isSingle ? (kept[0] as number[][]) : kept;
  return true;
}
