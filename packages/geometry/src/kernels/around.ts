// Shapes that GEOS draws beside or around another. On the globe it works on a plane that suits the shape.

import type { Position } from "geojson";
import { meanCentre } from "../analysis/centres.ts";
import { unrolled } from "../geodesy/cut.ts";
import { stitches } from "../geodesy/dateline.ts";
import { wrapLongitude } from "../geodesy/ellipsoid.ts";
import { headings, metresBetween, travel } from "../geodesy/geodesic.ts";
import { nearestBetween, Outline } from "../geodesy/outline.ts";
import { AZIMUTHAL_RADIUS, azimuthal, boxRadius, type Plane, planeFor } from "../geodesy/plane.ts";
import { joinCode } from "../geos/kernels.ts";
import { mendedIn } from "../geos/mend.ts";
import { type Geos, sharedGeos } from "../geos/runtime.ts";
import { metricOf } from "../indexes/metric.ts";
import { between, boundsOf, partsOf, pathsIn, readShape, withParts, xOf, yOf } from "../shapes/parts.ts";
import { nearestShare, runsOf, visitNearPairs } from "../shapes/segment-tree.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { spanOf } from "./track.ts";

/** An edge that is straight on the map is bent on a plane, so it is followed in steps of this many degrees. */
const STEP_DEGREES = 0.05;

function inSteps(path: readonly Position[]): Position[] {
  return path.flatMap((to, i) => {
    const from = path[i - 1] ?? to;
    const steps = Math.max(1, Math.ceil(Math.min(720, spanOf(from, to, false)) / STEP_DEGREES));
    return Array.from({ length: steps }, (_, step) => between(from, to, (step + 1) / steps));
  });
}

const onPlane = (plane: Plane, path: readonly Position[]): Position[] =>
  path.map((vertex) => plane.forward(xOf(vertex), yOf(vertex)));

type Offsetting = (line: Position[]) => Position[][];

/** How far a point is from the line, on a plane. */
function gapsFrom(line: readonly Position[]): (point: Position) => number {
  const runs = runsOf(line);
  return (point) => {
    let least = Infinity;
    const visit = (edge: number): void => {
      const [from, to] = [line[edge] as Position, line[edge + 1] as Position];
      const foot = between(from, to, nearestShare(xOf(point), yOf(point), from, to));
      least = Math.min(least, spanOf(point, foot, false));
    };
    visitNearPairs(runs, runsOf([point, point]), (gap) => gap < least, visit);
    return least;
  };
}

/** A plane is true only near its centre, so on a long line each vertex is then moved to its true distance. */
function offsetOnGlobe(line: Position[], metres: number, offset: Offsetting, isEven: boolean): Position[][] {
  const box = boundsOf([line]);
  const plane = planeFor(box, metres);
  const flat = onPlane(plane, plane.keepsEdgesStraight ? line : inSteps(line));
  const outline =
    !plane.keepsEdgesStraight && boxRadius(box) + Math.abs(metres) > AZIMUTHAL_RADIUS && new Outline([line]);
  const gapOf = outline && !isEven ? gapsFrom(flat) : (): number => Math.abs(metres);
  const lift = (vertex: Position): Position => {
    const place = plane.inverse(xOf(vertex), yOf(vertex));
    const foot = outline && nearestBetween(new Outline([[place]]), outline)?.to;
    return foot ? travel(foot, headings(foot, place)[0], gapOf(vertex)) : place;
  };
  return offset(flat).map((path) => unrolled(path.map(lift), () => !plane.keepsEdgesStraight));
}

const RECENTRINGS = 8;

function kernelsOn(geos: Geos) {
  const { library } = geos;
  const asLine = (coordinates: Position[]): number => geos.read(toWkb({ type: "LineString", coordinates }));

  /** The centre of the smallest circle round the points, and its radius. */
  function circleRound(points: Position[]): [Position, number] {
    const [[west = 0, south = 0] = []] = points;
    const shape = geos.read(
      toWkb({
        type: "MultiPoint",
        coordinates: points.map((point) => [xOf(point) - west, yOf(point) - south]),
      }),
    );
    const address = library.Module._malloc(8);
    const radius = geos.number((result) =>
      geos.own(library.GEOSMinimumBoundingCircle(shape, result, address)),
    );
    const [centre = [0, 0]] = partsOf(geos.write(geos.own(library.Module.getValue(address, "i32")))).points;
    library.Module._free(address);
    return [[xOf(centre) + west, yOf(centre) + south], radius];
  }

  /** On a plane that keeps distances from its centre, the right centre is the one that stays put. */
  function circleOnGlobe(points: Position[]): [Position, number] {
    const xy = Float64Array.from(points.flatMap((point) => point.slice(0, 2)));
    let centre = meanCentre({
      xy,
      weights: new Float64Array(points.length).fill(1),
      metric: metricOf(true),
    }) ?? [0, 90];
    let flat: Position[] = [];
    for (let round = 0, isSettled = false; round < RECENTRINGS && !isSettled; round++) {
      const plane = azimuthal(xOf(centre), yOf(centre));
      flat = onPlane(plane, points);
      const [middle, radius] = circleRound(flat);
      isSettled = Math.hypot(...middle) <= 1e-6 * radius;
      centre = plane.inverse(xOf(middle), yOf(middle));
    }
    const reaches = flat.map((point) => Math.hypot(...point));
    const far = 0.98 * reaches.reduce((most, reach) => Math.max(most, reach), 0);
    const radius = points.reduce(
      (most, point, i) =>
        (reaches[i] as number) < far ? most : Math.max(most, metresBetween(centre, point)),
      0,
    );
    return [[wrapLongitude(xOf(centre)), yOf(centre)], radius];
  }

  return {
    offsetCurve: geos.eachRow(
      (
        wkb: Uint8Array,
        distance: number,
        quadSegments: number,
        join: string,
        mitreLimit: number,
        geodesic: boolean,
      ) => {
        if (distance === 0) return wkb;
        const offset: Offsetting = (line) =>
          partsOf(
            geos.write(
              geos.own(
                library.GEOSOffsetCurve(asLine(line), distance, quadSegments, joinCode(join), mitreLimit),
              ),
            ),
          ).lines;
        const beside = (line: Position[]): Position[][] =>
          geodesic ? offsetOnGlobe(line, distance, offset, join === "round") : offset(line);
        return toWkb(
          withParts(readShape(wkb), (parts) => ({ ...parts, lines: parts.lines.flatMap(beside) })),
        );
      },
    ),

    /** A point whose Z is the radius. */
    boundingCircle: geos.eachRow((wkb: Uint8Array, geodesic: boolean) => {
      const paths = pathsIn(partsOf(wkb));
      if (paths.length === 0) return null;
      const [centre, radius] = geodesic
        ? circleOnGlobe(paths.flatMap((path) => inSteps(unrolled(path, stitches(path)))))
        : circleRound(paths.flat());
      return toWkb({ type: "Point", coordinates: [...centre, radius] });
    }),

    constrainedTriangles: geos.eachRow((wkb: Uint8Array, listener: number) =>
      geos.write(
        geos.own(library.GEOSConstrainedDelaunayTriangulation(mendedIn(geos, geos.read(wkb), listener))),
      ),
    ),
  };
}

export const loadAroundKernels = (): Promise<ReturnType<typeof kernelsOn>> => sharedGeos().then(kernelsOn);
