import { CROSSING_METRES } from "../geodesy/distance.ts";
import { RADIANS, toSpace } from "../geodesy/ellipsoid.ts";
import { nearestBetween, Outline } from "../geodesy/outline.ts";
import type { Bbox } from "../shapes/types.ts";
import { Role, WkbPaths } from "../shapes/wkb-paths.ts";
import { EdgeRuns } from "./edge-runs.ts";
import { EdgesNearPoint } from "./edges-near-point.ts";
import { FlatShape } from "./flat-shape.ts";
import type { Growing } from "./growing.ts";
import { type Grower, grown } from "./growth.ts";
import { PathStore } from "./path-store.ts";
import type { NearestOptions } from "./registry.ts";
import { Cache } from "./sharing.ts";
import { LEAF_ITEMS, type Search, SpaceTree, squaredGap } from "./space-tree.ts";

/** The least and greatest cosine between two angles, in degrees. */
function cosineRange(from: number, to: number): [number, number] {
  const passes = (angle: number): boolean =>
    Math.floor((to - angle) / 360) >= Math.ceil((from - angle) / 360);
  const ends = [Math.cos(from * RADIANS), Math.cos(to * RADIANS)];
  return [passes(180) ? -1 : Math.min(...ends), passes(0) ? 1 : Math.max(...ends)];
}

/** A box in space around all of a box on the map, including the bulge of its middle. */
function boxInSpace([west, south, east, north]: Bbox, geodesic: boolean): number[] {
  if (!geodesic) return [west, south, 0, east, north, 0];
  const [low, high] = [toSpace(0, south), toSpace(0, north)];
  const parallels = [low[0], high[0], south < 0 && north > 0 ? toSpace(0, 0)[0] : low[0]];
  const [xs = [], ys = []] = [cosineRange(west, east), cosineRange(west - 90, east - 90)].map((range) =>
    range.flatMap((cosine) => parallels.map((parallel) => cosine * parallel)),
  );
  return [Math.min(...xs), Math.min(...ys), low[2], Math.max(...xs), Math.max(...ys), high[2]];
}

/** A tree over the pieces of a store, with their boxes in space. */
function treeOf(store: PathStore, geodesic: boolean): { tree: SpaceTree; boxes: Float64Array } {
  const boxes = new Float64Array(6 * store.size);
  const centres = new Float64Array(3 * store.size);
  for (let i = 0; i < store.size; i++) {
    const space = boxInSpace(store.boxOf(i), geodesic);
    boxes.set(space, 6 * i);
    for (let axis = 0; axis < 3; axis++)
      centres[3 * i + axis] = ((space[axis] as number) + (space[axis + 3] as number)) / 2;
  }
  return { tree: new SpaceTree(centres, { boxes }), boxes };
}

interface Prepared {
  readonly flat: FlatShape;
  outline?: Outline;
}

interface Found {
  readonly owner: number;
  readonly distance: number;
}

/** Distances that differ by less than this share are one distance, rounded in two ways. */
const TIE = 1e-11;
/** Prepared shapes are forgotten once they hold this many edges, which bounds memory. */
const MOST_PREPARED_EDGES = 2_000_000;

const precedes = (a: Found, b: Found): boolean =>
  Math.abs(b.distance - a.distance) <= TIE * a.distance ? a.owner < b.owner : a.distance < b.distance;

/** Finds the nearest geometries to a geometry, of any types. */
export class NearestShapes implements Search {
  readonly box = new Float64Array(6);
  private readonly store: PathStore;
  private readonly ids: Float64Array;
  private readonly options: NearestOptions;
  private index: { tree: SpaceTree; boxes: Float64Array } | undefined;
  private fromPoints: EdgesNearPoint | undefined;
  private readonly prepared = new Cache<number, Prepared>();
  private preparedEdges = 0;
  private readonly paths = new WkbPaths();
  private readonly queries = new PathStore();
  private query: Prepared | undefined;
  private best: Found[] = [];
  private readonly gaps = new Float64Array(LEAF_ITEMS);
  private readonly items = new Uint32Array(LEAF_ITEMS);
  private limit = 0;
  private excluded = NaN;

  constructor(store: PathStore, ids: Float64Array, options: NearestOptions) {
    this.store = store;
    this.ids = ids;
    this.options = options;
  }

  /** Builds now what the first point to ask would have to wait for. */
  async expectPoints(grow: Grower): Promise<void> {
    const edges = await grow(new EdgeRuns(this.store));
    this.fromPoints = new EdgesNearPoint(this.store, edges, this.options.geodesic, this);
  }

  /** No chord is longer than the way over the surface. */
  get radiusSquared(): number {
    return (this.limit + (this.options.geodesic ? CROSSING_METRES : 0)) ** 2;
  }

