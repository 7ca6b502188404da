// Takes a shape apart into pieces of a given size.

import { PintailError } from "@pintail/base";
import type { Position } from "geojson";
import { mendedIn } from "../geos/mend.ts";
import { type Geos, sharedGeos } from "../geos/runtime.ts";
import { eachRow, type KernelBody } from "../kernel.ts";
import { boundsOf, partsOf, polygonal, writeShape, xOf, yOf } from "../shapes/parts.ts";
import type { Bbox } from "../shapes/types.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { arcOf, drawnEdge, type Edge } from "./along-lines.ts";

const MOST_PIECES = 5_000_000;
/** What is left of a line is no piece if it is shorter than this share of one. */
const SLACK = 1e-9;

const asLine = (coordinates: Position[]): Uint8Array => writeShape({ type: "LineString", coordinates });

function linesAndRings(wkb: Uint8Array): Position[][] {
  const { lines, polygons } = partsOf(wkb);
  return [...lines, ...polygons.flat()];
}

/** An edge of no length is left out. */
export const segments = eachRow((wkb: Uint8Array) =>
  linesAndRings(wkb).flatMap((line) =>
    line.slice(1).flatMap((to, i) => {
      const from = line[i] as Position;
      return xOf(from) === xOf(to) && yOf(from) === yOf(to) ? [] : asLine([from, to]);
    }),
  ),
);

function chunksOf(line: readonly Position[], edges: readonly Edge[], length: number): Position[][] {
  const chunks = [line.slice(0, 1)];
  const slack = SLACK * length;
  let walked = 0;
  for (const [i, [size, at]] of edges.entries()) {
    while (chunks.length * length < walked + size - slack) {
      const ahead = chunks.length * length - walked;
      const cut = ahead > slack ? at(ahead / size) : (line[i] as Position);
      if (ahead > slack) chunks.at(-1)?.push(cut);
      chunks.push([cut]);
    }
    chunks.at(-1)?.push(line[i + 1] as Position);
    walked += size;
  }
  return chunks;
}

export const lineChunks = eachRow((wkb: Uint8Array, length: number, geodesic: boolean, onSphere: boolean) => {
  let total = 0;
  return linesAndRings(wkb).flatMap((line) => {
    const edges = line
      .slice(1)
      .map((to, i) => (onSphere ? arcOf : drawnEdge)(line[i] as Position, to, geodesic));
    total += edges.reduce((sum, [size]) => sum + size, 0);
    if (!(total / length <= MOST_PIECES)) {
      throw new PintailError(
        "LIMIT_EXCEEDED",
        `A shape would make over ${MOST_PIECES.toLocaleString("en")} pieces.`,
        {
          hint: "Give a greater length. On longitude/latitude it is in metres, not degrees.",
        },
      );
    }
    return chunksOf(line, edges, length).map(asLine);
  });
});

/** Runs of at most `most` items, each of which starts `step` after the last. */
function runsIn(items: readonly Position[], most: number, step: number): Position[][] {
  return Array.from({ length: Math.ceil((items.length - (most - step)) / step) }, (_, i) =>
    items.slice(i * step, i * step + most),
  );
}

/** Cutting adds vertices, so it cannot make a polygon of this few any simpler. It is made into triangles. */
const FEWEST_TO_CUT = 7;
const MOST_CUTS = 50;

function smallPolygons(geos: Geos, rings: Position[][], most: number, depth: number): Position[][][] {
  const { library } = geos;
  const vertices = rings.flat();
  if (vertices.length <= most) return [rings];
  const box = boundsOf(rings);
  const axis = box[2] - box[0] >= box[3] - box[1] ? 0 : 1;
  const middle = (box[axis] + (box[axis + 2] as number)) / 2;
  // A cut through a vertex adds one fewer.
  const inner = vertices
    .map((vertex) => vertex[axis] as number)
    .filter((value) => value > box[axis] && value < (box[axis + 2] as number));
  const cut = inner.reduce(
    (best, value) => (Math.abs(value - middle) < Math.abs(best - middle) ? value : best),
    inner[0] ?? middle,
  );
  const isLast = vertices.length < FEWEST_TO_CUT || depth === MOST_CUTS;
  const pieces = geos.scoped(() => {
    const whole = geos.read(toWkb(polygonal([rings])));
    const half = (side: number): number =>
      library.GEOSIntersection(
        whole,
        geos.own(library.GEOSGeom_createRectangle(...(box.with(side, cut) as Bbox))),
      );
    const made = isLast
      ? [library.GEOSConstrainedDelaunayTriangulation(whole)]
      : [half(axis + 2), half(axis)];
    return made.flatMap((shape) => partsOf(geos.write(geos.own(shape))).polygons);
  });
  const hasGained = (piece: Position[][]): boolean =>
    piece.flat().length < vertices.length || vertices.length > 4 * FEWEST_TO_CUT;
  return pieces.flatMap((piece) =>
    smallPolygons(geos, piece, most, hasGained(piece) ? depth + 1 : MOST_CUTS),
  );
}

export async function loadPieceKernels(): Promise<Record<"subdivide", KernelBody>> {
  const geos = await sharedGeos();
  const subdivide = eachRow((wkb: Uint8Array, most: number, listener: number) => {
    const { points, lines, polygons } = partsOf(wkb);
    const valid =
      polygons.length === 0
        ? []
        : geos.scoped(
            () =>
              partsOf(geos.write(mendedIn(geos, geos.read(toWkb(polygonal(polygons))), listener))).polygons,
          );
    return [
      ...runsIn(points, most, most).map((coordinates) => writeShape({ type: "MultiPoint", coordinates })),
      ...lines.flatMap((line) => runsIn(line, most, most - 1)).map(asLine),
      ...valid
        .flatMap((rings) => smallPolygons(geos, rings, most, 0))
        .map((rings) => toWkb(polygonal([rings]))),
    ];
  });
  return { subdivide };
}
