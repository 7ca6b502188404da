// Cuts shapes on longitude/latitude into the tiles of one zoom. A large shape is halved again and again.

import { PintailError } from "@pintail/base";
import { cutParts } from "../geodesy/cut.ts";
import { mapSteps } from "../geodesy/dateline.ts";
import { RADIANS } from "../geodesy/ellipsoid.ts";
import { eachRow } from "../kernel.ts";
import { readShape, withParts } from "../shapes/parts.ts";
import type { Bbox } from "../shapes/types.ts";
import { Role, WkbPaths } from "../shapes/wkb-paths.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { clipped } from "./clip.ts";
import { commandsOf, EXTENT, speckAt, TileKind, type TilePath } from "./commands.ts";
import { EDGE_LATITUDE, TILE_BUFFER, writePiece } from "./piece.ts";
import { tileId } from "./tile-ids.ts";

const MOST_PIECES = 2_000_000;
/** An edge that is straight in degrees bends on the map, so a slanting one gets a vertex every so many. */
const STEP_DEGREES = 0.25;

const source = new WkbPaths();

/** The paths of each kind, in the units of tiles from the map's top left corner. */
function projected(wkb: Uint8Array, zoom: number): TilePath[][] {
  source.read(wkb);
  const { xy, starts, roles } = source;
  const size = EXTENT * 2 ** zoom;
  const kinds: TilePath[][] = [[], [], [], []];
  const add = (to: number[], longitude: number, latitude: number): void => {
    const sin = Math.sin(Math.max(-EDGE_LATITUDE, Math.min(EDGE_LATITUDE, latitude)) * RADIANS);
    to.push(
      (longitude / 360 + 0.5) * size,
      Math.max(0, Math.min(1, 0.5 - Math.log((1 + sin) / (1 - sin)) / (4 * Math.PI))) * size,
    );
  };
  for (let path = 0; path < source.count; path++) {
    const kind = Math.min((roles[path] as number) + 1, TileKind.polygon);
    const paths = kinds[kind] as TilePath[];
    // A feature's points are drawn by one command.
    if (kind !== TileKind.point || paths.length === 0)
      paths.push({ xy: [], isHole: roles[path] === Role.hole });
    const made = (paths[paths.length - 1] as TilePath).xy;
    add(made, xy[2 * (starts[path] as number)] as number, xy[2 * (starts[path] as number) + 1] as number);
    for (
      let at = 2 * (starts[path] as number), end = kind === TileKind.point ? at : 2 * source.endOf(path);
      at < end;
      at += 2
    ) {
      const dx = (xy[at + 2] as number) - (xy[at] as number);
      const dy = (xy[at + 3] as number) - (xy[at + 1] as number);
      const steps = dx === 0 ? 1 : Math.ceil(Math.min(180, Math.abs(dy)) / STEP_DEGREES);
      for (let i = 1; i < steps; i++)
        add(
          made,
          ((xy[at] as number) * (steps - i) + (xy[at + 2] as number) * i) / steps,
          ((xy[at + 1] as number) * (steps - i) + (xy[at + 3] as number) * i) / steps,
        );
      add(made, xy[at + 2] as number, xy[at + 3] as number);
    }
  }
  return kinds;
}

/** The first column and row, and then the last. */
type TileRange = [number, number, number, number];

function tilesUnder(paths: readonly TilePath[], within: TileRange): { range: TileRange; box: Bbox } {
  const box: Bbox = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { xy } of paths) {
    for (let at = 0; at < xy.length; at++) {
      const axis = at & 1;
      if ((xy[at] as number) < (box[axis] as number)) box[axis] = xy[at] as number;
      if ((xy[at] as number) > (box[axis + 2] as number)) box[axis + 2] = xy[at] as number;
    }
  }
  const first = (axis: 0 | 1): number =>
    Math.max(within[axis], Math.floor((box[axis] - TILE_BUFFER) / EXTENT));
  const last = (axis: 2 | 3): number =>
    Math.min(within[axis], Math.floor((box[axis] + TILE_BUFFER) / EXTENT));
  return { range: [first(0), first(1), last(2), last(3)], box };
}

function cut(
  given: readonly TilePath[],
  kind: number,
  within: TileRange,
  take: (column: number, row: number, commands: number[]) => void,
): void {
  const { range, box } = tilesUnder(given, within);
  if (range[0] > range[2] || range[1] > range[3]) return;
  let paths = given;
  for (let axis = 0; axis < 2; axis++) {
    const [low, high] = [
      (range[axis] as number) * EXTENT - TILE_BUFFER,
      ((range[axis + 2] as number) + 1) * EXTENT + TILE_BUFFER,
    ];
    if ((box[axis] as number) < low || (box[axis + 2] as number) > high)
      paths = clipped(paths, kind, axis, low, high);
  }
  if (range[0] === range[2] && range[1] === range[3]) {
    const commands = commandsOf(paths, kind, range[0] * EXTENT, range[1] * EXTENT);
    if (commands.length > 0) take(range[0], range[1], commands);
    return;
  }
  const axis = range[2] - range[0] >= range[3] - range[1] ? 0 : 1;
  const middle = (range[axis] + (range[axis + 2] as number)) >> 1;
  cut(paths, kind, range.with(axis + 2, middle) as TileRange, take);
  cut(paths, kind, range.with(axis, middle + 1) as TileRange, take);
}

/** A row's pieces: in every tile of the zoom, or with a column of 0 or more, in that one tile. */
export const tilePieces = eachRow(
  (wkb: Uint8Array, row: number, zoom: number, onlyColumn: number, onlyRow: number) => {
    const last = 2 ** zoom - 1;
    const within: TileRange =
      onlyColumn < 0 ? [0, 0, last, last] : [onlyColumn, onlyRow, onlyColumn, onlyRow];
    const pieces: Uint8Array[] = [];
    const kinds = projected(wkb, zoom);
    for (let kind = TileKind.polygon as number; kind >= TileKind.point; kind--) {
      const [paths = [], before] = [kinds[kind], pieces.length];
      if (paths.length === 0) continue;
      const take = (x: number, y: number, commands: number[]): void => {
        if (pieces.push(writePiece(tileId(zoom, x, y), row, kind, commands)) <= MOST_PIECES) return;
        throw new PintailError(
          "LIMIT_EXCEEDED",
          `At zoom ${zoom}, one shape covers over ${MOST_PIECES.toLocaleString("en")} tiles.`,
          {
            hint: "Give a lower maxZoom. A map draws the deepest tiles larger as it zooms on in.",
          },
        );
      };
      cut(paths, kind, within, take);
      // A shape that is too small or too thin for the grid is still there.
      const [x = 0, y = 0] = (paths[0] as TilePath).xy;
      const edge = (last + 1) * EXTENT - 1;
      if (pieces.length === before)
        cut(speckAt(Math.min(x, edge), Math.min(y, edge), kind), kind, within, take);
    }
    return pieces;
  },
);

/** Cuts a shape where it steps over 180° or runs past it. */
export const ontoWebMap = eachRow((wkb: Uint8Array) =>
  toWkb(withParts(readShape(wkb), (parts) => cutParts(parts, 0, mapSteps))),
);
