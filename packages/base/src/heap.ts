// V8 aborts the process when its heap is full, so a result that would fill it is refused just before.

import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { resourceLimits } from "node:worker_threads";
import { PintailError } from "./errors.ts";

const MB = 2 ** 20;
/** The part of the heap's limit that is for new objects, and cannot hold a result. */
const YOUNG_SPACE = 48 * MB;
/** Garbage is collected at the first share of the heap, and what is left must be under the second. */
const [CROWDED, FULL] = [0.88, 0.82];

export const STREAM_HINT = "Stream the rows with features() or rows(), or write() them to a file.";

function heapLimit(reported: number): number {
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(" ")}`;
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const stated = Number(given ?? resourceLimits.maxOldGenerationSizeMb) * MB;
  return stated > 0 && stated < reported ? stated : Math.max(reported - YOUNG_SPACE, reported / 2);
}

let limit: number | undefined;
let collector: (() => void) | undefined = globalThis.gc;

function collectGarbage(): void {
  if (!collector) {
    setFlagsFromString("--expose-gc");
    collector = runInNewContext("gc") as () => void;
    setFlagsFromString("--no-expose-gc");
  }
  collector();
}

/** Throws unless the heap has room for so many more bytes. Under a megabyte is not worth a look. */
export function requireHeap(bytes: number, hint = STREAM_HINT, verb?: string): void {
  if (bytes < MB) return;
  const { used_heap_size: used, heap_size_limit: reported } = getHeapStatistics();
  limit ??= heapLimit(reported);
  if (used + bytes < CROWDED * limit) return;
  collectGarbage();
  if (getHeapStatistics().used_heap_size + bytes < FULL * limit) return;
  const problem = `The result is too large for JavaScript's heap of ${Math.round(limit / MB)} MB.`;
  throw new PintailError("OUT_OF_MEMORY", problem, {
    hint: `${hint} Node's --max-old-space-size raises the limit.`,
    verb,
  });
}

/** A function to tell of roughly how many bytes a result is about to take. It looks at the heap each megabyte. */
export function heapMeter(): (bytes: number) => void {
  let unchecked = 0;
  return (bytes) => {
    unchecked += bytes;
    if (unchecked < MB) return;
    requireHeap(unchecked);
    unchecked = 0;
  };
}
