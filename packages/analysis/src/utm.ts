import {
  addVerb,
  type Crs,
  type CrsInfo,
  crsInfo,
  operations,
  type Plan,
  resultOptions,
  results,
  verbs,
} from "@pintail/core";
import { wrapLongitude } from "@pintail/geometry";

/** UTM's zones end at these latitudes, and the polar stereographic CRSs of its kind take over. */
const [SOUTHMOST, NORTHMOST] = [-80, 84];

function zoneAt(longitude: number, latitude: number): number {
  if (latitude > NORTHMOST) return 5041;
  if (latitude < SOUTHMOST) return 5042;
  return (latitude < 0 ? 32701 : 32601) + (Math.floor((wrapLongitude(longitude) + 180) / 6) % 60);
}

export async function utmCrs(plan: Plan, given: unknown): Promise<CrsInfo | null> {
  const options = resultOptions("utmCrs", given, {});
  const inDegrees = addVerb(plan, "utmCrs", () => verbs.rowWise("transform", operations.transform(4326)));
  const box = await results.bbox(inDegrees, { ...options, wrap: true });
  if (!box) return null;
  const [west, south, east, north] = box;
  const code = zoneAt((west + east + (east < west ? 360 : 0)) / 2, (south + north) / 2);
  return crsInfo((await plan.session.crs(`EPSG:${code}`)) as Crs);
}
