import { PintailError } from "@pintail/base";
import type { Position } from "geojson";
import { RADIANS } from "../geodesy/ellipsoid.ts";
import { headings, travel } from "../geodesy/geodesic.ts";
import { nearestBetween, Outline, outlineOf } from "../geodesy/outline.ts";
import { eachRow, type KernelBody } from "../kernel.ts";
import { between, mapPaths, partsOf, pathsIn, placed, readShape, writeShape, xOf } from "../shapes/parts.ts";
import { angleBetween, MEAN_RADIUS, mix, positionOf, vectorOf } from "../sphere/vectors.ts";
import { spanOf, Track } from "./track.ts";

const MAX_VERTICES = 10_000_000;

export function requireFewVertices(vertices: number, hint: string): void {
  if (vertices <= MAX_VERTICES) return;
  throw new PintailError(
    "LIMIT_EXCEEDED",
    `A shape would get over ${MAX_VERTICES.toLocaleString("en")} vertices.`,
    { hint },
  );
}

export type Edge = [length: number, at: (share: number) => Position];

export function edgeOf(from: Position, to: Position, geodesic: boolean): Edge {
  if (!geodesic) return [spanOf(from, to, false), (share) => between(from, to, share)];
  if (Math.abs(xOf(to) - xOf(from)) <= 180) return geodesicEdge(from, to);
  const [length, at] = drawnEdge(from, to, true);
  return [length * 1.000_01, at];
}

/** The edge as predicates see it: straight in the coordinates. */
export function drawnEdge(from: Position, to: Position, geodesic: boolean): Edge {
  const track = new Track([from, to], geodesic);
  return [track.length, (share) => track.positionAt(track.stationAt(share))];
}

function geodesicEdge(from: Position, to: Position): Edge {
  const [length, [heading]] = [spanOf(from, to, true), headings(from, to)];
  return [length, (share) => placed(between(from, to, share), travel(from, heading, length * share))];
}

export function arcOf(from: Position, to: Position, inMetres: boolean): Edge {
  const [start, end] = [vectorOf(from), vectorOf(to)];
  const angle = angleBetween(start, end);
  const place = (share: number): Position =>
    positionOf(mix(start, Math.sin((1 - share) * angle), end, Math.sin(share * angle)));
  return [
    inMetres ? angle * MEAN_RADIUS : angle / RADIANS,
    (share) => between(from, to, share).toSpliced(0, 2, ...place(share)),
  ];
}

const dividing = (edge: typeof edgeOf): KernelBody =>
  eachRow((wkb: Uint8Array, longest: number, geodesic: boolean) => {
    let vertices = 0;
    return writeShape(
      mapPaths(readShape(wkb), (path) => {
        const result = path.slice(0, 1);
        for (let i = 1; i < path.length; i++) {
          const [length, at] = edge(path[i - 1] as Position, path[i] as Position, geodesic);
          // In the plane, sf lets an edge run over by a hundredth of the length rather than add a vertex.
          const steps = Math.ceil(length / longest - (geodesic ? 0 : 0.01));
          vertices += steps;
          requireFewVertices(
            vertices,
            "Give a greater length. On longitude/latitude it is in metres, not degrees.",
          );
          for (let step = 1; step < steps; step++) result.push(at(step / steps));
          result.push(path[i] as Position);
        }
        return result;
      }),
    );
  });

export const segmentize = dividing(edgeOf);
export const sphereSegmentize = dividing(arcOf);

const trackOf = (wkb: Uint8Array, geodesic: boolean): Track =>
  new Track(partsOf(wkb).lines[0] ?? [], geodesic);

export const pointsAlong = eachRow((wkb: Uint8Array, fractions: number[], geodesic: boolean) => {
  const track = trackOf(wkb, geodesic);
  const coordinates =
    track.line.length > 0 ? fractions.map((fraction) => track.positionAt(track.stationAt(fraction))) : [];
  return writeShape({ type: "MultiPoint", coordinates });
});

export const geodesicSubstring = eachRow((wkb: Uint8Array, from: number, to: number) => {
  const track = trackOf(wkb, true);
  if (track.line.length === 0) return wkb;
  const [start, end] = [track.stationAt(from), track.stationAt(to)];
  if (from === to) return writeShape({ type: "Point", coordinates: track.positionAt(start) });
  const inner = track.line.slice(Math.floor(start) + 1, Math.ceil(end));
  return writeShape({
    type: "LineString",
    coordinates: [track.positionAt(start), ...inner, track.positionAt(end)],
  });
});

export const geodesicLocate = eachRow((wkb: Uint8Array, point: Uint8Array) => {
  const track = trackOf(wkb, true);
  const target = outlineOf(point);
  const rough = nearestBetween(target, outlineOf(wkb));
  if (!rough) return null;
  // The search settles the distance, on which the place along the line has little effect, so that is refined.
  const { edge } = rough.place;
  let [station, window] = [edge + rough.place.share, 0.05];
  for (let round = 0; round < 4; round++, window /= 30) {
    const [low, high] = [Math.max(edge, station - window), Math.min(edge + 1, station + window)];
    const closer = nearestBetween(target, new Outline([[track.positionAt(low), track.positionAt(high)]]));
    station = low + (high - low) * (closer?.place.share ?? 0.5);
  }
  return track.fractionAt(station);
});

/** The discrete Fréchet distance, by the usual table, of which only one row is kept. */
export const frechet = eachRow((a: Uint8Array, b: Uint8Array, geodesic: boolean) => {
  const [first = [], second = []] = [a, b].map((wkb) => pathsIn(partsOf(wkb)).flat());
  const row = new Float64Array(second.length).fill(Infinity);
  for (const [i, from] of first.entries()) {
    let [diagonal, left] = [i === 0 ? 0 : Infinity, Infinity];
    for (const [j, to] of second.entries()) {
      const above = row[j] as number;
      left = Math.max(Math.min(diagonal, above, left), spanOf(from, to, geodesic));
      [row[j], diagonal] = [left, above];
    }
  }
  return row.at(-1) ?? null;
});
