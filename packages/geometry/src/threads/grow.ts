import { setImmediate as turn } from "node:timers/promises";
import { type Growable, grown } from "../indexes/growth.ts";
import { keepIndex } from "../indexes/registry.ts";
import { KERNELS } from "../kernels/catalogue.ts";
import type { KernelPool } from "./pool.ts";

/** A branch of this many items is finished in a millisecond or two. */
const BRANCH_ITEMS = 4096;
const BRANCHES_AT_ONCE = 32;

/** Builds a tree on the pool's threads, and lets the event loop turn meanwhile. */
export async function growOn<Tree extends Growable>(pool: KernelPool, tree: Tree): Promise<Tree> {
  const deepest = Math.floor(Math.log2(tree.size / BRANCH_ITEMS));
  if (deepest < 1) return grown(tree);
  const growBranches = await pool.load(KERNELS.growBranches);
  const { handle, release } = keepIndex(tree);
  try {
    for (let depth = 0; depth <= deepest; depth++) {
      const count = Math.min(2 ** depth, BRANCHES_AT_ONCE);
      const all = (value: number): Float64Array => new Float64Array(count).fill(value);
      for (let first = 0; first < 2 ** depth; first += count) {
        await turn();
        const branches = all(first).map((value, i) => value + i);
        growBranches([all(handle), all(depth), branches, all(Number(depth === deepest))], count);
      }
    }
  } finally {
    release();
  }
  return tree;
}
