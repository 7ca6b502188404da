// Kernels that rearrange a geometry's vertices, and compute nothing.
import { PintailError, show } from "@pintail/base";
import type { Geometry, Position } from "geojson";
import { eachRow } from "../kernel.ts";
import { mapPositions, partsIn, pathsIn, readShape, writeShape } from "../shapes/parts.ts";
import type { GeometryType } from "../shapes/types.ts";

/** The members of a collection, not taken further apart. */
export const members = eachRow((wkb: Uint8Array) => {
  const shape = readShape(wkb);
  return (shape.type === "GeometryCollection" ? shape.geometries : [shape]).map(writeShape);
});

/** Always a collection. The engine would make adjacent polygons into an invalid MultiPolygon. */
export const collection = eachRow((shapes: (Uint8Array | null)[]) =>
  writeShape({
    type: "GeometryCollection",
    geometries: shapes.flatMap((wkb) => (wkb ? [readShape(wkb)] : [])),
  }),
);

/** The engine's own sets every M to 0. */
export const affineKeepingM = eachRow(
  (wkb: Uint8Array, a: number, b: number, d: number, e: number, dx: number, dy: number) =>
    writeShape(mapPositions(readShape(wkb), (x, y) => [a * x + b * y + dx, d * x + e * y + dy])),
);

function tooFew(from: GeometryType, to: GeometryType): PintailError {
  return new PintailError("TYPE_MISMATCH", `A ${from} has too few vertices to make a ${to}.`, {
    hint: "Gather points first with combine() or makeLine(), or filter by numPoints().",
  });
}

/** The coordinates of each geometry that the cast gives. As in sf, it splits where the target holds less. */
function recast(shape: Geometry, to: Exclude<GeometryType, "GeometryCollection">): unknown[] {
  const parts = partsIn(shape);
  const { points, lines, polygons } = parts;
  const paths = [...(points.length > 0 ? [points] : []), ...lines, ...polygons.flat()];
  if (paths.length === 0) return [[]];
  const atLeast = (fewest: number, runs: Position[][]): Position[][] => {
    if (runs.some((run) => run.length < fewest)) throw tooFew(shape.type, to);
    return runs;
  };
  const rings = (): Position[][][] => {
    const loose = atLeast(3, paths.slice(0, paths.length - polygons.flat().length));
    return loose.length > 0 ? [...polygons, loose] : polygons;
  };
  switch (to) {
    case "Point":
      return pathsIn(parts).flat();
    case "MultiPoint":
      return shape.type === "MultiPolygon" || shape.type === "GeometryCollection" ? [paths.flat()] : paths;
    case "LineString":
      return atLeast(2, paths);
    case "MultiLineString":
      return [atLeast(2, paths)];
    case "Polygon":
      return rings();
    case "MultiPolygon":
      return [rings()];
  }
}

export const castShape = eachRow((wkb: Uint8Array, type: GeometryType) => {
  const shape = readShape(wkb);
  if (shape.type === type) return [wkb];
  if (type === "GeometryCollection") return [writeShape({ type, geometries: [shape] })];
  const { points, lines, polygons } = partsIn(shape);
  const [least, wanted] = [points.length > 0 ? 0 : lines.length > 0 ? 1 : 2, type.replace("Multi", "")];
  const most = polygons.length > 0 ? 2 : lines.length > 0 ? 1 : 0;
  if (least < most && least < ["Point", "LineString", "Polygon"].indexOf(wanted)) {
    throw new PintailError(
      "TYPE_MISMATCH",
      `It needs parts that can make a ${type}, but a row's collection holds ${least === 0 ? "points" : "lines"} beside others.`,
      {
        hint: `Keep the parts that fit with collectionExtract(${show(wanted)}) first.`,
      },
    );
  }
  return recast(shape, type).map((coordinates) => writeShape({ type, coordinates } as Geometry));
});