  /** Adds the id and the distance of each of the nearest, nearest first. */
  find(wkb: Uint8Array, excluded: number, found: Growing): void {
    this.best = [];
    this.excluded = excluded;
    this.narrowTo(this.options.reach);
    const { paths } = this;
    paths.read(wkb);
    const isPoint = paths.count === 1 && paths.roles[0] === Role.point;
    if (!isPoint || !this.findFromPoint(paths.xy[0] as number, paths.xy[1] as number))
      this.findFromPieces(wkb);
    for (const { owner, distance } of this.best) {
      found.push(this.ids[owner] as number);
      found.push(distance);
    }
  }

  private findFromPieces(wkb: Uint8Array): void {
    this.queries.clear();
    this.queries.add(wkb);
    for (const piece of this.queries.unpacked().pieces) {
      this.index ??= treeOf(this.store, this.options.geodesic);
      this.query = { flat: new FlatShape(this.queries.xy.data, piece) };
      this.box.set(boxInSpace(piece.box, this.options.geodesic));
      this.index.tree.search(this);
    }
    this.query = undefined;
  }

  visit(start: number, end: number): void {
    const { tree, boxes } = this.index as NonNullable<typeof this.index>;
    const { gaps, items } = this;
    let count = 0;
    // Measuring the nearest boxes first narrows the search soonest.
    for (let i = start; i < end; i++) {
      const item = tree.order[i] as number;
      const gap = squaredGap(boxes, 6 * item, this.box);
      if (!(gap <= this.radiusSquared)) continue;
      let at = count++;
      for (; at > 0 && (gaps[at - 1] as number) > gap; at--) {
        gaps[at] = gaps[at - 1] as number;
        items[at] = items[at - 1] as number;
      }
      gaps[at] = gap;
      items[at] = item;
    }
    for (let i = 0; i < count && (gaps[i] as number) <= this.radiusSquared; i++) {
      const item = items[i] as number;
      const owner = this.store.ownerOf(item);
      const last = this.best[this.options.k - 1];
      if (this.ids[owner] === this.excluded || (last?.distance === 0 && owner >= last.owner)) continue;
      const distance = this.distanceTo(this.prepare(item));
      if (distance <= this.options.reach && distance < Infinity) this.consider(owner, distance);
    }
  }

  offer(owner: number, distance: number): number {
    if (this.ids[owner] !== this.excluded && distance <= this.options.reach) this.consider(owner, distance);
    return this.limit;
  }

  /** Whether that was enough, or the pieces must be searched too. */
  private findFromPoint(x: number, y: number): boolean {
    this.fromPoints ??= new EdgesNearPoint(
      this.store,
      grown(new EdgeRuns(this.store)),
      this.options.geodesic,
      this,
    );
    return this.fromPoints.search(x, y, this.limit);
  }

  private narrowTo(distance: number): void {
    this.limit = distance * (1 + TIE) + (this.options.geodesic ? CROSSING_METRES : 0);
  }

  private prepare(item: number): Prepared {
    let shape = this.prepared.get(item);
    if (!shape) {
      if (this.preparedEdges > MOST_PREPARED_EDGES) {
        this.prepared.clear();
        this.preparedEdges = 0;
      }
      shape = { flat: new FlatShape(this.store.xy.data, this.store.piece(item)) };
      this.preparedEdges += shape.flat.piece.edges.length + 2;
      this.prepared.set(item, shape);
    }
    return shape;
  }

  private distanceTo(shape: Prepared): number {
    const query = this.query as Prepared;
    if (query.flat.nestsWith(shape.flat, this.options.geodesic)) return 0;
    if (!this.options.geodesic) return query.flat.outlineDistance(shape.flat, this.limit);
    query.outline ??= new Outline(query.flat.paths());
    shape.outline ??= new Outline(shape.flat.paths());
    const metres = nearestBetween(query.outline, shape.outline, this.limit)?.metres ?? Infinity;
    return metres < CROSSING_METRES ? 0 : metres;
  }

  private consider(owner: number, distance: number): void {
    const { best, options } = this;
    for (let known = 0; known < best.length; known++) {
      const one = best[known] as Found;
      if (one.owner !== owner) continue;
      if (one.distance <= distance) return;
      best.splice(known, 1);
    }
    const found = { owner, distance };
    let at = 0;
    while (at < best.length && !precedes(found, best[at] as Found)) at++;
    if (at >= options.k) return;
    for (let i = Math.min(best.length, options.k - 1); i > at; i--) best[i] = best[i - 1] as Found;
    best[at] = found;
    if (best.length === options.k)
      this.narrowTo(Math.min(options.reach, (best[options.k - 1] as Found).distance));
  }
}
