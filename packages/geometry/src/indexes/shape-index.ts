import { areApart, edgesMeet, scaledBetweenEnds } from "../shapes/edge-pairs.ts";
import type { Bbox } from "../shapes/types.ts";
import { Role, WkbPaths } from "../shapes/wkb-paths.ts";
import { EdgeRuns, RUN } from "./edge-runs.ts";
import { EdgeTree } from "./edge-tree.ts";
import { Growing } from "./growing.ts";
import type { Grower } from "./growth.ts";
import { Leeway } from "./leeway.ts";
import { CROSSED, NOTHING, OpenGround, UNVISITED } from "./open-ground.ts";
import { measureRun, type PathStore, type Piece } from "./path-store.ts";
import { type PolygonIndex, polygonsByOwner } from "./polygon-index.ts";
import { MEETINGS, Meeting } from "./registry.ts";
import { fixed } from "./sharing.ts";
import { OUTSIDE, Strips } from "./strips.ts";

/** A query's edges go to the tree this many at a time. */
const QUERY_RUN = 24;
/** Longitudes may be written up to two turns apart. */
const TURNS = [0, -360, 360, -720, 720];

/** A raster pays for itself only over many shapes, so it is made after this many. */
const QUERIES_BEFORE_RASTER = 8192;
const RASTER_SIDE = 1024;

/** What has been learnt of a stored shape during one query, at these places in `notes`. */
const NOTE = { query: 0, contact: 1, startsInside: 2, startsHeld: 3, size: 4 } as const;
const CONTACT = { none: 0, doubtful: 1, sure: 2 } as const;

interface Distance {
  readonly reach: number;
  readonly geodesic: boolean;
}

/**
 * Finds the stored shapes that a shape meets, or is within a distance of, whatever their types.
 *
 * Shapes whose edges do not touch can meet only if a line or ring of one lies wholly in a polygon of the other.
 * One vertex tells that, so most pairs are settled without comparing their outlines.
 */
export class ShapeIndex {
  private readonly store: PathStore;
  private ground: OpenGround | undefined;
  private readonly isExact: boolean;
  private readonly xy: Float64Array;
  private readonly ids: Float64Array;
  private readonly tree: EdgeTree;
  private readonly polygons: PolygonIndex | undefined;
  private readonly geodesic: boolean;
  private readonly leeway: Leeway;
  /** How many points, lines and rings each stored shape has. */
  private readonly pathCounts: Uint32Array;
  private readonly notes: Int32Array;
  /** The last query that each run's start was found inside. */
  private readonly heldBy: Int32Array;
  private readonly paths = new WkbPaths();
  private readonly met = new Growing();
  private readonly holders = new Growing();
  private readonly box = new Float64Array(4);
  private query = 0;
  private hits = 0;
  private wantsOne = false;
  private isSettled = false;

  static async of(
    store: PathStore,
    ids: Float64Array,
    distance: Distance,
    grow: Grower,
  ): Promise<ShapeIndex> {
    return new ShapeIndex(store, ids, distance, await grow(new EdgeRuns(store)));
  }

  private constructor(store: PathStore, ids: Float64Array, { reach, geodesic }: Distance, edges: EdgeRuns) {
    this.xy = store.xy.data;
    this.store = store;
    this.isExact = reach === 0 && !geodesic;
    this.ids = ids;
    this.geodesic = geodesic;
    this.leeway = new Leeway(reach, geodesic);
    this.tree = new EdgeTree(edges);
    this.polygons = polygonsByOwner(store);
    this.notes = new Int32Array(NOTE.size * store.count);
    this.heldBy = new Int32Array(this.tree.runs.length / RUN.size);
    this.pathCounts = fixed(new Uint32Array(store.count));
    const { runs } = this.tree;
    for (let at = 0; at < runs.length; at += RUN.size)
      if (runs[at + RUN.startsPath]) (this.pathCounts[runs[at + RUN.owner] as number] as number)++;
  }

