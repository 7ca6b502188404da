// DBSCAN on a k-d tree. No pair is stored, and few are even looked at: a point stops counting once it is core, and
// two branches whose core points are known to be in one cluster are never compared.

import { Sets } from "../indexes/sets.ts";
import { fixed } from "../indexes/sharing.ts";
import { LEAF_ITEMS, middleOf, type Search, type SpaceTree, squaredGap } from "../indexes/space-tree.ts";
import { square } from "../shapes/parts.ts";
import { Reach } from "./reach.ts";
import {
  aimAt,
  type Cloud,
  comparePlaces,
  type Sliced,
  squaredChord,
  treeOf,
  type Workers,
} from "./workers.ts";

const Standing = { alone: 0, near: 1, core: 2 } as const;
/** In place of a core point that stands for all those of a node: it has none, or they may be in several clusters. */
const [NO_CORE, MIXED] = [-1, -2];
const BRANCH_POINTS = 4096;

/** A node of the tree, with the range of its points. */
type Branch = [node: number, start: number, end: number];

export class Dbscan implements Sliced, Search {
  readonly box = new Float64Array(6);
  radiusSquared = 0;
  private stage: "count" | "link" | "attach" = "count";
  private readonly tree: SpaceTree;
  private readonly reach: Reach;
  private readonly minPoints: number;
  private readonly branches: Branch[] = [];
  /** These go by a point's place in the tree. */
  private readonly standings: Uint8Array;
  private readonly nearestCores: Int32Array;
  private readonly sets: Sets;
  private readonly delegates: Int32Array;
  /** The point that is being searched round, and what has been found: a count, or the nearest core. */
  private point = 0;
  private found = 0;

  private constructor(tree: SpaceTree, reach: Reach, minPoints: number) {
    this.tree = tree;
    this.reach = reach;
    this.minPoints = minPoints;
    this.standings = fixed(new Uint8Array(tree.size));
    this.nearestCores = fixed(new Int32Array(tree.size).fill(NO_CORE));
    this.sets = new Sets(tree.size);
    this.delegates = fixed(new Int32Array(tree.nodeBoxes.length / 6));
    this.listBranches(1, 0, tree.size);
  }

  /** For each point, a number that it shares with the rest of its cluster, or NaN for noise. */
  static async clustersOf(
    cloud: Cloud,
    distance: number,
    minPoints: number,
    workers: Workers,
  ): Promise<Float64Array> {
    const scan = new Dbscan(await treeOf(cloud, minPoints, workers), new Reach(cloud, distance), minPoints);
    for (const stage of ["count", "link", "attach"] as const) {
      scan.stage = stage;
      await workers.each(scan, scan.branches.length);
    }
    await scan.linkBranches(1, 0, scan.tree.size, workers);
    const { standings, nearestCores, sets, tree } = scan;
    const clusters = new Float64Array(tree.size);
    for (let at = 0; at < tree.size; at++) {
      const core = standings[at] === Standing.core ? at : (nearestCores[at] as number);
      clusters[tree.order[at] as number] = core === NO_CORE ? NaN : sets.find(core);
    }
    return clusters;
  }

  runSlice(slice: number): void {
    const [node, start, end] = this.branches[slice] as Branch;
    if (this.stage === "count") this.count(node, start, end);
    else if (this.stage === "link") this.linkWithin(node, start, end);
    else for (let at = start; at < end; at++) if (this.standings[at] === Standing.near) this.attach(at);
  }

  visit(start: number, end: number): void {
    const { centres, order } = this.tree;
    const item = order[this.point] as number;
    for (let at = start; at < end; at++) {
      const squared = squaredChord(centres, at, this.box);
      if (squared > this.radiusSquared || !this.reach.holds(squared, item, order[at] as number)) continue;
      if (this.stage === "attach") this.offerCore(at, squared);
      else if (++this.found === this.minPoints) {
        this.radiusSquared = -1;
        return;
      }
    }
  }

  private isBranch(node: number, start: number, end: number): boolean {
    return end - start <= BRANCH_POINTS || this.tree.isLeaf(node, start, end);
  }

  private listBranches(node: number, start: number, end: number): void {
    if (this.isBranch(node, start, end)) this.branches.push([node, start, end]);
    else {
      this.listBranches(2 * node, start, middleOf(start, end));
      this.listBranches(2 * node + 1, middleOf(start, end), end);
    }
  }

  /** Whether all of a node's points are within reach of each other. */
  private isTight(node: number): boolean {
    const { nodeBoxes: boxes } = this.tree;
    let squared = 0;
    for (let at = 6 * node; at < 6 * node + 3; at++)
      squared += square((boxes[at + 3] as number) - (boxes[at] as number));
    return squared <= this.reach.sure;
  }

  private aim(point: number, found: number): void {
    aimAt(this.box, this.tree.centres, point);
    this.radiusSquared = this.reach.most;
    this.point = point;
    this.found = found;
  }

  private count(node: number, start: number, end: number): void {
    if (end - start >= this.minPoints && this.isTight(node)) this.standings.fill(Standing.core, start, end);
    else if (!this.tree.isLeaf(node, start, end)) {
      this.count(2 * node, start, middleOf(start, end));
      this.count(2 * node + 1, middleOf(start, end), end);
    } else for (let at = start; at < end; at++) this.standings[at] = this.standingOf(at, start, end);
  }

  /** Most core points find enough company in their own leaf. */
  private standingOf(point: number, start: number, end: number): number {
    this.aim(point, 0);
    this.visit(start, end);
    if (this.found < this.minPoints) {
      this.found = 0;
      this.tree.search(this);
    }
    if (this.found >= this.minPoints) return Standing.core;
    return this.found > 1 ? Standing.near : Standing.alone;
  }

