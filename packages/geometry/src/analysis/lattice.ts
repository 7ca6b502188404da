// Finds the gaps in a grid whose points are not in rows and columns: hexagons, or squares that were turned or clipped.

import { nextEdge, type Triangles } from "./linear.ts";

/** Two points are spaced alike if the distances to their nearest neighbours differ by less than this share. */
const ALIKE = 0.03;
/** Among points at random, about one edge in eight joins two that are spaced alike. */
const LEAST_ALIKE = 0.35;
const FEWEST_POINTS = 25;
/** One missing square makes an edge √2 times the usual longest, and one missing hexagon √3 times. */
const BRIDGE = 1.35;

/** The centres of triangular cells make triangles of several sizes, so the usual is near the largest of those that are not far out. */
function usualOf(lengths: Float64Array): number {
  const sorted = lengths.toSorted();
  const near = sorted.filter((length) => length < 1.7 * (sorted[sorted.length >> 1] as number));
  return near[Math.floor(0.85 * near.length)] as number;
}

export class Lattice {
  private readonly corners: Uint32Array;
  private readonly lengths: Float64Array;
  private readonly size: number;

  constructor({ xy, corners, sheet }: Triangles) {
    this.corners = corners;
    this.size = xy.length / 2;
    this.lengths = new Float64Array(corners.length).map((_, edge) => {
      const [a, b] = [2 * (corners[edge] as number), 2 * (corners[nextEdge(edge)] as number)];
      const across = ((xy[a] as number) - (xy[b] as number)) * sheet.stretch;
      return Math.sqrt(across ** 2 + ((xy[a + 1] as number) - (xy[b + 1] as number)) ** 2);
    });
  }

  isRegular(): boolean {
    if (this.size < FEWEST_POINTS) return false;
    const { corners, lengths } = this;
    const nearest = this.leastAtPoints((edge) => lengths[edge] as number);
    let alike = 0;
    for (let edge = 0; edge < corners.length; edge++) {
      const ratio =
        (nearest[corners[edge] as number] as number) / (nearest[corners[nextEdge(edge)] as number] as number);
      alike += Number(Math.abs(ratio - 1) < ALIKE);
    }
    return alike >= LEAST_ALIKE * corners.length;
  }

  /** Flags the triangles that reach over missing cells. A projection stretches a grid, so each is judged by those beside it too. */
  bridges(): Uint8Array {
    const { corners, lengths } = this;
    const longest = new Float64Array(corners.length / 3).map((_, triangle) =>
      Math.max(...lengths.subarray(3 * triangle, 3 * triangle + 3)),
    );
    const usual = usualOf(longest);
    const beside = this.leastAtPoints((edge) => longest[Math.floor(edge / 3)] as number);
    return Uint8Array.from(longest, (length, triangle) => {
      const local = Math.min(...[0, 1, 2].map((i) => beside[corners[3 * triangle + i] as number] as number));
      return Number(length > BRIDGE * Math.max(usual, local));
    });
  }

  /** For each point, the least measure of the edges that end there. */
  private leastAtPoints(measure: (edge: number) => number): Float64Array {
    const [{ corners }, least] = [this, new Float64Array(this.size).fill(Infinity)];
    for (let edge = 0; edge < corners.length; edge++) {
      const [a, b, value] = [corners[edge] as number, corners[nextEdge(edge)] as number, measure(edge)];
      least[a] = Math.min(least[a] as number, value);
      least[b] = Math.min(least[b] as number, value);
    }
    return least;
  }
}
