// From loose directed segments to lines and polygons. A path is a list of nodes, whose x and y are in one array.

import type { Position } from "geojson";
import { upTo } from "../indexes/growing.ts";
import { INTERIOR, Strips } from "../indexes/strips.ts";
import { between } from "../shapes/parts.ts";
import type { Bbox } from "../shapes/types.ts";
import { eachMeetingPair } from "./box-pairs.ts";
export type Path = number[];

/** Twice the area of a ring whose first node is not repeated, positive if it runs anticlockwise. */
export function doubledArea(xy: Float64Array, ring: Path): number {
  const [x, y] = [xy[2 * (ring[0] as number)] as number, xy[2 * (ring[0] as number) + 1] as number];
  let sum = 0;
  for (let i = 2; i < ring.length; i++) {
    const a = 2 * (ring[i - 1] as number);
    const b = 2 * (ring[i] as number);
    sum +=
      ((xy[a] as number) - x) * ((xy[b + 1] as number) - y) -
      ((xy[b] as number) - x) * ((xy[a + 1] as number) - y);
  }
  return sum;
}

function locatorOf(xy: Float64Array, ring: Path, box: Bbox): Strips {
  const own = new Float64Array(2 * ring.length + 2).map(
    (_, i) => xy[2 * (ring[(i >> 1) % ring.length] as number) + (i & 1)] as number,
  );
  return new Strips(own, { owner: 0, dimension: 2, box, edges: upTo(ring.length) });
}

/** For each place, the smallest of the rings that has it inside and not on its edge, or -1. A ring may be empty. */
export function innermost(xy: Float64Array, rings: readonly Path[], places: readonly Position[]): Int32Array {
  const boxes = new Float64Array(4 * (rings.length + places.length));
  for (const [i, ring] of rings.entries()) {
    boxes.fill(Infinity, 4 * i, 4 * i + 2).fill(-Infinity, 4 * i + 2, 4 * i + 4);
    for (const node of ring) {
      for (let axis = 0; axis < 2; axis++) {
        boxes[4 * i + axis] = Math.min(boxes[4 * i + axis] as number, xy[2 * node + axis] as number);
        boxes[4 * i + axis + 2] = Math.max(boxes[4 * i + axis + 2] as number, xy[2 * node + axis] as number);
      }
    }
  }
  for (const [i, place] of places.entries()) boxes.set([...place, ...place], 4 * (rings.length + i));
  const areas = rings.map((ring) => doubledArea(xy, ring));
  const [found, locators] = [new Int32Array(places.length).fill(-1), new Map<number, Strips>()];
  const members = upTo(boxes.length / 4).filter((box) => rings[box]?.length !== 0);
  eachMeetingPair(boxes, members, rings.length, (later, ring) => {
    const place = later - rings.length;
    if (ring >= rings.length || (areas[ring] as number) >= (areas[found[place] as number] ?? Infinity))
      return;
    const locator =
      locators.get(ring) ??
      locatorOf(xy, rings[ring] as Path, [...boxes.subarray(4 * ring, 4 * ring + 4)] as Bbox);
    locators.set(ring, locator);
    if (locator.locate(boxes[4 * later] as number, boxes[4 * later + 1] as number) === INTERIOR)
      found[place] = ring;
  });
  return found;
}

/** Directed segments between nodes, each of which is used once as paths are followed. */
export class Segments {
  private readonly froms: number[] = [];
  private readonly tos: number[] = [];
  /** The last segment out of each node, and for each segment, the one before it out of the same node, or -1. */
  private readonly exits = new Map<number, number>();
  private readonly others: number[] = [];
  private readonly isUsed: boolean[] = [];

