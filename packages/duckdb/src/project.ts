import { PintailError, type ResultOptions, show } from "@pintail/base";
import {
  BackendJob,
  type Crs,
  cast,
  crsLabel,
  Frame,
  fn,
  heightFactor,
  loadProj4,
  reproject,
  requireTransformable,
  type Session,
  type ShapeRef,
  sameCrs,
  shapeIn,
  sorted,
  withDatumWarning,
} from "@pintail/core";
import type { Position } from "geojson";
import { engineOf } from "./engine/engine-of.ts";
import { RowLoader } from "./sources/loader.ts";

/** With the same PROJ that transforms tables. A point with no place in the target comes back infinite. */
export async function projectInEngine(
  session: Session,
  points: readonly Position[],
  from: Crs,
  to: Crs,
  options: ResultOptions,
): Promise<Position[]> {
  if (points.length === 0) return [];
  const loader = new RowLoader(engineOf(session));
  for (const [x, y] of points) {
    loader.set("x", x);
    loader.set("y", y);
    if (loader.endRow()) await loader.flush();
  }
  const table = Frame.of(await loader.finish(null));
  const place = fn.point(cast(table.column("x"), "float"), cast(table.column("y"), "float"));
  const given = table.compute("given", shapeIn(from, place, ["Point"])) as ShapeRef;
  const moved = table.compute("moved", withDatumWarning(given, reproject(given, to), reproject(given, to)));
  table.setMany([
    ["x", fn.x(moved)],
    ["y", fn.y(moved)],
  ]);
  const job = new BackendJob(session, options, session.localBackend);
  const rows = await job.rows(sorted(table), table.fields).finally(() => job.finish());
  return rows.map(({ x, y }) => [(x ?? Infinity) as number, (y ?? Infinity) as number]);
}

/** Projections in which proj4 and PROJ use the same formulas. Between datums, PROJ chooses a shift point by point. */
const SAME_FORMULAS = /^\+proj=(longlat|merc|utm|lcc|aea) /;
const SPOT_CHECKS = 16;

function projectInProcess(points: readonly Position[], from: Crs, to: Crs): Position[] | undefined {
  if (
    !from.datum.name ||
    from.datum.name !== to.datum.name ||
    from.datum.isBound ||
    to.datum.isBound ||
    ![from, to].every(({ projString }) => SAME_FORMULAS.test(projString))
  )
    return undefined;
  try {
    const [source = "", target = ""] = [from, to].map(({ projString }) =>
      projString.replace(/\+(towgs84|nadgrids)=\S+/g, ""),
    );
    const converter = loadProj4()(source, target);
    return points.map(([x = NaN, y = NaN]) => converter.forward([x, y]));
  } catch {
    return undefined;
  }
}

/** proj4 saves sending every point to the engine, but is trusted only if a spread of points comes out the same there. */
export async function projectPoints(
  session: Session,
  points: readonly Position[],
  from: Crs,
  to: Crs,
  options: ResultOptions,
): Promise<Position[]> {
  const heights = points.some((point) => point.length > 2) ? heightFactor(from, to) : 1;
  if (heights instanceof PintailError) throw heights;
  const rest = (point: Position): number[] =>
    point.slice(2).map((value, i) => (i === 0 ? value * heights : value));
  if (sameCrs(from, to)) return points.map((point) => [...point.slice(0, 2), ...rest(point)]);
  requireTransformable(from, to);
  let moved = projectInProcess(points, from, to);
  const isSpot = (_: unknown, i: number): boolean => i % Math.ceil(points.length / SPOT_CHECKS) === 0;
  const tolerance = to.isLonLat ? 1e-10 : 1e-5;
  const spots = moved?.filter(isSpot).flat() ?? [];
  const truth = moved
    ? (await projectInEngine(session, points.filter(isSpot), from, to, options)).flat()
    : [];
  const agrees =
    moved?.every((point) => point.every(Number.isFinite)) &&
    truth.every((value, i) => Math.abs(value - (spots[i] as number)) <= tolerance);
  if (!moved || !agrees) moved = await projectInEngine(session, points, from, to, options);
  return moved.map((place, i) => {
    const point = points[i] as Position;
    if (place.every(Number.isFinite)) return [...place, ...rest(point)];
    throw new PintailError(
      "INVALID_DATA",
      `The point ${show(point)} in ${crsLabel(from)} has no place in ${crsLabel(to)}.`,
      {
        hint: "Check that longitude or easting comes first, and that the CRS is right.",
        value: point,
      },
    );
  });
}
