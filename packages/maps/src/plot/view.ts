// Chooses the projection, and fits it to the data.
import { type Binder, type Crs, type Frame, fn, results } from "@pintail/core";
import { type Bbox, boundsOf, RADIANS } from "@pintail/geometry";
import { byPart, longitudesOf, requireDrawable } from "../extent.ts";
import type { Projection } from "../options.ts";
import { centreOf, isWide, type Pane, type Place, panesOf, suited, UNITED_STATES } from "./projections.ts";

/** What a map is to show, before it has a size. */
export interface Scene {
  readonly isLonLat: boolean;
  readonly panes: readonly [Pane, ...Pane[]];
  /** The whole Earth shows, with its edge. */
  readonly isWorld: boolean;
  /** The data's box and middle, in its own coordinates. */
  readonly extent: Bbox;
  readonly centre: Place;
  /** The box to show, on the panes' plane. */
  readonly box: Bbox;
}

export interface View extends Scene {
  readonly width: number;
  readonly height: number;
  /** Pixels in a unit of the plane. */
  readonly scale: number;
  /** The pixel at the plane's origin. */
  readonly origin: Place;
  /** The data's units in a pixel, along x and y. */
  readonly pixel: Place;
  /** A box in the data's coordinates that holds all that can be seen, if there is a useful one. */
  readonly window: Bbox | undefined;
}

/** Degrees between the places at which a projection is tried. */
const STEP = 5;

const AS_IT_IS: Pane = { meridian: 0, project: (x, y) => [x, y] };

export const nearMeridian = (longitude: number, { meridian }: Pane): number =>
  Math.abs(longitude - meridian) > 180
    ? longitude - 360 * Math.round((longitude - meridian) / 360)
    : longitude;

/** Places all over a box, since a curved map bulges between its corners. */
function placesIn([west, south, east, north]: Bbox): Place[] {
  const steps = (from: number, to: number): number[] => {
    const count = Math.ceil((to - from) / STEP) || 1;
    return Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
  };
  return steps(west, east).flatMap((x) => steps(south, north).map((y): Place => [x, y]));
}

/** Some hundreds of boxes that cover the data, which a curved map fits more closely than it fits their one box. */
async function boxesOf(given: Frame, binder: Binder, [west, south, east, north]: Bbox): Promise<Bbox[]> {
  const [table, part] = byPart(given, given.shape);
  const size = Math.max(east - west, north - south) / 30;
  const cell = [fn.xmin(part), fn.ymin(part)].map((value) =>
    table.compute("cell", fn.floor(fn.div(value, size))),
  );
  const made = table.where(fn.not(fn.isEmpty(part))).group(cell, results.extentOf(part));
  const rows = await binder.rows(
    table.node,
    Object.entries(made).map(([name, ref]) => ({ name, ref })),
  );
  return rows.map(({ xmin, ymin, xmax, ymax }) => [xmin, ymin, xmax, ymax] as Bbox);
}

/** A box that has some width and height, even around one point. */
function roomy(box: Bbox, least: number): Bbox {
  const size = Math.max(box[2] - box[0], box[3] - box[1]) / 8 || least;
  const [x, y] = [box[2] - box[0], box[3] - box[1]].map((span) => Math.max(0, size - span) / 2) as Place;
  return [box[0] - x, box[1] - y, box[2] + x, box[3] + y];
}

/** Mercator's poles are endlessly far away, so its map ends where the web's does. */
function shortOfPoles(box: Bbox, crs: Crs | null): Bbox {
  if (!crs || !/^\+proj=(web)?merc /.test(crs.projString)) return box;
  const limit = (Math.PI * crs.datum.radius) / crs.unitSize;
  return box[1] < limit && box[3] > -limit
    ? [box[0], Math.max(-limit, box[1]), box[2], Math.min(limit, box[3])]
    : box;
}

