import { orient2d } from "robust-predicates";
import { sideOf } from "../shapes/edge-pairs.ts";
import { square } from "../shapes/parts.ts";
import { buildRuns, clampShare, type Run, visitNearPairs } from "../shapes/segment-tree.ts";
import type { Piece } from "./path-store.ts";
import { OUTSIDE, Strips } from "./strips.ts";

/** The square of the distance from the vertex at `p[i]` to the edge that starts at `q[j]`. */
export function toEdge(p: Float64Array, i: number, q: Float64Array, j: number): number {
  const x = p[i] as number;
  const y = p[i + 1] as number;
  const ax = q[j] as number;
  const ay = q[j + 1] as number;
  const bx = q[j + 2] as number;
  const by = q[j + 3] as number;
  const dx = bx - ax;
  const dy = by - ay;
  const length = dx * dx + dy * dy;
  const share = clampShare(((x - ax) * dx + (y - ay) * dy) / length);
  if (share === 0) return square(x - ax) + square(y - ay);
  return share === 1 ? square(x - bx) + square(y - by) : square(orient2d(ax, ay, bx, by, x, y)) / length;
}

function betweenEdges(p: Float64Array, i: number, q: Float64Array, j: number): number {
  if (p[i] === p[i + 2] && p[i + 1] === p[i + 3]) return toEdge(p, i, q, j);
  if (sideOf(p, i, q, j) * sideOf(p, i + 2, q, j) < 0 && sideOf(q, j, p, i) * sideOf(q, j + 2, p, i) < 0)
    return 0;
  return Math.min(toEdge(p, i, q, j), toEdge(p, i + 2, q, j), toEdge(q, j, p, i), toEdge(q, j + 2, p, i));
}

/** So few pairs of edges are measured sooner than a tree is searched. */
const FEW_PAIRS = 24;

/** One point, line or polygon in the plane, with searches that are made ready on first use. */
export class FlatShape {
  readonly piece: Piece;
  private readonly xy: Float64Array;
  private runs: Run | undefined;
  private strips: Strips | undefined;

  constructor(xy: Float64Array, piece: Piece) {
    this.xy = xy;
    this.piece = piece;
  }

  /** Whether one starts inside the other. If their outlines are apart, that is the only way for them to meet. */
  nestsWith(other: FlatShape, isLonLat: boolean): boolean {
    const nests = (shift: number): boolean =>
      this.holdsStartOf(other, shift) || other.holdsStartOf(this, -shift);
    const isOffMap = ({ piece: { box } }: FlatShape): boolean => box[0] < -180 || box[2] > 180;
    return (
      nests(0) || (isLonLat && (isOffMap(this) || isOffMap(other)) && [-720, -360, 360, 720].some(nests))
    );
  }

  /** The distance between the outlines, or Infinity if it is beyond `limit`. */
  outlineDistance(other: FlatShape, limit: number): number {
    let least = Infinity;
    const mine = this.piece.edges;
    const theirs = other.piece.edges;
    if (mine.length * theirs.length > FEW_PAIRS) return this.searchedDistance(other, limit);
    for (let i = 0; i < mine.length; i++) {
      for (let j = 0; j < theirs.length; j++)
        least = Math.min(
          least,
          betweenEdges(this.xy, 2 * (mine[i] as number), other.xy, 2 * (theirs[j] as number)),
        );
    }
    return Math.sqrt(least) <= limit ? Math.sqrt(least) : Infinity;
  }

  private searchedDistance(other: FlatShape, limit: number): number {
    let least = Infinity;
    const [mine, theirs] = [this.piece.edges, other.piece.edges];
    const isWorthwhile = (gap: number): boolean => gap <= limit && gap * gap < least;
    visitNearPairs(this.tree(), other.tree(), isWorthwhile, (i, j) => {
      if (least > 0)
        least = Math.min(
          least,
          betweenEdges(this.xy, 2 * (mine[i] as number), other.xy, 2 * (theirs[j] as number)),
        );
    });
    return Math.sqrt(least) <= limit ? Math.sqrt(least) : Infinity;
  }

  /** Each run of vertices, as positions. */
  paths(): number[][][] {
    const paths: number[][][] = [];
    const vertex = (i: number): number[] => [this.xy[2 * i] as number, this.xy[2 * i + 1] as number];
    for (const [i, edge] of this.piece.edges.entries()) {
      if (this.piece.edges[i - 1] !== edge - 1) paths.push([vertex(edge)]);
      paths.at(-1)?.push(vertex(edge + 1));
    }
    return paths;
  }

  private holdsStartOf({ xy, piece: { edges } }: FlatShape, shift: number): boolean {
    const { dimension, box } = this.piece;
    if (dimension < 2) return false;
    const x = (xy[2 * (edges[0] as number)] as number) + shift;
    const y = xy[2 * (edges[0] as number) + 1] as number;
    if (x < box[0] || x > box[2] || y < box[1] || y > box[3]) return false;
    this.strips ??= new Strips(this.xy, this.piece);
    return this.strips.locate(x, y) !== OUTSIDE;
  }

  private tree(): Run {
    const { xy, piece } = this;
    this.runs ??= buildRuns(0, piece.edges.length, (box, edge) => {
      const at = 2 * (piece.edges[edge] as number);
      for (let axis = 0; axis < 2; axis++) {
        box[axis] = Math.min(box[axis] as number, xy[at + axis] as number, xy[at + axis + 2] as number);
        box[axis + 3] = Math.max(
          box[axis + 3] as number,
          xy[at + axis] as number,
          xy[at + axis + 2] as number,
        );
      }
      box[2] = 0;
      box[5] = 0;
    });
    return this.runs;
  }
}
