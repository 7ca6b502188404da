// What Pintail reads from PROJJSON.
import { type Bbox, RADIANS } from "@pintail/geometry";

type Unit = string | { readonly name: string; readonly conversion_factor: number };
type Measure = number | { readonly value: number; readonly unit: Unit };

interface DatumJson {
  readonly name: string;
  readonly ellipsoid?: { readonly semi_major_axis?: Measure; readonly radius?: Measure };
}

interface Area {
  readonly west_longitude: number;
  readonly south_latitude: number;
  readonly east_longitude: number;
  readonly north_latitude: number;
}

export interface ProjJson {
  readonly type?: string;
  readonly name?: string;
  readonly id?: { readonly authority: string; readonly code: string | number } | undefined;
  readonly datum?: DatumJson;
  readonly datum_ensemble?: DatumJson;
  readonly base_crs?: ProjJson;
  readonly source_crs?: ProjJson;
  readonly components?: readonly ProjJson[];
  readonly bbox?: Area;
  readonly usages?: readonly { readonly bbox?: Area }[];
  readonly coordinate_system?: {
    readonly subtype: string;
    readonly axis: readonly { readonly direction?: string; readonly unit?: Unit }[];
  };
}

export function horizontalPart(crs: ProjJson): ProjJson {
  const inner = crs.source_crs ?? crs.components?.[0];
  return inner ? horizontalPart(inner) : crs;
}

export const isBound = (crs: ProjJson): boolean => (crs.components?.[0] ?? crs).source_crs !== undefined;

/** Its name, and its size in metres or radians. */
export function unitOf(unit: Unit = "metre"): { name: string; size: number } {
  if (typeof unit === "string") return { name: unit, size: unit === "degree" ? RADIANS : 1 };
  return { name: unit.name.replace(/^Degree$/, "degree"), size: unit.conversion_factor };
}

function datumJsonOf(crs: ProjJson): DatumJson | undefined {
  return crs.base_crs ? datumJsonOf(crs.base_crs) : (crs.datum ?? crs.datum_ensemble);
}

export function datumNameOf(crs: ProjJson): string | null {
  const name = datumJsonOf(crs)?.name.toLowerCase() ?? "unknown";
  return name.includes("unknown") ? null : name.replace(/^d_|ensemble|[^a-z0-9]/g, "");
}

/** The ellipsoid's semi-major axis in metres. A local grid has none. */
export function radiusOf(crs: ProjJson): number | undefined {
  const { semi_major_axis: axis, radius = axis } = datumJsonOf(crs)?.ellipsoid ?? {};
  return typeof radius === "object" ? radius.value * unitOf(radius.unit).size : radius;
}

/** Where the CRS is meant to be used. Its west exceeds its east if that is across 180°. */
export function areaOfUse(crs: ProjJson): Bbox | undefined {
  const area = crs.bbox ?? crs.usages?.[0]?.bbox;
  return area && [area.west_longitude, area.south_latitude, area.east_longitude, area.north_latitude];
}

export interface Height {
  /** Metres upwards in one unit of Z. It is negative for a depth. */
  readonly unitSize: number;
  /** What it is measured from: a vertical datum's name, `"ellipsoid"`, or null if that is unknown. */
  readonly from: string | null;
}

export function heightOf(crs: ProjJson): Height | undefined {
  const whole = crs.source_crs ?? crs;
  const vertical = whole.components?.[1] && horizontalPart(whole.components[1]);
  const axis = (vertical ?? whole).coordinate_system?.axis.find(
    ({ direction }) => direction === "up" || direction === "down",
  );
  if (!axis) return undefined;
  const unitSize = unitOf(axis.unit).size * (axis.direction === "down" ? -1 : 1);
  return { unitSize, from: vertical ? datumNameOf(vertical) : "ellipsoid" };
}

const IN_DEGREES = {
  subtype: "ellipsoidal",
  axis: [
    { name: "Longitude", abbreviation: "lon", direction: "east", unit: "degree" },
    { name: "Latitude", abbreviation: "lat", direction: "north", unit: "degree" },
  ],
};

/** Longitude and latitude in degrees, on the CRS's own datum and from its own prime meridian. */
export function globeOf(crs: ProjJson): ProjJson {
  if (crs.components?.[0]) return globeOf(crs.components[0]);
  if (crs.source_crs) return { ...crs, source_crs: globeOf(crs.source_crs) };
  if (crs.base_crs) return globeOf(crs.base_crs);
  const { axis = [] } = crs.coordinate_system ?? {};
  const id = axis.length === 2 && axis[0]?.unit === "degree" ? crs.id : undefined;
  const { datum, datum_ensemble, name } = crs;
  return {
    type: "GeographicCRS",
    name,
    datum,
    datum_ensemble,
    coordinate_system: IN_DEGREES,
    id,
  } as ProjJson;
}