export async function sceneOf(table: Frame, binder: Binder, asked: Projection | undefined): Promise<Scene> {
  const isLonLat = table.shape.type.crs?.isLonLat === true;
  const found = await results.bboxOf(table, binder);
  const bounds: Bbox = found ?? (isLonLat ? [-180, -90, 180, 90] : [0, 0, 2, 1]);
  requireDrawable(bounds, isLonLat);
  if (!isLonLat) {
    const box = roomy(shortOfPoles(bounds, table.shape.type.crs), 1);
    const centre: Place = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
    return { isLonLat, panes: [AS_IT_IS], isWorld: false, extent: box, centre, box };
  }
  const [parts, part] = byPart(table, table.shape);
  [bounds[0], bounds[2]] = await longitudesOf(parts, binder, [fn.xmin(part), fn.xmax(part)], bounds);
  const extent: Bbox = isWide(bounds) ? [...bounds] : roomy(bounds, 0.1);
  [extent[1], extent[3]] = [Math.max(-90, extent[1]), Math.min(90, extent[3])];
  const named = asked && "type" in asked ? asked : undefined;
  const type = named?.type ?? (asked ? "equirectangular" : suited(extent));
  const centre = named?.center ?? centreOf(type, extent);
  const panes = panesOf(type, extent, centre);
  const isWorld = type === "orthographic" || (isWide(extent) && /earth|rectangular/.test(type));
  const scene = { isLonLat, panes, isWorld, extent, centre };
  const [pane] = panes;
  if (type === "albers-usa") return { ...scene, box: UNITED_STATES };
  if (type === "orthographic") return { ...scene, box: [-1, -1, 1, 1] };
  const isSparse = !found || extent.some((edge, i) => edge !== bounds[i]);
  const world: Bbox = [pane.meridian - 180, -90, pane.meridian + 180, 90];
  const boxes = isWorld ? [world] : isSparse ? [extent] : await boxesOf(table, binder, extent);
  const places = boxes.flatMap(placesIn).map(([x, y]) => pane.project(nearMeridian(x, pane), y));
  return { ...scene, box: boundsOf([places]) };
}

/** Height over width. */
export const aspectOf = ({ box }: Scene): number => (box[3] - box[1]) / (box[2] - box[0]) || 0.5;

function windowOf({ isLonLat, isWorld, panes, extent }: Scene, across: number, up: number): Bbox | undefined {
  const [x, y] = [(extent[0] + extent[2]) / 2, (extent[1] + extent[3]) / 2];
  if (!isLonLat) return [x - 0.6 * across, y - 0.6 * up, x + 0.6 * across, y + 0.6 * up];
  const reach = 0.7 * Math.hypot(across, up);
  const wide = reach / Math.cos((Math.abs(y) + reach) * RADIANS);
  const isLocal = !isWorld && panes.length === 1 && Math.abs(y) + reach < 80 && wide < 60;
  return isLocal ? [x - wide, y - reach, x + wide, y + reach] : undefined;
}

/** For a view too wide for `windowOf`: the box round those places of the whole globe that fall in the picture. */
function sampledWindow(view: View): Bbox | undefined {
  const { isLonLat, isWorld, panes, width, height, extent } = view;
  if (!isLonLat || isWorld || panes.length > 1) return undefined;
  const [pane] = panes;
  const seen = placesIn([pane.meridian - 180, -90, pane.meridian + 180, 90]).filter((place) => {
    const [x, y] = pixelAt(view, pane, ...place);
    return x >= 0 && x <= width && y >= 0 && y <= height;
  });
  const corners = [0, 2].map(
    (at): Place => [nearMeridian(extent[at] as number, pane), extent[at + 1] as number],
  );
  const [west, south, east, north] = boundsOf([[...seen, ...corners]]);
  // Near a pole, a few pixels span every longitude.
  const across = Math.max(-south, north) >= 80 ? 360 : 2 * STEP;
  return [west - across, south - 2 * STEP, east + across, north + 2 * STEP];
}

export function viewOf(scene: Scene, width: number, mostHeight: number, margin: number): View {
  const [left, low, right, high] = scene.box;
  const inner = Math.max(width / 2, width - 2 * margin);
  const height = Math.round(
    Math.min(mostHeight, Math.max(0.25 * width, aspectOf(scene) * inner + 2 * margin)),
  );
  const scale = Math.min(inner / (right - left), Math.max(height / 2, height - 2 * margin) / (high - low));
  const origin: Place = [width / 2 - (scale * (left + right)) / 2, height / 2 + (scale * (low + high)) / 2];
  const up = scene.isLonLat ? 1 / RADIANS / scale : 1 / scale;
  const shrink =
    scene.isLonLat && !isWide(scene.extent)
      ? Math.cos(((scene.extent[1] + scene.extent[3]) / 2) * RADIANS)
      : 1;
  const pixel: Place = [up / Math.max(0.1, shrink), up];
  const view = {
    ...scene,
    width,
    height,
    scale,
    origin,
    pixel,
    window: windowOf(scene, width * up, height * up),
  };
  return { ...view, window: view.window ?? sampledWindow(view) };
}

export function pixelAt({ scale, origin }: View, pane: Pane, x: number, y: number): Place {
  const place = pane.project(x, y);
  return [origin[0] + scale * place[0], origin[1] - scale * place[1]];
}
