// The six faces of a cube, side by side in one plane. Great circles are straight on each, so the index of points in
// planar polygons serves the sphere too.

import type { Position } from "geojson";
import type { Vector } from "../geodesy/ellipsoid.ts";
import type { Growing } from "../indexes/growing.ts";
import type { PointMatcher } from "../indexes/registry.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { WIDEST_CAP } from "./charts.ts";
import { capOf, dot, insideWall, mix, vectorAt, vectorOf } from "./vectors.ts";
import { sphereParts, WHOLE_SPHERE } from "./weld.ts";

/** Polygons are cut a little outside each face, where no point falls, so that the cuts are no borders. */
const REACH = 1.01;
const SPACING = 2.03125;

const axis = (index: number, sign = 1): Vector =>
  [0, 1, 2].map((i) => (i === index % 3 ? sign : 0)) as unknown as Vector;

const FACES = [0, 1, 2, 3, 4, 5].map((face) => {
  const centre = axis(face, face < 3 ? 1 : -1);
  return {
    centre,
    walls: [1, 2].flatMap((turn) => [1, -1].map((sign) => mix(centre, REACH, axis(face + turn), sign))),
  };
});

function placeOn(face: number, vector: Vector): Position {
  const depth = Math.abs(vector[face % 3] as number);
  return [
    (vector[(face + 1) % 3] as number) / depth + SPACING * (face % 3),
    (vector[(face + 2) % 3] as number) / depth + (face < 3 ? 0 : SPACING),
  ];
}

/** The polygons on the faces, or undefined if one is wider than a hemisphere, where the clip would not hold. */
export function onCube(wkb: Uint8Array): Uint8Array | undefined {
  const pieces: Position[][][] = [];
  for (const polygon of sphereParts(wkb).polygons) {
    const rings = polygon.map((ring) => ring.slice(1).map(vectorOf));
    const cap = capOf(rings[0] ?? []);
    if (polygon[0] === WHOLE_SPHERE || cap.radius > WIDEST_CAP) return undefined;
    for (const [face, { centre, walls }] of FACES.entries()) {
      // A face's corners are one radian from its centre, or a little less.
      if (dot(centre, cap.centre) < Math.cos(1 + cap.radius)) continue;
      const clipped = rings.map((ring) =>
        walls.reduce<readonly Vector[]>(insideWall, ring).map((vector) => placeOn(face, vector)),
      );
      if (clipped[0]?.length) pieces.push(clipped);
    }
  }
  return toWkb({ type: "MultiPolygon", coordinates: pieces });
}

/** Moves each batch of points onto the cube, for an index of polygons that are on it. */
export class CubeMatcher implements PointMatcher {
  private readonly index: PointMatcher;

  constructor(index: PointMatcher) {
    this.index = index;
  }

  prepare(longitudes: Float64Array, latitudes: Float64Array): void {
    const [xs, ys] = [longitudes.slice(), latitudes.slice()];
    for (let row = 0; row < xs.length; row++) {
      if (!Number.isFinite((xs[row] as number) + (ys[row] as number))) continue;
      const vector = vectorAt(xs[row] as number, ys[row] as number);
      const [x, y, z] = [Math.abs(vector[0]), Math.abs(vector[1]), Math.abs(vector[2])];
      const longest = x >= y && x >= z ? 0 : y >= z ? 1 : 2;
      const place = placeOn(longest + (vector[longest] < 0 ? 3 : 0), vector);
      xs[row] = place[0] as number;
      ys[row] = place[1] as number;
    }
    this.index.prepare(xs, ys);
  }

  match(row: number, found: Growing, most: number): void {
    this.index.match(row, found, most);
  }
}
