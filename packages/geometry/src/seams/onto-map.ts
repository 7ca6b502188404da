// Makes a shape on longitude/latitude fit to be projected: cut where the map is torn, and clipped at its horizon.

import { warnListener } from "@pintail/base";
import type { Position } from "geojson";
import { cutParts, nearLongitude, unrolled } from "../geodesy/cut.ts";
import { shortSteps, stitches } from "../geodesy/dateline.ts";
import { wrapLongitude } from "../geodesy/ellipsoid.ts";
import { eachRow } from "../kernel.ts";
import { band, clipLine, clipRings, halved, withStepsIn } from "../shapes/clip.ts";
import {
  boundsOf,
  eachPart,
  joinParts,
  mapParts,
  type Parts,
  partsIn,
  pathsIn,
  placed,
  readShape,
  withParts,
  writeShape,
  xOf,
  yOf,
} from "../shapes/parts.ts";
import type { Domain, Horizon } from "./domain.ts";
import { withinHorizon } from "./horizon.ts";

/** A part that is cut gets edges no longer than this many degrees, since they curve most near the map's edge. */
const CUT_STEP = 0.5;
/** An edge that spans more longitude than this is no shape at all once its ends are projected. */
const WIDEST_EDGE = 90;
/** PROJ puts a point on a tear to whichever side it likes, so each piece keeps this many degrees clear of it. */
const CLEARANCE = 1e-9;

function inBand({ points, lines, polygons }: Parts, axis: 0 | 1, low: number, high: number): Parts {
  const stepped = (path: Position[]): Position[] => withStepsIn(path, axis, low, high);
  // A line along a cut must fall on one side of it.
  const [region, halfOpen] = [band(axis, low, high), band(axis, low - CLEARANCE / 2, high - CLEARANCE / 2)];
  return {
    points: points.filter((point) => halfOpen.holds(point)),
    lines: lines.flatMap((line) => clipLine(stepped(line), halfOpen)),
    polygons: polygons.flatMap((rings) => clipRings(rings.map(stepped), region)),
  };
}

const clamped = (value: number, low: number, high: number): number =>
  Math.max(low + CLEARANCE, Math.min(high - CLEARANCE, value));

const moved = (parts: Parts, move: (x: number, y: number) => Position): Parts =>
  mapParts(parts, (path) => path.map((position) => placed(position, move(xOf(position), yOf(position)))));

const HALVES = [
  [0, 91],
  [-91, 0],
] as const;

/** The pieces between the tears of an interrupted map, or undefined if no tear comes near. */
function inLobes(parts: Parts, { centre, tears = [[], []] }: Domain): Parts | undefined {
  const [west, south, east, north] = boundsOf(pathsIn(parts));
  const meets = (own: readonly number[]): boolean =>
    own.some((tear) => west <= centre + tear && east >= centre + tear);
  if (!((north > 0 && meets(tears[0])) || (south < 0 && meets(tears[1])))) return undefined;
  const lobes = HALVES.flatMap(([low, high], half) => {
    const edges = [-181, ...(tears[half] ?? []), 181].map((edge) => centre + edge);
    return edges.slice(1).map((right, i) => {
      const left = edges[i] as number;
      return moved(inBand(inBand(parts, 1, low, high), 0, left, right), (x, y) => [
        y === 0 ? x : clamped(x, left, right),
        y,
      ]);
    });
  });
  return joinParts(lobes);
}

/** The two halves of a shape that crosses the far side of the equator, or undefined if it does not. */
function inHalves(parts: Parts, { centre }: Domain): Parts | undefined {
  const isFar = (x: number): boolean => Math.abs(nearLongitude(x, centre) - centre) > 90;
  const crosses = (path: Position[]): boolean =>
    path.some((to, i) => yOf(to) * yOf(path[i - 1] ?? to) <= 0 && isFar(xOf(to)));
  if (!pathsIn(parts).some(crosses)) return undefined;
  return joinParts(
    HALVES.map(([low, high]) => inBand(parts, 1, low, high)).map((half, i) =>
      moved(half, (x, y) => [x, y === 0 && isFar(x) ? (i === 0 ? CLEARANCE : -CLEARANCE) : y]),
    ),
  );
}

