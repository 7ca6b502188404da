// How points on the globe are laid flat, to be joined into triangles or read as a grid.

import { nearLongitude } from "../geodesy/cut.ts";
import { checkedLatitude, RADIANS, wrapLongitude } from "../geodesy/ellipsoid.ts";
import { Growing } from "../indexes/growing.ts";
import { measureRun } from "../indexes/path-store.ts";
import type { Cloud } from "./workers.ts";

/** Points go right round the Earth if their widest gap in longitude is no more than this many times the next. */
const ORDINARY_GAP = 1.5;

export interface Longitudes {
  /** The west end of the narrowest span that holds them all, and its east end, which may be beyond 180°. */
  readonly west: number;
  readonly east: number;
  /** They go right round the Earth, with no gap that marks an edge. */
  readonly isRound: boolean;
}

export function longitudesOf(xy: Float64Array): Longitudes {
  const box = new Float64Array(4);
  measureRun(xy, 0, xy.length / 2 - 1, box, 0);
  if ((box[2] as number) - (box[0] as number) <= 180)
    return { west: box[0] as number, east: box[2] as number, isRound: false };
  const sorted = Float64Array.from({ length: xy.length / 2 }, (_, i) =>
    wrapLongitude(xy[2 * i] as number),
  ).sort();
  let [west, widest, next] = [
    sorted[0] as number,
    (sorted[0] as number) + 360 - (sorted[sorted.length - 1] as number),
    0,
  ];
  for (let i = 1; i < sorted.length; i++) {
    const gap = (sorted[i] as number) - (sorted[i - 1] as number);
    next = Math.max(next, Math.min(gap, widest));
    if (gap > widest) [west, widest] = [sorted[i] as number, gap];
  }
  return { west, east: west + 360 - widest, isRound: widest < 180 && widest <= ORDINARY_GAP * next };
}

/** A flat map: the table's own coordinates with longitudes made to run on unbroken, or the view from over a pole. */
export class Sheet {
  /** What x must be multiplied by for shapes to look true. */
  readonly stretch: number;
  /** The middle longitude, or NaN on a plane. */
  private readonly centre: number;
  /** 1 for the north, -1 for the south, or else 0. */
  private readonly pole: number;

  constructor(centre = NaN, stretch = 1, pole = 0) {
    this.centre = centre;
    this.stretch = stretch;
    this.pole = pole;
  }

  place(x: number, y: number, out: Float64Array, at: number): void {
    if (this.pole === 0) {
      out[at] = nearLongitude(x, this.centre);
      out[at + 1] = y;
      return;
    }
    out[at] = (90 - this.pole * y) * Math.cos(x * RADIANS);
    out[at + 1] = (90 - this.pole * y) * Math.sin(x * RADIANS);
  }
}

/** Points on a sheet, each with a value, which may be NaN. */
export interface Samples {
  readonly sheet: Sheet;
  readonly xy: Float64Array;
  readonly values: Float64Array;
}

/** `turnsOf` says how many times round the Earth each copy of a point is. */
function laidOut(
  sheet: Sheet,
  xy: Float64Array,
  values: Float64Array,
  turnsOf: (x: number, y: number) => readonly number[],
): Samples {
  const [places, kept, place] = [new Growing(), new Growing(), new Float64Array(2)];
  for (let i = 0; i < values.length; i++) {
    sheet.place(xy[2 * i] as number, xy[2 * i + 1] as number, place, 0);
    for (const turns of turnsOf(place[0] as number, xy[2 * i + 1] as number)) {
      places.push((place[0] as number) + 360 * turns);
      places.push(place[1] as number);
      kept.push(values[i] as number);
    }
  }
  return { sheet, xy: places.values, values: kept.values };
}

const [NONE, ONCE, ALSO_EAST, ALSO_WEST] = [[], [0], [0, 1], [0, -1]];

/** Points that go right round the Earth are repeated beyond both ends of the map, so that it has no seam. */
export function onMap({ xy, metric }: Cloud, values: Float64Array): Samples & { readonly isRound: boolean } {
  if (metric.isFlat) return { sheet: new Sheet(), xy, values, isRound: false };
  const [{ west, east, isRound }, [south, north]] = [longitudesOf(xy), latitudesOf(xy)];
  const sheet = new Sheet(
    isRound ? 0 : (west + east) / 2,
    Math.max(1e-6, Math.cos(((south + north) / 2) * RADIANS)),
  );
  const margin = 30 + 3 * (360 - (east - west));
  const turnsOf = (x: number): readonly number[] =>
    !isRound || Math.abs(x) < 180 - margin ? ONCE : x < 0 ? ALSO_EAST : ALSO_WEST;
  return { ...laidOut(sheet, xy, values, turnsOf), isRound };
}

function latitudesOf(xy: Float64Array): [south: number, north: number] {
  const box = new Float64Array(4);
  measureRun(xy, 0, xy.length / 2 - 1, box, 0);
  return [checkedLatitude(box[1] as number), checkedLatitude(box[3] as number)];
}

/** The points of one hemisphere, as seen from over its pole. */
export function overPole({ xy }: Cloud, values: Float64Array, pole: number): Samples {
  return laidOut(new Sheet(0, 1, pole), xy, values, (_, y) => (y * pole >= 0 ? ONCE : NONE));
}

/** 1 or -1 if the points lie in one hemisphere and on all sides of its pole, and otherwise 0. */
export function poleAmid({ xy, metric }: Cloud): number {
  if (metric.isFlat) return 0;
  const [{ west, east }, [south, north]] = [longitudesOf(xy), latitudesOf(xy)];
  return east - west > 180 && south * north > 0 ? Math.sign(north) : 0;
}
