import { check, checkOptions } from "@pintail/base";
import { MOST_PARTS } from "@pintail/geometry";
import { onEllipsoid, type UnitOptions, unitChecks } from "../crs/units.ts";
import {
  choose,
  filterList,
  fn,
  type Input,
  isType,
  mapList,
  once,
  onlyHas,
  shapeIn,
  typed,
  when,
} from "../plan/build.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { lengthAmount } from "./amount.ts";
import { cutAtDateline, polygonsOf, unionOfList } from "./dateline.ts";
import { type Operation, onlyFor } from "./operation.ts";

export interface BufferOptions extends UnitOptions {
  /** Segments in a quarter circle. @default `30` */
  quadSegments?: number;
  /** How the ends of lines are drawn. @default `"round"` */
  endCap?: "round" | "flat" | "square";
  /** How corners are drawn. @default `"round"` */
  join?: "round" | "mitre" | "bevel";
  /** How far a mitred corner may reach, in distances. @default `1` */
  mitreLimit?: number;
  /** Buffers a line on one side only: its left for a positive distance, and its right for a negative one. */
  singleSided?: boolean;
}

type Style = Required<Omit<BufferOptions, "units">>;

export const STYLE: Style = {
  quadSegments: 30,
  endCap: "round",
  join: "round",
  mitreLimit: 1,
  singleSided: false,
};

/** Up to this many metres, a point's buffer is drawn by formula. */
const LARGEST_CIRCLE = 3_000_000;
/** No two places are further apart than this. */
const HALF_MERIDIAN = 20_003_932;

export function planarBuffer(shape: Scalar, reach: Input, style: Style): Scalar {
  const { quadSegments, endCap, join, mitreLimit } = style;
  if (style.singleSided) return fn.sideBuffer(fn.force2D(shape), reach, quadSegments, join, mitreLimit);
  return fn.buffer(shape, reach, quadSegments, endCap, join, mitreLimit);
}

const isLoop = (part: Scalar): Scalar =>
  when(isType(part, "LineString"), fn.and(fn.isClosed(part), fn.gt(fn.length(part), 0)), false);

/** A closed line with its first edge run a second time, so that it has two ends, and every corner between them. */
function reopened(loop: Scalar): Scalar {
  return once(fn.parts(fn.vertices(loop)), (points) => {
    const next = fn.item(
      filterList(points, (point) => fn.not(fn.intersects(point, fn.item(points, 0)))),
      0,
    );
    return fn.makeLine(fn.concatLists(points, fn.list(next)));
  });
}

/** Where a loop is cut in two. It is no simple fraction, so that neither piece of a route run in laps is closed. */
const LOOP_CUT = 1 / Math.E;

/** GEOS takes a closed line for a polygon's ring, and loses much of the buffer if it is thin or crosses itself. */
function bufferOfLoop(loop: Scalar, reach: Input, style: Style): Scalar {
  if (style.join === "round") {
    const halves = fn.list(fn.lineSubstring(loop, 0, LOOP_CUT), fn.lineSubstring(loop, LOOP_CUT, 1));
    return planarBuffer(fn.collect(halves), reach, { ...style, endCap: "round" });
  }
  // Round ends would stand out from these corners. Flat ones lose a little, which the ring's own buffer has.
  const opened = planarBuffer(reopened(loop), reach, { ...style, endCap: "flat" });
  return polygonsOf(fn.union(opened, planarBuffer(loop, reach, style)));
}

function bufferWithLoops(shape: Scalar, reach: Input, style: Style): Scalar {
  const plain = planarBuffer(shape, reach, style);
  if (style.singleSided || onlyHas(shape, "Point", "MultiPoint", "Polygon", "MultiPolygon")) return plain;
  const singly = mapList(fn.parts(shape), (part) =>
    when(isLoop(part), bufferOfLoop(part, reach, style), planarBuffer(part, reach, style)),
  );
  const hasLoop = when(
    fn.gt(fn.length(shape), 0),
    fn.gt(fn.size(filterList(fn.parts(shape), isLoop)), 0),
    false,
  );
  return when(hasLoop, unionOfList(singly), plain);
}

function bufferOfParts(shape: Shape, reach: Scalar, style: Style): Scalar {
  if (style.singleSided || onlyHas(shape, "Point", "LineString", "Polygon"))
    return bufferWithLoops(shape, reach, style);
  const singly = polygonsOf(
    fn.unionOf(mapList(fn.parts(shape), (part) => bufferWithLoops(part, reach, style))),
  );
  return when(fn.gt(fn.numGeometries(shape), MOST_PARTS), singly, bufferWithLoops(shape, reach, style));
}