  private attach(point: number): void {
    this.aim(point, NO_CORE);
    this.tree.search(this);
    this.nearestCores[point] = this.found;
  }

  private offerCore(at: number, squared: number): void {
    if (this.standings[at] !== Standing.core) return;
    const isTie = this.found !== NO_CORE && squared === this.radiusSquared;
    if (isTie && comparePlaces(this.tree.centres, at, this.found) >= 0) return;
    this.found = at;
    this.radiusSquared = squared;
  }

  private async linkBranches(node: number, start: number, end: number, workers: Workers): Promise<void> {
    if (this.isBranch(node, start, end)) return workers.pause();
    await this.linkBranches(2 * node, start, middleOf(start, end), workers);
    await this.linkBranches(2 * node + 1, middleOf(start, end), end, workers);
    this.linkHalves(node, start, end);
  }

  private linkWithin(node: number, start: number, end: number): void {
    const { standings, sets } = this;
    if (this.isTight(node) || this.tree.isLeaf(node, start, end)) {
      const isTight = this.isTight(node);
      const first = start + standings.subarray(start, end).indexOf(Standing.core);
      for (let at = first + 1; first >= start && at < end; at++) {
        if (standings[at] !== Standing.core) continue;
        if (isTight) sets.join(first, at);
        else this.linkPoint(at, first, at, false);
      }
      this.electBelow(node, start, end);
      return;
    }
    this.linkWithin(2 * node, start, middleOf(start, end));
    this.linkWithin(2 * node + 1, middleOf(start, end), end);
    this.linkHalves(node, start, end);
  }

  private linkHalves(node: number, start: number, end: number): void {
    const middle = middleOf(start, end);
    this.linkAcross(2 * node, start, middle, 2 * node + 1, middle, end);
    this.electFromHalves(node);
  }

  private areLinked(a: number, b: number): boolean {
    return a >= 0 && b >= 0 && this.sets.find(a) === this.sets.find(b);
  }

  private linkAcross(a: number, aStart: number, aEnd: number, b: number, bStart: number, bEnd: number): void {
    const { tree, delegates, box } = this;
    if (
      delegates[a] === NO_CORE ||
      delegates[b] === NO_CORE ||
      this.areLinked(delegates[a] as number, delegates[b] as number)
    )
      return;
    for (let i = 0; i < 6; i++) box[i] = tree.nodeBoxes[6 * b + i] as number;
    if (squaredGap(tree.nodeBoxes, 6 * a, box) > this.reach.most) return;
    const isLeaf = tree.isLeaf(a, aStart, aEnd);
    const isOtherLeaf = tree.isLeaf(b, bStart, bEnd);
    if (isLeaf && isOtherLeaf) this.linkLeaves(a, aStart, aEnd, b, bStart, bEnd);
    else if (isLeaf || (!isOtherLeaf && aEnd - aStart < bEnd - bStart))
      this.linkAcross(b, bStart, bEnd, a, aStart, aEnd);
    else {
      this.linkAcross(2 * a, aStart, middleOf(aStart, aEnd), b, bStart, bEnd);
      this.linkAcross(2 * a + 1, middleOf(aStart, aEnd), aEnd, b, bStart, bEnd);
      if (delegates[a] === MIXED) this.electFromHalves(a);
    }
  }

  /** A leaf of more than the usual size is all in one place, so its first points stand for the rest. */
  private linkLeaves(a: number, aStart: number, aEnd: number, b: number, bStart: number, bEnd: number): void {
    const { tree, delegates, box, standings } = this;
    for (let at = aStart, end = Math.min(aEnd, aStart + LEAF_ITEMS); at < end; at++) {
      if (standings[at] !== Standing.core || this.areLinked(at, delegates[b] as number)) continue;
      aimAt(box, tree.centres, at);
      if (squaredGap(tree.nodeBoxes, 6 * b, box) > this.reach.most) continue;
      this.linkPoint(at, bStart, Math.min(bEnd, bStart + LEAF_ITEMS), delegates[b] !== MIXED);
    }
    if (delegates[a] === MIXED) this.electBelow(a, aStart, aEnd);
    if (delegates[b] === MIXED) this.electBelow(b, bStart, bEnd);
  }

  private linkPoint(point: number, start: number, end: number, isOneEnough: boolean): void {
    const { box, standings, reach, sets } = this;
    const { centres, order } = this.tree;
    aimAt(box, centres, point);
    for (let at = start; at < end; at++) {
      const squared = squaredChord(centres, at, box);
      if (
        squared > reach.most ||
        standings[at] !== Standing.core ||
        !reach.holds(squared, order[point] as number, order[at] as number)
      )
        continue;
      sets.join(point, at);
      if (isOneEnough) return;
    }
  }

  /** Finds the delegates of a node and of all those below it. */
  private electBelow(node: number, start: number, end: number): void {
    if (this.tree.isLeaf(node, start, end)) {
      let delegate = NO_CORE;
      for (let at = start; at < end && delegate !== MIXED; at++)
        if (this.standings[at] === Standing.core) delegate = this.forBoth(delegate, at);
      this.delegates[node] = delegate;
      return;
    }
    this.electBelow(2 * node, start, middleOf(start, end));
    this.electBelow(2 * node + 1, middleOf(start, end), end);
    this.electFromHalves(node);
  }

  private electFromHalves(node: number): void {
    this.delegates[node] = this.forBoth(
      this.delegates[2 * node] as number,
      this.delegates[2 * node + 1] as number,
    );
  }

  private forBoth(a: number, b: number): number {
    if (a === NO_CORE) return b;
    return b === NO_CORE || this.areLinked(a, b) ? a : MIXED;
  }
}
