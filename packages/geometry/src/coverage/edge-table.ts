import { doubledArea, type Path } from "../analysis/rings.ts";
import { Growing } from "../indexes/growing.ts";
import { Role, WkbPaths } from "../shapes/wkb-paths.ts";

/** A list of 32-bit integers that grows as needed. */
class Integers {
  data = new Int32Array(64);
  length = 0;

  push(value: number): number {
    if (this.length === this.data.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.data);
      this.data = larger;
    }
    this.data[this.length] = value;
    return this.length++;
  }
}

const place = new Float64Array(2);
const bits = new Int32Array(place.buffer);
const paths = new WkbPaths();

/**
 * The edges of many polygons, each once, with the rows that use it. A use is a row's number if that row is on the
 * edge's left, and its complement, `~row`, if it is on the right. Two uses that say opposite things cancel.
 */
export class EdgeTable {
  readonly xy = new Growing();
  /** The two vertices of each edge, the lesser first. */
  readonly ends = new Integers();
  private slots = new Int32Array(256).fill(-1);
  /** Chains, ending in -1: of the edges from each vertex, and of the uses of each edge. */
  private readonly lastEdges = new Integers();
  private readonly earlierEdges = new Integers();
  private readonly lastUses = new Integers();
  private readonly earlierUses = new Integers();
  private readonly uses = new Integers();

  get vertexCount(): number {
    return this.lastEdges.length;
  }

  get edgeCount(): number {
    return this.lastUses.length;
  }

  /** The edges that some row still uses. */
  liveEdges(): Uint32Array {
    const { data } = this.lastUses;
    const live = new Uint32Array(this.edgeCount);
    let count = 0;
    for (let edge = 0; edge < live.length; edge++) if ((data[edge] as number) >= 0) live[count++] = edge;
    return live.subarray(0, count);
  }

  usesOf(edge: number): number[] {
    const found: number[] = [];
    for (let use = this.lastUses.data[edge] as number; use >= 0; use = this.earlierUses.data[use] as number)
      found.push(this.uses.data[use] as number);
    return found;
  }

  /** The row that alone uses the edge, -1 if it has one row on each side, or -2 if it has more on one side. */
  soleUserOf(edge: number): number {
    const [uses, earlier] = [this.uses.data, this.earlierUses.data];
    const last = this.lastUses.data[edge] as number;
    const other = earlier[last] as number;
    if (other < 0) return rowOf(uses[last] as number);
    return (earlier[other] as number) < 0 && (uses[last] as number) < 0 !== (uses[other] as number) < 0
      ? -1
      : -2;
  }

  /** Adds a row's valid polygons. */
  addShape(wkb: Uint8Array, row: number): void {
    paths.read(wkb);
    for (let path = 0; path < paths.count; path++) {
      const ring: Path = [];
      for (let at = 2 * (paths.starts[path] as number), end = 2 * paths.endOf(path); at < end; at += 2)
        ring.push(this.vertexAt(paths.xy[at] as number, paths.xy[at + 1] as number));
      const isOnLeft = doubledArea(this.xy.data, ring) > 0 === (paths.roles[path] === Role.shell);
      for (let i = 0; i < ring.length; i++)
        this.addUse(
          ring[i] as number,
          ring[i + 1 === ring.length ? 0 : i + 1] as number,
          isOnLeft ? row : ~row,
        );
    }
  }

  vertexAt(x: number, y: number): number {
    const slot = this.slotOf(x, y);
    if ((this.slots[slot] as number) >= 0) return this.slots[slot] as number;
    const vertex = this.lastEdges.push(-1);
    this.xy.push(x);
    this.xy.push(y);
    this.slots[slot] = vertex;
    if (2 * vertex > this.slots.length) {
      this.slots = new Int32Array(4 * this.slots.length).fill(-1);
      for (let one = 0; one <= vertex; one++)
        this.slots[this.slotOf(this.xy.data[2 * one] as number, this.xy.data[2 * one + 1] as number)] = one;
    }
    return vertex;
  }

  /** Drops an edge, and gives the uses that it had. */
  take(edge: number): number[] {
    const uses = this.usesOf(edge);
    this.lastUses.data[edge] = -1;
    return uses;
  }

  addUse(from: number, to: number, given: number): void {
    if (from === to) return;
    const edge = from < to ? this.edgeBetween(from, to) : this.edgeBetween(to, from);
    const use = from < to ? given : ~given;
    const { lastUses, earlierUses, uses } = this;
    for (
      let at = lastUses.data[edge] as number, later = -1;
      at >= 0;
      later = at, at = earlierUses.data[at] as number
    ) {
      if (uses.data[at] !== ~use) continue;
      if (later < 0) lastUses.data[edge] = earlierUses.data[at] as number;
      else earlierUses.data[later] = earlierUses.data[at] as number;
      return;
    }
    earlierUses.push(lastUses.data[edge] as number);
    lastUses.data[edge] = uses.push(use);
  }

  /** An edge that was dropped is made anew, so that a high number marks all that have not been checked. */
  private edgeBetween(low: number, high: number): number {
    const { lastEdges, earlierEdges, ends, lastUses } = this;
    for (let edge = lastEdges.data[low] as number; edge >= 0; edge = earlierEdges.data[edge] as number)
      if (ends.data[2 * edge + 1] === high && (lastUses.data[edge] as number) >= 0) return edge;
    ends.push(low);
    ends.push(high);
    lastUses.push(-1);
    lastEdges.data[low] = earlierEdges.push(lastEdges.data[low] as number);
    return lastEdges.data[low] as number;
  }

  private slotOf(x: number, y: number): number {
    const { slots } = this;
    const { data } = this.xy;
    // Adding 0 turns -0 into 0.
    place[0] = x + 0;
    place[1] = y + 0;
    let hash = 0;
    for (let i = 0; i < 4; i++) {
      hash = Math.imul(hash ^ (bits[i] as number), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const vertex = slots[slot] as number;
      if (vertex < 0 || (data[2 * vertex] === x && data[2 * vertex + 1] === y)) return slot;
    }
  }
}

export const rowOf = (use: number): number => (use < 0 ? ~use : use);

/** How long a unit of x and a unit of y are, at a y. */
export type Scale = (y: number) => readonly [number, number];

const EVEN = [1, 1] as const;
export const unscaled: Scale = () => EVEN;
