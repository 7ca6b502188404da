import { PintailError } from "@pintail/base";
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
import { type Bbox, wrapLongitude } from "@pintail/geometry";

/** UTM's zones end at these latitudes, and the polar stereographic CRSs of its kind take over. */
const [SOUTHMOST, NORTHMOST] = [-80, 84];

/** Data that spans over 180° of longitude, all beyond this latitude, surrounds a pole. */
const POLAR = 55;

function zoneOf([west, south, east, north]: Bbox): number {
  const [width, latitude] = [east - west + (east < west ? 360 : 0), (south + north) / 2];
  if (latitude > NORTHMOST || (width > 180 && south > POLAR)) return 5041;
  if (latitude < SOUTHMOST || (width > 180 && north < -POLAR)) return 5042;
  return (latitude < 0 ? 32701 : 32601) + (Math.floor((wrapLongitude(west + width / 2) + 180) / 6) % 60);
}

export async function utmCrs(plan: Plan, given: unknown): Promise<CrsInfo> {
  const options = resultOptions("utmCrs", given, {});
  const inDegrees = addVerb(plan, "utmCrs", () => verbs.rowWise("transform", operations.transform(4326)));
  const box = await results.bbox(inDegrees, { ...options, wrap: true });
  if (!box)
    throw new PintailError("INVALID_DATA", "It needs some geometry, and the table has none.", {
      hint: "Check the filters before it.",
      verb: "utmCrs",
    });
  return crsInfo((await plan.session.crs(`EPSG:${zoneOf(box)}`)) as Crs);
}
