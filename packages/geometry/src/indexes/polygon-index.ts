import { boundsOf, growBounds } from "../shapes/parts.ts";
import type { Bbox } from "../shapes/types.ts";
import { BoxGrid } from "./box-grid.ts";
import type { Growing } from "./growing.ts";
import { CROSSED, NOTHING, OpenGround, UNVISITED } from "./open-ground.ts";
import type { PathStore } from "./path-store.ts";
import type { PointMatcher } from "./registry.ts";
import { fixed } from "./sharing.ts";
import { BOUNDARY, FEW_EDGES, INTERIOR, locateInRing, Strips } from "./strips.ts";

export const PLACES = { anywhere: INTERIOR | BOUNDARY, interior: INTERIOR, boundary: BOUNDARY } as const;

/** A raster pays for itself only over many points, so it is made after this many, and made finer as more come. */
const FIRST_RASTER = 4096;
const RASTER_GROWTH = 8;
/** A larger raster would no longer fit in the processor's cache. */
const MOST_RASTER_SIDE = 720;

const polygonsIn = (store: PathStore): Uint32Array =>
  new Uint32Array(store.size).map((_, piece) => piece).filter((piece) => store.dimensionOf(piece) === 2);

/** Finds the polygons that hold a point. One index must always be asked for the same number of matches. */
export class PolygonIndex implements PointMatcher {
  private readonly store: PathStore;
  private readonly ids: Float64Array;
  private readonly wanted: number;
  private readonly boxes: Float64Array;
  /** For each piece: its owner, then its first and last edge if it is one short ring, or else -1. */
  private readonly facts: Int32Array;
  private readonly grid: BoxGrid;
  /** Each is made when a point first falls in its polygon's box. */
  private readonly strips: (Strips | null)[];
  private ground: OpenGround | null = null;
  private raster = { side: 0, area: 0 };
  private nextRaster = FIRST_RASTER;
  private points = 0;
  private readonly seen = boundsOf([]);

  private xs: Float64Array = new Float64Array(0);
  private ys: Float64Array = new Float64Array(0);
  private cells = new Int32Array(0);
  private notes = new Int32Array(0);

  constructor(store: PathStore, ids: Float64Array, place: keyof typeof PLACES) {
    this.store = store;
    this.ids = ids;
    this.wanted = PLACES[place];
    this.boxes = store.boxes.data;
    this.facts = fixed(new Int32Array(3 * store.size));
    for (let piece = 0; piece < store.size; piece++) {
      const ring = store.firstPathOf(piece);
      const [first, last] = [store.startOf(ring), store.endOf(ring) - 1];
      const isShortRing = store.endPathOf(piece) === ring + 1 && last - first < FEW_EDGES;
      this.facts[3 * piece] = store.ownerOf(piece);
      this.facts[3 * piece + 1] = isShortRing ? first : -1;
      this.facts[3 * piece + 2] = last;
    }
    this.grid = new BoxGrid(this.boxes, polygonsIn(store));
    this.strips = new Array<Strips | null>(store.size).fill(null);
  }

  prepare(xs: Float64Array, ys: Float64Array): void {
    [this.xs, this.ys] = [xs, ys];
    this.renewRaster();
    if (this.cells.length < xs.length)
      [this.cells, this.notes] = [new Int32Array(xs.length), new Int32Array(xs.length)];
    if (this.ground) this.ground.lookUp(xs, ys, this.cells, this.notes);
    else this.notes.fill(CROSSED);
  }

  match(row: number, found: Growing, most: number): void {
    const noted = this.notes[row] as number;
    if (noted > UNVISITED) found.push(this.ids[noted - 1] as number);
    if (noted > UNVISITED || noted === NOTHING) return;
    const x = this.xs[row] as number;
    const y = this.ys[row] as number;
    if (!Number.isFinite(x + y)) return;
    const before = found.length;
    const owner = this.search(x, y, found, most);
    // Overlaps have no short answer, so they are searched each time.
    const answer = found.length - before > 1 ? CROSSED : owner < 0 ? NOTHING : owner + 1;
    if (noted === UNVISITED) this.ground?.note(this.cells[row] as number, answer);
  }

  /** The raster covers where the points have been, not where the polygons are: one far island would make it coarse. */
  private renewRaster(): void {
    const { xs, ys, seen } = this;
    for (let row = 0; row < xs.length; row += 16) {
      if (Number.isFinite((xs[row] as number) + (ys[row] as number)))
        growBounds(seen, [xs[row] as number, ys[row] as number]);
    }
    this.points += xs.length;
    if (this.points < this.nextRaster) return;
    this.nextRaster *= RASTER_GROWTH;
    const side = Math.min(MOST_RASTER_SIDE, Math.ceil(8 * Math.sqrt(this.points)));
    const [width, height] = [seen[2] - seen[0], seen[3] - seen[1]];
    const area = width * height;
    if (side === this.raster.side && area < 1.2 * this.raster.area) return;
    this.raster = { side, area };
    const extent = seen.map((edge, i) => edge + (i < 2 ? -0.02 : 0.02) * (i % 2 ? height : width)) as Bbox;
    this.ground = new OpenGround(this.store, extent, side);
  }

  /** As `match`, for a point of no batch. Gives the last polygon that matched, or -1. */
  search(x: number, y: number, found: Growing, most: number): number {
    const { boxes, facts } = this;
    const { items, starts, cell } = this.grid.gridAt(x, y);
    const limit = found.length + most;
    let lastOwner = -1;
    let matched = -1;
    for (let i = starts[cell] as number, end = starts[cell + 1] as number; i < end; i++) {
      const piece = items[i] as number;
      const at = 4 * piece;
      if (x < (boxes[at] as number) || y < (boxes[at + 1] as number)) continue;
      if (x > (boxes[at + 2] as number) || y > (boxes[at + 3] as number) || facts[3 * piece] === lastOwner)
        continue;
      const first = facts[3 * piece + 1] as number;
      const place =
        first < 0
          ? (this.strips[piece] ?? this.fileEdges(piece)).locate(x, y)
          : locateInRing(this.store.xy.data, first, facts[3 * piece + 2] as number, x, y);
      if (place === 0) continue;
      lastOwner = facts[3 * piece] as number;
      if (!(place & this.wanted)) continue;
      matched = lastOwner;
      found.push(this.ids[matched] as number);
      if (found.length === limit) break;
    }
    return matched;
  }

  private fileEdges(piece: number): Strips {
    const strips = new Strips(this.store.xy.data, this.store.piece(piece));
    this.strips[piece] = strips;
    return strips;
  }
}

/** An index that finds shapes by their places in the store, if any of them is a polygon. */
export function polygonsByOwner(store: PathStore): PolygonIndex | undefined {
  if (polygonsIn(store).length === 0) return undefined;
  return new PolygonIndex(store, fixed(new Float64Array(store.count).map((_, owner) => owner)), "anywhere");
}
