// The union of convex polygons: follow an outline until it goes into another polygon, then follow that one's.
import type { Crossings } from "./crossings.ts";
import { accumulate, Growing } from "./growing.ts";
import type { Pieces, Piece } from "./path-store.ts";

const NO_ARC = -1;

/** A run of outline that no other polygon covers, stored under the event at which it comes out. */
interface Arcs {
  /** The event at which it goes in again, or `NO_ARC` where no arc starts. */
  readonly ends: Int32Array;
  /** How many vertices it passes. */
  readonly lengths: Uint32Array;
  /** By polygon: whether all of its outline is in the open. */
  readonly isWhole: Uint8Array;
}

// Where two outlines cross there are two events, side by side: one outline goes in, and the other comes out.
const isEntry = (event: number): boolean => event % 2 === 0;
const partnerOf = (event: number): number => event ^ 1;

/** The events sorted by polygon, by counting. Those of polygon `p` run from `starts[p]` to `starts[p + 1]`. */
function eventsByOwner(
  owners: Crossings["owners"]["values"],
  polygons: number,
): { events: Uint32Array; starts: Uint32Array } {
  const starts = new Uint32Array(polygons + 1);
  for (const owner of owners) starts[owner] = (starts[owner] as number) + 1;
  accumulate(starts);
  const events = new Uint32Array(owners.length);
  for (let event = 0; event < owners.length; event++) {
    const owner = owners[event] as number;
    starts[owner] = (starts[owner] as number) - 1;
    events[starts[owner] as number] = event;
  }
  return { events, starts };
}

/** Walks round each outline, counting the polygons that cover it. Marks those whose count cannot be trusted. */
function openArcs({ pieces }: Pieces, crossings: Crossings): Arcs {
  const { depths, doubts, margin } = crossings;
  const owners = crossings.owners.values;
  const edges = crossings.edges.values;
  const offsets = crossings.offsets.values;
  const { events, starts } = eventsByOwner(owners, pieces.length);
  const ahead = (a: number, b: number): number =>
    (edges[a] as number) - (edges[b] as number) || (offsets[a] as number) - (offsets[b] as number);
  const arcs: Arcs = {
    ends: new Int32Array(owners.length).fill(NO_ARC),
    lengths: new Uint32Array(owners.length),
    isWhole: new Uint8Array(pieces.length),
  };
  for (let owner = 0; owner < pieces.length; owner++) {
    const own = events.subarray(starts[owner], starts[owner + 1]).sort(ahead);
    let depth = depths[owner] as number;
    if (own.length === 0 && depth === 0) arcs.isWhole[owner] = 1;
    for (let i = 0; i < own.length; i++) {
      const event = own[i] as number;
      const isLast = i === own.length - 1;
      const next = own[isLast ? 0 : i + 1] as number;
      depth += isEntry(event) ? 1 : -1;
      const isOrderUnsure = !isLast && edges[next] === edges[event] && ahead(next, event) <= margin;
      if (depth < 0 || isOrderUnsure) doubts[owner] = 1;
      if (depth !== 0) continue;
      const lap = isLast ? (pieces[owner] as Piece).edges.length : 0;
      arcs.ends[event] = next;
      arcs.lengths[event] = (edges[next] as number) - (edges[event] as number) + lap;
    }
    if (depth !== depths[owner]) doubts[owner] = 1;
  }
  return arcs;
}

/** A ring that is not closed, as a range of a list of x and y. */
interface Ring {
  readonly start: number;
  readonly end: number;
}

function isAnticlockwise(xy: Float64Array, { start, end }: Ring): boolean {
  const x = xy[start] as number;
  const y = xy[start + 1] as number;
  let area = 0;
  for (let at = start + 2; at < end - 2; at += 2) {
    area += ((xy[at] as number) - x) * ((xy[at + 3] as number) - y);
    area -= ((xy[at + 2] as number) - x) * ((xy[at + 1] as number) - y);
  }
  return area > 0;
}

const LITTLE_ENDIAN = 1;
const POLYGON = 3;
const COUNT_BYTES = 4;
/** The byte order, the type and the number of rings. */
const HEADER_BYTES = 9;
const POINT_BYTES = 16;

/** With the point that closes it. */
const pointsIn = ({ start, end }: Ring): number => (end - start) / 2 + 1;

