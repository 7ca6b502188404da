// Sedona projects with another library, which lacks PROJ's datum grids and some of its projections.

import { type Crs, crsLabel, type Job, refusal, WGS84 } from "@pintail/core";
import type { Bbox } from "@pintail/geometry";
import type { Position } from "geojson";
import { transformSql } from "./sql/spatial-functions.ts";

const TOLERANCE_METRES = 0.01;
const SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];

/** Where a CRS is meant to be used: as its definition says, or else around its centre. */
function areaOf(crs: Crs): Bbox {
  const parameter = (name: string): number | undefined =>
    Number(new RegExp(`\\+${name}=(\\S+)`).exec(crs.projString)?.[1]) || undefined;
  const x = parameter("lon_0") ?? 6 * (parameter("zone") ?? 30.5) - 183;
  const y = Math.max(
    -80,
    Math.min(80, parameter("lat_1") ?? parameter("lat_0") ?? (crs.projString.includes("+south") ? -20 : 20)),
  );
  const size = crs.isLonLat ? 70 : 5;
  return crs.area ?? [x - size, y - size, x + size, y + size];
}

const widthOf = ([west, , east]: Bbox): number => (east - west + 360) % 360 || 360;

/** Refuses a transform unless both engines agree on points across the smaller of the two CRSs' areas. */
export async function requireAgreement(
  from: Crs,
  to: Crs,
  job: Job,
  ask: (sql: string) => Promise<Record<string, unknown>[]>,
): Promise<void> {
  const [area] = [areaOf(from), areaOf(to)].sort((a, b) => widthOf(a) - widthOf(b)) as [Bbox, Bbox];
  const grid = SHARES.flatMap((east) =>
    SHARES.map(
      (north): Position => [
        ((area[0] + east * widthOf(area) + 540) % 360) - 180,
        area[1] + north * (area[3] - area[1]),
      ],
    ),
  );
  const move = (points: Position[], a: Crs, b: Crs): Promise<Position[]> =>
    job.session.project(points, a, b, job.options);
  const points = (await move(grid, WGS84, from)).filter((point) => point.every(Number.isFinite));
  const wanted = await move(points, from, to);
  const values = points.map(([x, y], i) => `(${i}, ${x}D, ${y}D)`).join(", ");
  const rows = await ask(`
    SELECT ST_X(moved) AS x, ST_Y(moved) AS y
    FROM (SELECT i, ${transformSql("ST_Point(x, y)", from.projString, to.projString)} AS moved FROM VALUES ${values} AS points(i, x, y))
    ORDER BY i`).catch((error: unknown) => {
    if (/connection|refused the|aborted|is closed/.test(String(error))) throw error;
    return [];
  });
  const metres = to.unitSize * (to.isLonLat ? 6_378_137 : 1);
  const gaps = wanted.flatMap(([x = NaN, y = NaN], i) =>
    Number.isFinite(x) ? metres * Math.hypot(x - Number(rows[i]?.x), y - Number(rows[i]?.y)) : [],
  );
  const worst = Math.max(...gaps);
  if (gaps.length > 0 && worst <= TOLERANCE_METRES) return;
  const how = Number.isFinite(worst) ? `is off by up to ${worst.toPrecision(2)} m` : "fails";
  throw refusal("transform", `its own transform from ${crsLabel(from)} to ${crsLabel(to)} ${how}`);
}
