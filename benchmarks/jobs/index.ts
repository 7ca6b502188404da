import type { Job } from "../harness/job.ts";
import { buffer, bufferLines } from "./buffer.ts";
import { geojsonOut } from "./geojson-out.ts";
import { h3Binning } from "./h3.ts";
import { makeValid } from "./make-valid.ts";
import { leftJoin, pointsInPolygons } from "./points-in-polygons.ts";
import { stream } from "./stream.ts";
import { transform } from "./transform.ts";
import { union } from "./union.ts";

export const JOBS: readonly Job[] = [
  pointsInPolygons,
  leftJoin,
  union,
  makeValid,
  buffer,
  bufferLines,
  transform,
  h3Binning(5),
  h3Binning(9),
  geojsonOut,
  stream,
];
