import type { Bbox } from "../shapes/types.ts";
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

/** The x and y of many geometries in one array, read straight from the engine's WKB. */
export class PathStore {
  readonly xy = new Growing();
  readonly pieces: Piece[] = [];
  count = 0;
  private view: DataView = new DataView(new ArrayBuffer(0));
  private at = 0;
  private pool = new Uint32Array(0);
  private used = 0;

  /** Adds a geometry, and gives its pieces. Empty ones are left out. */
  add(wkb: Uint8Array): Piece[] {
    const first = this.pieces.length;
    if (this.view.buffer !== wkb.buffer) this.view = new DataView(wkb.buffer);
    this.at = wkb.byteOffset;
    this.xy.reserve(wkb.length / 4);
    // Members follow their collection's header, so however they nest, they can be read as a flat run.
    while (this.at < wkb.byteOffset + wkb.length) this.readNext();
    this.count++;
    return this.pieces.slice(first);
  }

  clear(): void {
    this.xy.length = 0;
    this.pieces.length = 0;
    this.count = 0;
  }

  private word(): number {
    this.at += 4;
    return this.view.getUint32(this.at - 4, true);
  }

  private readNext(): void {
    this.at++;
    const code = this.word();
    const [type, stride] = [code % 1000, code > 3000 ? 32 : code > 1000 ? 24 : 16];
    if (type > 3) {
      this.word();
      return;
    }
    const box: Bbox = [Infinity, Infinity, -Infinity, -Infinity];
    const runs: number[] = [];
    let edgeCount = 0;
    for (let paths = type === 3 ? this.word() : 1; paths > 0; paths--) {
      const start = this.xy.length / 2;
      this.readVertices(type === 1 ? 1 : this.word(), stride, box);
      const end = this.xy.length / 2 - 1;
      runs.push(start, end);
      edgeCount += Math.max(0, end - start);
    }
    if (!(box[0] <= box[2])) return;
    // Small arrays of their own would cost more than the shapes that they describe.
    if (this.used + edgeCount > this.pool.length) {
      this.pool = new Uint32Array(Math.max(edgeCount, 1 << 14));
      this.used = 0;
    }
    const edges = this.pool.subarray(this.used, this.used + edgeCount);
    this.used += edgeCount;
    for (let run = 0, edge = 0; run < runs.length; run += 2) {
      for (let vertex = runs[run] as number; vertex < (runs[run + 1] as number); vertex++)
        edges[edge++] = vertex;
    }
    const ringEnds = runs.length > 2 ? runs.filter((_, i) => i % 2 === 1) : undefined;
    this.pieces.push({ owner: this.count, dimension: type - 1, box, edges, ringEnds });
  }

  private readVertices(count: number, stride: number, box: Bbox): void {
    const { view, xy } = this;
    const { data } = xy;
    let xmin = box[0];
    let ymin = box[1];
    let xmax = box[2];
    let ymax = box[3];
    for (let i = 0; i < (count === 1 ? 2 : count); i++) {
      const at = this.at + (count === 1 ? 0 : i * stride);
      const x = view.getFloat64(at, true);
      const y = view.getFloat64(at + 8, true);
      data[xy.length++] = x;
      data[xy.length++] = y;
      if (x < xmin) xmin = x;
      if (x > xmax) xmax = x;
      if (y < ymin) ymin = y;
      if (y > ymax) ymax = y;
    }
    this.at += count * stride;
    box[0] = xmin;
    box[1] = ymin;
    box[2] = xmax;
    box[3] = ymax;
  }
}

export const boxesMeet = (a: Bbox, b: Bbox): boolean =>
  a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

/** How far the edges travel along one axis, all told. */
export function spanOf(xy: Float64Array, edges: Uint32Array, axis: 0 | 1): number {
  let span = 0;
  for (let i = 0; i < edges.length; i++) {
    const at = 2 * (edges[i] as number) + axis;
    span += Math.abs((xy[at + 2] as number) - (xy[at] as number));
  }
  return span;
}