/** Back from a plane to the map, as valid polygons that are cut at 180°. */
function onMap(solidAndHoles: Scalar): Scalar {
  const tidied = mapList(solidAndHoles, (one) =>
    cutAtDateline(when(fn.isValid(one), one, planarBuffer(one, 0, STYLE))),
  );
  return once(tidied, (all) => {
    const holes = fn.unionOf(fn.sliceList(all, 1, fn.size(all)));
    return when(fn.eq(fn.size(all), 1), fn.item(all, 0), fn.difference(fn.item(all, 0), holes));
  });
}

/**
 * Each piece is buffered on a plane of its own. A small shape is one piece. A large one is cut into short
 * runs of its outline, whose buffers are added to its polygons, or taken from them to shrink it.
 */
function bufferInPieces(shape: Shape, reach: Scalar, style: Style): Scalar {
  const isRound = style.endCap === "round" && style.join === "round" && !style.singleSided;
  const joints = style.singleSided ? "side flat ends" : isRound ? "round" : `${style.endCap} ends`;
  return once(fn.bufferPieces(shape, reach, joints), (cut) => {
    const isWhole = fn.isNull(cut);
    const pieceReach = style.singleSided ? reach : when(isWhole, reach, fn.abs(reach));
    const grown = mapList(fn.coalesce(cut, fn.list(shape)), (piece) =>
      once(fn.toPlane(piece, pieceReach), (flat) => {
        const styled = bufferWithLoops(flat, pieceReach, style);
        const flatEnded = bufferWithLoops(flat, pieceReach, { ...style, endCap: "flat" });
        const buffered = isRound ? styled : when(fn.or(isWhole, fn.isPoint(piece)), styled, flatEnded);
        return onMap(fn.fromPlane(buffered, piece, pieceReach, isRound));
      }),
    );
    return once(unionOfList(grown), (band) => {
      const inside = cutAtDateline(fn.force2D(polygonsOf(shape)));
      const combined = when(fn.gt(reach, 0), fn.union(inside, band), fn.difference(inside, band));
      return style.singleSided ? band : when(isWhole, band, polygonsOf(combined));
    });
  });
}

export function geodesicBuffer(shape: Shape, reach: Scalar, style: Style): Scalar {
  const circle = fn.geodesicCircle(fn.x(shape), fn.y(shape), reach, style.quadSegments);
  const drawsCircles = style.endCap === "round" && !style.singleSided;
  const isSmall = reach.kind === "literal" && Number(reach.value) <= LARGEST_CIRCLE;
  const nothingToGrow = [
    fn.or(fn.isEmpty(shape), fn.eq(reach, 0)),
    planarBuffer(shape, fn.mul(reach, 0), STYLE),
  ] as const;
  if (drawsCircles && isSmall && onlyHas(shape, "Point")) return choose([nothingToGrow], circle);
  return choose([
    nothingToGrow,
    [fn.and(drawsCircles, fn.isPoint(shape), fn.lte(reach, LARGEST_CIRCLE)), circle],
    [fn.and(fn.isNotNull(shape), fn.gte(reach, HALF_MERIDIAN)), fn.makeEnvelope(-180, -90, 180, 90)],
    [fn.and(fn.isNotNull(shape), fn.isFinite(reach)), bufferInPieces(shape, reach, style)],
  ]);
}

export const cornerChecks = {
  quadSegments: check.integer(1, 10_000),
  join: check.oneOf("round", "mitre", "bevel"),
  mitreLimit: check.positive,
};

export function buffer(distance: unknown, options?: unknown): Operation {
  const given = checkOptions(options, {
    ...cornerChecks,
    endCap: check.oneOf("round", "flat", "square"),
    singleSided: check.boolean,
    ...unitChecks,
  });
  const style = { ...STYLE, ...given };
  const bindDistance = lengthAmount(distance, "distance", given);
  return async (shape, scope) => {
    const { crs } = shape.type;
    const result = once(typed(await bindDistance(shape, scope), { kind: "float" }), (reach) =>
      onEllipsoid(crs, given) ? geodesicBuffer(shape, reach, style) : bufferOfParts(shape, reach, style),
    );
    const hint = "Only lines have sides; take boundary() of a polygon.";
    const checked = style.singleSided
      ? onlyFor(["LineString", "MultiLineString"], shape, scope, result, hint)
      : result;
    const { type } = shapeIn(crs, checked, ["Polygon", "MultiPolygon"]);
    return typed(checked, { ...type, isValid: !style.singleSided, isOnMap: true });
  };
}