  /**
   * Adds `MEETINGS × id + meeting` for each stored shape whose `Meeting` has its bit set in `wanted`.
   * With `wantsOne`, it may stop at the first that is sure, and then calls that `partly`.
   */
  match(wkb: Uint8Array, wanted: number, wantsOne: boolean, found: Growing): void {
    const { paths, met, notes } = this;
    paths.read(wkb);
    if (paths.count === 0) return;
    if (++this.query === QUERIES_BEFORE_RASTER && this.isExact && this.polygons)
      this.ground = new OpenGround(this.store, [...this.tree.extent] as Bbox, RASTER_SIDE);
    const holder = this.ground ? this.onOpenGround(this.ground) : CROSSED;
    if (holder > 0 && wanted & (1 << Meeting.inside))
      found.push(MEETINGS * (this.ids[holder - 1] as number) + Meeting.inside);
    if (holder !== CROSSED) return;
    this.wantsOne = wantsOne;
    this.isSettled = false;
    met.length = 0;
    if (this.geodesic) this.compareOnGlobe(wkb);
    else this.compare();
    for (let i = 0; i < met.length; i++) {
      const owner = met.data[i] as number;
      const at = NOTE.size * owner;
      const inside = notes[at + NOTE.startsInside] as number;
      const held = notes[at + NOTE.startsHeld] as number;
      let meeting: number = Meeting.partly;
      if (notes[at + NOTE.contact] !== CONTACT.sure && !this.isSettled) {
        if (inside + held === 0) meeting = Meeting.doubtful;
        else if (held === 0 && inside === paths.count) meeting = Meeting.inside;
        else if (inside === 0 && held === this.pathCounts[owner]) meeting = Meeting.holding;
      }
      if (this.isSettled && notes[at + NOTE.contact] !== CONTACT.sure && inside + held === 0) continue;
      if (wanted & (1 << meeting)) found.push(MEETINGS * (this.ids[owner] as number) + meeting);
    }
  }

  /** What the raster notes for a query that is far from every edge, or else CROSSED. */
  private onOpenGround(ground: OpenGround): number {
    const { paths, box, holders } = this;
    measureRun(paths.xy, 0, paths.endOf(paths.count - 1), box, 0);
    const cell = ground.cellAround(box);
    if (cell < 0) return CROSSED;
    if (ground.cells[cell] === UNVISITED) {
      holders.length = 0;
      const owner = this.polygons?.search(box[0] as number, box[1] as number, holders, Infinity) ?? -1;
      // Overlaps have no short answer, so they are searched each time.
      ground.note(cell, holders.length > 1 ? CROSSED : owner < 0 ? NOTHING : owner + 1);
    }
    return ground.cells[cell] as number;
  }

  private compareOnGlobe(wkb: Uint8Array): void {
    const { paths, box, leeway } = this;
    const { extent } = this.tree;
    measureRun(paths.xy, 0, paths.endOf(paths.count - 1), box, 0);
    leeway.fit(box[0] as number, box[1] as number, box[2] as number, box[3] as number);
    const west = (box[0] as number) - leeway.x;
    const east = (box[2] as number) + leeway.x;
    for (let i = 0; i < TURNS.length; i++) {
      const turn = TURNS[i] as number;
      if (west + turn > (extent[2] as number) || east + turn < (extent[0] as number)) continue;
      if (turn !== 0) paths.read(wkb, turn);
      this.compare();
    }
  }

  private compare(): void {
    const { paths } = this;
    for (let path = 0; path < paths.count && !this.isSettled; path++) {
      const first = paths.starts[path] as number;
      const last = paths.endOf(path);
      for (let start = first; start < last; start += QUERY_RUN)
        this.compareRun(start, Math.min(last, start + QUERY_RUN), start === first);
      if (paths.roles[path] !== Role.shell || this.isSettled) continue;
      const { box } = this;
      if (last - first > QUERY_RUN) {
        measureRun(paths.xy, first, last, box, 0);
        this.hits = this.tree.collect(box[0] as number, box[1] as number, box[2] as number, box[3] as number);
      }
      if (this.hits > 0) this.findHeld(path);
    }
  }

  private compareRun(first: number, end: number, startsPath: boolean): void {
    const { box, leeway, tree, notes } = this;
    const own = this.paths.xy;
    if (startsPath && !this.isSettled)
      this.findHolders(own[2 * first] as number, own[2 * first + 1] as number);
    if (this.isSettled) return;
    measureRun(own, first, end, box, 0);
    const west = box[0] as number;
    const south = box[1] as number;
    const east = box[2] as number;
    const north = box[3] as number;
    leeway.fit(west, south, east, north);
    this.hits = tree.collect(west - leeway.x, south - leeway.y, east + leeway.x, north + leeway.y);
    for (let i = 0; i < this.hits && !this.isSettled; i++) {
      const run = RUN.size * (tree.hits[i] as number);
      const owner = tree.runs[run + RUN.owner] as number;
      if (this.isInContact(owner)) continue;
      const contact = this.contactOf(
        first,
        end,
        tree.runs[run] as number,
        tree.runs[run + RUN.end] as number,
      );
      if (contact === CONTACT.none) continue;
      notes[this.noteOf(owner) + NOTE.contact] = contact;
      this.isSettled = this.wantsOne && contact === CONTACT.sure;
    }
  }

