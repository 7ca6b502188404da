import { orient2d } from "robust-predicates";
import { accumulate, lastAtMost } from "./growing.ts";
import type { Piece } from "./path-store.ts";

export const OUTSIDE = 0;
export const INTERIOR = 1;
export const BOUNDARY = 2;

/** With this few edges, trying them all is quicker than looking any up. */
export const FEW_EDGES = 48;

/**
 * What the edge at `xy[at]` means for a point: INTERIOR if a ray to the east crosses it, so that the point changes
 * sides. The arithmetic is exact, so a point on the edge is found there.
 */
function crossing(xy: Float64Array, at: number, x: number, y: number): number {
  const ay = xy[at + 1] as number;
  const by = xy[at + 3] as number;
  if ((ay > y && by > y) || (ay < y && by < y)) return OUTSIDE;
  const ax = xy[at] as number;
  const bx = xy[at + 2] as number;
  if (ax < x && bx < x) return OUTSIDE;
  const straddles = ay > y !== by > y;
  if (ax > x && bx > x) return straddles ? INTERIOR : OUTSIDE;
  // Negative when the point is to the edge's left.
  const side = orient2d(ax, ay, bx, by, x, y);
  if (side === 0) return BOUNDARY;
  return straddles && side < 0 === by > ay ? INTERIOR : OUTSIDE;
}

/** Places a point in the one ring whose edges start at the vertices from `first` to `last`. */
export function locateInRing(xy: Float64Array, first: number, last: number, x: number, y: number): number {
  let place = OUTSIDE;
  let rise = (xy[2 * first + 1] as number) - y;
  for (let at = 2 * first; at <= 2 * last; at += 2) {
    // Most edges lie wholly above or below. One test for both is a branch that the processor can predict.
    const before = rise;
    rise = (xy[at + 3] as number) - y;
    if (before * rise > 0) continue;
    const effect = crossing(xy, at, x, y);
    if (effect === BOUNDARY) return BOUNDARY;
    place ^= effect;
  }
  return place;
}

/** How far the edges travel up and down, all told. */
function riseOf(xy: Float64Array, edges: Uint32Array): number {
  let rise = 0;
  for (let i = 0; i < edges.length; i++)
    rise += Math.abs(
      (xy[2 * (edges[i] as number) + 3] as number) - (xy[2 * (edges[i] as number) + 1] as number),
    );
  return rise;
}

/** A polygon's edges, filed by horizontal strip, so that placing a point looks at only a few. */
export class Strips {
  private readonly xy: Float64Array;
  private readonly bottom: number;
  private readonly perUnit: number = 0;
  private readonly last: number = 0;
  private readonly starts: Uint32Array | null = null;
  private readonly edges: Uint32Array;
  private readonly ringEnds: readonly number[] | undefined;

  constructor(xy: Float64Array, { edges, box, ringEnds }: Piece) {
    this.ringEnds = ringEnds;
    this.xy = xy;
    this.edges = edges;
    this.bottom = box[1];
    const height = box[3] - box[1];
    if (edges.length <= FEW_EDGES || !(height > 0 && Number.isFinite(height))) return;
    const rise = riseOf(xy, edges);
    // An edge is filed under every strip that it spans, so tall edges allow fewer strips.
    const count = Math.ceil(Math.min(edges.length, (2 * edges.length * height) / rise));
    this.perUnit = count / height;
    this.last = count - 1;
    const starts = new Uint32Array(count + 1);
    this.eachFiling(edges, (strip) => (starts[strip] as number)++);
    accumulate(starts);
    const filed = new Uint32Array(starts[count] as number);
    this.eachFiling(edges.toReversed(), (strip, edge) => {
      filed[--(starts[strip] as number)] = edge;
    });
    this.starts = starts;
    this.edges = filed;
  }

  locate(x: number, y: number): number {
    const { xy, edges, starts } = this;
    const strip = this.stripOf(y);
    const end = starts ? (starts[strip + 1] as number) : edges.length;
    const start = starts ? (starts[strip] as number) : 0;
    if (this.ringEnds) return this.locateByRings(x, y, start, end, this.ringEnds);
    let place = OUTSIDE;
    for (let i = start; i < end; i++) {
      const effect = crossing(xy, 2 * (edges[i] as number), x, y);
      if (effect === BOUNDARY) return BOUNDARY;
      place ^= effect;
    }
    return place;
  }

  /** As GEOS does it, which tells only in an invalid polygon: in the shell, and then in no hole. */
  private locateByRings(
    x: number,
    y: number,
    start: number,
    end: number,
    ringEnds: readonly number[],
  ): number {
    let [ring, place] = [0, OUTSIDE];
    for (let i = start; i <= end; i++) {
      const edge = i < end ? (this.edges[i] as number) : Infinity;
      if (edge > (ringEnds[ring] as number)) {
        if (place === BOUNDARY) return BOUNDARY;
        if ((place === INTERIOR) !== (ring === 0)) return OUTSIDE;
        [ring, place] = [lastAtMost(ringEnds, edge) + 1, OUTSIDE];
      }
      const effect = i < end && place !== BOUNDARY ? crossing(this.xy, 2 * edge, x, y) : OUTSIDE;
      place = effect === BOUNDARY ? BOUNDARY : place ^ effect;
    }
    return INTERIOR;
  }

  private stripOf(y: number): number {
    return Math.max(0, Math.min(this.last, Math.floor((y - this.bottom) * this.perUnit))) | 0;
  }

  private eachFiling(edges: Uint32Array, file: (strip: number, edge: number) => void): void {
    for (const edge of edges) {
      const a = this.stripOf(this.xy[2 * edge + 1] as number);
      const b = this.stripOf(this.xy[2 * edge + 3] as number);
      for (let strip = Math.min(a, b), end = Math.max(a, b); strip <= end; strip++) file(strip, edge);
    }
  }
}
