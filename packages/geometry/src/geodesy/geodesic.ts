import geographiclib from "geographiclib-geodesic";
import type { Position } from "geojson";
import { xOf, yOf } from "../shapes/parts.ts";
import { checkedLatitude } from "./ellipsoid.ts";

const { Geodesic } = geographiclib;

export const EARTH = Geodesic.WGS84;

export function metresBetween(a: readonly number[], b: readonly number[]): number {
  const [from, to] = [checkedLatitude(yOf(a)), checkedLatitude(yOf(b))];
  return EARTH.Inverse(from, xOf(a), to, xOf(b), Geodesic.DISTANCE).s12 as number;
}

/** The headings, in degrees from north, on leaving `a` and on reaching `b`. */
export function headings(a: readonly number[], b: readonly number[]): [number, number] {
  const { azi1, azi2 } = EARTH.Inverse(checkedLatitude(yOf(a)), xOf(a), checkedLatitude(yOf(b)), xOf(b));
  return [azi1 as number, azi2 as number];
}

/** Where a geodesic leads. The longitude runs on past 180° rather than jumping. */
export function travel(from: readonly number[], heading: number, metres: number): Position {
  const wanted = Geodesic.STANDARD | Geodesic.LONG_UNROLL;
  const { lon2, lat2 } = EARTH.Direct(checkedLatitude(yOf(from)), xOf(from), heading, metres, wanted);
  return [lon2 as number, lat2 as number];
}
