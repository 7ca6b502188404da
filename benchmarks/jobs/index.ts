import type { Job } from "../harness/job.ts";
import { buffer, bufferLines } from "./buffer.ts";
import { geojsonOut, geojsonPolygons } from "./geojson-out.ts";
import { h3Fill, matching, sphereJoin } from "./globe.ts";
import { h3Binning } from "./h3.ts";
import { makeValid } from "./make-valid.ts";
import { neighbours } from "./neighbours.ts";
import { pointsInPolygons } from "./points-in-polygons.ts";
import { stream } from "./stream.ts";
import { transform } from "./transform.ts";
import { dissolves, union } from "./union.ts";
import { windows } from "./window.ts";

export const JOBS: readonly Job[] = [
  ...pointsInPolygons,
  union,
  ...dissolves,
  ...neighbours,
  ...windows,
  makeValid,
  buffer,
  bufferLines,
  transform,
  h3Binning(5),
  h3Binning(9),
  h3Fill,
  sphereJoin,
  matching(0),
  matching(300),
  geojsonOut,
  geojsonPolygons,
  stream,
];
