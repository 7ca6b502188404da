import { type Growable, rangeOf } from "./growth.ts";
import { measureRun, type PathStore } from "./path-store.ts";
import { fixed } from "./sharing.ts";
import { select } from "./space-tree.ts";

/** A run has at most this many edges. Shorter runs have tighter boxes, but make a larger tree. */
export const RUN_EDGES = 6;
/** Each box of the tree is drawn round this many below it. They lie side by side, and are tested without a branch. */
export const FAN = 8;

/** What is kept of each run, at these places in `runs`. */
export const RUN = { first: 0, end: 1, owner: 2, startsPath: 3, size: 4 } as const;

/** Cuts each path into runs of edges, and gives what `RUN` lists of each. */
function runsOf(store: PathStore): Uint32Array {
  const paths = store.size === 0 ? 0 : store.endPathOf(store.size - 1);
  const runs = new Uint32Array(RUN.size * (paths + Math.ceil(store.xy.length / 2 / RUN_EDGES)));
  let at = 0;
  for (let piece = 0; piece < store.size; piece++) {
    for (let path = store.firstPathOf(piece); path < store.endPathOf(piece); path++) {
      const start = store.startOf(path);
      const last = store.endOf(path);
      for (let first = start; first < last; first += RUN_EDGES, at += RUN.size) {
        runs[at + RUN.first] = first;
        runs[at + RUN.end] = Math.min(last, first + RUN_EDGES);
        runs[at + RUN.owner] = store.ownerOf(piece);
        runs[at + RUN.startsPath] = Number(first === start);
      }
    }
  }
  return runs.subarray(0, at);
}

/** Room for so many boxes, in whole fans. NaN meets nothing, and is near nothing. */
export function emptyBoxes(count: number): Float64Array {
  return new Float64Array(4 * FAN * Math.max(1, Math.ceil(count / FAN))).fill(NaN);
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

/** Runs are always cut between the boxes of the tree. */
function middleOf(start: number, end: number): number {
  if (end - start <= FAN) return end;
  let unit = FAN;
  while (unit * FAN < end - start) unit *= FAN;
  return start + unit * Math.floor(Math.ceil((end - start) / unit) / 2);
}

/** The edges of a store's shapes in short runs. Growing puts neighbours side by side, and draws a box round each run. */
export class EdgeRuns implements Growable {
  readonly size: number;
  readonly runs: Uint32Array;
  readonly boxes: Float64Array;
  private readonly xy: Float64Array;
  private readonly unsorted: Uint32Array;
  private readonly centres: Float64Array;
  private readonly order: Uint32Array;

  constructor(store: PathStore) {
    const [xy, unsorted] = [store.xy.data, runsOf(store)];
    const size = unsorted.length / RUN.size;
    const [centres, order] = [new Float64Array(3 * size), new Uint32Array(size)];
    for (let run = 0; run < size; run++) {
      const middle =
        ((unsorted[RUN.size * run] as number) + (unsorted[RUN.size * run + RUN.end] as number)) >>> 1;
      centres[3 * run] = xy[2 * middle] || 0;
      centres[3 * run + 1] = xy[2 * middle + 1] || 0;
      order[run] = run;
    }
    this.size = size;
    this.runs = fixed(new Uint32Array(RUN.size * size));
    this.boxes = fixed(emptyBoxes(size));
    this.xy = xy;
    this.unsorted = fixed(unsorted);
    this.centres = fixed(centres);
    this.order = fixed(order);
  }

  grow(depth: number, branch: number, isLast: boolean): void {
    const [start, end] = rangeOf(this.size, depth, branch, middleOf);
    this.arrange(start, end, isLast);
    if (!isLast) return;
    const { runs, unsorted } = this;
    for (let run = start; run < end; run++) {
      const from = RUN.size * (this.order[run] as number);
      const at = RUN.size * run;
      for (let i = 0; i < RUN.size; i++) runs[at + i] = unsorted[from + i] as number;
      measureRun(this.xy, runs[at] as number, runs[at + RUN.end] as number, this.boxes, 4 * run);
    }
  }

  /** Cuts the runs in two across their longer side. */
  private arrange(start: number, end: number, goesOn: boolean): void {
    const { centres } = this;
    const middle = middleOf(start, end);
    if (middle === end) return;
    const axis = spanOn(centres, start, end, 0) >= spanOn(centres, start, end, 1) ? 0 : 1;
    select(centres, this.order, start, end - 1, middle, axis);
    if (!goesOn) return;
    this.arrange(start, middle, true);
    this.arrange(middle, end, true);
  }
}
