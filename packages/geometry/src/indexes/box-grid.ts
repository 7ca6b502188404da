import type { Bbox } from "../shapes/types.ts";
import { accumulate } from "./growing.ts";
import { Cache, fixed } from "./sharing.ts";

/** A cell with more boxes than this gets a finer grid of its own, when a point first falls in it. */
const CROWDED = 12;
const MOST_LEVELS = 8;

/** Boxes filed by the cells of a grid. Crowded cells are divided again, so clusters cost no more than an even spread. */
export class BoxGrid {
  /** The boxes of each cell, in rising order: those of cell `i` run from `starts[i]` to `starts[i + 1]`. */
  readonly items: Uint32Array;
  readonly starts: Uint32Array;
  private readonly boxes: Float64Array;
  private readonly extent: Bbox;
  private readonly level: number;
  private readonly finer = new Cache<number, BoxGrid>();
  private side = 1;
  private perX = 0;
  private perY = 0;
  /** The cell that `gridAt` last found. */
  cell = 0;

  /** `boxes` holds four numbers for each box, and `members` says which of them to file. */
  constructor(
    boxes: Float64Array,
    members: Uint32Array,
    within: Bbox = [-Infinity, -Infinity, Infinity, Infinity],
    level = 0,
  ) {
    this.boxes = boxes;
    this.level = level;
    const bound = (at: number): number =>
      members.reduce(
        (best, box) => (at < 2 ? Math.min : Math.max)(best, boxes[4 * box + at] as number),
        at < 2 ? Infinity : -Infinity,
      );
    this.extent = within.map((limit, at) => (at < 2 ? Math.max : Math.min)(limit, bound(at))) as Bbox;
    const budget = 16 * members.length + (level === 0 ? 1 << 18 : 0);
    let side = Math.min(2048, Math.ceil(Math.sqrt(members.length) * (level === 0 ? 4 : 1.5)) + 1);
    while (this.layOut(side, members) > budget && side > 1) side >>= 1;
    const starts = new Uint32Array(side * side + 1);
    this.eachFiling(members, (cell) => (starts[cell] as number)++);
    accumulate(starts);
    const items = new Uint32Array(starts[side * side] as number);
    this.eachFiling(members.toReversed(), (cell, box) => {
      items[--(starts[cell] as number)] = box;
    });
    this.starts = fixed(starts);
    this.items = fixed(items);
  }

  /** The finest grid over the point, with its `cell` set. Every box that holds the point is in that cell. */
  gridAt(x: number, y: number): BoxGrid {
    const cell = this.rowOf(y) * this.side + this.columnOf(x);
    const start = this.starts[cell] as number;
    const end = this.starts[cell + 1] as number;
    this.cell = cell;
    if (end - start <= CROWDED || this.level === MOST_LEVELS || this.side < 4) return this;
    let finer = this.finer.get(cell);
    if (!finer) {
      const [column, row, [west, south]] = [cell % this.side, Math.floor(cell / this.side), this.extent];
      const bounds: Bbox = [
        west + column / this.perX,
        south + row / this.perY,
        west + (column + 1) / this.perX,
        south + (row + 1) / this.perY,
      ];
      finer = new BoxGrid(this.boxes, this.items.subarray(start, end), bounds, this.level + 1);
      this.finer.set(cell, finer);
    }
    return finer.gridAt(x, y);
  }

  // Whatever lies beyond the grid goes to its edge, and boxes and points are placed by the same arithmetic.
  // So rounding can never part a point from a box that holds it.
  private columnOf(x: number): number {
    return Math.max(0, Math.min(this.side - 1, (x - this.extent[0]) * this.perX)) | 0;
  }

  private rowOf(y: number): number {
    return Math.max(0, Math.min(this.side - 1, (y - this.extent[1]) * this.perY)) | 0;
  }

  /** Sets the number of cells along a side, and gives how many filings that would take. */
  private layOut(side: number, members: Uint32Array): number {
    const { boxes, extent } = this;
    const density = (size: number): number => (size > 0 && Number.isFinite(side / size) ? side / size : 0);
    [this.side, this.perX, this.perY] = [
      side,
      density(extent[2] - extent[0]),
      density(extent[3] - extent[1]),
    ];
    return members.reduce((total, box) => {
      const columns =
        this.columnOf(boxes[4 * box + 2] as number) - this.columnOf(boxes[4 * box] as number) + 1;
      return (
        total +
        columns * (this.rowOf(boxes[4 * box + 3] as number) - this.rowOf(boxes[4 * box + 1] as number) + 1)
      );
    }, 0);
  }

  private eachFiling(members: Uint32Array, file: (cell: number, box: number) => void): void {
    const { boxes } = this;
    for (const box of members) {
      const [west, east] = [
        this.columnOf(boxes[4 * box] as number),
        this.columnOf(boxes[4 * box + 2] as number),
      ];
      const north = this.rowOf(boxes[4 * box + 3] as number);
      for (let row = this.rowOf(boxes[4 * box + 1] as number); row <= north; row++) {
        for (let column = west; column <= east; column++) file(row * this.side + column, box);
      }
    }
  }
}
