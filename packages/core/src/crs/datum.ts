// How a CRS is tied to the Earth.
import {
  EQUATORIAL_RADIUS,
  type LonLat,
  projParameters,
  RADIANS,
  toSpace,
  type Vector,
} from "@pintail/geometry";
import { loadProj4 } from "./proj4.ts";

export interface Datum {
  /** With spelling differences removed, or null when it is unknown. */
  readonly name: string | null;
  /** The ellipsoid's semi-major axis, in metres. */
  readonly radius: number;
  /** The seven numbers of a shift to WGS 84, where PROJ's spelling of the CRS has one. */
  readonly helmert?: readonly number[] | undefined;
  /** The definition itself gave that shift, or these grids, so PROJ looks for no other. */
  readonly isBound?: boolean | undefined;
  readonly grids?: string | undefined;
  /** For a datum on an old ellipsoid: a place, and where PROJ puts it in WGS 84. Null if PROJ knows no shift. */
  readonly sample?: { readonly place: LonLat; readonly inWgs84: LonLat } | null | undefined;
}

/** The ellipsoids of WGS 84 and GRS 80, on which datums lie within a metre or two of each other unless a shift says not. */
export const isModern = ({ radius }: Datum): boolean => radius === EQUATORIAL_RADIUS;

export const isEarth = ({ radius }: Datum): boolean => Math.abs(radius / EQUATORIAL_RADIUS - 1) < 0.01;

const ARC_SECOND = RADIANS / 3600;

/** How far a Helmert shift moves a place, along each axis of space. */
function helmertMove(
  [dx = 0, dy = 0, dz = 0, rx = 0, ry = 0, rz = 0, ppm = 0]: readonly number[],
  place: LonLat,
): number[] {
  const [x, y, z] = toSpace(...place);
  return [
    dx + (ry * z - rz * y) * ARC_SECOND + x * ppm * 1e-6,
    dy + (rz * x - rx * z) * ARC_SECOND + y * ppm * 1e-6,
    dz + (rx * y - ry * x) * ARC_SECOND + z * ppm * 1e-6,
  ];
}

/** Published shifts for one datum differ by about this many metres. */
const PUBLISHED_SPREAD = 5;
const ROUNDING_METRES = 0.01;
const ANYWHERE: LonLat = [30, 40];

function agreesWithSample({ place, inWgs84 }: NonNullable<Datum["sample"]>, projString: string): boolean {
  const own = [...projParameters(projString)].filter(([name]) => /^(ellps|a|b|rf|R|towgs84)$/.test(name));
  const lonLat = `+proj=longlat ${own.map(([name, value]) => `+${name}=${value}`).join(" ")}`;
  const [landed, wanted] = [loadProj4()(lonLat, "EPSG:4326", [...place]) as unknown as LonLat, inWgs84].map(
    (one) => toSpace(...one),
  );
  return (
    Math.hypot(...(landed as Vector).map((value, i) => value - ((wanted as Vector)[i] as number))) <=
    PUBLISHED_SPREAD
  );
}

interface Spelt {
  readonly datum: Datum;
  readonly projString: string;
}

/** Whether two datums on one ellipsoid put a point in the same place. */
export function sameDatum(a: Spelt, b: Spelt): boolean {
  const [first, second] = [a.datum, b.datum];
  if (first.name && second.name && first.name !== second.name) return false;
  if (first.name && second.name && !(first.isBound && second.isBound)) return true;
  if (first.grids !== second.grids && (first.isBound || second.isBound)) return false;
  for (const [named, other] of [
    [a, b],
    [b, a],
  ] as const) {
    const { sample, helmert } = named.datum;
    if (sample && !helmert && other.datum.helmert) return agreesWithSample(sample, other.projString);
  }
  const place = first.sample?.place ?? second.sample?.place ?? ANYWHERE;
  const [ours = [], theirs = []] = [first, second].map(({ helmert = [] }) => helmertMove(helmert, place));
  const gap = Math.hypot(...ours.map((value, i) => value - (theirs[i] as number)));
  return gap <= (first.name || second.name ? PUBLISHED_SPREAD : ROUNDING_METRES);
}
