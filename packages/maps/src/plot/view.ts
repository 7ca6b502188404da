// Chooses the projection, and fits it to the data.

import { invalidArgument } from "@pintail/base";
import { aggregate, type Binder, type Frame, fn, onlyHas, results } from "@pintail/core";
import type { Bbox } from "@pintail/geometry";
import * as d3 from "d3-geo";
import type { Projection, ProjectionName } from "../options.ts";

export interface View {
  readonly path: d3.GeoPath;
  readonly width: number;
  readonly height: number;
  /** Coordinate units in a pixel, along x and y. */
  readonly pixel: readonly [number, number];
  /** Undefined where coordinates are drawn as they are. */
  readonly projection: d3.GeoProjection | undefined;
  /** The whole Earth shows, with its edge. */
  readonly isWorld: boolean;
  readonly extent: Bbox;
}

const MARGIN = 8;

/** The narrowest range of longitudes that holds the shapes. Its east is beyond 180 if it crosses there. */
async function longitudesOf(given: Frame, binder: Binder, [west, , east]: Bbox): Promise<[number, number]> {
  if (east - west < 180) return [west, east];
  const table = given.copy();
  const part = onlyHas(table.shape, "Point") ? table.shape : table.unnest(fn.parts(table.shape)).item;
  const degree = table.compute("degree", fn.floor(fn.xmin(part)));
  const { from, to } = table.group([degree], {
    from: aggregate("min", [fn.xmin(part)]),
    to: aggregate("max", [fn.xmax(part)]),
  });
  const rows = await binder.rows(table.where(fn.isNotNull(from)).node, [
    { name: "from", ref: from },
    { name: "to", ref: to },
  ]);
  let [best, reached]: [[number, number], number] = [[west, east], west];
  for (const span of (rows as { from: number; to: number }[]).sort((a, b) => a.from - b.from)) {
    if (reached + 360 - span.from < Math.min(200, best[1] - best[0])) best = [span.from, reached + 360];
    reached = Math.max(reached, span.to);
  }
  return best;
}

function suited([west, south, east, north]: Bbox): ProjectionName {
  if (east - west > 200) return south > 45 || north < -45 ? "azimuthal" : "equal-earth";
  if (north - south > 110) return "equal-earth";
  return east - west > 20 && Math.abs(north + south) > 50 ? "albers" : "azimuthal";
}

function projectionOf(
  type: ProjectionName,
  [west, south, east, north]: Bbox,
  center?: readonly [number, number],
): d3.GeoProjection {
  const isWide = east - west > 200;
  const pole = south > 45 ? 90 : north < -45 ? -90 : 20;
  const [lon, lat] =
    center ?? (isWide ? [west < 0 ? 0 : 180, pole] : [(west + east) / 2, (south + north) / 2]);
  if (type === "albers-usa") return d3.geoAlbersUsa();
  if (type === "orthographic") return d3.geoOrthographic().rotate([-lon, -lat]);
  if (type === "azimuthal") return d3.geoAzimuthalEqualArea().rotate([-lon, -lat]);
  if (type === "albers")
    return d3
      .geoConicEqualArea()
      .parallels([(5 * south + north) / 6, (south + 5 * north) / 6])
      .rotate([-lon, 0]);
  const make = {
    "equal-earth": d3.geoEqualEarth,
    "natural-earth": d3.geoNaturalEarth1,
    equirectangular: d3.geoEquirectangular,
    mercator: d3.geoMercator,
  };
  return make[type]().rotate([-lon, 0]);
}

