import type { FlatLists, KernelBody } from "../kernel.ts";
import { Growing } from "./growing.ts";
import type { Growable } from "./growth.ts";
import type { NearestPoints } from "./nearest-points.ts";
import type { NearestShapes } from "./nearest-shapes.ts";
import { indexOf, type PointMatcher } from "./registry.ts";
import type { ShapeIndex } from "./shape-index.ts";

/** The id of a row without a match, in the lists of a left join. */
const NO_MATCH = -1;

const found = new Growing();

type Numbers = [handles: Float64Array, xs: Float64Array, ys: Float64Array, ...rest: Float64Array[]];

const isPlace = (x: number, y: number): boolean => Number.isFinite(x + y);

/** `width` is how many numbers make one item. With `keepsAll`, a row that finds nothing still gets one. */
function listsFrom(count: number, keepsAll: unknown, width: number, find: (row: number) => void): FlatLists {
  const lengths = new Uint32Array(count);
  found.length = 0;
  for (let row = 0; row < count; row++) {
    const before = found.length;
    find(row);
    if (keepsAll && found.length === before) for (let i = 0; i < width; i++) found.push(NO_MATCH);
    lengths[row] = (found.length - before) / width;
  }
  return { lengths, items: found.values };
}

/** Each list of ids rises, so a join in the points' order needs no sort. */
export const pointMatches: KernelBody = (columns, count) => {
  const [handles, xs, ys, keepsAll] = columns as Numbers;
  const index = indexOf<PointMatcher>(handles[0]);
  index.prepare(xs, ys);
  return listsFrom(count, keepsAll?.[0], 1, (row) => {
    const before = found.length;
    index.match(row, found, Infinity);
    if (found.length - before > 1) found.data.subarray(before, found.length).sort();
  });
};

export const pointHasMatch: KernelBody = (columns, count) => {
  const [handles, xs, ys] = columns as Numbers;
  const index = indexOf<PointMatcher>(handles[0]);
  index.prepare(xs, ys);
  const flags = new Uint8Array(count);
  for (let row = 0; row < count; row++) {
    found.length = 0;
    index.match(row, found, 1);
    flags[row] = found.length;
  }
  return flags;
};

type Shapes = [handles: Float64Array, shapes: (Uint8Array | null)[], ...rest: Float64Array[]];

export const shapeMatches: KernelBody = (columns, count) => {
  const [handles, shapes, wanted, wantsOne, keepsAll] = columns as Shapes;
  const index = indexOf<ShapeIndex>(handles[0]);
  return listsFrom(count, keepsAll?.[0], 1, (row) => {
    const wkb = shapes[row];
    if (wkb) index.match(wkb, wanted?.[0] as number, Boolean(wantsOne?.[0]), found);
  });
};

export const shapeHasMatch: KernelBody = (columns, count) => {
  const [handles, shapes, wanted] = columns as Shapes;
  const index = indexOf<ShapeIndex>(handles[0]);
  const flags = new Uint8Array(count);
  for (const [row, wkb] of shapes.entries()) {
    found.length = 0;
    if (wkb) index.match(wkb, wanted?.[0] as number, true, found);
    flags[row] = Number(found.length > 0);
  }
  return flags;
};

export const nearestPoints: KernelBody = (columns, count) => {
  const [handles, xs, ys, excluded, keepsAll] = columns as Numbers;
  const index = indexOf<NearestPoints>(handles[0]);
  return listsFrom(count, keepsAll?.[0], 1, (row) => {
    if (isPlace(xs[row] as number, ys[row] as number))
      index.find(xs[row] as number, ys[row] as number, excluded?.[row] as number, found);
  });
};

export const nearestShapes: KernelBody = (columns, count) => {
  const [handles, shapes, excluded, keepsAll] = columns as [
    Float64Array,
    (Uint8Array | null)[],
    Float64Array,
    Float64Array,
  ];
  const index = indexOf<NearestShapes>(handles[0]);
  const { lengths, items } = listsFrom(count, keepsAll[0], 2, (row) => {
    const wkb = shapes[row];
    if (wkb) index.find(wkb, excluded[row] as number, found);
  });
  return { lengths: lengths.map((pairs) => 2 * pairs), items };
};

export const growBranches: KernelBody = (columns) => {
  const [handles, depths, branches, areLast] = columns as Numbers;
  const tree = indexOf<Growable>(handles[0]);
  for (const branch of branches) tree.grow(depths[0] as number, branch, Boolean(areLast?.[0]));
  return new Uint8Array(branches.length);
};

/** Items of a list that was worked out beforehand. */
export const lookUp: KernelBody = (columns) => {
  const [handles, positions] = columns as [Float64Array, Float64Array];
  const list = indexOf<ArrayLike<number>>(handles[0]);
  return positions.map((position) => list[position] as number);
};

export const lookUpShape: KernelBody = (columns) => {
  const [handles, keys] = columns as [Float64Array, Float64Array];
  const shapes = indexOf<ReadonlyMap<number, Uint8Array>>(handles[0]);
  return Array.from(keys, (key) => shapes.get(key) ?? null);
};
