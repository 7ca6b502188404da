import Delaunator from "delaunator";
import { orientAt } from "../shapes/orient-at.ts";
import { Growing } from "../indexes/growing.ts";
import { measureRun } from "../indexes/path-store.ts";
import { square } from "../shapes/parts.ts";
import { Facets, type Triangles } from "./linear.ts";
import { onMap, overPole, poleAmid, type Samples } from "./sheet.ts";
import type { Cloud } from "./workers.ts";

/** The points from west to east. Those in one place become one, with the mean of the values that they have. */
function distinct({ sheet, xy, values }: Samples, keepsMissing: boolean): Samples {
  const order = Uint32Array.from(values.keys())
    .filter((i) => keepsMissing || !Number.isNaN(values[i]))
    .sort(
      (a, b) =>
        (xy[2 * a] as number) - (xy[2 * b] as number) ||
        (xy[2 * a + 1] as number) - (xy[2 * b + 1] as number),
    );
  const [places, means] = [new Growing(), new Growing()];
  for (let first = 0, end = 0; first < order.length; first = end) {
    const [x, y] = [
      xy[2 * (order[first] as number)] as number,
      xy[2 * (order[first] as number) + 1] as number,
    ];
    let [sum, count] = [0, 0];
    while (
      end < order.length &&
      xy[2 * (order[end] as number)] === x &&
      xy[2 * (order[end] as number) + 1] === y
    ) {
      const value = values[order[end++] as number] as number;
      if (!Number.isNaN(value)) [sum, count] = [sum + value, count + 1];
    }
    places.push(x);
    places.push(y);
    means.push(sum / count);
  }
  return { sheet, xy: places.values, values: means.values };
}

/** Undefined if the points lie in a line. */
export function trianglesOf(given: Samples, keepsMissing = false): Triangles | undefined {
  const samples = distinct(given, keepsMissing);
  const { sheet, xy } = samples;
  if (samples.values.length < 3) return undefined;
  const { triangles, halfedges } = new Delaunator(
    xy.map((value, i) => (i & 1 ? value - (xy[1] as number) : (value - (xy[0] as number)) * sheet.stretch)),
  );
  const mesh = { ...samples, corners: triangles, twins: halfedges };
  return hasArea(mesh) ? mesh : undefined;
}

/** Points that are in a line but for rounding make triangles this much thinner than they are long. */
const SLIVER = 1e-9;

function hasArea({ xy, corners }: Triangles): boolean {
  const box = new Float64Array(4);
  measureRun(xy, 0, xy.length / 2 - 1, box, 0);
  let area = 0;
  for (let edge = 0; edge < corners.length; edge += 3) {
    const [a, b, c] = [
      2 * (corners[edge] as number),
      2 * (corners[edge + 1] as number),
      2 * (corners[edge + 2] as number),
    ];
    area += orientAt(xy, a, b, c);
  }
  return (
    area >
    SLIVER *
      (square((box[2] as number) - (box[0] as number)) + square((box[3] as number) - (box[1] as number)))
  );
}

export function facetsOf(samples: Samples): Facets[] {
  const triangles = trianglesOf(samples);
  return triangles ? [new Facets(triangles)] : [];
}

/** The surfaces that together cover the points' hull. There are none if the points lie in a line. */
export function linearPatches(cloud: Cloud, values: Float64Array): Facets[] {
  const pole = poleAmid(cloud);
  if (pole !== 0) return facetsOf(overPole(cloud, values, pole));
  const samples = onMap(cloud, values);
  const patches = facetsOf(samples);
  const caps = samples.isRound && patches.length > 0 ? [1, -1] : [];
  return [...patches, ...caps.flatMap((cap) => facetsOf(overPole(cloud, values, cap)))];
}
