// Projections from longitude/latitude onto a plane whose unit is the Earth's radius, with y upwards.
import { type Bbox, EDGE_LATITUDE, RADIANS } from "@pintail/geometry";
import * as d3 from "d3-geo";
import type { ProjectionName } from "../options.ts";

export type Place = [x: number, y: number];

/** One projection. A map has several if it has insets. */
export interface Pane {
  /** Its longitudes are within 180° of `meridian`. */
  project(longitude: number, latitude: number): Place;
  readonly meridian: number;
  /** An inset takes the parts that lie wholly in this box. */
  readonly takes?: Bbox;
  /** For a map that is a disc: its radius, and the place that is spread round its rim. */
  readonly disc?: { readonly radius: number; readonly antipode: Place };
  /** What is on the far side of a globe is moved to its rim. */
  hides?(longitude: number, latitude: number): boolean;
}

type Raw = (longitude: number, latitude: number) => Place;

const between = (least: number, value: number, most: number): number =>
  Math.max(least, Math.min(most, value));

function along(raw: Raw, meridian: number, limit = 90): Pane {
  return {
    meridian,
    project: (longitude, latitude) =>
      raw(between(-180, longitude - meridian, 180) * RADIANS, between(-limit, latitude, limit) * RADIANS),
  };
}

const conic = (meridian: number, south: number, north: number): Pane =>
  along(d3.geoConicEqualAreaRaw(south * RADIANS, north * RADIANS), meridian);

/** Short of a pole, a place still has a direction from the other one. */
const NEAR_POLE = 89.9999;
/** No edge runs exactly through the antipode of a centre that is this little out. */
const NUDGE = 1.37e-5;

/** d3's own are no use here, since they need the far side to be cut away first. */
function azimuthal(givenLongitude: number, givenLatitude: number, isGlobe: boolean): Pane {
  const isPolar = Math.abs(givenLatitude) > 89.9;
  const [lon, lat] = [
    givenLongitude + NUDGE,
    isPolar ? Math.sign(givenLatitude) * 90 : givenLatitude + NUDGE,
  ];
  const [sin, cos] = [Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
  const seen = (longitude: number, latitude: number): [number, number, number] => {
    const [turn, rise] = [(longitude - lon) * RADIANS, between(-NEAR_POLE, latitude, NEAR_POLE) * RADIANS];
    const [up, out] = [Math.sin(rise), Math.cos(rise)];
    const ahead = out * Math.cos(turn);
    return [out * Math.sin(turn), cos * up - sin * ahead, sin * up + cos * ahead];
  };
  return {
    meridian: 0,
    // No ring can hold a pole, since its edges along that are drawn round the rim. So that antipode is put off the map.
    disc: { radius: isGlobe ? 1 : 2, antipode: [((lon + 720) % 360) - 180, isPolar ? -2 * lat : -lat] },
    project(longitude, latitude) {
      const [x, y, z] = seen(longitude, latitude);
      const near = isGlobe ? 1 : Math.sqrt(2 / (1 + z));
      const stretch = z >= 0 ? near : (isGlobe ? 1 : Math.sqrt(2 * (1 - z))) / Math.hypot(x, y);
      return [x * stretch, y * stretch];
    },
    ...(isGlobe && { hides: (longitude: number, latitude: number) => seen(longitude, latitude)[2] < 0 }),
  };
}

/** The pane scaled, with a place of its own moved to a place on the plane. */
function inset(pane: Pane, own: Place, [x, y]: Place, scale: number, takes?: Bbox): Pane {
  const [left, low] = pane.project(...own);
  const project: Pane["project"] = (longitude, latitude) => {
    const place = pane.project(longitude, latitude);
    return [x + (place[0] - left) * scale, y + (place[1] - low) * scale];
  };
  return { meridian: pane.meridian, project, takes };
}

export const UNITED_STATES: Bbox = [-0.44, -0.255, 0.41, 0.245];

/** The lower 48 states, then Alaska at about a third of their scale, Hawaii, and Puerto Rico with the Virgin Islands. */
const unitedStates = (): Pane[] => [
  inset(conic(-96, 29.5, 45.5), [-96.6, 38.7], [0, 0], 1),
  inset(conic(-154, 55, 65), [-156, 58.5], [-0.325, -0.205], 0.35, [-190, 50, -129, 72]),
  inset(conic(-157, 8, 18), [-160, 19.9], [-0.205, -0.222], 1, [-161, 18, -154, 23]),
  inset(conic(-66, 8, 18), [-66, 18], [0.345, -0.225], 1, [-68, 17, -64, 19]),
];

export const isWide = ([west, , east]: Bbox): boolean => east - west > 200;

export function suited(extent: Bbox): ProjectionName {
  const [west, south, east, north] = extent;
  if (isWide(extent)) return south > 30 || north < -30 ? "azimuthal" : "equal-earth";
  if (north - south > 110) return "equal-earth";
  const isMiddling = Math.abs(north + south) > 50 && Math.max(-south, north) < 85;
  return east - west > 20 && isMiddling ? "albers" : "azimuthal";
}

const WORLDWIDE = {
  "equal-earth": d3.geoEqualEarthRaw,
  "natural-earth": d3.geoNaturalEarth1Raw,
  equirectangular: d3.geoEquirectangularRaw,
  mercator: d3.geoMercatorRaw,
};

export function centreOf(type: ProjectionName, extent: Bbox): Place {
  const [west, south, east, north] = extent;
  if (type === "albers-usa") return [-96, 38];
  if (!isWide(extent)) return [(west + east) / 2, (south + north) / 2];
  const pole = south > 30 ? 90 : north < -30 ? -90 : 20;
  return [east > 180.001 ? (west + east) / 2 : 0, type === "azimuthal" || type === "orthographic" ? pole : 0];
}

/** The main pane comes first. */
export function panesOf(
  type: ProjectionName,
  [, south, , north]: Bbox,
  [lon, lat]: readonly [number, number],
): [Pane, ...Pane[]] {
  if (type === "albers-usa") return unitedStates() as [Pane];
  if (type === "orthographic" || type === "azimuthal") return [azimuthal(lon, lat, type === "orthographic")];
  if (type === "albers") return [conic(lon, (5 * south + north) / 6, (south + 5 * north) / 6)];
  // d3 declares these as if they took no arguments.
  return [along(WORLDWIDE[type] as unknown as Raw, lon, type === "mercator" ? EDGE_LATITUDE : 90)];
}
