// Where the outlines of convex polygons cross. Anything that rounding could decide is left in doubt.
import { Growing } from "./growing.ts";
import type { Pieces, Piece } from "./path-store.ts";
import { Sets } from "./sets.ts";

/** Two rings of more edges than this are compared sooner by GEOS. */
const MOST_EDGES = 400;
/** What comes closer than this share of the largest coordinate may touch. Rounding is 100,000 times smaller. */
const MARGIN = 1e-11;
/** Edges that meet at a smaller sine than this cross at no certain place. */
const SHALLOW = 1e-4;

/** 1 for a ring that is convex and anticlockwise, -1 for one that is clockwise, and 0 for any other polygon. */
function convexWinding(xy: Float64Array, { edges }: Piece): number {
  const count = edges.length;
  const first = edges[0] as number;
  if (count < 3 || count > MOST_EDGES || edges[count - 1] !== first + count - 1) return 0;
  const last = 2 * (first + count);
  if (xy[last] !== xy[2 * first] || xy[last + 1] !== xy[2 * first + 1]) return 0;
  let dx = (xy[last] as number) - (xy[last - 2] as number);
  let dy = (xy[last + 1] as number) - (xy[last - 1] as number);
  let winding = 0;
  let laps = 0;
  for (let at = 2 * first; at < last; at += 2) {
    const nextX = (xy[at + 2] as number) - (xy[at] as number);
    const nextY = (xy[at + 3] as number) - (xy[at + 1] as number);
    const turn = Math.sign(dx * nextY - dy * nextX);
    if (!(turn * winding >= 0) || (turn === 0 && dx * nextX + dy * nextY <= 0)) return 0;
    // A star turns one way too, but its heading goes round more than once.
    if (dy <= 0 && nextY > 0) laps++;
    winding ||= turn;
    dx = nextX;
    dy = nextY;
  }
  return laps === 1 ? winding : 0;
}

/** Whether all are convex. If so, they are turned anticlockwise, in place. */
export function windConvex({ xy: { data }, pieces }: Pieces): boolean {
  const clockwise: Piece[] = [];
  for (const piece of pieces) {
    const winding = convexWinding(data, piece);
    if (winding === 0) return false;
    if (winding < 0) clockwise.push(piece);
  }
  for (const { edges } of clockwise) {
    const first = 2 * (edges[0] as number);
    for (let i = first, j = first + 2 * edges.length; i < j; i += 2, j -= 2) {
      for (let axis = 0; axis < 2; axis++) {
        const value = data[i + axis] as number;
        data[i + axis] = data[j + axis] as number;
        data[j + axis] = value;
      }
    }
  }
  return true;
}

/**
 * Each crossing makes two events: at `2n` one outline goes into the other polygon, and at `2n + 1` the other
 * outline comes out of the first.
 */
export class Crossings {
  /** By event: its polygon, the first vertex of its edge, and its distance from that vertex. */
  readonly owners = new Growing();
  readonly edges = new Growing();
  readonly offsets = new Growing();
  /** The x and y of each crossing. */
  readonly places = new Growing();
  /** By polygon: how many others hold its first vertex, and whether it may graze one. */
  readonly depths: Int32Array;
  readonly doubts: Uint8Array;
  readonly sets: Sets;
  readonly margin: number;
  private readonly xy: Float64Array;
  private readonly pieces: readonly Piece[];
  private readonly mine = new Uint32Array(MOST_EDGES);
  private readonly theirs = new Uint32Array(MOST_EDGES);

  constructor({ xy, pieces }: Pieces) {
    this.xy = xy.data;
    this.pieces = pieces;
    this.depths = new Int32Array(pieces.length);
    this.doubts = new Uint8Array(pieces.length);
    this.sets = new Sets(pieces.length);
    let size = 0;
    for (const { box } of pieces) size = Math.max(size, -box[0], -box[1], box[2], box[3]);
    this.margin = MARGIN * size;
  }