  /** How the query's vertices from `first` to `end` stand to the stored ones from `from` to `to`. */
  private contactOf(first: number, end: number, from: number, to: number): number {
    const { xy, leeway } = this;
    const own = this.paths.xy;
    let contact: number = CONTACT.none;
    for (let j = 2 * from; j < 2 * to; j += 2) {
      if (this.missesRun(j)) continue;
      for (let i = 2 * first; i < 2 * end; i += 2) {
        if (areApart(own, i, xy, j, leeway.x) || areApart(own, i + 1, xy, j + 1, leeway.y)) continue;
        if (leeway.possible > 0) {
          const gap = scaledBetweenEnds(own, i, xy, j, leeway.xScale, leeway.yScale);
          if (gap <= leeway.sure) return CONTACT.sure;
          if (gap <= leeway.possible) contact = CONTACT.doubtful;
          if (areApart(own, i, xy, j, 0) || areApart(own, i + 1, xy, j + 1, 0)) continue;
        }
        if (edgesMeet(own, i, xy, j)) return CONTACT.sure;
      }
    }
    return contact;
  }

  /** `box` holds two corners, and so can be taken for an edge. */
  private missesRun(edge: number): boolean {
    const { box, xy, leeway } = this;
    return areApart(box, 0, xy, edge, leeway.x) || areApart(box, 1, xy, edge + 1, leeway.y);
  }

  /** Notes the stored polygons in which one of the query's paths starts. */
  private findHolders(x: number, y: number): void {
    const { holders } = this;
    holders.length = 0;
    this.polygons?.search(x, y, holders, this.wantsOne ? 1 : Infinity);
    for (let i = 0; i < holders.length; i++)
      (this.notes[this.noteOf(holders.data[i] as number) + NOTE.startsInside] as number)++;
    this.isSettled = this.wantsOne && holders.length > 0;
  }

  /** Notes the stored paths that start in the query's polygon. `box` is round its shell, and the tree's hits cover that. */
  private findHeld(shell: number): void {
    const { tree, xy, box } = this;
    let strips: Strips | undefined;
    for (let i = 0; i < this.hits && !this.isSettled; i++) {
      const run = tree.hits[i] as number;
      const at = RUN.size * run;
      const owner = tree.runs[at + RUN.owner] as number;
      if (!tree.runs[at + RUN.startsPath] || this.heldBy[run] === this.query || this.isInContact(owner))
        continue;
      const x = xy[2 * (tree.runs[at] as number)] as number;
      const y = xy[2 * (tree.runs[at] as number) + 1] as number;
      if (
        !(
          x >= (box[0] as number) &&
          x <= (box[2] as number) &&
          y >= (box[1] as number) &&
          y <= (box[3] as number)
        )
      )
        continue;
      strips ??= new Strips(this.paths.xy, polygonAt(this.paths, shell, [...box] as Bbox));
      if (strips.locate(x, y) === OUTSIDE) continue;
      this.heldBy[run] = this.query;
      (this.notes[this.noteOf(owner) + NOTE.startsHeld] as number)++;
      this.isSettled = this.wantsOne;
    }
  }

  private isInContact(owner: number): boolean {
    const at = NOTE.size * owner;
    return this.notes[at + NOTE.query] === this.query && this.notes[at + NOTE.contact] === CONTACT.sure;
  }

  /** The place of a stored shape's notes, which are wiped when a query first meets it. */
  private noteOf(owner: number): number {
    const { notes } = this;
    const at = NOTE.size * owner;
    if (notes[at + NOTE.query] === this.query) return at;
    notes[at + NOTE.query] = this.query;
    notes[at + NOTE.contact] = CONTACT.none;
    notes[at + NOTE.startsInside] = 0;
    notes[at + NOTE.startsHeld] = 0;
    this.met.push(owner);
    return at;
  }
}

/** The polygon that starts with this shell. */
function polygonAt(paths: WkbPaths, shell: number, box: Bbox): Piece {
  const edges: number[] = [];
  const ringEnds: number[] = [];
  for (let ring = shell; ring === shell || (ring < paths.count && paths.roles[ring] === Role.hole); ring++) {
    for (let vertex = paths.starts[ring] as number; vertex < paths.endOf(ring); vertex++) edges.push(vertex);
    ringEnds.push(paths.endOf(ring));
  }
  return {
    owner: 0,
    dimension: 2,
    box,
    edges: Uint32Array.from(edges),
    ringEnds: ringEnds.length > 1 ? ringEnds : undefined,
  };
}
