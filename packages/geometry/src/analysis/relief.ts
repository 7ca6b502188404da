// Contours through a mesh of quadrilaterals and triangles, along whose edges the value changes evenly.

import type { Position } from "geojson";
import { Growing } from "../indexes/growing.ts";
import { fixed } from "../indexes/sharing.ts";
import { Segments } from "./rings.ts";
export interface Mesh {
  readonly xy: Float64Array;
  readonly values: Float64Array;
  /** Four corners for each cell, anticlockwise. A triangle repeats its last. */
  readonly cells: Uint32Array;
  /** The two ends of each edge that has a cell only on its left. */
  readonly border: Uint32Array;
}

/** A crossing within this share of an edge from a corner is at the corner, or rounding would tangle the rings. */
const AT_CORNER = 1e-7;

/** The segments of one line or band, between nodes that are made as they are needed. */
class Tracing {
  readonly segments = new Segments();
  readonly places = new Growing();
  private readonly mesh: Mesh;
  private readonly nodes = new Map<number, number>();

  constructor(mesh: Mesh) {
    this.mesh = mesh;
  }

  /** Where a level meets an edge. `side` tells the two levels of a band apart. */
  crossing(from: number, to: number, level: number, side: 0 | 1): number {
    const { values } = this.mesh;
    const [a, b] = from < to ? [from, to] : [to, from];
    const share = (level - (values[a] as number)) / ((values[b] as number) - (values[a] as number));
    if (share < AT_CORNER || share > 1 - AT_CORNER) return this.corner(share < AT_CORNER ? a : b);
    return this.node(a, b, share, side);
  }

  corner(vertex: number): number {
    return this.node(vertex, vertex, 0, 0);
  }

  /** Adds the lines round the values that are above `limit`, with those on the left, or for side 1 on the right. */
  trace(limit: number, level: number, side: 0 | 1): void {
    const { values, cells } = this.mesh;
    for (let cell = 0; cell < cells.length; cell += 4) {
      let above = 0;
      for (let i = 0; i < 4; i++) above |= +((values[cells[cell + i] as number] as number) > limit) << i;
      if (above !== 0 && above !== 15)
        this.traceCell(cells.subarray(cell, cell + 4), above, limit, level, side);
    }
  }

  private traceCell(corners: Uint32Array, above: number, limit: number, level: number, side: 0 | 1): void {
    const isAbove = (i: number): boolean => ((above >> (i & 3)) & 1) === 1;
    const crossingAfter = (i: number): number =>
      this.crossing(corners[i & 3] as number, corners[(i + 1) & 3] as number, level, side);
    // In a saddle, the value in the middle says which pair of opposite corners is joined.
    const step =
      corners.reduce((sum, corner) => sum + (this.mesh.values[corner] as number), 0) / 4 > limit ? 1 : 3;
    for (let exit = 0; exit < 4; exit++) {
      if (!isAbove(exit) || isAbove(exit + 1)) continue;
      let entry = exit + step;
      while (isAbove(entry) || !isAbove(entry + 1)) entry += step;
      if (side === 0) this.segments.add(crossingAfter(exit), crossingAfter(entry));
      else this.segments.add(crossingAfter(entry), crossingAfter(exit));
    }
  }

  private node(a: number, b: number, share: number, side: number): number {
    const { xy, values } = this.mesh;
    const key = 2 * (a * values.length + b) + side;
    const known = this.nodes.get(key);
    if (known !== undefined) return known;
    for (let axis = 0; axis < 2; axis++)
      this.places.push(
        (xy[2 * a + axis] as number) + share * ((xy[2 * b + axis] as number) - (xy[2 * a + axis] as number)),
      );
    this.nodes.set(key, this.nodes.size);
    return this.nodes.size - 1;
  }
}

export class Relief {
  private readonly mesh: Mesh;

  constructor({ xy, values, cells, border }: Mesh) {
    this.mesh = { xy: fixed(xy), values: fixed(values), cells: fixed(cells), border: fixed(border) };
  }

  /** Higher ground is on their left. */
  lines(level: number): Position[][] {
    const tracing = new Tracing(this.mesh);
    tracing.trace(level, level, 0);
    return tracing.segments.lines(tracing.places.values);
  }

  /** Where the value is above `low`, or with `hasLow` equal to it, and not above `high`. */
  band(low: number, high: number, hasLow: boolean): Position[][][] {
    const { values, border } = this.mesh;
    const tracing = new Tracing(this.mesh);
    const limit = hasLow ? low - Math.max(Math.abs(low) * Number.EPSILON, Number.MIN_VALUE) : low;
    tracing.trace(limit, low, 0);
    tracing.trace(high, high, 1);
    const placeOf = (vertex: number): number =>
      (values[vertex] as number) > high ? 1 : (values[vertex] as number) > limit ? 0 : -1;
    const endAt = (vertex: number, other: number): number => {
      if (placeOf(vertex) === 0) return tracing.corner(vertex);
      return placeOf(vertex) < 0
        ? tracing.crossing(vertex, other, low, 0)
        : tracing.crossing(vertex, other, high, 1);
    };
    for (let at = 0; at < border.length; at += 2) {
      const [from, to] = [border[at] as number, border[at + 1] as number];
      if (placeOf(from) * placeOf(to) <= 0) tracing.segments.add(endAt(from, to), endAt(to, from));
    }
    return tracing.segments.polygons(tracing.places.values);
  }
}