  compare(p: number, q: number): void {
    const { xy, mine, theirs, margin } = this;
    this.countCover(p, q);
    this.countCover(q, p);
    const myCount = this.edgesNear(p, q, mine);
    const theirCount = myCount > 0 ? this.edgesNear(q, p, theirs) : 0;
    for (let i = 0; i < myCount; i++) {
      const a = mine[i] as number;
      const ax = xy[a] as number;
      const ay = xy[a + 1] as number;
      const dx = (xy[a + 2] as number) - ax;
      const dy = (xy[a + 3] as number) - ay;
      const clear = margin * (Math.abs(dx) + Math.abs(dy));
      for (let j = 0; j < theirCount; j++) {
        const c = theirs[j] as number;
        const start = dx * ((xy[c + 1] as number) - ay) - dy * ((xy[c] as number) - ax);
        const end = dx * ((xy[c + 3] as number) - ay) - dy * ((xy[c + 2] as number) - ax);
        if (Math.min(start, end) <= clear && Math.max(start, end) >= -clear)
          this.cross(p, a, q, c, start, end, clear);
      }
    }
  }

  /** The edge at `c` reaches the line of the edge at `a`; `start` and `end` say how far to the left its ends lie. */
  private cross(p: number, a: number, q: number, c: number, start: number, end: number, near: number): void {
    const { xy } = this;
    const cx = xy[c] as number;
    const cy = xy[c + 1] as number;
    const dx = (xy[c + 2] as number) - cx;
    const dy = (xy[c + 3] as number) - cy;
    const clear = this.margin * (Math.abs(dx) + Math.abs(dy));
    const from = dx * ((xy[a + 1] as number) - cy) - dy * ((xy[a] as number) - cx);
    const to = dx * ((xy[a + 3] as number) - cy) - dy * ((xy[a + 2] as number) - cx);
    if (Math.min(from, to) > clear || Math.max(from, to) < -clear) return;
    this.sets.join(p, q);
    const myLength = Math.sqrt(
      ((xy[a + 2] as number) - (xy[a] as number)) ** 2 + ((xy[a + 3] as number) - (xy[a + 1] as number)) ** 2,
    );
    const theirLength = Math.sqrt(dx * dx + dy * dy);
    const isCertain =
      Math.min(Math.abs(start), Math.abs(end)) > near &&
      Math.min(Math.abs(from), Math.abs(to)) > clear &&
      Math.abs(from - to) > SHALLOW * myLength * theirLength;
    if (!isCertain) {
      this.doubts[p] = 1;
      return;
    }
    const share = start / (start - end);
    this.places.push(cx + share * dx);
    this.places.push(cy + share * dy);
    const myOffset = (myLength * from) / (from - to);
    if (from < 0) this.addEvent(p, a, myOffset);
    this.addEvent(q, c, share * theirLength);
    if (from > 0) this.addEvent(p, a, myOffset);
  }

  private addEvent(owner: number, at: number, offset: number): void {
    this.owners.push(owner);
    this.edges.push(at / 2);
    this.offsets.push(offset);
  }

  /** Lists the places in `xy` of the edges of `p` that reach the box of `q`, and gives their number. */
  private edgesNear(p: number, q: number, found: Uint32Array): number {
    const { xy, margin } = this;
    const { edges } = this.pieces[p] as Piece;
    const { box } = this.pieces[q] as Piece;
    const west = box[0] - margin;
    const south = box[1] - margin;
    const east = box[2] + margin;
    const north = box[3] + margin;
    const first = 2 * (edges[0] as number);
    let count = 0;
    let before = 15;
    for (let at = first; at <= first + 2 * edges.length; at += 2) {
      const x = xy[at] as number;
      const y = xy[at + 1] as number;
      // One bit for each side of the box that the vertex lies beyond.
      const beyond = +(x < west) | (+(x > east) << 1) | (+(y < south) << 2) | (+(y > north) << 3);
      if ((before & beyond) === 0 && at > first) found[count++] = at - 2;
      before = beyond;
    }
    return count;
  }

  private countCover(p: number, q: number): void {
    const { xy } = this;
    const first = 2 * ((this.pieces[p] as Piece).edges[0] as number);
    const x = xy[first] as number;
    const y = xy[first + 1] as number;
    const { box, edges } = this.pieces[q] as Piece;
    if (x < box[0] || y < box[1] || x > box[2] || y > box[3]) return;
    for (let at = 2 * (edges[0] as number), end = at + 2 * edges.length; at < end; at += 2) {
      const ax = xy[at] as number;
      const ay = xy[at + 1] as number;
      if (((xy[at + 2] as number) - ax) * (y - ay) < ((xy[at + 3] as number) - ay) * (x - ax)) return;
    }
    this.depths[p] = (this.depths[p] as number) + 1;
    this.sets.join(p, q);
  }
}
