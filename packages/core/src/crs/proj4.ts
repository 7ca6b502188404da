import { createRequire } from "node:module";

type Proj4 = typeof import("proj4");

/** Loaded on first use: most chains never compare two spellings of a CRS. */
export function loadProj4(): Proj4 {
  return createRequire(import.meta.url)("proj4") as Proj4;
}

const SHAPING_PARAMETERS = [
  ...["a", "b", "lat0", "lat1", "lat2", "lat_ts", "long0", "long1", "long2", "longc", "alpha"],
  ...["rectified_grid_angle", "x0", "y0", "k0", "zone", "utmSouth", "from_greenwich", "h"],
];

/** The parsed parameters, so that spelling, order and defaults do not tell two projections apart. */
export function fingerprint(projString: string): string {
  try {
    const parsed = new (loadProj4().Proj)(projString) as unknown as Record<string, unknown>;
    const numbers = SHAPING_PARAMETERS.map((name) => Number(parsed[name] ?? 0).toPrecision(12));
    return [parsed.projName, parsed.axis, parsed.sweep, ...numbers].join(" ");
  } catch {
    // proj4 lacks some of PROJ's projections. PROJ's own spelling of those has to do.
    return projString;
  }
}
