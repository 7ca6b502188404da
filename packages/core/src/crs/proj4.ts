import { projParameters } from "@pintail/geometry";

type Proj4 = typeof import("proj4");

/** Loaded on first use: most chains never compare two spellings of a CRS. */
export function loadProj4(): Proj4 {
  return require("proj4") as Proj4;
}

const SHAPING_PARAMETERS = [
  ...["a", "b", "lat0", "lat1", "lat2", "lat_ts", "long0", "long1", "long2", "longc", "alpha"],
  ...["rectified_grid_angle", "x0", "y0", "k0", "zone", "utmSouth", "from_greenwich", "h"],
];

/** What proj4 reads into the numbers above. */
const PARSED =
  /^(proj|datum|ellps|a|b|r?f|R|lat_[012]|lat_ts|lon_[012]|lonc|alpha|gamma|[xy]_0|k|k_0|zone|south|pm|h|axis|sweep)$/;
/** What is compared apart, or places no point. */
const NOT_SHAPING =
  /^(units|to_meter|towgs84|nadgrids|vunits|vto_meter|geoidgrids|geoid_crs|no_defs|type|wktext)$/;

/** The parameters, so that spelling, order and defaults do not tell two projections apart. */
export function fingerprint(projString: string): string {
  const given = [...projParameters(projString)]
    .filter(([name]) => !NOT_SHAPING.test(name))
    .map(
      ([name, value]) =>
        [name, value && Number.isFinite(Number(value)) ? Number(value).toPrecision(12) : value] as const,
    )
    .sort();
  try {
    const parsed = new (loadProj4().Proj)(projString) as unknown as Record<string, unknown>;
    const numbers = SHAPING_PARAMETERS.map((name) => Number(parsed[name] ?? 0).toPrecision(12));
    return [
      parsed.projName,
      parsed.axis,
      parsed.sweep,
      ...numbers,
      ...given.filter(([name]) => !PARSED.test(name)),
    ].join(" ");
  } catch {
    // proj4 lacks some of PROJ's projections. PROJ's own spelling of those has to do.
    return given.join(" ");
  }
}
