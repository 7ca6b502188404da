import { BoxGrid } from "./box-grid.ts";
import type { Growing } from "./growing.ts";
import { CROSSED, OpenGround, UNVISITED } from "./open-ground.ts";
import type { PathStore, Piece } from "./path-store.ts";
import type { PointMatcher } from "./registry.ts";
import { BOUNDARY, INTERIOR, Strips } from "./strips.ts";

export const PLACES = { anywhere: INTERIOR | BOUNDARY, interior: INTERIOR, boundary: BOUNDARY } as const;

/** A raster pays for itself only over many points, and a fine one over very many. */
const COARSE = { after: 2048, side: 200 };
const FINE = { after: 60_000, side: 1400 };
/** Noted where no polygon matches. Elsewhere the note is the one that does, plus 1. */
const NOTHING = -2;

/** Finds the polygons that hold a point. One index must always be asked for the same number of matches. */
export class PolygonIndex implements PointMatcher {
  private readonly store: PathStore;
  private readonly ids: Float64Array;
  private readonly wanted: number;
  private readonly boxes: Float64Array;
  private readonly owners: Uint32Array;
  private readonly grid: BoxGrid;
  /** Each is made when a point first falls in its polygon's box. */
  private readonly strips: (Strips | null)[];
  private ground: OpenGround | null = null;
  private searches = 0;

  constructor(store: PathStore, ids: Float64Array, place: keyof typeof PLACES) {
    const { pieces } = store;
    this.store = store;
    this.ids = ids;
    this.wanted = PLACES[place];
    this.boxes = new Float64Array(4 * pieces.length);
    for (const [i, { box }] of pieces.entries()) this.boxes.set(box, 4 * i);
    this.owners = Uint32Array.from(pieces, ({ owner }) => owner);
    this.grid = new BoxGrid(this.boxes, Uint32Array.from(pieces.keys()));
    this.strips = pieces.map(() => null);
  }

  match(x: number, y: number, found: Growing, most: number): void {
    if (++this.searches === COARSE.after || this.searches === FINE.after) {
      this.ground = new OpenGround(this.store, this.grid.extent, (this.ground ? FINE : COARSE).side);
    }
    const { ground } = this;
    const cell = ground ? ground.cellOf(x, y) : 0;
    if (cell < 0) return;
    const noted = ground ? (ground.cells[cell] as number) : CROSSED;
    if (noted > UNVISITED) found.push(this.ids[noted - 1] as number);
    if (noted > UNVISITED || noted === NOTHING) return;
    const before = found.length;
    const owner = this.search(x, y, found, most);
    // Overlaps have no short answer, so they are searched each time.
    if (noted === UNVISITED)
      ground?.note(cell, found.length - before > 1 ? CROSSED : owner < 0 ? NOTHING : owner + 1);
  }

  /** Gives the last polygon that matched, or -1. */
  private search(x: number, y: number, found: Growing, most: number): number {
    const { boxes, owners } = this;
    const { items, starts, cell } = this.grid.gridAt(x, y);
    const limit = found.length + most;
    let lastOwner = -1;
    let matched = -1;
    for (let i = starts[cell] as number, end = starts[cell + 1] as number; i < end; i++) {
      const piece = items[i] as number;
      const at = 4 * piece;
      if (x < (boxes[at] as number) || y < (boxes[at + 1] as number)) continue;
      if (x > (boxes[at + 2] as number) || y > (boxes[at + 3] as number) || owners[piece] === lastOwner)
        continue;
      const place = (this.strips[piece] ?? this.prepare(piece)).locate(x, y);
      if (place === 0) continue;
      lastOwner = owners[piece] as number;
      if (!(place & this.wanted)) continue;
      matched = lastOwner;
      found.push(this.ids[matched] as number);
      if (found.length === limit) break;
    }
    return matched;
  }

  private prepare(piece: number): Strips {
    const strips = new Strips(this.store.xy.data, this.store.pieces[piece] as Piece);
    this.strips[piece] = strips;
    return strips;
  }
}
