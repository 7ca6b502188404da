import { orientAt } from "../shapes/orient-at.ts";
import { doubledArea, innermost } from "../analysis/rings.ts";
import { accumulate, upTo } from "../indexes/growing.ts";
import { Sets } from "../indexes/sets.ts";
import type { EdgeTable } from "./edge-table.ts";
/**
 * The faces into which edges that meet only at their ends cut the plane. Side `2e` of an edge runs from its first vertex
 * to its second, and side `2e + 1` back. Each has a face on its left. A face takes the number of its outer loop of sides.
 */
export class Faces {
  readonly table: EdgeTable;
  /** The face that surrounds everything. It has the last number. */
  readonly outside: number;
  private readonly nexts: Int32Array;
  private readonly loopOfSide: Int32Array;
  private readonly firstSides: number[] = [];
  private readonly faceOfLoop: Uint32Array;
  private readonly innerLoops = new Map<number, number[]>();

  constructor(table: EdgeTable) {
    this.table = table;
    const live = table.liveEdges();
    this.nexts = this.linked(live);
    this.loopOfSide = new Int32Array(2 * table.edgeCount).fill(-1);
    for (const edge of live) {
      for (let first = 2 * edge; first < 2 * edge + 2; first++) {
        if ((this.loopOfSide[first] as number) >= 0) continue;
        for (let side = first; (this.loopOfSide[side] as number) < 0; side = this.nexts[side] as number)
          this.loopOfSide[side] = this.firstSides.length;
        this.firstSides.push(first);
      }
    }
    this.outside = this.firstSides.length;
    this.faceOfLoop = upTo(this.outside);
    this.nest();
  }

  leftOf(side: number): number {
    return this.faceOfLoop[this.loopOfSide[side] as number] as number;
  }

  startOf(side: number): number {
    return this.table.ends.data[side] as number;
  }

  /** All round a face, and round the islands in it. */
  sidesOf(face: number): number[] {
    const sides: number[] = [];
    if (face !== this.outside) this.addLoop(face, sides);
    for (const loop of this.innerLoops.get(face) ?? []) this.addLoop(loop, sides);
    return sides;
  }

  /** The rows that cover each face, in order. They are found by stepping in from outside, over one edge at a time. */
  covers(): Map<number, number[]> {
    const windings = new Map<number, number[]>([[this.outside, []]]);
    for (const [face, winding] of windings) {
      for (const side of this.sidesOf(face)) {
        const beyond = this.leftOf(side ^ 1);
        if (windings.has(beyond)) continue;
        const there = winding.slice();
        for (const use of this.table.usesOf(side >> 1)) {
          const entered = side & 1 ? use : ~use;
          if (there.includes(~entered)) there.splice(there.indexOf(~entered), 1);
          else there.push(entered);
        }
        windings.set(beyond, there);
      }
    }
    for (const [face, winding] of windings)
      if (winding.length > 1 || (winding[0] as number) < 0)
        windings.set(
          face,
          [...new Set(winding)].filter((row) => row >= 0).sort((a, b) => a - b),
        );
    windings.delete(this.outside);
    return windings;
  }

  private addLoop(loop: number, sides: number[]): number[] {
    const first = this.firstSides[loop] as number;
    sides.push(first);
    for (let side = this.nexts[first] as number; side !== first; side = this.nexts[side] as number)
      sides.push(side);
    return sides;
  }

  /** The side that follows each: the next one clockwise at the vertex that it reaches. */
  private linked(live: Uint32Array): Int32Array {
    const [xy, ends] = [this.table.xy.data, this.table.ends.data];
    const starts = new Uint32Array(this.table.vertexCount + 1);
    for (const edge of live) for (let i = 0; i < 2; i++) (starts[ends[2 * edge + i] as number] as number)++;
    accumulate(starts);
    const fans = new Uint32Array(2 * live.length);
    for (const edge of live)
      for (let i = 0; i < 2; i++) fans[--(starts[ends[2 * edge + i] as number] as number)] = 2 * edge + i;
    const isLower = (at: number, to: number): number =>
      +(((xy[to + 1] as number) - (xy[at + 1] as number) || (xy[to] as number) - (xy[at] as number)) < 0);
    const anticlockwise = (a: number, b: number): number => {
      const [at, first, second] = [
        2 * (ends[a] as number),
        2 * (ends[a ^ 1] as number),
        2 * (ends[b ^ 1] as number),
      ];
      return isLower(at, first) - isLower(at, second) || orientAt(xy, at, first, second);
    };
    const nexts = new Int32Array(2 * this.table.edgeCount);
    for (let vertex = 0; vertex < this.table.vertexCount; vertex++) {
      const start = starts[vertex] as number;
      const end = starts[vertex + 1] as number;
      if (end - start > 2) fans.subarray(start, end).sort(anticlockwise);
      for (let i = start; i < end; i++)
        nexts[(fans[i] as number) ^ 1] = fans[i === start ? end - 1 : i - 1] as number;
    }
    return nexts;
  }

  /** Each connected set of edges has one loop round its outside, which belongs to the face that the set lies in. */
  private nest(): void {
    const [xy, { loopOfSide, outside }] = [this.table.xy.data, this];
    const sets = new Sets(outside);
    for (let side = 0; side < loopOfSide.length; side += 2)
      if ((loopOfSide[side] as number) >= 0)
        sets.join(loopOfSide[side] as number, loopOfSide[side + 1] as number);
    const rings = this.firstSides.map((_, loop) => this.addLoop(loop, []).map((side) => this.startOf(side)));
    const areas = rings.map((ring) => doubledArea(xy, ring));
    const outlines = new Map<number, number>();
    for (const [loop, area] of areas.entries())
      if (area < (areas[outlines.get(sets.find(loop)) ?? -1] ?? Infinity))
        outlines.set(sets.find(loop), loop);
    const loops = [...outlines.values()];
    const places = loops.map((loop) => [
      ...xy.subarray(2 * this.startOf(this.firstSides[loop] as number)).subarray(0, 2),
    ]);
    for (const loop of loops) rings[loop] = [];
    const hosts = loops.length > 1 ? innermost(xy, rings, places) : [];
    for (const [i, loop] of loops.entries()) {
      const face = (hosts[i] ?? -1) < 0 ? outside : (hosts[i] as number);
      this.faceOfLoop[loop] = face;
      if (this.innerLoops.has(face)) this.innerLoops.get(face)?.push(loop);
      else this.innerLoops.set(face, [loop]);
    }
  }
}
