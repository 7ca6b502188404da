const LEAF_SEGMENTS = 4;

/** A run of segments. A leaf has no halves. */
export interface Run {
  readonly start: number;
  readonly end: number;
  /** The least x, y and z, then the greatest. */
  readonly box: Float64Array;
  readonly halves?: readonly [Run, Run];
}

/** Consecutive segments lie close together, so halving their list gives a good tree with no sorting. */
export function buildRuns(
  start: number,
  end: number,
  addTo: (box: Float64Array, segment: number) => void,
): Run {
  const box = new Float64Array(6).fill(Infinity, 0, 3).fill(-Infinity, 3);
  if (end - start <= LEAF_SEGMENTS) {
    for (let segment = start; segment < end; segment++) addTo(box, segment);
    return { start, end, box };
  }
  const middle = (start + end) >> 1;
  const halves = [buildRuns(start, middle, addTo), buildRuns(middle, end, addTo)] as const;
  for (let i = 0; i < 6; i++)
    box[i] = (i < 3 ? Math.min : Math.max)(halves[0].box[i] as number, halves[1].box[i] as number);
  return { start, end, box, halves };
}

export function includePoint(box: Float64Array, point: readonly number[], margin = 0): void {
  for (let axis = 0; axis < 3; axis++) {
    const value = point[axis] ?? 0;
    box[axis] = Math.min(box[axis] as number, value - margin);
    box[axis + 3] = Math.max(box[axis + 3] as number, value + margin);
  }
}

function gapBetween(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const gap = Math.max(
      0,
      (a[axis] as number) - (b[axis + 3] as number),
      (b[axis] as number) - (a[axis + 3] as number),
    );
    sum += gap * gap;
  }
  return Math.sqrt(sum);
}

/** Visits the pairs of segments whose boxes `isWorthwhile` accepts the gap of, nearest runs first. */
export function visitNearPairs(
  a: Run,
  b: Run,
  isWorthwhile: (gap: number) => boolean,
  visit: (i: number, j: number) => void,
): void {
  const splitsFirst = a.halves && (!b.halves || a.end - a.start >= b.end - b.start);
  const halves = splitsFirst ? a.halves : b.halves;
  if (!halves) {
    for (let i = a.start; i < a.end; i++) for (let j = b.start; j < b.end; j++) visit(i, j);
    return;
  }
  const other = splitsFirst ? b : a;
  const gaps = [gapBetween(halves[0].box, other.box), gapBetween(halves[1].box, other.box)] as const;
  for (const side of gaps[0] <= gaps[1] ? ([0, 1] as const) : ([1, 0] as const)) {
    if (!isWorthwhile(gaps[side])) return;
    visitNearPairs(splitsFirst ? halves[side] : a, splitsFirst ? b : halves[side], isWorthwhile, visit);
  }
}

export const clampShare = (share: number): number => (share > 0 ? Math.min(share, 1) : 0);

/** How far along the segment from `a` to `b` it comes nearest to the point, from 0 to 1. */
export function nearestShare(x: number, y: number, a: readonly number[], b: readonly number[]): number {
  const dx = (b[0] as number) - (a[0] as number);
  const dy = (b[1] as number) - (a[1] as number);
  return clampShare(((x - (a[0] as number)) * dx + (y - (a[1] as number)) * dy) / (dx * dx + dy * dy));
}

/** The tree of a line's edges, on its x and y. */
export const runsOf = (line: readonly (readonly number[])[]): Run =>
  buildRuns(0, line.length - 1, (box, edge) => {
    for (const end of line.slice(edge, edge + 2)) includePoint(box, end.slice(0, 2));
  });
