import { indexOf } from "../indexes/registry.ts";
import { eachRow, type KernelBody } from "../kernel.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import type { Relief } from "./relief.ts";
import type { Surface } from "./surfaces.ts";
import type { Sliced } from "./workers.ts";

type Numbers = [handles: Float64Array, ...rest: Float64Array[]];

export const runSlices: KernelBody = (columns, count) => {
  const [handles, slices = []] = columns as Numbers;
  const work = indexOf<Sliced>(handles[0]);
  for (const slice of slices) work.runSlice(slice);
  return new Uint8Array(count);
};

/** Each group has a surface of its own, or none. */
export const estimate: KernelBody = (columns, count) => {
  const [handles, groups, xs, ys] = columns as [Float64Array, Float64Array, Float64Array, Float64Array];
  const surfaces = indexOf<readonly (Surface | undefined)[]>(handles[0]);
  const values = new Float64Array(count);
  for (let row = 0; row < count; row++) {
    const surface = Number.isFinite((groups[row] as number) + (xs[row] as number) + (ys[row] as number))
      ? surfaces[groups[row] as number]
      : undefined;
    values[row] = surface ? surface.at(xs[row] as number, ys[row] as number) : NaN;
  }
  return values;
};

type Reliefs = readonly (Relief | undefined)[];

export const contourLines = eachRow((handle: number, group: number, level: number) => {
  const coordinates = indexOf<Reliefs>(handle)[group]?.lines(level);
  return coordinates?.length ? toWkb({ type: "MultiLineString", coordinates }) : null;
});

export const contourBand = eachRow(
  (handle: number, group: number, low: number, high: number, hasLow: boolean) => {
    const coordinates = indexOf<Reliefs>(handle)[group]?.band(low, high, hasLow);
    return coordinates?.length ? toWkb({ type: "MultiPolygon", coordinates }) : null;
  },
);
