// A geometry that is given as an argument.

import { invalidArgument, show } from "@pintail/base";
import {
  type Bbox,
  boxGeometry,
  checkBbox,
  isGeoJSON,
  type ParsedGeometry,
  parseGeometry,
} from "@pintail/geometry";
import type { GeoJSON, Geometry } from "geojson";
import { WGS84 } from "../crs/crs.ts";
import { fn, shapeIn } from "../plan/build.ts";
import type { Shape } from "../plan/scalar.ts";

export interface GivenShape extends ParsedGeometry {
  /** GeoJSON is WGS 84, and is brought to the other side's CRS. WKT and boxes are taken to be in it already. */
  readonly isGeoJSON: boolean;
  /** It was given as this box, so its edges are parallels and meridians, even beside great circles. */
  readonly box?: Bbox;
}

function geometryOf(json: GeoJSON): Geometry {
  if (json.type === "Feature") return json.geometry ?? { type: "GeometryCollection", geometries: [] };
  if (json.type !== "FeatureCollection") return json;
  return { type: "GeometryCollection", geometries: Array.from(json.features ?? [], geometryOf) };
}

export function checkShape(value: unknown): GivenShape {
  if (isGeoJSON(value)) return { ...parseGeometry(geometryOf(value)), isGeoJSON: true };
  if (Array.isArray(value)) {
    const box = checkBbox(value, "The box");
    return { ...parseGeometry(boxGeometry(box)), isGeoJSON: false, box };
  }
  if (typeof value === "string" || value instanceof Uint8Array)
    return { ...parseGeometry(value), isGeoJSON: false };
  throw invalidArgument(
    `${show(value)} is not a table or a geometry.`,
    "Give a table, a GeoJSON object, a WKT string or [xmin, ymin, xmax, ymax].",
    value,
  );
}

export function constantShape({ wkb, type, isGeoJSON }: GivenShape, crs = isGeoJSON ? WGS84 : null): Shape {
  return shapeIn(crs, fn.fromWkb(wkb), [type]);
}
