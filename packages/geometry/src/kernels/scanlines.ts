import type { Position } from "geojson";
import { xOf, yOf } from "../shapes/parts.ts";
import { ringTurn } from "../shapes/wkb-read.ts";

interface Edge {
  readonly low: Position;
  readonly high: Position;
  /** 1 where the polygon lies to the edge's west, and -1 where it lies to its east. */
  readonly side: number;
}

const xAt = ({ low, high }: Edge, y: number): number =>
  xOf(low) + ((xOf(high) - xOf(low)) * (y - yOf(low))) / (yOf(high) - yOf(low));

/** Polygons that do not overlap, cut by horizontal lines. Each pass must ask about rising values of y. */
export class Scanlines {
  /** The y of every vertex, rising. Between two of them the polygons' width changes evenly. */
  readonly levels: Float64Array;
  private readonly edges: Edge[] = [];
  private active: Edge[] = [];
  private next = 0;

  constructor(polygons: readonly Position[][][]) {
    for (const [i, ring] of polygons.flatMap((rings) => [...rings.entries()])) {
      const turn = Math.sign(ringTurn(ring)) * (i === 0 ? 1 : -1);
      for (let at = 1; at < ring.length; at++) {
        const [from, to] = [ring[at - 1] as Position, ring[at] as Position];
        if (yOf(from) < yOf(to)) this.edges.push({ low: from, high: to, side: turn });
        else if (yOf(from) > yOf(to)) this.edges.push({ low: to, high: from, side: -turn });
      }
    }
    this.edges.sort((a, b) => yOf(a.low) - yOf(b.low));
    this.levels = Float64Array.from(
      new Set(this.edges.flatMap(({ low, high }) => [yOf(low), yOf(high)])),
    ).sort();
  }

  rewind(): void {
    this.active = [];
    this.next = 0;
  }

  /** The total width at `y`, going by the edges that are there just above `level`. */
  widthAt(level: number, y: number): number {
    return Math.max(
      0,
      this.edgesAt(level).reduce((width, edge) => width + edge.side * xAt(edge, y), 0),
    );
  }

  /** The stretches of a horizontal line that lie inside, from west to east. */
  spansAt(y: number): [number, number][] {
    const crossings = Float64Array.from(this.edgesAt(y), (edge) => xAt(edge, y)).sort();
    return Array.from({ length: crossings.length >> 1 }, (_, i) => [
      crossings[2 * i] as number,
      crossings[2 * i + 1] as number,
    ]);
  }

  private edgesAt(y: number): Edge[] {
    for (let edge = this.edges[this.next]; edge && yOf(edge.low) <= y; edge = this.edges[++this.next])
      this.active.push(edge);
    this.active = this.active.filter(({ high }) => yOf(high) > y);
    return this.active;
  }
}