/** Rings are written backwards, so that the shell runs clockwise, as it does from GEOS. */
function polygonWkb(xy: Float64Array, rings: readonly Ring[]): Uint8Array {
  const size = rings.reduce((sum, ring) => sum + COUNT_BYTES + POINT_BYTES * pointsIn(ring), HEADER_BYTES);
  const bytes = Buffer.allocUnsafe(size);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  view.setUint8(0, LITTLE_ENDIAN);
  view.setUint32(1, POLYGON, true);
  view.setUint32(HEADER_BYTES - COUNT_BYTES, rings.length, true);
  let to = HEADER_BYTES;
  for (const ring of rings) {
    const { start, end } = ring;
    view.setUint32(to, pointsIn(ring), true);
    to += COUNT_BYTES;
    for (let at = end; at >= start; at -= 2, to += POINT_BYTES) {
      const from = at === end ? start : at;
      view.setFloat64(to, xy[from] as number, true);
      view.setFloat64(to + 8, xy[from + 1] as number, true);
    }
  }
  return bytes;
}

/** The rings that have been traced, by the set of touching polygons that each belongs to. */
class Tracing {
  readonly xy = new Growing();
  readonly ringsBySet = new Map<number, Ring[]>();
  private readonly store: Pieces;
  private readonly crossings: Crossings;

  constructor(store: Pieces, crossings: Crossings) {
    this.store = store;
    this.crossings = crossings;
  }

  /** Follows arcs from the exit `first` until they close, and uses them up. */
  followArcs(first: number, { ends, lengths }: Arcs): void {
    const { doubts, owners, edges, places } = this.crossings;
    const start = this.xy.length;
    let exit = first;
    do {
      // A crossing's x and y are stored under its two events.
      this.xy.push(places.data[partnerOf(exit)] as number);
      this.xy.push(places.data[exit] as number);
      this.copyVertices(owners.data[exit] as number, edges.data[exit] as number, lengths[exit] as number);
      const entry = ends[exit] as number;
      ends[exit] = NO_ARC;
      exit = partnerOf(entry);
    } while (!isEntry(exit) && ends[exit] !== NO_ARC);
    const owner = owners.data[first] as number;
    if (exit !== first) doubts[owner] = 1;
    this.endRing(owner, start);
  }

  copyOutline(owner: number): void {
    const { edges } = this.store.pieces[owner] as Piece;
    const start = this.xy.length;
    this.copyVertices(owner, edges[edges.length - 1] as number, edges.length);
    this.endRing(owner, start);
  }

  /** Copies the `count` vertices that follow the edge `after`, going round if need be. */
  private copyVertices(owner: number, after: number, count: number): void {
    const { edges } = this.store.pieces[owner] as Piece;
    const { data } = this.store.xy;
    const first = edges[0] as number;
    for (let i = 1; i <= count; i++) {
      const vertex = first + ((after - first + i) % edges.length);
      this.xy.push(data[2 * vertex] as number);
      this.xy.push(data[2 * vertex + 1] as number);
    }
  }

  private endRing(owner: number, start: number): void {
    const set = this.crossings.sets.find(owner);
    const rings = this.ringsBySet.get(set) ?? [];
    rings.push({ start, end: this.xy.length });
    this.ringsBySet.set(set, rings);
  }
}

/** The union of each set of two or more, as WKB, under its least member. A set with any doubt in it is left out. */
export function traceUnions(store: Pieces, crossings: Crossings): Map<number, Uint8Array> {
  const { sets, doubts } = crossings;
  const polygons = store.pieces.length;
  const arcs = openArcs(store, crossings);
  const tracing = new Tracing(store, crossings);
  for (let exit = 1; exit < arcs.ends.length; exit += 2)
    if (arcs.ends[exit] !== NO_ARC) tracing.followArcs(exit, arcs);

  // An outline that nothing crosses or covers is a ring by itself, if other polygons lie inside it.
  const setsOfSeveral = new Set<number>();
  for (let owner = 0; owner < polygons; owner++)
    if (sets.find(owner) !== owner) setsOfSeveral.add(sets.find(owner));
  for (let owner = 0; owner < polygons; owner++)
    if (arcs.isWhole[owner] && setsOfSeveral.has(sets.find(owner))) tracing.copyOutline(owner);

  for (let owner = 0; owner < polygons; owner++)
    if (doubts[owner]) tracing.ringsBySet.delete(sets.find(owner));
  const { data } = tracing.xy;
  const unions = new Map<number, Uint8Array>();
  for (const [set, rings] of tracing.ringsBySet) {
    const shells = rings.filter((ring) => isAnticlockwise(data, ring));
    const holes = rings.filter((ring) => ring !== shells[0]);
    if (shells.length === 1) unions.set(set, polygonWkb(data, [...shells, ...holes]));
  }
  return unions;
}
