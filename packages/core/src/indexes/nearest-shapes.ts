import { RADIANS, toSpace } from "../geodesy/ellipsoid.ts";
import { nearestBetween, Outline } from "../geodesy/outline.ts";
import type { Bbox } from "../geometry/types.ts";
import { FlatShape } from "./flat-shape.ts";
import type { Growing } from "./growing.ts";
import { metricOf } from "./metric.ts";
import { PathStore, type Piece } from "./path-store.ts";
import type { NearestOptions } from "./registry.ts";
import { type Search, SpaceTree, squaredGap } from "./space-tree.ts";

/** The least and greatest cosine between two angles, in degrees. */
function cosineRange(from: number, to: number): [number, number] {
  const passes = (angle: number): boolean =>
    Math.floor((to - angle) / 360) >= Math.ceil((from - angle) / 360);
  const ends = [Math.cos(from * RADIANS), Math.cos(to * RADIANS)];
  return [passes(180) ? -1 : Math.min(...ends), passes(0) ? 1 : Math.max(...ends)];
}

/** A box in space around all of a box on the map, including the bulge of its middle. */
export function boxInSpace([west, south, east, north]: Bbox, geodesic: boolean): number[] {
  if (!geodesic) return [west, south, 0, east, north, 0];
  const [low, high] = [toSpace(0, south), toSpace(0, north)];
  const parallels = [low[0], high[0], south < 0 && north > 0 ? toSpace(0, 0)[0] : low[0]];
  const [xs = [], ys = []] = [cosineRange(west, east), cosineRange(west - 90, east - 90)].map((range) =>
    range.flatMap((cosine) => parallels.map((parallel) => cosine * parallel)),
  );
  return [Math.min(...xs), Math.min(...ys), low[2], Math.max(...xs), Math.max(...ys), high[2]];
}

/** A tree over the pieces of a store, with their boxes in space. */
export function treeOf(
  pieces: readonly Piece[],
  geodesic: boolean,
): { tree: SpaceTree; boxes: Float64Array } {
  const boxes = new Float64Array(6 * pieces.length);
  const centres = new Float64Array(3 * pieces.length);
  for (const [i, { box }] of pieces.entries()) {
    const space = boxInSpace(box, geodesic);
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

/** Distances that differ by less than this share are one distance, rounded in two ways. */
const TIE = 1e-11;
/** Outlines on the ellipsoid that come closer than this many metres cross. */
const CROSSING = 1e-6;
/** Prepared shapes are forgotten once they hold this many edges, which bounds memory. */
const MOST_PREPARED_EDGES = 2_000_000;

/** Finds the nearest geometries to a geometry, of any types. */
export class NearestShapes implements Search {
  readonly box = new Float64Array(6);
  radiusSquared = 0;
  private readonly store: PathStore;
  private readonly ids: Float64Array;
  private readonly options: NearestOptions;
  private readonly index: { tree: SpaceTree; boxes: Float64Array };
  private readonly prepared = new Map<number, Prepared>();
  private preparedEdges = 0;
  private readonly queries = new PathStore();
  private query: Prepared | undefined;
  private best: { owner: number; distance: number }[] = [];
  private limit = 0;
  private excluded = NaN;

  constructor(store: PathStore, ids: Float64Array, options: NearestOptions) {
    this.store = store;
    this.ids = ids;
    this.options = options;
    this.index = treeOf(store.pieces, options.geodesic);
  }

  /** Adds the id and the distance of each of the nearest, nearest first. */
  find(wkb: Uint8Array, excluded: number, found: Growing): void {
    this.best = [];
    this.excluded = excluded;
    this.narrowTo(this.options.reach);
    this.queries.clear();
    for (const piece of this.queries.add(wkb)) {
      this.query = { flat: new FlatShape(this.queries.xy.data, piece) };
      this.box.set(boxInSpace(piece.box, this.options.geodesic));
      this.index.tree.search(this);
    }
    for (const { owner, distance } of this.best) {
      found.push(this.ids[owner] as number);
      found.push(distance);
    }
  }

  visit(start: number, end: number): void {
    const { tree, boxes } = this.index;
    const near = Array.from(tree.order.subarray(start, end), (item) => ({
      item,
      gap: squaredGap(boxes, 6 * item, this.box),
    }));
    for (const { item, gap } of near.sort((a, b) => a.gap - b.gap)) {
      if (gap > this.radiusSquared) return;
      const { owner } = this.store.pieces[item] as Piece;
      const last = this.best[this.options.k - 1];
      if (this.ids[owner] === this.excluded || (last?.distance === 0 && owner >= last.owner)) continue;
      const distance = this.distanceTo(this.prepare(item));
      if (distance <= this.options.reach && distance < Infinity) this.consider(owner, distance);
    }
  }

  private narrowTo(distance: number): void {
    this.limit = distance * (1 + TIE) + (this.options.geodesic ? CROSSING : 0);
    this.radiusSquared =
      distance === Infinity ? Infinity : metricOf(this.options.geodesic).chordOf(this.limit) ** 2;
  }

  private prepare(item: number): Prepared {
    let shape = this.prepared.get(item);
    if (!shape) {
      if (this.preparedEdges > MOST_PREPARED_EDGES) {
        this.prepared.clear();
        this.preparedEdges = 0;
      }
      shape = { flat: new FlatShape(this.store.xy.data, this.store.pieces[item] as Piece) };
      this.preparedEdges += shape.flat.piece.edges.length + 2;
      this.prepared.set(item, shape);
    }
    return shape;
  }

  private distanceTo(shape: Prepared): number {
    const query = this.query as Prepared;
    if (query.flat.nestsWith(shape.flat)) return 0;
    if (!this.options.geodesic) return query.flat.outlineDistance(shape.flat, this.limit);
    query.outline ??= new Outline(query.flat.paths());
    shape.outline ??= new Outline(shape.flat.paths());
    const metres = nearestBetween(query.outline, shape.outline, this.limit)?.metres ?? Infinity;
    return metres < CROSSING ? 0 : metres;
  }

  private consider(owner: number, distance: number): void {
    const { best, options } = this;
    const known = best.findIndex((one) => one.owner === owner);
    if (known >= 0 && (best[known]?.distance as number) <= distance) return;
    if (known >= 0) best.splice(known, 1);
    const at = best.findIndex((one) =>
      Math.abs(one.distance - distance) <= TIE * distance ? owner < one.owner : distance < one.distance,
    );
    best.splice(at < 0 ? best.length : at, 0, { owner, distance });
    best.length = Math.min(best.length, options.k);
    if (best.length === options.k) this.narrowTo(Math.min(options.reach, best.at(-1)?.distance as number));
  }
}
