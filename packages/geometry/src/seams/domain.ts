// The part of the globe that a projection shows, and where it is torn.

import { RADIANS } from "../geodesy/ellipsoid.ts";
import { projParameters } from "../proj-string.ts";
import type { Bbox } from "../shapes/types.ts";

/** All within `radius` degrees of a place. */
export interface Horizon {
  readonly longitude: number;
  readonly latitude: number;
  readonly radius: number;
}

export interface Domain {
  /** The central meridian. Unless the map `isRound`, it is torn opposite that. */
  readonly centre: number;
  /** Longitudes go round a point, as on a polar map. */
  readonly isRound: boolean;
  /** Meridians and parallels stay straight. */
  readonly isCylinder: boolean;
  /** Only what is within all of these has a place. */
  readonly horizons: readonly Horizon[];
  /** What lies beyond a horizon is merely out of sight, and no sign of a wrong CRS. */
  readonly hides: boolean;
  /** Clipping needs no warning. */
  readonly isQuiet?: boolean;
  /** The meridians at which the northern and the southern half are torn as well, counted from the centre. */
  readonly tears?: readonly [north: readonly number[], south: readonly number[]];
  /** The far half of the equator is torn. */
  readonly isTransverse?: boolean;
}

const CYLINDERS = /^(merc|webmerc|eqc|cea|mill|gall|cc|comill|patterson)$/;
const INTERRUPTIONS: Readonly<Record<string, Domain["tears"]>> = {
  igh: [[-40], [-100, -20, 80]],
  igh_o: [
    [-90, 60],
    [-60, 90],
  ],
};

/** In degrees. A projection that shows all but one point shows it as a circle or not at all, so it is given a berth. */
const RADII: Readonly<Record<string, number>> = {
  // Any nearer the rim, and PROJ cannot find its way back.
  ortho: 89.9,
  gnom: 89,
  laea: 179.9,
  stere: 179.9,
  ups: 179.9,
  // On the ellipsoid, the geodesics from a point cross one another around its antipode.
  aeqd: 179,
  sterea: 179,
};

/** Transverse Mercator's series fail within some 9° of the two points that it cannot show. */
const TRANSVERSE_RADIUS = 165;
/** How far from its centre a projection that is made for one country can be trusted to keep things in order. */
const LOCAL_RADII: Readonly<Record<string, number>> = {
  nzmg: 15,
  krovak: 25,
  labrd: 15,
  cass: 25,
  poly: 40,
  somerc: 60,
  omerc: 60,
};

/** With `trustedOnly`, a local projection is taken to show only the part of the globe around its country. */
export function domainOf(projString: string, semiMajor: number, trustedOnly = false): Domain {
  const parameters = projParameters(projString);
  const number = (name: string): number | undefined =>
    parameters.has(name) ? Number(parameters.get(name)) : undefined;
  const isRotated = parameters.get("proj") === "ob_tran";
  const name = parameters.get(isRotated ? "o_proj" : "proj") ?? "";
  const zone = number("zone");
  const meridian = zone ? 6 * zone - 183 : (number("lon_wrap") ?? number("lon_0") ?? number("lonc") ?? 0);
  const centre = isRotated ? 0 : meridian;
  const pole = parameters.has("south") ? -90 : 90;
  const latitude = name === "ups" ? pole : (number("lat_0") ?? 0);
  const plain = { centre, isRound: false, isCylinder: CYLINDERS.test(name), horizons: [], hides: false };
  const around = (radius: number, hides: boolean): Domain => ({
    ...plain,
    isRound: true,
    horizons: [{ longitude: centre, latitude, radius }],
    hides,
  });
  if (/^(geos|nsper|tpers)$/.test(name))
    return around(Math.acos(semiMajor / (semiMajor + (number("h") ?? 0))) / RADIANS - 1e-4, true);
  if (RADII[name]) return around(RADII[name], RADII[name] < 90);
  if (trustedOnly && LOCAL_RADII[name]) return around(LOCAL_RADII[name], false);
  if (/^(utm|e?tmerc)$/.test(name)) {
    const horizons = [-90, 90].map((side) => ({
      longitude: centre + side,
      latitude: 0,
      radius: TRANSVERSE_RADIUS,
    }));
    return { ...plain, isRound: true, isTransverse: true, horizons };
  }
  if (name === "lcc") {
    const apex = Math.sign((number("lat_1") ?? 0) + (number("lat_2") ?? 0)) * 90;
    return { ...plain, horizons: [{ longitude: centre, latitude: apex, radius: 179.9 }] };
  }
  const tears = INTERRUPTIONS[name];
  return tears ? { ...plain, tears } : plain;
}

/** A box, with longitudes counted from the centre, in which nothing needs cutting. Null if there is none to speak of. */
export function safeBox({ centre, isRound, horizons, tears, isTransverse }: Domain): Bbox | null {
  if (tears) return null;
  if (isTransverse) return [-70, -90, 70, 90];
  const [horizon] = horizons;
  if (!horizon) return [-180, -90, 180, 90];
  const { longitude, latitude, radius } = horizon;
  if (Math.abs(latitude) === 90) {
    const edge = Math.sign(latitude) * (91 - radius);
    const reach = isRound ? Infinity : 180;
    return [-reach, Math.min(edge, latitude), reach, Math.max(edge, latitude)];
  }
  const [across, up] = radius > 170 ? [150, 180] : [radius / 2, radius / 2];
  return [longitude - centre - across, latitude - up, longitude - centre + across, latitude + up];
}
