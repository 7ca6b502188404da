import type { Bbox } from "../shapes/types.ts";
import { boxesMeet, type PathStore } from "./path-store.ts";

export const UNVISITED = 0;
export const CROSSED = -1;
/** Noted where no polygon matches. Elsewhere the note is the one that does, plus 1. */
export const NOTHING = -2;

/** Marking the edges may take this many steps. Beyond that, the cells are made larger. */
const MOST_STEPS = 4_000_000;
/** An edge is taken to be this share of a cell wide, which is far more than any rounding. */
const MARGIN = 1e-3;

function pathsNear(store: PathStore, extent: Bbox): number[] {
  const near: number[] = [];
  for (let piece = 0; piece < store.size; piece++) {
    if (!boxesMeet(store.boxOf(piece), extent)) continue;
    for (let path = store.firstPathOf(piece); path < store.endPathOf(piece); path++) near.push(path);
  }
  return near;
}

/**
 * A raster that knows which cells an edge passes through. All the points of a run of cells between two edges lie in
 * the same polygons, so the answer for the first of them is noted for all the rest.
 */
export class OpenGround {
  /** UNVISITED, CROSSED, or what has been noted. */
  readonly cells: Int16Array | Int32Array;
  private readonly side: number;
  private readonly extent: Bbox;
  private readonly perX: number;
  private readonly perY: number;

  constructor(store: PathStore, extent: Bbox, mostSide: number) {
    const [width, height] = [extent[2] - extent[0], extent[3] - extent[1]];
    const { data } = store.xy;
    const near = pathsNear(store, extent);
    let length = 0;
    for (const path of near) {
      for (let at = 2 * store.startOf(path), end = 2 * store.endOf(path); at < end; at += 2)
        length +=
          Math.abs((data[at + 2] as number) - (data[at] as number)) / width +
          Math.abs((data[at + 3] as number) - (data[at + 1] as number)) / height;
    }
    const isMeasurable =
      length < MOST_STEPS && Math.min(width, height) > 1e-7 * Math.max(...extent.map(Math.abs));
    this.side = isMeasurable ? Math.max(1, Math.min(mostSide, Math.floor(MOST_STEPS / length))) : 1;
    this.extent = extent;
    this.perX = isMeasurable ? this.side / width : 0;
    this.perY = isMeasurable ? this.side / height : 0;
    this.cells = new (store.count < 2 ** 15 ? Int16Array : Int32Array)(this.side ** 2);
    if (!isMeasurable) this.cells.fill(CROSSED);
    else
      for (const path of near)
        for (let at = 2 * store.startOf(path), end = 2 * store.endOf(path); at < end; at += 2)
          this.mark(data, at);
  }

  /** Each point's cell and what is noted there. In one plain loop, the waits for memory overlap. */
  lookUp(xs: Float64Array, ys: Float64Array, places: Int32Array, notes: Int32Array): void {
    const { cells, side, perX, perY } = this;
    const [west, south] = this.extent;
    for (let row = 0; row < xs.length; row++) {
      const column = ((xs[row] as number) - west) * perX;
      const line = ((ys[row] as number) - south) * perY;
      if (column >= 0 && column < side && line >= 0 && line < side) {
        const cell = (line | 0) * side + (column | 0);
        places[row] = cell;
        notes[row] = cells[cell] as number;
      } else notes[row] = CROSSED;
    }
  }

  /** The one cell that holds all of the box, or -1. */
  cellAround(box: Float64Array): number {
    const { side, perX, perY, extent } = this;
    const column = Math.floor(((box[0] as number) - extent[0]) * perX);
    const line = Math.floor(((box[1] as number) - extent[1]) * perY);
    const isInOne =
      column === Math.floor(((box[2] as number) - extent[0]) * perX) &&
      line === Math.floor(((box[3] as number) - extent[1]) * perY);
    return isInOne && column >= 0 && column < side && line >= 0 && line < side ? line * side + column : -1;
  }

  /** Notes an answer for the cell and for the rest of its run. */
  note(cell: number, answer: number): void {
    const { cells, side } = this;
    const rowStart = cell - (cell % side);
    for (let at = cell; at < rowStart + side && cells[at] === UNVISITED; at++) cells[at] = answer;
    for (let at = cell - 1; at >= rowStart && cells[at] === UNVISITED; at--) cells[at] = answer;
  }

  private clamp(place: number): number {
    return place < 0 ? 0 : place >= this.side ? this.side - 1 : place | 0;
  }

  private mark(xy: Float64Array, at: number): void {
    const { cells, side, extent, perX, perY } = this;
    let x = ((xy[at] as number) - extent[0]) * perX;
    let y = ((xy[at + 1] as number) - extent[1]) * perY;
    const dx = ((xy[at + 2] as number) - extent[0]) * perX - x;
    const dy = ((xy[at + 3] as number) - extent[1]) * perY - y;
    const steps = Math.ceil(Math.abs(dx) + Math.abs(dy)) || 1;
    for (let step = 0; step < steps; step++) {
      const nextX = x + dx / steps;
      const nextY = y + dy / steps;
      const west = this.clamp((dx < 0 ? nextX : x) - MARGIN);
      const east = this.clamp((dx < 0 ? x : nextX) + MARGIN);
      const north = this.clamp((dy < 0 ? y : nextY) + MARGIN);
      for (let row = this.clamp((dy < 0 ? nextY : y) - MARGIN); row <= north; row++) {
        for (let column = west; column <= east; column++) cells[row * side + column] = CROSSED;
      }
      x = nextX;
      y = nextY;
    }
  }
}