/** A cone cannot show the pole opposite its apex. Undefined if the shape keeps clear of it. */
function withinParallel(parts: Parts, { latitude, radius }: Horizon): Parts | undefined {
  const [, south, , north] = boundsOf(pathsIn(parts));
  const [low, high] = [latitude - radius, latitude + radius];
  return south > low && north < high
    ? undefined
    : mapParts(inBand(parts, 1, low, high), (path) => halved(path, () => CUT_STEP));
}

/** A polygon, or a line or point, at a time, so that the parts that need nothing stay exactly as they are. */
function fitted(part: Parts, domain: Domain, report: { isClipped: boolean }): Parts {
  const { centre, isRound, isCylinder, horizons, tears, isTransverse } = domain;
  const isStraight = (from: Position, to: Position): boolean =>
    isCylinder && (xOf(from) === xOf(to) || yOf(from) === yOf(to));
  const dense = (parts: Parts): Parts =>
    mapParts(parts, (path) => halved(path, (from, to) => (isStraight(from, to) ? Infinity : CUT_STEP)));
  // Where the map is not torn at 180°, a short step over it comes out whole, and must stay so.
  const crossingsIn = isRound || centre % 360 !== 0 ? shortSteps : stitches;
  const [west, , east] = boundsOf(pathsIn(part).map((path) => unrolled(path, crossingsIn(path))));
  const isWhole = isRound && east - west < 180;
  let parts = cutParts(part, isWhole ? nearLongitude((west + east) / 2, 0) : centre, crossingsIn);
  const isWide = (path: Position[]): boolean =>
    path.some((to, i) => Math.abs(xOf(to) - xOf(path[i - 1] ?? to)) > WIDEST_EDGE);
  if (pathsIn(parts).length !== pathsIn(part).length || pathsIn(parts).some(isWide)) parts = dense(parts);
  const torn = tears ? inLobes(parts, domain) : isTransverse ? inHalves(parts, domain) : undefined;
  if (torn) parts = dense(torn);
  for (const horizon of horizons) {
    const visible = isRound ? withinHorizon(parts, horizon, CUT_STEP) : withinParallel(parts, horizon);
    report.isClipped ||= visible !== undefined;
    // The next horizon takes the polygons' insides from the map, so their longitudes must not jump.
    const middle = isWhole ? nearLongitude((west + east) / 2, 0) : centre;
    if (visible) parts = moved(visible, (x, y) => [nearLongitude(x, middle), y]);
  }
  // The two sides of a cut that the map does not have must come out as one line, so that they can be welded.
  if (isRound) return moved(parts, (x, y) => [wrapLongitude(x) === -180 ? 180 : wrapLongitude(x), y]);
  return centre === 0 ? parts : moved(parts, (x, y) => [clamped(x, centre - 180, centre + 180), y]);
}

const domains = new Map<string, Domain>();

/** `json` is the `Domain`. A shape that lies wholly where the map has no place comes back as it is, for PROJ to refuse. */
export const ontoMap = eachRow((wkb: Uint8Array, json: string, listener: number) => {
  const domain = domains.get(json) ?? (JSON.parse(json) as Domain);
  domains.set(json, domain);
  const report = { isClipped: false };
  const shape = withParts(readShape(wkb), (parts) =>
    joinParts(eachPart(parts).map((part) => fitted(part, domain, report))),
  );
  if (!report.isClipped || domain.isQuiet) return writeShape(shape);
  if (!domain.hides && pathsIn(partsIn(shape)).length === 0) return wkb;
  warnListener(listener, {
    code: "SHAPE_CLIPPED",
    message:
      "Some shapes reach beyond what the projection can show, and only what is within its horizon is kept.",
  });
  return writeShape(shape);
});