/** A few thousand places that outline the data, since a curved map fits them more closely than it fits their box. */
async function landmarksOf(
  given: Frame,
  binder: Binder,
  [west, south, east, north]: Bbox,
): Promise<d3.GeoPermissibleObjects> {
  const table = given.copy();
  const part = onlyHas(table.shape, "Point") ? table.shape : table.unnest(fn.parts(table.shape)).item;
  const size = Math.max(east - west, north - south) / 30;
  const cell = [fn.xmin(part), fn.ymin(part)].map((value) =>
    table.compute("cell", fn.floor(fn.div(value, size))),
  );
  const fields = Object.entries(
    table.where(fn.not(fn.isEmpty(part))).group(cell, results.extentOf(part)),
  ).map(([name, ref]) => ({ name, ref }));
  const boxes = (await binder.rows(table.node, fields)) as Record<
    "xmin" | "ymin" | "xmax" | "ymax",
    number
  >[];
  const coordinates = boxes.flatMap(({ xmin, ymin, xmax, ymax }) =>
    [0, 0.25, 0.5, 0.75, 1].flatMap((share) =>
      [ymin, ymax].map((y) => [xmin + share * (xmax - xmin), Math.max(-90, Math.min(90, y))]),
    ),
  );
  return { type: "MultiPoint", coordinates };
}

/** A box that has some width and height, even around one point. */
function roomy(box: Bbox, least: number): Bbox {
  const size = Math.max(box[2] - box[0], box[3] - box[1]) / 8 || least;
  const [x, y] = [box[2] - box[0], box[3] - box[1]].map((span) => Math.max(0, size - span) / 2) as [
    number,
    number,
  ];
  return [box[0] - x, box[1] - y, box[2] + x, box[3] + y];
}

export async function viewOf(
  table: Frame,
  binder: Binder,
  asked: Projection | undefined,
  width: number,
): Promise<View> {
  const isLonLat = table.shape.type.crs?.isLonLat === true;
  const bounds =
    (await results.bboxOf(table, binder)) ??
    (isLonLat ? ([-180, -90, 180, 90] as Bbox) : ([0, 0, 2, 1] as Bbox));
  if (!bounds.every(Number.isFinite))
    throw invalidArgument("Some coordinates are not finite.", "Filter those rows out.");
  if (isLonLat) [bounds[0], bounds[2]] = await longitudesOf(table, binder, bounds);
  const extent = roomy(bounds, isLonLat ? 0.1 : 1);
  const [west, south, east, north] = extent;
  const named = asked && "type" in asked ? asked : undefined;
  const type = named?.type ?? (asked ? "equirectangular" : suited(extent));
  const isWorld =
    isLonLat && (type === "orthographic" || (east - west > 200 && /earth|rectangular/.test(type)));
  const projection = isLonLat ? projectionOf(type, extent, named?.center) : undefined;
  const corners: d3.GeoPermissibleObjects = {
    type: "MultiPoint",
    coordinates: [
      [west, south],
      [east, north],
      [west, north],
      [east, south],
    ],
  };
  const isSparse = extent.some((edge, i) => edge !== bounds[i]) || type === "albers-usa";
  const outline =
    isWorld || type === "albers-usa"
      ? ({ type: "Sphere" } as const)
      : projection && !isSparse
        ? await landmarksOf(table, binder, extent)
        : corners;
  const plane = projection ?? d3.geoIdentity().reflectY(true);
  const path = d3.geoPath(plane).digits(1);
  const [[left, top], [right, bottom]] = path.bounds(outline);
  const aspect = (bottom - top) / (right - left) || 0.5;
  const height = Math.round(Math.min(type === "orthographic" ? 0.75 : 0.9, Math.max(0.25, aspect)) * width);
  plane.fitExtent(
    [
      [MARGIN, MARGIN],
      [width - MARGIN, height - MARGIN],
    ],
    outline,
  );
  plane.clipExtent?.([
    [-MARGIN, -MARGIN],
    [width + MARGIN, height + MARGIN],
  ]);
  const y = isLonLat ? 180 / Math.PI / plane.scale() : 1 / plane.scale();
  const x =
    isLonLat && east - west <= 200 ? y / Math.max(0.1, Math.cos(((south + north) * Math.PI) / 360)) : y;
  return { path, width, height, pixel: [x, y], projection, isWorld, extent };
}
