import { type EdgeRuns, emptyBoxes, FAN } from "./edge-runs.ts";
import { measureRun } from "./path-store.ts";
import { fixed } from "./sharing.ts";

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

  /** The runs must have been grown. */
  constructor({ size: count, runs, boxes: lowest }: EdgeRuns) {
    this.hits = new Uint32Array(count + FAN);
    this.spare = new Uint32Array(count + FAN);
    this.runs = runs;
    let boxes = lowest;
    for (let size = count; size > 1 || this.levels.length === 0; size = Math.ceil(size / FAN)) {
      this.levels.push(fixed(boxes));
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

/** A box round each fan of boxes. */
function boxesRound(boxes: Float64Array): Float64Array {
  const fans = boxes.length / (4 * FAN);
  const parents = emptyBoxes(fans);
  // A box is two corners, so a fan is a run of vertices.
  for (let fan = 0; fan < fans; fan++)
    measureRun(boxes, 2 * FAN * fan, 2 * FAN * (fan + 1) - 1, parents, 4 * fan);
  return parents;
}
