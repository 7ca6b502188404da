import type { Bbox } from "../shapes/types.ts";
import { Role, WkbPaths } from "../shapes/wkb-paths.ts";
import { Growing } from "./growing.ts";

/** One point, line or polygon, as a range of a store's vertices. */
export interface Piece {
  /** The index of its geometry among those added. */
  readonly owner: number;
  readonly dimension: number;
  readonly box: Bbox;
  /** The first vertex of each edge. A point has one edge, of no length. */
  readonly edges: Uint32Array;
  /** For a polygon with holes, the last vertex of each ring. */
  readonly ringEnds?: readonly number[] | undefined;
}

/** A store with an object for each piece. */
export interface Pieces {
  readonly xy: Growing;
  readonly pieces: readonly Piece[];
}

/** What is kept of each piece, at these places in `facts`. */
const FACT = { owner: 0, dimension: 1, firstPath: 2, endPath: 3, size: 4 } as const;

const paths = new WkbPaths();

/** Small arrays of their own would cost more than the shapes that they describe, so edges are cut from larger ones. */
const SLAB_EDGES = 1 << 14;
let slab = new Uint32Array(0);
let used = 0;

function roomForEdges(count: number): Uint32Array {
  if (used + count > slab.length) [slab, used] = [new Uint32Array(Math.max(count, SLAB_EDGES)), 0];
  used += count;
  return slab.subarray(used - count, used);
}

/** Writes the bounds of the vertices from `first` to `end` at `out[at]`. Coordinates that are NaN are passed over. */
export function measureRun(
  xy: Float64Array,
  first: number,
  end: number,
  out: Float64Array,
  at: number,
): void {
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  for (let vertex = first; vertex <= end; vertex++) {
    const x = xy[2 * vertex] as number;
    const y = xy[2 * vertex + 1] as number;
    if (x < west) west = x;
    if (x > east) east = x;
    if (y < south) south = y;
    if (y > north) north = y;
  }
  out[at] = west;
  out[at + 1] = south;
  out[at + 2] = east;
  out[at + 3] = north;
}

/** The x and y of many geometries, in a few flat arrays. A geometry has pieces, and a piece has paths. */
export class PathStore {
  readonly xy = new Growing();
  /** West, south, east and north of each piece. */
  readonly boxes = new Growing();
  /** How many geometries have been added, and how many pieces they have. */
  count = 0;
  size = 0;
  private readonly facts = new Growing();
  /** The last vertex of each path. */
  private readonly ends = new Growing();

  /** Adds a geometry. Empty pieces are left out. */
  add(wkb: Uint8Array): void {
    paths.read(wkb);
    for (let first = 0, end = 1; first < paths.count; first = end++) {
      while (end < paths.count && paths.roles[end] === Role.hole) end++;
      this.addPiece(first, end);
    }
    this.count++;
  }

  /** Says that nothing more will be added. */
  fix(): this {
    for (const list of [this.xy, this.boxes, this.facts, this.ends]) list.fix();
    return this;
  }

  clear(): void {
    for (const list of [this.xy, this.boxes, this.facts, this.ends]) list.length = 0;
    this.count = 0;
    this.size = 0;
  }

  ownerOf(piece: number): number {
    return this.facts.data[FACT.size * piece + FACT.owner] as number;
  }

  dimensionOf(piece: number): number {
    return this.facts.data[FACT.size * piece + FACT.dimension] as number;
  }

  firstPathOf(piece: number): number {
    return this.facts.data[FACT.size * piece + FACT.firstPath] as number;
  }

  /** The path after the piece's last. */
  endPathOf(piece: number): number {
    return this.facts.data[FACT.size * piece + FACT.endPath] as number;
  }

  /** The first vertex of a path. */
  startOf(path: number): number {
    return path === 0 ? 0 : (this.ends.data[path - 1] as number) + 1;
  }

  /** The last vertex of a path. */
  endOf(path: number): number {
    return this.ends.data[path] as number;
  }

  boxOf(piece: number): Bbox {
    const { data } = this.boxes;
    return [
      data[4 * piece] as number,
      data[4 * piece + 1] as number,
      data[4 * piece + 2] as number,
      data[4 * piece + 3] as number,
    ];
  }

  piece(piece: number): Piece {
    const [first, end] = [this.firstPathOf(piece), this.endPathOf(piece)];
    const edges = roomForEdges(this.startOf(end) - this.startOf(first) - (end - first));
    for (let path = first, edge = 0; path < end; path++) {
      for (let vertex = this.startOf(path), last = this.endOf(path); vertex < last; vertex++)
        edges[edge++] = vertex;
    }
    const ringEnds = end - first > 1 ? Array.from(this.ends.data.subarray(first, end)) : undefined;
    return {
      owner: this.ownerOf(piece),
      dimension: this.dimensionOf(piece),
      box: this.boxOf(piece),
      edges,
      ringEnds,
    };
  }

  unpacked(): Pieces {
    return { xy: this.xy, pieces: Array.from({ length: this.size }, (_, piece) => this.piece(piece)) };
  }

  private addPiece(first: number, end: number): void {
    const { xy, boxes, facts, ends } = this;
    const [from, to] = [paths.starts[first] as number, paths.starts[end] as number];
    boxes.reserve(4);
    measureRun(paths.xy, from, to - 1, boxes.data, boxes.length);
    if (!((boxes.data[boxes.length] as number) <= (boxes.data[boxes.length + 2] as number))) return;
    boxes.length += 4;
    facts.push(this.count);
    facts.push(Math.min(paths.roles[first] as number, Role.shell));
    facts.push(ends.length);
    for (let path = first; path < end; path++) ends.push(xy.length / 2 + paths.endOf(path) - from);
    facts.push(ends.length);
    xy.reserve(2 * (to - from));
    const [source, target] = [paths.xy, xy.data];
    for (let at = 2 * from, place = xy.length; at < 2 * to; at++) target[place++] = source[at] as number;
    xy.length += 2 * (to - from);
    this.size++;
  }
}

export const boxesMeet = (a: Bbox, b: Bbox): boolean =>
  a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
