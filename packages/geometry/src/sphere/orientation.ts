// On the sphere a ring bounds two regions. Some files say that the one on its left is meant.

import type { Geometry, Position } from "geojson";
import { eachRow, type Kernel } from "../kernel.ts";
import { readShape, writeShape } from "../shapes/parts.ts";
import { signedArea, vectorOf } from "./vectors.ts";
import { WHOLE_SPHERE } from "./weld.ts";

/** Rounding can give either sign to a ring that encloses nothing. In steradians; about 40 cm². */
const NO_AREA = 1e-16;

/** A ring that runs along both edges of the map is taken as it is drawn, and so has its side already. */
const spansMap = (ring: readonly Position[]): boolean =>
  [-180, 180].every((edge) => ring.filter(([x]) => x === edge).length > 1) &&
  ring.some(([, y]) => Math.abs(y as number) === 90);

/** Here a ring always means its smaller side, so a larger one is the whole sphere with a hole. */
function leftOf(rings: Position[][]): Position[][] {
  const [outer] = rings;
  if (!outer || spansMap(outer) || signedArea(outer.map(vectorOf)) > -NO_AREA) return rings;
  const shell = rings.find((ring) => signedArea(ring.map(vectorOf)) > NO_AREA);
  return [shell ?? WHOLE_SPHERE, ...rings.filter((ring) => ring !== shell)];
}

function withLeftSides(shape: Geometry): Geometry {
  if (shape.type === "Polygon") return { ...shape, coordinates: leftOf(shape.coordinates) };
  if (shape.type === "MultiPolygon") return { ...shape, coordinates: shape.coordinates.map(leftOf) };
  if (shape.type !== "GeometryCollection") return shape;
  return { ...shape, geometries: shape.geometries.map(withLeftSides) };
}

export const leftSides: Kernel = {
  name: "pintail_left_sides",
  parameters: ["BLOB"],
  returns: "BLOB",
  load: async () => eachRow((wkb: Uint8Array) => writeShape(withLeftSides(readShape(wkb)))),
};
