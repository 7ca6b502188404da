// A CSV file on the cluster, with geometry from the columns that have the usual names.

import { show, type Warning } from "@pintail/base";
import { type Crs, type SourceColumn, WGS84 } from "@pintail/core";
import { quoteText } from "../sql/text.ts";
import {
  type Options,
  type PointFinder,
  present,
  type TypedRows,
  typedRows,
  unreadable,
} from "./csv-columns.ts";
import type { Opened } from "./opened.ts";
import type { ReadJob } from "./parquet.ts";

const SHAPE_NAME = /^(the_?geom|geom(etry)?|wkt)$/i;
const ANGLE = "(?i)[°º′]|\\d *[NSEW]$|^[NSEW] *\\d|\\d[ :]\\d";

interface Placing {
  readonly pointsIn: PointFinder;
  readonly crs: Crs | undefined;
  /** The user has said which columns, if any, make the geometry. */
  readonly isPlaced: boolean;
  readonly badCoordinates: "error" | "null" | undefined;
}

async function guessedPoints(
  job: ReadJob,
  { from, columns }: TypedRows,
  names: readonly string[],
  { crs, badCoordinates }: Placing,
): Promise<{ points: SourceColumn; warnings: Warning[] }> {
  const used = names.map((wanted) => columns.find(({ name }) => name === wanted) as SourceColumn);
  const numberIn = ({ sql, type }: SourceColumn): string =>
    `try_cast(${type.kind === "text" ? `replace(${present(sql)}, ',', '.')` : sql} AS DOUBLE)`;
  const [x, y] = used.map(numberIn);
  const own = job.hasCrs ? (crs ?? null) : WGS84;
  const texts = used.filter(({ type }) => type.kind === "text");
  const anyOf = (tests: readonly string[]): string => `coalesce(${["FALSE", ...tests].join(" OR ")}, FALSE)`;
  const isBad = anyOf([
    ...texts.map((column) => `(${present(column.sql)} IS NOT NULL AND ${numberIn(column)} IS NULL)`),
    ...(own?.isLonLat ? [`abs(${x}) > 360 OR abs(${y}) > 90`] : []),
  ]);
  const isAngle = anyOf(texts.map(({ sql }) => `regexp_like(trim(${sql}), ${quoteText(ANGLE)})`));
  const [found] = await job.backend.rows(
    `SELECT count_if(${isBad}) AS bad, bool_or(${isAngle}) AS angles FROM ${from}`,
    job,
  );
  const [bad, where] = [Number(found?.bad), names.map(show).join(" and ")];
  if (found?.angles)
    throw unreadable(
      job.path,
      `has degrees and minutes, or hemispheres, in ${where}`,
      "Name them in the coords option, longitude first.",
    );
  if (bad > 0 && badCoordinates !== "null") {
    throw unreadable(
      job.path,
      `has values in ${where} that are not ${own?.isLonLat ? "longitudes and latitudes" : "numbers"}`,
      'If the columns are swapped, name them in the coords option, longitude first; if they are projected, give the crs option. { badCoordinates: "null" } keeps such rows without a geometry.',
    );
  }
  const point = `ST_Point(${x}, ${y})`;
  const message = `Rows with bad coordinates in ${where} of ${show(job.path)} have no geometry: ${bad} in all.`;
  return {
    points: {
      name: "geometry",
      sql: bad > 0 ? `CASE WHEN NOT ${isBad} THEN ${point} END` : point,
      type: { kind: "geometry", crs: own, shapes: ["Point"] },
    },
    warnings: bad > 0 ? [{ code: "BAD_COORDINATES", message }] : [],
  };
}

export async function openCsv(job: ReadJob, options: Options, placing: Placing): Promise<Opened> {
  const rows = await typedRows(job, options, placing.pointsIn);
  const { columns } = rows;
  const opened = {
    ...rows,
    geometry: null,
    row: `(monotonically_increasing_id() & ${2 ** 33 - 1})`,
    isNumbered: false,
  };
  const text = placing.isPlaced
    ? undefined
    : columns.find(({ name, type }) => SHAPE_NAME.test(name) && type.kind === "text");
  if (text) {
    const shape: SourceColumn = {
      name: "geometry",
      sql: `ST_GeomFromText(${present(text.sql)})`,
      type: { kind: "geometry", crs: null },
    };
    return {
      ...opened,
      columns: [...columns.filter((column) => column !== text), shape],
      geometry: "geometry",
    };
  }
  const names = placing.pointsIn(columns.map(({ name }) => name));
  if (!names) return opened;
  const { points, warnings } = await guessedPoints(job, rows, names, placing);
  return {
    ...opened,
    columns: [...columns.filter(({ name }) => name !== "geometry"), points],
    warnings: [...rows.warnings, ...warnings],
    geometry: "geometry",
  };
}
