import { Growing } from "./growing.ts";
import type { PathStore } from "./path-store.ts";
import { select } from "./space-tree.ts";

/** A run has at most this many edges. Shorter runs have tighter boxes, but make a larger tree. */
export const RUN_EDGES = 6;
/** Each box of the tree is drawn round this many below it. They lie side by side, and are tested without a branch. */
const FAN = 8;

/** What is kept of each run, at these places in `runs`. */
export const RUN = { first: 0, end: 1, owner: 2, startsPath: 3, size: 4 } as const;

/** A search for what is nearest to a point. Distances are in the units that the scales give. */
export interface NearSearch {
  readonly x: number;
  readonly y: number;
  readonly xScale: number;
  readonly yScale: number;
  /** Nothing further than the root of this is wanted. The search may narrow it as it goes. */
  readonly radiusSquared: number;
  visit(run: number): void;
}

/** Calls `take` with each run of up to `most` edges that follow one another: its first vertex and its last. */
export function eachRun(
  edges: Uint32Array,
  most: number,
  take: (first: number, end: number, startsPath: boolean) => void,
): void {
  for (let i = 0; i < edges.length; ) {
    const first = edges[i] as number;
    const startsPath = i === 0 || edges[i - 1] !== first - 1;
    let count = 1;
    while (count < most && i + count < edges.length && edges[i + count] === first + count) count++;
    take(first, first + count, startsPath);
    i += count;
  }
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

function scaledGap(
  boxes: Float64Array,
  at: number,
  x: number,
  y: number,
  xScale: number,
  yScale: number,
): number {
  const west = (boxes[at] as number) - x;
  const east = x - (boxes[at + 2] as number);
  const south = (boxes[at + 1] as number) - y;
  const north = y - (boxes[at + 3] as number);
  // Twice whichever is positive, or 0, without a branch for the processor to guess wrongly.
  const dx = (west + Math.abs(west) + (east + Math.abs(east))) * xScale;
  const dy = (south + Math.abs(south) + (north + Math.abs(north))) * yScale;
  return (dx * dx + dy * dy) / 4;
}

/**
 * The edges of a store's shapes, in short runs, under a tree of boxes. A detailed polygon costs a search no more than
 * the few runs that are near it.
 */
export class EdgeTree {
  readonly runs: Uint32Array;
  /** The runs that `collect` last found. */
  hits: Uint32Array;
  readonly extent: Float64Array;
  /** The boxes of each level, from the runs' own up to the one round them all. Each level is padded to whole fans. */
  private readonly levels: Float64Array[] = [];
  private spare: Uint32Array;
  /** For each level, the gaps to the fan that a search is in. */
  private readonly gaps: Float64Array;

  constructor({ xy, pieces }: PathStore) {
    const found = new Growing();
    for (const { edges, owner } of pieces) {
      eachRun(edges, RUN_EDGES, (first, end, startsPath) => {
        found.push(first);
        found.push(end);
        found.push(owner);
        found.push(Number(startsPath));
      });
    }
    const count = found.length / RUN.size;
    const centres = new Float64Array(3 * count);
    const order = new Uint32Array(count);
    for (let run = 0; run < count; run++) {
      const middle =
        ((found.data[RUN.size * run] as number) + (found.data[RUN.size * run + 1] as number)) >>> 1;
      centres[3 * run] = xy.data[2 * middle] || 0;
      centres[3 * run + 1] = xy.data[2 * middle + 1] || 0;
      order[run] = run;
    }
    arrange(centres, order, 0, count);
    this.hits = new Uint32Array(count + FAN);
    this.spare = new Uint32Array(count + FAN);
    this.runs = new Uint32Array(RUN.size * count);
    let boxes = emptyBoxes(count);
    for (let run = 0; run < count; run++) {
      const from = RUN.size * (order[run] as number);
      const at = RUN.size * run;
      for (let i = 0; i < RUN.size; i++) this.runs[at + i] = found.data[from + i] as number;
      measureRun(xy.data, this.runs[at] as number, this.runs[at + RUN.end] as number, boxes, 4 * run);
    }
    for (let size = count; size > 1 || this.levels.length === 0; size = Math.ceil(size / FAN)) {
      this.levels.push(boxes);
      boxes = boxesRound(boxes);
    }
    this.extent = boxes.subarray(0, 4);
    this.gaps = new Float64Array(FAN * this.levels.length);
  }

  /** Puts the runs whose boxes meet this one in `hits`, and gives their number. */
  collect(west: number, south: number, east: number, north: number): number {
    let parents = this.hits;
    let children = this.spare;
    let count = 1;
    parents[0] = 0;
    for (let level = this.levels.length - 1; level >= 0 && count > 0; level--) {
      const boxes = this.levels[level] as Float64Array;
      let found = 0;
      for (let i = 0; i < count; i++) {
        const first = FAN * (parents[i] as number);
        for (let child = first, at = 4 * first; child < first + FAN; child++, at += 4) {
          children[found] = child;
          found +=
            +((boxes[at] as number) <= east) &
            +((boxes[at + 2] as number) >= west) &
            +((boxes[at + 1] as number) <= north) &
            +((boxes[at + 3] as number) >= south);
        }
      }
      const used = parents;
      parents = children;
      children = used;
      count = found;
    }
    this.hits = parents;
    this.spare = children;
    return count;
  }

  /** Shows the search the runs within its radius, roughly from the nearest out. */
  approach(search: NearSearch, level = this.levels.length - 1, parent = 0): void {
    const { gaps } = this;
    const { x, y, xScale, yScale } = search;
    const boxes = this.levels[level] as Float64Array;
    const own = FAN * level;
    for (let i = 0; i < FAN; i++)
      gaps[own + i] = scaledGap(boxes, 4 * (FAN * parent + i), x, y, xScale, yScale);
    for (;;) {
      let nearest = 0;
      let least = Infinity;
      for (let i = 0; i < FAN; i++) {
        const gap = gaps[own + i] as number;
        if (gap < least) {
          least = gap;
          nearest = i;
        }
      }
      if (least === Infinity || least > search.radiusSquared) return;
      gaps[own + nearest] = Infinity;
      if (level === 0) search.visit(FAN * parent + nearest);
      else this.approach(search, level - 1, FAN * parent + nearest);
    }
  }
}

/** Room for so many boxes, in whole fans. NaN meets nothing, and is near nothing. */
function emptyBoxes(count: number): Float64Array {
  return new Float64Array(4 * FAN * Math.max(1, Math.ceil(count / FAN))).fill(NaN);
}

/** A box round each fan of boxes. */
function boxesRound(boxes: Float64Array): Float64Array {
  const fans = boxes.length / (4 * FAN);
  const parents = emptyBoxes(fans);
  // A box is two corners, so a fan is a run of vertices.
  for (let fan = 0; fan < fans; fan++)
    measureRun(boxes, 2 * FAN * fan, 2 * FAN * (fan + 1) - 1, parents, 4 * fan);
  return parents;
}

/** So many of a group's runs are looked at, to tell which way it is longer. */
const SAMPLE = 32;

function spanOn(centres: Float64Array, start: number, end: number, axis: number): number {
  let low = Infinity;
  let high = -Infinity;
  for (let i = start, step = Math.ceil((end - start) / SAMPLE); i < end; i += step) {
    low = Math.min(low, centres[3 * i + axis] as number);
    high = Math.max(high, centres[3 * i + axis] as number);
  }
  return high - low;
}

/** Cuts the runs in two across their longer side, again and again, and always between the boxes of the tree. */
function arrange(centres: Float64Array, order: Uint32Array, start: number, end: number): void {
  if (end - start <= FAN) return;
  let unit = FAN;
  while (unit * FAN < end - start) unit *= FAN;
  const middle = start + unit * Math.floor(Math.ceil((end - start) / unit) / 2);
  const axis = spanOn(centres, start, end, 0) >= spanOn(centres, start, end, 1) ? 0 : 1;
  select(centres, order, start, end - 1, middle, axis);
  arrange(centres, order, start, middle);
  arrange(centres, order, middle, end);
}