  /** A segment cancels one that runs the other way, as there is nothing between them. */
  add(from: number, to: number): void {
    if (from === to) return;
    for (let back = this.exits.get(to) ?? -1; back >= 0; back = this.others[back] as number) {
      if (this.tos[back] !== from || this.isUsed[back]) continue;
      this.isUsed[back] = true;
      return;
    }
    this.others.push(this.exits.get(from) ?? -1);
    this.exits.set(from, this.froms.length);
    this.froms.push(from);
    this.tos.push(to);
    this.isUsed.push(false);
  }

  /** Open lines first, and then loops. */
  lines(xy: Float64Array): Position[][] {
    const reached = new Set(this.tos.filter((_, segment) => !this.isUsed[segment]));
    const all = [...this.froms.keys()];
    const starts = all.filter((segment) => !reached.has(this.froms[segment] as number));
    return [...starts, ...all].flatMap((first) =>
      this.isUsed[first] ? [] : [positionsOf(xy, this.follow(xy, first))],
    );
  }

  /** The area on the left of the segments, as valid polygons. */
  polygons(xy: Float64Array): Position[][][] {
    const [shells, holes]: [Path[], Path[]] = [[], []];
    for (let first = 0; first < this.froms.length; first++) {
      for (const ring of this.isUsed[first] ? [] : this.simpleRings(this.follow(xy, first))) {
        const area = doubledArea(xy, ring);
        if (area !== 0) (area > 0 ? shells : holes).push(ring);
      }
    }
    const closed = (ring: Path): Position[] => positionsOf(xy, [...ring, ring[0] as number]);
    const polygons = shells.map((shell) => [closed(shell)]);
    // Rings may touch at nodes, but never along an edge.
    const marks = holes.map((hole) =>
      between(...(positionsOf(xy, hole.slice(0, 2)) as [Position, Position]), 0.5),
    );
    const owners = shells.length > 1 && holes.length > 0 ? innermost(xy, shells, marks) : undefined;
    for (const [i, hole] of holes.entries()) polygons[owners?.[i] ?? 0]?.push(closed(hole));
    return polygons;
  }

  private follow(xy: Float64Array, first: number): Path {
    const path = [this.froms[first] as number];
    for (
      let segment = first;
      segment >= 0 && !this.isUsed[segment];
      segment = this.after(xy, segment, first)
    ) {
      this.isUsed[segment] = true;
      path.push(this.tos[segment] as number);
    }
    return path;
  }

  /** At a fork it takes the sharpest turn to the left, so that a path keeps to the one area. */
  private after(xy: Float64Array, segment: number, first: number): number {
    const node = this.tos[segment] as number;
    const last = this.exits.get(node) ?? -1;
    if (last < 0 || (this.others[last] as number) < 0) return last;
    const headingTo = (other: number): number =>
      Math.atan2(
        (xy[2 * other + 1] as number) - (xy[2 * node + 1] as number),
        (xy[2 * other] as number) - (xy[2 * node] as number),
      );
    const back = headingTo(this.froms[segment] as number);
    let [best, least] = [-1, Infinity];
    for (let exit = last; exit >= 0; exit = this.others[exit] as number) {
      const turn = back - headingTo(this.tos[exit] as number);
      const clockwise = turn > 0 ? turn : turn + 2 * Math.PI;
      if (clockwise < least && (exit === first || !this.isUsed[exit])) [best, least] = [exit, clockwise];
    }
    return best;
  }

  /** A closed path, cut wherever it comes back to a node. */
  private simpleRings(path: Path): Path[] {
    const [rings, open, places] = [[] as Path[], [] as Path, new Map<number, number>()];
    for (const node of path) {
      const isFork = node === path[0] || (this.others[this.exits.get(node) as number] as number) >= 0;
      const place = isFork ? places.get(node) : undefined;
      if (place !== undefined && open[place] === node) rings.push(open.splice(place));
      if (isFork) places.set(node, open.length);
      open.push(node);
    }
    return rings;
  }
}

const positionsOf = (xy: Float64Array, path: Path): Position[] =>
  path.map((node) => [xy[2 * node] as number, xy[2 * node + 1] as number]);
