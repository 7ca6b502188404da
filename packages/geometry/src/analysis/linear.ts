import { orient2d } from "robust-predicates";
import { measureRun } from "../indexes/path-store.ts";
import { fixed } from "../indexes/sharing.ts";
import { square } from "../shapes/parts.ts";
import type { Samples } from "./sheet.ts";
import type { Surface } from "./surfaces.ts";
/** Delaunay triangles, with a value at each corner. They run clockwise. */
export interface Triangles extends Samples {
  readonly corners: Uint32Array;
  /** For each edge, the same edge in the triangle beside it, or -1. */
  readonly twins: Int32Array;
}

/** A place this share of an edge's length outside the hull counts as on it. */
const ON_HULL = 1e-9;

export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

/** The plane through the corners of the triangle that a place is in. */
export class Facets implements Surface {
  private readonly mesh: Triangles;
  /** For each cell of a grid over the points, a triangle from which to walk to any place in it. */
  private readonly starts: Uint32Array;
  private readonly side: number;
  private readonly box = new Float64Array(4);
  private readonly place = new Float64Array(2);
  /** Twice the area between the place and each edge of the triangle last tried. */
  private readonly areas = new Float64Array(3);

  constructor({ sheet, xy, values, corners, twins }: Triangles) {
    this.mesh = { sheet, xy: fixed(xy), values: fixed(values), corners: fixed(corners), twins: fixed(twins) };
    measureRun(xy, 0, values.length - 1, this.box, 0);
    this.side = Math.ceil(Math.sqrt(values.length));
    this.starts = fixed(new Uint32Array(this.side ** 2));
    for (let edge = 0; edge < corners.length; edge += 3)
      this.starts[this.cellOf(xy, 2 * (corners[edge] as number))] = edge;
    for (let cell = 1; cell < this.starts.length; cell++)
      this.starts[cell] ||= this.starts[cell % this.side ? cell - 1 : cell - this.side] as number;
  }

  at(x: number, y: number): number {
    const { place, areas } = this;
    const { sheet, values, corners, twins } = this.mesh;
    sheet.place(x, y, place, 0);
    let first = this.starts[this.cellOf(place, 0)] as number;
    // Changing the edge that is tried first keeps a walk from going round in circles.
    for (let step = 0, exit = this.exitFrom(first, 0); exit >= 0; exit = this.exitFrom(first, ++step)) {
      if ((twins[exit] as number) < 0 || step > corners.length) return NaN;
      first = (twins[exit] as number) - ((twins[exit] as number) % 3);
    }
    let sum = 0;
    for (let i = 0; i < 3; i++)
      sum += (areas[i] as number) * (values[corners[first + ((i + 2) % 3)] as number] as number);
    return sum / ((areas[0] as number) + (areas[1] as number) + (areas[2] as number));
  }

  /** An edge of the triangle that the place lies beyond, or -1. */
  private exitFrom(first: number, step: number): number {
    const { place, areas } = this;
    const { xy, corners, twins } = this.mesh;
    for (let turn = step; turn < step + 3; turn++) {
      const edge = first + (turn % 3);
      const a = 2 * (corners[edge] as number);
      const b = 2 * (corners[nextEdge(edge)] as number);
      const area = orient2d(
        xy[a] as number,
        xy[a + 1] as number,
        xy[b] as number,
        xy[b + 1] as number,
        place[0] as number,
        place[1] as number,
      );
      const slack =
        (twins[edge] as number) < 0
          ? ON_HULL *
            (square((xy[a] as number) - (xy[b] as number)) +
              square((xy[a + 1] as number) - (xy[b + 1] as number)))
          : 0;
      if (area < -slack) return edge;
      areas[turn % 3] = Math.max(0, area);
    }
    return -1;
  }

  private cellOf(xy: Float64Array, at: number): number {
    const { box, side } = this;
    const column =
      Math.max(
        0,
        Math.min(
          side - 1,
          (side * ((xy[at] as number) - (box[0] as number))) / ((box[2] as number) - (box[0] as number)),
        ),
      ) | 0;
    const row =
      Math.max(
        0,
        Math.min(
          side - 1,
          (side * ((xy[at + 1] as number) - (box[1] as number))) / ((box[3] as number) - (box[1] as number)),
        ),
      ) | 0;
    return row * side + column;
  }
}

/** The first of several surfaces that has an estimate, where `limit` has one too. */
export class Patchwork implements Surface {
  private readonly patches: readonly Surface[];
  private readonly limit: Surface | undefined;

  constructor(patches: readonly Surface[], limit: Surface | undefined) {
    this.patches = patches;
    this.limit = limit;
  }

  at(x: number, y: number): number {
    if (Number.isNaN(this.limit?.at(x, y))) return NaN;
    for (const patch of this.patches) {
      const value = patch.at(x, y);
      if (!Number.isNaN(value)) return value;
    }
    return NaN;
  }
}
