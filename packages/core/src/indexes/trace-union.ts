// The union of convex polygons: follow an outline until it goes into another polygon, then follow that one's.
import type { Crossings } from "./crossings.ts";
import { accumulate, Growing } from "./growing.ts";
import type { PathStore, Piece } from "./path-store.ts";

/** A run of outline that no other polygon covers, stored under the event at which it comes out. */
interface Arcs {
  /** The event at which it goes in again, or -1 where no arc starts. */
  readonly ends: Int32Array;
  /** How many vertices it passes. */
  readonly lengths: Uint32Array;
  /** By polygon: whether all of its outline is in the open. */
  readonly isWhole: Uint8Array;
}

const isEntry = (event: number): boolean => event % 2 === 0;

function openArcs({ pieces }: PathStore, crossings: Crossings): Arcs {
  const { depths, doubts, margin } = crossings;
  const [owners, edges, offsets] = [
    crossings.owners.values,
    crossings.edges.values,
    crossings.offsets.values,
  ];
  const starts = new Uint32Array(pieces.length + 1);
  for (const owner of owners) starts[owner] = (starts[owner] as number) + 1;
  accumulate(starts);
  const events = new Uint32Array(owners.length);
  for (let event = 0; event < owners.length; event++) {
    const owner = owners[event] as number;
    starts[owner] = (starts[owner] as number) - 1;
    events[starts[owner] as number] = event;
  }
  const ahead = (a: number, b: number): number =>
    (edges[a] as number) - (edges[b] as number) || (offsets[a] as number) - (offsets[b] as number);
  const arcs: Arcs = {
    ends: new Int32Array(owners.length).fill(-1),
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
      if (depth < 0 || (!isLast && ahead(next, event) <= margin && edges[next] === edges[event]))
        doubts[owner] = 1;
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

/** Rings are written backwards, so that the shell runs clockwise, as it does from GEOS. */
function polygonWkb(xy: Float64Array, rings: readonly Ring[]): Uint8Array {
  const bytes = Buffer.allocUnsafe(rings.reduce((sum, { start, end }) => sum + 20 + 8 * (end - start), 9));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  view.setUint8(0, 1);
  view.setUint32(1, 3, true);
  view.setUint32(5, rings.length, true);
  let to = 9;
  for (const { start, end } of rings) {
    view.setUint32(to, (end - start) / 2 + 1, true);
    to += 4;
    for (let at = end; at >= start; at -= 2, to += 16) {
      const from = at === end ? start : at;
      view.setFloat64(to, xy[from] as number, true);
      view.setFloat64(to + 8, xy[from + 1] as number, true);
    }
  }
  return bytes;
}

/** The union of each set of two or more, as WKB, under its least member. A set with any doubt in it is left out. */
export function traceUnions(store: PathStore, crossings: Crossings): Map<number, Uint8Array> {
  const { ends, lengths, isWhole } = openArcs(store, crossings);
  const { sets, doubts, owners, edges, places } = crossings;
  const {
    pieces,
    xy: { data },
  } = store;
  const traced = new Growing();
  const ringsOf = new Map<number, Ring[]>();
  const copy = (owner: number, after: number, count: number): void => {
    const own = (pieces[owner] as Piece).edges;
    const first = own[0] as number;
    for (let i = 1; i <= count; i++) {
      const at = 2 * (first + ((after - first + i) % own.length));
      traced.push(data[at] as number);
      traced.push(data[at + 1] as number);
    }
  };
  const finish = (owner: number, start: number): void => {
    const [set, ring] = [sets.find(owner), { start, end: traced.length }];
    if (!ringsOf.get(set)?.push(ring)) ringsOf.set(set, [ring]);
  };
  for (let first = 1; first < ends.length; first += 2) {
    if ((ends[first] as number) < 0) continue;
    const start = traced.length;
    let event = first;
    do {
      traced.push(places.data[event - 1] as number);
      traced.push(places.data[event] as number);
      copy(owners.data[event] as number, edges.data[event] as number, lengths[event] as number);
      const entry = ends[event] as number;
      ends[event] = -1;
      event = entry ^ 1;
    } while (!isEntry(event) && (ends[event] as number) >= 0);
    if (event !== first) doubts[owners.data[first] as number] = 1;
    finish(owners.data[first] as number, start);
  }
  const shared = new Set<number>();
  for (let owner = 0; owner < pieces.length; owner++)
    if (sets.find(owner) !== owner) shared.add(sets.find(owner));
  for (const [owner, { edges: own }] of pieces.entries()) {
    if (!isWhole[owner] || !shared.has(sets.find(owner))) continue;
    const start = traced.length;
    copy(owner, own[own.length - 1] as number, own.length);
    finish(owner, start);
  }
  for (let owner = 0; owner < pieces.length; owner++) if (doubts[owner]) ringsOf.delete(sets.find(owner));
  const unions = new Map<number, Uint8Array>();
  for (const [set, rings] of ringsOf) {
    const shells = rings.filter((ring) => isAnticlockwise(traced.data, ring));
    if (shells.length === 1)
      unions.set(set, polygonWkb(traced.data, [...shells, ...rings.filter((ring) => ring !== shells[0])]));
  }
  return unions;
}
