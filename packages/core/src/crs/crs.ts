import { PintailError } from "@pintail/base";
import { type Bbox, EQUATORIAL_RADIUS } from "@pintail/geometry";
import { type Datum, sameDatum } from "./datum.ts";
import type { Height } from "./proj-json.ts";
import { fingerprint } from "./proj4.ts";

/** A coordinate reference system, as users see it. */
export interface CrsInfo {
  /** Like `"EPSG:4326"`, or null when the CRS has no code. */
  readonly id: string | null;
  /** Like `"WGS 84"`. */
  readonly name: string;
  /** Whether the coordinates are longitude and latitude. */
  readonly isLonLat: boolean;
  /** The unit of the coordinates: `"degree"`, `"metre"`, `"US survey foot"`. */
  readonly unit: string;
}

export interface Crs extends CrsInfo {
  /** Metres in one unit, or radians when the CRS is longitude/latitude. */
  readonly unitSize: number;
  /** Text that PROJ understands. */
  readonly definition: string;
  /** PROJ's own spelling of the parameters; empty when they do not fit in a PROJ string. */
  readonly projString: string;
  readonly datum: Datum;
  /** The definition of longitude and latitude in degrees that it is projected from, or is itself. A local grid has none. */
  readonly globe?: string | undefined;
  /** What Z means, if the CRS says. */
  readonly height?: Height | undefined;
  /** Where it is meant to be used, in WGS 84. */
  readonly area?: Bbox | undefined;
  /** Edges are great circles. It is no part of the CRS, but travels wherever that does. */
  readonly isSpherical?: boolean;
}

export const WGS84: Crs = {
  id: "EPSG:4326",
  name: "WGS 84",
  isLonLat: true,
  unit: "degree",
  unitSize: Math.PI / 180,
  definition: "EPSG:4326",
  projString: "+proj=longlat +datum=WGS84 +no_defs",
  datum: { name: "worldgeodeticsystem1984", radius: EQUATORIAL_RADIUS },
  globe: "EPSG:4326",
};

export function sameProjection(a: Crs, b: Crs): boolean {
  if (!a.projString || !b.projString || Math.abs(a.unitSize / b.unitSize - 1) > 1e-10) return false;
  return a.projString === b.projString || fingerprint(a.projString) === fingerprint(b.projString);
}

export function sameCrs(a: Crs | null, b: Crs | null): boolean {
  if (!a || !b) return a === b;
  if (a.definition === b.definition) return true;
  if (a.id?.startsWith("EPSG:") && b.id?.startsWith("EPSG:")) return a.id === b.id;
  return sameProjection(a, b) && sameDatum(a, b) && sameHeights(a, b);
}

function sameHeights({ height: a }: Crs, { height: b }: Crs): boolean {
  return (
    !a || !b || (Math.abs(a.unitSize / b.unitSize - 1) < 1e-10 && (a.from === b.from || !a.from || !b.from))
  );
}

/** Its poles are not the Earth's, as in a regional climate model's grid. */
export const isRotated = ({ projString }: Crs): boolean => projString.startsWith("+proj=ob_tran ");

export function crsLabel(crs: Crs | null): string {
  if (!crs) return "no CRS";
  return crs.id ? `${crs.id} (${crs.name})` : crs.name;
}

export function requireSameCrs(x: Crs | null, y: Crs | null): void {
  if (sameCrs(x, y)) return;
  const other =
    crsLabel(x) === crsLabel(y) ? "a CRS of the same name that is defined differently" : crsLabel(y);
  const problem = `The geometries cannot meet: one has ${crsLabel(x)} and the other ${other}.`;
  const hint =
    x && y
      ? "Bring one to the other's CRS first, as in y.transform(x)."
      : "Say which CRS the unlabelled one is in, with setCrs() or the crs option.";
  throw new PintailError("CRS_MISMATCH", problem, { hint, value: [x?.id ?? null, y?.id ?? null] });
}

export function requireCrs(crs: Crs | null, reason: string): Crs {
  if (crs) return crs;
  throw new PintailError("CRS_MISSING", `The geometry has no CRS, so ${reason}.`, {
    hint: "Say which CRS it is in with setCrs() or the crs option; longitude/latitude is 4326.",
  });
}

const described = new WeakMap<object, Crs>();

/** The public face of a CRS. It can be given back wherever a CRS is wanted, even without a code. */
export function crsInfo(crs: Crs): CrsInfo {
  const info = { id: crs.id, name: crs.name, isLonLat: crs.isLonLat, unit: crs.unit };
  described.set(info, crs);
  return info;
}

export function crsBehind(info: object): Crs | undefined {
  return described.get(info);
}

export function withEdges<T extends Crs | null>(crs: T, isSpherical: boolean): T {
  return crs && Boolean(crs.isSpherical) !== isSpherical && (crs.isLonLat || !isSpherical)
    ? { ...crs, isSpherical }
    : crs;
}
