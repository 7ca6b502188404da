import { throwIfAborted } from "@pintail/base";
import type { Sliced, Workers } from "../analysis/workers.ts";
import { keepIndex } from "../indexes/registry.ts";
import { KERNELS } from "../kernels/catalogue.ts";
import { growOn } from "./grow.ts";
import type { KernelPool } from "./pool.ts";

/** The event loop waits about this long for its turn. */
const STINT_MS = 20;

/** An analysis's way to the pool's threads. */
export function workersOn(pool: KernelPool, signal: AbortSignal | undefined): Workers {
  let lastTurn = performance.now();
  const pause = async (): Promise<void> => {
    if (performance.now() - lastTurn < STINT_MS) return;
    await new Promise(setImmediate);
    throwIfAborted(signal);
    lastTurn = performance.now();
  };
  const each = async (work: Sliced, slices: number): Promise<void> => {
    if (slices <= 1) return slices === 1 ? work.runSlice(0) : undefined;
    const runSlices = await pool.load(KERNELS.runSlices);
    const { handle, release } = keepIndex(work);
    try {
      for (let done = 0, batch = 2; done < slices; ) {
        const [count, start] = [Math.min(batch, slices - done), performance.now()];
        runSlices(
          [new Float64Array(count).fill(handle), Float64Array.from({ length: count }, () => done++)],
          count,
        );
        batch = performance.now() - start < 2 * STINT_MS ? 2 * batch : Math.max(pool.threads, batch >> 1);
        await pause();
      }
    } finally {
      release();
    }
  };
  return { grow: (tree) => growOn(pool, tree), each, pause };
}
