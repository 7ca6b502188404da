// An index is an object made of arrays, numbers and more such objects. A message between threads would copy all of its
// arrays and forget its classes. So the large arrays move to shared memory first, and the classes travel by name.

import { ShuffledProducts } from "../analysis/autocorrelation.ts";
import { Dbscan } from "../analysis/dbscan.ts";
import { Facets, Patchwork } from "../analysis/linear.ts";
import { BandLinks, NearestLinks } from "../analysis/links.ts";
import { NearestFew } from "../analysis/nearest-few.ts";
import { Reach } from "../analysis/reach.ts";
import { Relief } from "../analysis/relief.ts";
import { Sheet } from "../analysis/sheet.ts";
import { AllInverseDistances, Density, InverseDistance, NearestValue } from "../analysis/surfaces.ts";
import { Vantage } from "../geodesy/near-edge.ts";
import { BoxGrid } from "../indexes/box-grid.ts";
import { EdgeRuns } from "../indexes/edge-runs.ts";
import { EdgeTree } from "../indexes/edge-tree.ts";
import { EdgesNearPoint } from "../indexes/edges-near-point.ts";
import { Growing } from "../indexes/growing.ts";
import { Leeway } from "../indexes/leeway.ts";
import { Ellipsoid, Plane } from "../indexes/metric.ts";
import { NearestPoints } from "../indexes/nearest-points.ts";
import { NearestShapes } from "../indexes/nearest-shapes.ts";
import { OpenGround } from "../indexes/open-ground.ts";
import { PathStore } from "../indexes/path-store.ts";
import { PointHash } from "../indexes/point-hash.ts";
import { PolygonIndex } from "../indexes/polygon-index.ts";
import { Sets } from "../indexes/sets.ts";
import { ShapeIndex } from "../indexes/shape-index.ts";
import { Cache, fixed, isFixedArray } from "../indexes/sharing.ts";
import { SpaceTree } from "../indexes/space-tree.ts";
import { Strips } from "../indexes/strips.ts";
import { WkbPaths } from "../shapes/wkb-paths.ts";
import { CubeMatcher } from "../sphere/cube.ts";

const CLASSES = {
  AllInverseDistances,
  BandLinks,
  BoxGrid,
  Cache,
  CubeMatcher,
  Dbscan,
  Density,
  EdgeRuns,
  EdgeTree,
  EdgesNearPoint,
  Ellipsoid,
  Facets,
  Growing,
  InverseDistance,
  Leeway,
  NearestFew,
  NearestLinks,
  NearestPoints,
  NearestShapes,
  NearestValue,
  OpenGround,
  Patchwork,
  PathStore,
  Plane,
  PointHash,
  PolygonIndex,
  Reach,
  Relief,
  Sets,
  ShapeIndex,
  Sheet,
  ShuffledProducts,
  SpaceTree,
  Strips,
  Vantage,
  WkbPaths,
};

type ClassName = keyof typeof CLASSES;
type Fields = Record<string | number, unknown>;

const NAMES = new Map<unknown, ClassName>(
  Object.entries(CLASSES).map(([name, Class]) => [Class, name as ClassName]),
);

export interface PackedIndex {
  readonly root: unknown;
  readonly instances: readonly (readonly [object, ClassName])[];
}

const isShared = ({ buffer }: ArrayBufferView): boolean => buffer instanceof SharedArrayBuffer;

/** Two indexes may hold one array. */
const moved = new WeakMap<ArrayBufferView, ArrayBufferView>();

function packedArray(array: Float64Array): Float64Array {
  if (isShared(array) && isFixedArray(array)) return array;
  if (moved.has(array)) return moved.get(array) as Float64Array;
  if (!isFixedArray(array)) return array.slice();
  const shared = new (array.constructor as Float64ArrayConstructor)(new SharedArrayBuffer(array.byteLength));
  shared.set(array);
  moved.set(array, fixed(shared));
  return shared;
}

/** The original reads the shared arrays from then on, so that its own can be freed. */
export function pack(index: unknown): PackedIndex {
  const copies = new Map<object, unknown>();
  const instances: [object, ClassName][] = [];
  const blankFor = (value: object): object => {
    if (Array.isArray(value)) return value.slice();
    const blank = value instanceof Cache ? new Map() : { ...value };
    const name = NAMES.get(value.constructor);
    if (name) instances.push([blank, name]);
    else if (value.constructor !== Object)
      throw new Error(`A ${value.constructor.name} cannot go to a helper.`);
    return blank;
  };
  const packed = (value: object): unknown => {
    if (copies.has(value)) return copies.get(value);
    // A view is only kept in case the next shape is in the same buffer.
    if (value instanceof DataView) return new DataView(new ArrayBuffer(0));
    const copy = ArrayBuffer.isView(value) ? packedArray(value as Float64Array) : blankFor(value);
    copies.set(value, copy);
    if (ArrayBuffer.isView(value)) return copy;
    const [fields, copied] = [value, copy] as [Fields, Fields];
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      const field = fields[key];
      if (typeof field !== "object" || field === null) continue;
      const part = packed(field);
      copied[key] = part;
      if (ArrayBuffer.isView(part) && isShared(part)) fields[key] = part;
    }
    return copy;
  };
  return { root: packed(index as object), instances };
}

export function unpack({ root, instances }: PackedIndex): unknown {
  for (const [instance, name] of instances) Object.setPrototypeOf(instance, CLASSES[name].prototype);
  return root;
}
